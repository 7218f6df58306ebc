//! Run-time choice of vector instructions. All of the crate's `unsafe` is in this folder.

mod combination;
mod shoup;
#[cfg(target_arch = "x86_64")]
mod x86;

use self::combination::add_combination;
use self::shoup::Shoup;
use super::batch::BatchJob;
use super::montgomery::Montgomery;
use super::words::Portable;
use crate::arith::PrimeField;

/// An instruction set that this processor has. The field is private, so only detection makes one.
#[derive(Debug, Clone, Copy)]
pub struct Isa(Kind);

#[derive(Debug, Clone, Copy)]
enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Isa {
    /// Fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        let kinds = [
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512f").then_some(Kind::Avx512),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Kind::Avx2),
            Some(Kind::Portable),
        ];
        kinds.into_iter().flatten().map(Self)
    }

    /// The fastest that is available.
    #[inline]
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(Kind::Portable))
    }

    /// Runs `work` compiled for this instruction set. It must be inlined, with all that it calls.
    #[inline]
    pub fn vectorised<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Kind::Portable => work(),
            // SAFETY: `available` detected the instruction set.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::on_avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::on_avx512(work) },
        }
    }

    /// y += c x.
    #[inline]
    pub fn axpy(self, field: &PrimeField, y: &mut [u32], c: u32, x: &[u32]) {
        let multiplier = Shoup::new(field, c);
        match self.0 {
            Kind::Portable => multiplier.axpy(y, x),
            // SAFETY: `available` detected the instruction set.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::axpy_avx2(multiplier, y, x) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::axpy_avx512(multiplier, y, x) },
        }
    }

    /// [`add_combination`] on this instruction set, modulo an odd prime.
    pub fn add_combination(
        self,
        field: &PrimeField,
        y: &mut [u32],
        weights: &[u32],
        rows: &[&[u32]],
    ) {
        match self.0 {
            Kind::Portable => add_combination::<Portable>(field, y, weights, rows),
            // SAFETY: `available` detected the instruction set.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::add_combination_avx2(field, y, weights, rows) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::add_combination_avx512(field, y, weights, rows) },
        }
    }

    /// Runs a job on sixteen lanes, modulo an odd prime.
    pub fn in_batches<J: BatchJob<u32>>(self, field: &PrimeField, job: J) -> J::Output {
        match self.0 {
            Kind::Portable => job.run(&Montgomery::<Portable>::new(field)),
            // SAFETY: `available` detected the instruction set.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::in_batches_avx2(field, job) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::in_batches_avx512(field, job) },
        }
    }
}
