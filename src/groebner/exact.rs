//! The engine's vectors over the ring's own field, and the way from them to polynomials.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::One;

use super::family::{Family, Supports};
use super::key::Key;
use super::ragged::Ragged;
use super::space::{Column, Integral, Space};
use crate::arith::{BigInt, Integers, RationalVector, integer};
use crate::error::Result;
use crate::limits;
use crate::poly::{Poly, Ring, Terms};

/// Vectors over QQ or ZZ/p.
pub struct Exact {
    pub supports: Arc<Supports>,
    coefficients: Coefficients,
}

/// For each vector. A residue takes an eighth of the room of an integer.
enum Coefficients {
    Modular(Ragged<u32>),
    Rational(Vec<RationalVector>),
}

impl Exact {
    /// Vectors over ZZ/p.
    pub fn modular(vectors: Family<u32>) -> Self {
        // Small allocations that outlive the computation would split up the memory that it frees.
        let residues = Ragged::of(vectors.coefficients.iter().map(Vec::as_slice));
        Self {
            supports: vectors.supports,
            coefficients: Coefficients::Modular(residues),
        }
    }

    /// Vectors over QQ. Those over ZZ/p may be given so too, as fractions.
    pub fn rational(supports: Arc<Supports>, coefficients: Vec<RationalVector>) -> Self {
        Self {
            supports,
            coefficients: Coefficients::Rational(coefficients),
        }
    }

    /// The number of vectors.
    pub fn len(&self) -> usize {
        self.supports.vectors.len()
    }

    /// Scales each vector over QQ to have coprime integer coefficients.
    pub fn make_primitive(&mut self) {
        let Coefficients::Rational(vectors) = &mut self.coefficients else {
            return;
        };
        for vector in vectors {
            let content = integer::content(&vector.numerators);
            if !content.is_one() {
                vector.numerators.iter_mut().for_each(|c| *c /= &content);
            }
            vector.denominator = BigInt::one();
        }
    }

    fn numerator(&self, vector: usize, term: usize) -> BigInt {
        match &self.coefficients {
            Coefficients::Modular(vectors) => vectors[vector][term].into(),
            Coefficients::Rational(vectors) => vectors[vector].numerators[term].clone(),
        }
    }

    fn denominator(&self, vector: usize) -> BigInt {
        match &self.coefficients {
            Coefficients::Modular(_) => BigInt::one(),
            Coefficients::Rational(vectors) => vectors[vector].denominator.clone(),
        }
    }

    /// A copy of a vector, times its denominator.
    pub fn numerators(&self, vector: usize) -> Integral {
        let terms = 0..self.supports.vectors[vector].len();
        let numerators = terms.map(|term| self.numerator(vector, term));
        self.supports.terms(vector, numerators.collect())
    }

    /// Prepares to write the vectors of a space as columns over a ring with its variables.
    pub fn decoder<'a>(&'a self, space: &Space, ring: &'a Ring) -> Result<Decoder<'a>> {
        let width = ring.layout().width();
        let mut ring_keys = vec![0; width * self.supports.key_count() as usize];
        let mut exponents = vec![0; space.variables()];
        for (number, key) in self.supports.all_keys().enumerate() {
            space.write_exponents(key, &mut exponents);
            let ring_key = &mut ring_keys[number * width..][..width];
            ring.layout().write(&exponents, ring_key)?;
        }
        Ok(Decoder {
            vectors: self,
            ring,
            ring_keys,
        })
    }

    /// All vectors of a space, as columns.
    pub fn columns(&self, space: &Space, ring: &Ring) -> Result<Vec<Column>> {
        let decoder = self.decoder(space, ring)?;
        limits::ENTRIES.admit(space.rank().saturating_mul(self.len()))?;
        let mut columns = Vec::with_capacity(self.len());
        for vector in 0..self.len() {
            let mut column = vec![Poly::zero(ring); space.rank()];
            for Entry { row, value } in decoder.entries(vector)? {
                column[row] = value;
            }
            columns.push(column);
        }
        Ok(columns)
    }
}

/// A nonzero entry of a column.
pub struct Entry {
    pub row: usize,
    pub value: Poly,
}

/// Vectors with the keys that their monomials have in a ring.
pub struct Decoder<'a> {
    vectors: &'a Exact,
    ring: &'a Ring,
    /// In the order of the table of the vectors.
    ring_keys: Vec<i32>,
}

impl Decoder<'_> {
    /// The nonzero entries of a vector, whose terms may be in any order.
    pub fn entries(&self, vector: usize) -> Result<Vec<Entry>> {
        let supports = &self.vectors.supports;
        let keys = &supports.vectors[vector];
        let row_of = |&term: &usize| Key::read(supports.key(keys[term])).component;
        let by_row = (0..keys.len()).sorted_by_key(row_of).collect_vec();
        let mut entries = Vec::new();
        for terms in by_row.chunk_by(|a, b| row_of(a) == row_of(b)) {
            entries.push(Entry {
                row: row_of(&terms[0]),
                value: self.sum(vector, terms)?,
            });
        }
        Ok(entries)
    }

    /// The sum of some terms of a vector.
    fn sum(&self, vector: usize, terms: &[usize]) -> Result<Poly> {
        let width = self.ring.layout().width();
        let mut entry = Terms {
            width,
            keys: Vec::with_capacity(width * terms.len()),
            coefficients: Vec::with_capacity(terms.len()),
        };
        for &term in terms {
            let number = self.vectors.supports.vectors[vector][term] as usize;
            let key = &self.ring_keys[number * width..][..width];
            entry.push(key, self.vectors.numerator(vector, term));
        }
        let denominator = self.vectors.denominator(vector);
        Poly::from_parts(self.ring, entry.combine(&Integers), denominator)
    }
}
