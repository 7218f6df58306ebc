//! Determinants and gcds of minors of matrices whose diagonal form is known.

use itertools::Itertools;

use super::scrambled;
use crate::algebra::determinant::{determinant, gcd_of_minors, minors};
use crate::arith::Rational;
use crate::context::{Context, Rng};
use crate::poly::testing::{grounds, random_poly};
use crate::poly::{Poly, Ring};
use crate::testing::seeds;

/// The kind of polynomial that is planted on the diagonal.
#[derive(Clone, Copy)]
enum Entries {
    LinearForms,
    /// Linear, with a constant term.
    Affine,
    /// Sparse, with each exponent at most this.
    Sparse(u32),
}

impl Entries {
    fn any_linear(rng: &mut Rng) -> Self {
        if rng.bool() {
            Self::Affine
        } else {
            Self::LinearForms
        }
    }

    fn random(self, ring: &Ring, rng: &mut Rng) -> Poly {
        let mut terms = (0..ring.variables())
            .map(|i| Poly::variable(ring, i))
            .collect_vec();
        match self {
            Self::Sparse(degree) => return random_poly(ring, 2, degree, rng),
            Self::Affine => terms.push(Poly::one(ring)),
            Self::LinearForms => {}
        }
        // Over QQ a denominator must survive the work modulo primes.
        let denominator = if ring.ground().characteristic() == 0 {
            3
        } else {
            1
        };
        for term in &mut terms {
            let coefficient = Rational::new(rng.i32(-9..=9).into(), denominator.into());
            *term = term.scale(&coefficient).unwrap();
        }
        Poly::sum(ring, &terms)
    }
}

fn check_planted_determinant(ring: &Ring, diagonal: &[Poly], rng: &mut Rng) {
    let cx = Context::default();
    let size = diagonal.len();
    let matrix = scrambled(ring, diagonal, size, rng);
    let product = Poly::product(ring, diagonal, &cx).unwrap();
    assert_eq!(determinant(&matrix, &cx).unwrap(), product, "{ring} {size}");
}

/// The shapes reach the lines, the grid, expansion by minors and fraction-free elimination.
#[test]
fn every_algorithm_finds_a_planted_determinant() {
    let names = ["a", "b", "c", "d", "e", "f", "g", "h", "i"];
    for (mut rng, ground) in seeds(12).zip(grounds().into_iter().cycle()) {
        for (variables, size) in [(0, 6), (1, 7), (3, 9), (4, 6)] {
            let ring = Ring::standard(ground, &names[..variables]);
            let entries = Entries::any_linear(&mut rng);
            let diagonal = (0..size)
                .map(|_| entries.random(&ring, &mut rng))
                .collect_vec();
            check_planted_determinant(&ring, &diagonal, &mut rng);
        }
        for (variables, size) in [(2, 6), (9, 5), (9, 22)] {
            let ring = Ring::standard(ground, &names[..variables]);
            let mut diagonal = vec![Poly::one(&ring); size];
            diagonal[..4].fill_with(|| Entries::Sparse(2).random(&ring, &mut rng));
            check_planted_determinant(&ring, &diagonal, &mut rng);
        }
    }
}

/// Four entries, each one of two factors or, seldom, zero; so that minors have common factors.
fn diagonal_with_repeats(ring: &Ring, rng: &mut Rng) -> Vec<Poly> {
    let entries = if rng.bool() {
        Entries::any_linear(rng)
    } else {
        Entries::Sparse(1)
    };
    let factors = [entries.random(ring, rng), entries.random(ring, rng)];
    let entry = |_| match rng.u8(..8) {
        0 => Poly::zero(ring),
        _ => factors[rng.usize(..2)].clone(),
    };
    (0..4).map(entry).collect()
}

#[test]
fn the_gcd_of_minors_is_that_of_the_listed_minors() {
    let cx = Context::default();
    for (mut rng, ground) in seeds(24).zip(grounds().into_iter().cycle()) {
        let ring = Ring::standard(ground, &["x", "y", "z"]);
        let diagonal = diagonal_with_repeats(&ring, &mut rng);
        let matrix = scrambled(&ring, &diagonal, rng.usize(4..6), &mut rng);
        for size in 0..=5 {
            let listed = minors(&matrix, size, &cx).unwrap();
            let expected = Poly::common_divisor(&ring, listed.elements(), &cx).unwrap();
            let found = gcd_of_minors(&matrix, size, &cx).unwrap();
            assert_eq!(found, expected.normalized(), "{diagonal:?} {size}");
        }
    }
}
