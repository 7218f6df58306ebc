//! Rectangles of text as values, and the operators that join strings.

use crate::error::bail;
use crate::interp::display::{self, Net};
use crate::interp::operators::{Attempt, found};
use crate::interp::value::Class;
use crate::interp::{Machine, Object, Outcome, Restorer, Value};
use crate::limits;
use crate::syntax::Binary;

pub const RESTORERS: &[Restorer] = &[Restorer {
    tag: "Net",
    restore: |parts, _| restore(parts),
}];

/// Lines of text with a baseline, along which they are joined to others.
#[derive(Clone)]
pub struct Picture {
    pub lines: Vec<String>,
    /// How many lines lie on or above the baseline. It may be negative, or more than there are.
    pub height: i64,
}

impl Picture {
    /// What `print` shows, with its first line on the baseline.
    pub fn of(value: &Value) -> Self {
        match value.object::<Self>() {
            Some(picture) => picture.clone(),
            None => Self {
                lines: display::pretty(value, None),
                height: 1,
            },
        }
    }

    pub fn width(&self) -> usize {
        Net(self.lines.clone()).width()
    }

    /// Side by side, on one baseline.
    pub fn beside(parts: Vec<Self>) -> Outcome<Self> {
        let height = parts.iter().map(|part| part.height).max().unwrap_or(0);
        let mut nets = Vec::new();
        let mut width = 0;
        for part in parts {
            let blank_lines = limits::LIST.admit(height - part.height)?;
            width += part.width();
            limits::STRING.admit(width.saturating_mul(blank_lines + part.lines.len()))?;
            nets.push(Net([vec![String::new(); blank_lines], part.lines].concat()));
        }
        Ok(Self {
            lines: Net::beside(nets).0,
            height,
        })
    }

    /// One below the other, on the baseline of the first.
    pub fn stack(parts: Vec<Self>) -> Outcome<Self> {
        let height = parts.first().map_or(0, |first| first.height);
        let lines: Vec<String> = parts.into_iter().flat_map(|part| part.lines).collect();
        limits::LIST.admit(lines.len())?;
        Ok(Self { lines, height })
    }
}

impl From<Picture> for Value {
    fn from(picture: Picture) -> Self {
        Self::from_object(picture)
    }
}

fn restore(parts: &[Value]) -> Outcome {
    let [height, lines @ ..] = parts else {
        bail!("the file has a malformed net")
    };
    let lines = lines
        .iter()
        .map(|line| line.as_text().cloned())
        .collect::<Outcome<_>>()?;
    Ok(Picture {
        lines,
        height: height.to_small()?,
    }
    .into())
}

impl Object for Picture {
    fn class(&self) -> Class {
        Class::Net
    }

    fn tag(&self) -> &'static str {
        "Net"
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        let lines = self.lines.iter().cloned().map(Value::from);
        Ok(std::iter::once(self.height.into()).chain(lines).collect())
    }

    fn text(&self) -> String {
        self.lines.join("\n")
    }

    fn pretty(&self, _: Option<usize>) -> Vec<String> {
        self.lines.clone()
    }
}

/// `|` and `||` on strings and nets, and `^`, which raises one.
pub fn on_strings(_: &Machine, operator: Binary, left: &Value, right: &Value) -> Attempt {
    let is_net = |value: &Value| value.class().is_within(Class::Net);
    let both = || vec![Picture::of(left), Picture::of(right)];
    match (operator, left, right) {
        (Binary::Bar, Value::Text(_), Value::Text(_) | Value::Integer(_))
        | (Binary::Bar, Value::Integer(_), Value::Text(_)) => {
            let [first, second] = [left, right].map(display::text);
            limits::STRING.admit(first.len() + second.len())?;
            found(first + &second)
        }
        (Binary::Bar, ..) if is_net(left) && is_net(right) => found(Picture::beside(both())?),
        (Binary::Stack, ..) if is_net(left) && is_net(right) => found(Picture::stack(both())?),
        (Binary::Power, _, Value::Integer(_)) if is_net(left) => {
            let mut picture = Picture::of(left);
            picture.height += right.to_small()?;
            limits::EXPONENT.admit(picture.height.abs())?;
            found(picture)
        }
        _ => Ok(None),
    }
}
