//! The language, from Rust.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::formula;
use super::value::Value;
use crate::cli::worker;
use crate::context::{Context, locked};
use crate::error::Error;
use crate::formats::files;
use crate::interp::{self, Host, Machine, Outcome, Place, Signal, Source, Stream, display};
use crate::limits;
use crate::poly::Name;

/// Evaluates text in the language of the `imp` program, and keeps its variables between calls.
///
/// Nothing goes to the terminal. The text can read and write files, as a script can, so it should
/// come from someone whom you trust.
///
/// ```
/// use imp::{Context, Session};
///
/// let cx = Context::default();
/// let mut session = Session::new();
/// session.set("n", 3)?;
/// session.evaluate("R = QQ[x, y, z]; I = ideal(x^n, y^n); print codim I", &cx)?;
/// assert_eq!(session.take_output(), "2\n");
///
/// let degree = session.evaluate("degree I", &cx)?;
/// assert_eq!(degree.to_integer(), Some(9.into()));
/// assert_eq!(session.get("I").unwrap().class(), "Ideal");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Session {
    inner: interp::Session,
    recorder: Arc<Recorder>,
}

/// Why a text gave no value, and where.
///
/// ```
/// use imp::{Context, Error, Session};
///
/// let failure = Session::new().evaluate("a = 1;\nb = 2 + a/0", &Context::default()).unwrap_err();
/// assert!(matches!(failure.error, Error::Invalid(_)));
/// assert_eq!(failure.line, Some(2));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScriptError {
    /// The cause.
    pub error: Error,
    /// Advice on how to mend it.
    pub hint: Option<String>,
    /// The name of the loaded file that it is in. None for a text that was given to the session.
    pub file: Option<String>,
    /// Of the innermost expression that failed, from 1.
    pub line: Option<usize>,
    /// Likewise, in characters from 1.
    pub column: Option<usize>,
}

/// Keeps what a session says until it is asked for.
#[derive(Default)]
struct Recorder {
    output: Mutex<String>,
    messages: Mutex<String>,
}

impl Host for Recorder {
    fn print(&self, value: &interp::Value, _: &Context) -> Outcome<()> {
        let lines = display::pretty(value, None);
        self.write(Stream::Output, &(lines.join("\n") + "\n"))
    }

    fn write(&self, stream: Stream, text: &str) -> Outcome<()> {
        let mut kept = match stream {
            Stream::Output => locked(&self.output),
            Stream::Errors => locked(&self.messages),
        };
        limits::STRING.admit(kept.len() + text.len())?;
        kept.push_str(text);
        Ok(())
    }

    fn warn(&self, message: &str) {
        _ = self.write(Stream::Errors, &format!("warning: {message}\n"));
    }

    fn remark(&self, message: &str) {
        _ = self.write(Stream::Errors, &format!("-- {message}\n"));
    }
}

impl Session {
    /// A session without variables.
    pub fn new() -> Self {
        Self::with_seed(0)
    }

    /// The same, in which the command `random` follows this seed.
    pub fn with_seed(seed: u64) -> Self {
        let recorder = Arc::new(Recorder::default());
        Self {
            inner: interp::Session::new(recorder.clone(), seed),
            recorder,
        }
    }

    /// Runs the statements of a text, and gives the value of the last, even after a semicolon.
    ///
    /// If one fails, or `cx` is cancelled, what was assigned before stays. `exit` is an error too:
    /// it never ends the process.
    pub fn evaluate(&mut self, text: &str, cx: &Context) -> Result<Value, ScriptError> {
        let source = Source::typed("text", files::decode(text.as_bytes()));
        let outcome = worker::guarded(|| Machine::new(&self.inner, cx).run(&source));
        outcome.map(Value).map_err(ScriptError::new)
    }

    /// Assigns to a global variable. It is an error if the language has no such name.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) -> Result<(), Error> {
        formula::check_names(&[name])?;
        let value = value.into();
        // Random choices depend on all the input, and this is input too.
        self.inner.absorb(&value.to_string());
        self.inner.define(Name::plain(name), value.0);
        Ok(())
    }

    /// The value of a global variable, if one has been assigned.
    pub fn get(&self, name: &str) -> Option<Value> {
        self.inner.value_of(&Name::plain(name)).map(Value)
    }

    /// What has been printed since this was last called.
    pub fn take_output(&mut self) -> String {
        std::mem::take(&mut locked(&self.recorder.output))
    }

    /// Likewise for warnings, timings and all else that the program writes to standard error.
    pub fn take_messages(&mut self) -> String {
        std::mem::take(&mut locked(&self.recorder.messages))
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let count = self.inner.names().len();
        write!(
            f,
            "Session({count} variables, input {:x})",
            self.inner.fingerprint()
        )
    }
}

impl ScriptError {
    fn new(signal: Signal) -> Self {
        let mut described = Self {
            error: Error::Invalid("the text ends with exit".into()),
            hint: None,
            file: None,
            line: None,
            column: None,
        };
        let Signal::Failure(failure) = signal else {
            return described;
        };
        described.error = failure.error;
        described.hint = failure.hint;
        if let Some(Place { source, span }) = failure.place {
            let before = &source.text[..span.start];
            let own_line = before.rsplit('\n').next().unwrap_or_default();
            described.file = source.path.is_some().then(|| source.name.clone());
            described.line = Some(before.matches('\n').count() + 1);
            described.column = Some(own_line.chars().count() + 1);
        }
        described
    }
}

impl fmt::Display for ScriptError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}, ")?;
        }
        if let Some((line, column)) = self.line.zip(self.column) {
            write!(f, "line {line}, column {column}: ")?;
        }
        write!(f, "{}", self.error)?;
        match &self.hint {
            Some(hint) => write!(f, "; {hint}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for ScriptError {}
