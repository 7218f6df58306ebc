//! Rectangles of text, and tables drawn in them.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::interp::declaration::{Argument, Builtin, Call, Whole, form};
use crate::interp::kinds::net::Picture;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value};
use crate::limits::Limit;

const SPACE: Limit = Limit::new(100, "the space between the cells of a table");

impl Argument<'_> for Picture {
    const WANTED: &'static str = "a string or a net";

    fn accepts(value: &Value) -> bool {
        value.class().is_within(Class::Net)
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        Ok(Self::of(value))
    }
}

pub const NET: Builtin = Builtin::declare(&[form!("net x", net)])
    .summary(
        "What print shows, as a rectangle of text. | joins two side by side, and || stacks them.",
    )
    .arguments(&["x: any value"])
    .example(&["net matrix{{1}, {2}} | \" is a column\""]);

fn net(_: &Call, Whole(value): Whole<&Value>) -> Outcome {
    match value {
        Value::Text(_) => Ok(value.clone()),
        _ => Ok(Picture::of(value).into()),
    }
}

/// The nets in nested lists.
fn pictures(call: &Call, parts: &Value) -> Outcome<Vec<Picture>> {
    let leaves = parts.leaves();
    let present = leaves.iter().filter(|leaf| !matches!(leaf, Value::Null));
    present.map(|leaf| call.read(leaf)).collect()
}

pub const STACK: Builtin = Builtin::declare(&[form!("stack L", stack)])
    .summary("Strings or nets, one below the other.")
    .arguments(&["L: a list of strings or nets"])
    .example(&["stack {\"a\", \"bc\"}"]);

fn stack(call: &Call, Whole(parts): Whole<&Value>) -> Outcome<Picture> {
    Picture::stack(pictures(call, parts)?)
}

pub const HORIZONTAL_JOIN: Builtin =
    Builtin::declare(&[form!("horizontalJoin L", horizontal_join)])
        .summary("Strings or nets, side by side.")
        .arguments(&["L: a list of strings or nets"])
        .example(&["horizontalJoin {\"a\" || \"b\", \"c\"}"]);

fn horizontal_join(call: &Call, Whole(parts): Whole<&Value>) -> Outcome<Picture> {
    Picture::beside(pictures(call, parts)?)
}

pub const WIDTH: Builtin = Builtin::declare(&[form!("width s", width)])
    .summary("The width of a string or a net.")
    .arguments(&["s: a string or a net"])
    .example(&["width(\"a\" || \"bcd\")"]);

fn width(_: &Call, picture: Picture) -> Outcome<usize> {
    Ok(picture.width())
}

pub const HEIGHT: Builtin = Builtin::declare(&[form!("height s", height)])
    .summary("How many lines of a net lie on or above its baseline; s^n raises it by n.")
    .arguments(&["s: a string or a net"])
    .example(&["height((\"a\" || \"b\")^1)"]);

fn height(_: &Call, picture: Picture) -> Outcome<i64> {
    Ok(picture.height)
}

pub const NET_LIST: Builtin = Builtin::declare(&[form!("netList L", net_list)])
    .summary("A list drawn as a table.")
    .arguments(&["L: a list of rows; an item that is no list is a row of one cell"])
    .options(&[
        "Boxes: `false` leaves the rules out",
        "Alignment: `Left`, which is the default, `Center` or `Right`",
        "HorizontalSpace: how many blank columns stand beside a cell",
        "VerticalSpace: how many blank lines stand between the rows",
    ])
    .example(&["netList {{\"degree\", 3}, {\"terms\", 12}}"]);

#[derive(Debug, Clone, Copy)]
enum Alignment {
    Left,
    Center,
    Right,
}

/// How a table is drawn.
struct Grid {
    has_rules: bool,
    alignment: Alignment,
    /// Between columns; with rules, on each side of a cell.
    gap: String,
    /// Between rows; with rules, above and below a cell.
    blank_lines: usize,
    widths: Vec<usize>,
}

fn net_list(call: &Call, Whole(list): Whole<&[Value]>) -> Outcome<Picture> {
    let rows = list.iter().map(cells).collect_vec();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |j: usize| {
        rows.iter()
            .filter_map(|row| row.get(j))
            .map(Picture::width)
            .max()
    };
    let alignments = [Alignment::Left, Alignment::Center, Alignment::Right];
    let grid = Grid {
        has_rules: call.flag("Boxes", true)?,
        alignment: call
            .choice("Alignment", &alignments)?
            .unwrap_or(Alignment::Left),
        gap: " ".repeat(space(call, "HorizontalSpace")?),
        blank_lines: space(call, "VerticalSpace")?,
        widths: (0..columns).filter_map(width).collect(),
    };
    Ok(Picture {
        lines: grid.lines(&rows),
        height: 1 + i64::from(grid.has_rules),
    })
}

fn space(call: &Call, option: &str) -> Outcome<usize> {
    let space: Option<usize> = call.setting(option)?;
    Ok(SPACE.admit(space.unwrap_or(0))?)
}

/// An item that is no list is a row of one cell.
fn cells(row: &Value) -> Vec<Picture> {
    match row {
        Value::List(list) if list.class == Class::List => {
            list.items.iter().map(Picture::of).collect()
        }
        _ => vec![Picture::of(row)],
    }
}

impl Grid {
    fn lines(&self, rows: &[Vec<Picture>]) -> Vec<String> {
        let blanks = vec![self.line(|_| ""); self.blank_lines];
        let mut lines = Vec::new();
        for (i, row) in rows.iter().enumerate() {
            if self.has_rules {
                lines.push(self.rule());
            }
            if self.has_rules || i > 0 {
                lines.extend_from_slice(&blanks);
            }
            let height = row.iter().map(|cell| cell.lines.len()).max().unwrap_or(1);
            for k in 0..height {
                lines.push(self.line(|j| {
                    row.get(j)
                        .and_then(|cell| cell.lines.get(k))
                        .map_or("", String::as_str)
                }));
            }
            if self.has_rules {
                lines.extend_from_slice(&blanks);
            }
        }
        if self.has_rules {
            lines.push(self.rule());
        }
        lines
    }

    fn rule(&self) -> String {
        let mut dashes = self
            .widths
            .iter()
            .map(|width| "-".repeat(width + 2 * self.gap.len()));
        format!("+{}+", dashes.join("+"))
    }

    /// One line across the table, from the text in each column.
    fn line<'a>(&self, text_in: impl Fn(usize) -> &'a str) -> String {
        let gap = &self.gap;
        let mut cells = self
            .widths
            .iter()
            .enumerate()
            .map(|(j, &width)| self.aligned(text_in(j), width));
        if self.has_rules {
            format!("|{gap}{}{gap}|", cells.join(&format!("{gap}|{gap}")))
        } else {
            cells.join(gap)
        }
    }

    fn aligned(&self, text: &str, width: usize) -> String {
        let room = width - text.width();
        let before = match self.alignment {
            Alignment::Left => 0,
            Alignment::Center => room / 2,
            Alignment::Right => room,
        };
        format!("{}{text}{}", " ".repeat(before), " ".repeat(room - before))
    }
}
