//! Whether an equation vanishes on a parametrization: at random points, or by a proof.
//!
//! The composite is the equation with the forms in place of its variables. Over QQ it is proved to
//! be zero modulo primes whose product exceeds its coefficients.

use itertools::Itertools;
use rayon::prelude::*;

use super::moving_planes::MovingPlanes;
use super::options::Rigour;
use super::parametrization::Parametrization;
use super::trials::{Bounds, PRIME_BITS, Trials};
use crate::algebra::determinant::lines;
use crate::arith::{Domain, Finite, Ground, PrimeField, over_field, primes};
use crate::context::{Context, Progress, Rng};
use crate::error::{Error, Lucky, Result};
use crate::linalg::{Dense, FiniteField, Vectors};
use crate::poly::Poly;

/// Up to this degree of the equation, exact substitution is faster than a proof modulo primes.
const SUBSTITUTION_DEGREE: usize = 4;

impl Parametrization {
    /// Whether a homogeneous equation with integer coefficients vanishes on the image.
    pub(super) fn satisfies(
        &self,
        equation: &Poly,
        rigour: Rigour,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let bounds = Bounds::of_composite(equation, Bounds::of_each(&self.forms));
        if rigour == Rigour::RandomPoints
            && let Some(trials) = Trials::plan(self.ground(), bounds, rng)
        {
            return trials.all_pass(rng, |working, rng| {
                cx.check()?;
                over_field!(working, |field| self
                    .vanishes_somewhere(field, equation, rng))
            });
        }
        if equation.total_degree() > SUBSTITUTION_DEGREE {
            match self.ground() {
                Ground::Rational => return self.vanishes_modulo_primes(equation, bounds, rng, cx),
                Ground::Modular(field) if self.is_determinant(&field, equation, rng, cx)? => {
                    return Ok(true);
                }
                Ground::Modular(_) => {}
            }
        }
        let composite = equation.substitute(self.forms[0].ring(), &self.forms, cx)?;
        Ok(composite.is_zero())
    }

    /// The forms at the point (s, 1, u, 1).
    fn image_of<F: FiniteField>(&self, field: &F, s: F::Elem, u: F::Elem) -> Result<Vec<F::Elem>> {
        let point = [s, field.one(), u, field.one()];
        let values = self.forms.iter().map(|f| f.evaluate(field, &point));
        values.collect()
    }

    fn vanishes_somewhere<F: FiniteField>(
        &self,
        field: &F,
        equation: &Poly,
        rng: &mut Rng,
    ) -> Result<bool> {
        let image = self.image_of(field, field.random(rng), field.random(rng))?;
        Ok(field.is_zero(&equation.evaluate(field, &image)?))
    }

    /// A proof over QQ, for a composite within `bounds`.
    fn vanishes_modulo_primes(
        &self,
        equation: &Poly,
        bounds: Bounds,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let total = (bounds.bits as usize + 1) / PRIME_BITS + 1;
        let mut fields = primes::distinct_fields(rng.fork());
        let mut done = 0;
        while done < total {
            cx.report(Progress {
                unit: "primes of the proof",
                done,
                total: Some(total),
            });
            let count = (total - done).min(rayon::current_num_threads());
            let batch = fields.by_ref().take(count).map(|field| (field, rng.fork()));
            let verdicts = batch.collect_vec().into_par_iter().map(|(field, mut rng)| {
                Ok(self.is_determinant(&field, equation, &mut rng, cx)?
                    || self.vanishes_on_grid(&field, equation, &mut rng, cx)?)
            });
            for verdict in verdicts.collect::<Vec<Result<bool>>>() {
                match verdict {
                    Ok(true) => done += 1,
                    Err(Error::Unlucky) => {}
                    refuted_or_stopped => return refuted_or_stopped,
                }
            }
        }
        Ok(true)
    }

    /// Whether the equation is, modulo a prime, the determinant of the moving planes, and so
    /// vanishes on the image. That takes no chances if its degree is the number of rows: then every
    /// line shows the whole determinant, and interpolation is exact.
    fn is_determinant(
        &self,
        field: &PrimeField,
        equation: &Poly,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        if self.check_size() != Ok(equation.total_degree()) {
            return Ok(false);
        }
        let ground = Ground::Modular(*field);
        let chart = self.chart_ring().over(ground);
        let determinant = match lines::equation(&MovingPlanes(self), &chart, rng.fork(), cx) {
            Err(Error::Unlucky) => return Ok(false),
            outcome => outcome?,
        };
        let ring = equation.ring().over(ground);
        let reduced = Poly::from_residues(&ring, &equation.modular(field)?);
        Ok(determinant.into_form(&ring)?.normalized() == reduced.normalized())
    }

    /// Whether the composite vanishes on a grid as large as its bidegree, which proves that it is
    /// zero modulo the prime. Unlucky if the last form vanishes at a node.
    fn vanishes_on_grid(
        &self,
        field: &PrimeField,
        equation: &Poly,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        let evaluator = Evaluator::new(field, equation);
        let [s_nodes, u_nodes] = self
            .bidegree
            .map(|d| field.random_nodes(d * evaluator.degree + 1, rng));
        let on_row = |&u: &u32| {
            cx.check()?;
            let mut points = Vec::new();
            for &s in &s_nodes {
                let mut point = self.image_of(field, s, u)?;
                let w = point.pop().lucky()?;
                field.scale(&mut point, &field.quotient(&1, &w).lucky()?);
                points.push(point);
            }
            Ok(evaluator.values(&points).iter().all(|&value| value == 0))
        };
        let rows = u_nodes.par_iter().map(on_row);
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
