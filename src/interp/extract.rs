//! Reading a value as the plain type that an operation needs.

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::value::{Class, List};
use super::{Outcome, Signal, Value, suggest};
use crate::algebra::Complex;
use crate::arith::{BigInt, Rational};
use crate::error::bail;
use crate::limits;
use crate::poly::{Degree, Real};
use crate::residual::Region;

/// Defines a method that borrows what one case of [`Value`] holds, and fails for the others.
macro_rules! accessor {
    ($method:ident, $case:ident, $type:ty, $wanted:literal) => {
        pub fn $method(&self) -> Outcome<&$type> {
            match self {
                Self::$case(held) => Ok(held),
                _ => self.expected($wanted),
            }
        }
    };
}

impl Value {
    /// The error for a value that stands where another kind is wanted.
    pub fn expected<T>(&self, wanted: &str) -> Outcome<T> {
        let message = format!("expected {wanted}, but got {}", self.description());
        Err(Signal::misuse(message).with_hint(suggest::for_mismatch(self, wanted)))
    }

    accessor!(as_integer, Integer, BigInt, "an integer");
    accessor!(as_text, Text, String, "a string");
    accessor!(as_list, List, List, "a list");
    accessor!(as_region, Region, Region, "a region");

    pub fn as_complex(&self) -> Outcome<&Complex> {
        match self {
            Self::Complex(complex) => Ok(complex),
            Self::Object(object) if let Some(complex) = object.as_complex() => Ok(complex),
            _ => self.expected("a complex"),
        }
    }

    pub fn items(&self) -> Outcome<&[Self]> {
        Ok(&self.as_list()?.items)
    }

    /// The items of a list or a sequence, at any depth; anything else alone.
    pub fn leaves(&self) -> Vec<Self> {
        match self {
            Self::List(list) if list.is_visible() => {
                list.items.iter().flat_map(Self::leaves).collect()
            }
            other => vec![other.clone()],
        }
    }

    /// The two sides of `key => value`.
    pub fn as_option(&self) -> Option<&[Self; 2]> {
        match self {
            Self::List(list) if list.class == Class::Option => list.items[..].try_into().ok(),
            _ => None,
        }
    }

    /// The name of a symbol without a subscript.
    pub fn as_word(&self) -> Option<&str> {
        match self {
            Self::Symbol(name) if name.index.is_empty() => Some(&name.base),
            _ => None,
        }
    }

    pub fn to_bool(&self) -> Outcome<bool> {
        match self {
            Self::Boolean(truth) => Ok(*truth),
            _ => self.expected("true or false"),
        }
    }

    /// An integer that is small enough for sums and products of a few.
    pub fn to_small(&self) -> Outcome<i64> {
        let n = self.as_integer()?;
        limits::EXPONENT.admit(n.magnitude())?;
        Ok(n.to_i64().unwrap_or_default())
    }

    pub fn to_count(&self) -> Outcome<usize> {
        let count = usize::try_from(self.to_small()?);
        count.or_else(|_| self.expected("an integer that is not negative"))
    }

    /// A place among `length`, counted from the end if negative.
    pub fn to_index(&self, length: usize) -> Outcome<usize> {
        let n = self.as_integer()?;
        let index = match n.to_isize() {
            Some(i) if i < 0 => length.checked_add_signed(i),
            _ => n.to_usize(),
        };
        match index {
            Some(index) if index < length => Ok(index),
            _ => bail!("the index {n} is out of range: there are {length}, counted from 0"),
        }
    }

    pub fn to_indices(&self, length: usize) -> Outcome<Vec<usize>> {
        self.leaves()
            .iter()
            .map(|index| index.to_index(length))
            .collect()
    }

    /// An integer or a rational.
    pub fn rational(&self) -> Option<Rational> {
        match self {
            Self::Integer(n) => Some(n.clone().into()),
            Self::Rational(x) => Some((**x).clone()),
            _ => None,
        }
    }

    /// A rational or a real algebraic number.
    pub fn real(&self) -> Option<Real> {
        match self {
            Self::Root(root) => Some(Real::Root((**root).clone())),
            _ => self.rational().map(Real::Rational),
        }
    }

    /// A number, or a constant polynomial.
    pub fn to_constant(&self) -> Outcome<Rational> {
        let constant = match self {
            Self::Poly(f) => f.constant_value(),
            Self::Object(object) => object.as_rational(),
            _ => self.rational(),
        };
        constant.map_or_else(|| self.expected("a rational number"), Ok)
    }

    pub fn to_point(&self) -> Outcome<Vec<Rational>> {
        self.items()?.iter().map(Self::to_constant).collect()
    }

    /// A degree of a grading by `rank` integers.
    pub fn to_degree(&self, rank: usize) -> Outcome<Degree> {
        let mut entries: Vec<i64> = self.leaves().iter().map(Self::to_small).try_collect()?;
        let given = match entries.len() {
            count if count == rank => return Ok(Degree(entries)),
            1 => "one was".into(),
            count => format!("{count} were"),
        };
        let wanted = match rank {
            1 => "one number".into(),
            2 => "two numbers".into(),
            _ => format!("{rank} numbers"),
        };
        entries.resize(rank, 0);
        bail!(
            "a degree here is {wanted} such as {}, but {given} given",
            Degree(entries)
        )
    }

    /// A list of degrees. With several gradings, a list of numbers can only be one degree.
    pub fn to_degrees(&self, rank: usize) -> Outcome<Vec<Degree>> {
        let is_number = |item: &Self| matches!(item, Self::Integer(_));
        if rank > 1 && self.items()?.first().is_some_and(is_number) {
            return Ok(vec![self.to_degree(rank)?]);
        }
        self.items()?
            .iter()
            .map(|degree| degree.to_degree(rank))
            .collect()
    }
}
