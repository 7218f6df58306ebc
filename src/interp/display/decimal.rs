//! The first digits of a real algebraic number.

use std::f64::consts::LOG10_2;

use num_traits::Signed;

use crate::arith::{BigInt, Rational};
use crate::poly::RealRoot;

/// The significant digits that are shown.
const DIGITS: usize = 10;
/// Enough bits for those digits and several more, so that the last one shown is right.
const BITS: usize = 4 * DIGITS + 20;

/// The first digits, which are cut off and not rounded.
pub struct Digits {
    /// With its sign and its point.
    pub mantissa: String,
    /// The power of ten, for a number that is too large or too small to write out.
    pub exponent: Option<i64>,
}

fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(BigInt::from(10)).pow(exponent as i32)
}

/// The e for which 10^e <= x < 10^(e+1).
fn magnitude(x: &Rational) -> i64 {
    let bits = x.numer().bits() as f64 - x.denom().bits() as f64;
    let mut exponent = (bits * LOG10_2) as i64 - 2;
    while *x >= power_of_ten(exponent + 1) {
        exponent += 1;
    }
    exponent
}

impl Digits {
    /// As many as are shown.
    pub fn of(root: &RealRoot) -> Self {
        let x = root.approximation(BITS);
        let sign = if x.is_negative() { "-" } else { "" };
        let exponent = magnitude(&x.abs());
        let scaled = x.abs() * power_of_ten(DIGITS as i64 - 1 - exponent);
        let digits = scaled.to_integer().to_string();
        let pointed = |place: usize| format!("{sign}{}.{}", &digits[..place], &digits[place..]);
        match exponent {
            -4..0 => {
                let zeros = "0".repeat((-1 - exponent) as usize);
                Self {
                    mantissa: format!("{sign}0.{zeros}{digits}"),
                    exponent: None,
                }
            }
            0..8 => Self {
                mantissa: pointed(exponent as usize + 1),
                exponent: None,
            },
            _ => Self {
                mantissa: pointed(1),
                exponent: Some(exponent),
            },
        }
    }

    /// With `dots` after the digits, to say that more follow.
    pub fn spelt(&self, dots: &str) -> String {
        match self.exponent {
            Some(exponent) => format!("{}{dots}e{exponent}", self.mantissa),
            None => format!("{}{dots}", self.mantissa),
        }
    }
}
