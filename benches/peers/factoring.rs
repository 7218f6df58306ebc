//! Factoring and gcds, timed inside each program so that start-up is left out.

use itertools::Itertools;

use crate::measure::{self, Measured, header, inner};

/// Work on polynomials that are written in the notation that all three programs read.
struct Problem {
    name: String,
    characteristic: u32,
    variables: &'static str,
    task: Task,
}

enum Task {
    Factor(String),
    Gcd(String, String),
}

fn factor(name: &str, characteristic: u32, variables: &'static str, f: impl ToString) -> Problem {
    Problem {
        name: format!("Factor {name}"),
        characteristic,
        variables,
        task: Task::Factor(f.to_string()),
    }
}

/// The gcd of two multiples of `common`.
fn gcd(name: &str, variables: &'static str, common: &str, cofactors: [&str; 2]) -> Problem {
    let [f, g] = cofactors.map(|cofactor| format!("({common})*({cofactor})"));
    Problem {
        name: format!("Gcd of {name}"),
        characteristic: 0,
        variables,
        task: Task::Gcd(f, g),
    }
}

fn product(factors: impl Iterator<Item = String>) -> String {
    factors.map(|factor| format!("({factor})")).join("*")
}

/// In x, with coefficients of two digits.
fn dense(degree: usize, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut terms = (0..=degree).map(|k| format!("{}*x^{k}", rng.u32(10..100)));
    terms.join("+")
}

/// The minimal polynomial of a sum of square roots, whose factors modulo every prime are linear or
/// quadratic.
fn swinnerton_dyer(primes: &[u32]) -> String {
    let script = format!(
        "R = QQ[x, y]; f = x; \
         for p in {{{}}} do (g = sub(f, x => x + y) % (y^2 - p); \
             f = g * sub(g, y => -y) % (y^2 - p)); \
         print toString f",
        primes.iter().join(",")
    );
    measure::imp(&[], &script).text.trim().into()
}

impl Problem {
    fn field(&self) -> String {
        match self.characteristic {
            0 => "QQ".into(),
            prime => format!("ZZ/{prime}"),
        }
    }

    /// The statements that prepare the task, and the expression to time, for imp and Macaulay2.
    fn script(&self) -> [String; 2] {
        let ring = format!("R = {}[{}];", self.field(), self.variables);
        match &self.task {
            Task::Factor(f) => [format!("{ring} F = {f};"), "factor F".into()],
            Task::Gcd(f, g) => [format!("{ring} F = {f}; G = {g};"), "gcd(F, G)".into()],
        }
    }

    /// With FLINT's type for one variable where there is only one.
    fn in_flint(&self) -> Measured {
        let variables = self.variables;
        let names = format!("'{variables}'.split(',')");
        let generators = match (variables, self.characteristic) {
            ("x", 0) => "[flint.fmpz_poly([0, 1])]".into(),
            ("x", p) => format!("[flint.nmod_poly([0, 1], {p})]"),
            (_, 0) => format!("flint.fmpz_mpoly_ctx.get({names}).gens()"),
            (_, p) => format!("flint.nmod_mpoly_ctx.get({names}, modulus={p}).gens()"),
        };
        let (setup, call) = match &self.task {
            Task::Factor(f) => (format!("F = {f}"), "F.factor()"),
            Task::Gcd(f, g) => (format!("F = {f}\nG = {g}"), "F.gcd(G)"),
        };
        let script = format!(
            "import flint, time\n{variables}, = {generators}\n{}\n\
             start = time.perf_counter()\n{call}\nprint('used', time.perf_counter() - start)",
            setup.replace('^', "**")
        );
        inner(measure::peer(&["python3"], &script), 1.0)
    }

    /// Prints one row of the table.
    fn report(&self) {
        let [setup, call] = self.script();
        let own = inner(measure::imp(&[], &format!("{setup}\ntime {call};")), 1.0);
        let timed = format!("print(\"used \" | toString first elapsedTiming({call}))");
        let macaulay2 = inner(measure::macaulay2(&format!("{setup}\n{timed}\n")), 1.0);
        let subject = format!("{} over {}", self.name, self.field());
        println!("| {subject} | {own} | {macaulay2} | {} |", self.in_flint());
    }
}

fn in_one_variable() -> Vec<Problem> {
    let linear = product((1..=200).map(|i| format!("x-{i}")));
    let long = product((0..4).map(|seed| dense(100, seed)));
    let roots = swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17]);
    vec![
        factor("x^1500 - 1", 0, "x", "x^1500-1"),
        factor("(x - 1) ... (x - 200)", 0, "x", linear),
        factor("four dense factors of degree 100", 0, "x", long),
        factor("Swinnerton-Dyer's of degree 128", 0, "x", roots),
        factor("x^1000 + x + 2", 32003, "x", "x^1000+x+2"),
        factor("x^3000 + x + 2", 32003, "x", "x^3000+x+2"),
        factor("x^3000 + x + 1", 2, "x", "x^3000+x+1"),
    ]
}

fn in_several_variables() -> Vec<Problem> {
    let curves = "((1+x+y)^30+x)*((1-x+2*y)^30+y+3)";
    let dense = "((1+x+y+z+t)^8+1)*((1+x+y+z+t)^8+2)";
    let planes = product((0..20).map(|i| format!("x+{i}*y+{}*z+{}", i * i + 1, i * i * i + 2)));
    let sparse = "(a^7*b+c^5*d^3*e+f^9*g+h^4*a+3)*(a^3*h^5+b^8*c+d*e^6*g+f^2-1)\
                  *(a*b*c*d+e^5*f^5+g^7*h+2)";
    let cofactors = ["(1-x+2*y+z)^12+x", "(3+x-y+z)^12+y"];
    vec![
        factor("two curves of degree 30", 32003, "x,y", curves),
        factor("two dense factors in 4 variables", 0, "x,y,z,t", dense),
        factor("20 planes", 0, "x,y,z", planes),
        factor(
            "three sparse factors in 8 variables",
            0,
            "a,b,c,d,e,f,g,h",
            sparse,
        ),
        gcd(
            "degree 12 in 3 variables",
            "x,y,z",
            "(1+x+y+z)^12+2",
            cofactors,
        ),
    ]
}

/// Prints the table.
pub fn run() {
    header(&["Problem", "imp", "Macaulay2", "FLINT"]);
    for problem in in_one_variable().iter().chain(&in_several_variables()) {
        problem.report();
    }
}
