use std::hash::{BuildHasher, RandomState};

use itertools::{Itertools, iproduct};

use super::testing::{grounds, random_poly};
use super::*;
use crate::arith::{Domain, Finite, Ground, PrimeField};
use crate::context::{Context, Rng};

/// Rings with one to four variables over each field.
fn rings() -> impl Iterator<Item = Ring> {
    let names = ["x", "y", "z", "w"];
    iproduct!(grounds(), 1..=4).map(move |(ground, count)| Ring::standard(ground, &names[..count]))
}

fn ring_with_order(variables: usize, order: MonomialOrder) -> Ring {
    let spec = RingSpec {
        order,
        ..RingSpec::standard(Name::hidden(variables))
    };
    Ring::new(Ground::Rational, spec).unwrap()
}

/// The irreducible factors, each as often as it divides.
fn prime_factors(f: &Poly) -> Vec<Poly> {
    let powers = f.factor(&Context::default()).unwrap().powers.into_iter();
    powers
        .flat_map(|power| vec![power.base; power.exponent])
        .collect()
}

#[test]
fn products_evaluate_to_products_and_divide_back() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(1);
    let field = PrimeField::new(32003);
    let with_negative_weights = MonomialOrder::Blocks(vec![
        OrderBlock::Lex(1),
        OrderBlock::Weights(vec![1, 1]),
        OrderBlock::Weights(vec![-3, 2]),
    ]);
    // The keys of the third case are too wide to be packed.
    for (variables, degree, order) in [
        (2, 3, MonomialOrder::GRevLex),
        (5, 2, MonomialOrder::GRevLex),
        (30, 1000, MonomialOrder::GRevLex),
        (4, 5, with_negative_weights),
    ] {
        let ring = ring_with_order(variables, order);
        let f = random_poly(&ring, 12, degree, &mut rng);
        let g = random_poly(&ring, 12, degree, &mut rng);
        let product = f.mul(&g, &cx).unwrap();
        let point = field.random_vector(variables, &mut rng);
        let value = |f: &Poly| f.evaluate(&field, &point).unwrap();
        assert_eq!(value(&product), field.mul(&value(&f), &value(&g)));
        assert_eq!(product.exact_quotient(&g, &cx), Ok(Some(f)));
        let off_by_one = &product + &Poly::one(&ring);
        assert_eq!(off_by_one.exact_quotient(&g, &cx), Ok(None));
    }
}

#[test]
fn a_remainder_differs_from_the_dividend_by_a_multiple() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(5);
    let over_integers = Ring::integers().extend(RingSpec::standard(Name::hidden(2)));
    for (ring, _) in iproduct!(rings().chain(over_integers), 0..5) {
        let f = random_poly(&ring, 8, 4, &mut rng);
        let g = random_poly(&ring, 3, 2, &mut rng);
        if g.is_zero() {
            continue;
        }
        let remainder = f.remainder(&g, &cx).unwrap();
        let quotient = (&f - &remainder).divided_by(&g, &cx).unwrap();
        assert!(quotient.integral_if_required().is_ok());
        let shifted = &f + &g.mul(&f, &cx).unwrap();
        assert_eq!(shifted.remainder(&g, &cx), Ok(remainder));
    }
}

#[test]
fn the_hash_of_a_ring_covers_all_of_it() {
    let plain = || Ring::standard(Ground::Rational, &["x", "y"]);
    let modulo_power = |exponent| {
        let relation = [Poly::monomial(&plain(), &[exponent, 0]).unwrap()];
        plain().quotient(&relation, &relation)
    };
    let different = [
        plain(),
        Ring::standard(Ground::Rational, &["x", "z"]),
        plain().over(Ground::Modular(PrimeField::new(5))),
        Ring::integers().extend(plain().spec().clone()).unwrap(),
        ring_with_order(2, MonomialOrder::GRevLex),
        ring_with_order(2, MonomialOrder::Lex),
        modulo_power(2),
        modulo_power(3),
    ];
    let hasher = RandomState::new();
    let ones = different.iter().map(Poly::one);
    assert!(ones.map(|one| hasher.hash_one(one)).all_unique());
    assert_eq!(
        hasher.hash_one(modulo_power(2)),
        hasher.hash_one(&different[6])
    );
}

#[test]
fn hefts_are_those_of_macaulay2() {
    let heft = |degrees: &[[i64; 3]]| {
        let degrees = degrees.iter().map(|d| Degree(d.to_vec())).collect_vec();
        Degree::heft(&degrees, 3).map(|heft| heft.0)
    };
    assert_eq!(
        heft(&[[1, 0, 0], [1, 1, 0], [0, 0, 1]]),
        Some(vec![1, 0, 1])
    );
    assert_eq!(heft(&[[-1, 2, 0], [-2, 0, 1]]), Some(vec![-1, 0, 0]));
    assert_eq!(heft(&[[1, 0, 0], [-1, 0, 0], [0, 1, 1]]), None);
}

#[test]
fn a_planted_gcd_is_found() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(2);
    for (ring, _) in iproduct!(rings(), 0..12) {
        let [common, a, b] = [(); 3].map(|()| random_poly(&ring, 4, 3, &mut rng));
        // a and a b + 1 are coprime.
        let coprime = &a.mul(&b, &cx).unwrap() + &Poly::one(&ring);
        let first = common.mul(&a, &cx).unwrap();
        let second = common.mul(&coprime, &cx).unwrap();
        assert_eq!(first.gcd(&second, &cx), Ok(common.normalized()));
    }
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(3);
    for (ring, _) in iproduct!(rings(), 0..6) {
        let [a, b, c] = [(); 3].map(|()| random_poly(&ring, 3, 2, &mut rng));
        let parts = [&a, &b, &b, &c];
        let product = Poly::product(&ring, parts, &cx).unwrap();
        if product.is_zero() {
            continue;
        }
        let mut expected = parts.into_iter().flat_map(prime_factors).collect_vec();
        expected.sort_by(Poly::compare);
        assert_eq!(prime_factors(&product), expected);
        assert_eq!(
            Poly::product(&ring, &expected, &cx),
            Ok(product.normalized())
        );
    }
}

#[test]
fn roots_of_planted_powers_are_found_in_any_characteristic() {
    let mut rng = Rng::with_seed(4);
    for (p, exponent) in iproduct!([2, 3, 32003], 1..=6) {
        let field = PrimeField::new(p);
        let ring = Univariate(&field);
        let mut root = field.random_vector(7, &mut rng);
        root.push(1);
        let power = (1..exponent).fold(root.clone(), |power, _| ring.mul(&power, &root));
        assert_eq!(ring.root(power, exponent), Some(root));
    }
}
