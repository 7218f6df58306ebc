//! Between the exact numbers of a file and floating point.

use nalgebra::Vector3;
use num_traits::{One, ToPrimitive};

use crate::arith::{BigInt, Rational, integer};

/// A point or a vector in space, exactly.
pub type Exact = Vector3<Rational>;

/// A point or a vector in space, in floating point.
pub type Vector = Vector3<f64>;

/// The nearest floating-point number.
pub fn to_float(x: &Rational) -> f64 {
    x.to_f64().unwrap_or(f64::NAN)
}

/// The nearest floating-point vector.
pub fn to_vector(point: &Exact) -> Vector {
    Vector::new(to_float(&point.x), to_float(&point.y), to_float(&point.z))
}

/// A whole number as a rational.
pub fn whole(n: i64) -> Rational {
    Rational::from_integer(n.into())
}

/// The first convergent of the continued fraction of `x` that is within `tolerance` of it.
/// What is not finite gives 0.
pub fn simple_near(x: f64, tolerance: f64) -> Rational {
    /// Integers up to this size are exact in floating point.
    const EXACT_INTEGERS: f64 = (1_u64 << 53) as f64;
    let mut numerators = [0.0, 1.0];
    let mut denominators = [1.0, 0.0];
    let mut rest = x.abs();
    loop {
        let quotient = rest.floor();
        let numerator = quotient * numerators[1] + numerators[0];
        let denominator = quotient * denominators[1] + denominators[0];
        if !(numerator < EXACT_INTEGERS && denominator < EXACT_INTEGERS) {
            return Rational::from_float(x).unwrap_or_default();
        }
        if (numerator / denominator - x.abs()).abs() <= tolerance {
            let signed = numerator.copysign(x) as i64;
            return Rational::new_raw(signed.into(), (denominator as i64).into());
        }
        numerators = [numerators[1], numerator];
        denominators = [denominators[1], denominator];
        rest = 1.0 / (rest - quotient);
    }
}

/// A simple rational that `x` may have been rounded from, in a few operations.
pub fn rounded_from(x: f64) -> Rational {
    simple_near(x, 4.0 * f64::EPSILON * x.abs())
}

/// Rationals over one denominator. Sums of their products need no gcd until the end.
#[derive(Debug, Clone, PartialEq)]
pub struct Cleared {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Cleared {
    /// Over the least common denominator.
    pub fn new<'a>(numbers: impl IntoIterator<Item = &'a Rational> + Clone) -> Self {
        let mut denominator = BigInt::one();
        for x in numbers.clone() {
            if *x.denom() != denominator {
                denominator = integer::lcm(&denominator, x.denom());
            }
        }
        let numerator = |x: &Rational| x.numer() * (&denominator / x.denom());
        Self {
            numerators: numbers.into_iter().map(numerator).collect(),
            denominator,
        }
    }
}
