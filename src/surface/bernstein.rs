//! Control points, and the polynomials that they define in the Bernstein basis.

use num_traits::{One, Zero};

use crate::arith::{BigInt, Rational, integer};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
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

/// Where the parameters of a Bézier curve or patch range, with its degrees.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BezierDomain {
    /// 0 <= t <= 1, with the basis (1-t)^(n-i) t^i.
    Interval(usize),
    /// u, v >= 0 and u + v <= 1, with the basis (1-u-v)^(n-i-j) u^i v^j, by i and then by j.
    Triangle(usize),
    /// The product of two intervals, by the first index and then by the second.
    Square([usize; 2]),
}

impl BezierDomain {
    /// The usual names of the parameters.
    pub fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::Interval(_) => &["t"],
            Self::Triangle(_) | Self::Square(_) => &["u", "v"],
        }
    }

    /// The Bernstein polynomials, with these values for the parameters.
    pub fn basis(self, parameters: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
        let one = Poly::one(parameters[0].ring());
        let u = &parameters[0];
        let mut basis = Vec::new();
        match self {
            Self::Interval(degree) => return binomial_terms(u, &(&one - u), degree, cx),
            Self::Triangle(degree) => {
                // (u + (v + w))^n, where w = 1 - u - v, is expanded in two steps.
                let v = &parameters[1];
                let w = &(&one - u) - v;
                for (i, outer) in binomial_terms(u, &one, degree, cx)?.iter().enumerate() {
                    for inner in binomial_terms(v, &w, degree - i, cx)? {
                        basis.push(outer.mul(&inner, cx)?);
                    }
                }
            }
            Self::Square([first, second]) => {
                let inner = Self::Interval(second).basis(&parameters[1..], cx)?;
                for outer in Self::Interval(first).basis(parameters, cx)? {
                    for inner in &inner {
                        basis.push(outer.mul(inner, cx)?);
                    }
                }
            }
        }
        Ok(basis)
    }
}

/// The terms binomial(n, i) a^i b^(n-i) of (a + b)^n.
fn binomial_terms(a: &Poly, b: &Poly, n: usize, cx: &Context) -> Result<Vec<Poly>> {
    limits::BEZIER_DEGREE.admit(n)?;
    let mut powers_of_b = vec![Poly::one(b.ring())];
    for k in 0..n {
        powers_of_b.push(powers_of_b[k].mul(b, cx)?);
    }
    let mut terms = Vec::new();
    let mut binomial = BigInt::one();
    for (i, power) in powers_of_b.iter().rev().enumerate() {
        let term = a.pow(i, cx)?.mul(power, cx)?;
        terms.push(term.scale(&binomial.clone().into())?);
        binomial = binomial * (n - i) / (i + 1);
    }
    Ok(terms)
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
