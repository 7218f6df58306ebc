//! From a value to its data.

use itertools::Itertools;

use crate::algebra::{Complex, HilbertSeries, Matrix};
use crate::error::{bail, ensure};
use crate::formats::saved::{Datum, Number, Rings, save_poly};
use crate::interp::kinds::maps::{MAP_TAG, map_parts};
use crate::interp::value::{Class, Table};
use crate::interp::{Outcome, Value};
use crate::poly::{RealRoot, Ring};
use crate::surface::{ControlPoint, Patch};

/// A JSON reader follows 128 levels, and a table takes four.
const DEPTH: usize = 25;

pub struct Saver {
    /// Those met so far. The data refer to them by number.
    pub rings: Rings,
    /// How many containers are open.
    pub depth: usize,
}

impl Saver {
    pub fn datum(&mut self, value: &Value) -> Outcome<Datum> {
        Ok(match value {
            Value::Null => Datum::Null,
            Value::Boolean(truth) => Datum::Boolean(*truth),
            Value::Integer(n) => Datum::Integer(Number::of(n)),
            Value::Rational(x) => Datum::Rational(Number::of(x)),
            Value::Infinity { negative } => Datum::Infinity {
                negative: *negative,
            },
            Value::Root(root) => real_root(root),
            Value::Text(text) => Datum::String(text.to_string()),
            Value::Symbol(name) => Datum::Symbol((**name).clone()),
            Value::List(list) => self.list(list.class.name(), &list.items)?,
            Value::Table(table) => self.table(table)?,
            Value::Object(object) => self.list(object.tag(), &object.parts()?)?,
            Value::Matrix(map) if !map.is_plain() => self.list(MAP_TAG, &map_parts(map)?)?,
            Value::Differentials(_) => self.datum(&value.to_chain_map()?.into())?,
            Value::Series(inner) => series(inner),
            Value::Region(region) => Datum::Region(region.corners().to_vec()),
            Value::Patch(inner) => patch(inner),
            _ => self.over_a_ring(value)?,
        })
    }

    fn over_a_ring(&mut self, value: &Value) -> Outcome<Datum> {
        let rings = &mut self.rings;
        Ok(match value {
            Value::Ring(ring) => Datum::Ring(rings.id(ring)),
            Value::Class(Class::ZZ) => Datum::Ring(rings.id(Ring::integers())),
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
            Value::GroebnerBasis(span) => {
                Datum::GroebnerBasis(rings.save_matrix(span.generators()))
            }
            Value::Module(module) => Datum::Module {
                generators: module
                    .generators
                    .as_ref()
                    .map(|matrix| rings.save_matrix(matrix)),
                relations: rings.save_matrix(module.relations.generators()),
            },
            Value::Complex(complex) => self.complex(complex)?,
            Value::RingMap(map) => Datum::RingMap {
                source: rings.id(&map.source),
                images: rings.save_matrix(&Matrix::row(&map.target, map.images.clone())),
            },
            _ => bail!("{} cannot be saved", value.description()),
        })
    }

    /// The data of the items of one more container.
    fn inside<'a>(&mut self, items: impl IntoIterator<Item = &'a Value>) -> Outcome<Vec<Datum>> {
        ensure!(
            self.depth < DEPTH,
            "a file holds lists nested up to {DEPTH} deep"
        );
        self.depth += 1;
        let data = items.into_iter().map(|item| self.datum(item)).collect();
        self.depth -= 1;
        data
    }

    fn list(&mut self, class: &str, items: &[Value]) -> Outcome<Datum> {
        Ok(Datum::List {
            class: class.into(),
            items: self.inside(items)?,
        })
    }

    fn table(&mut self, table: &Table) -> Outcome<Datum> {
        let keys_and_values = table
            .entries
            .iter()
            .flat_map(|entry| [&entry.key, &entry.value]);
        let pairs = self.inside(keys_and_values)?.into_iter().tuples::<(_, _)>();
        Ok(Datum::Table {
            class: table.class.name().into(),
            entries: pairs.map_into().collect(),
        })
    }

    /// A complex of one module has one map, from zero.
    fn complex(&mut self, complex: &Complex) -> Outcome<Datum> {
        let mut maps = Vec::new();
        for i in 1..=complex.length().max(1) {
            maps.push(self.rings.save_matrix(&complex.differential(i)?));
        }
        Ok(Datum::Complex(maps))
    }
}

fn real_root(root: &RealRoot) -> Datum {
    Datum::RealRoot {
        polynomial: root.polynomial.iter().map(Number::of).collect(),
        low: Number::of(&root.interval.low),
        high: Number::of(&root.interval.high),
    }
}

fn series(series: &HilbertSeries) -> Datum {
    let terms = series.numerator.0.iter();
    Datum::Series {
        numerator: terms
            .map(|(degree, coefficient)| (degree.clone(), Number::of(coefficient)))
            .collect(),
        denominators: series.denominators.clone(),
    }
}

fn control_point(point: &ControlPoint) -> [Number; 4] {
    let [x, y, z] = &point.position;
    [x, y, z, &point.weight].map(Number::of)
}

fn patch(patch: &Patch) -> Datum {
    let row = |i| patch.net.row(i).iter().map(control_point).collect();
    Datum::Patch((0..patch.net.rows).map(row).collect())
}
