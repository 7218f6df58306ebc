//! A hash table that numbers the keys of a computation.
//!
//! Each key has a code, a linear form in its entries, so the code of a product is a sum. While the
//! entries are small they are simply the digits of the code. It then identifies and orders the
//! keys, and a product that is in the table, as nearly all are, is found without reading any key.
//! Otherwise the form is random, and keys with equal codes are compared.

use std::cmp::Reverse;

use itertools::izip;

use crate::context::Rng;
use crate::error::Result;
use crate::limits;

/// A power of two, and enough for a small computation.
const INITIAL_SLOTS: usize = 512;

/// The table doubles when it has fewer slots than this for each monomial, to keep probes short.
const SLOTS_PER_MONOMIAL: usize = 3;

/// 2^64 over the golden ratio. Multiplying by it spreads nearby codes over the table.
const FIBONACCI_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// If stored entries are at most B in size, those of a product a + (b - c) are at most 3 B, and
/// differ from a stored one by at most 4 B. So a digit needs two bits more than B has.
const GUARD_BITS: u32 = 2;

/// The number of a key in the table. Here a monomial includes its component.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

/// The linear form.
struct Coding {
    /// One for each column of a key.
    coefficients: Vec<i128>,
    /// The largest magnitude that each column may hold.
    bounds: Vec<u32>,
    /// Whether codes compare as keys do.
    is_faithful: bool,
}

impl Coding {
    /// For keys with entries up to these magnitudes, and larger ones if there are bits to spare.
    fn fitting(extents: &[u32]) -> Self {
        let limit = limits::EXPONENT.most as u32;
        let bits_of = |extent: &u32| u32::BITS - extent.leading_zeros();
        let needed: u32 = extents.iter().map(|e| bits_of(e) + GUARD_BITS).sum();
        let width = extents.len();
        let Some(spare) = i128::BITS.checked_sub(needed) else {
            let mut rng = Rng::with_seed(width as u64);
            return Self {
                coefficients: (0..width).map(|_| rng.i128(..)).collect(),
                bounds: vec![limit; width],
                is_faithful: false,
            };
        };
        let mut coefficients = vec![0; width];
        let mut bounds = vec![0; width];
        let mut place = 0;
        for column in (0..width).rev() {
            let bits = bits_of(&extents[column]) + spare / width as u32;
            coefficients[column] = 1 << place;
            bounds[column] = limit.min((1 << bits.min(u32::BITS - 1)) - 1);
            place += bits + GUARD_BITS;
        }
        Self {
            coefficients,
            bounds,
            is_faithful: true,
        }
    }

    fn code(&self, key: &[i32]) -> i128 {
        let terms = izip!(key, &self.coefficients).map(|(&entry, c)| c.wrapping_mul(entry.into()));
        terms.fold(0, i128::wrapping_add)
    }

    /// It has no early exit, so that it compiles to vector code.
    #[inline]
    fn covers(&self, key: &[i32]) -> bool {
        let fits = izip!(key, &self.bounds).map(|(entry, &bound)| entry.unsigned_abs() <= bound);
        fits.fold(true, |all, fits| all & fits)
    }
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
    codes: Vec<i128>,
    /// Open addressing with linear probing; the length is a power of two.
    slots: Vec<Monomial>,
    coding: Coding,
    /// Room for the key of a multiplier.
    step: Vec<i32>,
}

impl Monomials {
    /// An empty table for keys of this width, with a coding that suits those in `sample`.
    pub fn new(width: usize, sample: &[i32]) -> Self {
        Self {
            width,
            keys: Vec::with_capacity(width * INITIAL_SLOTS / SLOTS_PER_MONOMIAL),
            codes: Vec::with_capacity(INITIAL_SLOTS / SLOTS_PER_MONOMIAL),
            slots: vec![Monomial::NONE; INITIAL_SLOTS],
            coding: Coding::fitting(&extents(sample, width)),
            step: vec![],
        }
    }

    /// How many monomials have been seen.
    pub fn len(&self) -> usize {
        self.codes.len()
    }

    /// The key that has this number.
    #[inline]
    pub fn key(&self, monomial: Monomial) -> &[i32] {
        let start = monomial.index() * self.width;
        &self.keys[start..start + self.width]
    }

    /// The number of a key, which is added if it is new.
    pub fn insert(&mut self, key: &[i32]) -> Result<Monomial> {
        let code = self.coding.code(key);
        let known = self.len();
        let monomial = match self.probe(code, |stored| self.key(stored) == key) {
            Probe::Found(monomial) => return Ok(monomial),
            Probe::Vacant { slot } => {
                self.keys.extend_from_slice(key);
                self.occupy(slot, code)
            }
        };
        self.admit_since(known)?;
        Ok(monomial)
    }

    /// Visits the products of `terms` with the monomial that takes the first of them to `lead`.
    #[inline]
    pub fn multiply(
        &mut self,
        terms: &[Monomial],
        lead: Monomial,
        mut visit: impl FnMut(Monomial),
    ) -> Result<()> {
        let known = self.len();
        let code_step = self.codes[lead.index()].wrapping_sub(self.codes[terms[0].index()]);
        let mut step = std::mem::take(&mut self.step);
        step.clear();
        step.extend(izip!(self.key(lead), self.key(terms[0])).map(|(a, b)| a - b));
        visit(lead);
        for &term in &terms[1..] {
            let code = self.codes[term.index()].wrapping_add(code_step);
            let is_product =
                |stored| self.coding.is_faithful || is_sum(self.key(stored), self.key(term), &step);
            visit(match self.probe(code, is_product) {
                Probe::Found(product) => product,
                Probe::Vacant { slot } => {
                    self.append_product(term, &step);
                    self.occupy(slot, code)
                }
            });
        }
        self.step = step;
        self.admit_since(known)
    }

    /// An entry that wraps around is still beyond the limit on exponents.
    fn append_product(&mut self, term: Monomial, step: &[i32]) {
        let start = term.index() * self.width;
        let end = self.keys.len();
        self.keys.extend_from_within(start..start + self.width);
        for (entry, &step) in self.keys[end..].iter_mut().zip(step) {
            *entry = entry.wrapping_add(step);
        }
    }

    /// Sorts items so that their monomials decrease.
    pub fn sort_decreasing<T>(&self, items: &mut [T], monomial: impl Fn(&T) -> Monomial) {
        if self.coding.is_faithful {
            items.sort_unstable_by_key(|item| Reverse(self.codes[monomial(item).index()]));
        } else {
            items.sort_unstable_by_key(|item| Reverse(self.key(monomial(item))));
        }
    }

    /// Finds the monomial with this code that `matches`, or the slot where it belongs.
    #[inline(always)]
    fn probe(&self, code: i128, matches: impl Fn(Monomial) -> bool) -> Probe {
        let last_slot = self.slots.len() - 1;
        let high = ((code >> u64::BITS) as u64).wrapping_mul(FIBONACCI_MULTIPLIER);
        let folded = high.rotate_left(u32::BITS) ^ code as u64;
        let spread = folded.wrapping_mul(FIBONACCI_MULTIPLIER);
        // The top bits of a product depend on all bits of the factors.
        let mut slot = (spread >> (last_slot as u64).leading_zeros()) as usize;
        loop {
            let monomial = self.slots[slot];
            if monomial == Monomial::NONE {
                return Probe::Vacant { slot };
            }
            if self.codes[monomial.index()] == code && matches(monomial) {
                return Probe::Found(monomial);
            }
            slot = (slot + 1) & last_slot;
        }
    }

    /// Numbers the key that has just been appended.
    fn occupy(&mut self, slot: usize, code: i128) -> Monomial {
        let monomial = Monomial(self.len() as u32);
        self.codes.push(code);
        self.slots[slot] = monomial;
        if SLOTS_PER_MONOMIAL * self.len() > self.slots.len() {
            self.fill_slots(2 * self.slots.len());
        }
        monomial
    }

    /// Checks the monomials after the first `known`, and changes the coding if they outgrow it.
    fn admit_since(&mut self, known: usize) -> Result<()> {
        limits::TERMS.admit(self.len())?;
        let mut new_keys = self.keys[known * self.width..].chunks(self.width);
        if new_keys.all(|key| self.coding.covers(key)) {
            return Ok(());
        }
        let extents = extents(&self.keys, self.width);
        for &extent in &extents {
            limits::EXPONENT.admit(extent)?;
        }
        self.coding = Coding::fitting(&extents);
        let keys = self.keys.chunks(self.width);
        self.codes = keys.map(|key| self.coding.code(key)).collect();
        self.fill_slots(self.slots.len());
        Ok(())
    }

    fn fill_slots(&mut self, count: usize) {
        self.slots = vec![Monomial::NONE; count];
        for index in 0..self.len() {
            // The keys are distinct, so none needs to be compared.
            if let Probe::Vacant { slot } = self.probe(self.codes[index], |_| false) {
                self.slots[slot] = Monomial(index as u32);
            }
        }
    }
}

/// The largest magnitude in each column of some keys, and at least 1.
fn extents(keys: &[i32], width: usize) -> Vec<u32> {
    let mut extents = vec![1; width];
    for key in keys.chunks(width) {
        for (extent, entry) in extents.iter_mut().zip(key) {
            *extent = entry.unsigned_abs().max(*extent);
        }
    }
    extents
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
