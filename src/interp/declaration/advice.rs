//! Hints for a call that has failed because of its arguments.

use itertools::Itertools;

use super::{Builtin, Call, Command, Meaning};
use crate::interp::support::paths;
use crate::interp::{Value, suggest};

/// A hint lists no more ways to call a command than this.
const LISTED_SIGNATURES: usize = 4;

impl Command {
    /// The ways to call it, or where to find them if they are many.
    pub(super) fn usage(&self) -> String {
        let signatures = self.declarations().flat_map(Builtin::signatures).unique();
        let signatures = signatures.collect_vec();
        if signatures.len() > LISTED_SIGNATURES {
            let forms = self.declarations().flat_map(|builtin| builtin.forms);
            let one_of_each = forms.filter_map(|form| form.signatures().next());
            let first = one_of_each.unique().take(LISTED_SIGNATURES).join(" or ");
            return format!("call it as {first}, or see help {}", self.name());
        }
        format!("call it as {}", signatures.join(" or "))
    }

    /// For a command that has failed on a file which is not there.
    pub(super) fn near_file(&self, call: &Call) -> Option<String> {
        let [Value::Text(name)] = call.args else {
            return None;
        };
        let mut arguments = self.declarations().flat_map(Builtin::explained_arguments);
        let takes_file = arguments.any(|argument| argument.label.starts_with("\"file"));
        let path = paths::find(call, name);
        (takes_file && !path.exists()).then(|| suggest::for_missing_file(&path))?
    }

    /// For an argument that was meant as an option: its name alone, or its value alone.
    pub(super) fn option_slip(&self, arguments: &[Value]) -> Option<String> {
        let [_, .., last] = arguments else {
            return None;
        };
        let is_tolerance = matches!(last, Value::Rational(_));
        if is_tolerance && self.options().contains("Tolerance") {
            return Some("a tolerance is an option, as in Tolerance => 1e-6".into());
        }
        let word = last.as_word()?;
        let mut options = self.declarations().flat_map(Builtin::explained_options);
        options.find_map(|option| written_out(option, word))
    }
}

/// How the option is written, if the word is its name or one of its values.
fn written_out(option: Meaning, word: &str) -> Option<String> {
    let mut name = option.names().next()?;
    let mut value = option.choices().next().unwrap_or("...");
    if let Some(own) = option.names().find(|own| *own == word) {
        name = own;
    } else {
        value = option.choices().find(|choice| *choice == word)?;
    }
    Some(format!(
        "an option is written with =>, as in {name} => {value}"
    ))
}
