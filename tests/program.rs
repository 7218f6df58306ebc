//! The command line, scripts as people save them, and input at the limits.

mod common;

use std::io::Read;
use std::process::{Command, Stdio};

use common::{IMP, output, run, run_in};
use itertools::Itertools;

#[test]
fn a_script_prints_values_but_not_assignments() {
    assert_eq!(
        output("R = QQ[x]\nuse R\nx + 1\n2;\nnull\nprint \"a\"; 3"),
        "x + 1\na\n3"
    );
    assert_eq!(run(&["-e", "-2^2"], "").succeeded(), "-4\n");
}

#[test]
fn a_script_stops_at_its_first_error() {
    let stopped = run(&[], "1\n1/0\n2");
    assert_eq!(stopped.out, "1\n");
    assert!(stopped.failed().contains("stdin:2:1"));
    assert_eq!(run(&[], "exit 3\n1").status, Some(3));
    assert_eq!(run(&["--threads", "0"], "").status, Some(2));
    assert!(
        run(&["missing.imp"], "")
            .failed()
            .contains("cannot read missing.imp")
    );
}

#[test]
fn variables_survive_errors_at_the_prompt() {
    let session = run(
        &["-i", "-e", "a = 6; 1/0"],
        "a = error \"no\"\n(a *\n\n7)\noo + o2\n",
    );
    assert!(session.succeeded().contains("o3 = 84"));
}

#[test]
fn stepping_evaluates_what_is_typed_between_statements() {
    let lines = run(&["--step", "-e", "a = 1 -- one\na + 1"], "\na = 10;\n\n").succeeded();
    assert_eq!(
        lines
            .lines()
            .skip(1)
            .filter(|line| !line.is_empty())
            .collect_vec(),
        ["i1 : a = 1 -- one", "o1 = 1", "i3 : a + 1", "o3 = 11"]
    );
}

#[test]
fn json_is_one_line_for_each_value() {
    let out = run(
        &["--json"],
        "R = QQ[x,y]; {2^70, \"a\", true}\nprint(x/2)\nmatrix{{x, 1}}",
    )
    .succeeded();
    let values = out
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap())
        .collect_vec();
    assert_eq!(
        values[0].to_string(),
        r#"[1180591620717411303424,"a",true]"#
    );
    assert_eq!(values[1]["terms"].to_string(), r#"[["1/2",[1,0]]]"#);
    assert_eq!(values[2]["entries"].to_string(), r#"[["x","1"]]"#);
}

#[test]
fn output_depends_on_the_seed_alone() {
    let script = "R = P1xP1 QQ; P = apply(4, i -> random({2, 2}, R)); implicitize P\nsyz matrix{P}";
    let with = |arguments: &[&str]| run(arguments, script).succeeded();
    assert_eq!(with(&["--threads", "1"]), with(&["--threads", "3"]));
    assert_ne!(with(&["--seed", "1"]), with(&[]));
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    assert!(!run(&["-e", "1/0"], "").failed().contains('\x1b'));
    assert!(
        run(&["--color", "always", "-e", "1/0"], "")
            .failed()
            .contains('\x1b')
    );
}

#[test]
fn scripts_run_however_they_were_saved() {
    let clean = "-- café\nφ = 2;\nφ +\u{a0}1\n";
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{clean}")
            .encode_utf16()
            .flat_map(order)
            .collect_vec()
    };
    let variants = [
        format!("\u{feff}{clean}").into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        format!("#!/usr/bin/env imp\n{}", clean.trim_end()).into_bytes(),
        [b"-- caf\xe9\n", clean.as_bytes()].concat(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
    ];
    for bytes in variants {
        assert_eq!(run(&[], bytes).succeeded(), "3\n");
    }
}

#[test]
fn load_starts_from_the_script_and_reports_a_cycle() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("lib")).unwrap();
    for (name, text) in [
        ("lib/a.imp", "load \"b.imp\"\nb + 1"),
        ("lib/b.imp", "b = 1"),
        ("c.imp", "load \"d.imp\""),
        ("d.imp", "load \"c.imp\""),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(run_in(folder.path(), &["lib/a.imp"], "").succeeded(), "2\n");
    assert!(
        run_in(folder.path(), &["c.imp"], "")
            .failed()
            .contains("c.imp -> d.imp -> c.imp")
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = Command::new(IMP)
        .args(["-e", "for i from 1 do print i"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 2])
        .unwrap();
    let finished = child.wait_with_output().unwrap();
    assert!(finished.status.success() && finished.stderr.is_empty());
}

#[test]
fn long_and_deep_input_works_or_meets_a_limit() {
    let terms = (0..100_000)
        .map(|k| format!("{}*x^{}*y^{}", k + 1, k / 300, k % 300))
        .join("+");
    assert_eq!(
        output(&format!("R = QQ[x,y]; f = {terms}; size f")),
        "100000"
    );
    assert_eq!(output(&format!("1{}", "*1".repeat(100_000))), "1");
    assert_eq!(
        output(&format!("{}1{}", "(".repeat(900), ")".repeat(900))),
        "1"
    );
    assert_eq!(
        output("f = n -> if n == 0 then 0 else 1 + f(n - 1); f 9000"),
        "9000"
    );
    assert_eq!(
        output("f = x -> x; for i to 100000 do f = (g -> x -> g x) f; f = 1; f"),
        "1"
    );
    for deep in [
        "(",
        "{",
        "- ",
        "not ",
        "x -> ",
        "a = ",
        "f ",
        "if true then ",
    ] {
        let error = run(&[], format!("{}1", deep.repeat(100_000))).failed();
        assert!(error.contains("nesting") && error.len() < 1000, "{error}");
    }
    assert!(
        run(&[], format!("1{}", "!".repeat(100_000)))
            .failed()
            .contains("nesting")
    );
}

#[test]
fn a_huge_equation_of_rounded_data_comes_with_one_hint() {
    let script = "point = (i, j) -> apply(3, k -> (random(10^15) + 1)/10^15);\n\
        apply(2, n -> implicitize bezier table(3, 4, point));";
    let run = run(&[], script);
    assert_eq!(run.err.matches("Tolerance").count(), 1, "{}", run.err);
}

#[test]
fn help_describes_searches_and_suggests() {
    assert!(output("help").contains("implicitize implicitDegree"));
    assert!(output("help theta").contains("theta([C], nu)"));
    assert!(output("help \"bezier patch\"").contains("bezier"));
    assert!(output("help thetta").contains("did you mean theta?"));
    assert!(output("help integralClosure").contains("Macaulay2 command"));
    assert!(
        run(&[], "theta = 1; theta")
            .err
            .contains("hides the built-in")
    );
}
