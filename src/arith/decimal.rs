//! Decimal digits of integers of moderate length, without long division.
//!
//! A table holds the powers of 2^32 in base 10^6. A number is a combination of those powers, whose
//! products are independent and fit a word, and one pass of carries then leaves its digits.

use std::fmt::Write;
use std::sync::LazyLock;

use num_bigint::BigUint;

/// The digits in a group. With six, thousands of products of a group and 32 bits fit a word.
const GROUP_DIGITS: usize = 6;
const GROUP: u64 = 10_u64.pow(GROUP_DIGITS as u32);
/// Up to this many words of 32 bits the table stays in the cache.
const MOST_WORDS: usize = 128;
/// A word of 32 bits has fewer than two groups.
const MOST_GROUPS: usize = 2 * MOST_WORDS;
/// A shorter number takes a division or two, which is faster.
const LEAST_WORDS: usize = 5;

/// The groups of 1, 2^32, ..., 2^(32 `MOST_WORDS`), lowest first.
static POWERS: LazyLock<Vec<Vec<u32>>> = LazyLock::new(|| {
    let powers = std::iter::successors(Some(vec![1]), |power| Some(times_word(power)));
    powers.take(MOST_WORDS + 1).collect()
});

/// The three digits of each number below 1000.
static TRIPLES: LazyLock<Vec<[u8; 3]>> = LazyLock::new(|| {
    let digits = |n: u32| [n / 100, n / 10 % 10, n % 10].map(|digit| b'0' + digit as u8);
    (0..1000).map(digits).collect()
});

/// The groups of 2^32 times a number.
fn times_word(groups: &[u32]) -> Vec<u32> {
    let mut product = Vec::with_capacity(groups.len() + 2);
    let mut carry = 0;
    while carry > 0 || product.len() < groups.len() {
        carry += u64::from(groups.get(product.len()).copied().unwrap_or(0)) << 32;
        product.push((carry % GROUP) as u32);
        carry /= GROUP;
    }
    product
}

/// Appends the decimal digits of a number.
pub fn push_decimal(number: &BigUint, text: &mut String) {
    let words = number.iter_u32_digits();
    if !(LEAST_WORDS..=MOST_WORDS).contains(&words.len()) {
        return write!(text, "{number}").expect("writing to a string succeeds");
    }
    let mut sums = [0_u64; MOST_GROUPS];
    let sums = &mut sums[..POWERS[words.len()].len()];
    for (word, power) in words.zip(POWERS.iter()) {
        for (sum, &group) in sums.iter_mut().zip(power) {
            *sum += u64::from(word) * u64::from(group);
        }
    }
    let triples = &TRIPLES[..1000];
    let mut digits = [0; MOST_GROUPS * GROUP_DIGITS];
    let digits = &mut digits[..sums.len() * GROUP_DIGITS];
    let mut carry = 0;
    for (sum, place) in sums.iter().zip(digits.rchunks_exact_mut(GROUP_DIGITS)) {
        carry += sum;
        let group = (carry % GROUP) as usize;
        place[..3].copy_from_slice(&triples[group / 1000]);
        place[3..].copy_from_slice(&triples[group % 1000]);
        carry /= GROUP;
    }
    let digits = str::from_utf8(digits).expect("digits are ASCII");
    text.push_str(digits.trim_start_matches('0'));
}
