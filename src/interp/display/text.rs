//! `toString`: one line, as Macaulay2 writes it, which reads back.

use itertools::Itertools;
use num_traits::One;

use super::series::{Halves, Script};
use super::spelling::{braced, bracketed, is_atom, ring_atom};
use crate::algebra::{Complex, Matrix, Module, RingMap};
use crate::interp::Value;
use crate::interp::value::{Class, Function, List, Table};
use crate::poly::{Degree, Fraction, Poly, RealRoot};
use crate::stack::with_stack;
use crate::surface::{ControlPoint, Patch};

/// What `toString` gives.
pub fn text(value: &Value) -> String {
    Speller::Plain.value(value)
}

/// With quotation marks around strings, and rings spelt out.
pub fn external_text(value: &Value) -> String {
    Speller::External.value(value)
}

#[derive(Clone, Copy)]
enum Speller {
    Plain,
    /// For text that another session can read.
    External,
}

impl Speller {
    fn value(self, value: &Value) -> String {
        match (value, self) {
            (Value::Null, _) => "null".into(),
            (Value::Boolean(truth), _) => truth.to_string(),
            (Value::Integer(n), _) => n.to_string(),
            (Value::Rational(x), _) => x.to_string(),
            (Value::Infinity { negative: false }, _) => "infinity".into(),
            (Value::Infinity { negative: true }, _) => "-infinity".into(),
            (Value::Root(root), _) => real_root(root),
            (Value::Text(text), Self::Plain) => text.to_string(),
            (Value::Text(text), Self::External) => quoted(text),
            (Value::Symbol(name), _) => name.to_string(),
            (Value::Class(class), _) => class.name().into(),
            (Value::List(list), _) => with_stack(|| self.list(list)),
            (Value::Table(table), _) => with_stack(|| self.table(table)),
            (Value::Function(function), _) => with_stack(|| self.function(function)),
            (Value::Ring(ring), Self::Plain) => ring.short_form(),
            (Value::Ring(ring), Self::External) => ring.to_string(),
            (Value::Poly(f), _) => f.to_string(),
            (Value::Fraction(f), _) => fraction(f),
            (Value::Matrix(map), _) if map.is_vector() => {
                format!("vector {}", braced(map.elements()))
            }
            (Value::Matrix(map), _) => matrix(map),
            (Value::Ideal(span), _) => ideal(span.elements()),
            (Value::GroebnerBasis(span), _) => format!("gb {}", matrix(span.generators())),
            (Value::Module(inner), _) => module(inner),
            (Value::Complex(inner), _) => complex(inner),
            (Value::Differentials(inner), _) => format!("({}).dd", complex(inner)),
            (Value::RingMap(map), _) => ring_map(map),
            (Value::Series(series), _) => match Script::Plain.series(series) {
                Halves {
                    numerator,
                    denominator: Some(below),
                } => format!("({numerator})/({below})"),
                Halves {
                    numerator,
                    denominator: None,
                } => numerator,
            },
            (Value::Region(region), _) => format!("regionAbove {}", braced(region.corners())),
            (Value::Patch(inner), _) => patch(inner),
            (Value::Object(object), _) => object.text(),
        }
    }

    /// Between commas, null is written as nothing.
    fn item(self, item: &Value) -> String {
        match item {
            Value::Null => String::new(),
            _ => self.value(item),
        }
    }

    fn in_brackets(self, value: &Value) -> String {
        format!("({})", self.value(value))
    }

    fn list(self, list: &List) -> String {
        let mut items = list.items.iter().map(|item| self.item(item));
        match (list.class, &list.items[..]) {
            (Class::Sequence, [only]) => format!("1 : ({})", self.value(only)),
            (Class::Sequence, _) => format!("({})", items.join(",")),
            (Class::Array, _) => format!("[{}]", items.join(", ")),
            (Class::Option, [key, value]) => {
                format!("{} => {}", self.value(key), self.value(value))
            }
            (Class::Product, []) => "1".into(),
            (Class::Product, [sign, _, ..]) if self.value(sign) == "-1" => {
                format!("-{}", items.skip(1).join("*"))
            }
            (Class::Product, _) => items.join("*"),
            (Class::Divide, [above, below]) => {
                format!("{}/{}", self.in_brackets(above), self.in_brackets(below))
            }
            (Class::Power, [base, exponent]) => self.power(base, exponent),
            _ => braced(items),
        }
    }

    fn power(self, base: &Value, exponent: &Value) -> String {
        let base = match base {
            Value::Integer(n) => n.to_string(),
            _ => self.in_brackets(base),
        };
        match exponent.rational() {
            Some(exponent) if exponent.is_one() => base,
            _ => format!("{base}^{}", self.value(exponent)),
        }
    }

    fn table(self, table: &Table) -> String {
        if table.class == Class::Set {
            return format!("set {}", braced(table.keys().map(|item| self.item(item))));
        }
        let mut entries = Vec::new();
        for entry in &table.entries {
            let mut key = self.value(&entry.key);
            if table.class == Class::BettiTally {
                key.retain(|character| character != ' ');
            }
            entries.push(format!("{key} => {}", self.value(&entry.value)));
        }
        format!("new {} from {}", table.class.name(), braced(entries))
    }

    fn function(self, function: &Function) -> String {
        let joined = |parts: &List, sign| {
            parts
                .items
                .iter()
                .map(|part| self.in_brackets(part))
                .join(sign)
        };
        match function {
            Function::Builtin(command) => command.name().into(),
            Function::Closure(closure) => closure.text().into(),
            Function::Curried(parts) => joined(parts, "_"),
            Function::Composed(parts) => joined(parts, " @@ "),
        }
    }
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '\\' | '"' => quoted.extend(['\\', character]),
            '\n' => quoted += "\\n",
            '\r' => quoted += "\\r",
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

fn real_root(root: &RealRoot) -> String {
    let interval = &root.interval;
    format!(
        "realRoot({}, {}, {})",
        braced(&root.polynomial),
        interval.low,
        interval.high
    )
}

fn fraction(f: &Fraction) -> String {
    if f.denominator == Poly::one(f.ring()) {
        return f.numerator.to_string();
    }
    let halves = [&f.numerator, &f.denominator];
    halves
        .map(|half| bracketed(half, half.to_string()))
        .join("/")
}

fn rows(matrix: &Matrix) -> String {
    braced((0..matrix.rows()).map(|i| braced(matrix.entries.row(i))))
}

fn matrix(matrix: &Matrix) -> String {
    format!("matrix {}", rows(matrix))
}

fn ideal(generators: &[Poly]) -> String {
    match generators {
        [only] if is_atom(only) => format!("ideal {only}"),
        _ => format!("ideal({})", generators.iter().join(",")),
    }
}

fn module(module: &Module) -> String {
    let relations = module.relations.generators();
    match (&module.generators, module.has_relations()) {
        (None, false) => format!("{}^{}", ring_atom(module.ring()), module.degrees().len()),
        (None, true) => format!("cokernel {}", matrix(relations)),
        (Some(generators), false) => format!("image {}", matrix(generators)),
        (Some(generators), true) => {
            format!("subquotient({},{})", matrix(generators), matrix(relations))
        }
    }
}

/// With its degrees, which `matrix` would lose.
fn graded_map(map: &Matrix) -> String {
    let free = |degrees: &[Degree]| {
        let twists = degrees.iter().map(|degree| -degree).join(",");
        format!("{}^{{{twists}}}", ring_atom(&map.ring))
    };
    let entries = if map.elements().is_empty() {
        "0".into()
    } else {
        rows(map)
    };
    format!("map({},{},{entries})", free(&map.target), free(&map.source))
}

/// A complex of one module has one map, from zero.
fn complex(complex: &Complex) -> String {
    let maps = (1..=complex.length().max(1)).flat_map(|i| complex.differential(i));
    format!("chainComplex {}", braced(maps.map(|map| graded_map(&map))))
}

fn ring_map(map: &RingMap) -> String {
    format!(
        "map({},{},{})",
        map.target.short_form(),
        map.source.short_form(),
        braced(&map.images)
    )
}

fn patch(patch: &Patch) -> String {
    let net = &patch.net;
    let table = |cell: fn(&ControlPoint) -> String| {
        braced((0..net.rows).map(|i| braced(net.row(i).iter().map(cell))))
    };
    let points = table(|point| braced(&point.position));
    if net.entries.iter().all(|point| point.weight.is_one()) {
        return format!("bezier {points}");
    }
    format!(
        "bezier({points}, {})",
        table(|point| point.weight.to_string())
    )
}
