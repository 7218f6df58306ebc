//! Patches as a mesh of triangles: written as OBJ, or shaded into a PNG.

use itertools::{Itertools, iproduct};

use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::linalg::Dense;
use crate::surface::Patch;

type Point = [f64; 3];

const WIDTH: usize = 900;
const HEIGHT: usize = 675;
/// Samples along the side of a pixel.
const OVERSAMPLING: usize = 2;
const COLOURS: [Point; 4] = [
    [96.0, 150.0, 215.0],
    [226.0, 160.0, 84.0],
    [110.0, 182.0, 140.0],
    [196.0, 122.0, 160.0],
];

fn grids(patches: &[&Patch], steps: usize) -> Result<Vec<Dense<Point>>> {
    ensure!(!patches.is_empty(), "there are no patches to draw");
    let grids = patches
        .iter()
        .map(|patch| patch.sample(steps))
        .collect_vec();
    ensure!(
        grids
            .iter()
            .flat_map(|grid| grid.entries.as_flattened())
            .all(|x| x.abs() < 1e100),
        "a patch reaches infinity, so it cannot be drawn"
    );
    Ok(grids)
}

/// Two for each cell, as positions in a square grid.
fn triangles(steps: usize) -> impl Iterator<Item = [usize; 3]> {
    let corners = iproduct!(0..steps, 0..steps).map(move |(i, j)| i * (steps + 1) + j);
    corners.flat_map(move |k| [[k, k + steps + 1, k + steps + 2], [k, k + steps + 2, k + 1]])
}

pub fn obj(patches: &[&Patch]) -> Result<String> {
    const STEPS: usize = 16;
    let mut text = String::new();
    for (k, grid) in grids(patches, STEPS)?.iter().enumerate() {
        text += &format!("g patch{k}\n");
        text.extend(
            grid.entries
                .iter()
                .map(|point| format!("v {}\n", point.iter().join(" "))),
        );
        text.extend(triangles(STEPS).map(|corners| {
            format!(
                "f {}\n",
                corners
                    .iter()
                    .map(|i| k * grid.entries.len() + i + 1)
                    .join(" ")
            )
        }));
    }
    Ok(text)
}

/// Right, down and towards the viewer, who looks from the front and above with z upward.
fn view([x, y, z]: Point) -> Point {
    let ((sin_turn, cos_turn), (sin_tilt, cos_tilt)) = (0.45_f64.sin_cos(), 0.5_f64.sin_cos());
    let (right, away) = (x * cos_turn + y * sin_turn, y * cos_turn - x * sin_turn);
    [
        right,
        -(z * cos_tilt + away * sin_tilt),
        z * sin_tilt - away * cos_tilt,
    ]
}

fn normal([a, b, c]: [Point; 3]) -> Point {
    let [u, v] = [b, c].map(|p| std::array::from_fn::<_, 3, _>(|k| p[k] - a[k]));
    std::array::from_fn(|k| u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3])
}

#[derive(Clone, Copy)]
struct Sample {
    depth: f64,
    colour: Point,
}

fn draw(canvas: &mut Dense<Sample>, corners: [Point; 3], colour: Point) {
    let direction = normal(corners);
    let facing = (-0.35 * direction[0] - 0.5 * direction[1] + 0.79 * direction[2])
        * direction[2].signum()
        / direction.iter().map(|c| c * c).sum::<f64>().sqrt();
    let colour =
        colour.map(|c| c * (0.3 + 0.75 * facing.max(0.0)) + 45.0 * facing.max(0.0).powi(24));
    let range = |k: usize, size: usize| {
        let (low, high) = corners.iter().fold((f64::MAX, f64::MIN), |(low, high), p| {
            (low.min(p[k]), high.max(p[k]))
        });
        low.ceil() as usize..size.min(high as usize + 1)
    };
    for (row, column) in iproduct!(range(1, canvas.rows), range(0, canvas.columns)) {
        let share = |k: usize| {
            normal([
                [column as f64, row as f64, 0.0],
                corners[(k + 1) % 3],
                corners[(k + 2) % 3],
            ])[2]
                / direction[2]
        };
        let shares = [0, 1, 2].map(share);
        let depth = shares
            .iter()
            .zip(&corners)
            .map(|(share, p)| share * p[2])
            .sum();
        if shares.iter().all(|&share| share > -1e-9) && depth > canvas[(row, column)].depth {
            canvas[(row, column)] = Sample { depth, colour };
        }
    }
}

pub fn png(patches: &[&Patch], cx: &Context) -> Result<Vec<u8>> {
    let steps = (400 / patches.len().isqrt().max(1)).clamp(4, 256);
    let grids = grids(patches, steps)?
        .iter()
        .map(|grid| grid.map(|&point| view(point)))
        .collect_vec();
    let extent = |k: usize| {
        grids
            .iter()
            .flat_map(|grid| &grid.entries)
            .fold([f64::MAX, f64::MIN], |[low, high], p| {
                [low.min(p[k]), high.max(p[k])]
            })
    };
    let (extents, sizes) = (
        [0, 1, 2].map(extent),
        [WIDTH, HEIGHT, 0].map(|size| (size * OVERSAMPLING) as f64),
    );
    let scale = 0.92
        * (0..2)
            .map(|k| sizes[k] / (extents[k][1] - extents[k][0]))
            .fold(1e100, f64::min);
    let place = |p: Point| {
        std::array::from_fn(|k| {
            sizes[k] / 2.0 + scale * (p[k] - (extents[k][0] + extents[k][1]) / 2.0)
        })
    };
    let mut canvas = Dense::filled(
        HEIGHT * OVERSAMPLING,
        WIDTH * OVERSAMPLING,
        Sample {
            depth: f64::MIN,
            colour: [255.0; 3],
        },
    );
    for (k, grid) in grids.iter().enumerate() {
        cx.check()?;
        triangles(steps).for_each(|corners| {
            draw(
                &mut canvas,
                corners.map(|i| place(grid.entries[i])),
                COLOURS[(k + k / 4) % COLOURS.len()],
            )
        });
    }
    let channel = |(row, column, k): (usize, usize, usize)| {
        let samples = iproduct!(0..OVERSAMPLING, 0..OVERSAMPLING)
            .map(|(i, j)| canvas[(row * OVERSAMPLING + i, column * OVERSAMPLING + j)].colour[k]);
        (samples.sum::<f64>() / OVERSAMPLING.pow(2) as f64) as u8
    };
    let (pixels, mut bytes) = (
        iproduct!(0..HEIGHT, 0..WIDTH, 0..3)
            .map(channel)
            .collect_vec(),
        Vec::new(),
    );
    let mut encoder = png::Encoder::new(&mut bytes, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&pixels))
        .map_err(|error| Error::Invalid(error.to_string()))?;
    Ok(bytes)
}
