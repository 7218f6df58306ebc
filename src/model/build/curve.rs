//! Lines, conics and splines as files describe them, and finite parts of them as exact splines.

use num_traits::{Signed, ToPrimitive};

use crate::arith::Rational;
use crate::error::{Result, ensure};
use crate::model::chart::{Chart, Law, TURN};
use crate::model::knots::Knots;
use crate::model::numbers::{Exact, Vector, rounded_from, simple_near, to_float, whole};
use crate::model::placement::Placement;
use crate::model::spline_curve::SplineCurve;
use crate::surface::ControlPoint;

/// A curve in standard position, by the parameter t of its spline.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    /// (t, 0)
    Line,
    /// The unit circle, a quarter from each whole number to the next.
    Circle,
    /// (t^2, 2t)
    Parabola,
    /// (t + 1/t, t - 1/t) / 2, for positive t.
    Hyperbola,
}

/// A line or a conic without ends.
#[derive(Debug, Clone)]
pub struct Analytic {
    pub shape: Shape,
    pub placement: Placement,
}

/// A curve with two ends.
#[derive(Debug, Clone)]
pub struct Bounded {
    pub spline: SplineCurve,
    pub chart: Chart,
}

/// Any curve of a file.
#[derive(Debug, Clone)]
pub enum Curve {
    Analytic(Analytic),
    Bounded(Bounded),
}

/// The range of a circle's parameter that goes round once.
pub fn full_turn() -> [Rational; 2] {
    [whole(0), whole(TURN as i64)]
}

/// The range of a circle's parameter from one angle on to another, in radians. It is at most a
/// turn, and equal angles give a whole one.
pub fn arc_range([from, to]: [f64; 2]) -> Result<[Rational; 2]> {
    /// An angle this near a right angle, or a turn from the other, was rounded from it. Files
    /// with nine digits are common.
    const ROUNDED_ANGLE: f64 = 2e-8;
    /// No file means so many turns, and the sum with a further one would be rounded.
    const LARGEST_ANGLE: f64 = 1e6;
    ensure!(
        from.abs() < LARGEST_ANGLE && to.abs() < LARGEST_ANGLE,
        "an angle is out of range"
    );
    let [start, end] = [from, to].map(|angle| Law::Angle.inverse(angle));
    let exact = |s: f64| match (s - s.round()).abs() < ROUNDED_ANGLE {
        true => whole(s.round() as i64),
        false => simple_near(s, 4.0 * f64::EPSILON * TURN),
    };
    let sweep = (end - start).rem_euclid(TURN);
    if sweep.min(TURN - sweep) < ROUNDED_ANGLE {
        return Ok([exact(start), exact(start) + whole(TURN as i64)]);
    }
    Ok([exact(start), exact(start + sweep)])
}

fn planar(x: Rational, y: Rational, weight: Rational) -> ControlPoint {
    ControlPoint {
        position: [x, y, whole(0)],
        weight,
    }
}

/// The control points of the unit circle from the angle zero, as x, y and weight. With these
/// weights no root is needed, and the speed is continuous from one quarter to the next.
const CIRCLE: [[i64; 3]; 8] = [
    [1, 0, 1],
    [1, 1, 1],
    [0, 1, 2],
    [-1, 1, 1],
    [-1, 0, 1],
    [-1, -1, 1],
    [0, -1, 2],
    [1, -1, 1],
];

/// The quarters of the unit circle that cover a range of at most one turn.
pub fn circle(range: &[Rational; 2]) -> Result<SplineCurve> {
    let first = range[0].floor().to_i32().map_or(0, i64::from);
    let last = range[1].ceil().to_i32().map_or(0, i64::from);
    ensure!(
        (1..=TURN as i64 + 1).contains(&(last - first)),
        "an arc is empty, or longer than a turn"
    );
    let point = |k: i64| {
        let [x, y, weight] = CIRCLE[k.rem_euclid(CIRCLE.len() as i64) as usize].map(whole);
        planar(x, y, weight)
    };
    let points: Vec<_> = (2 * first..=2 * last).map(point).collect();
    // Each quarter is one Bézier piece: the inner knots are double, and those at the ends triple.
    let doubled = (first..=last).flat_map(|k| [k, k]);
    let values = [first].into_iter().chain(doubled).chain([last]).map(whole);
    let knots = Knots::new(2, points.len(), values.collect())?;
    SplineCurve::new(knots.restricted(range.clone())?, points)
}

impl Shape {
    /// The part over a range. The Bézier points of a conic are its blossom at pairs of the ends.
    fn over(self, range: &[Rational; 2]) -> Result<SplineCurve> {
        let [a, b] = range;
        ensure!(a < b, "the range of a parameter is empty");
        let pairs = [(a, a), (a, b), (b, b)];
        let points = match self {
            Self::Circle => return circle(range),
            Self::Line => [a, b]
                .map(|t| planar(t.clone(), whole(0), whole(1)))
                .to_vec(),
            Self::Parabola => pairs.map(|(s, t)| planar(s * t, s + t, whole(1))).to_vec(),
            Self::Hyperbola => {
                ensure!(a.is_positive(), "a hyperbola reaches too far");
                let blossom = |(s, t): (&Rational, &Rational)| {
                    let weight = s + t;
                    let x = (s * t + whole(1)) / &weight;
                    let y = (s * t - whole(1)) / &weight;
                    planar(x, y, weight)
                };
                pairs.map(blossom).to_vec()
            }
        };
        SplineCurve::new(Knots::bezier(points.len() - 1, range.clone()), points)
    }

    /// The coordinate that grows with the parameter, unless the shape is a circle.
    pub fn rising_axis(self) -> usize {
        match self {
            Self::Line => 0,
            Self::Circle | Self::Parabola | Self::Hyperbola => 1,
        }
    }

    /// The parameter at a value of that coordinate.
    pub fn parameter_at(self, coordinate: f64) -> f64 {
        match self {
            Self::Line | Self::Circle => coordinate,
            Self::Parabola => coordinate / 2.0,
            Self::Hyperbola => coordinate.asinh().exp(),
        }
    }
}

impl Analytic {
    /// `origin + t * vector`.
    pub fn line(origin: &Exact, vector: &Exact) -> Self {
        let none = Exact::zeros();
        Self {
            shape: Shape::Line,
            placement: Placement::new([vector, &none, &none], origin),
        }
    }

    /// The shape, stretched along x and y and then placed.
    pub fn conic(shape: Shape, [a, b]: [&Rational; 2], placement: &Placement) -> Result<Self> {
        ensure!(
            to_float(a) != 0.0 && to_float(b) != 0.0,
            "a conic has a radius of zero"
        );
        let x = placement.column(0) * a.clone();
        let y = placement.column(1) * b.clone();
        Ok(Self {
            shape,
            placement: Placement::new([&x, &y, &Exact::zeros()], &placement.origin()),
        })
    }

    /// The file's parameter, with angles in radians.
    pub fn chart(&self) -> Chart {
        Chart::new(match self.shape {
            Shape::Line | Shape::Parabola => Law::Linear,
            Shape::Circle => Law::Angle,
            Shape::Hyperbola => Law::Logarithm,
        })
    }

    /// The part over a range of the spline's parameter.
    pub fn over(&self, range: &[Rational; 2]) -> Result<Bounded> {
        Ok(Bounded {
            spline: self.shape.over(range)?.placed(&self.placement),
            chart: self.chart(),
        })
    }

    /// The x or the y of a point, in the standard position of the shape.
    pub fn coordinate(&self, axis: usize, point: &Vector) -> f64 {
        let direction = self.placement.float_column(axis);
        direction.dot(&(point - self.placement.float_origin())) / direction.norm_squared()
    }

    /// The file's parameter at a point of the curve.
    pub fn file_parameter_at(&self, point: &Vector) -> f64 {
        if self.shape == Shape::Circle {
            return self.coordinate(1, point).atan2(self.coordinate(0, point));
        }
        let coordinate = self.coordinate(self.shape.rising_axis(), point);
        self.chart().to_file(self.shape.parameter_at(coordinate))
    }

    /// The part between two of the file's parameters. On a circle it runs on from the first.
    pub fn between(&self, ends: [f64; 2]) -> Result<Bounded> {
        if self.shape == Shape::Circle {
            return self.over(&arc_range(ends)?);
        }
        let [from, to] = ends.map(|end| rounded_from(self.chart().to_spline(end)));
        self.over(&[from.clone().min(to.clone()), from.max(to)])
    }
}

impl Bounded {
    /// A spline whose parameter is the file's.
    pub fn new(spline: SplineCurve) -> Self {
        Self {
            spline,
            chart: Chart::identity(),
        }
    }

    /// The file's parameters at the ends.
    pub fn file_range(&self) -> [f64; 2] {
        let range = self.spline.knots.range();
        [0, 1].map(|end| self.chart.to_file(to_float(&range[end])))
    }

    /// The part over a range of the spline's parameter.
    pub fn restricted(mut self, range: [Rational; 2]) -> Result<Self> {
        self.spline.knots = self.spline.knots.restricted(range)?;
        Ok(self)
    }

    /// The part between two of the file's parameters, in rising order.
    pub fn between(self, ends: [f64; 2]) -> Result<Self> {
        let range = ends.map(|end| rounded_from(self.chart.to_spline(end)));
        self.restricted(range)
    }

    /// The same points from the other end. The parameter is minus the spline's.
    pub fn reversed(&self) -> Result<Self> {
        let SplineCurve { knots, points } = &self.spline;
        let values = knots.values().iter().rev().map(|knot| -knot).collect();
        let [low, high] = knots.range();
        let knots = Knots::new(knots.degree(), points.len(), values)?.restricted([-high, -low])?;
        let points = points.iter().rev().cloned().collect();
        Ok(Self::new(SplineCurve::new(knots, points)?))
    }
}

impl Curve {
    /// The file's parameter, with angles in radians.
    pub fn chart(&self) -> Chart {
        match self {
            Self::Analytic(curve) => curve.chart(),
            Self::Bounded(curve) => curve.chart.clone(),
        }
    }

    /// All of the spline's parameter; none if the curve goes to infinity.
    pub fn whole_range(&self) -> Option<[Rational; 2]> {
        match self {
            Self::Analytic(curve) => (curve.shape == Shape::Circle).then(full_turn),
            Self::Bounded(curve) => Some(curve.spline.knots.range().clone()),
        }
    }

    /// The part over a range of the spline's parameter.
    pub fn over(&self, range: &[Rational; 2]) -> Result<Bounded> {
        match self {
            Self::Analytic(curve) => curve.over(range),
            Self::Bounded(curve) => curve.clone().restricted(range.clone()),
        }
    }

    /// All of the curve, which must be finite.
    pub fn whole(self) -> Result<Bounded> {
        match self {
            Self::Bounded(curve) => Ok(curve),
            Self::Analytic(curve) => {
                ensure!(curve.shape == Shape::Circle, "a curve has no ends");
                curve.over(&full_turn())
            }
        }
    }
}
