//! Exact values of polynomials at several real algebraic numbers.
//!
//! The numbers are written as rational affine functions of as few of them as possible; the
//! coordinates of a point of a rational line need one. Resultants with the minimal polynomials of
//! these generators turn a polynomial in them and z into one in z alone, its norm. So a value z is
//! a root of the norm of z - f, and intervals tell which.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::ratio::Ratio;
use super::solve::values_on;
use crate::algebra::elimination::resultant;
use crate::arith::{BigInt, Ground, Rational};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Poly, Real, Ring};

/// The largest product of the degrees of several generators. A norm of this degree takes about a
/// second to find and to factor.
const HIGHEST_DEGREE: usize = 64;

/// A value whose interval still holds 0 after this many refinements is worth the exact test.
const QUICK_REFINEMENTS: usize = 24;

/// `scale` times a generator, plus `shift`.
pub struct Affine {
    pub generator: usize,
    pub scale: Rational,
    pub shift: Rational,
}

/// Real algebraic numbers, by the generators that they depend on.
pub struct Numbers {
    /// Irrational, and none an affine function of another.
    pub(super) generators: Vec<Real>,
    /// One for each number. That of a rational has the scale 0.
    pub(super) expressions: Vec<Affine>,
}

impl Numbers {
    /// Finds the generators.
    pub fn new(numbers: &[Real]) -> Self {
        let mut generators: Vec<Real> = Vec::new();
        let mut expressions = Vec::new();
        for number in numbers {
            if expression(number, &generators).is_none() {
                generators.push(number.clone());
            }
            expressions.extend(expression(number, &generators));
        }
        Self {
            generators,
            expressions,
        }
    }

    /// The product of the degrees of the generators.
    pub(super) fn degree(&self) -> usize {
        let degrees = self.generators.iter().map(Real::degree);
        degrees.fold(1, usize::saturating_mul)
    }

    /// A variable for each generator, and then z.
    pub(super) fn ring(&self) -> Ring {
        let names = (0..=self.generators.len()).map(|k| format!("g{k}"));
        let names = names.collect_vec();
        let names = names.iter().map(String::as_str).collect_vec();
        Ring::standard(Ground::Rational, &names)
    }

    /// Each number as a polynomial of [`Self::ring`].
    pub(super) fn polynomials(&self) -> Result<Vec<Poly>> {
        let ring = self.ring();
        let mut polynomials = Vec::new();
        for affine in &self.expressions {
            let multiple = Poly::variable(&ring, affine.generator).scale(&affine.scale)?;
            polynomials.push(&multiple + &Poly::constant(&ring, &affine.shift)?);
        }
        Ok(polynomials)
    }

    /// The product of a polynomial of [`Self::ring`] over all conjugates of the generators that it
    /// depends on, with z as the first variable.
    pub(super) fn norm(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        if self.generators.len() > 1 && self.degree() > HIGHEST_DEGREE {
            return Err(too_high());
        }
        let ring = self.ring();
        let mut norm = f.clone();
        for (variable, generator) in self.generators.iter().enumerate() {
            if norm.degree_in(variable) > 0 {
                let minimal = in_variable(generator.minimal_polynomial(), variable, &ring)?;
                norm = resultant(&minimal, &norm.remainder(&minimal, cx)?, variable, cx)?;
            }
        }
        norm.map_exponents(&ring, |powers| powers.iter().rev().copied().collect())
    }

    /// The value of `top / bottom`, which have a variable for each number. The bottom must not
    /// vanish there.
    pub fn value(&self, top: &Poly, bottom: &Poly, cx: &Context) -> Result<Real> {
        let ring = self.ring();
        let images = self.polynomials()?;
        let ratio = Ratio {
            top: &top.substitute(&ring, &images, cx)?,
            bottom: &bottom.substitute(&ring, &images, cx)?,
        };
        let z = Poly::variable(&ring, self.generators.len());
        let norm = self.norm(&(&z.mul(ratio.bottom, cx)? - ratio.top), cx)?;
        if norm.is_zero() {
            // The ratio is 0/0 at a conjugate.
            return Err(too_high());
        }
        let mut candidates = Real::roots(&norm, cx)?;
        let index = ratio.value_among(&self.generators, &candidates, cx)?;
        Ok(candidates.swap_remove(index.expect("the value is a root of the norm")))
    }

    /// Whether a polynomial with a variable for each number vanishes at them.
    pub fn is_zero_of(&self, f: &Poly, cx: &Context) -> Result<bool> {
        let in_generators = f.substitute(&self.ring(), &self.polynomials()?, cx)?;
        let mut point = self.generators.clone();
        for _ in 0..QUICK_REFINEMENTS {
            cx.check()?;
            if !values_on(&in_generators, &point).contains_zero() {
                return Ok(false);
            }
            point.iter_mut().for_each(Real::refine);
        }
        let value = self.value(f, &Poly::one(f.ring()), cx)?;
        Ok(value.rational().is_some_and(Zero::is_zero))
    }
}

/// The error after which a caller may go on with rounded numbers.
pub fn too_high() -> Error {
    let message = "these algebraic numbers have too high a degree for an exact answer; \
                   round them with approximate, and use Tolerance";
    Error::Hypothesis(message.into())
}

/// The polynomial with these coefficients, lowest degree first, in one variable of a ring.
pub fn in_variable(coefficients: Vec<BigInt>, variable: usize, ring: &Ring) -> Result<Poly> {
    let monomials = (0..).map(|power| {
        let mut exponents = vec![0; ring.variables()];
        exponents[variable] = power;
        exponents
    });
    Poly::from_exponents(ring, monomials.zip(coefficients), 1.into())
}

/// A number as an affine function of one of the generators.
fn expression(number: &Real, generators: &[Real]) -> Option<Affine> {
    if let Some(value) = number.rational() {
        return Some(Affine {
            generator: 0,
            scale: Rational::zero(),
            shift: value.clone(),
        });
    }
    for (index, generator) in generators.iter().enumerate() {
        let Some(size) = ratio_of_spreads(number, generator) else {
            continue;
        };
        for scale in [-&size, size] {
            let shift = mean_of_conjugates(number) - mean_of_conjugates(generator) * &scale;
            if generator.affine(&scale, &shift).compare(number).is_eq() {
                return Some(Affine {
                    generator: index,
                    scale,
                    shift,
                });
            }
        }
    }
    None
}

fn mean_of_conjugates(number: &Real) -> Rational {
    let f = number.minimal_polynomial();
    let degree = number.degree();
    Rational::new(-&f[degree - 1], &f[degree] * degree)
}

/// The only possible |c| with a = c b + d. Once the conjugates are moved to have the mean 0, the
/// coefficient k places below the leading one of the monic minimal polynomial scales by c^k.
fn ratio_of_spreads(a: &Real, b: &Real) -> Option<Rational> {
    let degree = a.degree();
    if b.degree() != degree {
        return None;
    }
    let [f, g] = [a, b].map(|number| {
        let centred = number.affine(&Rational::one(), &-mean_of_conjugates(number));
        centred.minimal_polynomial()
    });
    let k = (1..=degree).find(|k| !g[degree - k].is_zero())?;
    let power = Rational::new(&f[degree - k] * &g[degree], &g[degree - k] * &f[degree]).abs();
    let root = |n: &BigInt| n.nth_root(k as u32);
    let size = Rational::new(root(power.numer()), root(power.denom()));
    (size.pow(k as i32) == power).then_some(size)
}
