//! The field of a user's ring, and the finite fields that stand in for it.

use std::fmt;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::{BigInt, ExtensionField, PrimeField, primes};
use crate::context::Rng;
use crate::error::{Result, bail, ensure};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ground {
    Rational,
    Modular(PrimeField),
}

impl Ground {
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

    pub fn characteristic(self) -> u32 {
        match self {
            Self::Rational => 0,
            Self::Modular(field) => field.modulus(),
        }
    }

    /// For a guess that is checked later: a prime field wherever one will mostly do, since it is much faster.
    pub fn quick_field(self, rng: &mut Rng) -> WorkingField {
        if let Self::Modular(field) = self {
            WorkingField::above(field, 1 << 14)
        } else {
            self.large_field(rng)
        }
    }

    /// A field where a random choice is rarely degenerate: a random prime for QQ, an extension for a small p.
    pub fn large_field(self, rng: &mut Rng) -> WorkingField {
        match self {
            Self::Rational => WorkingField::Prime(primes::random_field(rng)),
            Self::Modular(field) => WorkingField::above(field, 1 << 20),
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

pub enum WorkingField {
    Prime(PrimeField),
    Extension(Arc<ExtensionField>),
}

impl WorkingField {
    /// The prime field if it has `enough` elements, and otherwise an extension of it.
    pub fn above(field: PrimeField, enough: usize) -> Self {
        if field.modulus() as usize >= enough {
            Self::Prime(field)
        } else {
            Self::Extension(ExtensionField::of(field))
        }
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
