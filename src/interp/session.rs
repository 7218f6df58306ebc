//! What lasts from one statement to the next, and the machine that runs one.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::scope::{Environment, locked};
use super::{Outcome, Signal, Source, Value};
use crate::algebra::Complex;
use crate::context::{Context, Rng};
use crate::error::{Lucky, bail, ensure};
use crate::limits;
use crate::poly::Name;
use crate::syntax::{Expr, Parser};

/// Where a session's words go.
pub trait Host: Send + Sync {
    fn print(&self, value: &Value, cx: &Context) -> Outcome<()>;
    fn warn(&self, message: &str);
    /// Progress and timings.
    fn remark(&self, message: &str);
}

/// A host that shows nothing.
pub struct Silent;

impl Host for Silent {
    fn print(&self, _: &Value, _: &Context) -> Outcome<()> {
        Ok(())
    }
    fn warn(&self, _: &str) {}
    fn remark(&self, _: &str) {}
}

#[derive(Clone)]
pub(super) struct Global {
    pub value: Value,
    /// Counts assignments, to tell whether x or x_1 was set last.
    pub age: u64,
}

pub(super) struct State {
    pub globals: FxHashMap<Name, Global>,
    pub assignments: u64,
    /// The result of the last `EN`.
    pub complex: Option<Arc<Complex>>,
    pub psi_history: crate::residual::PsiHistory,
    pub rng: Rng,
}

#[derive(Clone)]
pub struct Session {
    pub(super) state: Arc<Mutex<State>>,
    pub(super) host: Arc<dyn Host>,
}

impl Session {
    pub fn new(host: Arc<dyn Host>, seed: u64) -> Self {
        Self {
            state: Arc::new(Mutex::new(State {
                globals: FxHashMap::default(),
                assignments: 0,
                complex: None,
                psi_history: Default::default(),
                rng: Rng::with_seed(seed),
            })),
            host,
        }
    }

    pub fn define(&self, name: Name, value: Value) {
        let mut state = locked(&self.state);
        state.assignments += 1;
        let age = state.assignments;
        state.globals.insert(name, Global { value, age });
    }

    pub(super) fn global(&self, name: &Name) -> Option<Global> {
        locked(&self.state).globals.get(name).cloned()
    }

    pub fn names(&self) -> Vec<String> {
        locked(&self.state)
            .globals
            .keys()
            .map(Name::to_string)
            .collect()
    }
}

/// Runs statements until its context is cancelled. From then on it changes nothing, so it can be left behind.
pub struct Machine {
    pub(super) session: Session,
    pub(super) cx: Context,
    pub(super) depth: Cell<usize>,
    /// The files being run, outermost first.
    loading: RefCell<Vec<PathBuf>>,
}

impl Machine {
    pub fn new(session: &Session, cx: &Context) -> Self {
        Self {
            session: session.clone(),
            cx: cx.clone(),
            depth: Cell::new(0),
            loading: RefCell::default(),
        }
    }

    pub fn statement(&self, expr: &Expr, source: &Arc<Source>) -> Outcome {
        let outer = self.loading.borrow().len();
        self.loading
            .borrow_mut()
            .extend(source.path.iter().flat_map(|path| path.canonicalize()));
        let outcome = self.evaluate(
            expr,
            &Environment {
                scope: None,
                source: source.clone(),
            },
        );
        self.loading.borrow_mut().truncate(outer);
        match outcome {
            Err(Signal::Return(value)) => Ok(value),
            other => other.map_err(|signal| {
                super::suggest::with_variables(
                    signal.outside_loop().at(source, expr.span),
                    &self.session,
                )
            }),
        }
    }

    /// All statements, for the value of the last.
    pub fn run(&self, source: &Arc<Source>) -> Outcome {
        self.deeper(|| {
            Parser::new(&source.text).try_fold(Value::Null, |_, parsed| {
                self.statement(
                    &parsed.map_err(|error| Signal::syntax(error, source))?.expr,
                    source,
                )
            })
        })
    }

    pub(super) fn load(&self, path: PathBuf) -> Outcome {
        let source = Source::read(path.clone())?;
        if let Some(start) = path
            .canonicalize()
            .ok()
            .and_then(|path| self.loading.borrow().iter().position(|open| *open == path))
        {
            let loading = self.loading.borrow();
            let names = loading[start..]
                .iter()
                .chain([&path])
                .filter_map(|path| path.file_name())
                .map(|name| name.to_string_lossy());
            bail!(
                "the files load each other in a cycle: {}",
                itertools::join(names, " -> ")
            );
        }
        self.run(&source).map(|_| Value::Null)
    }

    /// One level of recursion.
    pub(super) fn deeper<T>(&self, action: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        self.depth
            .set(limits::RECURSION.admit(self.depth.get() + 1)?);
        let outcome = stacker::maybe_grow(1 << 19, 1 << 22, action);
        self.depth.set(self.depth.get() - 1);
        outcome
    }

    pub(super) fn warn(&self, message: &str) {
        if self.cx.check().is_ok() {
            self.session.host.warn(message);
        }
    }

    pub(super) fn remark(&self, message: &str) {
        if self.cx.check().is_ok() {
            self.session.host.remark(message);
        }
    }

    pub(super) fn current_complex(&self) -> Outcome<Arc<Complex>> {
        let complex = locked(&self.session.state).complex.clone();
        ensure!(
            complex.is_some(),
            "there is no current complex yet; first type C = EN(phi|Psi), or pass a complex"
        );
        Ok(Lucky::lucky(complex)?)
    }

    pub(super) fn rng(&self) -> Rng {
        locked(&self.session.state).rng.fork()
    }
}
