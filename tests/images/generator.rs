//! Random images, each as a call of imp and as an elimination in Singular.

use fastrand::Rng;
use itertools::Itertools;

/// One problem. Its answer is an ideal in the coordinates and the constants.
pub struct Case {
    pub characteristic: u32,
    pub parameters: Vec<&'static str>,
    pub constants: Vec<&'static str>,
    /// Between the parameters.
    pub relations: Vec<String>,
    pub functions: Vec<Function>,
    /// Statements of imp that leave the ideal in `I`, given the ring `S` of the answer.
    pub script: String,
}

pub struct Function {
    pub numerator: String,
    pub denominator: String,
}

const COORDINATES: [&str; 5] = ["x", "y", "z", "w", "q"];
const PARAMETERS: [&str; 4] = ["s", "t", "u", "v"];

/// The size of a random polynomial.
#[derive(Clone, Copy)]
struct Shape {
    terms: usize,
    degree: usize,
}

fn polynomial(variables: &[&str], shape: Shape, rng: &mut Rng) -> String {
    let term = |_| {
        let mut factors = vec![format!(
            "({})",
            rng.choice([-3, -2, -1, 1, 1, 2, 5]).unwrap()
        )];
        for _ in 0..rng.usize(0..=shape.degree).max(rng.usize(0..=shape.degree)) {
            factors.push(variables[rng.usize(..variables.len())].into());
        }
        factors.join("*")
    };
    (0..shape.terms).map(term).join("+")
}

/// A polynomial that is nonzero in every characteristic.
fn denominator(variables: &[&str], rng: &mut Rng) -> String {
    let variable = variables[rng.usize(..variables.len())];
    let rest = polynomial(
        variables,
        Shape {
            terms: 2,
            degree: 1,
        },
        rng,
    );
    format!("{variable}^2+{rest}")
}

/// The Bernstein polynomial with these exponents of these barycentric coordinates.
fn bernstein(coordinates: &[&str], exponents: &[usize]) -> String {
    let factorial = |n: usize| (1..=n).product::<usize>();
    let below: usize = exponents.iter().map(|&e| factorial(e)).product();
    let multinomial = factorial(exponents.iter().sum()) / below;
    let mut powers = coordinates
        .iter()
        .zip(exponents)
        .map(|(c, e)| format!("({c})^{e}"));
    format!("{multinomial}*{}", powers.join("*"))
}

fn braces(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    format!("{{{}}}", items.into_iter().join(","))
}

impl Case {
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let characteristic = rng.choice([0, 0, 0, 0, 2, 3, 101, 32003]).unwrap();
        let blank = |parameters: usize| Self {
            characteristic,
            parameters: PARAMETERS[..parameters].to_vec(),
            constants: Vec::new(),
            relations: Vec::new(),
            functions: Vec::new(),
            script: String::new(),
        };
        let shape = |terms, degree| Shape { terms, degree };
        match seed % 12 {
            0 => blank(3).polynomial(4, shape(2, 2), rng).listed(rng),
            1 => blank(4).polynomial(5, shape(2, 2), rng).listed(rng),
            2 => blank(3).rational(4, shape(2, 1), rng).listed(rng),
            3 => blank(2).polynomial(3, shape(2, 4), rng).listed(rng),
            4 => blank(1)
                .with_constants(2)
                .rational(2, shape(3, 3), rng)
                .listed(rng),
            5 => blank(2)
                .with_constants(1)
                .polynomial(3, shape(3, 2), rng)
                .listed(rng),
            6 => blank(1).rational(3, shape(2, 3), rng).listed(rng),
            7 => blank(2).polynomial(4, shape(2, 2), rng).listed(rng),
            8 => blank(2)
                .on_a_quadric(rng)
                .polynomial(rng.usize(2..=3), shape(2, 2), rng)
                .listed(rng),
            9 => blank(3)
                .on_a_quadric(rng)
                .polynomial(3, shape(2, 2), rng)
                .listed(rng),
            10 => blank(1).bezier_curve(rng),
            _ => blank(2).bezier_triangle(rng),
        }
    }

    pub fn coordinates(&self) -> &'static [&'static str] {
        &COORDINATES[..self.functions.len()]
    }

    fn variables(&self) -> Vec<&'static str> {
        [&self.parameters[..], &self.constants].concat()
    }

    fn with_constants(mut self, count: usize) -> Self {
        self.constants = ["a", "b"][..count].to_vec();
        self
    }

    /// The relation is irreducible, since its first variable occurs in one linear term only.
    /// Half of the time it is a circle or a sphere instead.
    fn on_a_quadric(mut self, rng: &mut Rng) -> Self {
        let (first, others) = self.parameters.split_first().unwrap();
        let squares = others.iter().map(|v| format!("{v}^2")).join("+");
        self.relations
            .push(if rng.bool() && self.characteristic != 2 {
                format!("{first}^2+{squares}-1")
            } else {
                format!("{first}*{}+{squares}-1", others[0])
            });
        self
    }

    fn polynomial(mut self, count: usize, shape: Shape, rng: &mut Rng) -> Self {
        for _ in 0..count {
            self.functions.push(Function {
                numerator: polynomial(&self.variables(), shape, rng),
                denominator: "1".into(),
            });
        }
        self
    }

    /// Some functions share a denominator, and the first may have one of its own.
    fn rational(mut self, count: usize, shape: Shape, rng: &mut Rng) -> Self {
        self = self.polynomial(count, shape, rng);
        let shared = denominator(&self.variables(), rng);
        for function in &mut self.functions {
            if rng.bool() {
                function.denominator = shared.clone();
            }
        }
        if rng.bool() {
            self.functions[0].denominator = denominator(&self.parameters, rng);
        }
        self
    }

    fn field(&self) -> String {
        match self.characteristic {
            0 => "QQ".into(),
            p => format!("(ZZ/{p})"),
        }
    }

    /// The ring of the answer, in imp: a tower for a Bézier curve, whose control points need not
    /// show the constant, and otherwise flat.
    pub fn target(&self) -> String {
        if self.script.contains("bezier") && !self.constants.is_empty() {
            return format!("QQ[a][{}]", self.coordinates().join(","));
        }
        let variables = [self.coordinates(), &self.constants].concat().join(",");
        format!("{}[{variables}]", self.field())
    }

    /// A list of functions, with its constants in a tower or beside named parameters.
    fn listed(mut self, rng: &mut Rng) -> Self {
        let parameters = self.parameters.join(",");
        let mut options = String::new();
        let mut ring = if self.constants.is_empty() || rng.bool() {
            options += &format!(", Parameters => {{{parameters}}}");
            format!("{}[{}]", self.field(), self.variables().join(","))
        } else {
            // Functions in the constants alone would have no parameters to tell them from.
            self.functions[0].numerator += &format!("+7*{}^2", self.parameters[0]);
            format!(
                "{}[{}][{parameters}]",
                self.field(),
                self.constants.join(",")
            )
        };
        if !self.relations.is_empty() {
            ring = format!("{ring}; R = R/ideal({})", self.relations.join(","));
        }
        options += rng
            .choice([
                "",
                "",
                ", Certify => true",
                ", Strategy => SparseInterpolation",
            ])
            .unwrap();
        let spell = |f: &Function| match f.denominator.as_str() {
            "1" => format!("0_R+{}", f.numerator),
            denominator => format!("({})/({denominator})", f.numerator),
        };
        let functions = braces(self.functions.iter().map(spell));
        self.script = format!("R = {ring}; I = implicitIdeal({functions}, S{options});");
        self
    }

    /// Sets the functions from random control points, and returns those and their weights.
    fn blend(&mut self, basis: &[String], dimension: usize, rng: &mut Rng) -> [Vec<String>; 2] {
        self.characteristic = 0;
        let coordinate = |rng: &mut Rng| match self.constants.first() {
            Some(constant) if rng.u8(..4) == 0 => constant.to_string(),
            _ => rng.i32(-2..=3).to_string(),
        };
        let point = |_| (0..dimension).map(|_| coordinate(rng)).collect_vec();
        let points = basis.iter().map(point).collect_vec();
        let heaviest = rng.u32(1..=2);
        let weights = basis.iter().map(|_| rng.u32(1..=heaviest)).collect_vec();
        let weighted = weights.iter().zip(basis).map(|(w, b)| format!("{w}*{b}"));
        let weighted = weighted.collect_vec();
        for k in 0..dimension {
            let mut terms = points
                .iter()
                .zip(&weighted)
                .map(|(p, b)| format!("({})*{b}", p[k]));
            self.functions.push(Function {
                numerator: terms.join("+"),
                denominator: weighted.join("+"),
            });
        }
        let weights = weights.iter().map(u32::to_string).collect();
        [points.iter().map(braces).collect(), weights]
    }

    fn bezier_curve(mut self, rng: &mut Rng) -> Self {
        self = self.with_constants(1);
        let degree = rng.usize(1..=3);
        let basis = (0..=degree).map(|i| bernstein(&["1-s", "s"], &[degree - i, i]));
        let [points, weights] = self
            .blend(&basis.collect_vec(), rng.usize(2..=3), rng)
            .map(braces);
        self.script = format!("QQ[a]; I = implicitIdeal(bezier({points}, {weights}), S);");
        self
    }

    fn bezier_triangle(mut self, rng: &mut Rng) -> Self {
        let exponents = [
            [2, 0, 0],
            [1, 0, 1],
            [0, 0, 2],
            [1, 1, 0],
            [0, 1, 1],
            [0, 2, 0],
        ];
        let basis = exponents.map(|e| bernstein(&["1-s-t", "s", "t"], &e));
        let in_rows =
            |items: Vec<String>| braces([0..3, 3..5, 5..6].map(|row| braces(&items[row])));
        let [points, weights] = self.blend(&basis, 3, rng).map(in_rows);
        self.script = format!("I = implicitIdeal(bezier({points}, {weights}), S);");
        self
    }

    /// Prints the generators on one line.
    pub fn in_singular(&self) -> String {
        let kept = [self.coordinates(), &self.constants].concat().join(",");
        let parameters = self.parameters.join(",");
        let denominators = self
            .functions
            .iter()
            .map(|f| format!("({})", f.denominator));
        let mut equations = self.relations.clone();
        equations.push(format!("h*{}-1", denominators.unique().join("*")));
        for (f, coordinate) in self.functions.iter().zip(self.coordinates()) {
            equations.push(format!("{}-{coordinate}*({})", f.numerator, f.denominator));
        }
        format!(
            "ring r = {}, (h,{parameters},{kept}), dp; short = 0; \
             ideal graph = {}; string(eliminate(graph, h*{}));",
            self.characteristic,
            equations.join(","),
            self.parameters.join("*")
        )
    }
}
