//! A combination of many rows over ZZ/p, reduced once for each sixteen entries.

use crate::arith::PrimeField;
use crate::linalg::batch::Batch;
use crate::linalg::montgomery::Montgomery;
use crate::linalg::words::{LANES, Words};

/// y += the sum of weight times row, each row as far as it and y reach. The prime is odd.
#[inline(always)]
pub fn add_combination<W: Words>(
    field: &PrimeField,
    y: &mut [u32],
    weights: &[u32],
    rows: &[&[u32]],
) {
    let batch = Montgomery::<W>::new(field);
    for (start, chunk) in (0..).step_by(LANES).zip(y.chunks_mut(LANES)) {
        let mut sum = batch.empty_sum();
        let mut room = batch.room();
        for (&weight, row) in weights.iter().zip(rows) {
            if row.len() <= start {
                continue;
            }
            if room == 0 {
                sum = batch.fold(sum);
                room = batch.room();
            }
            room -= 1;
            let entries = batch.factor(W::load_prefix(&row[start..]).store());
            sum = batch.add_product(sum, batch.scalar_factor(weight), entries);
        }
        // The residues are plain ones, so the radix that finishing divides by is put back.
        let combination = batch.coordinate(batch.finish(batch.fold(sum)));
        let total = batch.add(W::load_prefix(chunk).store(), combination);
        match chunk.first_chunk_mut() {
            Some(whole) => *whole = total.0,
            None => chunk.copy_from_slice(&total.0[..chunk.len()]),
        }
    }
}
