//! The arguments of the queries: models, and lists of real coordinates.

use std::sync::{Arc, Mutex};

use itertools::Itertools;

use crate::arith::Rational;
use crate::context::locked;
use crate::error::{bail, ensure};
use crate::function::Expression;
use crate::interp::declaration::{Argument, Call};
use crate::interp::kinds::decimal::Decimal;
use crate::interp::kinds::expression::{is_expression, to_real};
use crate::interp::{Outcome, Value};
use crate::model::Face;
use crate::model::numbers::{Vector, to_float};
use crate::poly::Real;
use crate::query::Scene;

/// The models whose scenes are kept. A script seldom goes back and forth between more.
const KEPT_MODELS: usize = 8;

/// An irrational coordinate that has to be rounded keeps more than twice the digits of a decimal.
pub const ROUNDED_DIGITS: u32 = 38;
/// The same in bits.
const ROUNDED_BITS: usize = 128;

/// The models that were asked about last, the latest first.
static RECENT: Mutex<Vec<Arc<Prepared>>> = Mutex::new(Vec::new());

/// A face, a patch, or a list of them.
#[derive(Clone, Copy)]
pub struct Model<'a>(pub &'a Value);

/// A model with its scene.
pub struct Prepared {
    /// While it is held here, no other value can take its address.
    model: Value,
    /// The faces or patches, as they were given.
    pub faces: Vec<Value>,
    pub scene: Scene,
}

impl<'a> Argument<'a> for Model<'a> {
    const WANTED: &'static str = "a face, a patch, or a list of them";

    fn accepts(value: &Value) -> bool {
        match value {
            Value::List(list) => list.items.first().is_none_or(Self::accepts),
            _ => <Arc<Face>>::accepts(value),
        }
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

impl Model<'_> {
    /// Builds the scene, unless that was done for this very value.
    pub fn prepared(self, call: &Call) -> Outcome<Arc<Prepared>> {
        let known = locked(&RECENT)
            .iter()
            .find(|old| is_same(&old.model, self.0))
            .cloned();
        let prepared = match known {
            Some(prepared) => prepared,
            None => Arc::new(self.prepare(call)?),
        };
        let mut recent = locked(&RECENT);
        recent.retain(|old| !Arc::ptr_eq(old, &prepared));
        recent.insert(0, prepared.clone());
        recent.truncate(KEPT_MODELS);
        Ok(prepared)
    }

    fn prepare(self, call: &Call) -> Outcome<Prepared> {
        let faces = self.0.leaves();
        let shapes = faces.iter().map(|face| call.read(face)).try_collect()?;
        Ok(Prepared {
            model: self.0.clone(),
            scene: Scene::new(shapes, call.cx)?,
            faces,
        })
    }
}

/// Whether two values are one in memory, which takes no time to see.
fn is_same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::List(a), Value::List(b)) => Arc::ptr_eq(&a.items, &b.items),
        (Value::Patch(a), Value::Patch(b)) => Arc::ptr_eq(a, b),
        (Value::Object(a), Value::Object(b)) => Arc::ptr_eq(a, b),
        _ => false,
    }
}

/// A point, a direction or parameters.
pub struct Coordinates {
    pub values: Vec<Real>,
    /// Some of them are known to be rounded: they are decimals, or stand for numbers such as pi.
    pub has_decimals: bool,
}

impl Argument<'_> for Coordinates {
    const WANTED: &'static str = "a list of real numbers";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_))
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        let mut values = Vec::new();
        let mut has_decimals = false;
        for item in value.items()? {
            let exact = to_real(item, call.cx)?;
            let is_transcendental = exact.is_none() && is_expression(item);
            has_decimals |= is_transcendental || item.object::<Decimal>().is_some();
            values.push(match exact {
                Some(number) => number,
                None => Real::Rational(rational_near(item, call)?),
            });
        }
        Ok(Self {
            values,
            has_decimals,
        })
    }
}

/// A rational or a decimal as it is, and a number such as pi rounded.
fn rational_near(number: &Value, call: &Call) -> Outcome<Rational> {
    match number.object::<Expression>() {
        Some(constant) => Ok(constant.approximation(ROUNDED_DIGITS, call.cx)?),
        None => number.to_constant(),
    }
}

impl Coordinates {
    /// With rationals in the place of irrational ones.
    pub fn rounded(&self) -> Vec<Real> {
        let rationals = self.values.iter().map(|x| x.approximation(ROUNDED_BITS));
        rationals.map(Real::Rational).collect()
    }

    /// The same, where there must be N.
    pub fn rationals<const N: usize>(&self) -> Outcome<[Rational; N]> {
        let rationals = self.values.iter().map(|x| x.approximation(ROUNDED_BITS));
        let Some(rationals) = rationals.collect_array() else {
            bail!("expected {N} coordinates, but got {}", self.values.len());
        };
        Ok(rationals)
    }

    /// A point in space, in floating point.
    pub fn vector(&self) -> Outcome<Vector> {
        Ok(self.rationals::<3>()?.each_ref().map(to_float).into())
    }
}

/// The value of the option `Tolerance`.
pub fn tolerance(call: &Call) -> Outcome<Option<f64>> {
    let Some(value) = call.option("Tolerance") else {
        return Ok(None);
    };
    let tolerance = match value.real() {
        Some(number) => number.to_float(),
        None => to_float(&rational_near(value, call)?),
    };
    ensure!(tolerance > 0.0, "the Tolerance must be a positive distance");
    Ok(Some(tolerance))
}
