//! Control points, and the polynomials that they define in the Bernstein basis.

use num_traits::{One, Zero};

use crate::arith::{BigInt, Rational, integer};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Poly, Ring};

/// A point of space with its weight.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ControlPoint {
    pub position: [Rational; 3],
    pub weight: Rational,
}

impl ControlPoint {
    /// The point with weight 1.
    pub fn unweighted(position: [Rational; 3]) -> Self {
        Self {
            position,
            weight: Rational::one(),
        }
    }

    /// The position times the weight, and then the weight.
    pub fn homogeneous(&self) -> [Rational; 4] {
        let [x, y, z] = self.position.each_ref().map(|c| c * &self.weight);
        [x, y, z, self.weight.clone()]
    }
}

/// Turns Bernstein coefficients of degree n into those of the powers of the variable. The
/// coefficient of x^k is binomial(n, k) times the k-th forward difference.
pub(super) fn to_powers(values: &mut [BigInt]) {
    let degree = values.len() - 1;
    for order in 1..=degree {
        for k in (order..=degree).rev() {
            values[k] = &values[k] - &values[k - 1];
        }
    }
    let mut binomial = BigInt::one();
    for (k, value) in values.iter_mut().enumerate() {
        *value *= &binomial;
        binomial = binomial * (degree - k) / (k + 1);
    }
}

/// The least common multiple of the denominators.
pub(super) fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> BigInt {
    let denominators = numbers.into_iter().map(Rational::denom);
    denominators.fold(BigInt::one(), |common, d| integer::lcm(&common, d))
}

/// The point whose homogeneous coordinates these polynomials over QQ give at some parameters.
pub(super) fn point_at(
    polynomials: &[Poly],
    parameters: &[Rational],
    cx: &Context,
) -> Result<Vec<Rational>> {
    let numbers = Ring::field(polynomials[0].ring().ground());
    let values = parameters.iter().map(|x| Poly::constant(&numbers, x));
    let values = values.collect::<Result<Vec<_>>>()?;
    let mut point = Vec::new();
    for f in polynomials {
        point.push(f.substitute(&numbers, &values, cx)?.lead_coefficient());
    }
    let weight = point.pop().unwrap_or_default();
    ensure!(
        !weight.is_zero(),
        "the denominator of the patch vanishes at these parameters"
    );
    Ok(point.iter().map(|x| x / &weight).collect())
}
