//! Operations on polynomials that several commands and operators share.

mod arguments;
mod assignments;
mod division;
mod images;

pub use arguments::{Element, Variable};
pub use assignments::assignments;
pub use division::{is_invertible, quotient, remainder};
pub use images::{image_under, matrix_of_map, shaped_like};

use crate::algebra::Matrix;
use crate::arith::Ground;
use crate::error::{Result, ensure};
use crate::interp::{Outcome, Value};
use crate::poly::{Coefficients, Degree, Poly};

/// A polynomial as a value of exactly its ring: in QQ even a whole number is a rational.
pub fn element_of(f: Poly) -> Value {
    let ring = f.ring();
    if ring.variables() == 0 && ring.coefficients() == Coefficients::Field(Ground::Rational) {
        return f.lead_coefficient().into();
    }
    f.into()
}

/// A polynomial that is free of the top variables, as an element of the ring below them.
pub fn in_coefficient_ring(f: &Poly) -> Outcome {
    Ok(element_of(f.move_to(&f.ring().coefficient_ring())?))
}

/// The coefficient of a monomial. In a tower, a monomial in the top variables has its coefficient
/// in the ring below, and one in the lower variables has a polynomial in the top ones.
pub fn coefficient(monomial: &Poly, f: &Poly) -> Outcome {
    ensure!(
        monomial.is_monomial(),
        "expected a monomial, but got {}",
        monomial.abridged()
    );
    let ring = f.ring();
    let top = ring.top_variables();
    let support = monomial.support();
    let has_lower = support.iter().any(|&variable| variable >= top);
    let has_top = support.iter().any(|&variable| variable < top);
    let variables = match (has_top, has_lower) {
        (_, false) => 0..top,
        (false, true) => top..ring.variables(),
        (true, true) => 0..ring.variables(),
    };
    let found = f.coefficient_of(monomial, variables)?;
    if has_lower {
        Ok(found.into())
    } else {
        in_coefficient_ring(&found)
    }
}

/// How the monomial with given exponents acts on a polynomial.
pub type MonomialAction = fn(&Poly, &[u32]) -> Result<Poly>;

/// Lets each entry of `operators` act, term by term, on each entry of `subjects`.
pub fn acting_on(operators: &Matrix, subjects: &Matrix, action: MonomialAction) -> Result<Matrix> {
    // An operator lowers degrees where a factor would raise them.
    let negated = |degrees: &[Degree]| degrees.iter().map(|degree| -degree).collect();
    let dual = Matrix::between(
        &operators.ring,
        negated(&operators.target),
        negated(&operators.source),
        operators.entries.clone(),
    );
    dual.kronecker(subjects, |operator, f| {
        let mut summands = Vec::new();
        for term in 0..operator.len() {
            let image = action(f, &operator.exponents(term))?;
            summands.push(image.scale(&operator.coefficient(term))?);
        }
        Ok(Poly::sum(f.ring(), &summands))
    })
}
