use itertools::iproduct;
use nalgebra::Rotation3;
use num_traits::Signed;

use super::local::exactly;
use super::*;
use crate::arith::Rational;
use crate::context::{Context, Rng};
use crate::linalg::Dense;
use crate::model::Face;
use crate::model::numbers::{Vector, to_float, whole};
use crate::poly::Poly;
use crate::surface::{ControlPoint, Patch};
use crate::testing::seeds;

/// The cosine of 45 degrees, the middle weight of a quarter of a circle.
const ARC: f64 = std::f64::consts::FRAC_1_SQRT_2;

/// A control point of a profile: the distance from the Z axis, the height, and the weight.
type ProfilePoint = [f64; 3];

fn decimal(x: f64, places: i32) -> Rational {
    exactly((x * 10_f64.powi(places)).round()) / whole(10).pow(places)
}

/// A quarter turn of a profile about the Z axis, moved, with all numbers rounded.
fn revolved(profile: &[ProfilePoint], place: impl Fn(Vector) -> Vector, places: i32) -> Face {
    let quarter = [[1.0, 0.0, 1.0], [1.0, 1.0, ARC], [0.0, 1.0, 1.0]];
    let net = Dense::from_fn(profile.len(), 3, |i, j| {
        let [radius, height, weight] = profile[i];
        let [x, y, arc_weight] = quarter[j];
        let point = place(Vector::new(radius * x, radius * y, height));
        ControlPoint {
            position: [0, 1, 2].map(|axis| decimal(point[axis], places)),
            weight: decimal(weight * arc_weight, places),
        }
    });
    Face::from_patch(&Patch::new(net).unwrap())
}

fn profiles() -> [(&'static str, Vec<ProfilePoint>); 5] {
    let torus = vec![[4.0, 0.0, 1.0], [4.0, 1.0, ARC], [3.0, 1.0, 1.0]];
    let sphere = vec![[2.0, 0.0, 1.0], [2.0, 2.0, ARC], [0.0, 2.0, 1.0]];
    [
        ("Z - 1", vec![[0.0, 1.0, 1.0], [2.0, 1.0, 1.0]]),
        ("X^2 + Y^2 + Z^2 - 4", sphere),
        ("4*X^2 + 4*Y^2 - 25", vec![[2.5, 0.0, 1.0], [2.5, 5.0, 1.0]]),
        (
            "9*X^2 + 9*Y^2 - Z^2",
            vec![[0.0, 0.0, 1.0], [1.0, 3.0, 1.0]],
        ),
        (
            "X^4 + 2*X^2*Y^2 + Y^4 + 2*X^2*Z^2 + 2*Y^2*Z^2 + Z^4 - 20*X^2 - 20*Y^2 + 16*Z^2 + 64",
            torus,
        ),
    ]
}

/// A wavy bicubic patch over a square of side 3, with weights near 1.
fn free_form(rng: &mut Rng) -> Face {
    let net = Dense::from_fn(4, 4, |i, j| ControlPoint {
        position: [i, j, 0].map(|x| decimal(x as f64 + 0.4 * rng.f64(), 6)),
        weight: decimal(1.0 + 0.2 * rng.f64(), 6),
    });
    Face::from_patch(&Patch::new(net).unwrap())
}

fn value(f: &Poly, point: &Vector) -> Rational {
    let ring = f.ring();
    let images = [0, 1, 2].map(|axis| Poly::constant(ring, &exactly(point[axis])).unwrap());
    let constant = f.substitute(ring, &images, &Context::default()).unwrap();
    constant.constant_value().unwrap()
}

/// Whether the equation changes sign within a distance of each point of a grid that includes the
/// sides of the face. This is exact, and shares no code with the proof.
fn is_near_grid(face: &Face, equation: &Poly, distance: f64) -> bool {
    const STEPS: usize = 10;
    let partials = [0, 1, 2].map(|axis| equation.partial(axis).unwrap());
    iproduct!(0..=STEPS, 0..=STEPS).all(|(i, j)| {
        let point = face.jet([i, j].map(|k| k as f64 / STEPS as f64)).point;
        let gradient = Vector::from_fn(|axis, _| to_float(&value(&partials[axis], &point)));
        let offset = gradient.normalize() * distance;
        value(equation, &(point + offset)).is_positive()
            && value(equation, &(point - offset)).is_negative()
    })
}

#[test]
fn rounded_shapes_get_their_own_equations() {
    let cx = Context::default();
    for (expected, profile) in profiles() {
        let face = revolved(&profile, |point| point, 12);
        let faces = [&face];
        let mut target = Target::new(&faces, &cx).unwrap();
        let equation = least_degree(&mut target, 1e-8, None, &cx).unwrap();
        assert_eq!(equation.to_string(), expected.replace(' ', ""));
    }
}

#[test]
fn shapes_are_recognized_in_any_position() {
    let cx = Context::default();
    for mut rng in seeds(2) {
        let rotation = Rotation3::new(Vector::from_fn(|_, _| 3.0 * rng.f64()));
        let shift = Vector::from_fn(|_, _| 200.0 * rng.f64());
        let shapes = profiles().map(|(_, profile)| {
            let face = revolved(&profile, |point| rotation * point + shift, 10);
            let faces = [&face];
            let mut target = Target::new(&faces, &cx).unwrap();
            recognize(&mut target, 1e-7, &cx).unwrap().unwrap().0
        });
        let is_turned_z = |axis: &[Rational; 3]| {
            let direction = Vector::from(axis.each_ref().map(to_float)).normalize();
            direction.cross(&(rotation * Vector::z())).norm() < 1e-6
        };
        let [plane, sphere, cylinder, cone, torus] = &shapes;
        assert!(matches!(plane, Shape::Plane { normal, .. } if is_turned_z(normal)));
        assert!(matches!(sphere, Shape::Sphere { radius, .. } if *radius == whole(2)));
        assert!(matches!(cylinder, Shape::Cylinder { axis, radius, .. }
            if is_turned_z(axis) && *radius == whole(5) / whole(2)));
        assert!(matches!(cone, Shape::Cone { axis, opening, .. }
            if is_turned_z(axis) && *opening == whole(9).recip()));
        assert!(
            matches!(torus, Shape::Torus { axis, major_radius, minor_radius, .. }
            if is_turned_z(axis) && *major_radius == whole(3) && *minor_radius == whole(1))
        );
    }
}

#[test]
fn a_free_form_face_has_no_shape() {
    let cx = Context::default();
    let face = free_form(&mut Rng::with_seed(1));
    let faces = [&face];
    let mut target = Target::new(&faces, &cx).unwrap();
    assert!(recognize(&mut target, 1e-4, &cx).unwrap().is_none());
}

#[test]
fn a_tolerance_holds_on_dense_samples() {
    let cx = Context::default();
    for mut rng in seeds(3) {
        let face = free_form(&mut rng);
        let faces = [&face];
        let tolerance = 0.1_f64.powf(1.0 + 1.5 * rng.f64());
        let mut target = Target::new(&faces, &cx).unwrap();
        let equation = least_degree(&mut target, tolerance, None, &cx).unwrap();
        assert!(is_near_grid(&face, &equation, tolerance));
    }
}

#[test]
fn the_reported_distance_holds_and_is_nearly_reached() {
    let cx = Context::default();
    for mut rng in seeds(2) {
        let face = free_form(&mut rng);
        let faces = [&face];
        let mut target = Target::new(&faces, &cx).unwrap();
        let best = best_of_degree(&mut target, rng.usize(1..=3), &cx).unwrap();
        assert!(is_near_grid(&face, &best.equation, best.distance));
        assert!(!is_near_grid(&face, &best.equation, best.distance / 2.0));
    }
}

/// A spike that is narrower than the spacing of the samples.
#[test]
fn the_proof_sees_what_the_samples_miss() {
    let cx = Context::default();
    let net = Dense::from_fn(2, 2, |i, j| ControlPoint {
        position: [i, j, i * j].map(|x| whole(x as i64)),
        weight: if i * j == 1 {
            decimal(1e-9, 9)
        } else {
            whole(1)
        },
    });
    let face = Face::from_patch(&Patch::new(net).unwrap());
    let faces = [&face];
    let floor = Poly::variable(&space_ring(), 2);
    let mut target = Target::new(&faces, &cx).unwrap();
    // The corner (1, 1, 1) belongs to the face.
    assert!(target.distance_bound(&floor, &cx).unwrap().unwrap() >= 1.0);
}

#[test]
fn a_small_value_is_not_a_small_distance() {
    let cx = Context::default();
    let face = revolved(&profiles()[0].1, |point| point, 12);
    let faces = [&face];
    let ring = space_ring();
    // On the plane Z = 1 this has the value 10^-12, and it has no real zero at all.
    let square = (&Poly::variable(&ring, 2) - &Poly::one(&ring))
        .pow(2, &cx)
        .unwrap();
    let positive = &square + &Poly::constant(&ring, &decimal(1e-12, 12)).unwrap();
    let mut target = Target::new(&faces, &cx).unwrap();
    assert_eq!(target.distance_bound(&positive, &cx).unwrap(), None);
}
