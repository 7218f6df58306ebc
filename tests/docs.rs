//! Runs every example in the README and the manual.

mod common;

use common::{files, project, run, run_in};
use itertools::Itertools;

fn pages() -> Vec<String> {
    files("docs", "md")
        .into_iter()
        .chain([project("README.md")])
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect()
}

#[test]
fn the_reference_is_what_the_table_of_builtins_gives() {
    let current = std::fs::read_to_string(project("docs/reference.md")).unwrap();
    assert!(
        run(&["--reference"], "").succeeded() == current,
        "run: cargo run -- --reference > docs/reference.md"
    );
}

/// Each runs in a fresh session; that includes the example of every built-in.
#[test]
fn imp_blocks_run_without_a_warning() {
    for block in pages().iter().flat_map(|page| blocks(page, "imp")) {
        let outcome = run(&[], block);
        assert!(
            outcome.status == Some(0) && !outcome.err.contains("warning"),
            "{block}\n{}",
            outcome.err
        );
    }
}

/// The transcripts of a page are one session.
#[test]
fn transcripts_are_what_the_prompt_shows() {
    let visible = |text: &str| text.lines().filter(|line| !line.is_empty()).join("\n");
    for page in pages() {
        let (transcript, folder) = (
            blocks(&page, "transcript").concat(),
            tempfile::tempdir().unwrap(),
        );
        std::fs::copy(
            project("examples/vault.bpt"),
            folder.path().join("vault.bpt"),
        )
        .unwrap();
        let typed = transcript
            .lines()
            .filter(|line| line.starts_with('i'))
            .filter_map(|line| line.split_once(" : "))
            .map(|(_, code)| code)
            .join("\n");
        assert_eq!(
            visible(&run_in(folder.path(), &["--echo"], typed).succeeded()),
            visible(&transcript)
        );
    }
}
