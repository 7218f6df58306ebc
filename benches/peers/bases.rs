//! Large reduced Gröbner bases beside msolve: the time and the peak memory of whole processes.
//!
//! `IMP_MSOLVE` is the path of msolve, if it is not on the search path.

use std::io::Write;

use itertools::Itertools;

use crate::measure::{self, Measured};

const THREADS: &str = "2";

/// msolve's exact and its probabilistic linear algebra.
const LINEAR_ALGEBRAS: [&str; 2] = ["2", "44"];

/// The cyclic roots, in the n variables of the list x.
const CYCLIC: &str = "append(\
    apply(1..n-1, k -> sum(n, i -> product(k, j -> x#((i + j) % n)))), product x - 1)";

/// Katsura's equations of index n - 1, in the same variables.
const KATSURA: &str = "append(\
    apply(n - 1, m -> sum(m-n+1..n-1, i -> x#(abs i) * x#(abs(m - i))) - x#m), \
    2 * sum x - x#0 - 1)";

struct Problem {
    name: &'static str,
    equations: &'static str,
    variables: usize,
    /// 0 for QQ.
    characteristic: u32,
}

const PROBLEMS: [Problem; 4] = [
    Problem {
        name: "cyclic-8 modulo 32003",
        equations: CYCLIC,
        variables: 8,
        characteristic: 32003,
    },
    Problem {
        name: "katsura-11 modulo 1073741827",
        equations: KATSURA,
        variables: 12,
        characteristic: 1073741827,
    },
    Problem {
        name: "cyclic-7 over QQ",
        equations: CYCLIC,
        variables: 7,
        characteristic: 0,
    },
    Problem {
        name: "katsura-9 over QQ",
        equations: KATSURA,
        variables: 10,
        characteristic: 0,
    },
];

impl Problem {
    fn names(&self) -> String {
        (0..self.variables).map(|i| format!("x{i}")).join(",")
    }

    /// Text that makes L the list of the equations.
    fn setup(&self) -> String {
        let field = match self.characteristic {
            0 => "QQ".into(),
            p => format!("ZZ/{p}"),
        };
        let ring = format!("{field}[{}]", self.names());
        format!("x = gens({ring}); n = #x; L = toList {};", self.equations)
    }

    /// The basis is made into a matrix of polynomials, whose size is printed.
    fn in_imp(&self) -> Measured {
        let script = format!("{} print numcols gens gb ideal L", self.setup());
        measure::imp(&["--threads", THREADS], &script)
    }

    /// The faster method, and the size of its basis.
    fn in_msolve(&self) -> (Measured, usize) {
        let printed = measure::imp(&[], &format!("{} print toString L", self.setup())).text;
        let equations = printed.trim().trim_matches(['{', '}']).replace(' ', "\n");
        let mut input = tempfile::NamedTempFile::new().unwrap();
        writeln!(
            input,
            "{}\n{}\n{equations}",
            self.names(),
            self.characteristic
        )
        .unwrap();
        let output = tempfile::NamedTempFile::new().unwrap();

        let program = std::env::var("IMP_MSOLVE").unwrap_or_else(|_| "msolve".into());
        let files = [&input, &output].map(|file| file.path().to_str().unwrap());
        let runs = LINEAR_ALGEBRAS.map(|method| {
            let command = [&program, "-g", "2", "-t", THREADS, "-l", method];
            measure::peer(
                &[&command[..], &["-f", files[0], "-o", files[1]]].concat(),
                "",
            )
        });
        // After the comments there is one element a line.
        let basis = std::fs::read_to_string(output.path()).unwrap();
        let is_element = |line: &&str| !line.starts_with('#') && !line.is_empty();
        (
            measure::best(runs),
            basis.lines().filter(is_element).count(),
        )
    }
}

/// Prints the table. The two programs must find bases of one size.
pub fn run() {
    measure::header(&["Reduced basis", "Elements", "imp", "msolve"]);
    for problem in PROBLEMS {
        let own = problem.in_imp();
        let size: usize = own.text.trim().parse().unwrap();
        let (msolve, its_size) = problem.in_msolve();
        assert!(msolve.is_capped || size == its_size, "{}", problem.name);
        let costs = [own, msolve].map(|run| format!("{run}, {:.0} MB", run.megabytes));
        println!("| {} | {size} | {} |", problem.name, costs.join(" | "));
    }
}
