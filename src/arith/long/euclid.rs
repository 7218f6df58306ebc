//! The gcd of integers. The crate's binary gcd takes a pass over the numbers for each bit.
//!
//! The first quotients of Euclid's algorithm depend on the leading bits alone. Lehmer's method
//! finds them from one word; Schönhage's half-gcd finds them from the upper half, recursively, in
//! less than quadratic time. Either way the steps are a matrix of determinant 1 or -1, so the gcd
//! is kept even where a quotient was guessed wrong.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::arithmetic::{div_rem, product};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::Result;

/// From this size on, the half-gcd beats Lehmer's method.
const LONG_BITS: u64 = 1 << 15;
/// Up to this size, the half-gcd takes Lehmer's steps itself.
const LEAF_BITS: u64 = 1 << 12;
/// The half-gcd stops this far short of the half, where its quotients would start to be wrong.
const GUARD_BITS: u64 = 64;
/// The leading bits that Lehmer's method reads. A cofactor can be added to them in a signed word.
const LEADING_BITS: u64 = 62;
/// A quotient from here on is left to a full division, where rational reconstruction sees it.
const LARGE_QUOTIENT: i64 = 1 << 16;

/// Whether the gcd of these is worth the half-gcd.
pub fn is_long(a: &BigInt, b: &BigInt) -> bool {
    a.bits().min(b.bits()) > LONG_BITS
}

/// The gcd, which is not negative.
pub fn gcd(a: &BigInt, b: &BigInt, cx: &Context) -> Result<BigInt> {
    if !is_long(a, b) {
        return Ok(lehmer_gcd(a, b));
    }
    let mut pair = Pair::sorted(a.abs(), b.abs());
    while is_long(&pair.larger, &pair.smaller) {
        pair = Reduction::halve(pair, cx)?.pair;
        if !pair.smaller.is_zero() {
            let (_, remainder) = div_rem(&pair.larger, &pair.smaller, cx)?;
            pair = Pair::sorted(pair.smaller, remainder);
        }
    }
    Ok(lehmer_gcd(&pair.larger, &pair.smaller))
}

/// The gcd in quadratic time.
pub fn lehmer_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_one() || b.is_one() {
        return BigInt::one();
    }
    let mut pair = Pair::sorted(a.abs(), b.abs());
    while pair.smaller.bits() > u64::BITS.into() {
        pair = lehmer_run(pair);
        if !pair.smaller.is_zero() {
            let remainder = pair.larger % &pair.smaller;
            pair = Pair::sorted(pair.smaller, remainder);
        }
    }
    match pair.smaller.to_u64() {
        Some(0) | None => pair.larger,
        Some(word) => {
            let remainder = (pair.larger % word).to_u64().unwrap_or(0);
            word.gcd(&remainder).into()
        }
    }
}

/// Takes Lehmer's steps for as long as they can be guessed. It works on the words in place, since
/// allocating new numbers would take longer than the steps themselves.
fn lehmer_run(pair: Pair) -> Pair {
    let mut a: Vec<u64> = pair.larger.iter_u64_digits().collect();
    let mut b: Vec<u64> = pair.smaller.iter_u64_digits().collect();
    b.resize(a.len(), 0);
    while let ([.., a_low, a_high], [.., b_low, b_high]) = (&a[..], &b[..]) {
        let dropped = u128::BITS - a_high.leading_zeros() - LEADING_BITS as u32;
        let leading =
            |high: u64, low: u64| (((u128::from(high) << 64) | u128::from(low)) >> dropped) as i64;
        let steps = LehmerSteps::from_leading(leading(*a_high, *a_low), leading(*b_high, *b_low));
        let Some(steps) = steps else {
            break;
        };
        steps.apply_to_words(&mut a, &mut b);
        while a.pop_if(|word| *word == 0).is_some() {
            b.pop();
        }
    }
    Pair {
        larger: from_words(&a).into(),
        smaller: from_words(&b).into(),
    }
}

/// The number with these words, lowest first.
pub(super) fn from_words(words: &[u64]) -> BigUint {
    let halves = words.iter().flat_map(|&w| [w as u32, (w >> 32) as u32]);
    BigUint::new(halves.collect())
}

/// Several steps of Euclid's algorithm, which take (a, b) to (p a + q b, r a + s b).
pub struct LehmerSteps {
    p: i64,
    q: i64,
    r: i64,
    s: i64,
}

impl LehmerSteps {
    /// For a >= b > 0. `None` when the next step needs a full division.
    pub fn guess(a: &BigInt, b: &BigInt) -> Option<Self> {
        let shift = a.bits().saturating_sub(LEADING_BITS);
        Self::from_leading((a >> shift).to_i64()?, (b >> shift).to_i64()?)
    }

    /// Algorithm L in section 4.5.2 of Knuth: a quotient is sure if both roundings of the leading
    /// bits give it.
    fn from_leading(mut x: i64, mut y: i64) -> Option<Self> {
        let mut steps = Self {
            p: 1,
            q: 0,
            r: 0,
            s: 1,
        };
        while y + steps.r > 0 && y + steps.s > 0 {
            let Self { p, q, r, s } = steps;
            let quotient = (x + p) / (y + r);
            // The other rounding has the same quotient if this is its remainder.
            let remainder = i128::from(x + q) - i128::from(quotient) * i128::from(y + s);
            if quotient >= LARGE_QUOTIENT || !(0..i128::from(y + s)).contains(&remainder) {
                break;
            }
            steps = Self {
                p: r,
                q: s,
                r: p - quotient * r,
                s: q - quotient * s,
            };
            x -= quotient * y;
            std::mem::swap(&mut x, &mut y);
        }
        (steps.q != 0).then_some(steps)
    }

    /// [`Self::apply`] on equally many words, lowest first. Neither result is negative or longer.
    fn apply_to_words(&self, a: &mut [u64], b: &mut [u64]) {
        let mut carry_of_a = 0_i128;
        let mut carry_of_b = 0_i128;
        for (a, b) in a.iter_mut().zip(b) {
            let x = i128::from(*a);
            let y = i128::from(*b);
            carry_of_a += i128::from(self.p) * x + i128::from(self.q) * y;
            carry_of_b += i128::from(self.r) * x + i128::from(self.s) * y;
            *a = carry_of_a as u64;
            *b = carry_of_b as u64;
            carry_of_a >>= 64;
            carry_of_b >>= 64;
        }
    }

    /// The pair after these steps.
    pub fn apply(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        (a * self.p + b * self.q, a * self.r + b * self.s)
    }
}

/// Two numbers that are not negative.
struct Pair {
    larger: BigInt,
    smaller: BigInt,
}

impl Pair {
    fn sorted(a: BigInt, b: BigInt) -> Self {
        let (larger, smaller) = if a >= b { (a, b) } else { (b, a) };
        Self { larger, smaller }
    }
}

/// The cofactors that make a number from the two that a reduction began with.
struct Cofactors {
    of_larger: BigInt,
    of_smaller: BigInt,
}

impl Cofactors {
    fn new(of_larger: impl Into<BigInt>, of_smaller: impl Into<BigInt>) -> Self {
        Self {
            of_larger: of_larger.into(),
            of_smaller: of_smaller.into(),
        }
    }

    fn combine(&self, a: &BigInt, b: &BigInt, cx: &Context) -> Result<BigInt> {
        Ok(product(&self.of_larger, a, cx)? + product(&self.of_smaller, b, cx)?)
    }
}

/// A pair, with the rows of the matrix that led to it.
struct Reduction {
    pair: Pair,
    rows: [Cofactors; 2],
}

impl Reduction {
    /// Takes steps until the smaller number has about half the bits that the larger had.
    fn halve(pair: Pair, cx: &Context) -> Result<Self> {
        let bits = pair.larger.bits();
        let goal = bits / 2 + GUARD_BITS;
        let rows = [Cofactors::new(1, 0), Cofactors::new(0, 1)];
        let mut reduction = Self { pair, rows };
        while reduction.pair.smaller.bits() > goal {
            cx.check()?;
            let before = reduction.pair.larger.bits();
            // The steps that halve 2k leading bits take k bits off the whole.
            let leading_bits = (2 * (before - goal)).min(bits / 2);
            let steps = guess_steps(&reduction.pair, leading_bits, cx)?;
            if let Some(guessed) = steps.map(|steps| reduction.then(&steps, cx)).transpose()?
                && guessed.pair.larger < reduction.pair.larger
            {
                reduction = guessed;
                continue;
            }
            let (quotient, _) = div_rem(&reduction.pair.larger, &reduction.pair.smaller, cx)?;
            let division = [Cofactors::new(0, 1), Cofactors::new(1, -quotient)];
            reduction = reduction.then(&division, cx)?;
        }
        Ok(reduction)
    }

    /// After further steps, with the signs and the order put right.
    fn then(&self, steps: &[Cofactors; 2], cx: &Context) -> Result<Self> {
        let (a, row_of_a) = self.combination(&steps[0], cx)?;
        let (b, row_of_b) = self.combination(&steps[1], cx)?;
        let rows = if a >= b {
            [row_of_a, row_of_b]
        } else {
            [row_of_b, row_of_a]
        };
        let pair = Pair::sorted(a, b);
        Ok(Self { pair, rows })
    }

    /// The absolute value of a combination of the pair, with its row.
    fn combination(&self, step: &Cofactors, cx: &Context) -> Result<(BigInt, Cofactors)> {
        let [upper, lower] = &self.rows;
        let value = step.combine(&self.pair.larger, &self.pair.smaller, cx)?;
        let of_larger = step.combine(&upper.of_larger, &lower.of_larger, cx)?;
        let of_smaller = step.combine(&upper.of_smaller, &lower.of_smaller, cx)?;
        Ok(if value.is_negative() {
            (-value, Cofactors::new(-of_larger, -of_smaller))
        } else {
            (value, Cofactors::new(of_larger, of_smaller))
        })
    }
}

/// The steps that the leading bits of a pair suggest.
fn guess_steps(pair: &Pair, leading_bits: u64, cx: &Context) -> Result<Option<[Cofactors; 2]>> {
    let is_leaf = pair.larger.bits() <= LEAF_BITS || leading_bits <= 4 * GUARD_BITS;
    if is_leaf {
        let steps = LehmerSteps::guess(&pair.larger, &pair.smaller);
        let rows = |LehmerSteps { p, q, r, s }| [Cofactors::new(p, q), Cofactors::new(r, s)];
        return Ok(steps.map(rows));
    }
    let dropped = pair.larger.bits() - leading_bits;
    let leading = Pair::sorted(&pair.larger >> dropped, &pair.smaller >> dropped);
    Ok(Some(Reduction::halve(leading, cx)?.rows))
}
