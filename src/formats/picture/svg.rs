//! Regions and point sets as SVG, in the manner of the paper's figures.

use std::ops::Range;

use itertools::{Itertools, iproduct};

use super::drawing::{Drawing, HALF_LETTER_HEIGHT, LETTER_WIDTH, LINE_HEIGHT, Pixel, widest};
use crate::error::{Result, ensure};
use crate::poly::Degree;
use crate::residual::Region;

/// Room for the title and for the numbers on the axes. All lengths are pixels.
const MARGIN: i64 = 48;
/// The widest step of the lattice, and the size that a large lattice is shrunk to.
const WIDEST_STEP: i64 = 40;
const LATTICE_SIZE: i64 = 640;
/// Numbers on an axis are at least this far apart.
const TICK_DISTANCE: i64 = 24;
/// Beyond this many bidegrees a step would be under three pixels.
const MOST_STEPS: i64 = 200;
const COLOURS: [&str; 5] = ["#707070", "#2b6cb0", "#c05621", "#2f855a", "#805ad5"];

/// The bidegrees that a picture shows.
struct Lattice {
    across: Range<i64>,
    up: Range<i64>,
    step: i64,
}

impl Lattice {
    /// Holds the origin and the bidegrees, with two steps to spare above and to the right.
    fn around(bidegrees: &[&Degree]) -> Result<Self> {
        let [across, up] = [0, 1].map(|axis| {
            let values = bidegrees.iter().map(|bidegree| bidegree.0[axis]);
            values.clone().fold(0, i64::min)..values.fold(2, i64::max) + 2
        });
        let steps = (across.end - across.start).max(up.end - up.start);
        ensure!(
            steps <= MOST_STEPS,
            "the bidegrees are too far apart to draw: the limit is {MOST_STEPS}"
        );
        let step = (LATTICE_SIZE / steps).min(WIDEST_STEP);
        Ok(Self { across, up, step })
    }

    fn place(&self, a: i64, b: i64) -> Pixel {
        let x = MARGIN + (a - self.across.start) * self.step;
        let y = MARGIN + (self.up.end - b) * self.step;
        [x, y]
    }

    /// The edge of a region, from the top of the picture to its right side.
    fn staircase(&self, region: &Region) -> Vec<Pixel> {
        let mut edge = Vec::new();
        let mut height = self.up.end;
        for corner in region.corners() {
            edge.push(self.place(corner.0[0], height));
            height = corner.0[1];
            edge.push(self.place(corner.0[0], height));
        }
        if !edge.is_empty() {
            edge.push(self.place(self.across.end, height));
        }
        edge
    }

    /// The axes with their numbers, and a small dot at each numbered bidegree.
    fn draw(&self, drawing: &mut Drawing) {
        let Self { across, up, step } = self;
        drawing.stroke(self.place(across.start, 0), self.place(across.end, 0));
        drawing.stroke(self.place(0, up.start), self.place(0, up.end));
        let ticks = |range: &Range<i64>| range.clone().step_by((TICK_DISTANCE / step + 1) as usize);
        for (a, b) in iproduct!(ticks(across), ticks(up)) {
            drawing.dot(self.place(a, b), 1.2, "#555");
        }
        for a in ticks(across) {
            let [x, bottom] = self.place(a, up.start);
            drawing.label([x, bottom + 20], "middle", &a.to_string());
        }
        for b in ticks(up) {
            let [left, y] = self.place(across.start, b);
            drawing.label([left - 10, y + HALF_LETTER_HEIGHT], "end", &b.to_string());
        }
        let [right, bottom] = self.place(across.end, up.start);
        drawing.label([right, bottom + 20], "middle", "a");
        let [left, top] = self.place(across.start, up.end);
        drawing.label([left - 10, top + HALF_LETTER_HEIGHT], "end", "b");
    }
}

/// A legend names up to this many corners of a region.
const NAMED_CORNERS: usize = 4;

fn spelt(bidegree: &Degree) -> String {
    format!("({})", bidegree.0.iter().join(","))
}

/// What the legend calls a region that has no label.
fn description(region: &Region) -> String {
    match region.corners() {
        [] => "no bidegree".into(),
        corners if corners.len() <= NAMED_CORNERS => {
            format!("(a,b) ≥ {}", corners.iter().map(spelt).join(" or "))
        }
        corners => format!("(a,b) ≥ one of {} corners", corners.len()),
    }
}

/// Shaded staircases over the lattice, with a dot at each mark and a legend.
pub fn regions_svg(
    regions: &[&Region],
    labels: &[String],
    marks: &[Degree],
    title: Option<&str>,
) -> Result<String> {
    let corners = regions.iter().flat_map(|region| region.corners());
    let lattice = Lattice::around(&corners.chain(marks).collect_vec())?;
    let [right, bottom] = lattice.place(lattice.across.end, lattice.up.start);
    let mut drawing = Drawing::default();
    let mut legend = Vec::new();
    for (k, region) in regions.iter().enumerate() {
        let colour = COLOURS[k % COLOURS.len()];
        drawing.shade(&lattice.staircase(region), [right, MARGIN], colour);
        let text = labels
            .get(k)
            .cloned()
            .unwrap_or_else(|| description(region));
        let y = MARGIN + 10 + LINE_HEIGHT * k as i64;
        drawing.dot([right + 24, y], 6.0, colour);
        drawing.label([right + 36, y + HALF_LETTER_HEIGHT], "start", &text);
        legend.push(text);
    }
    lattice.draw(&mut drawing);
    for mark in marks {
        let [x, y] = lattice.place(mark.0[0], mark.0[1]);
        drawing.dot([x, y], 4.5, "#c53030");
        drawing.label([x + 6, y - 7], "start", &spelt(mark));
    }
    let width = right + MARGIN + widest(legend.iter().map(String::as_str));
    let height = bottom.max(MARGIN + LINE_HEIGHT * legend.len() as i64) + MARGIN;
    Ok(drawing.finish([width, height], title))
}

/// The parallel lines of one ruling, evenly spaced.
struct Ruling<'a> {
    names: Vec<&'a str>,
    start: i64,
    step: i64,
}

impl Ruling<'_> {
    fn place(&self, name: &str) -> i64 {
        let position = self
            .names
            .iter()
            .take_while(|other| **other != name)
            .count();
        self.start + self.step / 2 + self.step * position as i64
    }

    fn end(&self) -> i64 {
        self.start + self.step * self.names.len() as i64
    }
}

/// A point is the names of its two rulings; the first is drawn vertically.
pub fn points_svg(points: &[[String; 2]], title: Option<&str>) -> String {
    let names = |k: usize| points.iter().map(move |point| point[k].as_str()).unique();
    let vertical = Ruling {
        names: names(0).collect(),
        start: MARGIN / 2,
        step: widest(names(0)).max(4 * LETTER_WIDTH) + 12,
    };
    let horizontal = Ruling {
        names: names(1).collect(),
        start: MARGIN + 12,
        step: WIDEST_STEP,
    };
    let mut drawing = Drawing::default();
    for name in &vertical.names {
        let x = vertical.place(name);
        drawing.stroke([x, horizontal.start], [x, horizontal.end()]);
        drawing.label([x, horizontal.start - LETTER_WIDTH], "middle", name);
    }
    for name in &horizontal.names {
        let y = horizontal.place(name);
        drawing.stroke([vertical.start, y], [vertical.end(), y]);
        let beside = [vertical.end() + LETTER_WIDTH, y + HALF_LETTER_HEIGHT];
        drawing.label(beside, "start", name);
    }
    for [first, second] in points {
        let crossing = [vertical.place(first), horizontal.place(second)];
        drawing.dot(crossing, 6.0, "black");
    }
    let width = vertical.end() + widest(names(1)) + MARGIN / 2;
    drawing.finish([width, horizontal.end() + MARGIN / 2], title)
}
