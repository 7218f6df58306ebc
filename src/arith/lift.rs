//! Multi-modular lifting: runs a computation modulo many primes, on all cores, and recovers its
//! rational result.
//!
//! Images are grouped by shape and the largest group wins, which discards unlucky primes. The
//! newest image of the group, the *witness*, takes no part in the reconstruction: every
//! coefficient is checked against it.

use num_traits::{One, Zero};
use rayon::prelude::*;

use super::crt::Crt;
use super::reconstruct::{MARGIN_BITS, reconstruct};
use super::{BigInt, Domain, Ground, PrimeField, Rational, primes};
use crate::context::{Context, Progress, Rng};
use crate::error::{Error, Lucky, Result};

/// So many primes may fail or disagree before any agree.
const FREE_TRIES: usize = 8;
/// After that, one prime in so many must agree, or a choice that they share was degenerate.
const TRIES_PER_AGREEMENT: usize = 4;
/// The witness, and the two primes that the margin and the sign may take.
const SPARE_PRIMES: usize = 3;
/// A batch adds this fraction of the primes so far: few are wasted, and few reconstructions fail.
const GROWTH_DIVISOR: usize = 16;
/// The entries that are mixed to find the denominator of a block.
const MIXED_ENTRIES: usize = 64;
/// Weights up to this one keep denominators from cancelling, and cost only two bits.
const LARGEST_WEIGHT: u32 = 3;
/// Fewer entries are not worth a task of their own.
const ENTRIES_PER_TASK: usize = 256;

/// A result modulo one prime.
pub struct Image<Shape> {
    /// What all lucky primes agree on, such as the monomials that occur.
    pub shape: Shape,
    /// The entries of a block should have much the same denominator over QQ.
    pub blocks: Vec<Vec<u32>>,
}

/// Rationals over one denominator, not always in lowest terms.
#[derive(Debug, Clone)]
pub struct RationalVector {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl RationalVector {
    /// Residues as the integers that stand for them.
    pub fn from_residues(residues: &[u32]) -> Self {
        Self {
            numerators: residues.iter().map(|&r| r.into()).collect(),
            denominator: BigInt::one(),
        }
    }
}

/// An [`Image`] over the ground field.
pub struct Lifted<Shape> {
    pub shape: Shape,
    pub blocks: Vec<RationalVector>,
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
    let blocks = blocks.iter().map(|b| RationalVector::from_residues(b));
    Ok(Lifted {
        shape,
        blocks: blocks.collect(),
    })
}

/// The rational result whose reductions `image` computes. An image may be `Unlucky`.
/// `expected_bits` is a guess, for the progress report and the sizes of the batches.
pub fn lift<Shape: PartialEq + Send + Sync>(
    mut rng: Rng,
    expected_bits: Option<usize>,
    cx: &Context,
    image: impl Fn(&PrimeField) -> Result<Image<Shape>> + Sync,
) -> Result<Lifted<Shape>> {
    let mut fields = primes::distinct_fields(rng.fork());
    let mut groups: Vec<Group<Shape>> = Vec::new();
    let mut tried = 0;
    let mut agreeing = 0;
    loop {
        cx.check()?;
        (tried < FREE_TRIES + TRIES_PER_AGREEMENT * agreeing).lucky()?;
        cx.report(progress(agreeing, expected_bits));

        let batch: Vec<PrimeField> = fields
            .by_ref()
            .take(batch_size(agreeing, expected_bits))
            .collect();
        let images: Vec<_> = batch.par_iter().with_max_len(1).map(&image).collect();
        tried += batch.len();
        for (field, image) in batch.into_iter().zip(images) {
            match image {
                Err(Error::Unlucky) => {}
                image => file_by_shape(&mut groups, field, image?),
            }
        }

        groups.sort_by_key(|group| group.samples.len());
        let Some(mut largest) = groups.pop() else {
            continue;
        };
        agreeing = largest.samples.len();
        if agreeing > 1 && largest.advance(&mut rng, cx)? {
            return Ok(Lifted {
                shape: largest.shape,
                blocks: largest.finished,
            });
        }
        groups.push(largest);
    }
}

fn progress(agreeing: usize, expected_bits: Option<usize>) -> Progress {
    let expected = expected_bits.map(|bits| bits / primes::WORKING_BITS + SPARE_PRIMES);
    Progress {
        unit: "primes",
        done: agreeing,
        total: expected.map(|expected| expected.max(agreeing + 1)),
    }
}

/// At least a prime and its witness, and a multiple of the threads once there is work for them.
/// Where the size of the result is known, batches shrink towards the end, and hardly a prime is
/// wasted.
fn batch_size(agreeing: usize, expected_bits: Option<usize>) -> usize {
    let threads = rayon::current_num_threads().min(2 + agreeing);
    let mut growth = agreeing / GROWTH_DIVISOR;
    if let Some(bits) = expected_bits {
        let expected = bits / primes::WORKING_BITS;
        growth = growth.min(agreeing.abs_diff(expected) / GROWTH_DIVISOR);
    }
    (2 + growth).next_multiple_of(threads)
}

struct Sample {
    field: PrimeField,
    blocks: Vec<Vec<u32>>,
}

/// The images that have one shape.
struct Group<Shape> {
    shape: Shape,
    samples: Vec<Sample>,
    /// The first blocks, already reconstructed and checked.
    finished: Vec<RationalVector>,
}

fn file_by_shape<Shape: PartialEq>(
    groups: &mut Vec<Group<Shape>>,
    field: PrimeField,
    Image { shape, blocks }: Image<Shape>,
) {
    let sample = Sample { field, blocks };
    match groups.iter_mut().find(|group| group.shape == shape) {
        Some(group) => group.samples.push(sample),
        None => groups.push(Group {
            shape,
            samples: vec![sample],
            finished: Vec::new(),
        }),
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
            let lift = BlockLift {
                crt: &crt,
                samples,
                witness,
                block,
            };
            match lift.run(rng) {
                Some(vector) => self.finished.push(vector),
                None => return Ok(false),
            }
        }
        Ok(true)
    }
}

/// The reconstruction of one block. Once the denominator is known, an entry costs only its
/// Chinese remainders.
struct BlockLift<'a> {
    crt: &'a Crt,
    samples: &'a [Sample],
    witness: &'a Sample,
    block: usize,
}

/// A number by its residues.
struct Residues {
    /// Modulo the product of the samples' primes.
    combined: BigInt,
    /// Modulo the witness.
    expected: u32,
}

impl BlockLift<'_> {
    /// `None` if more primes are needed.
    fn run(&self, rng: &mut Rng) -> Option<RationalVector> {
        let mut denominator = self.fraction(&self.mixture(rng))?.denom().clone();
        loop {
            match self.numerators(&denominator) {
                Ok(numerators) => {
                    return Some(RationalVector {
                        numerators,
                        denominator,
                    });
                }
                Err(misfit) => {
                    let fraction = self.fraction(&misfit).filter(|f| !f.is_integer())?;
                    denominator *= fraction.denom();
                }
            }
        }
    }

    fn len(&self) -> usize {
        self.witness.blocks[self.block].len()
    }

    /// A random combination of a few entries. It tells early that primes are missing, and has
    /// most of the denominator.
    fn mixture(&self, rng: &mut Rng) -> Residues {
        let picks: Vec<(usize, u32)> = (0..self.len().min(MIXED_ENTRIES))
            .map(|_| (rng.usize(..self.len()), rng.u32(1..LARGEST_WEIGHT + 1)))
            .collect();
        let mix = |sample: &Sample| {
            let entries = &sample.blocks[self.block];
            let term = |&(i, weight): &(usize, u32)| u64::from(entries[i]) * u64::from(weight);
            sample.field.reduce(picks.iter().map(term).sum())
        };
        let weights = self.crt.weights(&BigInt::one());
        Residues {
            combined: self.crt.combine(self.samples.iter().map(mix), &weights),
            expected: mix(self.witness),
        }
    }

    /// The entries times the denominator, or else one of those that is not yet an integer.
    fn numerators(&self, denominator: &BigInt) -> std::result::Result<Vec<BigInt>, Residues> {
        let field = &self.witness.field;
        let weights = self.crt.weights(denominator);
        let scale = field.integer(denominator);
        let entries = (0..self.len()).into_par_iter();
        entries
            .with_min_len(ENTRIES_PER_TASK)
            .map(|i| {
                let residues = self.samples.iter().map(|s| s.blocks[self.block][i]);
                self.integer(Residues {
                    combined: self.crt.combine(residues, &weights),
                    expected: field.mul(&scale, &self.witness.blocks[self.block][i]),
                })
            })
            .collect()
    }

    /// The number itself, if it is well below the modulus and the witness agrees.
    fn integer(&self, number: Residues) -> std::result::Result<BigInt, Residues> {
        let is_small = number.combined.bits() + MARGIN_BITS / 2 < self.crt.modulus.bits();
        if is_small && self.witness.field.integer(&number.combined) == number.expected {
            Ok(number.combined)
        } else {
            Err(number)
        }
    }

    /// A small fraction with these residues.
    fn fraction(&self, number: &Residues) -> Option<Rational> {
        let field = &self.witness.field;
        reconstruct(&number.combined, &self.crt.modulus, |candidate| {
            let numerator = field.integer(candidate.numer());
            let denominator = field.integer(candidate.denom());
            !denominator.is_zero() && numerator == field.mul(&number.expected, &denominator)
        })
    }
}
