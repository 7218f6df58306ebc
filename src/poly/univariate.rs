//! Dense polynomials in one variable over a field: coefficient vectors, lowest degree first, with no zero on top.

use crate::arith::Domain;
use crate::linalg::{FiniteField, Vectors};

pub struct Univariate<'a, F>(pub &'a F);

pub struct Division<E> {
    pub quotient: Vec<E>,
    pub remainder: Vec<E>,
}

type Coefficients<F> = Vec<<F as Domain>::Elem>;

impl<F: Vectors> Univariate<'_, F> {
    pub fn trim(&self, mut f: Coefficients<F>) -> Coefficients<F> {
        while f.pop_if(|c| self.0.is_zero(c)).is_some() {}
        f
    }

    pub fn monic(&self, mut f: Coefficients<F>) -> Coefficients<F> {
        if let Some(inverse) = f.last().map(|lead| self.0.inv(lead)) {
            self.0.scale(&mut f, &inverse);
        }
        f
    }

    /// f + g h.
    pub fn add_product(
        &self,
        mut f: Coefficients<F>,
        g: &[F::Elem],
        h: &[F::Elem],
    ) -> Coefficients<F> {
        let (short, long) = if g.len() <= h.len() { (g, h) } else { (h, g) };
        f.resize(f.len().max(g.len() + h.len()), self.0.zero());
        short
            .iter()
            .enumerate()
            .for_each(|(i, c)| self.0.axpy(&mut f[i..], c, long));
        self.trim(f)
    }

    pub fn sub(&self, f: Coefficients<F>, g: &[F::Elem]) -> Coefficients<F> {
        self.add_product(f, &[self.0.neg(&self.0.one())], g)
    }

    pub fn mul(&self, f: &[F::Elem], g: &[F::Elem]) -> Coefficients<F> {
        self.add_product(Vec::new(), f, g)
    }

    /// Division by a nonzero polynomial.
    pub fn divide(&self, mut f: Coefficients<F>, g: &[F::Elem]) -> Division<F::Elem> {
        let (lead, tail) = g.split_last().expect("the divisor is not zero");
        let inverse = if *lead == self.0.one() {
            lead.clone()
        } else {
            self.0.inv(lead)
        };
        for top in (tail.len()..f.len()).rev() {
            f[top] = self.0.mul(&f[top], &inverse);
            let factor = self.0.neg(&f[top]);
            self.0.axpy(&mut f[top - tail.len()..top], &factor, tail);
        }
        let quotient = f.split_off(tail.len().min(f.len()));
        Division {
            quotient,
            remainder: self.trim(f),
        }
    }

    pub fn rem(&self, f: Coefficients<F>, g: &[F::Elem]) -> Coefficients<F> {
        self.divide(f, g).remainder
    }

    pub fn exact_quotient(&self, f: Coefficients<F>, g: &[F::Elem]) -> Option<Coefficients<F>> {
        let Division {
            quotient,
            remainder,
        } = self.divide(f, g);
        remainder.is_empty().then_some(quotient)
    }

    /// Monic.
    pub fn gcd(&self, mut f: Coefficients<F>, mut g: Coefficients<F>) -> Coefficients<F> {
        while !g.is_empty() {
            f = self.rem(f, &g);
            std::mem::swap(&mut f, &mut g);
        }
        self.monic(f)
    }

    pub fn inverse_modulo(&self, f: &[F::Elem], modulus: &[F::Elem]) -> Option<Coefficients<F>> {
        let (mut r, mut next_r) = (modulus.to_vec(), self.rem(f.to_vec(), modulus));
        let (mut t, mut next_t) = (vec![], vec![self.0.one()]);
        while !next_r.is_empty() {
            let Division {
                quotient,
                remainder,
            } = self.divide(r, &next_r);
            t = self.sub(t, &self.mul(&quotient, &next_t));
            std::mem::swap(&mut t, &mut next_t);
            (r, next_r) = (next_r, remainder);
        }
        (r.len() == 1).then(|| self.mul(&t, &[self.0.inv(&r[0])]))
    }

    pub fn power_modulo(
        &self,
        f: &[F::Elem],
        exponent: u64,
        modulus: &[F::Elem],
    ) -> Coefficients<F> {
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(vec![self.0.one()], |power, bit| {
                let square = self.rem(self.mul(&power, &power), modulus);
                if exponent >> bit & 1 == 1 {
                    self.rem(self.mul(&square, f), modulus)
                } else {
                    square
                }
            })
    }

    pub fn derivative(&self, f: &[F::Elem]) -> Coefficients<F> {
        self.trim(
            (0..)
                .zip(f)
                .skip(1)
                .map(|(k, c)| self.0.mul(&self.0.small(k), c))
                .collect(),
        )
    }

    pub fn is_squarefree(&self, f: &[F::Elem]) -> bool {
        self.gcd(f.to_vec(), self.derivative(f)).len() == 1
    }

    pub fn evaluate(&self, f: &[F::Elem], x: &F::Elem) -> F::Elem {
        f.iter().rev().fold(self.0.zero(), |value, c| {
            self.0.add(&self.0.mul(&value, x), c)
        })
    }

    /// t - root.
    pub fn linear(&self, root: &F::Elem) -> Coefficients<F> {
        vec![self.0.neg(root), self.0.one()]
    }
}

impl<F: FiniteField> Univariate<'_, F> {
    /// The monic g with g^m = f, for a monic f, if there is one.
    pub fn root(&self, f: Coefficients<F>, m: usize) -> Option<Coefficients<F>> {
        let (field, p) = (self.0, self.0.characteristic() as usize);
        if m == 1 {
            return Some(f);
        }
        if m.is_multiple_of(p) {
            let deflatable = f
                .iter()
                .enumerate()
                .all(|(k, c)| k % p == 0 || field.is_zero(c));
            return self.root(
                deflatable.then(|| f.iter().step_by(p).map(|c| field.pth_root(c)).collect())?,
                m / p,
            );
        }
        // Newton's iteration from the top: each round makes at least one more coefficient right.
        let degree = (f.len() - 1) / m;
        let mut g = [vec![field.zero(); degree], vec![field.one()]].concat();
        for _ in 0..=degree {
            let lower_power = (2..m).fold(g.clone(), |power, _| self.mul(&power, &g));
            let error = self.sub(f.clone(), &self.mul(&lower_power, &g));
            if error.is_empty() {
                return Some(g);
            }
            let step = self.divide(error, &lower_power).quotient;
            (1..=degree).contains(&step.len()).then_some(())?;
            g = self.add_product(g, &step, &[field.inv(&field.small(m as i64))]);
        }
        None
    }
}
