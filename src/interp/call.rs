//! Applying a function, or anything else that can be applied.

use std::sync::Arc;

use super::scope::{Environment, Local};
use super::support::matrices::hilbert_value;
use super::support::polynomials::image_under;
use super::value::{Class, Closure, Function};
use super::{Machine, Outcome, Signal, Source, Value, suggest};
use crate::error::ensure;

impl Machine {
    /// `function argument`, written in the text `caller`.
    pub(super) fn apply(&self, function: &Value, argument: Value, caller: &Arc<Source>) -> Outcome {
        self.cx.check()?;
        match function {
            Value::Function(function) => self.call(function, argument, caller),
            Value::RingMap(map) => image_under(map, &argument, &self.cx),
            Value::Table(table) if table.class == Class::ProjectiveHilbertPolynomial => {
                hilbert_value(table, argument.to_small()?)
            }
            Value::Symbol(name) => {
                let message = format!("there is no function called {name}");
                Err(Signal::invalid(message).with_hint(suggest::for_value(function)))
            }
            Value::Object(object) if let Some(value) = object.apply(&argument, self)? => Ok(value),
            _ if let Some(value) = self.apply_in_rings(function, &argument)? => Ok(value),
            _ if let Some(value) = self.apply_in_algebra(function, &argument)? => Ok(value),
            _ => Err(Signal::invalid(format!(
                "{} cannot be applied to {}",
                function.description(),
                argument.description()
            ))),
        }
    }

    /// The same for a function that is the body of a loop, so that `break` gets out of it.
    pub(super) fn apply_as_body(
        &self,
        function: &Value,
        argument: Value,
        caller: &Arc<Source>,
    ) -> Outcome {
        self.cx.check()?;
        let Value::Function(Function::Closure(closure)) = function else {
            return self.apply(function, argument, caller);
        };
        match self.deeper(|| self.enter(closure, &argument)) {
            jump @ Err(Signal::Break(_)) => jump,
            outcome => outcome.map_err(Signal::outside_loop),
        }
    }

    fn call(&self, function: &Function, argument: Value, caller: &Arc<Source>) -> Outcome {
        match function {
            Function::Builtin(command) => command.call(self, argument, caller),
            Function::Closure(closure) => {
                let outcome = self.deeper(|| self.enter(closure, &argument));
                outcome.map_err(Signal::outside_loop)
            }
            Function::Curried(parts) => self.deeper(|| {
                let arguments = [&parts.items[1..], argument.as_arguments()].concat();
                self.apply(&parts.items[0], Value::sequence(arguments)?, caller)
            }),
            Function::Composed(parts) => self.deeper(|| {
                let mut value = argument;
                for function in parts.items.iter().rev() {
                    value = self.apply(function, value, caller)?;
                }
                Ok(value)
            }),
        }
    }

    /// Evaluates the body of a function with its parameters bound.
    fn enter(&self, closure: &Closure, argument: &Value) -> Outcome {
        let lambda = &closure.lambda;
        let values = if lambda.is_variadic {
            std::slice::from_ref(argument)
        } else {
            argument.as_arguments()
        };
        let count = lambda.parameters.len();
        let noun = if count == 1 { "argument" } else { "arguments" };
        ensure!(
            values.len() == count,
            "the function takes {count} {noun}, but got {}",
            values.len()
        );

        let mut locals = Vec::with_capacity(count);
        for (name, value) in lambda.parameters.iter().zip(values) {
            locals.push(Local {
                name: name.clone(),
                value: value.clone(),
            });
        }
        let outer = Environment {
            scope: closure.scope.clone(),
            source: closure.source.clone(),
        };
        match self.evaluate(&lambda.body, &outer.with_locals(locals)) {
            Err(Signal::Return(value)) => Ok(value),
            outcome => outcome,
        }
    }
}
