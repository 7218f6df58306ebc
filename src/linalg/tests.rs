use super::simd::Isa;
use super::vectors::one_by_one;
use super::*;
use crate::arith::{Domain, Field, Finite, PrimeField};
use crate::context::{Context, Rng};

const PRIMES: [u32; 5] = [3, 101, 32003, 536870909, 2147483647];

fn random_pencil(field: &PrimeField, rows: usize, columns: usize, rng: &mut Rng) -> Pencil<u32> {
    Pencil {
        parts: (0..4)
            .map(|_| Dense::random(field, rows, columns, rng))
            .collect(),
    }
}

#[test]
fn every_instruction_set_agrees_with_scalar_code() {
    let mut rng = Rng::with_seed(1);
    for (p, n) in itertools::iproduct!(PRIMES, [0, 1, 2, 7, 19, 61]) {
        let field = PrimeField::new(p);
        let (x, y, c) = (
            field.random_vector(n, &mut rng),
            field.random_vector(n + 3, &mut rng),
            p - 1,
        );
        let mut expected = y.clone();
        expected
            .iter_mut()
            .zip(&x)
            .for_each(|(y, x)| field.add_product(y, &c, x));
        let pencil = random_pencil(&field, n, n + n % 2 * usize::from(n < 10), &mut rng);
        let monic = pencil.monic_towards(&field, &[0, 0, 1, 0]);
        let origins: Vec<_> = (0..18).map(|_| field.random_vector(4, &mut rng)).collect();
        for isa in Isa::available() {
            let mut found = y.clone();
            isa.axpy(&field, &mut found, c, &x);
            assert_eq!(found, expected, "{isa:?}");
            if let Ok(monic) = &monic {
                assert_eq!(
                    isa.pencil_polynomials(&field, monic, &origins),
                    one_by_one(&field, monic, &origins),
                    "{isa:?}"
                );
            }
        }
    }
}

#[test]
fn a_planted_square_block_is_the_gcd_of_the_minors() {
    let (field, mut rng) = (PrimeField::new(536870909), Rng::with_seed(2));
    for (size, copies, wide) in itertools::iproduct!([1, 2, 5], [1, 3], [0, 1, 4]) {
        let (block, rest) = (
            random_pencil(&field, size, size, &mut rng),
            random_pencil(&field, wide, 2 * wide, &mut rng),
        );
        let n = size * copies;
        let left = Dense::random(&field, n + wide, n + wide, &mut rng);
        let right = Dense::random(&field, n + 2 * wide, n + 2 * wide, &mut rng);
        let part = |k: usize| {
            let diagonal = Dense::from_fn(n + wide, n + 2 * wide, |i, j| match (i < n, j < n) {
                (true, true) if i / size == j / size => block.parts[k][(i % size, j % size)],
                (false, false) => rest.parts[k][(i - n, j - n)],
                _ => 0,
            });
            left.mul(&field, &diagonal).mul(&field, &right)
        };
        let pencil = Pencil {
            parts: (0..4).map(part).collect(),
        };
        let [direction, origin] = [(); 2].map(|()| field.random_vector(4, &mut rng));
        let found = pencil
            .on_lines(
                &field,
                &direction,
                std::slice::from_ref(&origin),
                &Context::default(),
            )
            .unwrap();
        let (t, mut point) = (field.random(&mut rng), origin);
        field.axpy(&mut point, &t, &direction);
        let value = field.div(
            &block.at(&field, &point).determinant(&field),
            &block.at(&field, &direction).determinant(&field),
        );
        assert_eq!(
            field.dot(&found[0], &field.powers(&t, n)),
            field.pow(&value, copies as u64)
        );
    }
}

#[test]
fn kernels_and_solutions_check_out() {
    let (field, mut rng) = (PrimeField::new(32003), Rng::with_seed(3));
    for rank in 0..6 {
        let matrix = Dense::random(&field, 6, rank, &mut rng)
            .mul(&field, &Dense::random(&field, rank, 8, &mut rng));
        let kernel = matrix.clone().kernel(&field);
        assert_eq!(kernel.rows, 8 - rank);
        assert_eq!(matrix.mul(&field, &kernel.transpose()).rank(&field), 0);
        let (tall, planted) = (
            Dense::random(&field, 7, rank, &mut rng),
            Dense::random(&field, rank, 2, &mut rng),
        );
        assert_eq!(
            tall.solve(&field, &tall.mul(&field, &planted)),
            Some(planted)
        );
    }
}
