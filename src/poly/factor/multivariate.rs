//! Splits a squarefree polynomial that is primitive and separable in a main variable.
//!
//! Its factors are found at one point, carried to any other point by Hensel lifting, and
//! interpolated sparsely. The factors at the point refine the true ones, so if their lifts multiply
//! to f they are irreducible.

use itertools::Itertools;

use super::finite::{DEGREE, DistinctDegrees};
use super::hensel::Lifting;
use super::integral::{Integral, reduce};
use super::zassenhaus::integer_factors;
use crate::arith::{BigInt, Domain, Ground, Integers, PrimeField, WorkingField, over_field};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::limits;
use crate::linalg::FiniteField;
use crate::poly::gcd::images::{degrees, from_dense, residues, roomy_field};
use crate::poly::gcd::sparse::Sparse;
use crate::poly::zippel::{Interpolation, Progression};
use crate::poly::{Poly, Simplex, Terms, Univariate};

/// Each attempt has more room for its random choices than the last.
const ATTEMPTS: usize = 16;
/// The first integer point has coordinates up to this size, which keeps the coefficients short.
const FIRST_RANGE: i64 = 32;

/// The irreducible factors of f, which is normalized.
pub fn split(f: &Poly, main: usize, cx: &Context) -> Result<Vec<Poly>> {
    let mut line_degree = 0;
    for (exponents, _) in f.entries() {
        let total: usize = exponents.iter().map(|&e| e as usize).sum();
        line_degree = line_degree.max(total - exponents[main] as usize);
    }
    DEGREE.admit(line_degree)?;
    limits::DENSE_DEGREE.admit(f.degree_in(main))?;
    let line = &Simplex::new(1, line_degree)?;
    let mut rng = cx.rng(f);
    retry(ATTEMPTS, |attempt| {
        let splitter = Splitter {
            f,
            main,
            line,
            attempt,
            cx,
        };
        let factors = match f.ring().ground() {
            Ground::Rational => splitter.over_rationals(&mut rng)?,
            Ground::Modular(_) => splitter.over_prime_field(&mut rng)?,
        };
        let is_proved = Poly::product(f.ring(), &factors, cx)? == *f;
        is_proved.then_some(factors).lucky()
    })
}

/// One attempt.
struct Splitter<'a> {
    f: &'a Poly,
    main: usize,
    /// One axis, of the total degree of f in the other variables.
    line: &'a Simplex,
    attempt: usize,
    cx: &'a Context,
}

impl Splitter<'_> {
    /// By Hilbert's irreducibility theorem most integer points keep the factors apart and whole.
    fn over_rationals(&self, rng: &mut Rng) -> Result<Vec<Poly>> {
        let ring = self.f.ring();
        let range = FIRST_RANGE << self.attempt;
        let coordinates = (0..ring.variables()).map(|_| BigInt::from(rng.i64(-range..=range)));
        let mut point = coordinates.collect_vec();
        point[self.main] = 1.into();
        let value = |c: &Poly| c.numerator().evaluate(&Integers, ring.layout(), &point);
        let coefficients = self.f.coefficients_in(self.main)?;
        let image = coefficients.iter().map(value).collect_vec();
        (!Integers.is_zero(&image[image.len() - 1])).lucky()?;

        let factors = integer_factors(&image, rng, self.cx)?;
        if factors.len() == 1 {
            return Ok(vec![self.f.clone()]);
        }
        Poly::lift_lex(ring, rng.fork(), self.cx, |prime| {
            (reduce(prime, &image).len() == image.len()).lucky()?;
            self.modular_factors(prime, &point, &factors)
        })
    }

    /// The images modulo a prime of the factors that are `at_point` at an integer point.
    fn modular_factors(
        &self,
        field: &PrimeField,
        point: &[BigInt],
        at_point: &[Integral],
    ) -> Result<Vec<Terms<u32>>> {
        let monic_image = |g: &Integral| Univariate(field).monic(reduce(field, g));
        let starts = at_point.iter().map(monic_image).collect_vec();
        let f = self.f.lex_image(field)?;
        let base = point.iter().map(|x| field.integer(x)).collect_vec();
        let lifting = self.lifting(field, &f, &base);
        self.interpolate(&lifting, &starts, &mut self.cx.rng(field))
    }

    fn over_prime_field(&self, rng: &mut Rng) -> Result<Vec<Poly>> {
        let seed = rng.u64(..);
        Poly::lift_lex(self.f.ring(), rng.fork(), self.cx, |prime| {
            over_field!(self.working_field(*prime)?, |field| {
                self.over_finite(field, &mut self.cx.rng(&seed))
            })
        })
    }

    /// A point is bad where the discriminant vanishes. Its degree is below twice the square of
    /// that of f, though it seldom has that many zeros.
    fn working_field(&self, prime: PrimeField) -> Result<WorkingField> {
        let degree = self.f.total_degree() as u64;
        if self.line.degree == 0 {
            Ok(WorkingField::Prime(prime))
        } else if self.attempt == 0 {
            roomy_field(prime, degree)
        } else {
            roomy_field(prime, 2 * degree * degree)
        }
    }

    /// The factors over the prime field, by way of those over `field`.
    fn over_finite<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Result<Vec<Terms<u32>>> {
        let f = self.f.lex_image(field)?;
        let mut base = field.random_vector(f.width, rng);
        base[self.main] = field.one();
        let mut images = Progression::single(&base).images(field, &f, self.main)?;
        let image = images.remove(0);
        DEGREE.admit(image.len() - 1)?;
        Univariate(field).is_squarefree(&image).lucky()?;

        let lifting = self.lifting(field, &f, &base);
        let mut starts = DistinctDegrees::of(field, &image, self.cx)?.split(field, rng, self.cx)?;
        if self.line.degree > 0 {
            // The total degree is enough orders in large characteristic; small ones may need more.
            let orders = self.f.total_degree().min(2 * self.line.degree) + 2;
            starts = lifting.recombine(&starts, orders * (self.attempt + 1), rng)?;
        }
        let factors = match starts.len() {
            1 => vec![f.monic(field)],
            _ => self.interpolate(&lifting, &starts, rng)?,
        };
        norms(field, factors, self.cx)
    }

    fn lifting<'a, F: FiniteField>(
        &'a self,
        field: &'a F,
        f: &'a Terms<F::Elem>,
        base: &'a [F::Elem],
    ) -> Lifting<'a, F> {
        Lifting {
            field,
            f,
            main: self.main,
            base,
            line: self.line,
            cx: self.cx,
        }
    }

    /// The monic factors of f that are `starts` at the base point.
    fn interpolate<F: FiniteField>(
        &self,
        lifting: &Lifting<F>,
        starts: &[Vec<F::Elem>],
        rng: &mut Rng,
    ) -> Result<Vec<Terms<F::Elem>>> {
        let Self { main, cx, .. } = *self;
        let field = lifting.field;
        let interpolation = Interpolation {
            field,
            main,
            bounds: &degrees(lifting.f),
            cx,
        };
        let mut factors = Vec::new();
        for start in starts {
            if self.line.degree == 0 {
                factors.push(from_dense(field, start, lifting.f.width, main));
                continue;
            }
            let seed = rng.u64(..);
            let multiple = interpolation.run(rng, |points| {
                let ends = points.points(field).into_iter();
                ends.map(|end| lifting.factor_at(start, &end, &mut Rng::with_seed(seed)))
                    .collect()
            })?;
            factors.push(Sparse { field, cx }.primitive_part(&multiple, main, rng)?);
        }
        Ok(factors)
    }
}

/// Multiplies together the monic factors that are conjugate over the prime field.
fn norms<F: FiniteField>(
    field: &F,
    mut factors: Vec<Terms<F::Elem>>,
    cx: &Context,
) -> Result<Vec<Terms<u32>>> {
    let mut norms = Vec::new();
    while let Some(mut conjugate) = factors.pop() {
        let mut norm = conjugate.clone();
        loop {
            conjugate = conjugate.map(field, |c| field.pow(c, field.characteristic()));
            let Some(position) = factors.iter().position(|g| *g == conjugate) else {
                break;
            };
            norm = norm.mul(field, &factors.swap_remove(position), cx)?;
        }
        norms.push(residues(field, &norm)?);
    }
    Ok(norms)
}
