//! Compares imp with Macaulay2 on random scripts. The comparisons that need Macaulay2 run on request:
//! `cargo test --release --test differential -- --ignored`.

#[path = "../common/mod.rs"]
mod common;
mod generator;

use std::collections::BTreeMap;

use common::{amount, macaulay2, project, run};
use generator::{PRELUDE, TEMPLATES, Template, case, templates};
use itertools::Itertools;
use rayon::prelude::*;

/// Each line is a script, a tab, and what Macaulay2 1.21 answered.
const RECORDED: &str = "tests/data/macaulay2-answers.tsv";

fn script(cases: &[String], before_each: &str) -> String {
    let line = |(k, case)| {
        format!("{before_each}print(\"@{k} \" | (try toString({case}) else \"error\"))\n")
    };
    PRELUDE.to_string() + &cases.iter().enumerate().map(line).join("")
}

fn answers(output: &str) -> BTreeMap<usize, String> {
    output
        .lines()
        .filter_map(|line| line.strip_prefix('@')?.split_once(' '))
        .map(|(k, answer)| (k.parse().unwrap(), answer.into()))
        .collect()
}

fn compare(cases: &[String], expected: &BTreeMap<usize, String>) {
    let own = answers(&run(&[], script(cases, "")).succeeded());
    let differences = (0..cases.len())
        .filter(|k| own.get(k) != expected.get(k) || own[k] == "error")
        .collect_vec();
    for k in &differences {
        println!(
            "{}\n  imp: {}\n  M2:  {}\n",
            cases[*k],
            own[k],
            expected.get(k).map_or("nothing", String::as_str)
        );
    }
    assert!(
        differences.is_empty(),
        "{} of {} cases differ",
        differences.len(),
        cases.len()
    );
}

fn against_macaulay2(templates: &[Template], count: u64) -> Vec<String> {
    let cases = templates
        .iter()
        .cycle()
        .zip(amount("IMP_SEED", 0)..)
        .take(count as usize)
        .map(|(template, seed)| case(template, seed))
        .collect_vec();
    let in_macaulay2 = |batch: &[String]| {
        let output = macaulay2(&format!(
            "printWidth = 0; needsPackage \"VirtualResolutions\";\n{}",
            script(batch, "alarm 20; ")
        ))
        .out;
        let found = answers(&output);
        (0..batch.len())
            .map(|k| found.get(&k).cloned().filter(|answer| answer != "error"))
            .collect_vec()
    };
    let all: Vec<Option<String>> = cases.par_chunks(100).flat_map(in_macaulay2).collect();
    let (cases, answered): (Vec<String>, Vec<String>) = cases
        .into_iter()
        .zip(all)
        .filter_map(|(case, answer)| {
            answer
                .is_none()
                .then(|| println!("Macaulay2 failed or took 20 s: {case}"));
            Some((case, answer?))
        })
        .unzip();
    println!("Macaulay2 answered {} of {count} cases", cases.len());
    assert!(cases.len() as u64 >= count - count / 50);
    let expected = answered.into_iter().enumerate().collect();
    compare(&cases, &expected);
    cases
        .iter()
        .zip(expected.values())
        .map(|(case, answer)| format!("{case}\t{answer}\n"))
        .collect()
}

/// With `IMP_RECORD` set, this also rewrites the recorded answers.
#[test]
#[ignore = "needs Macaulay2"]
fn random_scripts_agree_with_macaulay2() {
    let lines = against_macaulay2(&templates(), amount("IMP_CASES", 2048));
    if std::env::var_os("IMP_RECORD").is_some() {
        std::fs::write(
            project(RECORDED),
            lines
                .iter()
                .filter(|line| line.len() < 2500)
                .take(400)
                .join(""),
        )
        .unwrap();
    }
}

#[test]
#[ignore = "needs Macaulay2 and 4ti2"]
fn regularity_of_points_agrees_with_virtual_resolutions() {
    against_macaulay2(
        &templates()
            .into_iter()
            .filter(|template| template.rings == "p")
            .collect_vec(),
        100,
    );
}

#[test]
fn recorded_answers_of_macaulay2_hold() {
    let text = std::fs::read_to_string(project(RECORDED)).unwrap();
    let (cases, expected): (Vec<String>, Vec<String>) = text
        .lines()
        .filter_map(|line| line.split_once('\t'))
        .map(|(case, answer)| (case.into(), answer.into()))
        .unzip();
    assert!(cases.len() >= 300);
    compare(&cases, &expected.into_iter().enumerate().collect());
}

#[test]
fn the_templates_cover_the_commands_that_macaulay2_has() {
    let commands = "apply scan select table toList flatten join append sort reverse unique first last take drop sum product min max all any member \
        position positions subsets tally abs even odd binomial numerator denominator class print toString tex ring use gens vars numgens degree size \
        terms monomials coefficient coefficients exponents leadTerm leadCoefficient leadMonomial support diff sub substitute homogenize isHomogeneous \
        gcd lcm factor value resultant random map matrix entries transpose numRows numColumns numrows numcols submatrix id det rank inverse minors \
        exteriorPower genericMatrix jacobian source target degrees ideal gb quotient saturate intersect eliminate isSubset trim mingens syz ker image \
        coker module presentation prune ann fittingIdeal dim codim basis hilbertFunction hilbertSeries hilbertPolynomial res resolution betti length \
        pdim regularity HH chainComplex koszul eagonNorthcott isVirtual virtualOfPair multigradedRegularity";
    let text = format!("{PRELUDE}{TEMPLATES}");
    let used = text.split(|c: char| !c.is_alphanumeric()).collect_vec();
    assert_eq!(
        commands
            .split_whitespace()
            .filter(|command| !used.contains(command))
            .collect_vec(),
        [""; 0]
    );
}
