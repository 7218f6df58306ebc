//! Implicitization, as whole processes that print the equation.

use crate::measure::{self, Measured, best, header};
use crate::scripts::{Source, Surface};

const PRINT: &str = "print toString implicitize P";

fn own(surface: &Surface, arguments: &[&str]) -> Measured {
    measure::imp(arguments, &(surface.in_imp("QQ") + PRINT))
}

fn singular(surface: &Surface) -> Measured {
    best(
        surface
            .in_singular()
            .map(|script| measure::singular(&script)),
    )
}

fn beside_peers(surfaces: &[Surface]) {
    header(&[
        "Surface",
        "Degree",
        "imp",
        "Singular",
        "Macaulay2",
        "Faster peer / imp",
    ]);
    for surface in surfaces {
        let (own, singular, macaulay2) = (
            own(surface, &[]),
            singular(surface),
            measure::macaulay2(&surface.in_macaulay2()),
        );
        let ratio = singular.seconds.min(macaulay2.seconds) / own.seconds;
        println!(
            "| {} | {} | {own} | {singular} | {macaulay2} | {ratio:.1} |",
            surface.name, surface.degree
        );
    }
}

pub fn cases() {
    beside_peers(
        &serde_json::from_str::<Vec<Surface>>(include_str!("../../tests/data/surfaces.json"))
            .unwrap(),
    );
}

pub fn dense() {
    let mut surfaces: Vec<Surface> = serde_json::from_str(include_str!("surfaces.json")).unwrap();
    beside_peers(
        &surfaces
            .iter()
            .filter(|surface| surface.degree == 18)
            .cloned()
            .collect::<Vec<_>>(),
    );
    surfaces.push(Surface::dense(6));
    println!();
    header(&[
        "Surface",
        "Degree",
        "imp",
        "One thread",
        "FLINT floor",
        "Peak memory",
        "Printed",
        "`resRes` / `implicitize`",
    ]);
    for surface in surfaces.iter().filter(|surface| surface.degree >= 18) {
        let (both, single) = (own(surface, &[]), own(surface, &["--threads", "1"]));
        let largest = measure::imp(
            &[],
            &(surface.in_imp("QQ")
                + "numerator max(flatten entries last coefficients implicitize P / (c -> abs sub(c, QQ)))"),
        );
        let floor = measure::flint_floor(
            surface.degree,
            (largest.text.trim().len() as f64 * 10_f64.log2()) as usize,
        );
        let timed = |code: &str| {
            measure::inner(measure::imp(&[], &(surface.in_imp("QQ") + code)), 1.0).seconds
        };
        let paper = "(G, phi) = virtualHilbertBurch(ideal P, degree P#0); EN(phi | implicitPsi(G, P)); time resRes;";
        let by_resultant = if surface.degree <= 32 {
            format!("{:.1}", timed(paper) / timed("time implicitize P;"))
        } else {
            String::new()
        };
        let (memory, printed) = (both.megabytes, both.printed_bytes as f64 / 1e6);
        println!(
            "| {} | {} | {both} | {single} | {floor:.2} s | {memory:.0} MB | {printed:.1} MB | {by_resultant} |",
            surface.name, surface.degree
        );
    }
    let modular = measure::imp(&[], &(Surface::dense(10).in_imp("ZZ/32003") + PRINT));
    println!(
        "| dense-10x10 over ZZ/32003 | 200 | {modular} | | | {:.0} MB | {:.1} MB | |",
        modular.megabytes,
        modular.printed_bytes as f64 / 1e6
    );
}

/// Singular gets the patches as polynomials, and for each the better of its two ways, without its start-up.
pub fn teapot() {
    let Ok(path) = std::env::var("IMP_TEAPOT") else {
        return println!("Set IMP_TEAPOT to the path of Newell's teapot.");
    };
    let own = measure::imp(
        &[],
        &format!("scan(readPatches {path:?}, p -> print toString implicitize p)"),
    );
    let patches = measure::imp(
        &[],
        &format!("scan(readPatches {path:?}, p -> print toString parametrization p)"),
    )
    .text
    .replace('u', "s")
    .replace('v', "t");
    let start_up = measure::singular("").seconds;
    let of_patch = |line: &str| {
        let map = line
            .trim_matches(['{', '}'])
            .split(", ")
            .chain(["1"])
            .map(String::from)
            .collect();
        singular(&Surface {
            name: String::new(),
            source: Source::Affine,
            map,
            degree: 0,
        })
        .seconds
            - start_up
    };
    let total: f64 = patches.lines().map(of_patch).sum();
    header(&["Model", "imp", "Singular", "Singular / imp"]);
    println!(
        "| teapot, {} patches | {own} | {total:.1} s | {:.0} |",
        patches.lines().count(),
        total / own.seconds
    );
}
