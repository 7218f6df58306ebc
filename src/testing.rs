//! What the tests of several folders share.

use std::time::{Duration, Instant};

use crate::context::Rng;

/// A copy takes at most this many bytes.
const COPIED_BYTES: usize = 40;
/// One edit in this many cuts the rest of the text off.
const ODDS_OF_TRUNCATION: u8 = 30;

fn setting(variable: &str) -> Option<u64> {
    std::env::var(variable)
        .ok()
        .map(|value| value.parse().expect("a number"))
}

/// Seeded generators: `count` of them, or `IMP_CASES`, or as many as are used in `IMP_SECONDS`.
/// `IMP_SEED` is the first seed.
pub fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    let deadline =
        setting("IMP_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let count = match deadline {
        Some(_) => u64::MAX,
        None => setting("IMP_CASES").unwrap_or(count),
    };
    let first = setting("IMP_SEED").unwrap_or(0);
    let in_time = move |_: &u64| deadline.is_none_or(|end| Instant::now() < end);
    (first..first.saturating_add(count))
        .take_while(in_time)
        .map(Rng::with_seed)
}

/// A few random edits: cuts, copies, changed bytes and inserted pieces.
pub fn mutate(original: &[u8], pieces: &[&str], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.usize(1..5) {
        let length = bytes.len();
        let start = rng.usize(..=length);
        let source = rng.usize(..=length);
        let mut end = length.min(start + rng.usize(..6));
        let replacement = match rng.usize(..8) {
            0 => vec![],
            1 => vec![rng.u8(..)],
            2 => bytes[source..length.min(source + rng.usize(..COPIED_BYTES))].to_vec(),
            _ => pieces[rng.usize(..pieces.len())].into(),
        };
        if rng.u8(..ODDS_OF_TRUNCATION) == 0 {
            end = length;
        }
        bytes.splice(start..end, replacement);
    }
    bytes
}
