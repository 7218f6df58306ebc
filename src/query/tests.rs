//! Floating point against exact arithmetic, against dense samples, and against planted answers.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::{Ray, Scene, Section};
use crate::arith::Rational;
use crate::context::{Context, Rng};
use crate::linalg::Dense;
use crate::model::numbers::{Vector, whole};
use crate::model::{ExactOutline, Face, Role, Sheet, Side, Spline, SplineCurve};
use crate::poly::{Interval, Poly, Real};
use crate::surface::{ControlPoint, Patch};
use crate::testing::seeds;

type Point = [Rational; 3];

/// A multiple of 1/20 from `low` to `high` twentieths.
fn twentieths(low: i64, high: i64, rng: &mut Rng) -> Rational {
    whole(rng.i64(low..=high)) / whole(20)
}

fn random_point(rng: &mut Rng) -> Point {
    [(); 3].map(|()| twentieths(-40, 40, rng))
}

/// Its control points lie anywhere, so it folds and crosses itself. Half have weights.
fn random_patch(rng: &mut Rng) -> Patch {
    let is_rational = rng.bool();
    let rows = rng.usize(2..=4);
    let columns = rng.usize(2..=3);
    let net = Dense::from_fn(rows, columns, |_, _| ControlPoint {
        position: random_point(rng),
        weight: match is_rational {
            true => twentieths(5, 40, rng),
            false => whole(1),
        },
    });
    Patch::new(net).unwrap()
}

fn scene_of(face: Face) -> Scene {
    Scene::new(vec![Arc::new(face)], &Context::default()).unwrap()
}

/// The positions that the exact intersection with the line has in the patch and ahead.
fn exact_positions(patch: &Patch, origin: &Point, direction: &Point) -> Option<Vec<f64>> {
    let cx = &Context::default();
    let [origin, direction] = [origin, direction].map(|point| point.clone().map(Real::Rational));
    let surface = patch.parametrization(cx).unwrap();
    let Section::Points(crossings) = surface.section(&origin, &direction, cx).unwrap() else {
        return None;
    };
    let mut positions = Vec::new();
    for crossing in crossings {
        let is_inside = crossing.preimages.iter().any(|p| p.inside == Some(true));
        if is_inside && crossing.position.compare(&Real::Rational(whole(0))).is_ge() {
            positions.push(crossing.position.to_float());
        }
    }
    Some(positions)
}

/// Compares the ray through a point with the exact line, and gives the number of hits.
fn compare_ray(patch: &Patch, through: &Point, direction: &Point, distance: i64) -> usize {
    let origin = [0, 1, 2].map(|k| &through[k] - &direction[k] * whole(distance));
    let Some(expected) = exact_positions(patch, &origin, direction) else {
        return 0;
    };
    let ray = Ray::new(origin, direction.clone()).unwrap();
    let scene = scene_of(Face::from_patch(patch));
    let hits = scene.hits(&ray, &Context::default()).unwrap();
    assert_eq!(hits.len(), expected.len(), "{hits:?} against {expected:?}");
    for (hit, position) in hits.iter().zip(expected) {
        assert!((hit.position - position).abs() < 1e-9 * (1.0 + position));
        let on_ray = ray.origin + ray.direction * position;
        assert!((hit.location.point - on_ray).norm() < 1e-9);
    }
    hits.len()
}

#[test]
fn rays_agree_with_exact_lines() {
    let cx = &Context::default();
    for mut rng in seeds(40) {
        let patch = random_patch(&mut rng);
        // Some rays pass through a side or a corner, and some start on the patch.
        let parameters = [(); 2].map(|()| twentieths(-4, 24, &mut rng).clamp(whole(0), whole(1)));
        let through = patch.point_at(&parameters, cx).unwrap();
        let direction = random_point(&mut rng);
        assert!(compare_ray(&patch, &through, &direction, rng.i64(0..4)) > 0);
        compare_ray(&patch, &random_point(&mut rng), &direction, 1);
    }
}

#[test]
fn tangent_rays_agree_with_exact_lines() {
    let cx = &Context::default();
    for mut rng in seeds(12) {
        let patch = random_patch(&mut rng);
        let parameters = [(); 2].map(|()| twentieths(1, 19, &mut rng));
        let through = patch.point_at(&parameters, cx).unwrap();
        let tangent = exact_tangent(&patch, &parameters, twentieths(-40, 40, &mut rng));
        assert!(compare_ray(&patch, &through, &tangent, 2) > 0);
        // On one side the ray misses there, and on the other it hits twice.
        for sign in [-1, 1] {
            let mut moved = through.clone();
            moved[0] += whole(sign) / whole(10).pow(25);
            compare_ray(&patch, &moved, &tangent, 2);
        }
    }
}

/// The direction of the patch along the line of parameters with this slope.
fn exact_tangent(patch: &Patch, parameters: &[Rational; 2], slope: Rational) -> Point {
    let cx = &Context::default();
    let sides = parameters.each_ref().map(Interval::point);
    let value = |f: &Poly| Interval::of_values(f, &sides).low;
    let polynomials = patch.polynomials(cx).unwrap();
    let values = polynomials.iter().map(value).collect_vec();
    let slope_of = |k: usize| {
        let [by_u, by_v] = [0, 1].map(|axis| value(&polynomials[k].partial(axis).unwrap()));
        by_u + by_v * &slope
    };
    [0, 1, 2].map(|k| slope_of(k) * &values[3] - slope_of(3) * &values[k])
}

/// The patch, less a triangle of its parameters.
fn with_hole(patch: &Patch, rng: &mut Rng) -> Face {
    let mut corner = || [twentieths(-4, 24, rng), twentieths(-4, 24, rng), whole(0)];
    let corners = [(); 3].map(|()| ControlPoint::unweighted(corner())).into();
    let outline = ExactOutline {
        role: Role::Cut,
        loops: vec![vec![SplineCurve::polyline(corners).unwrap()]],
    };
    let sheet = Sheet::whole(Spline::from_patch(patch)).with_exact_trim(vec![outline]);
    Face::unmoved("holed".into(), sheet)
}

#[test]
fn no_sample_is_closer_than_the_closest_point() {
    const STEPS: usize = 40;
    for mut rng in seeds(60) {
        let patch = random_patch(&mut rng);
        let scene = scene_of(with_hole(&patch, &mut rng));
        let face = scene.face(0);
        let target = Vector::from_fn(|_, _| 4.0 * rng.f64() - 2.0);
        let closest = scene.closest(target, &Context::default()).unwrap().unwrap();
        let found = closest.location;
        assert!(face.trim().locate(found.parameters) != Side::Outside);
        let distance = (face.jet(found.parameters).point - target).norm();
        assert!((distance - closest.distance).abs() < 1e-12);

        // A grid over the whole patch, and a fine one around the answer.
        for (i, j) in iproduct!(0..=STEPS, 0..=STEPS) {
            let coarse = [i, j].map(|k| k as f64 / STEPS as f64);
            let fine = [0, 1].map(|axis| found.parameters[axis] + (coarse[axis] - 0.5) * 1e-3);
            for parameters in [coarse, face.domain().clamp(fine)] {
                let is_closer = (face.jet(parameters).point - target).norm() < distance - 1e-10;
                assert!(!is_closer || face.trim().locate(parameters) == Side::Outside);
            }
        }
    }
}

#[test]
fn a_ray_hits_a_trimmed_face_where_the_trims_keep_it() {
    let cx = &Context::default();
    for mut rng in seeds(60) {
        let patch = random_patch(&mut rng);
        let scene = scene_of(with_hole(&patch, &mut rng));
        let parameters = [(); 2].map(|()| twentieths(0, 20, &mut rng));
        let through = patch.point_at(&parameters, cx).unwrap();
        let direction = random_point(&mut rng);
        let origin = [0, 1, 2].map(|k| &through[k] - &direction[k]);
        let hits = scene
            .hits(&Ray::new(origin, direction).unwrap(), cx)
            .unwrap();
        let is_hit = hits.iter().any(|hit| (hit.position - 1.0).abs() < 1e-9);
        assert_eq!(is_hit, scene.face(0).keeps(&parameters, cx).unwrap());
    }
}
