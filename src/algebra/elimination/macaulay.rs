//! The resultant of n forms in n variables, which vanishes exactly if they have a common zero.
//!
//! Let f_i have degree d_i. Every monomial m of degree 1 + sum (d_i - 1) is divisible by some
//! x_i^d_i. Take the first such i, and give m the row of the coefficients of f_i m / x_i^d_i. The
//! determinant of this square matrix is the resultant times the principal minor at the monomials
//! that two of the x_i^d_i divide (Macaulay 1902; Cox, Little and O'Shea, Using Algebraic
//! Geometry, chapter 3). The sign is such that the forms x_i^d_i have the resultant 1.
//!
//! If that minor vanishes, add t x_i^d_i to each f_i. This adds t to the diagonal, so both
//! determinants become monic in t, and their quotient at t = 0 is the resultant (Canny 1990).

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::forms::monomials_of_total_degree;
use crate::algebra::Matrix;
use crate::algebra::determinant::determinant;
use crate::arith::{BigInt, Ground, Rational, integer};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Collected, Poly, Ring};

/// A polynomial that is homogeneous in the top variables, when each of them counts once.
struct Form {
    degree: u32,
    /// The coefficients are free of the top variables.
    terms: Vec<Collected>,
}

impl Form {
    /// Zero is taken to have degree 0.
    fn new(f: &Poly) -> Result<Self> {
        let terms = f.collect_in(&(0..f.ring().top_variables()).collect_vec())?;
        let mut degrees = terms.iter().map(|term| term.exponents.iter().sum::<u32>());
        let degree = degrees.next().unwrap_or(0);
        if degrees.any(|other| other != degree) {
            let variables = f.ring().spec().variables.iter().join(", ");
            bail!(
                "{} is not homogeneous in {variables}; put parameters in a lower storey, \
                 as in QQ[a,b][x,y]",
                f.abridged()
            );
        }
        Ok(Self { degree, terms })
    }
}

/// The resultant of as many forms as the top storey has variables. It lies in the ring below.
pub fn resultant_of_forms(ring: &Ring, forms: &[Poly], cx: &Context) -> Result<Poly> {
    ensure!(
        forms.len() == ring.top_variables() && !forms.is_empty(),
        "a resultant needs as many forms as variables, but there are {} forms in {} variables",
        forms.len(),
        ring.top_variables()
    );
    // The resultant is a polynomial over ZZ in the coefficients, so relations can be imposed later.
    let domain = ring.over(ring.ground());
    let forms: Vec<Poly> = forms.iter().map(|f| f.move_to(&domain)).try_collect()?;
    resultant_in_domain(&domain, &forms, cx)?.move_to(&ring.coefficient_ring())
}

/// The polynomial in the coefficients that vanishes exactly if the form is singular: the resultant
/// of the partial derivatives without its content. It lies in the ring below the top storey.
pub fn discriminant_of_form(f: &Poly, cx: &Context) -> Result<Poly> {
    let ring = f.ring();
    let degree = Form::new(f)?.degree;
    ensure!(degree > 0, "a constant has no discriminant");
    // The content is a power of the degree. If that is zero in the field, divide over QQ.
    let ground = match ring.ground() {
        Ground::Modular(field) if degree.is_multiple_of(field.modulus()) => Ground::Rational,
        ground => ground,
    };
    let domain = ring.over(ground);
    let f = f.move_to(&domain)?;
    let variables = ring.top_variables();
    let partials: Vec<Poly> = (0..variables).map(|i| f.partial(i)).try_collect()?;
    let resultant = resultant_in_domain(&domain, &partials, cx)?;

    // The content is d^a with a = ((d - 1)^n - (-1)^n) / d (Gelfand, Kapranov and Zelevinsky,
    // Discriminants, Resultants, and Multidimensional Determinants, chapter 13).
    let n = variables as u32;
    let exponent = (BigInt::from(degree - 1).pow(n) - BigInt::from(-1).pow(n)) / degree;
    let content = integer::power(&degree.into(), exponent.magnitude())?;
    let discriminant = resultant.scale(&Rational::from(content).recip())?;
    discriminant.move_to(&ring.coefficient_ring())
}

/// The resultant as an element of `ring`, which has no relations.
fn resultant_in_domain(ring: &Ring, polynomials: &[Poly], cx: &Context) -> Result<Poly> {
    let forms: Vec<Form> = polynomials.iter().map(Form::new).try_collect()?;
    if polynomials.iter().any(Poly::is_zero) {
        return Ok(Poly::zero(ring));
    }
    if let Some(constant) = forms.iter().position(|form| form.degree == 0) {
        // The degree of the resultant in one form is the product of the degrees of the others.
        let others = (0..forms.len()).filter(|&i| i != constant);
        let degrees = others.map(|i| forms[i].degree as usize);
        return polynomials[constant].pow(degrees.fold(1, usize::saturating_mul), cx);
    }

    let mut matrix = MacaulayMatrix::new(ring, &forms)?;
    let extraneous = matrix.extraneous_minor(cx)?;
    if !extraneous.is_zero() {
        return matrix.determinant(cx)?.divided_by(&extraneous, cx);
    }
    // The entries are free of the top variables, so the first of them can serve as t.
    let t = 0;
    for i in 0..matrix.entries.rows {
        matrix.entries[(i, i)] = &matrix.entries[(i, i)] + &Poly::variable(ring, t);
    }
    let perturbed = matrix
        .determinant(cx)?
        .divided_by(&matrix.extraneous_minor(cx)?, cx)?;
    Ok(perturbed.select_terms(|key| ring.layout().exponent(key, t) == 0))
}

/// The matrix at the head of this file.
struct MacaulayMatrix<'a> {
    ring: &'a Ring,
    entries: Dense<Poly>,
    /// The positions of the monomials that two of the x_i^d_i divide.
    extraneous: Vec<usize>,
}

impl<'a> MacaulayMatrix<'a> {
    /// For forms of positive degrees.
    fn new(ring: &'a Ring, forms: &[Form]) -> Result<Self> {
        let variables = forms.len();
        let degree = 1 + forms
            .iter()
            .map(|form| form.degree as usize - 1)
            .sum::<usize>();
        let size = integer::choose(degree + variables - 1, variables - 1);
        limits::ENTRIES.admit(size.saturating_mul(size))?;
        let monomials =
            monomials_of_total_degree(variables, limits::EXPONENT.admit(degree)? as u32);
        let columns: FxHashMap<&Vec<u32>, usize> = monomials.iter().zip(0..).collect();

        let mut entries = Dense::filled(size, size, Poly::zero(ring));
        let mut extraneous = Vec::new();
        for (row, monomial) in monomials.iter().enumerate() {
            let dividing = (0..variables)
                .filter(|&i| monomial[i] >= forms[i].degree)
                .collect_vec();
            if dividing.len() > 1 {
                extraneous.push(row);
            }
            let first = dividing[0];
            let mut multiplier = monomial.clone();
            multiplier[first] -= forms[first].degree;
            for term in &forms[first].terms {
                let product = multiplier.iter().zip(&term.exponents).map(|(a, b)| a + b);
                entries[(row, columns[&product.collect_vec()])] = term.coefficient.clone();
            }
        }
        Ok(Self {
            ring,
            entries,
            extraneous,
        })
    }

    fn determinant(&self, cx: &Context) -> Result<Poly> {
        determinant(&Matrix::new(self.ring, self.entries.clone()), cx)
    }

    fn extraneous_minor(&self, cx: &Context) -> Result<Poly> {
        let entries = self.entries.select(&self.extraneous, &self.extraneous);
        determinant(&Matrix::new(self.ring, entries), cx)
    }
}
