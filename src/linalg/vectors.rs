//! The operations on whole vectors that a field may speed up.

use super::batch::Single;
use super::hessenberg::Hessenberg;
use super::pencil::MonicPencil;
use super::simd::Isa;
use crate::arith::{ExtensionField, Field, Finite, PrimeField, Rationals};

pub trait Vectors: Field + Sized {
    /// y += c x, as far as the shorter of the two reaches.
    fn axpy(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
        if !self.is_zero(c) {
            y.iter_mut()
                .zip(x)
                .for_each(|(y, x)| self.add_product(y, c, x));
        }
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        a.iter()
            .zip(b)
            .for_each(|(a, b)| self.add_product(&mut sum, a, b));
        sum
    }

    fn scale(&self, y: &mut [Self::Elem], c: &Self::Elem) {
        y.iter_mut().for_each(|y| *y = self.mul(y, c));
    }
}

pub trait FiniteField: Finite + Vectors {
    /// The polynomial of the pencil at each origin.
    fn pencil_polynomials(
        &self,
        pencil: &MonicPencil<Self::Elem>,
        origins: &[Vec<Self::Elem>],
    ) -> Vec<Vec<Self::Elem>> {
        one_by_one(self, pencil, origins)
    }
}

pub(super) fn one_by_one<F: FiniteField>(
    field: &F,
    pencil: &MonicPencil<F::Elem>,
    origins: &[Vec<F::Elem>],
) -> Vec<Vec<F::Elem>> {
    let batch = Single(field);
    let mut solver = Hessenberg::new(&batch, pencil);
    origins
        .iter()
        .map(|origin| {
            solver
                .polynomial(origin)
                .expect("one lane agrees with itself")
        })
        .collect()
}

impl Vectors for Rationals {}
impl Vectors for ExtensionField {}
impl FiniteField for ExtensionField {}

impl Vectors for PrimeField {
    #[inline]
    fn axpy(&self, y: &mut [u32], c: &u32, x: &[u32]) {
        if *c != 0 {
            Isa::best().axpy(self, y, *c, x);
        }
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let products = a.iter().zip(b).map(|(&a, &b)| u64::from(a) * u64::from(b));
        let (high, low) = products.fold((0, 0), |(high, low), p| {
            (high + (p >> 32), low + (p & 0xffff_ffff))
        });
        self.reduce((u64::from(self.reduce(high)) << 32) + u64::from(self.reduce(low)))
    }
}

impl FiniteField for PrimeField {
    fn pencil_polynomials(&self, pencil: &MonicPencil<u32>, origins: &[Vec<u32>]) -> Vec<Vec<u32>> {
        // Montgomery's form needs an odd modulus.
        if self.modulus() == 2 {
            return one_by_one(self, pencil, origins);
        }
        Isa::best().pencil_polynomials(self, pencil, origins)
    }
}
