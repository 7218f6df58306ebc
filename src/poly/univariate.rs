//! Dense polynomials in one variable over a field, by the schoolbook methods on vector kernels.
//!
//! A polynomial is the vector of its coefficients, lowest degree first, with no zero on top.

use std::convert::Infallible;
use std::mem::swap;

use crate::arith::Domain;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::{FiniteField, Vectors};

/// With a divisor this long, a step of a division costs far more than a look at the context.
const LONG_DIVISOR: usize = 1 << 10;

/// The ring of polynomials over a field, which does the arithmetic on them.
pub struct Univariate<'a, F>(pub &'a F);

/// The result of a division.
pub struct Division<E> {
    pub quotient: Vec<E>,
    pub remainder: Vec<E>,
}

type Coefficients<F> = Vec<<F as Domain>::Elem>;

impl<F: Vectors> Univariate<'_, F> {
    /// Drops the zeros on top.
    pub fn trim(&self, mut f: Coefficients<F>) -> Coefficients<F> {
        while f.pop_if(|c| self.0.is_zero(c)).is_some() {}
        f
    }

    /// The multiple that leads with 1, or zero.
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
        for (shift, c) in short.iter().enumerate() {
            self.0.axpy(&mut f[shift..], c, long);
        }
        self.trim(f)
    }

    /// f - g.
    pub fn sub(&self, f: Coefficients<F>, g: &[F::Elem]) -> Coefficients<F> {
        self.add_product(f, &[self.0.neg(&self.0.one())], g)
    }

    /// f g.
    pub fn mul(&self, f: &[F::Elem], g: &[F::Elem]) -> Coefficients<F> {
        self.add_product(Vec::new(), f, g)
    }

    /// Division by a nonzero polynomial.
    pub fn divide(&self, f: Coefficients<F>, g: &[F::Elem]) -> Division<F::Elem> {
        let Ok(division) = self.divide_while(f, g, || Ok::<(), Infallible>(()));
        division
    }

    /// Long division in place, asking before each step whether to go on. The quotient takes the
    /// place of the coefficients that it cancels.
    fn divide_while<Stop>(
        &self,
        mut f: Coefficients<F>,
        g: &[F::Elem],
        go_on: impl Fn() -> std::result::Result<(), Stop>,
    ) -> std::result::Result<Division<F::Elem>, Stop> {
        let field = self.0;
        let (lead, tail) = g.split_last().expect("the divisor is not zero");
        let inverse = if *lead == field.one() {
            field.one()
        } else {
            field.inv(lead)
        };
        for top in (tail.len()..f.len()).rev() {
            go_on()?;
            f[top] = field.mul(&f[top], &inverse);
            let factor = field.neg(&f[top]);
            field.axpy(&mut f[top - tail.len()..top], &factor, tail);
        }
        let quotient = f.split_off(tail.len().min(f.len()));
        let remainder = self.trim(f);
        Ok(Division {
            quotient,
            remainder,
        })
    }

    /// The remainder of f by g.
    pub fn rem(&self, f: Coefficients<F>, g: &[F::Elem]) -> Coefficients<F> {
        self.divide(f, g).remainder
    }

    /// f / g, if g divides f.
    pub fn exact_quotient(&self, f: Coefficients<F>, g: &[F::Elem]) -> Option<Coefficients<F>> {
        let division = self.divide(f, g);
        division.remainder.is_empty().then_some(division.quotient)
    }

    /// The monic gcd.
    pub fn gcd(&self, mut f: Coefficients<F>, mut g: Coefficients<F>) -> Coefficients<F> {
        while !g.is_empty() {
            f = self.rem(f, &g);
            swap(&mut f, &mut g);
        }
        self.monic(f)
    }

    /// [`Self::gcd`] for degrees that the user chooses: it can be interrupted.
    pub fn long_gcd(
        &self,
        mut f: Coefficients<F>,
        mut g: Coefficients<F>,
        cx: &Context,
    ) -> Result<Coefficients<F>> {
        cx.check()?;
        while g.len() > LONG_DIVISOR {
            f = self.divide_while(f, &g, || cx.check())?.remainder;
            swap(&mut f, &mut g);
        }
        Ok(self.gcd(f, g))
    }

    /// The inverse of f, if it is coprime to the modulus. Euclid's algorithm keeps r = t f.
    pub fn inverse_modulo(&self, f: &[F::Elem], modulus: &[F::Elem]) -> Option<Coefficients<F>> {
        let mut r = modulus.to_vec();
        let mut next_r = self.rem(f.to_vec(), modulus);
        let mut t = Vec::new();
        let mut next_t = vec![self.0.one()];
        while !next_r.is_empty() {
            let division = self.divide(r, &next_r);
            r = division.remainder;
            t = self.sub(t, &self.mul(&division.quotient, &next_t));
            swap(&mut r, &mut next_r);
            swap(&mut t, &mut next_t);
        }
        (r.len() == 1).then(|| self.mul(&t, &[self.0.inv(&r[0])]))
    }

    /// A power of f modulo a polynomial, by squaring.
    pub fn power_modulo(
        &self,
        f: &[F::Elem],
        exponent: u64,
        modulus: &[F::Elem],
    ) -> Coefficients<F> {
        let mut power = vec![self.0.one()];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.rem(self.mul(&power, &power), modulus);
            if (exponent >> bit) & 1 == 1 {
                power = self.rem(self.mul(&power, f), modulus);
            }
        }
        power
    }

    /// f'.
    pub fn derivative(&self, f: &[F::Elem]) -> Coefficients<F> {
        let terms = (0..).zip(f).skip(1);
        let derivative = terms.map(|(k, c)| self.0.mul(&self.0.small(k), c));
        self.trim(derivative.collect())
    }

    /// Whether f has no repeated root, in any extension.
    pub fn is_squarefree(&self, f: &[F::Elem]) -> bool {
        self.gcd(f.to_vec(), self.derivative(f)).len() == 1
    }

    /// f(x), by Horner's rule.
    pub fn evaluate(&self, f: &[F::Elem], x: &F::Elem) -> F::Elem {
        let mut value = self.0.zero();
        for c in f.iter().rev() {
            value = self.0.add(&self.0.mul(&value, x), c);
        }
        value
    }

    /// t - root.
    pub fn linear(&self, root: &F::Elem) -> Coefficients<F> {
        vec![self.0.neg(root), self.0.one()]
    }
}

impl<F: FiniteField> Univariate<'_, F> {
    /// The monic g with g^m = f, for a monic f, if there is one.
    pub fn root(&self, f: Coefficients<F>, m: usize) -> Option<Coefficients<F>> {
        let p = self.0.characteristic() as usize;
        if m == 1 {
            Some(f)
        } else if m.is_multiple_of(p) {
            self.root(self.pth_root(&f)?, m / p)
        } else {
            self.newton_root(f, m)
        }
    }

    /// A p-th power is a polynomial in t^p, with p-th powers as coefficients.
    fn pth_root(&self, f: &[F::Elem]) -> Option<Coefficients<F>> {
        let field = self.0;
        let p = field.characteristic() as usize;
        let is_power = |run: &[F::Elem]| run[1..].iter().all(|c| field.is_zero(c));
        let root = || f.iter().step_by(p).map(|c| field.pth_root(c)).collect();
        f.chunks(p).all(is_power).then(root)
    }

    /// Newton's iteration g += (f - g^m) / (m g^(m-1)), for m prime to the characteristic. Each
    /// round makes at least one more coefficient right, from the top.
    fn newton_root(&self, f: Coefficients<F>, m: usize) -> Option<Coefficients<F>> {
        let field = self.0;
        let degree = (f.len() - 1) / m;
        let inverse_of_m = [field.inv(&field.small(m as i64))];
        let mut g = vec![field.zero(); degree];
        g.push(field.one());
        for _ in 0..=degree {
            let lower_power = (2..m).fold(g.clone(), |power, _| self.mul(&power, &g));
            let error = self.sub(f.clone(), &self.mul(&lower_power, &g));
            if error.is_empty() {
                return Some(g);
            }
            let step = self.divide(error, &lower_power).quotient;
            if step.is_empty() || step.len() > degree {
                return None;
            }
            g = self.add_product(g, &step, &inverse_of_m);
        }
        None
    }
}
