//! Values as TeX, for math mode with the amsmath and amssymb packages.

use itertools::Itertools;
use num_traits::Signed;

use super::decimal::Digits;
use super::diagrams::betti_cells;
use super::names::RingNames;
use super::series::{Halves, Script};
use super::text::text;
use crate::algebra::{Complex, Matrix, Module, RingMap};
use crate::arith::Ground;
use crate::interp::Value;
use crate::interp::support::tables::BettiEntry;
use crate::interp::value::{Class, List, Table};
use crate::poly::{Degree, Name, Notation, Poly, RealRoot, Ring};
use crate::residual::Region;
use crate::stack::with_stack;

/// The Greek letters that TeX has a command for, and those commands in the same order.
const GREEK_LETTERS: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
const GREEK_COMMANDS: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu \
    nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi \
    Omega";

/// The formula, without dollar signs.
pub fn tex(value: &Value) -> String {
    match value {
        Value::Rational(x) if !x.is_integer() => {
            let sign = if x.is_negative() { "-" } else { "" };
            format!(
                "{sign}{}",
                fraction(&x.numer().abs().to_string(), &x.denom().to_string())
            )
        }
        Value::Integer(_) | Value::Rational(_) => text(value),
        Value::Infinity { negative: false } => "\\infty".into(),
        Value::Infinity { negative: true } => "-\\infty".into(),
        Value::Root(root) => real_root(root),
        Value::Class(Class::ZZ) => "\\mathbb{Z}".into(),
        Value::Symbol(symbol) => name(symbol),
        Value::List(inner) => with_stack(|| list(inner)),
        Value::Table(inner) => with_stack(|| table(inner)),
        Value::Ring(inner) => ring(inner),
        Value::Poly(f) => poly(f),
        Value::Fraction(f) => fraction(&poly(&f.numerator), &poly(&f.denominator)),
        Value::Matrix(inner) => matrix(inner),
        Value::Ideal(inner) => ideal(inner.elements()),
        Value::Module(inner) => module(inner),
        Value::Complex(inner) => complex(inner, &ring_as_factor(&inner.ring)),
        Value::Differentials(inner) if inner.length() > 0 => differentials(inner),
        Value::RingMap(map) if !map.images.is_empty() => ring_map(map),
        Value::Series(series) => match Script::Tex.series(series) {
            Halves {
                numerator,
                denominator: Some(below),
            } => fraction(&numerator, &below),
            Halves {
                numerator,
                denominator: None,
            } => numerator,
        },
        Value::Region(inner) => region(inner),
        Value::Object(object) => object.tex(),
        _ => verbatim(&text(value)),
    }
}

fn fraction(above: &str, below: &str) -> String {
    format!("\\frac{{{above}}}{{{below}}}")
}

fn in_brackets(inside: &str) -> String {
    format!("\\left({inside}\\right)")
}

fn in_braces<'a>(items: impl Iterator<Item = &'a Value>) -> String {
    format!("\\left\\{{{}\\right\\}}", items.map(tex).join(",\\,"))
}

/// In typewriter type, with the special characters escaped.
fn verbatim(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '\\' => escaped += "\\textbackslash{}",
            '~' => escaped += "\\textasciitilde{}",
            '^' => escaped += "\\textasciicircum{}",
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '\n' => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    format!("\\texttt{{{escaped}}}")
}

fn real_root(root: &RealRoot) -> String {
    let Digits { mantissa, exponent } = Digits::of(root);
    match exponent {
        Some(exponent) => format!("{mantissa}\\ldots \\cdot 10^{{{exponent}}}"),
        None => format!("{mantissa}\\ldots"),
    }
}

/// The command for a Greek letter, which may be typed or spelt.
fn greek(word: &str) -> Option<&'static str> {
    let mut letters = GREEK_LETTERS.chars().zip(GREEK_COMMANDS.split_whitespace());
    let (_, command) =
        letters.find(|&(letter, command)| word == command || word.chars().eq([letter]))?;
    Some(command)
}

fn name(name: &Name) -> String {
    let word = &name.base;
    let base = match greek(word) {
        Some(command) => format!("{{\\{command}}}"),
        None if !word.chars().all(|c| c.is_alphanumeric() || c == '\'') => verbatim(word),
        None if word.chars().count() == 1 => word.clone(),
        None => format!("\\mathit{{{word}}}"),
    };
    if name.index.is_empty() {
        return base;
    }
    format!("{base}_{{{}}}", name.index.iter().join(","))
}

fn poly(f: &Poly) -> String {
    let names = f.ring().names().iter().map(name).collect();
    Notation {
        names,
        tex: true,
        nested: true,
    }
    .spell(f)
}

/// A ring by its name, if it has one.
fn ring(of: &Ring) -> String {
    match of.label().get() {
        Some(label) => name(&Name::plain(label)),
        None => ring_in_full(of),
    }
}

/// A ring that can take an exponent or more variables.
fn ring_as_factor(of: &Ring) -> String {
    if of.label().get().is_none() && of.dividend().is_some() {
        in_brackets(&ring(of))
    } else {
        ring(of)
    }
}

fn ring_in_full(of: &Ring) -> String {
    if let Some(dividend) = of.dividend() {
        return format!("{}/{}", ring(dividend), ideal(of.divisors()));
    }
    let mut spelt = match (of.base(), of.ground()) {
        (Some(base), _) => ring_as_factor(base),
        (None, _) if of.is_over_integers() => "\\mathbb{Z}".into(),
        (None, Ground::Rational) => "\\mathbb{Q}".into(),
        (None, ground) => format!("\\mathbb{{F}}_{{{}}}", ground.characteristic()),
    };
    if of.variables() > 0 {
        spelt += &format!("[{}]", of.spec().variables.iter().map(name).join(","));
    }
    spelt
}

fn ideal(generators: &[Poly]) -> String {
    format!(
        "\\left\\langle {}\\right\\rangle",
        generators.iter().map(poly).join(",\\,")
    )
}

/// `alignment` is the letter for each column.
fn array(rows: &[Vec<String>], alignment: &str) -> String {
    let columns = alignment.repeat(rows.first().map_or(1, Vec::len));
    let body = rows.iter().map(|row| row.join(" & ")).join(" \\\\ ");
    format!("\\begin{{array}}{{{columns}}} {body} \\end{{array}}")
}

fn matrix(matrix: &Matrix) -> String {
    if matrix.elements().is_empty() {
        return "0".into();
    }
    let row = |i| matrix.entries.row(i).iter().map(poly).collect();
    in_brackets(&array(&(0..matrix.rows()).map(row).collect_vec(), "c"))
}

/// A sum of twists of a ring, which is spelt `over`.
fn free(over: &str, degrees: &[Degree]) -> String {
    let mut summands = Vec::new();
    for (count, degree) in degrees.iter().sorted().dedup_with_count() {
        let mut summand = over.to_string();
        if !degree.is_zero() {
            summand += &format!("({})", (-degree).0.iter().join(","));
        }
        if count > 1 {
            summand += &format!("^{{{count}}}");
        }
        summands.push(summand);
    }
    if summands.is_empty() {
        "0".into()
    } else {
        summands.join(" \\oplus ")
    }
}

fn module(module: &Module) -> String {
    let relations = module.relations.generators();
    match (&module.generators, module.has_relations()) {
        (None, false) => free(&ring_as_factor(module.ring()), module.degrees()),
        (None, true) => format!("\\operatorname{{coker}}{}", matrix(relations)),
        (Some(generators), false) => format!("\\operatorname{{im}}{}", matrix(generators)),
        (Some(generators), true) => {
            let both = format!("{},\\,{}", matrix(generators), matrix(relations));
            format!("\\operatorname{{subquotient}}{}", in_brackets(&both))
        }
    }
}

fn complex(complex: &Complex, over: &str) -> String {
    let modules = complex.modules().map(|degrees| free(over, degrees));
    modules.chain(["0".into()]).join(" \\longleftarrow ")
}

/// For a reader: a ring with its definition, and a complex with one letter for its ring.
pub fn tex_of_result(value: &Value, rings: &RingNames) -> String {
    match value {
        Value::Ring(of) if let Some(own) = rings.name(of) => {
            format!("{} = {}", name(&Name::plain(&own)), ring_in_full(of))
        }
        Value::Ring(of) => ring_in_full(of),
        Value::Complex(inner) if inner.ring.variables() > 0 => {
            complex(inner, &name(&Name::plain(&rings.letter(&inner.ring))))
        }
        _ => tex(value),
    }
}

fn differentials(complex: &Complex) -> String {
    let maps = complex.maps[..complex.length()].iter().zip(1..);
    let rows = maps.map(|(map, i)| vec![format!("d_{{{i}}} = {}", matrix(map))]);
    array(&rows.collect_vec(), "l")
}

/// The rings, and then the image of each variable.
fn ring_map(map: &RingMap) -> String {
    let pairs = map.source.names().iter().zip(&map.images);
    let mut images = pairs.map(|(variable, f)| format!("{} \\mapsto {}", name(variable), poly(f)));
    format!(
        "{} \\to {},\\quad {}",
        ring(&map.source),
        ring(&map.target),
        images.join(",\\;")
    )
}

fn region(region: &Region) -> String {
    if region.corners().is_empty() {
        return "\\emptyset".into();
    }
    let quadrant = |corner: &Degree| {
        in_brackets(&format!(
            "({}) + \\mathbb{{N}}^2",
            corner.0.iter().join(",")
        ))
    };
    region.corners().iter().map(quadrant).join(" \\cup ")
}

fn list(list: &List) -> String {
    let mut items = list.items.iter().map(tex);
    match (list.class, &list.items[..]) {
        (Class::Option, _) => items.join(" \\Rightarrow "),
        (Class::Product, []) => "1".into(),
        (Class::Product, _) => items.join(" \\cdot "),
        (Class::Divide, [above, below]) => fraction(&tex(above), &tex(below)),
        (Class::Power, [base, exponent]) if text(exponent) == "1" => in_brackets(&tex(base)),
        (Class::Power, [base, exponent]) => {
            format!("{}^{{{}}}", in_brackets(&tex(base)), tex(exponent))
        }
        (Class::Array, _) => format!("\\left[{}\\right]", items.join(",\\,")),
        (Class::List, _) => in_braces(list.items.iter()),
        _ => in_brackets(&items.join(",\\,")),
    }
}

fn table(table: &Table) -> String {
    if table.class == Class::Set {
        return in_braces(table.keys());
    }
    let rows = match BettiEntry::all(table) {
        Some(entries) => {
            let as_text =
                |row: &Vec<String>| row.iter().map(|cell| format!("\\text{{{cell}}}")).collect();
            betti_cells(&entries).iter().map(as_text).collect_vec()
        }
        None => table
            .entries
            .iter()
            .map(|entry| vec![tex(&entry.key), tex(&entry.value)])
            .collect(),
    };
    array(&rows, "r")
}
