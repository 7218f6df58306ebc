//! Multi-modular lifting: runs a computation modulo many primes, on all cores, and recovers its rational result.
//!
//! Images are grouped by shape and the largest group wins, which discards unlucky primes. The newest image of
//! the group takes no part in the reconstruction: every coefficient is checked against it.

use num_traits::{One, Zero};
use rayon::prelude::*;

use super::crt::Crt;
use super::reconstruct::{MARGIN_BITS, reconstruct};
use super::{BigInt, Domain, Ground, PrimeField, Rational, primes};
use crate::context::{Context, Progress, Rng};
use crate::error::{Error, Lucky, Result};

/// A result modulo one prime. The entries of a block should have much the same denominator over QQ.
pub struct Image<Shape> {
    pub shape: Shape,
    pub blocks: Vec<Vec<u32>>,
}

/// Rationals over one denominator, not always in lowest terms.
#[derive(Debug, Clone)]
pub struct RationalVector {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl RationalVector {
    pub fn from_residues(residues: &[u32]) -> Self {
        Self {
            numerators: residues.iter().map(|&r| r.into()).collect(),
            denominator: BigInt::one(),
        }
    }
}

pub struct Lifted<Shape> {
    pub shape: Shape,
    pub blocks: Vec<RationalVector>,
}

struct Sample {
    field: PrimeField,
    blocks: Vec<Vec<u32>>,
}

struct Group<Shape> {
    shape: Shape,
    samples: Vec<Sample>,
    /// The first blocks, already reconstructed and checked.
    finished: Vec<RationalVector>,
}

/// Over ZZ/p the one image is the answer; over QQ this is [`lift`].
pub fn lift_to_ground<Shape: PartialEq + Send + Sync>(
    ground: Ground,
    rng: Rng,
    cx: &Context,
    image: impl Fn(&PrimeField) -> Result<Image<Shape>> + Sync,
) -> Result<Lifted<Shape>> {
    let Ground::Modular(field) = ground else {
        return lift(rng, None, cx, image);
    };
    let Image { shape, blocks } = image(&field)?;
    Ok(Lifted {
        shape,
        blocks: blocks
            .iter()
            .map(|block| RationalVector::from_residues(block))
            .collect(),
    })
}

/// The rational result whose reductions `image` computes. An image may be `Unlucky`.
/// `expected_bits` serves the progress report alone.
pub fn lift<Shape: PartialEq + Send + Sync>(
    mut rng: Rng,
    expected_bits: Option<usize>,
    cx: &Context,
    image: impl Fn(&PrimeField) -> Result<Image<Shape>> + Sync,
) -> Result<Lifted<Shape>> {
    let mut fields = primes::distinct_fields(rng.fork());
    let mut groups: Vec<Group<Shape>> = Vec::new();
    let (mut tried, mut best) = (0, 0);
    loop {
        cx.check()?;
        // Most primes should agree; otherwise a choice shared by all of them was degenerate.
        (tried < 8 + 4 * best).lucky()?;
        let total = expected_bits.map(|bits| (bits / primes::WORKING_BITS + 3).max(best + 1));
        cx.report(Progress {
            unit: "primes",
            done: best,
            total,
        });
        let batch = (2 + best / 16).next_multiple_of(rayon::current_num_threads().min(2 + best));
        let batch: Vec<PrimeField> = fields.by_ref().take(batch).collect();
        let images: Vec<_> = batch.par_iter().with_max_len(1).map(&image).collect();
        tried += batch.len();
        for (field, image) in batch.into_iter().zip(images) {
            let Image { shape, blocks } = match image {
                Err(Error::Unlucky) => continue,
                other => other?,
            };
            let sample = Sample { field, blocks };
            match groups.iter_mut().find(|group| group.shape == shape) {
                Some(group) => group.samples.push(sample),
                None => groups.push(Group {
                    shape,
                    samples: vec![sample],
                    finished: vec![],
                }),
            }
        }
        groups.sort_by_key(|group| group.samples.len());
        let Some(mut group) = groups.pop() else {
            continue;
        };
        best = group.samples.len();
        if best > 1 && group.advance(&mut rng, cx)? {
            return Ok(Lifted {
                shape: group.shape,
                blocks: group.finished,
            });
        }
        groups.push(group);
    }
}

impl<Shape> Group<Shape> {
    /// Reconstructs as many further blocks as the primes allow, and says whether that was all.
    fn advance(&mut self, rng: &mut Rng, cx: &Context) -> Result<bool> {
        let Some((witness, samples)) = self.samples.split_last() else {
            return Ok(false);
        };
        let crt = Crt::new(samples.iter().map(|sample| sample.field).collect());
        for block in self.finished.len()..witness.blocks.len() {
            cx.check()?;
            match (BlockLift {
                crt: &crt,
                samples,
                witness,
                block,
            })
            .run(rng)
            {
                Some(vector) => self.finished.push(vector),
                None => return Ok(false),
            }
        }
        Ok(true)
    }
}

struct BlockLift<'a> {
    crt: &'a Crt,
    samples: &'a [Sample],
    witness: &'a Sample,
    block: usize,
}

impl BlockLift<'_> {
    fn run(&self, rng: &mut Rng) -> Option<RationalVector> {
        let length = self.witness.blocks[self.block].len();
        // A random combination of a few entries tells early that primes are missing, and has most of the denominator.
        let picks: Vec<(usize, u32)> = (0..length.min(64))
            .map(|_| (rng.usize(..length), rng.u32(1..4)))
            .collect();
        let mixed = |sample: &Sample| {
            let entries = &sample.blocks[self.block];
            sample.field.reduce(
                picks
                    .iter()
                    .map(|&(i, weight)| u64::from(entries[i]) * u64::from(weight))
                    .sum(),
            )
        };
        let mixture = self.crt.combine(
            self.samples.iter().map(mixed),
            &self.crt.weights(&BigInt::one()),
        );
        let mut denominator = self
            .fraction(&mixture, mixed(self.witness))?
            .denom()
            .clone();
        loop {
            let (field, weights) = (&self.witness.field, self.crt.weights(&denominator));
            let scale = field.integer(&denominator);
            let expected = |i: usize| field.mul(&scale, &self.witness.blocks[self.block][i]);
            let entry = |i: usize| {
                self.crt.combine(
                    self.samples.iter().map(|s| s.blocks[self.block][i]),
                    &weights,
                )
            };
            let fits = |i, n: &BigInt| {
                n.bits() + MARGIN_BITS / 2 < self.crt.modulus.bits()
                    && field.integer(n) == expected(i)
            };
            let attempt = |i: usize| Some(entry(i)).filter(|n| fits(i, n)).ok_or(i);
            match (0..length)
                .into_par_iter()
                .with_min_len(256)
                .map(attempt)
                .collect()
            {
                Ok(numerators) => {
                    return Some(RationalVector {
                        numerators,
                        denominator,
                    });
                }
                Err(i) => {
                    let missing = self
                        .fraction(&entry(i), expected(i))
                        .filter(|f| !f.is_integer())?;
                    denominator *= missing.denom();
                }
            }
        }
    }

    /// The fraction congruent to `residue` that reduces to `expected` modulo the witness.
    fn fraction(&self, residue: &BigInt, expected: u32) -> Option<Rational> {
        let field = &self.witness.field;
        reconstruct(residue, &self.crt.modulus, |candidate| {
            let denominator = field.integer(candidate.denom());
            !denominator.is_zero()
                && field.integer(candidate.numer()) == field.mul(&expected, &denominator)
        })
    }
}
