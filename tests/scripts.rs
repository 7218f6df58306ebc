//! Scripts that assert what they compute, transcripts of the examples, and the text of errors.

mod common;

use common::{files, output, project, run};
use itertools::Itertools;
use rayon::prelude::*;

fn run_all(folder: &str) {
    files(folder, "imp").par_iter().for_each(|path| {
        let run = run(&[path.to_str().unwrap()], "");
        assert!(
            run.status == Some(0) && run.out.is_empty(),
            "{}: {}{}",
            path.display(),
            run.out,
            run.err
        );
    });
}

#[test]
fn acceptance_scripts_run_to_their_end() {
    run_all("tests/acceptance");
}

#[test]
fn asserting_scripts_run_to_their_end() {
    run_all("tests/scripts");
}

#[test]
fn examples_read_as_recorded() {
    for path in files("examples", "imp") {
        let transcript = run(&["--echo", path.to_str().unwrap()], "");
        assert_eq!(transcript.err, "");
        insta::assert_snapshot!(
            path.file_stem().unwrap().to_str().unwrap(),
            transcript.succeeded()
        );
    }
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let inputs = std::fs::read_to_string(project("tests/data/bad-input.txt")).unwrap();
    insta::assert_snapshot!(
        "errors",
        inputs
            .lines()
            .map(|code| run(&["-e", &code.replace("; ", ";\n")], "").failed())
            .join("\n")
    );
}

/// The degrees in the file were counted with Singular.
#[test]
fn surfaces_of_known_degree_get_their_equations() {
    let cases: Vec<serde_json::Value> =
        serde_json::from_slice(&std::fs::read(project("tests/data/surfaces.json")).unwrap())
            .unwrap();
    cases.par_iter().for_each(|case| {
        let forms =
            case["map"].as_array().unwrap().iter().map(|form| format!("({})", form.as_str().unwrap())).collect_vec();
        let setup = match case["source"].as_str().unwrap() {
            "affine" => format!("R = QQ[s,t]; P = {{{}}} / {}", forms[..3].join(","), forms[3]),
            source => {
                format!("R = {}; P = {{{}}}", if source == "P2" { "QQ[s,t,u]" } else { "P1xP1 QQ" }, forms.join(","))
            }
        };
        let at_point =
            "apply(P, f -> sub(f + 0_R, apply(gens R, take({17, -5, 23, 11/7}, numgens R), (x, a) -> x => a)))";
        let script = format!(
            "{setup}; H = implicitize P; (first degree H, implicitDegree P, mapDegree P, sub(H, matrix{{{at_point}}}))"
        );
        assert_eq!(
            output(&script),
            format!("({0}, {0}, {1}, 0)", case["degree"], case["map_degree"]),
            "{}",
            case["name"]
        );
    });
}
