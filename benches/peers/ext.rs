//! All the modules Ext^i(R/I, R) with minimal presentations, from the generators of I.

use itertools::Itertools;

use crate::measure::{self, Measured};

struct Problem {
    name: String,
    /// 0 for QQ.
    characteristic: u32,
    variables: &'static str,
    /// Text that imp reads as an ideal. The peers get its generators, written out.
    ideal: String,
}

/// The ideal of the singular locus of the image of four forms on P1 x P1.
fn singular_locus(forms: &str) -> String {
    format!("(S := ring X; P1xP1 QQ; H := sub(implicitize {{{forms}}}, S); ideal jacobian ideal H)")
}

/// The ideal of the graph of four forms on P1 x P1, with each coordinate of degree 1.
fn graph(forms: &str) -> String {
    format!("saturate(minors(2, matrix{{{{X, Y, Z, W}}, {{{forms}}}}}), ideal({forms}))")
}

/// Examples 6.3 and 6.4 of the paper.
const SURFACE_6_3: &str = "s^2*v, s*t*v, s*t*u, t^2*u";
const SURFACE_6_4: &str = "s^2*u*v, s^2*v^2 + t^2*u^2, s*t*u^2, s*t*u*v + s^2*v^2 + t^2*u*v";

/// Ideals over QQ from the paper's surfaces.
fn from_surfaces() -> Vec<Problem> {
    let mut problems = Vec::new();
    for (example, forms) in [("6.3", SURFACE_6_3), ("6.4", SURFACE_6_4)] {
        let loci = [
            ("singular locus", "X,Y,Z,W", singular_locus(forms)),
            ("graph", "s,t,u,v,X,Y,Z,W", graph(forms)),
        ];
        for (locus, variables, ideal) in loci {
            problems.push(Problem {
                name: format!("{locus}, Example {example}"),
                characteristic: 0,
                variables,
                ideal,
            });
        }
    }
    problems
}

/// The name, the variables and the ideal of problems that are taken modulo 32003.
const STANDARD: [[&str; 3]; 6] = [
    [
        "2-minors of 3 x 4",
        "a,b,c,d,e,f,g,h,i,j,k,l",
        "minors(2, genericMatrix(R, 3, 4))",
    ],
    [
        "3-minors of 3 x 5",
        "a,b,c,d,e,f,g,h,i,j,k,l,m,o,p",
        "minors(3, genericMatrix(R, 3, 5))",
    ],
    [
        "2-permanents of 3 x 3",
        "a,b,c,d,e,f,g,h,i",
        "permanents(2, genericMatrix(R, 3, 3))",
    ],
    [
        "Pfaffians, squared",
        "a,b,c,d,e,f,g,h,i,j",
        "(pfaffians(4, genericSkewMatrix(R, 5)))^2",
    ],
    [
        "commuting 2 x 2, squared",
        "a,b,c,d,e,f,g,h",
        "(M := genericMatrix(R, a, 2, 2); N := genericMatrix(R, e, 2, 2); (ideal(M*N - N*M))^2)",
    ],
    [
        "monomial curve in P5",
        "a,b,c,d,e,f",
        "monomialCurveIdeal(R, {1, 4, 9, 11, 15})",
    ],
];

fn problems() -> impl Iterator<Item = Problem> {
    let standard = STANDARD.map(|[name, variables, ideal]| Problem {
        name: name.into(),
        characteristic: 32003,
        variables,
        ideal: ideal.into(),
    });
    from_surfaces().into_iter().chain(standard)
}

impl Problem {
    fn ring(&self) -> String {
        match self.characteristic {
            0 => format!("R = QQ[{}];", self.variables),
            p => format!("R = ZZ/{p}[{}];", self.variables),
        }
    }

    fn last_index(&self) -> usize {
        self.variables.split(',').count()
    }

    fn generators(&self) -> String {
        let script = format!("{} print toString (trim({}))_*", self.ring(), self.ideal);
        let printed = measure::imp(&[], &script).text;
        printed.trim().trim_matches(['{', '}']).into()
    }

    /// For imp and for Macaulay2. It prints the numbers of generators.
    fn script(&self, generators: &str) -> String {
        format!(
            "{} M = R^1 / ideal({generators});\n\
             time E = apply({} + 1, n -> Ext^n(M, R));\n\
             print(\"ranks \" | toString(E / numgens))\n",
            self.ring(),
            self.last_index()
        )
    }

    fn in_singular(&self, generators: &str) -> String {
        format!(
            "LIB \"homolog.lib\"; ring R = {}, ({}), dp; ideal I = {generators};\n\
             int start = rtimer; list E = Ext_R(0..{}, I); int N;\n\
             for (N = 1; N <= size(E); N++) {{ E[N] = prune(E[N]); }}\n\
             print(\"used \" + string(rtimer - start)); quit;",
            self.characteristic,
            self.variables,
            self.last_index()
        )
    }
}

fn ranks(run: &Measured) -> Option<&str> {
    run.text
        .lines()
        .find_map(|line| line.strip_prefix("ranks "))
}

/// Prints the table. imp and Macaulay2 must find the same numbers of generators.
pub fn run() {
    measure::header(&[
        "Ideal",
        "Generators of Ext^i",
        "imp",
        "Macaulay2",
        "Singular",
    ]);
    for problem in problems() {
        let generators = problem.generators();
        let script = problem.script(&generators);
        let own = measure::imp(&[], &script);
        let macaulay2 = measure::inner(measure::macaulay2(&script), 1.0);
        let singular = measure::inner(measure::singular(&problem.in_singular(&generators)), 1e-6);
        assert!(
            macaulay2.is_capped || ranks(&own) == ranks(&macaulay2),
            "{}",
            problem.name
        );
        let ranks = ranks(&own).unwrap_or_default().to_string();
        let times = [measure::inner(own, 1.0), macaulay2, singular];
        println!(
            "| {} | {ranks} | {} |",
            problem.name,
            times.iter().join(" | ")
        );
    }
}
