use itertools::{Itertools, iproduct};
use num_traits::Zero;

use super::build::{Bounds, Choice, Frame, Path, Surface};
use super::numbers::{Exact, Vector, rounded_from, to_float, to_vector, whole};
use super::{Face, Knots, Rectangle, Sheet, Side, Spline};
use crate::arith::Rational;
use crate::context::{Context, Rng};
use crate::linalg::Dense;
use crate::surface::ControlPoint;
use crate::testing::seeds;

/// The recursion of Cox and de Boor.
fn basis_function(knots: &[Rational], i: usize, degree: usize, x: &Rational) -> Rational {
    if degree == 0 {
        return whole((knots[i] <= *x && *x < knots[i + 1]).into());
    }
    let share = |top: Rational, bottom: Rational| match bottom.is_zero() {
        true => whole(0),
        false => top / bottom,
    };
    let last = &knots[i + degree + 1];
    let rising = share(x - &knots[i], &knots[i + degree] - &knots[i]);
    let falling = share(last - x, last - &knots[i + 1]);
    rising * basis_function(knots, i, degree - 1, x)
        + falling * basis_function(knots, i + 1, degree - 1, x)
}

/// The point of a spline, from its definition.
fn by_definition(spline: &Spline, parameters: &[Rational; 2]) -> [Rational; 3] {
    let basis = |axis: usize, i: usize| {
        let knots = &spline.knots[axis];
        basis_function(knots.values(), i, knots.degree(), &parameters[axis])
    };
    let mut sums = [0; 4].map(whole);
    for (i, j) in iproduct!(0..spline.net.rows, 0..spline.net.columns) {
        let share = basis(0, i) * basis(1, j);
        for (sum, coordinate) in sums.iter_mut().zip(spline.net[(i, j)].homogeneous()) {
            *sum += coordinate * &share;
        }
    }
    [0, 1, 2].map(|k| &sums[k] / &sums[3])
}

fn sevenths(range: std::ops::Range<i64>, rng: &mut Rng) -> Rational {
    whole(rng.i64(range)) / whole(7)
}

/// None if its knots leave no interval.
fn random_spline(rng: &mut Rng) -> Option<Spline> {
    let mut knots = |degree: usize, points: usize| {
        let values = (0..=points + degree).map(|_| sevenths(0..12, rng));
        Knots::new(degree, points, values.sorted().collect()).ok()
    };
    let knots = [knots(2, 5)?, knots(3, 6)?];
    let net = Dense::from_fn(5, 6, |_, _| ControlPoint {
        position: [(); 3].map(|()| sevenths(-20..20, rng)),
        weight: sevenths(1..20, rng),
    });
    Spline::new(knots, net).ok()
}

#[test]
fn a_split_spline_agrees_with_de_boor() {
    let cx = Context::default();
    for mut rng in seeds(20) {
        let Some(spline) = random_spline(&mut rng) else {
            continue;
        };
        let [down, along] = spline.knots.each_ref().map(|knots| {
            let in_range = &knots.values()[knots.degree()..=knots.points()];
            in_range.iter().dedup().array_windows::<2>().collect_vec()
        });
        let face = Face::unmoved("a".into(), Sheet::whole(spline.clone()));
        let patches = face.patches(&cx).unwrap();
        for (patch, (first, second)) in patches.iter().zip_eq(iproduct!(down, along)) {
            let local = [(); 2].map(|()| sevenths(0..7, &mut rng));
            let global = [0, 1].map(|axis| {
                let [low, high] = [first, second][axis];
                low + (high - low) * &local[axis]
            });
            let expected = by_definition(&spline, &global);
            assert_eq!(patch.point_at(&local, &cx).unwrap(), expected);
            assert_eq!(face.point_at(&global, &cx).unwrap(), expected);
            let rounded = face.jet(global.each_ref().map(to_float)).point;
            assert!((rounded - to_vector(&expected.into())).norm() < 1e-12);
        }
    }
}

fn random_direction(rng: &mut Rng) -> Exact {
    Exact::from_fn(|_, _| rounded_from(2.0 * rng.f64() - 1.0))
}

fn random_frame(rng: &mut Rng) -> Frame {
    Frame {
        origin: random_direction(rng),
        axis: random_direction(rng),
        reference: Some(random_direction(rng)),
    }
}

#[test]
fn a_frame_is_exactly_orthonormal_and_where_the_file_puts_it() {
    for mut rng in seeds(30) {
        let frame = random_frame(&mut rng);
        let placement = frame.placement().unwrap();
        let [x, y, z] = [0, 1, 2].map(|k| placement.column(k));
        assert_eq!([x.dot(&x), z.dot(&z), x.dot(&z)], [1, 1, 0].map(whole));
        assert_eq!(z.cross(&x), y);
        let axis = to_vector(&frame.axis).normalize();
        let across = axis
            .cross(&to_vector(&frame.reference.unwrap()))
            .normalize();
        assert!((to_vector(&z) - axis).norm() + (to_vector(&y) - across).norm() < 1e-13);
    }
}

/// The circle where the plane `normal . p = height` meets the unit sphere, counterclockwise
/// about the normal, in three arcs.
fn circle_on_sphere(normal: &Vector, height: f64) -> Path {
    let radius = (1.0 - height * height).sqrt();
    let x = normal.cross(&Vector::new(1.0, 2.0, 3.0)).normalize() * radius;
    let y = normal.cross(&x);
    // The middle point of an arc of 120 degrees has weight 1/2, and is twice as far out.
    let handle = |sixths: usize| {
        let (sin, cos) = (sixths as f64 * std::f64::consts::FRAC_PI_3).sin_cos();
        let weight = [1.0, 0.5][sixths % 2];
        let point = normal * height * weight + x * cos + y * sin;
        [point.x, point.y, point.z, weight]
    };
    let pieces = [0, 2, 4].map(|start| (start..=start + 2).map(handle).collect());
    Path {
        pieces: pieces.into(),
    }
}

#[test]
fn any_circle_on_a_sphere_bounds_its_cap() {
    for mut rng in seeds(12) {
        let normal = to_vector(&random_direction(&mut rng)).normalize();
        // Some circles pass through the north pole, and some very close to it.
        let height = [1.8 * rng.f64() - 0.9, normal.z, normal.z + 1e-5][rng.usize(..3)];
        let mut bounds = Bounds::new(Choice::Left);
        bounds.loops.push(vec![circle_on_sphere(&normal, height)]);
        let sphere = Surface::sphere(&Frame::standard(), &whole(1)).unwrap();
        let trimmed = sphere.within(bounds, &Context::default()).unwrap();
        let face = Face::unmoved("cap".into(), trimmed.sheet);
        for _ in 0..300 {
            let parameters = face.domain().at([rng.f64(), rng.f64()]);
            let above = normal.dot(&face.jet(parameters).point) - height;
            let side = face.trim().locate(parameters);
            let expected = if above > 0.0 {
                Side::Inside
            } else {
                Side::Outside
            };
            assert!(
                side == expected || above.abs() < 1e-5,
                "{side:?} at {above}"
            );
            let around = Rectangle::around([parameters]).grown([0.05; 2]);
            assert!([side, Side::Border].contains(&face.trim().locate_area(&around)));
        }
        for segment in face.trim().edges(&face.domain()) {
            let point = face.jet(face.domain().clamp(segment.at(0.3))).point;
            assert!((normal.dot(&point) - height).abs() < 1e-6);
        }
    }
}
