//! The ways in which evaluation can leave an expression without a value.

use std::path::PathBuf;
use std::sync::Arc;

use super::Value;
use crate::error::Error;
use crate::syntax::{Span, SyntaxError};

pub struct Source {
    /// As messages call it.
    pub name: String,
    pub path: Option<PathBuf>,
    pub text: String,
}

impl Source {
    pub fn typed(name: &str, text: String) -> Arc<Self> {
        Arc::new(Self {
            name: name.into(),
            path: None,
            text,
        })
    }

    pub fn read(path: PathBuf) -> crate::error::Result<Arc<Self>> {
        Ok(Arc::new(Self {
            name: path.display().to_string(),
            text: crate::formats::files::read(&path)?,
            path: Some(path),
        }))
    }
}

#[derive(Clone)]
pub struct Place {
    pub source: Arc<Source>,
    pub span: Span,
}

pub struct Failure {
    pub error: Error,
    /// The innermost expression.
    pub place: Option<Place>,
    pub hint: Option<String>,
    /// An argument was of the wrong kind, so the built-in should add how it is called.
    pub wants_usage: bool,
}

pub enum Signal {
    Failure(Box<Failure>),
    Return(Value),
    Break(Value),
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

    pub fn misuse(message: String) -> Self {
        Self::invalid(message).amend(|failure| failure.wants_usage = true)
    }

    pub fn syntax(error: SyntaxError, source: &Arc<Source>) -> Self {
        Self::invalid(error.message).at(source, error.span)
    }

    pub fn amend(mut self, change: impl FnOnce(&mut Failure)) -> Self {
        if let Self::Failure(failure) = &mut self {
            change(failure);
        }
        self
    }

    pub fn with_hint(self, hint: Option<String>) -> Self {
        self.amend(|failure| failure.hint = failure.hint.take().or(hint))
    }

    pub fn at(self, source: &Arc<Source>, span: Span) -> Self {
        self.amend(|failure| {
            _ = failure.place.get_or_insert_with(|| Place {
                source: source.clone(),
                span,
            })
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
