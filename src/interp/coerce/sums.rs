//! Long sums of polynomials, which may lie in different rings.

use std::borrow::Cow;

use super::common_ring;
use crate::interp::{Machine, Outcome, Value};
use crate::poly::Poly;
use crate::syntax::Binary;

/// A summand takes several times the memory of a term in a polynomial, so this many are merged as
/// soon as they are there. Merging fewer at a time would only cost more calls.
const SUMMANDS_PER_BATCH: usize = 1024;

/// A value that is added or subtracted.
struct Summand {
    sign: Binary,
    value: Value,
}

/// `first + a - b + ...`. Polynomials are added by merging, where one after another would take
/// quadratic time. Anything else is added from left to right.
pub struct LongSum {
    /// The first has the sign `Add`.
    summands: Vec<Summand>,
    /// Where the summands begin that have not been offered for merging.
    batch_start: usize,
}

impl LongSum {
    /// A sum that starts with this value.
    pub fn new(first: Value) -> Self {
        let first = Summand {
            sign: Binary::Add,
            value: first,
        };
        Self {
            summands: vec![first],
            batch_start: 0,
        }
    }

    /// Appends a value with the sign `Add` or `Subtract`.
    pub fn push(&mut self, sign: Binary, value: Value) {
        self.summands.push(Summand { sign, value });
        let batch = &self.summands[self.batch_start..];
        if batch.len() < SUMMANDS_PER_BATCH {
            return;
        }
        // A batch whose rings clash stays as it is, since a later ring may hold them all.
        if let Ok(Some(sum)) = merged(batch) {
            self.summands.truncate(self.batch_start);
            self.summands.push(Summand {
                sign: Binary::Add,
                value: sum.into(),
            });
        }
        self.batch_start = self.summands.len();
    }

    /// The value of the sum.
    pub fn total(self, machine: &Machine) -> Outcome {
        if let Some(sum) = merged(&self.summands)? {
            return Ok(sum.into());
        }
        let mut sum = self.summands[0].value.clone();
        for summand in &self.summands[1..] {
            sum = machine.binary(summand.sign, &sum, &summand.value)?;
        }
        Ok(sum)
    }
}

/// The sum, if the summands are polynomials and numbers, and not only numbers.
fn merged(summands: &[Summand]) -> Outcome<Option<Poly>> {
    let values = summands.iter().map(|summand| &summand.value);
    let is_poly = |value: &Value| matches!(value, Value::Poly(_));
    let is_element =
        |value: &Value| is_poly(value) || matches!(value, Value::Integer(_) | Value::Rational(_));
    if !values.clone().all(is_element) || !values.clone().any(is_poly) {
        return Ok(None);
    }
    let ring = common_ring(values)?;
    let mut terms = Vec::with_capacity(summands.len());
    for Summand { sign, value } in summands {
        let f = value.borrowed_poly_in(&ring)?;
        terms.push(if *sign == Binary::Subtract {
            Cow::Owned(-&*f)
        } else {
            f
        });
    }
    Ok(Some(Poly::sum(&ring, terms.iter().map(Cow::as_ref))))
}
