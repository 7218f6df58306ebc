//! Templates of scripts that are valid in both imp and Macaulay2, and the rings that they run in.

use std::path::PathBuf;

use fastrand::Rng;
use itertools::Itertools;

use crate::common::{files, project};
use crate::generator::Generator;

const FOLDER: &str = "tests/differential/topics";

/// A file of templates.
pub struct Topic(PathBuf);

impl Topic {
    pub fn named(name: &str) -> Self {
        Self(project(&format!("{FOLDER}/{name}.txt")))
    }

    pub fn all() -> Vec<Self> {
        files(FOLDER, "txt").into_iter().map(Self).collect()
    }

    /// The one that `IMP_TOPIC` names, or else all.
    pub fn chosen() -> Vec<Self> {
        match std::env::var("IMP_TOPIC") {
            Ok(name) => vec![Self::named(&name)],
            Err(_) => Self::all(),
        }
    }

    pub fn text(&self) -> String {
        std::fs::read_to_string(&self.0).unwrap()
    }

    /// Each line there is a script, a tab, and Macaulay2's answer.
    pub fn answers_path(&self) -> PathBuf {
        self.0.with_extension("tsv")
    }

    pub fn templates(&self) -> Vec<Template> {
        let text = self.text();
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        let halves = lines.filter_map(|line| line.split_once(' '));
        halves
            .map(|(rings, code)| Template {
                rings: rings.into(),
                code: code.into(),
            })
            .collect()
    }
}

pub struct Template {
    /// One letter for each kind of ring that it runs in.
    pub rings: String,
    /// An expression with placeholders, each a dollar sign and a letter.
    pub code: String,
}

impl Template {
    /// One expression, which writes its ring down first.
    pub fn filled(&self, seed: u64) -> String {
        let mut rng = Rng::with_seed(seed);
        let kind = rng.choice(self.rings.chars().collect_vec()).unwrap();
        let field = rng.choice(fields(kind)).unwrap();
        let mut generator = Generator::new(rng, degrees(kind));
        let mut script = format!("R = {}; ", ring(kind, field, &generator));
        let mut characters = self.code.chars();
        while let Some(character) = characters.next() {
            match character {
                '$' => script += &generator.fill(characters.next().unwrap()),
                _ => script.push(character),
            }
        }
        script
    }
}

/// Sets of points need a large field.
fn fields(kind: char) -> &'static [&'static str] {
    match kind {
        'p' => &["ZZ/32003", "QQ"],
        _ => &["QQ", "QQ", "ZZ/32003", "ZZ/2", "ZZ/3", "ZZ/7"],
    }
}

fn degrees(kind: char) -> Vec<Vec<i64>> {
    match kind {
        'w' => vec![vec![1], vec![2], vec![1]],
        'z' => vec![vec![1], vec![1], vec![0]],
        'b' | 'p' => vec![vec![1, 0], vec![1, 0], vec![0, 1], vec![0, 1]],
        't' => vec![vec![1, 0], vec![1, 0], vec![0, 1]],
        _ => vec![vec![1]; 3],
    }
}

fn ring(kind: char, field: &str, generator: &Generator) -> String {
    let variables = generator.variables().join(", ");
    let braced = |degree: &Vec<i64>| format!("{{{}}}", degree.iter().join(","));
    let degrees = generator.degrees.iter().map(braced).join(",");
    let graded = format!("{field}[{variables}, Degrees => {{{degrees}}}]");
    match kind {
        'l' => format!("{field}[x, y, z, MonomialOrder => Lex]"),
        'e' => format!("{field}[x, y, z, MonomialOrder => Eliminate 1]"),
        't' => format!("{field}[z][x, y]; z = z_R"),
        'q' => format!("{field}[x, y, z]; R = R / ideal(x*y - z^2)"),
        'p' => format!("{graded}; B = intersect(ideal(x, y), ideal(z, w))"),
        _ => graded,
    }
}
