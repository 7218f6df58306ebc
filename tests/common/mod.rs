//! Runs the program as a user does.
#![allow(dead_code, reason = "each test file uses its own part")]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const IMP: &str = env!("CARGO_BIN_EXE_imp");

pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Runs a program with this standard input.
pub fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = match command.spawn() {
        Ok(child) => child,
        Err(error) => panic!("cannot start {command:?}: {error}"),
    };
    // The input is written on the side, since the program may answer before it has read all.
    let mut stdin = child.stdin.take().unwrap();
    let input = input.as_ref().to_vec();
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code(),
        out: String::from_utf8_lossy(&output.stdout).into(),
        err: String::from_utf8_lossy(&output.stderr).into(),
    }
}

pub fn run_in(folder: &Path, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    feed(Command::new(IMP).current_dir(folder).args(arguments), input)
}

/// In an empty folder.
pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run_in(tempfile::tempdir().unwrap().path(), arguments, input)
}

impl Run {
    #[track_caller]
    pub fn succeeded(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.err);
        self.out
    }

    #[track_caller]
    pub fn failed(self) -> String {
        assert_eq!(self.status, Some(1), "{}{}", self.out, self.err);
        assert!(!self.err.contains("internal error"), "{}", self.err);
        self.err
    }
}

#[track_caller]
pub fn output(script: &str) -> String {
    run(&[], script).succeeded().trim_end().into()
}

pub fn macaulay2(script: &str) -> Run {
    feed(
        Command::new("M2").args([
            "-q",
            "--silent",
            "--no-readline",
            "--no-prompts",
            "--no-debug",
        ]),
        script,
    )
}

/// The files with an extension in a folder of the project, sorted.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(project(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

/// A count that the environment may raise for a long run.
pub fn amount(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |value| value.parse().unwrap())
}

/// The blocks of code in one language on a page of Markdown.
pub fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .collect()
}

/// The input lines of a transcript, without their labels.
pub fn typed_in(transcript: &str) -> String {
    let inputs = transcript.lines().filter(|line| line.starts_with('i'));
    let codes: Vec<&str> = inputs
        .filter_map(|line| Some(line.split_once(" : ")?.1))
        .collect();
    codes.join("\n")
}
