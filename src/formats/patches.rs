//! Files of Bézier patches: Newell's format and .bpt here, told apart by their second line.

use itertools::Itertools;
use num_traits::ToPrimitive;

use crate::arith::{Rational, integer};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;
use crate::linalg::Dense;
use crate::surface::{ControlPoint, Patch};

pub(super) fn at_line(line: usize, message: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("line {line}: {message}"))
}

/// Exact. The limits keep a damaged number from costing hours of arithmetic.
pub(super) fn model_number(text: &str) -> Result<Rational> {
    let exponents = text
        .split('/')
        .filter_map(|part| part.split_once(['e', 'E', 'd', 'D'])?.1.parse::<f64>().ok());
    limits::MODEL_DIGITS.admit(
        exponents.fold(text.len() as f64, |most, exponent| most.max(exponent.abs())) as usize,
    )?;
    integer::parse_rational(text)
}

#[derive(Clone)]
struct Line<'a> {
    number: usize,
    fields: Vec<&'a str>,
}

impl Line<'_> {
    fn numbers(&self) -> Result<Vec<Rational>> {
        self.fields
            .iter()
            .map(|field| model_number(field).map_err(|error| at_line(self.number, error)))
            .collect()
    }

    fn counts<const N: usize>(&self, what: &str) -> Result<[usize; N]> {
        let counts = self
            .numbers()?
            .iter()
            .map(|x| {
                x.is_integer()
                    .then(|| x.to_u32())
                    .flatten()
                    .map(|n| n as usize)
            })
            .collect::<Option<Vec<_>>>();
        counts
            .and_then(|counts| counts.try_into().ok())
            .ok_or_else(|| at_line(self.number, format!("expected {what}")))
    }

    fn control_point(&self) -> Result<ControlPoint> {
        match self.numbers()?.as_slice() {
            [x, y, z] => Ok(ControlPoint::unweighted([x, y, z].map(Clone::clone))),
            [x, y, z, weight] => Ok(ControlPoint {
                position: [x, y, z].map(Clone::clone),
                weight: weight.clone(),
            }),
            other => Err(at_line(
                self.number,
                format!(
                    "expected x, y, z and perhaps a weight, but found {} numbers",
                    other.len()
                ),
            )),
        }
    }
}

struct Lines<'a> {
    remaining: std::vec::IntoIter<Line<'a>>,
    total: usize,
}

impl<'a> Lines<'a> {
    /// Without blank lines, comments, and titles before the first number.
    fn of(text: &'a str) -> Self {
        let line = |(k, line): (usize, &'a str)| {
            let data = ["#", "//", "%", "--"]
                .iter()
                .filter_map(|mark| line.find(mark))
                .min()
                .map_or(line, |end| &line[..end]);
            Line {
                number: k + 1,
                fields: data
                    .split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '\u{1a}'))
                    .filter(|field| !field.is_empty())
                    .collect(),
            }
        };
        let data = text
            .lines()
            .enumerate()
            .map(line)
            .filter(|line| !line.fields.is_empty())
            .skip_while(|line| line.numbers().is_err());
        Self {
            remaining: data.collect_vec().into_iter(),
            total: text.lines().count().max(1),
        }
    }

    fn next(&mut self, what: &str) -> Result<Line<'a>> {
        self.remaining.next().ok_or_else(|| {
            at_line(
                self.total,
                format!("the file ends where {what} should follow"),
            )
        })
    }

    fn points(&mut self, count: usize) -> Result<Vec<ControlPoint>> {
        (1..=count)
            .map(|k| self.next(&format!("point {k} of {count}"))?.control_point())
            .collect()
    }

    fn newell(&mut self, count: usize) -> Result<Vec<Patch>> {
        let mut faces = Vec::new();
        for k in 1..=count {
            let line = self.next(&format!("patch {k} of {count}"))?;
            faces.push((
                line.number,
                line.counts::<16>("the 16 vertex indices of a patch")?,
            ));
        }
        let [size] = self
            .next("the number of vertices")?
            .counts("the number of vertices")?;
        let vertices = self.points(size)?;
        let patch = |(line, indices): (usize, [usize; 16])| {
            let vertex = |&i: &usize| {
                vertices.get(i.wrapping_sub(1)).cloned().ok_or_else(|| {
                    at_line(line, format!("the index {i} is not between 1 and {size}"))
                })
            };
            Patch::new(Dense {
                rows: 4,
                columns: 4,
                entries: indices.iter().map(vertex).try_collect()?,
            })
            .map_err(|error| at_line(line, error))
        };
        faces.into_iter().map(patch).collect()
    }

    fn bpt(&mut self, count: usize) -> Result<Vec<Patch>> {
        let patch = |k: usize| {
            let line = self.next(&format!("patch {k} of {count}"))?;
            let [rows, columns] = line
                .counts("the two degrees of a patch")?
                .map(|degree| degree + 1);
            Patch::new(Dense {
                rows,
                columns,
                entries: self.points(rows.saturating_mul(columns))?,
            })
            .map_err(|error| at_line(line.number, error))
        };
        (1..=count).map(patch).collect()
    }
}

/// Recognises the format by the contents.
pub fn read_patches(text: &str, cx: &Context) -> Result<Vec<Patch>> {
    if let Some(start) = text
        .lines()
        .position(|line| line.trim_start().starts_with('{'))
    {
        // Blank lines in place of a title keep the line numbers.
        return super::geomdl::read(
            &text
                .lines()
                .enumerate()
                .map(|(k, line)| if k < start { "" } else { line })
                .join("\n"),
            cx,
        );
    }
    let mut lines = Lines::of(text);
    let [count] = lines
        .next("the number of patches")?
        .counts("the number of patches, as in Newell's format or .bpt")?;
    let is_bpt = lines
        .remaining
        .as_slice()
        .first()
        .is_none_or(|line| line.fields.len() <= 2);
    let patches = if is_bpt {
        lines.bpt(count)?
    } else {
        lines.newell(count)?
    };
    lines.remaining.next().map_or(Ok(patches), |extra| {
        Err(at_line(
            extra.number,
            "there is more data than the counts announce",
        ))
    })
}
