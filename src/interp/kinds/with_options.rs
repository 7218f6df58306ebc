//! `{Key => default} >> options -> x -> ...`: a function of the user's that takes options.

use itertools::Itertools;

use crate::error::bail;
use crate::interp::operators::{Attempt, found};
use crate::interp::support::tables::{checked_table, entries_of};
use crate::interp::value::{Class, Entry, identical};
use crate::interp::{Machine, Object, Outcome, Source, Value, display};
use crate::stack::with_stack;

struct WithOptions {
    defaults: Vec<Entry>,
    /// Takes the table of options, and gives the function of the other arguments.
    body: Value,
}

/// `defaults >> body`.
pub fn new(defaults: &Value, body: &Value) -> Outcome {
    Ok(Value::from_object(WithOptions {
        defaults: entries_of(defaults)?,
        body: body.clone(),
    }))
}

/// A default can be such a function in its turn, to any depth.
impl Drop for WithOptions {
    fn drop(&mut self) {
        with_stack(|| self.defaults.clear());
    }
}

impl WithOptions {
    fn setting(&self, key: &Value, value: &Value) -> Outcome<Entry> {
        if !self
            .defaults
            .iter()
            .any(|default| identical(&default.key, key))
        {
            let known = self
                .defaults
                .iter()
                .map(|default| display::text(&default.key))
                .join(", ");
            bail!(
                "the function has no option {}; it has {known}",
                display::text(key)
            );
        }
        Ok(Entry {
            key: key.clone(),
            value: value.clone(),
        })
    }
}

impl Object for WithOptions {
    fn class(&self) -> Class {
        Class::Function
    }

    fn tag(&self) -> &'static str {
        "WithOptions"
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        bail!("a function cannot be saved")
    }

    fn text(&self) -> String {
        format!("{{...}} >> {}", display::text(&self.body))
    }

    fn apply(&self, argument: &Value, machine: &Machine) -> Attempt {
        let mut settings = self.defaults.clone();
        let mut plain = Vec::new();
        for value in argument.as_arguments() {
            match value {
                _ if let Some([key, value]) = value.as_option() => {
                    settings.push(self.setting(key, value)?)
                }
                Value::Table(table) if table.class == Class::OptionTable => {
                    for entry in &table.entries {
                        settings.push(self.setting(&entry.key, &entry.value)?);
                    }
                }
                _ => plain.push(value.clone()),
            }
        }
        let argument = match &plain[..] {
            [only] => only.clone(),
            _ => Value::sequence(plain)?,
        };
        let caller = Source::nowhere();
        let options = checked_table(Class::OptionTable, settings)?;
        let function = machine.apply(&self.body, options, &caller)?;
        found(machine.apply(&function, argument, &caller)?)
    }
}
