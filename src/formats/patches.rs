//! Tables of Bézier patches: Newell's format, .bpt and .bez, told apart by their counts.

use itertools::Itertools;

use super::number_lines::{self, Line, doubtful_comma};
use super::reading::{Model, as_count, at_line};
use crate::arith::Rational;
use crate::error::{Error, Result};
use crate::linalg::Dense;
use crate::model::{Face, Sheet, Spline};
use crate::surface::{ControlPoint, Patch};

/// The points along a side of a bicubic patch, which is what a file without headers holds.
const BICUBIC: usize = 4;

/// What the two numbers above a patch mean.
#[derive(Clone, Copy, PartialEq)]
enum Header {
    Degrees,
    Orders,
}

impl Header {
    /// The rows and the columns of the net.
    fn size(self, line: &Line) -> Result<[usize; 2]> {
        Ok(match self {
            Self::Degrees => line.counts("the two degrees of a patch")?.map(|n| n + 1),
            Self::Orders => line.counts("the two orders of a patch")?,
        })
    }
}

/// The lines that are still to be read.
struct Table<'a> {
    lines: &'a [Line],
    /// Where an early end is reported.
    last_line: usize,
}

/// Reads any of the three formats.
pub fn read(text: &str) -> Result<Model> {
    let lines = number_lines::read(text)?;
    let mut table = Table {
        lines: &lines,
        last_line: text.lines().count().max(1),
    };
    let patches = table.patches()?;
    if let Some(extra) = table.lines.first() {
        let message = "there is more data than the counts announce";
        return Err(at_line(extra.number, message));
    }
    let face = |(k, patch): (usize, &Patch)| {
        let sheet = Sheet::whole(Spline::from_patch(patch));
        Face::unmoved(format!("patch {}", k + 1), sheet)
    };
    Ok(Model {
        faces: patches.iter().enumerate().map(face).collect(),
        warnings: Vec::new(),
    })
}

/// Whether a line holds more than one point.
fn is_row(line: &Line) -> bool {
    line.values.len() >= 6
}

/// From three coordinates and perhaps a weight.
fn control_point(numbers: &[Rational]) -> ControlPoint {
    let mut point = ControlPoint::unweighted([0, 1, 2].map(|k| numbers[k].clone()));
    if let Some(weight) = numbers.get(3) {
        point.weight = weight.clone();
    }
    point
}

fn patch_at(line: usize, [rows, columns]: [usize; 2], entries: Vec<ControlPoint>) -> Result<Patch> {
    let net = Dense {
        rows,
        columns,
        entries,
    };
    Patch::new(net).map_err(|error| at_line(line, error))
}

impl<'a> Table<'a> {
    fn peek(&self, what: &str) -> Result<&'a Line> {
        let ends = || {
            at_line(
                self.last_line,
                format!("the file ends where {what} should follow"),
            )
        };
        self.lines.first().ok_or_else(ends)
    }

    fn next(&mut self, what: &str) -> Result<&'a Line> {
        let line = self.peek(what)?;
        self.lines = &self.lines[1..];
        Ok(line)
    }

    fn patches(&mut self) -> Result<Vec<Patch>> {
        if self.lines.first().is_some_and(is_row) {
            return self.bez(None);
        }
        let [count] = self
            .next("the number of patches")?
            .counts("the number of patches, as in Newell's format or .bpt")?;
        match self.lines.first() {
            Some(line) if line.values.len() > 2 && self.is_newell() => self.newell(count),
            Some(line) if line.values.len() > 2 => self.bez(Some(count)),
            _ => self.bpt(count),
        }
    }

    /// Newell's format has a second count, and before it lines of 16 indices from 1.
    fn is_newell(&self) -> bool {
        let first = &self.lines[0].values;
        let is_index = |number| as_count(number).is_some_and(|index| index > 0);
        self.lines.iter().any(|line| line.values.len() == 1)
            || first.len() == BICUBIC * BICUBIC && first.iter().all(is_index)
    }

    /// One point on each line.
    fn points(&mut self, count: usize) -> Result<Vec<ControlPoint>> {
        let lines = &self.lines[..count.min(self.lines.len())];
        let some_lack_weights = lines.iter().any(|line| line.values.len() == 3);
        let mut points = Vec::new();
        for k in 1..=count {
            let line = self.next(&format!("point {k} of {count}"))?;
            match (line.values.len(), &line.doubtful_end) {
                (4, Some(end)) if some_lack_weights => {
                    return Err(doubtful_comma(line.number, end));
                }
                (3 | 4, _) => points.push(control_point(&line.values)),
                (found, _) => return Err(miscount(line, "x, y, z and perhaps a weight", found)),
            }
        }
        Ok(points)
    }

    /// The points of a net, one or a whole row on each line.
    fn net(&mut self, [rows, columns]: [usize; 2]) -> Result<Vec<ControlPoint>> {
        if !self.lines.first().is_some_and(is_row) {
            return self.points(rows.saturating_mul(columns));
        }
        let mut points = Vec::new();
        for k in 1..=rows {
            let line = self.next(&format!("row {k} of {rows}"))?;
            let found = line.values.len();
            let Some(width) = [3, 4].into_iter().find(|width| width * columns == found) else {
                return Err(miscount(line, &format!("a row of {columns} points"), found));
            };
            points.extend(line.values.chunks(width).map(control_point));
        }
        Ok(points)
    }

    fn newell(&mut self, count: usize) -> Result<Vec<Patch>> {
        let mut index_lines = Vec::new();
        for k in 1..=count {
            let line = self.next(&format!("patch {k} of {count}"))?;
            let indices = line.counts::<16>("the 16 vertex indices of a patch")?;
            index_lines.push((line.number, indices));
        }
        let what = "the number of vertices";
        let [size] = self.next(what)?.counts(what)?;
        let vertices = self.points(size)?;
        let mut patches = Vec::new();
        for (line, indices) in index_lines {
            if let Some(index) = indices.iter().find(|index| !(1..=size).contains(index)) {
                let message = format!("the index {index} is not between 1 and {size}");
                return Err(at_line(line, message));
            }
            let entries = indices.iter().map(|index| vertices[index - 1].clone());
            patches.push(patch_at(line, [BICUBIC; 2], entries.collect())?);
        }
        Ok(patches)
    }

    fn bpt(&mut self, count: usize) -> Result<Vec<Patch>> {
        let header = self.kind_of_header(count);
        let mut patches = Vec::new();
        for k in 1..=count {
            let line = self.next(&format!("patch {k} of {count}"))?;
            let size = header.size(line)?;
            patches.push(patch_at(line.number, size, self.net(size)?)?);
        }
        Ok(patches)
    }

    /// Orders, if the first patch has just the numbers for them and is not likelier to be a patch
    /// with degrees that was cut short.
    fn kind_of_header(&self, count: usize) -> Header {
        let Some((header, rest)) = self.lines.split_first() else {
            return Header::Degrees;
        };
        let Ok([rows, columns]) = Header::Orders.size(header) else {
            return Header::Degrees;
        };
        let body = rest.iter().take_while(|line| line.values.len() > 2);
        let body = body.collect_vec();
        let are_orders = match body.first() {
            Some(row) if is_row(row) && row.values.len() == 3 * columns => true,
            Some(row) if is_row(row) && row.values.len() == 3 * (columns + 1) => {
                count > 1 && body.len() == rows && columns == 3
            }
            Some(row) if is_row(row) => row.values.len() == 4 * columns,
            _ => body.len() == rows * columns && (count > 1 || [rows, columns] == [BICUBIC; 2]),
        };
        match are_orders {
            true => Header::Orders,
            false => Header::Degrees,
        }
    }

    /// Square nets without headers: as many as announced, or else to the end of the file.
    fn bez(&mut self, count: Option<usize>) -> Result<Vec<Patch>> {
        let mut patches = Vec::new();
        while count.map_or(!self.lines.is_empty(), |count| patches.len() < count) {
            let line = self.peek(&format!("patch {}", patches.len() + 1))?;
            let side = match line.values.len() {
                length if is_row(line) && length % 3 == 0 => length / 3,
                _ => BICUBIC,
            };
            patches.push(patch_at(line.number, [side; 2], self.net([side; 2])?)?);
        }
        Ok(patches)
    }
}

fn miscount(line: &Line, expected: &str, found: usize) -> Error {
    let hint = match line.doubtful_end {
        Some(_) => "; where commas part the numbers, none can be a decimal comma",
        None => "",
    };
    let message = format!("expected {expected}, but found {found} numbers{hint}");
    at_line(line.number, message)
}
