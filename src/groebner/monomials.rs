//! A hash table that numbers the keys of a computation.
//!
//! The hash is a linear form in the key, so that of a product is a sum. A product that is already
//! in the table, as nearly all are, is thus found without being written down.

use itertools::izip;

use super::key;
use crate::context::Rng;

/// A power of two, and enough for a small computation.
const INITIAL_SLOTS: usize = 256;

/// The table doubles when it has fewer slots than this for each monomial, to keep probes short.
const SLOTS_PER_MONOMIAL: usize = 3;

/// 2^64 over the golden ratio. Multiplying by it spreads nearby hashes over the table.
const FIBONACCI_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// The number of a key in the table. Here a monomial includes its component.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial(u32);

impl Monomial {
    /// What an empty slot holds.
    const NONE: Self = Self(u32::MAX);

    /// Monomials are numbered from zero, without gaps.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A monomial to multiply by.
pub struct Multiplier {
    pub key: Vec<i32>,
    hash: u32,
}

/// The outcome of a search.
enum Probe {
    Found(Monomial),
    Vacant { slot: usize },
}

/// The table.
pub struct Monomials {
    width: usize,
    /// `width` entries for each monomial.
    keys: Vec<i32>,
    hashes: Vec<u32>,
    /// Open addressing with linear probing; the length is a power of two.
    slots: Vec<Monomial>,
    /// The coefficients of the hash, one for each column of a key.
    linear_form: Vec<u32>,
}

impl Monomials {
    /// An empty table for keys of this width.
    pub fn new(width: usize) -> Self {
        let mut rng = Rng::with_seed(width as u64);
        Self {
            width,
            keys: vec![],
            hashes: vec![],
            slots: vec![Monomial::NONE; INITIAL_SLOTS],
            linear_form: (0..width).map(|_| rng.u32(..) | 1).collect(),
        }
    }

    /// How many monomials have been seen.
    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    /// The key that has this number.
    #[inline]
    pub fn key(&self, monomial: Monomial) -> &[i32] {
        let start = monomial.index() * self.width;
        &self.keys[start..start + self.width]
    }

    /// The number of a key, which is added if it is new.
    pub fn insert(&mut self, key: &[i32]) -> Monomial {
        let hash = izip!(key, &self.linear_form)
            .map(|(&entry, coefficient)| coefficient.wrapping_mul(entry as u32))
            .fold(0, u32::wrapping_add);
        match self.probe(hash, |stored| stored == key) {
            Probe::Found(monomial) => monomial,
            Probe::Vacant { slot } => {
                self.keys.extend_from_slice(key);
                self.occupy(slot, hash)
            }
        }
    }

    /// What takes `divisor` to `dividend`.
    pub fn quotient(&self, dividend: Monomial, divisor: Monomial) -> Multiplier {
        Multiplier {
            key: key::quotient(self.key(dividend), self.key(divisor)),
            hash: self.hashes[dividend.index()].wrapping_sub(self.hashes[divisor.index()]),
        }
    }

    /// The number of a product. The caller has checked that its key cannot overflow.
    #[inline]
    pub fn product(&mut self, monomial: Monomial, by: &Multiplier) -> Monomial {
        let hash = self.hashes[monomial.index()].wrapping_add(by.hash);
        let factor = self.key(monomial);
        match self.probe(hash, |stored| is_sum(stored, factor, &by.key)) {
            Probe::Found(product) => product,
            Probe::Vacant { slot } => {
                let start = monomial.index() * self.width;
                for (column, step) in by.key.iter().enumerate() {
                    self.keys.push(self.keys[start + column] + step);
                }
                self.occupy(slot, hash)
            }
        }
    }

    /// Finds the monomial with this hash whose key `matches`, or the slot where it belongs.
    #[inline]
    fn probe(&self, hash: u32, matches: impl Fn(&[i32]) -> bool) -> Probe {
        let last_slot = self.slots.len() - 1;
        let spread = u64::from(hash).wrapping_mul(FIBONACCI_MULTIPLIER) >> u32::BITS;
        let mut slot = spread as usize & last_slot;
        loop {
            let monomial = self.slots[slot];
            if monomial == Monomial::NONE {
                return Probe::Vacant { slot };
            }
            if self.hashes[monomial.index()] == hash && matches(self.key(monomial)) {
                return Probe::Found(monomial);
            }
            slot = (slot + 1) & last_slot;
        }
    }

    /// Numbers the key that has just been appended.
    fn occupy(&mut self, slot: usize, hash: u32) -> Monomial {
        let monomial = Monomial(self.len() as u32);
        self.hashes.push(hash);
        self.slots[slot] = monomial;
        if SLOTS_PER_MONOMIAL * self.len() > self.slots.len() {
            self.double();
        }
        monomial
    }

    fn double(&mut self) {
        self.slots = vec![Monomial::NONE; 2 * self.slots.len()];
        for index in 0..self.len() {
            // The keys are distinct, so none needs to be compared.
            if let Probe::Vacant { slot } = self.probe(self.hashes[index], |_| false) {
                self.slots[slot] = Monomial(index as u32);
            }
        }
    }
}

/// Whether `sum` is `first` + `second`. It has no early exit, so that it compiles to vector code.
#[inline]
fn is_sum(sum: &[i32], first: &[i32], second: &[i32]) -> bool {
    let mut differing_bits = 0;
    for (total, a, b) in izip!(sum, first, second) {
        differing_bits |= total ^ a.wrapping_add(*b);
    }
    differing_bits == 0
}
