//! The everyday commands on large input, beside Macaulay2. `IMP_ONLY` keeps the lines of
//! `builtins.txt` whose names contain its text.

use crate::measure;

const CASES: &str = include_str!("builtins.txt");

struct Case {
    name: &'static str,
    preparation: &'static str,
    work: &'static str,
}

impl Case {
    /// None for a comment or an empty line.
    fn read(line: &'static str) -> Option<Self> {
        if line.starts_with("--") {
            return None;
        }
        let (name, code) = line.split_once(": ")?;
        let (preparation, work) = code.split_once(" >>> ")?;
        Some(Self {
            name,
            preparation,
            work,
        })
    }

    /// Both programs print the time of the work alone.
    fn script(&self) -> String {
        format!("{}\ntime ({})\n", self.preparation, self.work)
    }
}

pub fn run() {
    let wanted = std::env::var("IMP_ONLY").unwrap_or_default();
    measure::header(&["Work", "imp", "Macaulay2", "Ratio"]);
    for case in CASES.lines().filter_map(Case::read) {
        if !case.name.contains(&wanted) {
            continue;
        }
        let ours = measure::inner(measure::imp(&[], &case.script()), 1.0);
        let theirs = measure::inner(measure::macaulay2(&case.script()), 1.0);
        let ratio = ours.seconds / theirs.seconds;
        println!("| {} | {ours} | {theirs} | {ratio:.2} |", case.name);
    }
}
