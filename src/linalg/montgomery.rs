//! ZZ/p on sixteen problems at once, in Montgomery's form with delayed reduction.
//!
//! A residue a is held as a R modulo p. A sum of products is then R times too large, and dividing
//! it by R modulo p takes two products and a shift, once for the whole sum.

use super::batch::{Batch, Lanewise};
use super::words::{LANES, Lane, Words};
use crate::arith::{Domain, PrimeField};

/// Montgomery's radix: half a word.
const R: u64 = 1 << 32;

/// ZZ/p for an odd p, on the registers W.
#[derive(Clone, Copy)]
pub struct Montgomery<W> {
    field: PrimeField,
    p: W,
    /// -1/p modulo R.
    minus_inverse: W,
    /// R modulo p.
    one: W,
    /// R^2 modulo p.
    r_squared: W,
    /// How many products fit in a word on top of a sum below R p.
    run: usize,
}

/// A whole word for each of the even and the odd lanes: a sum of products, or a factor of one.
#[derive(Clone, Copy)]
pub struct Spread<W> {
    even: W,
    odd: W,
}

impl<W: Words> Montgomery<W> {
    /// For an odd prime.
    #[inline(always)]
    pub fn new(field: &PrimeField) -> Self {
        let p = field.modulus();
        // p is its own inverse modulo 8, and each of Newton's steps doubles the correct bits.
        let mut inverse = p;
        while inverse.wrapping_mul(p) != 1 {
            inverse = inverse.wrapping_mul(2_u32.wrapping_sub(p.wrapping_mul(inverse)));
        }
        let r = field.reduce(R);
        let bits = u32::BITS - p.leading_zeros();
        let run = (1_u64 << (64 - 2 * bits)) - (R >> bits);
        Self {
            field: *field,
            p: W::splat(p),
            minus_inverse: W::splat(inverse.wrapping_neg()),
            one: W::splat(r),
            r_squared: W::splat(field.mul(&r, &r)),
            run: run.try_into().unwrap_or(usize::MAX),
        }
    }

    /// From below 2p to below p.
    #[inline(always)]
    fn settle(&self, a: W) -> Lane {
        a.min_halves(a.sub_halves(self.p)).store()
    }
}

impl<W: Words> Batch for Montgomery<W> {
    type Scalar = u32;
    type Elem = Lane;
    type Sum = Spread<W>;
    type Factor = Spread<W>;
    const WIDTH: usize = LANES;

    #[inline(always)]
    fn pack(&self, lane: impl Fn(usize) -> u32) -> Lane {
        self.mul(Lane(std::array::from_fn(lane)), self.r_squared.store())
    }

    #[inline(always)]
    fn indicator(&self, is_chosen: impl Fn(usize) -> bool) -> Lane {
        self.pack(|lane| is_chosen(lane).into())
    }

    #[inline(always)]
    fn load(&self, scalars: &[u32]) -> Lane {
        W::load_prefix(scalars).store()
    }

    #[inline(always)]
    fn store(&self, a: Lane, scalars: &mut [u32]) {
        W::load(&a).store_prefix(scalars);
    }

    #[inline(always)]
    fn unpack(&self, a: Lane) -> impl Iterator<Item = u32> {
        self.mul(a, Lane([1; LANES])).0.into_iter()
    }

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
        if a.0.iter().fold(u32::MAX, |least, &x| least.min(x)) > 0 {
            Lanewise::Unit
        } else if a.0 == [0; LANES] {
            Lanewise::Zero
        } else {
            Lanewise::Mixed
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
        let product = self.add_product(self.empty_sum(), self.factor(a), self.factor(b));
        self.finish(product)
    }

    /// The power p - 2, by Fermat. Unlike Euclid's algorithm, it takes the same steps in all lanes.
    #[inline(always)]
    fn inv(&self, a: Lane) -> Lane {
        W::vectorised(
            #[inline(always)]
            || {
                let mut power = self.one();
                let mut square = a;
                let mut exponent = self.field.modulus() - 2;
                while exponent > 0 {
                    if exponent & 1 == 1 {
                        power = self.mul(power, square);
                    }
                    square = self.mul(square, square);
                    exponent >>= 1;
                }
                power
            },
        )
    }

    #[inline(always)]
    fn empty_sum(&self) -> Spread<W> {
        Spread {
            even: W::splat(0),
            odd: W::splat(0),
        }
    }

    #[inline(always)]
    fn factor(&self, a: Lane) -> Spread<W> {
        let even = W::load(&a);
        let odd = even.high();
        Spread { even, odd }
    }

    #[inline(always)]
    fn scalar_factor(&self, c: u32) -> Spread<W> {
        let even = W::splat(c);
        Spread { even, odd: even }
    }

    #[inline(always)]
    fn add_product(&self, sum: Spread<W>, a: Spread<W>, b: Spread<W>) -> Spread<W> {
        Spread {
            even: sum.even.add(a.even.mul_low(b.even)),
            odd: sum.odd.add(a.odd.mul_low(b.odd)),
        }
    }

    #[inline(always)]
    fn room(&self) -> usize {
        self.run
    }

    /// A congruent sum below R p: the high half counts R each, so it is multiplied by R modulo p.
    #[inline(always)]
    fn fold(&self, Spread { even, odd }: Spread<W>) -> Spread<W> {
        Spread {
            even: even.high().mul_low(self.one).add(even.low()),
            odd: odd.high().mul_low(self.one).add(odd.low()),
        }
    }

    #[inline(always)]
    fn add_products(&self, mut sum: Spread<W>, mut a: &[Lane], mut b: &[Lane]) -> Spread<W> {
        loop {
            let count = a.len().min(self.run);
            for (x, y) in a[..count].iter().zip(&b[..count]) {
                sum = self.add_product(sum, self.factor(*x), self.factor(*y));
            }
            sum = self.fold(sum);
            if count == a.len() {
                return sum;
            }
            a = &a[count..];
            b = &b[count..];
        }
    }

    /// Adds the multiple of p that clears the low half, and keeps the high half.
    #[inline(always)]
    fn finish(&self, Spread { even, odd }: Spread<W>) -> Lane {
        let even = even.add(even.mul_low(self.minus_inverse).mul_low(self.p));
        let odd = odd.add(odd.mul_low(self.minus_inverse).mul_low(self.p));
        self.settle(even.join_high(odd))
    }

    /// Four products are below 4 p^2, and so mostly below R p as they are.
    #[inline(always)]
    fn finish_few(&self, sum: Spread<W>) -> Lane {
        if 4 * u64::from(self.field.modulus()) <= R {
            self.finish(sum)
        } else {
            self.finish(self.fold(sum))
        }
    }

    #[inline(always)]
    fn vectorised<T>(&self, work: impl FnOnce() -> T) -> T {
        W::vectorised(work)
    }

    /// a R^2, so that a product with a plain scalar comes out in Montgomery's form.
    #[inline(always)]
    fn coordinate(&self, a: Lane) -> Lane {
        self.mul(a, self.r_squared.store())
    }

    #[inline(always)]
    fn linear_form(&self, scalars: &[u32], coordinates: &[Lane]) -> Lane {
        let mut sum = self.empty_sum();
        for (&scalar, coordinate) in scalars.iter().zip(coordinates) {
            sum = self.add_product(sum, self.scalar_factor(scalar), self.factor(*coordinate));
            if self.run < scalars.len() {
                sum = self.fold(sum);
            }
        }
        self.finish(self.fold(sum))
    }
}
