//! Runs every example in the README and the manual.

mod common;

use std::path::PathBuf;

use common::{blocks, files, project, run, run_in, typed_in};
use itertools::Itertools;
use rayon::prelude::*;

fn pages() -> Vec<String> {
    let mut paths = files("docs", "md");
    paths.push(project("README.md"));
    paths
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect()
}

/// A new folder with the models that the manual speaks of.
fn folder_with_models() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for entry in std::fs::read_dir(project("examples")).unwrap() {
        let path: PathBuf = entry.unwrap().path();
        if path.is_file() {
            std::fs::copy(&path, folder.path().join(path.file_name().unwrap())).unwrap();
        }
    }
    folder
}

#[test]
fn the_reference_is_what_the_table_of_builtins_gives() {
    let current = std::fs::read_to_string(project("docs/reference.md")).unwrap();
    let generated = run(&["--reference"], "").succeeded();
    assert!(
        generated == current,
        "run: cargo run -- --reference > docs/reference.md"
    );
}

/// Each runs in a fresh session; that includes the example of every built-in.
#[test]
fn imp_blocks_run_without_a_warning() {
    let fault = |block: &str| {
        let outcome = run_in(folder_with_models().path(), &[], block);
        let is_clean = outcome.status == Some(0) && !outcome.err.contains("warning");
        (!is_clean).then(|| format!("{block}\n{}", outcome.err))
    };
    let pages = pages();
    let all = pages
        .iter()
        .flat_map(|page| blocks(page, "imp"))
        .collect_vec();
    let faults: Vec<String> = all.into_par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The transcripts of a page are one session.
#[test]
fn transcripts_are_what_the_prompt_shows() {
    let visible = |text: &str| text.lines().filter(|line| !line.is_empty()).join("\n");
    for page in pages() {
        let transcript = blocks(&page, "transcript").concat();
        let shown = run_in(
            folder_with_models().path(),
            &["--echo"],
            typed_in(&transcript),
        );
        assert_eq!(visible(&shown.succeeded()), visible(&transcript));
    }
}
