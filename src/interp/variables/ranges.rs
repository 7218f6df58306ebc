//! Ranges of names and of subscripts: `a..d`, `x_1..x_4`, `c_(0,0)..c_(2,3)`.

use itertools::Itertools;

use crate::error::ensure;
use crate::interp::Outcome;
use crate::limits;
use crate::poly::Name;

/// All tuples between two, in lexicographic order.
pub fn index_range(first: &[i64], last: &[i64]) -> Outcome<Vec<Vec<i64>>> {
    ensure!(
        first.len() == last.len(),
        "the ends of the range have different lengths"
    );
    let lengths = first.iter().zip(last).map(|(a, b)| (b - a + 1).max(0));
    limits::LIST.admit(lengths.fold(1, i64::saturating_mul))?;
    let ranges = first.iter().zip(last).map(|(&a, &b)| a..=b);
    Ok(ranges.multi_cartesian_product().collect())
}

/// The names from one to another. As in Macaulay2, the capitals follow `z`.
pub(super) fn name_range(first: &Name, last: &Name) -> Outcome<Vec<Name>> {
    if let (Some(from), Some(to)) = (first.number(), last.number()) {
        limits::LIST.admit((to - from).max(0))?;
        return Ok((from..=to).map(Name::numbered).collect());
    }
    // Other alphabets are in the order of Unicode.
    if let (Some(from), Some(to)) = (single_letter(first), single_letter(last)) {
        let letters = (from..=to).filter(|letter| letter.is_alphabetic());
        return Ok(letters
            .map(|letter| Name::plain(&letter.to_string()))
            .collect());
    }
    ensure!(
        first.base == last.base,
        "there is no range from {first} to {last}; ranges look like a..d or x_1..x_4"
    );
    let indices = index_range(&first.index, &last.index)?;
    Ok(indices
        .iter()
        .map(|index| Name::indexed(&first.base, index))
        .collect())
}

fn single_letter(name: &Name) -> Option<char> {
    let letter = name.base.chars().exactly_one().ok()?;
    name.index.is_empty().then_some(letter)
}
