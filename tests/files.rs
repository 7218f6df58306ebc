//! Saved values, pictures, and text for other systems.

mod common;

use std::process::Command;

use common::{feed, macaulay2, output, project, run, run_in};

/// Defines `values1`, a list with every kind of value that version 1 of the format holds.
fn every_kind() -> String {
    std::fs::read_to_string(project("tests/data/every-kind.imp")).unwrap()
}

#[test]
fn a_version_1_file_of_every_kind_still_opens() {
    let path = project("tests/data/every-kind-v1.json");
    assert_eq!(
        output(&format!(
            "{}\npositions(restore {path:?}, values1, (a, b) -> a =!= b)",
            every_kind()
        )),
        "{}"
    );
}

#[test]
fn restore_gives_back_what_save_wrote() {
    let random = "R = P1xP1 QQ; S = ZZ/101[x, y_1]; made = flatten apply(5, i -> {random({i, 2}, R), random(S^2, S^{-i, -1}), res ideal(random(2, S), x^i)});";
    let script = format!(
        "{}\n{random} select(values1 | made, a -> (save(a, \"a.json\"); restore \"a.json\" =!= a))",
        every_kind()
    );
    assert_eq!(output(&script), "{}");
}

#[test]
fn damaged_and_newer_files_are_refused_and_failed_writes_keep_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let (file, imp) = (folder.path().join("a.json"), |script: &str| {
        run_in(folder.path(), &[], script)
    });
    imp("save(12345, \"a.json\")").succeeded();
    let good = std::fs::read_to_string(&file).unwrap();
    assert!(
        imp("save({1, x -> x}, \"a.json\")")
            .failed()
            .contains("cannot be saved")
    );
    assert!(
        imp("save(1, \"no/a.json\")")
            .failed()
            .contains("cannot write")
    );
    assert_eq!(
        (
            std::fs::read_to_string(&file).unwrap(),
            folder.path().read_dir().unwrap().count()
        ),
        (good.clone(), 1)
    );
    let newer = r#"{"format": "imp", "version": 2, "contents": "anything"}"#;
    for (text, reason) in [
        (&good.replace("12345", "12346")[..], "checksum"),
        (&good[..40], "damaged"),
        (newer, "version 2"),
        ("[]", "not written by save"),
    ] {
        std::fs::write(&file, text).unwrap();
        assert!(
            imp("restore \"a.json\"").failed().contains(reason),
            "{text}"
        );
    }
}

#[test]
fn pictures_are_written_with_their_text_escaped() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        r#"plot({{regionAbove {{{{0,3}}, {{2,1}}}}, regionAbove {{{{1,1}}}}, {{2,2}}}}, "regions.svg", Title => "<a> & b", Labels => {{"\"weak\"", "strong"}})
        plot({{{{{{0,1}},{{0,1}}}}, {{{{1,0}},{{1,0}}}}, {{{{1,0}},{{2,1}}}}}}, "points.svg")
        patches = readPatches {:?}; plot(patches, "vault.obj"); plot(patches, "vault.png")"#,
        project("examples/vault.bpt")
    );
    run_in(folder.path(), &[], script).succeeded();
    let text = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    insta::assert_snapshot!("regions", text("regions.svg"));
    insta::assert_snapshot!("points", text("points.svg"));
    let vertices: Vec<Vec<f64>> = text("vault.obj")
        .lines()
        .filter_map(|line| line.strip_prefix("v "))
        .map(|line| line.split(' ').map(|x| x.parse().unwrap()).collect())
        .collect();
    assert!(
        vertices[..vertices.len() / 2]
            .iter()
            .all(|p| (p[0].hypot(p[2]) - 2.0).abs() < 1e-12)
    );
    let mut reader = png::Decoder::new(std::io::Cursor::new(
        std::fs::read(folder.path().join("vault.png")).unwrap(),
    ))
    .read_info()
    .unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    assert!((0.2..0.6).contains(
        &(pixels.iter().filter(|&&level| level < 255).count() as f64 / pixels.len() as f64)
    ));
}

const EXPORTED: [&str; 4] = [
    "R = QQ[x, y]; a = x^2/2 - 3*y + 1/3",
    "R = (P1xP1 QQ)[c_(0,1), X]; a = ideal(s*c_(0,1) - u*X, t^2)",
    "R = ZZ/7[f, φ, x, x_1]; a = matrix{{f, -φ, 0}, {x, x_1^2, 5}}",
    "R = QQ[x, y]/(x^2 - y); a = {x*y, 1}",
];

fn exported(system: &str) -> Vec<String> {
    EXPORTED
        .iter()
        .map(|setup| output(&format!("{setup}; toString(a, Format => {system})")))
        .collect()
}

#[test]
fn other_systems_get_the_ring_with_the_value() {
    insta::assert_snapshot!(
        "exported",
        ["Macaulay2", "Singular", "Sage", "Mathematica"]
            .map(|system| exported(system).join("\n"))
            .join("\n\n")
    );
    assert!(
        run(&[], "toString(1, Format => Maple)")
            .failed()
            .contains("Macaulay2, Singular")
    );
}

#[test]
#[ignore = "needs Macaulay2 and Singular"]
fn macaulay2_and_singular_read_what_is_exported() {
    let in_macaulay2 = ["2*f", "numgens I, degree I_1", "numcols M, M_(1,2)", "L#0"]
        .map(|query| format!("print toString({query})"));
    for ((text, query), expected) in exported("Macaulay2").iter().zip(in_macaulay2).zip([
        "x^2-6*y+2/3",
        "(2,{2, 0})",
        "(3,-2)",
        "x*y",
    ]) {
        let answer = macaulay2(&format!("{text}\n{query}\n"));
        assert!(
            answer.out.lines().any(|line| line == expected) && !answer.err.contains("error"),
            "{}{}",
            answer.out,
            answer.err
        );
    }
    for ((text, query), expected) in exported("Singular")
        .iter()
        .zip(["2*f", "size(I)", "M[2,3]", "L[1]"])
        .zip(["x2-6y+2/3", "2", "-2", "xy"])
    {
        assert_eq!(
            feed(
                Command::new("Singular").arg("-q"),
                format!("{text}\n{query};")
            )
            .out
            .trim(),
            expected
        );
    }
}
