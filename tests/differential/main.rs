//! Compares imp with Macaulay2 on random scripts.
//!
//! Each topic in `topics/` has templates, and a table of scripts with what Macaulay2 1.21 answered.
//! The comparisons that need Macaulay2 run on request, on all topics or on `IMP_TOPIC`:
//! `cargo test --release --test differential -- --ignored`.

#[path = "../common/mod.rs"]
mod common;
mod generator;
mod templates;

use std::collections::BTreeMap;

use common::{amount, macaulay2, run};
use itertools::Itertools;
use rayon::prelude::*;
use templates::{Template, Topic};

/// Brings results that are defined only up to a choice into one form.
const PRELUDE: &str = include_str!("prelude.imp");

const MACAULAY2_SETUP: &str = "printWidth = 0; needsPackage \"VirtualResolutions\"; \
    needsPackage \"EliminationMatrices\"; needsPackage \"Depth\";\n";

/// The scripts that one process of Macaulay2 runs.
const BATCH: usize = 100;

/// Bounds on what is recorded for a topic: how many cases, and the bytes of each.
const RECORDED_CASES: usize = 400;
const RECORDED_BYTES: usize = 2500;

/// A script with Macaulay2's answer.
struct Case {
    code: String,
    answer: String,
}

/// Prints `@k answer` for the k-th piece of code.
fn script<'a>(codes: impl Iterator<Item = &'a String>, before_each: &str) -> String {
    let mut script = PRELUDE.to_string();
    for (k, code) in codes.enumerate() {
        let answer = format!("try toString({code}) else \"error\"");
        script += &format!("{before_each}print(\"@{k} \" | ({answer}))\n");
    }
    script
}

fn answers(output: &str) -> BTreeMap<usize, String> {
    let numbered = output
        .lines()
        .filter_map(|line| line.strip_prefix('@')?.split_once(' '));
    numbered
        .map(|(k, answer)| (k.parse().unwrap(), answer.into()))
        .collect()
}

fn compare(cases: &[Case]) {
    let script = script(cases.iter().map(|case| &case.code), "");
    let own = answers(&run(&[], script).succeeded());
    let mut differences = 0;
    for (k, Case { code, answer }) in cases.iter().enumerate() {
        if own[&k] != *answer || own[&k] == "error" {
            println!("{code}\n  imp: {}\n  M2:  {answer}\n", own[&k]);
            differences += 1;
        }
    }
    assert!(
        differences == 0,
        "{differences} of {} cases differ",
        cases.len()
    );
}

/// The cases that Macaulay2 answers.
fn ask_macaulay2(codes: &[String]) -> Vec<Case> {
    let script = MACAULAY2_SETUP.to_string() + &script(codes.iter(), "alarm 20; ");
    let mut found = answers(&macaulay2(&script).out);
    let mut cases = Vec::new();
    for (k, code) in codes.iter().cloned().enumerate() {
        match found.remove(&k) {
            Some(answer) if answer != "error" => cases.push(Case { code, answer }),
            _ => println!("Macaulay2 failed or took 20 s: {code}"),
        }
    }
    cases
}

fn against_macaulay2(templates: &[Template], count: u64) -> Vec<Case> {
    let seeded = templates.iter().cycle().zip(amount("IMP_SEED", 0)..);
    let codes = seeded
        .take(count as usize)
        .map(|(template, seed)| template.filled(seed));
    let codes = codes.collect_vec();
    let cases: Vec<Case> = codes.par_chunks(BATCH).flat_map(ask_macaulay2).collect();
    println!("Macaulay2 answered {} of {count} cases", cases.len());
    assert!(cases.len() as u64 >= count - count / 50);
    compare(&cases);
    cases
}

/// With `IMP_RECORD` set, this also rewrites the recorded answers.
#[test]
#[ignore = "needs Macaulay2"]
fn random_scripts_agree_with_macaulay2() {
    for topic in Topic::chosen() {
        let templates = topic.templates();
        let count = amount("IMP_CASES", 32 * templates.len() as u64);
        let cases = against_macaulay2(&templates, count);
        if std::env::var_os("IMP_RECORD").is_some() {
            let lines = cases
                .iter()
                .map(|case| format!("{}\t{}\n", case.code, case.answer));
            let short = lines.filter(|line| line.len() < RECORDED_BYTES);
            std::fs::write(topic.answers_path(), short.take(RECORDED_CASES).join("")).unwrap();
        }
    }
}

#[test]
#[ignore = "needs Macaulay2 and 4ti2"]
fn regularity_of_points_agrees_with_virtual_resolutions() {
    let mut templates = Topic::named("core").templates();
    templates.retain(|template| template.rings == "p");
    against_macaulay2(&templates, 100);
}

fn recorded(topic: &Topic) -> Vec<Case> {
    let table = std::fs::read_to_string(topic.answers_path()).unwrap();
    let rows = table.lines().filter_map(|line| line.split_once('\t'));
    rows.map(|(code, answer)| Case {
        code: code.into(),
        answer: answer.into(),
    })
    .collect()
}

#[test]
fn recorded_answers_of_macaulay2_hold() {
    assert!(recorded(&Topic::named("core")).len() >= 300);
    Topic::chosen()
        .par_iter()
        .for_each(|topic| compare(&recorded(topic)));
}

#[test]
fn the_templates_cover_the_commands_that_macaulay2_has() {
    let text = PRELUDE.to_string() + &Topic::all().iter().map(Topic::text).join("\n");
    let used = text
        .split(|c: char| !c.is_alphanumeric() && c != '\'')
        .collect_vec();
    let commands = include_str!("commands.txt").split_whitespace();
    let missing = commands.filter(|command| !used.contains(command));
    assert_eq!(missing.collect_vec(), [""; 0]);
}
