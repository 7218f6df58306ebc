//! The vectors of a computation modulo a prime, on numbered monomials.

use std::sync::Arc;

use super::family::{Family, Supports};
use super::key::{Key, Row};
use super::leads::{Exponents, Lead, Reducers};
use super::monomials::{Monomial, Monomials};
use super::ragged::Ragged;
use super::space::Space;
use super::trace::{Recording, Step};
use crate::arith::PrimeField;
use crate::context::Context;
use crate::error::Result;

/// What a table by monomial holds where it has nothing.
pub const UNSEEN: u32 = u32::MAX;

/// The multiple of an element that has a given leading monomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Multiple {
    pub lead: Monomial,
    pub element: usize,
}

/// A term of an element, under a new monomial.
pub struct MovedTerm {
    pub position: u32,
    pub monomial: Monomial,
}

/// Elements are known by their positions here, and are never removed. The inputs come first.
pub struct Store<'a> {
    pub field: PrimeField,
    pub space: &'a Space,
    pub inputs: &'a Family<u32>,
    pub table: Monomials,
    /// By element, in decreasing order.
    pub monomials: Vec<Vec<Monomial>>,
    /// By element.
    pub coefficients: Vec<Vec<u32>>,
    /// They are monic.
    pub reducers: Reducers,
    /// By monomial: its column in the matrix that is being built, or [`UNSEEN`].
    pub column_of: Vec<u32>,
    /// How the elements arose, if that is being recorded.
    pub recording: Option<Recording>,
    pub cx: &'a Context,
}

impl<'a> Store<'a> {
    /// A store of the inputs, of which none is a reducer yet.
    pub fn new(
        field: &PrimeField,
        space: &'a Space,
        inputs: &'a Family<u32>,
        cx: &'a Context,
    ) -> Result<Self> {
        let supports = &inputs.supports;
        let mut table = Monomials::new(supports.width, &supports.keys);
        let numbered = supports.all_keys().map(|key| table.insert(key));
        let numbered: Vec<Monomial> = numbered.collect::<Result<_>>()?;
        let renumber = |vector: &[u32]| vector.iter().map(|&n| numbered[n as usize]).collect();
        Ok(Self {
            field: *field,
            space,
            inputs,
            table,
            monomials: supports.vectors.iter().map(renumber).collect(),
            coefficients: inputs.coefficients.clone(),
            reducers: Reducers::new(space.rank()),
            column_of: vec![],
            recording: None,
            cx,
        })
    }

    /// Adds a vector, not yet as a reducer.
    pub fn push(&mut self, monomials: Vec<Monomial>, coefficients: Vec<u32>) -> usize {
        self.monomials.push(monomials);
        self.coefficients.push(coefficients);
        self.monomials.len() - 1
    }

    /// Adds the vector that has some terms of an element, under other monomials.
    pub fn push_rearranged(&mut self, element: usize, mut moved: Vec<MovedTerm>) -> usize {
        self.table.sort_decreasing(&mut moved, |term| term.monomial);
        let coefficient = |term: &MovedTerm| self.coefficients[element][term.position as usize];
        let coefficients = moved.iter().map(coefficient).collect();
        self.record(|| Step::Rearrangement {
            element,
            terms: moved.iter().map(|term| term.position).collect(),
        });
        let monomials = moved.iter().map(|term| term.monomial).collect();
        self.push(monomials, coefficients)
    }

    /// Notes a step, if there is a recording.
    pub fn record(&mut self, step: impl FnOnce() -> Step) {
        let recording = self.recording.take();
        self.recording = recording.and_then(|recording| recording.with_step(step()));
    }

    /// The parts of a monomial's key.
    #[inline]
    pub fn key(&self, monomial: Monomial) -> Key<'_> {
        Key::read(self.table.key(monomial))
    }

    /// The parts of the key of an element's leading term.
    pub fn lead_key(&self, element: usize) -> Key<'_> {
        self.key(self.monomials[element][0])
    }

    /// The leading monomial of an element.
    pub fn lead(&self, element: usize) -> Lead {
        Lead::new(self.exponents(self.monomials[element][0]))
    }

    #[inline]
    fn exponents(&self, monomial: Monomial) -> Exponents {
        let key = self.table.key(monomial);
        self.space.layout.exponents(key).collect()
    }

    /// Makes a monic element the last choice among the reducers.
    pub fn add_reducer(&mut self, element: usize) {
        let component = self.lead_key(element).component;
        self.reducers.add(element, component, self.lead(element));
    }

    /// The first reducer whose leading term divides a monomial.
    #[inline]
    pub fn reducer_of(&self, monomial: Monomial) -> Option<usize> {
        let component = self.key(monomial).component;
        self.reducers.in_component(component).next()?;
        let exponents = self.exponents(monomial);
        self.reducers.divisor_of(component, &exponents)
    }

    /// A nonzero element as a multiple of itself.
    pub fn itself(&self, element: usize) -> Multiple {
        let lead = self.monomials[element][0];
        Multiple { lead, element }
    }

    /// The least common multiple of the leading terms of two reducers in one component.
    pub fn lcm(&mut self, first: usize, second: usize) -> Result<Monomial> {
        let own = self.reducers.lead(first);
        let mut factor = Exponents::from_elem(0, own.exponents.len());
        for (variable, excess) in self.reducers.lead(second).excess_over(own) {
            factor[variable] = excess;
        }
        let mut key = Row::from_elem(0, self.space.layout.width());
        self.space.layout.write(&factor, &mut key)?;
        // Two entries within the limit cannot overflow, and the table checks their sum.
        for (entry, of_lead) in key.iter_mut().zip(self.table.key(self.monomials[first][0])) {
            *entry += of_lead;
        }
        self.table.insert(&key)
    }

    /// Takes distinct elements out of the store. Their keys are numbered as they first occur, so
    /// the result does not depend on what else the store has seen.
    pub fn take(&mut self, elements: &[usize]) -> Family<u32> {
        let terms = elements.iter().map(|&e| self.monomials[e].len()).sum();
        let mut vectors = Ragged::with_capacity(terms);
        let mut supports = Supports::new(self.space.layout.width());
        let mut numbers = vec![UNSEEN; self.table.len()];
        let mut coefficients = Vec::with_capacity(elements.len());
        for &element in elements {
            let monomials = std::mem::take(&mut self.monomials[element]);
            vectors.push(monomials.into_iter().map(|monomial| {
                let number = &mut numbers[monomial.index()];
                if *number == UNSEEN {
                    *number = supports.add_key(self.table.key(monomial));
                }
                *number
            }));
            coefficients.push(std::mem::take(&mut self.coefficients[element]));
        }
        supports.vectors = vectors;
        Family {
            supports: Arc::new(supports),
            coefficients,
        }
    }
}
