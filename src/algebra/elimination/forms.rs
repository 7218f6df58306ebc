//! Systems of forms to take resultants of: generic ones, and homogenized ones.

use itertools::Itertools;

use crate::arith::integer::choose;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::poly::{Name, Poly, Ring, RingSpec};

/// Polynomials of `ring`, each made homogeneous in the top variables by a new first variable.
pub fn as_forms(ring: &Ring, polynomials: &[Poly]) -> Result<Vec<Poly>> {
    let top = ring.top_variables();
    let names = [&Name::hidden(1), &ring.names()[..top]].concat();
    let larger = ring.coefficient_ring().extend(RingSpec::standard(names))?;
    let mut weights = vec![1; top + 1];
    weights.resize(larger.variables(), 0);
    let homogenized = |f: &Poly| f.move_to(&larger)?.homogenized(0, &weights);
    polynomials.iter().map(homogenized).collect()
}

/// As many forms as variables x_0, x_1, ..., of the given degrees. Their coefficients are the
/// variables of a storey between `base` and the x, with one letter for each form.
pub fn generic_forms(base: &Ring, degrees: &[usize], cx: &Context) -> Result<Vec<Poly>> {
    let count = limits::VARIABLES.admit(degrees.len())?;
    ensure!(count > 0, "expected at least one degree");
    let mut coefficients = Vec::new();
    let mut supports = Vec::new();
    for (form, &degree) in (0..).zip(degrees) {
        let terms = choose(degree + count - 1, count - 1);
        limits::VARIABLES.admit(coefficients.len().saturating_add(terms))?;
        let letter = Name::numbered(form).base;
        coefficients.extend((0..terms as i64).map(|term| Name::indexed(&letter, &[term])));
        supports.push(monomials_of_total_degree(count, degree as u32));
    }
    let x = (0..count as i64)
        .map(|i| Name::indexed("x", &[i]))
        .collect();
    let below = base.extend(RingSpec::standard(coefficients))?;
    let ring = below.extend(RingSpec::standard(x))?.derived();

    let mut unused = (count..).map(|position| Poly::variable(&ring, position));
    let mut forms = Vec::new();
    for support in supports {
        let mut terms = Vec::new();
        for (mut exponents, coefficient) in support.into_iter().zip(&mut unused) {
            exponents.resize(ring.variables(), 0);
            terms.push(Poly::monomial(&ring, &exponents)?.mul(&coefficient, cx)?);
        }
        forms.push(Poly::sum(&ring, &terms));
    }
    Ok(forms)
}

/// All exponent vectors with this sum in at least one variable, in decreasing lexicographic order.
pub(super) fn monomials_of_total_degree(variables: usize, degree: u32) -> Vec<Vec<u32>> {
    if variables == 1 {
        return vec![vec![degree]];
    }
    let mut monomials = Vec::new();
    for first in (0..=degree).rev() {
        for others in monomials_of_total_degree(variables - 1, degree - first) {
            monomials.push(std::iter::once(first).chain(others).collect_vec());
        }
    }
    monomials
}
