use super::testing::{grounds, random_poly};
use super::*;
use crate::arith::{Domain, Finite, Ground, PrimeField};
use crate::context::{Context, Rng};

fn rings() -> impl Iterator<Item = Ring> {
    itertools::iproduct!(grounds(), 1..=4)
        .map(|(ground, n)| Ring::standard(ground, &["x", "y", "z", "w"][..n]))
}

#[test]
fn products_evaluate_to_products_and_divide_back() {
    let (cx, mut rng, field) = (
        Context::default(),
        Rng::with_seed(1),
        PrimeField::new(32003),
    );
    for (variables, degree) in [(2, 3), (5, 2), (30, 1000)] {
        let ring = Ring::new(
            Ground::Rational,
            RingSpec::standard(Name::hidden(variables)),
        )
        .unwrap();
        let [f, g] = [(); 2].map(|()| random_poly(&ring, 12, degree, &mut rng));
        let (product, point) = (
            f.mul(&g, &cx).unwrap(),
            field.random_vector(variables, &mut rng),
        );
        let value = |f: &Poly| f.evaluate(&field, &point).unwrap();
        assert_eq!(value(&product), field.mul(&value(&f), &value(&g)));
        assert_eq!(product.exact_quotient(&g, &cx), Ok(Some(f)));
        assert_eq!(
            (&product + &Poly::one(&ring)).exact_quotient(&g, &cx),
            Ok(None)
        );
    }
}

#[test]
fn a_planted_gcd_is_found() {
    let (cx, mut rng) = (Context::default(), Rng::with_seed(2));
    for (ring, _) in itertools::iproduct!(rings(), 0..12) {
        let [common, a, b] = [(); 3].map(|()| random_poly(&ring, 4, 3, &mut rng));
        // a and a b + 1 are coprime.
        let coprime = &a.mul(&b, &cx).unwrap() + &Poly::one(&ring);
        let gcd = common
            .mul(&a, &cx)
            .unwrap()
            .gcd(&common.mul(&coprime, &cx).unwrap(), &cx);
        assert_eq!(gcd, Ok(common.normalized()));
    }
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let (cx, mut rng) = (Context::default(), Rng::with_seed(3));
    let primes = |f: &Poly| {
        f.factor(&cx)
            .unwrap()
            .powers
            .into_iter()
            .flat_map(|p| vec![p.base; p.exponent])
    };
    for (ring, _) in itertools::iproduct!(rings(), 0..6) {
        let [a, b, c] = [(); 3].map(|()| random_poly(&ring, 3, 2, &mut rng));
        let product = Poly::product(&ring, [&a, &b, &b, &c], &cx).unwrap();
        if product.is_zero() {
            continue;
        }
        let mut expected: Vec<Poly> = [&a, &b, &b, &c].into_iter().flat_map(primes).collect();
        expected.sort_by(Poly::compare);
        assert_eq!(primes(&product).collect::<Vec<_>>(), expected);
        assert_eq!(
            Poly::product(&ring, &expected, &cx).unwrap(),
            product.normalized()
        );
    }
}

#[test]
fn roots_of_planted_powers_are_found_in_any_characteristic() {
    let mut rng = Rng::with_seed(4);
    for (p, m) in itertools::iproduct!([2, 3, 32003], 1..=6) {
        let field = PrimeField::new(p);
        let (ring, root) = (
            Univariate(&field),
            [field.random_vector(7, &mut rng), vec![1]].concat(),
        );
        let power = (1..m).fold(root.clone(), |power, _| ring.mul(&power, &root));
        assert_eq!(ring.root(power, m), Some(root));
    }
}
