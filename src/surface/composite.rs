//! Whether an equation vanishes on polynomials: at random points, or by a proof.
//!
//! The composite is the equation with the polynomials in place of its variables. Over QQ it is
//! proved to be zero modulo primes whose product exceeds its coefficients.

use itertools::Itertools;
use rayon::prelude::*;

use super::options::Rigour;
use super::trials::{Bounds, PRIME_BITS, Trials};
use crate::arith::{Domain, Finite, Ground, PrimeField, over_field, primes};
use crate::context::{Context, Progress, Rng};
use crate::error::{Error, Lucky, Result};
use crate::linalg::{Dense, FiniteField, Vectors};
use crate::poly::Poly;

/// Up to this degree of the equation, exact substitution is faster than a proof modulo primes.
const SUBSTITUTION_DEGREE: usize = 4;
/// With more points of the grid than this for each term, the composite's summands are so sparse
/// that exact substitution is again faster.
const POINTS_PER_TERM: usize = 200;

/// The polynomials times the common denominator of their coefficients.
pub(super) fn with_integer_coefficients(polynomials: &[Poly]) -> Result<Vec<Poly>> {
    let scale = Poly::common_denominator(polynomials).into();
    polynomials.iter().map(|f| f.scale(&scale)).collect()
}

/// A homogeneous equation at the homogeneous coordinates of a map, all with integer coefficients.
pub(super) struct Composite<'a> {
    pub equation: &'a Poly,
    pub coordinates: &'a [Poly],
    /// May know a quicker proof that the composite is zero modulo a prime.
    pub shortcut: &'a (dyn Fn(&PrimeField, &mut Rng) -> Result<bool> + Sync),
    pub cx: &'a Context,
}

impl Composite<'_> {
    pub fn is_zero(&self, rigour: Rigour, rng: &mut Rng) -> Result<bool> {
        let ring = self.coordinates[0].ring();
        let bounds = Bounds::of_composite(self.equation, Bounds::of_each(self.coordinates));
        if rigour == Rigour::RandomPoints
            && let Some(trials) = Trials::plan(ring.ground(), bounds, rng)
        {
            return trials.all_pass(rng, |working, rng| {
                over_field!(working, |field| self.vanishes_somewhere(field, rng))
            });
        }
        let _method = self.cx.announce("proving the equation");
        if self.equation.total_degree() > SUBSTITUTION_DEGREE {
            let grid = self.grid_shape();
            let points = grid
                .iter()
                .fold(1, |points: usize, &n| points.saturating_mul(n));
            match ring.ground() {
                Ground::Rational if points <= POINTS_PER_TERM * self.equation.len() => {
                    return self.vanishes_modulo_primes(&grid, bounds, rng);
                }
                Ground::Modular(field) if (self.shortcut)(&field, rng)? => return Ok(true),
                _ => {}
            }
        }
        let composite = self.equation.substitute(ring, self.coordinates, self.cx)?;
        Ok(composite.is_zero())
    }

    fn image_of<F: FiniteField>(&self, field: &F, point: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let values = self.coordinates.iter().map(|f| f.evaluate(field, point));
        values.collect()
    }

    fn vanishes_somewhere<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Result<bool> {
        self.cx.check()?;
        let point = field.random_vector(self.coordinates[0].ring().variables(), rng);
        let value = self
            .equation
            .evaluate(field, &self.image_of(field, &point)?)?;
        Ok(field.is_zero(&value))
    }

    /// For each variable, one more than a bound on the degree of the composite in it.
    fn grid_shape(&self) -> Vec<usize> {
        let nodes = |variable: usize| {
            let degrees = self
                .coordinates
                .iter()
                .map(|f| f.degree_in(variable) as usize);
            let degrees = degrees.collect_vec();
            let of_terms = self.equation.entries().map(|(exponents, _)| {
                let parts = exponents.iter().zip(&degrees).map(|(&e, d)| e as usize * d);
                parts.sum::<usize>()
            });
            of_terms.max().unwrap_or(0) + 1
        };
        (0..self.coordinates[0].ring().variables())
            .map(nodes)
            .collect()
    }

    /// A proof over QQ, for a composite within `bounds`.
    fn vanishes_modulo_primes(
        &self,
        grid: &[usize],
        bounds: Bounds,
        rng: &mut Rng,
    ) -> Result<bool> {
        let total = (bounds.bits as usize + 1) / PRIME_BITS + 1;
        let mut fields = primes::distinct_fields(rng.fork());
        let mut done = 0;
        while done < total {
            let count = (total - done).min(rayon::current_num_threads());
            let batch = fields.by_ref().take(count).map(|field| (field, rng.fork()));
            let verdicts = batch.collect_vec().into_par_iter().map(|(field, mut rng)| {
                Ok((self.shortcut)(&field, &mut rng)?
                    || self.vanishes_on_grid(&field, grid, &mut rng)?)
            });
            for verdict in verdicts.collect::<Vec<Result<bool>>>() {
                match verdict {
                    Ok(true) => done += 1,
                    Err(Error::Unlucky) => {}
                    refuted_or_stopped => return refuted_or_stopped,
                }
            }
            self.cx.report(Progress {
                unit: "primes",
                done,
                total: Some(total),
            });
        }
        Ok(true)
    }

    /// Whether the composite vanishes on a grid larger than its degrees, which proves that it is
    /// zero modulo the prime. Unlucky if the last coordinate vanishes at a node.
    fn vanishes_on_grid(&self, field: &PrimeField, grid: &[usize], rng: &mut Rng) -> Result<bool> {
        let evaluator = Evaluator::new(field, self.equation);
        let nodes = grid
            .iter()
            .map(|&n| field.random_nodes(n, rng))
            .collect_vec();
        // The grid is evaluated in rows along its longest side.
        let along = grid.iter().position_max().unwrap_or(0);
        let on_row = |mut point: Vec<u32>| {
            self.cx.check()?;
            let mut images = Vec::new();
            for &node in &nodes[along] {
                point[along] = node;
                let mut image = self.image_of(field, &point)?;
                let w = image.pop().lucky()?;
                field.scale(&mut image, &field.quotient(&1, &w).lucky()?);
                images.push(image);
            }
            Ok(evaluator.values(&images).iter().all(|&value| value == 0))
        };
        let mut sides = nodes.clone();
        sides[along].truncate(1);
        let starts = sides.into_iter().multi_cartesian_product().collect_vec();
        let rows = starts.into_par_iter().map(on_row);
        rows.try_reduce(|| true, |a, b| Ok(a && b))
    }
}

/// A homogeneous polynomial, arranged to be evaluated at many affine points as one vector.
struct Evaluator<'a> {
    field: &'a PrimeField,
    degree: usize,
    /// The last affine variable.
    inner: usize,
    /// Exponents and coefficients, sorted so that terms which differ in `inner` alone are adjacent.
    terms: Vec<(Vec<u32>, u32)>,
}

impl<'a> Evaluator<'a> {
    fn new(field: &'a PrimeField, form: &Poly) -> Self {
        let terms = form.entries().map(|(e, c)| (e, field.integer(c)));
        Self {
            field,
            degree: form.total_degree(),
            inner: form.ring().variables() - 2,
            terms: terms.sorted().collect(),
        }
    }

    /// Row e holds the e-th power of one coordinate of each point.
    fn powers(&self, points: &[Vec<u32>], variable: usize) -> Dense<u32> {
        let of_point = |point: &Vec<u32>| self.field.powers(&point[variable], self.degree);
        let powers = points.iter().map(of_point).collect_vec();
        Dense::from_fn(self.degree + 1, points.len(), |e, k| powers[k][e])
    }

    fn values(&self, points: &[Vec<u32>]) -> Vec<u32> {
        let field = self.field;
        let inner = self.inner;
        let powers = (0..=inner).map(|v| self.powers(points, v)).collect_vec();
        let mut sums = vec![0; points.len()];
        for run in self
            .terms
            .chunk_by(|(a, _), (b, _)| a[..inner] == b[..inner])
        {
            // A polynomial in the inner variable, times the monomial that its terms share.
            let mut values = vec![0; points.len()];
            for (exponents, c) in run {
                field.axpy(&mut values, c, powers[inner].row(exponents[inner] as usize));
            }
            let (shared, _) = &run[0];
            for (table, &exponent) in powers[..inner].iter().zip(shared) {
                for (value, power) in values.iter_mut().zip(table.row(exponent as usize)) {
                    *value = field.mul(value, power);
                }
            }
            field.axpy(&mut sums, &1, &values);
        }
        sums
    }
}
