//! Theorems of homological algebra, tried on random graded modules.

use crate::algebra::homological::{ChainComplex, ChainMap, ModuleMap};
use crate::algebra::{Ideal, Module, monomials_of_degree};
use crate::context::{Context, Rng};
use crate::groebner::Laurent;
use crate::poly::testing::grounds;
use crate::poly::{Degree, Poly, Ring};
use crate::testing::seeds;

/// The rings of the tests have three variables, so Ext and Tor vanish past this.
const DIMENSION: usize = 3;

fn rings() -> impl Iterator<Item = Ring> {
    let ring = |ground| Ring::standard(ground, &["x", "y", "z"]);
    grounds().map(ring).into_iter().cycle()
}

/// Two or three binomials of degree 2 or 3, which are seldom a regular sequence.
fn random_ideal(ring: &Ring, rng: &mut Rng) -> Ideal {
    let mut generators = Vec::new();
    for _ in 0..rng.usize(2..=3) {
        let degree = Degree(vec![rng.i64(2..=3)]);
        let all = monomials_of_degree(ring, &degree, &Context::default())
            .unwrap()
            .list;
        let mut monomial = || Poly::monomial(ring, &all[rng.usize(..all.len())]).unwrap();
        generators.push(&monomial() + &monomial());
    }
    Ideal::of(ring, generators)
}

fn numerator(module: &Module) -> Laurent {
    module.hilbert_numerator(&Context::default()).unwrap()
}

/// The two sides are computed from different resolutions.
#[test]
fn tor_is_symmetric() {
    let cx = Context::default();
    for (mut rng, ring) in seeds(8).zip(rings()) {
        let quotient = random_ideal(&ring, &mut rng).comodule();
        let ideal = Module::image(random_ideal(&ring, &mut rng).generators().clone());
        for i in 0..=DIMENSION {
            let one_way = quotient.tor(i, &ideal, &cx).unwrap();
            let other_way = ideal.tor(i, &quotient, &cx).unwrap();
            assert!(numerator(&one_way) == numerator(&other_way), "Tor_{i}");
        }
    }
}

/// Dualizing a resolution turns T into 1/T in the numerator of the Hilbert series.
#[test]
fn the_alternating_sum_of_ext_is_the_dual_series() {
    let cx = Context::default();
    for (mut rng, ring) in seeds(8).zip(rings()) {
        let module = random_ideal(&ring, &mut rng).comodule();
        let mut sum = Laurent::default();
        for i in 0..=DIMENSION {
            let ext = module.ext(i, &Module::of_ring(&ring), &cx).unwrap();
            let sign = if i % 2 == 0 { 1 } else { -1 };
            sum.add_shifted(sign, &ring.zero_degree(), &numerator(&ext));
        }
        let inverted = numerator(&module).0.into_iter().map(|(d, c)| (-&d, c));
        assert!(sum == Laurent(inverted.collect()));
    }
}

/// For a surjection, the cone of its lift to resolutions has only the kernel as its homology.
#[test]
fn the_cone_over_a_surjection_resolves_its_kernel() {
    let cx = Context::default();
    for (mut rng, ring) in seeds(8).zip(rings()) {
        let small = random_ideal(&ring, &mut rng);
        let large = small.sum(&random_ideal(&ring, &mut rng)).unwrap();
        let identity = ModuleMap::identity(&Module::of_ring(&ring), &cx).unwrap();
        let surjection = identity
            .induced(&large.comodule(), &small.comodule(), &cx)
            .unwrap();
        let resolve =
            |ideal: &Ideal| ChainComplex::from(&ideal.comodule().resolution(None, &cx).unwrap());
        let lift = ChainMap::extending(&resolve(&large), &resolve(&small), &identity, &cx).unwrap();
        let cone = lift.cone(&cx).unwrap();
        for place in cone.places() {
            let homology = numerator(&cone.homology(place, &cx).unwrap());
            let expected = match place {
                1 => numerator(&surjection.kernel(&cx).unwrap()),
                _ => Laurent::default(),
            };
            assert!(homology == expected, "place {place}");
        }
    }
}
