//! Cantor and Zassenhaus's factorization in one variable over a finite field.

use crate::context::{Context, Rng};
use crate::error::Result;
use crate::limits;
use crate::linalg::{Dense, FiniteField};
use crate::poly::Univariate;

/// The monic irreducible factors of a squarefree polynomial.
pub fn irreducible_factors<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    rng: &mut Rng,
    cx: &Context,
) -> Result<Vec<Vec<F::Elem>>> {
    let (ring, x) = (Univariate(field), vec![field.zero(), field.one()]);
    let mut rest = ring.monic(f.to_vec());
    let frobenius = Frobenius::modulo(field, &rest, cx)?;
    let (mut factors, mut power) = (Vec::new(), x.clone());
    for degree in 1.. {
        cx.check()?;
        if rest.len() <= 2 * degree {
            break;
        }
        power = frobenius.apply(&power);
        let block = ring.gcd(rest.clone(), ring.sub(power.clone(), &x));
        rest = ring.divide(rest, &block).quotient;
        let mut pending = vec![block];
        while let Some(block) = pending.pop() {
            cx.check()?;
            if block.len() > degree + 1 {
                let part = ring.gcd(frobenius.splitter(&block, degree, rng), block.clone());
                pending.extend([ring.divide(block, &part).quotient, part]);
            } else if block.len() > 1 {
                factors.push(block);
            }
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    Ok(factors)
}

/// The q-th power modulo a polynomial, as a matrix.
struct Frobenius<'a, F: FiniteField> {
    field: &'a F,
    images: Dense<F::Elem>,
}

impl<'a, F: FiniteField> Frobenius<'a, F> {
    fn modulo(field: &'a F, f: &[F::Elem], cx: &Context) -> Result<Self> {
        let (ring, n) = (Univariate(field), f.len() - 1);
        limits::ENTRIES.admit(n * n)?;
        let step = ring.power_modulo(&[field.zero(), field.one()], field.order(), f);
        let (mut images, mut power) = (Dense::filled(n, n, field.zero()), vec![field.one()]);
        for i in 0..n {
            cx.check()?;
            images.row_mut(i)[..power.len()].copy_from_slice(&power);
            power = ring.rem(ring.mul(&power, &step), f);
        }
        Ok(Self { field, images })
    }

    fn apply(&self, g: &[F::Elem]) -> Vec<F::Elem> {
        let mut image = vec![self.field.zero(); self.images.columns];
        g.iter()
            .enumerate()
            .for_each(|(i, c)| self.field.axpy(&mut image, c, self.images.row(i)));
        Univariate(self.field).trim(image)
    }

    /// A random polynomial that about half the factors of `block`, all of this degree, divide.
    fn splitter(&self, block: &[F::Elem], degree: usize, rng: &mut Rng) -> Vec<F::Elem> {
        let (field, ring, one) = (self.field, Univariate(self.field), [self.field.one()]);
        let start = ring.trim(field.random_vector(block.len() - 1, rng));
        let trace = (1..degree).fold(start.clone(), |sum, _| {
            ring.add_product(self.apply(&sum), &one, &start)
        });
        let trace = ring.rem(trace, block);
        if field.characteristic() == 2 {
            return (1..field.order().ilog2()).fold(trace.clone(), |sum, _| {
                ring.rem(ring.add_product(trace.clone(), &sum, &sum), block)
            });
        }
        ring.sub(ring.power_modulo(&trace, field.order() / 2, block), &one)
    }
}
