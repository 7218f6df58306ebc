//! Cantor and Zassenhaus's factorization over ZZ/2, with 64 coefficients in a word.
//!
//! Frobenius is squaring, which only spreads the bits. So no other product is needed: gcds with
//! x^(2^d) + x sort the factors by degree, and gcds with random traces tell them apart.

use itertools::izip;

use crate::context::{Context, Rng};
use crate::error::Result;

const WORD: usize = u64::BITS as usize;

/// A polynomial, lowest degree first, with no zero word on top.
#[derive(Clone)]
struct Bits(Vec<u64>);

/// The irreducible factors of a squarefree polynomial that is not constant.
pub fn binary_factors(f: &[u32], rng: &mut Rng, cx: &Context) -> Result<Vec<Vec<u32>>> {
    let x = Bits::of(&[0, 1]);
    let mut rest = Bits::of(f);
    let mut factors = Vec::new();
    let mut power = x.clone();
    let mut degree = 1;
    // Once no two factors of this degree fit, the rest is irreducible.
    while 2 * degree < rest.len() {
        cx.check()?;
        power = power.squared().rem(&rest);
        let block = rest.clone().gcd(power.clone().plus(&x));
        if block.len() > 1 {
            rest = rest.quotient(&block);
            factors.extend(block.split(degree, rng, cx)?);
        }
        degree += 1;
    }
    if rest.len() > 1 {
        factors.push(rest);
    }
    Ok(factors.iter().map(Bits::coefficients).collect())
}

impl Bits {
    fn of(coefficients: &[u32]) -> Self {
        let word = |bits: &[u32]| {
            bits.iter()
                .rfold(0, |word, &bit| word << 1 | u64::from(bit))
        };
        let mut packed = Self(coefficients.chunks(WORD).map(word).collect());
        packed.trim();
        packed
    }

    fn coefficients(&self) -> Vec<u32> {
        let bit = |i: usize| (self.0[i / WORD] >> (i % WORD)) as u32 & 1;
        (0..self.len()).map(bit).collect()
    }

    fn trim(&mut self) {
        while self.0.pop_if(|word| *word == 0).is_some() {}
    }

    /// One more than the degree.
    fn len(&self) -> usize {
        let unused = self.0.last().map_or(0, |top| top.leading_zeros());
        self.0.len() * WORD - unused as usize
    }

    fn plus(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        for (word, addend) in self.0.iter_mut().zip(&other.0) {
            *word ^= addend;
        }
        self.trim();
        self
    }

    fn squared(&self) -> Self {
        let halves = self
            .0
            .iter()
            .flat_map(|&word| [word as u32, (word >> 32) as u32]);
        let mut square = Self(halves.map(spread).collect());
        square.trim();
        square
    }

    /// Cancels the leading term by a multiple of a divisor that is no longer, and returns the
    /// exponent of the multiplier.
    #[inline]
    fn cancel_lead(&mut self, divisor: &Self) -> usize {
        let exponent = self.len() - divisor.len();
        let shift = exponent % WORD;
        // In two steps, since a shift by a whole word is not defined.
        let overflow = |word: u64| (word >> 1) >> (WORD - 1 - shift);
        let target = &mut self.0[exponent / WORD..];
        let words = &divisor.0;
        target[0] ^= words[0] << shift;
        for (sum, own, below) in izip!(&mut target[1..], &words[1..], words) {
            *sum ^= own << shift | overflow(*below);
        }
        if let Some(top) = target.get_mut(words.len()) {
            *top ^= overflow(words[words.len() - 1]);
        }
        self.trim();
        exponent
    }

    fn rem(mut self, divisor: &Self) -> Self {
        while self.len() >= divisor.len() {
            self.cancel_lead(divisor);
        }
        self
    }

    fn quotient(mut self, divisor: &Self) -> Self {
        let mut quotient = vec![0; self.len()];
        while self.len() >= divisor.len() {
            quotient[self.cancel_lead(divisor)] = 1;
        }
        Self::of(&quotient)
    }

    fn gcd(mut self, mut other: Self) -> Self {
        while !other.0.is_empty() {
            self = self.rem(&other);
            std::mem::swap(&mut self, &mut other);
        }
        self
    }

    /// The irreducible factors, which all have this degree.
    fn split(self, degree: usize, rng: &mut Rng, cx: &Context) -> Result<Vec<Self>> {
        let mut factors = Vec::new();
        let mut pending = vec![self];
        while let Some(block) = pending.pop() {
            if block.len() > degree + 1 {
                let part = block.random_trace(degree, rng, cx)?.gcd(block.clone());
                pending.extend([block.quotient(&part), part]);
            } else if block.len() > 1 {
                factors.push(block);
            }
        }
        Ok(factors)
    }

    /// a + a² + a⁴ + ... for a random a, which is 0 or 1 modulo each factor of this degree.
    fn random_trace(&self, degree: usize, rng: &mut Rng, cx: &Context) -> Result<Self> {
        let mut start = Self(self.0.iter().map(|_| rng.u64(..)).collect());
        start.trim();
        let mut trace = start.clone();
        for _ in 1..degree {
            cx.check()?;
            trace = trace.squared().plus(&start).rem(self);
        }
        Ok(trace)
    }
}

/// Moves bit i to place 2i: halves, then quarters and so on, are moved apart.
fn spread(half: u32) -> u64 {
    let mut word = u64::from(half);
    for width in [16, 8, 4, 2, 1] {
        let every_other_run = u64::MAX / ((1 << width) + 1);
        word = (word | word << width) & every_other_run;
    }
    word
}
