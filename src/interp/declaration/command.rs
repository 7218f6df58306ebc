//! Calling a command: its options are taken off, and the form that fits the rest is run.

use std::cell::OnceCell;
use std::sync::Arc;

use itertools::Itertools;

use super::call::Setting;
use super::form::Fit;
use super::{Builtin, Call, Form};
use crate::error::Error;
use crate::interp::coerce::{over_rationals, refuse_integer_polynomials};
use crate::interp::value::Class;
use crate::interp::{Machine, Outcome, Signal, Source, Value, display, suggest};

/// All that one name means: a declaration, and the extensions that other topics give it.
pub struct Command {
    main: &'static Builtin,
    extensions: Vec<&'static Builtin>,
    pub is_bare: bool,
    pub takes_functions: bool,
    /// It may divide, so it is refused for polynomials over ZZ.
    pub needs_field: bool,
}

impl Command {
    /// Without extensions so far.
    pub fn new(main: &'static Builtin) -> Self {
        Self {
            main,
            extensions: Vec::new(),
            is_bare: main.is_bare,
            takes_functions: main.takes_functions,
            needs_field: false,
        }
    }

    /// Adds the forms that another topic declares.
    pub fn extend(&mut self, extension: &'static Builtin) {
        self.extensions.push(extension);
    }

    /// The main name, even if the command was reached by a synonym.
    pub fn name(&self) -> &'static str {
        self.main.name()
    }

    /// The main name, and then its synonyms.
    pub fn names(&self) -> Vec<&'static str> {
        self.main.names()
    }

    /// The main declaration first.
    pub fn declarations(&self) -> impl Iterator<Item = &'static Builtin> {
        std::iter::once(self.main).chain(self.extensions.iter().copied())
    }

    /// The names of its options. Some may come more than once.
    pub fn options(&self) -> impl Iterator<Item = &'static str> {
        self.declarations().flat_map(Builtin::option_names)
    }

    /// `argument` is the only one, or else the sequence of all.
    pub fn call(&self, machine: &Machine, argument: Value, caller: &Arc<Source>) -> Outcome {
        let mut settings = Vec::new();
        let whole = self.without_options(argument, &mut settings)?;
        if self.needs_field {
            refuse_integer_polynomials(self.name(), whole.as_arguments())?;
        }
        let run = |whole: &Value| {
            let call = Call {
                machine,
                cx: &machine.cx,
                caller,
                args: whole.as_arguments(),
                whole,
                settings: &settings,
                ring: OnceCell::new(),
            };
            self.dispatch(&call)
                .map_err(|signal| self.with_advice(signal, &call))
        };
        match run(&whole) {
            // What is not computed over ZZ has its answer over QQ, where the numbers also lie.
            Err(Signal::Failure(failure))
                if matches!(failure.error, Error::Hypothesis(_))
                    && !self.takes_functions
                    && let Some(moved) = over_rationals(&whole)? =>
            {
                let answer = run(&moved)?;
                machine.warn(&format!(
                    "{} is taken over QQ here, and not over ZZ",
                    self.name()
                ));
                Ok(answer)
            }
            outcome => outcome,
        }
    }

    /// Moves the options among the arguments into `settings`.
    fn without_options(&self, argument: Value, settings: &mut Vec<Setting>) -> Outcome {
        let has_options = argument
            .as_arguments()
            .iter()
            .any(|value| as_setting(value).is_some());
        if !has_options || self.options().next().is_none() {
            return Ok(argument);
        }
        let mut plain = Vec::new();
        for value in argument.as_arguments() {
            match as_setting(value) {
                Some(setting) => settings.push(self.known(setting)?),
                None => plain.push(value.clone()),
            }
        }
        match &plain[..] {
            [only] => Ok(only.clone()),
            _ => Value::of_class(Class::Sequence, plain),
        }
    }

    fn known(&self, setting: Setting) -> Outcome<Setting> {
        let key = &setting.key;
        if self.options().any(|option| option == key) {
            return Ok(setting);
        }
        let options = self.options().unique().join(", ");
        let message = format!("{} has no option {key}; it has {options}", self.name());
        let longer = || self.options().find(|option| option.starts_with(key));
        let near = suggest::closest(key, self.options()).or_else(longer);
        let hint = near.map(|near| format!("did you mean {near}?"));
        Err(Signal::invalid(message).with_hint(hint))
    }

    fn dispatch<'a>(&self, call: &'a Call<'a>) -> Outcome {
        for builtin in self.extensions.iter().chain([&self.main]) {
            for form in builtin.forms {
                if matches!(form.fit(call), Fit::Perfect) {
                    self.check_options_apply(builtin, call)?;
                    return (form.run)(call);
                }
            }
        }
        self.refusal(call)
    }

    /// An option of another declaration would be ignored without a word.
    fn check_options_apply(&self, builtin: &Builtin, call: &Call) -> Outcome<()> {
        for Setting { key, .. } in call.settings {
            if !builtin.option_names().any(|name| name == key) {
                let message = format!("{} has no option {key} for these arguments", self.name());
                return Err(Signal::invalid(message));
            }
        }
        Ok(())
    }

    fn forms(&self) -> impl Iterator<Item = &'static Form> {
        self.declarations().flat_map(|builtin| builtin.forms)
    }

    /// Blames the argument at which the forms that fit longest gave up.
    fn refusal(&self, call: &Call) -> Outcome {
        let mut furthest = 0;
        let mut kinds = Vec::new();
        let mut blamed = None;
        for form in self.forms() {
            let Fit::WrongKind {
                place,
                value,
                wanted,
            } = form.fit(call)
            else {
                continue;
            };
            if place > furthest {
                furthest = place;
                kinds.clear();
            }
            if place == furthest {
                kinds.push(wanted);
                blamed = Some(value);
            }
        }
        let Some(value) = blamed else {
            return Err(self.wrong_count(call.args));
        };
        let refusal = value.expected(&alternatives(&single_kinds(&kinds)));
        match self.form_in_another_order(call) {
            Some(form) => refusal.map_err(|signal| {
                let usage = form.signatures().join(" or ");
                let hint = format!("the arguments are in the wrong order; call it as {usage}");
                signal.amend(|failure| failure.hint = Some(hint))
            }),
            None => refusal,
        }
    }

    /// A form that would take the arguments if the first came last, or the last first.
    fn form_in_another_order(&self, call: &Call) -> Option<&'static Form> {
        let is_unknown = |value: &Value| matches!(value, Value::Symbol(_));
        if call.args.len() < 2 || call.args.iter().any(is_unknown) {
            return None;
        }
        [1, call.args.len() - 1].into_iter().find_map(|steps| {
            let mut rotated = call.args.to_vec();
            rotated.rotate_left(steps);
            let other = Call {
                args: &rotated,
                ring: OnceCell::new(),
                ..*call
            };
            self.forms()
                .find(|form| matches!(form.fit(&other), Fit::Perfect))
        })
    }

    fn wrong_count(&self, arguments: &[Value]) -> Signal {
        let given = arguments.len();
        let mut counts = Vec::new();
        for form in self.forms().sorted_by_key(|form| form.least()) {
            match form.most() {
                Some(most) => counts.extend((form.least()..=most).map(|count| count.to_string())),
                None => counts.push(format!("at least {}", form.least())),
            }
        }
        let wanted = alternatives(&counts);
        let noun = if wanted == "1" {
            "argument"
        } else {
            "arguments"
        };
        let signal = Signal::misuse(format!("expected {wanted} {noun}, but got {given}"));
        let is_too_many = self
            .forms()
            .all(|form| form.most().is_some_and(|most| most < given));
        let has_loose_numbers = arguments
            .windows(2)
            .any(|pair| pair.iter().all(Value::is_scalar));
        if !is_too_many || !has_loose_numbers {
            return signal;
        }
        let hint = format!(
            "what belongs together goes in braces, as in {{2, 3}}; {}",
            self.usage()
        );
        signal.with_hint(Some(hint))
    }

    /// A failure that has a place comes from a function that the command has called.
    fn with_advice(&self, signal: Signal, call: &Call) -> Signal {
        signal.amend(|failure| {
            let wants_usage = std::mem::take(&mut failure.wants_usage);
            if failure.place.is_some() {
                return;
            }
            if let Some(hint) = self.option_slip(call.args).or_else(|| self.near_file(call)) {
                failure.hint = Some(hint);
            } else if wants_usage && failure.hint.is_none() {
                failure.hint = Some(self.usage());
            }
        })
    }
}

/// `x => 1` is a substitution when x is a variable, and an option when it is a word.
fn as_setting(argument: &Value) -> Option<Setting> {
    let [key, value] = argument.as_option()?;
    let is_word = matches!(key, Value::Symbol(_) | Value::Class(_) | Value::Function(_));
    is_word.then(|| Setting {
        key: display::text(key),
        value: value.clone(),
    })
}

/// Cuts kinds such as "a ring, an ideal or a module" into their parts, so that each is named once.
fn single_kinds(kinds: &[&'static str]) -> Vec<&'static str> {
    let mut singles = Vec::new();
    for &kind in kinds {
        let parts = kind
            .split(", ")
            .flat_map(|part| part.split(" or "))
            .collect_vec();
        let is_whole = |part: &&str| part.starts_with("a ") || part.starts_with("an ");
        if parts.iter().all(is_whole) && !kind.contains(':') {
            singles.extend(parts);
        } else {
            singles.push(kind);
        }
    }
    singles
}

/// "a, b or c", without repetitions.
fn alternatives(words: &[impl AsRef<str>]) -> String {
    let words = words.iter().map(AsRef::as_ref).unique().collect_vec();
    match &words[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}
