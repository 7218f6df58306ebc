//! A combination of many rows over ZZ/p, with one reduction for each entry of the result.

use crate::arith::PrimeField;
use crate::linalg::batch::Batch;
use crate::linalg::convolution::{BLOCK, Sums};
use crate::linalg::montgomery::Montgomery;
use crate::linalg::words::{LANES, Lane, Words};

/// y += the sum of weight times row, each row as far as it and y reach. The prime is odd.
#[inline(always)]
pub fn add_combination<W: Words>(
    field: &PrimeField,
    y: &mut [u32],
    weights: &[u32],
    rows: &[&[u32]],
) {
    let batch = Montgomery::<W>::new(field);
    for start in (0..y.len()).step_by(BLOCK * LANES) {
        add_strip(&batch, y, weights, rows, start);
    }
}

/// Adds the entries that fill [`BLOCK`] registers from `start` on.
#[inline(always)]
fn add_strip<W: Words>(
    batch: &Montgomery<W>,
    y: &mut [u32],
    weights: &[u32],
    rows: &[&[u32]],
    start: usize,
) {
    let mut sums = Sums::new(batch);
    for (&weight, row) in weights.iter().zip(rows) {
        if row.len() <= start {
            continue;
        }
        let shared = batch.scalar_factor(weight);
        let mut factors = [shared; BLOCK];
        if let Some(whole) = row[start..].as_chunks().0.first_chunk::<BLOCK>() {
            for k in 0..BLOCK {
                factors[k] = batch.factor(Lane(whole[k]));
            }
        } else {
            for (k, factor) in factors.iter_mut().enumerate() {
                *factor = batch.factor(batch.load(&row[row.len().min(start + k * LANES)..]));
            }
        }
        sums.add(shared, factors);
    }
    for (chunk, sum) in y[start..].chunks_mut(LANES).zip(sums.finish()) {
        // The residues are plain ones, so the radix that finishing divides by is put back.
        batch.store(batch.add(batch.load(chunk), batch.coordinate(sum)), chunk);
    }
}
