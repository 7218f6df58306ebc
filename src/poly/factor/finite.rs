//! Cantor and Zassenhaus's factorization (1981) in one variable over a field of q elements.
//!
//! The irreducible polynomials whose degree divides d multiply to x^(q^d) - x, so gcds with these
//! sort the factors by degree. Factors of one degree are told apart by a random polynomial: modulo
//! each of them its trace is a random element of the field, and so a square about half of the time.

use crate::context::{Context, Rng};
use crate::error::Result;
use crate::limits::Limit;
use crate::linalg::{Dense, FiniteField};
use crate::poly::Univariate;

/// The matrix of Frobenius has the square of this many entries, and takes some seconds to fill.
pub const DEGREE: Limit = Limit::new(4_000, "the degree of a squarefree part to be factored");

/// A squarefree polynomial, with its factors sorted by degree but not yet told apart.
pub struct DistinctDegrees<F: FiniteField> {
    frobenius: Frobenius<F>,
    blocks: Vec<Block<F::Elem>>,
}

/// The product of the monic irreducible factors of one degree.
struct Block<E> {
    degree: usize,
    product: Vec<E>,
}

impl<F: FiniteField> DistinctDegrees<F> {
    /// For a squarefree polynomial that is not constant.
    pub fn of(field: &F, f: &[F::Elem], cx: &Context) -> Result<Self> {
        let ring = Univariate(field);
        let x = vec![field.zero(), field.one()];
        let mut rest = ring.monic(f.to_vec());
        let frobenius = Frobenius::modulo(field, &rest, cx)?;
        let mut blocks = Vec::new();
        let mut power = x.clone();
        let mut degree = 1;
        // Once no two factors of this degree fit, the rest is irreducible.
        while 2 * degree < rest.len() {
            cx.check()?;
            power = frobenius.apply(field, &power);
            let product = ring.gcd(rest.clone(), ring.sub(power.clone(), &x));
            if product.len() > 1 {
                rest = ring.divide(rest, &product).quotient;
                blocks.push(Block { degree, product });
            }
            degree += 1;
        }
        if rest.len() > 1 {
            blocks.push(Block {
                degree: rest.len() - 1,
                product: rest,
            });
        }
        Ok(Self { frobenius, blocks })
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> Vec<usize> {
        let count = |block: &Block<F::Elem>| (block.product.len() - 1) / block.degree;
        let blocks = self.blocks.iter();
        blocks.flat_map(|b| vec![b.degree; count(b)]).collect()
    }

    /// The monic irreducible factors.
    pub fn split(self, field: &F, rng: &mut Rng, cx: &Context) -> Result<Vec<Vec<F::Elem>>> {
        let ring = Univariate(field);
        let mut factors = Vec::new();
        let mut pending = self.blocks;
        while let Some(block) = pending.pop() {
            cx.check()?;
            let degree = block.degree;
            if block.product.len() > degree + 1 {
                let splitter = self.frobenius.splitter(field, &block, rng);
                let part = ring.gcd(splitter, block.product.clone());
                let rest = ring.divide(block.product, &part).quotient;
                pending.extend([rest, part].map(|product| Block { degree, product }));
            } else if block.product.len() > 1 {
                factors.push(block.product);
            }
        }
        Ok(factors)
    }
}

/// The q-th power modulo a polynomial, which is a linear map.
struct Frobenius<F: FiniteField> {
    /// Row i holds x^(q i).
    images: Dense<F::Elem>,
}

impl<F: FiniteField> Frobenius<F> {
    fn modulo(field: &F, f: &[F::Elem], cx: &Context) -> Result<Self> {
        let ring = Univariate(field);
        let n = f.len() - 1;
        DEGREE.admit(n)?;
        let image_of_x = ring.power_modulo(&[field.zero(), field.one()], field.order(), f);
        let mut images = Dense::filled(n, n, field.zero());
        let mut image = vec![field.one()];
        for i in 0..n {
            cx.check()?;
            images.row_mut(i)[..image.len()].copy_from_slice(&image);
            image = ring.rem(ring.mul(&image, &image_of_x), f);
        }
        Ok(Self { images })
    }

    fn apply(&self, field: &F, g: &[F::Elem]) -> Vec<F::Elem> {
        let mut image = vec![field.zero(); self.images.columns];
        for (i, c) in g.iter().enumerate() {
            field.axpy(&mut image, c, self.images.row(i));
        }
        Univariate(field).trim(image)
    }

    /// A random polynomial that about half the factors of the block divide.
    fn splitter(&self, field: &F, block: &Block<F::Elem>, rng: &mut Rng) -> Vec<F::Elem> {
        let modulus = &block.product;
        let ring = Univariate(field);
        let one = [field.one()];
        let start = ring.trim(field.random_vector(modulus.len() - 1, rng));
        let mut trace = start.clone();
        for _ in 1..block.degree {
            trace = ring.add_product(self.apply(field, &trace), &one, &start);
        }
        let trace = ring.rem(trace, modulus);
        if field.characteristic() != 2 {
            return ring.sub(ring.power_modulo(&trace, field.order() / 2, modulus), &one);
        }
        // Here everything is a square, but the further trace down to ZZ/2 is 0 half of the time.
        let mut absolute = trace.clone();
        for _ in 1..field.order().ilog2() {
            absolute = ring.rem(
                ring.add_product(trace.clone(), &absolute, &absolute),
                modulus,
            );
        }
        absolute
    }
}
