//! What the function of a built-in can see of its call.

use std::cell::OnceCell;
use std::fmt::Debug;
use std::sync::Arc;

use itertools::Itertools;

use super::Argument;
use crate::context::Context;
use crate::interp::coerce::common_ring;
use crate::interp::{Machine, Outcome, Signal, Source, Value, display, suggest};
use crate::poly::Ring;

/// How many arguments an error describes.
const DESCRIBED_ARGUMENTS: usize = 6;

/// An option of a call, `Key => value`.
pub struct Setting {
    pub key: String,
    pub value: Value,
}

/// The arguments and options of one call, and the machine that makes it.
pub struct Call<'a> {
    pub machine: &'a Machine,
    pub cx: &'a Context,
    /// The text that the call stands in.
    pub caller: &'a Arc<Source>,
    /// Without the options.
    pub args: &'a [Value],
    /// The same as one value: the only argument, or else a sequence.
    pub(super) whole: &'a Value,
    pub(super) settings: &'a [Setting],
    pub(super) ring: OnceCell<Ring>,
}

impl Call<'_> {
    /// The error for arguments whose kinds do not go together.
    pub fn mismatch<T>(&self) -> Outcome<T> {
        let described = self.args.iter().take(DESCRIBED_ARGUMENTS);
        let given = match self.args {
            [] => "no arguments".into(),
            _ => described.map(Value::description).join(" and "),
        };
        let hint = self.args.iter().find_map(suggest::for_value);
        Err(Signal::misuse(format!("this command does not apply to {given}")).with_hint(hint))
    }

    /// The items of one list, or else the arguments.
    pub fn items(&self) -> &[Value] {
        match self.whole {
            Value::List(list) => &list.items,
            _ => self.args,
        }
    }

    /// The ring into which all the arguments fit.
    pub fn ring(&self) -> Outcome<Ring> {
        if let Some(ring) = self.ring.get() {
            return Ok(ring.clone());
        }
        let ring = common_ring(self.args)?;
        Ok(self.ring.get_or_init(|| ring).clone())
    }

    /// Reads a part of an argument, such as an item of a list, as it would an argument.
    pub fn read<'v, T: Argument<'v>>(&self, value: &'v Value) -> Outcome<T> {
        if !T::accepts(value) {
            return value.expected(T::WANTED);
        }
        T::read(value, self)
    }

    /// Applies a function that was passed to the built-in.
    pub fn apply(&self, function: &Value, argument: Value) -> Outcome {
        self.machine.apply(function, argument, self.caller)
    }

    /// The last value that the call gives to an option.
    pub fn option(&self, name: &str) -> Option<&Value> {
        let setting = self.settings.iter().rfind(|setting| setting.key == name)?;
        Some(&setting.value)
    }

    /// An option of a given type.
    pub fn setting<'v, T: Argument<'v>>(&'v self, name: &str) -> Outcome<Option<T>> {
        let read = self.option(name).map(|value| self.read(value));
        read.transpose().map_err(|signal| {
            signal.with_hint(Some(format!("that is the value of the option {name}")))
        })
    }

    /// An option that is true or false.
    pub fn flag(&self, name: &str, default: bool) -> Outcome<bool> {
        Ok(self.setting(name)?.unwrap_or(default))
    }

    /// An option whose value is one of a few words: the names of the cases of an enum.
    pub fn choice<T: Copy + Debug>(&self, name: &str, choices: &[T]) -> Outcome<Option<T>> {
        let Some(word) = self.option(name).map(display::text) else {
            return Ok(None);
        };
        match choices.iter().find(|choice| format!("{choice:?}") == word) {
            Some(&choice) => Ok(Some(choice)),
            None => {
                let words = choices.iter().format(", ");
                Err(Signal::invalid(format!(
                    "{name} can be {words:?} here, but not {word}"
                )))
            }
        }
    }
}
