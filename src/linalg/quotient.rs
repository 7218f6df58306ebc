//! The algebra k[s]/R, for a monic R of degree n that differs from lane to lane.
//!
//! An element is held as its remainder a, or as its *expansion*: the first n terms of a / R in
//! powers of 1/s, which is the polynomial floor(a s^n / R). With the expansion of b at hand, the
//! quotient of a b by R is the upper half of a product, so that multiplication by b takes three
//! half products and no division (Shoup, *Efficient computation of minimal polynomials in
//! algebraic extensions of finite fields*, 1999).
//!
//! Polynomials are listed from the lowest degree up.

use super::batch::{Batch, Lanewise};
use super::convolution::{BLOCK, Product, sum_of_products};
use super::pool::{Pool, Pooled};

/// A polynomial with one coefficient for each lane.
type Lanes<'a, B> = Pooled<'a, <B as Batch>::Elem>;

/// k[s]/R in every lane.
pub struct Quotient<'a, B: Batch> {
    batch: &'a B,
    pool: &'a Pool<B::Elem>,
    /// The inverse of the leading coefficient of the polynomial that R was made from.
    pub scale: B::Elem,
    /// s^n - R.
    tail: Lanes<'a, B>,
    /// The same from the highest degree down.
    reversed_tail: Lanes<'a, B>,
}

/// An element in both its forms, ready to multiply others.
pub struct Multiplier<'a, E> {
    pub remainder: Pooled<'a, E>,
    pub expansion: Pooled<'a, E>,
}

/// A remainder of Euclid's algorithm on R and a, which is `cofactor` times a modulo R.
struct EuclidRow<'a, E> {
    remainder: Pooled<'a, E>,
    cofactor: Pooled<'a, E>,
}

impl<'a, B: Batch> Quotient<'a, B> {
    /// Modulo a polynomial of positive degree. None if it loses its degree in some lane.
    #[inline(always)]
    pub fn new(batch: &'a B, pool: &'a Pool<B::Elem>, f: &[B::Elem]) -> Option<Self> {
        let (&lead, lower) = f.split_last()?;
        let scale = batch.inverse_of_unit(lead)?;
        let mut tail = pool.copy(lower);
        batch.scale(&mut tail, batch.neg(scale));
        let mut reversed_tail = pool.with_capacity(tail.len());
        reversed_tail.extend(tail.iter().rev());
        Some(Self {
            batch,
            pool,
            scale,
            tail,
            reversed_tail,
        })
    }

    /// n.
    fn dimension(&self) -> usize {
        self.tail.len()
    }

    /// The quotient by R of a polynomial, of which only the coefficients from s^n on are given.
    fn quotient_of_top(&self, top: &[B::Elem]) -> Lanes<'a, B> {
        let batch = self.batch;
        let mut quotient = self.pool.copy(top);
        let coefficients = &mut quotient[..];
        batch.vectorised(
            #[inline(always)]
            || {
                for k in (0..top.len()).rev() {
                    let higher = &coefficients[k + 1..top.len().min(k + 1 + self.dimension())];
                    coefficients[k] = batch.add(top[k], batch.dot(higher, &self.reversed_tail));
                }
            },
        );
        quotient
    }

    /// The quotient by R of a polynomial with at least n coefficients.
    pub fn quotient(&self, f: &[B::Elem]) -> Lanes<'a, B> {
        self.quotient_of_top(&f[self.dimension()..])
    }

    /// The remainder of a polynomial with at least n coefficients.
    pub fn remainder(&self, f: &[B::Elem]) -> Lanes<'a, B> {
        let one = [self.batch.one()];
        self.sum(&[
            lower_half(&one, f),
            lower_half(&self.quotient(f), &self.tail),
        ])
    }

    /// Prepares to multiply by a remainder.
    pub fn multiplier(&self, remainder: Lanes<'a, B>) -> Multiplier<'a, B::Elem> {
        Multiplier {
            expansion: self.quotient_of_top(&remainder),
            remainder,
        }
    }

    /// A sum of products modulo s^n.
    fn sum(&self, products: &[Product<B::Elem>]) -> Lanes<'a, B> {
        let mut sum = self
            .pool
            .unspecified(self.dimension().next_multiple_of(BLOCK), self.scale);
        sum_of_products(self.batch, products, &mut sum);
        sum.truncate(self.dimension());
        sum
    }

    /// The remainder of a b, from that of a.
    pub fn times(&self, a: &[B::Elem], b: &Multiplier<B::Elem>) -> Lanes<'a, B> {
        let quotient = self.sum(&[upper_half(a, &b.expansion)]);
        self.sum(&[
            lower_half(a, &b.remainder),
            lower_half(&quotient, &self.tail),
        ])
    }

    /// The expansion of a b, from the expansion e of a. Write a s^n = e R + rest. Then a b s^n / R
    /// is e b + rest b / R, and its lower n terms are the expansion.
    pub fn expansion_times(&self, e: &[B::Elem], b: &Multiplier<B::Elem>) -> Lanes<'a, B> {
        let rest = self.sum(&[lower_half(e, &self.tail)]);
        self.sum(&[lower_half(e, &b.remainder), upper_half(&rest, &b.expansion)])
    }

    /// The remainder of a / b. None unless, in every lane, Euclid's algorithm on R and b meets a
    /// remainder of each degree, as it does for general polynomials.
    pub fn ratio(&self, a: &[B::Elem], b: &[B::Elem]) -> Option<Lanes<'a, B>> {
        let inverse = self.batch.vectorised(
            #[inline(always)]
            || self.inverse(b),
        );
        Some(self.times(a, &self.multiplier(inverse?)))
    }

    #[inline(always)]
    fn inverse(&self, a: &[B::Elem]) -> Option<Lanes<'a, B>> {
        let batch = self.batch;
        let mut older = EuclidRow {
            remainder: self.pool.copy(&self.tail),
            cofactor: self.pool.with_capacity(a.len()),
        };
        older.remainder.push(batch.neg(batch.one()));
        let mut newer = EuclidRow {
            remainder: self.pool.copy(a),
            cofactor: self.pool.with_capacity(a.len()),
        };
        newer.cofactor.push(batch.one());
        while newer.remainder.len() > 1 {
            older.reduce(batch, &newer)?;
            std::mem::swap(&mut older, &mut newer);
        }
        batch.scale(
            &mut newer.cofactor,
            batch.inverse_of_unit(newer.remainder[0])?,
        );
        Some(newer.cofactor)
    }
}

/// a b, of which [`Quotient::sum`] keeps the lower n coefficients.
fn lower_half<'a, E>(a: &'a [E], b: &'a [E]) -> Product<'a, E> {
    Product { a, b, shift: 0 }
}

/// floor(a b / s^n), where b has n coefficients.
fn upper_half<'a, E>(a: &'a [E], b: &'a [E]) -> Product<'a, E> {
    let shift = b.len();
    Product { a, b, shift }
}

impl<E: Copy> EuclidRow<'_, E> {
    /// Clears the two leading terms by a row of one degree less. With c for the leading coefficient
    /// of that, this row is first multiplied by c^2, so that nothing is inverted.
    #[inline(always)]
    fn reduce<B: Batch<Elem = E>>(&mut self, batch: &B, divisor: &Self) -> Option<()> {
        let [.., next, lead] = self.remainder[..] else {
            return None;
        };
        let [.., after_c, c] = divisor.remainder[..] else {
            return None;
        };
        if batch.classify(&c) != Lanewise::Unit {
            return None;
        }
        let step = EuclidStep {
            scale: batch.mul(c, c),
            slope: batch.neg(batch.mul(c, lead)),
            constant: batch.two_products([lead, after_c], [batch.neg(c), next]),
        };
        self.remainder.truncate(divisor.remainder.len() - 1);
        step.apply(batch, &mut self.remainder, &divisor.remainder);

        // The cofactor gains two degrees. The highest has a single term.
        let degree = divisor.cofactor.len() - 1;
        self.cofactor.resize(degree + 1, batch.zero());
        step.apply(batch, &mut self.cofactor, &divisor.cofactor);
        self.cofactor
            .push(batch.mul(step.slope, divisor.cofactor[degree]));
        Some(())
    }
}

/// The operation f -> `scale` f + (`slope` s + `constant`) g.
struct EuclidStep<E> {
    scale: E,
    slope: E,
    constant: E,
}

impl<E: Copy> EuclidStep<E> {
    /// On the coefficients that both f and g have. As a function of its own, the loop keeps all its
    /// constants in registers.
    #[inline(always)]
    fn apply<B: Batch<Elem = E>>(&self, batch: &B, f: &mut [E], g: &[E]) {
        batch.vectorised(
            #[inline(always)]
            move || self.apply_in_lanes(*batch, f, g),
        );
    }

    #[inline(always)]
    fn apply_in_lanes<B: Batch<Elem = E>>(&self, batch: B, f: &mut [E], g: &[E]) {
        let scale = batch.factor(self.scale);
        let slope = batch.factor(self.slope);
        let constant = batch.factor(self.constant);
        let mut previous = batch.factor(batch.zero());
        // Each sum is finished one round late, so that the multiplier never waits for it.
        let mut pending = None;
        for (f, &g) in f.iter_mut().zip(g) {
            let current = batch.factor(g);
            let sum = batch.add_product(batch.empty_sum(), scale, batch.factor(*f));
            let sum = batch.add_product(sum, slope, previous);
            let sum = batch.add_product(sum, constant, current);
            if let Some((place, earlier)) = pending.replace((f, sum)) {
                *place = batch.finish_few(earlier);
            }
            previous = current;
        }
        if let Some((place, last)) = pending {
            *place = batch.finish_few(last);
        }
    }
}
