//! Hensel lifting along a line.
//!
//! On the line from a point a to a point b, f(x, a + t (b - a)) is a polynomial in x and t. Lifting
//! the factors of f(x, a) there shows which belong to one factor of f, and gives its value at b.

use itertools::Itertools;

use super::series::{Hensel, Series, Split};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::linalg::{Dense, FiniteField};
use crate::poly::zippel::Progression;
use crate::poly::{Simplex, Terms, Univariate};

/// A polynomial, and the point where its factors in x are known.
pub struct Lifting<'a, F: FiniteField> {
    pub field: &'a F,
    /// With exponent vectors as keys.
    pub f: &'a Terms<F::Elem>,
    /// The position of x.
    pub main: usize,
    /// The point a, with 1 for x.
    pub base: &'a [F::Elem],
    /// One axis, of the total degree of f in the other variables.
    pub line: &'a Simplex,
    pub cx: &'a Context,
}

impl<F: FiniteField> Lifting<'_, F> {
    /// f on the line to `end`, by interpolation in t.
    fn restrict(&self, end: &[F::Elem], rng: &mut Rng) -> Result<Series<F::Elem>> {
        let field = self.field;
        let direction = end.iter().zip(self.base).map(|(b, a)| field.sub(b, a));
        let direction = direction.collect_vec();
        let nodes = field.random_nodes(self.line.degree + 1, rng);
        let mut series = Vec::new();
        for t in &nodes {
            let mut point = self.base.to_vec();
            field.axpy(&mut point, t, &direction);
            series.extend(Progression::single(&point).images(field, self.f, self.main)?);
        }
        self.line.interpolate(field, &[nodes], &mut series);
        let ring = Univariate(field);
        Ok(series.into_iter().map(|c| ring.trim(c)).collect())
    }

    /// The arithmetic of series over the same field.
    pub fn hensel(&self) -> Hensel<'_, F> {
        Hensel {
            field: self.field,
            cx: self.cx,
        }
    }

    /// The factors that are `starts` at a, evaluated at `end` and scaled to the leading coefficient
    /// of f. Unlucky if a start does not come from a polynomial factor.
    pub fn factors_at(
        &self,
        starts: &[Vec<F::Elem>],
        end: &[F::Elem],
        rng: &mut Rng,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let ring = Univariate(self.field);
        let one = [self.field.one()];
        let mut values = Vec::new();
        for factor in self.hensel().factors(&self.restrict(end, rng)?, starts)? {
            let orders = factor.iter();
            let value = orders.fold(vec![], |sum, order| ring.add_product(sum, &one, order));
            (value.len() == factor[0].len()).lucky()?;
            values.push(value);
        }
        Ok(values)
    }

    /// Multiplies together those factors at a that belong to one factor of f.
    ///
    /// For a true factor g, f g_x / g is a polynomial, so the high orders of the series f u_x / u
    /// cancel over the factors u of g: a linear condition, whose solutions are the sets sought
    /// (Bostan, Lecerf, Salvy, Schost and Wiebelt, 2004).
    pub fn recombine(
        &self,
        factors: &[Vec<F::Elem>],
        extra_orders: usize,
        rng: &mut Rng,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let field = self.field;
        let mut end = field.random_vector(self.base.len(), rng);
        end[self.main] = field.one();
        let f = self.restrict(&end, rng)?;
        let first_high_order = self.line.degree + 1;
        let samples = field.random_vector(factors.len(), rng);
        let mut entries = Vec::new();
        for start in factors {
            let split = self
                .hensel()
                .lift(&f, start, first_high_order + extra_orders)?;
            for x in &samples {
                entries.extend(&self.logarithmic_derivative(&split, x)[first_high_order..]);
            }
        }
        let high_orders = Dense {
            rows: factors.len(),
            columns: samples.len() * extra_orders,
            entries,
        };
        self.products(factors, &high_orders.transpose().kernel(field))
    }

    /// f u_x / u = u_x w at a value of x, as a series in t of the precision of the split.
    fn logarithmic_derivative(&self, split: &Split<F::Elem>, x: &F::Elem) -> Vec<F::Elem> {
        let ring = Univariate(self.field);
        let slope = split.factor.iter().map(|c| ring.derivative(c));
        let slope = slope.map(|c| ring.evaluate(&c, x)).collect_vec();
        let cofactor = split.cofactor.iter().map(|c| ring.evaluate(c, x));
        let mut product = ring.mul(&slope, &cofactor.collect_vec());
        product.resize(split.factor.len(), self.field.zero());
        product
    }

    /// The product of each set of factors. Unlucky unless the rows of `sets` mark a partition.
    fn products(
        &self,
        factors: &[Vec<F::Elem>],
        sets: &Dense<F::Elem>,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let field = self.field;
        let mut products = vec![vec![field.one()]; sets.rows];
        for (j, factor) in factors.iter().enumerate() {
            let owners = (0..sets.rows).filter(|&i| !field.is_zero(&sets[(i, j)]));
            let owner = owners.exactly_one().ok().lucky()?;
            (sets[(owner, j)] == field.one()).lucky()?;
            products[owner] = Univariate(field).mul(&products[owner], factor);
        }
        Ok(products)
    }
}
