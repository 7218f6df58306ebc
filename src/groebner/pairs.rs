//! The S-pairs still to reduce, thinned by the criteria of Gebauer and Möller (1988).
//!
//! A pair is needless when its syzygy of leading terms is a combination of those of other pairs,
//! or, for polynomials, when the two leading terms are coprime.

use std::collections::BTreeMap;

use super::leads::{Lead, Mask, Reducers};
use super::store::{Multiple, Store};
use crate::error::Result;

struct Pair {
    elements: [usize; 2],
    /// Of the least common multiple of the two leading terms.
    mask: Mask,
}

/// The waiting pairs of each component, by degree.
pub struct Pairs(Vec<BTreeMap<i64, Vec<Pair>>>);

impl Pairs {
    /// None yet, in a module of this rank.
    pub fn new(rank: usize) -> Self {
        Self((0..rank).map(|_| BTreeMap::new()).collect())
    }

    /// The least degree of a waiting pair.
    pub fn least_degree(&self) -> Option<i64> {
        let least = self.0.iter().filter_map(|pairs| pairs.keys().next());
        least.min().copied()
    }

    /// Removes the pairs of one degree. Returns the two multiples whose difference is the
    /// S-vector of each, sorted and without repeats.
    pub fn take_halves(&mut self, store: &mut Store, degree: i64) -> Result<Vec<Multiple>> {
        let mut halves = Vec::new();
        for pairs in &mut self.0 {
            for pair in pairs.remove(&degree).unwrap_or_default() {
                store.cx.check()?;
                let [first, second] = pair.elements;
                let lead = store.lcm(first, second)?;
                halves.extend(pair.elements.map(|element| Multiple { lead, element }));
            }
        }
        halves.sort_unstable();
        halves.dedup();
        Ok(halves)
    }

    /// Adds the pairs of a new element with the present reducers, and drops those that it makes
    /// needless.
    pub fn update(&mut self, store: &Store, new: usize, lead: &Lead) {
        let component = store.lead_key(new).component;
        let pairs = &mut self.0[component];
        let own_degree = store.space.degree(store.table.key(store.itself(new).lead));
        // A chain has an lcm strictly between the new leading term and that of the pair.
        for (_, later) in pairs.range_mut(own_degree + 2..) {
            later.retain(|pair| !pair.is_chained_by(lead, &store.reducers));
        }
        pairs.retain(|_, of_degree| !of_degree.is_empty());
        for partner in needed_partners(store, new, lead) {
            let partner_lead = store.reducers.lead(partner);
            let excess = partner_lead.excess_over(lead);
            let weights = excess.map(|(v, exponent)| store.space.weight(v) * i64::from(exponent));
            let degree = own_degree + weights.sum::<i64>();
            pairs.entry(degree).or_default().push(Pair {
                elements: [partner, new],
                mask: lead.mask.lcm(partner_lead.mask),
            });
        }
    }
}

impl Pair {
    /// The chain criterion: the pairs of both elements with `new` have lcms that properly divide
    /// this one, and so account for it.
    #[inline]
    fn is_chained_by(&self, new: &Lead, reducers: &Reducers) -> bool {
        if !new.mask.may_divide(self.mask) {
            return false;
        }
        let [first, second] = self.elements.map(|element| reducers.lead(element));
        new.divides_lcm(first, second)
            && !first.divides_lcm(second, new)
            && !second.divides_lcm(first, new)
    }
}

/// One partner for each minimal lcm, but none whose pair is known to reduce to zero.
fn needed_partners(store: &Store, new: usize, lead: &Lead) -> Vec<usize> {
    let reducers = &store.reducers;
    let partners = reducers.in_component(store.lead_key(new).component);
    let is_term = |element: usize| store.monomials[element].len() == 1;
    if is_term(new) && partners.clone().all(is_term) {
        return vec![];
    }
    // Buchberger's product criterion holds for polynomials only. Such a pair makes no other one
    // needless, since its partner would have to divide the other partner.
    let is_ideal = store.space.rank() == 1;
    let is_open = |&partner: &usize| !(is_ideal && reducers.lead(partner).is_coprime_to(lead));
    reducers.minimal_partners(lead, partners.filter(is_open))
}
