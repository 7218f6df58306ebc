//! Functions as values.

use std::sync::Arc;

use super::List;
use crate::interp::Source;
use crate::interp::declaration::Command;
use crate::interp::scope::Scope;
use crate::syntax::Lambda;

#[derive(Clone)]
pub enum Function {
    Builtin(&'static Command),
    Closure(Arc<Closure>),
    /// `f_x`: a function and its first argument.
    Curried(List),
    /// `f @@ g`.
    Composed(List),
}

/// A function of the user's, with the local variables that it can see.
pub struct Closure {
    pub lambda: Arc<Lambda>,
    pub scope: Option<Arc<Scope>>,
    pub source: Arc<Source>,
}

impl Closure {
    /// As it was typed.
    pub fn text(&self) -> &str {
        let span = self.lambda.span;
        &self.source.text[span.start..span.end]
    }
}
