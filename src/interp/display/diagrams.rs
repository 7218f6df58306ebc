//! Betti tables, complexes and regions, drawn in text.

use std::ops::{Range, RangeInclusive};

use itertools::Itertools;

use super::layout::Layout;
use super::net::{Net, Side};
use crate::algebra::{Betti, Complex};
use crate::interp::support::tables::BettiEntry;
use crate::poly::Degree;
use crate::residual::Region;

/// Past this many rows or columns, a diagram would be mostly empty.
const LARGEST: i64 = 40;
/// How far the picture of a region reaches beyond its corners.
const MARGIN: i64 = 2;

fn tuple(degree: &Degree) -> String {
    format!("({})", degree.0.iter().join(","))
}

/// `text^count`.
fn times(text: String, count: usize) -> String {
    if count == 1 {
        text
    } else {
        format!("{text}^{count}")
    }
}

/// The places in the complex that have an entry.
fn places(entries: &[BettiEntry]) -> Vec<i64> {
    entries
        .iter()
        .map(|entry| entry.place)
        .sorted()
        .dedup()
        .collect()
}

/// An entry stands in the row of its weight less its place.
fn row_of(entry: &BettiEntry) -> i64 {
    entry.weight - entry.place
}

/// The cells of Macaulay2's table, headings included.
pub fn betti_cells(entries: &[BettiEntry]) -> Vec<Vec<String>> {
    let mut rows = entries.iter().map(row_of).sorted().dedup().collect_vec();
    if let [first, .., last] = rows[..]
        && last - first <= LARGEST
    {
        rows = (first..=last).collect();
    }
    let mut cells = vec![vec![String::new()], vec!["total:".into()]];
    cells.extend(rows.iter().map(|row| vec![format!("{row}:")]));
    for place in places(entries) {
        let here = entries
            .iter()
            .filter(|entry| entry.place == place)
            .collect_vec();
        let total: usize = here.iter().map(|entry| entry.count).sum();
        cells[0].push(place.to_string());
        cells[1].push(total.to_string());
        for (line, &row) in cells[2..].iter_mut().zip(&rows) {
            let in_row = here.iter().filter(|entry| row_of(entry) == row);
            line.push(match in_row.map(|entry| entry.count).sum::<usize>() {
                0 => ".".into(),
                count => count.to_string(),
            });
        }
    }
    cells
}

impl Layout<'_> {
    /// Several gradings get their degrees listed below the table.
    pub(super) fn betti(self, entries: &[BettiEntry]) -> Net {
        let table = self.in_blocks(&betti_cells(entries), Side::Right);
        if entries.iter().all(|entry| entry.degree.0.len() <= 1) {
            return table;
        }
        let mut lines = Vec::new();
        for place in places(entries) {
            let here = entries.iter().filter(|entry| entry.place == place);
            let mut degrees = here.map(|entry| times(tuple(&entry.degree), entry.count));
            lines.push(self.hanging(&format!("{place:>5}: "), degrees.join(" ")));
        }
        Net::paragraphs([table, Net::stack(lines)])
    }

    /// The ranks along the arrows, and then the twists of each module.
    pub(super) fn complex(self, complex: &Complex) -> Net {
        let name = self.rings.letter(&complex.ring);
        let mut arrows = Vec::new();
        let mut numbers = Vec::new();
        for (place, degrees) in complex.modules().enumerate() {
            if place > 0 {
                arrows.push("<--".into());
                numbers.push(String::new());
            }
            arrows.push(format!("{name}^{}", degrees.len()));
            numbers.push(place.to_string());
        }
        let ranks = self.in_blocks(&[arrows, numbers], Side::Left);
        if complex.modules().flatten().all(Degree::is_zero) {
            return ranks;
        }

        let mut lines = Vec::new();
        for (place, module) in Betti::of(complex).modules.iter().enumerate() {
            let mut summands = module
                .iter()
                .map(|(degree, &count)| summand(&name, degree, count));
            lines.push(self.hanging(&format!("{place}: "), summands.join(" + ")));
        }
        Net::paragraphs([ranks, Net::stack(lines)])
    }

    /// The corners, and their staircase if there is room for it.
    pub(super) fn region(self, region: &Region) -> Net {
        let corners = region.corners();
        if corners.is_empty() {
            return "the empty region".into();
        }
        let title = self.hanging("corners ", corners.iter().map(tuple).join(" "));
        let picture = staircase(region).filter(|picture| self.has_room(picture.width()));
        Net::stack(std::iter::once(title).chain(picture))
    }

    /// A grid of full rows. The columns that do not fit go on below.
    fn in_blocks(self, rows: &[Vec<String>], side: Side) -> Net {
        let block = |columns: Range<usize>| {
            let cells = rows.iter().map(|row| row[columns.clone()].to_vec());
            Net::grid(&cells.collect_vec(), side)
        };
        let count = rows[0].len();
        let mut blocks = Vec::new();
        let mut start = 0;
        for end in 1..count {
            if self.width.is_some() && !self.has_room(block(start..end + 1).width()) {
                blocks.push(block(start..end));
                start = end;
            }
        }
        blocks.push(block(start..count));
        Net::paragraphs(blocks)
    }
}

/// R(-1,0)^2, without the twist when that is zero.
fn summand(ring_name: &str, degree: &Degree, count: usize) -> String {
    let twist = if degree.is_zero() {
        String::new()
    } else {
        tuple(&-degree)
    };
    times(format!("{ring_name}{twist}"), count)
}

/// The bidegrees near the corners, with `o` at each corner; none if these are too far apart.
fn staircase(region: &Region) -> Option<Net> {
    let across = extent(region.corners(), 0);
    let upward = extent(region.corners(), 1);
    let is_too_long = |range: &RangeInclusive<i64>| range.end() - range.start() > LARGEST;
    if is_too_long(&across) || is_too_long(&upward) {
        return None;
    }

    let mut rows = Vec::new();
    for y in upward.rev() {
        let mut row = vec![format!("{y} |")];
        for x in across.clone() {
            row.push(mark(region, &Degree(vec![x, y])).into());
        }
        rows.push(row);
    }
    let labels = across.map(|x| x.to_string());
    rows.push(std::iter::once(String::new()).chain(labels).collect());

    let Net(mut lines) = Net::grid(&rows, Side::Right);
    let origin = lines[0].find('|').unwrap_or(0);
    let rule = "-".repeat(lines[0].len() - origin - 1);
    lines.insert(lines.len() - 1, format!("{}+{rule}", " ".repeat(origin)));
    Some(Net(lines))
}

/// The values of one coordinate that the picture shows, zero among them.
fn extent(corners: &[Degree], axis: usize) -> RangeInclusive<i64> {
    let coordinates = corners.iter().map(|corner| corner.0[axis]);
    coordinates.clone().fold(0, i64::min)..=coordinates.fold(0, i64::max) + MARGIN
}

fn mark(region: &Region, bidegree: &Degree) -> &'static str {
    if region.corners().contains(bidegree) {
        "o"
    } else if region.contains(bidegree) {
        "#"
    } else {
        "."
    }
}
