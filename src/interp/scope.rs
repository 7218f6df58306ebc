//! Local variables.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Source, Value};
use crate::poly::Name;

/// No invariant here spans a panic, so a poisoned lock is as good as any.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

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
        stacker::maybe_grow(1 << 16, 1 << 20, || {
            drop((
                std::mem::take(&mut *locked(&self.locals)),
                self.parent.take(),
            ))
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
    pub fn with_locals(&self, locals: Vec<Local>) -> Self {
        Self {
            scope: Some(Arc::new(Scope {
                locals: Mutex::new(locals),
                parent: self.scope.clone(),
            })),
            source: self.source.clone(),
        }
    }

    /// Applies `action` to the innermost local of this name.
    pub fn with_local<T>(&self, name: &Name, action: impl FnOnce(&mut Value) -> T) -> Option<T> {
        for scope in std::iter::successors(self.scope.as_ref(), |scope| scope.parent.as_ref()) {
            if let Some(local) = locked(&scope.locals)
                .iter_mut()
                .find(|local| *local.name == *name)
            {
                return Some(action(&mut local.value));
            }
        }
        None
    }

    /// Makes a local in the innermost scope, if there is one.
    pub fn declare(&self, name: &Arc<Name>) {
        if let Some(scope) = &self.scope {
            let mut locals = locked(&scope.locals);
            if locals.iter().all(|local| local.name != *name) {
                locals.push(Local {
                    name: name.clone(),
                    value: Value::Null,
                });
            }
        }
    }
}
