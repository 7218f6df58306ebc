//! Runs statements and files in a session.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use itertools::Itertools;

use super::scope::{Environment, locked};
use super::{Outcome, Session, Signal, Source, Value, suggest};
use crate::algebra::Complex;
use crate::context::{Context, Rng};
use crate::error::bail;
use crate::limits;
use crate::stack::with_stack;
use crate::syntax::{Expr, Parser};

/// Runs statements until its context is cancelled. From then on it changes nothing.
pub struct Machine {
    pub(super) session: Session,
    pub(super) cx: Context,
    /// Of the recursion.
    depth: Cell<usize>,
    /// The subjects of the warnings that have been given once.
    warned_of: RefCell<Vec<&'static str>>,
    /// The files being run, outermost first.
    loading: RefCell<Vec<PathBuf>>,
}

impl Machine {
    pub fn new(session: &Session, cx: &Context) -> Self {
        Self {
            session: session.clone(),
            cx: cx.following(&session.digest),
            depth: Cell::new(0),
            warned_of: RefCell::default(),
            loading: RefCell::default(),
        }
    }

    /// Evaluates one statement of `source` at the top level.
    pub fn statement(&self, expr: &Expr, source: &Arc<Source>) -> Outcome {
        self.cx
            .absorb(&&source.text[expr.span.start..expr.span.end]);

        let outer_files = self.loading.borrow().len();
        let own_file = source
            .path
            .as_ref()
            .and_then(|path| path.canonicalize().ok());
        self.loading.borrow_mut().extend(own_file);
        let outcome = self.evaluate(expr, &Environment::top(source));
        self.loading.borrow_mut().truncate(outer_files);

        match outcome {
            Ok(value) | Err(Signal::Return(value)) => Ok(value),
            Err(signal) => {
                let placed = signal.outside_loop().at(source, expr.span);
                Err(suggest::with_variables(placed, &self.session))
            }
        }
    }

    /// All statements, for the value of the last.
    pub fn run(&self, source: &Arc<Source>) -> Outcome {
        self.deeper(|| {
            let mut last = Value::Null;
            for parsed in Parser::new(&source.text) {
                let statement = parsed.map_err(|error| Signal::syntax(error, source))?;
                last = self.statement(&statement.expr, source)?;
            }
            Ok(last)
        })
    }

    /// Runs a file.
    pub(super) fn load(&self, path: PathBuf) -> Outcome<()> {
        self.check_no_cycle(&path)?;
        self.run(&Source::read(path)?).map(drop)
    }

    fn check_no_cycle(&self, path: &Path) -> Outcome<()> {
        let loading = self.loading.borrow();
        let Ok(path) = path.canonicalize() else {
            return Ok(());
        };
        let Some(start) = loading.iter().position(|open| *open == path) else {
            return Ok(());
        };
        let cycle = loading[start..].iter().chain([&path]);
        let mut names = cycle.filter_map(|path| Some(path.file_name()?.to_string_lossy()));
        bail!(
            "the files load each other in a cycle: {}",
            names.join(" -> ")
        )
    }

    /// One level of recursion.
    pub(super) fn deeper<T>(&self, action: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        let outer = self.depth.get();
        self.depth.set(limits::RECURSION.admit(outer + 1)?);
        let outcome = with_stack(action);
        self.depth.set(outer);
        outcome
    }

    pub(super) fn warn(&self, message: &str) {
        if self.cx.check().is_ok() {
            self.session.host.warn(message);
        }
    }

    /// For advice that a loop would repeat: one warning on each subject in a statement.
    pub(super) fn warn_once(&self, subject: &'static str, message: &str) {
        let mut subjects = self.warned_of.borrow_mut();
        if !subjects.contains(&subject) {
            subjects.push(subject);
            self.warn(message);
        }
    }

    pub(super) fn remark(&self, message: &str) {
        if self.cx.check().is_ok() {
            self.session.host.remark(message);
        }
    }

    /// The complex that the paper's commands use when they are given none: that of the last `EN`,
    /// or else of the last `eagonNorthcott`.
    pub(super) fn current_complex(&self) -> Outcome<Arc<Complex>> {
        let state = locked(&self.session.state);
        let of_en = state.complex.clone();
        let plain = state.plain_complex.clone();
        drop(state);
        if of_en.is_some() && plain.is_some() {
            self.warn_once(
                "current complex",
                "the current complex is still that of the last EN; for the later result of \
                 eagonNorthcott, pass it as an argument",
            );
        }
        match of_en.or(plain) {
            Some(complex) => Ok(complex),
            None => bail!(
                "there is no current complex yet; first type C = EN(phi|Psi), or pass a complex"
            ),
        }
    }

    /// For the user's random values, which follow the seed alone.
    pub(super) fn rng(&self) -> Rng {
        locked(&self.session.state).rng.fork()
    }
}
