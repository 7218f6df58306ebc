//! Values as TeX, for math mode with the amsmath and amssymb packages.

use itertools::Itertools;
use num_traits::Signed;

use super::diagrams::betti_cells;
use super::pretty::decimal;
use super::text::{series_parts, text};
use crate::algebra::Matrix;
use crate::arith::Ground;
use crate::interp::Value;
use crate::interp::support::tables::BettiEntry;
use crate::interp::value::{Class, List};
use crate::poly::{Degree, Name, Notation, Poly, Ring};

/// Each letter is followed by its name.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon \
    φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";

fn words(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\n' => " ".into(),
        _ => c.to_string(),
    };
    format!("\\texttt{{{}}}", text.chars().map(escape).join(""))
}

fn name(name: &Name) -> String {
    let greek = GREEK
        .split_whitespace()
        .map(|entry| entry.split_at(2))
        .find(|(letter, spelt)| [letter, spelt].contains(&&name.base.as_str()));
    let base = match greek {
        Some((_, spelt)) => format!("{{\\{spelt}}}"),
        None if !name.base.chars().all(|c| c.is_alphanumeric() || c == '\'') => words(&name.base),
        None if name.base.chars().count() == 1 => name.base.clone(),
        None => format!("\\mathit{{{}}}", name.base),
    };
    if name.index.is_empty() {
        base
    } else {
        format!("{base}_{{{}}}", name.index.iter().join(","))
    }
}

fn poly(f: &Poly) -> String {
    Notation {
        names: f.ring().names().iter().map(name).collect(),
        tex: true,
        nested: true,
    }
    .spell(f)
}

fn ring(of: &Ring) -> String {
    if let Some(label) = of.label().get() {
        return name(&Name::plain(label));
    }
    let base = match (of.base(), of.ground()) {
        (Some(base), _) => ring(base),
        (None, Ground::Rational) => "\\mathbb{Q}".into(),
        (None, ground) => format!("\\mathbb{{F}}_{{{}}}", ground.characteristic()),
    };
    let free = if of.variables() == 0 {
        base
    } else {
        format!("{base}[{}]", of.spec().variables.iter().map(name).join(","))
    };
    if of.is_quotient() {
        format!("{free}/{}", ideal(&of.relations()))
    } else {
        free
    }
}

fn ideal(generators: &[Poly]) -> String {
    format!(
        "\\left\\langle {}\\right\\rangle",
        generators.iter().map(poly).join(",\\,")
    )
}

fn matrix(matrix: &Matrix) -> String {
    if matrix.elements().is_empty() {
        return "0".into();
    }
    let rows = (0..matrix.rows())
        .map(|i| matrix.entries.row(i).iter().map(poly).collect())
        .collect_vec();
    format!("\\left({}\\right)", array(&rows, "c"))
}

fn array(rows: &[Vec<String>], alignment: &str) -> String {
    let (columns, body) = (
        alignment.repeat(rows.first().map_or(1, Vec::len)),
        rows.iter().map(|row| row.join(" & ")).join(" \\\\ "),
    );
    format!("\\begin{{array}}{{{columns}}} {body} \\end{{array}}")
}

fn free(over: &Ring, degrees: &[Degree]) -> String {
    let summand = |(count, degree): (usize, &Degree)| {
        let twist = if degree.is_zero() {
            String::new()
        } else {
            format!("({})", (-degree).0.iter().join(","))
        };
        format!(
            "{}{twist}{}",
            ring(over),
            if count == 1 {
                String::new()
            } else {
                format!("^{{{count}}}")
            }
        )
    };
    if degrees.is_empty() {
        "0".into()
    } else {
        degrees
            .iter()
            .sorted()
            .dedup_with_count()
            .map(summand)
            .join(" \\oplus ")
    }
}

fn list(list: &List) -> String {
    let mut items = list.items.iter().map(tex);
    match (list.class, &list.items[..]) {
        (Class::Option, _) => items.join(" \\Rightarrow "),
        (Class::Product, [_, ..]) => items.join(" \\cdot "),
        (Class::Product, []) => "1".into(),
        (Class::Divide, _) => format!("\\frac{{{}}}", items.join("}{")),
        (Class::Power, [base, exponent]) => format!(
            "\\left({}\\right){}",
            tex(base),
            if text(exponent) == "1" {
                String::new()
            } else {
                format!("^{{{}}}", tex(exponent))
            }
        ),
        (Class::List, _) => format!("\\left\\{{{}\\right\\}}", items.join(",\\,")),
        _ => format!("\\left({}\\right)", items.join(",\\,")),
    }
}

/// Gives the exponents of a series their braces.
fn series(text: &str) -> String {
    let braced = |piece: &str| {
        let end = if piece.starts_with('(') {
            piece.find(')').map(|i| i + 1)
        } else {
            piece.find(|c: char| !c.is_ascii_digit())
        }
        .unwrap_or(piece.len());
        format!(
            "^{{{}}}{}",
            piece[..end].trim_matches(['(', ')']),
            &piece[end..]
        )
    };
    text.replace('*', "\\,")
        .split('^')
        .enumerate()
        .map(|(k, piece)| if k == 0 { piece.into() } else { braced(piece) })
        .collect()
}

pub fn tex(value: &Value) -> String {
    match value {
        Value::Rational(x) if !x.is_integer() => {
            format!(
                "{}\\frac{{{}}}{{{}}}",
                if x.is_negative() { "-" } else { "" },
                x.numer().abs(),
                x.denom()
            )
        }
        Value::Integer(_) | Value::Rational(_) => text(value),
        Value::Infinity { .. } => text(value).replace("infinity", "\\infty"),
        Value::Root(root) => decimal(root).split_once("...e").map_or_else(
            || decimal(root).replace("...", "\\ldots"),
            |(digits, e)| format!("{digits}\\ldots \\cdot 10^{{{e}}}"),
        ),
        Value::Symbol(symbol) => name(symbol),
        Value::List(items) => stacker::maybe_grow(1 << 16, 1 << 20, || list(items)),
        Value::Table(table) => array(
            &match BettiEntry::all(table) {
                Some(entries) => betti_cells(&entries)
                    .iter()
                    .map(|row| row.iter().map(|cell| format!("\\text{{{cell}}}")).collect())
                    .collect_vec(),
                None => table
                    .entries
                    .iter()
                    .map(|entry| vec![tex(&entry.key), tex(&entry.value)])
                    .collect(),
            },
            "r",
        ),
        Value::Ring(of) => ring(of),
        Value::Poly(f) => poly(f),
        Value::Fraction(f) => format!(
            "\\frac{{{}}}{{{}}}",
            poly(&f.numerator),
            poly(&f.denominator)
        ),
        Value::Matrix(inner) => matrix(inner),
        Value::Ideal(inner) => ideal(inner.elements()),
        Value::Module(module) => match (&module.generators, module.has_relations()) {
            (None, false) => free(module.ring(), module.degrees()),
            (None, true) => format!(
                "\\operatorname{{coker}}{}",
                matrix(module.relations.generators())
            ),
            (Some(generators), false) => format!("\\operatorname{{im}}{}", matrix(generators)),
            (Some(generators), true) => format!(
                "\\operatorname{{subquotient}}\\left({},\\,{}\\right)",
                matrix(generators),
                matrix(module.relations.generators())
            ),
        },
        Value::Complex(complex) => complex
            .modules()
            .map(|degrees| free(&complex.ring, degrees))
            .chain(["0".into()])
            .join(" \\longleftarrow "),
        Value::Series(inner) => match series_parts(inner) {
            (numerator, Some(denominator)) => format!(
                "\\frac{{{}}}{{{}}}",
                series(&numerator),
                series(&denominator)
            ),
            (numerator, None) => series(&numerator),
        },
        Value::Region(region) if region.corners().is_empty() => "\\emptyset".into(),
        Value::Region(region) => region
            .corners()
            .iter()
            .map(|corner| {
                format!(
                    "\\left(({}) + \\mathbb{{N}}^2\\right)",
                    corner.0.iter().join(",")
                )
            })
            .join(" \\cup "),
        Value::Object(object) => object.tex(),
        other => words(&text(other)),
    }
}
