//! Square roots inside a tower of quadratic extensions of a field of rational functions over QQ.
//!
//! Let r^2 = d be the top relation. If a + b r = (x + y r)^2, then the norm a^2 - b^2 d is the
//! square of n = x^2 - y^2 d, and x^2 = (a + n) / 2 and y = b / 2x. Both n and x lie one storey
//! lower. If b is 0, then x or y is. This finds sqrt 6 = sqrt 2 sqrt 3 as well as
//! sqrt(3 + 2 sqrt 2) = 1 + sqrt 2, and misses nothing.

use super::relations::{Relation, reduce, reduce_poly};
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::function::fractions;
use crate::function::squares::polynomial_root;
use crate::poly::{Fraction, Poly};

/// One of the two roots of a nonzero element, if they lie in the field that the relations define.
pub fn square_root(f: &Fraction, field: &[Relation], cx: &Context) -> Result<Option<Fraction>> {
    // The root of p / q is that of p q, over q.
    let product = reduce_poly(&f.numerator.mul(&f.denominator, cx)?, field, cx)?;
    let Some(root) = root_of_poly(&product, field, cx)? else {
        return Ok(None);
    };
    let inverse = Fraction::whole(&f.denominator).inverse(cx)?;
    reduce(root.mul(&inverse, cx)?, field, cx).map(Some)
}

fn root_of_poly(f: &Poly, field: &[Relation], cx: &Context) -> Result<Option<Fraction>> {
    cx.check()?;
    let Some((top, below)) = field.split_last() else {
        return Ok(polynomial_root(f, cx)?.map(|root| Fraction::whole(&root)));
    };
    let r = fractions::variable(f.ring(), top.variable);
    let parts = f.coefficients_in(top.variable)?;
    let [a, b] = &parts[..] else {
        // f lacks r, so it is x^2 or (y r)^2.
        if let Some(x) = root_of_poly(f, below, cx)? {
            return Ok(Some(x));
        }
        let y = square_root(&Fraction::new(f, &top.square, cx)?, below, cx)?;
        return y.map(|y| y.mul(&r, cx)).transpose();
    };
    let norm = &a.mul(a, cx)? - &b.mul(b, cx)?.mul(&top.square, cx)?;
    let Some(n) = square_root(&Fraction::whole(&norm), below, cx)? else {
        return Ok(None);
    };
    let half = Rational::new(1.into(), 2.into());
    let half = Fraction::whole(&Poly::constant(f.ring(), &half)?);
    for n in [n.negated(), n] {
        let square_of_x = Fraction::whole(a).add(&n, cx)?.mul(&half, cx)?;
        if let Some(x) = square_root(&square_of_x, below, cx)? {
            let y = Fraction::whole(b)
                .mul(&half, cx)?
                .mul(&x.inverse(cx)?, cx)?;
            return x.add(&y.mul(&r, cx)?, cx).map(Some);
        }
    }
    Ok(None)
}
