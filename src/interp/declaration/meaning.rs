//! What an argument or an option means, as a declaration says it.

/// One line of a declaration, such as `"m, n: the numbers of rows and of columns"`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Meaning {
    /// The names as they are typed, with commas between.
    pub label: &'static str,
    pub text: &'static str,
}

impl Meaning {
    /// Splits a line at its first colon.
    pub fn read(line: &'static str) -> Self {
        let (label, text) = line.split_once(": ").unwrap_or((line, ""));
        Self { label, text }
    }

    /// The words of the label.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        words(self.label)
    }

    /// The single words that the text has in backticks: the values that an option may take.
    pub fn choices(self) -> impl Iterator<Item = &'static str> {
        let quoted = self.text.split('`').skip(1).step_by(2);
        quoted.filter(|code| code.chars().all(is_in_name))
    }
}

/// The names in a piece of code.
pub fn words(code: &'static str) -> impl Iterator<Item = &'static str> {
    code.split(|c| !is_in_name(c))
        .filter(|word| !word.is_empty())
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '\''
}
