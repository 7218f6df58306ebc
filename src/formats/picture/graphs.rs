//! Parametric surfaces and curves as triangles and lines, cut off where they run to infinity.

use itertools::{Itertools, iproduct};

use super::cuboid::Cuboid;
use super::scene::{Mesh, Vertex};
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::Vector;

/// The steps in which a curve is drawn.
const CURVE_STEPS: usize = 2000;

/// This share of the points at each end of each axis may be on their way to a pole.
const OUTLYING: f64 = 0.05;

/// There is a pole if some points reach more than so many times as far as all the others.
const WIDEST: f64 = 4.0;

/// Then the box is made for the points that are left without this share at each end of each axis.
const CUT_OFF: f64 = 0.12;

/// It is wider than they are by this share of their extent on each side.
const BEYOND: f64 = 0.25;

/// The border of a root's domain is found in so many halvings of a step. The root is steep there,
/// so its error is only the square root of that in the parameters.
const BISECTIONS: usize = 24;

/// The values that a parameter takes.
#[derive(Debug, Clone, Copy)]
pub enum Sweep {
    /// From the first to the second.
    Between(f64, f64),
    /// All real numbers, as the tangents of the angles of half a turn.
    Line,
}

impl Sweep {
    /// The value after a share of the way.
    fn at(self, share: f64) -> f64 {
        match self {
            Self::Between(low, high) => low + (high - low) * share,
            Self::Line => (std::f64::consts::PI * (share - 0.5)).tan(),
        }
    }
}

fn is_defined(point: &Vector) -> bool {
    point.norm().is_finite()
}

/// A box that holds all the points, or else all but those that a pole throws far out.
fn natural_box(points: &[Vector]) -> Cuboid {
    let finite = points.iter().filter(|point| is_defined(point));
    let sorted = [0, 1, 2].map(|axis| {
        let coordinates = finite.clone().map(|point| point[axis]);
        coordinates.sorted_by(f64::total_cmp).collect_vec()
    });
    let quantile = |share: f64| {
        let position = (share * sorted[0].len().saturating_sub(1) as f64) as usize;
        Vector::from_fn(|axis, _| sorted[axis].get(position).copied().unwrap_or(0.0))
    };
    let without = |share: f64| Cuboid::new(quantile(share), quantile(1.0 - share));
    let has_pole = without(0.0).diagonal() > WIDEST * without(OUTLYING).diagonal();
    let kept = without(if has_pole { CUT_OFF } else { 0.0 });
    kept.grown(BEYOND * kept.diagonal())
}

/// Whether neighbouring samples are joined. Across a pole they are on opposite sides of the box.
fn are_joined(a: &Vector, b: &Vector, bounds: &Cuboid) -> bool {
    (a - b).norm() < bounds.diagonal() / 2.0
}

/// The last point of the image on the way from shares where the map is defined to ones where it
/// is not.
fn border<const N: usize>(
    map: impl Fn([f64; N]) -> Vector,
    mut inside: [f64; N],
    mut outside: [f64; N],
) -> Vector {
    for _ in 0..BISECTIONS {
        let middle = std::array::from_fn(|k| inside[k].midpoint(outside[k]));
        match is_defined(&map(middle)) {
            true => inside = middle,
            false => outside = middle,
        }
    }
    map(inside)
}

/// The images of the nodes of a grid on the unit square, as the first vertices of a mesh.
struct Sheet<F> {
    map: F,
    steps: usize,
    bounds: Cuboid,
    mesh: Mesh,
}

/// The steps along each side of the square.
type Node = [usize; 2];

impl<F: Fn([f64; 2]) -> Vector> Sheet<F> {
    fn position(&self, [i, j]: Node) -> usize {
        i * (self.steps + 1) + j
    }

    fn shares(&self, node: Node) -> [f64; 2] {
        node.map(|k| k as f64 / self.steps as f64)
    }

    fn vertex(&self, node: Node) -> Vertex {
        self.mesh.vertices[self.position(node)]
    }

    /// The difference between the neighbours of a node along an axis, as far as they are defined.
    fn tangent(&self, node: Node, axis: usize) -> Vector {
        let ends = [
            (node[axis] + 1).min(self.steps),
            node[axis].saturating_sub(1),
        ];
        let [ahead, behind] = ends.map(|k| {
            let mut neighbour = node;
            neighbour[axis] = k;
            let point = self.vertex(neighbour).point;
            if is_defined(&point) {
                point
            } else {
                self.vertex(node).point
            }
        });
        ahead - behind
    }

    /// Adds the part of a triangle of the grid on which the map is defined, unless it spans a pole.
    fn add_triangle(&mut self, nodes: [Node; 3]) {
        let mut polygon = Vec::new();
        for (&from, &to) in nodes.iter().circular_tuple_windows() {
            let are_defined = [from, to].map(|node| is_defined(&self.vertex(node).point));
            if are_defined[0] {
                polygon.push(self.position(from));
            }
            let [inside, outside] = match are_defined {
                [true, false] => [from, to],
                [false, true] => [to, from],
                _ => continue,
            };
            let point = border(&self.map, self.shares(inside), self.shares(outside));
            polygon.push(self.mesh.add(Vertex {
                point,
                ..self.vertex(inside)
            }));
        }
        let points = polygon
            .iter()
            .map(|&corner| self.mesh.vertices[corner].point)
            .collect_vec();
        let mut sides = points.iter().circular_tuple_windows();
        if sides.all(|(a, b)| are_joined(a, b, &self.bounds)) {
            self.mesh.add_fan(&polygon);
        }
    }
}

/// The image of two parameters, in so many steps of each.
pub fn surface(
    map: impl Fn([f64; 2]) -> Vector,
    sweeps: [Sweep; 2],
    steps: usize,
    bounds: Option<Cuboid>,
    cx: &Context,
) -> Result<Mesh> {
    let on_square = |shares: [f64; 2]| map([0, 1].map(|k| sweeps[k].at(shares[k])));
    let nodes = iproduct!(0..=steps, 0..=steps)
        .map(Node::from)
        .collect_vec();
    let mut points = Vec::new();
    for node in &nodes {
        cx.check()?;
        points.push(on_square(node.map(|k| k as f64 / steps as f64)));
    }
    let mut sheet = Sheet {
        map: on_square,
        steps,
        bounds: bounds.unwrap_or_else(|| natural_box(&points)),
        mesh: Mesh::default(),
    };
    for point in points {
        sheet.mesh.add(Vertex::new(point, Vector::zeros()));
    }
    for (position, &node) in nodes.iter().enumerate() {
        let normal = sheet.tangent(node, 0).cross(&sheet.tangent(node, 1));
        sheet.mesh.vertices[position] = Vertex::new(sheet.vertex(node).point, normal);
    }
    for (i, j) in iproduct!(0..steps, 0..steps) {
        cx.check()?;
        sheet.add_triangle([[i, j], [i + 1, j], [i + 1, j + 1]]);
        sheet.add_triangle([[i, j], [i + 1, j + 1], [i, j + 1]]);
    }
    sheet.mesh.clip(&sheet.bounds);
    Ok(sheet.mesh)
}

/// The image of one parameter.
pub fn curve(
    map: impl Fn(f64) -> Vector,
    sweep: Sweep,
    bounds: Option<Cuboid>,
    cx: &Context,
) -> Result<Mesh> {
    let on_interval = |[share]: [f64; 1]| map(sweep.at(share));
    let share = |k: usize| [k as f64 / CURVE_STEPS as f64];
    let mut points = Vec::new();
    for k in 0..=CURVE_STEPS {
        cx.check()?;
        points.push(on_interval(share(k)));
    }
    let bounds = bounds.unwrap_or_else(|| natural_box(&points));
    let mut mesh = Mesh::default();
    for k in 0..CURVE_STEPS {
        let [from, to] = match [points[k], points[k + 1]] {
            [from, to] if is_defined(&from) == is_defined(&to) => [from, to],
            [from, _] if is_defined(&from) => [from, border(on_interval, share(k), share(k + 1))],
            [_, to] => [border(on_interval, share(k + 1), share(k)), to],
        };
        if !are_joined(&from, &to, &bounds) {
            continue;
        }
        match mesh.edges.last_mut() {
            Some(line) if line.last() == Some(&from) => line.push(to),
            _ => mesh.edges.push(vec![from, to]),
        }
    }
    mesh.clip(&bounds);
    Ok(mesh)
}
