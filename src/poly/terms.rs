//! A sparse polynomial without its ring: keys in decreasing order, with nonzero coefficients.

use std::cmp::Ordering;

use crate::arith::{Domain, Field};
use crate::error::Result;
use crate::limits;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Terms<C> {
    pub width: usize,
    /// `width` entries for each term.
    pub keys: Vec<i32>,
    pub coefficients: Vec<C>,
}

impl<C> Terms<C> {
    pub fn new(width: usize) -> Self {
        Self {
            width,
            keys: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    pub fn single(key: Vec<i32>, coefficient: C) -> Self {
        Self {
            width: key.len(),
            keys: key,
            coefficients: vec![coefficient],
        }
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.keys.iter().all(|&k| k == 0)
    }

    #[inline]
    pub fn key(&self, i: usize) -> &[i32] {
        &self.keys[i * self.width..(i + 1) * self.width]
    }

    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[i32], &C)> + ExactSizeIterator + Clone {
        self.coefficients
            .iter()
            .enumerate()
            .map(|(i, c)| (self.key(i), c))
    }

    /// The caller keeps the order, or calls [`Self::combine`] afterwards.
    #[inline]
    pub fn push(&mut self, key: &[i32], coefficient: C) {
        self.keys.extend_from_slice(key);
        self.coefficients.push(coefficient);
    }

    /// One entry of every key.
    pub fn column(&self, column: usize) -> impl Iterator<Item = i32> + Clone {
        self.keys.iter().skip(column).step_by(self.width).copied()
    }

    /// Maps the coefficients, dropping those that become zero.
    pub fn map<D: Domain>(&self, domain: &D, mut f: impl FnMut(&C) -> D::Elem) -> Terms<D::Elem> {
        let mut image = Terms::new(self.width);
        self.iter()
            .map(|(key, c)| (key, f(c)))
            .filter(|(_, c)| !domain.is_zero(c))
            .for_each(|(key, c)| image.push(key, c));
        image
    }
}

impl<C: Clone> Terms<C> {
    /// New keys; the caller keeps the order, or calls [`Self::combine`] afterwards.
    pub fn rekey(&self, width: usize, mut key: impl FnMut(&[i32]) -> Vec<i32>) -> Self {
        Self {
            width,
            keys: self.iter().flat_map(|(old, _)| key(old)).collect(),
            coefficients: self.coefficients.clone(),
        }
    }

    /// Sorts the terms and adds those with equal keys.
    pub fn combine<D: Domain<Elem = C>>(mut self, domain: &D) -> Self {
        if (1..self.len()).all(|i| self.key(i - 1) > self.key(i))
            && !self.coefficients.iter().any(|c| domain.is_zero(c))
        {
            return self;
        }
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by(|&a, &b| self.key(b).cmp(self.key(a)));
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut sum = Self::new(self.width);
        for run in order.chunk_by(|&a, &b| self.key(a) == self.key(b)) {
            let mut total = std::mem::replace(&mut coefficients[run[0]], domain.zero());
            run[1..]
                .iter()
                .for_each(|&i| domain.add_assign(&mut total, &coefficients[i]));
            if !domain.is_zero(&total) {
                sum.push(self.key(run[0]), total);
            }
        }
        sum
    }

    pub fn add<D: Domain<Elem = C>>(&self, domain: &D, other: &Self) -> Self {
        let mut sum = Self::new(self.width);
        let (mut i, mut j) = (0, 0);
        while i < self.len() && j < other.len() {
            let order = self.key(i).cmp(other.key(j));
            let (key, coefficient) = match order {
                Ordering::Greater => (self.key(i), self.coefficients[i].clone()),
                Ordering::Less => (other.key(j), other.coefficients[j].clone()),
                Ordering::Equal => (
                    self.key(i),
                    domain.add(&self.coefficients[i], &other.coefficients[j]),
                ),
            };
            if !domain.is_zero(&coefficient) {
                sum.push(key, coefficient);
            }
            (i, j) = (
                i + usize::from(order.is_ge()),
                j + usize::from(order.is_le()),
            );
        }
        for (rest, from) in [(self, i), (other, j)] {
            sum.keys.extend_from_slice(&rest.keys[from * self.width..]);
            sum.coefficients
                .extend_from_slice(&rest.coefficients[from..]);
        }
        sum
    }

    pub fn scale<D: Domain<Elem = C>>(&self, domain: &D, factor: &C) -> Self {
        self.map(domain, |c| domain.mul(c, factor))
    }

    pub fn monic<F: Field<Elem = C>>(&self, field: &F) -> Self {
        self.coefficients
            .first()
            .map_or_else(|| self.clone(), |lead| self.scale(field, &field.inv(lead)))
    }

    /// The product with a monomial.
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
