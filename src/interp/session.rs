//! What lasts from one statement to the next.

use std::hash::Hash;
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::scope::{Environment, locked};
use super::{Outcome, Value};
use crate::algebra::Complex;
use crate::context::{Context, InputDigest, Rng};
use crate::formats::picture::Picture;
use crate::poly::Name;
use crate::residual::PsiHistory;

/// The two streams of a terminal.
#[derive(Clone, Copy, PartialEq)]
pub enum Stream {
    Output,
    Errors,
}

/// Where a session's words go.
pub trait Host: Send + Sync {
    /// Shows a value in full, on lines of its own.
    fn print(&self, value: &Value, cx: &Context) -> Outcome<()>;
    /// Writes text as it is, without ending the line.
    fn write(&self, stream: Stream, text: &str) -> Outcome<()>;
    fn warn(&self, message: &str);
    /// Progress and timings.
    fn remark(&self, message: &str);
    /// Whether `show` does anything.
    fn shows_pictures(&self) -> bool {
        false
    }
    /// Puts a picture among the results.
    fn show(&self, _: &Picture) {}
}

#[derive(Clone)]
pub(super) struct Global {
    pub value: Value,
    /// Counts assignments, to tell whether x or x_1 was set last.
    pub age: u64,
}

/// The result of `symbol x` for a local x, which `value` reads where it was written.
pub(super) struct LocalSymbol {
    /// Known by its address.
    pub name: Arc<Name>,
    pub env: Environment,
}

pub(super) struct State {
    pub globals: FxHashMap<Name, Global>,
    assignments: u64,
    pub local_symbols: Vec<LocalSymbol>,
    /// The result of the last `EN`.
    pub complex: Option<Arc<Complex>>,
    /// The result of the last `eagonNorthcott`, unless an `EN` has come since.
    pub plain_complex: Option<Arc<Complex>>,
    /// The latest results of `genericPsi` and `implicitPsi`, by which `EN` checks phi.
    pub psi_history: PsiHistory,
    /// Of the built-in `random`.
    pub rng: Rng,
}

/// Clones are the same session.
#[derive(Clone)]
pub struct Session {
    pub(super) state: Arc<Mutex<State>>,
    pub(super) host: Arc<dyn Host>,
    pub(super) digest: InputDigest,
}

/// The names of the last results, newest first.
const RECENT_RESULTS: [&str; 3] = ["oo", "ooo", "oooo"];

impl Session {
    pub fn new(host: Arc<dyn Host>, seed: u64) -> Self {
        let state = State {
            globals: FxHashMap::default(),
            assignments: 0,
            local_symbols: Vec::new(),
            complex: None,
            plain_complex: None,
            psi_history: PsiHistory::default(),
            rng: Rng::with_seed(seed),
        };
        Self {
            state: Arc::new(Mutex::new(state)),
            host,
            digest: InputDigest::default(),
        }
    }

    pub fn define(&self, name: Name, value: Value) {
        let mut state = locked(&self.state);
        state.assignments += 1;
        let age = state.assignments;
        state.globals.insert(name, Global { value, age });
    }

    /// Gives the result of a numbered input its names, such as `o7` and `oo`.
    pub fn remember(&self, number: usize, result: &Value) {
        self.define(Name::plain(&format!("o{number}")), result.clone());
        let mut newer = result.clone();
        for name in RECENT_RESULTS.map(Name::plain) {
            let older = self.global(&name);
            self.define(name, newer);
            match older {
                Some(older) => newer = older.value,
                None => break,
            }
        }
    }

    pub(super) fn global(&self, name: &Name) -> Option<Global> {
        locked(&self.state).globals.get(name).cloned()
    }

    /// Makes all later random choices depend on input that came by another way than as text.
    pub fn absorb(&self, input: &impl Hash) {
        Context::default().following(&self.digest).absorb(input);
    }

    /// A number that is drawn as every random choice is, from all the input so far.
    pub fn fingerprint(&self) -> u64 {
        Context::default().following(&self.digest).rng(&()).u64(..)
    }

    /// The value of a global variable, if one has been assigned.
    pub fn value_of(&self, name: &Name) -> Option<Value> {
        self.global(name).map(|global| global.value)
    }

    /// Of the global variables.
    pub fn names(&self) -> Vec<String> {
        locked(&self.state)
            .globals
            .keys()
            .map(Name::to_string)
            .collect()
    }
}
