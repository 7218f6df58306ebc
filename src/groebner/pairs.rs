//! The S-pairs still to reduce, thinned by the criteria of Gebauer and Möller (1988).
//!
//! A pair is needless when its syzygy of leading terms is a combination of those of other pairs,
//! or, for polynomials, when the two leading terms are coprime.

use super::exponents::{Exponents, keep_minimal};
use super::monomials::Monomial;
use super::space::Space;
use super::store::{Multiple, Store};
use crate::error::Result;

struct Pair {
    elements: [usize; 2],
    /// The least common multiple of the two leading terms.
    lcm: Monomial,
    lcm_exponents: Exponents,
    degree: i64,
}

/// A pair that a new element might form.
struct Candidate {
    partner: usize,
    /// The lcm over the leading term of the new element.
    factor: Exponents,
    is_coprime: bool,
}

/// The waiting pairs, in no order.
#[derive(Default)]
pub struct Pairs(Vec<Pair>);

impl Pairs {
    /// The least degree of a waiting pair.
    pub fn least_degree(&self) -> Option<i64> {
        self.0.iter().map(|pair| pair.degree).min()
    }

    /// Removes the pairs of one degree. Returns the two multiples whose difference is the
    /// S-vector of each, without repeats.
    pub fn take_halves(&mut self, degree: i64) -> Vec<Multiple> {
        let mut halves = Vec::new();
        for pair in self.0.extract_if(.., |pair| pair.degree == degree) {
            let lead = pair.lcm;
            halves.extend(pair.elements.map(|element| Multiple { lead, element }));
        }
        halves.sort_unstable();
        halves.dedup();
        halves
    }

    /// Adds the pairs of a new element with the present reducers, and drops those that it makes
    /// needless.
    pub fn update(&mut self, store: &mut Store, space: &Space, new: usize) -> Result<()> {
        self.0.retain(|pair| !pair.is_chained_by(new, store));
        for candidate in needed_candidates(store, space, new) {
            let lcm = store.multiple(new, &candidate.factor)?.lead;
            self.0.push(Pair {
                elements: [candidate.partner, new],
                lcm,
                lcm_exponents: store.exponents(lcm),
                degree: space.degree(store.table.key(lcm)),
            });
        }
        Ok(())
    }
}

impl Pair {
    /// The chain criterion: the pairs of both elements with `new` have lcms that properly divide
    /// this one, and so account for it.
    fn is_chained_by(&self, new: usize, store: &Store) -> bool {
        let new = &store.elements[new];
        if !new.lead.divides(&self.lcm_exponents) {
            return false;
        }
        self.elements.iter().all(|&own| {
            let own = &store.elements[own];
            own.component == new.component && !self.lcm_exponents.is_lcm_of(&own.lead, &new.lead)
        })
    }
}

/// One pair of `new` for each minimal lcm, unless a coprime pair has that lcm.
fn needed_candidates(store: &Store, space: &Space, new: usize) -> Vec<Candidate> {
    let new = &store.elements[new];
    let mut candidates = Vec::new();
    for &partner in &store.reducers[new.component] {
        let partner_lead = &store.elements[partner].lead;
        let factor = partner_lead.colon(&new.lead);
        // Buchberger's product criterion holds for polynomials only.
        let is_coprime = space.rank() == 1 && factor == *partner_lead;
        candidates.push(Candidate {
            partner,
            factor,
            is_coprime,
        });
    }
    // Of equal lcms the first is kept, which should be a coprime one.
    candidates.sort_by_key(|candidate| !candidate.is_coprime);
    let mut minimal = keep_minimal(candidates, |candidate| &candidate.factor);
    minimal.retain(|candidate| !candidate.is_coprime);
    minimal
}
