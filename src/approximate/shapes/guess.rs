//! A first model of each kind, by linear algebra on the points and the normals.
//!
//! The normals of a cylinder are perpendicular to its axis, and those of a cone make one angle with
//! it. The normal lines of any surface of revolution meet its axis, which is a linear condition on
//! the Plücker coordinates of the axis (Pottmann and Randrup). All work is in the frame of the
//! samples.

use nalgebra::{DMatrix, DVector};

use super::model::{Kind, Model};
use crate::approximate::least_squares::{solve, triangular_factor};
use crate::approximate::samples::{Sample, Samples};
use crate::model::numbers::Vector;

/// The singular values of three columns converge within tens of iterations, unless one is NaN.
const MOST_SVD_ITERATIONS: usize = 200;

/// None if the samples determine no shape of this kind.
pub fn guess(kind: Kind, samples: &Samples) -> Option<Model<f64>> {
    let in_frame = |sample: &Sample| Sample {
        point: samples.in_frame(&sample.point),
        ..*sample
    };
    let local: Vec<Sample> = samples.regular.iter().map(in_frame).collect();
    let found = match kind {
        Kind::Plane => plane(&local),
        Kind::Sphere => sphere(&local),
        Kind::Cylinder => cylinder(&local),
        Kind::Cone => cone(&local),
        Kind::Torus => torus(&local),
    }?;
    let point = samples.centre + Vector::from(found.point) * samples.size;
    Some(Model {
        radius: found.radius * samples.size,
        major_radius: found.major_radius * samples.size,
        opening: found.opening,
        ..Model::new(kind, point, found.axis.into())
    })
}

fn plane(samples: &[Sample]) -> Option<Model<f64>> {
    let centre = mean(samples.iter().map(|sample| sample.point));
    let normal = most_perpendicular(samples.iter().map(|sample| sample.point - centre))?;
    Some(Model::new(Kind::Plane, centre, normal))
}

fn sphere(samples: &[Sample]) -> Option<Model<f64>> {
    // |p|^2 = 2 c.p + k is linear in the centre c and in k = r^2 - |c|^2.
    let equation = |Sample { point: p, .. }: &Sample| [p.x, p.y, p.z, 1.0, p.norm_squared()];
    let solution = solve(rows(samples.iter().map(equation)))?;
    let centre = Vector::from_fn(|k, _| solution[k] / 2.0);
    Some(Model {
        radius: (solution[3] + centre.norm_squared()).sqrt(),
        ..Model::new(Kind::Sphere, centre, Vector::z())
    })
}

fn cylinder(samples: &[Sample]) -> Option<Model<f64>> {
    let axis = most_perpendicular(samples.iter().map(|sample| sample.normal))?;
    // Seen along the axis, in an orthonormal basis across it, the points lie on a circle.
    let first = axis.cross(&Vector::ith(axis.iamin(), 1.0)).normalize();
    let second = axis.cross(&first);
    let section = |sample: &Sample| [sample.point.dot(&first), sample.point.dot(&second)];
    let Circle { centre, radius } = circle(samples.iter().map(section))?;
    Some(Model {
        radius,
        ..Model::new(Kind::Cylinder, first * centre[0] + second * centre[1], axis)
    })
}

fn cone(samples: &[Sample]) -> Option<Model<f64>> {
    // The apex lies on every tangent plane.
    let tangent_plane = |Sample { point, normal: n }: &Sample| [n.x, n.y, n.z, n.dot(point)];
    let apex = head(&solve(rows(samples.iter().map(tangent_plane)))?);
    // The directions of the rulings lie on a circle around the axis.
    let ruling = |sample: &Sample| (sample.point - apex).try_normalize(0.0);
    let centre = mean(samples.iter().filter_map(ruling));
    let axis = most_perpendicular(samples.iter().filter_map(ruling).map(|r| r - centre))?;
    let cosine = centre.dot(&axis);
    Some(Model {
        opening: cosine.powi(-2) - 1.0,
        ..Model::new(Kind::Cone, apex, axis)
    })
}

fn torus(samples: &[Sample]) -> Option<Model<f64>> {
    // The line with direction a and moment m meets a normal line if n.m + (p x n).a = 0.
    let meets = |Sample { point, normal: n }: &Sample| {
        let moment = point.cross(n);
        [n.x, n.y, n.z, moment.x, moment.y, moment.z]
    };
    let factor = triangular_factor(rows(samples.iter().map(meets)));
    // The last three rows involve a alone, and the first three then give m.
    let for_axis = (3..6).map(|i| Vector::from_fn(|j, _| factor[(i, 3 + j)]));
    let axis = most_perpendicular(for_axis)?;
    let for_moment = factor.fixed_view::<3, 3>(0, 0);
    let moment = for_moment.solve_upper_triangular(&-(factor.fixed_view::<3, 3>(0, 3) * axis))?;
    let on_axis = axis.cross(&moment);

    // By their distance from the axis and their height, the points lie on the circle of the tube.
    let profile = |sample: &Sample| {
        let offset = sample.point - on_axis;
        [offset.cross(&axis).norm(), offset.dot(&axis)]
    };
    let Circle { centre, radius } = circle(samples.iter().map(profile))?;
    Some(Model {
        radius,
        major_radius: centre[0],
        ..Model::new(Kind::Torus, on_axis + axis * centre[1], axis)
    })
}

struct Circle {
    centre: [f64; 2],
    radius: f64,
}

/// The circle through points of a plane, found as the sphere is.
fn circle(points: impl Iterator<Item = [f64; 2]>) -> Option<Circle> {
    let solution = solve(rows(points.map(|[x, y]| [x, y, 1.0, x * x + y * y])))?;
    let [x, y] = [solution[0] / 2.0, solution[1] / 2.0];
    Some(Circle {
        centre: [x, y],
        radius: (solution[2] + x * x + y * y).sqrt(),
    })
}

/// The unit vector whose products with the vectors have the least sum of squares.
fn most_perpendicular(vectors: impl Iterator<Item = Vector>) -> Option<Vector> {
    let factor = triangular_factor(rows(vectors.map(<[f64; 3]>::from)));
    if !factor.iter().all(|x| x.is_finite()) {
        return None;
    }
    let svd = factor.try_svd(false, true, f64::EPSILON, MOST_SVD_ITERATIONS)?;
    let least = svd.singular_values.imin();
    Some(head(&svd.v_t?.row(least).transpose()))
}

fn rows<const N: usize>(rows: impl Iterator<Item = [f64; N]>) -> DMatrix<f64> {
    let entries: Vec<f64> = rows.flatten().collect();
    DMatrix::from_row_slice(entries.len() / N, N, &entries)
}

fn head(vector: &DVector<f64>) -> Vector {
    Vector::new(vector[0], vector[1], vector[2])
}

fn mean(vectors: impl Iterator<Item = Vector>) -> Vector {
    let all: Vec<Vector> = vectors.collect();
    all.iter().sum::<Vector>() / all.len() as f64
}
