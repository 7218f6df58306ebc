//! Monomials as exponent vectors, for questions of divisibility.

use itertools::izip;

/// The exponents of a monomial, with a few bits that decide most questions of divisibility.
#[derive(Clone, PartialEq)]
pub struct Exponents {
    /// Each variable has a run of bits, and sets as many of them as its exponent. So the bits of
    /// a divisor are among those of its multiple. Beyond 64 variables the runs overlap.
    mask: u64,
    pub values: Vec<u32>,
}

impl Exponents {
    /// From the exponent of each variable.
    pub fn new(values: Vec<u32>) -> Self {
        let run_length = (u64::BITS / values.len().max(1) as u32).clamp(1, u32::BITS);
        let mut mask = 0;
        for (variable, &exponent) in (0..).zip(&values) {
            let run = (1u64 << exponent.min(run_length)) - 1;
            mask |= run.rotate_left(variable * run_length);
        }
        Self { mask, values }
    }

    /// Whether `other` is a multiple of this monomial.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.mask & !other.mask == 0 && izip!(&self.values, &other.values).all(|(a, b)| a <= b)
    }

    /// lcm(self, other) / other.
    pub fn colon(&self, other: &Self) -> Self {
        let excess = izip!(&self.values, &other.values).map(|(a, b)| a.saturating_sub(*b));
        Self::new(excess.collect())
    }

    /// Whether this is the least common multiple of the two.
    pub fn is_lcm_of(&self, first: &Self, second: &Self) -> bool {
        izip!(&self.values, &first.values, &second.values).all(|(own, a, b)| own == a.max(b))
    }

    /// The sum of the exponents.
    pub fn total(&self) -> u64 {
        self.values.iter().copied().map(u64::from).sum()
    }
}

/// The items whose monomial no other divides, by increasing total degree; of equal ones the first.
pub fn keep_minimal<T>(mut items: Vec<T>, monomial: impl Fn(&T) -> &Exponents) -> Vec<T> {
    // After sorting, every divisor comes before its multiples.
    items.sort_by_cached_key(|item| monomial(item).total());
    let mut kept: Vec<T> = Vec::new();
    for item in items {
        let divides_item = |earlier: &T| monomial(earlier).divides(monomial(&item));
        if !kept.iter().any(divides_item) {
            kept.push(item);
        }
    }
    kept
}
