//! Hensel lifting along a line: f(x, a + t (b - a)) as a series in t whose coefficients are polynomials in x.

use itertools::Itertools;

use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::linalg::{Dense, FiniteField};
use crate::poly::zippel::Progression;
use crate::poly::{Simplex, Terms, Univariate};

type Series<E> = Vec<Vec<E>>;

/// A polynomial with exponent vectors as keys, and the point a where its factors in x are known.
pub struct Lifting<'a, F: FiniteField> {
    pub field: &'a F,
    pub f: &'a Terms<F::Elem>,
    pub main: usize,
    pub base: &'a [F::Elem],
    /// One axis, of the total degree of f in the other variables.
    pub line: &'a Simplex,
    pub cx: &'a Context,
}

struct Split<E> {
    /// Monic in x.
    factor: Series<E>,
    cofactor: Series<E>,
}

impl<F: FiniteField> Lifting<'_, F> {
    fn restrict(&self, end: &[F::Elem], rng: &mut Rng) -> Result<Series<F::Elem>> {
        let field = self.field;
        let nodes = field.random_nodes(self.line.degree + 1, rng);
        let image = |t: &F::Elem| {
            let point = self
                .base
                .iter()
                .zip(end)
                .map(|(a, b)| field.add(a, &field.mul(t, &field.sub(b, a))))
                .collect_vec();
            Ok(Progression::single(&point)
                .images(field, self.f, self.main)?
                .remove(0))
        };
        let mut series: Series<F::Elem> = nodes.iter().map(image).collect::<Result<_>>()?;
        self.line.interpolate(field, &[nodes], &mut series);
        Ok(series
            .into_iter()
            .map(|c| Univariate(field).trim(c))
            .collect())
    }

    fn lift(
        &self,
        f: &Series<F::Elem>,
        start: &[F::Elem],
        precision: usize,
    ) -> Result<Split<F::Elem>> {
        let ring = Univariate(self.field);
        let (mut u, mut w) = (
            vec![start.to_vec()],
            vec![ring.divide(f[0].clone(), start).quotient],
        );
        let inverse = ring.inverse_modulo(&w[0], start).lucky()?;
        for k in 1..precision {
            self.cx.check()?;
            let known = (1..k).fold(vec![], |sum, i| ring.add_product(sum, &u[i], &w[k - i]));
            let error = ring.sub(f.get(k).cloned().unwrap_or_default(), &known);
            u.push(ring.rem(ring.mul(&error, &inverse), start));
            w.push(
                ring.divide(ring.sub(error, &ring.mul(&u[k], &w[0])), start)
                    .quotient,
            );
        }
        Ok(Split {
            factor: u,
            cofactor: w,
        })
    }

    /// The factor that is `start` at a, evaluated at b and scaled to the leading coefficient of f.
    /// Unlucky if `start` does not come from a polynomial factor.
    pub fn factor_at(
        &self,
        start: &[F::Elem],
        end: &[F::Elem],
        rng: &mut Rng,
    ) -> Result<Vec<F::Elem>> {
        let (ring, degree) = (Univariate(self.field), self.line.degree);
        let f = self.restrict(end, rng)?;
        let u = self.lift(&f, start, degree + 2)?.factor;
        let lead = f
            .iter()
            .map(|c| c.get(f[0].len() - 1).copied().unwrap_or(self.field.zero()))
            .collect_vec();
        let add_order = |sum, k: usize| {
            (0..=k.min(degree)).fold(sum, |sum, i| ring.add_product(sum, &lead[i..=i], &u[k - i]))
        };
        add_order(vec![], degree + 1).is_empty().lucky()?;
        Ok((0..=degree).fold(vec![], add_order))
    }

    /// Multiplies together those factors at a that belong to one factor of f.
    ///
    /// For a true factor g, f g_x / g is a polynomial, so the high orders of the series f u_x / u cancel over the
    /// factors u of g: a linear condition, whose solutions are the sets sought.
    pub fn recombine(
        &self,
        factors: &[Vec<F::Elem>],
        extra_orders: usize,
        rng: &mut Rng,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let (field, ring, degree) = (self.field, Univariate(self.field), self.line.degree);
        let mut end = field.random_vector(self.base.len(), rng);
        end[self.main] = field.one();
        let (f, precision) = (self.restrict(&end, rng)?, degree + 1 + extra_orders);
        let samples = field.random_vector(factors.len(), rng);
        let mut entries = Vec::new();
        for start in factors {
            let Split { factor, cofactor } = self.lift(&f, start, precision)?;
            for x in &samples {
                let slope = factor
                    .iter()
                    .map(|c| ring.evaluate(&ring.derivative(c), x))
                    .collect_vec();
                let mut product = ring.mul(
                    &slope,
                    &cofactor.iter().map(|c| ring.evaluate(c, x)).collect_vec(),
                );
                product.resize(precision, field.zero());
                entries.extend_from_slice(&product[degree + 1..]);
            }
        }
        let sets = Dense {
            rows: factors.len(),
            columns: samples.len() * extra_orders,
            entries,
        }
        .transpose()
        .kernel(field);
        let in_one_set = |j| {
            (0..sets.rows)
                .map(|i| sets[(i, j)])
                .filter(|c| !field.is_zero(c))
                .eq([field.one()])
        };
        (0..factors.len()).all(in_one_set).lucky()?;
        let members = |i: usize| {
            factors
                .iter()
                .zip(sets.row(i))
                .filter(|(_, c)| !field.is_zero(c))
        };
        Ok((0..sets.rows)
            .map(|i| members(i).fold(vec![field.one()], |product, (u, _)| ring.mul(&product, u)))
            .collect())
    }
}
