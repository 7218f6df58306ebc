//! Seeded random scripts that are valid in both imp and Macaulay2.

use fastrand::Rng;
use itertools::Itertools;

pub const TEMPLATES: &str = include_str!("templates.txt");

/// Brings results that are defined only up to a choice into one form.
pub const PRELUDE: &str = "canon = I -> flatten entries gens gb I;
monic = f -> if f == 0 then f else (1 / leadCoefficient f) * f;
factors = f -> sort apply(select(toList factor f, p -> #support(p#0) > 0), p -> toString {monic(p#0), p#1});
shifts = C -> apply(1 + max({0} | select(toList(0..8), i -> rank C_i > 0)), i -> sort degrees C_i);
";

struct Generator {
    rng: Rng,
    variables: Vec<&'static str>,
    degrees: Vec<Vec<i64>>,
}

impl Generator {
    fn nonzero(&mut self, bound: i64) -> i64 {
        self.rng.i64(1..=bound) * if self.rng.bool() { 1 } else { -1 }
    }

    /// A unit in every field that is used.
    fn unit(&mut self) -> i64 {
        self.rng.choice([1, -1, 1, 5, -11, 13]).unwrap()
    }

    fn exponents(&mut self, total: usize) -> Vec<i64> {
        let mut exponents = vec![0; self.variables.len()];
        (0..total).for_each(|_| exponents[self.rng.usize(..self.variables.len())] += 1);
        exponents
    }

    fn degree_of(&self, exponents: &[i64]) -> Vec<i64> {
        (0..self.degrees[0].len())
            .map(|k| {
                exponents
                    .iter()
                    .zip(&self.degrees)
                    .map(|(e, d)| e * d[k])
                    .sum()
            })
            .collect()
    }

    fn sum(&mut self, monomials: Vec<Vec<i64>>) -> String {
        let mut term = |exponents: Vec<i64>| {
            format!(
                "({})*{}",
                self.unit(),
                self.variables
                    .iter()
                    .zip(exponents)
                    .map(|(x, e)| format!("{x}^{e}"))
                    .join("*")
            )
        };
        format!(
            "({})",
            monomials.into_iter().unique().map(&mut term).join(" + ")
        )
    }

    fn polynomial(&mut self) -> String {
        let totals = [
            self.rng.usize(1..=3),
            self.rng.usize(..=2),
            self.rng.usize(..=2),
        ];
        let monomials = totals.map(|total| self.exponents(total));
        self.sum(monomials.into())
    }

    fn form_like(&mut self, model: &[i64]) -> String {
        let total = model.iter().sum::<i64>() as usize;
        let others = (0..30)
            .map(|k| self.exponents((total + k % 3).max(2) - 1))
            .collect_vec();
        let fitting = others
            .into_iter()
            .filter(|other| self.degree_of(other) == self.degree_of(model))
            .take(2)
            .chain([model.to_vec()])
            .collect();
        self.sum(fitting)
    }

    fn form(&mut self) -> String {
        let total = self.rng.usize(2..=3);
        let model = self.exponents(total);
        self.form_like(&model)
    }

    fn matrix(&mut self, rows: usize, columns: usize, homogeneous: bool) -> String {
        let models = (0..columns)
            .map(|j| self.exponents(1 + j % 2))
            .collect_vec();
        let mut entry = |model: &Vec<i64>| {
            if homogeneous {
                self.form_like(model)
            } else {
                self.polynomial()
            }
        };
        format!(
            "(matrix{{{}}})",
            (0..rows)
                .map(|_| format!("{{{}}}", models.iter().map(&mut entry).join(", ")))
                .join(", ")
        )
    }

    /// General points, points on common rulings, or some that are not reduced.
    fn points(&mut self) -> String {
        let (count, kind) = (self.rng.usize(1..=5), self.rng.usize(..3));
        let range = if kind == 0 { 50 } else { 3 };
        let point = |k: usize| {
            let [a, b] = [(); 2].map(|()| self.rng.i64(0..range));
            let (f, g) = (format!("(x - {a}*y)"), format!("(z - {b}*w)"));
            match if kind == 2 && k < 2 {
                self.rng.usize(1..4)
            } else {
                0
            } {
                0 => format!("ideal({f}, {g})"),
                1 => format!("ideal({f}^2, {g})"),
                2 => format!("(ideal({f}, {g}))^2"),
                _ => format!("ideal({f}^2, {f}*{g}, {g}^2, {f}*w - y*{g})"),
            }
        };
        format!(
            "saturate(intersect {{{}}}, B)",
            (0..count).map(point).join(", ")
        )
    }

    fn fill(&mut self, placeholder: char) -> String {
        match placeholder {
            'n' => self.rng.u8(1..=3).to_string(),
            'z' => format!("({})", self.rng.i64(-999..999)),
            'k' => format!("({})", self.nonzero(9)),
            'c' => format!("({})", self.unit()),
            'q' => format!("({}/{})", self.nonzero(99), self.rng.u8(1..50)),
            'L' => format!(
                "{{{}}}",
                (0..self.rng.usize(3..6))
                    .map(|_| self.rng.i64(-3..6))
                    .join(", ")
            ),
            'd' => {
                let exponents = self.exponents(3);
                format!("{{{}}}", self.degree_of(&exponents).iter().join(", "))
            }
            'f' => self.polynomial(),
            'h' => self.form(),
            'I' => format!(
                "(ideal({}))",
                (0..self.rng.usize(2..=3)).map(|_| self.form()).join(", ")
            ),
            'J' => format!(
                "(ideal({}))",
                (0..self.rng.usize(2..=3))
                    .map(|_| self.polynomial())
                    .join(", ")
            ),
            'A' => self.matrix(2, 2, false),
            'B' => self.matrix(2, 3, false),
            'S' => self.matrix(5, 5, false),
            'M' => self.matrix(2, 3, true),
            'N' => self.matrix(2, 4, true),
            'P' => self.points(),
            other => panic!("there is no placeholder ${other}"),
        }
    }
}

pub struct Template {
    pub rings: &'static str,
    pub code: &'static str,
}

pub fn templates() -> Vec<Template> {
    TEMPLATES
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(' '))
        .map(|(rings, code)| Template { rings, code })
        .collect()
}

/// One expression, which writes its ring down first.
pub fn case(template: &Template, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let kind = rng.choice(template.rings.chars().collect_vec()).unwrap();
    let field = rng
        .choice(if kind == 'p' {
            &["ZZ/32003", "QQ"][..]
        } else {
            &["QQ", "QQ", "ZZ/32003", "ZZ/2", "ZZ/3", "ZZ/7"]
        })
        .unwrap();
    let degrees = match kind {
        'w' => vec![vec![1], vec![2], vec![1]],
        'z' => vec![vec![1], vec![1], vec![0]],
        'b' | 'p' => vec![vec![1, 0], vec![1, 0], vec![0, 1], vec![0, 1]],
        't' => vec![vec![1, 0], vec![1, 0], vec![0, 1]],
        _ => vec![vec![1]; 3],
    };
    let variables = ["x", "y", "z", "w"][..degrees.len()].to_vec();
    let graded = format!(
        "{field}[{}, Degrees => {{{}}}]",
        variables.join(", "),
        degrees
            .iter()
            .map(|d| format!("{{{}}}", d.iter().join(",")))
            .join(",")
    );
    let ring = match kind {
        'l' => format!("{field}[x, y, z, MonomialOrder => Lex]"),
        'e' => format!("{field}[x, y, z, MonomialOrder => Eliminate 1]"),
        't' => format!("{field}[z][x, y]; z = z_R"),
        'q' => format!("{field}[x, y, z]; R = R / ideal(x*y - z^2)"),
        'p' => format!("{graded}; B = intersect(ideal(x, y), ideal(z, w))"),
        _ => graded,
    };
    let (mut generator, mut pieces) = (
        Generator {
            rng,
            variables,
            degrees,
        },
        template.code.split('$'),
    );
    let code: String = pieces
        .next()
        .map(String::from)
        .into_iter()
        .chain(pieces.map(|piece| generator.fill(piece.chars().next().unwrap()) + &piece[1..]))
        .collect();
    format!("R = {ring}; {code}")
}
