//! A table that numbers monomials. The hash is linear in the key, so that of a product is a sum.

use crate::context::Rng;

const EMPTY: u32 = u32::MAX;

pub struct Monomials {
    width: usize,
    keys: Vec<i32>,
    hashes: Vec<u32>,
    /// Open addressing; the length is a power of two.
    slots: Vec<u32>,
    multipliers: Vec<u32>,
}

/// A monomial to multiply by.
pub struct Multiplier {
    pub key: Vec<i32>,
    hash: u32,
}

impl Monomials {
    pub fn new(width: usize) -> Self {
        let mut rng = Rng::with_seed(width as u64);
        Self {
            width,
            keys: vec![],
            hashes: vec![],
            slots: vec![EMPTY; 256],
            multipliers: (0..width).map(|_| rng.u32(..) | 1).collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub fn key(&self, id: u32) -> &[i32] {
        &self.keys[id as usize * self.width..][..self.width]
    }

    pub fn insert(&mut self, key: &[i32]) -> u32 {
        let hash = key
            .iter()
            .zip(&self.multipliers)
            .fold(0u32, |sum, (&k, m)| {
                sum.wrapping_add(m.wrapping_mul(k as u32))
            });
        self.find(hash, |stored| stored == key)
            .unwrap_or_else(|slot| {
                self.keys.extend_from_slice(key);
                self.occupy(slot, hash)
            })
    }

    pub fn quotient(&self, dividend: u32, divisor: u32) -> Multiplier {
        Multiplier {
            key: self
                .key(dividend)
                .iter()
                .zip(self.key(divisor))
                .map(|(a, b)| a - b)
                .collect(),
            hash: self.hashes[dividend as usize].wrapping_sub(self.hashes[divisor as usize]),
        }
    }

    /// The caller has checked that the keys cannot overflow.
    #[inline]
    pub fn product(&mut self, id: u32, by: &Multiplier) -> u32 {
        let (hash, key) = (self.hashes[id as usize].wrapping_add(by.hash), self.key(id));
        let is_product = |stored: &[i32]| {
            stored
                .iter()
                .zip(key)
                .zip(&by.key)
                .fold(0, |all, ((s, a), b)| all | (s ^ a.wrapping_add(*b)))
                == 0
        };
        self.find(hash, is_product).unwrap_or_else(|slot| {
            let start = id as usize * self.width;
            (0..self.width).for_each(|k| self.keys.push(self.keys[start + k] + by.key[k]));
            self.occupy(slot, hash)
        })
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        (u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize
            & (self.slots.len() - 1)
    }

    /// The monomial's number, or else the free slot where it belongs.
    #[inline]
    fn find(&self, hash: u32, matches: impl Fn(&[i32]) -> bool) -> Result<u32, usize> {
        let mut slot = self.home(hash);
        loop {
            match self.slots[slot] {
                EMPTY => return Err(slot),
                id if self.hashes[id as usize] == hash && matches(self.key(id)) => return Ok(id),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    fn occupy(&mut self, slot: usize, hash: u32) -> u32 {
        let id = self.len() as u32;
        self.hashes.push(hash);
        self.slots[slot] = id;
        if 3 * self.len() > self.slots.len() {
            self.slots = vec![EMPTY; 2 * self.slots.len()];
            for old in 0..=id {
                if let Err(free) = self.find(self.hashes[old as usize], |_| false) {
                    self.slots[free] = old;
                }
            }
        }
        id
    }
}
