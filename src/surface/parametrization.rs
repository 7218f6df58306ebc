//! A rational map to P^3 or P^2, in the form it was given and as forms on P1 x P1.

use std::sync::OnceLock;

use itertools::Itertools;

use super::fibres::Degrees;
use crate::algebra::Matrix;
use crate::arith::{BigInt, Ground, Rational, integer};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Fraction, Poly, Ring};

/// Where the parameters live, by the positions of variables in the given ring.
#[derive(Debug, Clone, PartialEq)]
pub enum Source {
    Affine(Vec<usize>),
    /// A product of projective spaces: P1 x P1, P2 or P1.
    Projective(Vec<Vec<usize>>),
}

#[derive(Clone)]
pub struct Parametrization {
    pub source: Source,
    /// Without a common factor. For an affine source the last is the denominator.
    pub given: Vec<Poly>,
    /// The same map in k[s,t,u,v], with integer coefficients. A curve has bidegree (d,0).
    pub forms: Vec<Poly>,
    pub bidegree: [usize; 2],
    pub degrees: OnceLock<Degrees>,
    pub matrix: OnceLock<Matrix>,
}

fn degrees_in(f: &Poly, factors: &[Vec<usize>]) -> Vec<Vec<u32>> {
    f.entries()
        .map(|(exponents, _)| {
            factors
                .iter()
                .map(|factor| factor.iter().map(|&v| exponents[v]).sum())
                .collect()
        })
        .unique()
        .collect()
}

fn check_one_degree(forms: &[Poly], factors: &[Vec<usize>]) -> Result<()> {
    let (bi, spell) = (
        if factors.len() == 2 { "bi" } else { "" },
        |degree: &[u32]| degree.iter().join(","),
    );
    let mut first = None;
    for (k, f) in forms.iter().enumerate() {
        let degrees = degrees_in(f, factors);
        ensure!(
            degrees.len() <= 1,
            "form {k}, {}, is not {bi}homogeneous",
            f.abridged()
        );
        let Some(degree) = degrees.into_iter().next() else {
            continue;
        };
        let (j, expected) = first.get_or_insert((k, degree.clone()));
        ensure!(
            degree == *expected,
            "the forms have unequal {bi}degrees: form {j} has {{{}}} and form {k} has {{{}}}",
            spell(expected),
            spell(&degree)
        );
    }
    Ok(())
}

impl Parametrization {
    /// Four forms on P1 x P1 or P2, three functions of two variables, or two of one. Three binary forms of one degree
    /// are a plane curve if `prefer_curve` is set and a cone otherwise; the equation is the same.
    pub fn new(
        ring: &Ring,
        functions: &[Fraction],
        prefer_curve: bool,
        cx: &Context,
    ) -> Result<Self> {
        ensure!(
            !ring.is_quotient(),
            "a parametrization needs a polynomial ring, not a quotient"
        );
        let mut cleared = Fraction::over_common_denominator(ring, functions, cx)?;
        let used = cleared
            .iter()
            .flat_map(Poly::support)
            .sorted()
            .dedup()
            .collect_vec();
        let is_polynomial = cleared.last().is_some_and(Poly::is_constant);
        let variables = |count: usize| {
            ensure!(
                used.len() <= count,
                "{} functions may depend on {count} variable{}, but these depend on {}; \
                a surface is four forms, or three functions of two variables",
                functions.len(),
                if count > 1 { "s" } else { "" },
                used.iter().map(|&v| &ring.names()[v]).join(", ")
            );
            let chosen = used
                .iter()
                .copied()
                .chain(0..ring.variables())
                .unique()
                .take(count)
                .sorted()
                .collect_vec();
            ensure!(
                chosen.len() == count,
                "the image is {}: there are too few parameters",
                if used.is_empty() {
                    "a point"
                } else {
                    "a curve, not a surface"
                }
            );
            Ok(chosen)
        };
        let are_binary_forms = || {
            used.len() == 2 && check_one_degree(&cleared[..3], std::slice::from_ref(&used)).is_ok()
        };
        let source = match (functions.len(), ring.projective_lines()) {
            (4, Some(lines)) => {
                ensure!(
                    used.iter().all(|v| lines.as_flattened().contains(v)),
                    "the forms depend on parameters; give these values first, with sub"
                );
                Source::Projective(lines.map(Vec::from).into())
            }
            (4, None) if used.len() == 4 => {
                Source::Projective(used.chunks(2).map(Vec::from).collect())
            }
            (4, None) => Source::Projective(vec![variables(3)?]),
            (3, _) if prefer_curve && is_polynomial && are_binary_forms() => {
                Source::Projective(vec![used.clone()])
            }
            (3, _) => Source::Affine(variables(2)?),
            (2, _) => Source::Affine(variables(1)?),
            (count, _) => bail!(
                "expected four forms or three functions for a surface, or one fewer for a plane curve, but got {count}"
            ),
        };
        if let Source::Projective(factors) = &source {
            cleared.pop();
            check_one_degree(&cleared, factors)?;
        }
        Self::from_polynomials(source, &cleared, cx)
    }

    pub fn from_polynomials(source: Source, polynomials: &[Poly], cx: &Context) -> Result<Self> {
        let ring = polynomials[0].ring();
        let common = Poly::common_divisor(ring, polynomials, cx)?;
        ensure!(!common.is_zero(), "all the forms are zero");
        let given: Vec<Poly> = polynomials
            .iter()
            .map(|f| f.divided_by(&common, cx))
            .try_collect()?;
        let chart = match &source {
            Source::Affine(variables) => variables.clone(),
            Source::Projective(factors) => factors
                .iter()
                .flat_map(|factor| &factor[..factor.len() - 1])
                .copied()
                .collect(),
        };
        let degree = |k: usize| {
            chart
                .get(k)
                .and_then(|&v| given.iter().map(|f| f.degree_in(v)).max())
                .unwrap_or(0)
        };
        let ([a, b], standard) = ([0, 1].map(degree), Ring::p1xp1(ring.ground()));
        let scale = Rational::from(given.iter().fold(BigInt::from(1), |common, f| {
            integer::lcm(&common, f.denominator())
        }));
        let homogenized = |exponents: Vec<u32>| {
            let [i, j] = [0, 1].map(|k| chart.get(k).map_or(0, |&v| exponents[v]));
            vec![i, a - i, j, b - j]
        };
        let forms = given
            .iter()
            .map(|f| f.scale(&scale)?.map_exponents(&standard, homogenized))
            .try_collect()?;
        let map = Self {
            source,
            given,
            forms,
            bidegree: [a as usize, b as usize],
            degrees: OnceLock::new(),
            matrix: OnceLock::new(),
        };
        ensure!(a > 0 || b > 0, "the image is a point");
        ensure!(
            map.is_curve() || (a > 0 && b > 0),
            "the image is a curve, not a surface"
        );
        Ok(map)
    }

    pub fn is_curve(&self) -> bool {
        self.forms.len() == 3
    }

    pub fn is_affine(&self) -> bool {
        matches!(self.source, Source::Affine(_))
    }

    /// Whether the source is P1 x P1, or the plane as a chart of it.
    pub fn is_tensor_product(&self) -> bool {
        !self.is_curve()
            && !matches!(&self.source, Source::Projective(factors) if factors.len() == 1)
    }

    pub fn ground(&self) -> Ground {
        self.forms[0].ring().ground()
    }

    /// On P1 x P1: in the given ring if the source is that, and otherwise in k[s,t,u,v].
    pub fn bihomogeneous_forms(&self) -> Matrix {
        let ring = self.given[0].ring();
        let forms = if !self.is_affine() && ring.projective_lines().is_some() {
            &self.given
        } else {
            &self.forms
        };
        Matrix::row(forms[0].ring(), forms.clone())
    }

    fn ring_with(&self, count: usize) -> Ring {
        Ring::standard(self.ground(), &["X", "Y", "Z", "W"][..count])
    }

    /// The target without its last coordinate.
    pub fn chart_ring(&self) -> Ring {
        self.ring_with(self.forms.len() - 1)
    }

    pub fn projective_ring(&self) -> Ring {
        self.ring_with(self.forms.len())
    }

    /// Where equations are written.
    pub fn target_ring(&self) -> Ring {
        if self.is_affine() {
            self.chart_ring()
        } else {
            self.projective_ring()
        }
    }

    /// The number of coefficients in each direction for bidegree (2a-1, b-1); for a curve, degree d-1.
    pub fn multiplier_shape(&self) -> [usize; 2] {
        let [a, b] = self.bidegree;
        if self.is_curve() { [a, 1] } else { [2 * a, b] }
    }

    /// Whether linear algebra in that bidegree is within the limits.
    pub fn check_size(&self) -> Result<usize> {
        let [width, height] = self.multiplier_shape();
        limits::SURFACE_SIZE.admit(width.saturating_mul(height))
    }

    /// One row for each form, with the coefficient of s^i u^j in column i (b+1) + j.
    pub fn coefficients<F: FiniteField>(&self, field: &F) -> Dense<F::Elem> {
        let [a, b] = self.bidegree;
        let mut table = Dense::filled(self.forms.len(), (a + 1) * (b + 1), field.zero());
        for (k, f) in self.forms.iter().enumerate() {
            for (key, c) in f.numerator().iter() {
                let [i, j] = [0, 2].map(|v| f.ring().layout().exponent(key, v) as usize);
                table[(k, i * (b + 1) + j)] = field.integer(c);
            }
        }
        table
    }

    /// Multiplication by each row of `forms` on the monomials of `multiplier_shape`, side by side.
    pub fn multiples<F: FiniteField>(&self, field: &F, forms: &Dense<F::Elem>) -> Dense<F::Elem> {
        let ([a, b], [width, height]) = (self.bidegree, self.multiplier_shape());
        let mut matrix = Dense::filled(
            (width + a) * (height + b),
            forms.rows * width * height,
            field.zero(),
        );
        for (column, (k, x, y)) in
            itertools::iproduct!(0..forms.rows, 0..width, 0..height).enumerate()
        {
            for (i, run) in forms.row(k).chunks(b + 1).enumerate() {
                run.iter()
                    .enumerate()
                    .for_each(|(j, c)| matrix[((x + i) * (height + b) + y + j, column)] = *c);
            }
        }
        matrix
    }
}
