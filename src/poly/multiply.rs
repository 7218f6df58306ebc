//! Sparse multiplication: the products of all pairs of terms are summed in a hash table.
//!
//! Where they fit, keys are packed into 128 bits, with a field of bits for each column that is wide
//! enough for the product. Then one addition multiplies two monomials, and one comparison orders
//! them (Kronecker's substitution).

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Terms;
use crate::arith::Domain;
use crate::context::Context;
use crate::error::Result;
use crate::limits;

impl<C: Clone> Terms<C> {
    /// The product over a domain.
    pub fn mul<D: Domain<Elem = C>>(&self, domain: &D, other: &Self, cx: &Context) -> Result<Self> {
        if self.len() > other.len() {
            return other.mul(domain, self, cx);
        }
        match &self.coefficients[..] {
            [] => return Ok(self.clone()),
            [only] => return other.scale(domain, only).shift(self.key(0)),
            _ => {}
        }
        let packing = Packing::of_product(self, other)?;
        let mut product = Self::new(self.width);
        if packing.bits.iter().sum::<u32>() > u128::BITS {
            let key_of = |i, j| {
                let pairs = self.key(i).iter().zip(other.key(j));
                pairs.map(|(a, b)| a + b).collect_vec()
            };
            for (key, coefficient) in sum_products(domain, self, other, key_of, cx)? {
                product.push(&key, coefficient);
            }
            return Ok(product);
        }
        let left = packing.pack(self, &packing.least_left);
        let right = packing.pack(other, &packing.least_right);
        let key_of = |i: usize, j: usize| left[i] + right[j];
        let mut key = vec![0; self.width];
        for (packed, coefficient) in sum_products(domain, self, other, key_of, cx)? {
            packing.unpack(packed, &mut key);
            product.push(&key, coefficient);
        }
        Ok(product)
    }
}

/// How the keys of two factors are packed. Each list has one entry for each column of a key, and a
/// packed entry is the offset from the least entry of its column in its factor.
#[derive(Default)]
struct Packing {
    least_left: Vec<i32>,
    least_right: Vec<i32>,
    bits: Vec<u32>,
}

impl Packing {
    /// Fails if an exponent of the product passes the limit.
    fn of_product<C>(left: &Terms<C>, right: &Terms<C>) -> Result<Self> {
        let mut packing = Self::default();
        for column in 0..left.width {
            let range_in = |f: &Terms<C>| f.column(column).minmax().into_option().unwrap_or((0, 0));
            let (least_left, most_left) = range_in(left);
            let (least_right, most_right) = range_in(right);
            let least = least_left + least_right;
            let most = most_left + most_right;
            limits::EXPONENT.admit(least.abs().max(most))?;
            packing.least_left.push(least_left);
            packing.least_right.push(least_right);
            packing
                .bits
                .push(u32::BITS - most.abs_diff(least).leading_zeros());
        }
        Ok(packing)
    }

    /// The packed keys of a factor, with the first column in the highest bits.
    fn pack<C>(&self, factor: &Terms<C>, least: &[i32]) -> Vec<u128> {
        let mut packed_keys = Vec::with_capacity(factor.len());
        for (key, _) in factor.iter() {
            let mut packed = 0_u128;
            for ((entry, least), bits) in key.iter().zip(least).zip(&self.bits) {
                packed = (packed << bits) | u128::from(entry.abs_diff(*least));
            }
            packed_keys.push(packed);
        }
        packed_keys
    }

    /// Writes the key of a term of the product.
    fn unpack(&self, mut packed: u128, key: &mut [i32]) {
        for (column, entry) in key.iter_mut().enumerate().rev() {
            let bits = self.bits[column];
            let offset = (packed & ((1 << bits) - 1)) as i32;
            *entry = offset + (self.least_left[column] + self.least_right[column]);
            packed >>= bits;
        }
    }
}

/// The nonzero terms of a product in decreasing order. `key_of(i, j)` is the monomial of the
/// product of term i of `short` and term j of `long`.
fn sum_products<D: Domain, Key: Hash + Ord>(
    domain: &D,
    short: &Terms<D::Elem>,
    long: &Terms<D::Elem>,
    key_of: impl Fn(usize, usize) -> Key,
    cx: &Context,
) -> Result<Vec<(Key, D::Elem)>> {
    let mut sums = FxHashMap::with_capacity_and_hasher(2 * long.len(), Default::default());
    for (i, a) in short.coefficients.iter().enumerate() {
        cx.check()?;
        limits::TERMS.admit(sums.len())?;
        for (j, b) in long.coefficients.iter().enumerate() {
            let sum = sums.entry(key_of(i, j)).or_insert_with(|| domain.zero());
            domain.add_product(sum, a, b);
        }
    }
    let nonzero = sums.into_iter().filter(|(_, sum)| !domain.is_zero(sum));
    let mut terms = nonzero.collect_vec();
    terms.sort_unstable_by(|(a, _), (b, _)| b.cmp(a));
    Ok(terms)
}
