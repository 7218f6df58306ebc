use num_integer::Integer;

use super::*;
use crate::context::{Context, Rng};
use crate::error::Lucky;

fn random_integer(rng: &mut Rng, words: usize) -> BigInt {
    let magnitude = (0..words).fold(BigInt::from(1), |n, _| (n << 32) + rng.u32(..));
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

#[test]
fn every_finite_field_obeys_the_axioms() {
    for p in [2, 3, 5, 7, 13, 19, 23, 101, 1009, 32003, 2147483647] {
        check_axioms(&PrimeField::new(p));
        for enough in [0, 1 << 30, 1 << 42] {
            let extension = ExtensionField::with_elements(PrimeField::new(p), enough).unwrap();
            assert!(extension.order() >= enough);
            check_axioms(&*extension);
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
        let (a, b) = (
            random_integer(&mut rng, size % 23) * &common,
            random_integer(&mut rng, size % 17) * &common,
        );
        assert_eq!(integer::gcd(&a, &b), a.gcd(&b));
    }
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

#[test]
fn lifting_recovers_planted_fractions_despite_unlucky_primes() {
    let mut rng = Rng::with_seed(3);
    for size in 0..25 {
        let planted: Vec<Rational> = (0..1 + size * 4)
            .map(|i| {
                Rational::new(
                    random_integer(&mut rng, size * (i % 3)),
                    random_integer(&mut rng, size % 2),
                )
            })
            .collect();
        let image = |field: &PrimeField| {
            let reduce = |r: &Rational| {
                field
                    .quotient(&field.integer(r.numer()), &field.integer(r.denom()))
                    .lucky()
            };
            let block = planted.iter().map(reduce).collect::<Result<_, _>>()?;
            let unlucky = field.modulus() % 41 == 1;
            Ok(Image {
                shape: unlucky,
                blocks: vec![if unlucky { vec![1] } else { block }],
            })
        };
        let lifted = lift(rng.fork(), None, &Context::default(), image)
            .unwrap()
            .blocks
            .remove(0);
        let found: Vec<_> = lifted
            .numerators
            .into_iter()
            .map(|n| Rational::new(n, lifted.denominator.clone()))
            .collect();
        assert_eq!(found, planted);
    }
}
