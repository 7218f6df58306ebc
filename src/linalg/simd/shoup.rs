//! Shoup's multiplication by a fixed residue, which needs no division and no wide remainder.

use crate::arith::PrimeField;

/// Multiplication by c modulo p.
#[derive(Clone, Copy)]
pub struct Shoup {
    pub p: u32,
    pub c: u32,
    /// floor(c 2^32 / p). The high half of x times this is floor(x c / p), or one less.
    pub ratio: u32,
}

impl Shoup {
    /// Prepares to multiply by the residue c.
    #[inline]
    pub fn new(field: &PrimeField, c: u32) -> Self {
        let (ratio, _) = field.divide(u64::from(c) << 32);
        Self {
            p: field.modulus(),
            c,
            ratio: ratio as u32,
        }
    }

    /// y += c x, in a form that the compiler vectorises.
    #[inline(always)]
    pub fn axpy(self, y: &mut [u32], x: &[u32]) {
        for (y, &x) in y.iter_mut().zip(x) {
            let quotient = ((u64::from(x) * u64::from(self.ratio)) >> 32) as u32;
            let multiple_of_p = quotient.wrapping_mul(self.p);
            let product = x.wrapping_mul(self.c).wrapping_sub(multiple_of_p);
            *y = self.settle(y.wrapping_add(self.settle(product)));
        }
    }

    /// From below 2p to below p.
    #[inline(always)]
    fn settle(self, a: u32) -> u32 {
        a.min(a.wrapping_sub(self.p))
    }
}
