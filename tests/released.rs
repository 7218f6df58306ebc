//! Runs the examples and the manual of each release, from copies that are never edited.
//!
//! Beside them, `printed.json` holds what that release printed for each.

mod common;

#[allow(dead_code, reason = "it only has to compile")]
#[rustfmt::skip]
#[path = "released/26eb68e/examples/implicitize.rs"]
mod rust_program_of_26eb68e;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use common::{blocks, files, project, run_in, typed_in};
use rayon::prelude::*;

/// Examples that must still run, but that print something else now.
struct Change {
    names: &'static [&'static str],
    /// Whether a line, old or new, is one of those that changed.
    concerns: fn(&str) -> bool,
}

const CHANGES: &[Change] = &[
    // With variables of degree zero a resolution is a choice, and its Betti table is smaller now.
    Change {
        names: &["paper-6.3.imp", "paper-6.4.imp", "paper-6.5.imp"],
        concerns: is_in_betti_table,
    },
    // A matrix of integers lies over ZZ, as it does in Macaulay2.
    Change {
        names: &["reference.md 79"],
        concerns: |line| line.ends_with("^1"),
    },
    // The text of help is not promised.
    Change {
        names: &["reference.md 181"],
        concerns: |_| true,
    },
];

fn is_in_betti_table(line: &str) -> bool {
    line.starts_with("total:") || line.starts_with("    ")
}

/// The lines of an example's output that must not change.
fn lasting<'a>(name: &str, output: &'a str) -> Vec<&'a str> {
    let change = CHANGES.iter().find(|change| change.names.contains(&name));
    output
        .lines()
        .filter(|line| change.is_none_or(|change| !(change.concerns)(line)))
        .collect()
}

/// A script of a release, under its name in `printed.json`.
struct Example {
    name: String,
    code: String,
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap().to_string_lossy().into()
}

fn examples(release: &str) -> Vec<Example> {
    let mut examples = Vec::new();
    for path in files(&format!("{release}/examples"), "imp") {
        examples.push(Example {
            name: name_of(&path),
            code: std::fs::read_to_string(path).unwrap(),
        });
    }
    for path in files(&format!("{release}/manual"), "md") {
        let page = std::fs::read_to_string(&path).unwrap();
        let title = name_of(&path);
        for (k, code) in blocks(&page, "imp").into_iter().enumerate() {
            examples.push(Example {
                name: format!("{title} {k}"),
                code: code.into(),
            });
        }
        let code = typed_in(&blocks(&page, "transcript").concat());
        if !code.is_empty() {
            examples.push(Example {
                name: format!("{title} transcript"),
                code,
            });
        }
    }
    examples
}

/// What is wrong, if anything.
fn fault(example: &Example, model: &Path, printed: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(model, folder.path().join(name_of(model))).unwrap();
    let run = run_in(folder.path(), &[], &example.code);
    let is_same = lasting(&example.name, &run.out) == lasting(&example.name, printed);
    let report = format!(
        "{}\n{}\nwas:\n{printed}\nis:\n{}{}",
        example.name, example.code, run.out, run.err
    );
    (run.status != Some(0) || !is_same).then_some(report)
}

fn check_release(release: &str) {
    let in_release = |path: &str| -> PathBuf { project(&format!("{release}/{path}")) };
    let printed = std::fs::read(in_release("printed.json")).unwrap();
    let printed: BTreeMap<String, String> = serde_json::from_slice(&printed).unwrap();
    let model = in_release("examples/vault.bpt");
    let examples = examples(release);
    assert_eq!(examples.len(), printed.len());
    let faults = examples
        .par_iter()
        .filter_map(|example| fault(example, &model, &printed[&example.name]));
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn scripts_of_26eb68e_print_what_they_did() {
    check_release("tests/released/26eb68e");
}
