//! Limits on sizes, checked before the memory is asked for. `docs/limits.md` lists them.

use crate::error::{Error, Result};

/// The largest size that is allowed for something.
pub struct Limit {
    pub most: usize,
    /// Completes "the limit on ...".
    what: &'static str,
}

impl Limit {
    pub const fn new(most: usize, what: &'static str) -> Self {
        Self { most, what }
    }

    /// Passes `size` through if it is within the limit.
    pub fn admit(&self, size: impl TryInto<usize>) -> Result<usize> {
        match size.try_into() {
            Ok(size) if size <= self.most => Ok(size),
            _ => Err(self.exceeded()),
        }
    }

    pub fn exceeded(&self) -> Error {
        Error::Limit(format!(
            "too large: the limit on {} is {}",
            self.what, self.most
        ))
    }
}

/// Two gigabytes, or as many bits as a 32-bit machine can count.
const MOST_BITS: usize = if usize::BITS > 32 {
    ((1_u64 << 34) - 1) as usize
} else {
    usize::MAX
};

pub const EXPONENT: Limit = Limit::new(1_000_000_000, "an exponent or a degree");
pub const INTEGER_BITS: Limit = Limit::new(1 << 26, "the bits of a number");
pub const TERMS: Limit = Limit::new(10_000_000, "the terms of a polynomial or a determinant");
pub const POLYNOMIAL_BITS: Limit = Limit::new(MOST_BITS, "the bits of one polynomial");
pub const DENSE_DEGREE: Limit =
    Limit::new(1_000_000, "the degree in a gcd, factorization or series");
pub const VARIABLES: Limit = Limit::new(2_000, "the variables of a ring");
pub const LIST: Limit = Limit::new(10_000_000, "the length of a list");
pub const STRING: Limit = Limit::new(1 << 28, "the bytes of a string or a file");
pub const RANK: Limit = Limit::new(
    1_000_000,
    "the rank of a free module or the size of a basis",
);
pub const ENTRIES: Limit = Limit::new(4_000_000, "the entries of a matrix");
pub const SURFACE_SIZE: Limit = Limit::new(1_000, "2ab for a surface of bidegree (a,b)");
pub const MODEL_DIGITS: Limit =
    Limit::new(1_000, "the digits or the exponent of a number in a model");
pub const NESTING: Limit = Limit::new(1_000, "the nesting of brackets, operators or lists");
pub const RECURSION: Limit = Limit::new(10_000, "the depth of recursion");
pub const BEZIER_DEGREE: Limit = Limit::new(500, "the degree of a Bézier curve or patch");
pub const FIBRE_LENGTH: Limit = Limit::new(
    5_000,
    "the points where a line meets the image, in sparse interpolation",
);
