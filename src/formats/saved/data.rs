//! The parts of a saved file. `docs/formats.md` describes them.
//!
//! A version may add variants, and fields that are left out when they have their default. It must
//! not reorder fields: the checksum of an old file is that of the text these types write for it.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::arith::{BigInt, Rational, integer};
use crate::error::{Result, ensure};
use crate::poly::{Degree, Name, RingSpec};

/// An integer or a fraction, as text, so that no reader rounds it.
#[derive(Serialize, Deserialize)]
pub struct Number(String);

impl Number {
    /// The text of an integer or a fraction.
    pub fn of(number: &impl Display) -> Self {
        Self(number.to_string())
    }

    /// The number that the text spells.
    pub fn rational(&self) -> Result<Rational> {
        integer::parse_rational(&self.0)
    }

    /// The number that the text spells, which must be whole.
    pub fn integer(&self) -> Result<BigInt> {
        let value = self.rational()?;
        ensure!(value.is_integer(), "{value} is not an integer");
        Ok(value.to_integer())
    }
}

/// A position in the file's list of rings.
#[derive(Serialize, Deserialize, Clone, Copy)]
pub struct RingId(pub(super) usize);

/// A coefficient, and an exponent for each variable.
#[derive(Serialize, Deserialize)]
pub struct Term(pub(super) Number, pub(super) Vec<u32>);

/// The terms of a polynomial. Its ring is named beside it.
pub type SavedPoly = Vec<Term>;

/// A map of free modules, with the entries row by row.
#[derive(Serialize, Deserialize)]
pub struct SavedMatrix {
    pub(super) ring: RingId,
    pub(super) target: Vec<Degree>,
    pub(super) source: Vec<Degree>,
    pub(super) entries: Vec<SavedPoly>,
}

/// `base[storey]/relations`, or `dividend/relations` where a dividend is named.
#[derive(Serialize, Deserialize)]
pub(super) struct SavedRing {
    pub characteristic: u32,
    pub base: Option<RingId>,
    pub storey: RingSpec,
    pub relations: Vec<SavedPoly>,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dividend: Option<RingId>,
    /// Whether the coefficients are ZZ and not QQ. Since version 2.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub integers: bool,
    /// Whether the storey was made with `Join => false`. Since version 2.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub shares_grading: bool,
}

/// A value of the language.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Datum {
    Null,
    Boolean(bool),
    Integer(Number),
    Rational(Number),
    Infinity {
        negative: bool,
    },
    RealRoot {
        polynomial: Vec<Number>,
        low: Number,
        high: Number,
    },
    String(String),
    Symbol(Name),
    List {
        class: String,
        items: Vec<Datum>,
    },
    Table {
        class: String,
        entries: Vec<[Datum; 2]>,
    },
    Ring(RingId),
    Polynomial {
        ring: RingId,
        terms: SavedPoly,
    },
    Fraction {
        ring: RingId,
        numerator: SavedPoly,
        denominator: SavedPoly,
    },
    Matrix(SavedMatrix),
    Ideal(SavedMatrix),
    GroebnerBasis(SavedMatrix),
    Module {
        generators: Option<SavedMatrix>,
        relations: SavedMatrix,
    },
    Complex(Vec<SavedMatrix>),
    RingMap {
        source: RingId,
        images: SavedMatrix,
    },
    Series {
        numerator: Vec<(Degree, Number)>,
        denominators: Vec<Degree>,
    },
    Region(Vec<Degree>),
    /// Rows of x, y, z and the weight.
    Patch(Vec<Vec<[Number; 4]>>),
}

/// A value with the rings that it refers to.
#[derive(Serialize, Deserialize)]
pub(super) struct Contents {
    pub rings: Vec<SavedRing>,
    pub value: Datum,
}
