//! Random parametrizations with functions, roots and constants, against elimination in Singular.
//!
//! `cargo test --release --test elimination -- --ignored` runs `IMP_CASES` of them (1,000) from
//! `IMP_SEED`. With `IMP_RECORD=1` it renews the short ones that run without Singular.

#[path = "../common/mod.rs"]
mod common;
mod kinds;

use std::process::Command;

use common::{project, run};
use fastrand::Rng;
use itertools::Itertools;
use kinds::{Block, KINDS, Kind};
use rayon::prelude::*;

const RECORDED: &str = "tests/elimination/recorded.tsv";
const RECORDED_PER_KIND: usize = 3;
/// Longer ideals would make the recorded file hard to read.
const LONGEST_RECORDED: usize = 400;
/// Singular gives up a case after so many seconds.
const PATIENCE: &str = "10";
const COORDINATES: [&str; 4] = ["x", "y", "z", "t"];

/// A parametrization with the ideal of its image.
struct Case {
    kind: String,
    /// The coefficient ring.
    field: String,
    functions: Vec<String>,
    ideal: String,
}

impl Case {
    fn line(&self) -> String {
        let functions = self.functions.join(", ");
        [&self.kind, &self.field, &functions, &self.ideal]
            .iter()
            .join("\t")
    }

    fn from_line(line: &str) -> Self {
        let (kind, field, functions, ideal) = line.split('\t').collect_tuple().unwrap();
        Self {
            kind: kind.into(),
            field: field.into(),
            functions: functions.split(", ").map(String::from).collect(),
            ideal: ideal.into(),
        }
    }

    /// What `imp` says if it disagrees.
    fn failure(&self) -> Option<String> {
        let Self { field, ideal, .. } = self;
        let script = format!(
            "R = {field}[u,v,w]; P = {{{}}}; S = {field}[{}]; I = ideal({ideal});
             assert(implicitIdeal(P, S) == I);
             if numgens I == 1 then assert(ideal implicitize(P, S) == I);",
            self.functions.join(", "),
            COORDINATES[..self.functions.len()].join(","),
        );
        let run = run(&["-e", &script], "");
        let message = run.err.lines().next().unwrap_or_default();
        (run.status != Some(0)).then(|| format!("{}\n  {message}", self.line()))
    }
}

/// A formula in both languages.
struct Formula {
    imp: String,
    singular: String,
}

/// A sum of terms with small coefficients, the first of which has the block `leading`.
fn random_sum(kind: &Kind, leading: Block, rng: &mut Rng) -> Formula {
    let mut sum = Formula {
        imp: String::new(),
        singular: String::new(),
    };
    // Distinct powers of 2 cannot cancel.
    let mut sizes = [1, 2, 4];
    rng.shuffle(&mut sizes);
    for (term, size) in sizes[..rng.usize(1..=kind.terms)].iter().enumerate() {
        let first = if term == 0 {
            leading
        } else {
            *rng.choice(kind.leading).unwrap()
        };
        let second = rng.choice(kind.others).unwrap();
        let sign = if rng.bool() { '+' } else { '-' };
        sum.imp += &format!("{sign}{size}*{}*{}", first.imp, second.imp);
        sum.singular += &format!("{sign}{size}*({})*({})", first.singular, second.singular);
    }
    let shift = format!("{:+}", rng.i32(-2..=2));
    sum.imp += &shift;
    sum.singular = format!("0{}{shift}", sum.singular);
    sum
}

/// A random case, unless Singular takes too long over it.
fn random_case(kind: &Kind, rng: &mut Rng) -> Option<Case> {
    let leading = kind.leading.iter().cycle().take(kind.coordinates);
    let sums = leading
        .map(|&block| random_sum(kind, block, rng))
        .collect_vec();
    let denominator = match rng.u8(..4) {
        0 => kind.leading[0],
        _ => Block {
            imp: "0",
            singular: "0",
        },
    };
    // Over ZZ/p the roots of 2 and 8, and phases, are not tied to each other as they are over QQ.
    let is_modular = rng.u8(..4) == 0 && !kind.relations.contains("r^2");
    let number = rng.u8(2..10).to_string();
    let with_number = |text: String| text.replace('#', &number);

    let functions = sums.iter().map(|sum| match denominator.imp {
        "0" => sum.imp.clone(),
        block => format!("({})/(3+{block})", sum.imp),
    });
    let divisor = match denominator.singular {
        "0" => "1".to_string(),
        block => format!("(3+{block})"),
    };
    let graph = sums.iter().zip(COORDINATES);
    let mut graph = graph.map(|(sum, name)| format!("{divisor}*{name}-({})", sum.singular));
    let equations = format!("{}, {}, {divisor}*k-1", graph.join(", "), kind.relations);
    let field = if is_modular { "ZZ/32003" } else { "QQ" };
    let has_constant = kind.name.ends_with("constant");
    Some(Case {
        kind: kind.name.into(),
        field: format!("{field}{}", if has_constant { "[a]" } else { "" }),
        functions: functions.map(with_number).collect(),
        ideal: eliminate(&with_number(equations), if is_modular { 32003 } else { 0 })?,
    })
}

/// Singular's generators of the equations in the coordinates and the constant alone.
fn eliminate(equations: &str, characteristic: u32) -> Option<String> {
    let script = format!(
        "ring R = {characteristic}, (k,q,r,c,s,C,S,e,f,u,v,w,x,y,z,t,a), dp; short = 0;
         ideal I = {equations}; print(string(eliminate(I, k*q*r*c*s*C*S*e*f*u*v*w))); quit;"
    );
    let arguments = [PATIENCE, "Singular", "-q", "--no-rc", "-c", &script];
    let output = Command::new("timeout").args(arguments).output().unwrap();
    let ideal = String::from_utf8(output.stdout).unwrap().trim().to_string();
    assert!(!ideal.contains('?'), "{script}\n{ideal}");
    (output.status.success() && !ideal.is_empty()).then_some(ideal)
}

fn assert_agreement(cases: &[Case]) {
    let failures: Vec<String> = cases.par_iter().filter_map(Case::failure).collect();
    assert!(
        failures.is_empty(),
        "{} differ:\n{}",
        failures.len(),
        failures.join("\n")
    );
}

fn setting(name: &str) -> Option<usize> {
    std::env::var(name).ok().map(|text| text.parse().unwrap())
}

#[test]
fn recorded_eliminations_agree() {
    let recorded = std::fs::read_to_string(project(RECORDED)).unwrap();
    let cases = recorded.lines().map(Case::from_line).collect_vec();
    assert_eq!(
        cases.iter().unique_by(|case| &case.kind).count(),
        KINDS.len()
    );
    assert_agreement(&cases);
}

#[test]
#[ignore = "needs Singular"]
fn random_eliminations_agree() {
    let count = setting("IMP_CASES").unwrap_or(1000);
    let first = setting("IMP_SEED").unwrap_or(0);
    let case =
        |seed: usize| random_case(&KINDS[seed % KINDS.len()], &mut Rng::with_seed(seed as u64));
    let cases: Vec<Case> = (first..first + count)
        .into_par_iter()
        .filter_map(case)
        .collect();
    println!("Singular finished {} of {count} cases", cases.len());
    assert!(10 * cases.len() >= 9 * count, "is Singular installed?");
    if setting("IMP_RECORD").is_some() {
        let mut lines = Vec::new();
        for kind in KINDS {
            let is_wanted =
                |case: &&Case| case.kind == kind.name && case.ideal.len() <= LONGEST_RECORDED;
            lines.extend(
                cases
                    .iter()
                    .filter(is_wanted)
                    .take(RECORDED_PER_KIND)
                    .map(Case::line),
            );
        }
        std::fs::write(project(RECORDED), lines.join("\n") + "\n").unwrap();
    }
    assert_agreement(&cases);
}
