//! The largest angles of which some given ones are all integer combinations.
//!
//! These are a basis of the lattice that the angles span. Euclid's algorithm on their coefficients
//! finds one. The degree of a parametrization grows with the integers in the combinations, so the
//! basis is then changed for as long as that makes them smaller.

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::angle::Angle;
use crate::arith::{BigInt, Rational};

/// Some angles, in a basis of their lattice.
pub struct Lattice {
    pub basis: Vec<Generator>,
}

/// A member of the basis.
pub struct Generator {
    pub angle: Angle,
    /// How often it occurs in each of the given angles.
    pub multiples: Vec<BigInt>,
}

impl Lattice {
    /// The angles are not zero.
    pub fn spanned_by(angles: &[Angle]) -> Self {
        let generator = |(i, angle): (usize, &Angle)| Generator {
            angle: angle.clone(),
            multiples: (0..angles.len()).map(|j| u8::from(i == j).into()).collect(),
        };
        let mut lattice = Self {
            basis: angles.iter().enumerate().map(generator).collect(),
        };
        while lattice.euclid_step() {}
        while lattice.shorten() {}
        lattice
    }

    /// Takes `times` the generator `source` from the generator `target`. The given angles then
    /// need that much more of `source`.
    fn subtract(&mut self, target: usize, source: usize, times: &BigInt) {
        let pair = self.basis.get_disjoint_mut([target, source]);
        let [target, source] = pair.expect("the generators differ");
        for (direction, coefficient) in &source.angle.0 {
            *target.angle.0.entry(direction.clone()).or_default() -= coefficient * times;
        }
        target.angle.0.retain(|_, c| !c.is_zero());
        for (multiple, of_target) in source.multiples.iter_mut().zip(&target.multiples) {
            *multiple += of_target * times;
        }
    }

    /// Reduces one generator by another with the same first direction, if there is such a pair.
    /// When there is none, the generators are independent.
    fn euclid_step(&mut self) -> bool {
        self.basis.retain(|generator| !generator.angle.0.is_empty());
        for (target, source) in self.pairs() {
            let first = |i: usize| self.basis[i].angle.0.first_key_value();
            if let (Some((ours, large)), Some((theirs, small))) = (first(target), first(source))
                && ours == theirs
                && large.abs() >= small.abs()
            {
                let ratio: Rational = large / small;
                self.subtract(target, source, &ratio.round().to_integer());
                return true;
            }
        }
        false
    }

    /// Makes the multiples of one generator a shorter vector, if another can (Gauss's reduction).
    fn shorten(&mut self) -> bool {
        for (target, source) in self.pairs() {
            let of_target = &self.basis[target].multiples;
            let overlap = dot(of_target, &self.basis[source].multiples);
            let length = dot(of_target, of_target);
            if overlap.abs() * 2 > length {
                let times = Rational::new(-overlap, length).round().to_integer();
                self.subtract(target, source, &times);
                return true;
            }
        }
        false
    }

    fn pairs(&self) -> Vec<(usize, usize)> {
        let positions = 0..self.basis.len();
        let pairs = positions.clone().cartesian_product(positions);
        pairs.filter(|(i, j)| i != j).collect()
    }
}

fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
