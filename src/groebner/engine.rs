//! The questions that are answered modulo one prime. Each is one computation in a store, which is
//! replayed if other primes have learnt it.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::f4::{F4, interreduce};
use super::family::Family;
use super::minimal::{Outline, minimal};
use super::schreyer::frame;
use super::space::Space;
use super::store::Store;
use super::trace::{Fingerprint, Found, Recording, Traces};
use crate::arith::PrimeField;
use crate::context::Context;
use crate::error::Result;

/// What the primes of one lifting have learnt, by the kind of the facts.
#[derive(Default)]
pub struct Experience {
    completions: Traces<()>,
    essentials: Traces<Vec<usize>>,
    resolutions: Traces<Outline>,
}

/// The engine at work modulo one prime.
pub struct Engine<'a> {
    pub field: &'a PrimeField,
    /// What other primes have learnt, if many are expected.
    pub experience: Option<&'a Experience>,
    pub cx: &'a Context,
}

/// What is wanted of a submodule.
#[derive(Clone, Copy, Hash)]
pub enum Wanted {
    /// A Gröbner basis of the vectors that lead outside the tags.
    Basis,
    /// The reduced one, in increasing order, without the elements that have one of the first
    /// `eliminated` variables.
    Reduced { eliminated: usize },
    /// What pairs and generators of at most this degree give, reduced.
    UpToDegree(i64),
    /// Generators of the vectors that are zero outside the tags.
    Tagged,
}

impl Wanted {
    /// The whole reduced basis.
    pub const REDUCED: Self = Self::Reduced { eliminated: 0 };
}

/// The elements of a store that answer a question, with the facts about them.
struct Answer<Facts> {
    elements: Vec<usize>,
    facts: Facts,
}

/// A computation in a store of inputs. It is a plain value, so that it can identify its trace.
trait Question: Hash {
    type Facts: Clone + PartialEq;

    fn traces(experience: &Experience) -> &Traces<Self::Facts>;

    fn answer(&self, store: &mut Store) -> Result<Answer<Self::Facts>>;
}

impl<'a> Engine<'a> {
    /// For a prime that shares nothing with others.
    pub fn alone(field: &'a PrimeField, cx: &'a Context) -> Self {
        Self {
            field,
            experience: None,
            cx,
        }
    }

    /// Runs F4.
    ///
    /// Input that is not homogeneous, in an order that is not graded, is homogenized to keep
    /// degrees down. The new variable breaks no ties, so setting it to 1 again leaves a basis.
    pub fn complete(
        &self,
        wanted: Wanted,
        space: &Space,
        inputs: &Family<u32>,
    ) -> Result<Family<u32>> {
        let is_truncated = matches!(wanted, Wanted::UpToDegree(_));
        if is_truncated || space.is_graded() || space.is_homogeneous(&inputs.supports) {
            return Ok(self.ask(&Completion::Whole(wanted), space, inputs)?.vectors);
        }
        let wider = space.homogenized();
        let homogeneous = if space.has_tags() {
            space.transfer(inputs, &wider)?
        } else {
            // A graded basis homogenizes to the closure, which has no components at infinity to
            // work through.
            let graded = space.graded();
            let basis = self.complete(Wanted::Basis, &graded, &space.transfer(inputs, &graded)?)?;
            graded.transfer(&basis, &wider)?
        };
        let Wanted::Reduced { eliminated } = wanted else {
            return wider.transfer(&self.complete(wanted, &wider, &homogeneous)?, space);
        };
        let basis = self.ask(&Completion::Unreduced { eliminated }, &wider, &homogeneous)?;
        let basis = wider.transfer(&basis.vectors, space)?;
        Ok(self
            .ask(&Completion::Interreduction, space, &basis)?
            .vectors)
    }

    /// The positions of the candidates that suffice beside the `known` vectors, and what the basis
    /// so far leaves of each. No fewer do if all is homogeneous.
    pub fn essential(
        &self,
        space: &Space,
        known: Family<u32>,
        candidates: &Family<u32>,
    ) -> Result<Found<Vec<usize>>> {
        let question = Essentials { known: known.len() };
        self.ask(&question, space, &known.followed_by(candidates))
    }

    /// At most `length` maps of the minimal resolution, for homogeneous relations in a graded
    /// space. Their columns are to be read in an unshifted space, and their terms are not sorted.
    pub fn resolve(
        &self,
        space: &Space,
        relations: &Family<u32>,
        length: usize,
    ) -> Result<Found<Outline>> {
        // Hilbert's syzygy theorem bounds the length.
        let length = length.min(space.variables());
        self.ask(&Resolution { length }, space, relations)
    }

    fn ask<Q: Question>(
        &self,
        question: &Q,
        space: &Space,
        inputs: &Family<u32>,
    ) -> Result<Found<Q::Facts>> {
        let shared = self.experience.map(|experience| {
            let run = fingerprint(question, space, inputs);
            (Q::traces(experience), run)
        });
        if let Some((traces, run)) = &shared
            && let Some(trace) = traces.confirmed(run)
            && let Some(found) = trace.replay(self.field, inputs, self.cx)?
        {
            return Ok(found);
        }
        let mut store = Store::new(self.field, space, inputs, self.cx)?;
        store.recording = shared.is_some().then(Recording::default);
        let Answer { elements, facts } = question.answer(&mut store)?;
        let vectors = store.take(&elements);
        let found = Found { facts, vectors };
        if let Some((traces, run)) = shared
            && let Some(recording) = store.recording
        {
            traces.submit(run, self.field, recording.finish(elements, &found));
        }
        Ok(found)
    }
}

fn fingerprint(question: &impl Hash, space: &Space, inputs: &Family<u32>) -> Fingerprint {
    let mut hasher = DefaultHasher::new();
    (question, space).hash(&mut hasher);
    Fingerprint {
        question: hasher.finish(),
        inputs: inputs.supports.clone(),
    }
}

/// A run of F4, or a half of one.
#[derive(Hash)]
enum Completion {
    Whole(Wanted),
    /// The elements of some basis that have none of the first `eliminated` variables.
    Unreduced {
        eliminated: usize,
    },
    /// The reduced basis, from inputs that are a monic basis.
    Interreduction,
}

impl Question for Completion {
    type Facts = ();

    fn traces(experience: &Experience) -> &Traces<()> {
        &experience.completions
    }

    fn answer(&self, store: &mut Store) -> Result<Answer<()>> {
        let elements = match *self {
            Self::Whole(Wanted::Basis) => basis_without(store, 0)?,
            Self::Whole(Wanted::Reduced { eliminated }) => {
                let basis = basis_without(store, eliminated)?;
                interreduce(store, &basis)?
            }
            Self::Whole(Wanted::UpToDegree(degree)) => {
                let basis = F4::new(store).complete(degree)?.leading;
                interreduce(store, &basis)?
            }
            Self::Whole(Wanted::Tagged) => F4::new(store).complete(i64::MAX)?.tagged,
            Self::Unreduced { eliminated } => basis_without(store, eliminated)?,
            Self::Interreduction => {
                let basis: Vec<usize> = (0..store.inputs.len()).collect();
                interreduce(store, &basis)?
            }
        };
        let facts = ();
        Ok(Answer { elements, facts })
    }
}

/// The part of a basis without the first variables, which the order eliminates.
fn basis_without(store: &mut Store, eliminated: usize) -> Result<Vec<usize>> {
    let mut basis = F4::new(store).complete(i64::MAX)?.leading;
    if eliminated > 0 {
        // In an elimination order the leading term speaks for the whole vector.
        basis.retain(|&element| {
            let lead = store.table.key(store.itself(element).lead);
            let exponents = store.space.exponents(lead);
            exponents[..eliminated]
                .iter()
                .all(|&exponent| exponent == 0)
        });
    }
    Ok(basis)
}

/// The inputs after the first `known` that are needed as generators.
#[derive(Hash)]
struct Essentials {
    known: usize,
}

impl Question for Essentials {
    type Facts = Vec<usize>;

    fn traces(experience: &Experience) -> &Traces<Vec<usize>> {
        &experience.essentials
    }

    fn answer(&self, store: &mut Store) -> Result<Answer<Vec<usize>>> {
        let needed = F4::new(store).essential_inputs(self.known)?;
        let positions = needed.iter().map(|input| input.position - self.known);
        Ok(Answer {
            facts: positions.collect(),
            elements: needed.iter().map(|input| input.element).collect(),
        })
    }
}

/// The first maps of the minimal resolution of the cokernel.
#[derive(Hash)]
struct Resolution {
    length: usize,
}

impl Question for Resolution {
    type Facts = Outline;

    fn traces(experience: &Experience) -> &Traces<Outline> {
        &experience.resolutions
    }

    fn answer(&self, store: &mut Store) -> Result<Answer<Outline>> {
        let basis = basis_without(store, 0)?;
        let basis = interreduce(store, &basis)?;
        // One further map shows which columns of the last are needless.
        let levels = frame(store, basis, self.length + 1)?;
        let minimal = minimal(store, &levels, self.length)?;
        Ok(Answer {
            elements: minimal.columns,
            facts: minimal.outline,
        })
    }
}
