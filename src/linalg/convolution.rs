//! Sums of products that share their factors, computed four at a time.
//!
//! A lone dot product loads and splits two factors for each product. Here each factor that is
//! loaded serves four sums, so the multiplier sets the pace.

use super::batch::Batch;

/// The sums that are kept in registers at once.
pub const BLOCK: usize = 4;

/// Sums that each take one product at a time, and are folded before they overflow.
struct Sums<'a, B: Batch> {
    batch: &'a B,
    sums: [B::Sum; BLOCK],
    room: usize,
}

impl<'a, B: Batch> Sums<'a, B> {
    #[inline(always)]
    fn new(batch: &'a B) -> Self {
        Self {
            batch,
            sums: [batch.empty_sum(); BLOCK],
            room: batch.room(),
        }
    }

    /// Adds `shared` times one factor to each sum.
    #[inline(always)]
    fn add(&mut self, shared: B::Factor, factors: [B::Factor; BLOCK]) {
        if self.room == 0 {
            for sum in &mut self.sums {
                *sum = self.batch.fold(*sum);
            }
            self.room = self.batch.room();
        }
        self.room -= 1;
        for (sum, factor) in self.sums.iter_mut().zip(factors) {
            *sum = self.batch.add_product(*sum, shared, factor);
        }
    }

    /// Appends the values of the sums.
    #[inline(always)]
    fn finish_into(self, values: &mut Vec<B::Elem>) {
        let mut finished = [self.batch.zero(); BLOCK];
        for (value, sum) in finished.iter_mut().zip(self.sums) {
            *value = self.batch.finish(self.batch.fold(sum));
        }
        values.extend(finished);
    }
}

/// Of the product of two polynomials, `count` coefficients from the degree `first` on.
pub fn product_part<B: Batch>(
    batch: &B,
    a: &[B::Elem],
    b: &[B::Elem],
    first: usize,
    count: usize,
) -> Vec<B::Elem> {
    let mut part = Vec::with_capacity(count + BLOCK);
    batch.vectorised(
        #[inline(always)]
        || {
            for degree in (first..first + count).step_by(BLOCK) {
                product_block(batch, a, b, degree).finish_into(&mut part);
            }
        },
    );
    part.truncate(count);
    part
}

/// The coefficients of a b in `degree` and the next three. A window slides down b as a is read up.
#[inline(always)]
fn product_block<'a, B: Batch>(
    batch: &'a B,
    a: &[B::Elem],
    b: &[B::Elem],
    degree: usize,
) -> Sums<'a, B> {
    let start = (degree + 1).saturating_sub(b.len());
    let end = a.len().min(degree + BLOCK);
    let mut sums = Sums::new(batch);
    let mut window = [batch.factor(batch.zero()); BLOCK];
    for k in 0..BLOCK - 1 {
        window[k] = factor_or_zero(batch, b, (degree + 1 + k).wrapping_sub(start));
    }
    for i in start..end {
        let newest = factor_or_zero(batch, b, degree.wrapping_sub(i));
        window = [newest, window[0], window[1], window[2]];
        sums.add(batch.factor(a[i]), window);
    }
    sums
}

/// A coefficient of f. An index that has wrapped below zero is beyond f too.
#[inline(always)]
fn factor_or_zero<B: Batch>(batch: &B, f: &[B::Elem], index: usize) -> B::Factor {
    match f.get(index) {
        Some(&coefficient) => batch.factor(coefficient),
        None => batch.factor(batch.zero()),
    }
}

/// The sum of coordinate times row, for rows of scalars and [`Batch::coordinate`]s. The lengths of
/// the rows are multiples of [`BLOCK`], and do not increase.
pub fn combine_rows<B: Batch>(
    batch: &B,
    coordinates: &[B::Elem],
    rows: &[&[B::Scalar]],
) -> Vec<B::Elem> {
    let mut combination = Vec::with_capacity(rows[0].len());
    batch.vectorised(
        #[inline(always)]
        || {
            for start in (0..rows[0].len()).step_by(BLOCK) {
                let mut sums = Sums::new(batch);
                for (&coordinate, row) in coordinates.iter().zip(rows) {
                    let Some(scalars) = row.get(start..start + BLOCK) else {
                        break;
                    };
                    let mut factors = [batch.scalar_factor(scalars[0]); BLOCK];
                    for k in 1..BLOCK {
                        factors[k] = batch.scalar_factor(scalars[k]);
                    }
                    sums.add(batch.factor(coordinate), factors);
                }
                sums.finish_into(&mut combination);
            }
        },
    );
    combination
}
