//! Values in two dimensions, cut to the width of a terminal if there is one.

use std::cell::Cell;

use itertools::Itertools;
use num_traits::Signed;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::diagrams;
use super::net::Net;
use super::text::{bracketed, ring_atom, ring_name, series_parts, text};
use crate::algebra::{Matrix, Module};
use crate::arith::{BigInt, Rational};
use crate::interp::Value;
use crate::interp::suggest::for_name;
use crate::interp::support::tables::BettiEntry;
use crate::interp::value::{Class, Function, List, Table};
use crate::poly::{Notation, Poly, RealRoot};

/// On a terminal: the most lines for one long line, and the most rows or items.
const WRAPPED_LINES: usize = 12;
const ROWS: usize = 60;
const DIGITS: usize = 10;

/// With a `width`, what does not fit is left out, and a last line says how to see it.
pub fn pretty(value: &Value, width: Option<usize>) -> Vec<String> {
    let layout = Layout {
        width: width.map(|width| width.max(20)),
        is_cut: Cell::new(false),
    };
    let mut lines = layout.value(value).0;
    if let Some(width) = layout.width.filter(|_| !matches!(value, Value::Text(_))) {
        lines = lines
            .iter()
            .flat_map(|line| layout.wrap(line, width))
            .collect();
    }
    lines
        .iter_mut()
        .filter(|_| !matches!(value, Value::Text(_)))
        .for_each(|line| line.truncate(line.trim_end().len()));
    lines.extend(
        layout
            .is_cut
            .get()
            .then(|| "(cut to fit; print oo shows all)".into()),
    );
    lines
}

/// What kind of thing a value is, where it does not show.
pub fn caption(value: &Value) -> Option<String> {
    Some(match value {
        Value::Ring(ring) if ring.label().get().is_some() => ring.to_string(),
        Value::Poly(f) if f.len() > 10 => format!("{}, {} terms", ring_name(f.ring()), f.len()),
        Value::Poly(f) => ring_name(f.ring()),
        Value::Fraction(f) => format!("frac {}", ring_atom(f.ring())),
        Value::Matrix(matrix) => {
            format!("Matrix {} over {}", matrix.shape(), ring_name(&matrix.ring))
        }
        Value::Ideal(ideal) => format!("Ideal of {}", ring_name(ideal.ring())),
        Value::Module(module)
            if module.is_free()
                && module.degrees().iter().any(|d| !d.is_zero())
                && module.degrees().len() <= 12 =>
        {
            format!(
                "free module, degrees {{{}}}",
                module.degrees().iter().join(", ")
            )
        }
        Value::Module(module) => format!("Module over {}", ring_name(module.ring())),
        Value::Symbol(name) => {
            format!(
                "Symbol{}",
                for_name(&name.base)
                    .map_or(String::new(), |hint| format!(" without a value; {hint}"))
            )
        }
        Value::Object(object) => return object.caption(),
        _ => return None,
    })
}

/// Puts spaces around the signs between terms.
fn spaced(compact: &str) -> String {
    let (mut text, mut previous) = (
        String::with_capacity(compact.len() + compact.len() / 8),
        '(',
    );
    for c in compact.chars() {
        if matches!(c, '+' | '-') && !matches!(previous, '(' | ',') {
            text.extend([' ', c, ' '])
        } else {
            text.push(c)
        }
        previous = c;
    }
    text
}

/// Ten significant digits, and dots to say that more follow.
pub(super) fn decimal(root: &RealRoot) -> String {
    let x = root.approximation(4 * DIGITS + 20);
    let ten = |e: i64| Rational::from(BigInt::from(10)).pow(e as i32);
    let estimate = ((x.numer().bits() as f64 - x.denom().bits() as f64) * 2_f64.log10()) as i64;
    let exponent = (estimate - 2..)
        .find(|&e| x.abs() < ten(e + 1))
        .unwrap_or(0);
    let (sign, digits) = (
        if x.is_negative() { "-" } else { "" },
        (x.abs() * ten(DIGITS as i64 - 1 - exponent))
            .to_integer()
            .to_string(),
    );
    match exponent {
        -4..0 => format!(
            "{sign}0.{}{digits}...",
            "0".repeat((-1 - exponent) as usize)
        ),
        0..8 => format!(
            "{sign}{}.{}...",
            &digits[..=exponent as usize],
            &digits[exponent as usize + 1..]
        ),
        _ => format!("{sign}{}.{}...e{exponent}", &digits[..1], &digits[1..]),
    }
}

struct Layout {
    width: Option<usize>,
    is_cut: Cell<bool>,
}

impl Layout {
    /// How many of `count` to show.
    fn shown(&self, count: usize, most: usize) -> usize {
        let shown = if self.width.is_some() {
            count.min(most)
        } else {
            count
        };
        self.is_cut.set(self.is_cut.get() || shown < count);
        shown
    }

    fn wrap(&self, mut rest: &str, width: usize) -> Vec<String> {
        let mut lines = Vec::new();
        loop {
            let mut used = 0;
            let overflow = rest.char_indices().find(|&(_, c)| {
                used += c.width().unwrap_or(0);
                used > width
            });
            let Some((end, _)) = overflow else {
                return lines.into_iter().chain([rest.into()]).collect();
            };
            if lines.len() == WRAPPED_LINES {
                self.is_cut.set(true);
                return lines.into_iter().chain(["...".into()]).collect();
            }
            let gap = [" + ", " - "]
                .iter()
                .filter_map(|sign| rest[..end].rfind(sign))
                .max()
                .filter(|&gap| gap > end / 3)
                .or_else(|| rest[..end].rfind(' ').filter(|&gap| gap > 0));
            lines.push(rest[..gap.unwrap_or(end)].into());
            rest = rest[gap.unwrap_or(end)..].trim_start();
        }
    }

    /// Only as many terms are spelt as could be shown.
    fn compact(&self, f: &Poly) -> String {
        let count = self.shown(f.len(), self.width.unwrap_or(0) * WRAPPED_LINES / 4);
        if count == f.len() {
            f.to_string()
        } else {
            Notation::macaulay2(f.ring()).first_terms(f, count)
        }
    }

    fn poly(&self, f: &Poly) -> String {
        spaced(&self.compact(f))
    }

    fn matrix(&self, matrix: &Matrix, indent: usize) -> Net {
        if matrix.elements().is_empty() {
            return "0".into();
        }
        let (room, rows) = (
            self.width
                .map_or(usize::MAX, |width| width.saturating_sub(indent + 8).max(12)),
            self.shown(matrix.rows(), ROWS),
        );
        let (mut cells, mut used) = (vec![vec!["|".to_string()]; rows], 0);
        for j in 0..matrix.columns() {
            let cell = |i: usize| {
                let (entry, most) = (
                    self.compact(&matrix.entries[(i, j)]),
                    if matrix.columns() == 1 {
                        room
                    } else {
                        (room / 2).max(10)
                    },
                );
                if self.shown(entry.chars().count(), most) < entry.chars().count() {
                    entry.chars().take(most - 3).chain("...".chars()).collect()
                } else {
                    entry
                }
            };
            let column = (0..rows).map(cell).collect_vec();
            used += column.iter().map(|cell| cell.width()).max().unwrap_or(0) + 1;
            if j > 0 && used > room.saturating_add(if j + 1 == matrix.columns() { 4 } else { 0 }) {
                self.is_cut.set(true);
                cells.iter_mut().for_each(|row| row.push("...".into()));
                break;
            }
            cells
                .iter_mut()
                .zip(column)
                .for_each(|(row, cell)| row.push(cell));
        }
        cells.iter_mut().for_each(|row| row.push("|".into()));
        let mut net = Net::grid(&cells, " ", false);
        net.0.extend((rows < matrix.rows()).then(|| "...".into()));
        net
    }

    fn titled(&self, title: &str, matrix: &Matrix) -> Net {
        Net::beside([title.into(), self.matrix(matrix, title.len())])
    }

    fn module(&self, module: &Module) -> Net {
        match (&module.generators, module.has_relations()) {
            _ if module.degrees().is_empty() => "0".into(),
            (None, false) => Net::of(format!(
                "{}^{}",
                ring_atom(module.ring()),
                module.degrees().len()
            )),
            (None, true) => self.titled("cokernel ", module.relations.generators()),
            (Some(generators), false) => self.titled("image ", generators),
            (Some(generators), true) => Net::stack([
                self.titled("subquotient ", generators),
                "".into(),
                self.titled("     modulo ", module.relations.generators()),
            ]),
        }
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
        let count = self.shown(list.items.len(), 10 * ROWS);
        let items = list.items[..count]
            .iter()
            .map(|item| self.value(item))
            .chain((count < list.items.len()).then(|| "...".into()))
            .collect_vec();
        let is_tall = items.iter().any(|item| item.0.len() > 1);
        if !items.is_empty()
            && (is_tall
                && items.iter().map(|item| item.width() + 2).sum::<usize>()
                    > self.width.unwrap_or(100)
                || list
                    .items
                    .iter()
                    .any(|item| item.class() == Class::HashTable))
        {
            let last = items.len() - 1;
            let line = |(k, mut item): (usize, Net)| {
                item.0.last_mut().into_iter().for_each(|line| {
                    *line += if k == last {
                        close
                    } else {
                        separator.trim_end()
                    }
                });
                Net::beside([
                    Net::of(if k == 0 {
                        open.into()
                    } else {
                        " ".repeat(open.len())
                    }),
                    item,
                ])
            };
            return Net::stack(items.into_iter().enumerate().map(line));
        }
        Net::beside(
            [open.into()]
                .into_iter()
                .chain(Itertools::intersperse(items.into_iter(), separator.into()))
                .chain([close.into()]),
        )
    }

    fn table(&self, table: &Table) -> Net {
        if let Some(entries) = BettiEntry::all(table) {
            return diagrams::betti(&entries);
        }
        if table.class == Class::ProjectiveHilbertPolynomial {
            let terms = table
                .entries
                .iter()
                .map(|entry| format!("{}*P_{}", text(&entry.value), text(&entry.key)))
                .map(|term| {
                    term.strip_prefix("1*")
                        .map_or_else(|| term.replace("-1*", "-"), Into::into)
                });
            return Net::of(
                Some(spaced(&terms.format("+").to_string().replace("+-", "-")))
                    .filter(|sum| !sum.is_empty())
                    .unwrap_or_else(|| "0".into()),
            );
        }
        let entries = table.entries[..self.shown(table.entries.len(), ROWS)]
            .iter()
            .map(|entry| {
                Net::beside([
                    self.value(&entry.key),
                    " => ".into(),
                    if let Value::Null = entry.value {
                        "null".into()
                    } else {
                        self.value(&entry.value)
                    },
                ])
            })
            .collect_vec();
        let title = format!(
            "{}{{",
            if table.class == Class::HashTable {
                ""
            } else {
                table.class.name()
            }
        );
        let fits = entries.iter().all(|entry| entry.0.len() == 1)
            && entries.iter().map(|entry| entry.width() + 2).sum::<usize>() + title.len()
                < self.width.unwrap_or(100);
        let mut body = if fits {
            Net::of(entries.iter().map(|entry| &entry.0[0]).join(", "))
        } else {
            Net::stack(entries)
        };
        body.0
            .last_mut()
            .into_iter()
            .for_each(|line| line.push('}'));
        Net::beside([Net::of(title), body])
    }

    fn value(&self, value: &Value) -> Net {
        Net::of(match value {
            Value::Null => String::new(),
            Value::Root(root) => decimal(root),
            Value::Poly(f) => self.poly(f),
            Value::Fraction(f) if f.denominator != Poly::one(f.ring()) => {
                [&f.numerator, &f.denominator]
                    .map(|part| bracketed(part, self.poly(part)))
                    .join("/")
            }
            Value::Ideal(ideal) => format!(
                "ideal({})",
                ideal.elements()[..self.shown(ideal.elements().len(), 10 * ROWS)]
                    .iter()
                    .map(|f| self.poly(f))
                    .join(", ")
            ),
            Value::GroebnerBasis(_) => "a Gröbner basis; gens shows it".into(),
            Value::Function(Function::Builtin(builtin)) => {
                format!("{0}, a built-in; see help {0}", builtin.name())
            }
            Value::Series(series) => match series_parts(series) {
                (numerator, Some(denominator)) => {
                    spaced(&format!("({numerator}) / ({denominator})"))
                }
                (numerator, None) => spaced(&numerator),
            },
            Value::Patch(patch) => format!(
                "{}Bézier patch of bidegree ({},{})",
                if patch.is_rational() { "rational " } else { "" },
                patch.net.rows - 1,
                patch.net.columns - 1
            ),
            Value::List(list) => return stacker::maybe_grow(1 << 16, 1 << 20, || self.list(list)),
            Value::Table(table) => {
                return stacker::maybe_grow(1 << 16, 1 << 20, || self.table(table));
            }
            Value::Matrix(matrix) => return self.matrix(matrix, 0),
            Value::Module(module) => return self.module(module),
            Value::Complex(complex) => return diagrams::complex(complex),
            Value::Differentials(complex) if complex.length() > 0 => {
                let maps = (1..)
                    .zip(&complex.maps[..complex.length()])
                    .map(|(i, map)| self.titled(&format!("dd_{i} = "), map));
                return Net::stack(Itertools::intersperse(maps, "".into()));
            }
            Value::Region(region) => return diagrams::region(region),
            Value::Object(object) => return Net(object.pretty(self.width)),
            other => text(other),
        })
    }
}
