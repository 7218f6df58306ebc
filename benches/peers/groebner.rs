//! Gröbner bases, resolutions, decompositions and Rees ideals, timed inside each program so that
//! start-up is left out.

use itertools::{Itertools, iproduct};

use crate::measure::{self, Measured, best, header, inner};

/// The prime of the problems over a finite field.
const PRIME: u32 = 32003;

/// The four forms of the paper's Examples 6.4 and 6.5.
const EXAMPLE_6_4: &str = "s^2*u*v, s^2*v^2+t^2*u^2, s*t*u^2, s^2*v^2+s*t*u*v+t^2*u*v";
const EXAMPLE_6_5: &str = "\
    s*v*(4/9*s*u+t*u+s*v+9/5*t*v) + t*u*(10*s*u+1/2*t*u+2/3*s*v+2/3*t*v), \
    s*v*(1/3*s*u+10/7*t*u+9/4*s*v+2/9*t*v) + t*u*(8/5*s*u+1/2*t*u+5/7*s*v+2/3*t*v), \
    s*v*(s*u+4/5*t*u+s*v+5/8*t*v) + t*u*(2*s*u+7/3*t*u+s*v+9/5*t*v), \
    s*v*(3/5*s*u+7/3*t*u+s*v+8*t*v) + t*u*(4/5*s*u+7/3*t*u+3/10*s*v+7/9*t*v)";

/// An ideal, in the notation that all three programs read.
struct System {
    name: String,
    characteristic: u32,
    variables: String,
    generators: String,
}

impl System {
    /// Over QQ, in x0, x1, ...
    fn new(name: String, variables: usize, generators: impl Iterator<Item = String>) -> Self {
        Self {
            name,
            characteristic: 0,
            variables: (0..variables).map(|i| format!("x{i}")).join(","),
            generators: generators.collect_vec().join(","),
        }
    }

    fn modular(self) -> Self {
        Self {
            characteristic: PRIME,
            ..self
        }
    }

    fn field(&self) -> String {
        match self.characteristic {
            0 => "QQ".into(),
            prime => format!("ZZ/{prime}"),
        }
    }

    fn cyclic(n: usize) -> Self {
        let run = |start: usize, length: usize| {
            let mut factors = (0..length).map(|k| format!("x{}", (start + k) % n));
            factors.join("*")
        };
        let sums = (1..n).map(|length| (0..n).map(|start| run(start, length)).join("+"));
        Self::new(format!("cyclic-{n}"), n, sums.chain([run(0, n) + "-1"]))
    }

    /// In n + 1 variables.
    fn katsura(n: i32) -> Self {
        let convolution = |m: i32| {
            let places = (-n..=n).filter(|l| (m - l).abs() <= n);
            let mut products = places.map(|l| format!("x{}*x{}", l.abs(), (m - l).abs()));
            format!("{}-x{m}", products.join("+"))
        };
        let total = (-n..=n).map(|l| format!("x{}", l.abs())).join("+") + "-1";
        let generators = (0..n).map(convolution).chain([total]);
        Self::new(format!("katsura-{n}"), n as usize + 1, generators)
    }

    /// The 2 x 2 minors of neighbouring rows and columns of a generic matrix.
    fn adjacent_minors(rows: usize, columns: usize) -> Self {
        let minors = iproduct!(1..rows, 1..columns).map(|(i, j)| {
            let last = i * columns + j;
            let above = last - columns;
            format!("x{}*x{last}-x{above}*x{}", above - 1, last - 1)
        });
        Self::new(
            format!("adjacent minors, {rows} x {columns}"),
            rows * columns,
            minors,
        )
    }

    /// The sums or the differences of the two diagonal products of each 2 x 2 block.
    fn of_blocks(name: &str, rows: usize, columns: usize, sign: char) -> Self {
        let pairs = |size: usize| (0..size).array_combinations::<2>().collect_vec();
        let entry = |i: usize, j: usize| format!("x{}", i * columns + j);
        let generators = iproduct!(pairs(rows), pairs(columns)).map(|([i, k], [j, l])| {
            let diagonal = format!("{}*{}", entry(i, j), entry(k, l));
            format!("{diagonal}{sign}{}*{}", entry(i, l), entry(k, j))
        });
        Self::new(
            format!("{name}, {rows} x {columns}"),
            rows * columns,
            generators,
        )
    }

    /// The 2 x 2 permanents of a generic square matrix.
    fn permanents(size: usize) -> Self {
        Self::of_blocks("permanents", size, size, '+')
    }

    /// The 2 x 2 minors of a generic matrix.
    fn minors(rows: usize, columns: usize) -> Self {
        Self::of_blocks("minors", rows, columns, '-')
    }

    /// Dense forms of one degree in x0 and x1, which parametrize a rational curve.
    fn binary_forms(count: usize, degree: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(0);
        let mut term = |k: usize| format!("{}*x0^{k}*x1^{}", rng.u32(1..10), degree - k);
        let forms = (0..count).map(|_| (0..=degree).map(&mut term).join("+"));
        Self::new(format!("{count} binary forms of degree {degree}"), 2, forms)
    }

    /// All monomials of one degree in three variables.
    fn veronese(degree: usize) -> Self {
        let monomials = ["x0", "x1", "x2"]
            .into_iter()
            .combinations_with_replacement(degree);
        let monomials = monomials.map(|factors| factors.join("*"));
        Self::new(format!("monomials of degree {degree}"), 3, monomials)
    }

    /// The ideal of the forms that parametrize a surface.
    fn forms(example: &str, forms: &str) -> Self {
        Self {
            name: format!("forms of {example}"),
            characteristic: 0,
            variables: "s,t,u,v".into(),
            generators: forms.into(),
        }
    }

    /// The partial derivatives of the equation of that surface.
    fn singular_locus(example: &str, forms: &str) -> Self {
        let script = format!(
            "R = P1xP1 QQ; H = implicitize {{{forms}}}; \
             print toString flatten entries jacobian ideal H"
        );
        let printed = measure::imp(&[], &script).text;
        Self {
            name: format!("singular locus of {example}"),
            characteristic: 0,
            variables: "X,Y,Z,W".into(),
            generators: printed.trim().trim_matches(['{', '}']).into(),
        }
    }
}

/// What to do with an ideal I. Each peer counts with the best of its ways.
struct Task {
    name: &'static str,
    /// The first is imp's too.
    in_macaulay2: &'static [&'static str],
    in_singular: &'static [&'static str],
}

const BASIS: Task = Task {
    name: "basis",
    in_macaulay2: &["gens gb I"],
    in_singular: &["ideal G = std(I);", "ideal G = modStd(I);"],
};

const MODULAR_BASIS: Task = Task {
    name: "basis",
    in_macaulay2: &["gens gb I", "groebnerBasis(I, Strategy => \"F4\")"],
    in_singular: &["ideal G = std(I);"],
};

const MINIMAL_PRIMES: Task = Task {
    name: "minimal primes",
    in_macaulay2: &["decompose I"],
    in_singular: &["list L = minAssGTZ(I);", "list L = minAssChar(I);"],
};

const PRIMARY_DECOMPOSITION: Task = Task {
    name: "primary decomposition",
    in_macaulay2: &["primaryDecomposition I"],
    in_singular: &["list L = primdecGTZ(I);", "list L = primdecSY(I);"],
};

const REES_IDEAL: Task = Task {
    name: "Rees ideal",
    in_macaulay2: &["reesIdeal I", "reesIdeal(I, I_0)"],
    in_singular: &["list L = ReesAlgebra(I);"],
};

const SINGULAR_LIBRARIES: &str = "LIB \"modstd.lib\"; LIB \"elim.lib\"; LIB \"primdec.lib\"; \
    LIB \"reesclos.lib\"; option(redSB);";

/// The text that prepares a task.
struct Setup {
    /// For imp too.
    in_macaulay2: String,
    in_singular: String,
}

impl Task {
    fn report_on(&self, system: &System) {
        let System {
            characteristic,
            variables,
            generators,
            ..
        } = system;
        let field = system.field();
        let setup = Setup {
            in_macaulay2: format!("R = {field}[{variables}]; I = ideal({generators});"),
            in_singular: format!(
                "ring r = {characteristic}, ({variables}), dp; ideal I = {generators};"
            ),
        };
        self.report(&format!("{} over {field}", system.name), &setup);
    }

    /// Prints one row of the table.
    fn report(&self, subject: &str, setup: &Setup) {
        let script = format!("{}\ntime ({});", setup.in_macaulay2, self.in_macaulay2[0]);
        let own = inner(measure::imp(&[], &script), 1.0);
        let singular = best(self.in_singular.iter().map(|code| setup.singular(code)));
        let macaulay2 = best(self.in_macaulay2.iter().map(|code| setup.macaulay2(code)));
        let cells = [own, singular, macaulay2].map(|run| format!("{run}, {:.0} MB", run.megabytes));
        println!("| {subject}: {} | {} |", self.name, cells.join(" | "));
    }
}

impl Setup {
    fn macaulay2(&self, code: &str) -> Measured {
        let timed = format!("print(\"used \" | toString first elapsedTiming({code}))");
        let script = format!("{}\n{timed}\n", self.in_macaulay2);
        inner(measure::macaulay2(&script), 1.0)
    }

    /// Its clock is set to count microseconds.
    fn singular(&self, code: &str) -> Measured {
        let timed = format!("int start = rtimer; {code} \"used\", rtimer - start;");
        let script = format!("{SINGULAR_LIBRARIES} {} {timed}", self.in_singular);
        inner(measure::singular(&script), 1e-6)
    }
}

/// Intersects, saturates and resolves random points of P1 x P1.
fn report_points(count: usize) {
    const RESOLUTION: Task = Task {
        name: "intersect, saturate, resolve",
        in_macaulay2: &["res saturate(intersect L, B)"],
        in_singular: &[
            "resolution F = mres(sat(intersect(L[1..size(L)]), B)[1], 0);",
            "resolution F = minres(res(sat(intersect(L[1..size(L)]), B)[1], 0));",
        ],
    };
    let mut rng = fastrand::Rng::with_seed(0);
    let mut point = || format!("ideal(s-{}*t, u-{}*v)", rng.u32(..PRIME), rng.u32(..PRIME));
    let points = (0..count).map(|_| point()).join(", ");
    let setup = Setup {
        in_macaulay2: format!(
            "R = ZZ/{PRIME}[s,t,u,v, Degrees => {{2:{{1,0}}, 2:{{0,1}}}}]; \
             B = ideal(s*u, s*v, t*u, t*v); L = {{{points}}};"
        ),
        in_singular: format!(
            "ring r = {PRIME}, (s,t,u,v), dp; ideal B = s*u, s*v, t*u, t*v; list L = {points};"
        ),
    };
    RESOLUTION.report(&format!("{count} points over ZZ/{PRIME}"), &setup);
}

/// Prints the table of bases, and then that of decompositions and Rees ideals.
pub fn run() {
    header(&["Problem", "imp", "Singular", "Macaulay2"]);
    MODULAR_BASIS.report_on(&System::cyclic(7).modular());
    MODULAR_BASIS.report_on(&System::katsura(9).modular());
    BASIS.report_on(&System::cyclic(6));
    BASIS.report_on(&System::katsura(7));
    report_points(20);

    println!();
    header(&["Problem", "imp", "Singular", "Macaulay2"]);
    for (example, forms) in [("6.4", EXAMPLE_6_4), ("6.5", EXAMPLE_6_5)] {
        let singular_locus = System::singular_locus(example, forms);
        MINIMAL_PRIMES.report_on(&singular_locus);
        PRIMARY_DECOMPOSITION.report_on(&singular_locus);
        PRIMARY_DECOMPOSITION.report_on(&System::forms(example, forms));
        REES_IDEAL.report_on(&System::forms(example, forms));
    }
    REES_IDEAL.report_on(&System::forms("6.5", EXAMPLE_6_5).modular());
    REES_IDEAL.report_on(&System::minors(2, 6));
    REES_IDEAL.report_on(&System::minors(3, 4));
    REES_IDEAL.report_on(&System::binary_forms(3, 10));
    REES_IDEAL.report_on(&System::veronese(5));
    MINIMAL_PRIMES.report_on(&System::cyclic(6));
    MINIMAL_PRIMES.report_on(&System::adjacent_minors(4, 4));
    PRIMARY_DECOMPOSITION.report_on(&System::permanents(3));
    PRIMARY_DECOMPOSITION.report_on(&System::adjacent_minors(3, 4).modular());
}
