//! Lists of vectors that share a table of keys.
//!
//! ```text
//!   keys          0: x^2   1: x*y   2: y^2
//!   supports      | 0 1 2 | 1 2 |
//!   coefficients  | 1 5 7 | 1 3 |       x^2 + 5*x*y + 7*y^2,  x*y + 3*y^2
//! ```
//! A term costs two words however many variables there are, and the images of a list modulo many
//! primes share everything but their coefficients.

use std::sync::Arc;

use super::ragged::Ragged;
use crate::arith::{BigInt, Domain, PrimeField};
use crate::error::{Lucky, Result};
use crate::poly::Terms;

/// The terms of some vectors, without their coefficients.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Supports {
    /// The length of one key.
    pub width: usize,
    /// `width` entries for each key. A key may be repeated, or unused.
    pub keys: Vec<i32>,
    /// The number of the key of each term, largest term first.
    pub vectors: Ragged<u32>,
}

impl Supports {
    /// Of no vectors.
    pub fn new(width: usize) -> Self {
        Self {
            width,
            keys: vec![],
            vectors: Ragged::with_capacity(0),
        }
    }

    /// The key that has this number.
    #[inline]
    pub fn key(&self, number: u32) -> &[i32] {
        let start = number as usize * self.width;
        &self.keys[start..start + self.width]
    }

    /// All keys, in the order of their numbers.
    pub fn all_keys(&self) -> impl Iterator<Item = &[i32]> {
        self.keys.chunks(self.width)
    }

    /// The number that the next key will have.
    pub fn key_count(&self) -> u32 {
        (self.keys.len() / self.width) as u32
    }

    /// Appends a key to the table, and returns its number.
    pub fn add_key(&mut self, key: &[i32]) -> u32 {
        let number = self.key_count();
        self.keys.extend_from_slice(key);
        number
    }

    /// The key of the leading term of a nonzero vector.
    pub fn lead(&self, vector: usize) -> &[i32] {
        self.key(self.vectors[vector][0])
    }

    /// One vector, with its keys written out.
    pub fn terms<C>(&self, vector: usize, coefficients: Vec<C>) -> Terms<C> {
        let mut keys = Vec::with_capacity(self.width * coefficients.len());
        for &number in &self.vectors[vector] {
            keys.extend_from_slice(self.key(number));
        }
        Terms {
            width: self.width,
            keys,
            coefficients,
        }
    }
}

/// Vectors with nonzero coefficients of type `C`.
#[derive(Clone, Hash)]
pub struct Family<C> {
    pub supports: Arc<Supports>,
    /// For each vector, in the order of its terms.
    pub coefficients: Vec<Vec<C>>,
}

impl<C> Family<C> {
    /// The list of these vectors, whose keys have this width.
    pub fn from_terms(width: usize, vectors: Vec<Terms<C>>) -> Self {
        let mut supports = Supports::new(width);
        let mut coefficients = Vec::with_capacity(vectors.len());
        for vector in vectors {
            let start = supports.key_count();
            supports.keys.extend(vector.keys);
            let end = supports.key_count();
            supports.vectors.push(start..end);
            coefficients.push(vector.coefficients);
        }
        Self {
            supports: Arc::new(supports),
            coefficients,
        }
    }

    /// The number of vectors.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The vectors at some distinct positions, in the order given.
    pub fn select(mut self, positions: &[usize]) -> Self {
        let supports = Arc::make_mut(&mut self.supports);
        supports.vectors = Ragged::of(positions.iter().map(|&i| &supports.vectors[i]));
        let take = |&i: &usize| std::mem::take(&mut self.coefficients[i]);
        self.coefficients = positions.iter().map(take).collect();
        self
    }

    /// The same nonzero vectors, by increasing leading term.
    pub fn sorted(self) -> Self {
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by_key(|&vector| self.supports.lead(vector));
        if order.is_sorted() {
            return self;
        }
        self.select(&order)
    }
}

impl<C: Clone> Family<C> {
    /// A copy of one vector.
    pub fn terms(&self, vector: usize) -> Terms<C> {
        let coefficients = self.coefficients[vector].clone();
        self.supports.terms(vector, coefficients)
    }

    /// These vectors, and then the others.
    pub fn followed_by(mut self, others: &Self) -> Self {
        if self.coefficients.is_empty() {
            return others.clone();
        }
        let supports = Arc::make_mut(&mut self.supports);
        let offset = supports.key_count();
        supports.keys.extend_from_slice(&others.supports.keys);
        for vector in others.supports.vectors.iter() {
            let renumbered = vector.iter().map(|number| number + offset);
            supports.vectors.push(renumbered);
        }
        self.coefficients.extend_from_slice(&others.coefficients);
        self
    }
}

impl Family<BigInt> {
    /// The images modulo a prime, which is unlucky if it divides a coefficient.
    pub fn modulo(&self, field: &PrimeField) -> Result<Family<u32>> {
        let mut coefficients = Vec::with_capacity(self.len());
        for integers in &self.coefficients {
            let residues: Vec<u32> = integers.iter().map(|c| field.integer(c)).collect();
            (!residues.contains(&0)).lucky()?;
            coefficients.push(residues);
        }
        Ok(Family {
            supports: self.supports.clone(),
            coefficients,
        })
    }
}
