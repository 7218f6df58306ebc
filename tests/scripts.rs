//! Scripts that assert what they compute, transcripts of the examples, and the text of errors.

mod common;

use common::{files, output, project, run, run_in};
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

/// Each line has a mistake, a tab, and words that the error must have.
#[test]
fn common_mistakes_are_told_the_way_out() {
    let table = std::fs::read_to_string(project("tests/data/mistakes.tsv")).unwrap();
    table.par_lines().for_each(|line| {
        let (code, advice) = line.split_once('\t').unwrap();
        let error = run_in(&project("examples"), &["-e", code], "").failed();
        let said = error.lines().filter(|line| !line.starts_with("1 |"));
        assert!(said.collect::<String>().contains(advice), "{error}");
    });
}

#[test]
fn text_with_an_unlikely_meaning_gets_a_warning() {
    let warning = |code: &str| {
        let run = run_in(&project("examples"), &["-e", code], "");
        assert_eq!(run.status, Some(0), "{}", run.err);
        run.err
    };
    assert!(warning("R = QQ[t]; 2*cos t - cos 2*t").contains("cos(2*t)"));
    assert!(warning("R = QQ[t]; t*sin pi*t").contains("sin(pi*t)"));
    assert_eq!(
        warning("R = QQ[t]; cos(2)*t, sqrt 2*t, cos t*t, cos 2*3"),
        ""
    );
    assert!(warning("\"cone\" === cone").contains("quotation marks"));
    assert!(warning("R = QQ[r][t]; implicitize {r*t, r, t}").contains("r of the coefficient"));
    assert_eq!(warning("R = QQ[r][t]; implicitize {r*t, t^2}"), "");
    assert!(warning("recognize readModel \"knob.step\"").contains("apply(L, recognize)"));
    let sum = "R = P1xP1 QQ; EN(matrix{{-v}, {s}} ++ genericPsi(ideal(s, v), {1, 1}));";
    assert!(warning(sum).contains("phi|Psi"));
}

#[test]
fn one_bidegree_serves_as_a_list_of_them() {
    let script = "R = P1xP1 QQ; I = intersect(ideal(s, u), ideal(t, v));
        betti virtualOfPair(I, {1, 2}) == betti virtualOfPair(I, {{1, 2}}),
        corners regionAbove {2, 3}";
    assert_eq!(output(script), "(true, {{2, 3}})");
}

/// The corners are those of the paper's Example 6.3.
#[test]
fn eagon_northcott_gives_the_current_complex_unless_en_has() {
    let setup = "R = P1xP1 QQ; G = ideal(s*v, t*u);
        M = syz gens G | implicitPsi(G, {s^2*v, s*t*v, s*t*u, t^2*u});";
    let alone = format!("{setup} eagonNorthcott M; corners regRegion, resRes");
    assert_eq!(output(&alone), "({{1, 1}, {2, 0}}, Y*Z - X)");

    let after = format!("{setup} EN M; eagonNorthcott matrix{{{{s, t}}}}; corners regRegion");
    let after = run(&[], after);
    assert!(after.err.contains("still that of the last EN"));
    assert_eq!(after.succeeded(), "{{1, 1}, {2, 0}}\n");
}

#[test]
fn help_explains_arguments_and_shows_the_output() {
    let page = output("help minors");
    assert!(page.contains("k: the size of the minors") && page.contains("Limit: "));
    assert!(page.ends_with("ideal(-b^2 + a*c, -b*c + a*d, -c^2 + b*d)"));
    assert!(output("help regions").contains("strongRegRegion"));
    assert_eq!(output("help surfaces").matches("\nonSurface").count(), 1);
    assert!(!output("help \"Rees\"").contains("degrees"));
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

#[test]
fn the_prompt_shows_a_ring_by_the_variable_that_holds_it() {
    let last_line = |script: &str| {
        let transcript = run(&["--echo"], script).succeeded();
        let line = transcript.trim_end().lines().last().unwrap();
        line.split_once(' ').unwrap().1.to_string()
    };
    let equation = "S = QQ[X, Y, Z]; R = QQ[s, t]; H = implicitize {s, t, s*t}";
    assert_eq!(last_line(equation), ": S");
    assert_eq!(last_line("R = QQ[x]; T = R[y]"), ": R[y]");
    assert_eq!(last_line("R = QQ[x]; f = x; R = QQ[y]; f"), ": QQ[x]");
    assert_eq!(last_line("R = QQ[x]; S = R; R = 1; x"), ": S");
    assert_eq!(last_line("QQ[c_(0,0)..c_(2,3)]"), "= QQ[c_(0,0)..c_(2,3)]");
    assert!(last_line("QQ[x_1..x_9, x_11]").contains("x_8,x_9,x_11"));
    assert!(last_line("regionAbove {{1, 2}}").contains("o is a corner"));
    // What a script computes and prints does not depend on the names.
    assert_eq!(output(&format!("{equation}; toString ring H")), "QQ[X,Y,Z]");
}
