//! The real parameters where given equations hold, cell by cell of the source.

use itertools::Itertools;
use num_traits::{One, Zero};

use super::solve::{meets_unit_square, plane, real_solutions};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Poly, Real};
use crate::surface::{Parametrization, Source};

#[derive(Clone)]
pub enum Parameters {
    /// The value of each variable of the source.
    Point(Vec<Real>),
    /// All the zeros of an irreducible polynomial.
    Curve(Poly),
}

#[derive(Clone)]
pub struct Preimage {
    pub parameters: Parameters,
    /// Whether it meets the unit square; a projective source has none.
    pub inside: Option<bool>,
}

/// What a variable of the source is in one cell of its decomposition into affine spaces.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Zero,
    One,
    Free,
}

impl Source {
    pub(super) fn variables(&self) -> Vec<usize> {
        match self {
            Self::Affine(variables) => variables.clone(),
            Self::Projective(factors) => factors.concat(),
        }
    }

    fn cells(&self) -> Vec<Vec<Slot>> {
        let Self::Projective(factors) = self else {
            return vec![vec![Slot::Free; self.variables().len()]];
        };
        let cell = |count: usize, last: usize| {
            (0..count)
                .map(|k| [Slot::Free, Slot::One, Slot::Zero][(k.cmp(&last) as i8 + 1) as usize])
                .collect_vec()
        };
        let of_factor = |factor: &Vec<usize>| {
            (0..factor.len())
                .rev()
                .map(|last| cell(factor.len(), last))
                .collect_vec()
        };
        factors
            .iter()
            .map(of_factor)
            .multi_cartesian_product()
            .map(|cells| cells.concat())
            .collect()
    }
}

impl Parametrization {
    fn on_cell(&self, f: &Poly, cell: &[Slot], cx: &Context) -> Result<Poly> {
        let (ring, mut free) = (plane(), 0..);
        let mut images = vec![Poly::zero(&ring); f.ring().variables()];
        for (variable, slot) in self.source.variables().into_iter().zip(cell) {
            images[variable] = match slot {
                Slot::Free => Poly::variable(&ring, free.next().unwrap_or(0)),
                _ => Poly::integer(&ring, u8::from(*slot == Slot::One)),
            };
        }
        f.substitute(&ring, &images, cx)
    }

    /// Where the equations hold and `scale` does not vanish.
    pub(super) fn zeros(
        &self,
        equations: &[Poly],
        scale: &Poly,
        cx: &Context,
    ) -> Result<Vec<Preimage>> {
        let (ring, cells, mut rng, mut found) = (
            scale.ring(),
            self.source.cells(),
            cx.rng(&equations),
            Vec::new(),
        );
        let common = if self.is_curve() {
            Poly::one(ring)
        } else {
            Poly::common_divisor(ring, equations, cx)?
        };
        for curve in common
            .factor(cx)?
            .powers
            .into_iter()
            .map(|power| power.base)
        {
            if scale.exact_quotient(&curve, cx)?.is_none() {
                let inside = self
                    .is_affine()
                    .then(|| meets_unit_square(&self.on_cell(&curve, &cells[0], cx)?, &mut rng, cx))
                    .transpose()?;
                found.push(Preimage {
                    parameters: Parameters::Curve(curve),
                    inside,
                });
            }
        }
        for cell in &cells {
            let unused = (cell.iter().filter(|&&slot| slot == Slot::Free).count()..2)
                .map(|k| Ok(Poly::variable(&plane(), k)));
            let system: Vec<Poly> = equations
                .iter()
                .map(|f| self.on_cell(&f.divided_by(&common, cx)?, cell, cx))
                .chain(unused)
                .try_collect()?;
            for solution in real_solutions(
                &system,
                &[
                    self.on_cell(scale, cell, cx)?,
                    self.on_cell(&common, cell, cx)?,
                ],
                &mut rng,
                cx,
            )? {
                let mut free = solution.into_iter();
                let value = |slot: &Slot| match slot {
                    Slot::Free => free.next(),
                    Slot::One => Some(Real::Rational(Rational::one())),
                    Slot::Zero => Some(Real::Rational(Rational::zero())),
                };
                let values = cell.iter().filter_map(value).collect_vec();
                found.push(Preimage {
                    inside: self
                        .is_affine()
                        .then(|| values.iter().all(Real::is_in_unit_interval)),
                    parameters: Parameters::Point(values),
                });
            }
        }
        Ok(found)
    }
}
