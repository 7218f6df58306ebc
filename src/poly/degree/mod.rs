//! Multidegrees.

mod heft;

use std::fmt;
use std::ops::{Add, Neg, Sub};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// One integer for each grading of a ring. Their number is the rank of the grading.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Degree(pub Vec<i64>);

impl Degree {
    /// The degree of a constant.
    pub fn zero(rank: usize) -> Self {
        Self(vec![0; rank])
    }

    /// 1 in one of the gradings, and 0 in the others.
    pub fn unit(rank: usize, grading: usize) -> Self {
        Self((0..rank).map(|i| i64::from(i == grading)).collect())
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|&entry| entry == 0)
    }

    /// The multiple by an integer.
    pub fn times(&self, factor: i64) -> Self {
        Self(self.0.iter().map(|entry| entry * factor).collect())
    }

    /// The dot product, which saturates instead of overflowing.
    pub fn dot(&self, other: &Self) -> i64 {
        let products = self
            .0
            .iter()
            .zip(&other.0)
            .map(|(a, b)| a.saturating_mul(*b));
        products.fold(0, i64::saturating_add)
    }

    /// The componentwise maximum.
    pub fn join(&self, other: &Self) -> Self {
        self.componentwise(other, i64::max)
    }

    /// Whether no entry exceeds that of `other`.
    pub fn at_most(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// The entries of `self`, then those of `next`.
    pub fn followed_by(&self, next: &Self) -> Self {
        Self([&self.0[..], &next.0].concat())
    }

    fn componentwise(&self, other: &Self, operation: impl Fn(i64, i64) -> i64) -> Self {
        debug_assert_eq!(self.0.len(), other.0.len());
        let pairs = self.0.iter().zip(&other.0);
        Self(pairs.map(|(&a, &b)| operation(a, b)).collect())
    }
}

impl Add for &Degree {
    type Output = Degree;
    fn add(self, other: Self) -> Degree {
        self.componentwise(other, |a, b| a + b)
    }
}

impl Sub for &Degree {
    type Output = Degree;
    fn sub(self, other: Self) -> Degree {
        self.componentwise(other, |a, b| a - b)
    }
}

impl Neg for &Degree {
    type Output = Degree;
    fn neg(self) -> Degree {
        self.times(-1)
    }
}

impl fmt::Display for Degree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{{{}}}", self.0.iter().join(","))
    }
}
