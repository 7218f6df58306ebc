//! Reading a value as the type that an operation needs.

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::value::{Class, List};
use super::{Outcome, Signal, Value, suggest};
use crate::algebra::Complex;
use crate::arith::{BigInt, Rational};
use crate::error::ensure;
use crate::limits;
use crate::poly::{Degree, Real};
use crate::residual::Region;

macro_rules! accessors {
    ($($method:ident: $variant:ident -> $type:ty, $wanted:literal;)*) => {
        $(pub fn $method(&self) -> Outcome<&$type> {
            if let Self::$variant(inner) = self { Ok(inner) } else { self.expected($wanted) }
        })*
    };
}

impl Value {
    pub fn expected<T>(&self, wanted: &str) -> Outcome<T> {
        Err(
            Signal::misuse(format!("expected {wanted}, but got {}", self.description()))
                .with_hint(suggest::for_value(self)),
        )
    }

    accessors! {
        as_integer: Integer -> BigInt, "an integer";
        as_text: Text -> String, "a string";
        as_list: List -> List, "a list";
        as_complex: Complex -> Complex, "a complex";
        as_region: Region -> Region, "a region";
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

    pub fn as_option(&self) -> Option<&[Self; 2]> {
        if let Self::List(List {
            class: Class::Option,
            items,
            ..
        }) = self
        {
            items[..].try_into().ok()
        } else {
            None
        }
    }

    pub fn as_word(&self) -> Option<&str> {
        if let Self::Symbol(name) = self {
            name.index.is_empty().then_some(&name.base)
        } else {
            None
        }
    }

    pub fn to_bool(&self) -> Outcome<bool> {
        if let Self::Boolean(value) = self {
            Ok(*value)
        } else {
            self.expected("true or false")
        }
    }

    /// Small enough for sums and products of a few.
    pub fn to_small(&self) -> Outcome<i64> {
        let n = self.as_integer()?;
        limits::EXPONENT.admit(n.magnitude())?;
        Ok(n.to_i64().unwrap_or_default())
    }

    pub fn to_count(&self) -> Outcome<usize> {
        self.to_small()?
            .try_into()
            .or_else(|_| self.expected("an integer that is not negative"))
    }

    /// A place among `length`, counted from the end if negative.
    pub fn to_index(&self, length: usize) -> Outcome<usize> {
        let n = self.as_integer()?;
        let index = n
            .to_i64()
            .map(|i| if i < 0 { i + length as i64 } else { i })
            .and_then(|i| usize::try_from(i).ok());
        index.filter(|&i| i < length).ok_or_else(|| {
            Signal::invalid(format!(
                "the index {n} is out of range: there are {length}, counted from 0"
            ))
        })
    }

    pub fn to_indices(&self, length: usize) -> Outcome<Vec<usize>> {
        self.leaves()
            .iter()
            .map(|index| index.to_index(length))
            .collect()
    }

    pub fn rational(&self) -> Option<Rational> {
        match self {
            Self::Integer(n) => Some(n.clone().into()),
            Self::Rational(x) => Some((**x).clone()),
            _ => None,
        }
    }

    pub fn real(&self) -> Option<Real> {
        if let Self::Root(root) = self {
            Some(Real::Root((**root).clone()))
        } else {
            self.rational().map(Real::Rational)
        }
    }

    /// A number, or a constant polynomial.
    pub fn to_constant(&self) -> Outcome<Rational> {
        let constant = if let Self::Poly(f) = self {
            f.constant_value()
        } else {
            self.rational()
        };
        constant.map_or_else(|| self.expected("a rational number"), Ok)
    }

    pub fn to_point(&self) -> Outcome<Vec<Rational>> {
        self.items()?.iter().map(Self::to_constant).collect()
    }

    pub fn to_degree(&self, rank: usize) -> Outcome<Degree> {
        let entries: Vec<i64> = self.leaves().iter().map(Self::to_small).try_collect()?;
        let example = Degree(
            entries
                .iter()
                .copied()
                .pad_using(rank, |_| 0)
                .take(rank)
                .collect(),
        );
        ensure!(
            entries.len() == rank,
            "a degree here is {} such as {example}, but {} given",
            plural(rank),
            if entries.len() == 1 {
                "one was".into()
            } else {
                format!("{} were", entries.len())
            }
        );
        Ok(Degree(entries))
    }

    pub fn to_degrees(&self, rank: usize) -> Outcome<Vec<Degree>> {
        self.items()?
            .iter()
            .map(|degree| degree.to_degree(rank))
            .collect()
    }
}

fn plural(count: usize) -> String {
    match count {
        1 => "one number".into(),
        2 => "two numbers".into(),
        _ => format!("{count} numbers"),
    }
}
