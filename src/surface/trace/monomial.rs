//! Monomials in the unknowns of a system.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// Ordered by the graded reverse lexicographic order.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Monomial {
    degree: u32,
    exponents: SmallVec<[u32; 6]>,
}

impl Monomial {
    pub fn new(exponents: impl IntoIterator<Item = u32>) -> Self {
        let exponents: SmallVec<_> = exponents.into_iter().collect();
        Self {
            degree: exponents.iter().sum(),
            exponents,
        }
    }

    /// The monomial 1 in this many unknowns.
    pub fn one(unknowns: usize) -> Self {
        Self::new(std::iter::repeat_n(0, unknowns))
    }

    pub fn is_one(&self) -> bool {
        self.degree == 0
    }

    /// Whether no other unknown occurs.
    pub fn is_power_of(&self, unknown: usize) -> bool {
        self.exponents[unknown] == self.degree
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.degree <= other.degree && self.beside(other).all(|(a, b)| a <= b)
    }

    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.beside(other).all(|(a, b)| a == 0 || b == 0)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(self.beside(other).map(|(a, b)| a + b))
    }

    /// The quotient by a divisor.
    pub fn over(&self, divisor: &Self) -> Self {
        Self::new(self.beside(divisor).map(|(a, b)| a - b))
    }

    pub fn lcm(&self, other: &Self) -> Self {
        Self::new(self.beside(other).map(|(a, b)| a.max(b)))
    }

    pub fn times_unknown(&self, unknown: usize) -> Self {
        let mut product = self.clone();
        product.degree += 1;
        product.exponents[unknown] += 1;
        product
    }

    /// Each unknown that occurs, last first, with the quotient by it.
    pub fn factorings(&self) -> impl Iterator<Item = (usize, Self)> {
        let occurring = (0..self.exponents.len()).filter(|&unknown| self.exponents[unknown] > 0);
        occurring.rev().map(|unknown| {
            let mut quotient = self.clone();
            quotient.degree -= 1;
            quotient.exponents[unknown] -= 1;
            (unknown, quotient)
        })
    }

    fn beside<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (u32, u32)> + 'a {
        std::iter::zip(
            self.exponents.iter().copied(),
            other.exponents.iter().copied(),
        )
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_last_unknowns = || {
            other
                .exponents
                .iter()
                .rev()
                .cmp(self.exponents.iter().rev())
        };
        self.degree.cmp(&other.degree).then_with(by_last_unknowns)
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
