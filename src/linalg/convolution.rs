//! Sums of products that share their factors, computed four at a time.
//!
//! A lone dot product loads and splits two factors for each product. Here each factor that is
//! loaded serves four sums, so the multiplier sets the pace.

use super::batch::Batch;

/// The sums that are kept in registers at once.
pub const BLOCK: usize = 4;

/// Sums that each take one product at a time, and are folded before they overflow.
pub(super) struct Sums<'a, B: Batch, const COUNT: usize> {
    batch: &'a B,
    sums: [B::Sum; COUNT],
    room: usize,
}

impl<'a, B: Batch, const COUNT: usize> Sums<'a, B, COUNT> {
    /// Empty sums.
    #[inline(always)]
    pub fn new(batch: &'a B) -> Self {
        Self {
            batch,
            sums: [batch.empty_sum(); COUNT],
            room: batch.room(),
        }
    }

    /// Adds `shared` times one factor to each sum.
    #[inline(always)]
    pub fn add(&mut self, shared: B::Factor, factors: [B::Factor; COUNT]) {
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

    /// The values of the sums.
    #[inline(always)]
    pub fn finish(self) -> [B::Elem; COUNT] {
        let mut values = [self.batch.zero(); COUNT];
        for (value, sum) in values.iter_mut().zip(self.sums) {
            *value = self.batch.finish(self.batch.fold(sum));
        }
        values
    }
}

/// The product of two polynomials, divided by s^shift and rounded down.
#[derive(Clone, Copy)]
pub struct Product<'a, E> {
    pub a: &'a [E],
    pub b: &'a [E],
    pub shift: usize,
}

/// Writes the lowest coefficients of a sum of products into `result`, whose length is a multiple of
/// [`BLOCK`].
pub fn sum_of_products<B: Batch>(batch: &B, products: &[Product<B::Elem>], result: &mut [B::Elem]) {
    batch.vectorised(
        #[inline(always)]
        || {
            for (index, block) in result.as_chunks_mut().0.iter_mut().enumerate() {
                let mut sums = Sums::new(batch);
                for &Product { a, b, shift } in products {
                    add_block(&mut sums, a, b, shift + index * BLOCK);
                }
                *block = sums.finish();
            }
        },
    );
}

/// Adds the coefficients of a b in `degree` and the next three. A window slides down b as a is read
/// upwards.
#[inline(always)]
fn add_block<B: Batch>(sums: &mut Sums<B, BLOCK>, a: &[B::Elem], b: &[B::Elem], degree: usize) {
    let batch = sums.batch;
    let start = (degree + 1).saturating_sub(b.len());
    let end = a.len().min(degree + BLOCK);
    let mut window = [batch.factor(batch.zero()); BLOCK];
    for (k, factor) in window[..BLOCK - 1].iter_mut().enumerate() {
        *factor = factor_or_zero(batch, b, degree + 1 + k - start);
    }
    for (i, &coefficient) in (start..).zip(&a[start.min(end)..end]) {
        let newest = factor_or_zero(batch, b, degree.wrapping_sub(i));
        window = [newest, window[0], window[1], window[2]];
        sums.add(batch.factor(coefficient), window);
    }
}

/// A coefficient of f. An index that has wrapped below zero is beyond f too.
#[inline(always)]
fn factor_or_zero<B: Batch>(batch: &B, f: &[B::Elem], index: usize) -> B::Factor {
    match f.get(index) {
        Some(&coefficient) => batch.factor(coefficient),
        None => batch.factor(batch.zero()),
    }
}

/// Writes the sum of coordinate times row into `result`, for [`Batch::coordinate`]s and rows of
/// scalars. All lengths are multiples of [`BLOCK`], and those of the rows do not increase.
pub fn combine_rows<B: Batch>(
    batch: &B,
    coordinates: &[B::Elem],
    rows: &[&[B::Scalar]],
    result: &mut [B::Elem],
) {
    batch.vectorised(
        #[inline(always)]
        || {
            for (index, block) in result.as_chunks_mut().0.iter_mut().enumerate() {
                let mut sums = Sums::<B, BLOCK>::new(batch);
                for (&coordinate, row) in coordinates.iter().zip(rows) {
                    let Some(scalars) = row.as_chunks::<BLOCK>().0.get(index) else {
                        break;
                    };
                    let mut factors = [batch.scalar_factor(scalars[0]); BLOCK];
                    for (factor, &scalar) in factors.iter_mut().zip(scalars) {
                        *factor = batch.scalar_factor(scalar);
                    }
                    sums.add(batch.factor(coordinate), factors);
                }
                *block = sums.finish();
            }
        },
    );
}
