//! Circular arcs (entity 100) and conic arcs (104), which lie in a plane z = constant.

use std::f64::consts::TAU;

use super::entity::{Entity, Parameters};
use crate::arith::Rational;
use crate::error::{Result, ensure};
use crate::formats::reading::Located;
use crate::model::Placement;
use crate::model::build::{Analytic, Bounded, Frame, Shape, unit_vector};
use crate::model::numbers::{Exact, rounded_from, to_float, to_vector, whole};

/// A coefficient of a square that is smaller than this share of the other is zero.
const NEGLIGIBLE: f64 = 1e-10;

fn planar_point(parameters: &mut Parameters, z: &Rational) -> Result<Exact> {
    Ok(Exact::new(
        parameters.number()?,
        parameters.number()?,
        z.clone(),
    ))
}

/// Entity 100. The radius to the start serves as the first axis, so no root is taken.
pub fn circular_arc(entity: &Entity) -> Result<Bounded> {
    let mut parameters = entity.parameters(1)?;
    let z = parameters.number()?;
    let centre = planar_point(&mut parameters, &z)?;
    let radius = planar_point(&mut parameters, &z)? - &centre;
    let end = to_vector(&planar_point(&mut parameters, &z)?);
    let turned = Exact::new(-&radius.y, radius.x.clone(), whole(0));
    let circle = Analytic {
        shape: Shape::Circle,
        placement: Placement::new([&radius, &turned, &Exact::zeros()], &centre),
    };
    let sweep = circle.file_parameter_at(&end);
    let mut arc = entity.locate(circle.between([0.0, if sweep.is_nan() { 0.0 } else { sweep }]))?;
    let start_angle = to_float(&radius.y).atan2(to_float(&radius.x));
    arc.chart = arc.chart.rescaled(1.0, start_angle.rem_euclid(TAU));
    Ok(arc)
}

/// Entity 104, from its start to its end: counterclockwise if it is an ellipse.
pub fn conic_arc(entity: &Entity) -> Result<Bounded> {
    let mut parameters = entity.parameters(1)?;
    let coefficients = parameters.numbers(6)?;
    let z = parameters.number()?;
    let ends = [
        planar_point(&mut parameters, &z)?,
        planar_point(&mut parameters, &z)?,
    ];
    let ends = ends.each_ref().map(to_vector);
    let equation = Equation::new(std::array::from_fn(|k| to_float(&coefficients[k])));
    let mut conic = entity.locate(equation.conic([ends[0].x, ends[0].y], z))?;
    let range = |conic: &Analytic| ends.each_ref().map(|end| conic.file_parameter_at(end));
    if conic.shape != Shape::Circle && range(&conic)[0] > range(&conic)[1] {
        // The mirror image in its own axis is the same curve, run through the other way.
        conic = Analytic::conic(conic.shape, [&whole(1), &whole(-1)], &conic.placement)?;
    }
    entity.locate(conic.between(range(&conic)))
}

/// `squares . (x^2, y^2) + linear . (x, y) + constant = 0` in coordinates turned by `angle`.
#[derive(Clone, Copy)]
struct Equation {
    angle: f64,
    squares: [f64; 2],
    linear: [f64; 2],
    constant: f64,
}

impl Equation {
    /// Turns `a x^2 + b xy + c y^2 + d x + e y + f` so that the mixed term vanishes.
    fn new([a, b, c, d, e, constant]: [f64; 6]) -> Self {
        let angle = if b == 0.0 { 0.0 } else { b.atan2(a - c) / 2.0 };
        let (sin, cos) = angle.sin_cos();
        let first = a * cos * cos + b * sin * cos + c * sin * sin;
        let second = a * sin * sin - b * sin * cos + c * cos * cos;
        Self {
            angle,
            squares: [first, second],
            linear: [d * cos + e * sin, e * cos - d * sin],
            constant,
        }
    }

    /// The conic; of a hyperbola, the branch through a point.
    fn conic(&self, [x, y]: [f64; 2], z: Rational) -> Result<Analytic> {
        let Self {
            squares,
            linear,
            constant,
            angle,
        } = *self;
        let (sin, cos) = angle.sin_cos();
        let point = [x * cos + y * sin, y * cos - x * sin];
        let mut centre = [0, 1].map(|k| -linear[k] / (2.0 * squares[k]));
        // Completing square k takes this from the constant.
        let completed = [0, 1].map(|k| squares[k] * centre[k] * centre[k]);
        if let Some(k) = (0..2).find(|&k| squares[k].abs() <= NEGLIGIBLE * squares[1 - k].abs()) {
            // A parabola, which opens along the coordinate without a square. Its vertex stands in
            // for the centre.
            centre[k] = (completed[1 - k] - constant) / linear[k];
            let focal_length = -linear[k] / (4.0 * squares[1 - k]);
            return self.placed(Shape::Parabola, k, [focal_length; 2], centre, z);
        }
        let radii_squared = squares.map(|square| (completed[0] + completed[1] - constant) / square);
        // The conic crosses axis k: either axis of an ellipse, and the real one of a hyperbola.
        let k = if radii_squared[0] < 0.0 { 1 } else { 0 };
        let a = radii_squared[k].sqrt();
        let b = radii_squared[1 - k].abs().sqrt();
        if radii_squared[1 - k] > 0.0 {
            return self.placed(Shape::Circle, k, [a, b], centre, z);
        }
        let towards_branch = a.copysign(point[k] - centre[k]);
        self.placed(Shape::Hyperbola, k, [towards_branch, b], centre, z)
    }

    /// The shape with its own x along the turned coordinate `axis`.
    fn placed(
        &self,
        shape: Shape,
        axis: usize,
        radii: [f64; 2],
        [x, y]: [f64; 2],
        z: Rational,
    ) -> Result<Analytic> {
        let mut numbers = radii.into_iter().chain([x, y]);
        ensure!(
            numbers.all(f64::is_finite),
            "its equation is not that of a real conic"
        );
        let exact = rounded_from;
        let (sin, cos) = self.angle.sin_cos();
        let [dx, dy] = [[cos, sin], [-sin, cos]][axis].map(exact);
        let frame = Frame {
            origin: Exact::new(exact(x * cos - y * sin), exact(x * sin + y * cos), z),
            axis: unit_vector(2),
            reference: Some(Exact::new(dx, dy, whole(0))),
        };
        Analytic::conic(shape, radii.map(exact).each_ref(), &frame.placement()?)
    }
}
