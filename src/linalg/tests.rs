use itertools::{Itertools, iproduct};

use super::hessenberg::MinorsAtOrigins;
use super::simd::Isa;
use super::*;
use crate::arith::{Domain, Field, Finite, PrimeField};
use crate::context::{Context, Rng};

const PRIMES: [u32; 5] = [3, 101, 32003, 536870909, 2147483647];
/// Empty, short of a register, and not a multiple of one.
const SIZES: [usize; 6] = [0, 1, 2, 7, 19, 61];

fn random_pencil(field: &PrimeField, rows: usize, columns: usize, rng: &mut Rng) -> Pencil<u32> {
    let parts = (0..4).map(|_| Dense::random(field, rows, columns, rng));
    Pencil {
        parts: parts.collect(),
    }
}

#[test]
fn every_instruction_set_adds_multiples_as_scalar_code_does() {
    let mut rng = Rng::with_seed(1);
    for (p, n, isa) in iproduct!(PRIMES, SIZES, Isa::available().collect_vec()) {
        let field = PrimeField::new(p);
        let x = field.random_vector(n, &mut rng);
        let mut y = field.random_vector(n + 3, &mut rng);
        for c in [p - 1, field.random(&mut rng)] {
            let mut expected = y.clone();
            for (y, x) in expected.iter_mut().zip(&x) {
                field.add_product(y, &c, x);
            }
            isa.axpy(&field, &mut y, c, &x);
            assert_eq!(y, expected, "{isa:?}");
        }
    }
}

#[test]
fn every_instruction_set_finds_the_minors_that_scalar_code_finds() {
    let mut rng = Rng::with_seed(1);
    for (p, n) in iproduct!(PRIMES, SIZES) {
        let field = PrimeField::new(p);
        let extra_columns = usize::from(n == 1 || n == 7);
        let pencil = random_pencil(&field, n, n + extra_columns, &mut rng);
        let Ok(monic) = pencil.monic_towards(&field, &[0, 0, 1, 0]) else {
            continue;
        };
        let origins: Vec<_> = (0..18).map(|_| field.random_vector(4, &mut rng)).collect();
        let job = || MinorsAtOrigins {
            field: &field,
            pencil: &monic,
            origins: &origins,
        };
        let expected = job().one_by_one();
        for isa in Isa::available() {
            assert_eq!(isa.in_batches(&field, job()), expected, "{isa:?}");
        }
    }
}

#[test]
fn every_instruction_set_combines_rows_as_scalar_code_does() {
    let mut rng = Rng::with_seed(5);
    for (p, n, isa) in iproduct!(PRIMES, [0, 7, 64, 150], Isa::available().collect_vec()) {
        let field = PrimeField::new(p);
        // The largest residues, in more rows than a sum has room for, and some random ones.
        let mut rows = vec![vec![p - 1; n]; 70];
        let mut weights = vec![p - 1; rows.len()];
        for length in SIZES {
            rows.push(field.random_vector(3 * length, &mut rng));
            weights.push(field.random(&mut rng));
        }
        let mut y = field.random_vector(n, &mut rng);
        let mut expected = y.clone();
        for (weight, row) in weights.iter().zip(&rows) {
            for (y, x) in expected.iter_mut().zip(row) {
                field.add_product(y, weight, x);
            }
        }
        let rows = rows.iter().map(Vec::as_slice).collect_vec();
        isa.add_combination(&field, &mut y, &weights, &rows);
        assert_eq!(y, expected, "{isa:?}");
    }
}

/// The remainder of a b, its expansion, and a again as that remainder over b.
struct ProductModulo<'a> {
    a: &'a [u32],
    b: &'a [u32],
    modulus: &'a [u32],
}

impl BatchJob<u32> for ProductModulo<'_> {
    type Output = [Vec<u32>; 3];

    fn run<B: Batch<Scalar = u32>>(self, batch: &B) -> Self::Output {
        let pool = Pool::default();
        let algebra = Quotient::new(batch, &pool, &batch.splat_all(self.modulus)).unwrap();
        let [a, b] = [self.a, self.b].map(|f| algebra.multiplier(pool.copy(&batch.splat_all(f))));
        let product = algebra.times(&a.remainder, &b);
        let expansion = algebra.expansion_times(&a.expansion, &b);
        let ratio = algebra.ratio(&product, &b.remainder).unwrap();
        [product, expansion, ratio].map(|f| batch.unpack_all(&f, B::WIDTH).pop().unwrap())
    }
}

/// Long division by a monic polynomial. It leaves the remainder in `f`, and returns the quotient.
fn divide(field: &PrimeField, f: &mut Vec<u32>, monic: &[u32]) -> Vec<u32> {
    let degree = monic.len() - 1;
    let mut quotient = vec![0; f.len() - degree];
    for k in (0..quotient.len()).rev() {
        quotient[k] = f[k + degree];
        field.axpy(&mut f[k..], &field.neg(&quotient[k]), monic);
    }
    f.truncate(degree);
    quotient
}

#[test]
fn every_instruction_set_multiplies_modulo_a_polynomial_as_long_division_does() {
    let mut rng = Rng::with_seed(6);
    for (p, n) in iproduct!([536870909, 1073741789, 2147483647], [1, 2, 7, 20, 61]) {
        let field = PrimeField::new(p);
        let [a, b, mut modulus] = [(); 3].map(|()| field.random_vector(n, &mut rng));
        modulus.push(1);
        let mut product = vec![0; 2 * n];
        for (k, c) in a.iter().enumerate() {
            field.axpy(&mut product[k..], c, &b);
        }
        divide(&field, &mut product, &modulus);
        let expansion = divide(
            &field,
            &mut [vec![0; n], product.clone()].concat(),
            &modulus,
        );
        let expected = [product, expansion, a.clone()];
        for isa in Isa::available() {
            let job = ProductModulo {
                a: &a,
                b: &b,
                modulus: &modulus,
            };
            assert_eq!(isa.in_batches(&field, job), expected, "{isa:?}");
        }
    }
}

#[test]
fn every_instruction_set_undoes_differences_by_sums_along_a_fibre() {
    let mut rng = Rng::with_seed(7);
    let fibres = &[(0..7).collect_vec()];
    for (p, reads) in iproduct!(PRIMES, [Reads::Earlier, Reads::Later]) {
        let field = PrimeField::new(p);
        let pass = |share: &dyn Fn(usize, usize) -> u32| Pass {
            fibres,
            shares: Dense::from_fn(7, 8, |i, j| match reads {
                Reads::Earlier => share(i, j),
                Reads::Later => share(j, i),
            }),
            reads,
        };
        let sums = pass(&|i, j| (i <= j).into());
        let differences = pass(&|i, j| u32::from(i == j) + (p - 1) * u32::from(i + 1 == j));
        let passes = &[sums, differences];
        let given = [40, 33, 32, 17, 16, 3, 1].map(|n| field.random_vector(n, &mut rng));
        for isa in Isa::available() {
            let rows = &mut given.clone();
            isa.in_batches(
                &field,
                Passes {
                    passes: &passes[..1],
                    rows,
                },
            );
            assert_ne!(rows, &given);
            isa.in_batches(
                &field,
                Passes {
                    passes: &passes[1..],
                    rows,
                },
            );
            assert_eq!(rows, &given, "{isa:?}");
        }
    }
}

/// Copies of a square block beside a wide block with coprime minors, in random bases.
fn disguised_sum(
    field: &PrimeField,
    block: &Pencil<u32>,
    copies: usize,
    wide: usize,
    rng: &mut Rng,
) -> Pencil<u32> {
    let size = block.rows();
    let n = size * copies;
    let rest = random_pencil(field, wide, 2 * wide, rng);
    let left = Dense::random(field, n + wide, n + wide, rng);
    let right = Dense::random(field, n + 2 * wide, n + 2 * wide, rng);
    let mut parts = Vec::new();
    for (block, rest) in block.parts.iter().zip(&rest.parts) {
        let diagonal = Dense::from_fn(n + wide, n + 2 * wide, |i, j| match (i < n, j < n) {
            (true, true) if i / size == j / size => block[(i % size, j % size)],
            (false, false) => rest[(i - n, j - n)],
            _ => 0,
        });
        parts.push(left.mul(field, &diagonal).mul(field, &right));
    }
    Pencil { parts }
}

#[test]
fn a_planted_square_block_is_the_gcd_of_the_minors() {
    let cx = Context::default();
    let field = PrimeField::new(536870909);
    let mut rng = Rng::with_seed(2);
    for (size, copies, wide) in iproduct!([1, 2, 5], [1, 3], [0, 1, 4]) {
        let block = random_pencil(&field, size, size, &mut rng);
        let pencil = disguised_sum(&field, &block, copies, wide, &mut rng);
        let direction = field.random_vector(4, &mut rng);
        let origins = [field.random_vector(4, &mut rng)];
        let found = pencil.on_lines(&field, &direction, &origins, &cx).unwrap();

        let t = field.random(&mut rng);
        let [mut point] = origins;
        field.axpy(&mut point, &t, &direction);
        let determinant_at = |point: &[u32]| block.at(&field, point).determinant(&field);
        let value = field.div(&determinant_at(&point), &determinant_at(&direction));
        assert_eq!(
            field.dot(&found[0], &field.powers(&t, size * copies)),
            field.pow(&value, copies as u64)
        );
    }
}

#[test]
fn kernels_and_solutions_check_out() {
    let field = PrimeField::new(32003);
    let mut rng = Rng::with_seed(3);
    let mut random = |rows, columns| Dense::random(&field, rows, columns, &mut rng);
    for rank in 0..6 {
        let matrix = random(6, rank).mul(&field, &random(rank, 8));
        let kernel = matrix.clone().kernel(&field);
        assert_eq!(kernel.rows, 8 - rank);
        assert_eq!(matrix.mul(&field, &kernel.transpose()).rank(&field), 0);

        let tall = random(7, rank);
        let planted = random(rank, 2);
        let image = tall.mul(&field, &planted);
        assert_eq!(tall.solve(&field, &image), Some(planted));
    }
}
