//! Surfaces as files describe them, and finite parts of them as exact splines.
//!
//! Planes are extrusions, and cylinders, cones, spheres and tori are surfaces of revolution. All
//! their control points are rational, so their exact equations have the least degree.

use num_traits::Zero;

use super::curve::{Analytic, Curve, Shape, arc_range, circle, full_turn};
use super::frame::{Frame, unit, unit_vector};
use super::reach::{self, Axis, Samples};
use crate::arith::Rational;
use crate::error::{Error, Result, ensure};
use crate::linalg::Dense;
use crate::model::chart::{Chart, Law};
use crate::model::face::Sheet;
use crate::model::knots::Knots;
use crate::model::numbers::{Exact, rounded_from, simple_near, to_float, to_vector, whole};
use crate::model::placement::Placement;
use crate::model::spline::Spline;
use crate::model::spline_curve::SplineCurve;
use crate::surface::ControlPoint;

/// The range of each parameter of a spline.
pub type Ranges = [[Rational; 2]; 2];

/// How a surface comes about. The order of the parameters is STEP's.
#[derive(Debug, Clone)]
enum Form {
    Spline(Spline),
    /// By the angle about an axis of length one, and the parameter of the profile.
    Revolution {
        profile: Curve,
        origin: Exact,
        axis: Exact,
    },
    /// By the parameter of the profile, and the multiple of the vector.
    Extrusion {
        profile: Curve,
        vector: Exact,
    },
}

/// A surface of a file, which may be endless.
#[derive(Debug, Clone)]
pub struct Surface {
    kind: &'static str,
    form: Form,
    frame: Placement,
    /// Whether the parameters are in the other order than in the form.
    is_transposed: bool,
    /// The file's parameters.
    pub charts: [Chart; 2],
    /// The ranges of the spline's parameters, where the file sets them.
    pub limits: [Option<[Rational; 2]>; 2],
}

impl Surface {
    fn new(kind: &'static str, form: Form, charts: [Chart; 2]) -> Self {
        Self {
            kind,
            form,
            frame: Placement::identity(),
            is_transposed: false,
            charts,
            limits: [None, None],
        }
    }

    /// A spline, whose parameters are the file's.
    pub fn spline(spline: Spline) -> Self {
        let charts = [Chart::identity(), Chart::identity()];
        Self::new("spline", Form::Spline(spline), charts)
    }

    /// A profile that is turned about the line through `origin` along `axis`.
    pub fn revolution(profile: Curve, origin: Exact, axis: &Exact) -> Result<Self> {
        let charts = [Chart::new(Law::Angle), profile.chart()];
        let form = Form::Revolution {
            profile,
            origin,
            axis: unit(axis)?,
        };
        Ok(Self::new("revolution", form, charts))
    }

    /// A profile that is moved along a vector.
    pub fn extrusion(profile: Curve, vector: Exact) -> Result<Self> {
        ensure!(!vector.is_zero(), "a direction has length zero");
        let charts = [profile.chart(), Chart::identity()];
        Ok(Self::new(
            "extrusion",
            Form::Extrusion { profile, vector },
            charts,
        ))
    }

    /// The plane of the x and y of a frame.
    pub fn plane(frame: &Frame) -> Result<Self> {
        let x_axis = Curve::Analytic(Analytic::line(&Exact::zeros(), &unit_vector(0)));
        let plane = Self::extrusion(x_axis, unit_vector(1))?;
        Ok(plane.called("plane").placed(&frame.plane_placement()?))
    }

    /// A profile in the plane of the x and z of a frame, turned about z.
    fn turned(kind: &'static str, profile: Curve, frame: &Frame) -> Result<Self> {
        let surface = Self::revolution(profile, Exact::zeros(), &unit_vector(2))?;
        Ok(surface.called(kind).placed(&frame.placement()?))
    }

    /// By the angle and the height.
    pub fn cylinder(frame: &Frame, radius: Rational) -> Result<Self> {
        ensure!(!radius.is_zero(), "a cylinder has a radius of zero");
        Ok(Self::cone(frame, radius, 0.0)?.called("cylinder"))
    }

    /// By the angle and the height, with this radius at height zero. The slope is the simplest
    /// rational that the half angle, in radians, may have been rounded from.
    pub fn cone(frame: &Frame, radius: Rational, half_angle: f64) -> Result<Self> {
        /// Files give angles with twelve digits or more.
        const ROUNDED_ANGLE: f64 = 1e-12;
        let slope = half_angle.tan();
        ensure!(slope.is_finite(), "an angle is out of range");
        let slope = simple_near(slope, ROUNDED_ANGLE * (1.0 + slope * slope));
        let vector = Exact::new(slope, whole(0), whole(1));
        let profile = Analytic::line(&(unit_vector(0) * radius), &vector);
        Self::turned("cone", Curve::Analytic(profile), frame)
    }

    /// By longitude and latitude.
    pub fn sphere(frame: &Frame, radius: &Rational) -> Result<Self> {
        let half = meridian(whole(0), radius)?.over(&[whole(-1), whole(1)])?;
        Self::turned("sphere", Curve::Bounded(half), frame)
    }

    /// By the angles about the axis and about the tube.
    pub fn torus(frame: &Frame, major: Rational, minor: &Rational) -> Result<Self> {
        Self::turned("torus", Curve::Analytic(meridian(major, minor)?), frame)
    }

    /// The same surface under another name.
    pub fn called(self, kind: &'static str) -> Self {
        Self { kind, ..self }
    }

    /// The image under a placement.
    pub fn placed(mut self, placement: &Placement) -> Self {
        self.frame = placement.after(&self.frame);
        self
    }

    /// With the two parameters exchanged.
    pub fn transposed(mut self) -> Self {
        self.is_transposed = !self.is_transposed;
        self.charts.reverse();
        self.limits.reverse();
        self
    }

    /// With the file's angles in a unit of so many radians.
    pub fn with_angle_unit(mut self, radians: f64) -> Self {
        for chart in &mut self.charts {
            if chart.is_angle() {
                *chart = chart.clone().rescaled(1.0 / radians, 0.0);
            }
        }
        self
    }

    /// Sets the range of a parameter to that between two of the file's values. An angle runs on
    /// from the first.
    pub fn limit(&mut self, axis: usize, ends: [Rational; 2]) -> Result<()> {
        let chart = &self.charts[axis];
        let rounded = ends.each_ref().map(|end| chart.to_spline(to_float(end)));
        let mut range = match chart {
            _ if chart.is_identity() => ends,
            _ if chart.is_angle() => arc_range(rounded.map(|s| Law::Angle.at(s)))?,
            _ => rounded.map(rounded_from),
        };
        range.sort();
        self.limits[axis] = Some(range);
        Ok(())
    }

    /// Whether a parameter has no range of its own, so that a face may take what it needs.
    pub(super) fn is_free(&self, axis: usize) -> bool {
        let axis_in_form = if self.is_transposed { 1 - axis } else { axis };
        let (profile, axis_of_profile) = match &self.form {
            Form::Spline(_) => return false,
            Form::Revolution { profile, .. } => (profile, 1),
            Form::Extrusion { profile, .. } => (profile, 0),
        };
        let has_ends = axis_in_form == axis_of_profile && matches!(profile, Curve::Bounded(_));
        self.limits[axis].is_none() && !has_ends
    }

    /// Ranges that are wide enough for a face with these edges.
    pub(super) fn ranges(&self, samples: &Samples) -> Result<Ranges> {
        let local = |points: &[_]| points.iter().map(|p| self.frame.preimage(p)).collect();
        let samples = Samples {
            on_edges: local(&samples.on_edges),
            hull: local(&samples.hull),
        };
        let mut ranges = self.form.ranges(&samples)?;
        if self.is_transposed {
            ranges.reverse();
        }
        let [first, second] = [0, 1].map(|axis| self.limits[axis].clone().or(ranges[axis].take()));
        let endless = || Error::Invalid(format!("the {} has no bounds", self.kind));
        Ok([first.ok_or_else(endless)?, second.ok_or_else(endless)?])
    }

    /// All of the surface over two ranges.
    pub(super) fn over(&self, ranges: &Ranges) -> Result<Sheet> {
        let [first, second] = ranges;
        let spline = if self.is_transposed {
            let Spline { mut knots, net } = self.form.over([second, first])?;
            knots.reverse();
            Spline::new(knots, net.transpose())?
        } else {
            self.form.over([first, second])?
        };
        Ok(Sheet {
            kind: self.kind.into(),
            frame: self.frame.clone(),
            charts: self.charts.clone(),
            ..Sheet::whole(spline)
        })
    }
}

/// A circle in the plane of x and z, with its centre on x.
fn meridian(centre: Rational, radius: &Rational) -> Result<Analytic> {
    let axes = [0, 2, 1].map(unit_vector);
    let upright = Placement::new(axes.each_ref(), &(unit_vector(0) * centre));
    Analytic::conic(Shape::Circle, [radius, radius], &upright)
}

impl Form {
    /// None for a parameter that is endless, when there are no samples.
    fn ranges(&self, samples: &Samples) -> Result<[Option<[Rational; 2]>; 2]> {
        Ok(match self {
            Self::Spline(spline) => [0, 1].map(|axis| Some(spline.knots[axis].range().clone())),
            Self::Revolution {
                profile,
                origin,
                axis,
            } => {
                let axis = Axis {
                    origin: to_vector(origin),
                    direction: to_vector(axis),
                };
                let part = match profile {
                    Curve::Analytic(curve) => reach::of_revolved(curve, &axis, samples)?,
                    Curve::Bounded(_) => None,
                };
                [Some(full_turn()), part.or_else(|| profile.whole_range())]
            }
            Self::Extrusion { profile, .. } if samples.hull.is_empty() => {
                [profile.whole_range(), None]
            }
            Self::Extrusion { profile, vector } => {
                reach::of_extrusion(profile, &to_vector(vector), samples)?.map(Some)
            }
        })
    }

    fn over(&self, [first, second]: [&[Rational; 2]; 2]) -> Result<Spline> {
        match self {
            Self::Spline(Spline { knots, net }) => {
                let down = knots[0].restricted(first.clone())?;
                let along = knots[1].restricted(second.clone())?;
                Spline::new([down, along], net.clone())
            }
            Self::Revolution {
                profile,
                origin,
                axis,
            } => revolve(circle(first)?, profile.over(second)?.spline, origin, axis),
            Self::Extrusion { profile, vector } => {
                extrude(profile.over(first)?.spline, second, vector)
            }
        }
    }
}

/// Each control point of the profile goes round its own circle; the weights multiply.
fn revolve(arc: SplineCurve, profile: SplineCurve, origin: &Exact, axis: &Exact) -> Result<Spline> {
    let orbit = |point: &ControlPoint| {
        let position = Exact::from(point.position.clone());
        let centre = origin + axis * axis.dot(&(&position - origin));
        let radius = position - &centre;
        Placement::new([&radius, &axis.cross(&radius), &Exact::zeros()], &centre)
    };
    let orbits: Vec<Placement> = profile.points.iter().map(orbit).collect();
    let net = Dense::from_fn(arc.points.len(), orbits.len(), |i, j| {
        let mut point = orbits[j].control_point(&arc.points[i]);
        point.weight *= &profile.points[j].weight;
        point
    });
    Spline::new([arc.knots, profile.knots], net)
}

/// The lines between two copies of the profile, moved by the two multiples of the vector.
fn extrude(profile: SplineCurve, range: &[Rational; 2], vector: &Exact) -> Result<Spline> {
    ensure!(range[0] < range[1], "the range of a parameter is empty");
    let shifts = range.each_ref().map(|end| vector * end.clone());
    let net = Dense::from_fn(profile.points.len(), 2, |i, j| {
        let ControlPoint { position, weight } = &profile.points[i];
        ControlPoint {
            position: [0, 1, 2].map(|k| &position[k] + &shifts[j][k]),
            weight: weight.clone(),
        }
    });
    Spline::new([profile.knots, Knots::bezier(1, range.clone())], net)
}
