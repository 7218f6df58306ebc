//! The declaration of a built-in: its forms, and what the manual says of it.

use itertools::Itertools;

use super::Form;

/// One entry of the reference.
pub struct Builtin {
    /// Tried in order; the first that takes the arguments runs.
    pub forms: &'static [Form],
    pub summary: &'static str,
    /// Lines that run by themselves in a fresh session.
    example: &'static [&'static str],
    pub options: &'static [&'static str],
    /// It adds forms to a command that another topic declares.
    pub is_extension: bool,
    /// The name alone is a call without arguments.
    pub is_bare: bool,
    /// A bare name among the arguments is passed, not called.
    pub takes_functions: bool,
    /// See [`Self::over_integers`].
    pub takes_integers: bool,
}

impl Builtin {
    /// A new command. The first words of the usage lines are its names.
    pub const fn declare(forms: &'static [Form]) -> Self {
        Self {
            forms,
            summary: "",
            example: &[],
            options: &[],
            is_extension: false,
            is_bare: false,
            takes_functions: false,
            takes_integers: false,
        }
    }

    /// Further forms for a command of another topic. They are tried before that command's own.
    pub const fn extend(forms: &'static [Form]) -> Self {
        Self {
            is_extension: true,
            ..Self::declare(forms)
        }
    }

    pub const fn summary(self, summary: &'static str) -> Self {
        Self { summary, ..self }
    }

    pub const fn example(self, example: &'static [&'static str]) -> Self {
        Self { example, ..self }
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

    /// In a topic over fields, marks a command that takes polynomials over ZZ too. It only adds,
    /// multiplies and rearranges, or divides through Gröbner bases, which refuse ZZ themselves.
    pub const fn over_integers(self) -> Self {
        Self {
            takes_integers: true,
            ..self
        }
    }

    pub fn example_text(&self) -> String {
        self.example.join("\n")
    }

    /// The ways to type a call.
    pub fn signatures(&self) -> Vec<&'static str> {
        self.forms
            .iter()
            .flat_map(Form::signatures)
            .unique()
            .collect()
    }

    /// The main name, and then its synonyms.
    pub fn names(&self) -> Vec<&'static str> {
        self.signatures()
            .into_iter()
            .map(first_word)
            .unique()
            .collect()
    }

    pub fn name(&self) -> &'static str {
        self.names().first().copied().unwrap_or_default()
    }
}

fn first_word(signature: &str) -> &str {
    let end = signature.find(|c: char| !c.is_alphanumeric() && c != '\'');
    &signature[..end.unwrap_or(signature.len())]
}
