//! Parametric surfaces and curves as triangles and lines, cut off where they run to infinity.

use itertools::{Itertools, iproduct};

use super::scene::{Cuboid, Mesh, Vertex};
use crate::context::Context;
use crate::error::Result;
use crate::model::Rectangle;
use crate::model::numbers::Vector;

/// The steps in which a curve is drawn.
const CURVE_STEPS: usize = 2000;

/// This share of the points at each end of each axis may be on their way to a pole.
const OUTLYING: f64 = 0.05;

/// Without a given box, a picture reaches at most so many times as far as the other points do.
const WIDEST: f64 = 4.0;

/// If some points are farther than that, it is cut off this share of their extent beyond them.
const BEYOND: f64 = 0.25;

/// A box that holds all the points, or else all but those that a pole throws far out.
fn natural_box(points: &[Vector]) -> Cuboid {
    let finite = points.iter().filter(|point| point.norm().is_finite());
    let sorted = [0, 1, 2].map(|axis| {
        let coordinates = finite.clone().map(|point| point[axis]);
        coordinates.sorted_by(f64::total_cmp).collect_vec()
    });
    let quantile = |share: f64| {
        let position = (share * sorted[0].len().saturating_sub(1) as f64) as usize;
        Vector::from_fn(|axis, _| sorted[axis].get(position).copied().unwrap_or(0.0))
    };
    let all = Cuboid::new(quantile(0.0), quantile(1.0));
    let bulk = Cuboid::new(quantile(OUTLYING), quantile(1.0 - OUTLYING));
    match all.diagonal() <= WIDEST * bulk.diagonal() {
        true => all.grown(BEYOND * all.diagonal()),
        false => bulk.grown(BEYOND * bulk.diagonal()),
    }
}

/// The part of a convex polygon in a box, by cutting at each of its six sides in turn.
fn clipped(mut polygon: Vec<Vertex>, bounds: &Cuboid) -> Vec<Vertex> {
    for (axis, (side, sign)) in iproduct!(0..3, [(bounds.low, 1.0), (bounds.high, -1.0)]) {
        let depth = |vertex: &Vertex| sign * (vertex.point[axis] - side[axis]);
        let mut kept = Vec::new();
        for (from, to) in polygon.iter().circular_tuple_windows() {
            if depth(from) >= 0.0 {
                kept.push(*from);
            }
            if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
                let share = depth(from) / (depth(from) - depth(to));
                let point = from.point.lerp(&to.point, share);
                kept.push(Vertex { point, ..*from });
            }
        }
        polygon = kept;
    }
    polygon
}

/// Whether neighbouring samples are joined. Across a pole they are on opposite sides of the box.
fn are_joined(a: &Vector, b: &Vector, bounds: &Cuboid) -> bool {
    (a - b).norm() < bounds.diagonal() / 2.0
}

/// The image of a rectangle, in so many steps along each side.
pub fn surface(
    map: impl Fn([f64; 2]) -> Vector,
    domain: &Rectangle,
    steps: usize,
    bounds: Option<Cuboid>,
    cx: &Context,
) -> Result<Mesh> {
    let mut points = Vec::new();
    for (i, j) in iproduct!(0..=steps, 0..=steps) {
        cx.check()?;
        points.push(map(domain.at([i, j].map(|k| k as f64 / steps as f64))));
    }
    let bounds = bounds.unwrap_or_else(|| natural_box(&points));
    let position = |i: usize, j: usize| i.min(steps) * (steps + 1) + j.min(steps);
    let mut mesh = Mesh::default();
    for (i, j) in iproduct!(0..=steps, 0..=steps) {
        let down = points[position(i + 1, j)] - points[position(i.saturating_sub(1), j)];
        let along = points[position(i, j + 1)] - points[position(i, j.saturating_sub(1))];
        mesh.add(Vertex::new(points[position(i, j)], down.cross(&along)));
    }
    for (i, j) in iproduct!(0..steps, 0..steps) {
        let [a, c] = [position(i, j), position(i + 1, j + 1)];
        add_within(&mut mesh, [a, position(i + 1, j), c], &bounds);
        add_within(&mut mesh, [a, c, position(i, j + 1)], &bounds);
    }
    mesh.prune();
    Ok(mesh)
}

fn add_within(mesh: &mut Mesh, triangle: [usize; 3], bounds: &Cuboid) {
    let corners = triangle.map(|corner| mesh.vertices[corner]);
    let mut sides = corners.iter().circular_tuple_windows();
    if corners.iter().all(|corner| bounds.contains(&corner.point)) {
        mesh.triangles.push(triangle);
    } else if sides.all(|(a, b)| are_joined(&a.point, &b.point, bounds)) {
        let polygon = clipped(corners.into(), bounds);
        let positions = polygon
            .into_iter()
            .map(|vertex| mesh.add(vertex))
            .collect_vec();
        mesh.add_fan(&positions);
    }
}

/// The image of an interval.
pub fn curve(
    map: impl Fn(f64) -> Vector,
    [low, high]: [f64; 2],
    bounds: Option<Cuboid>,
    cx: &Context,
) -> Result<Mesh> {
    let mut points = Vec::new();
    for k in 0..=CURVE_STEPS {
        cx.check()?;
        points.push(map(low + (high - low) * k as f64 / CURVE_STEPS as f64));
    }
    let bounds = bounds.unwrap_or_else(|| natural_box(&points));
    let mut mesh = Mesh::default();
    for (from, to) in points.into_iter().tuple_windows() {
        if bounds.contains(&from) && bounds.contains(&to) && are_joined(&from, &to, &bounds) {
            mesh.edges.push(vec![from, to]);
        }
    }
    Ok(mesh)
}
