use itertools::Itertools;

use crate::arith::{Ground, PrimeField};
use crate::context::Context;
use crate::poly::{Poly, Ring};

/// The degrees of the factors of a polynomial in x, given by coefficients and exponents.
fn factor_degrees(ground: Ground, terms: &[(i32, u32)]) -> Vec<usize> {
    let ring = Ring::standard(ground, &["x"]);
    let terms = terms.iter().map(|&(c, exponent)| ([exponent], c.into()));
    let f = Poly::from_exponents(&ring, terms, 1.into()).unwrap();
    let powers = f.factor(&Context::default()).unwrap().powers;
    powers
        .iter()
        .map(|power| power.base.total_degree())
        .collect()
}

#[test]
fn cyclotomic_factors_are_found_beside_others() {
    // (x^105 - 1)(x^2 - 2): the totients of the divisors of 105, and 2.
    let terms = [(1, 107), (-2, 105), (-1, 2), (2, 0)];
    let expected = [1, 2, 2, 4, 6, 8, 12, 24, 48];
    assert_eq!(factor_degrees(Ground::Rational, &terms), expected);
}

#[test]
fn a_polynomial_that_splits_modulo_every_prime_may_be_irreducible() {
    // The minimal polynomial of sqrt 2 + sqrt 3 + sqrt 5.
    let terms = [(1, 8), (-40, 6), (352, 4), (-960, 2), (576, 0)];
    assert_eq!(factor_degrees(Ground::Rational, &terms), [8]);
}

#[test]
fn the_polynomial_of_a_finite_field_has_all_irreducibles_as_factors() {
    let binary = Ground::Modular(PrimeField::new(2));
    let degrees = factor_degrees(binary, &[(1, 256), (1, 1)]);
    let counts = degrees.into_iter().dedup_with_count().collect_vec();
    assert_eq!(counts, [(2, 1), (1, 2), (3, 4), (30, 8)]);
}
