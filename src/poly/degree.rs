//! Multidegrees.

use std::fmt;
use std::ops::{Add, Neg, Sub};

use itertools::Itertools;
use num_integer::Integer;

#[derive(
    Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
pub struct Degree(pub Vec<i64>);

impl Degree {
    pub fn zero(rank: usize) -> Self {
        Self(vec![0; rank])
    }

    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|&d| d == 0)
    }

    pub fn times(&self, factor: i64) -> Self {
        Self(self.0.iter().map(|d| d * factor).collect())
    }

    pub fn dot(&self, other: &Self) -> i64 {
        self.0
            .iter()
            .zip(&other.0)
            .fold(0, |sum, (a, b)| sum.saturating_add(a.saturating_mul(*b)))
    }

    /// The componentwise maximum.
    pub fn join(&self, other: &Self) -> Self {
        self.zip(other, i64::max)
    }

    /// Componentwise.
    pub fn at_most(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    fn zip(&self, other: &Self, op: impl Fn(i64, i64) -> i64) -> Self {
        debug_assert_eq!(self.0.len(), other.0.len());
        Self(
            self.0
                .iter()
                .zip(&other.0)
                .map(|(&a, &b)| op(a, b))
                .collect(),
        )
    }

    /// A linear form that is positive on every one of `degrees`, if one is found.
    pub fn heft(degrees: &[Self], rank: usize) -> Option<Self> {
        let positive = |heft: &Self| degrees.iter().all(|d| d.dot(heft) > 0);
        let first = Self((0..rank).map(|i| i64::from(i == 0)).collect());
        let plain = [
            Some(first),
            Self::between_dual_rays(degrees, rank),
            Some(Self(vec![1; rank])),
        ];
        plain.into_iter().flatten().find(positive).or_else(|| {
            // The perceptron algorithm.
            let step = |heft: &Self| degrees.iter().find(|d| d.dot(heft) <= 0).map(|d| heft + d);
            std::iter::successors(Some(Self::zero(rank)), step)
                .take(1000)
                .last()
                .filter(positive)
        })
    }

    /// In rank two, the sum of the two rays of the dual cone, which is Macaulay2's choice.
    fn between_dual_rays(degrees: &[Self], rank: usize) -> Option<Self> {
        let primitive = |[a, b]: [i64; 2]| Self(vec![a / a.gcd(&b).max(1), b / a.gcd(&b).max(1)]);
        let ray = |sign: i64| {
            let normals = degrees
                .iter()
                .filter(|_| rank == 2)
                .map(|d| primitive([-sign * d.0[1], sign * d.0[0]]));
            normals
                .into_iter()
                .find(|normal| degrees.iter().all(|d| d.dot(normal) >= 0))
        };
        let sum = &ray(1)? + &ray(-1)?;
        Some(primitive([sum.0[0], sum.0[1]]))
    }
}

impl Add for &Degree {
    type Output = Degree;
    fn add(self, other: Self) -> Degree {
        self.zip(other, |a, b| a + b)
    }
}

impl Sub for &Degree {
    type Output = Degree;
    fn sub(self, other: Self) -> Degree {
        self.zip(other, |a, b| a - b)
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
