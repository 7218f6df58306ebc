//! Division of one polynomial by another, in any ring.

use num_traits::{One, Signed};

use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;

fn as_matrix(f: &Poly) -> Matrix {
    Matrix::row(f.ring(), vec![f.clone()])
}

/// Whether a polynomial is a unit of its ring.
pub fn is_invertible(f: &Poly, cx: &Context) -> Result<bool> {
    let ring = f.ring();
    if f.is_unit() {
        return Ok(!ring.is_over_integers() || f.lead_coefficient().abs().is_one());
    }
    Ok(ring.is_quotient() && Ideal::new(as_matrix(f)).is_unit(cx)?)
}

/// `f // g`: the q for which f - q g is `f % g`.
pub fn quotient(f: &Poly, g: &Poly, cx: &Context) -> Result<Poly> {
    if g.is_zero() {
        return Ok(g.clone());
    }
    if g.is_unit() && is_invertible(g, cx)? {
        return f.divided_by(g, cx);
    }
    if f.ring().is_quotient() {
        let coordinates = Ideal::new(as_matrix(g)).coordinates(&as_matrix(f), cx)?;
        return Ok(coordinates.elements()[0].clone());
    }
    // Most divisions are exact, and then one pass is enough.
    let exact = f.exact_quotient(g, cx)?;
    match exact.and_then(|quotient| quotient.integral_if_required().ok()) {
        Some(quotient) => Ok(quotient),
        None => (f - &f.remainder(g, cx)?).divided_by(g, cx),
    }
}

/// `f % g`: the normal form modulo g and the relations of the ring.
pub fn remainder(f: &Poly, g: &Poly, cx: &Context) -> Result<Poly> {
    if !f.ring().is_quotient() {
        return f.remainder(g, cx);
    }
    let normal_form = Ideal::new(as_matrix(g)).normal_form(&as_matrix(f), cx)?;
    Ok(normal_form.elements()[0].clone())
}
