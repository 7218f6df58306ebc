//! Tests with planted or published answers, and of identities that must hold for any input.

mod determinants;
mod homological;
mod integers;

use super::{Ideal, Matrix};
use crate::context::{Context, Rng};
use crate::linalg::Dense;
use crate::poly::testing::{grounds, random_poly};
use crate::poly::{Poly, Ring};
use crate::testing::seeds;

/// A matrix with ones on the diagonal, and small random integers on one side of it.
fn unitriangular(ring: &Ring, size: usize, rng: &mut Rng) -> Matrix {
    let entries = Dense::from_fn(size, size, |i, j| {
        let entry = if i < j {
            rng.i32(-2..=2)
        } else {
            (i == j).into()
        };
        Poly::integer(ring, entry)
    });
    Matrix::new(ring, entries)
}

/// A dense matrix of integers with determinant 1.
fn unimodular(ring: &Ring, size: usize, rng: &mut Rng) -> Matrix {
    let upper = unitriangular(ring, size, rng);
    let lower = unitriangular(ring, size, rng).transpose();
    upper.mul(&lower, &Context::default()).unwrap()
}

/// Hides a diagonal matrix by constant row and column operations of determinant 1.
fn scrambled(ring: &Ring, diagonal: &[Poly], columns: usize, rng: &mut Rng) -> Matrix {
    let cx = Context::default();
    let rows = diagonal.len();
    let mut planted = Dense::filled(rows, columns, Poly::zero(ring));
    for (i, entry) in diagonal.iter().enumerate() {
        planted[(i, i)] = entry.clone();
    }
    let left = unimodular(ring, rows, rng);
    let right = unimodular(ring, columns, rng);
    let mixed_rows = left.mul(&Matrix::new(ring, planted), &cx).unwrap();
    mixed_rows.mul(&right, &cx).unwrap()
}

/// The sum over all rotations of the product of `length` successive variables.
fn cyclic_sum(ring: &Ring, length: usize) -> Poly {
    let n = ring.variables();
    let mut sum = Poly::zero(ring);
    for start in 0..n {
        let mut exponents = vec![0; n];
        for k in start..start + length {
            exponents[k % n] = 1;
        }
        sum = &sum + &Poly::monomial(ring, &exponents).unwrap();
    }
    sum
}

/// Cyclic-5 has 70 solutions, and its reduced basis has 20 elements.
#[test]
fn cyclic_5_has_its_known_basis() {
    let cx = Context::default();
    for ground in [grounds()[0], grounds()[3]] {
        let ring = Ring::standard(ground, &["a", "b", "c", "d", "e"]);
        let mut generators: Vec<Poly> = (1..5).map(|length| cyclic_sum(&ring, length)).collect();
        let product = Poly::monomial(&ring, &[1; 5]).unwrap();
        generators.push(&product - &Poly::one(&ring));
        let ideal = Ideal::of(&ring, generators);
        assert_eq!(ideal.groebner_basis(&cx).unwrap().columns(), 20);
        assert_eq!(ideal.comodule().growth(&cx).unwrap().degree, 70.into());
    }
}

/// A factor x takes the same product through the arithmetic of polynomials.
#[test]
fn constant_matrices_multiply_as_polynomial_ones_do() {
    let cx = Context::default();
    for (mut rng, ground) in seeds(8).zip(grounds().into_iter().cycle()) {
        let ring = Ring::standard(ground, &["x"]);
        let x = Poly::variable(&ring, 0);
        let third = Poly::one(&ring)
            .divided_by(&Poly::integer(&ring, 3), &cx)
            .unwrap();
        let mut random = |rows, columns| {
            let entries = Dense::from_fn(rows, columns, |_, _| random_poly(&ring, 1, 0, &mut rng));
            Matrix::new(&ring, entries).scale(&third, &cx).unwrap()
        };
        let left = random(3, 4);
        let right = random(4, 2);
        let as_numbers = left.mul(&right, &cx).unwrap().scale(&x, &cx).unwrap();
        let as_polynomials = left.scale(&x, &cx).unwrap().mul(&right, &cx).unwrap();
        assert_eq!(as_numbers.entries, as_polynomials.entries);
    }
}
