//! The readers, on files that are written here from the definitions of their formats.

mod iges;
mod splines;
mod step;
mod tables;

use std::path::Path;

use itertools::iproduct;

use super::files::decode;
use super::{Model, read_model};
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::{Vector, rounded_from, to_float};
use crate::model::{Face, Side};
use crate::testing::{mutate, seeds};

fn try_read(text: &str) -> Result<Model> {
    read_model(text, &Context::default())
}

/// The faces of a file that must give no warning.
#[track_caller]
fn faces(text: &str) -> Vec<Face> {
    let model = try_read(text).unwrap();
    assert_eq!(model.warnings, [""; 0]);
    model.faces
}

#[track_caller]
fn only_face(text: &str) -> Face {
    let mut faces = faces(text);
    assert_eq!(faces.len(), 1);
    faces.remove(0)
}

#[track_caller]
fn assert_refused(text: &str, expected: &str) {
    let message = try_read(text).err().expect(expected).to_string();
    assert!(message.contains(expected), "{message}");
}

/// By the rule of a Fibonacci lattice, which no straight edge runs along.
fn area(face: &Face) -> f64 {
    const POINTS: usize = 4181;
    const STRIDE: usize = 2584;
    let share = |k: usize| ((k % POINTS) as f64 + 0.5) / POINTS as f64;
    let mut area = 0.0;
    for (piece, k) in iproduct!(face.pieces(), 0..POINTS) {
        let parameters = piece.cell.at([share(k), share(k * STRIDE)]);
        if face.trim().locate(parameters) != Side::Outside {
            let [first, second] = piece.jet(parameters).tangents;
            area += first.cross(&second).norm() * piece.cell.size().iter().product::<f64>();
        }
    }
    area / POINTS as f64
}

/// To the precision of counting points.
#[track_caller]
fn assert_area(face: &Face, expected: f64) {
    let found = area(face);
    assert!(
        (found / expected - 1.0).abs() < 0.02,
        "{found} is not {expected}"
    );
}

/// The point at the file's parameters.
#[track_caller]
fn assert_point(face: &Face, parameters: [f64; 2], expected: [f64; 3]) {
    let exact = face.point_at(&parameters.map(rounded_from), &Context::default());
    let found = Vector::from(exact.unwrap().each_ref().map(to_float));
    assert!(
        (found - Vector::from(expected)).norm() < 1e-9,
        "{found:?} is not {expected:?}"
    );
}

/// Damaged copies of the files give an error or a model that can be used, and never a panic.
fn fuzz(originals: &[String], pieces: &[&str], cases: u64) {
    let numbers = [
        "0",
        "1",
        "-1",
        "2",
        "99",
        "4294967295",
        "1E9",
        "1E300",
        "1E-300",
        ".",
    ];
    let pieces = [pieces, &numbers].concat();
    for mut rng in seeds(cases) {
        let original = rng.choice(originals).unwrap();
        let mut bytes = mutate(original.as_bytes(), &pieces, &mut rng);
        // Most edits only break the syntax. A changed digit reaches the geometry.
        if rng.bool() {
            bytes = original.clone().into_bytes();
            for _ in 0..original.len() / 200 + 8 {
                let byte = &mut bytes[rng.usize(..original.len())];
                if byte.is_ascii_digit() && rng.bool() {
                    *byte = rng.digit(10) as u8;
                }
            }
        }
        for face in try_read(&decode(&bytes)).map_or(Vec::new(), |model| model.faces) {
            assert_eq!(face.pieces().len(), face.piece_count());
            assert!(face.pieces_in_use().len() <= face.piece_count());
        }
    }
}

fn fixture(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/models");
    std::fs::read_to_string(folder.join(name)).unwrap()
}

#[test]
fn solids_from_opencascade_have_its_areas() {
    let reference: serde_json::Value = serde_json::from_str(&fixture("reference.json")).unwrap();
    for (name, answers) in reference.as_object().unwrap() {
        let found: f64 = faces(&fixture(name)).iter().map(area).sum();
        let expected = answers["area"].as_f64().unwrap();
        assert!(
            (found / expected - 1.0).abs() < 0.005,
            "{name}: {found} is not {expected}"
        );
    }
}

#[test]
fn every_truncation_is_an_error() {
    for name in ["beads-inch.step", "bend-faces.igs"] {
        let text = fixture(name);
        for length in (100..text.len() - 2).step_by(211) {
            assert_refused(&text[..length], "is truncated");
        }
    }
}

#[test]
fn line_ends_and_encodings_do_not_matter() {
    for name in ["../../../examples/knob.step", "spike-solid.igs"] {
        let text = fixture(name);
        let windows = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
        let wide: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for variant in [
            decode(windows.as_bytes()),
            decode(&wide),
            text.replace('\n', ""),
        ] {
            assert!(faces(&variant) == faces(&text), "{name}");
        }
    }
}

#[test]
fn a_foreign_format_is_named() {
    for (bytes, expected) in [
        (&b"PK\x03\x04\x14\x00"[..], "ZIP"),
        (b"\x1f\x8b\x08\x00", "gzip"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "SolidWorks"),
        (b"solid part\n facet normal 0 0 1\n", "STL"),
        (b"made by a printer\0\0\0\x02\0\0\0", "binary"),
        (b"  0\r\nSECTION\r\n  2\r\nHEADER", "DXF"),
        (b"<?xml version=\"1.0\"?>", "XML"),
        (
            b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
            "line 4: polygons are not supported",
        ),
    ] {
        assert_refused(&decode(bytes), expected);
    }
}

#[test]
fn fuzz_the_files_from_opencascade() {
    let names = [
        "../../../examples/knob.step",
        "bend-faces.igs",
        "spike-solid.igs",
    ];
    fuzz(&names.map(fixture), &[",", ";", "#1", "$", ".F."], 120);
}
