//! Triangles and lines in space, and their text as Wavefront OBJ.

use std::fmt::Write;

use itertools::Itertools;

use crate::error::{Result, ensure};
use crate::limits::Limit;
use crate::model::numbers::Vector;

/// Red, green and blue, from 0 to 255.
pub type Colour = [f64; 3];

const COLOURS: [Colour; 4] = [
    [96.0, 150.0, 215.0],
    [226.0, 160.0, 84.0],
    [110.0, 182.0, 140.0],
    [196.0, 122.0, 160.0],
];

/// Beyond this a coordinate stands for infinity.
const LARGEST_COORDINATE: f64 = 1e100;

/// Each takes about a hundred bytes, with its vertices.
pub const TRIANGLES: Limit = Limit::new(20_000_000, "the triangles of a picture");

const EDGE_COLOUR: Colour = [40.0, 44.0, 52.0];
const AXIS_COLOUR: Colour = [200.0; 3];

/// A thin line looks pale, so a curve gets this share of the levels of its colour.
const CURVE_SHADE: f64 = 0.7;

/// A box with sides along the axes.
#[derive(Debug, Clone, Copy)]
pub struct Cuboid {
    pub low: Vector,
    pub high: Vector,
}

impl Cuboid {
    /// Between two opposite corners, of which the first is lower in each coordinate.
    pub fn new(low: Vector, high: Vector) -> Self {
        Self { low, high }
    }

    /// The smallest that holds the points.
    pub fn around(points: impl Iterator<Item = Vector>) -> Self {
        let mut low = Vector::repeat(f64::INFINITY);
        let mut high = -low;
        for point in points {
            low = low.inf(&point);
            high = high.sup(&point);
        }
        Self { low, high }
    }

    /// The distance between opposite corners.
    pub fn diagonal(&self) -> f64 {
        (self.high - self.low).norm()
    }

    /// Wider by a margin on each side.
    pub fn grown(&self, margin: f64) -> Self {
        Self::new(self.low.add_scalar(-margin), self.high.add_scalar(margin))
    }

    /// Whether the point is inside or on a side.
    pub fn contains(&self, point: &Vector) -> bool {
        (0..3).all(|axis| self.low[axis] <= point[axis] && point[axis] <= self.high[axis])
    }

    /// Whether it lies in the plane z = 0.
    pub fn is_flat(&self) -> bool {
        self.low.z == 0.0 && self.high.z == 0.0
    }
}

/// A corner of triangles.
#[derive(Debug, Clone, Copy)]
pub struct Vertex {
    pub point: Vector,
    /// Of length one and either sign, or zero where the surface has none.
    pub normal: Vector,
}

impl Vertex {
    /// The normal may have any length, and need not be defined.
    pub fn new(point: Vector, normal: Vector) -> Self {
        let unit = (normal / normal.amax()).normalize();
        let normal = if unit.norm().is_finite() {
            unit
        } else {
            Vector::zeros()
        };
        Self { point, normal }
    }
}

/// A piece of surface, or a curve, in one colour.
#[derive(Default)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    /// Positions among the vertices.
    pub triangles: Vec<[usize; 3]>,
    /// Lines that are drawn on it, each through its points in turn.
    pub edges: Vec<Vec<Vector>>,
    /// Whether the lines are only the axes of the coordinates.
    pub is_axes: bool,
}

/// Everything in one picture.
#[derive(Default)]
pub struct Scene {
    pub meshes: Vec<Mesh>,
    /// In all the meshes.
    pub triangles: usize,
}

/// The colour of mesh k. Patches often come in rings of four, so each ring starts one colour on.
pub fn colour(k: usize) -> Colour {
    COLOURS[(k + k / COLOURS.len()) % COLOURS.len()]
}

impl Mesh {
    /// Adds a vertex, and gives its position.
    pub fn add(&mut self, vertex: Vertex) -> usize {
        self.vertices.push(vertex);
        self.vertices.len() - 1
    }

    /// Adds the triangles of a convex polygon.
    pub fn add_fan(&mut self, polygon: &[usize]) {
        for (&b, &c) in polygon.iter().skip(1).tuple_windows() {
            self.triangles.push([polygon[0], b, c]);
        }
    }

    /// The colour of its lines, when it has this colour itself.
    pub fn line_colour(&self, own: Colour) -> Colour {
        match (self.is_axes, self.triangles.is_empty()) {
            (true, _) => AXIS_COLOUR,
            (false, true) => own.map(|level| CURVE_SHADE * level),
            (false, false) => EDGE_COLOUR,
        }
    }

    /// Drops the vertices that no triangle uses.
    pub fn prune(&mut self) {
        let old = std::mem::take(&mut self.vertices);
        let mut new_positions = vec![None; old.len()];
        for &corner in self.triangles.as_flattened() {
            new_positions[corner] = Some(0);
        }
        for (vertex, position) in old.into_iter().zip(&mut new_positions) {
            *position = position.map(|_| self.add(vertex));
        }
        for corner in self.triangles.as_flattened_mut() {
            *corner = new_positions[*corner].unwrap_or_default();
        }
    }
}

impl Scene {
    /// Adds a mesh, within the limit on triangles.
    pub fn add(&mut self, mesh: Mesh) -> Result<()> {
        self.triangles = TRIANGLES.admit(self.triangles + mesh.triangles.len())?;
        self.meshes.push(mesh);
        Ok(())
    }

    /// The smallest box that holds it.
    pub fn bounds(&self) -> Cuboid {
        Cuboid::around(self.points().copied())
    }

    /// Whether it is only curves in the plane z = 0.
    pub fn is_plane_figure(&self) -> bool {
        self.triangles == 0 && self.bounds().is_flat()
    }

    /// Gives a plane figure those axes that pass through it.
    pub fn add_axes_to_plane_curves(&mut self) {
        if !self.is_plane_figure() {
            return;
        }
        let Cuboid { low, high } = self.bounds();
        let passing = (0..2).filter(|&axis| low[1 - axis] <= 0.0 && 0.0 <= high[1 - axis]);
        let line = |axis: usize| vec![Vector::ith(axis, low[axis]), Vector::ith(axis, high[axis])];
        self.meshes.push(Mesh {
            edges: passing.map(line).collect(),
            is_axes: true,
            ..Mesh::default()
        });
    }

    /// Every point that is drawn.
    pub fn points(&self) -> impl Iterator<Item = &Vector> {
        self.meshes.iter().flat_map(|mesh| {
            let corners = mesh.vertices.iter().map(|vertex| &vertex.point);
            corners.chain(mesh.edges.iter().flatten())
        })
    }

    /// An error unless there is something to draw, and all of it is finite.
    pub fn check(&self) -> Result<()> {
        ensure!(self.points().next().is_some(), "there is nothing to draw");
        ensure!(
            self.points()
                .flatten()
                .all(|x| x.abs() < LARGEST_COORDINATE),
            "a patch reaches infinity, so it cannot be drawn"
        );
        Ok(())
    }

    /// The triangles or the curves, with one group for each mesh.
    pub fn obj(&self) -> Result<String> {
        self.check()?;
        let mut text = String::new();
        let mut first = 1;
        for (k, mesh) in self.meshes.iter().enumerate() {
            // Writing to a string cannot fail.
            let _ = writeln!(text, "g patch{k}");
            for vertex in &mesh.vertices {
                let _ = writeln!(text, "v {}", vertex.point.iter().format(" "));
            }
            for [a, b, c] in &mesh.triangles {
                let _ = writeln!(text, "f {} {} {}", first + a, first + b, first + c);
            }
            first += mesh.vertices.len();
            let is_curve = mesh.triangles.is_empty() && !mesh.is_axes;
            for line in mesh.edges.iter().filter(|_| is_curve) {
                for point in line {
                    let _ = writeln!(text, "v {}", point.iter().format(" "));
                }
                let _ = writeln!(text, "l {}", (first..first + line.len()).format(" "));
                first += line.len();
            }
        }
        Ok(text)
    }
}
