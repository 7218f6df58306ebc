//! Ideals and equations of random images, against elimination in Singular.
//!
//! `answers.tsv` holds Singular's answers for the first seeds. With Singular installed,
//! `cargo test --release --test images -- --ignored` compares `IMP_CASES` of them, 1,200 by
//! default, from `IMP_SEED` on. `IMP_RECORD=1` renews the file.

#[path = "../common/mod.rs"]
mod common;
mod generator;

use std::process::Command;

use generator::Case;
use itertools::Itertools;

const ANSWERS: &str = "tests/images/answers.tsv";
/// The seeds below this are recorded.
const RECORDED: u64 = 180;
/// Longer answers would only swell the file.
const LONGEST_RECORDED: usize = 1_200;
/// Singular gets this many seconds for a case, and a case that it does not finish is left out.
const PATIENCE: &str = "2";
/// One process of imp checks this many cases.
const BATCH: usize = 60;

/// Singular's generators of the ideal for one seed.
struct Answer {
    seed: u64,
    generators: String,
}

fn ask_singular(seed: u64) -> Option<Answer> {
    let mut command = Command::new("timeout");
    command.args(["--signal=KILL", PATIENCE, "Singular", "-q", "--no-warn"]);
    let run = common::feed(&mut command, Case::random(seed).in_singular());
    assert!(!run.out.contains('?'), "seed {seed}: {}", run.out);
    (run.status == Some(0)).then(|| Answer {
        seed,
        generators: run.out.trim().into(),
    })
}

/// Prints the seed if imp disagrees. `implicitize` must give the generator of a principal ideal
/// and refuse any other, and is compared where it reads the functions as `implicitIdeal` does.
fn comparison(Answer { seed, generators }: &Answer) -> String {
    let case = Case::random(*seed);
    let mut script = format!(
        "S = {}; J = ideal(0_S, {generators}); {} if I != J then print \"ideal {seed}\";",
        case.target(),
        case.script
    );
    if case.constants.is_empty() || case.script.contains("Parameters") {
        let call = case.script.replace("implicitIdeal", "try implicitize");
        let call = call.strip_suffix(';').unwrap();
        let test = match generators.as_str() {
            "0" => "I === null",
            several if several.contains(',') => "I === null",
            _ => "I =!= null and ideal I == J",
        };
        script += &format!("{call} else null; if not({test}) then print \"equation {seed}\";");
    }
    script
}

fn assert_agreement(answers: &[Answer]) {
    for batch in answers.chunks(BATCH) {
        let differences = common::output(&batch.iter().map(comparison).join("\n"));
        assert_eq!(differences, "", "imp and Singular differ at these seeds");
    }
}

#[test]
fn images_agree_with_the_recorded_answers() {
    let text = std::fs::read_to_string(common::project(ANSWERS)).unwrap();
    let answer = |line: &str| {
        let (seed, generators) = line.split_once('\t').unwrap();
        Answer {
            seed: seed.parse().unwrap(),
            generators: generators.into(),
        }
    };
    let answers = text.lines().map(answer).collect_vec();
    assert!(answers.len() as u64 > RECORDED / 2);
    assert_agreement(&answers);
}

#[test]
#[ignore = "needs Singular"]
fn images_agree_with_singular() {
    let count = common::amount("IMP_CASES", 1_200);
    let first = common::amount("IMP_SEED", 0);
    let answers = (first..first + count)
        .filter_map(ask_singular)
        .collect_vec();
    println!("Singular answered {} of {count}", answers.len());
    assert!(answers.len() as u64 > count * 3 / 4);
    if std::env::var_os("IMP_RECORD").is_some() {
        let is_kept = |a: &&Answer| a.seed < RECORDED && a.generators.len() <= LONGEST_RECORDED;
        let line = |a: &Answer| format!("{}\t{}\n", a.seed, a.generators);
        let text: String = answers.iter().filter(is_kept).map(line).collect();
        std::fs::write(common::project(ANSWERS), text).unwrap();
    }
    assert_agreement(&answers);
}
