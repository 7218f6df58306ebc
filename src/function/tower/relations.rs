//! Relations r^2 = f, where each f has earlier variables only, and arithmetic modulo them.

use crate::context::Context;
use crate::error::Result;
use crate::function::fractions::lower_square;
use crate::poly::{Fraction, Poly};

/// The square of a variable.
#[derive(Debug, Clone)]
pub struct Relation {
    pub variable: usize,
    pub square: Poly,
}

/// The equal quotient in lowest terms with no square of a root. It is 0 only if it is written so.
pub fn reduce(mut f: Fraction, relations: &[Relation], cx: &Context) -> Result<Fraction> {
    for relation in relations.iter().rev() {
        let square = Fraction::whole(&relation.square);
        f = lower_square(&f, relation.variable, &square, cx)?;
    }
    Fraction::new(&f.numerator, &f.denominator, cx)
}

/// [`reduce`] for a polynomial.
pub fn reduce_poly(f: &Poly, relations: &[Relation], cx: &Context) -> Result<Poly> {
    let reduced = reduce(Fraction::whole(f), relations, cx)?;
    reduced.numerator.divided_by(&reduced.denominator, cx)
}
