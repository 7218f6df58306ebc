//! The ways in which evaluation can leave an expression without a value.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Value, suggest};
use crate::error::Error;
use crate::formats::files;
use crate::syntax::{Span, SyntaxError};

/// A text that is being run.
pub struct Source {
    /// As messages call it.
    pub name: String,
    pub path: Option<PathBuf>,
    pub text: String,
}

impl Source {
    /// A text that comes from no file.
    pub fn typed(name: &str, text: String) -> Arc<Self> {
        Arc::new(Self {
            name: name.into(),
            path: None,
            text,
        })
    }

    /// The caller of a function that an operator applies.
    pub fn nowhere() -> Arc<Self> {
        Self::typed("", String::new())
    }

    pub fn read(path: PathBuf) -> crate::error::Result<Arc<Self>> {
        let name = path.display().to_string();
        let text = files::read(&path)?;
        Ok(Arc::new(Self {
            name,
            path: Some(path),
            text,
        }))
    }
}

#[derive(Clone)]
pub struct Place {
    pub source: Arc<Source>,
    pub span: Span,
}

/// An error, with what the user needs to mend it.
pub struct Failure {
    pub error: Error,
    /// The innermost expression.
    pub place: Option<Place>,
    pub hint: Option<String>,
    /// An argument was of the wrong kind, so the built-in should add how it is called.
    pub wants_usage: bool,
}

/// What unwinds the evaluation: an error, or a jump.
pub enum Signal {
    Failure(Box<Failure>),
    Return(Value),
    Break(Value),
    /// With the value to add to the loop's list, if any.
    Continue(Option<Value>),
    Exit(u8),
}

pub type Outcome<T = Value> = Result<T, Signal>;

impl From<Error> for Signal {
    fn from(error: Error) -> Self {
        Self::Failure(Box::new(Failure {
            error,
            place: None,
            hint: None,
            wants_usage: false,
        }))
    }
}

impl Signal {
    pub fn invalid(message: String) -> Self {
        Error::Invalid(message).into()
    }

    /// An error to which the built-in adds its usage.
    pub fn misuse(message: String) -> Self {
        Self::invalid(message).amend(|failure| failure.wants_usage = true)
    }

    pub fn syntax(error: SyntaxError, source: &Arc<Source>) -> Self {
        let hint = suggest::for_syntax(&source.text, error.span);
        Self::invalid(error.message)
            .at(source, error.span)
            .with_hint(hint)
    }

    /// Changes a failure, and leaves a jump as it is.
    pub fn amend(mut self, change: impl FnOnce(&mut Failure)) -> Self {
        if let Self::Failure(failure) = &mut self {
            change(failure);
        }
        self
    }

    /// The first hint stays.
    pub fn with_hint(self, hint: Option<String>) -> Self {
        self.amend(|failure| failure.hint = failure.hint.take().or(hint))
    }

    /// The first place stays, which is the innermost.
    pub fn at(self, source: &Arc<Source>, span: Span) -> Self {
        self.amend(|failure| {
            if failure.place.is_none() {
                failure.place = Some(Place {
                    source: source.clone(),
                    span,
                });
            }
        })
    }

    /// At the edge of a function or a statement, which a loop's signals cannot cross.
    pub fn outside_loop(self) -> Self {
        match self {
            Self::Break(_) | Self::Continue(_) => {
                Self::invalid("break and continue belong inside a loop".into())
            }
            other => other,
        }
    }
}
