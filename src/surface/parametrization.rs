//! A rational map to P^3 or P^2, in the form it was given and as forms on P1 x P1.

use std::sync::OnceLock;

use itertools::Itertools;

use super::composite::with_integer_coefficients;
use super::source::{Forms, Source};
use crate::algebra::Matrix;
use crate::arith::Ground;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Fraction, Poly, Ring};
use crate::residual::Traces;

/// The error for a map from two parameters that depends on one only.
pub(super) const NOT_A_SURFACE: &str =
    "the image is a curve, not a surface; implicitIdeal gives its equations";

/// The two degrees of a parametrized hypersurface.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Degrees {
    /// Of the equation.
    pub implicit: usize,
    /// The length of the preimage of a general point.
    pub map: usize,
}

impl Degrees {
    /// The length of the preimage of a general line.
    pub(super) fn product(self) -> usize {
        self.implicit * self.map
    }
}

/// A rational surface in space, or a rational curve in the plane.
#[derive(Clone)]
pub struct Parametrization {
    pub source: Source,
    /// Without a common factor. For an affine source the last is the denominator.
    pub given: Vec<Poly>,
    /// The same map in k[s,t,u,v], with integer coefficients.
    pub forms: Vec<Poly>,
    /// Of the forms. A curve has bidegree (d,0).
    pub bidegree: [usize; 2],
    /// Kept once they are computed.
    pub(super) degrees: OnceLock<Degrees>,
    /// The matrix of moving planes, kept once it is computed.
    pub(super) matrix: OnceLock<Matrix>,
}

impl Parametrization {
    /// From four forms on P1 x P1 or P2, three functions of two variables, or two of one.
    pub fn from_functions(
        ring: &Ring,
        functions: &[Fraction],
        forms: Forms,
        cx: &Context,
    ) -> Result<Self> {
        ensure!(
            !ring.is_quotient(),
            "a parametrization needs a polynomial ring, not a quotient"
        );
        let cleared = Fraction::over_common_denominator(ring, functions, cx)?;
        let (denominator, numerators) = cleared.split_last().expect("there is a denominator");
        match Source::of(numerators, denominator, forms)? {
            source @ Source::Affine(_) => Self::from_polynomials(source, &cleared, cx),
            source @ Source::Projective(_) => Self::from_polynomials(source, numerators, cx),
        }
    }

    /// From homogeneous coordinates, which depend on the variables of `source` alone.
    pub fn from_polynomials(source: Source, polynomials: &[Poly], cx: &Context) -> Result<Self> {
        let common = Poly::common_divisor(polynomials[0].ring(), polynomials, cx)?;
        ensure!(!common.is_zero(), "all the forms are zero");
        let quotients = polynomials.iter().map(|f| f.divided_by(&common, cx));
        let given: Vec<Poly> = quotients.try_collect()?;

        let chart = source.chart();
        let mut bidegree = [0, 0];
        for (degree, &variable) in bidegree.iter_mut().zip(&chart) {
            *degree = given
                .iter()
                .map(|f| f.degree_in(variable))
                .fold(0, u32::max);
        }
        let is_curve = given.len() == 3;
        ensure!(
            bidegree != [0, 0],
            "the image is a point; implicitIdeal gives its equations"
        );
        ensure!(is_curve || !bidegree.contains(&0), "{NOT_A_SURFACE}");
        Ok(Self {
            source,
            forms: on_p1xp1(&given, &chart, bidegree)?,
            given,
            bidegree: bidegree.map(|degree| degree as usize),
            degrees: OnceLock::new(),
            matrix: OnceLock::new(),
        })
    }

    /// Whether this is a curve in the plane.
    pub fn is_curve(&self) -> bool {
        self.forms.len() == 3
    }

    /// Whether the source, and so the target, is an affine space.
    pub fn is_affine(&self) -> bool {
        matches!(self.source, Source::Affine(_))
    }

    /// Whether the source is P1 x P1, or the plane as a chart of it.
    pub fn is_tensor_product(&self) -> bool {
        match &self.source {
            Source::Affine(variables) => variables.len() == 2,
            Source::Projective(factors) => factors.len() == 2,
        }
    }

    /// The field of the coefficients.
    pub fn ground(&self) -> Ground {
        self.forms[0].ring().ground()
    }

    /// On P1 x P1: in the given ring if the source is that, and otherwise in k[s,t,u,v].
    pub fn bihomogeneous_forms(&self) -> Matrix {
        let is_given = !self.is_affine() && self.given[0].ring().projective_lines().is_some();
        let forms = if is_given { &self.given } else { &self.forms };
        Matrix::row(forms[0].ring(), forms.clone())
    }

    fn ring_with(&self, count: usize) -> Ring {
        Ring::standard(self.ground(), &["X", "Y", "Z", "W"][..count])
    }

    /// The target without its last coordinate.
    pub fn chart_ring(&self) -> Ring {
        self.ring_with(self.forms.len() - 1)
    }

    /// The target with one coordinate for each form.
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

    /// A form on the projective target, as it is written in `target_ring`.
    pub(super) fn in_target(&self, form: Poly) -> Result<Poly> {
        if !self.is_affine() {
            return Ok(form);
        }
        let ring = self.chart_ring();
        form.into_mapped(&ring, |exponents| exponents[..ring.variables()].to_vec())
    }

    /// A polynomial of `target_ring`, as a form on the projective target.
    pub(super) fn as_form(&self, f: Poly) -> Result<Poly> {
        if self.is_affine() {
            f.into_form(&self.projective_ring())
        } else {
            Ok(f)
        }
    }

    /// The number of coefficients in each direction of a form of bidegree (2a-1, b-1), or for a
    /// curve of degree a-1. These forms are the multipliers.
    pub fn multiplier_shape(&self) -> [usize; 2] {
        let [a, b] = self.bidegree;
        if self.is_curve() { [a, 1] } else { [2 * a, b] }
    }

    /// The dimension of the multipliers, if linear algebra on them is within the limits.
    pub fn check_size(&self) -> Result<usize> {
        let [width, height] = self.multiplier_shape();
        limits::SURFACE_SIZE.admit(width.saturating_mul(height))
    }

    /// The surface as the method of traces sees it, if that method applies.
    pub(super) fn traces(&self, cx: &Context) -> Result<Option<Traces>> {
        if self.is_curve() {
            return Ok(None);
        }
        Traces::new(&self.forms, [S, U], cx)
    }

    /// One row for each form, with the coefficient of s^i u^j in column i (b+1) + j.
    pub fn coefficients<F: FiniteField>(&self, field: &F) -> Dense<F::Elem> {
        let [a, b] = self.bidegree;
        let mut table = Dense::filled(self.forms.len(), (a + 1) * (b + 1), field.zero());
        for (k, f) in self.forms.iter().enumerate() {
            let layout = f.ring().layout();
            for (key, c) in f.numerator().iter() {
                let i = layout.exponent(key, S) as usize;
                let j = layout.exponent(key, U) as usize;
                table[(k, i * (b + 1) + j)] = field.integer(c);
            }
        }
        table
    }

    /// The matrices of multiplication by each row of `forms` on the multipliers, side by side.
    /// The rows of `forms` are laid out as those of `coefficients`.
    pub fn multiples<F: FiniteField>(&self, field: &F, forms: &Dense<F::Elem>) -> Dense<F::Elem> {
        let [a, b] = self.bidegree;
        let [width, height] = self.multiplier_shape();
        let products = (width + a) * (height + b);
        let mut matrix = Dense::filled(products, forms.rows * width * height, field.zero());
        let multipliers = itertools::iproduct!(0..forms.rows, 0..width, 0..height);
        for (column, (form, x, y)) in multipliers.enumerate() {
            // The multiplier s^x u^y takes the term s^i u^j to s^(x+i) u^(y+j).
            for (i, run) in forms.row(form).chunks(b + 1).enumerate() {
                for (j, c) in run.iter().enumerate() {
                    matrix[((x + i) * (height + b) + y + j, column)] = *c;
                }
            }
        }
        matrix
    }
}

/// The position of s in k[s,t,u,v].
pub(super) const S: usize = 0;
/// The position of u in k[s,t,u,v].
pub(super) const U: usize = 2;

/// The polynomials as forms of one bidegree in k[s,t,u,v], with their denominators cleared.
/// The variables of `chart` become s and u.
fn on_p1xp1(polynomials: &[Poly], chart: &[usize], [a, b]: [u32; 2]) -> Result<Vec<Poly>> {
    let ring = Ring::p1xp1(polynomials[0].ring().ground());
    let homogenized = |exponents: Vec<u32>| {
        let i = exponents[chart[0]];
        let j = chart.get(1).map_or(0, |&second| exponents[second]);
        vec![i, a - i, j, b - j]
    };
    let integral = with_integer_coefficients(polynomials)?.into_iter();
    integral
        .map(|f| f.into_mapped(&ring, homogenized))
        .collect()
}
