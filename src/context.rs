//! The handle that long computations carry: cancellation, progress and the seed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::atomic::{AtomicIsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

pub use fastrand::Rng;

use crate::error::{Error, Result};

/// How far the running stage has come.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Progress {
    pub unit: &'static str,
    pub done: usize,
    pub total: Option<usize>,
}

/// Seeds a computation and lets another thread cancel it. Clones share the cancellation.
#[derive(Debug, Clone, Default)]
pub struct Context {
    seed: u64,
    stopped: Arc<OnceLock<Error>>,
    progress: Arc<Mutex<Option<Progress>>>,
    /// The checks that are left to an attempt that may be given up.
    budget: Option<Arc<AtomicIsize>>,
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

    pub(crate) fn stop(&self, reason: Error) {
        self.stopped.get_or_init(|| reason);
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self
            .budget
            .as_ref()
            .is_some_and(|left| left.fetch_sub(1, Ordering::Relaxed) <= 0)
        {
            return Err(Error::Limit("the attempt was given up".into()));
        }
        self.stopped
            .get()
            .map_or(Ok(()), |reason| Err(reason.clone()))
    }

    /// The same context for an attempt that meets a limit after about this many small steps.
    pub(crate) fn limited_to(&self, steps: usize) -> Self {
        Self {
            budget: Some(Arc::new(AtomicIsize::new(
                steps.try_into().unwrap_or(isize::MAX),
            ))),
            ..self.clone()
        }
    }

    /// A generator that depends on the input as well as on the seed, so that no fixed input is always unlucky.
    pub(crate) fn rng(&self, input: &impl Hash) -> Rng {
        let mut hasher = DefaultHasher::new();
        (self.seed, input).hash(&mut hasher);
        Rng::with_seed(hasher.finish())
    }

    pub(crate) fn report(&self, progress: Progress) {
        if let Ok(mut latest) = self.progress.try_lock() {
            *latest = Some(progress);
        }
    }

    pub(crate) fn latest_progress(&self) -> Option<Progress> {
        *self.progress.lock().ok()?
    }
}
