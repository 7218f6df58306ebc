//! Shades a scene into a PNG, by parallel projection and a buffer of depths.

use std::ops::Range;

use itertools::{Itertools, iproduct};
use nalgebra::Matrix3;

use super::cuboid::Cuboid;
use super::scene::{Colour, Mesh, Scene, Vertex, colour};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::linalg::Dense;
use crate::model::numbers::Vector;

/// Samples along the side of a pixel.
const OVERSAMPLING: usize = 2;

/// The share of the picture that the scene fills.
pub const FILLED: f64 = 0.92;

/// Towards the lamp, which is above and to the left of the viewer.
const LIGHT: Vector = Vector::new(-0.35, -0.5, 0.79);

/// The share of a colour that always shows, and what the lamp adds to it. A second lamp at the
/// viewer keeps the shape of what lies in the shadow of the first.
const AMBIENT: f64 = 0.28;
const DIFFUSE: f64 = 0.5;
const HEADLIGHT: f64 = 0.32;

/// The level of white in a highlight, and the power that narrows it.
const GLOSS: f64 = 45.0;
const SHININESS: i32 = 24;

/// A sample this little outside a triangle is painted too, so that rounding leaves no cracks.
const OVERLAP: f64 = 1e-9;

/// An edge is drawn so many samples nearer than it is, to show on its own face.
const EDGE_LIFT: f64 = 4.0;

const WHITE: Colour = [255.0; 3];

/// From where a scene is seen, with z upward, and how large its picture is.
#[derive(Debug, Clone, Copy)]
pub struct View {
    /// The angle about z from the front, where y is negative, in radians.
    pub turn: f64,
    /// The angle above the horizon.
    pub tilt: f64,
    /// The width and the height in pixels.
    pub size: [usize; 2],
}

impl Default for View {
    fn default() -> Self {
        Self {
            turn: 0.45,
            tilt: 0.5,
            size: [900, 675],
        }
    }
}

impl View {
    /// From far away in a direction. From straight above, x points right.
    pub fn from_direction(direction: &Vector) -> Self {
        Self {
            // Subtracting from zero avoids -0, which would give half a turn.
            turn: direction.x.atan2(0.0 - direction.y),
            tilt: direction.z.atan2(direction.xy().norm()),
            ..Self::default()
        }
    }

    /// Its rows point right, down, and towards the viewer.
    fn axes(&self) -> Matrix3<f64> {
        let (sin_turn, cos_turn) = self.turn.sin_cos();
        let (sin_tilt, cos_tilt) = self.tilt.sin_cos();
        let right = Vector::new(cos_turn, sin_turn, 0.0);
        let away = Vector::new(-sin_turn, cos_turn, 0.0);
        let down = -(Vector::z() * cos_tilt + away * sin_tilt);
        let near = Vector::z() * sin_tilt - away * cos_tilt;
        Matrix3::from_columns(&[right, down, near]).transpose()
    }
}

/// Carries a scene to the column, the row and the nearness of a sample.
struct Camera {
    axes: Matrix3<f64>,
    scale: f64,
    shift: Vector,
}

impl Camera {
    /// Centres the scene, and makes it as large as fits.
    fn framing(scene: &Scene, view: &View) -> Self {
        let axes = view.axes();
        let Cuboid { low, high } = Cuboid::around(scene.points().map(|point| axes * point));
        let [width, height] = view.size.map(|side| (side * OVERSAMPLING) as f64);
        let largest = (width / (high.x - low.x)).min(height / (high.y - low.y));
        let scale = if largest.is_finite() {
            FILLED * largest
        } else {
            1.0
        };
        let shift = (Vector::new(width, height, 0.0) - (low + high) * scale) / 2.0;
        Self { axes, scale, shift }
    }

    fn place(&self, point: &Vector) -> Vector {
        self.axes * point * self.scale + self.shift
    }
}

#[derive(Clone, Copy)]
struct Sample {
    nearness: f64,
    colour: [u8; 3],
}

struct Canvas {
    samples: Dense<Sample>,
}

/// The colour of a surface with this normal. Both of its sides are lit alike.
fn shaded(colour: Colour, normal: &Vector) -> Colour {
    let facing = (LIGHT.dot(normal) * normal.z.signum() / normal.norm()).max(0.0);
    let light = AMBIENT + DIFFUSE * facing + HEADLIGHT * normal.z.abs() / normal.norm();
    colour.map(|level| level * light + GLOSS * facing.powi(SHININESS))
}

/// The whole numbers below `size` between the least and the greatest of some values.
fn covered(values: [f64; 3], size: usize) -> Range<usize> {
    let low = values.into_iter().fold(f64::INFINITY, f64::min);
    let high = values.into_iter().fold(f64::NEG_INFINITY, f64::max);
    low.ceil() as usize..size.min(high as usize + 1)
}

impl Canvas {
    /// The colour is computed only if nothing nearer is there.
    fn paint(&mut self, place: (usize, usize), nearness: f64, colour: impl Fn() -> Colour) {
        let is_inside = place.0 < self.samples.rows && place.1 < self.samples.columns;
        if is_inside && nearness > self.samples[place].nearness {
            let colour = colour().map(|level| level as u8);
            self.samples[place] = Sample { nearness, colour };
        }
    }

    fn triangle(&mut self, corners: [Vertex; 3], colour: Colour) {
        let [a, b, c] = corners.map(|corner| corner.point);
        let flat = (b - a).cross(&(c - a));
        let normals = corners.map(|corner| corner.normal * corner.normal.dot(&flat).signum());
        let rows = covered([a.y, b.y, c.y], self.samples.rows);
        let columns = covered([a.x, b.x, c.x], self.samples.columns);
        for (row, column) in iproduct!(rows, columns) {
            let [x, y] = [column as f64, row as f64];
            // The share of a corner is that of the area between the sample and the other two.
            let area = |p: Vector, q: Vector| (p.x - x) * (q.y - y) - (p.y - y) * (q.x - x);
            let shares = [area(b, c), area(c, a), area(a, b)].map(|area| area / flat.z);
            if shares.iter().all(|&share| share > -OVERLAP) {
                let nearness = shares[0] * a.z + shares[1] * b.z + shares[2] * c.z;
                self.paint((row, column), nearness, || {
                    let smooth: Vector = (0..3).map(|k| normals[k] * shares[k]).sum();
                    shaded(colour, &smooth.try_normalize(0.0).unwrap_or(flat))
                });
            }
        }
    }

    /// So many pixels wide.
    fn line(&mut self, from: Vector, to: Vector, colour: Colour, width: usize) {
        let pen = width * OVERSAMPLING;
        let steps = (to - from).xy().norm().ceil().max(1.0);
        for k in 0..=steps as usize {
            let point = from.lerp(&to, k as f64 / steps);
            let corner = point.add_scalar(1.0 - pen as f64 / 2.0);
            for (i, j) in iproduct!(0..pen, 0..pen) {
                let place = (corner.y as usize + i, corner.x as usize + j);
                self.paint(place, point.z + EDGE_LIFT * width as f64, || colour);
            }
        }
    }

    fn mesh(&mut self, mesh: &Mesh, colour: Colour, camera: &Camera) {
        let seen = |vertex: &Vertex| Vertex {
            point: camera.place(&vertex.point),
            normal: camera.axes * vertex.normal,
        };
        let vertices = mesh.vertices.iter().map(seen).collect_vec();
        for triangle in &mesh.triangles {
            self.triangle(triangle.map(|corner| vertices[corner]), colour);
        }
        for edge in &mesh.edges {
            for (from, to) in edge.iter().map(|point| camera.place(point)).tuple_windows() {
                self.line(from, to, mesh.line_colour(colour), mesh.line_width());
            }
        }
    }

    /// The mean level of a pixel's samples in one channel.
    fn level(&self, row: usize, column: usize, channel: usize) -> u8 {
        let own = |pixel: usize| pixel * OVERSAMPLING..(pixel + 1) * OVERSAMPLING;
        let levels = iproduct!(own(row), own(column)).map(|at| self.samples[at].colour[channel]);
        (levels.map(usize::from).sum::<usize>() / OVERSAMPLING.pow(2)) as u8
    }
}

/// The contents of a PNG file.
pub fn png(scene: &Scene, view: &View, cx: &Context) -> Result<Vec<u8>> {
    scene.check()?;
    let camera = Camera::framing(scene, view);
    let [width, height] = view.size;
    let background = Sample {
        nearness: f64::MIN,
        colour: WHITE.map(|level| level as u8),
    };
    let mut canvas = Canvas {
        samples: Dense::filled(height * OVERSAMPLING, width * OVERSAMPLING, background),
    };
    for (k, mesh) in scene.meshes.iter().enumerate() {
        cx.check()?;
        canvas.mesh(mesh, colour(k), &camera);
    }
    let levels = iproduct!(0..height, 0..width, 0..3)
        .map(|(row, column, channel)| canvas.level(row, column, channel))
        .collect_vec();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&levels))
        .map_err(|error| Error::Invalid(error.to_string()))?;
    Ok(bytes)
}
