//! The engine's short cuts against the long ways round.

use itertools::{Itertools, iproduct};

use super::engine::{Engine, Experience, Wanted};
use super::family::Family;
use super::monomials::Monomials;
use super::space::Space;
use super::{FreeSpace, Laurent, hilbert_numerator};
use crate::arith::{BigInt, Ground, PrimeField};
use crate::context::{Context, Rng};
use crate::poly::{Degree, Poly, Ring};
use crate::testing::seeds;

#[test]
fn products_keep_their_keys_and_order_as_the_table_changes_its_coding() {
    for (mut rng, width) in iproduct!(seeds(3).collect_vec(), [2, 9, 30, 50]) {
        let mut table = Monomials::new(width, &[]);
        let mut all = Vec::new();
        for size in [1, 2, 7, 300, 100_000_000] {
            let mut random = || (0..width).map(|_| rng.i32(-size..=size)).collect_vec();
            let keys = (0..40).map(|_| random()).collect_vec();
            let terms = keys.iter().map(|k| table.insert(k).unwrap()).collect_vec();
            for (lead_key, &lead) in keys.iter().zip(&terms).take(8) {
                let mut products = Vec::new();
                table.multiply(&terms, lead, |m| products.push(m)).unwrap();
                for (key, &product) in keys.iter().zip_eq(&products) {
                    let sum = (0..width).map(|i| key[i] + lead_key[i] - keys[0][i]);
                    assert!(table.insert(&sum.collect_vec()).unwrap() == product);
                }
                all.extend(products);
            }
            table.sort_decreasing(&mut all, |&monomial| monomial);
            assert!(all.is_sorted_by(|&a, &b| table.key(a) >= table.key(b)));
        }
    }
}

/// Dense quadrics with small integer coefficients, in a graded space of so many variables.
fn quadrics(count: usize, variables: usize, rng: &mut Rng) -> (Space, Family<BigInt>) {
    let names = (0..variables).map(|i| format!("x{i}")).collect_vec();
    let names = names.iter().map(String::as_str).collect_vec();
    let ring = Ring::standard(Ground::Rational, &names);
    let mut columns = Vec::new();
    for _ in 0..count {
        let mut terms = Vec::new();
        for pair in (0..variables).combinations_with_replacement(2) {
            let mut exponents = vec![0; variables];
            pair.iter().for_each(|&variable| exponents[variable] += 1);
            terms.push((exponents, BigInt::from(rng.i32(0..5))));
        }
        columns.push(vec![Poly::from_exponents(&ring, terms, 1.into()).unwrap()]);
    }
    let shifts = vec![0];
    let space = FreeSpace { ring, shifts }.in_graded_order();
    let family = space.encode_family(&columns).unwrap();
    (space, family)
}

fn assert_same(first: &Family<u32>, second: &Family<u32>) {
    assert!(first.supports == second.supports);
    assert_eq!(first.coefficients, second.coefficients);
}

/// An engine that records, and so never mixes rows.
fn learning<'a>(field: &'a PrimeField, experience: &'a Experience, cx: &'a Context) -> Engine<'a> {
    let experience = Some(experience);
    Engine {
        field,
        experience,
        cx,
    }
}

#[test]
fn mixing_rows_changes_no_basis() {
    let cx = Context::default();
    for (mut rng, p) in seeds(2).zip([5, 32003].into_iter().cycle()) {
        let field = PrimeField::new(p);
        let (space, inputs) = quadrics(8, 9, &mut rng);
        let inputs = inputs.modulo(&field).unwrap();
        let basis = |engine: Engine| engine.complete(Wanted::REDUCED, &space, &inputs).unwrap();
        let plain = basis(learning(&field, &Experience::default(), &cx));
        assert_same(&basis(Engine::alone(&field, &cx)), &plain);
    }
}

#[test]
fn a_replayed_resolution_is_the_one_that_is_computed_anew() {
    let cx = Context::default();
    for mut rng in seeds(3) {
        let (space, inputs) = quadrics(5, 4, &mut rng);
        let experience = Experience::default();
        // The last primes are small enough to be unlucky now and then, which a replay must notice.
        for p in [536870909, 536870879, 536870869, 32003, 101] {
            let field = PrimeField::new(p);
            let inputs = inputs.modulo(&field).unwrap();
            let resolve = |engine: Engine| engine.resolve(&space, &inputs, 4).unwrap();
            let replayed = resolve(learning(&field, &experience, &cx));
            let anew = resolve(Engine::alone(&field, &cx));
            assert!(replayed.facts == anew.facts);
            assert_same(&replayed.vectors, &anew.vectors);
        }
    }
}

/// The numerator by inclusion and exclusion: the sum of ±T^deg(lcm) over all sets of generators.
fn by_inclusion_and_exclusion(monomials: &[Vec<u32>], degrees: &[Degree]) -> Laurent {
    let mut sum = Laurent::default();
    for subset in monomials.iter().powerset() {
        let mut degree = Degree::zero(2);
        for (variable, of_variable) in degrees.iter().enumerate() {
            let exponent = subset.iter().map(|monomial| monomial[variable]).max();
            degree = &degree + &of_variable.times(exponent.unwrap_or(0).into());
        }
        let sign = (-1_i32).pow(subset.len() as u32);
        sum.add_shifted(sign, &degree, &Laurent::one(2));
    }
    sum
}

#[test]
fn hilbert_numerators_agree_with_inclusion_and_exclusion() {
    let cx = Context::default();
    for mut rng in seeds(60) {
        // Few variables give powers, and many give independent parts and overlapping masks.
        let variables = [3, 8, 70][rng.usize(..3)];
        let degree = |_| Degree(vec![rng.i64(1..3), rng.i64(-1..2)]);
        let degrees = (0..variables).map(degree).collect_vec();
        let mut monomials = vec![vec![0; variables]; rng.usize(..9)];
        for monomial in &mut monomials {
            for _ in 0..rng.usize(1..7) {
                monomial[rng.usize(..variables)] += 1;
            }
        }
        let expected = by_inclusion_and_exclusion(&monomials, &degrees);
        assert_eq!(
            hilbert_numerator(monomials, &degrees, 2, &cx).unwrap(),
            expected
        );
    }
}
