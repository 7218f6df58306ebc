//! Reading the contents of an older version as what they stand for today.

use super::Rings;
use super::data::{Datum, SavedMatrix, Term};
use crate::arith::Ground;
use crate::poly::Ring;

/// Version 1 had no ZZ, and wrote a matrix of integers as one over QQ. It moves to ZZ, so that it
/// is identical to the same matrix typed today.
pub(super) fn from_version_1(value: &mut Datum, rings: &mut Rings) {
    match value {
        Datum::Matrix(matrix) if holds_only_integers(matrix, rings) => {
            matrix.ring = rings.id(Ring::integers());
        }
        Datum::List { items, .. } => {
            for item in items {
                from_version_1(item, rings);
            }
        }
        Datum::Table { entries, .. } => {
            for key_or_value in entries.iter_mut().flatten() {
                from_version_1(key_or_value, rings);
            }
        }
        _ => {}
    }
}

fn holds_only_integers(matrix: &SavedMatrix, rings: &Rings) -> bool {
    let is_over_rationals = rings.get(matrix.ring) == Ok(&Ring::field(Ground::Rational));
    let mut terms = matrix.entries.iter().flatten();
    is_over_rationals && terms.all(|Term(coefficient, _)| coefficient.integer().is_ok())
}
