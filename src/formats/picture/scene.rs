//! Triangles and lines in space, and their text as Wavefront OBJ.

use std::fmt::Write;

use itertools::{Itertools, iproduct};

use super::cuboid::Cuboid;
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
const GRID_COLOUR: Colour = [222.0; 3];
const AXIS_COLOUR: Colour = [110.0; 3];

/// A thin line looks pale, so a curve gets this share of the levels of its colour.
const CURVE_SHADE: f64 = 0.8;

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
    pub role: Role,
}

/// Why a mesh is in a picture.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Role {
    #[default]
    Subject,
    /// Pale lines that guide the eye.
    Grid,
    /// The axes of the coordinates, and their numbers.
    Axes,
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

    /// Lines alone.
    pub fn of_lines(edges: Vec<Vec<Vector>>, role: Role) -> Self {
        Self {
            edges,
            role,
            ..Self::default()
        }
    }

    /// Whether it is a subject of the picture that has lines alone.
    pub fn is_curve(&self) -> bool {
        self.role == Role::Subject && self.triangles.is_empty()
    }

    /// Whether nothing of it is drawn.
    pub fn is_empty(&self) -> bool {
        self.triangles.is_empty() && self.edges.is_empty()
    }

    /// Every point that is drawn.
    pub fn points(&self) -> impl Iterator<Item = &Vector> {
        let corners = self.vertices.iter().map(|vertex| &vertex.point);
        corners.chain(self.edges.iter().flatten())
    }

    /// The colour of its lines, when it has this colour itself.
    pub fn line_colour(&self, own: Colour) -> Colour {
        match self.role {
            Role::Grid => GRID_COLOUR,
            Role::Axes => AXIS_COLOUR,
            Role::Subject if self.is_curve() => own.map(|level| CURVE_SHADE * level),
            Role::Subject => EDGE_COLOUR,
        }
    }

    /// In pixels.
    pub fn line_width(&self) -> usize {
        if self.is_curve() { 2 } else { 1 }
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

    /// Gives curves in space the edges of their box, without which their depth cannot be seen.
    pub fn add_box_to_curves(&mut self) {
        if self.triangles > 0 {
            return;
        }
        let Cuboid { low, high } = self.bounds();
        let mut edges = Vec::new();
        for (x, y, z) in iproduct!([low.x, high.x], [low.y, high.y], [low.z, high.z]) {
            let corner = Vector::new(x, y, z);
            for axis in (0..3).filter(|&axis| corner[axis] < high[axis]) {
                let mut neighbour = corner;
                neighbour[axis] = high[axis];
                edges.push(vec![corner, neighbour]);
            }
        }
        self.meshes.push(Mesh::of_lines(edges, Role::Grid));
    }

    /// Every point that is drawn.
    pub fn points(&self) -> impl Iterator<Item = &Vector> {
        self.meshes.iter().flat_map(Mesh::points)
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
            for line in mesh.edges.iter().filter(|_| mesh.is_curve()) {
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
