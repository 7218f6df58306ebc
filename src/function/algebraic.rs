//! Between expressions and real algebraic numbers, which are roots of polynomials in intervals.

use std::cmp::Ordering;
use std::slice;

use super::expression::Expression;
use super::fractions::{self, scratch_ring};
use super::tower::{Tower, reduce_poly};
use crate::arith::{Ground, Rational};
use crate::context::Context;
use crate::error::{Result, bail};
use crate::poly::{Poly, Real, RealRoot, Ring};

impl Expression {
    /// A real algebraic number of degree 2, by the formula.
    pub fn from_real_root(root: &RealRoot, cx: &Context) -> Result<Self> {
        let [c, b, a] = &root.polynomial[..] else {
            bail!("only real algebraic numbers of degree 2 combine with cos, sin, exp and sqrt");
        };
        let ring = Ring::field(Ground::Rational);
        let middle = Rational::new(-b, a * 2);
        let square_of_radius = &middle * &middle - Rational::new(c.clone(), a.clone());
        let radius = Self::constant(&ring, &square_of_radius)?.sqrt(cx)?;
        let is_upper = root.exceeds(&middle);
        let offset = if is_upper { radius } else { radius.negated() };
        offset.add(&Self::constant(&ring, &middle)?, cx)
    }

    /// The real algebraic number that it is, if it is one.
    pub fn as_real(&self, cx: &Context) -> Result<Option<Real>> {
        if !self.is_real_number() {
            return Ok(None);
        }
        let Some(polynomial) = self.vanishing_polynomial(cx)? else {
            return Ok(None);
        };
        for candidate in Real::roots(&polynomial, cx)? {
            let is_equal = match &candidate {
                Real::Rational(x) => self.equals(&Self::constant(&self.ring, x)?, cx)?,
                Real::Root(root) => self.compare_with_root(root, cx)?.is_eq(),
            };
            if is_equal {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    /// For a number n / d in square roots, the product of the conjugates of d x - n.
    fn vanishing_polynomial(&self, cx: &Context) -> Result<Option<Poly>> {
        let tower = Tower::new(&self.ring, slice::from_ref(self), cx)?;
        let value = tower.image(self, cx)?;
        // The variable for pi is free to stand for x, since pi would make the number
        // transcendental.
        let x = tower.pi;
        let radicands = tower.relations().iter().flat_map(|r| r.square.support());
        if radicands.chain(fractions::support(&value)).any(|v| v == x) {
            return Ok(None);
        }
        let mut norm =
            &Poly::variable(&tower.ring, x).mul(&value.denominator, cx)? - &value.numerator;
        // From the outermost root r inwards: (even + odd r)(even - odd r) is free of r.
        for (count, relation) in tower.relations().iter().enumerate().rev() {
            if let [even, odd] = &norm.coefficients_in(relation.variable)?[..] {
                norm = &even.mul(even, cx)? - &odd.mul(odd, cx)?.mul(&relation.square, cx)?;
                norm = reduce_poly(&norm, &tower.relations()[..count], cx)?;
            }
        }
        if norm.support() != [x] {
            return Ok(None);
        }
        let line = scratch_ring(Ground::Rational, 1)?;
        norm.map_exponents(&line, |exponents| vec![exponents[x]])
            .map(Some)
    }

    /// The order of a real number and a root. In its interval the root's polynomial changes its
    /// sign at the root, and nowhere else.
    pub fn compare_with_root(&self, root: &RealRoot, cx: &Context) -> Result<Ordering> {
        let low = Self::constant(&self.ring, &root.interval.low)?;
        if self.sub(&low, cx)?.sign(cx)?.is_le() {
            return Ok(Ordering::Less);
        }
        let high = Self::constant(&self.ring, &root.interval.high)?;
        if self.sub(&high, cx)?.sign(cx)?.is_ge() {
            return Ok(Ordering::Greater);
        }
        let sign = self.sign_of_polynomial(root, cx)?;
        let is_rising = high.sign_of_polynomial(root, cx)?.is_gt();
        Ok(if is_rising { sign } else { sign.reverse() })
    }

    /// The sign of a root's polynomial at this number.
    fn sign_of_polynomial(&self, root: &RealRoot, cx: &Context) -> Result<Ordering> {
        let mut value = Self::integer(&self.ring, 0)?;
        for coefficient in root.polynomial.iter().rev() {
            let coefficient = Self::integer(&self.ring, coefficient.clone())?;
            value = value.mul(self, cx)?.add(&coefficient, cx)?;
        }
        value.sign(cx)
    }
}
