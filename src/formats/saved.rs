//! The file format of `save`. `docs/formats.md` describes it; a change to these types needs a new version.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::algebra::{Ideal, Matrix};
use crate::arith::{BigInt, Ground, Rational, integer};
use crate::context::Context;
use crate::error::{Error, Result, bail, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Name, Poly, Ring, RingSpec};

const FORMAT: &str = "imp";
const VERSION: u32 = 1;

/// An integer or a fraction, as text, so that no reader rounds it.
#[derive(Serialize, Deserialize)]
pub struct Number(String);

/// A position in the file's list of rings.
#[derive(Serialize, Deserialize, Clone, Copy)]
pub struct RingId(usize);

#[derive(Serialize, Deserialize)]
pub struct Term(Number, Vec<u32>);

pub type SavedPoly = Vec<Term>;

#[derive(Serialize, Deserialize)]
pub struct SavedMatrix {
    ring: RingId,
    target: Vec<Degree>,
    source: Vec<Degree>,
    entries: Vec<SavedPoly>,
}

#[derive(Serialize, Deserialize)]
struct SavedRing {
    characteristic: u32,
    base: Option<RingId>,
    storey: RingSpec,
    relations: Vec<SavedPoly>,
}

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

#[derive(Serialize, Deserialize)]
struct Contents {
    rings: Vec<SavedRing>,
    value: Datum,
}

#[derive(Serialize, Deserialize)]
struct Envelope {
    format: String,
    version: u32,
    /// CRC-32 of the contents without white space.
    #[serde(default)]
    checksum: u32,
    #[serde(default)]
    contents: serde_json::Value,
}

impl Number {
    pub fn of(number: &impl std::fmt::Display) -> Self {
        Self(number.to_string())
    }

    pub fn rational(&self) -> Result<Rational> {
        integer::parse_rational(&self.0)
    }

    pub fn integer(&self) -> Result<BigInt> {
        let value = self.rational()?;
        ensure!(value.is_integer(), "{value} is not an integer");
        Ok(value.to_integer())
    }
}

/// The rings that a file refers to, each after its base.
#[derive(Default)]
pub struct Rings(Vec<Ring>);

pub fn save_poly(f: &Poly) -> SavedPoly {
    (0..f.len())
        .map(|k| Term(Number::of(&f.coefficient(k)), f.exponents(k)))
        .collect()
}

pub fn restore_poly(ring: &Ring, terms: &SavedPoly, cx: &Context) -> Result<Poly> {
    ensure!(
        terms
            .iter()
            .all(|Term(_, exponents)| exponents.len() == ring.variables()),
        "a term has the wrong number of exponents"
    );
    let terms: Vec<Poly> = terms
        .iter()
        .map(|Term(c, exponents)| Poly::monomial(ring, exponents)?.scale(&c.rational()?))
        .try_collect()?;
    Poly::sum(ring, &terms).reduced(cx)
}

pub fn check_degrees<'a>(degrees: impl IntoIterator<Item = &'a Degree>, rank: usize) -> Result<()> {
    for degree in degrees {
        ensure!(
            degree.0.len() == rank,
            "the degree {degree} should have length {rank}"
        );
        degree
            .0
            .iter()
            .try_for_each(|d| limits::EXPONENT.admit(d.unsigned_abs()).map(drop))?;
    }
    Ok(())
}

impl Rings {
    pub fn id(&mut self, ring: &Ring) -> RingId {
        ring.base().inspect(|base| _ = self.id(base));
        RingId(
            self.0
                .iter()
                .position(|known| known == ring)
                .unwrap_or_else(|| {
                    self.0.push(ring.clone());
                    self.0.len() - 1
                }),
        )
    }

    pub fn get(&self, id: RingId) -> Result<&Ring> {
        self.0
            .get(id.0)
            .ok_or_else(|| Error::Invalid(format!("there is no ring {}", id.0)))
    }

    pub fn save_matrix(&mut self, matrix: &Matrix) -> SavedMatrix {
        SavedMatrix {
            ring: self.id(&matrix.ring),
            target: matrix.target.clone(),
            source: matrix.source.clone(),
            entries: matrix.elements().iter().map(save_poly).collect(),
        }
    }

    pub fn restore_matrix(&self, saved: &SavedMatrix, cx: &Context) -> Result<Matrix> {
        let (ring, rows, columns) = (
            self.get(saved.ring)?,
            saved.target.len(),
            saved.source.len(),
        );
        ensure!(
            saved.entries.len() == rows * columns,
            "a {rows} x {columns} matrix has {} entries",
            saved.entries.len()
        );
        check_degrees(saved.target.iter().chain(&saved.source), ring.degree_rank())?;
        let entries = Dense {
            rows,
            columns,
            entries: saved
                .entries
                .iter()
                .map(|terms| restore_poly(ring, terms, cx))
                .try_collect()?,
        };
        Ok(Matrix::between(
            ring,
            saved.target.clone(),
            saved.source.clone(),
            entries,
        ))
    }

    fn restore(&mut self, saved: SavedRing, cx: &Context) -> Result<()> {
        let ground = if saved.characteristic == 0 {
            Ground::Rational
        } else {
            Ground::modulo(&saved.characteristic.into())?
        };
        let free = saved
            .base
            .map_or_else(|| Ok(Ring::field(ground)), |id| self.get(id).cloned())?
            .extend(saved.storey)?;
        let relations: Vec<Poly> = saved
            .relations
            .iter()
            .map(|terms| restore_poly(&free, terms, cx))
            .try_collect()?;
        self.0.push(if relations.is_empty() {
            free
        } else {
            Ideal::of(&free, relations).quotient_ring(cx)?
        });
        Ok(())
    }
}

fn checksum(contents: &serde_json::Value) -> u32 {
    crc32fast::hash(contents.to_string().as_bytes())
}

pub fn to_text(mut rings: Rings, value: Datum) -> Result<String> {
    let all = rings.0.clone();
    let saved = |ring: &Ring| SavedRing {
        characteristic: ring.ground().characteristic(),
        base: ring.base().map(|base| rings.id(base)),
        storey: ring.spec().clone(),
        relations: ring.relations().iter().map(save_poly).collect(),
    };
    let failed = |error: serde_json::Error| Error::Invalid(error.to_string());
    let contents = serde_json::to_value(Contents {
        rings: all.iter().map(saved).collect(),
        value,
    })
    .map_err(failed)?;
    Ok(serde_json::to_string(&Envelope {
        format: FORMAT.into(),
        version: VERSION,
        checksum: checksum(&contents),
        contents,
    })
    .map_err(failed)?
        + "\n")
}

pub fn from_text(text: &str, cx: &Context) -> Result<(Rings, Datum)> {
    let damaged = |error: serde_json::Error| {
        Error::Invalid(format!(
            "the file is damaged, or was not written by save: {error}"
        ))
    };
    let envelope: Envelope = serde_json::from_str(text).map_err(damaged)?;
    ensure!(
        envelope.format == FORMAT && envelope.version > 0,
        "the file was not written by save"
    );
    if envelope.version > VERSION {
        bail!(
            "the file has format version {}, and this imp reads up to {VERSION}; use a newer imp",
            envelope.version
        );
    }
    ensure!(
        envelope.checksum == checksum(&envelope.contents),
        "the file is damaged: its checksum does not match"
    );
    let (contents, mut rings) = (
        serde_json::from_value::<Contents>(envelope.contents).map_err(damaged)?,
        Rings::default(),
    );
    contents
        .rings
        .into_iter()
        .try_for_each(|ring| rings.restore(ring, cx))?;
    Ok((rings, contents.value))
}
