//! The equation over a field that is too small for a grid of lines, by way of the rationals.
//!
//! An extension field has no vector instructions, and is slower than a few dozen primes. So the
//! forms are read as forms over ZZ. The reduction of their primitive equation vanishes on the
//! surface. It has a further factor if there are more base points modulo p than over QQ, as is
//! common for a tiny p. That factor has low degree, so a few lines determine it.

use super::fibres::Fibres;
use super::moving_planes::MovingPlanes;
use super::parametrization::Parametrization;
use crate::algebra::determinant::lines::{self, Hypersurface, Lines, Restrictions};
use crate::arith::Ground;
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::linalg::FiniteField;
use crate::poly::{Poly, Simplex, Univariate};

/// With a smaller matrix, the lines take no time in any field.
const LEAST_LIFTED_SIZE: usize = 12;
/// The preimage of a line takes about as long as the moving planes take on this many lines.
const PREIMAGE_COST: usize = 32;

impl Parametrization {
    /// Whether the moving planes would need an extension field for an equation of this degree, and
    /// take long there.
    pub(super) fn is_slow_in_its_field(&self, degree: usize) -> bool {
        let p = u64::from(self.ground().characteristic());
        let is_small = p > 0 && p < MovingPlanes(self).elements_needed(degree);
        is_small && degree >= LEAST_LIFTED_SIZE
    }

    /// The affine equation of a birational map over ZZ/p, whose degree is known. It is not yet
    /// checked. Unlucky if the same forms over QQ have an equation of much higher degree.
    pub(super) fn by_lifting(&self, degree: usize, rng: &mut Rng, cx: &Context) -> Result<Poly> {
        let ring = self.given[0].ring().over(Ground::Rational);
        let given = self.given.iter().map(|f| f.move_to(&ring));
        let given = given.collect::<Result<Vec<_>>>()?;
        let lifted = Self::from_polynomials(self.source.clone(), &given, cx)?;
        let chart = lifted.chart_ring();
        let integral = if let Some(traces) = lifted.traces(cx)? {
            let excess = traces.length().checked_sub(degree).lucky()?;
            (PREIMAGE_COST * Simplex::size(2, excess) < Simplex::size(2, degree)).lucky()?;
            lines::equation(&traces, &chart, rng.fork(), cx)?
        } else {
            (lifted.check_size()? == degree).lucky()?;
            lines::equation(&MovingPlanes(&lifted), &chart, rng.fork(), cx)?
        };
        let multiple = Poly::from_integers(&self.chart_ring(), integral.numerator().clone());
        let cofactor = Cofactor {
            multiple: &multiple,
            fibres: Fibres(self),
            degree: multiple.total_degree().checked_sub(degree).lucky()?,
        };
        if cofactor.degree == 0 {
            return Ok(multiple);
        }
        let factor = lines::equation(&cofactor, multiple.ring(), rng.fork(), cx)?;
        multiple.exact_quotient(&factor, cx)?.lucky()
    }
}

/// A multiple of the equation, divided by the equation.
struct Cofactor<'a> {
    multiple: &'a Poly,
    fibres: Fibres<'a>,
    degree: usize,
}

impl Hypersurface for Cofactor<'_> {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let divisors = self.fibres.on_lines(field, lines, cx)?;
        let mut rng = cx.rng(&format!("{:?}", (&lines.direction, &lines.origins[0])));
        let nodes = field.random_nodes(self.degree + 1, &mut rng);
        let mut values = lines.values_of(field, self.multiple, &nodes, cx)?;
        for (row, t) in values.iter_mut().zip(&nodes) {
            for (value, divisor) in row.iter_mut().zip(&divisors) {
                let at_node = Univariate(field).evaluate(divisor, t);
                *value = field.quotient(value, &at_node).lucky()?;
            }
        }
        lines::monic_through(field, nodes, values)
    }
}
