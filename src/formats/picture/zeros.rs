//! The real zeros of a function, found where its sign changes between the nodes of a grid.
//!
//! Each square of the grid is cut into two triangles and each cube into six tetrahedra, which is
//! Kuhn's triangulation. The zeros cross a simplex in a segment, a triangle or a quadrilateral,
//! with a corner on each side whose ends differ in sign. Zeros without a change of sign are missed.

use itertools::{Itertools, iproduct};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::cuboid::Cuboid;
use super::scene::{Mesh, Vertex};
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::Vector;

/// The cells along each side of a plane.
const PLANE_STEPS: usize = 500;

/// A side is halved so often round a crossing, before the function is taken for linear on it.
const BISECTIONS: usize = 5;

/// The step of a difference quotient, as a share of the box.
const NUDGE: f64 = 1e-6;

/// The steps from the lowest corner along each axis.
type Node = [usize; 3];

/// A function of a point in space, which ignores z if it is one on the plane.
pub type Field<'a> = &'a (dyn Fn(Vector) -> f64 + Sync);

struct Grid<'a> {
    function: Field<'a>,
    bounds: &'a Cuboid,
    steps: usize,
    /// By z, then y, then x. A plane has one layer.
    values: Vec<f64>,
}

impl<'a> Grid<'a> {
    fn new(function: Field<'a>, bounds: &'a Cuboid, steps: usize, cx: &Context) -> Result<Self> {
        let layers = if bounds.is_flat() { 0 } else { steps };
        let mut grid = Self {
            function,
            bounds,
            steps,
            values: Vec::new(),
        };
        let starts = iproduct!(0..=layers, 0..=steps).collect_vec();
        let rows = starts.par_iter().map(|&(z, y)| {
            cx.check()?;
            Ok((0..=steps)
                .map(|x| function(grid.point([x, y, z])))
                .collect_vec())
        });
        grid.values = rows.collect::<Result<Vec<_>>>()?.concat();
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
    /// the function is not defined somewhere on the way.
    fn crossing(&self, side: [Node; 2]) -> Option<Vector> {
        let mut points = side.map(|node| self.point(node));
        let mut values = side.map(|node| self.value(node));
        for _ in 0..BISECTIONS {
            let middle = points[0].lerp(&points[1], 0.5);
            let value = Some((self.function)(middle)).filter(|value| value.is_finite())?;
            points[usize::from(value >= 0.0)] = middle;
            values[usize::from(value >= 0.0)] = value;
        }
        let [below, above] = values;
        Some(points[0].lerp(&points[1], below / (below - above)))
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

    /// Whether the function has both signs at the corners of a cell, as it has at few.
    fn is_crossed(&self, [x, y, z]: Node) -> bool {
        let top = z + usize::from(!self.bounds.is_flat());
        let corners = iproduct!([x, x + 1], [y, y + 1], [z, top]);
        let defined = corners
            .map(|corner| self.value(corner.into()))
            .filter(|x| x.is_finite());
        !defined.map(|value| value < 0.0).all_equal()
    }

    /// The lowest corner of each cell that the zeros cross.
    fn crossed_cells(&self) -> impl Iterator<Item = Node> {
        let layers = if self.bounds.is_flat() { 1 } else { self.steps };
        let cells = iproduct!(0..layers, 0..self.steps, 0..self.steps);
        cells
            .map(|(z, y, x)| [x, y, z])
            .filter(|&cell| self.is_crossed(cell))
    }
}

/// The gradient of a function, by differences over a millionth of `scale`.
pub fn gradient(function: Field, point: Vector, scale: f64) -> Vector {
    let nudge = NUDGE * scale;
    Vector::from_fn(|axis, _| {
        let step = Vector::ith(axis, nudge);
        (function(point + step) - function(point - step)) / (2.0 * nudge)
    })
}

/// The box around the cells that the zeros cross, with so many cells along each side. None if the
/// function keeps its sign.
pub fn extent(
    function: Field,
    bounds: &Cuboid,
    steps: usize,
    cx: &Context,
) -> Result<Option<Cuboid>> {
    let grid = Grid::new(function, bounds, steps, cx)?;
    let corners = grid
        .crossed_cells()
        .flat_map(|cell| [cell, cell.map(|k| k + 1)]);
    let points = corners.map(|node| grid.point(node)).collect_vec();
    Ok((!points.is_empty()).then(|| Cuboid::around(points.into_iter())))
}

/// The zeros in a box, with so many cells along each side.
pub fn surface(function: Field, bounds: &Cuboid, steps: usize, cx: &Context) -> Result<Mesh> {
    let grid = Grid::new(function, bounds, steps, cx)?;
    let orders = (0..3).permutations(3).collect_vec();
    let mut mesh = Mesh::default();
    let mut known: FxHashMap<[Node; 2], Option<usize>> = FxHashMap::default();
    for (corner, axes) in iproduct!(grid.crossed_cells(), &orders) {
        cx.check()?;
        let mut polygon = Vec::new();
        for side in grid.crossed_sides(corner, axes) {
            polygon.push(*known.entry(side).or_insert_with(|| {
                let point = grid.crossing(side)?;
                let normal = gradient(function, point, bounds.diagonal());
                Some(mesh.add(Vertex::new(point, normal)))
            }));
        }
        let whole: Option<Vec<usize>> = polygon.into_iter().collect();
        mesh.add_fan(&whole.unwrap_or_default());
    }
    mesh.prune();
    Ok(mesh)
}

/// The zeros in a box that is flat in z.
pub fn curve(function: Field, bounds: &Cuboid, cx: &Context) -> Result<Mesh> {
    let grid = Grid::new(function, bounds, PLANE_STEPS, cx)?;
    let mut mesh = Mesh::default();
    for (corner, axes) in iproduct!(grid.crossed_cells(), [[0, 1], [1, 0]]) {
        cx.check()?;
        let sides = grid.crossed_sides(corner, &axes).into_iter();
        let segment: Option<Vec<Vector>> = sides.map(|side| grid.crossing(side)).collect();
        mesh.edges.extend(segment.filter(|ends| !ends.is_empty()));
    }
    Ok(mesh)
}
