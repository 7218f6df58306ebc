//! The kernels on AVX2 and AVX-512.

use std::arch::asm;
use std::arch::x86_64::*;
use std::mem::transmute;

use super::combination::add_combination;
use super::shoup::Shoup;
use crate::arith::PrimeField;
use crate::linalg::batch::BatchJob;
use crate::linalg::montgomery::Montgomery;
use crate::linalg::words::{LANES, Lane, Portable, Words};

/// Implements [`Words`] on an array of registers.
///
/// SAFETY: the types are private to this file, and are handed out only by the functions below that
/// enable their instruction set. Each has the size of a `Lane`, and every bit pattern is valid for
/// both.
macro_rules! words {
    ($name:ident, $enabled:ident, $register:ty, $count:literal, $splat:ident,
     $load:ident, $store:ident, |$a:ident, $b:ident|
     unary { $($unary:ident: $one:expr,)* } binary { $($binary:ident: $two:expr,)* }) => {
        #[derive(Clone, Copy)]
        struct $name([$register; $count]);

        impl Words for $name {
            #[inline(never)]
            fn vectorised<T>(work: impl FnOnce() -> T) -> T {
                unsafe { $enabled(work) }
            }

            #[inline(always)]
            fn load(lane: &Lane) -> Self {
                Self(unsafe { transmute::<Lane, [$register; $count]>(*lane) })
            }

            #[inline(always)]
            fn load_prefix(entries: &[u32]) -> Self {
                Self(unsafe { $load(entries) })
            }

            #[inline(always)]
            fn store(self) -> Lane {
                unsafe { transmute::<[$register; $count], Lane>(self.0) }
            }

            #[inline(always)]
            fn store_prefix(self, entries: &mut [u32]) {
                unsafe { $store(self.0, entries) }
            }

            #[inline(always)]
            fn splat(half: u32) -> Self {
                Self([unsafe { $splat(half as i32) }; $count])
            }

            $(#[inline(always)]
            fn $unary(mut self) -> Self {
                for register in &mut self.0 {
                    let $a = *register;
                    *register = unsafe { $one };
                }
                self
            })*
            $(#[inline(always)]
            fn $binary(mut self, other: Self) -> Self {
                for i in 0..$count {
                    let $a = self.0[i];
                    let $b = other.0[i];
                    self.0[i] = unsafe { $two };
                }
                self
            })*
        }
    };
}

words!(Avx2, on_avx2, __m256i, 2, _mm256_set1_epi32, load_avx2, store_avx2, |a, b|
unary {
    high: _mm256_srli_epi64::<32>(a),
    low: _mm256_and_si256(a, _mm256_set1_epi64x(0xffff_ffff)),
}
binary {
    mul_low: mul_low_avx2(a, b),
    add: _mm256_add_epi64(a, b),
    // The mask takes the odd halves from b.
    join_high: _mm256_blend_epi32::<0xaa>(_mm256_srli_epi64::<32>(a), b),
    add_halves: _mm256_add_epi32(a, b),
    sub_halves: _mm256_sub_epi32(a, b),
    min_halves: _mm256_min_epu32(a, b),
});

words!(Avx512, on_avx512, __m512i, 1, _mm512_set1_epi32, load_avx512, store_avx512, |a, b|
unary {
    high: _mm512_srli_epi64::<32>(a),
    low: _mm512_maskz_mov_epi32(0x5555, a),
}
binary {
    mul_low: mul_low_avx512(a, b),
    add: _mm512_add_epi64(a, b),
    // The mask keeps the odd halves of b, and the shuffle moves those of a down.
    join_high: _mm512_mask_shuffle_epi32::<0xf5>(b, 0x5555, a),
    add_halves: _mm512_add_epi32(a, b),
    sub_halves: _mm512_sub_epi32(a, b),
    min_halves: _mm512_min_epu32(a, b),
});

/// `_mm256_mul_epu32`. The compiler rewrites that intrinsic as a product of whole words, and where
/// a factor is carried around a loop it then spends three multiplications on it.
#[target_feature(enable = "avx2")]
#[inline]
fn mul_low_avx2(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: the instruction belongs to AVX2, and touches only these registers.
    unsafe {
        asm!(
            "vpmuludq {}, {}, {}",
            lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

/// `_mm512_mul_epu32`, for the same reason.
#[target_feature(enable = "avx512f")]
#[inline]
fn mul_low_avx512(a: __m512i, b: __m512i) -> __m512i {
    let product;
    // SAFETY: the instruction belongs to AVX-512, and touches only these registers.
    unsafe {
        asm!(
            "vpmuludq {}, {}, {}",
            lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

/// The masks of two registers that select the first `count` of their entries.
#[target_feature(enable = "avx2")]
#[inline]
fn masks_avx2(count: usize) -> [__m256i; 2] {
    let count = _mm256_set1_epi32(count.min(LANES) as i32);
    [
        _mm256_cmpgt_epi32(count, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)),
        _mm256_cmpgt_epi32(count, _mm256_setr_epi32(8, 9, 10, 11, 12, 13, 14, 15)),
    ]
}

/// [`Words::load_prefix`].
#[target_feature(enable = "avx2")]
#[inline]
fn load_avx2(entries: &[u32]) -> [__m256i; 2] {
    let [first, second] = masks_avx2(entries.len());
    let start = entries.as_ptr().cast::<i32>();
    // SAFETY: the masks select only entries that the slice has.
    unsafe {
        [
            _mm256_maskload_epi32(start, first),
            _mm256_maskload_epi32(start.wrapping_add(LANES / 2), second),
        ]
    }
}

/// [`Words::store_prefix`]. The masked stores of AVX2 are slow on some processors.
#[target_feature(enable = "avx2")]
#[inline]
fn store_avx2(registers: [__m256i; 2], entries: &mut [u32]) {
    Portable::load(&Avx2(registers).store()).store_prefix(entries);
}

/// The mask that selects the first `count` entries of a register.
#[inline(always)]
fn mask_avx512(count: usize) -> u16 {
    ((1_u32 << count.min(LANES)) - 1) as u16
}

/// [`Words::load_prefix`].
#[target_feature(enable = "avx512f")]
#[inline]
fn load_avx512(entries: &[u32]) -> [__m512i; 1] {
    // SAFETY: the mask selects only entries that the slice has.
    [unsafe { _mm512_maskz_loadu_epi32(mask_avx512(entries.len()), entries.as_ptr().cast()) }]
}

/// [`Words::store_prefix`].
#[target_feature(enable = "avx512f")]
#[inline]
fn store_avx512([register]: [__m512i; 1], entries: &mut [u32]) {
    let mask = mask_avx512(entries.len());
    // SAFETY: the mask selects only entries that the slice has.
    unsafe { _mm512_mask_storeu_epi32(entries.as_mut_ptr().cast(), mask, register) };
}

/// Calls `work`, compiled for AVX2 if it is inlined.
#[target_feature(enable = "avx2")]
#[inline(never)]
pub fn on_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Calls `work`, compiled for AVX-512 if it is inlined.
#[target_feature(enable = "avx512f")]
#[inline(never)]
pub fn on_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Runs a job on AVX2.
#[target_feature(enable = "avx2")]
pub fn in_batches_avx2<J: BatchJob<u32>>(field: &PrimeField, job: J) -> J::Output {
    job.run(&Montgomery::<Avx2>::new(field))
}

/// Runs a job on AVX-512.
#[target_feature(enable = "avx512f")]
pub fn in_batches_avx512<J: BatchJob<u32>>(field: &PrimeField, job: J) -> J::Output {
    job.run(&Montgomery::<Avx512>::new(field))
}

/// [`Shoup::axpy`], compiled for AVX2.
#[target_feature(enable = "avx2")]
pub fn axpy_avx2(multiplier: Shoup, y: &mut [u32], x: &[u32]) {
    multiplier.axpy(y, x);
}

/// [`Shoup::axpy`] with masks, which spare the short vectors of interpolation a scalar tail.
#[target_feature(enable = "avx512f")]
pub fn axpy_avx512(multiplier: Shoup, y: &mut [u32], x: &[u32]) {
    let p = _mm512_set1_epi32(multiplier.p as i32);
    let c = _mm512_set1_epi32(multiplier.c as i32);
    let ratio = Avx512::splat(multiplier.ratio);
    let settle = |a| _mm512_min_epu32(a, _mm512_sub_epi32(a, p));
    for (y, x) in y.chunks_mut(LANES).zip(x.chunks(LANES)) {
        let [old] = load_avx512(y);
        let [x] = load_avx512(x);
        let even = Avx512([x]).mul_low(ratio);
        let odd = Avx512([x]).high().mul_low(ratio);
        let Avx512([quotient]) = even.join_high(odd);
        let product = _mm512_sub_epi32(_mm512_mullo_epi32(x, c), _mm512_mullo_epi32(quotient, p));
        let sum = settle(_mm512_add_epi32(old, settle(product)));
        store_avx512([sum], y);
    }
}

/// [`add_combination`], compiled for AVX2.
#[target_feature(enable = "avx2")]
pub fn add_combination_avx2(field: &PrimeField, y: &mut [u32], weights: &[u32], rows: &[&[u32]]) {
    add_combination::<Avx2>(field, y, weights, rows);
}

/// [`add_combination`], compiled for AVX-512.
#[target_feature(enable = "avx512f")]
pub fn add_combination_avx512(field: &PrimeField, y: &mut [u32], weights: &[u32], rows: &[&[u32]]) {
    add_combination::<Avx512>(field, y, weights, rows);
}
