//! The monic vectors of a computation modulo a prime, on numbered monomials.

use super::exponents::{Exponents, keep_minimal};
use super::key::{self, Key};
use super::monomials::{Monomial, Monomials};
use super::space::Residues;
use crate::arith::PrimeField;
use crate::error::Result;
use crate::poly::{Layout, Terms};

/// A monic vector, with its terms in decreasing order.
pub struct Element {
    pub monomials: Vec<Monomial>,
    pub coefficients: Vec<u32>,
    /// The exponents of the leading term.
    pub lead: Exponents,
    /// The component of the leading term.
    pub component: usize,
    /// The largest magnitude in any key, to rule out overflow once for a whole multiple.
    pub reach: u32,
}

/// The multiple of an element that has a given leading monomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Multiple {
    pub lead: Monomial,
    pub element: usize,
}

/// Elements are known by their positions here, and are never removed.
pub struct Store<'a> {
    pub field: PrimeField,
    pub layout: &'a Layout,
    pub table: Monomials,
    pub elements: Vec<Element>,
    /// For each component, the elements that may serve as reducers, first choice first.
    pub reducers: Vec<Vec<usize>>,
}

impl<'a> Store<'a> {
    /// An empty store for vectors with `rank` components.
    pub fn new(field: &PrimeField, layout: &'a Layout, rank: usize) -> Self {
        Self {
            field: *field,
            layout,
            table: Monomials::new(layout.width()),
            elements: vec![],
            reducers: vec![vec![]; rank],
        }
    }

    /// Adds the monic multiple of a nonzero vector, not yet as a reducer.
    pub fn insert(&mut self, vector: &Residues) -> usize {
        let monomials = vector.iter().map(|(key, _)| self.table.insert(key));
        let monomials = monomials.collect();
        self.push(monomials, vector.monic(&self.field).coefficients)
    }

    /// Adds a monic vector whose monomials are numbered already, not yet as a reducer.
    pub fn push(&mut self, monomials: Vec<Monomial>, coefficients: Vec<u32>) -> usize {
        let lead = monomials[0];
        let reaches = monomials.iter().map(|&m| key::reach(self.table.key(m)));
        self.elements.push(Element {
            lead: self.exponents(lead),
            component: self.key(lead).component,
            reach: reaches.max().unwrap_or(0),
            monomials,
            coefficients,
        });
        self.elements.len() - 1
    }

    /// Makes an element the last choice among the reducers.
    pub fn add_reducer(&mut self, element: usize) {
        self.reducers[self.elements[element].component].push(element);
    }

    /// Dismisses the reducers whose leading terms are multiples of that of `element`.
    pub fn dismiss_multiples_of(&mut self, element: usize) {
        let divisor = &self.elements[element];
        let reducers = &mut self.reducers[divisor.component];
        reducers.retain(|&old| !divisor.lead.divides(&self.elements[old].lead));
    }

    /// Keeps only the reducers whose leading terms are minimal.
    pub fn minimize_reducers(&mut self) {
        for reducers in &mut self.reducers {
            let with_leads = reducers.iter().map(|&i| (i, &self.elements[i].lead));
            let minimal = keep_minimal(with_leads.collect(), |(_, lead)| lead);
            *reducers = minimal.into_iter().map(|(element, _)| element).collect();
        }
    }

    /// The first reducer whose leading term divides a monomial.
    pub fn reducer_of(&self, monomial: Monomial) -> Option<usize> {
        let exponents = self.exponents(monomial);
        let mut candidates = self.reducers[self.key(monomial).component].iter().copied();
        candidates.find(|&element| self.elements[element].lead.divides(&exponents))
    }

    /// The parts of a monomial's key.
    pub fn key(&self, monomial: Monomial) -> Key<'_> {
        Key::read(self.table.key(monomial))
    }

    /// The exponents of a monomial.
    pub fn exponents(&self, monomial: Monomial) -> Exponents {
        Exponents::new(self.layout.exponents(self.table.key(monomial)).collect())
    }

    /// An element as a multiple of itself.
    pub fn itself(&self, element: usize) -> Multiple {
        let lead = self.elements[element].monomials[0];
        Multiple { lead, element }
    }

    /// The product of an element with a monomial.
    pub fn multiple(&mut self, element: usize, factor: &Exponents) -> Result<Multiple> {
        let own_lead = self.table.key(self.itself(element).lead);
        let term = Terms::single(own_lead.to_vec(), ());
        let product = term.shift(&self.layout.key(&factor.values)?)?;
        let lead = self.table.insert(product.key(0));
        Ok(Multiple { lead, element })
    }

    /// The vector with these terms.
    pub fn vector(&self, monomials: &[Monomial], coefficients: Vec<u32>) -> Residues {
        let keys = monomials.iter().flat_map(|&m| self.table.key(m));
        Terms {
            width: self.layout.width(),
            keys: keys.copied().collect(),
            coefficients,
        }
    }

    /// A copy of an element, with its keys written out.
    pub fn element(&self, position: usize) -> Residues {
        let element = &self.elements[position];
        self.vector(&element.monomials, element.coefficients.clone())
    }

    /// Copies of several.
    pub fn vectors(&self, elements: &[usize]) -> Vec<Residues> {
        elements.iter().map(|&i| self.element(i)).collect()
    }
}
