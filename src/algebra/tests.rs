use super::determinant::{determinant, gcd_of_minors, minors};
use super::*;
use crate::context::{Context, Rng};
use crate::linalg::Dense;
use crate::poly::testing::{grounds, random_poly};
use crate::poly::{Poly, Ring};
use crate::testing::seeds;

/// Hides a diagonal matrix by constant row and column operations of determinant 1.
fn scrambled(ring: &Ring, diagonal: &[Poly], columns: usize, rng: &mut Rng) -> Matrix {
    let (n, cx) = (diagonal.len(), Context::default());
    let mut triangular = |size: usize, upper: bool| {
        let entry = |i: usize, j: usize| {
            Poly::integer(
                ring,
                if i == j {
                    1
                } else if (i < j) == upper {
                    rng.i32(-2..3)
                } else {
                    0
                },
            )
        };
        Matrix::new(ring, Dense::from_fn(size, size, entry))
    };
    let planted = Matrix::new(
        ring,
        Dense::from_fn(n, columns, |i, j| {
            if i == j {
                diagonal[i].clone()
            } else {
                Poly::zero(ring)
            }
        }),
    );
    [
        triangular(n, false),
        planted,
        triangular(columns, true),
        triangular(columns, false),
    ]
    .iter()
    .fold(triangular(n, true), |product, factor| {
        product.mul(factor, &cx).unwrap()
    })
}

fn linear_form(ring: &Ring, constant: bool, rng: &mut Rng) -> Poly {
    let terms = (0..ring.variables() + usize::from(constant)).map(|k| {
        (
            (0..ring.variables())
                .map(|i| u32::from(i == k))
                .collect::<Vec<_>>(),
            rng.i32(-9..10).into(),
        )
    });
    Poly::from_exponents(
        ring,
        terms,
        if ring.ground().characteristic() == 0 {
            3
        } else {
            1
        }
        .into(),
    )
    .unwrap()
}

/// The shapes reach the lines, the grid, expansion by minors and fraction-free elimination.
#[test]
fn every_algorithm_finds_a_planted_determinant() {
    let (names, cx) = (
        ["a", "b", "c", "d", "e", "f", "g", "h", "i"],
        Context::default(),
    );
    for (mut rng, ground) in seeds(12).zip(grounds().into_iter().cycle()) {
        for (variables, size, is_linear) in [
            (0, 6, true),
            (1, 7, true),
            (3, 9, true),
            (4, 6, true),
            (2, 6, false),
            (9, 5, false),
            (9, 22, false),
        ] {
            let (ring, constant) = (Ring::standard(ground, &names[..variables]), rng.bool());
            let entry = |i: usize| match i {
                _ if is_linear => linear_form(&ring, constant, &mut rng),
                0..4 => random_poly(&ring, 2, 2, &mut rng),
                _ => Poly::one(&ring),
            };
            let diagonal: Vec<Poly> = (0..size).map(entry).collect();
            let product = Poly::product(&ring, &diagonal, &cx).unwrap();
            assert_eq!(
                determinant(&scrambled(&ring, &diagonal, size, &mut rng), &cx).unwrap(),
                product,
                "{ring} {size}"
            );
        }
    }
}

#[test]
fn the_gcd_of_minors_is_that_of_the_listed_minors() {
    let cx = Context::default();
    for (mut rng, ground) in seeds(24).zip(grounds().into_iter().cycle()) {
        let (ring, constant, is_linear) = (
            Ring::standard(ground, &["x", "y", "z"]),
            rng.bool(),
            rng.bool(),
        );
        let factors = [(); 2].map(|()| {
            if is_linear {
                linear_form(&ring, constant, &mut rng)
            } else {
                random_poly(&ring, 2, 1, &mut rng)
            }
        });
        let diagonal: Vec<Poly> = (0..4)
            .map(|_| {
                if rng.u8(..8) == 0 {
                    Poly::zero(&ring)
                } else {
                    factors[rng.usize(..2)].clone()
                }
            })
            .collect();
        let matrix = scrambled(&ring, &diagonal, rng.usize(4..6), &mut rng);
        for size in 0..=5 {
            let expected =
                Poly::common_divisor(&ring, minors(&matrix, size, &cx).unwrap().elements(), &cx)
                    .unwrap();
            assert_eq!(
                gcd_of_minors(&matrix, size, &cx).unwrap(),
                expected.normalized(),
                "{diagonal:?} {size}"
            );
        }
    }
}

/// Cyclic-5 has 70 solutions, and its reduced basis has 20 elements.
#[test]
fn cyclic_5_has_its_known_basis() {
    let cx = Context::default();
    for ground in [grounds()[0], grounds()[3]] {
        let ring = Ring::standard(ground, &["a", "b", "c", "d", "e"]);
        let run = |start: usize, length: usize| {
            (
                (0..5)
                    .map(|i| u32::from((i + 5 - start) % 5 < length))
                    .collect::<Vec<_>>(),
                1.into(),
            )
        };
        let sums = (1..5).map(|length| {
            Poly::from_exponents(&ring, (0..5).map(|start| run(start, length)), 1.into()).unwrap()
        });
        let ideal = Ideal::of(
            &ring,
            sums.chain([&Poly::monomial(&ring, &[1; 5]).unwrap() - &Poly::one(&ring)])
                .collect(),
        );
        assert_eq!(ideal.groebner_basis(&cx).unwrap().columns(), 20);
        assert_eq!(ideal.comodule().growth(&cx).unwrap().degree, 70.into());
    }
}
