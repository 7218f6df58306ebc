//! Applying a function, or anything else that can be applied.

use std::sync::Arc;

use super::scope::{Environment, Local};
use super::value::{Class, Closure, Function};
use super::{Machine, Outcome, Signal, Source, Value, suggest};
use crate::error::ensure;

impl Value {
    /// A sequence is several arguments.
    pub(super) fn as_arguments(&self) -> &[Self] {
        match self {
            Self::List(list) if list.class == Class::Sequence => &list.items,
            single => std::slice::from_ref(single),
        }
    }

    pub(super) fn into_arguments(self) -> Vec<Self> {
        match self {
            Self::List(list) if list.class == Class::Sequence => Arc::unwrap_or_clone(list.items),
            single => vec![single],
        }
    }
}

impl Machine {
    pub(super) fn apply(&self, function: &Value, argument: Value, caller: &Arc<Source>) -> Outcome {
        self.cx.check()?;
        if let Value::Object(object) = function
            && let Some(value) = object.apply(&argument, self)?
        {
            return Ok(value);
        }
        match function {
            Value::Function(Function::Builtin(builtin)) => builtin.call(self, argument, caller),
            Value::Function(Function::Closure(closure)) => {
                self.deeper(|| self.enter(closure, argument))
            }
            Value::Function(Function::Curried(parts)) => self.deeper(|| {
                self.apply(
                    &parts.items[0],
                    Value::sequence([&parts.items[1..], &argument.into_arguments()].concat())?,
                    caller,
                )
            }),
            Value::Function(Function::Composed(parts)) => self.deeper(|| {
                parts
                    .items
                    .iter()
                    .rev()
                    .try_fold(argument, |value, function| {
                        self.apply(function, value, caller)
                    })
            }),
            Value::RingMap(map) => {
                crate::interp::support::polynomials::image_under(map, &argument, &self.cx)
            }
            Value::Table(table) if table.class == Class::ProjectiveHilbertPolynomial => {
                crate::interp::support::matrices::hilbert_value(table, argument.to_small()?)
            }
            _ if let Some(value) = self.apply_in_algebra(function, &argument)? => Ok(value),
            Value::Symbol(name) => Err(Signal::invalid(format!(
                "there is no function called {name}"
            ))
            .with_hint(suggest::for_value(function))),
            _ => Err(Signal::invalid(format!(
                "{} cannot be applied to {}",
                function.description(),
                argument.description()
            ))),
        }
    }

    fn enter(
        &self,
        Closure {
            lambda,
            scope,
            source,
        }: &Closure,
        argument: Value,
    ) -> Outcome {
        let (values, count) = (
            if lambda.is_variadic {
                vec![argument]
            } else {
                argument.into_arguments()
            },
            lambda.parameters.len(),
        );
        ensure!(
            values.len() == count,
            "the function takes {count} argument{}, but got {}",
            if count == 1 { "" } else { "s" },
            values.len()
        );
        let locals = lambda
            .parameters
            .iter()
            .cloned()
            .zip(values)
            .map(|(name, value)| Local { name, value })
            .collect();
        match self.evaluate(
            &lambda.body,
            &Environment {
                scope: scope.clone(),
                source: source.clone(),
            }
            .with_locals(locals),
        ) {
            Err(Signal::Return(value)) => Ok(value),
            outcome => outcome.map_err(Signal::outside_loop),
        }
    }
}
