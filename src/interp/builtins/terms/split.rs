//! A polynomial as a sum of monomials in some variables, with coefficients in the others.

use itertools::Itertools;

use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;

/// Both parts lie in the ring of the polynomial.
pub struct Term {
    pub monomial: Poly,
    pub coefficient: Poly,
}

impl Term {
    /// The term as one polynomial.
    pub fn product(&self, cx: &Context) -> Result<Poly> {
        self.monomial.mul(&self.coefficient, cx)
    }

    /// The exponents of the top variables.
    pub fn top_exponents(&self) -> Vec<u32> {
        let mut exponents = self.monomial.exponents(0);
        exponents.truncate(self.monomial.ring().top_variables());
        exponents
    }
}

/// The terms in the variables at these positions, largest first.
pub fn split(f: &Poly, variables: &[usize]) -> Result<Vec<Term>> {
    let mut terms = Vec::new();
    for part in f.collect_in(variables)? {
        terms.push(Term {
            monomial: Poly::monomial(f.ring(), &part.exponents)?,
            coefficient: part.coefficient,
        });
    }
    Ok(terms)
}

/// The terms in the variables of the top storey, largest first.
pub fn top_terms(f: &Poly) -> Result<Vec<Term>> {
    split(f, &(0..f.ring().top_variables()).collect_vec())
}
