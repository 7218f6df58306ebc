//! The finite fields that algorithms run over, joined to their fastest kernels.

use super::batch::{BatchJob, Single};
use super::simd::Isa;
use super::vectors::Vectors;
use crate::arith::{ExtensionField, Finite, PrimeField};

/// Fewer rows are added faster one by one than with a delayed reduction.
const LEAST_COMBINED_ROWS: usize = 3;

/// All that a modular algorithm may ask of its field.
pub trait FiniteField: Finite + Vectors {
    /// Runs a job on as many lanes as this field and this processor have.
    fn in_batches<J: BatchJob<Self::Elem>>(&self, job: J) -> J::Output {
        job.run(&Single(self))
    }
}

impl FiniteField for ExtensionField {}

impl FiniteField for PrimeField {
    fn in_batches<J: BatchJob<u32>>(&self, job: J) -> J::Output {
        // Montgomery's form needs an odd modulus.
        if self.modulus() == 2 {
            return job.run(&Single(self));
        }
        Isa::best().in_batches(self, job)
    }
}

impl Vectors for PrimeField {
    #[inline]
    fn axpy(&self, y: &mut [u32], c: &u32, x: &[u32]) {
        if *c != 0 {
            Isa::best().axpy(self, y, *c, x);
        }
    }

    fn add_combination(&self, y: &mut [u32], weights: &[u32], rows: &[&[u32]]) {
        // Montgomery's form needs an odd modulus.
        if self.modulus() != 2 && rows.len() >= LEAST_COMBINED_ROWS {
            return Isa::best().add_combination(self, y, weights, rows);
        }
        for (weight, row) in weights.iter().zip(rows) {
            self.axpy(y, weight, row);
        }
    }

    /// The halves of the products are summed apart, so that neither sum can overflow.
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let mut high = 0;
        let mut low = 0;
        for (&a, &b) in a.iter().zip(b) {
            let product = u64::from(a) * u64::from(b);
            high += product >> 32;
            low += product & u64::from(u32::MAX);
        }
        self.reduce((u64::from(self.reduce(high)) << 32) + u64::from(self.reduce(low)))
    }
}
