//! Triangles and lines in space, and their text as Wavefront OBJ.

use std::fmt::Write;

use itertools::Itertools;

use crate::error::{Result, ensure};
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

/// A corner of triangles.
#[derive(Debug, Clone, Copy)]
pub struct Vertex {
    pub point: Vector,
    /// Of length one and either sign, or zero where the surface has none.
    pub normal: Vector,
}

/// A piece of surface in one colour.
#[derive(Default)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    /// Positions among the vertices.
    pub triangles: Vec<[usize; 3]>,
    /// Lines that are drawn on it, each through its points in turn.
    pub edges: Vec<Vec<Vector>>,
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

    /// The triangles, with one group for each mesh.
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
        }
        Ok(text)
    }
}
