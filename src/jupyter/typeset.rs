//! A result as plain text and as TeX, each small enough for a browser.
//!
//! A notebook shows the TeX if there is any, so there is none for words, nor for what is too large
//! to read. Its renderers break no lines, so that is done here.

use itertools::Itertools;
use jupyter_protocol::{Media, MediaType};

use crate::algebra::Matrix;
use crate::interp::display::tex::tex_of_result;
use crate::interp::display::{RingNames, tex};
use crate::interp::{Class, Session, Value};
use crate::poly::Poly;

/// The columns of plain text that fit below a cell.
const WIDTH: usize = 100;

/// Strings and nested lists are not cut to the width, so the text as a whole has a limit too.
const TEXT_BYTES: usize = 50_000;

/// MathJax needs up to a second for this many terms and entries, and nobody reads more.
const TEX_TERMS: usize = 600;

/// Long numbers make long TeX from few terms.
const TEX_BYTES: usize = 12_000;

/// The symbols that fit on a line of TeX below a cell.
const TEX_LINE: usize = 80;

/// Every way in which a value is offered to a client.
pub fn media(value: &Value, session: &Session) -> Media {
    let rings = RingNames::of(session);
    let mut content = vec![MediaType::Plain(plain_text(value, &rings))];
    content.extend(typeset(value, &rings).map(MediaType::Latex));
    Media::new(content)
}

/// As the prompt shows it, with the caption only where that explains the value.
pub fn plain_text(value: &Value, rings: &RingNames) -> String {
    let mut text = rings.pretty(value, Some(WIDTH)).join("\n");
    let needs_caption = matches!(
        value,
        Value::Ring(_) | Value::Complex(_) | Value::Region(_) | Value::List(_)
    );
    if needs_caption && let Some(caption) = rings.caption(value) {
        text += &format!("\n\n{caption}");
    }
    if text.len() > TEXT_BYTES {
        text.truncate(text.floor_char_boundary(TEXT_BYTES));
        text += "\n(cut to fit; print oo shows all)";
    }
    text
}

fn typeset(value: &Value, rings: &RingNames) -> Option<String> {
    if terms(value)? > TEX_TERMS {
        return None;
    }
    let formula = tex_of_result(value, rings);
    // Typewriter type marks a kind of value that has no notation of its own.
    let without_truths = formula
        .replace("\\texttt{true}", "")
        .replace("\\texttt{false}", "");
    if formula.len() > TEX_BYTES || without_truths.contains("\\texttt") {
        return None;
    }
    // In KaTeX these spaces are macros, and it gives up after a few hundred of them.
    let lines = in_lines(value, formula);
    let lines = lines
        .replace("\\,", "\\mkern2mu ")
        .replace("\\;", "\\mkern5mu ");
    Some(format!("$\\displaystyle {lines}$"))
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
            let generators = module.generators.as_ref().map_or(0, of_matrix);
            Some(generators + of_matrix(module.relations.generators()))
        }
        Value::Differentials(complex) => Some(complex.maps.iter().map(of_matrix).sum()),
        Value::List(list) => list.items.iter().map(terms).sum(),
        // TeX would leave out the degrees that the plain text lists below the table.
        Value::Table(table)
            if table.class == Class::BettiTally && table.keys().any(is_multigraded) =>
        {
            None
        }
        Value::Table(table) if matches!(table.class, Class::BettiTally | Class::Set) => {
            table.keys().map(terms).sum()
        }
        Value::Table(_) => None,
        _ => Some(1),
    }
}

/// The key of a Betti number is its place, its degree and its weight.
fn is_multigraded(key: &Value) -> bool {
    key.leaves().len() > 3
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

/// Splits the TeX of a polynomial before each sign that is not inside braces or brackets.
fn summands(formula: &str) -> Vec<String> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (offset, character) in formula.char_indices() {
        let is_escaped = formula[..offset].ends_with('\\');
        match character {
            '{' | '(' if !is_escaped => depth += 1,
            '}' | ')' if !is_escaped => depth -= 1,
            '+' | '-' if depth == 0 => {
                pieces.push(formula[start..offset].to_string());
                start = offset;
            }
            _ => {}
        }
    }
    pieces.push(formula[start..].to_string());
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
