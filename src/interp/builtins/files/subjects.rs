//! What a value stands for in a picture: a face, the image of a map, or the zeros of an equation.

use std::sync::Arc;

use itertools::Itertools;

use crate::error::{bail, ensure};
use crate::formats::picture::Formula;
use crate::function::{Expression, Function};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::Call;
use crate::interp::kinds::bezier::Bezier;
use crate::interp::kinds::expression::{expression_in, is_expression};
use crate::interp::support::surfaces::Functions;
use crate::interp::{Outcome, Value};
use crate::model::Face;
use crate::model::numbers::Vector;
use crate::poly::Ring;
use crate::surface::BezierDomain;

/// Formulas in some of the variables of a ring. The other variables are 1.
pub struct Formulas {
    formulas: Vec<Formula>,
    pub variables: Vec<usize>,
    ring_size: usize,
}

impl Formulas {
    /// Their values at these values of the variables.
    pub fn at(&self, arguments: &[f64]) -> Vec<f64> {
        let mut point = vec![1.0; self.ring_size];
        for (&variable, &argument) in self.variables.iter().zip(arguments) {
            point[variable] = argument;
        }
        self.formulas
            .iter()
            .map(|formula| formula.at(&point))
            .collect()
    }
}

/// A curve or a surface with one or two parameters.
pub struct Map {
    pub functions: Formulas,
    /// Whether the last function divides the others.
    is_projective: bool,
    /// Whether the second parameter is the share of what the first leaves of 1.
    is_triangle: bool,
    /// The range of each parameter, unless one is given.
    pub usual_ranges: Vec<[f64; 2]>,
}

impl Map {
    /// Two for a plane curve, and otherwise three.
    pub fn dimension(&self) -> usize {
        (self.functions.formulas.len() - usize::from(self.is_projective)).min(3)
    }

    /// A plane curve has z = 0.
    pub fn at(&self, parameters: &[f64]) -> Vector {
        let mut values = match *parameters {
            [u, v] if self.is_triangle => self.functions.at(&[u, v * (1.0 - u)]),
            _ => self.functions.at(parameters),
        };
        let divisor = if self.is_projective {
            values.pop()
        } else {
            None
        };
        values.resize(3, 0.0);
        Vector::from_vec(values) / divisor.unwrap_or(1.0)
    }
}

/// One thing to draw.
pub enum Subject {
    Face(Arc<Face>),
    Image(Map),
    /// One formula in two or three variables.
    Zeros(Formulas),
}

fn is_function(value: &Value) -> bool {
    value.is_scalar() || is_expression(value)
}

/// Whether the value is a face or a patch.
pub fn is_face(value: &Value) -> bool {
    matches!(value, Value::Patch(_)) || value.object::<Face>().is_some()
}

/// Everything in a value, which may be a list of any of these.
pub fn subjects(call: &Call, value: &Value) -> Outcome<Vec<Subject>> {
    const WANTED: &str = "patches, faces, functions of one or two parameters, or an equation";
    match value {
        _ if is_face(value) => Ok(vec![Subject::Face(call.read(value)?)]),
        _ if is_function(value) => Ok(vec![zeros(call, value)?]),
        Value::List(list) if list.items.len() < 2 || !list.items.iter().all(is_function) => {
            let each = list.items.iter().map(|item| subjects(call, item));
            each.flatten_ok().collect()
        }
        Value::List(_) | Value::Matrix(_) | Value::Ideal(_) | Value::RingMap(_) => {
            of_functions(call, value)
        }
        _ if value.object::<Bezier>().is_some() => of_functions(call, value),
        Value::Region(_) => bail!("a region is drawn as .svg"),
        _ => value.expected(WANTED),
    }
}

fn real_expressions(call: &Call, values: &[Value], ring: &Ring) -> Outcome<Vec<Expression>> {
    ensure!(
        ring.ground().characteristic() == 0,
        "there are no real points to draw over {}",
        ring.ground()
    );
    values
        .iter()
        .map(|value| expression_in(value, ring, call.cx))
        .collect()
}

/// The axes are the variables of the ring if it has two or three, and otherwise those that occur.
/// Of four variables in a form, the last is 1.
fn zeros(call: &Call, equation: &Value) -> Outcome<Subject> {
    let ring = common_ring([equation])?;
    let expression = real_expressions(call, std::slice::from_ref(equation), &ring)?.remove(0);
    let is_form = matches!(equation, Value::Poly(f) if f.is_homogeneous());
    let variables = match (ring.variables(), expression.support()) {
        (count @ (2 | 3), _) => (0..count).collect(),
        (4, _) if is_form => vec![0, 1, 2],
        (_, used) if used.len() == 4 && is_form => used[..3].to_vec(),
        (_, used) if (2..=3).contains(&used.len()) => used,
        (_, used) => bail!("an equation in {} variables cannot be drawn", used.len()),
    };
    Ok(Subject::Zeros(Formulas {
        formulas: vec![Formula::of_equation(&expression)],
        variables,
        ring_size: ring.variables(),
    }))
}

/// Whether the values are polynomials that are homogeneous of one degree.
fn are_forms(values: &[Value]) -> bool {
    let degree = |value: &Value| match value {
        Value::Poly(f) if f.is_homogeneous() => Some(f.degree()),
        _ => None,
    };
    let degrees: Option<Vec<_>> = values.iter().map(degree).collect();
    degrees.is_some_and(|degrees| degrees.iter().flatten().all_equal())
}

/// Forms are drawn on the chart where the last variable of each projective space is 1. A list
/// that parametrizes no curve or surface is one of equations.
fn of_functions(call: &Call, value: &Value) -> Outcome<Vec<Subject>> {
    let Functions { ring, values, .. } = Functions::of(value, call.cx)?;
    let expressions = real_expressions(call, &values, &ring)?;
    let used = expressions.iter().flat_map(Expression::support);
    let used = used.sorted().dedup().collect_vec();
    let is_row = matches!(value, Value::Matrix(_) | Value::Ideal(_));
    let bezier = value.object::<Bezier>().map(|bezier| bezier.domain);
    let (variables, is_projective) = match (values.len(), used.len(), ring.projective_lines()) {
        _ if bezier.is_some() && used.iter().any(|&k| k >= ring.top_variables()) => {
            bail!("control points with constants in them cannot be drawn")
        }
        _ if bezier.is_some() => ((0..ring.top_variables()).collect(), false),
        (4, 3 | 4, Some([[s, _], [u, _]])) if are_forms(&values) => (vec![s, u], true),
        (4, 3, _) if are_forms(&values) => (used[..2].to_vec(), true),
        (4, 2, _) if are_forms(&values) => (used[..1].to_vec(), true),
        (3, 2, _) if is_row && are_forms(&values) => (used[..1].to_vec(), true),
        (2, 1, _) | (3, 1 | 2, _) => (used, false),
        (count, _, _) if count == 1 || matches!(value, Value::List(_)) && used.len() > 1 => {
            return values
                .iter()
                .map(|equation| zeros(call, equation))
                .collect();
        }
        (count, used, _) => bail!("{count} functions of {used} variables cannot be drawn"),
    };
    let usual_range = |&variable: &usize| match bezier {
        Some(_) => [0.0, 1.0],
        None => usual_range(&expressions, variable),
    };
    Ok(vec![Subject::Image(Map {
        usual_ranges: variables.iter().map(usual_range).collect(),
        is_projective,
        is_triangle: matches!(bezier, Some(BezierDomain::Triangle(_))),
        functions: Formulas {
            formulas: expressions.iter().map(Formula::new).collect(),
            variables,
            ring_size: ring.variables(),
        },
    })])
}

/// A full turn for an angle, and otherwise from -2 to 2.
fn usual_range(expressions: &[Expression], variable: usize) -> [f64; 2] {
    let mut atoms = expressions.iter().flat_map(Expression::atoms);
    let is_angle = atoms.any(|(function, argument)| {
        matches!(function, Function::Cos | Function::Sin) && argument.support().contains(&variable)
    });
    if is_angle {
        [0.0, std::f64::consts::TAU]
    } else {
        [-2.0, 2.0]
    }
}
