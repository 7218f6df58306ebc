//! Real algebraic numbers as several commands read them.

use itertools::Itertools;

use crate::arith::{BigInt, Ground, Rational};
use crate::context::Context;
use crate::error::ensure;
use crate::interp::Outcome;
use crate::poly::{Interval, Poly, Real, RealRoot, Ring};

/// The one root from `low` to `high` of the polynomial with these coefficients, lowest degree
/// first. It keeps that interval if it can, so that it prints as it was given.
pub fn real_root(
    coefficients: Vec<BigInt>,
    low: Rational,
    high: Rational,
    cx: &Context,
) -> Outcome {
    let ring = Ring::standard(Ground::Rational, &["x"]);
    let monomials = (0..).map(|power| [power]);
    let f = Poly::from_exponents(&ring, monomials.zip(coefficients), 1.into())?;
    ensure!(!f.is_zero(), "the polynomial is zero");
    let roots = Real::roots(&f, cx)?.into_iter();
    let mut roots = roots.filter(|x| x.is_between(&low, &high)).collect_vec();
    let count = roots.len();
    ensure!(
        count == 1,
        "the polynomial has {count} roots from {low} to {high}"
    );
    let mut found = roots.remove(0);
    if let Real::Root(root) = &mut found {
        let as_given = RealRoot {
            polynomial: root.polynomial.clone(),
            interval: Interval { low, high },
        };
        if as_given.is_isolated() {
            *root = as_given;
        }
    }
    Ok(found.into())
}
