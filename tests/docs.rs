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

/// What a block of the manual prints in a fresh session, where it must run without a warning.
fn printed_by(block: &str) -> String {
    let outcome = run_in(folder_with_models().path(), &[], block);
    let is_clean = outcome.status == Some(0) && !outcome.err.contains("warning");
    assert!(is_clean, "{block}\n{}", outcome.err);
    outcome.out
}

/// An entry of the reference, with what its example prints now in place of the recorded output.
fn with_fresh_output(entry: &str) -> String {
    let (before_output, _) = entry.split_once("\n```output\n").unwrap_or((entry, ""));
    match printed_by(blocks(entry, "imp")[0]).as_str() {
        "" => before_output.into(),
        output => format!("{before_output}\n```output\n{output}```\n"),
    }
}

/// A file of the reference.
struct Page {
    path: String,
    text: String,
}

/// The index and a page for each topic, cut from what `--reference` prints.
fn reference_pages() -> Vec<Page> {
    let whole = run(&["--reference"], "").succeeded();
    let mut sections = whole.split("\n## ");
    let mut index = sections.next().unwrap().to_string();
    let mut pages = Vec::new();
    for section in sections {
        let parts = section.split("\n### ").collect_vec();
        let title = parts[0].trim();
        let name = title.to_lowercase().replace(',', "").replace(' ', "-");
        index = index.replace(&format!("(#{name})"), &format!("(reference/{name}.md)"));

        let entries = parts[1..].par_iter().copied().map(with_fresh_output);
        let entries = entries.collect::<Vec<_>>().join("\n## ");
        pages.push(Page {
            path: format!("docs/reference/{name}.md"),
            text: format!("# {title}\n\n[All topics](../reference.md)\n\n## {entries}"),
        });
    }
    pages.push(Page {
        path: "docs/reference.md".into(),
        text: index,
    });
    pages
}

/// This runs the example of every built-in.
#[test]
fn the_reference_is_what_the_table_of_builtins_gives() {
    let pages = reference_pages();
    for Page { path, text } in &pages {
        if std::env::var_os("IMP_RECORD").is_some() {
            std::fs::write(project(path), text).unwrap();
        }
        let current = std::fs::read_to_string(project(path)).unwrap_or_default();
        assert!(
            *text == current,
            "{path} is out of date; run: IMP_RECORD=1 cargo test --test docs reference"
        );
    }
    assert_eq!(files("docs/reference", "md").len() + 1, pages.len());
}

/// Help reads them from the same place.
#[test]
fn the_program_carries_the_outputs_of_every_page() {
    let whole = run(&["--reference"], "").succeeded();
    let mut recorded = 0;
    for path in files("docs/reference", "md") {
        recorded += blocks(&std::fs::read_to_string(path).unwrap(), "output").len();
    }
    assert_eq!(blocks(&whole, "output").len(), recorded);
}

#[test]
fn imp_blocks_run_without_a_warning() {
    let pages = pages();
    let all = pages.iter().flat_map(|page| blocks(page, "imp"));
    all.collect_vec().into_par_iter().for_each(|block| {
        printed_by(block);
    });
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
