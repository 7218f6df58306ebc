//! The triangles of a trimmed face.
//!
//! Each Bézier piece is covered by a grid. A cell that a trimming curve passes through is
//! quartered a few times, and the smallest triangles are cut where their sides cross the curve.

use itertools::{Itertools, iproduct};

use super::scene::{Mesh, TRIANGLES, Vertex};
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::Vector;
use crate::model::{Face, Piece, Rectangle, Segment, Side, Trim};

/// A cell on a trimming curve is quartered until so many would lie along the side of its piece.
const FINEST_STEPS: usize = 256;

/// But no more often than this, since a model with coarse cells has many small pieces.
const MOST_QUARTERINGS: u32 = 4;

/// A crossing is found to a sixtieth of the side of a triangle, which is a few pixels long.
const BISECTIONS: usize = 6;

/// A curve that enters a cell by less than this share of it only runs along its side.
const GRAZING: f64 = 1e-3;

/// An edge is drawn in so many straight steps for each row of control points that it passes.
const EDGE_STEPS: f64 = 12.0;

/// A vertex of the mesh, with its parameters.
#[derive(Clone, Copy)]
struct Corner {
    position: usize,
    parameters: [f64; 2],
}

/// Adds one piece to a mesh.
struct Mesher<'a> {
    piece: &'a Piece,
    trim: &'a Trim,
    mesh: &'a mut Mesh,
}

impl Mesher<'_> {
    fn corner(&mut self, parameters: [f64; 2]) -> Corner {
        let jet = self.piece.jet(parameters);
        let normal = jet.tangents[0].cross(&jet.tangents[1]);
        let lengths = jet.tangents[0].norm_squared() + jet.tangents[1].norm_squared();
        let vertex = Vertex {
            point: jet.point,
            // At a pole the product is mere rounding.
            normal: normal
                .try_normalize(f64::EPSILON.sqrt() * lengths)
                .unwrap_or_default(),
        };
        Corner {
            position: self.mesh.add(vertex),
            parameters,
        }
    }

    /// Covers a rectangle with so many cells along each side.
    fn grid(&mut self, area: &Rectangle, steps: usize, quarterings: u32) {
        let share = |k: usize| k as f64 / steps as f64;
        let corners = iproduct!(0..=steps, 0..=steps)
            .map(|(i, j)| self.corner(area.at([share(i), share(j)])))
            .collect_vec();
        let at = |i: usize, j: usize| corners[i * (steps + 1) + j];
        for (i, j) in iproduct!(0..steps, 0..steps) {
            self.cell(
                [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)],
                quarterings,
            );
        }
    }

    /// The corners run counterclockwise from the lowest.
    fn cell(&mut self, [a, b, c, d]: [Corner; 4], quarterings: u32) {
        let area = Rectangle::around([a.parameters, c.parameters]);
        let inset = [0, 1].map(|axis| GRAZING * area.size()[axis] + self.trim.margin[axis]);
        let inset = [0, 1].map(|axis| -inset[axis].min(area.size()[axis] / 2.0));
        match self.trim.locate_area(&area.grown(inset)) {
            Side::Outside => {}
            Side::Inside => self.fan(&[a, b, c, d]),
            Side::Border if quarterings > 0 => self.grid(&area, 2, quarterings - 1),
            Side::Border => {
                self.clip([a, b, c]);
                self.clip([a, c, d]);
            }
        }
    }

    /// The triangles of a convex polygon.
    fn fan(&mut self, polygon: &[Corner]) {
        let positions = polygon.iter().map(|corner| corner.position);
        self.mesh.add_fan(&positions.collect_vec());
    }

    fn is_kept(&self, parameters: [f64; 2]) -> bool {
        self.trim.locate(parameters) != Side::Outside
    }

    /// Adds the part of a triangle that is in the face, taking the trimming curve for straight.
    fn clip(&mut self, triangle: [Corner; 3]) {
        let are_kept = triangle.map(|corner| self.is_kept(corner.parameters));
        let mut polygon = Vec::new();
        for (from, to) in [(0, 1), (1, 2), (2, 0)] {
            if are_kept[from] {
                polygon.push(triangle[from]);
            }
            if are_kept[from] != are_kept[to] {
                let [kept, cut] = if are_kept[from] {
                    [from, to]
                } else {
                    [to, from]
                };
                polygon.push(self.crossing(triangle[kept].parameters, triangle[cut].parameters));
            }
        }
        self.fan(&polygon);
    }

    fn crossing(&mut self, mut kept: [f64; 2], mut cut: [f64; 2]) -> Corner {
        for _ in 0..BISECTIONS {
            let middle = [0, 1].map(|axis| kept[axis].midpoint(cut[axis]));
            match self.is_kept(middle) {
                true => kept = middle,
                false => cut = middle,
            }
        }
        self.corner(kept)
    }
}

/// The points along a trimming curve, as far as it borders on the face.
fn edge(face: &Face, segment: &Segment) -> Vec<Vec<Vector>> {
    let domain = face.domain();
    let [across, up] = segment.bounds().size();
    let net = &face.sheet().spline.net;
    let passed = (across / domain.size()[0] * net.rows as f64)
        .max(up / domain.size()[1] * net.columns as f64);
    let steps = ((EDGE_STEPS * passed).ceil() as usize).max(2 * segment.handles.len());
    let parameters = (0..=steps).map(|k| segment.at(k as f64 / steps as f64));
    let runs = parameters.chunk_by(|&point| face.trim().locate(point) != Side::Outside);
    let kept = runs.into_iter().filter(|(is_kept, _)| *is_kept);
    kept.map(|(_, run)| {
        run.map(|point| face.jet(domain.clamp(point)).point)
            .collect()
    })
    .collect()
}

/// A face, with so many steps along each side of each of its pieces.
pub fn face_mesh(face: &Face, steps: usize, cx: &Context) -> Result<Mesh> {
    let quarterings = (FINEST_STEPS / steps).max(1).ilog2().min(MOST_QUARTERINGS);
    let mut mesh = Mesh::default();
    let trim = face.trim();
    for piece in face.pieces() {
        cx.check()?;
        let mut mesher = Mesher {
            piece,
            trim,
            mesh: &mut mesh,
        };
        mesher.grid(&piece.cell, steps, quarterings);
        TRIANGLES.admit(mesh.triangles.len())?;
    }
    mesh.prune();
    for segment in trim.edges(&face.domain()) {
        mesh.edges.extend(edge(face, &segment));
    }
    Ok(mesh)
}
