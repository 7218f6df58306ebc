//! From data to a value. Nothing in the data is trusted.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::{Complex, HilbertSeries, Matrix, Module, RingMap, Span};
use crate::context::Context;
use crate::formats::saved::{self, Datum, Number, Rings, SavedMatrix, restore_poly};
use crate::groebner::Laurent;
use crate::interp::support::reals::real_root;
use crate::interp::support::tables::checked_table;
use crate::interp::value::{Class, Entry};
use crate::interp::{Outcome, Signal, Value, kinds};
use crate::linalg::Dense;
use crate::poly::{Degree, Fraction};
use crate::residual::Region;
use crate::surface::{ControlPoint, Patch};

pub struct Reader<'a> {
    pub rings: &'a Rings,
    pub cx: &'a Context,
}

fn malformed<T>(what: &str) -> Outcome<T> {
    Err(Signal::invalid(format!("the file has a malformed {what}")))
}

impl Reader<'_> {
    pub fn value(&self, datum: &Datum) -> Outcome {
        let cx = self.cx;
        Ok(match datum {
            Datum::Null => Value::Null,
            Datum::Boolean(truth) => (*truth).into(),
            Datum::Integer(n) => n.integer()?.into(),
            Datum::Rational(x) => x.rational()?.into(),
            Datum::Infinity { negative } => Value::Infinity {
                negative: *negative,
            },
            Datum::RealRoot {
                polynomial,
                low,
                high,
            } => {
                let coefficients = polynomial.iter().map(Number::integer).try_collect()?;
                real_root(coefficients, low.rational()?, high.rational()?, cx)?
            }
            Datum::String(text) => text.clone().into(),
            Datum::Symbol(name) => Value::Symbol(Arc::new(name.clone())),
            Datum::List { class, items } => self.list(class, items)?,
            Datum::Table { class, entries } => self.table(class, entries)?,
            Datum::Ring(id) => self.rings.get(*id)?.clone().into(),
            Datum::Polynomial { ring, terms } => {
                restore_poly(self.rings.get(*ring)?, terms, cx)?.into()
            }
            Datum::Fraction {
                ring,
                numerator,
                denominator,
            } => {
                let ring = self.rings.get(*ring)?;
                let numerator = restore_poly(ring, numerator, cx)?;
                let denominator = restore_poly(ring, denominator, cx)?;
                Fraction::new(&numerator, &denominator, cx)?.into()
            }
            Datum::Matrix(saved) => self.matrix(saved)?.into(),
            Datum::Ideal(saved) => self.ideal(saved)?,
            Datum::GroebnerBasis(saved) => {
                Value::GroebnerBasis(Arc::new(Span::new(self.matrix(saved)?)))
            }
            Datum::Module {
                generators,
                relations,
            } => self.module(generators.as_ref(), relations)?,
            Datum::Complex(maps) => self.complex(maps)?,
            Datum::RingMap { source, images } => {
                let images = self.matrix(images)?;
                RingMap::new(&images.ring, self.rings.get(*source)?, images.elements())?.into()
            }
            Datum::Series {
                numerator,
                denominators,
            } => series(numerator, denominators)?,
            Datum::Region(corners) => {
                saved::check_degrees(corners, 2)?;
                Region::above(corners.clone()).into()
            }
            Datum::Patch(rows) => patch(rows)?,
        })
    }

    /// A list of a class, or the parts of an object with a tag.
    fn list(&self, name: &str, items: &[Datum]) -> Outcome {
        let items: Vec<Value> = items.iter().map(|item| self.value(item)).try_collect()?;
        if let Some(restorer) = kinds::restorer(name) {
            return (restorer.restore)(&items, self.cx);
        }
        match Class::named(name) {
            Some(class) if class.admits(items.len()) => Value::of_class(class, items),
            _ => malformed(name),
        }
    }

    fn table(&self, name: &str, pairs: &[[Datum; 2]]) -> Outcome {
        let mut entries = Vec::new();
        for [key, value] in pairs {
            entries.push(Entry {
                key: self.value(key)?,
                value: self.value(value)?,
            });
        }
        match Class::named(name) {
            Some(class) if class.is_table() => checked_table(class, entries),
            _ => malformed(name),
        }
    }

    fn matrix(&self, saved: &SavedMatrix) -> Outcome<Matrix> {
        Ok(self.rings.restore_matrix(saved, self.cx)?)
    }

    fn ideal(&self, saved: &SavedMatrix) -> Outcome {
        let generators = self.matrix(saved)?;
        if generators.rows() != 1 {
            return malformed("ideal");
        }
        Ok(Span::new(generators).into())
    }

    fn module(&self, generators: Option<&SavedMatrix>, relations: &SavedMatrix) -> Outcome {
        let generators = generators.map(|saved| self.matrix(saved)).transpose()?;
        let relations = self.matrix(relations)?;
        if let Some(generators) = &generators
            && (generators.ring != relations.ring || generators.target != relations.target)
        {
            return malformed("module");
        }
        Ok(Module::subquotient(generators, Span::new(relations)).into())
    }

    fn complex(&self, maps: &[SavedMatrix]) -> Outcome {
        let maps: Vec<Matrix> = maps.iter().map(|saved| self.matrix(saved)).try_collect()?;
        if maps.iter().map(|map| &map.ring).all_equal_value().is_err() {
            return malformed("complex");
        }
        Ok(Complex::from_maps(&maps)?.into())
    }
}

fn series(terms: &[(Degree, Number)], denominators: &[Degree]) -> Outcome {
    let mut degrees = terms
        .iter()
        .map(|(degree, _)| degree)
        .chain(denominators)
        .peekable();
    let rank = degrees.peek().map_or(1, |degree| degree.0.len().max(1));
    saved::check_degrees(degrees, rank)?;

    let mut numerator = Laurent(Default::default());
    for (degree, coefficient) in terms {
        numerator.0.insert(degree.clone(), coefficient.integer()?);
    }
    Ok(HilbertSeries {
        numerator,
        denominators: denominators.to_vec(),
    }
    .into())
}

fn patch(rows: &[Vec<[Number; 4]>]) -> Outcome {
    let Ok(columns) = rows.iter().map(Vec::len).all_equal_value() else {
        return malformed("patch");
    };
    let mut entries = Vec::new();
    for [x, y, z, weight] in rows.iter().flatten() {
        let position = [x.rational()?, y.rational()?, z.rational()?];
        entries.push(ControlPoint {
            position,
            weight: weight.rational()?,
        });
    }
    Ok(Patch::new(Dense {
        rows: rows.len(),
        columns,
        entries,
    })?
    .into())
}
