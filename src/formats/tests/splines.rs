//! Trimmed splines in geomdl's JSON and in OBJ.

use super::{assert_area, assert_point, assert_refused, fuzz, only_face};
use crate::context::Context;
use crate::formats::reading::model_number;

/// The square from (0,0) to (10,10), with these trims.
fn geomdl(trims: &[String]) -> String {
    format!(
        r#"{{"shape": {{"data": [{{"degree_u": 1, "degree_v": 1, "size_u": 2, "size_v": 2,
        "knotvector_u": [0, 0, 1, 1], "knotvector_v": [0, 0, 1, 1],
        "control_points": {{"points": [[0, 0, 0], [0, 10, 0], [10, 0, 0], [10, 10, 0]]}},
        "trims": {{"data": [{}]}}}}]}}}}"#,
        trims.join(", ")
    )
}

fn square(low: f64, high: f64, reversed: u8) -> String {
    let points = [
        [low, low],
        [high, low],
        [high, high],
        [low, high],
        [low, low],
    ];
    format!(r#"{{"type": "freeform", "points": {points:?}, "reversed": {reversed}}}"#)
}

/// The quarter of a disc of radius 1/2 about the origin, as an arc and two lines.
fn quarter_disc() -> String {
    r#"{"type": "container", "data": [
        {"type": "spline", "degree": 2, "knotvector": [0, 0, 0, 1, 1, 1],
         "control_points": {"points": [[0.5, 0], [0.5, 0.5], [0, 0.5]], "weights": [1, 1, 2]}},
        {"type": "freeform", "points": [[0, 0.5], [0, 0], [0.5, 0]]}]}"#
        .into()
}

#[test]
fn geomdl_trims_cut_holes_unless_reversed() {
    for (trims, expected) in [
        (vec![square(0.25, 0.75, 0)], 75.0),
        (vec![square(0.25, 0.75, 1)], 25.0),
        (vec![square(0.0, 0.5, 0), square(0.25, 0.75, 0)], 56.25),
        (vec![square(0.0, 0.75, 1), square(0.25, 0.5, 0)], 50.0),
        (vec![quarter_disc()], 100.0 - 6.25 * std::f64::consts::PI),
    ] {
        assert_area(&only_face(&geomdl(&trims)), expected);
    }
    let unknown = square(0.0, 1.0, 0).replace("freeform", "spiral");
    assert_refused(
        &geomdl(&[unknown]),
        "line 4: trims: a trim of the type `spiral`",
    );
}

#[test]
fn a_point_is_tested_exactly_against_an_exact_trim() {
    let face = only_face(&geomdl(&[quarter_disc()]));
    for (v, is_kept) in [
        ("0.4", true),
        ("0.400000000000000000000000000001", true),
        ("0.399999999999999999999999999999", false),
    ] {
        let point = ["0.3", v].map(|text| model_number(text).unwrap());
        assert_eq!(face.keeps(&point, &Context::default()), Ok(is_kept), "{v}");
    }
}

/// A rectangle of 4 x 2 in two Bézier pieces, trimmed to a triangle with a triangular hole.
const OBJ: &str = "# A plate
v 0 0 0
v 1 0 0
v 4 0 0
v 0 2 0
v 1 2 0
v 4 2 0
vp 0 0
vp 4 0
vp 0 1
vp 0.5 0.125
vp 2.5 0.125
vp 0.5 0.625
cstype bspline
deg 1
curv2 1 2 3 1
parm u 0 0 1 2 3 3
end
curv2 -3 -2 -1 -3
parm u 0 0 1 2 3 3
end
g plate
cstype rat bezier
deg 1 1
surf 0 4 0 1 1/1/1 2 3 \\
  4 5 6
parm u 0 1 4
parm v 0 1
trim 0 2 1 2 3 1
hole 3 0 2
end
";

#[test]
fn free_form_obj_has_trims_and_holes() {
    let face = only_face(OBJ);
    assert_eq!(face.name(), "plate");
    assert_point(&face, [2.0, 0.25], [2.0, 0.5, 0.0]);
    assert_area(&face, 3.0);
    assert_area(&only_face(&OBJ.replace("trim 0 2 1 2 3 1\n", "")), 7.0);
    let weighted = OBJ.replace("v 1 0 0", "v 1 0 0 3");
    assert_point(&only_face(&weighted), [0.5, 0.0], [0.75, 0.0, 0.0]);
}

#[test]
fn a_bad_obj_file_is_refused_with_its_line() {
    assert_refused(
        &OBJ.replace("4 5 6", "4 5 7"),
        "line 25: the index 7 is not between 1 and 6",
    );
    assert_refused(
        &OBJ.replace("4 5 6", "4 5"),
        "line 31: expected 3 x 2 control points",
    );
    assert_refused(&OBJ[..OBJ.len() - 4], "line 25: the OBJ file is truncated");
    assert_refused(
        &OBJ.replace("rat bezier", "taylor"),
        "line 25: only the types bspline and",
    );
}

#[test]
fn fuzz_the_readers_of_trimmed_splines() {
    let originals = [OBJ.into(), geomdl(&[quarter_disc(), square(0.0, 0.75, 1)])];
    fuzz(&originals, &[" ", "\n", "\\", "end\n", "[", "]", ","], 2000);
}
