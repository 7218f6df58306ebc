use num_integer::Integer;
use num_traits::{Euclid, One};

use super::*;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result};
use crate::testing::seeds;

/// Of either sign, with a leading 1 above this many random words of 32 bits.
fn random_integer(rng: &mut Rng, words: usize) -> BigInt {
    let digits = (0..words).map(|_| rng.u32(..)).chain([1]).collect();
    let magnitude = BigInt::from(num_bigint::BigUint::new(digits));
    if rng.bool() { magnitude } else { -magnitude }
}

fn check_axioms<F: Finite>(field: &F) {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let [a, b, c] = [(); 3].map(|()| field.random(&mut rng));
        assert_eq!(
            field.mul(&a, &field.add(&b, &c)),
            field.add(&field.mul(&a, &b), &field.mul(&a, &c))
        );
        assert_eq!(
            field.mul(&a, &field.mul(&b, &c)),
            field.mul(&field.mul(&a, &b), &c)
        );
        assert_eq!(field.add(&field.sub(&a, &b), &b), a);
        assert_eq!(field.pow(&field.pth_root(&a), field.characteristic()), a);
        assert!(field.is_zero(&a) || field.mul(&a, &field.inv(&a)) == field.one());
    }
}

fn check_sums_of_products(field: &ExtensionField) {
    let mut rng = Rng::with_seed(6);
    for length in [0, 3, 40, 300] {
        let a = field.random_vector(length, &mut rng);
        let b = field.random_vector(length + 1, &mut rng);
        let mut expected = field.zero();
        for (a, b) in a.iter().zip(&b) {
            field.add_product(&mut expected, a, b);
        }
        assert_eq!(field.sum_of_products(&a, &b), expected);
    }
    let minus_one = field.small(-1);
    assert_eq!(
        field.residue(&minus_one),
        Some(field.prime_field().small(-1))
    );
    assert_eq!(field.neg(&minus_one), field.one());
}

#[test]
fn every_finite_field_obeys_the_axioms() {
    for p in [2, 3, 5, 7, 13, 19, 23, 101, 1009, 32003, 2147483647] {
        check_axioms(&PrimeField::new(p));
        for enough in [0, 1 << 12, 1 << 30, 1 << 42] {
            let extension = ExtensionField::with_elements(PrimeField::new(p), enough).unwrap();
            assert!(extension.order() >= enough);
            check_axioms(&*extension);
            check_sums_of_products(&extension);
        }
    }
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in (0..5000).chain([25326001, 1373653, 2147483647, 2147483629, 2147483645]) {
        assert_eq!(
            primes::is_prime(n),
            primes::prime_divisors(n.into()) == [u64::from(n)],
            "{n}"
        );
    }
}

#[test]
fn lehmer_gcd_agrees_with_the_binary_one() {
    let mut rng = Rng::with_seed(2);
    for size in 0..200 {
        let common = random_integer(&mut rng, size % 7);
        let a = random_integer(&mut rng, size % 23) * &common;
        let b = random_integer(&mut rng, size % 17) * &common;
        assert_eq!(integer::gcd(&a, &b), a.gcd(&b));
    }
}

#[test]
fn the_half_gcd_agrees_with_lehmers() {
    let mut rng = Rng::with_seed(4);
    for [of_common, of_a, of_b] in [[0, 1500, 1500], [1200, 900, 5], [700, 3000, 800]] {
        let common = random_integer(&mut rng, of_common);
        let a = random_integer(&mut rng, of_a) * &common;
        let b = random_integer(&mut rng, of_b) * &common;
        assert_eq!(integer::gcd(&a, &b), long::lehmer_gcd(&a, &b));
    }
    // All the quotients are huge here.
    let repunit = |n: usize| (BigInt::one() << n) - 1;
    let found = integer::gcd(&repunit(700_000), &repunit(450_000));
    assert_eq!(found, repunit(50_000));
}

#[test]
fn long_arithmetic_agrees_with_the_operators() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(5);
    for [of_a, of_b] in [[70_000, 300], [67_000, 66_000]] {
        let a = random_integer(&mut rng, of_a);
        let b = random_integer(&mut rng, of_b);
        assert!(long::product(&a, &b, &cx) == Ok(&a * &b));
        assert!(long::div_rem(&a, &b, &cx) == Ok(a.div_rem_euclid(&b)));
    }
}

/// Words of all ones give the largest entries that a convolution can have.
#[test]
fn transforms_multiply_as_the_crate_does() {
    let cx = Context::default();
    for mut rng in seeds(6) {
        let [a, b] = [(); 2].map(|()| {
            let words = rng.usize(4200..20_000);
            random_integer(&mut rng, words)
        });
        let ones = (BigInt::one() << (64 * 4096)) - 1;
        for [a, b] in [[&a, &b], [&a, &a], [&ones, &b], [&ones, &ones]] {
            assert!(long::product(a, b, &cx) == Ok(a * b));
            assert!(long::div_rem(&(a * a), b, &cx) == Ok((a * a).div_rem_euclid(b)));
        }
    }
}

#[test]
fn fractions_agree_with_the_crate() {
    let cx = Context::default();
    for mut rng in seeds(500) {
        let [a, b] =
            [(); 2].map(|()| Rational::new(rng.i32(-40..40).into(), rng.i32(1..40).into()));
        let parts = |x: Rational| x.into_raw();
        assert_eq!(
            parts(long::rational_sum(&a, &b, &cx).unwrap()),
            parts(&a + &b)
        );
        assert_eq!(
            parts(long::rational_product(&a, &b, &cx).unwrap()),
            parts(&a * &b)
        );
    }
}

/// Two primes out of the reach of the rho method, and the Mersenne prime 2^61 - 1.
#[test]
fn curves_find_planted_factors() {
    let primes = [10_000_000_019_u64, 999_999_999_989, (1 << 61) - 1].map(BigInt::from);
    let n = &primes[0] * &primes[1] * &primes[1] * &primes[2];
    let found = factor::prime_powers(&n, &Context::default()).unwrap();
    assert_eq!(found, primes.into_iter().zip([1, 2, 1]).collect());
}

#[test]
fn long_arithmetic_can_be_interrupted() {
    let cx = Context::default();
    let a = (BigInt::one() << 30_000_000) - 1;
    let b = (BigInt::one() << 20_000_000) + 3;
    cx.cancel();
    let stopped = Some(Error::Interrupted);
    assert_eq!(long::gcd(&a, &b, &cx).err(), stopped);
    assert_eq!(long::product(&a, &b, &cx).err(), stopped);
    assert_eq!(long::div_rem(&a, &b, &cx).err(), stopped);
    assert_eq!(long::power_modulo(&b, &a, &a, &cx).err(), stopped);
}

#[test]
fn a_field_is_large_for_its_degree() {
    for (p, degree) in itertools::iproduct!([2, 3, 1048583, 2147483647], [1, 1 << 18, 1 << 31]) {
        let field = WorkingField::for_degree(PrimeField::new(p), degree).unwrap();
        assert!(field.order() >= 1024 * degree);
    }
    assert!(WorkingField::for_degree(PrimeField::new(3), 1 << 60).is_err());
}

#[test]
fn decimals_are_exact() {
    for (text, top, bottom) in [
        ("0.1", 1, 10),
        ("1.E-3", 1, 1000),
        ("-.25e+1", -5, 2),
        ("+7", 7, 1),
        ("-3/4", -3, 4),
    ] {
        assert_eq!(
            integer::parse_rational(text),
            Ok(Rational::new(top.into(), bottom.into()))
        );
    }
    for text in ["", ".", "1e", "1.2.3", "--1", "1/0", "1e99999999999", "1_0"] {
        assert!(integer::parse_rational(text).is_err(), "{text}");
    }
}

/// The image of some fractions, which is wrong, and has another shape, for one prime in 40.
fn fallible_image(fractions: &[Rational], field: &PrimeField) -> Result<Image<bool>> {
    let is_unlucky = field.modulus() % 41 == 1;
    let mut block = Vec::new();
    for fraction in fractions {
        let numerator = field.integer(fraction.numer());
        let denominator = field.integer(fraction.denom());
        block.push(field.quotient(&numerator, &denominator).lucky()?);
    }
    Ok(Image {
        shape: is_unlucky,
        blocks: vec![if is_unlucky { vec![1] } else { block }],
    })
}

#[test]
fn lifting_recovers_planted_fractions_despite_unlucky_primes() {
    let cx = Context::default();
    let mut rng = Rng::with_seed(3);
    for size in 0..25 {
        let mut planted = Vec::new();
        for i in 0..1 + size * 4 {
            let numerator = random_integer(&mut rng, size * (i % 3));
            planted.push(Rational::new(numerator, random_integer(&mut rng, size % 2)));
        }
        let lifted = lift(rng.fork(), None, &cx, |field| {
            fallible_image(&planted, field)
        });
        let block = lifted.unwrap().blocks.remove(0);
        let over_denominator = |n| Rational::new(n, block.denominator.clone());
        let found: Vec<_> = block.numerators.into_iter().map(over_denominator).collect();
        assert_eq!(found, planted);
    }
}

/// Around every length at which decimal conversion changes its method or its table.
fn long_numbers() -> impl Iterator<Item = BigInt> {
    let near = |center: BigInt| [&center - 1, center.clone(), center * -7_i32 / 9_i32];
    let powers_of_two = (0..135).map(|words| BigInt::from(1) << (32 * words));
    let powers_of_ten = (0..190).map(|k| BigInt::from(10).pow(7 * k));
    powers_of_two.chain(powers_of_ten).flat_map(near)
}

#[test]
fn long_numbers_have_the_digits_and_residues_that_long_division_gives() {
    for number in long_numbers() {
        let mut text = String::new();
        push_decimal(number.magnitude(), &mut text);
        assert_eq!(text, number.magnitude().to_string());
        for p in [2, 3, 32003, 2147483647] {
            let expected = num_integer::Integer::mod_floor(&number, &p.into());
            assert_eq!(BigInt::from(PrimeField::new(p).integer(&number)), expected);
        }
    }
}
