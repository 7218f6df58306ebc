//! Splines made of two or more curves: composite curves and ruled surfaces.
//!
//! Both go through Bézier pieces of one degree, parted by knots of full multiplicity, so that
//! neighbours need not agree in their weights or meet exactly.

use itertools::Itertools;

use super::curve::Bounded;
use crate::arith::{BigInt, Rational};
use crate::error::{Result, bail};
use crate::linalg::Dense;
use crate::model::chart::Chart;
use crate::model::knots::{Knots, Span};
use crate::model::numbers::{to_float, whole};
use crate::model::spline::{Spline, blend_exactly};
use crate::model::spline_curve::SplineCurve;
use crate::surface::ControlPoint;

fn binomial(n: usize, k: usize) -> BigInt {
    num_integer::binomial(BigInt::from(n), BigInt::from(k))
}

/// The same Bézier curve with numerator and denominator multiplied by a polynomial, which is given
/// by its Bernstein coefficients. With ones for these, that raises the degree.
fn multiplied(points: Vec<ControlPoint>, factor: &[Rational]) -> Result<Vec<ControlPoint>> {
    let p = points.len() - 1;
    let q = factor.len() - 1;
    let shares = Dense::from_fn(p + q + 1, p + 1, |k, i| match k.checked_sub(i) {
        Some(j) if j <= q => {
            Rational::new(binomial(p, i) * binomial(q, j), binomial(p + q, k)) * &factor[j]
        }
        _ => whole(0),
    });
    let column = Dense {
        rows: p + 1,
        columns: 1,
        entries: points,
    };
    Ok(blend_exactly(&shares, &column, &Dense::filled(1, 1, whole(1)))?.entries)
}

/// The same Bézier curve in a degree that is at least its own.
fn raised(points: Vec<ControlPoint>, degree: usize) -> Result<Vec<ControlPoint>> {
    let missing_degrees = degree + 1 - points.len();
    let ones = vec![whole(1); missing_degrees + 1];
    multiplied(points, &ones)
}

/// The curves one after another. The file's parameter starts at zero, and each curve adds the
/// length of its own range.
pub fn joined(curves: &[Bounded]) -> Result<Bounded> {
    let Some(degree) = curves.iter().map(|curve| curve.spline.knots.degree()).max() else {
        bail!("a composite curve has no parts");
    };
    let mut points = Vec::new();
    let mut breaks = vec![whole(0)];
    let mut stretches = Vec::new();
    let mut file_start = 0.0;
    for curve in curves {
        let start = &curve.spline.knots.range()[0];
        let shift = &breaks[breaks.len() - 1] - start;
        for span in curve.spline.knots.spans() {
            points.extend(raised(curve.spline.bezier_points(&span)?, degree)?);
            breaks.push(&span.range[1] + &shift);
        }
        // Both parameters of this curve are moved to go on where those of the last one end.
        let [low, high] = curve.file_range();
        let mut chart = curve.chart.clone().rescaled(1.0, file_start - low);
        chart.first.start = to_float(start);
        let moved = chart.substituted(1.0, -to_float(&shift));
        stretches.push(moved.first);
        stretches.extend(moved.later);
        file_start += high - low;
    }
    Ok(Bounded {
        spline: SplineCurve::new(Knots::parted(degree, &breaks)?, points)?,
        chart: Chart {
            first: stretches.remove(0),
            later: stretches,
        },
    })
}

/// The ends of the spans, as shares of the whole range.
fn relative_breaks(knots: &Knots) -> Vec<Rational> {
    let [low, high] = knots.range();
    let ends = knots.spans().into_iter().flat_map(|span| span.range);
    ends.map(|end| (end - low) / (high - low)).collect()
}

/// The Bézier points between two shares of the range, which lie in one of the curve's spans.
fn part(curve: &SplineCurve, spans: &[Span], shares: [&Rational; 2]) -> Result<Vec<ControlPoint>> {
    let [low, high] = curve.knots.range();
    let range = shares.map(|share| low + (high - low) * share);
    let position = spans.partition_point(|span| span.range[1] <= range[0]);
    curve.bezier_points(&Span {
        first_point: spans[position].first_point,
        range,
    })
}

/// Two Bézier curves over one denominator, since only then is the line between two of their points
/// run through evenly.
fn with_one_denominator([first, second]: [Vec<ControlPoint>; 2]) -> Result<[Vec<ControlPoint>; 2]> {
    let weights = |points: &[ControlPoint]| points.iter().map(|p| p.weight.clone()).collect_vec();
    let denominators = [weights(&first), weights(&second)];
    let are_polynomial = denominators.iter().flatten().all_equal();
    if are_polynomial || denominators[0] == denominators[1] {
        return Ok([first, second]);
    }
    Ok([
        multiplied(first, &denominators[1])?,
        multiplied(second, &denominators[0])?,
    ])
}

/// The lines between the points of two curves at equal shares of their ranges. The first parameter
/// runs along the curves and the second across, both from 0 to 1.
pub fn ruled(rails: [&SplineCurve; 2]) -> Result<Spline> {
    let breaks = rails.iter().flat_map(|rail| relative_breaks(&rail.knots));
    let breaks = breaks.sorted().dedup().collect_vec();
    let spans = rails.map(|rail| rail.knots.spans());
    let mut strips = Vec::new();
    for (from, to) in breaks.iter().tuple_windows() {
        let first = part(rails[0], &spans[0], [from, to])?;
        let second = part(rails[1], &spans[1], [from, to])?;
        strips.push(with_one_denominator([first, second])?);
    }
    let degree = strips.iter().flatten().map(Vec::len).max().unwrap_or(2) - 1;
    let mut entries = Vec::new();
    for [first, second] in strips {
        // Each row of the net has a point of either rail.
        let first = raised(first, degree)?;
        let second = raised(second, degree)?;
        entries.extend(first.into_iter().interleave(second));
    }
    let net = Dense {
        rows: entries.len() / 2,
        columns: 2,
        entries,
    };
    Spline::new([Knots::parted(degree, &breaks)?, Knots::unit(1)], net)
}
