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
use super::convolution::product_part;

/// k[s]/R in every lane.
pub struct Quotient<'a, B: Batch> {
    batch: &'a B,
    /// The inverse of the leading coefficient of the polynomial that R was made from.
    scale: B::Elem,
    /// s^n - R.
    tail: Vec<B::Elem>,
    /// The same from the highest degree down.
    reversed_tail: Vec<B::Elem>,
}

/// An element in both its forms, ready to multiply others.
pub struct Multiplier<E> {
    pub remainder: Vec<E>,
    pub expansion: Vec<E>,
}

/// A remainder of Euclid's algorithm on R and a, which is `cofactor` times a modulo R.
struct EuclidRow<E> {
    remainder: Vec<E>,
    cofactor: Vec<E>,
}

impl<'a, B: Batch> Quotient<'a, B> {
    /// Modulo a polynomial of positive degree. None if it loses its degree in some lane.
    #[inline(always)]
    pub fn new(batch: &'a B, f: &[B::Elem]) -> Option<Self> {
        let (&lead, lower) = f.split_last()?;
        let scale = inverse_of_unit(batch, lead)?;
        let tail = scaled(batch, lower, batch.neg(scale));
        Some(Self {
            batch,
            scale,
            reversed_tail: tail.iter().rev().copied().collect(),
            tail,
        })
    }

    /// Divides by the leading coefficient of the polynomial that R was made from.
    #[inline(always)]
    pub fn rescaled(&self, elements: &[B::Elem]) -> Vec<B::Elem> {
        scaled(self.batch, elements, self.scale)
    }

    /// n.
    pub fn dimension(&self) -> usize {
        self.tail.len()
    }

    /// The quotient by R of a polynomial, of which only the coefficients from s^n on are given.
    fn quotient_of_top(&self, top: &[B::Elem]) -> Vec<B::Elem> {
        let batch = self.batch;
        let mut quotient = top.to_vec();
        batch.vectorised(
            #[inline(always)]
            || {
                for k in (0..quotient.len()).rev() {
                    let higher = &quotient[k + 1..quotient.len().min(k + 1 + self.dimension())];
                    quotient[k] = batch.add(quotient[k], batch.dot(higher, &self.reversed_tail));
                }
            },
        );
        quotient
    }

    /// The quotient by R of a polynomial with at least n coefficients.
    pub fn quotient(&self, f: &[B::Elem]) -> Vec<B::Elem> {
        self.quotient_of_top(&f[self.dimension()..])
    }

    /// The remainder of a polynomial with at least n coefficients.
    #[inline(always)]
    pub fn remainder(&self, f: &[B::Elem]) -> Vec<B::Elem> {
        let multiple = self.lower_half(&self.quotient(f), &self.tail);
        sum(self.batch, multiple, f)
    }

    /// Prepares to multiply by a remainder.
    pub fn multiplier(&self, remainder: Vec<B::Elem>) -> Multiplier<B::Elem> {
        let expansion = self.quotient_of_top(&remainder);
        Multiplier {
            remainder,
            expansion,
        }
    }

    /// a b modulo s^n.
    fn lower_half(&self, a: &[B::Elem], b: &[B::Elem]) -> Vec<B::Elem> {
        product_part(self.batch, a, b, 0, self.dimension())
    }

    /// floor(a b / s^n).
    fn upper_half(&self, a: &[B::Elem], b: &[B::Elem]) -> Vec<B::Elem> {
        product_part(self.batch, a, b, self.dimension(), self.dimension() - 1)
    }

    /// The remainder of a b, from that of a.
    #[inline(always)]
    pub fn times(&self, a: &[B::Elem], b: &Multiplier<B::Elem>) -> Vec<B::Elem> {
        let quotient = self.upper_half(a, &b.expansion);
        let multiple = self.lower_half(&quotient, &self.tail);
        sum(self.batch, self.lower_half(a, &b.remainder), &multiple)
    }

    /// The expansion of a b, from the expansion e of a. Write a s^n = e R + rest. Then a b s^n / R
    /// is e b + rest b / R, and its lower n terms are the expansion.
    #[inline(always)]
    pub fn expansion_times(&self, e: &[B::Elem], b: &Multiplier<B::Elem>) -> Vec<B::Elem> {
        let rest = self.lower_half(e, &self.tail);
        let carried = self.upper_half(&rest, &b.expansion);
        sum(self.batch, self.lower_half(e, &b.remainder), &carried)
    }

    /// The remainder of a / b. None unless, in every lane, Euclid's algorithm on R and b meets a
    /// remainder of each degree, as it does for general polynomials.
    #[inline(always)]
    pub fn ratio(&self, a: &[B::Elem], b: &[B::Elem]) -> Option<Vec<B::Elem>> {
        let inverse = self.batch.vectorised(
            #[inline(always)]
            || self.inverse(b),
        );
        Some(self.times(a, &self.multiplier(inverse?)))
    }

    #[inline(always)]
    fn inverse(&self, a: &[B::Elem]) -> Option<Vec<B::Elem>> {
        let mut older = EuclidRow {
            remainder: [&self.tail[..], &[self.batch.neg(self.batch.one())]].concat(),
            cofactor: Vec::with_capacity(a.len()),
        };
        let mut newer = EuclidRow {
            remainder: a.to_vec(),
            cofactor: Vec::with_capacity(a.len()),
        };
        newer.cofactor.push(self.batch.one());
        while newer.remainder.len() > 1 {
            older.reduce(self.batch, &newer)?;
            std::mem::swap(&mut older, &mut newer);
        }
        divided(self.batch, &newer.cofactor, newer.remainder[0])
    }
}

impl<E: Copy> EuclidRow<E> {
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
    /// On the coefficients that both f and g have.
    #[inline(always)]
    fn apply<B: Batch<Elem = E>>(&self, batch: &B, f: &mut [E], g: &[E]) {
        let scale = batch.factor(self.scale);
        let slope = batch.factor(self.slope);
        let constant = batch.factor(self.constant);
        let mut previous = batch.factor(batch.zero());
        for (f, &g) in f.iter_mut().zip(g) {
            let current = batch.factor(g);
            let sum = batch.add_product(batch.empty_sum(), scale, batch.factor(*f));
            let sum = batch.add_product(sum, slope, previous);
            *f = batch.finish_few(batch.add_product(sum, constant, current));
            previous = current;
        }
    }
}

/// f + g, as far as f reaches.
#[inline(always)]
fn sum<B: Batch>(batch: &B, mut f: Vec<B::Elem>, g: &[B::Elem]) -> Vec<B::Elem> {
    for (f, &g) in f.iter_mut().zip(g) {
        *f = batch.add(*f, g);
    }
    f
}

#[inline(always)]
fn scaled<B: Batch>(batch: &B, f: &[B::Elem], c: B::Elem) -> Vec<B::Elem> {
    let mut product = f.to_vec();
    for coefficient in &mut product {
        *coefficient = batch.mul(*coefficient, c);
    }
    product
}

#[inline(always)]
fn inverse_of_unit<B: Batch>(batch: &B, c: B::Elem) -> Option<B::Elem> {
    if batch.classify(&c) != Lanewise::Unit {
        return None;
    }
    Some(batch.inv(c))
}

/// f / c, unless c is zero in some lane.
#[inline(always)]
pub fn divided<B: Batch>(batch: &B, f: &[B::Elem], c: B::Elem) -> Option<Vec<B::Elem>> {
    Some(scaled(batch, f, inverse_of_unit(batch, c)?))
}
