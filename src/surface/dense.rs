//! The equation of a surface by linear algebra on P1 x P1, at a cost that follows its bidegree.
//!
//! Each strategy knows a power of the equation on lines, perhaps with an extraneous factor. That
//! factor is divided out and the root taken on each line, so that only the equation itself is
//! interpolated.

use super::fibres::Fibres;
use super::moving_planes::{MovingPlanes, linear_form};
use super::options::{Options, Strategy};
use super::parametrization::{Degrees, Parametrization};
use crate::algebra::determinant::lines::{self, Hypersurface, Lines, Restrictions};
use crate::arith::{Image, lift_to_ground};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result};
use crate::linalg::FiniteField;
use crate::poly::{Poly, Univariate};

/// A root of one hypersurface divided by another.
struct Root<'a, Top, Bottom> {
    numerator: &'a Top,
    denominator: Option<&'a Bottom>,
    exponent: usize,
}

impl<Top: Hypersurface, Bottom: Hypersurface> Hypersurface for Root<'_, Top, Bottom> {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let ring = Univariate(field);
        let mut restrictions = self.numerator.on_affine_lines(field, lines, cx)?;
        if let Some(denominator) = self.denominator {
            let divisors = denominator.on_lines(field, lines, cx)?;
            for (f, divisor) in restrictions.iter_mut().zip(divisors) {
                *f = ring.exact_quotient(std::mem::take(f), &divisor).lucky()?;
            }
        }
        let root = |f| ring.root(f, self.exponent).lucky();
        restrictions.into_iter().map(root).collect()
    }

    fn degree_bound(&self) -> Option<usize> {
        let is_plain = self.denominator.is_none() && self.exponent == 1;
        self.numerator.degree_bound().filter(|_| is_plain)
    }
}

/// One attempt at the equation of a map whose degrees are known.
pub(super) struct DenseMethod<'a> {
    pub map: &'a Parametrization,
    pub degrees: Degrees,
    pub options: &'a Options<'a>,
    pub cx: &'a Context,
}

impl DenseMethod<'_> {
    /// The homogeneous equation, not yet checked.
    pub fn equation(&self, strategy: Strategy, rng: &mut Rng) -> Result<Poly> {
        if self.degrees.implicit == 1 {
            self.options
                .tell(|| "the forms are linearly dependent".into());
            return self.linear_relation(rng);
        }
        let affine = match strategy {
            Strategy::ResidualResultant => self.by_resultant(rng)?,
            Strategy::MovingPlanes => self.by_moving_planes(rng)?,
            _ => {
                let _method = self.cx.announce("interpolation");
                let step = "interpolating from the preimages of a grid of lines";
                self.options.tell(|| step.into());
                self.root_of(&Fibres(self.map), None, rng)?
            }
        };
        self.as_form(affine)
    }

    /// The same by traces, the fastest method. Unlucky where it does not apply.
    pub fn by_traces(&self, rng: &mut Rng) -> Result<Poly> {
        let traces = self.map.traces(self.cx)?.lucky()?;
        (traces.length() == self.degrees.product() && self.degrees.implicit > 1).lucky()?;
        let _method = self.cx.announce("traces");
        self.options.tell(|| {
            let length = traces.length();
            format!("traces: power sums over the {length} points where a line meets the surface")
        });
        self.as_form(self.root_of(&traces, None, rng)?)
    }

    fn as_form(&self, affine: Poly) -> Result<Poly> {
        Ok(affine.into_form(&self.map.projective_ring())?.normalized())
    }

    fn by_resultant(&self, rng: &mut Rng) -> Result<Poly> {
        let _method = self.cx.announce("residual resultant");
        let resultant = self.map.residual_resultant(self.options, self.cx)?;
        let order = self.degrees.map;
        if order == 1 {
            return Ok(resultant);
        }
        self.options
            .tell(|| format!("the map is not birational: taking the root of order {order}"));
        self.root_of(&resultant, None, rng)
    }

    fn by_moving_planes(&self, rng: &mut Rng) -> Result<Poly> {
        let _method = self.cx.announce("moving planes");
        let rows = self.map.check_size()?;
        self.options
            .tell(|| format!("moving planes: a matrix with {rows} rows"));
        let degree = self.degrees.implicit;
        if self.degrees.map == 1 && self.map.is_slow_in_its_field(degree) {
            match self.map.by_lifting(degree, rng, self.cx) {
                Err(Error::Unlucky) => {}
                outcome => return outcome,
            }
        }
        let extra = self.extraneous_factor(rng)?;
        if let Some(extra) = &extra {
            self.options.tell(|| {
                let factor = extra.abridged();
                format!("dividing out the factor {factor} that base points add")
            });
        }
        self.root_of(&MovingPlanes(self.map), extra.as_ref(), rng)
    }

    /// The affine H with `power` = `extra` H^m, where m is the degree of the map.
    fn root_of(
        &self,
        power: &impl Hypersurface,
        extra: Option<&Poly>,
        rng: &mut Rng,
    ) -> Result<Poly> {
        let root = Root {
            numerator: power,
            denominator: extra,
            exponent: self.degrees.map,
        };
        lines::equation(&root, &self.map.chart_ring(), rng.fork(), self.cx)
    }

    /// What the gcd of the minors of the moving planes has beside a power of the equation.
    fn extraneous_factor(&self, rng: &mut Rng) -> Result<Option<Poly>> {
        let size = self.map.check_size()?;
        let expected = self.degrees.product();
        // No minor has a degree above the number of rows.
        if expected == size {
            return Ok(None);
        }
        let planes = MovingPlanes(self.map);
        let working = self.map.ground().field_for_degree(size as u64, rng)?;
        if planes.affine_degree(working, self.map.forms.len(), rng, self.cx)? == expected {
            return Ok(None);
        }
        let quotient = Root {
            numerator: &planes,
            denominator: Some(&Fibres(self.map)),
            exponent: 1,
        };
        lines::equation(&quotient, &self.map.chart_ring(), rng.fork(), self.cx).map(Some)
    }

    /// The one linear relation between the forms.
    fn linear_relation(&self, rng: &mut Rng) -> Result<Poly> {
        let lifted = lift_to_ground(self.map.ground(), rng.fork(), self.cx, |field| {
            let kernel = self.map.coefficients(field).transpose().kernel(field);
            (kernel.rows == 1).lucky()?;
            Ok(Image {
                shape: kernel.entries.iter().rposition(|&c| c != 0),
                blocks: vec![kernel.entries],
            })
        })?;
        let coefficients = &lifted.blocks[0].numerators;
        Ok(linear_form(&self.map.projective_ring(), coefficients)?.normalized())
    }
}
