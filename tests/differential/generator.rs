//! Seeded random numbers, polynomials, matrices and ideals, as text.

use fastrand::Rng;
use itertools::Itertools;

/// The exponents of a monomial.
type Monomial = Vec<i64>;

/// How many monomials are drawn in search of some of one degree.
const DRAWS: usize = 30;

#[derive(Clone, Copy)]
enum Entries {
    Any,
    Homogeneous,
}

pub struct Generator {
    rng: Rng,
    /// Of each variable.
    pub degrees: Vec<Vec<i64>>,
}

impl Generator {
    pub fn new(rng: Rng, degrees: Vec<Vec<i64>>) -> Self {
        Self { rng, degrees }
    }

    pub fn variables(&self) -> &'static [&'static str] {
        &["x", "y", "z", "w"][..self.degrees.len()]
    }

    /// The text for a placeholder.
    pub fn fill(&mut self, placeholder: char) -> String {
        match placeholder {
            'n' => self.rng.u8(1..=3).to_string(),
            'z' => format!("({})", self.rng.i64(-999..999)),
            'k' => format!("({})", self.nonzero(9)),
            'c' => format!("({})", self.unit()),
            'q' => format!("({}/{})", self.nonzero(99), self.rng.u8(1..50)),
            'L' => self.list(),
            'd' => self.degree(),
            'f' => self.polynomial(),
            'h' => self.form(),
            'I' => self.ideal(Self::form),
            'J' => self.ideal(Self::polynomial),
            'A' => self.matrix(2, 2, Entries::Any),
            'B' => self.matrix(2, 3, Entries::Any),
            'S' => self.matrix(5, 5, Entries::Any),
            'M' => self.matrix(2, 3, Entries::Homogeneous),
            'N' => self.matrix(2, 4, Entries::Homogeneous),
            'P' => self.points(),
            other => panic!("there is no placeholder ${other}"),
        }
    }

    fn nonzero(&mut self, bound: i64) -> i64 {
        let size = self.rng.i64(1..=bound);
        if self.rng.bool() { size } else { -size }
    }

    /// A unit in every field that is used.
    fn unit(&mut self) -> i64 {
        self.rng.choice([1, -1, 1, 5, -11, 13]).unwrap()
    }

    fn list(&mut self) -> String {
        let length = self.rng.usize(3..6);
        format!(
            "{{{}}}",
            (0..length).map(|_| self.rng.i64(-3..6)).join(", ")
        )
    }

    fn monomial(&mut self, total: usize) -> Monomial {
        let mut exponents = vec![0; self.degrees.len()];
        for _ in 0..total {
            exponents[self.rng.usize(..self.degrees.len())] += 1;
        }
        exponents
    }

    fn degree_of(&self, monomial: &[i64]) -> Vec<i64> {
        let mut sum = vec![0; self.degrees[0].len()];
        for (exponent, degree) in monomial.iter().zip(&self.degrees) {
            for (sum, entry) in sum.iter_mut().zip(degree) {
                *sum += exponent * entry;
            }
        }
        sum
    }

    /// The degree of some cubic monomial.
    fn degree(&mut self) -> String {
        let monomial = self.monomial(3);
        format!("{{{}}}", self.degree_of(&monomial).iter().join(", "))
    }

    fn sum(&mut self, monomials: Vec<Monomial>) -> String {
        let mut terms = Vec::new();
        for monomial in monomials.into_iter().unique() {
            let powers = self.variables().iter().zip(monomial);
            let product = powers.map(|(x, e)| format!("{x}^{e}")).join("*");
            terms.push(format!("({})*{product}", self.unit()));
        }
        format!("({})", terms.join(" + "))
    }

    fn polynomial(&mut self) -> String {
        let totals = [
            self.rng.usize(1..=3),
            self.rng.usize(..=2),
            self.rng.usize(..=2),
        ];
        let monomials = totals.map(|total| self.monomial(total));
        self.sum(monomials.into())
    }

    /// The model, and up to two more monomials of its degree.
    fn form_like(&mut self, model: &[i64]) -> String {
        let total = model.iter().sum::<i64>() as usize;
        let near_totals = (0..DRAWS).map(|k| (total + k % 3).max(2) - 1);
        let mut monomials = near_totals.map(|total| self.monomial(total)).collect_vec();
        monomials.retain(|other| self.degree_of(other) == self.degree_of(model));
        monomials.truncate(2);
        monomials.push(model.to_vec());
        self.sum(monomials)
    }

    fn form(&mut self) -> String {
        let total = self.rng.usize(2..=3);
        let model = self.monomial(total);
        self.form_like(&model)
    }

    fn ideal(&mut self, generator: fn(&mut Self) -> String) -> String {
        let count = self.rng.usize(2..=3);
        format!(
            "(ideal({}))",
            (0..count).map(|_| generator(self)).join(", ")
        )
    }

    fn matrix(&mut self, rows: usize, columns: usize, entries: Entries) -> String {
        let models = (0..columns).map(|j| self.monomial(1 + j % 2)).collect_vec();
        let mut lines = Vec::new();
        for _ in 0..rows {
            let mut row = models.iter().map(|model| match entries {
                Entries::Homogeneous => self.form_like(model),
                Entries::Any => self.polynomial(),
            });
            lines.push(format!("{{{}}}", row.join(", ")));
        }
        format!("(matrix{{{}}})", lines.join(", "))
    }

    /// General points, points on common rulings, or some that are not reduced.
    fn points(&mut self) -> String {
        let count = self.rng.usize(1..=5);
        let (range, fat_points) = match self.rng.usize(..3) {
            0 => (50, 0),
            1 => (3, 0),
            _ => (3, 2),
        };
        let mut ideals = Vec::new();
        for k in 0..count {
            let f = format!("(x - {}*y)", self.rng.i64(0..range));
            let g = format!("(z - {}*w)", self.rng.i64(0..range));
            let shape = if k < fat_points {
                self.rng.usize(1..4)
            } else {
                0
            };
            ideals.push(match shape {
                0 => format!("ideal({f}, {g})"),
                1 => format!("ideal({f}^2, {g})"),
                2 => format!("(ideal({f}, {g}))^2"),
                _ => format!("ideal({f}^2, {f}*{g}, {g}^2, {f}*w - y*{g})"),
            });
        }
        format!("saturate(intersect {{{}}}, B)", ideals.join(", "))
    }
}
