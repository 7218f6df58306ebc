//! The sparse kernels against dense elimination.

use itertools::{Itertools, iproduct};

use super::lanes::{LANES, Lanes};
use super::*;
use crate::arith::PrimeField;
use crate::context::{Context, Rng};
use crate::linalg::Dense;
use crate::linalg::simd::Isa;

const PRIMES: [u32; 5] = [2, 3, 32003, 536870909, 2147483647];
const WIDTH: usize = 90;

fn sparse_rows(matrix: &Dense<u32>) -> Vec<SparseRow> {
    let mut rows = Vec::new();
    for i in 0..matrix.rows {
        let entries = (0..).zip(matrix.row(i)).filter(|(_, value)| **value != 0);
        let (columns, values) = entries.unzip();
        rows.push(SparseRow { columns, values });
    }
    rows
}

fn views(rows: &[SparseRow]) -> Vec<RowView<'_>> {
    rows.iter().map(SparseRow::view).collect()
}

/// Pivots, and rows of low rank with what dense arithmetic leaves of them.
struct Case {
    field: PrimeField,
    pivots: Vec<SparseRow>,
    rows: Vec<SparseRow>,
    remainders: Dense<u32>,
}

impl Case {
    fn random(p: u32, count: usize, rank: usize, rng: &mut Rng) -> Self {
        let field = PrimeField::new(p);
        let mut pivots = Dense::random(&field, 40, WIDTH, rng);
        let columns = pivots.reduced_echelon(&field, WIDTH);
        let basis = Dense::random(&field, rank, WIDTH, rng);
        let rows = Dense::random(&field, count, rank, rng).mul(&field, &basis);
        let multiples = rows.select(&(0..count).collect_vec(), &columns);
        let multiples = multiples.mul(&field, &pivots);
        Self {
            field,
            pivots: sparse_rows(&pivots),
            rows: sparse_rows(&rows),
            remainders: Dense::combination(&field, &[rows, multiples], &[1, p - 1]),
        }
    }

    fn triangle(&self) -> Triangle<'_> {
        let mut pivots = vec![None; WIDTH];
        for row in views(&self.pivots) {
            pivots[row.columns[0] as usize] = Some(row);
        }
        let field = self.field;
        Triangle { field, pivots }
    }

    fn echelon(&self) -> Vec<SparseRow> {
        let mut echelon = self.remainders.clone();
        let rank = echelon.reduced_echelon(&self.field, WIDTH).len();
        sparse_rows(&echelon)[..rank].to_vec()
    }
}

#[test]
fn every_instruction_set_reduces_sparse_rows_as_dense_elimination_does() {
    let mut rng = Rng::with_seed(4);
    for (p, isa) in iproduct!(PRIMES, Isa::available().collect_vec()) {
        let case = Case::random(p, LANES, LANES, &mut rng);
        let triangle = case.triangle();
        let mut lanes = Lanes::new(isa, &case.field, WIDTH);
        lanes.spread(&views(&case.rows));
        let found = lanes.reduce(&|column| triangle.pivots[column], Record::Remainder);
        assert_eq!(found[..], sparse_rows(&case.remainders), "{isa:?}");
    }
}

#[test]
fn mixed_and_plain_rows_have_the_echelon_form_of_dense_elimination() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(5);
    let rows_of = |echelon: Vec<EchelonRow>| echelon.into_iter().map(|r| r.row).collect_vec();
    for (p, rank) in iproduct!(PRIMES, [1, 8, 17, 60]) {
        let case = Case::random(p, 70, rank, &mut rng);
        let triangle = case.triangle();
        let rows = views(&case.rows);
        let plain = triangle.echelon(&rows, None, &cx).unwrap();
        assert_eq!(rows_of(plain), case.echelon());
        let mixed = triangle.span_by_mixing(&rows, &mut rng, &cx).unwrap();
        assert_eq!(rows_of(mixed.finish(&cx).unwrap()), case.echelon());
    }
}
