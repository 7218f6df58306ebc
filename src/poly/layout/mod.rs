//! Monomials as keys: rows of integers that multiply by addition and compare lexicographically.
//!
//! ```text
//!   GRevLex       | degree | -e_n | ... | -e_1 |
//!   Lex           | e_1 | ... | e_n |
//!   Eliminate k   | e_1 + ... + e_k | degree | -e_n | ... | -e_1 |
//!   blocks        | the key of the first block | the key of the second | ... |
//!   a tower       | the key of the top storey | the key of the ring below |
//! ```

mod order;

pub use order::{MonomialOrder, OrderBlock};

use crate::error::Result;
use crate::limits;

/// Where a variable's exponent stands in the key.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Slot {
    column: usize,
    /// -1 where the smaller exponent makes the larger monomial, and otherwise 1.
    sign: i32,
}

/// A column that holds a weighted sum of the exponents of consecutive variables.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct WeightColumn {
    column: usize,
    first_variable: usize,
    weights: Vec<i64>,
}

/// The meaning of each column of a key.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Layout {
    width: usize,
    /// One for each variable.
    slots: Vec<Slot>,
    /// From left to right.
    sums: Vec<WeightColumn>,
}

impl Layout {
    /// The keys of an order on variables with these positive weights.
    pub fn new(order: MonomialOrder, weights: &[i64]) -> Self {
        let mut layout = Self::blank(0);
        for block in order.blocks(weights.len()) {
            let unused = &weights[layout.variables()..];
            let columns = match &block {
                OrderBlock::GRevLex(count) => Self::graded_reverse_lex(&unused[..*count]),
                OrderBlock::WeightedGRevLex(weights) => Self::graded_reverse_lex(weights),
                OrderBlock::Lex(count) => Self::lex(*count),
                OrderBlock::RevLex(count) => Self::negated_exponents(0..*count),
                OrderBlock::Weights(weights) => Self::weighted_sum(weights),
            };
            layout = layout.then(&columns);
        }
        layout
    }

    /// The key is the exponent vector itself.
    pub fn lex(variables: usize) -> Self {
        let slots = (0..variables).map(|column| Slot { column, sign: 1 });
        Self {
            slots: slots.collect(),
            ..Self::blank(variables)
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

    /// One column, which weighs the variables that will follow.
    fn weighted_sum(weights: &[i64]) -> Self {
        let sum = WeightColumn {
            column: 0,
            first_variable: 0,
            weights: weights.to_vec(),
        };
        Self {
            sums: vec![sum],
            ..Self::blank(1)
        }
    }

    /// The negated exponents, those of the variables in turn standing in the given columns.
    fn negated_exponents(columns: impl ExactSizeIterator<Item = usize>) -> Self {
        let width = columns.len();
        Self {
            slots: columns.map(|column| Slot { column, sign: -1 }).collect(),
            ..Self::blank(width)
        }
    }

    fn graded_reverse_lex(weights: &[i64]) -> Self {
        let last_variable_first = Self::negated_exponents((0..weights.len()).rev());
        Self::weighted_sum(weights).then(&last_variable_first)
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
            sign: slot.sign,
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

    /// The length of a key.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of exponents in a key.
    pub fn variables(&self) -> usize {
        self.slots.len()
    }

    /// Whether the order compares this weighted degree first.
    pub fn is_graded_by(&self, weights: &[i64]) -> bool {
        let Some(first) = self.sums.first() else {
            return false;
        };
        let comes_first = self.slots.iter().all(|slot| slot.column > first.column);
        comes_first && first.weights == weights
    }

    /// Whether a variable is larger than 1. Division ends only if all are.
    pub fn exceeds_one(&self, variable: usize) -> bool {
        // The first nonzero entry of the variable's key decides.
        let slot = self.slots[variable];
        for sum in self.sums.iter().take_while(|sum| sum.column < slot.column) {
            let place = variable.checked_sub(sum.first_variable);
            match place.and_then(|place| sum.weights.get(place)) {
                None | Some(0) => continue,
                Some(&weight) => return weight > 0,
            }
        }
        slot.sign > 0
    }

    /// The exponent of one variable.
    #[inline]
    pub fn exponent(&self, key: &[i32], variable: usize) -> u32 {
        let slot = self.slots[variable];
        (key[slot.column] * slot.sign) as u32
    }

    /// The exponents of all variables, in their order in the ring.
    #[inline]
    pub fn exponents<'a>(&'a self, key: &'a [i32]) -> impl Iterator<Item = u32> + Clone + 'a {
        self.slots
            .iter()
            .map(|slot| (key[slot.column] * slot.sign) as u32)
    }

    /// The dot product of the exponents with `weights`.
    pub fn weighted_degree(&self, key: &[i32], weights: &[i64]) -> i64 {
        self.exponents(key)
            .zip(weights)
            .map(|(exponent, weight)| i64::from(exponent) * weight)
            .sum()
    }

    /// Writes the monomial into `key`, leaving the blank columns as they are.
    pub fn write(&self, exponents: &[u32], key: &mut [i32]) -> Result<()> {
        for (slot, &exponent) in self.slots.iter().zip(exponents) {
            key[slot.column] = limits::EXPONENT.admit(exponent)? as i32 * slot.sign;
        }
        for sum in &self.sums {
            let weighted = sum.weights.iter().zip(&exponents[sum.first_variable..]);
            let total: i128 = weighted
                .map(|(&weight, &exponent)| i128::from(weight) * i128::from(exponent))
                .sum();
            limits::EXPONENT.admit(total.unsigned_abs())?;
            key[sum.column] = total as i32;
        }
        Ok(())
    }

    /// The key of a monomial, with zeros in the blank columns.
    pub fn key(&self, exponents: &[u32]) -> Result<Vec<i32>> {
        let mut key = vec![0; self.width];
        self.write(exponents, &mut key)?;
        Ok(key)
    }

    /// Whether the monomial `a` divides the monomial `b`.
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
    let largest = sum.iter().map(|entry| entry.unsigned_abs()).max();
    limits::EXPONENT.admit(largest.unwrap_or(0))?;
    Ok(())
}
