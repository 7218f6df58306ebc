//! Implicitization, as whole processes that print the equation.

use itertools::Itertools;
use serde::Deserialize;

use crate::measure::{self, Measured, best, header};
use crate::scripts::{Source, Surface};

const PRINT: &str = "print toString implicitize P";
/// The peers finish dense surfaces up to this degree, that of a bicubic.
const PEER_DEGREE: usize = 18;
/// The residual resultant and the proof are timed up to this degree, that of bidegree (5,5).
const RESULTANT_DEGREE: usize = 50;
/// Small fields, from those that are reached through QQ to those with room for a grid of lines.
const SMALL_PRIMES: [u32; 8] = [2, 3, 5, 7, 47, 53, 101, 1009];

fn own(surface: &Surface, arguments: &[&str]) -> Measured {
    measure::imp(arguments, &(surface.in_imp("QQ") + PRINT))
}

/// The better of Singular's two ways.
fn singular(surface: &Surface) -> Measured {
    let scripts = surface.in_singular();
    best(scripts.map(|script| measure::singular(&script)))
}

fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

fn beside_peers<'a>(surfaces: impl IntoIterator<Item = &'a Surface>) {
    header(&[
        "Surface",
        "Degree",
        "imp",
        "Singular",
        "Macaulay2",
        "Faster peer / imp",
    ]);
    for surface in surfaces {
        let own = own(surface, &[]);
        let singular = singular(surface);
        let macaulay2 = measure::macaulay2(&surface.in_macaulay2());
        let ratio = singular.seconds.min(macaulay2.seconds) / own.seconds;
        let Surface { name, degree, .. } = surface;
        println!("| {name} | {degree} | {own} | {singular} | {macaulay2} | {ratio:.1} |");
    }
}

/// Surfaces with every kind of base point.
pub fn cases() {
    let text = include_str!("../../tests/data/surfaces.json");
    beside_peers(&serde_json::from_str::<Vec<Surface>>(text).unwrap());
}

/// Dense surfaces of growing bidegree.
pub fn dense() {
    let mut surfaces: Vec<Surface> = serde_json::from_str(include_str!("surfaces.json")).unwrap();
    beside_peers(
        surfaces
            .iter()
            .filter(|surface| surface.degree == PEER_DEGREE),
    );
    surfaces.push(Surface::dense(6));
    println!();
    header(&[
        "Surface",
        "Degree",
        "imp",
        "One thread",
        "FLINT floor",
        "Floor / imp",
        "Peak memory",
        "Printed",
        "`resRes` / `implicitize`",
        "`Certify` / plain",
    ]);
    for surface in surfaces
        .iter()
        .filter(|surface| surface.degree >= PEER_DEGREE)
    {
        dense_row(surface);
    }
    let large = Surface::dense(10);
    let modular = measure::imp(&[], &(large.in_imp("ZZ/32003") + PRINT));
    let [memory, printed] = sizes(&modular);
    let Surface { name, degree, .. } = large;
    println!("| {name} over ZZ/32003 | {degree} | {modular} | | | | {memory} | {printed} | | |");
    println!();
    small_fields(surfaces.iter().find(|s| s.name == "dense-5x5").unwrap());
}

/// One surface over small fields, and the same with a base point there that it lacks over QQ.
fn small_fields(surface: &Surface) {
    // This makes all four forms vanish at s = t = u = v = 1.
    let based = "P = apply(P, f -> f - sub(f, {s => 1, t => 1, u => 1, v => 1}) * s^5 * u^5); ";
    let timed = |p: u32, change: &str| {
        measure::imp(&[], &(surface.in_imp(&format!("ZZ/{p}")) + change + PRINT))
    };
    let baseline = timed(32003, "");
    header(&[
        &surface.name,
        "imp",
        "Over ZZ/32003",
        "Ratio",
        "Ratio with a base point",
    ]);
    for p in SMALL_PRIMES {
        let plain = timed(p, "");
        row(&[
            format!("ZZ/{p}"),
            plain.to_string(),
            baseline.to_string(),
            format!("{:.1}", plain.seconds / baseline.seconds),
            format!("{:.1}", timed(p, based).seconds / baseline.seconds),
        ]);
    }
}

/// The peak memory, and the length of the output.
fn sizes(run: &Measured) -> [String; 2] {
    let printed = run.printed_bytes as f64 / 1e6;
    [
        format!("{:.0} MB", run.megabytes),
        format!("{printed:.1} MB"),
    ]
}

fn dense_row(surface: &Surface) {
    let timed = |code: &str| {
        let run = measure::imp(&[], &(surface.in_imp("QQ") + code));
        measure::inner(run, 1.0).seconds
    };
    let mut ratios = [String::new(), String::new()];
    if surface.degree <= RESULTANT_DEGREE {
        let plain = timed("time implicitize P;");
        let by_resultant = "(G, phi) = virtualHilbertBurch(ideal P, degree P#0); \
                            EN(phi | implicitPsi(G, P)); time resRes;";
        let certified = "time implicitize(P, Certify => true);";
        ratios = [by_resultant, certified].map(|code| format!("{:.1}", timed(code) / plain));
    }
    let all_threads = own(surface, &[]);
    let floor = measure::flint_floor(surface.degree, coefficient_bits(surface));
    let times = [
        surface.name.clone(),
        surface.degree.to_string(),
        all_threads.to_string(),
        own(surface, &["--threads", "1"]).to_string(),
        format!("{floor:.2} s"),
        format!("{:.0}", floor / all_threads.seconds),
    ];
    row(&[&times[..], &sizes(&all_threads), &ratios].concat());
}

/// Of the largest coefficient of the equation.
fn coefficient_bits(surface: &Surface) -> usize {
    let largest = "L = flatten entries last coefficients implicitize P; \
                   numerator max(L / (c -> abs sub(c, QQ)))";
    let run = measure::imp(&[], &(surface.in_imp("QQ") + largest));
    (run.text.trim().len() as f64 * 10_f64.log2()) as usize
}

/// A hypersurface of any dimension, given by polynomials with few terms.
#[derive(Deserialize)]
struct Sparse {
    name: String,
    variables: Vec<String>,
    degree: usize,
    map: Vec<String>,
}

impl Sparse {
    fn in_imp(&self) -> String {
        let variables = self.variables.join(",");
        format!(
            "R = QQ[{variables}]; P = {{{}}}; {PRINT}",
            self.map.join(",")
        )
    }

    /// By `eliminate`, and by a Hilbert-driven `std` of the graph, made homogeneous by weights.
    fn in_singular(&self) -> [String; 2] {
        let variables = self.variables.join(",");
        let product = self.variables.join("*");
        let count = self.map.len();
        let mut equations = (1..).zip(&self.map).map(|(i, f)| format!("x({i})-({f})"));
        let graph = equations.join(",");
        let degrees = self.map.iter().map(|f| format!("deg({f})")).join(",");
        let all = format!("({variables},x(1..{count}),h)");
        let ring = format!("ring r = 0, {all}, dp;");
        [
            format!("{ring} eliminate(ideal({graph}), {product});"),
            format!(
                "{ring} intvec d = {degrees}, 1; intvec wt = 1:{0}, d; ring e = 0, {all}, wp(wt); \
                 ideal I = homog(ideal({graph}), h); intvec series = hilb(std(I), 1, wt); \
                 ring b = 0, {all}, (dp({0}), wp(d)); \
                 subst(std(imap(e, I), series, wt)[1], h, 1);",
                self.variables.len()
            ),
        ]
    }
}

/// Few terms of high degree, and hypersurfaces above dimension two.
pub fn sparse() {
    let cases: Vec<Sparse> = serde_json::from_str(include_str!("surfaces-sparse.json")).unwrap();
    header(&[
        "Hypersurface",
        "Degree",
        "imp",
        "Peak memory",
        "Singular",
        "Singular / imp",
    ]);
    for case in cases {
        let own = measure::imp(&[], &case.in_imp());
        let singular = best(case.in_singular().map(|script| measure::singular(&script)));
        let bound = if singular.is_capped { "> " } else { "" };
        row(&[
            case.name,
            case.degree.to_string(),
            own.to_string(),
            format!("{:.0} MB", own.megabytes),
            singular.to_string(),
            format!("{bound}{:.0}", singular.seconds / own.seconds),
        ]);
    }
}

/// Singular gets the patches as polynomials, and its start-up is not counted.
pub fn teapot() {
    let Ok(path) = std::env::var("IMP_TEAPOT") else {
        return println!("Set IMP_TEAPOT to the path of Newell's teapot.");
    };
    let on_each_patch = |command: &str| {
        let script = format!("scan(readPatches {path:?}, p -> print toString {command} p)");
        measure::imp(&[], &script)
    };
    let own = on_each_patch("implicitize");
    let patches = on_each_patch("parametrization").text;
    let patches = patches.replace('u', "s").replace('v', "t");

    let start_up = measure::singular("").seconds;
    let mut total = 0.0;
    for line in patches.lines() {
        let coordinates = line.trim_matches(['{', '}']).split(", ");
        let patch = Surface {
            name: String::new(),
            source: Source::Affine,
            map: coordinates.chain(["1"]).map(String::from).collect(),
            degree: 0,
        };
        total += singular(&patch).seconds - start_up;
    }
    header(&["Model", "imp", "Singular", "Singular / imp"]);
    row(&[
        format!("teapot, {} patches", patches.lines().count()),
        own.to_string(),
        format!("{total:.1} s"),
        format!("{:.0}", total / own.seconds),
    ]);
}
