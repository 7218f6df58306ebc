//! Hermite and Smith forms of matrices of integers whose invariant factors are known.

use itertools::Itertools;

use super::scrambled;
use crate::algebra::{DiagonalForm, Matrix, Span};
use crate::context::{Context, Rng};
use crate::poly::{Poly, Ring};
use crate::testing::seeds;

/// Positive integers of which each divides the next.
fn invariant_factors(count: usize, rng: &mut Rng) -> Vec<Poly> {
    let mut factor = 1;
    let next = |_| {
        factor *= rng.i64(1..=4);
        Poly::integer(Ring::integers(), factor)
    };
    (0..count).map(next).collect()
}

#[test]
fn the_smith_form_has_the_planted_invariant_factors() {
    let cx = Context::default();
    let ring = Ring::integers();
    for mut rng in seeds(20) {
        let factors = invariant_factors(4, &mut rng);
        let matrix = scrambled(ring, &factors, 6, &mut rng);
        let form = matrix.diagonalized(DiagonalForm::Smith, &cx).unwrap();
        assert_eq!(
            (0..4).map(|k| form.diagonal[(k, k)].clone()).collect_vec(),
            factors
        );
        let left = Matrix::new(ring, form.left).mul(&matrix, &cx).unwrap();
        let both = left.mul(&Matrix::new(ring, form.right), &cx).unwrap();
        assert_eq!(both.entries, form.diagonal);
    }
}

#[test]
fn the_hermite_basis_has_the_planted_index_and_the_syzygies_are_all_there_are() {
    let cx = Context::default();
    let ring = Ring::integers();
    for mut rng in seeds(20) {
        let factors = invariant_factors(4, &mut rng);
        let matrix = scrambled(ring, &factors, 6, &mut rng);
        let basis = Span::new(matrix.clone()).groebner_basis(&cx).unwrap();
        let pivots = (0..4).map(|k| &basis.entries[(k, k)]);
        let index = Poly::product(ring, &factors, &cx).unwrap();
        assert_eq!(Poly::product(ring, pivots, &cx).unwrap(), index);

        // A kernel is a direct summand, so all the invariant factors of its basis are 1.
        let syzygies = matrix.syzygies(&cx).unwrap();
        assert!(matrix.mul(&syzygies, &cx).unwrap().is_zero());
        let form = syzygies.diagonalized(DiagonalForm::Smith, &cx).unwrap();
        assert_eq!(form.rank(), 2);
        assert_eq!(form.diagonal[(1, 1)], Poly::one(ring));
    }
}
