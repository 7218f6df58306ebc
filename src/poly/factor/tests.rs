use itertools::Itertools;

use super::fourier::{Fourier, LONGEST_FACTOR};
use crate::arith::{BigInt, Domain, Ground, PrimeField};
use crate::context::Context;
use crate::poly::{Poly, Ring};
use crate::testing::seeds;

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

fn modular(p: u32) -> Ground {
    Ground::Modular(PrimeField::new(p))
}

/// The degrees are FLINT's. The primes need one digit and two in a transform, or whole words.
#[test]
fn long_polynomials_are_factored_modulo_primes() {
    let terms = [(1, 300), (1, 1), (3, 0)];
    for (p, expected) in [
        (2, vec![54, 116, 130]),
        (5, vec![1, 11, 74, 214]),
        (32003, vec![1, 1, 8, 10, 21, 42, 217]),
        (2147483647, vec![2, 3, 5, 8, 21, 38, 53, 170]),
    ] {
        assert_eq!(factor_degrees(modular(p), &terms), expected, "modulo {p}");
    }
    // 2 has the order 166 modulo 499, and 3 has the order 131 modulo 263.
    assert_eq!(
        factor_degrees(modular(2), &[(1, 499), (1, 0)]),
        [1, 166, 166, 166]
    );
    assert_eq!(
        factor_degrees(modular(3), &[(1, 263), (-1, 0)]),
        [1, 131, 131]
    );
}

/// With the largest digits and the longest factors, rounding errors are at their worst.
#[test]
fn transforms_are_exact_at_their_limit() {
    for p in [65_521, 2_147_483_647] {
        let field = PrimeField::new(p);
        let c = p / 2 - (1 << 15) * u32::from(p > 1 << 16);
        let fourier = Fourier::new(&field, (2 * LONGEST_FACTOR).next_power_of_two());
        let spectrum = fourier.spectrum(&vec![c; LONGEST_FACTOR]);
        let square = fourier.product(&spectrum, &spectrum);
        for (k, entry) in square[..2 * LONGEST_FACTOR - 1].iter().enumerate() {
            let pairs = (k + 1).min(2 * LONGEST_FACTOR - 1 - k) as u32;
            assert_eq!(*entry, field.mul(&field.mul(&c, &c), &pairs));
        }
    }
}

/// Checks that the product of distinct irreducible polynomials has just these factors.
fn assert_recovered(planted: &[Poly]) {
    let cx = Context::default();
    let f = Poly::product(planted[0].ring(), planted, &cx).unwrap();
    let factorization = f.factor(&cx).unwrap();
    let expected = planted.iter().cloned().map(Poly::normalized);
    let expected = expected.sorted_by(Poly::compare).collect_vec();
    let found = factorization.powers.into_iter().map(|power| power.base);
    let found = found.collect_vec();
    assert_eq!(found, expected);
    let product = Poly::product(f.ring(), &found, &cx).unwrap();
    assert_eq!(product.scale(&factorization.unit).unwrap(), f);
}

/// The minimal polynomial of a sum of square roots, in the first of two variables.
fn swinnerton_dyer(ring: &Ring, primes: &[i32]) -> Poly {
    let cx = Context::default();
    let [x, y] = [0, 1].map(|i| Poly::variable(ring, i));
    let mut f = x.clone();
    for &p in primes {
        let relation = &y.pow(2, &cx).unwrap() - &Poly::integer(ring, p);
        let [plus, minus] = [&x + &y, &x - &y].map(|image| {
            let shifted = f.substitute(ring, &[image, y.clone()], &cx).unwrap();
            shifted.remainder(&relation, &cx).unwrap()
        });
        let norm = plus.mul(&minus, &cx).unwrap();
        f = norm.remainder(&relation, &cx).unwrap();
    }
    f
}

#[test]
fn very_many_modular_factors_are_recombined() {
    let ring = Ring::standard(Ground::Rational, &["x", "y"]);
    let sums: [&[i32]; 3] = [&[2, 3, 5, 7, 11, 13], &[2, 3, 5, 17], &[3, 7, 19]];
    assert_recovered(&sums.map(|primes| swinnerton_dyer(&ring, primes)));
}

/// Eisenstein's criterion at 2 makes each factor irreducible.
#[test]
fn planted_factors_with_long_coefficients_are_found() {
    let ring = Ring::standard(Ground::Rational, &["x"]);
    for mut rng in seeds(20) {
        let words = rng.u32(1..6);
        let mut planted = Vec::new();
        for _ in 0..rng.usize(2..7) {
            let degree = rng.u32(1..12);
            let mut terms = Vec::new();
            for exponent in 0..=degree {
                let odd: BigInt = BigInt::from(rng.i32(..)).pow(words) * 2 + 1;
                terms.push(([exponent], if exponent == degree { odd } else { odd * 2 }));
            }
            planted.push(Poly::from_exponents(&ring, terms, 1.into()).unwrap());
        }
        assert_recovered(&planted);
    }
}

/// x^d + y + x y g, of degree d in x, is irreducible by Eisenstein's criterion at y.
#[test]
fn planted_factors_in_several_variables_are_found() {
    let grounds = [Ground::Rational, modular(2), modular(7), modular(32003)];
    for (mut rng, ground) in seeds(24).zip(grounds.into_iter().cycle()) {
        let ring = Ring::standard(ground, &["x", "y", "z", "w"]);
        let mut planted = Vec::new();
        for degree in 2..rng.u32(4..6) {
            let mut terms = vec![([degree, 0, 0, 0], 1.into()), ([0, 1, 0, 0], 1.into())];
            for _ in 0..rng.usize(1..5) {
                let exponents = [
                    rng.u32(1..=degree),
                    rng.u32(1..3),
                    rng.u32(..3),
                    rng.u32(..3),
                ];
                terms.push((exponents, rng.i32(-9..=9).into()));
            }
            planted.push(Poly::from_exponents(&ring, terms, 1.into()).unwrap());
        }
        assert_recovered(&planted);
    }
}
