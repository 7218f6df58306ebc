//! Bézier curves and triangles, and patches whose control points are not all rational numbers.
//!
//! Control points and weights stay values of the language, so they may be polynomials in
//! constants, fractions or roots. The coordinates are built from them by ordinary arithmetic.

use itertools::Itertools;

use super::expression::{self, is_expression};
use crate::arith::{Ground, Rational};
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::interp::coerce::common_ring;
use crate::interp::operators::scalars;
use crate::interp::support::lists::spliced;
use crate::interp::value::Class;
use crate::interp::{Object, Outcome, Restorer, Value, display};
use crate::linalg::Dense;
use crate::poly::{Name, Poly, Ring, RingSpec};
use crate::surface::{BezierDomain, ControlPoint, Patch};
use crate::syntax::Binary;

const TAG: &str = "bezier";

pub const RESTORERS: &[Restorer] = &[Restorer {
    tag: TAG,
    restore: |parts, _| match parts {
        [points] => bezier(points, None),
        [points, weights] => bezier(points, Some(weights)),
        _ => bail!("a Bézier curve or patch is its points and its weights"),
    },
}];

/// A curve, a triangle or a patch, with its control points and weights.
pub struct Bezier {
    pub domain: BezierDomain,
    /// In the order of the basis.
    points: Vec<Vec<Value>>,
    weights: Vec<Value>,
    /// The arguments of `bezier` that make it.
    arguments: Vec<Value>,
    /// The ring of the control points and the weights.
    constants: Ring,
}

/// The curve of a list of points, or the triangle or patch of rows of points.
pub fn bezier(points: &Value, weights: Option<&Value>) -> Outcome {
    let domain = domain_of(points)?;
    let mut arguments = vec![points.clone()];
    let points = in_basis_order(points, domain)?;
    let points: Vec<Vec<Value>> = points.iter().map(coordinates_of).try_collect()?;
    check_dimension(&points, domain)?;

    let mut all_weights = vec![Value::from(1_i64); points.len()];
    if let Some(weights) = weights {
        check_weights(weights, &arguments[0], domain)?;
        all_weights = in_basis_order(weights, domain)?;
        arguments.push(weights.clone());
    }
    for weight in &all_weights {
        check_scalar(weight, "a weight")?;
        let is_zero = weight.to_constant().is_ok_and(|w| w == Rational::default());
        ensure!(!is_zero, "a weight is zero");
    }
    let shape = Bezier {
        domain,
        points,
        weights: all_weights,
        constants: common_ring(&arguments)?,
        arguments,
    };
    Ok(match shape.rational_net() {
        Some(net) => Patch::new(net)?.into(),
        None => Value::from_object(shape),
    })
}

/// The items of each row. As in a matrix, a sequence such as 3:1 stands for its items.
fn rows_of(rows: &Value) -> Outcome<Vec<Vec<Value>>> {
    let row = |row: &Value| row.items().map(spliced);
    rows.items()?.iter().map(row).collect()
}

fn row_lengths(rows: &Value) -> Outcome<Vec<usize>> {
    Ok(rows_of(rows)?.iter().map(Vec::len).collect())
}

/// A list of points is a curve. Rows that differ by one point, down to a single one, are a
/// triangle; rows of one length are a patch.
fn domain_of(points: &Value) -> Outcome<BezierDomain> {
    let rows = rows_of(points)?;
    let lengths = rows.iter().map(Vec::len).collect_vec();
    let count = rows.len();
    if !matches!(rows.iter().flatten().next(), Some(Value::List(_))) {
        ensure!(count > 1, "a Bézier curve needs at least 2 control points");
        return Ok(BezierDomain::Interval(count - 1));
    }
    let is_triangle =
        lengths.iter().copied().eq(1..=count) || lengths.iter().rev().copied().eq(1..=count);
    if is_triangle && count > 1 {
        return Ok(BezierDomain::Triangle(count - 1));
    }
    let columns = lengths[0];
    if let Some(row) = lengths.iter().position(|&length| length != columns) {
        bail!(
            "row {row} has {} items, but row 0 has {columns}; the rows of a patch are equally \
             long, and those of a triangle shorten by one down to a single point",
            lengths[row]
        );
    }
    ensure!(
        count > 1 && columns > 1,
        "a patch needs at least 2 x 2 control points, but this has {count} x {columns}"
    );
    Ok(BezierDomain::Square([count - 1, columns - 1]))
}

/// The points or the weights. A triangle may be written with its apex first.
fn in_basis_order(items: &Value, domain: BezierDomain) -> Outcome<Vec<Value>> {
    if matches!(domain, BezierDomain::Interval(_)) {
        return Ok(items.items()?.to_vec());
    }
    let mut rows = rows_of(items)?;
    if rows[0].len() < rows[1].len() {
        rows.reverse();
    }
    Ok(rows.concat())
}

fn check_scalar(value: &Value, wanted: &str) -> Outcome<()> {
    if value.is_scalar() || matches!(value, Value::Fraction(_)) || is_expression(value) {
        return Ok(());
    }
    value
        .to_constant()
        .map(drop)
        .or_else(|_| value.expected(wanted))
}

fn coordinates_of(point: &Value) -> Outcome<Vec<Value>> {
    let Ok(coordinates) = point.items() else {
        return point.expected("a control point {x,y,z}");
    };
    for coordinate in coordinates {
        check_scalar(coordinate, "a coordinate of a control point")?;
    }
    Ok(coordinates.to_vec())
}

fn check_dimension(points: &[Vec<Value>], domain: BezierDomain) -> Outcome<()> {
    let (dimension, wanted) = match domain {
        BezierDomain::Interval(_) => {
            let dimension = points[0].len().max(2);
            (
                dimension,
                format!("a control point with {dimension} coordinates"),
            )
        }
        _ => (3, "a control point {x,y,z}".into()),
    };
    match points.iter().find(|point| point.len() != dimension) {
        Some(point) => Value::list(point.clone())?.expected(&wanted),
        None => Ok(()),
    }
}

fn check_weights(weights: &Value, points: &Value, domain: BezierDomain) -> Outcome<()> {
    if let BezierDomain::Interval(degree) = domain {
        let count = weights.items()?.len();
        ensure!(
            count == degree + 1,
            "there are {} points but {count} weights",
            degree + 1
        );
        return Ok(());
    }
    let spell = |lengths: &[usize]| match lengths.iter().all_equal_value() {
        Ok(columns) => format!("{} x {columns}", lengths.len()),
        Err(_) => format!("rows of {{{}}}", lengths.iter().join(",")),
    };
    let expected = row_lengths(points)?;
    let given = row_lengths(weights)?;
    ensure!(
        given == expected,
        "there are {} points but {} weights",
        spell(&expected),
        spell(&given)
    );
    Ok(())
}

fn arithmetic(operator: Binary, left: &Value, right: &Value, cx: &Context) -> Outcome {
    let outcome = if is_expression(left) || is_expression(right) {
        expression::arithmetic(operator, left, right, cx)?
    } else {
        scalars::binary(operator, left, right, cx)?
    };
    match outcome {
        Some(value) => Ok(value),
        None => left.expected("a number or a function"),
    }
}

/// The sum of the products of two lists.
fn dot(left: &[Value], right: &[Value], cx: &Context) -> Outcome {
    let mut sum = Value::from(0_i64);
    for (a, b) in left.iter().zip(right) {
        let product = arithmetic(Binary::Multiply, a, b, cx)?;
        sum = arithmetic(Binary::Add, &sum, &product, cx)?;
    }
    Ok(sum)
}

impl Bezier {
    /// The net, if this is a tensor product patch of numbers.
    fn rational_net(&self) -> Option<Dense<ControlPoint>> {
        let BezierDomain::Square([first, second]) = self.domain else {
            return None;
        };
        let mut entries = Vec::new();
        for (point, weight) in self.points.iter().zip(&self.weights) {
            let position = point.iter().map(|x| x.to_constant().ok());
            entries.push(ControlPoint {
                position: position.collect::<Option<Vec<_>>>()?.try_into().ok()?,
                weight: weight.to_constant().ok()?,
            });
        }
        Some(Dense {
            rows: first + 1,
            columns: second + 1,
            entries,
        })
    }

    /// The ring of the constants with the parameters on top: t, or u and v. A name that a constant
    /// has taken gets an index.
    pub fn ring_of_parameters(&self) -> Outcome<Ring> {
        let free_name = |letter: &&str| {
            let indexed = (0..).map(|index| Name::indexed(letter, &[index]));
            let mut names = std::iter::once(Name::plain(letter)).chain(indexed);
            names.find(|name| self.constants.position(name).is_none())
        };
        let names = self.domain.parameters().iter().filter_map(free_name);
        Ok(self.constants.extend(RingSpec::standard(names.collect()))?)
    }

    /// The coordinates, as functions on `ring_of_parameters`.
    pub fn coordinates(&self, cx: &Context) -> Outcome<Vec<Value>> {
        let ring = self.ring_of_parameters()?;
        let parameters = (0..ring.top_variables()).map(|k| Poly::variable(&ring, k));
        let basis = self.domain.basis(&parameters.collect_vec(), cx)?;
        self.blend(&basis.into_iter().map(Value::from).collect_vec(), cx)
    }

    /// The point at these values of the parameters.
    pub fn point_at(&self, parameters: &[Rational], cx: &Context) -> Outcome<Vec<Value>> {
        let count = self.domain.parameters().len();
        ensure!(
            parameters.len() == count,
            "expected {count} parameter{}, but got {}",
            if count == 1 { "" } else { "s" },
            parameters.len()
        );
        let numbers = Ring::field(Ground::Rational);
        let parameters = parameters.iter().map(|x| Poly::constant(&numbers, x));
        let basis = self
            .domain
            .basis(&parameters.collect::<Result<Vec<_>, _>>()?, cx)?;
        let basis = basis.iter().map(|b| Value::number(b.lead_coefficient()));
        self.blend(&basis.collect_vec(), cx)
    }

    /// The weighted mean of the control points, given the values of the basis.
    fn blend(&self, basis: &[Value], cx: &Context) -> Outcome<Vec<Value>> {
        let weighted = self.weights.iter().zip(basis);
        let weighted = weighted.map(|(w, b)| arithmetic(Binary::Multiply, w, b, cx));
        let weighted: Vec<Value> = weighted.try_collect()?;
        let total = dot(&self.weights, basis, cx)?;
        let mut point = Vec::new();
        for k in 0..self.points[0].len() {
            let coordinates = self.points.iter().map(|p| p[k].clone()).collect_vec();
            let sum = dot(&coordinates, &weighted, cx)?;
            point.push(arithmetic(Binary::Divide, &sum, &total, cx)?);
        }
        Ok(point)
    }
}

impl Object for Bezier {
    fn class(&self) -> Class {
        match self.domain {
            BezierDomain::Interval(_) => Class::BezierCurve,
            BezierDomain::Triangle(_) => Class::BezierTriangle,
            BezierDomain::Square(_) => Class::Patch,
        }
    }

    fn tag(&self) -> &'static str {
        TAG
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        Ok(self.arguments.clone())
    }

    fn text(&self) -> String {
        format!(
            "bezier({})",
            self.arguments.iter().map(display::text).join(", ")
        )
    }

    fn caption(&self) -> Option<String> {
        Some(match self.domain {
            BezierDomain::Interval(degree) => format!("Bézier curve of degree {degree}"),
            BezierDomain::Triangle(degree) => format!("Bézier triangle of degree {degree}"),
            BezierDomain::Square([a, b]) => format!("symbolic patch of bidegree ({a},{b})"),
        })
    }
}
