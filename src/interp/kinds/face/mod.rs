//! The faces of a model, as values. A model is a list of them.

mod saved;

use std::any::Any;
use std::sync::Arc;

use itertools::Itertools;
use serde_json::json;

use crate::arith::Rational;
use crate::context::Context;
use crate::error::bail;
use crate::interp::declaration::{Argument, Call, object_argument};
use crate::interp::kinds::decimal::Decimal;
use crate::interp::operators::Attempt;
use crate::interp::value::Class;
use crate::interp::{Machine, Object, Outcome, Restorer, Value};
use crate::model::Face;
use crate::model::numbers::to_float;
use crate::surface::ControlPoint;
use crate::syntax::Binary;

pub const RESTORERS: &[Restorer] = &[Restorer {
    tag: saved::TAG,
    restore: saved::restore,
}];

/// What may follow the dot after a face.
pub const FIELDS: [&str; 8] = [
    "name",
    "kind",
    "domain",
    "isTrimmed",
    "degrees",
    "knots",
    "controlPoints",
    "weights",
];

impl From<Face> for Value {
    fn from(face: Face) -> Self {
        Self::from_object(face)
    }
}

impl From<Arc<Face>> for Value {
    fn from(face: Arc<Face>) -> Self {
        Self::Object(face)
    }
}

// Only a face.
object_argument!(Face, "a face");

/// A face, or a patch as the face of one piece.
impl Argument<'_> for Arc<Face> {
    const WANTED: &'static str = "a face or a patch";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Patch(_)) || <&Face>::accepts(value)
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        match value {
            Value::Patch(patch) => Ok(Self::new(Face::from_patch(patch))),
            Value::Object(object) => {
                let any: Arc<dyn Any + Send + Sync> = object.clone();
                any.downcast().or_else(|_| value.expected(Self::WANTED))
            }
            _ => value.expected(Self::WANTED),
        }
    }
}

fn numbers<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Outcome {
    Value::list(numbers.into_iter().cloned().map(Value::number))
}

/// The range of the file's parameter along an axis.
fn range(face: &Face, axis: usize) -> Outcome {
    let sheet = face.sheet();
    let ends = sheet.spline.knots[axis].range();
    let chart = &sheet.charts[axis];
    match chart.is_identity() {
        true => numbers(ends),
        false => {
            let rounded = |end| Ok(Decimal::new(chart.to_file(to_float(end)))?.into());
            Value::try_list(ends.iter().map(rounded))
        }
    }
}

/// The rows of the control net, with something of each point.
fn rows(face: &Face, of_point: impl Fn(&ControlPoint) -> Outcome) -> Outcome {
    let net = face.spline().net;
    Value::try_list((0..net.rows).map(|i| Value::try_list(net.row(i).iter().map(&of_point))))
}

fn field(face: &Face, name: &str) -> Outcome {
    let knots = &face.sheet().spline.knots;
    match name {
        "name" => Ok(face.name().to_owned().into()),
        "kind" => Ok(face.sheet().kind.clone().into()),
        "domain" => Value::try_list([range(face, 0), range(face, 1)]),
        "isTrimmed" => Ok(face.is_trimmed().into()),
        "degrees" => Value::list(knots.iter().map(|knots| knots.degree())),
        "knots" => Value::try_list(knots.iter().map(|knots| numbers(knots.values()))),
        "controlPoints" => rows(face, |point| numbers(&point.position)),
        "weights" => rows(face, |point| Ok(Value::number(point.weight.clone()))),
        _ => bail!(
            "a face has no field {name}; it has {}",
            FIELDS.iter().join(", ")
        ),
    }
}

impl Object for Face {
    fn class(&self) -> Class {
        Class::Face
    }

    fn tag(&self) -> &'static str {
        saved::TAG
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        saved::parts(self)
    }

    fn text(&self) -> String {
        format!("<{} {}>", self.sheet().kind, self.name())
    }

    fn caption(&self) -> Option<String> {
        let [a, b] = self
            .sheet()
            .spline
            .knots
            .each_ref()
            .map(|knots| knots.degree());
        let trimmed = if self.is_trimmed() { "trimmed " } else { "" };
        let pieces = match self.piece_count() {
            1 => "1 piece".into(),
            count => format!("{count} pieces"),
        };
        Some(format!("{trimmed}face in {pieces} of bidegree ({a},{b})"))
    }

    /// For other programs, so the numbers are rounded.
    fn json(&self) -> serde_json::Value {
        let spline = self.spline();
        let floats = |numbers: &[Rational]| numbers.iter().map(to_float).collect_vec();
        let rows = spline.net.entries.chunks(spline.net.columns);
        let points = |row: &[ControlPoint]| row.iter().map(|p| floats(&p.position)).collect_vec();
        let weights = |row: &[ControlPoint]| row.iter().map(|p| to_float(&p.weight)).collect_vec();
        let domain = self.domain();
        let [low, high] = [domain.low, domain.high].map(|corner| self.file_parameters(corner));
        let trims = self.trim().edges(&domain).into_iter().map(|segment| {
            let handles = segment.handles.iter();
            handles
                .map(|handle| [handle.point[0], handle.point[1], handle.weight])
                .collect_vec()
        });
        json!({
            "name": self.name(),
            "kind": self.sheet().kind,
            "domain": [[low[0], high[0]], [low[1], high[1]]],
            "degrees": spline.knots.each_ref().map(|knots| knots.degree()),
            "knots": spline.knots.each_ref().map(|knots| floats(knots.values())),
            "controlPoints": rows.clone().map(points).collect_vec(),
            "weights": rows.map(weights).collect_vec(),
            "trims": trims.collect_vec(),
        })
    }

    fn binary(&self, operator: Binary, _: &Value, key: &Value, _: &Machine) -> Attempt {
        match (operator, key.as_word()) {
            (Binary::Dot | Binary::Element, Some(name)) => field(self, name).map(Some),
            (Binary::HasKey | Binary::HasElement, Some(name)) => {
                Ok(Some(FIELDS.contains(&name).into()))
            }
            _ => Ok(None),
        }
    }

    fn equals(&self, other: &Value, _: &Context) -> Outcome<Option<bool>> {
        Ok(other.object::<Self>().map(|other| self == other))
    }
}
