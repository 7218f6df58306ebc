//! Hensel lifting in two variables.
//!
//! A polynomial f(x, t) is a series in t whose coefficients are polynomials in x. A coprime
//! splitting of f(x, 0) extends to this series in one way only. So if it comes from true factors of
//! f, the lift gives those factors, made monic in x.

use itertools::Itertools;

use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::linalg::FiniteField;
use crate::poly::Univariate;

/// Entry k is the polynomial in x at t^k.
pub type Series<E> = Vec<Vec<E>>;

/// Two series whose product is a third.
pub struct Split<E> {
    /// Monic in x.
    pub factor: Series<E>,
    pub cofactor: Series<E>,
}

/// Series over one finite field.
pub struct Hensel<'a, F> {
    pub field: &'a F,
    pub cx: &'a Context,
}

impl<F: FiniteField> Hensel<'_, F> {
    /// f = u w modulo t^precision, with u_0 = `start`. Each order k solves u_k w_0 + w_k u_0 =
    /// what the lower orders leave of f_k.
    pub fn lift(
        &self,
        f: &Series<F::Elem>,
        start: &[F::Elem],
        precision: usize,
    ) -> Result<Split<F::Elem>> {
        let ring = Univariate(self.field);
        let mut u = vec![start.to_vec()];
        let mut w = vec![ring.exact_quotient(f[0].clone(), start).lucky()?];
        let inverse = ring.inverse_modulo(&w[0], start).lucky()?;
        for k in 1..precision {
            self.cx.check()?;
            let mut known = Vec::new();
            for i in 1..k {
                known = ring.add_product(known, &u[i], &w[k - i]);
            }
            let error = ring.sub(f.get(k).cloned().unwrap_or_default(), &known);
            u.push(ring.rem(ring.mul(&error, &inverse), start));
            let left = ring.sub(error, &ring.mul(&u[k], &w[0]));
            w.push(ring.divide(left, start).quotient);
        }
        Ok(Split {
            factor: u,
            cofactor: w,
        })
    }

    /// The factors of the polynomial f that are the monic `starts` at t = 0, each scaled to the
    /// leading coefficient of f. Unlucky if a start does not come from a polynomial factor.
    pub fn factors(
        &self,
        f: &Series<F::Elem>,
        starts: &[Vec<F::Elem>],
    ) -> Result<Vec<Series<F::Elem>>> {
        let top = f[0].len() - 1;
        let lead = f.iter().map(|c| c.get(top).copied());
        let lead = lead.map(|c| c.unwrap_or(self.field.zero())).collect_vec();
        // A true factor, so scaled, has no higher degree in t than f. One more order tests that.
        let precision = f.len() + 1;
        let mut factors = Vec::new();
        for monic in self.lift_all(f, starts, precision)? {
            let mut factor = self.scaled(&monic, &lead);
            factor.pop().lucky()?.is_empty().lucky()?;
            factors.push(factor);
        }
        Ok(factors)
    }

    /// The monic lifts of some factors of f(x, 0). Their product is lifted first, and then halved.
    fn lift_all(
        &self,
        f: &Series<F::Elem>,
        starts: &[Vec<F::Elem>],
        precision: usize,
    ) -> Result<Vec<Series<F::Elem>>> {
        let together = self.lift(f, &self.product(starts), precision)?.factor;
        let mut pending = vec![(together, starts)];
        let mut lifts = Vec::new();
        while let Some((series, starts)) = pending.pop() {
            if starts.len() == 1 {
                lifts.push(series);
                continue;
            }
            let (first, second) = starts.split_at(starts.len() / 2);
            let split = self.lift(&series, &self.product(first), precision)?;
            pending.extend([(split.cofactor, second), (split.factor, first)]);
        }
        Ok(lifts)
    }

    fn product(&self, factors: &[Vec<F::Elem>]) -> Vec<F::Elem> {
        let ring = Univariate(self.field);
        let one = vec![self.field.one()];
        factors.iter().fold(one, |product, u| ring.mul(&product, u))
    }

    /// The product with a polynomial in t, to the precision of the series.
    fn scaled(&self, series: &Series<F::Elem>, multiplier: &[F::Elem]) -> Series<F::Elem> {
        let ring = Univariate(self.field);
        let mut product = vec![Vec::new(); series.len()];
        for (shift, c) in multiplier.iter().enumerate() {
            if !self.field.is_zero(c) {
                for (sum, order) in product[shift..].iter_mut().zip(series) {
                    *sum = ring.add_product(std::mem::take(sum), &[*c], order);
                }
            }
        }
        product
    }

    /// f(x, t + a), by Horner's rule once for each order.
    pub fn shifted(&self, mut f: Series<F::Elem>, a: &F::Elem) -> Series<F::Elem> {
        let width = f.iter().map(Vec::len).max().unwrap_or(0);
        for order in &mut f {
            order.resize(width, self.field.zero());
        }
        for finished in 0..f.len() {
            for k in (finished + 1..f.len()).rev() {
                let (lower, higher) = f.split_at_mut(k);
                self.field.axpy(&mut lower[k - 1], a, &higher[0]);
            }
        }
        let ring = Univariate(self.field);
        f.into_iter().map(|order| ring.trim(order)).collect()
    }
}
