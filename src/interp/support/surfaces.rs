//! Reading a value as a parametrized curve, surface or variety.

use std::borrow::Cow;

use itertools::Itertools;

use crate::context::Context;
use crate::error::{Error, bail, ensure};
use crate::function::{Expression, algebraize};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::{Argument, Call};
use crate::interp::kinds::bezier::Bezier;
use crate::interp::kinds::expression::{expression_in, is_expression};
use crate::interp::{Outcome, Value};
use crate::model::Face;
use crate::poly::{Fraction, Poly, Ring};
use crate::surface::{BezierDomain, Constants, Forms, Locus, Parameters, Parametrization};

/// An argument that describes a parametrization.
#[derive(Clone, Copy)]
pub struct Parametrized<'a>(pub &'a Value);

impl<'a> Argument<'a> for Parametrized<'a> {
    const WANTED: &'static str = "a surface: a list, a row or an ideal of functions, or a patch";

    fn accepts(value: &Value) -> bool {
        let is_functions = matches!(value, Value::List(_) | Value::Matrix(_) | Value::Ideal(_));
        is_functions || matches!(value, Value::RingMap(_)) || is_bezier(value)
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

/// Whether it is a Bézier curve, triangle or patch, or a face that is made of patches.
fn is_bezier(value: &Value) -> bool {
    let is_face = value.object::<Face>().is_some();
    is_face || matches!(value, Value::Patch(_)) || value.object::<Bezier>().is_some()
}

/// The functions of a parametrization, as values.
pub struct Functions {
    pub ring: Ring,
    pub values: Vec<Value>,
    forms: Forms,
    /// Their positions in the ring, if the kind of the value fixes them.
    parameters: Option<Vec<usize>>,
}

impl Functions {
    /// Those of a list, a row, an ideal, a map of rings, or a Bézier curve or patch.
    pub fn of(value: &Value, cx: &Context) -> Outcome<Self> {
        if let Some(bezier) = value.object::<Bezier>() {
            let ring = bezier.ring_of_parameters()?;
            return Ok(Self {
                values: bezier.coordinates(cx)?,
                forms: Forms::Cone,
                parameters: Some((0..ring.top_variables()).collect()),
                ring,
            });
        }
        match value {
            Value::Patch(patch) => Self::listed(quotients(&patch.polynomials(cx)?, cx)?),
            Value::RingMap(map) => Self::listed(map.images.iter().cloned().map_into().collect()),
            Value::List(_) => Self::listed(value.leaves()),
            Value::Matrix(_) | Value::Ideal(_) => {
                let matrix = value.to_matrix()?;
                ensure!(
                    matrix.rows() == 1 || matrix.columns() == 1,
                    "a surface is one row of functions, but this matrix is {}",
                    matrix.shape()
                );
                Ok(Self {
                    ring: matrix.ring.clone(),
                    values: matrix.elements().iter().cloned().map_into().collect(),
                    forms: Forms::Projective,
                    parameters: None,
                })
            }
            _ if value.object::<Face>().is_some() => {
                bail!("a face has no single parametrization; patches gives its pieces")
            }
            _ => value.expected(Parametrized::WANTED),
        }
    }

    fn listed(values: Vec<Value>) -> Outcome<Self> {
        if values.iter().any(is_bezier) {
            bail!("this is a list of patches; take one with L#0, or use apply");
        }
        Ok(Self {
            ring: common_ring(&values)?,
            values,
            forms: Forms::Cone,
            parameters: None,
        })
    }

    /// The functions as expressions, if one of them is no rational function.
    pub fn expressions(&self, cx: &Context) -> Outcome<Option<Vec<Expression>>> {
        if !self.values.iter().any(is_expression) {
            return Ok(None);
        }
        let expression = |value| expression_in(value, &self.ring, cx);
        self.values.iter().map(expression).try_collect().map(Some)
    }

    /// The functions, which must be rational.
    pub fn fractions(&self) -> Outcome<Vec<Fraction>> {
        if let Some(value) = self.values.iter().find(|value| is_expression(value)) {
            return value.expected("a rational function for this command");
        }
        let fractions = self.values.iter().map(|f| f.fraction_in(&self.ring));
        fractions.collect()
    }

    /// The image. The parameters are the variables in `named`, or else as `otherwise` says.
    pub fn locus(
        &self,
        named: Option<&Value>,
        otherwise: Parameters,
        cx: &Context,
    ) -> Outcome<Locus> {
        let parameters = match (named, &self.parameters) {
            (Some(named), _) => Parameters::Named(self.positions(named)?),
            (None, Some(own)) => Parameters::Named(own.clone()),
            (None, None) => otherwise,
        };
        if let Some(expressions) = self.expressions(cx)? {
            let used = expressions.iter().flat_map(Expression::support);
            let constants = Constants::of(&self.ring, &used.collect_vec(), parameters.named())?;
            let map = algebraize(&expressions, &constants.positions, cx)?;
            return Ok(Locus::of_map(map, constants, cx)?);
        }
        let fractions = self.fractions()?;
        Ok(Locus::of_functions(
            &self.ring,
            &fractions,
            self.forms,
            &parameters,
            cx,
        )?)
    }

    /// The positions of one variable or of a list of them.
    fn positions(&self, variables: &Value) -> Outcome<Vec<usize>> {
        let position = |variable: &Value| match variable {
            Value::Poly(_) => Ok(variable.poly_in(&self.ring)?.variable_index()?),
            _ => variable.expected("a variable as a parameter"),
        };
        variables.leaves().iter().map(position).collect()
    }
}

/// Each polynomial but the last, divided by the last.
fn quotients(polynomials: &[Poly], cx: &Context) -> Outcome<Vec<Value>> {
    let (denominator, numerators) = polynomials.split_last().expect("there is a denominator");
    let mut quotients = Vec::new();
    for numerator in numerators {
        quotients.push(match numerator.exact_quotient(denominator, cx)? {
            Some(quotient) => quotient.into(),
            None => Fraction::new(numerator, denominator, cx)?.into(),
        });
    }
    Ok(quotients)
}

/// The image of any parametrization. `named` is the value of the option `Parameters`.
pub fn locus(
    value: &Value,
    named: Option<&Value>,
    otherwise: Parameters,
    cx: &Context,
) -> Outcome<Locus> {
    ensure!(
        named.is_none() || !is_bezier(value),
        "a Bézier curve or patch has its own parameters"
    );
    if let Some(face) = value.object::<Face>() {
        return Ok(surface_of(face, cx)?.clone().into());
    }
    if let Value::Patch(patch) = value {
        match patch.parametrization(cx) {
            // A patch that has collapsed to a curve still has an ideal.
            Err(Error::Invalid(_)) => {}
            outcome => return Ok(outcome?.clone().into()),
        }
    }
    Functions::of(value, cx)?.locus(named, otherwise, cx)
}

/// One piece of a face, if all that its trims keep lie on the same algebraic surface.
fn surface_of<'a>(face: &'a Face, cx: &Context) -> Outcome<&'a Parametrization> {
    let mut pieces = Vec::new();
    for k in face.pieces_in_use() {
        pieces.push(face.patch(k)?.parametrization(cx)?);
    }
    let Some((first, others)) = pieces.split_first() else {
        bail!("the trims of this face leave nothing of it")
    };
    ensure!(
        first.contains_all(others, cx)?,
        "the {} pieces of this face lie on different surfaces; take one from patches, or ask for \
         one equation within a distance, with Tolerance",
        pieces.len()
    );
    Ok(first)
}

/// A rational surface in space or curve in the plane, whose parameters range over the unit square
/// or interval if it is a Bézier patch or curve.
pub fn parametrization<'a>(value: &'a Value, cx: &Context) -> Outcome<Cow<'a, Parametrization>> {
    if is_triangle(value) {
        bail!("this command does not apply to a Bézier triangle T; pass parametrization T");
    }
    parametrization_on_any_domain(value, cx)
}

/// Whether the parameters of a value range over the triangle u, v >= 0, u + v <= 1.
pub fn is_triangle(value: &Value) -> bool {
    let domain = value.object::<Bezier>().map(|bezier| bezier.domain);
    matches!(domain, Some(BezierDomain::Triangle(_)))
}

/// The same as [`parametrization`], for a caller that minds [`is_triangle`] or needs no domain.
pub fn parametrization_on_any_domain<'a>(
    value: &'a Value,
    cx: &Context,
) -> Outcome<Cow<'a, Parametrization>> {
    if let Value::Patch(patch) = value {
        return Ok(Cow::Borrowed(patch.parametrization(cx)?));
    }
    let functions = Functions::of(value, cx)?;
    if let Some(parameters) = &functions.parameters {
        ensure!(
            parameters.len() == functions.ring.variables(),
            "this command needs control points and weights that are numbers"
        );
    }
    let fractions = functions.fractions()?;
    let map = Parametrization::from_functions(&functions.ring, &fractions, functions.forms, cx)?;
    Ok(Cow::Owned(map))
}
