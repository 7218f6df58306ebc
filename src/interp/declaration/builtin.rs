//! The declaration of a built-in: its forms, and what the manual says of it.

use itertools::Itertools;

use super::{Form, Meaning, words};

/// One entry of the reference.
pub struct Builtin {
    /// Tried in order; the first that takes the arguments runs.
    pub forms: &'static [Form],
    pub summary: &'static str,
    /// Lines that run by themselves in a fresh session.
    example: &'static [&'static str],
    /// See [`Self::arguments`].
    arguments: &'static [&'static str],
    /// See [`Self::options`].
    options: &'static [&'static str],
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
            arguments: &[],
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

    /// What it gives, in whole sentences. A search shows the first.
    pub const fn summary(self, summary: &'static str) -> Self {
        Self { summary, ..self }
    }

    /// The reference shows it with its output.
    pub const fn example(self, example: &'static [&'static str]) -> Self {
        Self { example, ..self }
    }

    /// A line such as `"k: the size of the minors"` for each name in the usage lines.
    pub const fn arguments(self, arguments: &'static [&'static str]) -> Self {
        Self { arguments, ..self }
    }

    /// The options that it takes, in lines like those of the arguments. Tab offers the words in
    /// backticks as their values.
    pub const fn options(self, options: &'static [&'static str]) -> Self {
        Self { options, ..self }
    }

    /// See [`Self::is_bare`].
    pub const fn bare(self) -> Self {
        Self {
            is_bare: true,
            ..self
        }
    }

    /// See [`Self::takes_functions`].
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

    /// The example as one script.
    pub fn example_text(&self) -> String {
        self.example.join("\n")
    }

    /// What the names in the usage lines stand for.
    pub fn explained_arguments(&self) -> impl Iterator<Item = Meaning> + use<> {
        self.arguments.iter().copied().map(Meaning::read)
    }

    /// What the options do.
    pub fn explained_options(&self) -> impl Iterator<Item = Meaning> + use<> {
        self.options.iter().copied().map(Meaning::read)
    }

    /// The names of the options.
    pub fn option_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.explained_options().flat_map(Meaning::names)
    }

    /// The ways to type a call.
    pub fn signatures(&self) -> Vec<&'static str> {
        self.forms
            .iter()
            .flat_map(Form::signatures)
            .unique()
            .collect()
    }

    /// The main name, and then its synonyms. Every start of the program asks each built-in for
    /// these, so no set is built for so few.
    pub fn names(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for signature in self.forms.iter().flat_map(Form::signatures) {
            let name = first_word(signature);
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// The first word of the first usage line.
    pub fn name(&self) -> &'static str {
        first_word(self.forms[0].usage)
    }
}

fn first_word(signature: &'static str) -> &'static str {
    words(signature).next().unwrap_or_default()
}
