//! Patches, models and base points.

use imp::{BasePoints, Context, Error, Face, Model, Options, Patch, Polynomial, Preimage, Surface};
use itertools::Itertools;

use crate::common::project;
use crate::testing::seeds;

#[test]
fn the_points_of_a_patch_satisfy_its_equation_and_are_found_by_queries() {
    let cx = Context::default();
    for mut rng in seeds(5) {
        let rows = [[(); 3]; 2].map(|row| row.map(|()| [(); 3].map(|()| rng.i32(-50..50))));
        let weights = [[(); 3]; 2].map(|row| row.map(|()| rng.u8(1..5)));
        let patch = Patch::new(&rows).unwrap().with_weights(&weights).unwrap();
        assert_eq!(
            patch.point_at([1, 0], &cx).unwrap(),
            patch.control_points()[1][0]
        );
        assert_eq!(patch.weights()[0][2].to_integer(), weights[0][2].into());

        let point = patch.point_at([0.25, 0.6], &cx).unwrap();
        let surface = patch.surface(&cx).unwrap();
        let equation = Polynomial::from(surface.implicitize(&Options::default(), &cx).unwrap());
        assert_eq!(equation.evaluate(&point, &cx).unwrap().to_string(), "0");
        let [Preimage::Point(found)] = &surface.parameters_of(&point, &cx).unwrap()[..] else {
            panic!("a general point has one preimage");
        };
        assert_eq!(found.iter().join(" "), "1/4 3/5");

        let model = Model::from_faces([patch], &cx).unwrap();
        assert!(model.contains_point(point.clone(), &cx).unwrap());
        assert!(
            model
                .closest_point(point.clone(), &cx)
                .unwrap()
                .unwrap()
                .distance
                < 1e-9
        );
        let mut below = point;
        below[2] -= imp::BigInt::from(7);
        let hits = model.intersect_ray(below, [0, 0, 2], &cx).unwrap();
        let hit = hits.iter().find(|hit| (hit.t - 3.5).abs() < 1e-9).unwrap();
        assert!((hit.parameters[0] - 0.25).hypot(hit.parameters[1] - 0.6) < 1e-9);
    }
}

#[test]
fn a_ray_passes_through_a_hole_that_is_trimmed_away() {
    let cx = Context::default();
    let knob = Model::open(project("examples/knob.step"), &cx).unwrap();
    // The hole in the plate has radius 3 about (20, 0).
    assert_eq!(
        knob.intersect_ray([20, 0, 99], [0, 0, -1], &cx).unwrap(),
        []
    );
    let hit = knob
        .intersect_ray([20.0, 3.1, 99.0], [0, 0, -1], &cx)
        .unwrap()[0];
    let face = &knob.faces()[hit.face];
    assert!(face.kind() == "plane" && face.is_trimmed());
    assert_eq!(
        face.recognize(1e-9, &cx)
            .unwrap()
            .unwrap()
            .equation
            .degree(),
        1
    );
    let exact = face.point_at(hit.parameters, &cx).unwrap();
    assert!(knob.closest_point(exact, &cx).unwrap().unwrap().distance < 1e-9);
}

#[test]
fn bad_geometry_is_an_error() {
    let cx = Context::default();
    let none: [[[i32; 3]; 0]; 0] = [];
    assert!(Patch::new(&none).is_err());
    assert!(Patch::new(&[vec![[0; 3]; 2], vec![[0; 3]; 3]]).is_err());
    assert!(Patch::new(&[[[f64::NAN; 3]; 2]; 2]).is_err());
    let point = Patch::new(&[[[1; 3]; 2]; 2]).unwrap();
    assert!(point.surface(&cx).is_err());
    assert!(point.with_weights(&[[1, 0], [1, 1]]).is_err());
    assert!(point.with_weights(&[[1, 1]]).is_err());

    let square = Patch::new(&[[[0, 0, 0], [0, 1, 0]], [[1, 0, 0], [1, 1, 0]]]).unwrap();
    let with_pole = square.with_weights(&[[1, 1], [-1, -1]]).unwrap();
    assert!(with_pole.point_at([0.5, 0.5], &cx).is_err());
    for patch in [point, with_pole] {
        // Whatever these give, they do not panic.
        _ = Face::from(patch.clone()).recognize(1e-6, &cx);
        _ = Model::from_faces([patch], &cx).map(|model| model.closest_point([0; 3], &cx));
    }
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(
            Face::from(square.clone())
                .recognize(tolerance, &cx)
                .is_err()
        );
    }
    let plane = square.surface(&cx).unwrap();
    assert!(plane.contains_point(&[1], &cx).is_err());
    assert!(plane.intersect_line(&[0, 0, 1], &[0; 3], &cx).is_err());
    assert_eq!(plane.intersect_line(&[0; 3], &[1, 0, 0], &cx), Ok(None));

    let model = Model::from_faces([square], &cx).unwrap();
    assert!(model.intersect_ray([0; 3], [0; 3], &cx).is_err());
    assert!(model.closest_point([f64::MAX; 3], &cx).is_err());
    let empty = Model::from_faces(Vec::<Face>::new(), &cx).unwrap();
    assert_eq!(empty.closest_point([0; 3], &cx), Ok(None));
    assert!(Model::read(b"ISO-10303-21;", &cx).is_err());
    assert!(Model::open("no such file", &cx).is_err());
}

#[test]
fn a_cancelled_context_ends_a_computation() {
    let cx = Context::default();
    cx.cancel();
    let surface = Surface::parse(&["s", "t"], &["s^3 + t", "t^3 + s", "s*t"]).unwrap();
    assert_eq!(
        surface.implicitize(&Options::default(), &cx),
        Err(Error::Interrupted)
    );
}

fn polynomial(text: &str) -> Polynomial {
    Polynomial::parse(&["X", "Y", "Z", "s", "t", "u", "v"], text).unwrap()
}

#[test]
fn the_residual_resultants_of_the_paper() {
    let cx = Context::default();
    let points = |generators: [&str; 2]| {
        BasePoints::on_p1xp1(["s", "t", "u", "v"], &generators.map(polynomial))
    };
    // Example 6.3.
    let forms = ["s^2*v - X*t^2*u", "s*t*v - Y*t^2*u", "s*t*u - Z*t^2*u"].map(polynomial);
    let resultant = points(["s*v", "t*u"])
        .unwrap()
        .resultant(&forms, &cx)
        .unwrap();
    assert_eq!(
        resultant,
        Polynomial::parse(&["X", "Y", "Z"], "Y*Z - X").unwrap()
    );
    // Example 6.2.
    let on_ruling = points(["u*v", "s"]).unwrap();
    assert_eq!(on_ruling.resultant_degrees([[1, 2]; 3], &cx), Ok([2; 3]));

    assert!(on_ruling.resultant(&forms, &cx).is_err());
    assert!(on_ruling.generic_resultant([[1]; 3], &cx).is_err());
    assert!(on_ruling.generic_resultant([[0, 0]; 3], &cx).is_err());
    assert!(
        on_ruling
            .generic_resultant([[u16::MAX; 2]; 3], &cx)
            .is_err()
    );
    assert!(
        on_ruling
            .resultant(&["0", "s", "s + u*v"].map(polynomial), &cx)
            .is_err()
    );
    assert!(points(["s + u", "t"]).is_err());
    assert!(points(["X*s", "u"]).is_err());
    assert!(
        points(["0", "s"])
            .unwrap()
            .resultant_degrees([[1, 1]; 3], &cx)
            .is_err()
    );
}

/// All circles pass through the two circular points at infinity.
#[test]
fn three_circles_meet_where_the_resultant_on_the_plane_vanishes() {
    let cx = Context::default();
    let circular = ["u", "s^2 + t^2"].map(polynomial);
    let points = BasePoints::on_plane(["s", "t", "u"], &circular).unwrap();
    let circles = [
        "s^2 + t^2 - 25*u^2",
        "(s - 6*u)^2 + t^2 - 25*u^2",
        "s^2 + (t - u)^2 - X*u^2",
    ];
    let resultant = points.resultant(&circles.map(polynomial), &cx).unwrap();
    // The first two meet in (3, 4) and (3, -4).
    assert_eq!(
        resultant,
        Polynomial::parse(&["X", "Y", "Z", "v"], "(X - 18)*(X - 34)").unwrap()
    );
}
