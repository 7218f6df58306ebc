//! A result as plain text and as TeX, each small enough for a browser.
//!
//! A notebook shows the TeX if there is any, so there is none for words, nor for what is too large
//! to read. Its renderers break no lines, so that is done here.

use itertools::Itertools;
use jupyter_protocol::{Media, MediaType};

use crate::algebra::Matrix;
use crate::interp::display::{self, tex};
use crate::interp::{Class, Value};
use crate::poly::Poly;

/// The columns of plain text that fit below a cell.
const WIDTH: usize = 100;

/// Strings and nested lists are not cut to the width, so the text as a whole has a limit too.
const TEXT_BYTES: usize = 50_000;

/// MathJax takes about a second for this many terms and entries.
const TEX_TERMS: usize = 600;

/// Long numbers make long TeX from few terms. MathJax's own limit is lower only inside macros.
const TEX_BYTES: usize = 12_000;

/// The symbols that fit on a line of TeX below a cell.
const TEX_LINE: usize = 80;

/// Every way in which a value is offered to a client.
pub fn media(value: &Value) -> Media {
    let mut content = vec![MediaType::Plain(plain_text(value))];
    content.extend(typeset(value).map(MediaType::Latex));
    Media::new(content)
}

/// As the prompt shows it.
pub fn plain_text(value: &Value) -> String {
    let mut text = display::pretty(value, Some(WIDTH)).join("\n");
    if text.len() > TEXT_BYTES {
        text.truncate(text.floor_char_boundary(TEXT_BYTES));
        text += "\n(cut to fit; print oo shows all)";
    }
    text
}

fn typeset(value: &Value) -> Option<String> {
    if terms(value)? > TEX_TERMS {
        return None;
    }
    let formula = match value {
        Value::Ring(ring) => tex::defined_ring(ring),
        _ => tex(value),
    };
    // Typewriter type marks a kind of value that has no notation of its own.
    let has_words = formula
        .replace("\\texttt{true}", "")
        .replace("\\texttt{false}", "");
    if formula.len() > TEX_BYTES || has_words.contains("\\texttt") {
        return None;
    }
    Some(format!("$\\displaystyle {}$", in_lines(value, formula)))
}

fn terms_of_all(polynomials: &[Poly]) -> usize {
    polynomials.iter().map(|f| f.len().max(1)).sum()
}

/// How many terms and entries a value has. None if it reads better as plain text.
fn terms(value: &Value) -> Option<usize> {
    let of_matrix = |matrix: &Matrix| terms_of_all(matrix.elements());
    match value {
        Value::Text(_) | Value::Function(_) => None,
        Value::Poly(f) => Some(f.len()),
        Value::Fraction(f) => Some(f.numerator.len() + f.denominator.len()),
        Value::Matrix(matrix) => Some(of_matrix(matrix)),
        Value::Ideal(ideal) => Some(terms_of_all(ideal.elements())),
        Value::Module(module) => {
            let generators = module
                .generators
                .as_ref()
                .map_or(0, |matrix| of_matrix(matrix));
            Some(generators + of_matrix(module.relations.generators()))
        }
        Value::Differentials(complex) => Some(complex.maps.iter().map(of_matrix).sum()),
        Value::List(list) => list.items.iter().map(terms).sum(),
        Value::Table(table) if matches!(table.class, Class::BettiTally | Class::Set) => {
            table.keys().map(terms).sum()
        }
        Value::Table(_) => None,
        _ => Some(1),
    }
}

/// Breaks a formula that is too wide: a sum between its terms, and a list between its items.
fn in_lines(value: &Value, formula: String) -> String {
    if symbols(&formula) <= TEX_LINE {
        return formula;
    }
    let pieces = match value {
        Value::Poly(_) => summands(&formula),
        Value::Ideal(ideal) => {
            let generators = ideal.elements().iter().map(|f| Value::from(f.clone()));
            listed("\\langle ", &generators.collect_vec(), "\\rangle")
        }
        Value::List(list) if list.class == Class::List => listed("\\{", &list.items, "\\}"),
        Value::Complex(_) => {
            let modules = formula.split_inclusive("\\longleftarrow ");
            modules.map(String::from).collect()
        }
        _ => return formula,
    };
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut() {
            Some(line) if symbols(line) + symbols(&piece) <= TEX_LINE => *line += &piece,
            _ => lines.push(piece),
        }
    }
    format!(
        "\\begin{{aligned}} &{} \\end{{aligned}}",
        lines.join(" \\\\ &")
    )
}

/// The items with their punctuation. A polynomial that needs several lines is split into terms.
fn listed(open: &str, items: &[Value], close: &str) -> Vec<String> {
    let mut pieces = Vec::new();
    for (k, item) in items.iter().enumerate() {
        let before = if k == 0 { open } else { "" };
        let after = if k + 1 == items.len() { close } else { ",\\;" };
        let formula = format!("{before}{}{after}", tex(item));
        match item {
            Value::Poly(_) if symbols(&formula) > TEX_LINE => pieces.extend(summands(&formula)),
            _ => pieces.push(formula),
        }
    }
    pieces
}

/// Splits the TeX of a polynomial before each sign that is not inside braces.
fn summands(formula: &str) -> Vec<String> {
    let mut pieces = vec![String::new()];
    let mut depth = 0;
    let mut previous = ' ';
    for character in formula.chars() {
        match character {
            '{' if previous != '\\' => depth += 1,
            '}' if previous != '\\' => depth -= 1,
            '+' | '-'
                if depth == 0 && previous.is_alphanumeric() | matches!(previous, '}' | ')') =>
            {
                pieces.push(String::new());
            }
            _ => {}
        }
        pieces
            .last_mut()
            .expect("there is a first piece")
            .push(character);
        previous = character;
    }
    pieces
}

/// About the width of a formula, in digits. A command counts as one, and a sign with its spaces
/// as three.
fn symbols(formula: &str) -> usize {
    let mut count = 0;
    let mut is_in_command = false;
    for character in formula.chars() {
        if is_in_command && character.is_ascii_alphabetic() {
            continue;
        }
        is_in_command = character == '\\';
        count += match character {
            '{' | '}' | '^' | '_' | ',' | ' ' => 0,
            '+' | '-' => 3,
            _ => 1,
        };
    }
    count
}
