//! The preimage of a line, by linear algebra. It needs no hypothesis on base points.
//!
//! Write P = alpha origin + beta direction + f e + g e'. The scheme Z = V(f,g) has length 2ab, and
//! the forms of bidegree (2a-1, b-1) are exactly its functions, twisted. On Z, alpha is nilpotent
//! at the base points and a unit at the others, where t = beta/alpha is the position on the line.
//! So the characteristic polynomial of t on the image of a high power of alpha is the equation on
//! the line, to the power of the degree of the map. Its minimal polynomial divides the equation on
//! every line, which proves a lower bound on the degree of the surface.

use std::ops::Range;

use itertools::Itertools;
use rayon::prelude::*;

use super::parametrization::{Degrees, NOT_A_SURFACE, Parametrization};
use crate::algebra::determinant::lines::{Hypersurface, Lines, Restrictions};
use crate::arith::{Ground, over_field};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::linalg::{Dense, FiniteField, Pencil};

/// How often the frame of one line is chosen anew.
const FRAME_ATTEMPTS: usize = 8;
/// How many random lines may be tried until enough agree on the degrees.
const PROBES: usize = 24;
/// Lines that all show too little agree with a probability below 2^-DEGREE_BITS.
const DEGREE_BITS: u32 = 20;
/// Below these primes a line is mostly special, and above them it takes no extension field anyway.
const PROBED_PRIMES: Range<u32> = 11..1 << 16;

/// The equation to the power of the degree of the map.
pub struct Fibres<'a>(pub &'a Parametrization);

/// Multiplication by alpha and by beta on the functions of Z, both divided by one unit.
struct Coordinates<E> {
    alpha: Dense<E>,
    beta: Dense<E>,
}

impl Fibres<'_> {
    fn coordinates<F: FiniteField>(
        &self,
        field: &F,
        origin: &[F::Elem],
        direction: &[F::Elem],
        rng: &mut Rng,
    ) -> Result<Coordinates<F::Elem>> {
        let map = self.0;
        let size = map.check_size()?;
        let count = origin.len();
        let frame = Dense::from_fn(count, count, |i, j| match j {
            0 => origin[i],
            1 => direction[i],
            _ => field.random(rng),
        });
        // The rows are alpha, beta, f and g.
        let in_frame = frame.solve(field, &map.coefficients(field)).lucky()?;
        let monomials = in_frame.columns;
        let alpha_and_beta = in_frame.block(0..2, 0..monomials);

        // A random form h does not vanish on Z, and so trivializes the twist. Writing alpha m as a
        // combination of h, f and g, the multiplier of h is alpha m / h on Z.
        let mut divisors = in_frame.block(1..count, 0..monomials);
        divisors.row_mut(0).fill_with(|| field.random(rng));
        let products = map.multiples(field, &alpha_and_beta);
        let multipliers = map.multiples(field, &divisors).solve(field, &products);
        let multipliers = multipliers.lucky()?;
        Ok(Coordinates {
            alpha: multipliers.block(0..size, 0..size),
            beta: multipliers.block(0..size, size..2 * size),
        })
    }

    /// Multiplication by t on the part of the preimage that is not a base point.
    fn position<F: FiniteField>(
        &self,
        field: &F,
        origin: &[F::Elem],
        direction: &[F::Elem],
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Dense<F::Elem>> {
        let Coordinates { alpha, beta } = self.coordinates(field, origin, direction, rng)?;
        let part = stable_image(field, &alpha, cx)?;
        let position = alpha
            .mul(field, &part)
            .solve(field, &beta.mul(field, &part));
        position.lucky()
    }

    /// Lower bounds, which a general line attains.
    fn probe<F: FiniteField>(&self, field: &F, rng: &mut Rng, cx: &Context) -> Result<Degrees> {
        let line = Lines::random(field, self.0.forms.len(), rng);
        let position = self.position(field, &line.origins[0], &line.direction, rng, cx)?;
        let length = position.rows;

        // The iterates of a random vector span as much as the degree of the minimal polynomial.
        let mut iterates = Dense::filled(length, length, field.zero());
        let mut vector = field.random_vector(length, rng);
        for row in 0..length {
            iterates.row_mut(row).copy_from_slice(&vector);
            vector = position.apply(field, &vector);
        }
        let implicit = iterates.rank(field);
        length.is_multiple_of(implicit).lucky()?;
        Ok(Degrees {
            implicit,
            map: length / implicit.max(1),
        })
    }
}

/// Columns that are a basis of the image of all high powers of a square matrix.
fn stable_image<F: FiniteField>(
    field: &F,
    matrix: &Dense<F::Elem>,
    cx: &Context,
) -> Result<Dense<F::Elem>> {
    let mut power = matrix.clone();
    let mut rank = matrix.rows;
    loop {
        cx.check()?;
        let independent = power.clone().independent_columns(field);
        if independent.len() == rank {
            return Ok(power.select(&(0..matrix.rows).collect_vec(), &independent));
        }
        rank = independent.len();
        power = power.mul(field, &power);
    }
}

/// det(t - matrix), as the pencil -x + y matrix shows it on the line (x, y) = (t, 1).
fn characteristic_polynomial<F: FiniteField>(
    field: &F,
    matrix: Dense<F::Elem>,
    cx: &Context,
) -> Result<Vec<F::Elem>> {
    let minus_identity = Dense::identity(field, matrix.rows).map(|c| field.neg(c));
    let pencil = Pencil {
        parts: vec![minus_identity, matrix],
    };
    let direction = [field.one(), field.zero()];
    let origin = vec![field.zero(), field.one()];
    let mut polynomials = pencil.on_lines(field, &direction, &[origin], cx)?;
    polynomials.pop().lucky()
}

impl Hypersurface for Fibres<'_> {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let seed = cx.rng(&(&self.0.forms, field.order())).u64(..);
        let on_line = |(line, origin): (usize, &Vec<F::Elem>)| {
            let mut rng = cx.rng(&(seed, line));
            let position = retry(FRAME_ATTEMPTS, |_| {
                self.position(field, origin, &lines.direction, &mut rng, cx)
            })?;
            (position.rows > 0).lucky()?;
            characteristic_polynomial(field, position, cx)
        };
        lines.origins.par_iter().enumerate().map(on_line).collect()
    }
}

impl Parametrization {
    /// The largest degrees on random lines, once enough have shown them or they can be no larger.
    pub fn degrees(&self, cx: &Context) -> Result<Degrees> {
        if let Some(&known) = self.degrees.get() {
            return Ok(known);
        }
        let degrees = self.probe_degrees(cx)?;
        ensure!(degrees.implicit > 0, "{NOT_A_SURFACE}");
        Ok(*self.degrees.get_or_init(|| degrees))
    }

    fn probe_degrees(&self, cx: &Context) -> Result<Degrees> {
        let size = self.check_size()?;
        let full = Degrees {
            implicit: size,
            map: 1,
        };
        if let Some(traces) = self.traces(cx)?
            && traces.length() == size
            && traces.is_birational()
        {
            return Ok(full);
        }
        let mut rng = cx.rng(&self.forms);
        if self.shows_full_degree_in_its_field(size, &mut rng, cx)? {
            return Ok(full);
        }
        // A line shows too little if it meets the singular curve, of degree at most size^2 / 2, or
        // if the random vector is special.
        let bad_degree = (size * size / 2 + size) as u64;
        let mut seen = Vec::new();
        retry(PROBES, |_| {
            let working = self.ground().quick_field_for_degree(bad_degree, &mut rng)?;
            let found = over_field!(working, |field| Fibres(self).probe(field, &mut rng, cx))?;
            if found == full {
                return Ok(found);
            }
            seen.push(found);
            let bits_per_line = (working.order() / bad_degree).ilog2();
            confirmed(&seen, DEGREE_BITS.div_ceil(bits_per_line).max(2)).lucky()
        })
    }

    /// Whether a line over a small ZZ/p shows the largest degree of all. It mostly does if the
    /// surface has it, and spares an extension field, which has no vector instructions.
    fn shows_full_degree_in_its_field(
        &self,
        size: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<bool> {
        match self.ground() {
            Ground::Modular(field) if PROBED_PRIMES.contains(&field.modulus()) => {
                match Fibres(self).probe(&field, rng, cx) {
                    Err(Error::Unlucky) => Ok(false),
                    outcome => Ok(outcome?.implicit == size),
                }
            }
            _ => Ok(false),
        }
    }
}

/// The largest of these lower bounds, if it was seen often enough.
fn confirmed(seen: &[Degrees], times: u32) -> Option<Degrees> {
    let largest = seen.iter().max_set_by_key(|d| (d.product(), d.implicit));
    largest.get(times as usize - 1).map(|&&degrees| degrees)
}
