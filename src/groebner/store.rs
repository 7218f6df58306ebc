//! The monic vectors of a computation modulo a prime, on numbered monomials.

use super::monomials::Monomials;
use super::space::Residues;
use crate::arith::PrimeField;
use crate::error::Result;
use crate::poly::{Layout, Terms};

pub struct Element {
    pub monomials: Vec<u32>,
    pub coefficients: Vec<u32>,
    pub lead: Exponents,
    pub component: usize,
    /// The largest magnitude in any key, to rule out overflow once for a whole row.
    pub reach: u32,
}

/// A monomial with a few bits that decide most questions of divisibility.
#[derive(Clone)]
pub struct Exponents {
    pub values: Vec<u32>,
    mask: u64,
}

impl Exponents {
    pub fn new(values: Vec<u32>) -> Self {
        let bits = (64 / values.len().max(1)).clamp(1, 32) as u32;
        let field = |(i, &e): (u32, &u32)| ((1u64 << e.min(bits)) - 1).rotate_left(i * bits % 64);
        Self {
            mask: (0..)
                .zip(&values)
                .map(field)
                .fold(0, |mask, part| mask | part),
            values,
        }
    }

    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.mask & !other.mask == 0 && self.values.iter().zip(&other.values).all(|(a, b)| a <= b)
    }

    /// lcm(self, other) / other.
    pub fn colon(&self, other: &Self) -> Self {
        Self::new(
            self.values
                .iter()
                .zip(&other.values)
                .map(|(a, b)| a.saturating_sub(*b))
                .collect(),
        )
    }

    pub fn total(&self) -> u64 {
        self.values.iter().map(|&e| u64::from(e)).sum()
    }
}

/// The items whose monomial no other divides; of equal ones the first. Items come by increasing total degree.
pub fn keep_minimal<T>(
    items: impl IntoIterator<Item = T>,
    monomial: impl Fn(&T) -> &Exponents,
) -> Vec<T> {
    let mut kept: Vec<T> = Vec::new();
    for item in items {
        if !kept
            .iter()
            .any(|earlier| monomial(earlier).divides(monomial(&item)))
        {
            kept.push(item);
        }
    }
    kept
}

pub struct Store<'a> {
    pub field: PrimeField,
    pub layout: &'a Layout,
    pub table: Monomials,
    pub elements: Vec<Element>,
    /// For each component, the elements that may serve as reducers, first choice first.
    pub reducers: Vec<Vec<usize>>,
}

impl<'a> Store<'a> {
    pub fn new(field: &PrimeField, layout: &'a Layout, rank: usize) -> Self {
        Self {
            field: *field,
            layout,
            table: Monomials::new(layout.width()),
            elements: vec![],
            reducers: vec![vec![]; rank],
        }
    }

    /// Adds a nonzero vector, not yet as a reducer.
    pub fn insert(&mut self, vector: &Residues) -> usize {
        let monomials = vector
            .iter()
            .map(|(key, _)| self.table.insert(key))
            .collect();
        self.push(monomials, vector.monic(&self.field).coefficients)
    }

    pub fn push(&mut self, monomials: Vec<u32>, coefficients: Vec<u32>) -> usize {
        let key = self.table.key(monomials[0]);
        let (lead, component) = (
            Exponents::new(self.layout.exponents(key).collect()),
            key[key.len() - 1] as usize,
        );
        let reach = monomials
            .iter()
            .flat_map(|&id| self.table.key(id))
            .fold(0, |most, k| k.unsigned_abs().max(most));
        self.elements.push(Element {
            monomials,
            coefficients,
            lead,
            component,
            reach,
        });
        self.elements.len() - 1
    }

    pub fn lead_key(&self, element: usize) -> &[i32] {
        self.table.key(self.elements[element].monomials[0])
    }

    /// The leading monomial of a multiple of an element.
    pub fn lead_times(&mut self, element: usize, factor: &Exponents) -> Result<u32> {
        let lead = Terms::single(self.lead_key(element).to_vec(), ())
            .shift(&self.layout.key(&factor.values)?)?;
        Ok(self.table.insert(&lead.keys))
    }

    pub fn reducer_of(&self, monomial: u32) -> Option<usize> {
        let key = self.table.key(monomial);
        let exponents = Exponents::new(self.layout.exponents(key).collect());
        self.reducers[key[key.len() - 1] as usize]
            .iter()
            .copied()
            .find(|&i| self.elements[i].lead.divides(&exponents))
    }

    pub fn vector(&self, monomials: &[u32], coefficients: Vec<u32>) -> Residues {
        Terms {
            width: self.layout.width(),
            keys: monomials
                .iter()
                .flat_map(|&id| self.table.key(id))
                .copied()
                .collect(),
            coefficients,
        }
    }

    pub fn element(&self, index: usize) -> Residues {
        self.vector(
            &self.elements[index].monomials,
            self.elements[index].coefficients.clone(),
        )
    }
}
