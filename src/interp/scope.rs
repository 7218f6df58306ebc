//! Local variables.

use std::sync::{Arc, Mutex};

use super::{Source, Value};
pub(super) use crate::context::locked;
use crate::poly::Name;
use crate::stack::with_stack;

pub struct Local {
    pub name: Arc<Name>,
    pub value: Value,
}

/// The variables of one call of a function, or of one turn of a loop.
pub struct Scope {
    locals: Mutex<Vec<Local>>,
    parent: Option<Arc<Scope>>,
}

/// Closures can hold each other to any depth.
impl Drop for Scope {
    fn drop(&mut self) {
        with_stack(|| {
            locked(&self.locals).clear();
            self.parent = None;
        });
    }
}

/// Where an expression stands.
#[derive(Clone)]
pub struct Environment {
    pub scope: Option<Arc<Scope>>,
    pub source: Arc<Source>,
}

impl Environment {
    /// The top level of a text, which has no local variables.
    pub fn top(source: &Arc<Source>) -> Self {
        Self {
            scope: None,
            source: source.clone(),
        }
    }

    /// A new scope inside this one.
    pub fn with_locals(&self, locals: Vec<Local>) -> Self {
        let scope = Scope {
            locals: Mutex::new(locals),
            parent: self.scope.clone(),
        };
        Self {
            scope: Some(Arc::new(scope)),
            source: self.source.clone(),
        }
    }

    /// Applies `action` to the innermost local of this name.
    pub fn with_local<T>(&self, name: &Name, action: impl FnOnce(&mut Value) -> T) -> Option<T> {
        let mut next = self.scope.as_ref();
        while let Some(scope) = next {
            let mut locals = locked(&scope.locals);
            if let Some(local) = locals.iter_mut().find(|local| *local.name == *name) {
                return Some(action(&mut local.value));
            }
            next = scope.parent.as_ref();
        }
        None
    }

    /// The value of the innermost local of this name.
    pub fn local(&self, name: &Name) -> Option<Value> {
        self.with_local(name, |value| value.clone())
    }

    /// Makes a local in the innermost scope, if there is one.
    pub fn declare(&self, name: &Arc<Name>) {
        let Some(scope) = &self.scope else { return };
        let mut locals = locked(&scope.locals);
        if locals.iter().all(|local| local.name != *name) {
            locals.push(Local {
                name: name.clone(),
                value: Value::Null,
            });
        }
    }
}
