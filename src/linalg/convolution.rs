//! Sums of products that share their factors, computed four at a time.
//!
//! A lone dot product loads and splits two factors for each product. Here each factor that is
//! loaded serves four sums, so the multiplier sets the pace.

use super::batch::Batch;

/// The sums that are kept in registers at once.
pub const BLOCK: usize = 4;

/// Sums that each take one product at a time, and are folded before they overflow.
pub(super) struct Sums<'a, B: Batch> {
    batch: &'a B,
    sums: [B::Sum; BLOCK],
    room: usize,
}

impl<'a, B: Batch> Sums<'a, B> {
    /// Empty sums.
    #[inline(always)]
    pub fn new(batch: &'a B) -> Self {
        Self {
            batch,
            sums: [batch.empty_sum(); BLOCK],
            room: batch.room(),
        }
    }

    /// Adds `shared` times one factor to each sum.
    #[inline(always)]
    pub fn add(&mut self, shared: B::Factor, factors: [B::Factor; BLOCK]) {
        if self.room == 0 {
            std::hint::cold_path();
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

    /// Adds a [`Batch::coordinate`] times one scalar to each sum.
    #[inline(always)]
    pub fn add_scalars(&mut self, coordinate: B::Elem, scalars: &[B::Scalar; BLOCK]) {
        let mut factors = [self.batch.scalar_factor(scalars[0]); BLOCK];
        for (factor, &scalar) in factors.iter_mut().zip(scalars) {
            *factor = self.batch.scalar_factor(scalar);
        }
        self.add(self.batch.factor(coordinate), factors);
    }

    /// The values of the sums.
    #[inline(always)]
    pub fn finish(self) -> [B::Elem; BLOCK] {
        let mut values = [self.batch.zero(); BLOCK];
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
fn add_block<B: Batch>(sums: &mut Sums<B>, a: &[B::Elem], b: &[B::Elem], degree: usize) {
    let batch = sums.batch;
    // The terms of a that meet b in one of the four degrees, and the terms of b up to the first.
    let start = (degree + 1).saturating_sub(b.len());
    let rising = &a[a.len().min(start)..a.len().min(degree + BLOCK)];
    let falling = &b[..degree + 1 - start];
    let mut window = [batch.factor(batch.zero()); BLOCK];
    for (k, factor) in window[..BLOCK - 1].iter_mut().enumerate() {
        *factor = factor_or_zero(batch, b, falling.len() + k);
    }
    // Four steps bring the window back to the same registers, so they are taken together.
    let blocks_of_b = falling.as_rchunks::<BLOCK>().1.iter().rev();
    let mut done = 0;
    for (of_a, of_b) in rising.as_chunks::<BLOCK>().0.iter().zip(blocks_of_b) {
        slide(sums, &mut window, of_a[0], batch.factor(of_b[3]));
        slide(sums, &mut window, of_a[1], batch.factor(of_b[2]));
        slide(sums, &mut window, of_a[2], batch.factor(of_b[1]));
        slide(sums, &mut window, of_a[3], batch.factor(of_b[0]));
        done += BLOCK;
    }
    for (i, &coefficient) in rising.iter().enumerate().skip(done) {
        let newest = factor_or_zero(batch, b, falling.len().wrapping_sub(i + 1));
        slide(sums, &mut window, coefficient, newest);
    }
}

/// Moves the window down to `newest`, and adds its products with a coefficient of a.
#[inline(always)]
fn slide<B: Batch>(
    sums: &mut Sums<B>,
    window: &mut [B::Factor; BLOCK],
    coefficient: B::Elem,
    newest: B::Factor,
) {
    *window = [newest, window[0], window[1], window[2]];
    sums.add(sums.batch.factor(coefficient), *window);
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
                let mut sums = Sums::new(batch);
                for (&coordinate, row) in coordinates.iter().zip(rows) {
                    let Some(scalars) = row.as_chunks::<BLOCK>().0.get(index) else {
                        break;
                    };
                    sums.add_scalars(coordinate, scalars);
                }
                *block = sums.finish();
            }
        },
    );
}
