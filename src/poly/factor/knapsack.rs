//! Which p-adic factors belong together, by van Hoeij's knapsack (2002).
//!
//! The logarithmic derivatives f u'/u add up over the p-adic factors u of a true factor g, and
//! f g'/g has small integer coefficients. So the vectors of zeros and ones that mark true factors
//! solve many congruences whose right sides are nearly zero. They are short vectors of a lattice,
//! and reducing it removes the others. The congruences are fed in a few bits at a time, so all
//! numbers fit a word (Hart, van Hoeij and Novocin 2011).

use itertools::Itertools;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::integral::Integral;
use super::lattice::Lattice;
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::{Lucky, Result};

/// The bits of one congruence. Half of a mantissa, which leaves the other half for the reduction.
const WINDOW_BITS: u64 = 28;
/// A vector is dropped only if it is this many times too long, far beyond any rounding error.
const SAFETY: f64 = 1.25;

/// A lattice that contains a short vector for each true factor.
///
/// The first coordinates mark the p-adic factors, and each further one is the error in a
/// congruence. All count in units that are so large that an error of a true factor is at most one.
pub struct Knapsack {
    lattice: Lattice,
    factors: usize,
    unit_bits: u64,
}

impl Knapsack {
    /// With every subset of so many factors still possible.
    pub fn new(factors: usize) -> Self {
        // Cutting off the lower bits of each summand costs at most half a unit in all.
        let unit_bits = u64::from((2 * factors).next_power_of_two().ilog2());
        let mut rows = vec![vec![0.0; factors]; factors];
        for (i, row) in rows.iter_mut().enumerate() {
            row[i] = (1_u64 << unit_bits) as f64;
        }
        Self {
            lattice: Lattice { rows },
            factors,
            unit_bits,
        }
    }

    /// The sets of factors that no vector tells apart, if they are no more than the vectors. Every
    /// true factor is a union of them.
    pub fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let rows = &self.lattice.rows;
        let column = |&i: &usize| rows.iter().map(|row| row[i] as i64).collect_vec();
        let classes = (0..self.factors).into_group_map_by(column);
        (classes.len() <= rows.len()).then(|| classes.into_values().sorted().collect())
    }

    /// Congruences modulo a power of two, from numbers whose sum over a true factor is within
    /// 2^bound_bits of a multiple of `modulus`. They are runs of binary digits of the fractions.
    pub fn congruences(
        &self,
        numbers: &[BigInt],
        modulus: &BigInt,
        bound_bits: u64,
    ) -> Vec<Vec<i64>> {
        // The bound comes to at most half a unit in the last run.
        let windows = modulus.bits().saturating_sub(bound_bits + 2) / WINDOW_BITS;
        let bits = windows * WINDOW_BITS + self.unit_bits;
        let fractions = numbers.iter().map(|c| (c << bits) / modulus).collect_vec();
        let mask = BigInt::from(self.modulus() - 1);
        let run = |fraction: &BigInt, window: u64| {
            let digits = (fraction >> (window * WINDOW_BITS)) & &mask;
            digits.to_i64().expect("it was masked")
        };
        let congruence = |window| fractions.iter().map(|c| run(c, window)).collect();
        (0..windows).map(congruence).collect()
    }

    fn modulus(&self) -> i64 {
        1 << (WINDOW_BITS + self.unit_bits)
    }

    /// Adds a congruence, and says whether it told anything.
    pub fn feed(&mut self, congruence: &[i64], cx: &Context) -> Result<bool> {
        let unit = (1_u64 << self.unit_bits) as f64;
        let columns = self.lattice.rows[0].len();
        let longest = unit * ((columns + 1) as f64).sqrt();
        // The product of all the factors is a true one, which checks the numbers.
        (self.error(&vec![unit; self.factors], congruence).abs() <= unit).lucky()?;
        let rows = self.lattice.rows.iter();
        let errors = rows.map(|row| self.error(row, congruence)).collect_vec();
        if errors.iter().all(|error| error.abs() <= longest) {
            return Ok(false);
        }
        for (row, error) in self.lattice.rows.iter_mut().zip(errors) {
            row.push(error);
        }
        let mut multiple = vec![0.0; columns];
        multiple.push(self.modulus() as f64);
        self.lattice.rows.insert(0, multiple);
        self.lattice.reduce_within(SAFETY * longest, cx)?;
        Ok(true)
    }

    /// The value of a congruence at a vector, nearest to zero.
    fn error(&self, row: &[f64], congruence: &[i64]) -> f64 {
        let half = self.modulus() / 2;
        let mut sum = half;
        for (&mark, &c) in row.iter().zip(congruence) {
            sum = sum.wrapping_add((mark as i64 >> self.unit_bits).wrapping_mul(c));
        }
        (sum.rem_euclid(self.modulus()) - half) as f64
    }
}

/// The bits of a bound on the coefficients of f g'/g, for any factor g. That is a sum of quotients
/// f / (x - root). Dividing from the top if the root is in the unit disc, and otherwise from the
/// bottom, shows that their coefficients are at most the sum of the magnitudes of those of f.
pub fn bound_bits(f: &[BigInt]) -> u64 {
    let norm: BigInt = f.iter().map(Signed::abs).sum();
    (norm * f.len()).bits()
}

/// The coefficients of f u'/u modulo a number, from the top down, for a monic factor u of f there.
pub struct LogarithmicDerivative<'a> {
    f: &'a [BigInt],
    u: &'a Integral,
    modulus: &'a BigInt,
    so_far: Vec<BigInt>,
}

impl<'a> LogarithmicDerivative<'a> {
    pub fn new(f: &'a [BigInt], u: &'a Integral, modulus: &'a BigInt) -> Self {
        Self {
            f,
            u,
            modulus,
            so_far: vec![],
        }
    }

    /// One step of the long division of f u' by u. There are as many as the degree of f.
    pub fn next_coefficient(&mut self) -> BigInt {
        let step = self.so_far.len();
        let degree = self.u.len() - 1;
        let mut c = BigInt::ZERO;
        for depth in 0..=step.min(degree) {
            let of_u = &self.u[degree - depth];
            let mut multiplier = &self.f[self.f.len() - 1 - (step - depth)] * (degree - depth);
            if depth > 0 {
                multiplier -= &self.so_far[step - depth];
            }
            c += multiplier * of_u;
        }
        let c = c.mod_floor(self.modulus);
        self.so_far.push(c.clone());
        c
    }
}
