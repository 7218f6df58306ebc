//! The real zeros of a function, found where its sign changes between the nodes of a grid.
//!
//! Each square of the grid is cut into two triangles and each cube into six tetrahedra, which is
//! Kuhn's triangulation. The zeros cross a simplex in a segment, a triangle or a quadrilateral,
//! with a corner on each side whose ends differ in sign. Zeros without a change of sign are missed.

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::scene::{Cuboid, Mesh, Vertex};
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::Vector;

/// The cells along each side of a plane.
const PLANE_STEPS: usize = 500;

/// A crossing is refined so often by the rule of false position.
const REFINEMENTS: usize = 3;

/// The step of a difference quotient, as a share of the box.
const NUDGE: f64 = 1e-6;

/// The steps from the lowest corner along each axis.
type Node = [usize; 3];

struct Grid<'a, F> {
    function: F,
    bounds: &'a Cuboid,
    steps: usize,
    /// By z, then y, then x. A plane has one layer.
    values: Vec<f64>,
}

impl<'a, F: Fn(Vector) -> f64> Grid<'a, F> {
    fn new(function: F, bounds: &'a Cuboid, steps: usize, cx: &Context) -> Result<Self> {
        let layers = if bounds.is_flat() { 0 } else { steps };
        let mut grid = Self {
            function,
            bounds,
            steps,
            values: Vec::new(),
        };
        for (z, y, x) in iproduct!(0..=layers, 0..=steps, 0..=steps) {
            cx.check()?;
            grid.values.push((grid.function)(grid.point([x, y, z])));
        }
        Ok(grid)
    }

    fn point(&self, node: Node) -> Vector {
        let shares = Vector::from(node.map(|k| k as f64 / self.steps as f64));
        self.bounds.low + shares.component_mul(&(self.bounds.high - self.bounds.low))
    }

    fn value(&self, [x, y, z]: Node) -> f64 {
        self.values[(z * (self.steps + 1) + y) * (self.steps + 1) + x]
    }

    /// The zero between a node where the function is negative and one where it is not. None if
    /// the function grows on the way, for then its sign changes at a pole.
    fn crossing(&self, side: [Node; 2]) -> Option<Vector> {
        let mut points = side.map(|node| self.point(node));
        let mut values = side.map(|node| self.value(node));
        let largest = values[1].max(-values[0]);
        let secant = |points: &[Vector; 2], [below, above]: [f64; 2]| {
            points[0].lerp(&points[1], below / (below - above))
        };
        for _ in 0..REFINEMENTS {
            let point = secant(&points, values);
            let value = Some((self.function)(point)).filter(|value| value.abs() <= largest)?;
            points[usize::from(value >= 0.0)] = point;
            values[usize::from(value >= 0.0)] = value;
        }
        Some(secant(&points, values))
    }

    /// The sides that the zeros cross, in order round them, of the simplex that goes from a corner
    /// one step along each of the axes in turn.
    fn crossed_sides(&self, corner: Node, axes: &[usize]) -> Vec<[Node; 2]> {
        let mut nodes = vec![corner];
        for (k, &axis) in axes.iter().enumerate() {
            nodes.push(nodes[k]);
            nodes[k + 1][axis] += 1;
        }
        if nodes.iter().any(|&node| !self.value(node).is_finite()) {
            return Vec::new();
        }
        let (below, above): (Vec<Node>, Vec<Node>) =
            nodes.into_iter().partition(|&node| self.value(node) < 0.0);
        let mut sides = iproduct!(&below, &above)
            .map(|(&a, &b)| [a, b])
            .collect_vec();
        if sides.len() == 4 {
            sides.swap(2, 3);
        }
        sides
    }

    /// Whether the corners of a cell all have one sign, as nearly all do.
    fn is_uniform(&self, [x, y, z]: Node) -> bool {
        let top = z + usize::from(!self.bounds.is_flat());
        let corners = iproduct!([x, x + 1], [y, y + 1], [z, top]);
        corners
            .map(|corner| self.value(corner.into()) < 0.0)
            .all_equal()
    }

    fn vertex(&self, point: Vector) -> Vertex {
        let nudge = NUDGE * self.bounds.diagonal();
        let slope = |axis: usize, _| {
            let step = Vector::ith(axis, nudge);
            (self.function)(point + step) - (self.function)(point - step)
        };
        Vertex::new(point, Vector::from_fn(slope))
    }
}

/// The zeros in a box, with so many cells along each side.
pub fn surface(
    function: impl Fn(Vector) -> f64,
    bounds: &Cuboid,
    steps: usize,
    cx: &Context,
) -> Result<Mesh> {
    let grid = Grid::new(function, bounds, steps, cx)?;
    let orders = (0..3).permutations(3).collect_vec();
    let cells = iproduct!(0..steps, 0..steps, 0..steps).map(Node::from);
    let mut mesh = Mesh::default();
    let mut known: FxHashMap<[Node; 2], Option<usize>> = FxHashMap::default();
    for (corner, axes) in iproduct!(cells.filter(|&cell| !grid.is_uniform(cell)), &orders) {
        cx.check()?;
        let mut position = |side: [Node; 2]| {
            let add = || Some(mesh.add(grid.vertex(grid.crossing(side)?)));
            *known.entry(side).or_insert_with(add)
        };
        let sides = grid.crossed_sides(corner, axes);
        let polygon: Option<Vec<usize>> = sides.into_iter().map(&mut position).collect();
        mesh.add_fan(&polygon.unwrap_or_default());
    }
    mesh.prune();
    Ok(mesh)
}

/// The zeros in a box that is flat in z.
pub fn curve(function: impl Fn(Vector) -> f64, bounds: &Cuboid, cx: &Context) -> Result<Mesh> {
    let grid = Grid::new(function, bounds, PLANE_STEPS, cx)?;
    let cells = iproduct!(0..PLANE_STEPS, 0..PLANE_STEPS).map(|(x, y)| [x, y, 0]);
    let mut mesh = Mesh::default();
    for (corner, axes) in iproduct!(
        cells.filter(|&cell| !grid.is_uniform(cell)),
        [[0, 1], [1, 0]]
    ) {
        cx.check()?;
        let sides = grid.crossed_sides(corner, &axes).into_iter();
        let segment: Option<Vec<Vector>> = sides.map(|side| grid.crossing(side)).collect();
        mesh.edges.extend(segment.filter(|ends| !ends.is_empty()));
    }
    Ok(mesh)
}
