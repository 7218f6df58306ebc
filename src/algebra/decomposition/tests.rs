use itertools::Itertools;

use crate::algebra::{Ideal, Span};
use crate::context::{Context, Rng};
use crate::poly::testing::grounds;
use crate::poly::{Poly, Ring};
use crate::testing::seeds;

const VARIABLES: [&str; 3] = ["x", "y", "z"];

/// The graph of a map, which is prime: each of the first variables equals a polynomial in the rest.
fn random_graph(ring: &Ring, codimension: usize, rng: &mut Rng) -> Ideal {
    let mut equations = Vec::new();
    for variable in 0..codimension {
        let mut exponents = vec![0; VARIABLES.len()];
        if codimension < VARIABLES.len() {
            exponents[rng.usize(codimension..VARIABLES.len())] = rng.u32(1..=2);
        }
        let monomial = Poly::monomial(ring, &exponents).unwrap();
        let value = &monomial + &Poly::integer(ring, rng.i32(-2..=2));
        equations.push(&Poly::variable(ring, variable) - &value);
    }
    Ideal::of(ring, equations)
}

fn is_within(small: &Ideal, large: &Ideal) -> bool {
    large
        .contains(small.generators(), &Context::default())
        .unwrap()
}

fn occurs_in(ideal: &Ideal, list: &[Ideal]) -> bool {
    list.iter()
        .any(|other| is_within(ideal, other) && is_within(other, ideal))
}

/// A graph is a complete intersection, so the ideal of the squares of its equations is primary.
#[test]
fn planted_components_are_found() {
    let cx = Context::default();
    for (mut rng, ground) in seeds(12).zip(grounds().into_iter().cycle()) {
        let ring = Ring::standard(ground, &VARIABLES);
        let mut primes: Vec<Ideal> = Vec::new();
        let mut parts = Vec::new();
        for _ in 0..3 {
            let prime = random_graph(&ring, rng.usize(1..=3), &mut rng);
            if !occurs_in(&prime, &primes) {
                parts.push(prime.bracket_power(rng.usize(1..=2), &cx).unwrap());
                primes.push(prime);
            }
        }
        let ideal = Span::intersection_of(&parts, &cx).unwrap();

        let is_minimal = |p: &&Ideal| primes.iter().filter(|q| is_within(q, p)).count() == 1;
        let minimal = primes.iter().filter(is_minimal).collect_vec();
        let found = ideal.minimal_primes(&cx).unwrap();
        assert_eq!(found.len(), minimal.len(), "{:?}", ideal.elements());
        assert!(minimal.iter().all(|prime| occurs_in(prime, &found)));

        let components = ideal.primary_decomposition(&cx).unwrap();
        assert!(components.iter().all(|c| occurs_in(&c.prime, &primes)));
        let associated = ideal.associated_primes(&cx).unwrap();
        assert_eq!(associated.len(), components.len());
        assert!(components.iter().all(|c| occurs_in(&c.prime, &associated)));
        let primaries = components.into_iter().map(|c| c.primary).collect_vec();
        let intersection = Span::intersection_of(&primaries, &cx).unwrap();
        assert!(intersection.equals(&ideal, &cx).unwrap());
    }
}
