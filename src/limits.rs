//! Limits on sizes, checked before the memory is asked for. `docs/limits.md` lists them.

use crate::error::{Error, Result};

pub struct Limit {
    pub most: usize,
    what: &'static str,
}

impl Limit {
    /// Passes `size` through if it is within the limit.
    pub fn admit(&self, size: impl TryInto<usize>) -> Result<usize> {
        size.try_into()
            .ok()
            .filter(|&size| size <= self.most)
            .ok_or_else(|| self.exceeded())
    }

    pub fn exceeded(&self) -> Error {
        Error::Limit(format!(
            "too large: the limit on {} is {}",
            self.what, self.most
        ))
    }
}

pub const EXPONENT: Limit = Limit {
    most: 1_000_000_000,
    what: "an exponent or a degree",
};
pub const INTEGER_BITS: Limit = Limit {
    most: 1 << 26,
    what: "the bits of a number",
};
pub const TERMS: Limit = Limit {
    most: 10_000_000,
    what: "the terms of a polynomial or a determinant",
};
pub const POLYNOMIAL_BITS: Limit = Limit {
    most: usize::MAX >> 30,
    what: "the bits of one polynomial",
};
pub const DENSE_DEGREE: Limit = Limit {
    most: 1_000_000,
    what: "the degree in a gcd, factorization or series",
};
pub const VARIABLES: Limit = Limit {
    most: 2_000,
    what: "the variables of a ring",
};
pub const LIST: Limit = Limit {
    most: 10_000_000,
    what: "the length of a list",
};
pub const STRING: Limit = Limit {
    most: 1 << 28,
    what: "the bytes of a string or a file",
};
pub const RANK: Limit = Limit {
    most: 1_000_000,
    what: "the rank of a free module or the size of a basis",
};
pub const ENTRIES: Limit = Limit {
    most: 4_000_000,
    what: "the entries of a matrix",
};
pub const SURFACE_SIZE: Limit = Limit {
    most: 1_000,
    what: "2ab for a surface of bidegree (a,b)",
};
pub const MODEL_DIGITS: Limit = Limit {
    most: 1_000,
    what: "the digits or the exponent of a number in a model",
};
pub const NESTING: Limit = Limit {
    most: 1_000,
    what: "the nesting of brackets, operators or lists",
};
pub const RECURSION: Limit = Limit {
    most: 10_000,
    what: "the depth of recursion",
};
