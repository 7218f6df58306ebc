//! A sparse polynomial without its ring: keys in decreasing order, with nonzero coefficients.
//!
//! ```text
//!   3*x^2*y - y^2 in Lex:    width 2    keys | 2 1 | 0 2 |    coefficients | 3 | -1 |
//! ```

use std::cmp::Ordering;

use crate::arith::{Domain, Field};
use crate::error::Result;
use crate::limits;

/// Terms with coefficients of type `C`. A [`super::Layout`] says what their keys mean.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Terms<C> {
    /// The length of one key.
    pub width: usize,
    /// `width` entries for each term.
    pub keys: Vec<i32>,
    pub coefficients: Vec<C>,
}

impl<C> Terms<C> {
    /// No terms.
    pub fn new(width: usize) -> Self {
        Self {
            width,
            keys: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// No terms, but room for so many.
    pub fn with_capacity(width: usize, count: usize) -> Self {
        Self {
            width,
            keys: Vec::with_capacity(width * count),
            coefficients: Vec::with_capacity(count),
        }
    }

    /// One term.
    pub fn single(key: Vec<i32>, coefficient: C) -> Self {
        Self {
            width: key.len(),
            keys: key,
            coefficients: vec![coefficient],
        }
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is zero.
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is zero or a multiple of the monomial 1.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.keys.iter().all(|&entry| entry == 0)
    }

    /// The key of one term; term 0 leads.
    #[inline]
    pub fn key(&self, term: usize) -> &[i32] {
        &self.keys[term * self.width..(term + 1) * self.width]
    }

    /// The term that has this key, by bisection.
    pub fn position(&self, key: &[i32]) -> Option<usize> {
        let mut candidates = 0..self.len();
        while !candidates.is_empty() {
            let middle = candidates.start.midpoint(candidates.end);
            match self.key(middle).cmp(key) {
                Ordering::Equal => return Some(middle),
                Ordering::Greater => candidates.start = middle + 1,
                Ordering::Less => candidates.end = middle,
            }
        }
        None
    }

    /// Each key with its coefficient.
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[i32], &C)> + ExactSizeIterator + Clone {
        let numbered = self.coefficients.iter().enumerate();
        numbered.map(|(term, coefficient)| (self.key(term), coefficient))
    }

    /// Appends a term. The caller keeps the order, or calls [`Self::combine`] afterwards.
    #[inline]
    pub fn push(&mut self, key: &[i32], coefficient: C) {
        self.keys.extend_from_slice(key);
        self.coefficients.push(coefficient);
    }

    /// One entry of every key.
    pub fn column(&self, column: usize) -> impl Iterator<Item = i32> + Clone {
        self.keys.iter().skip(column).step_by(self.width).copied()
    }

    /// Maps the coefficients into a domain, dropping those that become zero.
    pub fn map<D: Domain>(&self, domain: &D, mut f: impl FnMut(&C) -> D::Elem) -> Terms<D::Elem> {
        let mut image = Terms::with_capacity(self.width, self.len());
        for (key, coefficient) in self.iter() {
            let mapped = f(coefficient);
            if !domain.is_zero(&mapped) {
                image.push(key, mapped);
            }
        }
        image
    }
}

impl<C: Clone> Terms<C> {
    /// With new keys. The caller keeps the order, or calls [`Self::combine`] afterwards.
    pub fn rekey(&self, width: usize, mut new_key: impl FnMut(&[i32]) -> Vec<i32>) -> Self {
        Self {
            width,
            keys: self.iter().flat_map(|(key, _)| new_key(key)).collect(),
            coefficients: self.coefficients.clone(),
        }
    }

    /// Sorts the terms, adds those with equal keys, and drops zeros.
    pub fn combine<D: Domain<Elem = C>>(mut self, domain: &D) -> Self {
        let is_sorted = (1..self.len()).all(|term| self.key(term - 1) > self.key(term));
        if is_sorted && !self.coefficients.iter().any(|c| domain.is_zero(c)) {
            return self;
        }
        // A stable sort merges the sorted runs that a sum of polynomials consists of.
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by(|&a, &b| self.key(b).cmp(self.key(a)));
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut sum = Self::new(self.width);
        for like_terms in order.chunk_by(|&a, &b| self.key(a) == self.key(b)) {
            let first = like_terms[0];
            let mut total = std::mem::replace(&mut coefficients[first], domain.zero());
            for &term in &like_terms[1..] {
                domain.add_assign(&mut total, &coefficients[term]);
            }
            if !domain.is_zero(&total) {
                sum.push(self.key(first), total);
            }
        }
        sum
    }

    /// The sum, by merging the two sorted lists.
    pub fn add<D: Domain<Elem = C>>(&self, domain: &D, other: &Self) -> Self {
        let mut sum = Self::with_capacity(self.width, self.len().max(other.len()));
        let mut i = 0;
        let mut j = 0;
        while i < self.len() && j < other.len() {
            match self.key(i).cmp(other.key(j)) {
                Ordering::Greater => {
                    sum.push(self.key(i), self.coefficients[i].clone());
                    i += 1;
                }
                Ordering::Less => {
                    sum.push(other.key(j), other.coefficients[j].clone());
                    j += 1;
                }
                Ordering::Equal => {
                    let total = domain.add(&self.coefficients[i], &other.coefficients[j]);
                    if !domain.is_zero(&total) {
                        sum.push(self.key(i), total);
                    }
                    i += 1;
                    j += 1;
                }
            }
        }
        sum.append_tail(self, i);
        sum.append_tail(other, j);
        sum
    }

    /// Appends the terms of `other` from the one at `start` on.
    fn append_tail(&mut self, other: &Self, start: usize) {
        self.keys
            .extend_from_slice(&other.keys[start * self.width..]);
        self.coefficients
            .extend_from_slice(&other.coefficients[start..]);
    }

    /// The multiple by a constant.
    pub fn scale<D: Domain<Elem = C>>(&self, domain: &D, factor: &C) -> Self {
        self.map(domain, |coefficient| domain.mul(coefficient, factor))
    }

    /// The multiple that leads with 1; zero stays zero.
    pub fn monic<F: Field<Elem = C>>(&self, field: &F) -> Self {
        match self.coefficients.first() {
            Some(lead) => self.scale(field, &field.inv(lead)),
            None => self.clone(),
        }
    }

    /// The product with the monomial whose key is `by`.
    pub fn shift(mut self, by: &[i32]) -> Result<Self> {
        for key in self.keys.chunks_exact_mut(self.width.max(1)) {
            for (entry, step) in key.iter_mut().zip(by) {
                *entry += step;
                limits::EXPONENT.admit(entry.unsigned_abs())?;
            }
        }
        Ok(self)
    }
}
