//! What the readers of models share: their result, their numbers and the form of their errors.

use std::fmt::Display;

use num_traits::ToPrimitive;

use crate::arith::{Rational, integer};
use crate::error::{Error, Result};
use crate::limits;
use crate::model::Face;

/// What a file holds.
#[derive(Default)]
pub struct Model {
    pub faces: Vec<Face>,
    /// What was left out or guessed, each with its place.
    pub warnings: Vec<String>,
}

/// An error that names its line.
pub fn at_line(line: usize, message: impl Display) -> Error {
    Error::Invalid(format!("line {line}: {message}"))
}

/// The number, from 1, of the line that holds a byte.
pub fn line_of(text: &str, offset: usize) -> usize {
    let before = &text.as_bytes()[..offset.min(text.len())];
    1 + before.iter().filter(|&&byte| byte == b'\n').count()
}

/// The exact value of a decimal or a quotient. The limits keep a damaged number from costing hours
/// of arithmetic.
pub fn model_number(text: &str) -> Result<Rational> {
    if let Some(value) = short_decimal(text) {
        return Ok(value);
    }
    limits::MODEL_DIGITS.admit(text.len())?;
    // Word processors put a minus sign or a dash for the hyphen.
    let text = text.replace(['\u{2212}', '\u{2013}'], "-");
    for part in text.split('/') {
        if let Some((_, exponent)) = part.split_once(['e', 'E', 'd', 'D'])
            && let Ok(exponent) = exponent.parse::<f64>()
        {
            limits::MODEL_DIGITS.admit(exponent.abs() as usize)?;
        }
    }
    integer::parse_rational(&text)
}

/// The value of a decimal whose digits fit a machine word, as nearly all in models do.
fn short_decimal(text: &str) -> Option<Rational> {
    let (mantissa, exponent) = match text.split_once(['e', 'E', 'd', 'D']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i8>().ok()?),
        None => (text, 0),
    };
    let unsigned = mantissa.strip_prefix('-').unwrap_or(mantissa);
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    if whole.is_empty() {
        return None;
    }
    let decimals = decimals.trim_end_matches('0');
    let mut digits: u64 = 0;
    for byte in whole.bytes().chain(decimals.bytes()) {
        let digit = char::from(byte).to_digit(10)?;
        digits = digits.checked_mul(10)?.checked_add(digit.into())?;
    }
    let places = u32::try_from(decimals.len() as i64 - i64::from(exponent)).ok()?;
    // Only twos and fives can cancel against a power of ten.
    let twos = digits.trailing_zeros().min(places);
    digits = digits.checked_shr(twos)?;
    let mut fives = 0;
    while fives < places && digits.is_multiple_of(5) {
        digits /= 5;
        fives += 1;
    }
    let denominator = 5_u128.checked_pow(places - fives)?;
    let denominator = denominator.checked_mul(1 << (places - twos).min(127))?;
    let sign = if mantissa.starts_with('-') { -1 } else { 1 };
    let numerator = sign * i128::from(digits);
    Some(Rational::new_raw(numerator.into(), denominator.into()))
}

/// The number as a count, if it is whole, not negative and below 2^32.
pub fn as_count(number: &Rational) -> Option<usize> {
    let count = number.is_integer().then(|| number.to_u32())??;
    Some(count as usize)
}
