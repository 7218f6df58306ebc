//! Sparse Hensel lifting, one variable after another (Chen and Monagan 2020).
//!
//! The factors are known when all variables but x are at a random anchor. A monomial that is absent
//! while the next variable is at its anchor is taken to be absent for good. So to free that
//! variable, a few lifts in two variables are enough, at points of the variables that are free
//! already. The points are in geometric progression, and Vandermonde systems give the coefficients.
//!
//! Keys are exponent vectors. Every factor is scaled to the leading coefficient of f.

use itertools::{Itertools, izip};

use super::series::{Hensel, Series};
use crate::context::Rng;
use crate::error::{Lucky, Result, retry};
use crate::linalg::FiniteField;
use crate::poly::gcd::images::from_dense;
use crate::poly::zippel::{Progression, Vandermonde, with_entry};
use crate::poly::{Layout, Terms, Univariate};

/// How often a progression is drawn again because two monomials collide, or two factors do.
const DRAWS: usize = 6;

/// The lifting of factors of one polynomial from one point.
pub struct Stages<'a, F: FiniteField> {
    pub hensel: Hensel<'a, F>,
    /// The position of x.
    pub main: usize,
    pub anchor: &'a [F::Elem],
}

/// The terms of a factor that have one power of x.
struct Slice<E> {
    factor: usize,
    power: usize,
    terms: Terms<E>,
    system: Vandermonde<E>,
}

impl<F: FiniteField> Stages<'_, F> {
    /// Probably the factors of f that are `at_anchor` there.
    pub fn run(
        &self,
        f: &Terms<F::Elem>,
        at_anchor: &[Vec<F::Elem>],
        rng: &mut Rng,
    ) -> Result<Vec<Terms<F::Elem>>> {
        let field = self.hensel.field;
        let occurs = |&v: &usize| v != self.main && f.column(v).any(|exponent| exponent > 0);
        let variables = (0..f.width).filter(occurs).collect_vec();
        // f with more and more of the last variables at the anchor.
        let mut images = vec![f.clone()];
        for &variable in variables[1..].iter().rev() {
            images.push(self.anchored(&images[images.len() - 1], variable));
        }
        let sparse = |dense: &Vec<F::Elem>| from_dense(field, dense, f.width, self.main);
        let mut factors = at_anchor.iter().map(sparse).collect_vec();
        for (&variable, image) in variables.iter().zip(images.iter().rev()) {
            factors = retry(DRAWS, |_| self.free(image, &factors, variable, rng))?;
        }
        Ok(factors)
    }

    /// f with one more variable at its anchor.
    fn anchored(&self, f: &Terms<F::Elem>, variable: usize) -> Terms<F::Elem> {
        let field = self.hensel.field;
        let degree = f.column(variable).max().unwrap_or(0) as usize;
        let powers = field.powers(&self.anchor[variable], degree);
        let mut image = f.clone();
        let keys = image.keys.chunks_exact_mut(f.width);
        for (key, c) in keys.zip(&mut image.coefficients) {
            *c = field.mul(c, &powers[std::mem::take(&mut key[variable]) as usize]);
        }
        image.combine(field)
    }

    /// The factors of f, from those with `variable` at its anchor.
    fn free(
        &self,
        f: &Terms<F::Elem>,
        factors: &[Terms<F::Elem>],
        variable: usize,
        rng: &mut Rng,
    ) -> Result<Vec<Terms<F::Elem>>> {
        let field = self.hensel.field;
        let mut ratio = field.random_vector(f.width, rng);
        ratio[self.main] = field.one();
        ratio[variable] = field.one();
        let slices = self.slices(factors, &ratio)?;
        let points = Progression {
            start: ratio.clone(),
            ratio,
            count: slices.iter().map(|s| s.terms.len()).max().unwrap_or(0),
        };
        let lifts = self.lifts(f, factors, variable, &points)?;

        let mut freed = vec![Terms::new(f.width); factors.len()];
        for slice in slices {
            self.hensel.cx.check()?;
            for order in 0..lifts[0][slice.factor].len() {
                let at_points = lifts[..slice.terms.len()].iter();
                let entries = at_points.map(|lift| lift[slice.factor][order].get(slice.power));
                let values = entries.map(|c| c.copied().unwrap_or(field.zero()));
                let values = values.collect_vec();
                if values.iter().all(|value| field.is_zero(value)) {
                    continue;
                }
                let solution = slice.system.solve(field, &values);
                for ((key, _), c) in slice.terms.iter().zip(solution) {
                    freed[slice.factor].push(&with_entry(key, variable, order as i32), c);
                }
            }
        }
        Ok(freed.into_iter().map(|g| g.combine(field)).collect())
    }

    /// Unlucky if two monomials of one slice have the same value at the ratio.
    fn slices(&self, factors: &[Terms<F::Elem>], ratio: &[F::Elem]) -> Result<Vec<Slice<F::Elem>>> {
        let field = self.hensel.field;
        let layout = Layout::lex(ratio.len());
        let mut slices = Vec::new();
        for (factor, g) in factors.iter().enumerate() {
            let degree = g.column(self.main).max().lucky()? as usize;
            let mut by_power = vec![Terms::new(g.width); degree + 1];
            for (key, c) in g.iter() {
                by_power[key[self.main] as usize].push(key, *c);
            }
            for (power, terms) in by_power.into_iter().enumerate() {
                let nodes = terms.monomial_values(field, &layout, ratio).collect();
                slices.push(Slice {
                    factor,
                    power,
                    system: Vandermonde::new(field, nodes)?,
                    terms,
                });
            }
        }
        Ok(slices)
    }

    /// At each point, each factor as a polynomial in x and `variable`.
    fn lifts(
        &self,
        f: &Terms<F::Elem>,
        factors: &[Terms<F::Elem>],
        variable: usize,
        points: &Progression<F::Elem>,
    ) -> Result<Vec<Vec<Series<F::Elem>>>> {
        let hensel = &self.hensel;
        let field = hensel.field;
        let ring = Univariate(field);
        let mut starts = vec![Vec::new(); points.count];
        for g in factors {
            for (at_point, image) in starts.iter_mut().zip(points.images(field, g, self.main)?) {
                at_point.push(ring.monic(image));
            }
        }
        let there = self.anchor[variable];
        let back = field.neg(&there);
        let degree = f.column(self.main).max().lucky()? as usize;
        let mut lifts = Vec::new();
        for (plane, starts) in self.planes(f, variable, points).zip(starts) {
            let series = hensel.shifted(plane, &there);
            (series[0].len() == degree + 1).lucky()?;
            let lifted = hensel.factors(&series, &starts)?.into_iter();
            lifts.push(lifted.map(|g| hensel.shifted(g, &back)).collect());
        }
        Ok(lifts)
    }

    /// f at each point, as a polynomial in x and `variable`. A term costs one product a point.
    fn planes(
        &self,
        f: &Terms<F::Elem>,
        variable: usize,
        points: &Progression<F::Elem>,
    ) -> impl Iterator<Item = Series<F::Elem>> {
        let field = self.hensel.field;
        let layout = Layout::lex(f.width);
        let steps = f
            .monomial_values(field, &layout, &points.ratio)
            .collect_vec();
        let length = |v: usize| f.column(v).max().unwrap_or(0) as usize + 1;
        let empty = vec![vec![field.zero(); length(self.main)]; length(variable)];
        let mut values = f.coefficients.clone();
        (0..points.count).map(move |_| {
            let mut plane = empty.clone();
            for ((key, _), value, step) in izip!(f.iter(), &mut values, &steps) {
                *value = field.mul(value, step);
                let sum = &mut plane[key[variable] as usize][key[self.main] as usize];
                field.add_assign(sum, value);
            }
            plane
        })
    }
}
