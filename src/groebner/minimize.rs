//! Shrinks a resolution that is not homogeneous, by using each constant entry as a pivot.
//!
//! A constant entry splits off a summand R → R, as in a homogeneous resolution. But here clearing
//! its row can make new constants, and spoil others, so they are taken one at a time.

use itertools::Itertools;

use super::engine::Engine;
use super::key::{Block, Key};
use crate::arith::{Domain, Field};
use crate::error::Result;
use crate::poly::Terms;

/// A vector modulo a prime, as terms in decreasing order.
type Residues = Terms<u32>;

/// One map of a resolution.
pub struct Map {
    pub rows: usize,
    /// Vectors of the unshifted space.
    pub columns: Vec<Residues>,
    /// Of the columns.
    pub degrees: Vec<i32>,
}

/// What is left of a resolution.
pub struct Shrunk {
    /// The rows of the first map that remain.
    pub generators: Vec<usize>,
    /// With their columns by increasing degree.
    pub maps: Vec<Map>,
}

/// Cancels constant entries until none is left.
pub fn minimize(engine: &Engine, mut maps: Vec<Map>) -> Result<Shrunk> {
    // From the last map down, since a pivot there removes a column of the map before it.
    let mut survivors = Vec::new();
    let mut candidates = maps
        .last()
        .map_or(vec![], |map| (0..map.columns.len()).collect());
    for map in maps.iter_mut().rev() {
        candidates.sort_by_key(|&column| map.degrees[column]);
        let mut elimination = Elimination::new(engine, map);
        survivors.push(elimination.run(candidates)?);
        candidates = elimination.free_rows();
    }
    let generators = candidates;
    let mut rows = generators.clone();
    let mut shrunk = Vec::new();
    for (map, columns) in maps.iter().zip(survivors.into_iter().rev()) {
        shrunk.push(submap(engine, map, &rows, &columns));
        rows = columns;
    }
    Ok(Shrunk {
        generators,
        maps: shrunk,
    })
}

/// A column whose entry in `row` is -1. Pivots compare by age.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pivot {
    /// How many were found before it. It is zero in the rows of those.
    number: usize,
    row: usize,
    column: usize,
}

/// Gaussian elimination on one map, with constant pivots only.
struct Elimination<'a> {
    engine: &'a Engine<'a>,
    columns: &'a mut [Residues],
    /// By row.
    pivots: Vec<Option<Pivot>>,
    pivot_count: usize,
}

impl<'a> Elimination<'a> {
    fn new(engine: &'a Engine, map: &'a mut Map) -> Self {
        Self {
            engine,
            columns: &mut map.columns,
            pivots: vec![None; map.rows],
            pivot_count: 0,
        }
    }

    /// Makes pivots of as many candidates as possible, and returns the others.
    fn run(&mut self, mut candidates: Vec<usize>) -> Result<Vec<usize>> {
        loop {
            let mut survivors = Vec::new();
            for &column in &candidates {
                self.clear_pivot_rows(column)?;
                match constant_entry(&self.columns[column]) {
                    Some(entry) => self.add_pivot(column, entry),
                    None => survivors.push(column),
                }
            }
            if survivors.len() == candidates.len() {
                return Ok(survivors);
            }
            candidates = survivors;
        }
    }

    fn free_rows(&self) -> Vec<usize> {
        self.pivots.iter().positions(Option::is_none).collect()
    }

    fn add_pivot(&mut self, column: usize, entry: ConstantEntry) {
        let field = self.engine.field;
        let factor = field.neg(&field.inv(&entry.value));
        self.columns[column] = self.columns[column].scale(field, &factor);
        self.pivots[entry.row] = Some(Pivot {
            number: self.pivot_count,
            row: entry.row,
            column,
        });
        self.pivot_count += 1;
    }

    /// Uses the oldest pivots first, so that no row is filled again after it was cleared.
    fn clear_pivot_rows(&mut self, column: usize) -> Result<()> {
        let Engine { field, cx, .. } = *self.engine;
        while let Some(pivot) = self.oldest_pivot_in(column) {
            cx.check()?;
            let entry = entry_in_row(&self.columns[column], pivot.row);
            let correction = entry.mul(field, &self.columns[pivot.column], cx)?;
            self.columns[column] = self.columns[column].add(field, &correction);
        }
        Ok(())
    }

    fn oldest_pivot_in(&self, column: usize) -> Option<Pivot> {
        let terms = self.columns[column].iter();
        let pivots = terms.filter_map(|(key, _)| self.pivots[Key::read(key).component]);
        pivots.min()
    }
}

struct ConstantEntry {
    row: usize,
    value: u32,
}

/// The first entry of a column that is a nonzero constant.
fn constant_entry(column: &Residues) -> Option<ConstantEntry> {
    // Constant terms are the smallest, so they stand at the end.
    for (key, &value) in column.iter().rev() {
        let term = Key::read(key);
        if term.degree() > 0 {
            break;
        }
        let row = term.component;
        if entry_in_row(column, row).len() == 1 {
            return Some(ConstantEntry { row, value });
        }
    }
    None
}

/// One entry of a column, as a polynomial to multiply vectors by.
fn entry_in_row(column: &Residues, row: usize) -> Residues {
    let mut entry = Residues::new(column.width);
    for (key, &coefficient) in column.iter() {
        let term = Key::read(key);
        if term.component == row {
            // The block and the component of a multiplier are zero.
            let multiplier = Key {
                block: Block::Tag,
                monomial: term.monomial,
                component: 0,
            };
            entry.push(&multiplier.to_row(), coefficient);
        }
    }
    entry
}

/// The chosen rows and columns of a map, in the order given.
fn submap(engine: &Engine, map: &Map, rows: &[usize], columns: &[usize]) -> Map {
    let mut new_row = vec![None; map.rows];
    for (new, &old) in rows.iter().enumerate() {
        new_row[old] = Some(new);
    }
    let mut chosen = Vec::new();
    for &column in columns {
        let mut kept = Residues::new(map.columns[column].width);
        for (key, &coefficient) in map.columns[column].iter() {
            let term = Key::read(key);
            if let Some(row) = new_row[term.component] {
                kept.push(&term.in_component(row).to_row(), coefficient);
            }
        }
        chosen.push(kept.combine(engine.field));
    }
    Map {
        rows: rows.len(),
        columns: chosen,
        degrees: columns.iter().map(|&column| map.degrees[column]).collect(),
    }
}
