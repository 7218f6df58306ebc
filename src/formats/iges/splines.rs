//! Rational B-splines (entities 126 and 128), and cubic splines in powers (112 and 114).

use itertools::{Itertools, iproduct};

use super::entity::{Entity, Parameters};
use crate::arith::Rational;
use crate::error::Result;
use crate::formats::reading::Located;
use crate::linalg::Dense;
use crate::model::numbers::whole;
use crate::model::{Knots, Spline, SplineCurve};
use crate::surface::ControlPoint;

/// The coefficients of a cubic.
const ORDER: usize = 4;

fn knots(
    entity: &Entity,
    parameters: &mut Parameters,
    degree: usize,
    size: usize,
) -> Result<Knots> {
    let values = parameters.numbers(size + degree + 1)?;
    entity.locate(Knots::new(degree, size, values))
}

/// All the weights come first, and then all the points.
fn control_points(parameters: &mut Parameters, count: usize) -> Result<Vec<ControlPoint>> {
    let mut points = Vec::new();
    for weight in parameters.numbers(count)? {
        let position = parameters.point()?.into();
        points.push(ControlPoint { position, weight });
    }
    Ok(points)
}

/// The knots within the range that follows. Some programs leave it out, or write zeros.
fn in_use(knots: Knots, parameters: &mut Parameters) -> Result<Knots> {
    if !parameters.has(2) {
        return Ok(knots);
    }
    let range = [parameters.number()?, parameters.number()?];
    Ok(knots.restricted(range).unwrap_or(knots))
}

/// Entity 126.
pub fn rational_curve(entity: &Entity) -> Result<SplineCurve> {
    let mut parameters = entity.parameters(1)?;
    let size = parameters.count()? + 1;
    let degree = parameters.count()?;
    // Whether it is planar, closed, polynomial and periodic follows from the rest.
    parameters.skip(4)?;
    let knots = knots(entity, &mut parameters, degree, size)?;
    let points = control_points(&mut parameters, size)?;
    entity.locate(SplineCurve::new(in_use(knots, &mut parameters)?, points))
}

/// Entity 128. In the file the first index varies fastest.
pub fn rational_surface(entity: &Entity) -> Result<Spline> {
    let mut parameters = entity.parameters(1)?;
    let sizes = [parameters.count()? + 1, parameters.count()? + 1];
    let degrees = [parameters.count()?, parameters.count()?];
    // Whether it is polynomial, and closed and periodic in each parameter, follows from the rest.
    parameters.skip(5)?;
    let down = knots(entity, &mut parameters, degrees[0], sizes[0])?;
    let along = knots(entity, &mut parameters, degrees[1], sizes[1])?;
    let transposed = Dense {
        rows: sizes[1],
        columns: sizes[0],
        entries: control_points(&mut parameters, sizes[0] * sizes[1])?,
    };
    let knots = [
        in_use(down, &mut parameters)?,
        in_use(along, &mut parameters)?,
    ];
    entity.locate(Spline::new(knots, transposed.transpose()))
}

/// Bézier coefficient k of the cubic with these powers, over the range from 0 to `width`.
fn bezier_coefficient(powers: &[Rational], width: &Rational, k: usize) -> Rational {
    // The share of power i is (k choose i) / (3 choose i).
    let mut share = whole(1);
    let mut sum = powers[0].clone();
    for (i, power) in (1..=k).zip(&powers[1..]) {
        share = share * width * whole((k + 1 - i) as i64) / whole((ORDER - i) as i64);
        sum += &share * power;
    }
    sum
}

/// The knots of cubic pieces between the breaks that follow, and the widths of the pieces.
fn breaks(
    entity: &Entity,
    parameters: &mut Parameters,
    pieces: usize,
) -> Result<(Knots, Vec<Rational>)> {
    let breaks = parameters.numbers(pieces + 1)?;
    let widths = breaks.iter().tuple_windows().map(|(from, to)| to - from);
    Ok((
        entity.locate(Knots::parted(ORDER - 1, &breaks))?,
        widths.collect(),
    ))
}

/// Entity 112. Its type, its continuity and its dimension come first, and are not needed.
pub fn power_curve(entity: &Entity) -> Result<SplineCurve> {
    let mut parameters = entity.parameters(4)?;
    let pieces = parameters.count()?;
    let (knots, widths) = breaks(entity, &mut parameters, pieces)?;
    let mut points = Vec::new();
    for width in &widths {
        let powers = parameters.numbers(3 * ORDER)?;
        for k in 0..ORDER {
            let position = [0, 1, 2].map(|c| bezier_coefficient(&powers[ORDER * c..], width, k));
            points.push(ControlPoint::unweighted(position));
        }
    }
    entity.locate(SplineCurve::new(knots, points))
}

/// Entity 114. Each coordinate of a patch has 16 coefficients, the power of u varying fastest, and
/// each row of patches is followed by one that means nothing.
pub fn power_surface(entity: &Entity) -> Result<Spline> {
    const PER_COORDINATE: usize = ORDER * ORDER;
    // The types of its boundaries and of its patches come first.
    let mut parameters = entity.parameters(3)?;
    let pieces = [parameters.count()?, parameters.count()?];
    let (down, heights) = breaks(entity, &mut parameters, pieces[0])?;
    let (along, widths) = breaks(entity, &mut parameters, pieces[1])?;
    let mut entries = Vec::new();
    for (row, height) in heights.iter().enumerate() {
        parameters.skip(if row > 0 { 3 * PER_COORDINATE } else { 0 })?;
        let patches = parameters.numbers(3 * PER_COORDINATE * widths.len())?;
        let patches = patches.chunks(3 * PER_COORDINATE).zip(&widths);
        // Row i of the net runs through all these patches. Its point j in one of them comes of
        // changing to Bézier's basis in u, and then in v.
        for (i, (patch, width), j) in iproduct!(0..ORDER, patches, 0..ORDER) {
            let coordinate = |c: usize| {
                let cubics = patch[PER_COORDINATE * c..].chunks(ORDER).take(ORDER);
                let in_v = cubics.map(|in_u| bezier_coefficient(in_u, height, i));
                bezier_coefficient(&in_v.collect_vec(), width, j)
            };
            entries.push(ControlPoint::unweighted([0, 1, 2].map(coordinate)));
        }
    }
    let net = Dense {
        rows: down.points(),
        columns: along.points(),
        entries,
    };
    entity.locate(Spline::new([down, along], net))
}
