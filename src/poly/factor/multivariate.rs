//! Splits a squarefree polynomial that is primitive and separable in a main variable.
//!
//! Its factors are found at one point, carried to any other point by Hensel lifting, and interpolated sparsely.
//! The factors at the point refine the true ones, so if their lifts multiply to f they are irreducible.

use itertools::Itertools;

use super::finite::irreducible_factors;
use super::hensel::Lifting;
use super::zassenhaus::{integer_factors, reduce};
use crate::arith::{BigInt, Domain, Ground, Integers, WorkingField, over_field};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::limits;
use crate::linalg::FiniteField;
use crate::poly::gcd::{Sparse, degrees, residues};
use crate::poly::zippel::{Interpolation, Progression};
use crate::poly::{Poly, Simplex, Terms, Univariate};

pub fn split(f: &Poly, main: usize, cx: &Context) -> Result<Vec<Poly>> {
    let other_degree = |(exponents, _): (Vec<u32>, _)| {
        exponents.iter().map(|&e| e as usize).sum::<usize>() - exponents[main] as usize
    };
    let line_degree = f.entries().map(other_degree).max().unwrap_or(0);
    limits::ENTRIES.admit(line_degree.saturating_mul(line_degree))?;
    let line = Simplex::new(1, line_degree)?;
    let (splitter, mut rng) = (Splitter { f, main, line, cx }, cx.rng(f));
    retry(16, |attempt| {
        let factors = match f.ring().ground() {
            Ground::Rational => splitter.over_rationals(attempt, &mut rng)?,
            Ground::Modular(_) => {
                let seed = rng.u64(..);
                let image = |working: &WorkingField| {
                    over_field!(working, |field| splitter.over_finite(
                        field,
                        attempt,
                        &mut cx.rng(&seed)
                    ))
                };
                Poly::lift_lex(f.ring(), rng.fork(), cx, image)?
            }
        };
        (Poly::product(f.ring(), &factors, cx)? == *f)
            .then_some(factors)
            .lucky()
    })
}

struct Splitter<'a> {
    f: &'a Poly,
    main: usize,
    line: Simplex,
    cx: &'a Context,
}

impl Splitter<'_> {
    /// By Hilbert's irreducibility theorem most integer points keep the factors apart and whole.
    fn over_rationals(&self, attempt: usize, rng: &mut Rng) -> Result<Vec<Poly>> {
        let (ring, range) = (self.f.ring(), 32i64 << attempt);
        let point = (0..ring.variables())
            .map(|v| {
                BigInt::from(if v == self.main {
                    1
                } else {
                    rng.i64(-range..=range)
                })
            })
            .collect_vec();
        let value = |c: &Poly| c.numerator().evaluate(&Integers, ring.layout(), &point);
        let image = self
            .f
            .coefficients_in(self.main)?
            .iter()
            .map(value)
            .collect_vec();
        (!Integers.is_zero(&image[image.len() - 1])).lucky()?;
        let factors = integer_factors(&image, rng, self.cx)?;
        if factors.len() == 1 {
            return Ok(vec![self.f.clone()]);
        }
        Poly::lift_lex(ring, rng.fork(), self.cx, |working| {
            let WorkingField::Prime(field) = working else {
                return None.lucky();
            };
            (reduce(field, &image).len() == image.len()).lucky()?;
            let starts = factors
                .iter()
                .map(|g| Univariate(field).monic(reduce(field, g)))
                .collect_vec();
            let (f, base) = (
                self.f.lex_image(field)?,
                point.iter().map(|x| field.integer(x)).collect_vec(),
            );
            self.interpolate(
                &self.lifting(field, &f, &base),
                &starts,
                &mut self.cx.rng(field),
            )
        })
    }

    /// Factors over the field, which may be an extension, and multiplies conjugates together.
    fn over_finite<F: FiniteField>(
        &self,
        field: &F,
        attempt: usize,
        rng: &mut Rng,
    ) -> Result<Vec<Terms<u32>>> {
        let (f, mut base) = (
            self.f.lex_image(field)?,
            field.random_vector(self.f.ring().variables(), rng),
        );
        base[self.main] = field.one();
        let image = Progression::single(&base)
            .images(field, &f, self.main)?
            .remove(0);
        Univariate(field).is_squarefree(&image).lucky()?;
        let lifting = self.lifting(field, &f, &base);
        let extra_orders = (self.f.total_degree().min(2 * self.line.degree) + 2) * (attempt + 1);
        let mut starts = irreducible_factors(field, &image, rng, self.cx)?;
        if self.line.degree > 0 {
            starts = lifting.recombine(&starts, extra_orders, rng)?;
        }
        let mut factors = if starts.len() == 1 {
            vec![f.monic(field)]
        } else {
            self.interpolate(&lifting, &starts, rng)?
        };
        let mut rational = Vec::new();
        while let Some(mut conjugate) = factors.pop() {
            let mut norm = conjugate.clone();
            loop {
                conjugate = conjugate.map(field, |c| field.pow(c, field.characteristic()));
                let Some(position) = factors.iter().position(|g| *g == conjugate) else {
                    break;
                };
                norm = norm.mul(field, &factors.swap_remove(position), self.cx)?;
            }
            rational.push(residues(field, &norm)?);
        }
        Ok(rational)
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
            line: &self.line,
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
        let (field, main, cx) = (lifting.field, self.main, self.cx);
        let factor = |start: &Vec<F::Elem>| {
            let seed = rng.u64(..);
            let multiple = Interpolation {
                field,
                main,
                bounds: &degrees(lifting.f),
                cx,
            }
            .run(rng, |points| {
                points
                    .points(field)
                    .map(|end| lifting.factor_at(start, &end, &mut Rng::with_seed(seed)))
                    .collect()
            })?;
            Sparse { field, cx }.primitive_part(&multiple, main, rng)
        };
        starts.iter().map(factor).collect()
    }
}
