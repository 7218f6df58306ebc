//! All the modules Ext^i(R/I, R) with minimal presentations, from the generators of I.

use itertools::Itertools;

use crate::measure::{self, Measured};

struct Problem {
    name: &'static str,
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

fn problems() -> Vec<Problem> {
    let problem = |name, characteristic, variables, ideal: &str| Problem {
        name,
        characteristic,
        variables,
        ideal: ideal.into(),
    };
    let space = "X,Y,Z,W";
    let product = "s,t,u,v,X,Y,Z,W";
    let twelve = "a,b,c,d,e,f,g,h,i,j,k,l";
    let fifteen = "a,b,c,d,e,f,g,h,i,j,k,l,m,o,p";
    let permanents = "permanents(2, genericMatrix(R, 3, 3))";
    let ten = "a,b,c,d,e,f,g,h,i,j";
    let commutator = "(M := genericMatrix(R, a, 2, 2); N := genericMatrix(R, e, 2, 2); \
        (ideal(M*N - N*M))^2)";
    let curve = "ker map(QQ[s,t], R, apply({0, 1, 4, 9, 11, 15}, k -> s^k * t^(15 - k)))";
    vec![
        problem(
            "singular locus, Example 6.3",
            0,
            space,
            &singular_locus(SURFACE_6_3),
        ),
        problem(
            "singular locus, Example 6.4",
            0,
            space,
            &singular_locus(SURFACE_6_4),
        ),
        problem("graph, Example 6.3", 0, product, &graph(SURFACE_6_3)),
        problem("graph, Example 6.4", 0, product, &graph(SURFACE_6_4)),
        problem(
            "2-minors of 3 x 4",
            32003,
            twelve,
            "minors(2, genericMatrix(R, 3, 4))",
        ),
        problem(
            "Pfaffians, squared",
            32003,
            ten,
            "(pfaffians(4, genericSkewMatrix(R, 5)))^2",
        ),
        problem(
            "commuting 2 x 2, squared",
            32003,
            "a,b,c,d,e,f,g,h",
            commutator,
        ),
        problem("monomial curve in P5", 0, "a,b,c,d,e,f", curve),
        problem(
            "3-minors of 3 x 5",
            32003,
            fifteen,
            "minors(3, genericMatrix(R, 3, 5))",
        ),
        problem(
            "2-permanents of 3 x 3",
            32003,
            "a,b,c,d,e,f,g,h,i",
            permanents,
        ),
    ]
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
