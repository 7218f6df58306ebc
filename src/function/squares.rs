//! The squares that divide a number or a polynomial.

use num_traits::{One, Signed, Zero};

use crate::arith::{BigInt, Rational, integer};
use crate::context::Context;
use crate::error::Result;
use crate::limits::Limit;
use crate::poly::Poly;

/// Primes below this are found by trial, which settles every number up to its square.
const TRIAL_BOUND: u32 = 1 << 14;
/// Trial division and the integer root take about a second at this size.
const RADICAND_BITS: Limit = Limit::new(1 << 20, "the bits of a number under a root");

/// A nonzero rational as `root`^2 times the product of `factors`.
pub struct SplitNumber {
    /// Positive.
    pub root: Rational,
    /// Distinct: perhaps -1, then primes, and perhaps a number without small primes.
    pub factors: Vec<BigInt>,
}

impl SplitNumber {
    /// For a number other than zero.
    pub fn of(x: &Rational, cx: &Context) -> Result<Self> {
        RADICAND_BITS.admit(x.numer().bits() + x.denom().bits())?;
        let mut rest = x.numer().abs() * x.denom();
        let mut root = BigInt::one();
        let mut factors = Vec::new();
        if x.is_negative() {
            factors.push(BigInt::from(-1));
        }
        for divisor in 2..TRIAL_BOUND {
            if rest < BigInt::from(divisor * divisor) {
                break;
            }
            while (&rest % (divisor * divisor)).is_zero() {
                cx.check()?;
                rest /= divisor * divisor;
                root *= divisor;
            }
            if (&rest % divisor).is_zero() {
                rest /= divisor;
                factors.push(divisor.into());
            }
        }
        match exact_root(&rest) {
            Some(last) => root *= last,
            None => factors.push(rest),
        }
        let root = integer::fraction(root, x.denom().clone());
        Ok(Self { root, factors })
    }

    /// The product of the factors. The square of a prime too large for trial division may stay.
    pub fn squarefree_part(&self) -> BigInt {
        self.factors.iter().product()
    }
}

fn exact_root(n: &BigInt) -> Option<BigInt> {
    let root = n.abs().sqrt();
    (&root * &root == *n).then_some(root)
}

/// A nonzero polynomial over QQ as `root`^2 times `rest`, which is squarefree.
pub struct SplitPoly {
    pub root: Poly,
    pub rest: Poly,
}

impl SplitPoly {
    /// By factoring.
    pub fn of(f: &Poly, cx: &Context) -> Result<Self> {
        let factorization = f.factor(cx)?;
        let unit = SplitNumber::of(&factorization.unit, cx)?;
        let mut root = Poly::constant(f.ring(), &unit.root)?;
        let mut rest = Poly::integer(f.ring(), unit.squarefree_part());
        for power in factorization.powers {
            root = root.mul(&power.base.pow(power.exponent / 2, cx)?, cx)?;
            rest = rest.mul(&power.base.pow(power.exponent % 2, cx)?, cx)?;
        }
        Ok(Self { root, rest })
    }
}

/// A polynomial whose square is the nonzero f, if there is one.
pub fn polynomial_root(f: &Poly, cx: &Context) -> Result<Option<Poly>> {
    // The first and the last term of a square are squares, which rules out most at once.
    for term in [0, f.len() - 1] {
        let coefficient = f.coefficient(term);
        let is_even = f.exponents(term).iter().all(|exponent| exponent % 2 == 0);
        if !is_even || exact_root(&(coefficient.numer() * coefficient.denom())).is_none() {
            return Ok(None);
        }
    }
    let SplitPoly { root, rest } = SplitPoly::of(f, cx)?;
    Ok((rest == Poly::one(f.ring())).then_some(root))
}
