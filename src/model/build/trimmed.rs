//! A surface and the loops of a face, made into a trimmed spline.

use itertools::Itertools;

use super::enclose::{Choice, Lift, Loops};
use super::flat::Flat;
use super::inversion::Inverter;
use super::mending::paths_in_order;
use super::narrowing::{gather, narrow};
use super::path::{Path, extent};
use super::reach::Samples;
use super::surface::{Ranges, Surface};
use super::topology::Topology;
use super::trace::{Given, Tracer};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::linalg::Dense;
use crate::model::chart::TURN;
use crate::model::exact_trim::ExactOutline;
use crate::model::face::{PARAMETER_ROUNDING, Sheet};
use crate::model::numbers::Vector;
use crate::model::pieces::{Piece, projected};
use crate::model::rectangle::Rectangle;
use crate::model::spline_curve::SplineCurve;
use crate::model::trim::{Role, Trim};

/// Edges are traced to this share of the size of their face, which is finer than CAD systems
/// make them fit their surfaces.
const TOLERANCE: f64 = 1e-7;

/// Edges that are off by more than this share of the size of their face deserve a warning.
const DOUBTFUL: f64 = 1e-2;

/// Larger coordinates would overflow in products of four.
const LARGEST_COORDINATE: f64 = 1e50;

/// The boundary of a face, in space.
pub struct Bounds {
    /// The edges of each loop in order.
    pub loops: Vec<Vec<Path>>,
    /// Loops of one point, such as the apex of a cone.
    pub vertices: Vec<Vector>,
    pub choice: Choice,
}

/// A sheet, and what the user should know about it.
pub struct Trimmed {
    pub sheet: Sheet,
    pub doubt: Option<String>,
}

impl Bounds {
    /// With no loops yet.
    pub fn new(choice: Choice) -> Self {
        Self {
            loops: Vec::new(),
            vertices: Vec::new(),
            choice,
        }
    }

    /// Drops edges and loops without length, and puts the other edges in order.
    fn tidy(&mut self) {
        for paths in &mut self.loops {
            paths.retain(|path| extent(path.hull()) > 0.0);
            *paths = paths_in_order(paths);
        }
        self.loops.retain(|paths| !paths.is_empty());
    }

    fn samples(&self) -> Samples {
        let paths = || self.loops.iter().flatten();
        let middles = paths().map(|path| path.at(path.length() / 2.0));
        let hull = paths().flat_map(Path::hull);
        Samples {
            on_edges: middles.collect(),
            hull: hull.chain(self.vertices.iter().copied()).collect(),
        }
    }
}

/// A sheet in floating point, before it is trimmed.
struct Canvas {
    ranges: Ranges,
    sheet: Sheet,
    grid: Dense<Piece>,
    topology: Topology,
}

/// Loops of edges, carried to the parameters.
struct Lifted {
    lifts: Vec<Lift>,
    /// How far they may be from the true ones, in each parameter.
    margin: [f64; 2],
    /// How far the edges are from the surface, in space.
    gap: f64,
}

impl Canvas {
    fn new(surface: &Surface, samples: &Samples) -> Result<Self> {
        let is_moderate = |point: &Vector| point.iter().all(|x| x.abs() < LARGEST_COORDINATE);
        ensure!(
            samples.hull.iter().all(is_moderate),
            "a coordinate is out of range"
        );
        let ranges = surface.ranges(samples)?;
        let sheet = surface.over(&ranges)?;
        let grid = sheet.pieces();
        let topology = Topology::of(&grid, sheet.spline.domain());
        let canvas = Self {
            ranges,
            sheet,
            grid,
            topology,
        };
        ensure!(
            canvas.hull().all(|point| is_moderate(&point)),
            "a coordinate is out of range"
        );
        let size = canvas.topology.domain.size();
        ensure!(
            size.iter().all(|side| side.is_normal()),
            "the range of a parameter is too long or too short"
        );
        Ok(canvas)
    }

    /// The control points of all pieces.
    fn hull(&self) -> impl Iterator<Item = Vector> {
        let pieces = self.grid.entries.iter();
        let points = pieces.flat_map(|piece| &piece.net.entries);
        points.map(|&point| projected(point))
    }

    fn tracer<'a>(&'a self, given: Given<'a>, size: f64) -> Tracer<'a> {
        let inverter = Inverter::new(&self.grid, &self.topology);
        Tracer::new(inverter, given, TOLERANCE * size)
    }

    /// On a plane by its affine map, and on any other surface by tracing. `size` is that of the
    /// face.
    fn lift(&self, bounds: &Bounds, samples: &Samples, size: f64, cx: &Context) -> Result<Lifted> {
        if let Some(flat) = Flat::of(&self.grid) {
            let speeds = flat.tangents.map(|tangent| tangent.norm());
            return Ok(Lifted {
                lifts: bounds.loops.iter().map(|paths| flat.lift(paths)).collect(),
                margin: self.margin(0.0, speeds),
                gap: flat.gap(&samples.on_edges),
            });
        }
        let mut tracer = self.tracer(Given::InSpace, size);
        let mut lifts = Vec::new();
        for paths in &bounds.loops {
            let edges = paths.iter().map(|path| tracer.trace(path, cx));
            lifts.push(Lift::chain(edges.try_collect()?, &self.topology));
        }
        Ok(Lifted {
            lifts,
            margin: self.margin(tracer.error, tracer.speeds),
            gap: tracer.gap.max(tracer.error),
        })
    }

    /// The margin in each parameter for an error in space, at these speeds.
    fn margin(&self, error: f64, speeds: [f64; 2]) -> [f64; 2] {
        let Rectangle { low, high } = self.topology.domain;
        let rounding = PARAMETER_ROUNDING * self.hull().map(|p| p.amax()).fold(0.0, f64::max);
        [0, 1].map(|axis| {
            let in_space = (2.0 * error + rounding) / speeds[axis];
            let widest = DOUBTFUL * (high[axis] - low[axis]);
            in_space.min(widest) + PARAMETER_ROUNDING * low[axis].abs().max(high[axis].abs())
        })
    }
}

impl Surface {
    /// All of the surface, which must be finite.
    pub fn whole(&self) -> Result<Sheet> {
        self.over(&self.ranges(&Samples::default())?)
    }

    /// The face within edges in space.
    pub fn within(&self, mut bounds: Bounds, cx: &Context) -> Result<Trimmed> {
        bounds.tidy();
        if bounds.loops.is_empty() {
            let sheet = self.whole()?;
            return Ok(Trimmed { sheet, doubt: None });
        }
        let samples = bounds.samples();
        let size = extent(samples.hull.iter().copied());
        let canvas = Canvas::new(self, &samples)?;
        let topology = canvas.topology.clone();
        let Lifted { lifts, margin, gap } = canvas.lift(&bounds, &samples, size, cx)?;
        let loops = Loops {
            lifts,
            choice: Some(bounds.choice),
            topology: &topology,
            margin,
        };
        Ok(Trimmed {
            sheet: self.finish(canvas, loops)?,
            doubt: (gap > DOUBTFUL * size).then(|| {
                let percent = (100.0 * gap / size).round();
                format!("its edges miss its surface by {percent}% of its size")
            }),
        })
    }

    /// The face that loops in the file's parameters keep or cut.
    pub fn within_parameters(
        mut self,
        loops: Vec<Vec<SplineCurve>>,
        role: Role,
        cx: &Context,
    ) -> Result<Sheet> {
        self.limit_to(&loops)?;
        if self.charts.iter().all(|chart| chart.is_identity()) {
            let outline = ExactOutline { role, loops };
            return Ok(self.whole()?.with_exact_trim(vec![outline]));
        }
        let canvas = Canvas::new(&self, &Samples::default())?;
        let mut tracer = canvas.tracer(Given::InParameters(&self.charts), extent(canvas.hull()));
        let mut lifts = Vec::new();
        for curves in &loops {
            let mut segments = Vec::new();
            for curve in curves {
                segments.extend(tracer.trace(&Path::along(curve), cx)?);
            }
            lifts.push(Lift::closed(segments));
        }
        for lift in &mut lifts {
            self.turn_into(&canvas.topology.domain, lift);
        }
        let topology = canvas.topology.clone();
        let loops = Loops {
            lifts,
            choice: (role == Role::Cut).then_some(Choice::Outside),
            topology: &topology,
            margin: canvas.margin(tracer.error, tracer.speeds),
        };
        self.finish(canvas, loops)
    }

    /// Moves a loop by whole turns, since a file may give an angle outside the domain.
    fn turn_into(&self, domain: &Rectangle, lift: &mut Lift) {
        let centre = domain.centre();
        let middle = lift.bounds().centre();
        lift.move_by([0, 1].map(|axis| match self.charts[axis].is_angle() {
            true => TURN * ((centre[axis] - middle[axis]) / TURN).round(),
            false => 0.0,
        }));
    }

    /// Gives each endless parameter the range of the control points of some loops.
    fn limit_to(&mut self, loops: &[Vec<SplineCurve>]) -> Result<()> {
        for axis in 0..2 {
            let points = loops.iter().flatten().flat_map(|curve| &curve.points);
            let values = points.map(|point| &point.position[axis]);
            if let Some((low, high)) = values.minmax().into_option()
                && self.is_free(axis)
                && !self.charts[axis].is_angle()
            {
                self.limit(axis, [low.clone(), high.clone()])?;
            }
        }
        Ok(())
    }

    /// Encloses the face, and narrows the free parameters to it.
    fn finish(&self, canvas: Canvas, mut loops: Loops) -> Result<Sheet> {
        let Canvas {
            mut ranges,
            mut sheet,
            topology,
            ..
        } = canvas;
        let bounds = gather(&mut loops.lifts, &topology);
        ensure!(
            bounds.size().iter().all(|side| side.is_finite()),
            "its edges cannot be found on its surface"
        );
        let mut outline = loops.outline(&topology.domain)?;
        let free_axes = (0..2).filter(|&axis| self.is_free(axis)).collect_vec();
        for &axis in &free_axes {
            narrow(&mut ranges[axis], axis, &bounds, &outline, &topology);
        }
        if !free_axes.is_empty() {
            sheet = self.over(&ranges)?;
        }
        // An angle may now start before zero, or end after a full turn.
        let needed = sheet.spline.domain().union(&topology.domain);
        if needed != topology.domain {
            outline = loops.outline(&needed)?;
        }
        sheet.trim = Trim {
            outlines: vec![outline],
            margin: loops.margin,
        };
        Ok(sheet)
    }
}
