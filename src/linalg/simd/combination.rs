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
    let mut start = 0;
    while start < y.len() {
        start += match (y.len() - start).div_ceil(LANES) {
            1 => add_strip::<W, 1>(&batch, y, weights, rows, start),
            2 => add_strip::<W, 2>(&batch, y, weights, rows, start),
            _ => add_strip::<W, BLOCK>(&batch, y, weights, rows, start),
        };
    }
}

/// Adds the entries that fill `COUNT` registers from `start` on, and returns how many those are.
#[inline(always)]
fn add_strip<W: Words, const COUNT: usize>(
    batch: &Montgomery<W>,
    y: &mut [u32],
    weights: &[u32],
    rows: &[&[u32]],
    start: usize,
) -> usize {
    let mut sums = Sums::<_, COUNT>::new(batch);
    for (&weight, row) in weights.iter().zip(rows) {
        if row.len() <= start {
            continue;
        }
        let mut factors = [batch.scalar_factor(0); COUNT];
        if let Some(whole) = row[start..].as_chunks().0.first_chunk::<COUNT>()
            && COUNT > 1
        {
            for (factor, &entries) in factors.iter_mut().zip(whole) {
                *factor = batch.factor(Lane(entries));
            }
        } else {
            for (k, factor) in factors.iter_mut().enumerate() {
                let entries = &row[row.len().min(start + k * LANES)..];
                *factor = batch.factor(W::load_prefix(entries).store());
            }
        }
        sums.add(batch.scalar_factor(weight), factors);
    }
    for (chunk, sum) in y[start..].chunks_mut(LANES).zip(sums.finish()) {
        // The residues are plain ones, so the radix that finishing divides by is put back.
        let total = batch.add(W::load_prefix(chunk).store(), batch.coordinate(sum));
        W::load(&total).store_prefix(chunk);
    }
    COUNT * LANES
}
