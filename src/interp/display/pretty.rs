//! Values in two dimensions, cut to the width of a terminal if there is one.

use std::cell::Cell;

use itertools::Itertools;

use super::decimal::Digits;
use super::net::Net;
use super::series::{Halves, Script};
use super::spelling::{bracketed, spaced};
use super::text::text;
use super::{diagrams, wrap};
use crate::algebra::{Complex, Ideal};
use crate::interp::Value;
use crate::interp::support::tables::BettiEntry;
use crate::interp::value::{Class, Entry, Function, List, Table};
use crate::poly::{Notation, Poly};
use crate::stack::with_stack;
use crate::surface::Patch;

/// On a terminal: the most lines for one long line.
const WRAPPED_LINES: usize = 12;
/// On a terminal: the most rows of a matrix, entries of a table, or generators on their own lines.
pub(super) const ROWS: usize = 60;
/// On a terminal: the most items of a list.
const ITEMS: usize = 600;
/// A term and its sign take at least this many columns.
const NARROWEST_TERM: usize = 4;
/// A narrower terminal counts as this wide.
const LEAST_WIDTH: usize = 20;
/// Without a terminal, tables and tall items go below each other past this width.
const PAGE_WIDTH: usize = 100;

/// With a `width`, what does not fit is left out, and a last line says how to see it.
pub fn pretty(value: &Value, width: Option<usize>) -> Vec<String> {
    if value.class().is_within(Class::Net) {
        return Net::of(text(value)).0;
    }
    let layout = Layout::new(width);
    let mut lines = layout.wrapped(layout.value(value), 0).trimmed().0;
    if layout.is_cut.get() {
        lines.push("(cut to fit; print oo shows all)".into());
    }
    lines
}

/// One line of text, broken to the width.
pub fn pretty_line(line: &str, width: Option<usize>) -> Vec<String> {
    Layout::new(width).wrapped(line.into(), 0).0
}

/// The room that a value is shown in.
pub(super) struct Layout {
    /// Of the terminal. Without one, nothing is cut.
    pub width: Option<usize>,
    /// Whether anything has been left out so far.
    is_cut: Cell<bool>,
}

impl Layout {
    fn new(width: Option<usize>) -> Self {
        Self {
            width: width.map(|width| width.max(LEAST_WIDTH)),
            is_cut: Cell::new(false),
        }
    }

    /// How many of `count` to show.
    pub fn shown(&self, count: usize, most: usize) -> usize {
        if self.width.is_none() || count <= most {
            return count;
        }
        self.is_cut.set(true);
        most
    }

    /// With its long lines broken, so that it fits beside `indent` columns.
    fn wrapped(&self, net: Net, indent: usize) -> Net {
        let Some(width) = self.width else { return net };
        let mut lines = Vec::new();
        for line in &net.0 {
            let mut rest = line.as_str();
            for count in 1.. {
                let (line, after) = wrap::first_line(rest, width - indent);
                if !after.is_empty() && self.shown(count, WRAPPED_LINES) < count {
                    lines.push("...".into());
                    break;
                }
                lines.push(line.into());
                rest = after;
                if rest.is_empty() {
                    break;
                }
            }
        }
        Net(lines)
    }

    /// Without spaces. Only as many terms are spelt as could be shown.
    pub fn compact(&self, f: &Poly) -> String {
        let most = self.width.unwrap_or(0) * WRAPPED_LINES / NARROWEST_TERM;
        match self.shown(f.len(), most) {
            count if count == f.len() => f.to_string(),
            count => Notation::macaulay2(f.ring()).first_terms(f, count),
        }
    }

    fn poly(&self, f: &Poly) -> String {
        spaced(&self.compact(f))
    }

    fn value(&self, value: &Value) -> Net {
        match value {
            Value::Ideal(ideal) => self.ideal(ideal),
            Value::List(list) => with_stack(|| self.list(list)),
            Value::Table(table) => with_stack(|| self.table(table)),
            Value::Matrix(matrix) => self.matrix(matrix, 0),
            Value::Module(module) => self.module(module),
            Value::Complex(complex) => diagrams::complex(complex),
            Value::Differentials(complex) if complex.length() > 0 => self.differentials(complex),
            Value::Region(region) => diagrams::region(region),
            Value::Object(object) => Net(object.pretty(self.width)),
            _ => Net::of(self.one_line(value)),
        }
    }

    fn one_line(&self, value: &Value) -> String {
        match value {
            Value::Null => String::new(),
            Value::Root(root) => Digits::of(root).spelt("..."),
            Value::Poly(f) => self.poly(f),
            Value::Fraction(f) if f.denominator != Poly::one(f.ring()) => {
                let halves = [&f.numerator, &f.denominator];
                halves
                    .map(|half| bracketed(half, self.poly(half)))
                    .join("/")
            }
            Value::GroebnerBasis(_) => "a Gröbner basis; gens shows it".into(),
            Value::Function(Function::Builtin(command)) => {
                format!("{0}, a built-in; see help {0}", command.name())
            }
            Value::Series(series) => match Script::Plain.series(series) {
                Halves {
                    numerator,
                    denominator: Some(below),
                } => spaced(&format!("({numerator}) / ({below})")),
                Halves {
                    numerator,
                    denominator: None,
                } => spaced(&numerator),
            },
            Value::Patch(patch) => patch_title(patch),
            _ => text(value),
        }
    }

    /// On one line if it fits there, and else with one generator a line.
    fn ideal(&self, ideal: &Ideal) -> Net {
        const OPENING: &str = "ideal(";
        let count = self.shown(ideal.elements().len(), ROWS);
        let mut generators = ideal.elements()[..count]
            .iter()
            .map(|f| self.poly(f))
            .collect_vec();
        if count < ideal.elements().len() {
            generators.push("...".into());
        }
        let line = Net::of(format!("{OPENING}{})", generators.join(", ")));
        if self.width.is_none_or(|width| line.width() <= width) {
            return line;
        }
        let column = Net::of(generators.join(",\n") + ")");
        Net::beside([OPENING.into(), self.wrapped(column, OPENING.len())])
    }

    fn differentials(&self, complex: &Complex) -> Net {
        let maps = complex.maps[..complex.length()].iter().zip(1..);
        Net::paragraphs(maps.map(|(map, i)| self.titled(&format!("dd_{i} = "), map)))
    }

    fn list(&self, list: &List) -> Net {
        let [open, separator, close] = match (list.class, list.items.len()) {
            (Class::List, _) => ["{", ", ", "}"],
            (Class::Array, _) => ["[", ", ", "]"],
            (Class::Sequence, 1) => ["1 : (", "", ")"],
            (Class::Sequence, _) => ["(", ", ", ")"],
            (Class::Option, _) => ["", " => ", ""],
            _ => return Net::of(spaced(&text(&Value::List(list.clone())))),
        };
        self.row(
            &list.items,
            Punctuation {
                open,
                separator,
                close,
            },
        )
    }

    /// Records, and tall items that are too wide together, go below each other.
    fn row(&self, items: &[Value], marks: Punctuation) -> Net {
        let count = self.shown(items.len(), ITEMS);
        let mut nets = items[..count]
            .iter()
            .map(|item| self.value(item))
            .collect_vec();
        if count < items.len() {
            nets.push("...".into());
        }
        let has_records = items.iter().any(|item| item.class() == Class::HashTable);
        let is_tall = !nets.iter().all(Net::is_one_line);
        if has_records || (is_tall && width_in_a_row(&nets) > self.width.unwrap_or(PAGE_WIDTH)) {
            marks.downward(nets)
        } else {
            marks.across(nets)
        }
    }

    fn table(&self, table: &Table) -> Net {
        let title = match table.class {
            _ if let Some(entries) = BettiEntry::all(table) => return diagrams::betti(&entries),
            Class::ProjectiveHilbertPolynomial => return Net::of(hilbert_polynomial(table)),
            Class::Set => {
                let marks = Punctuation {
                    open: "set {",
                    separator: ", ",
                    close: "}",
                };
                return self.row(&table.keys().cloned().collect_vec(), marks);
            }
            Class::HashTable => "{".into(),
            class => format!("{}{{", class.name()),
        };
        let count = self.shown(table.entries.len(), ROWS);
        let entries = table.entries[..count]
            .iter()
            .map(|entry| self.entry(entry))
            .collect_vec();
        let fits = entries.iter().all(Net::is_one_line)
            && title.len() + width_in_a_row(&entries) < self.width.unwrap_or(PAGE_WIDTH);
        if fits {
            Punctuation {
                open: &title,
                separator: ", ",
                close: "}",
            }
            .across(entries)
        } else {
            Punctuation {
                open: &title,
                separator: "",
                close: "}",
            }
            .downward(entries)
        }
    }

    fn entry(&self, entry: &Entry) -> Net {
        let value = match entry.value {
            Value::Null => "null".into(),
            _ => self.value(&entry.value),
        };
        Net::beside([self.value(&entry.key), " => ".into(), value])
    }
}

/// With a comma and a space after each.
fn width_in_a_row(nets: &[Net]) -> usize {
    nets.iter().map(|net| net.width() + 2).sum()
}

/// What stands around and between the items of a container.
struct Punctuation<'a> {
    open: &'a str,
    separator: &'a str,
    close: &'a str,
}

impl Punctuation<'_> {
    fn across(&self, items: Vec<Net>) -> Net {
        let mut parts = vec![self.open.into()];
        parts.extend(Itertools::intersperse(
            items.into_iter(),
            self.separator.into(),
        ));
        parts.push(self.close.into());
        Net::beside(parts)
    }

    fn downward(&self, items: Vec<Net>) -> Net {
        let count = items.len();
        let ended = items.into_iter().zip(1..).map(|(item, number)| {
            item.ended_by(if number == count {
                self.close
            } else {
                self.separator.trim_end()
            })
        });
        Net::beside([self.open.into(), Net::stack(ended)])
    }
}

/// A sum of multiples of P_n, the polynomial of projective n-space.
fn hilbert_polynomial(table: &Table) -> String {
    let mut sum = String::new();
    for Entry { key, value } in &table.entries {
        let factor = match text(value).as_str() {
            "1" => String::new(),
            "-1" => "-".into(),
            number => format!("{number}*"),
        };
        if !sum.is_empty() && !factor.starts_with('-') {
            sum.push('+');
        }
        sum += &format!("{factor}P_{}", text(key));
    }
    if sum.is_empty() {
        "0".into()
    } else {
        spaced(&sum)
    }
}

fn patch_title(patch: &Patch) -> String {
    let kind = if patch.is_rational() { "rational " } else { "" };
    let [a, b] = [patch.net.rows - 1, patch.net.columns - 1];
    format!("{kind}Bézier patch of bidegree ({a},{b})")
}
