//! Gröbner bases and resolutions, timed inside each program so that start-up is left out.

use itertools::Itertools;

use crate::measure::{self, best, header, inner};

fn cyclic(n: usize) -> Vec<String> {
    let run = |start: usize, length: usize| {
        (0..length)
            .map(|k| format!("x{}", (start + k) % n))
            .join("*")
    };
    (1..n)
        .map(|length| (0..n).map(|start| run(start, length)).join("+"))
        .chain([run(0, n) + "-1"])
        .collect()
}

/// In n + 1 variables.
fn katsura(n: i32) -> Vec<String> {
    let convolution = |m: i32| {
        (-n..=n)
            .filter(|l| (m - l).abs() <= n)
            .map(|l| format!("x{}*x{}", l.abs(), (m - l).abs()))
            .join("+")
            + &format!("-x{m}")
    };
    (0..n)
        .map(convolution)
        .chain([(-n..=n).map(|l| format!("x{}", l.abs())).join("+") + "-1"])
        .collect()
}

struct Problem<'a> {
    name: String,
    /// For imp and Macaulay2.
    setup: String,
    /// The first is imp's too. Each peer counts with its best.
    in_macaulay2: &'a [&'a str],
    singular_setup: String,
    in_singular: &'a [&'a str],
}

impl Problem<'_> {
    fn report(&self) {
        let own = inner(
            measure::imp(
                &[],
                &format!("{}\ntime ({});", self.setup, self.in_macaulay2[0]),
            ),
            1.0,
        );
        let macaulay2 = |code| {
            inner(
                measure::macaulay2(&format!(
                    "{}\nprint(\"used \" | toString first elapsedTiming({code}))\n",
                    self.setup
                )),
                1.0,
            )
        };
        let singular = |code| {
            let script = format!(
                "LIB \"modstd.lib\"; LIB \"elim.lib\"; option(redSB); {} int start = rtimer; {code} \"used\", rtimer - start;",
                self.singular_setup
            );
            inner(measure::singular(&script), 1e-6)
        };
        let runs = [
            own,
            best(self.in_singular.iter().map(singular)),
            best(self.in_macaulay2.iter().map(macaulay2)),
        ];
        println!(
            "| {} | {} |",
            self.name,
            runs.iter()
                .map(|run| format!("{run}, {:.0} MB", run.megabytes))
                .join(" | ")
        );
    }
}

pub fn run() {
    header(&["Problem", "imp", "Singular", "Macaulay2"]);
    for (name, system, p) in [
        ("cyclic-7", cyclic(7), 32003),
        ("katsura-9", katsura(9), 32003),
        ("cyclic-6", cyclic(6), 0),
        ("katsura-7", katsura(7), 0),
    ] {
        let (variables, generators) = (
            (0..system.len()).map(|i| format!("x{i}")).join(","),
            system.join(","),
        );
        let field = if p == 0 {
            "QQ".into()
        } else {
            format!("ZZ/{p}")
        };
        Problem {
            name: format!("{name} over {field}"),
            setup: format!("R = {field}[{variables}]; I = ideal({generators});"),
            in_macaulay2: if p == 0 {
                &["gens gb I"]
            } else {
                &["gens gb I", "groebnerBasis(I, Strategy => \"F4\")"]
            },
            singular_setup: format!("ring r = {p}, ({variables}), dp; ideal I = {generators};"),
            in_singular: if p == 0 {
                &["ideal G = std(I);", "ideal G = modStd(I);"]
            } else {
                &["ideal G = std(I);"]
            },
        }
        .report();
    }
    let mut rng = fastrand::Rng::with_seed(0);
    let points = (0..20)
        .map(|_| format!("ideal(s-{}*t, u-{}*v)", rng.u32(..32003), rng.u32(..32003)))
        .join(", ");
    Problem {
        name: "20 points over ZZ/32003: intersect, saturate, resolve".into(),
        setup: format!("R = ZZ/32003[s,t,u,v, Degrees => {{2:{{1,0}}, 2:{{0,1}}}}]; B = ideal(s*u, s*v, t*u, t*v); L = {{{points}}};"),
        in_macaulay2: &["res saturate(intersect L, B)"],
        singular_setup: format!("ring r = 32003, (s,t,u,v), dp; ideal B = s*u, s*v, t*u, t*v; list L = {points};"),
        in_singular: &["resolution F = mres(sat(intersect(L[1..20]), B)[1], 0);", "resolution F = minres(res(sat(intersect(L[1..20]), B)[1], 0));"],
    }
    .report();
}
