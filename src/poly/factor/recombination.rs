//! From the factors modulo a prime to those over ZZ.
//!
//! The factors are lifted, and a knapsack sorts them into sets of which every true factor is a
//! union. So a set whose product divides f gives an irreducible factor. While some product does
//! not divide, the precision is doubled.

use itertools::Itertools;
use num_integer::Integer;
use num_traits::Zero;

use super::integral::{Integral, exact_quotient, multiply, reduce};
use super::knapsack::{Knapsack, LogarithmicDerivative, bound_bits};
use super::padic::lift_factors;
use crate::arith::{BigInt, PrimeField, integer};
use crate::context::Context;
use crate::error::Result;

/// The first precision exceeds the coefficients of f by this many bits, and by one for each factor.
/// True factors seldom need more, and the knapsack needs few coefficients then.
const SPARE_BITS: u64 = 64;

/// The irreducible factors of f, up to constants, from its monic factors modulo a prime.
pub fn recombine(
    field: &PrimeField,
    f: &[BigInt],
    mut images: Vec<Vec<u32>>,
    cx: &Context,
) -> Result<Vec<Integral>> {
    let bits = bound_bits(f) + SPARE_BITS + images.len() as u64;
    let mut precision = bits.div_ceil(field.modulus().ilog2().into()) as u32;
    let mut search = Search {
        rest: f.to_vec(),
        found: vec![],
        lifts: vec![],
        modulus: BigInt::ZERO,
        knapsack: Knapsack::new(images.len()),
        cx,
    };
    loop {
        search.modulus = BigInt::from(field.modulus()).pow(precision);
        search.lifts = lift_factors(field, &search.rest, &images, precision, cx)?;
        if search.run()? {
            search.found.push(search.rest);
            return Ok(search.found);
        }
        images = search.lifts.iter().map(|u| reduce(field, u)).collect();
        precision *= 2;
    }
}

struct Search<'a> {
    /// What is not yet factored.
    rest: Integral,
    found: Vec<Integral>,
    /// The monic factors of the rest modulo `modulus`.
    lifts: Vec<Integral>,
    modulus: BigInt,
    /// For those factors.
    knapsack: Knapsack,
    cx: &'a Context,
}

impl Search<'_> {
    /// Goes as far as the precision allows, and says whether the rest is irreducible.
    fn run(&mut self) -> Result<bool> {
        let mut sets = self.knapsack.partition().unwrap_or_default();
        loop {
            if self.split_off(&sets)? {
                return Ok(true);
            }
            match self.next_partition()? {
                Some(coarser) => sets = coarser,
                None => return Ok(false),
            }
        }
    }

    /// Feeds the knapsack until it has news that give a partition.
    fn next_partition(&mut self) -> Result<Option<Vec<Vec<usize>>>> {
        let bound = bound_bits(&self.rest);
        let start = |u| LogarithmicDerivative::new(&self.rest, u, &self.modulus);
        let mut derivatives = self.lifts.iter().map(start).collect_vec();
        for _ in 1..self.rest.len() {
            self.cx.check()?;
            let numbers = derivatives.iter_mut().map(|d| d.next_coefficient());
            let numbers = numbers.collect_vec();
            for congruence in self.knapsack.congruences(&numbers, &self.modulus, bound) {
                if self.knapsack.feed(&congruence, self.cx)?
                    && let Some(sets) = self.knapsack.partition()
                    && sets.len() < self.lifts.len()
                {
                    return Ok(Some(sets));
                }
            }
        }
        Ok(None)
    }

    /// Removes the sets that give true factors, and says whether only one set is left. The largest
    /// is tried last, since it is then mostly known without a product.
    fn split_off(&mut self, sets: &[Vec<usize>]) -> Result<bool> {
        let degree_of =
            |set: &&Vec<usize>| set.iter().map(|&i| self.lifts[i].len() - 1).sum::<usize>();
        let mut left = sets.len();
        let mut used: Vec<usize> = Vec::new();
        for set in sets.iter().sorted_by_key(degree_of) {
            self.cx.check()?;
            if left == 1 {
                return Ok(true);
            }
            if !self.passes_at_zero(set) {
                continue;
            }
            let candidate = self.primitive_product(set);
            if let Some(quotient) = exact_quotient(&self.rest, &candidate) {
                self.rest = quotient;
                self.found.push(candidate);
                used.extend(set);
                left -= 1;
            }
        }
        if !used.is_empty() {
            for &i in used.iter().sorted().rev() {
                self.lifts.remove(i);
            }
            self.knapsack = Knapsack::new(self.lifts.len());
        }
        Ok(left == 1)
    }

    fn lead(&self) -> &BigInt {
        &self.rest[self.rest.len() - 1]
    }

    /// A factor that is scaled to the leading coefficient divides the rest times that coefficient.
    /// The lowest nonzero terms expose most wrong sets.
    fn passes_at_zero(&self, set: &[usize]) -> bool {
        let mut constant = self.lead().clone();
        for &i in set {
            constant = self.balanced(constant * &self.lifts[i][0]);
        }
        let lowest = self.rest.iter().find(|c| !c.is_zero());
        constant.is_zero() || lowest.is_some_and(|c| (c * self.lead()).is_multiple_of(&constant))
    }

    fn primitive_product(&self, set: &[usize]) -> Integral {
        let mut product = vec![self.lead().clone()];
        for &i in set {
            let unreduced = multiply(&product, &self.lifts[i]);
            product = unreduced.into_iter().map(|c| self.balanced(c)).collect();
        }
        let content = integer::content(&product);
        product.iter().map(|c| c / &content).collect()
    }

    /// The representative nearest to zero.
    fn balanced(&self, c: BigInt) -> BigInt {
        let half: BigInt = &self.modulus >> 1;
        (c + &half).mod_floor(&self.modulus) - half
    }
}
