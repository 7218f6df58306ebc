//! The S-pairs still to reduce, thinned by the criteria of Gebauer and Möller.

use itertools::Itertools;

use super::space::Space;
use super::store::{Exponents, Store, keep_minimal};
use crate::error::Result;

pub struct Pair {
    pub elements: [usize; 2],
    pub lcm: u32,
    exponents: Exponents,
    degree: i64,
}

#[derive(Default)]
pub struct Pairs(Vec<Pair>);

struct Candidate {
    other: usize,
    factor: Exponents,
    coprime: bool,
}

impl Pairs {
    pub fn least_degree(&self) -> Option<i64> {
        self.0.iter().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: i64) -> Vec<Pair> {
        self.0
            .extract_if(.., |pair| pair.degree == degree)
            .collect()
    }

    /// Adds the pairs of a new element with the present reducers, and drops those that it makes needless.
    pub fn update(&mut self, store: &mut Store, space: &Space, new: usize) -> Result<()> {
        let (elements, lead, component) = (
            &store.elements,
            &store.elements[new].lead,
            store.elements[new].component,
        );
        self.0.retain(|pair| {
            let same_lcm = |&i: &usize| {
                itertools::izip!(
                    &elements[i].lead.values,
                    &lead.values,
                    &pair.exponents.values
                )
                .all(|(a, b, lcm)| a.max(b) == lcm)
            };
            !lead.divides(&pair.exponents)
                || elements[pair.elements[0]].component != component
                || pair.elements.iter().any(same_lcm)
        });
        let candidate = |&other: &usize| {
            let factor = elements[other].lead.colon(lead);
            // Buchberger's product criterion holds for polynomials only.
            Candidate {
                other,
                coprime: space.shifts.len() == 1 && factor.values == elements[other].lead.values,
                factor,
            }
        };
        let candidates = store.reducers[component]
            .iter()
            .map(candidate)
            .sorted_by_cached_key(|c| (c.factor.total(), !c.coprime));
        for Candidate { other, factor, .. } in keep_minimal(candidates, |c| &c.factor)
            .into_iter()
            .filter(|c| !c.coprime)
        {
            let lcm = store.lead_times(new, &factor)?;
            let key = store.table.key(lcm);
            let exponents = Exponents::new(space.layout.exponents(key).collect());
            self.0.push(Pair {
                elements: [other, new],
                lcm,
                exponents,
                degree: space.degree(key),
            });
        }
        Ok(())
    }
}
