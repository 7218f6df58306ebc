//! How a built-in is declared and called.

use std::sync::Arc;

use itertools::Itertools;

use crate::context::Context;
use crate::interp::coerce::common_ring;
use crate::interp::value::Class;
use crate::interp::{Machine, Outcome, Signal, Source, Value, display, suggest};
use crate::poly::Ring;

pub struct Builtin {
    /// The ways to call it, with semicolons between. Their first words are its names.
    usage: &'static str,
    pub summary: &'static str,
    /// Runs by itself in a fresh session.
    pub example: &'static str,
    pub options: &'static [&'static str],
    /// The name alone is a call without arguments.
    pub is_bare: bool,
    /// A bare name among the arguments is passed, not called.
    pub takes_functions: bool,
    run: fn(&Call) -> Outcome,
}

impl Builtin {
    pub const fn new(
        usage: &'static str,
        summary: &'static str,
        example: &'static str,
        run: fn(&Call) -> Outcome,
    ) -> Self {
        Self {
            usage,
            summary,
            example,
            options: &[],
            is_bare: false,
            takes_functions: false,
            run,
        }
    }

    pub const fn options(self, options: &'static [&'static str]) -> Self {
        Self { options, ..self }
    }

    pub const fn bare(self) -> Self {
        Self {
            is_bare: true,
            ..self
        }
    }

    pub const fn taking_functions(self) -> Self {
        Self {
            takes_functions: true,
            ..self
        }
    }

    pub fn signatures(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.usage.split("; ")
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.signatures()
            .filter_map(|signature| signature.split(|c: char| !c.is_alphanumeric()).next())
            .dedup()
    }

    pub fn name(&self) -> &'static str {
        self.names().next().unwrap_or_default()
    }

    pub fn call(
        &'static self,
        machine: &Machine,
        argument: Value,
        caller: &Arc<Source>,
    ) -> Outcome {
        let (is_sequence, mut args) = (
            argument.class() == Class::Sequence,
            argument.into_arguments(),
        );
        let is_option = |arg: &mut Value| {
            !self.options.is_empty()
                && arg.as_option().is_some_and(|[key, _]| {
                    matches!(key, Value::Symbol(_) | Value::Class(_) | Value::Function(_))
                })
        };
        let options = args.extract_if(.., is_option).collect_vec();
        let call = Call {
            machine,
            cx: &machine.cx,
            caller,
            is_sequence: is_sequence && options.is_empty(),
            args,
            options,
        };
        let outcome = self.check_options(&call).and_then(|()| (self.run)(&call));
        outcome.map_err(|signal| {
            signal.amend(|failure| {
                if std::mem::take(&mut failure.wants_usage) && failure.place.is_none() {
                    failure.hint.get_or_insert_with(|| {
                        format!("call it as {}", self.signatures().join(" or "))
                    });
                }
            })
        })
    }

    fn check_options(&self, call: &Call) -> Outcome<()> {
        let mut keys = call
            .options
            .iter()
            .filter_map(Value::as_option)
            .map(|[key, _]| display::text(key));
        let Some(key) = keys.find(|key| !self.options.contains(&key.as_str())) else {
            return Ok(());
        };
        let hint = suggest::closest(&key, self.options).map(|near| format!("did you mean {near}?"));
        Err(Signal::invalid(format!(
            "{} has no option {key}; it has {}",
            self.name(),
            self.options.join(", ")
        ))
        .with_hint(hint))
    }
}

pub struct Call<'a> {
    pub machine: &'a Machine,
    pub cx: &'a Context,
    /// The text that the call stands in.
    pub caller: &'a Arc<Source>,
    pub args: Vec<Value>,
    options: Vec<Value>,
    /// Tells `f(1:x)` from `f x`.
    is_sequence: bool,
}

impl Call<'_> {
    pub fn mismatch<T>(&self) -> Outcome<T> {
        let given = if self.args.is_empty() {
            "no arguments".into()
        } else {
            self.args
                .iter()
                .take(6)
                .map(Value::description)
                .join(" and ")
        };
        Err(
            Signal::misuse(format!("this command does not apply to {given}"))
                .with_hint(self.args.iter().find_map(suggest::for_value)),
        )
    }

    pub fn exactly<const N: usize>(&self) -> Outcome<&[Value; N]> {
        self.args[..].try_into().map_err(|_| {
            Signal::misuse(format!(
                "expected {N} argument{}, but got {}",
                if N == 1 { "" } else { "s" },
                self.args.len()
            ))
        })
    }

    pub fn one(&self) -> Outcome<&Value> {
        self.exactly().map(|[only]| only)
    }

    /// The arguments as one value, as a function of one sequence sees them.
    pub fn whole(&self) -> Outcome {
        if let ([only], false) = (&self.args[..], self.is_sequence) {
            Ok(only.clone())
        } else {
            Value::sequence(self.args.clone())
        }
    }

    /// The items of one list, or else the arguments.
    pub fn items(&self) -> &[Value] {
        if let ([Value::List(list)], false) = (&self.args[..], self.is_sequence) {
            &list.items
        } else {
            &self.args
        }
    }

    pub fn ring(&self) -> Outcome<Ring> {
        common_ring(&self.args)
    }

    pub fn apply(&self, function: &Value, argument: Value) -> Outcome {
        self.machine.apply(function, argument, self.caller)
    }

    pub fn option(&self, name: &str) -> Option<&Value> {
        self.options
            .iter()
            .filter_map(Value::as_option)
            .rfind(|[key, _]| display::text(key) == name)
            .map(|[_, value]| value)
    }

    pub fn flag(&self, name: &str, default: bool) -> Outcome<bool> {
        self.option(name).map_or(Ok(default), Value::to_bool)
    }

    /// An option whose value is one of a few words.
    pub fn choice<T: Copy + std::fmt::Debug>(
        &self,
        name: &str,
        choices: &[T],
    ) -> Outcome<Option<T>> {
        let Some(word) = self.option(name).map(display::text) else {
            return Ok(None);
        };
        let found = choices.iter().find(|choice| format!("{choice:?}") == word);
        found.map(|&choice| Some(choice)).ok_or_else(|| {
            Signal::invalid(format!(
                "{name} can be {:?} here, but not {word}",
                choices.iter().format(", ")
            ))
        })
    }
}
