//! What the readers of models share: their result, their numbers and the form of their errors.

use std::fmt::Display;
use std::sync::Arc;

use num_traits::ToPrimitive;
use rayon::prelude::*;

use crate::arith::{Rational, integer};
use crate::error::{Error, Result};
use crate::limits::{self, Limit};
use crate::model::build::Trimmed;
use crate::model::{Face, Placement, Sheet};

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

/// The depth of references, of lists and of assemblies. Real files stay below twenty.
pub const DEPTH: Limit = Limit::new(100, "the nesting of references, lists or parts in a model");

/// A small file of nested assemblies can ask for any number of copies.
pub const FACES: Limit = Limit::new(1_000_000, "the placed faces or parts of a model");

/// Composite curves can be nested likewise.
pub const CURVE_PIECES: Limit = Limit::new(10_000, "the parts of a composite curve");

/// Why a face was not read.
pub enum Fault {
    /// The rest of the file can be read without it. The text names the cause and the place.
    LeftOut(String),
    Fatal(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}

/// The result of reading something that may be left out.
pub type Attempt<T> = std::result::Result<T, Fault>;

/// Something in a file that a message can point to.
pub trait Located {
    /// The line, and what is there.
    fn place(&self) -> String;

    /// An error that ends the reading.
    fn error(&self, message: impl Display) -> Error {
        Error::Invalid(format!("{}: {message}", self.place()))
    }

    /// Adds the place to an error about the geometry.
    fn locate<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| match error {
            Error::Invalid(message) => self.error(message),
            other => other,
        })
    }

    /// The fault of being of a kind that is not read.
    fn unsupported(&self) -> Fault {
        Fault::LeftOut(format!("{} is not supported", self.place()))
    }

    /// Makes an error about the geometry cost only this face.
    fn or_left_out<T>(&self, result: Result<T>) -> Attempt<T> {
        result.map_err(|error| match error {
            Error::Invalid(message) => Fault::LeftOut(format!("{}: {message}", self.place())),
            other => Fault::Fatal(other),
        })
    }
}

/// A face as it was read, before its copies are placed.
pub struct Master {
    pub name: String,
    pub sheet: Arc<Sheet>,
    pub warning: Option<String>,
}

impl Master {
    /// With a warning if the edges fit badly.
    pub fn new(name: String, trimmed: Trimmed, source: &impl Located) -> Self {
        let warning = trimmed
            .doubt
            .map(|doubt| format!("{}: {doubt}", source.place()));
        Self {
            name,
            sheet: Arc::new(trimmed.sheet),
            warning,
        }
    }

    /// A copy in its place.
    pub fn placed(&self, placement: &Arc<Placement>) -> Face {
        Face::new(self.name.clone(), self.sheet.clone(), placement.clone())
    }
}

impl Model {
    /// The value, or else none and a warning, unless the fault is fatal.
    pub fn tolerate<T>(&mut self, attempt: Attempt<T>) -> Result<Option<T>> {
        match attempt {
            Ok(value) => Ok(Some(value)),
            Err(Fault::Fatal(error)) => Err(error),
            Err(Fault::LeftOut(cause)) => {
                self.warnings
                    .push(format!("{cause}, so the model lacks it"));
                Ok(None)
            }
        }
    }

    /// Reads each source on some core, and notes the warnings in order.
    pub fn read_masters<T: Sync>(
        &mut self,
        sources: &[T],
        read: impl Fn(&T) -> Attempt<Master> + Send + Sync,
    ) -> Result<Vec<Option<Master>>> {
        let attempts: Vec<_> = sources.par_iter().map(read).collect();
        let mut masters = Vec::new();
        for attempt in attempts {
            let master = self.tolerate(attempt)?;
            self.warnings
                .extend(master.as_ref().and_then(|master| master.warning.clone()));
            masters.push(master);
        }
        Ok(masters)
    }
}
