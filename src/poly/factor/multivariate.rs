//! Splits a squarefree polynomial that is primitive and separable in a main variable.
//!
//! Its factors are found at one point, and lifted from there, all but the largest. The factors at
//! the point refine the true ones, so if the lifts divide f, they and the quotient are irreducible.

use itertools::Itertools;

use super::finite::{DEGREE, DistinctDegrees};
use super::integral::{Integral, reduce};
use super::line::Lifting;
use super::residues::Schoolbook;
use super::stages::Stages;
use super::zassenhaus::integer_factors;
use crate::arith::{BigInt, Domain, Ground, Integers, PrimeField, WorkingField, over_field};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::limits;
use crate::linalg::FiniteField;
use crate::poly::gcd::images::{residues, roomy_field};
use crate::poly::gcd::sparse::Sparse;
use crate::poly::zippel::Progression;
use crate::poly::{Layout, Poly, Simplex, Terms, Univariate};

/// Each attempt has more room for its random choices than the last.
const ATTEMPTS: usize = 16;
/// The first integer point has coordinates up to this size, which keeps the coefficients short.
const FIRST_RANGE: i64 = 32;
/// So many attempts stay in the prime field, whose arithmetic is far faster than an extension's.
const PRIME_ATTEMPTS: usize = 2;
/// That needs this many elements for each term and each degree, so that few choices are bad.
const ELEMENTS_PER_TERM: usize = 4;
/// And at least this many in all.
const LEAST_PRIME: usize = 1_000;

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
        match f.ring().ground() {
            Ground::Rational => splitter.over_rationals(&mut rng),
            Ground::Modular(_) => splitter.over_prime_field(&mut rng),
        }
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

        let mut at_point = integer_factors(&image, rng, self.cx)?;
        remove_largest(&mut at_point);
        if at_point.is_empty() {
            return Ok(vec![self.f.clone()]);
        }
        let mut factors = Poly::lift_lex(ring, rng.fork(), self.cx, |prime| {
            (reduce(prime, &image).len() == image.len()).lucky()?;
            self.modular_factors(prime, &point, &at_point)
        })?;
        let product = Poly::product(ring, &factors, self.cx)?;
        let last = self.f.exact_quotient(&product, self.cx)?.lucky()?;
        factors.push(last.normalized());
        let has_main = |g: &Poly| g.degree_in(self.main) > 0;
        factors.iter().all(has_main).then_some(factors).lucky()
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
        let needed = ELEMENTS_PER_TERM * self.f.len().max(self.f.total_degree());
        if self.attempt < PRIME_ATTEMPTS && prime.modulus() as usize > needed.max(LEAST_PRIME) {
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
        let modulus = Univariate(field).monic(image);
        let residues = Schoolbook { field, modulus };
        let images = DistinctDegrees::of(residues, self.cx)?.split(rng, self.cx)?;
        // The total degree is enough orders in large characteristic; small ones may need more.
        let orders = self.f.total_degree().min(2 * self.line.degree) + 2;
        let mut starts = match images.len() {
            1 => images,
            _ => lifting.recombine(&images, orders * (self.attempt + 1), rng)?,
        };
        remove_largest(&mut starts);
        let mut factors = Vec::new();
        let mut last = f.monic(field);
        if !starts.is_empty() {
            factors = self.interpolate(&lifting, &starts, rng)?;
        }
        for factor in &factors {
            let quotient = last.exact_quotient(field, factor, &Layout::lex(f.width), self.cx)?;
            last = quotient.lucky()?;
        }
        factors.push(last);
        let has_main = |g: &Terms<F::Elem>| g.column(self.main).any(|exponent| exponent > 0);
        factors.iter().all(has_main).lucky()?;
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
        // The base point may be special, so the lifting by stages starts from a random one.
        let mut anchor = field.random_vector(lifting.f.width, rng);
        anchor[main] = field.one();
        let at_anchor = lifting.factors_at(starts, &anchor, rng)?;
        let stages = Stages {
            hensel: lifting.hensel(),
            main,
            anchor: &anchor,
        };
        let mut factors = Vec::new();
        for multiple in stages.run(lifting.f, &at_anchor, rng)? {
            (!multiple.is_empty()).lucky()?;
            factors.push(Sparse { field, cx }.primitive_part(&multiple, main, rng)?);
        }
        Ok(factors)
    }
}

/// Drops a polynomial of the highest degree. Division gives its factor more cheaply than lifting.
fn remove_largest<C>(factors: &mut Vec<Vec<C>>) {
    if let Some(largest) = factors.iter().position_max_by_key(|g| g.len()) {
        factors.swap_remove(largest);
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
