//! A face of a model: a spline, the part of it that trims leave, and its place in space.
//!
//! Three kinds of parameters occur. Those of the *spline* are what everything here works in. Each
//! Bézier *piece* has its own from 0 to 1, which its `cell` maps to them. Those of the *file* are
//! for users; they differ from the spline's only where they are angles or are rescaled.

use std::sync::{Arc, OnceLock};

use super::chart::Chart;
use super::exact_trim::ExactOutline;
use super::knots::Span;
use super::numbers::{simple_near, to_float};
use super::pieces::{Jet, Piece, piece_at};
use super::placement::Placement;
use super::rectangle::Rectangle;
use super::spline::Spline;
use super::trim::{Side, Trim, combine};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Result, bail};
use crate::linalg::Dense;
use crate::surface::Patch;

/// The rounding of a parameter, relative to the largest in the domain, with room for the few
/// operations that lead to it.
pub const PARAMETER_ROUNDING: f64 = 1e-14;

/// A trimmed surface before it is placed. The copies of a part in an assembly share it.
#[derive(Debug, Clone, PartialEq)]
pub struct Sheet {
    /// What the file calls the surface, in a plain word such as `cylinder`.
    pub kind: String,
    pub spline: Spline,
    /// Where the spline stands in its part.
    pub frame: Placement,
    pub charts: [Chart; 2],
    pub trim: Trim,
    /// What `trim` was rounded from, if the file gives it in the spline's parameters.
    pub exact_trim: Vec<ExactOutline>,
}

impl Sheet {
    /// All of a spline, with its own parameters.
    pub fn whole(spline: Spline) -> Self {
        Self {
            kind: "spline".into(),
            spline,
            frame: Placement::identity(),
            charts: [Chart::identity(), Chart::identity()],
            trim: Trim::default(),
            exact_trim: Vec::new(),
        }
    }

    /// The Bézier pieces in floating point, in the coordinates of the part.
    pub fn pieces(&self) -> Dense<Piece> {
        placed(self.spline.pieces(), &self.frame)
    }

    /// Trimmed by curves in the parameters of the spline.
    pub fn with_exact_trim(self, exact_trim: Vec<ExactOutline>) -> Self {
        let outlines: Vec<_> = exact_trim.iter().map(ExactOutline::rounded).collect();
        let mut extent = self.spline.domain();
        for segment in outlines.iter().flat_map(|outline| outline.segments()) {
            extent = extent.union(&segment.bounds());
        }
        let largest = |axis: usize| extent.low[axis].abs().max(extent.high[axis].abs());
        let margin = [0, 1].map(|axis| PARAMETER_ROUNDING * largest(axis));
        Self {
            trim: Trim { outlines, margin },
            exact_trim,
            ..self
        }
    }
}

fn placed(mut grid: Dense<Piece>, placement: &Placement) -> Dense<Piece> {
    if !placement.is_identity() {
        for piece in &mut grid.entries {
            piece.net = piece.net.map(|&point| placement.weighted(point));
        }
    }
    grid
}

/// A sheet in its place. What takes time is computed when it is first asked for.
pub struct Face {
    name: String,
    sheet: Arc<Sheet>,
    placement: Arc<Placement>,
    pieces: OnceLock<Dense<Piece>>,
    exact: OnceLock<ExactPieces>,
}

/// The spans of each parameter, and the patch over each pair of them.
struct ExactPieces {
    /// From the coordinates of the sheet's spline to those of the model.
    placement: Placement,
    spans: [Vec<Span>; 2],
    patches: Vec<OnceLock<Box<Patch>>>,
}

/// The same surface in the same place, with the same trims and name.
impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        let [mine, theirs] = [self.sheet(), other.sheet()];
        self.name == other.name
            && mine.charts == theirs.charts
            && mine.trim == theirs.trim
            && mine.exact_trim == theirs.exact_trim
            && self.spline() == other.spline()
    }
}

impl Face {
    /// A copy of a sheet, moved by the placement.
    pub fn new(name: String, sheet: Arc<Sheet>, placement: Arc<Placement>) -> Self {
        Self {
            name,
            sheet,
            placement,
            pieces: OnceLock::new(),
            exact: OnceLock::new(),
        }
    }

    /// A sheet that is in its place already.
    pub fn unmoved(name: String, sheet: Sheet) -> Self {
        Self::new(name, Arc::new(sheet), Arc::new(Placement::identity()))
    }

    /// The untrimmed face of one piece, with parameters from 0 to 1.
    pub fn from_patch(patch: &Patch) -> Self {
        Self::unmoved("patch".into(), Sheet::whole(Spline::from_patch(patch)))
    }

    /// What the file calls it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The trimmed surface before it is placed.
    pub fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    /// From the coordinates of the sheet's spline to those of the model.
    pub fn placement(&self) -> &Placement {
        &self.exact().placement
    }

    /// A bound on the numbers that the rounded pieces were computed from, which may be larger than
    /// the pieces themselves. Their error is a few roundings of it.
    pub fn reach(&self) -> f64 {
        let points = &self.sheet.spline.net.entries;
        let coordinates = points.iter().flat_map(|point| &point.position);
        let local = coordinates.map(|x| to_float(x).abs()).fold(0.0, f64::max);
        self.placement.reach(self.sheet.frame.reach(local))
    }

    /// Whether the trims take away more of the domain than a thin rim.
    pub fn is_trimmed(&self) -> bool {
        /// As a share of the domain. Edges along its sides are seldom exactly there.
        const RIM: f64 = 1e-5;
        let domain = self.domain();
        let inset = [0, 1].map(|axis| -RIM * domain.size()[axis] - 2.0 * self.trim().margin[axis]);
        self.trim().locate_area(&domain.grown(inset)) != Side::Inside
    }

    /// The exact spline, in its place.
    pub fn spline(&self) -> Spline {
        let Spline { knots, net } = &self.sheet.spline;
        Spline {
            knots: knots.clone(),
            net: net.map(|point| self.placement().control_point(point)),
        }
    }

    /// The range of the spline's parameters.
    pub fn domain(&self) -> Rectangle {
        self.sheet.spline.domain()
    }

    /// The trimming curves, with the fast test of a point or a rectangle.
    pub fn trim(&self) -> &Trim {
        &self.sheet.trim
    }

    fn grid(&self) -> &Dense<Piece> {
        self.pieces
            .get_or_init(|| placed(self.sheet.pieces(), &self.placement))
    }

    /// Every Bézier piece in floating point, trimmed away or not. The second parameter varies
    /// fastest.
    pub fn pieces(&self) -> &[Piece] {
        &self.grid().entries
    }

    /// The positions of the pieces that the trims may leave a part of.
    pub fn pieces_in_use(&self) -> Vec<usize> {
        let pieces = self.pieces();
        (0..pieces.len())
            .filter(|&k| self.trim().locate_area(&pieces[k].cell) != Side::Outside)
            .collect()
    }

    /// The point and the tangents at parameters of the spline, in floating point.
    pub fn jet(&self, parameters: [f64; 2]) -> Jet {
        piece_at(self.grid(), parameters).jet(parameters)
    }

    fn exact(&self) -> &ExactPieces {
        self.exact.get_or_init(|| {
            let spans = [0, 1].map(|axis| self.sheet.spline.knots[axis].spans());
            let count = spans[0].len() * spans[1].len();
            let patches = (0..count).map(|_| OnceLock::new()).collect();
            ExactPieces {
                placement: self.placement.after(&self.sheet.frame),
                spans,
                patches,
            }
        })
    }

    /// The number of Bézier pieces.
    pub fn piece_count(&self) -> usize {
        self.exact().patches.len()
    }

    /// The span of each parameter under piece k. Their ranges are its exact cell.
    pub fn spans(&self, k: usize) -> [&Span; 2] {
        let [down, along] = &self.exact().spans;
        [&down[k / along.len()], &along[k % along.len()]]
    }

    /// Piece k, exactly.
    pub fn patch(&self, k: usize) -> Result<&Patch> {
        let slot = &self.exact().patches[k];
        if let Some(known) = slot.get() {
            return Ok(known);
        }
        let patch = self.new_patch(k)?;
        Ok(slot.get_or_init(|| Box::new(patch)))
    }

    fn new_patch(&self, k: usize) -> Result<Patch> {
        let local = self.sheet.spline.patch(self.spans(k))?;
        Patch::new(local.net.map(|point| self.placement().control_point(point)))
    }

    /// Every piece, exactly.
    pub fn patches(&self, cx: &Context) -> Result<Vec<Patch>> {
        let patch = |k: usize| cx.check().and_then(|()| self.new_patch(k));
        (0..self.piece_count()).map(patch).collect()
    }

    /// Whether the trims keep a point of the domain; their curves belong to the face. The answer
    /// is exact for curves that the file gives in the spline's parameters. For others it is yes
    /// within their margin.
    pub fn keeps(&self, parameters: &[Rational; 2], cx: &Context) -> Result<bool> {
        let side = self.trim().locate(parameters.each_ref().map(to_float));
        if side != Side::Border || self.sheet.exact_trim.is_empty() {
            return Ok(side != Side::Outside);
        }
        let mut sides = Vec::new();
        for outline in &self.sheet.exact_trim {
            sides.push((outline.role, outline.locate(parameters, cx)?));
        }
        Ok(combine(sides) != Side::Outside)
    }

    /// The file's parameters at those of the spline.
    pub fn file_parameters(&self, parameters: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.sheet.charts[axis].to_file(parameters[axis]))
    }

    /// The spline's parameters at those of the file: the same numbers, or else rounded ones.
    pub fn spline_parameters(&self, in_file: &[Rational; 2]) -> Result<[Rational; 2]> {
        Ok([
            self.spline_parameter(0, &in_file[0])?,
            self.spline_parameter(1, &in_file[1])?,
        ])
    }

    /// A parameter that passes the end of its range only by rounding is moved to the end.
    fn spline_parameter(&self, axis: usize, in_file: &Rational) -> Result<Rational> {
        /// The share of its range by which a printed parameter may be off.
        const SLACK: f64 = 1e-9;
        let chart = &self.sheet.charts[axis];
        let range = self.sheet.spline.knots[axis].range();
        let [low, high] = range.each_ref().map(to_float);
        let slack = SLACK * (high - low);
        let Some(s) = chart.to_spline_within(to_float(in_file), [low - slack, high + slack]) else {
            let [low, high] = [low, high].map(|end| chart.to_file(end));
            let which = ["first", "second"][axis];
            bail!("the {which} parameter of this face runs from {low} to {high}");
        };
        let exact = match chart.is_identity() {
            true => in_file.clone(),
            false => simple_near(s, 4.0 * f64::EPSILON * s.abs().max(high - low)),
        };
        Ok(exact.clamp(range[0].clone(), range[1].clone()))
    }

    /// The point of the untrimmed surface at parameters of the file. It is exactly on the surface.
    pub fn point_at(&self, in_file: &[Rational; 2], cx: &Context) -> Result<[Rational; 3]> {
        let parameters = self.spline_parameters(in_file)?;
        let spans = &self.exact().spans;
        let [row, column] = [0, 1].map(|axis| {
            let before = spans[axis].partition_point(|span| span.range[1] <= parameters[axis]);
            before.min(spans[axis].len() - 1)
        });
        let k = row * spans[1].len() + column;
        let local = [0, 1].map(|axis| {
            let [low, high] = &self.spans(k)[axis].range;
            (&parameters[axis] - low) / (high - low)
        });
        self.patch(k)?.point_at(&local, cx)
    }
}
