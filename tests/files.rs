//! Saved values, pictures, and text for other systems.

mod common;

use std::path::Path;
use std::process::Command;

use common::{feed, macaulay2, output, project, run, run_in};

/// Defines `values1`, a list with every kind of value that version 1 of the format holds.
fn every_kind() -> String {
    std::fs::read_to_string(project("tests/data/every-kind.imp")).unwrap()
}

#[test]
fn a_version_1_file_of_every_kind_still_opens() {
    let path = project("tests/data/every-kind-v1.json");
    let differing = format!("positions(restore {path:?}, values1, (a, b) -> a =!= b)");
    assert_eq!(output(&format!("{}\n{differing}", every_kind())), "{}");
}

#[test]
fn a_version_2_file_of_every_new_kind_still_opens() {
    let setup = std::fs::read_to_string(project("tests/data/every-kind-v2.imp")).unwrap();
    let path = project("tests/data/every-kind-v2.json");
    let differing = format!("positions(restore {path:?}, values2, (a, b) -> a =!= b)");
    assert_eq!(output(&format!("{setup}\n{differing}")), "{}");
}

#[test]
fn restore_gives_back_what_save_wrote() {
    let script = r#"
        R = P1xP1 QQ; S = ZZ/101[x, y_1];
        made = flatten apply(5, i ->
            {random({i, 2}, R), random(S^2, S^{-i, -1}), res ideal(random(2, S), x^i)});
        select(values1 | made, a -> (save(a, "a.json"); restore "a.json" =!= a))"#;
    assert_eq!(output(&(every_kind() + script)), "{}");
}

#[test]
fn damaged_and_newer_files_are_refused_and_failed_writes_keep_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.json");
    let imp = |script: &str| run_in(folder.path(), &[], script);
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
    assert_eq!(std::fs::read_to_string(&file).unwrap(), good);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    let newer = r#"{"format": "imp", "version": 3, "contents": "anything"}"#;
    for (text, reason) in [
        (&good.replace("12345", "12346")[..], "checksum"),
        (&good[..40], "damaged"),
        (newer, "version 3"),
        ("[]", "not written by save"),
    ] {
        std::fs::write(&file, text).unwrap();
        assert!(
            imp("restore \"a.json\"").failed().contains(reason),
            "{text}"
        );
    }
}

#[cfg(unix)]
#[test]
fn saving_through_a_dangling_link_keeps_the_link() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    std::fs::create_dir(at("inner")).unwrap();
    for (target, link) in [("inner/b", "a"), ("c", "inner/b"), ("loop", "loop")] {
        std::os::unix::fs::symlink(target, at(link)).unwrap();
    }
    let saved = run_in(folder.path(), &[], r#"save(7, "a"); restore "inner/c""#);
    assert_eq!(saved.succeeded(), "7\n");
    assert!(at("a").is_symlink() && at("inner/b").is_symlink());
    assert!(
        run_in(folder.path(), &[], r#"save(7, "loop")"#)
            .failed()
            .contains("circle")
    );
}

fn obj_vertices(text: &str) -> Vec<Vec<f64>> {
    let numbers = |line: &str| line.split(' ').map(|x| x.parse().unwrap()).collect();
    text.lines()
        .filter_map(|line| line.strip_prefix("v "))
        .map(numbers)
        .collect()
}

/// The share of the levels in a PNG that are below white.
fn ink(path: &Path) -> f64 {
    let bytes = std::io::Cursor::new(std::fs::read(path).unwrap());
    let mut reader = png::Decoder::new(bytes).read_info().unwrap();
    let mut levels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut levels).unwrap();
    levels.iter().filter(|&&level| level < 255).count() as f64 / levels.len() as f64
}

#[test]
fn pictures_are_written_with_their_text_escaped() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"
        plot({regionAbove {{0,3}, {2,1}}, regionAbove {{1,1}}, {2,2}}, "regions.svg",
            Title => "<a> & b", Labels => {"\"weak\"", "strong"})
        plot({{{0,1},{0,1}}, {{1,0},{1,0}}, {{1,0},{2,1}}}, "points.svg")
        P1xP1 QQ; plot(ideal(s^2*v, s*t*v, s*t*u, t^2*u), "base.svg")
        plot(vault, "vault.obj"); plot(vault, "vault.png")"#;
    let reading = format!("vault = readPatches {:?}", project("examples/vault.bpt"));
    run_in(folder.path(), &[], reading + script).succeeded();
    let text = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    insta::assert_snapshot!("regions", text("regions.svg"));
    insta::assert_snapshot!("points", text("points.svg"));
    assert_eq!(text("base.svg").matches("<circle").count(), 2);
    let vertices = obj_vertices(&text("vault.obj"));
    let on_cylinder = &vertices[..vertices.len() / 2];
    assert!(
        on_cylinder
            .iter()
            .all(|p| (p[0].hypot(p[2]) - 2.0).abs() < 1e-12)
    );
    assert!((0.2..0.6).contains(&ink(&folder.path().join("vault.png"))));
}

#[test]
fn a_mesh_leaves_out_what_is_trimmed_away() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        r#"plot(select(readModel {:?}, face -> face.kind == "plane"), "plate.obj")"#,
        project("examples/knob.step")
    );
    run_in(folder.path(), &[], script).succeeded();
    let vertices = obj_vertices(&std::fs::read_to_string(folder.path().join("plate.obj")).unwrap());
    // The hole has radius 3 about (20, 0).
    let nearest = vertices
        .iter()
        .map(|p| (p[0] - 20.0).hypot(p[1]))
        .fold(f64::MAX, f64::min);
    assert!((nearest - 3.0).abs() < 1e-2, "{nearest}");
}

/// The vertices of the mesh that a script writes to `a.obj`.
fn plotted(script: &str) -> Vec<Vec<f64>> {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), &[], script).succeeded();
    let vertices = obj_vertices(&std::fs::read_to_string(folder.path().join("a.obj")).unwrap());
    assert!(vertices.len() > 100, "{script}");
    vertices
}

#[test]
fn images_and_zeros_are_drawn_where_they_lie() {
    for sphere in [
        "QQ[x, y, z]; a = 10^400*(x^2 + y^2 + z^2 - 4)",
        "QQ[x, y, z, w]; a = x^2 + y^2 + z^2 - 4*w^2",
        "QQ[x, y]; a = x^2 + y^2 - 4",
        "QQ[u, v]; a = {2*cos u * cos v, 2*sin u * cos v, 2*sin v}",
        "QQ[t]; a = {4*t/(1 + t^2), 2*(1 - t^2)/(1 + t^2)}",
        "QQ[s, t, u]; a = {4*s*u, 4*t*u, 2*(s^2 + t^2 - u^2), s^2 + t^2 + u^2}",
    ] {
        for p in plotted(&format!(r#"{sphere}; plot(a, "a.obj")"#)) {
            assert!(
                (p[0].hypot(p[1]).hypot(p[2]) - 2.0).abs() < 1e-3,
                "{sphere}: {p:?}"
            );
        }
    }
    let cut = plotted(r#"QQ[s, t]; plot({s, t, 1/s}, "a.obj", Range => {-1, 1}, Box => {-5, 5})"#);
    assert!(cut.iter().all(|p| p[1].abs() <= 1.0 && p[2].abs() < 5.001));
    assert!(cut.iter().all(|p| (p[0] * p[2] - 1.0).abs() < 0.01));
}

/// The least and the greatest first coordinate.
fn reach_in_x(vertices: &[Vec<f64>]) -> [f64; 2] {
    let xs = vertices.iter().map(|p| p[0]);
    [
        xs.clone().fold(f64::MAX, f64::min),
        xs.fold(f64::MIN, f64::max),
    ]
}

#[test]
fn all_of_a_bounded_figure_is_drawn_without_options() {
    for (figure, expected) in [
        // Small and far away; large; a square, which keeps its sign; two ovals far apart.
        ("(y - 100)^2 + (x - 50)^2 - 1/100", [49.9, 50.1]),
        ("x^2 + y^2 - 10000", [-100.0, 100.0]),
        ("(x^2 + y^2 - 1)^2", [-1.0, 1.0]),
        ("y^2 + (x^2 - 1)*(x - 7)*(x - 8)/100", [-1.0, 8.0]),
        // The point at infinity of the parameter, and the ends of a root's domain.
        ("{(1 - x^2)/(1 + x^2), 2*x/(1 + x^2)}", [-1.0, 1.0]),
        ("{sqrt(2 - x^2), x}", [0.0, 2_f64.sqrt()]),
    ] {
        let reach = reach_in_x(&plotted(&format!(r#"QQ[x, y]; plot({figure}, "a.obj")"#)));
        let error = (reach[0] - expected[0]).hypot(reach[1] - expected[1]);
        assert!(
            error < 1e-3 * (expected[1] - expected[0]),
            "{figure}: {reach:?}"
        );
    }
}

#[test]
fn a_patch_follows_its_range_and_its_box() {
    let saddle = "P = bezier {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 1}}}";
    for (option, expected) in [
        ("Range => {-1, 2}", [-1.0, 2.0]),
        ("Box => {0, 0.7}", [0.0, 0.7]),
    ] {
        let reach = reach_in_x(&plotted(&format!(
            r#"{saddle}; plot(P, "a.obj", {option})"#
        )));
        assert!(
            (reach[0] - expected[0]).hypot(reach[1] - expected[1]) < 1e-9,
            "{option}"
        );
    }
}

#[test]
fn plane_curves_get_numbered_axes() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"QQ[t]; plot({t, t^2}, "a.svg", Range => {0, 0.3}, Title => "<p>")"#;
    run_in(folder.path(), &[], script).succeeded();
    let text = std::fs::read_to_string(folder.path().join("a.svg")).unwrap();
    assert!(
        text.contains(">0.3<") && text.contains(">0.06<") && !text.contains("<p>"),
        "{text}"
    );
}

#[test]
fn what_cannot_be_drawn_is_told_what_to_do() {
    for (call, advice) in [
        (r#"plot(regionAbove {{1, 1}}, "r.png")"#, "r.svg"),
        (r#"QQ[t]; plot({t, t^2, t^3}, "a.svg")"#, ".png"),
        (r#"QQ[a][t]; plot({a*t, t^2}, "a.png")"#, "the constant a"),
        ("QQ[t]; plot {t, t^2}", "needs a file"),
    ] {
        assert!(run(&[], call).failed().contains(advice), "{call}");
    }
}

#[test]
fn a_page_stands_alone_and_keeps_its_title_as_data() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"QQ[t]; plot({t, t^2, t^3}, "a.html", Title => "</script>", Size => {64, 48})"#;
    run_in(folder.path(), &[], script).succeeded();
    let page = std::fs::read_to_string(folder.path().join("a.html")).unwrap();
    assert_eq!(page.matches("</script>").count(), 1);
    assert!(page.contains(r#""size":[64,48]"#) && !page.contains("http"));
}

const EXPORTED: [&str; 4] = [
    "R = QQ[x, y]; a = x^2/2 - 3*y + 1/3",
    "R = (P1xP1 QQ)[c_(0,1), X]; a = ideal(s*c_(0,1) - u*X, t^2)",
    "R = ZZ/7[f, φ, x, x_1]; a = matrix{{f, -φ, 0}, {x, x_1^2, 5}}",
    "R = QQ[x, y]/(x^2 - y); a = {x*y, 1}",
];

/// Orders, empty matrices, rings over ZZ, and names that other systems reserve.
const AWKWARD: [&str; 7] = [
    "R = QQ[x, y, z, MonomialOrder => Eliminate 1]; a = x + y^2 + z^3",
    "R = QQ[x, y, Degrees => {3, 1}]; a = x + y^2",
    "R = QQ[x, y, MonomialOrder => Lex][p, q]; a = p*(x + y^2) + q*x^2",
    "R = QQ[x]; a = map(R^2, R^0, 0)",
    "R = QQ[x]; a = map(R^0, R^3, 0)",
    "R = QQ[ii, var, deg, del, Sin]; a = ii^5 + var^4 + deg^3 + del^2 + Sin",
    "R = ZZ[x]; a = ideal(2*x, 6)",
];

const SYSTEMS: [&str; 4] = ["Macaulay2", "Singular", "Sage", "Mathematica"];

fn exported(setup: &str, system: &str) -> String {
    output(&format!("{setup}; toString(a, Format => {system})"))
}

fn exported_everywhere(setups: &[&str]) -> String {
    let all = |system| -> Vec<_> { setups.iter().map(|setup| exported(setup, system)).collect() };
    SYSTEMS.map(|system| all(system).join("\n")).join("\n\n")
}

#[test]
fn other_systems_get_the_ring_with_the_value() {
    insta::assert_snapshot!("exported", exported_everywhere(&EXPORTED));
    insta::assert_snapshot!("awkward", exported_everywhere(&AWKWARD));
    let unknown = run(&[], "toString(1, Format => Maple)").failed();
    assert!(unknown.contains("Macaulay2, Singular"));
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_reads_what_is_exported() {
    let questions = [
        ("2*f", "x^2-6*y+2/3"),
        ("numgens I, degree I_1", "(2,{2, 0})"),
        ("numcols M, M_(1,2)", "(3,-2)"),
        ("L#0", "x*y"),
        ("f", "x+z^3+y^2"),
        ("f", "x+y^2"),
        ("leadTerm f", "p*x"),
        ("numrows M, numcols M", "(2,0)"),
        ("numrows M, numcols M", "(0,3)"),
        ("size f", "5"),
        ("3*x % I", "x"),
    ];
    for (setup, (question, expected)) in EXPORTED.iter().chain(&AWKWARD).zip(questions) {
        let text = exported(setup, "Macaulay2");
        let answer = macaulay2(&format!("{text}\nprint toString({question})\n"));
        assert!(
            answer.out.lines().any(|line| line == expected),
            "{}",
            answer.out
        );
        assert!(!answer.err.contains("error"), "{}", answer.err);
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_reads_what_is_exported() {
    let questions = [
        ("2*f", "x2-6y+2/3"),
        ("size(I)", "2"),
        ("M[2,3]", "-2"),
        ("L[1]", "xy"),
        ("f", "x+z3+y2"),
        ("f", "x+y2"),
        ("lead(f)", "px"),
        ("10*nrows(M) + ncols(M)", "20"),
        ("10*nrows(M) + ncols(M)", "3"),
        ("size(f)", "5"),
        ("size(std(I))", "2"),
    ];
    for (setup, (question, expected)) in EXPORTED.iter().chain(&AWKWARD).zip(questions) {
        let script = format!("{}\n{question};", exported(setup, "Singular"));
        assert_eq!(
            feed(Command::new("Singular").arg("-q"), script).out.trim(),
            expected
        );
    }
}
