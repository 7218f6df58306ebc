//! The field of a user's ring, and the finite fields that stand in for it.
//!
//! A nonzero polynomial of degree d vanishes at a random point over a field of q elements with
//! probability at most d / q (Schwartz and Zippel). No fixed field will do, since x^q - x vanishes
//! on all of it, so a field is to be had only by naming d.

use std::fmt;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::{BigInt, ExtensionField, Finite, PrimeField, primes};
use crate::context::Rng;
use crate::error::{Error, Result, bail, ensure};

/// A field for a test has this many elements for each unit of degree.
const TEST_MARGIN: u64 = 1 << 10;
/// A prime of this size serves for tests of low degree. For a smaller one, an extension does.
const LEAST_TEST_PRIME: u64 = 1 << 20;
/// The least extension for tests over a tiny prime, which is small enough for tables.
const LEAST_TINY_EXTENSION: u64 = 1 << 18;
/// The same for other primes. Without tables, a few more elements cost little.
const LEAST_EXTENSION: u64 = 1 << 22;
/// From this prime on, the first power above `LEAST_TINY_EXTENSION` is mostly too large for tables.
const FIRST_SIZEABLE_PRIME: u32 = 23;
/// A smaller field for nodes would be no faster: these tables fit the nearest cache.
const LEAST_NODE_EXTENSION: u64 = 1 << 12;
/// A guess that is checked later may fail more often.
const GUESS_MARGIN: u64 = 1 << 4;
/// Low enough that the usual ZZ/32003 needs no extension, which is much slower.
const LEAST_GUESS_FIELD: u64 = 1 << 14;

/// The field of coefficients of a ring.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ground {
    /// QQ.
    Rational,
    /// ZZ/p.
    Modular(PrimeField),
}

impl Ground {
    /// ZZ/p, if p is a prime below 2^31.
    pub fn modulo(p: &BigInt) -> Result<Self> {
        let Some(small) = p.to_u32().filter(|&p| p < 1 << 31) else {
            bail!("ZZ/p needs a prime p below 2^31")
        };
        ensure!(
            primes::is_prime(small),
            "ZZ/{p} is not a field: {p} is not prime"
        );
        Ok(Self::Modular(PrimeField::new(small)))
    }

    /// 0 for QQ, and p for ZZ/p.
    pub fn characteristic(self) -> u32 {
        match self {
            Self::Rational => 0,
            Self::Modular(field) => field.modulus(),
        }
    }

    /// [`WorkingField::for_degree`], over a random prime for QQ.
    pub fn field_for_degree(self, degree: u64, rng: &mut Rng) -> Result<WorkingField> {
        WorkingField::for_degree(self.prime_field(rng), degree)
    }

    /// For a guess that is checked later: a field where a nonzero polynomial of this degree
    /// vanishes at no more than 1 point in 16. It is more often prime, and so faster.
    pub fn quick_field_for_degree(self, degree: u64, rng: &mut Rng) -> Result<WorkingField> {
        let enough = degree.saturating_mul(GUESS_MARGIN).max(LEAST_GUESS_FIELD);
        WorkingField::with_elements(self.prime_field(rng), enough)
    }

    /// ZZ/p itself, or a random prime field for QQ.
    fn prime_field(self, rng: &mut Rng) -> PrimeField {
        match self {
            Self::Rational => primes::random_field(rng),
            Self::Modular(field) => field,
        }
    }
}

impl fmt::Display for Ground {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Rational => write!(f, "QQ"),
            Self::Modular(field) => write!(f, "ZZ/{}", field.modulus()),
        }
    }
}

/// A finite field in which random choices are made. [`over_field`] opens it.
#[derive(Debug, Clone)]
pub enum WorkingField {
    /// A prime that is large enough as it is.
    Prime(PrimeField),
    /// An extension of one that is not.
    Extension(Arc<ExtensionField>),
}

impl WorkingField {
    /// A field over `prime` where a nonzero polynomial of total degree at most `degree` vanishes
    /// at no more than 1 point in 1,024.
    pub fn for_degree(prime: PrimeField, degree: u64) -> Result<Self> {
        let enough = degree.saturating_mul(TEST_MARGIN);
        if prime.order() >= enough.max(LEAST_TEST_PRIME) {
            Ok(Self::Prime(prime))
        } else if prime.modulus() < FIRST_SIZEABLE_PRIME {
            Self::extension(prime, enough.max(LEAST_TINY_EXTENSION))
        } else {
            Self::extension(prime, enough.max(LEAST_EXTENSION))
        }
    }

    /// A field over `prime` with at least `enough` elements, as interpolation needs for its nodes.
    pub fn with_elements(prime: PrimeField, enough: u64) -> Result<Self> {
        if prime.order() >= enough {
            return Ok(Self::Prime(prime));
        }
        Self::extension(prime, enough.max(LEAST_NODE_EXTENSION))
    }

    fn extension(prime: PrimeField, enough: u64) -> Result<Self> {
        match ExtensionField::with_elements(prime, enough) {
            Some(extension) => Ok(Self::Extension(extension)),
            None => Err(Error::Limit(
                "too large: the degrees are too high for any field that random points come from"
                    .into(),
            )),
        }
    }

    /// The number of elements.
    pub fn order(&self) -> u64 {
        over_field!(self, |field| field.order())
    }
}

/// Runs generic code over whichever field a [`WorkingField`] holds.
macro_rules! over_field {
    ($working:expr, |$field:ident| $body:expr) => {
        match &$working {
            $crate::arith::WorkingField::Prime($field) => $body,
            $crate::arith::WorkingField::Extension(shared) => {
                let $field = &**shared;
                $body
            }
        }
    };
}
pub(crate) use over_field;
