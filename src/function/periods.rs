//! Halving the degree in a free variable, where the functions cannot tell two of its values apart.
//!
//! `tan u` and `(cos u)^2` have the period pi, so they do not change under t -> -1/t for
//! t = tan(u/2), and are rational in w = t - 1/t. Likewise `tanh u` is rational in w = t^2 for
//! t = exp u. Either way t is a root of a quadratic over the field of w. A quotient reduces by it
//! to (a + b t) / (c + d t), which lies in that field exactly if a d = b c.

use super::tower::{Kind, Transcendental};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Fraction, Poly};

/// The functions with w in the place of t, if they are all rational in w.
pub fn descend(
    functions: &[Fraction],
    t: &Transcendental,
    cx: &Context,
) -> Result<Option<Vec<Fraction>>> {
    let mut descended = Vec::new();
    for f in functions {
        let [a, b] = remainder(&f.numerator, t, cx)?;
        let [c, d] = remainder(&f.denominator, t, cx)?;
        if a.mul(&d, cx)? != b.mul(&c, cx)? {
            return Ok(None);
        }
        descended.push(if c.is_zero() {
            Fraction::new(&b, &d, cx)?
        } else {
            Fraction::new(&a, &c, cx)?
        });
    }
    Ok(Some(descended))
}

/// The a and b with f = a + b t, by Horner's rule. They have w where f has t.
fn remainder(f: &Poly, t: &Transcendental, cx: &Context) -> Result<[Poly; 2]> {
    let w = Poly::variable(f.ring(), t.variable);
    let mut a = Poly::zero(f.ring());
    let mut b = Poly::zero(f.ring());
    for coefficient in f.coefficients_in(t.variable)?.iter().rev() {
        // (a + b t) t = a t + b t^2.
        let b_times_w = b.mul(&w, cx)?;
        [a, b] = match t.kind {
            // t^2 = w t + 1.
            Kind::HalfTangent => [coefficient + &b, &a + &b_times_w],
            // t^2 = w.
            Kind::Exponential => [coefficient + &b_times_w, a],
        };
    }
    Ok([a, b])
}
