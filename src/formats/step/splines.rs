//! B-spline curves and surfaces of every kind: with listed, uniform, quasi-uniform or Bézier
//! knots, and rational or not.

use std::iter::repeat_n;

use itertools::Itertools;

use super::entity::{Entity, Field};
use super::space::point;
use crate::arith::Rational;
use crate::error::Result;
use crate::formats::reading::Located;
use crate::linalg::Dense;
use crate::model::numbers::whole;
use crate::model::{Knots, Spline, SplineCurve};
use crate::surface::ControlPoint;

/// The attributes of a simple instance before those of its subtype.
const CURVE_ATTRIBUTES: usize = 6;
const SURFACE_ATTRIBUTES: usize = 8;

/// How an entity gives its knots.
#[derive(Clone, Copy)]
enum Spacing {
    Listed,
    /// One apart, from minus the degree.
    Uniform,
    /// One apart, from zero, with full multiplicity at the ends.
    QuasiUniform,
    /// The same with inner knots as often as the degree.
    Bezier,
}

/// The spacing, if the entity is a spline of this sort: `CURVE` or `SURFACE`.
fn spacing(entity: &Entity, sort: &str) -> Option<Spacing> {
    entity
        .kinds()
        .find_map(|kind| match kind.split_once(sort)? {
            ("B_SPLINE_", "_WITH_KNOTS") => Some(Spacing::Listed),
            ("UNIFORM_", "") => Some(Spacing::Uniform),
            ("QUASI_UNIFORM_", "") => Some(Spacing::QuasiUniform),
            ("BEZIER_", "") => Some(Spacing::Bezier),
            _ => None,
        })
}

/// One parameter of a spline.
struct Parameter<'e, 'a> {
    degree: usize,
    points: usize,
    /// These two are there only if the knots are listed.
    multiplicities: Field<'e, 'a>,
    values: Field<'e, 'a>,
}

impl Parameter<'_, '_> {
    fn knots(&self, spacing: Spacing, entity: &Entity) -> Result<Knots> {
        let degree = self.degree.min(self.points) as i64;
        let spans = self.points as i64 - degree;
        let uniform = -degree..=spans + degree;
        let values = match spacing {
            Spacing::Listed => self.listed(entity)?,
            Spacing::Uniform => uniform.map(whole).collect(),
            Spacing::QuasiUniform => uniform.map(|k| whole(k.clamp(0, spans))).collect(),
            Spacing::Bezier => {
                // n pieces have n * degree + 1 points, and so (n - 1) * degree + 1 uniform spans.
                if degree == 0 || spans % degree != 1 % degree {
                    return Err(entity.error("its points do not make whole Bézier pieces"));
                }
                let piece = |k: i64| (k.clamp(0, spans) + degree - 1) / degree;
                uniform.map(piece).map(whole).collect()
            }
        };
        entity.locate(Knots::new(self.degree, self.points, values))
    }

    fn listed(&self, entity: &Entity) -> Result<Vec<Rational>> {
        let multiplicities = self.multiplicities.each(Field::count)?;
        let values = self.values.each(Field::number)?;
        let total: usize = multiplicities.iter().sum();
        // The degree is below the number of points, which bounds the knots before they are listed.
        if multiplicities.len() != values.len() || total > 2 * self.points + 1 {
            return Err(entity.error("its knots and their multiplicities do not fit its points"));
        }
        let repeated = values.into_iter().zip(multiplicities);
        Ok(repeated
            .flat_map(|(value, count)| repeat_n(value, count))
            .collect())
    }
}

fn control_point(field: Field) -> Result<ControlPoint> {
    Ok(ControlPoint::unweighted(point(field)?.into()))
}

fn set_weights(points: &mut [ControlPoint], weights: Vec<Rational>, entity: &Entity) -> Result<()> {
    if weights.len() != points.len() {
        return Err(entity.error("it has not one weight for each control point"));
    }
    for (point, weight) in points.iter_mut().zip(weights) {
        point.weight = weight;
    }
    Ok(())
}

/// None if the entity is no B-spline curve.
pub fn curve(entity: &Entity) -> Result<Option<SplineCurve>> {
    const RATIONAL: &str = "RATIONAL_B_SPLINE_CURVE";
    let Some(spacing) = spacing(entity, "CURVE") else {
        return Ok(None);
    };
    // (degree, points, ...), and for listed knots (multiplicities, values, ...).
    let common = |k: usize| entity.declared("B_SPLINE_CURVE", 1, k);
    let listed = |k: usize| entity.declared("B_SPLINE_CURVE_WITH_KNOTS", CURVE_ATTRIBUTES, k);
    let mut points = common(1).each(control_point)?;
    if entity.is(RATIONAL) {
        let weights = entity.declared(RATIONAL, CURVE_ATTRIBUTES, 0);
        set_weights(&mut points, weights.each(Field::number)?, entity)?;
    }
    let parameter = Parameter {
        degree: common(0).count()?,
        points: points.len(),
        multiplicities: listed(0),
        values: listed(1),
    };
    let knots = parameter.knots(spacing, entity)?;
    entity.locate(SplineCurve::new(knots, points)).map(Some)
}

/// None if the entity is no B-spline surface.
pub fn surface(entity: &Entity) -> Result<Option<Spline>> {
    const RATIONAL: &str = "RATIONAL_B_SPLINE_SURFACE";
    let Some(spacing) = spacing(entity, "SURFACE") else {
        return Ok(None);
    };
    // (two degrees, rows of points, ...), and for listed knots two lists of multiplicities and then
    // two of values.
    let common = |k: usize| entity.declared("B_SPLINE_SURFACE", 1, k);
    let listed = |k: usize| entity.declared("B_SPLINE_SURFACE_WITH_KNOTS", SURFACE_ATTRIBUTES, k);
    let rows = common(2).each(|row| row.each(control_point))?;
    let Ok(columns) = rows.iter().map(Vec::len).all_equal_value() else {
        return Err(entity.error("its rows of control points differ in length"));
    };
    let mut net = Dense {
        rows: rows.len(),
        columns,
        entries: rows.into_iter().flatten().collect(),
    };
    if entity.is(RATIONAL) {
        let weights = entity.declared(RATIONAL, SURFACE_ATTRIBUTES, 0);
        let weights = weights.each(|row| row.each(Field::number))?.concat();
        set_weights(&mut net.entries, weights, entity)?;
    }
    let [down, along] = [0, 1].map(|axis| {
        let parameter = Parameter {
            degree: common(axis).count()?,
            points: [net.rows, net.columns][axis],
            multiplicities: listed(axis),
            values: listed(2 + axis),
        };
        parameter.knots(spacing, entity)
    });
    entity.locate(Spline::new([down?, along?], net)).map(Some)
}
