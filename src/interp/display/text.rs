//! `toString`: one line, as Macaulay2 writes it, which reads back.

use itertools::Itertools;
use num_traits::{One, Signed};

use crate::algebra::{HilbertSeries, Matrix, Module};
use crate::arith::BigInt;
use crate::groebner::Laurent;
use crate::interp::Value;
use crate::interp::value::{Class, Function, List};
use crate::poly::{Degree, Name, Poly, Ring};
use crate::surface::{ControlPoint, Patch};

pub fn text(value: &Value) -> String {
    Speller { quotes: false }.value(value)
}

/// With quotation marks around strings.
pub fn external_text(value: &Value) -> String {
    Speller { quotes: true }.value(value)
}

pub(super) fn ring_name(ring: &Ring) -> String {
    match (
        ring.label().get(),
        ring.base().filter(|base| !base.is_quotient()),
    ) {
        (Some(label), _) => label.clone(),
        (None, Some(base)) => ring
            .to_string()
            .replacen(&base.to_string(), &ring_name(base), 1),
        (None, None) => ring.to_string(),
    }
}

/// As the base of a power.
pub(super) fn ring_atom(ring: &Ring) -> String {
    let name = ring_name(ring);
    if name.chars().all(char::is_alphanumeric) {
        name
    } else {
        format!("({name})")
    }
}

/// Whether it needs no brackets beside a product or after a function.
fn is_atom(f: &Poly) -> bool {
    f.is_zero()
        || (f.len() == 1
            && f.lead_coefficient().is_positive()
            && f.denominator().is_one()
            && (f.is_constant() || (f.lead_coefficient().is_one() && f.support().len() == 1)))
}

pub(super) fn bracketed(f: &Poly, spelt: String) -> String {
    if is_atom(f) {
        spelt
    } else {
        format!("({spelt})")
    }
}

fn rows(matrix: &Matrix) -> String {
    format!(
        "{{{}}}",
        (0..matrix.rows())
            .map(|i| format!("{{{}}}", matrix.entries.row(i).iter().join(", ")))
            .join(", ")
    )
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
    match (&module.generators, module.has_relations()) {
        (None, false) => format!("{}^{}", ring_atom(module.ring()), module.degrees().len()),
        (None, true) => format!("cokernel {}", matrix(module.relations.generators())),
        (Some(generators), false) => format!("image {}", matrix(generators)),
        (Some(generators), true) => {
            format!(
                "subquotient({},{})",
                matrix(generators),
                matrix(module.relations.generators())
            )
        }
    }
}

/// With its degrees, which `matrix` would lose.
fn graded_map(map: &Matrix) -> String {
    let free = |degrees: &[Degree]| {
        format!(
            "{}^{{{}}}",
            ring_atom(&map.ring),
            degrees.iter().map(|d| -d).join(",")
        )
    };
    format!(
        "map({},{},{})",
        free(&map.target),
        free(&map.source),
        if map.elements().is_empty() {
            "0".into()
        } else {
            rows(map)
        }
    )
}

/// T, or T_0, T_1, ... for several gradings.
pub fn series_variables(rank: usize) -> Vec<Name> {
    if rank == 1 {
        vec![Name::plain("T")]
    } else {
        (0..rank as i64).map(|k| Name::indexed("T", &[k])).collect()
    }
}

/// By increasing total degree.
fn laurent(terms: &Laurent) -> String {
    let term = |(degree, c): (&Degree, &BigInt)| {
        let powers = series_variables(degree.0.len())
            .into_iter()
            .zip(&degree.0)
            .filter(|(_, e)| **e != 0);
        let power = |(name, &e): (Name, &i64)| {
            if e == 1 {
                name.to_string()
            } else if e < 0 {
                format!("{name}^({e})")
            } else {
                format!("{name}^{e}")
            }
        };
        let mut factors = (!c.magnitude().is_one() || degree.is_zero())
            .then(|| c.magnitude().to_string())
            .into_iter()
            .chain(powers.map(power));
        format!(
            "{}{}",
            if c.is_negative() { '-' } else { '+' },
            factors.join("*")
        )
    };
    let sum: String = terms
        .0
        .iter()
        .sorted_by_key(|(degree, _)| (degree.0.iter().sum::<i64>(), -*degree))
        .map(term)
        .collect();
    if sum.is_empty() {
        "0".into()
    } else {
        sum.trim_start_matches('+').into()
    }
}

/// The numerator, and the denominator if there is one.
pub(super) fn series_parts(series: &HilbertSeries) -> (String, Option<String>) {
    let factor = |(count, degree): (usize, &Degree)| {
        let base = laurent(&Laurent::one(degree.0.len()).times_binomial(degree));
        if count == 1 {
            format!("({base})")
        } else {
            format!("({base})^{count}")
        }
    };
    (
        laurent(&series.numerator),
        Some(
            series
                .denominators
                .iter()
                .sorted_by_key(|degree| (-degree.0.iter().sum::<i64>(), *degree))
                .dedup_with_count()
                .map(factor)
                .join("*"),
        )
        .filter(|text| !text.is_empty()),
    )
}

fn patch(patch: &Patch) -> String {
    let table = |cell: &dyn Fn(&ControlPoint) -> String| {
        format!(
            "{{{}}}",
            (0..patch.net.rows)
                .map(|i| format!("{{{}}}", patch.net.row(i).iter().map(cell).join(", ")))
                .join(", ")
        )
    };
    let points = table(&|point| format!("{{{}}}", point.position.iter().join(", ")));
    if patch.net.entries.iter().all(|point| point.weight.is_one()) {
        format!("bezier {points}")
    } else {
        format!(
            "bezier({points}, {})",
            table(&|point| point.weight.to_string())
        )
    }
}

struct Speller {
    quotes: bool,
}

impl Speller {
    fn value(&self, value: &Value) -> String {
        match value {
            Value::Null => "null".into(),
            Value::Boolean(truth) => truth.to_string(),
            Value::Integer(n) => n.to_string(),
            Value::Rational(x) => x.to_string(),
            Value::Infinity { negative } => if *negative { "-infinity" } else { "infinity" }.into(),
            Value::Root(root) => format!(
                "realRoot({{{}}}, {}, {})",
                root.polynomial.iter().join(", "),
                root.interval.low,
                root.interval.high
            ),
            Value::Text(text) if self.quotes => format!(
                "\"{}\"",
                text.replace('\\', "\\\\")
                    .replace('"', "\\\"")
                    .replace('\n', "\\n")
                    .replace('\r', "\\r")
            ),
            Value::Text(text) => text.to_string(),
            Value::Symbol(name) => name.to_string(),
            Value::Class(class) => class.name().into(),
            Value::List(list) => stacker::maybe_grow(1 << 16, 1 << 20, || self.list(list)),
            Value::Table(table) => {
                let key = |key: &Value| {
                    if table.class == Class::BettiTally {
                        self.value(key).replace(' ', "")
                    } else {
                        self.value(key)
                    }
                };
                format!(
                    "new {} from {{{}}}",
                    table.class.name(),
                    table
                        .entries
                        .iter()
                        .map(|entry| format!("{} => {}", key(&entry.key), self.value(&entry.value)))
                        .join(", ")
                )
            }
            Value::Function(Function::Builtin(builtin)) => builtin.name().into(),
            Value::Function(Function::Closure(closure)) => {
                closure.source.text[closure.lambda.span.start..closure.lambda.span.end].into()
            }
            Value::Function(Function::Curried(parts)) => parts
                .items
                .iter()
                .map(|part| format!("({})", self.value(part)))
                .join("_"),
            Value::Function(Function::Composed(parts)) => parts
                .items
                .iter()
                .map(|part| format!("({})", self.value(part)))
                .join(" @@ "),
            Value::Ring(ring) => {
                if self.quotes {
                    ring.to_string()
                } else {
                    ring_name(ring)
                }
            }
            Value::Poly(f) => f.to_string(),
            Value::Fraction(f) if f.denominator == Poly::one(f.ring()) => f.numerator.to_string(),
            Value::Fraction(f) => [&f.numerator, &f.denominator]
                .map(|part| bracketed(part, part.to_string()))
                .join("/"),
            Value::Matrix(inner) => matrix(inner),
            Value::Ideal(inner) => ideal(inner.elements()),
            Value::GroebnerBasis(span) => format!("gb {}", matrix(span.generators())),
            Value::Module(inner) => module(inner),
            Value::Complex(complex) => format!(
                "chainComplex {{{}}}",
                (1..=complex.length().max(1))
                    .flat_map(|i| complex.differential(i))
                    .map(|map| graded_map(&map))
                    .join(", ")
            ),
            Value::Differentials(complex) => {
                format!("({}).dd", self.value(&Value::Complex(complex.clone())))
            }
            Value::RingMap(map) => format!(
                "map({},{},{{{}}})",
                ring_name(&map.target),
                ring_name(&map.source),
                map.images.iter().join(", ")
            ),
            Value::Series(series) => match series_parts(series) {
                (numerator, Some(denominator)) => format!("({numerator})/({denominator})"),
                (numerator, None) => numerator,
            },
            Value::Region(region) => {
                format!("regionAbove {{{}}}", region.corners().iter().join(", "))
            }
            Value::Patch(inner) => patch(inner),
            Value::Object(object) => object.text(),
        }
    }

    fn list(&self, list: &List) -> String {
        let mut items = list.items.iter().map(|item| {
            if matches!(item, Value::Null) {
                String::new()
            } else {
                self.value(item)
            }
        });
        match (list.class, &list.items[..]) {
            (Class::Sequence, [only]) => format!("1 : ({})", self.value(only)),
            (Class::Sequence, _) => format!("({})", items.join(",")),
            (Class::Array, _) => format!("[{}]", items.join(", ")),
            (Class::Option, _) => list.items.iter().map(|item| self.value(item)).join(" => "),
            (Class::Product, []) => "1".into(),
            (Class::Product, [first, _, ..]) if self.value(first) == "-1" => {
                format!("-{}", items.skip(1).join("*"))
            }
            (Class::Product, _) => items.join("*"),
            (Class::Divide, _) => items.map(|item| format!("({item})")).join("/"),
            (Class::Power, [base, exponent]) => {
                let base = if matches!(base, Value::Integer(_)) {
                    self.value(base)
                } else {
                    format!("({})", self.value(base))
                };
                if exponent.rational().is_some_and(|e| e.is_one()) {
                    base
                } else {
                    format!("{base}^{}", self.value(exponent))
                }
            }
            _ => format!("{{{}}}", items.join(", ")),
        }
    }
}
