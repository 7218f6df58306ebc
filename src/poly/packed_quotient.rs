//! Exact division with each key packed into one number.
//!
//! The least and the largest entry in a column of keys add up in a product. So they are known ahead
//! for an exact quotient, and every key that the division meets lies within those of the dividend.

use std::collections::BinaryHeap;

use itertools::{Itertools, izip};
use rustc_hash::FxHashMap;

use super::{Layout, Terms};
use crate::arith::Domain;
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The range of each column of the keys of a nonzero polynomial.
pub struct Bounds {
    least: Vec<i32>,
    most: Vec<i32>,
    /// The bits of the difference.
    bits: Vec<u32>,
}

impl Bounds {
    /// For a polynomial that is not zero.
    pub fn of<C>(f: &Terms<C>) -> Self {
        let range = |column| f.column(column).minmax().into_option().unwrap_or((0, 0));
        let (least, most): (Vec<i32>, Vec<i32>) = (0..f.width).map(range).unzip();
        let bits = izip!(&least, &most).map(|(a, b)| u32::BITS - a.abs_diff(*b).leading_zeros());
        Self {
            bits: bits.collect(),
            least,
            most,
        }
    }

    /// Whether the keys can be packed.
    pub fn fit_a_word(&self) -> bool {
        self.bits.iter().sum::<u32>() <= u128::BITS
    }

    /// The offsets of a key from `origin`, the first in the highest bits. Offsets may be negative:
    /// packing is additive, and keeps the order of the keys within the bounds.
    fn pack(&self, key: &[i32], origin: &[i32]) -> u128 {
        let mut packed = 0_u128;
        for (entry, zero, bits) in izip!(key, origin, &self.bits) {
            packed = (packed << bits).wrapping_add_signed((entry - zero).into());
        }
        packed
    }

    fn unpack(&self, mut packed: u128, key: &mut [i32]) {
        for (entry, least, bits) in izip!(key, &self.least, &self.bits).rev() {
            *entry = least + (packed & ((1 << bits) - 1)) as i32;
            packed >>= bits;
        }
    }

    /// Whether the product of a monomial and a polynomial with the `other` bounds lies within.
    fn admit_product(&self, monomial: &[i32], other: &Self) -> bool {
        let above = izip!(monomial, &other.least, &self.least).all(|(m, a, bound)| m + a >= *bound);
        let below = izip!(monomial, &other.most, &self.most).all(|(m, a, bound)| m + a <= *bound);
        above && below
    }

    /// The quotient of a dividend with these bounds, if the division is exact.
    pub fn exact_quotient<D: Domain>(
        &self,
        domain: &D,
        dividend: &Terms<D::Elem>,
        divisor: &Terms<D::Elem>,
        layout: &Layout,
        cx: &Context,
    ) -> Result<Option<Terms<D::Elem>>> {
        let of_divisor = Self::of(divisor);
        let lead = divisor.key(0);
        let tail = divisor.iter().skip(1);
        let tail = tail.map(|(key, c)| (self.pack(key, lead), c)).collect_vec();
        let terms = dividend.iter();
        let terms = terms.map(|(key, c)| (self.pack(key, &self.least), c.clone()));
        let mut pending: FxHashMap<u128, D::Elem> = terms.collect();
        let mut queue: BinaryHeap<u128> = pending.keys().copied().collect();
        let mut quotient = Terms::new(dividend.width);
        let mut key = vec![0; dividend.width];
        while let Some(packed) = queue.pop() {
            let Some(coefficient) = pending.remove(&packed).filter(|c| !domain.is_zero(c)) else {
                continue;
            };
            cx.check()?;
            limits::TERMS.admit(quotient.len().max(pending.len()))?;
            self.unpack(packed, &mut key);
            let monomial = izip!(&key, lead).map(|(a, b)| a - b).collect_vec();
            if !layout.divides(lead, &key) || !self.admit_product(&monomial, &of_divisor) {
                return Ok(None);
            }
            let Some(factor) = domain.quotient(&coefficient, &divisor.coefficients[0]) else {
                return Ok(None);
            };
            let negated = domain.neg(&factor);
            for &(offset, c) in &tail {
                let product = packed.wrapping_add(offset);
                let sum = pending.entry(product).or_insert_with(|| {
                    queue.push(product);
                    domain.zero()
                });
                domain.add_product(sum, &negated, c);
            }
            quotient.push(&monomial, factor);
        }
        Ok(Some(quotient))
    }
}
