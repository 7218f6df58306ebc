//! What a value stands for in a picture: a face, the image of a map, or the zeros of an equation.

use std::sync::Arc;

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use crate::error::{bail, ensure};
use crate::formats::picture::Formula;
use crate::formats::picture::graphs::Sweep;
use crate::function::{Expression, Function};
use crate::interp::coerce::common_ring;
use crate::interp::declaration::Call;
use crate::interp::kinds::bezier::Bezier;
use crate::interp::kinds::expression::{expression_in, is_expression};
use crate::interp::support::surfaces::{Functions, is_triangle};
use crate::interp::{Outcome, Value};
use crate::model::Face;
use crate::model::numbers::Vector;
use crate::poly::Ring;

/// Formulas in some of the variables of a ring. The other variables are 1.
pub struct Formulas {
    formulas: Vec<Formula>,
    pub variables: Vec<usize>,
    ring_size: usize,
}

impl Formulas {
    fn new(expressions: &[Expression], variables: Vec<usize>, ring: &Ring) -> Self {
        Self {
            formulas: expressions.iter().map(Formula::new).collect(),
            variables,
            ring_size: ring.variables(),
        }
    }

    /// A value for every variable of the ring.
    fn point(&self, arguments: &[f64]) -> SmallVec<[f64; 8]> {
        let mut point = smallvec![1.0; self.ring_size];
        for (&variable, &argument) in self.variables.iter().zip(arguments) {
            point[variable] = argument;
        }
        point
    }

    /// Their values at these values of the variables.
    fn at(&self, arguments: &[f64]) -> Vec<f64> {
        let point = self.point(arguments);
        self.formulas
            .iter()
            .map(|formula| formula.at(&point))
            .collect()
    }

    /// The value of the first, which is the only one of an equation.
    pub fn first_at(&self, arguments: &[f64]) -> f64 {
        self.formulas[0].at(&self.point(arguments))
    }
}

/// A curve or a surface with one or two parameters.
pub struct Map {
    functions: Formulas,
    /// Whether the last function divides the others.
    is_projective: bool,
    /// Whether the second parameter is the share of what the first leaves of 1.
    is_triangle: bool,
    /// The range of each parameter, unless one is given.
    pub usual_sweeps: Vec<Sweep>,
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

impl Subject {
    /// The face, if it is one.
    pub fn as_face(&self) -> Option<&Face> {
        match self {
            Self::Face(face) => Some(face),
            _ => None,
        }
    }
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
        Value::Patch(_) if call.option("Range").is_some() => of_functions(call, value),
        _ if is_face(value) => Ok(vec![Subject::Face(call.read(value)?)]),
        _ if is_function(value) => zeros(call, value),
        Value::List(list) if list.items.len() < 2 || !list.items.iter().all(is_function) => {
            let each = list.items.iter().map(|item| subjects(call, item));
            each.flatten_ok().collect()
        }
        Value::List(_) | Value::Matrix(_) | Value::Ideal(_) | Value::RingMap(_) => {
            of_functions(call, value)
        }
        _ if value.object::<Bezier>().is_some() => of_functions(call, value),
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
/// Of four variables in a form, the last is 1. Each factor of a polynomial is drawn on its own,
/// since a square would not change its sign.
fn zeros(call: &Call, equation: &Value) -> Outcome<Vec<Subject>> {
    let ring = common_ring([equation])?;
    let expression = real_expressions(call, std::slice::from_ref(equation), &ring)?.remove(0);
    let is_form = matches!(equation, Value::Poly(f) if f.is_homogeneous());
    let variables: Vec<usize> = match (ring.variables(), expression.support()) {
        (count @ (2 | 3), _) => (0..count).collect(),
        (4, _) if is_form => vec![0, 1, 2],
        (_, used) if used.len() == 4 && is_form => used[..3].to_vec(),
        (_, used) if (2..=3).contains(&used.len()) => used,
        (_, used) if used.len() == 1 => {
            bail!("an equation needs two or three variables; for the graph of f, plot {{x, f}}")
        }
        (_, used) => bail!("an equation in {} variables cannot be drawn", used.len()),
    };
    let mut factors = Vec::new();
    match equation {
        Value::Poly(f) if !f.is_constant() && !ring.is_quotient() => {
            for power in f.factor(call.cx)?.powers {
                factors.extend(real_expressions(call, &[power.base.into()], &ring)?);
            }
        }
        _ => factors.push(expression),
    }
    let subject = |factor: &Expression| {
        Subject::Zeros(Formulas {
            formulas: vec![Formula::of_equation(factor)],
            variables: variables.clone(),
            ring_size: ring.variables(),
        })
    };
    Ok(factors.iter().map(subject).collect())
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

/// How some functions make a curve or a surface.
struct Reading {
    parameters: Vec<usize>,
    /// Whether the last function divides the others.
    is_projective: bool,
}

/// Forms are drawn on the chart where the last variable of each projective space is 1. None if the
/// functions parametrize no curve or surface.
fn reading(value: &Value, functions: &Functions, used: &[usize]) -> Option<Reading> {
    let is_row = matches!(value, Value::Matrix(_) | Value::Ideal(_));
    let are_forms = are_forms(&functions.values);
    let lines = functions.ring.projective_lines();
    let (parameters, is_projective) = match (functions.values.len(), used.len(), lines) {
        (4, 3 | 4, Some([[s, _], [u, _]])) if are_forms => (vec![s, u], true),
        (4, 3, _) if are_forms => (used[..2].to_vec(), true),
        (4, 2, _) if are_forms => (used[..1].to_vec(), true),
        (4, 4, _) if are_bihomogeneous(&functions.values, used) => (vec![used[0], used[2]], true),
        (3, 2, _) if is_row && are_forms => (used[..1].to_vec(), true),
        (2, 1, _) | (3, 1 | 2, _) => (used.to_vec(), false),
        _ => return None,
    };
    Some(Reading {
        parameters,
        is_projective,
    })
}

/// Whether polynomials have one degree in the first two variables that are used, and one in the
/// last two.
fn are_bihomogeneous(values: &[Value], used: &[usize]) -> bool {
    let mut bidegrees = Vec::new();
    for value in values {
        let Value::Poly(f) = value else { return false };
        for (exponents, _) in f.entries() {
            bidegrees.push([0, 2].map(|k| exponents[used[k]] + exponents[used[k + 1]]));
        }
    }
    bidegrees.iter().all_equal()
}

/// A list that parametrizes no curve or surface is one of equations.
fn of_functions(call: &Call, value: &Value) -> Outcome<Vec<Subject>> {
    let functions = Functions::of(value, call.cx)?;
    let Functions { ring, values, .. } = &functions;
    let expressions = real_expressions(call, values, ring)?;
    let used = expressions.iter().flat_map(Expression::support);
    let used = used.sorted().dedup().collect_vec();
    if is_face(value) || value.object::<Bezier>().is_some() {
        refuse_constants(ring, &used)?;
        return Ok(vec![Subject::Image(of_bezier(value, &expressions, ring))]);
    }
    if let Some(reading) = reading(value, &functions, &used) {
        let sweep = |&variable: &usize| usual_sweep(&expressions, &reading, variable);
        return Ok(vec![Subject::Image(Map {
            usual_sweeps: reading.parameters.iter().map(sweep).collect(),
            is_projective: reading.is_projective,
            is_triangle: false,
            functions: Formulas::new(&expressions, reading.parameters, ring),
        })]);
    }
    // Variables of the coefficient ring are constants only beside some of the top storey.
    if used.first().is_some_and(|&k| k < ring.top_variables()) {
        refuse_constants(ring, &used)?;
    }
    ensure!(
        values.len() == 1 || !matches!(value, Value::Ideal(_)),
        "the common zeros of several equations cannot be drawn; plot a parametrization of them, or \
         I_* for each equation"
    );
    ensure!(
        values.len() == 1 || matches!(value, Value::List(_)) && used.len() > 1,
        "{} functions of {} variables cannot be drawn",
        values.len(),
        used.len()
    );
    let each = values.iter().map(|equation| zeros(call, equation));
    each.flatten_ok().collect()
}

fn refuse_constants(ring: &Ring, used: &[usize]) -> Outcome<()> {
    if let Some(&constant) = used.iter().find(|&&k| k >= ring.top_variables()) {
        let name = &ring.names()[constant];
        bail!("the constant {name} needs a value before this can be drawn; sub gives it one");
    }
    Ok(())
}

/// A Bézier curve, triangle or patch, from its coordinates.
fn of_bezier(value: &Value, coordinates: &[Expression], ring: &Ring) -> Map {
    let count = ring.top_variables();
    Map {
        functions: Formulas::new(coordinates, (0..count).collect(), ring),
        is_projective: false,
        is_triangle: is_triangle(value),
        usual_sweeps: vec![Sweep::Between(0.0, 1.0); count],
    }
}

/// A full turn for an angle. The whole line if the functions are rational in the variable and have
/// limits at infinity, as those of a circle do. Otherwise from -2 to 2.
fn usual_sweep(expressions: &[Expression], reading: &Reading, variable: usize) -> Sweep {
    let atoms = expressions.iter().flat_map(Expression::atoms);
    let around = atoms.filter(|(_, argument)| argument.support().contains(&variable));
    let around = around.map(|(function, _)| function).collect_vec();
    if around.contains(&Function::Cos) || around.contains(&Function::Sin) {
        return Sweep::Between(0.0, std::f64::consts::TAU);
    }
    let growth = |expression: &Expression| {
        let quotient = expression.quotient();
        let above = quotient.numerator.degree_in(variable);
        i64::from(above) - i64::from(quotient.denominator.degree_in(variable))
    };
    let divisor = expressions.last().filter(|_| reading.is_projective);
    let allowed = divisor.map_or(0, growth);
    if around.is_empty() && expressions.iter().all(|f| growth(f) <= allowed) {
        return Sweep::Line;
    }
    Sweep::Between(-2.0, 2.0)
}
