//! The handle that long computations carry: cancellation, progress and the source of randomness.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::atomic::{AtomicIsize, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

pub use fastrand::Rng;

use crate::error::{Error, Result};

/// How far the running stage has come.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Progress {
    pub unit: &'static str,
    pub done: usize,
    pub total: Option<usize>,
}

/// A hash of everything that has been read: source text, files and arguments.
///
/// Every value is a function of that input, and every random choice depends on this hash. So no
/// input can hold the primes or the points that will be drawn for it, even where an algorithm
/// forgets to seed its generator with one of its arguments.
#[derive(Debug, Clone, Default)]
pub(crate) struct InputDigest(Arc<AtomicU64>);

/// Seeds a computation and lets another thread cancel it. Clones share the cancellation.
#[derive(Debug, Clone, Default)]
pub struct Context {
    seed: u64,
    digest: InputDigest,
    stopped: Arc<OnceLock<Error>>,
    progress: Arc<Mutex<Option<Progress>>>,
    /// The method that is at work, for the progress line.
    method: Arc<Mutex<Option<&'static str>>>,
    /// The checks that are left to an attempt that may be given up.
    budget: Option<Arc<AtomicIsize>>,
}

fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl Context {
    /// A context whose random choices follow `seed`. Answers do not depend on it.
    pub fn with_seed(seed: u64) -> Self {
        Self {
            seed,
            ..Self::default()
        }
    }

    /// Makes every computation that uses this context return [`Error::Interrupted`] soon.
    pub fn cancel(&self) {
        self.stop(Error::Interrupted);
    }

    /// Cancels, with the error that the computation is to end with.
    pub(crate) fn stop(&self, reason: Error) {
        self.stopped.get_or_init(|| reason);
    }

    /// Fails if the computation should end. Every long loop calls it.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if let Some(budget) = &self.budget
            && budget.fetch_sub(1, Ordering::Relaxed) <= 0
        {
            return Err(Error::Limit("the attempt was given up".into()));
        }
        match self.stopped.get() {
            Some(reason) => Err(reason.clone()),
            None => Ok(()),
        }
    }

    /// The same context for an attempt that meets a limit after about this many small steps.
    pub(crate) fn limited_to(&self, steps: usize) -> Self {
        let steps = isize::try_from(steps).unwrap_or(isize::MAX);
        Self {
            budget: Some(Arc::new(AtomicIsize::new(steps))),
            ..self.clone()
        }
    }

    /// The same context with other random choices, for another attempt.
    pub(crate) fn reseeded(&self, rng: &mut Rng) -> Self {
        Self {
            seed: rng.u64(..),
            ..self.clone()
        }
    }

    /// The same context, following a digest that may outlive it.
    pub(crate) fn following(&self, digest: &InputDigest) -> Self {
        Self {
            digest: digest.clone(),
            ..self.clone()
        }
    }

    /// The same context with a digest of its own, which starts from this input.
    pub(crate) fn for_input(&self, input: &impl Hash) -> Self {
        let cx = self.following(&InputDigest::default());
        cx.absorb(input);
        cx
    }

    /// Makes all later random choices depend on input that has just been read.
    pub(crate) fn absorb(&self, input: &impl Hash) {
        let before = self.digest.0.load(Ordering::Relaxed);
        self.digest
            .0
            .store(hash_of(&(before, input)), Ordering::Relaxed);
    }

    /// A generator that depends on the seed, on all that has been read, and on `input`.
    pub(crate) fn rng(&self, input: &impl Hash) -> Rng {
        let digest = self.digest.0.load(Ordering::Relaxed);
        Rng::with_seed(hash_of(&(self.seed, digest, input)))
    }

    /// A generator for a choice that shows in the answer, which should then be the same in every
    /// script. The choice must be verified exactly.
    pub(crate) fn repeatable_rng(&self, input: &impl Hash) -> Rng {
        Rng::with_seed(hash_of(&(self.seed, input)))
    }

    pub(crate) fn report(&self, progress: Progress) {
        if let Ok(mut latest) = self.progress.try_lock() {
            *latest = Some(progress);
        }
    }

    pub(crate) fn latest_progress(&self) -> Option<Progress> {
        *locked(&self.progress)
    }

    /// Names the method at work, for the progress line, for as long as the result is kept.
    #[must_use]
    pub(crate) fn announce(&self, method: &'static str) -> Announcement {
        let outer = locked(&self.method).replace(method);
        Announcement {
            slot: self.method.clone(),
            outer,
        }
    }

    pub(crate) fn announced_method(&self) -> Option<&'static str> {
        *locked(&self.method)
    }
}

/// Gives the progress line back to the method that was at work before, when it is dropped.
pub(crate) struct Announcement {
    slot: Arc<Mutex<Option<&'static str>>>,
    outer: Option<&'static str>,
}

impl Drop for Announcement {
    fn drop(&mut self) {
        *locked(&self.slot) = self.outer;
    }
}

/// No invariant in this program spans a panic, so a poisoned lock is as good as any.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
