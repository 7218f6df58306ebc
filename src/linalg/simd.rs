//! Run-time choice of vector instructions. All of the crate's `unsafe` is here.

use super::lanes::{self, Portable};
use super::pencil::MonicPencil;
use super::sparse::{Record, RowView, SparseRow, reduce_block};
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

    #[inline]
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(Kind::Portable))
    }

    #[inline]
    pub fn axpy(self, field: &PrimeField, y: &mut [u32], c: u32, x: &[u32]) {
        let multiplier = Shoup {
            p: field.modulus(),
            c,
            ratio: field.divide(u64::from(c) << 32).0 as u32,
        };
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

    pub fn reduce_sparse<'a, const N: usize>(
        self,
        field: &PrimeField,
        pivot: impl Fn(usize) -> Option<RowView<'a>>,
        rows: &[RowView],
        record: Record,
        sums: &mut [[i64; N]],
    ) -> Vec<SparseRow> {
        #[cfg(target_arch = "x86_64")]
        if !matches!(self.0, Kind::Portable) {
            // SAFETY: `available` detected AVX2, or AVX-512, which includes it.
            return unsafe { x86::reduce_sparse_avx2(field, pivot, rows, record, sums) };
        }
        reduce_block(field, pivot, rows, record, sums)
    }

    pub fn pencil_polynomials(
        self,
        field: &PrimeField,
        pencil: &MonicPencil<u32>,
        origins: &[Vec<u32>],
    ) -> Vec<Vec<u32>> {
        match self.0 {
            Kind::Portable => lanes::pencil_polynomials::<Portable>(field, pencil, origins),
            // SAFETY: `available` detected the instruction set.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::pencil_avx2(field, pencil, origins) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::pencil_avx512(field, pencil, origins) },
        }
    }
}

/// Multiplication by a fixed c, with `ratio` = floor(c 2^32 / p) to estimate the quotient.
#[derive(Clone, Copy)]
struct Shoup {
    p: u32,
    c: u32,
    ratio: u32,
}

impl Shoup {
    #[inline(always)]
    fn axpy(self, y: &mut [u32], x: &[u32]) {
        for (y, &x) in y.iter_mut().zip(x) {
            let quotient = ((u64::from(x) * u64::from(self.ratio)) >> 32) as u32;
            let product = x
                .wrapping_mul(self.c)
                .wrapping_sub(quotient.wrapping_mul(self.p));
            let sum = y.wrapping_add(product.min(product.wrapping_sub(self.p)));
            *y = sum.min(sum.wrapping_sub(self.p));
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::super::lanes::{self, LANES, Lane, Words};
    use super::{MonicPencil, PrimeField, Record, RowView, Shoup, SparseRow, reduce_block};

    /// Implements [`Words`] on an array of registers.
    ///
    /// SAFETY: the types are private to this module, and are used only by the functions below that enable their
    /// instruction set. Each has the size of a `Lane`, and every bit pattern is valid for both.
    macro_rules! words {
        ($name:ident, $register:ty, $count:literal, $splat:ident, |$a:ident, $b:ident|
         unary { $($unary:ident: $one:expr,)* } binary { $($binary:ident: $two:expr,)* }) => {
            #[derive(Clone, Copy)]
            struct $name([$register; $count]);

            impl Words for $name {
                #[inline(always)]
                fn load(lane: &Lane) -> Self {
                    Self(unsafe { transmute::<Lane, [$register; $count]>(*lane) })
                }
                #[inline(always)]
                fn store(self) -> Lane {
                    unsafe { transmute::<[$register; $count], Lane>(self.0) }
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
                        let ($a, $b) = (self.0[i], other.0[i]);
                        self.0[i] = unsafe { $two };
                    }
                    self
                })*
            }
        };
    }

    words!(Avx2, __m256i, 2, _mm256_set1_epi32, |a, b|
    unary {
        high: _mm256_srli_epi64::<32>(a),
        low: _mm256_and_si256(a, _mm256_set1_epi64x(0xffff_ffff)),
    }
    binary {
        mul_low: _mm256_mul_epu32(a, b),
        add: _mm256_add_epi64(a, b),
        join_high: _mm256_blend_epi32::<0xaa>(_mm256_srli_epi64::<32>(a), b),
        add_halves: _mm256_add_epi32(a, b),
        sub_halves: _mm256_sub_epi32(a, b),
        min_halves: _mm256_min_epu32(a, b),
    });

    words!(Avx512, __m512i, 1, _mm512_set1_epi32, |a, b|
    unary {
        high: _mm512_srli_epi64::<32>(a),
        low: _mm512_maskz_mov_epi32(0x5555, a),
    }
    binary {
        mul_low: _mm512_mul_epu32(a, b),
        add: _mm512_add_epi64(a, b),
        join_high: _mm512_mask_shuffle_epi32::<0xf5>(b, 0x5555, a),
        add_halves: _mm512_add_epi32(a, b),
        sub_halves: _mm512_sub_epi32(a, b),
        min_halves: _mm512_min_epu32(a, b),
    });

    #[target_feature(enable = "avx2")]
    pub fn pencil_avx2(
        field: &PrimeField,
        pencil: &MonicPencil<u32>,
        origins: &[Vec<u32>],
    ) -> Vec<Vec<u32>> {
        lanes::pencil_polynomials::<Avx2>(field, pencil, origins)
    }

    #[target_feature(enable = "avx512f")]
    pub fn pencil_avx512(
        field: &PrimeField,
        pencil: &MonicPencil<u32>,
        origins: &[Vec<u32>],
    ) -> Vec<Vec<u32>> {
        lanes::pencil_polynomials::<Avx512>(field, pencil, origins)
    }

    #[target_feature(enable = "avx2")]
    pub fn axpy_avx2(multiplier: Shoup, y: &mut [u32], x: &[u32]) {
        multiplier.axpy(y, x);
    }

    /// Masks spare the short vectors of interpolation a scalar tail.
    #[target_feature(enable = "avx512f")]
    pub fn axpy_avx512(multiplier: Shoup, y: &mut [u32], x: &[u32]) {
        let [p, c, ratio] =
            [multiplier.p, multiplier.c, multiplier.ratio].map(|n| Avx512::splat(n).0[0]);
        for (y, x) in y.chunks_mut(LANES).zip(x.chunks(LANES)) {
            let mask = ((1u32 << y.len().min(x.len())) - 1) as u16;
            // SAFETY: the mask selects only entries that both chunks have.
            let (old, x) = unsafe {
                (
                    _mm512_maskz_loadu_epi32(mask, y.as_ptr().cast()),
                    _mm512_maskz_loadu_epi32(mask, x.as_ptr().cast()),
                )
            };
            let (wide, ratio) = (Avx512([x]), Avx512([ratio]));
            let quotient = wide.mul_low(ratio).join_high(wide.high().mul_low(ratio)).0[0];
            let product =
                _mm512_sub_epi32(_mm512_mullo_epi32(x, c), _mm512_mullo_epi32(quotient, p));
            let sum =
                _mm512_add_epi32(old, _mm512_min_epu32(product, _mm512_sub_epi32(product, p)));
            let sum = _mm512_min_epu32(sum, _mm512_sub_epi32(sum, p));
            // SAFETY: as above.
            unsafe { _mm512_mask_storeu_epi32(y.as_mut_ptr().cast(), mask, sum) };
        }
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn reduce_sparse_avx2<'a, const N: usize>(
        field: &PrimeField,
        pivot: impl Fn(usize) -> Option<RowView<'a>>,
        rows: &[RowView],
        record: Record,
        sums: &mut [[i64; N]],
    ) -> Vec<SparseRow> {
        reduce_block(field, pivot, rows, record, sums)
    }
}
