//! The preimage of a line, by linear algebra. It needs no hypothesis on base points.
//!
//! Write P = alpha origin + beta direction + f e + g e'. The scheme Z = V(f,g) has length 2ab, and the forms of
//! bidegree (2a-1, b-1) are exactly its functions, twisted. On Z, alpha is nilpotent at the base points and a unit
//! at the others, where t = beta/alpha is the position on the line. So the characteristic polynomial of t on the image
//! of a high power of alpha is the equation on the line, to the power of the degree of the map. Its minimal polynomial
//! divides the equation on every line, which proves a lower bound on the degree of the surface.

use itertools::Itertools;
use rayon::prelude::*;

use super::Parametrization;
use crate::algebra::determinant::lines::{Hypersurface, Lines, Restrictions};
use crate::arith::{Ground, over_field};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, bail, retry};
use crate::linalg::{Dense, FiniteField, Pencil};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Degrees {
    /// Of the equation.
    pub implicit: usize,
    /// The length of the preimage of a general point.
    pub map: usize,
}

/// The equation to the power of the degree of the map.
pub struct Fibres<'a>(pub &'a Parametrization);

impl Fibres<'_> {
    /// Multiplication by t on the part of the preimage that is not a base point.
    fn position<F: FiniteField>(
        &self,
        field: &F,
        origin: &[F::Elem],
        direction: &[F::Elem],
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Dense<F::Elem>> {
        let (count, size) = (origin.len(), self.0.check_size()?);
        let frame = Dense::from_fn(count, count, |i, j| {
            [origin, direction]
                .get(j)
                .map_or_else(|| field.random(rng), |column| column[i])
        });
        let in_frame = frame.solve(field, &self.0.coefficients(field)).lucky()?;
        // Any form that does not vanish on Z trivializes the twist.
        let mut divisors = in_frame.block(1..count, 0..in_frame.columns);
        divisors
            .row_mut(0)
            .iter_mut()
            .for_each(|c| *c = field.random(rng));
        let solved = self
            .0
            .multiples(field, &divisors)
            .solve(
                field,
                &self
                    .0
                    .multiples(field, &in_frame.block(0..2, 0..in_frame.columns)),
            )
            .lucky()?;
        let [alpha, beta] = [0, size].map(|start| solved.block(0..size, start..start + size));
        let (mut power, mut rank) = (alpha.clone(), size);
        loop {
            cx.check()?;
            let independent = power.clone().independent_columns(field);
            if independent.len() == rank {
                let image = power.select(&(0..size).collect_vec(), &independent);
                return alpha
                    .mul(field, &image)
                    .solve(field, &beta.mul(field, &image))
                    .lucky();
            }
            (power, rank) = (power.mul(field, &power), independent.len());
        }
    }

    /// Lower bounds, which a general line attains.
    fn probe<F: FiniteField>(&self, field: &F, rng: &mut Rng, cx: &Context) -> Result<Degrees> {
        let line = Lines::random(field, self.0.forms.len(), rng);
        let position = self.position(field, &line.origins[0], &line.direction, rng, cx)?;
        let iterates =
            std::iter::successors(Some(field.random_vector(position.rows, rng)), |vector| {
                Some(position.apply(field, vector))
            });
        let implicit = Dense {
            entries: iterates.take(position.rows).concat(),
            ..position
        }
        .rank(field);
        position.rows.is_multiple_of(implicit).lucky()?;
        Ok(Degrees {
            implicit,
            map: position.rows / implicit.max(1),
        })
    }
}

impl Hypersurface for Fibres<'_> {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let on_line = |(k, origin): (usize, &Vec<F::Elem>)| {
            let mut rng = cx.rng(&(k, &self.0.bidegree));
            let position = retry(8, |_| {
                self.position(field, origin, &lines.direction, &mut rng, cx)
            })?;
            (position.rows > 0).lucky()?;
            let pencil = Pencil {
                parts: vec![
                    Dense::identity(field, position.rows).map(|c| field.neg(c)),
                    position,
                ],
            };
            pencil
                .on_lines(
                    field,
                    &[field.one(), field.zero()],
                    &[vec![field.zero(), field.one()]],
                    cx,
                )?
                .pop()
                .lucky()
        };
        lines.origins.par_iter().enumerate().map(on_line).collect()
    }
}

impl Parametrization {
    /// The largest values on random lines, once two lines have shown them or they can be no larger.
    pub fn degrees(&self, cx: &Context) -> Result<Degrees> {
        if let Some(&known) = self.degrees.get() {
            return Ok(known);
        }
        let (size, mut rng, mut seen) = (self.check_size()?, cx.rng(&self.forms), Vec::new());
        let degrees = retry(24, |attempt| {
            let is_quick = attempt == 0 && self.ground() != Ground::Rational;
            let working = if is_quick {
                self.ground().quick_field(&mut rng)
            } else {
                self.ground().large_field(&mut rng)
            };
            let found = over_field!(working, |field| Fibres(self).probe(field, &mut rng, cx))?;
            if found.implicit == size {
                return Ok(found);
            }
            seen.extend((!is_quick).then_some(found));
            let largest = seen
                .iter()
                .copied()
                .max_set_by_key(|degrees| (degrees.implicit * degrees.map, degrees.implicit));
            largest.get(1).copied().lucky()
        })?;
        if degrees.implicit == 0 {
            bail!("the image is a curve, not a surface");
        }
        Ok(*self.degrees.get_or_init(|| degrees))
    }
}
