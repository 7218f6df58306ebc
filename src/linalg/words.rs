//! The few vector instructions that modular arithmetic needs, and their portable form.

/// The residues in one register of AVX-512.
pub const LANES: usize = 16;

/// Sixteen residues, which the multiplier reads as eight words of two halves.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Lane(pub [u32; LANES]);

/// Eight 64-bit words in the registers of one instruction set.
pub trait Words: Copy {
    /// Calls `work` in a function that is compiled for this instruction set.
    fn vectorised<T>(work: impl FnOnce() -> T) -> T;
    /// Lane 2i goes to the low half of word i, and lane 2i + 1 to its high half.
    fn load(lane: &Lane) -> Self;
    /// The same for the first sixteen entries, with zeros for those that are missing.
    fn load_prefix(entries: &[u32]) -> Self;
    fn store(self) -> Lane;
    /// Writes as many of the sixteen halves as there are entries.
    fn store_prefix(self, entries: &mut [u32]);
    /// The same number in all sixteen halves.
    fn splat(half: u32) -> Self;
    /// The full products of the low halves.
    fn mul_low(self, other: Self) -> Self;
    /// The sums of whole words.
    fn add(self, other: Self) -> Self;
    /// The high halves moved down; what is left above them is unspecified.
    fn high(self) -> Self;
    /// The low halves, with zeros above.
    fn low(self) -> Self;
    /// The high halves of `self` below the high halves of `other`.
    fn join_high(self, other: Self) -> Self;
    fn add_halves(self, other: Self) -> Self;
    fn sub_halves(self, other: Self) -> Self;
    fn min_halves(self, other: Self) -> Self;
}

/// Words in plain Rust, for any processor.
#[derive(Clone, Copy)]
pub struct Portable([u64; LANES / 2]);

const LOW_HALF: u64 = u32::MAX as u64;

#[inline(always)]
fn word(low: u32, high: u32) -> u64 {
    u64::from(low) | (u64::from(high) << 32)
}

impl Portable {
    #[inline(always)]
    fn words(self, other: Self, op: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|i| op(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn halves(self, other: Self, op: impl Fn(u32, u32) -> u32) -> Self {
        self.words(other, |a, b| {
            let low = op(a as u32, b as u32);
            let high = op((a >> 32) as u32, (b >> 32) as u32);
            word(low, high)
        })
    }
}

impl Words for Portable {
    #[inline(never)]
    fn vectorised<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn load(lane: &Lane) -> Self {
        Self(std::array::from_fn(|i| {
            word(lane.0[2 * i], lane.0[2 * i + 1])
        }))
    }

    #[inline(always)]
    fn load_prefix(entries: &[u32]) -> Self {
        Self::load(&Lane(match entries.first_chunk() {
            Some(&whole) => whole,
            None => std::array::from_fn(|i| entries.get(i).copied().unwrap_or(0)),
        }))
    }

    #[inline(always)]
    fn store(self) -> Lane {
        Lane(std::array::from_fn(|i| {
            (self.0[i / 2] >> (32 * (i % 2))) as u32
        }))
    }

    #[inline(always)]
    fn store_prefix(self, entries: &mut [u32]) {
        for (entry, half) in entries.iter_mut().zip(self.store().0) {
            *entry = half;
        }
    }

    #[inline(always)]
    fn splat(half: u32) -> Self {
        Self::load(&Lane([half; LANES]))
    }

    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        self.low().words(other.low(), u64::wrapping_mul)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.words(other, |a, b| a + b)
    }

    #[inline(always)]
    fn high(self) -> Self {
        self.words(self, |a, _| a >> 32)
    }

    #[inline(always)]
    fn low(self) -> Self {
        self.words(self, |a, _| a & LOW_HALF)
    }

    #[inline(always)]
    fn join_high(self, other: Self) -> Self {
        self.words(other, |a, b| (a >> 32) | (b & !LOW_HALF))
    }

    #[inline(always)]
    fn add_halves(self, other: Self) -> Self {
        self.halves(other, u32::wrapping_add)
    }

    #[inline(always)]
    fn sub_halves(self, other: Self) -> Self {
        self.halves(other, u32::wrapping_sub)
    }

    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        self.halves(other, u32::min)
    }
}
