//! Where the parameters of a surface or a plane curve live, as its functions show it.

use itertools::Itertools;

use crate::error::{Result, bail, ensure};
use crate::poly::{Poly, Ring};

/// Where the parameters live, by the positions of variables in the given ring.
#[derive(Debug, Clone, PartialEq)]
pub enum Source {
    /// The line or the plane.
    Affine(Vec<usize>),
    /// A product of projective spaces: P1 x P1, P2 or P1.
    Projective(Vec<Vec<usize>>),
}

/// How to read n + 1 forms of one degree in n variables. The equation is the same either way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Forms {
    /// As a map of affine spaces onto a cone, which is what a list means.
    Cone,
    /// As a map of projective spaces, which is what a matrix or an ideal means.
    Projective,
}

impl Source {
    /// The source of the map with these numerators and this common denominator: four forms on
    /// P1 x P1 or P2, three functions of two variables, two of one, or three binary forms.
    pub(super) fn of(numerators: &[Poly], denominator: &Poly, forms: Forms) -> Result<Self> {
        let ring = denominator.ring();
        let supports = numerators
            .iter()
            .chain([denominator])
            .flat_map(Poly::support);
        let used = supports.sorted().dedup().collect_vec();
        let is_plane_curve = || {
            forms == Forms::Projective
                && denominator.is_constant()
                && used.len() == 2
                && check_one_degree(numerators, std::slice::from_ref(&used)).is_ok()
        };
        let source = match (numerators.len(), ring.projective_lines()) {
            (4, Some(lines)) => {
                ensure!(
                    used.iter().all(|v| lines.as_flattened().contains(v)),
                    "the forms depend on constants; give these values first, with sub"
                );
                Self::Projective(lines.map(Vec::from).into())
            }
            (4, None) if used.len() == 4 => {
                Self::Projective(used.chunks(2).map(Vec::from).collect())
            }
            (4, None) => Self::Projective(vec![parameters(ring, &used, 4)?]),
            (3, _) if is_plane_curve() => Self::Projective(vec![used]),
            (count @ (2 | 3), _) => Self::Affine(parameters(ring, &used, count)?),
            (count, _) => bail!(
                "expected four forms or three functions for a surface, or one fewer for a plane \
                 curve, but got {count}"
            ),
        };
        if let Self::Projective(factors) = &source {
            check_one_degree(numerators, factors)?;
        }
        Ok(source)
    }

    /// The variables of the chart where the last variable of each projective factor is 1.
    pub(super) fn chart(&self) -> Vec<usize> {
        match self {
            Self::Affine(variables) => variables.clone(),
            Self::Projective(factors) => {
                let all_but_last = |factor: &Vec<usize>| factor[..factor.len() - 1].to_vec();
                factors.iter().flat_map(all_but_last).collect()
            }
        }
    }
}

/// One variable fewer than there are functions: the used ones, and then the first of the ring.
fn parameters(ring: &Ring, used: &[usize], functions: usize) -> Result<Vec<usize>> {
    let count = functions - 1;
    ensure!(
        used.len() <= count,
        "{functions} functions may depend on {count} variable{}, but these depend on {}; \
         a surface is four forms, or three functions of two variables",
        if count > 1 { "s" } else { "" },
        used.iter().map(|&v| &ring.names()[v]).join(", ")
    );
    ensure!(
        ring.variables() >= count,
        "the image is not a hypersurface: {functions} functions need {count} parameter{}; \
         implicitIdeal gives its equations",
        if count > 1 { "s" } else { "" },
    );
    let candidates = used.iter().copied().chain(0..ring.variables());
    Ok(candidates.unique().take(count).sorted().collect())
}

/// The degrees, one for each factor, that the terms of `f` have.
fn degrees_in(f: &Poly, factors: &[Vec<usize>]) -> Vec<Vec<u32>> {
    let degree = |exponents: Vec<u32>| {
        let in_factor = |factor: &Vec<usize>| factor.iter().map(|&v| exponents[v]).sum();
        factors.iter().map(in_factor).collect_vec()
    };
    let degrees = f.entries().map(|(exponents, _)| degree(exponents));
    degrees.unique().collect()
}

/// An error unless the nonzero forms are homogeneous in each factor, all of the same degrees.
pub(super) fn check_one_degree(forms: &[Poly], factors: &[Vec<usize>]) -> Result<()> {
    let bi = if factors.len() == 2 { "bi" } else { "" };
    let mut first = None;
    for (k, f) in forms.iter().enumerate() {
        let degree = match &degrees_in(f, factors)[..] {
            [] => continue,
            [degree] => degree.clone(),
            _ => bail!("form {k}, {}, is not {bi}homogeneous", f.abridged()),
        };
        let (j, expected) = first.get_or_insert((k, degree.clone()));
        ensure!(
            degree == *expected,
            "the forms have unequal {bi}degrees: form {j} has {{{}}} and form {k} has {{{}}}",
            expected.iter().join(","),
            degree.iter().join(",")
        );
    }
    Ok(())
}
