//! Models as a user meets them, and their points and rays beside OpenCASCADE's.

mod common;

use std::path::Path;
use std::process::Command;

use common::{amount, feed, project, run, run_in};
use serde::Deserialize;

/// What OpenCASCADE says of one file.
#[derive(Deserialize)]
struct Answers {
    size: f64,
    points: Vec<[f64; 3]>,
    rays: Vec<Ray>,
}

#[derive(Deserialize)]
struct Ray {
    origin: [f64; 3],
    direction: [f64; 3],
    t: Vec<f64>,
}

fn list(numbers: &[f64]) -> String {
    let numbers: Vec<_> = numbers.iter().map(|x| format!("{x:.12}")).collect();
    format!("{{{}}}", numbers.join(", "))
}

/// Asserts each answer, to a hundred thousandth of the size of the model.
fn script(path: &Path, answers: &Answers) -> String {
    let mut script = format!(
        "M = readModel {path:?}; slack = {:.12};\n",
        answers.size * 1e-5
    );
    script += "covers = (A, B) -> all(A, a -> any(B, b -> abs(a - b) < slack));\n";
    for point in &answers.points {
        script += &format!(
            "assert((closestPoint(M, {})).distance < slack)\n",
            list(point)
        );
    }
    for ray in &answers.rays {
        let [origin, direction, expected] = [&ray.origin[..], &ray.direction, &ray.t].map(list);
        script += &format!("found = apply(intersectRay(M, {origin}, {direction}), hit -> hit.t)\n");
        script += &format!("assert(covers(found, {expected}) and covers({expected}, found))\n");
    }
    script
}

fn agrees_with_opencascade(folder: &Path) {
    let text = std::fs::read_to_string(folder.join("reference.json")).unwrap();
    let reference: std::collections::BTreeMap<String, Answers> =
        serde_json::from_str(&text).unwrap();
    assert!(!reference.is_empty());
    for (name, answers) in &reference {
        let outcome = run(&[], script(&folder.join(name), answers));
        assert_eq!(outcome.err, "", "{name}");
        outcome.succeeded();
    }
}

#[test]
fn the_fixtures_have_the_points_and_hits_that_opencascade_finds() {
    agrees_with_opencascade(&project("tests/data/models"));
}

#[test]
#[ignore = "needs Python with cadquery-ocp-novtk"]
fn random_solids_have_the_points_and_hits_that_opencascade_finds() {
    let folder = tempfile::tempdir().unwrap();
    let mut python = Command::new("python3");
    python
        .arg("-B")
        .arg(project("tests/opencascade/generate.py"))
        .arg(folder.path());
    python.args([amount("IMP_SEED", 0), amount("IMP_CASES", 40)].map(|n| n.to_string()));
    feed(&mut python, "").succeeded();
    agrees_with_opencascade(folder.path());
}

#[test]
fn what_is_left_out_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let knob = std::fs::read_to_string(project("examples/knob.step")).unwrap();
    let changed = knob.replace("SPHERICAL_SURFACE", "OFFSET_SURFACE");
    std::fs::write(folder.path().join("a.stp"), changed).unwrap();
    let outcome = run_in(folder.path(), &[], r#"#readPatches "a.stp""#);
    let words = outcome.err.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.contains("OFFSET_SURFACE is not supported"), "{words}");
    assert!(words.contains("patches ignore the trims"), "{words}");
    outcome.succeeded();
}

#[test]
fn a_face_is_printed_as_json() {
    let path = project("examples/knob.step");
    let script = format!(r#"first select(readModel {path:?}, face -> face.kind == "cylinder")"#);
    let face: serde_json::Value =
        serde_json::from_str(&run(&["--json"], script).succeeded()).unwrap();
    assert_eq!(face["type"], "Face");
    assert_eq!(face["degrees"], serde_json::json!([2, 1]));
    assert_eq!(
        face["controlPoints"][0][0],
        serde_json::json!([23.0, 0.0, -4.0])
    );
}
