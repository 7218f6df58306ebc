//! Plane curves on a numbered grid.

use itertools::Itertools;

use super::cuboid::Cuboid;
use super::drawing::{Drawing, HALF_LETTER_HEIGHT};
use super::raster::FILLED;
use super::scene::{Mesh, Role, Scene, colour};
use crate::model::numbers::Vector;

/// The pixels that are kept free beside the grid for its numbers, and above and below it.
const MARGINS: [f64; 2] = [100.0, 70.0];

/// The grid is wider than the curves by this share of their size on each side.
const PADDING: f64 = 0.04;

/// A coordinate that varies by less than this share of its size counts as constant.
const ROUNDING: f64 = 1e-12;

/// Both axes have one scale, unless that would leave less than this share of a side in use.
const LEAST_SHARE: f64 = 0.1;

/// The lines of the grid are at least this many pixels apart, and more if their numbers need it.
const LINE_DISTANCE: f64 = 36.0;

/// More than fit in the largest picture. Only a window that floating point cannot resolve meets it.
const MOST_LINES: usize = 200;

/// Between the grid and its numbers, in pixels.
const GAP: f64 = 7.0;

/// The pixels for one step of the lattice on which figures are drawn, and the steps from one figure
/// to the next.
const FIGURE_UNIT: f64 = 1.3;
const FIGURE_ADVANCE: f64 = 6.0;

/// The height of a figure, in steps of that lattice.
const FIGURE_HEIGHT: f64 = 8.0;

/// One stroke for each character of a number. Each pair of digits is a point: across, then up.
const FIGURES: [(char, &str); 13] = [
    ('0', "10 30 42 46 38 18 06 02 10"),
    ('1', "16 28 20"),
    ('2', "07 18 38 47 45 00 40"),
    ('3', "07 18 38 47 45 24 43 41 30 10 01"),
    ('4', "30 38 02 42"),
    ('5', "48 08 04 15 35 44 41 30 10 01"),
    ('6', "38 28 05 01 10 30 41 44 35 15 04"),
    ('7', "08 48 10"),
    ('8', "14 05 07 18 38 47 45 34 14 03 01 10 30 41 43 34"),
    ('9', "10 20 43 47 38 18 07 04 13 33 44"),
    ('-', "04 44"),
    ('.', "20 21"),
    ('e', "03 43 44 35 15 04 01 10 40"),
];

/// A line of the grid.
struct Tick {
    /// The coordinate that is constant on it.
    axis: usize,
    /// Its distance from the lower left corner of the grid, in pixels.
    offset: f64,
    number: String,
}

/// Curves, measured in pixels from the lower left corner of their grid.
pub struct Chart {
    curves: Vec<Mesh>,
    ticks: Vec<Tick>,
    /// The width and the height of the grid.
    sides: [f64; 2],
}

/// The multiples of 1, 2 or 5 times a power of ten between two numbers, at least `least` apart,
/// with their texts.
fn round_numbers(low: f64, high: f64, least: f64) -> Vec<(f64, String)> {
    let exponent = least.log10().floor() as i32;
    let unit = 10_f64.powi(exponent);
    let mut mantissas = [1, 2, 5].into_iter();
    let mantissa = mantissas
        .find(|&m| f64::from(m) * unit >= least)
        .unwrap_or(10);
    let step = f64::from(mantissa) * unit;
    let mut numbers = Vec::new();
    let multiples = (low / step).ceil() as i128..=(high / step).floor() as i128;
    for k in multiples.take(MOST_LINES) {
        // Read from its digits, the number prints without a tail of rounding errors.
        let digits = format!("{}e{exponent}", k.saturating_mul(mantissa.into()));
        let number: f64 = digits.parse().unwrap_or_default();
        let texts = [format!("{number}"), format!("{number:e}")];
        let is_long = texts[0].len() > texts[1].len() + 2;
        numbers.push((number, texts[usize::from(is_long)].clone()));
    }
    numbers
}

/// A window with some width and height, round curves that may be a point or a straight line.
fn padded(bounds: Cuboid) -> Cuboid {
    let size = bounds.high - bounds.low;
    let fallback = if size.max() > 0.0 {
        size.max() / 4.0
    } else {
        1.0
    };
    let padding = size.zip_map(&bounds.centre(), |side, middle| {
        let is_mere_rounding = side <= ROUNDING * middle.abs();
        if is_mere_rounding {
            fallback
        } else {
            PADDING * side
        }
    });
    Cuboid::new(bounds.low - padding, bounds.high + padding)
}

impl Chart {
    /// For a plane figure that has been checked, in a picture of this size. Without a window it
    /// shows all of the curves.
    pub fn new(scene: Scene, window: Option<Cuboid>, size: [usize; 2]) -> Self {
        let Cuboid { low, high } = window.unwrap_or_else(|| padded(scene.bounds()));
        let room =
            [0, 1].map(|axis| (FILLED * size[axis] as f64 - MARGINS[axis]).max(LINE_DISTANCE));
        let mut scales = [0, 1].map(|axis| room[axis] / (high[axis] - low[axis]));
        let smaller = scales[0].min(scales[1]);
        if smaller >= LEAST_SHARE * scales[0].max(scales[1]) {
            scales = [smaller; 2];
        }

        let ticks = (0..2).flat_map(|axis| Tick::all(axis, [low[axis], high[axis]], scales[axis]));
        let ticks = ticks.collect();
        let mut curves = scene.meshes;
        for point in curves
            .iter_mut()
            .flat_map(|mesh| mesh.edges.iter_mut().flatten())
        {
            *point = (*point - low).component_mul(&Vector::new(scales[0], scales[1], 0.0));
        }
        let sides = [0, 1].map(|axis| (high[axis] - low[axis]) * scales[axis]);
        Self {
            curves,
            ticks,
            sides,
        }
    }

    /// The curves, and below them the axes, the other lines of the grid, and its frame.
    fn layers(self) -> Vec<Mesh> {
        let [width, height] = self.sides;
        let corners = [
            [0.0, 0.0],
            [width, 0.0],
            [width, height],
            [0.0, height],
            [0.0, 0.0],
        ];
        let mut grid = vec![corners.map(|[x, y]| Vector::new(x, y, 0.0)).to_vec()];
        let mut axes = Vec::new();
        for tick in &self.ticks {
            let start = Vector::ith(tick.axis, tick.offset);
            let along = 1 - tick.axis;
            let line = vec![start, start + Vector::ith(along, self.sides[along])];
            match tick.number.as_str() {
                "0" => axes.push(line),
                _ => grid.push(line),
            }
        }
        let mut layers = self.curves;
        layers.push(Mesh::of_lines(axes, Role::Axes));
        layers.push(Mesh::of_lines(grid, Role::Grid));
        layers
    }

    /// With the numbers as strokes, for the pictures that have no font.
    pub fn into_scene(self) -> Scene {
        let strokes = self.ticks.iter().flat_map(Tick::strokes).collect();
        let mut meshes = self.layers();
        meshes.push(Mesh::of_lines(strokes, Role::Axes));
        Scene {
            meshes,
            triangles: 0,
        }
    }

    /// The text of an SVG file.
    pub fn svg(self, title: Option<&str>) -> String {
        let [width, height] = self.sides;
        let left = MARGINS[0] - MARGINS[1] / 2.0;
        let bottom = height + MARGINS[1] / 2.0;
        let mut drawing = Drawing::default();
        for Tick {
            axis,
            offset,
            number,
        } in &self.ticks
        {
            let (x, y, anchor) = match axis {
                0 => (left + offset, bottom + 2.0 * GAP, "middle"),
                _ => (left - GAP, bottom - offset, "end"),
            };
            drawing.label([x as i64, y as i64 + HALF_LETTER_HEIGHT], anchor, number);
        }
        for (k, mesh) in self.layers().iter().enumerate().rev() {
            let spelt = |point: &Vector| format!("{:.1},{:.1}", left + point.x, bottom - point.y);
            let lines = mesh
                .edges
                .iter()
                .map(|line| line.iter().map(spelt).dedup().join(" "));
            let path = lines.map(|points| format!("M{points}")).join("");
            let levels = mesh.line_colour(colour(k)).map(|level| level as u8);
            drawing.add(format!(
                r#"<path d="{path}" fill="none" stroke="rgb({})" stroke-width="{}" {ROUND}/>"#,
                levels.iter().join(","),
                mesh.line_width()
            ));
        }
        drawing.finish(
            [width + MARGINS[0], height + MARGINS[1]].map(|side| side as i64),
            title,
        )
    }
}

/// Keeps the many short lines of a curve from looking frayed.
const ROUND: &str = r#"stroke-linecap="round" stroke-linejoin="round""#;

impl Tick {
    /// The lines across an interval of one coordinate, of which a unit is `scale` pixels long.
    fn all(axis: usize, [low, high]: [f64; 2], scale: f64) -> Vec<Self> {
        let mut numbers = round_numbers(low, high, LINE_DISTANCE / scale);
        if axis == 0 {
            let longest = numbers
                .iter()
                .map(|(_, text)| text.len())
                .max()
                .unwrap_or(0);
            let needed = FIGURE_UNIT * FIGURE_ADVANCE * (longest + 1) as f64;
            numbers = round_numbers(low, high, needed.max(LINE_DISTANCE) / scale);
        }
        let tick = |(level, number): (f64, String)| Self {
            axis,
            offset: (level - low) * scale,
            number,
        };
        numbers.into_iter().map(tick).collect()
    }

    /// Its number, below the grid or to the left of it.
    fn strokes(&self) -> Vec<Vec<Vector>> {
        let width = FIGURE_UNIT * FIGURE_ADVANCE * self.number.len() as f64;
        let height = FIGURE_UNIT * FIGURE_HEIGHT;
        let mut corner = match self.axis {
            0 => Vector::new(self.offset - width / 2.0, -GAP - height, 0.0),
            _ => Vector::new(-GAP - width, self.offset - height / 2.0, 0.0),
        };
        let mut strokes = Vec::new();
        for character in self.number.chars() {
            let figure = FIGURES.iter().find(|(own, _)| *own == character);
            let mut stroke = Vec::new();
            for pair in figure.map_or("", |(_, points)| points).split_whitespace() {
                let [across, up] = [0, 1].map(|k| f64::from(pair.as_bytes()[k] - b'0'));
                stroke.push(corner + FIGURE_UNIT * Vector::new(across, up, 0.0));
            }
            strokes.push(stroke);
            corner.x += FIGURE_UNIT * FIGURE_ADVANCE;
        }
        strokes
    }
}
