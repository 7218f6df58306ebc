//! Arithmetic that writes itself down as a program.
//!
//! Each value is a rational function of the inputs, known at two random points. It counts as zero
//! if it vanishes at both; one point alone would too often vanish by accident in a small field.

use super::program::{Product, Program, Slot};
use crate::arith::BigInt;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result};
use crate::linalg::FiniteField;

/// A recording of more products would take more than a few hundred megabytes.
pub const MOST_WORK: usize = 1 << 24;

/// The constant 1, which every recording starts with.
pub const ONE: Slot = Slot(0);
/// The constant -1, which follows.
pub const MINUS_ONE: Slot = Slot(1);

/// The error for a recording that passes its allowance.
pub fn too_much_work() -> Error {
    Error::Limit("too large: the preimage of a line takes too many steps".into())
}

pub struct Recorder<'a, F: FiniteField> {
    pub field: &'a F,
    pub program: Program,
    /// For each slot, its values at the two points.
    samples: Vec<[F::Elem; 2]>,
    /// The products that have been computed, and how many may be.
    pub work: usize,
    pub allowance: usize,
    cx: &'a Context,
}

impl<'a, F: FiniteField> Recorder<'a, F> {
    pub fn new(field: &'a F, allowance: usize, cx: &'a Context) -> Self {
        let mut recorder = Self {
            field,
            program: Program::default(),
            samples: Vec::new(),
            work: 0,
            allowance,
            cx,
        };
        recorder.constant(&BigInt::from(1));
        recorder.constant(&BigInt::from(-1));
        recorder
    }

    /// The value of a slot at the first point.
    pub fn sample(&self, slot: Slot) -> F::Elem {
        self.samples[slot.index()][0]
    }

    pub fn constant(&mut self, value: &BigInt) -> Slot {
        self.samples.push([self.field.integer(value); 2]);
        self.program.push_constant(value.clone())
    }

    /// The input with this position, which takes random values.
    pub fn input(&mut self, input: usize, rng: &mut Rng) -> Slot {
        self.samples.push([(); 2].map(|()| self.field.random(rng)));
        self.program.push_input(input)
    }

    /// The sum of the products, or `None` if it is zero.
    pub fn sum(&mut self, products: &[Product]) -> Result<Option<Slot>> {
        self.cx.check()?;
        self.work += products.len();
        if self.work > self.allowance {
            return Err(too_much_work());
        }
        let field = self.field;
        let mut sums = [field.zero(); 2];
        for [a, b] in products {
            let factors = std::iter::zip(&self.samples[a.index()], &self.samples[b.index()]);
            for (sum, (a, b)) in sums.iter_mut().zip(factors) {
                field.add_product(sum, a, b);
            }
        }
        if sums.iter().all(|sum| field.is_zero(sum)) {
            return Ok(None);
        }
        if let [[ONE, slot] | [slot, ONE]] = products {
            return Ok(Some(*slot));
        }
        self.samples.push(sums);
        Ok(Some(self.program.push_sum(products.iter().copied())))
    }

    /// The product of two nonzero values.
    pub fn product(&mut self, a: Slot, b: Slot) -> Result<Slot> {
        self.sum(&[[a, b]])?.lucky()
    }

    /// `factor` times a power of `base`, by repeated squaring.
    pub fn times_power(&mut self, factor: Slot, base: Slot, exponent: u32) -> Result<Slot> {
        if exponent == 0 {
            return Ok(factor);
        }
        let factor = match exponent % 2 {
            0 => factor,
            _ => self.product(factor, base)?,
        };
        let square = self.product(base, base)?;
        self.times_power(factor, square, exponent / 2)
    }

    /// Unlucky if the value vanishes at one of the points.
    pub fn inverse(&mut self, slot: Slot) -> Result<Slot> {
        if slot == ONE {
            return Ok(ONE);
        }
        let field = self.field;
        let [first, second] = self.samples[slot.index()].map(|x| field.quotient(&field.one(), &x));
        self.samples.push([first.lucky()?, second.lucky()?]);
        Ok(self.program.push_inverse(slot))
    }
}
