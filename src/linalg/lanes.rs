//! ZZ/p on sixteen problems at once, in Montgomery's form with delayed reduction.

use super::batch::{Batch, Lanewise};
use super::hessenberg::Hessenberg;
use super::pencil::MonicPencil;
use super::vectors::one_by_one;
use crate::arith::{Domain, PrimeField};

pub const LANES: usize = 16;

/// Sixteen residues, which the multiplier reads as eight words of two halves.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Lane(pub [u32; LANES]);

/// Eight 64-bit words in the registers of one instruction set.
pub trait Words: Copy {
    fn load(lane: &Lane) -> Self;
    fn store(self) -> Lane;
    /// The same number in all sixteen halves.
    fn splat(half: u32) -> Self;
    /// The full products of the low halves.
    fn mul_low(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    /// The high halves moved down; what is left above them is unspecified.
    fn high(self) -> Self;
    /// The low halves, with zeros above.
    fn low(self) -> Self;
    /// The high halves of `self` below the high halves of `other`.
    fn join_high(self, other: Self) -> Self;
    fn add_halves(self, other: Self) -> Self;
    fn sub_halves(self, other: Self) -> Self;
    fn min_halves(self, other: Self) -> Self;
}

#[derive(Clone, Copy)]
pub struct Portable([u64; LANES / 2]);

impl Portable {
    #[inline(always)]
    fn words(self, other: Self, op: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|i| op(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn halves(self, other: Self, op: impl Fn(u32, u32) -> u32) -> Self {
        self.words(other, |a, b| {
            u64::from(op(a as u32, b as u32))
                | u64::from(op((a >> 32) as u32, (b >> 32) as u32)) << 32
        })
    }
}

impl Words for Portable {
    #[inline(always)]
    fn load(lane: &Lane) -> Self {
        Self(std::array::from_fn(|i| {
            u64::from(lane.0[2 * i]) | u64::from(lane.0[2 * i + 1]) << 32
        }))
    }
    #[inline(always)]
    fn store(self) -> Lane {
        Lane(std::array::from_fn(|i| {
            (self.0[i / 2] >> (32 * (i % 2))) as u32
        }))
    }
    #[inline(always)]
    fn splat(half: u32) -> Self {
        Self::load(&Lane([half; LANES]))
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        self.low().words(other.low(), u64::wrapping_mul)
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.words(other, |a, b| a + b)
    }
    #[inline(always)]
    fn high(self) -> Self {
        self.words(self, |a, _| a >> 32)
    }
    #[inline(always)]
    fn low(self) -> Self {
        self.words(self, |a, _| a & 0xffff_ffff)
    }
    #[inline(always)]
    fn join_high(self, other: Self) -> Self {
        self.words(other, |a, b| a >> 32 | b & !0xffff_ffff)
    }
    #[inline(always)]
    fn add_halves(self, other: Self) -> Self {
        self.halves(other, u32::wrapping_add)
    }
    #[inline(always)]
    fn sub_halves(self, other: Self) -> Self {
        self.halves(other, u32::wrapping_sub)
    }
    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        self.halves(other, u32::min)
    }
}

/// An element a is held as a R, where R = 2^32; a coordinate for `linear_form` as a R^2.
struct Montgomery<W> {
    field: PrimeField,
    p: W,
    /// -1/p modulo R.
    minus_inverse: W,
    /// R modulo p.
    one: W,
    /// How many products fit in a word on top of a sum below R p.
    run: usize,
}

/// Unreduced sums for the even and the odd lanes, each below R p.
#[derive(Clone, Copy)]
struct Sums<W> {
    even: W,
    odd: W,
}

impl<W: Words> Montgomery<W> {
    #[inline(always)]
    fn new(field: &PrimeField) -> Self {
        let p = field.modulus();
        let inverse = (0..5).fold(p, |x, _| {
            x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)))
        });
        let wide = u64::from(p);
        Self {
            field: *field,
            p: W::splat(p),
            minus_inverse: W::splat(inverse.wrapping_neg()),
            one: W::splat(field.reduce(1 << 32)),
            run: ((u64::MAX - (wide << 32)) / (wide * wide)).min(1 << 20) as usize,
        }
    }

    /// A congruent sum below R p.
    #[inline(always)]
    fn fold(&self, Sums { even, odd }: Sums<W>) -> Sums<W> {
        Sums {
            even: even.high().mul_low(self.one).add(even.low()),
            odd: odd.high().mul_low(self.one).add(odd.low()),
        }
    }

    /// From below 2p to below p.
    #[inline(always)]
    fn settle(&self, a: W) -> Lane {
        a.min_halves(a.sub_halves(self.p)).store()
    }

    #[inline(always)]
    fn add_product(sum: Sums<W>, a: W, b: W) -> Sums<W> {
        Sums {
            even: sum.even.add(a.mul_low(b)),
            odd: sum.odd.add(a.high().mul_low(b.high())),
        }
    }
}

impl<W: Words> Batch for Montgomery<W> {
    type Scalar = u32;
    type Elem = Lane;
    type Sum = Sums<W>;

    #[inline(always)]
    fn zero(&self) -> Lane {
        Lane([0; LANES])
    }
    #[inline(always)]
    fn one(&self) -> Lane {
        self.one.store()
    }
    #[inline(always)]
    fn classify(&self, a: &Lane) -> Lanewise {
        match a.0.iter().filter(|&&x| x == 0).count() {
            0 => Lanewise::Unit,
            LANES => Lanewise::Zero,
            _ => Lanewise::Mixed,
        }
    }
    #[inline(always)]
    fn add(&self, a: Lane, b: Lane) -> Lane {
        self.settle(W::load(&a).add_halves(W::load(&b)))
    }
    #[inline(always)]
    fn neg(&self, a: Lane) -> Lane {
        self.settle(self.p.sub_halves(W::load(&a)))
    }
    #[inline(always)]
    fn mul(&self, a: Lane, b: Lane) -> Lane {
        self.finish(Self::add_product(
            self.empty_sum(),
            W::load(&a),
            W::load(&b),
        ))
    }
    #[inline(always)]
    fn inv(&self, a: Lane) -> Lane {
        let (mut power, mut square, mut exponent) = (self.one(), a, self.field.modulus() - 2);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, square);
            }
            square = self.mul(square, square);
            exponent >>= 1;
        }
        power
    }
    #[inline(always)]
    fn empty_sum(&self) -> Sums<W> {
        Sums {
            even: W::splat(0),
            odd: W::splat(0),
        }
    }
    #[inline(always)]
    fn add_products(&self, mut sum: Sums<W>, mut a: &[Lane], mut b: &[Lane]) -> Sums<W> {
        loop {
            let count = a.len().min(self.run);
            for (x, y) in a[..count].iter().zip(&b[..count]) {
                sum = Self::add_product(sum, W::load(x), W::load(y));
            }
            sum = self.fold(sum);
            if count == a.len() {
                return sum;
            }
            (a, b) = (&a[count..], &b[count..]);
        }
    }
    #[inline(always)]
    fn finish(&self, Sums { even, odd }: Sums<W>) -> Lane {
        let even = even.add(even.mul_low(self.minus_inverse).mul_low(self.p));
        let odd = odd.add(odd.mul_low(self.minus_inverse).mul_low(self.p));
        self.settle(even.join_high(odd))
    }
    #[inline(always)]
    fn linear_form(&self, scalars: &[u32], coordinates: &[Lane]) -> Lane {
        let mut sum = self.empty_sum();
        for (&scalar, coordinate) in scalars.iter().zip(coordinates) {
            sum = Self::add_product(sum, W::splat(scalar), W::load(coordinate));
            if self.run < scalars.len() {
                sum = self.fold(sum);
            }
        }
        self.finish(self.fold(sum))
    }
}

/// The polynomial of the pencil at each origin, sixteen origins at a time.
#[inline(always)]
pub fn pencil_polynomials<W: Words>(
    field: &PrimeField,
    pencil: &MonicPencil<u32>,
    origins: &[Vec<u32>],
) -> Vec<Vec<u32>> {
    let batch = Montgomery::<W>::new(field);
    let r_squared = field.pow(&field.reduce(1 << 32), 2);
    let mut solver = Hessenberg::new(&batch, pencil);
    let mut polynomials = Vec::with_capacity(origins.len());
    for chunk in origins.chunks(LANES) {
        let coordinate = |k: usize| {
            Lane(std::array::from_fn(|i| {
                field.mul(&chunk[i % chunk.len()][k], &r_squared)
            }))
        };
        let coordinates: Vec<Lane> = (0..chunk[0].len()).map(coordinate).collect();
        let Some(mut coefficients) = solver.polynomial(&coordinates) else {
            polynomials.extend(one_by_one(field, pencil, chunk));
            continue;
        };
        for coefficient in &mut coefficients {
            *coefficient = batch.mul(*coefficient, Lane([1; LANES]));
        }
        polynomials
            .extend((0..chunk.len()).map(|i| coefficients.iter().map(|lane| lane.0[i]).collect()));
    }
    polynomials
}
