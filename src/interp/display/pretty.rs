//! Values in two dimensions, cut to the width of a terminal if there is one.

use std::cell::Cell;

use itertools::Itertools;

use super::containers::{Punctuation, width_in_a_row};
use super::decimal::Digits;
use super::layout::{Layout, ROWS};
use super::names::RingNames;
use super::net::Net;
use super::series::{Halves, Script};
use super::spelling::{bracketed, spaced};
use super::text::text;
use crate::algebra::{Complex, Ideal};
use crate::interp::Value;
use crate::interp::support::tables::BettiEntry;
use crate::interp::value::{Class, Entry, Function, List, Table};
use crate::poly::Poly;
use crate::stack::with_stack;
use crate::surface::Patch;

/// On a terminal: the most items of a list.
const ITEMS: usize = 600;
/// Without a terminal, tables and tall items go below each other past this width.
const PAGE_WIDTH: usize = 100;

/// With a `width`, what does not fit is left out, and a last line says how to see it.
pub fn pretty(value: &Value, width: Option<usize>) -> Vec<String> {
    RingNames::default().pretty(value, width)
}

/// One line of text, broken to the width.
pub fn pretty_line(line: &str, width: Option<usize>) -> Vec<String> {
    let rings = RingNames::default();
    let is_cut = Cell::new(false);
    Layout::new(width, &rings, &is_cut).wrapped(line.into()).0
}

impl RingNames {
    /// As [`pretty`], with these names.
    pub fn pretty(&self, value: &Value, width: Option<usize>) -> Vec<String> {
        if value.class().is_within(Class::Net) {
            return Net::of(text(value)).0;
        }
        let is_cut = Cell::new(false);
        let layout = Layout::new(width, self, &is_cut);
        let mut lines = layout.wrapped(layout.value(value)).trimmed().0;
        if is_cut.get() {
            lines.push("(cut to fit; print oo shows all)".into());
        }
        lines
    }
}

impl Layout<'_> {
    fn poly(self, f: &Poly) -> String {
        spaced(&self.compact(f))
    }

    fn value(self, value: &Value) -> Net {
        match value {
            Value::Ideal(ideal) => self.ideal(ideal),
            Value::List(list) => with_stack(|| self.list(list)),
            Value::Table(table) => with_stack(|| self.table(table)),
            Value::Matrix(matrix) => self.matrix(matrix),
            Value::Module(module) => self.module(module),
            Value::Complex(complex) => self.complex(complex),
            Value::Differentials(complex) if complex.length() > 0 => self.differentials(complex),
            Value::Region(region) => self.region(region),
            Value::Object(object) => self.wrapped(Net(object.pretty(self.width))),
            _ => self.wrapped(Net::of(self.one_line(value))),
        }
    }

    fn one_line(self, value: &Value) -> String {
        match value {
            Value::Null => String::new(),
            Value::Root(root) => Digits::of(root).spelt("..."),
            Value::Ring(ring) => self.rings.short(ring),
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
    fn ideal(self, ideal: &Ideal) -> Net {
        let marks = Punctuation::commas("ideal(", ")");
        let inside = self.beside(marks.margins());
        let all = ideal.elements();
        let shown = &all[..self.shown(all.len(), ROWS)];
        let generator = |f| inside.wrapped(Net::of(self.poly(f)));
        let mut generators = shown.iter().map(generator).collect_vec();
        if shown.len() < all.len() {
            generators.push("...".into());
        }
        if self.fits_on_a_line(&generators, marks) {
            marks.across(generators)
        } else {
            marks.downward(generators)
        }
    }

    /// Without a terminal, anything of one line does.
    fn fits_on_a_line(self, items: &[Net], marks: Punctuation) -> bool {
        let width = marks.margins() + width_in_a_row(items).saturating_sub(", ".len());
        items.iter().all(Net::is_one_line) && self.has_room(width)
    }

    fn differentials(self, complex: &Complex) -> Net {
        let maps = complex.maps[..complex.length()].iter().zip(1..);
        Net::paragraphs(maps.map(|(map, i)| self.titled(&format!("dd_{i} = "), map)))
    }

    fn list(self, list: &List) -> Net {
        let marks = match (list.class, &list.items[..]) {
            (Class::List, _) => Punctuation::commas("{", "}"),
            (Class::Array, _) => Punctuation::commas("[", "]"),
            (Class::Sequence, [_]) => Punctuation::commas("1 : (", ")"),
            (Class::Sequence, _) => Punctuation::commas("(", ")"),
            (Class::Option, [key, value]) if self.width.is_some() => {
                return self.pair(key, |beside| beside.value(value));
            }
            (Class::Option, _) => Punctuation {
                open: "",
                separator: " => ",
                close: "",
            },
            _ => return self.wrapped(Net::of(spaced(&text(&Value::List(list.clone()))))),
        };
        self.row(&list.items, marks)
    }

    /// Records go below each other, and so do tall items, unless they look well side by side.
    fn row(self, items: &[Value], marks: Punctuation) -> Net {
        let inside = self.beside(marks.margins());
        let shown = &items[..self.shown(items.len(), ITEMS)];
        let mut nets = shown.iter().map(|item| inside.value(item)).collect_vec();
        if shown.len() < items.len() {
            nets.push("...".into());
        }
        if items.iter().any(|item| item.class() == Class::HashTable) {
            return marks.downward(nets);
        }
        if self.fits_on_a_line(&nets, marks) {
            return marks.across(nets);
        }
        if nets.iter().all(Net::is_one_line) {
            return marks.filled(nets, self);
        }
        // On a terminal an item may be tall only because it was broken, and has no right edge.
        let is_block = |(item, net): (&Value, &Net)| net.is_one_line() || is_picture(item);
        let are_blocks = self.width.is_none() || shown.iter().zip(&nets).all(is_block);
        if are_blocks && width_in_a_row(&nets) <= self.width.unwrap_or(PAGE_WIDTH) {
            marks.across(nets)
        } else {
            marks.downward(nets)
        }
    }

    fn table(self, table: &Table) -> Net {
        let title = match table.class {
            _ if let Some(entries) = BettiEntry::all(table) => return self.betti(&entries),
            Class::ProjectiveHilbertPolynomial => return Net::of(hilbert_polynomial(table)),
            Class::Set => {
                let members = table.keys().cloned().collect_vec();
                return self.row(&members, Punctuation::commas("set {", "}"));
            }
            Class::HashTable => "{".into(),
            class => format!("{}{{", class.name()),
        };
        let marks = Punctuation::commas(&title, "}");
        let inside = self.beside(marks.margins());
        let shown = &table.entries[..self.shown(table.entries.len(), ROWS)];
        let entries = shown.iter().map(|entry| inside.entry(entry)).collect_vec();
        let fits = entries.iter().all(Net::is_one_line)
            && title.len() + width_in_a_row(&entries) < self.width.unwrap_or(PAGE_WIDTH);
        if fits {
            return marks.across(entries);
        }
        let without_commas = Punctuation {
            separator: "",
            ..marks
        };
        without_commas.downward(entries)
    }

    fn entry(self, entry: &Entry) -> Net {
        self.pair(&entry.key, |beside| match entry.value {
            Value::Null => "null".into(),
            _ => beside.value(&entry.value),
        })
    }

    /// `key => value`, where the value is laid out in the room that the key leaves. A key that
    /// takes more than half of it has the value below it.
    fn pair(self, key: &Value, value: impl FnOnce(Self) -> Net) -> Net {
        const ARROW: &str = " => ";
        let key = self.value(key);
        if !self.has_room(2 * key.width()) {
            let value = value(self.beside(ARROW.len()));
            return Net::stack([key, Net::beside([ARROW.into(), value])]);
        }
        let value = value(self.beside(key.width() + ARROW.len()));
        Net::beside([key, ARROW.into(), value])
    }
}

/// Whether it is drawn in two dimensions however much room there is.
fn is_picture(value: &Value) -> bool {
    matches!(
        value,
        Value::Matrix(_) | Value::Module(_) | Value::Region(_)
    )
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
    let a = patch.net.rows - 1;
    let b = patch.net.columns - 1;
    format!("{kind}Bézier patch of bidegree ({a},{b})")
}
