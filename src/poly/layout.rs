//! Monomials as keys: rows of integers that multiply by addition and compare lexicographically.
//!
//! ```text
//!   GRevLex       | degree | -e_n | ... | -e_1 |
//!   Lex           | e_1 | ... | e_n |
//!   Eliminate k   | e_1 + ... + e_k | degree | -e_n | ... | -e_1 |
//!   a tower       | the key of the top storey | the key of the ring below |
//! ```

use crate::error::Result;
use crate::limits;

#[derive(
    Debug, Clone, Copy, PartialEq, Eq, Hash, Default, serde::Serialize, serde::Deserialize,
)]
pub enum MonomialOrder {
    #[default]
    GRevLex,
    Lex,
    Eliminate(usize),
}

/// Where a variable's exponent stands in the key.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Slot {
    column: usize,
    sign: i32,
}

/// A column that holds a weighted sum of exponents.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct WeightColumn {
    column: usize,
    first_variable: usize,
    weights: Vec<i64>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Layout {
    width: usize,
    slots: Vec<Slot>,
    sums: Vec<WeightColumn>,
}

impl Layout {
    pub fn new(order: MonomialOrder, weights: &[i64]) -> Self {
        let n = weights.len();
        let sums = match order {
            MonomialOrder::Lex => return Self::lex(n),
            MonomialOrder::GRevLex => vec![weights.to_vec()],
            MonomialOrder::Eliminate(k) => vec![vec![1; k], weights.to_vec()],
        };
        let width = sums.len() + n;
        Self {
            width,
            slots: (0..n)
                .map(|i| Slot {
                    column: width - 1 - i,
                    sign: -1,
                })
                .collect(),
            sums: (0..)
                .zip(sums)
                .map(|(column, weights)| WeightColumn {
                    column,
                    first_variable: 0,
                    weights,
                })
                .collect(),
        }
    }

    /// The key is the exponent vector itself.
    pub fn lex(n: usize) -> Self {
        Self {
            width: n,
            slots: (0..n).map(|column| Slot { column, sign: 1 }).collect(),
            sums: vec![],
        }
    }

    /// Columns that belong to no variable.
    pub fn blank(width: usize) -> Self {
        Self {
            width,
            slots: vec![],
            sums: vec![],
        }
    }

    /// The product order: the variables of `self`, then those of `next`.
    pub fn then(mut self, next: &Self) -> Self {
        self.sums.extend(next.sums.iter().map(|sum| WeightColumn {
            column: sum.column + self.width,
            first_variable: sum.first_variable + self.slots.len(),
            weights: sum.weights.clone(),
        }));
        self.slots.extend(next.slots.iter().map(|slot| Slot {
            column: slot.column + self.width,
            ..*slot
        }));
        self.width += next.width;
        self
    }

    /// Without its last columns, which are blank.
    pub fn narrowed(self, columns: usize) -> Self {
        Self {
            width: self.width - columns,
            ..self
        }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn variables(&self) -> usize {
        self.slots.len()
    }

    /// Whether the order compares this weighted degree first.
    pub fn is_graded_by(&self, weights: &[i64]) -> bool {
        self.sums.first().is_some_and(|sum| {
            self.slots.iter().all(|slot| slot.column > sum.column) && sum.weights == weights
        })
    }

    #[inline]
    pub fn exponent(&self, key: &[i32], variable: usize) -> u32 {
        let slot = self.slots[variable];
        (key[slot.column] * slot.sign) as u32
    }

    #[inline]
    pub fn exponents<'a>(&'a self, key: &'a [i32]) -> impl Iterator<Item = u32> + Clone + 'a {
        self.slots
            .iter()
            .map(|slot| (key[slot.column] * slot.sign) as u32)
    }

    pub fn weighted_degree(&self, key: &[i32], weights: &[i64]) -> i64 {
        self.exponents(key)
            .zip(weights)
            .map(|(e, w)| i64::from(e) * w)
            .sum()
    }

    /// Writes the monomial into `key`, leaving the blank columns as they are.
    pub fn write(&self, exponents: &[u32], key: &mut [i32]) -> Result<()> {
        for (slot, &e) in self.slots.iter().zip(exponents) {
            key[slot.column] = limits::EXPONENT.admit(e)? as i32 * slot.sign;
        }
        for sum in &self.sums {
            let terms = sum.weights.iter().zip(&exponents[sum.first_variable..]);
            key[sum.column] = limits::EXPONENT.admit(
                terms
                    .map(|(&w, &e)| i128::from(w) * i128::from(e))
                    .sum::<i128>(),
            )? as i32;
        }
        Ok(())
    }

    pub fn key(&self, exponents: &[u32]) -> Result<Vec<i32>> {
        let mut key = vec![0; self.width];
        self.write(exponents, &mut key).map(|()| key)
    }

    #[inline]
    pub fn divides(&self, a: &[i32], b: &[i32]) -> bool {
        self.slots
            .iter()
            .all(|slot| (b[slot.column] - a[slot.column]) * slot.sign >= 0)
    }
}

/// Writes the key of a product. Two entries within the limit cannot overflow.
#[inline]
pub(super) fn add_keys(a: &[i32], b: &[i32], sum: &mut Vec<i32>) -> Result<()> {
    sum.clear();
    sum.extend(a.iter().zip(b).map(|(a, b)| a + b));
    limits::EXPONENT
        .admit(sum.iter().map(|e| e.unsigned_abs()).max().unwrap_or(0))
        .map(drop)
}
