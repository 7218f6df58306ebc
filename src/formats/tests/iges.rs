use std::f64::consts::{PI, TAU};

use itertools::Itertools;

use super::{assert_area, assert_point, assert_refused, faces, fuzz, only_face, try_read};

/// Each entity is its parameters, perhaps after `form/transformation:`. Entity k is at D(2k + 1).
fn file_with(global: &str, entities: &[&str]) -> String {
    let mut directory = Vec::new();
    let mut parameters = Vec::new();
    for (k, entity) in entities.iter().enumerate() {
        let (head, record) = entity.split_once(':').unwrap_or(("0/0", entity));
        let (form, transformation) = head.split_once('/').unwrap();
        let (kind, _) = record.split_once(',').unwrap();
        let record = format!("{};", record.replace([' ', '\n'], ""));
        let lines = record.split_inclusive(',').chunks(3);
        let lines = lines
            .into_iter()
            .map(|mut line| format!("{:64}{:8}", line.join(""), 2 * k + 1));
        let first = parameters.len() + 1;
        parameters.extend(lines);
        let count = parameters.len() + 1 - first;
        directory.push(format!("{kind:>8}{first:8}{transformation:>40}"));
        directory.push(format!("{kind:>8}{count:24}{form:>8}"));
    }
    let section = |letter: char, lines: &[String]| -> String {
        let numbered = |(k, line)| format!("{line:72}{letter}{:7}\n", k + 1);
        lines.iter().enumerate().map(numbered).collect()
    };
    [
        section('S', &[String::new()]),
        section('G', &[global.into()]),
        section('D', &directory),
        section('P', &parameters),
        section('T', &[String::new()]),
    ]
    .concat()
}

fn file(entities: &[&str]) -> String {
    file_with(",,4Ha,b;,,,,,,,,,,1.,2,2HMM;", entities)
}

/// The square from (0,0) to (4,4) in the plane z = 1, over the parameters from 0 to 1.
const SQUARE: &str =
    "128,1,1,1,1,0,0,1,0,0, 0,0,1,1, 0,0,1,1, 1,1,1,1, 0,0,1, 4,0,1, 0,4,1, 4,4,1, 0,1,0,1";
const Z_AXIS: &str = "110, 0,0,0, 0,0,1";
const QUARTER_TURN: &str = "124, 0,-1,0,10, 1,0,0,0, 0,0,1,0";

#[test]
fn units_scale_and_transformations_compose() {
    let entities = [
        &format!("0/3:{SQUARE}"),
        &format!("0/5:{QUARTER_TURN}"),
        QUARTER_TURN,
    ];
    assert_point(&only_face(&file(&entities)), [0.25, 0.5], [9.0, 8.0, 1.0]);
    let half_size_in_feet = file_with("1H,,1H;,,,,,,,,,,,0.5D0,3,2HFT;", &[SQUARE]);
    assert_point(
        &only_face(&half_size_in_feet),
        [0.25, 0.0],
        [609.6, 0.0, 609.6],
    );
}

#[test]
fn swept_and_ruled_surfaces_have_the_standard_parameters() {
    let cone = only_face(&file(&[Z_AXIS, "110, 1,0,0, 3,0,2", "120,1,3,0.5,2"]));
    assert_point(
        &cone,
        [0.5, 1.0],
        [2.0 * 1_f64.cos(), 2.0 * 1_f64.sin(), 1.0],
    );
    assert_area(&cone, 1.5 * 2.0 * 8_f64.sqrt());

    let (sin, cos) = (2.0 * PI / 3.0).sin_cos();
    let arc = "100,0, 0,0, 0,2, 0,-2";
    let wall = only_face(&file(&[arc, "122,1, 0,2,5"]));
    assert_point(&wall, [1.0 / 6.0, 0.2], [2.0 * cos, 2.0 * sin, 1.0]);

    let funnel = only_face(&file(&[arc, "100,3, 0,0, 0,4, 0,-4", "118,1,3,0,0"]));
    assert_point(&funnel, [1.0 / 6.0, 0.5], [3.0 * cos, 3.0 * sin, 1.5]);

    let parabola = "126,2,2,0,0,1,0, 0,0,0,2,2,2, 1,1,1, 0,0,0, 1,2,0, 2,0,0, 0,2";
    let reversed = only_face(&file(&[parabola, "110, 2,0,4, 0,0,4", "1/0:118,1,3,1,0"]));
    assert_point(&reversed, [0.25, 0.5], [0.5, 0.375, 2.0]);
    assert_refused(&file(&[arc, Z_AXIS, "1/0:118,1,3,0,0"]), "do not keep pace");
}

#[test]
fn splines_in_powers_are_converted() {
    // (t, t^2, t^3) for t from 0 to 2, with the parameter from 1 to 3.
    let cubic = "112,3,2,3,1, 1,3, 0,1,0,0, 0,0,1,0, 0,0,0,1, 2,1,0,0, 4,4,1,0, 8,12,6,1";
    let swept = only_face(&file(&[cubic, "122,1, 0,0,1"]));
    assert_point(&swept, [0.75, 1.0], [1.5, 2.25, 4.375]);

    // Two rows of one patch each: (s + offset, t, s t^2).
    let unused = ["0"; 48].join(",");
    let patch = |offset: u8| {
        let coordinate = |k: usize| (0..16).map(move |i| u8::from(i == k));
        let mut numbers = [1, 4, 9].into_iter().flat_map(coordinate).collect_vec();
        numbers[0] = offset;
        format!("{},{unused}", numbers.iter().join(","))
    };
    let surface = format!(
        "114,3,1,2,1, 0,2,5, 0,3, {},{},{unused},{unused}",
        patch(0),
        patch(2)
    );
    assert_point(&only_face(&file(&[&surface])), [4.0, 1.5], [4.0, 1.5, 4.5]);
}

#[test]
fn conic_arcs_bound_planes() {
    let plane = "1/0:108, 0,0,2,0, 1";
    let with_chord = |conic: &str, chord: &str| file(&["102,2,3,5", conic, chord, plane]);
    let half_ellipse = with_chord("104, 1,0,4,-2,0,-3, 0, 3,0, -1,0", "110, -1,0,0, 3,0,0");
    assert_area(&only_face(&half_ellipse), PI);
    let parabola = with_chord("104, 1,0,0,0,-1,0, 0, 2,4, -1,1", "110, -1,1,0, 2,4,0");
    assert_area(&only_face(&parabola), 4.5);
    let hyperbola = with_chord(
        "104, 0,1,0,0,0,-4, 0, -1,-4, -4,-1",
        "110, -4,-1,0, -1,-4,0",
    );
    assert_area(&only_face(&hyperbola), 7.5 - 4.0 * 4_f64.ln());
}

/// The square with a round hole, whose curves are at D3 in the parameters and at D5 in space.
fn pierced(rest: &[&str]) -> String {
    let hole = [
        SQUARE,
        "100,0, 0.5,0.5, 0.75,0.5, 0.75,0.5",
        "100,1, 2,2, 3,2, 3,2",
    ];
    file(&[&hole, rest].concat())
}

#[test]
fn trims_are_taken_from_either_space() {
    for curve in ["142,0,1,3,5,0", "142,0,1,3,0,1", "142,0,1,0,5,2"] {
        assert_area(&only_face(&pierced(&[curve, "144,1,0,1,0,7"])), 16.0 - PI);
        assert_area(&only_face(&pierced(&[curve, "144,1,1,0,7"])), PI);
    }
    for boundary in ["141,1,0,1,1, 5,1,1,3", "141,0,0,1,1, 5,2,0"] {
        assert_area(&only_face(&pierced(&[boundary, "143,1,1,1,7"])), PI);
    }
    // Where the two disagree, the curve in space holds.
    let wider = ["100,1, 2,2, 3.5,2, 3.5,2", "142,0,1,3,7,0", "144,1,1,0,9"];
    assert_area(&only_face(&pierced(&wider)), PI * 2.25);
}

#[test]
fn a_promised_outer_boundary_must_be_there() {
    assert_refused(&pierced(&["142,0,1,3,5,0", "144,1,1,1,0,7"]), "144");
}

fn analytic(surface: &str, corners: &str) -> String {
    let boundary = format!("63/0:106,1,4,0,{corners}");
    let frame = ["116,0,0,0", "123,0,0,1", "123,1,0,0"];
    file(
        &[
            &frame[..],
            &[surface, &boundary, "142,0,7,9,0,1", "144,7,1,0,11"],
        ]
        .concat(),
    )
}

#[test]
fn analytic_surfaces_count_angles_in_degrees() {
    let cylinder = only_face(&analytic("1/0:192,1,3,2,5", "0,0, 90,0, 90,3, 0,3"));
    assert_area(&cylinder, PI * 3.0);
    assert_point(&cylinder, [90.0, 1.0], [0.0, 2.0, 1.0]);
    let sphere = only_face(&analytic("1/0:196,1,2,3,5", "-45,0, 45,0, 45,30, -45,30"));
    assert_area(&sphere, PI);
    let torus = only_face(&analytic("1/0:198,1,3,5,1,5", "0,0, 360,0, 360,90, 0,90"));
    assert_area(&torus, TAU * TAU * 5.0 / 4.0);
}

fn instances() -> String {
    let twice = ["408,3, 0,0,0, 1", "0/9:408,3, 1,0,0, 2", QUARTER_TURN];
    let groups = ["7/0:402,1,5", "7/0:402,2,5,7"];
    file(&[&[SQUARE, "308,0,1Ha,1,1"][..], &twice, &groups].concat())
}

#[test]
fn a_subfigure_shows_once_for_each_instance() {
    let faces = faces(&instances());
    assert_eq!(faces.len(), 2);
    assert_point(&faces[0], [1.0, 0.0], [4.0, 0.0, 1.0]);
    assert_point(&faces[1], [1.0, 0.0], [10.0, 9.0, 2.0]);
}

#[test]
fn an_unsupported_entity_is_named_with_its_line() {
    let model = try_read(&file(&[SQUARE, SQUARE, "140,0,0,1,2,3"])).unwrap();
    assert_eq!(model.faces.len(), 1);
    let expected = "line 7: entity 140 at D5 is not supported, so the model lacks it";
    assert_eq!(model.warnings, [expected]);
}

#[test]
fn damage_and_cycles_are_errors() {
    let without_a_line = file(&[SQUARE])
        .lines()
        .filter(|line| !line.ends_with("P      2"))
        .join("\n");
    for (text, expected) in [
        (
            without_a_line,
            "line 6: the file is damaged: P3 stands where P2 should",
        ),
        (
            file(&[&SQUARE[..40]]),
            "line 3: entity 128 at D1: the file is damaged",
        ),
        (file(&["122,7, 0,0,1"]), "there is no entity at D7"),
        (
            file(&["102,1,1", "122,1, 0,0,1"]),
            "a cycle of references: D1 -> D1",
        ),
        (
            file(&[SQUARE, "308,0,1Ha,2,1,5", "408,3,0,0,0"]),
            "a cycle of references",
        ),
        (
            file(&[&format!("0/3:{SQUARE}"), &format!("0/3:{QUARTER_TURN}")]),
            "a cycle",
        ),
        (
            file_with(",,,,,,,,,,,,1.,3,4HYARD;", &[SQUARE]),
            "line 2: the unit 3 `YARD`",
        ),
    ] {
        assert_refused(&text, expected);
    }
}

#[test]
fn fuzz_the_iges_reader() {
    let originals = [
        instances(),
        pierced(&["142,0,1,3,5,0", "144,1,0,1,0,7"]),
        analytic("1/0:194,1,3,2,30,5", "0,0, 90,0, 90,3, 0,3"),
        file(&[
            Z_AXIS,
            "104, 1,0,4,-2,0,-3, 0, 3,0, -1,0",
            "120,1,3,0.5,2",
            "118,1,1,1,0",
        ]),
    ];
    fuzz(&originals, &[",", ";", "9H", " ", "é"], 1000);
}
