//! Values to and from the data of a saved file.

use std::sync::Arc;

use itertools::Itertools;

use super::value::{Class, Entry};
use super::{Outcome, Signal, Value};
use crate::algebra::{Complex, HilbertSeries, Matrix, Module, RingMap, Span};
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::formats::saved::{self, Datum, Number, Rings, restore_poly, save_poly};
use crate::groebner::Laurent;
use crate::linalg::Dense;
use crate::poly::Fraction;
use crate::residual::Region;
use crate::surface::{ControlPoint, Patch};

/// A JSON reader follows 128 levels, and a table takes four.
const DEPTH: usize = 25;

pub fn to_text(value: &Value) -> Outcome<String> {
    ensure!(
        value.depth() <= DEPTH,
        "a file holds lists nested up to {DEPTH} deep"
    );
    let mut rings = Rings::default();
    let datum = save(value, &mut rings)?;
    Ok(saved::to_text(rings, datum)?)
}

pub fn from_text(text: &str, cx: &Context) -> Outcome {
    let (rings, datum) = saved::from_text(text, cx)?;
    restore(&datum, &rings, cx)
}

fn save(value: &Value, rings: &mut Rings) -> Outcome<Datum> {
    Ok(match value {
        Value::Null => Datum::Null,
        Value::Boolean(truth) => Datum::Boolean(*truth),
        Value::Integer(n) => Datum::Integer(Number::of(n)),
        Value::Rational(x) => Datum::Rational(Number::of(x)),
        Value::Infinity { negative } => Datum::Infinity {
            negative: *negative,
        },
        Value::Root(root) => Datum::RealRoot {
            polynomial: root.polynomial.iter().map(Number::of).collect(),
            low: Number::of(&root.interval.low),
            high: Number::of(&root.interval.high),
        },
        Value::Text(text) => Datum::String(text.to_string()),
        Value::Symbol(name) => Datum::Symbol((**name).clone()),
        Value::List(list) => Datum::List {
            class: list.class.name().into(),
            items: list
                .items
                .iter()
                .map(|item| save(item, rings))
                .try_collect()?,
        },
        Value::Table(table) => {
            let entries = table
                .entries
                .iter()
                .map(|entry| Ok([save(&entry.key, rings)?, save(&entry.value, rings)?]))
                .collect::<Outcome<_>>()?;
            Datum::Table {
                class: table.class.name().into(),
                entries,
            }
        }
        Value::Ring(ring) => Datum::Ring(rings.id(ring)),
        Value::Poly(f) => Datum::Polynomial {
            ring: rings.id(f.ring()),
            terms: save_poly(f),
        },
        Value::Fraction(f) => Datum::Fraction {
            ring: rings.id(f.ring()),
            numerator: save_poly(&f.numerator),
            denominator: save_poly(&f.denominator),
        },
        Value::Matrix(matrix) => Datum::Matrix(rings.save_matrix(matrix)),
        Value::Ideal(ideal) => Datum::Ideal(rings.save_matrix(ideal.generators())),
        Value::GroebnerBasis(span) => Datum::GroebnerBasis(rings.save_matrix(span.generators())),
        Value::Module(module) => Datum::Module {
            generators: module
                .generators
                .as_ref()
                .map(|matrix| rings.save_matrix(matrix)),
            relations: rings.save_matrix(module.relations.generators()),
        },
        Value::Complex(complex) => Datum::Complex(
            (1..=complex.length().max(1))
                .map(|i| complex.differential(i).map(|map| rings.save_matrix(&map)))
                .try_collect()?,
        ),
        Value::RingMap(map) => Datum::RingMap {
            source: rings.id(&map.source),
            images: rings.save_matrix(&Matrix::row(&map.target, map.images.clone())),
        },
        Value::Series(series) => Datum::Series {
            numerator: series
                .numerator
                .0
                .iter()
                .map(|(d, c)| (d.clone(), Number::of(c)))
                .collect(),
            denominators: series.denominators.clone(),
        },
        Value::Region(region) => Datum::Region(region.corners().to_vec()),
        Value::Patch(patch) => {
            let point = |point: &ControlPoint| {
                std::array::from_fn(|k| Number::of(point.position.get(k).unwrap_or(&point.weight)))
            };
            Datum::Patch(
                (0..patch.net.rows)
                    .map(|i| patch.net.row(i).iter().map(point).collect())
                    .collect(),
            )
        }
        Value::Object(object) => Datum::List {
            class: object.tag().into(),
            items: object
                .parts()?
                .iter()
                .map(|part| save(part, rings))
                .try_collect()?,
        },
        Value::Class(_) | Value::Function(_) | Value::Differentials(_) => {
            bail!("{} cannot be saved", value.description())
        }
    })
}

fn restore(datum: &Datum, rings: &Rings, cx: &Context) -> Outcome {
    let matrix = |saved| rings.restore_matrix(saved, cx);
    let class = |name: &str, fits: &dyn Fn(Class) -> bool| {
        Class::named(name)
            .filter(|&class| fits(class))
            .ok_or_else(|| Signal::invalid(format!("the file has a malformed {name}")))
    };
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
        } => crate::interp::support::reals::real_root(
            polynomial.iter().map(Number::integer).try_collect()?,
            low.rational()?,
            high.rational()?,
            cx,
        )?,
        Datum::String(text) => text.clone().into(),
        Datum::Symbol(name) => Value::Symbol(Arc::new(name.clone())),
        Datum::List { class: tag, items } if let Some(restorer) = super::kinds::restorer(tag) => {
            let parts: Vec<Value> = items
                .iter()
                .map(|item| restore(item, rings, cx))
                .try_collect()?;
            (restorer.restore)(&parts, cx)?
        }
        Datum::List { class: name, items } => Value::of_class(
            class(name, &|class| class.admits(items.len()))?,
            items
                .iter()
                .map(|item| restore(item, rings, cx))
                .try_collect()?,
        )?,
        Datum::Table {
            class: name,
            entries,
        } => {
            let entries = entries
                .iter()
                .map(|[key, value]| {
                    Ok(Entry {
                        key: restore(key, rings, cx)?,
                        value: restore(value, rings, cx)?,
                    })
                })
                .collect::<Outcome<_>>()?;
            crate::interp::support::tables::checked_table(class(name, &Class::is_table)?, entries)?
        }
        Datum::Ring(id) => rings.get(*id)?.clone().into(),
        Datum::Polynomial { ring, terms } => restore_poly(rings.get(*ring)?, terms, cx)?.into(),
        Datum::Fraction {
            ring,
            numerator,
            denominator,
        } => Fraction::new(
            &restore_poly(rings.get(*ring)?, numerator, cx)?,
            &restore_poly(rings.get(*ring)?, denominator, cx)?,
            cx,
        )?
        .into(),
        Datum::Matrix(saved) => matrix(saved)?.into(),
        Datum::Ideal(saved) => {
            let generators = matrix(saved)?;
            ensure!(generators.rows() == 1, "the file has a malformed ideal");
            Value::ideal(Span::new(generators))
        }
        Datum::GroebnerBasis(saved) => Value::GroebnerBasis(Arc::new(Span::new(matrix(saved)?))),
        Datum::Module {
            generators,
            relations,
        } => {
            let (generators, relations) = (
                generators.as_ref().map(matrix).transpose()?,
                matrix(relations)?,
            );
            ensure!(
                generators.iter().all(
                    |matrix| matrix.ring == relations.ring && matrix.target == relations.target
                ),
                "the file has a malformed module"
            );
            Module::subquotient(generators, Span::new(relations)).into()
        }
        Datum::Complex(maps) => {
            let maps: Vec<Matrix> = maps.iter().map(matrix).try_collect()?;
            ensure!(
                maps.iter().map(|map| &map.ring).all_equal_value().is_ok(),
                "the file has a malformed complex"
            );
            Complex::from_maps(&maps)?.into()
        }
        Datum::RingMap { source, images } => matrix(images)
            .and_then(|images| RingMap::new(&images.ring, rings.get(*source)?, images.elements()))?
            .into(),
        Datum::Series {
            numerator,
            denominators,
        } => {
            let mut degrees = numerator
                .iter()
                .map(|(degree, _)| degree)
                .chain(denominators)
                .peekable();
            let rank = degrees.peek().map_or(1, |degree| degree.0.len().max(1));
            saved::check_degrees(degrees, rank)?;
            HilbertSeries {
                numerator: Laurent(
                    numerator
                        .iter()
                        .map(|(d, c)| c.integer().map(|c| (d.clone(), c)))
                        .try_collect()?,
                ),
                denominators: denominators.clone(),
            }
            .into()
        }
        Datum::Region(corners) => saved::check_degrees(corners, 2)
            .map(|()| Region::above(corners.clone()))?
            .into(),
        Datum::Patch(rows) => {
            let point = |[x, y, z, weight]: &[Number; 4]| {
                Ok(ControlPoint {
                    position: [x.rational()?, y.rational()?, z.rational()?],
                    weight: weight.rational()?,
                })
            };
            let Ok(columns) = rows.iter().map(Vec::len).all_equal_value() else {
                bail!("the file has a malformed patch")
            };
            Patch::new(Dense {
                rows: rows.len(),
                columns,
                entries: rows.iter().flatten().map(point).collect::<Outcome<_>>()?,
            })?
            .into()
        }
    })
}
