//! Betti tables, complexes and regions, drawn in text.

use itertools::Itertools;

use super::net::Net;
use super::text::ring_atom;
use crate::algebra::{Betti, Complex};
use crate::interp::support::tables::BettiEntry;
use crate::poly::{Degree, Ring};
use crate::residual::Region;

/// Past this, a diagram would be mostly empty.
const LARGEST: i64 = 40;

fn tuple(degree: &Degree) -> String {
    format!("({})", degree.0.iter().join(","))
}

fn times(text: String, count: usize) -> String {
    if count == 1 {
        text
    } else {
        format!("{text}^{count}")
    }
}

/// R(-1,0)^2, without the twist when that is zero.
fn summand(ring: &Ring, degree: &Degree, count: usize) -> String {
    times(
        format!(
            "{}{}",
            ring_atom(ring),
            if degree.is_zero() {
                String::new()
            } else {
                tuple(&-degree)
            }
        ),
        count,
    )
}

/// The cells of Macaulay2's table, headings included.
pub fn betti_cells(entries: &[BettiEntry]) -> Vec<Vec<String>> {
    let columns = entries
        .iter()
        .map(|entry| entry.place)
        .sorted()
        .dedup()
        .collect_vec();
    let total = |keep: &dyn Fn(&BettiEntry) -> bool| {
        entries
            .iter()
            .filter(|entry| keep(entry))
            .map(|entry| entry.count)
            .sum::<usize>()
    };
    let line = |title: String, cell: &dyn Fn(i64) -> String| {
        [title]
            .into_iter()
            .chain(columns.iter().map(|&i| cell(i)))
            .collect_vec()
    };
    let mut rows = entries
        .iter()
        .map(|entry| entry.weight - entry.place)
        .sorted()
        .dedup()
        .collect_vec();
    if let [first, .., last] = rows[..] {
        rows = if last - first <= LARGEST {
            (first..=last).collect()
        } else {
            rows
        };
    }
    let count = |row: i64, i: i64| {
        Some(total(&|entry| entry.place == i && entry.weight - i == row))
            .filter(|&n| n > 0)
            .map_or(".".into(), |n| n.to_string())
    };
    let header = [
        line(String::new(), &|i| i.to_string()),
        line("total:".into(), &|i| {
            total(&|entry| entry.place == i).to_string()
        }),
    ];
    header
        .into_iter()
        .chain(
            rows.iter()
                .map(|&row| line(format!("{row}:"), &|i| count(row, i))),
        )
        .collect()
}

/// Several gradings get their degrees listed below the table.
pub fn betti(entries: &[BettiEntry]) -> Net {
    let mut table = Net::grid(&betti_cells(entries), " ", true);
    if entries.iter().any(|entry| entry.degree.0.len() > 1) {
        let degrees = |i: i64| {
            entries
                .iter()
                .filter(|entry| entry.place == i)
                .map(|entry| times(tuple(&entry.degree), entry.count))
                .join(" ")
        };
        table.0.extend(
            [String::new()].into_iter().chain(
                entries
                    .iter()
                    .map(|entry| entry.place)
                    .sorted()
                    .dedup()
                    .map(|i| format!("{i:>5}: {}", degrees(i))),
            ),
        );
    }
    table
}

/// The ranks along the arrows, and then the twists of each module.
pub fn complex(complex: &Complex) -> Net {
    let (name, betti) = (ring_atom(&complex.ring), Betti::of(complex));
    let name = match complex.ring.projective_lines() {
        _ if name.chars().all(char::is_alphanumeric) => name,
        Some(_) if complex.ring.variables() > 4 => "T".into(),
        _ => "S".into(),
    };
    let modules = complex
        .modules()
        .map(|degrees| format!("{name}^{}", degrees.len()));
    let arrows = Itertools::intersperse(modules, "<--".into()).collect_vec();
    let places = (0..arrows.len())
        .map(|k| {
            if k % 2 == 0 {
                (k / 2).to_string()
            } else {
                String::new()
            }
        })
        .collect_vec();
    let mut net = Net::grid(&[arrows, places], " ", false);
    if betti
        .modules
        .iter()
        .any(|module| module.keys().any(|degree| !degree.is_zero()))
    {
        let twists = |module: &std::collections::BTreeMap<Degree, usize>| {
            module
                .iter()
                .map(|(degree, &count)| {
                    summand(&complex.ring, degree, count).replacen(
                        &ring_atom(&complex.ring),
                        &name,
                        1,
                    )
                })
                .join(" + ")
        };
        net.0.extend(
            [String::new()].into_iter().chain(
                betti
                    .modules
                    .iter()
                    .enumerate()
                    .map(|(i, module)| format!("{i}: {}", twists(module))),
            ),
        );
    }
    net
}

/// The corners, and the staircase with `o` at each of them.
pub fn region(region: &Region) -> Net {
    let corners = region.corners();
    let title = Net::of(if corners.is_empty() {
        "the empty region".into()
    } else {
        format!("corners {}", corners.iter().map(tuple).join(" "))
    });
    let [xs, ys] = [0, 1].map(|k| {
        corners.iter().map(|d| d.0[k]).fold(0, i64::min)
            ..=corners.iter().map(|d| d.0[k]).fold(0, i64::max) + 2
    });
    if corners.is_empty()
        || [&xs, &ys]
            .iter()
            .any(|range| range.end() - range.start() > LARGEST)
    {
        return title;
    }
    let mark = |bidegree: Degree| {
        if corners.contains(&bidegree) {
            "o"
        } else if region.contains(&bidegree) {
            "#"
        } else {
            "."
        }
    };
    let row = |y: i64| {
        [format!("{y} |")]
            .into_iter()
            .chain(xs.clone().map(|x| mark(Degree(vec![x, y])).into()))
            .collect_vec()
    };
    let axis = [String::new()]
        .into_iter()
        .chain(xs.clone().map(|x| x.to_string()))
        .collect_vec();
    let mut picture = Net::grid(&ys.rev().map(row).chain([axis]).collect_vec(), " ", true);
    let corner = picture.0[0].find('|').unwrap_or(0);
    picture.0.insert(
        picture.0.len() - 1,
        format!(
            "{}+{}",
            " ".repeat(corner),
            "-".repeat(picture.0[0].len() - corner - 1)
        ),
    );
    Net::stack([title, picture])
}
