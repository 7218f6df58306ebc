//! The irreducible equation of the image: a dispatcher over four strategies, with one check for all.

use itertools::Itertools;

use super::Parametrization;
use super::fibres::{Degrees, Fibres};
use super::moving_planes::MovingPlanes;
use crate::algebra::RingMap;
use crate::algebra::determinant::lines::{self, Hypersurface, Lines, Restrictions};
use crate::arith::{Image, lift_to_ground};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, ensure, retry};
use crate::linalg::FiniteField;
use crate::poly::{Poly, Univariate};

/// How to find the equation. All strategies give the same one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Algorithm 5.5 of Duarte and Seceleanu; it needs base points that are local complete intersections.
    ResidualResultant,
    /// The gcd of the minors of the matrix of moving planes. This is the fastest.
    MovingPlanes,
    /// Interpolation from the points where a grid of lines meets the surface.
    Interpolation,
    /// A Gröbner basis of the graph.
    Elimination,
}

#[derive(Default, Clone, Copy)]
pub struct Options<'a> {
    pub strategy: Option<Strategy>,
    /// Prove the equation, instead of checking it at random points.
    pub certify: bool,
    /// Is told each step.
    pub narrator: Option<&'a dyn Fn(String)>,
}

impl Options<'_> {
    pub(super) fn tell(&self, step: impl FnOnce() -> String) {
        self.narrator.inspect(|narrator| narrator(step()));
    }
}

/// The m-th root of one hypersurface divided by another.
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
        let mut restrictions = self.numerator.on_affine_lines(field, lines, cx)?;
        if let Some(denominator) = self.denominator {
            let quotients = restrictions
                .into_iter()
                .zip(denominator.on_lines(field, lines, cx)?)
                .map(|(f, g)| Univariate(field).exact_quotient(f, &g));
            restrictions = quotients.collect::<Option<_>>().lucky()?;
        }
        restrictions
            .into_iter()
            .map(|f| Univariate(field).root(f, self.exponent))
            .collect::<Option<_>>()
            .lucky()
    }
}

impl Parametrization {
    /// Normalized, in `target_ring`.
    pub fn implicitize(&self, options: &Options, cx: &Context) -> Result<Poly> {
        let mut eliminated = self.by_elimination_if_apt(options, cx)?;
        let degrees = if eliminated.is_some() {
            None
        } else {
            Some(self.degrees(cx)?)
        };
        degrees.inspect(|d| {
            options.tell(|| {
                format!(
                    "bidegree ({}): the equation has degree {} and the map degree {}",
                    self.bidegree.iter().join(","),
                    d.implicit,
                    d.map
                )
            })
        });
        let mut rng = cx.rng(&self.forms);
        let equation = retry(4, |attempt| {
            let strategy = options.strategy.unwrap_or(if attempt < 2 {
                Strategy::MovingPlanes
            } else {
                Strategy::Interpolation
            });
            let equation = match degrees {
                Some(degrees) => {
                    self.by_linear_algebra(strategy, degrees, options, &mut rng, cx)?
                }
                None => eliminated.take().lucky()?,
            };
            // No polynomial of lower degree vanishes on the image, so one of this degree that does is the equation.
            (degrees.is_none_or(|degrees| degrees.implicit == equation.total_degree())
                && self.satisfies(&equation, options.certify, &mut rng, cx)?)
            .lucky()?;
            Ok(equation)
        })?;
        options.tell(|| {
            format!(
                "{} terms; {}",
                equation.len(),
                if options.certify {
                    "proved exactly"
                } else {
                    "checked at random points"
                }
            )
        });
        let ring = self.target_ring();
        if self.is_affine() {
            Ok(equation
                .into_mapped(&ring, |exponents| exponents[..ring.variables()].to_vec())?
                .normalized())
        } else {
            Ok(equation)
        }
    }

    /// The homogeneous equation.
    fn by_linear_algebra(
        &self,
        strategy: Strategy,
        degrees: Degrees,
        options: &Options,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Poly> {
        if degrees.implicit == 1 {
            options.tell(|| "the forms are linearly dependent".into());
            return self.linear_relation(rng, cx);
        }
        let affine = match strategy {
            Strategy::ResidualResultant => {
                let resultant = self.residual_resultant(options, cx)?;
                if degrees.map > 1 {
                    options.tell(|| {
                        format!(
                            "the map is not birational: taking the root of order {}",
                            degrees.map
                        )
                    });
                }
                if degrees.map == 1 {
                    resultant
                } else {
                    self.root_of(&resultant, None, degrees, rng, cx)?
                }
            }
            Strategy::MovingPlanes => {
                options.tell(|| {
                    format!(
                        "moving planes: a matrix with {} rows",
                        self.multiplier_shape().iter().product::<usize>()
                    )
                });
                let extra = self.extraneous_factor(degrees, rng, cx)?;
                extra.as_ref().inspect(|extra| {
                    options.tell(|| {
                        format!(
                            "dividing out the factor {} that base points add",
                            extra.abridged()
                        )
                    })
                });
                self.root_of(&MovingPlanes(self), extra.as_ref(), degrees, rng, cx)?
            }
            _ => {
                options.tell(|| "interpolating from the preimages of a grid of lines".into());
                self.root_of(&Fibres(self), None, degrees, rng, cx)?
            }
        };
        Ok(affine.into_form(&self.projective_ring())?.normalized())
    }

    fn root_of(
        &self,
        power: &impl Hypersurface,
        extra: Option<&Poly>,
        degrees: Degrees,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Poly> {
        lines::equation(
            &Root {
                numerator: power,
                denominator: extra,
                exponent: degrees.map,
            },
            &self.chart_ring(),
            rng.fork(),
            cx,
        )
    }

    /// What the gcd of the minors of the moving planes has beside the equation.
    fn extraneous_factor(
        &self,
        degrees: Degrees,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Option<Poly>> {
        let planes = MovingPlanes(self);
        let expected = degrees.implicit * degrees.map;
        if expected == self.check_size()?
            || planes.affine_degree(self.ground().large_field(rng), self.forms.len(), rng, cx)?
                == expected
        {
            return Ok(None);
        }
        lines::equation(
            &Root {
                numerator: &planes,
                denominator: Some(&Fibres(self)),
                exponent: 1,
            },
            &self.chart_ring(),
            rng.fork(),
            cx,
        )
        .map(Some)
    }

    fn linear_relation(&self, rng: &mut Rng, cx: &Context) -> Result<Poly> {
        let ring = self.projective_ring();
        let lifted = lift_to_ground(self.ground(), rng.fork(), cx, |field| {
            let kernel = self.coefficients(field).transpose().kernel(field);
            (kernel.rows == 1).lucky()?;
            Ok(Image {
                shape: kernel.entries.iter().rposition(|&c| c != 0),
                blocks: vec![kernel.entries],
            })
        })?;
        let terms = lifted.blocks[0]
            .numerators
            .iter()
            .enumerate()
            .map(|(k, c)| (Poly::variable(&ring, k).exponents(0), c.clone()));
        Ok(Poly::from_exponents(&ring, terms, 1.into())?.normalized())
    }

    /// When it is asked for, or is the only way; and for a while on few terms of high degree, where it often wins.
    fn by_elimination_if_apt(&self, options: &Options, cx: &Context) -> Result<Option<Poly>> {
        let terms: usize = self.forms.iter().map(Poly::len).sum();
        match (options.strategy, self.check_size()) {
            (Some(Strategy::Elimination), _) | (None, Err(_)) => {
                self.by_elimination(options, cx).map(Some)
            }
            (None, Ok(size)) if size >= 64 && 4 * terms <= size => {
                match self.by_elimination(options, &cx.limited_to(size.pow(3) / 20)) {
                    Err(Error::Limit(_)) => cx.check().map(|()| None),
                    outcome => outcome.map(Some),
                }
            }
            _ => Ok(None),
        }
    }

    /// Modulo a prime the kernel's generator has at most the true degree, so vanishing is again all that is left to check.
    fn by_elimination(&self, options: &Options, cx: &Context) -> Result<Poly> {
        options.tell(|| "eliminating the parameters from the graph".into());
        let kernel =
            RingMap::new(self.forms[0].ring(), &self.projective_ring(), &self.forms)?.kernel(cx)?;
        ensure!(
            kernel.elements().len() <= 1,
            "the image is a curve, not a surface"
        );
        kernel.elements().first().cloned().ok_or(Error::Unlucky)
    }
}
