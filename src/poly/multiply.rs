//! Sparse multiplication, with the keys packed into 128 bits when they fit.

use std::hash::Hash;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Terms;
use crate::arith::Domain;
use crate::context::Context;
use crate::error::Result;
use crate::limits;

/// The bits of a packed key that hold one column, as an offset from its least value in each factor.
struct PackedColumn {
    least: [i32; 2],
    bits: u32,
}

impl<C: Clone> Terms<C> {
    pub fn mul<D: Domain<Elem = C>>(&self, domain: &D, other: &Self, cx: &Context) -> Result<Self> {
        let (short, long) = if self.len() <= other.len() {
            (self, other)
        } else {
            (other, self)
        };
        match short.len() {
            0 => return Ok(short.clone()),
            1 => {
                return long
                    .scale(domain, &short.coefficients[0])
                    .shift(short.key(0));
            }
            _ => {}
        }
        let column = |k: usize| {
            let [(a, a_top), (b, b_top)] =
                [short, long].map(|f| f.column(k).minmax().into_option().unwrap_or((0, 0)));
            limits::EXPONENT.admit((a + b).abs().max(a_top + b_top))?;
            Ok(PackedColumn {
                least: [a, b],
                bits: u32::BITS - ((a_top - a + b_top - b) as u32).leading_zeros(),
            })
        };
        let columns: Vec<PackedColumn> = (0..self.width).map(column).collect::<Result<_>>()?;
        let mut product = Self::new(self.width);
        if columns.iter().map(|column| column.bits).sum::<u32>() > u128::BITS {
            let sum = |i, j| {
                short
                    .key(i)
                    .iter()
                    .zip(long.key(j))
                    .map(|(a, b)| a + b)
                    .collect::<Vec<i32>>()
            };
            accumulate(domain, short, long, sum, cx)?
                .into_iter()
                .for_each(|(key, c)| product.push(&key, c));
            return Ok(product);
        }
        let pack = |f: &Self, side: usize| -> Vec<u128> {
            let field = |packed: u128, (k, column): (&i32, &PackedColumn)| {
                packed << column.bits | (k - column.least[side]) as u128
            };
            f.iter()
                .map(|(key, _)| key.iter().zip(&columns).fold(0, field))
                .collect()
        };
        let (left, right) = (pack(short, 0), pack(long, 1));
        let mut key = vec![0; self.width];
        for (mut packed, coefficient) in
            accumulate(domain, short, long, |i, j| left[i] + right[j], cx)?
        {
            for (entry, column) in key.iter_mut().zip(&columns).rev() {
                *entry =
                    (packed & ((1 << column.bits) - 1)) as i32 + column.least[0] + column.least[1];
                packed >>= column.bits;
            }
            product.push(&key, coefficient);
        }
        Ok(product)
    }
}

/// All products of a term of `a` and a term of `b`, collected under `key` and in decreasing order.
fn accumulate<D: Domain, Key: Hash + Ord>(
    domain: &D,
    a: &Terms<D::Elem>,
    b: &Terms<D::Elem>,
    key: impl Fn(usize, usize) -> Key,
    cx: &Context,
) -> Result<Vec<(Key, D::Elem)>> {
    let mut sums = FxHashMap::with_capacity_and_hasher(2 * b.len(), Default::default());
    for (i, x) in a.coefficients.iter().enumerate() {
        cx.check()?;
        limits::TERMS.admit(sums.len())?;
        for (j, y) in b.coefficients.iter().enumerate() {
            domain.add_product(sums.entry(key(i, j)).or_insert_with(|| domain.zero()), x, y);
        }
    }
    let mut terms: Vec<_> = sums
        .into_iter()
        .filter(|(_, c)| !domain.is_zero(c))
        .collect();
    terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    Ok(terms)
}
