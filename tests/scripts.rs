//! Scripts that assert what they compute, transcripts of the examples, and the text of errors.

mod common;

use common::{files, output, project, run};
use itertools::Itertools;
use rayon::prelude::*;
use serde::Deserialize;

/// Each must end well and print nothing.
fn run_all(folder: &str) {
    files(folder, "imp").par_iter().for_each(|path| {
        let run = run(&[path.to_str().unwrap()], "");
        let is_silent = run.status == Some(0) && run.out.is_empty();
        assert!(is_silent, "{}: {}{}", path.display(), run.out, run.err);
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
    let error_of = |code: &str| run(&["-e", &code.replace("; ", ";\n")], "").failed();
    insta::assert_snapshot!("errors", inputs.lines().map(error_of).join("\n"));
}

/// A surface whose degrees were counted with Singular.
#[derive(Deserialize)]
struct Case {
    name: String,
    source: String,
    map: Vec<String>,
    degree: usize,
    map_degree: usize,
}

impl Case {
    /// Defines R and P. The last function of an affine map is the denominator.
    fn setup(&self) -> String {
        let forms = self
            .map
            .iter()
            .map(|form| format!("({form})"))
            .collect_vec();
        match self.source.as_str() {
            "affine" => format!(
                "R = QQ[s,t]; P = {{{}}} / {}",
                forms[..3].join(","),
                forms[3]
            ),
            "P2" => format!("R = QQ[s,t,u]; P = {{{}}}", forms.join(",")),
            _ => format!("R = P1xP1 QQ; P = {{{}}}", forms.join(",")),
        }
    }
}

/// The degrees, and the value of the equation at one point of the surface.
const CHECK: &str = "
    H = implicitize P;
    parameters = apply(gens R, take({17, -5, 23, 11/7}, numgens R), (x, a) -> x => a);
    point = apply(P, f -> sub(f + 0_R, parameters));
    (first degree H, implicitDegree P, mapDegree P, sub(H, matrix{point}))";

#[test]
fn surfaces_of_known_degree_get_their_equations() {
    let text = std::fs::read(project("tests/data/surfaces.json")).unwrap();
    let cases: Vec<Case> = serde_json::from_slice(&text).unwrap();
    cases.par_iter().for_each(|case| {
        let Case {
            name,
            degree,
            map_degree,
            ..
        } = case;
        let expected = format!("({degree}, {degree}, {map_degree}, 0)");
        assert_eq!(output(&(case.setup() + CHECK)), expected, "{name}");
    });
}
