//! The multivariate gcd: Zippel's method over a finite field, lifted to QQ, and proved by division.
//!
//! A univariate image bounds the degree of the gcd in its variable from above, so a common divisor
//! that reaches every such bound is the gcd. Random choices can only delay the answer.

pub(super) mod images;
pub(super) mod sparse;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use self::images::{residues, roomy_field};
use self::sparse::Sparse;
use super::{Poly, Ring, Terms};
use crate::arith::{Ground, PrimeField, WorkingField, over_field, primes};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, ensure, retry};

/// Each attempt fails rarely, so this many do not.
const ATTEMPTS: usize = 12;
/// So few monomials seldom collide at a random point of a prime field like ZZ/32003.
const FEW_TERMS: usize = 100;

impl Poly {
    /// The greatest common divisor, normalized.
    pub fn gcd(&self, other: &Self, cx: &Context) -> Result<Self> {
        let ring = self.ring();
        ensure!(
            !ring.is_quotient(),
            "a gcd needs a polynomial ring, not a quotient ring"
        );
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).normalized());
        }
        if self.is_constant() || other.is_constant() {
            return Ok(Self::one(ring));
        }
        let mut rng = cx.rng(&(self, other));
        retry(ATTEMPTS, |number| {
            let attempt = Attempt {
                a: self,
                b: other,
                is_first: number == 0,
                seed: rng.u64(..),
                cx,
            };
            attempt.run(&mut rng)
        })
    }

    /// The gcd of any number of polynomials, the shortest first.
    pub fn common_divisor<'a>(
        ring: &Ring,
        list: impl IntoIterator<Item = &'a Self>,
        cx: &Context,
    ) -> Result<Self> {
        let mut gcd = Self::zero(ring);
        for f in list.into_iter().sorted_by_key(|f| f.len()) {
            gcd = gcd.gcd(f, cx)?;
        }
        Ok(gcd)
    }

    /// A least common multiple.
    pub fn lcm(&self, other: &Self, cx: &Context) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let cofactor = other.divided_by(&self.gcd(other, cx)?, cx)?;
        self.mul(&cofactor, cx)
    }
}

/// One try at the gcd of two polynomials that are not constant.
struct Attempt<'a> {
    a: &'a Poly,
    b: &'a Poly,
    is_first: bool,
    seed: u64,
    cx: &'a Context,
}

impl Attempt<'_> {
    fn run(&self, rng: &mut Rng) -> Result<Poly> {
        let Self { a, b, cx, .. } = *self;
        let ring = a.ring();
        // Most pairs are coprime, and one prime proves it.
        if ring.ground() == Ground::Rational && self.image(primes::random_field(rng))?.is_constant()
        {
            return Ok(Poly::one(ring));
        }
        let images = |prime: &PrimeField| Ok(vec![self.image(*prime)?]);
        let gcd = Poly::lift_lex(ring, rng.fork(), cx, images)?.remove(0);
        a.exact_quotient(&gcd, cx)?.lucky()?;
        b.exact_quotient(&gcd, cx)?.lucky()?;
        Ok(gcd)
    }

    /// Probably the monic gcd modulo a prime.
    fn image(&self, prime: PrimeField) -> Result<Terms<u32>> {
        let cx = self.cx;
        let mut rng = cx.rng(&(self.seed, prime));
        over_field!(self.working_field(prime, &mut rng)?, |field| {
            let a = self.a.lex_image(field)?;
            let b = self.b.lex_image(field)?;
            residues(field, &Sparse { field, cx }.gcd(&a, &b, &mut rng)?)
        })
    }

    /// A point is bad where the resultant of the cofactors vanishes. Its degree is at most the
    /// product of the degrees, though it seldom has that many zeros.
    fn working_field(&self, prime: PrimeField, rng: &mut Rng) -> Result<WorkingField> {
        let Self { a, b, .. } = *self;
        let ground = a.ring().ground();
        let is_univariate = a.support().iter().chain(&b.support()).all_equal();
        if ground == Ground::Rational || is_univariate {
            return Ok(WorkingField::Prime(prime));
        }
        let [of_a, of_b] = [a, b].map(|f| f.total_degree() as u64);
        if !self.is_first {
            roomy_field(prime, of_a.saturating_mul(of_b))
        } else if a.len().min(b.len()) <= FEW_TERMS {
            ground.quick_field_for_degree(of_a.max(of_b), rng)
        } else {
            roomy_field(prime, of_a.max(of_b))
        }
    }
}
