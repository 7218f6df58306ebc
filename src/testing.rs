//! What the tests of several folders share.

use std::time::{Duration, Instant};

use crate::context::Rng;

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
    let count = if deadline.is_some() {
        u64::MAX
    } else {
        setting("IMP_CASES").unwrap_or(count)
    };
    (setting("IMP_SEED").unwrap_or(0)..)
        .take(count as usize)
        .take_while(move |_| deadline.is_none_or(|end| Instant::now() < end))
        .map(Rng::with_seed)
}

/// A few random edits: cuts, copies, changed bytes and inserted pieces.
pub fn mutate(original: &[u8], pieces: &[&str], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.usize(1..5) {
        let (start, source) = (rng.usize(..=bytes.len()), rng.usize(..=bytes.len()));
        let end = bytes.len().min(start + rng.usize(..6));
        let replacement = match rng.usize(..8) {
            0 => vec![],
            1 => vec![rng.u8(..)],
            2 => bytes[source..bytes.len().min(source + rng.usize(..40))].to_vec(),
            _ => pieces[rng.usize(..pieces.len())].into(),
        };
        bytes.splice(
            start..if rng.u8(..30) == 0 { bytes.len() } else { end },
            replacement,
        );
    }
    bytes
}
