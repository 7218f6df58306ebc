//! Triangular changes of basis along the fibres of a grid of rows, as interpolation needs them.
//!
//! The rows are cut into strips of one vector each, and stay so through all passes. Along a fibre
//! the rows do not get longer, so the rows that have a given strip come first.

use super::batch::{Batch, BatchJob};
use super::convolution::{BLOCK, Sums};
use super::dense::Dense;

/// The places on a fibre that a change of basis reads, to write the j-th.
#[derive(Clone, Copy, PartialEq)]
pub enum Reads {
    /// Those up to j. Entries beyond the end of a row are never read for a longer one.
    Earlier,
    /// Those from j on, where a shorter row counts as padded with zeros.
    Later,
}

/// One change of basis, for all fibres along one axis.
pub struct Pass<'a, E> {
    /// Each lists positions of rows.
    pub fibres: &'a [Vec<usize>],
    /// Entry (i, j) is the share of place i in the new place j. The number of columns is a multiple
    /// of [`BLOCK`].
    pub shares: Dense<E>,
    pub reads: Reads,
}

/// The job of making some passes over rows, in order.
pub struct Passes<'a, E> {
    pub passes: &'a [Pass<'a, E>],
    pub rows: &'a mut [Vec<E>],
}

/// Rows in vectors.
struct Strips<E> {
    strips: Vec<E>,
    /// Where each row starts, and last the number of strips.
    starts: Vec<usize>,
}

impl<E: Copy> BatchJob<E> for Passes<'_, E> {
    type Output = ();

    #[inline(always)]
    fn run<B: Batch<Scalar = E>>(self, batch: &B) {
        let mut table = Strips {
            strips: Vec::with_capacity(self.rows.iter().map(|r| r.len().div_ceil(B::WIDTH)).sum()),
            starts: vec![0],
        };
        for row in self.rows.iter() {
            for strip in row.chunks(B::WIDTH) {
                table.strips.push(batch.load(strip));
            }
            table.starts.push(table.strips.len());
        }
        let mut is_padded = true;
        let longest = self.passes.iter().map(|pass| pass.shares.rows).max();
        let mut sources = vec![batch.zero(); longest.unwrap_or(0)];
        for pass in self.passes {
            if pass.reads == Reads::Later && !is_padded {
                table.clear_padding(batch, self.rows);
            }
            is_padded = pass.reads == Reads::Later;
            for fibre in pass.fibres {
                table.transform(batch, pass, fibre, &mut sources);
            }
        }
        for (row, &start) in self.rows.iter_mut().zip(&table.starts) {
            for (entries, &strip) in row.chunks_mut(B::WIDTH).zip(&table.strips[start..]) {
                batch.store(strip, entries);
            }
        }
    }
}

impl<E: Copy> Strips<E> {
    /// Makes the lanes beyond the end of each row zero again. The rows' own entries serve as room.
    #[inline(always)]
    fn clear_padding<B: Batch<Elem = E>>(&mut self, batch: &B, rows: &mut [Vec<B::Scalar>]) {
        for (row, &end) in rows.iter_mut().zip(&self.starts[1..]) {
            if let Some(entries) = row.chunks_mut(B::WIDTH).last() {
                batch.store(self.strips[end - 1], entries);
                self.strips[end - 1] = batch.load(entries);
            }
        }
    }

    #[inline(always)]
    fn transform<B: Batch<Elem = E>>(
        &mut self,
        batch: &B,
        pass: &Pass<B::Scalar>,
        fibre: &[usize],
        room: &mut [E],
    ) {
        for strip in 0..self.starts[fibre[0] + 1] - self.starts[fibre[0]] {
            let mut count = 0;
            for (source, &row) in room.iter_mut().zip(fibre) {
                if self.starts[row] + strip >= self.starts[row + 1] {
                    break;
                }
                *source = batch.coordinate(self.strips[self.starts[row] + strip]);
                count += 1;
            }
            let sources = &room[..count];
            for (block, rows) in fibre[..sources.len()].chunks(BLOCK).enumerate() {
                let results = combine(batch, pass, sources, block);
                for (&row, result) in rows.iter().zip(results) {
                    self.strips[self.starts[row] + strip] = result;
                }
            }
        }
    }
}

/// One block of new places on a fibre.
#[inline(always)]
fn combine<B: Batch>(
    batch: &B,
    pass: &Pass<B::Scalar>,
    sources: &[B::Elem],
    block: usize,
) -> [B::Elem; BLOCK] {
    let places = match pass.reads {
        Reads::Earlier => 0..sources.len().min((block + 1) * BLOCK),
        Reads::Later => block * BLOCK..sources.len(),
    };
    let mut sums = Sums::new(batch);
    let blocks = pass.shares.entries.as_chunks().0;
    let blocks_per_row = pass.shares.columns / BLOCK;
    for place in places {
        sums.add_scalars(sources[place], &blocks[place * blocks_per_row + block]);
    }
    sums.finish()
}
