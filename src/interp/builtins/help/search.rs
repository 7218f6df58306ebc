//! Finding commands by the words of their entries.

use itertools::Itertools;

use crate::interp::builtins::{TOPICS, Topic};
use crate::interp::declaration::Builtin;

/// A word keeps its final s unless more than this many letters are left: "res" is no plural.
const SHORTEST_STEM: usize = 3;

/// The entries that mention all the words, in the order of the reference. A command comes once,
/// by its main entry if that is among them.
pub fn matches(words: &str) -> Vec<&'static Builtin> {
    let stems = words.split_whitespace().map(stem).collect_vec();
    let mut found: Vec<&Builtin> = Vec::new();
    for topic in TOPICS {
        for builtin in topic.builtins {
            let own_words = searchable_words(&entry_text(topic, builtin));
            let is_mentioned = |stem: &String| own_words.iter().any(|own| own.starts_with(stem));
            if stems.iter().all(is_mentioned) {
                found.push(builtin);
            }
        }
    }
    let is_listed_itself = |name| {
        let mut namesakes = found.iter().filter(|other| other.name() == name);
        namesakes.any(|other| !other.is_extension)
    };
    let entries = found.iter().copied();
    let telling = entries.filter(|entry| !entry.is_extension || !is_listed_itself(entry.name()));
    telling.unique_by(|entry| entry.name()).collect()
}

/// The arguments are left out, since half of all commands take a matrix or an ideal.
fn entry_text(topic: &Topic, builtin: &Builtin) -> String {
    let mut parts = vec![topic.title, builtin.summary];
    parts.extend(builtin.names());
    for option in builtin.explained_options() {
        parts.push(option.label);
        parts.extend(option.choices());
    }
    parts.join(" ")
}

/// Folded, and in the singular.
fn stem(word: &str) -> String {
    let word = folded(word);
    match word.strip_suffix('s') {
        Some(singular) if singular.len() > SHORTEST_STEM => singular.into(),
        _ => word,
    }
}

/// In small letters, without the accent of Bézier or of Gröbner.
fn folded(word: &str) -> String {
    word.to_lowercase()
        .replace('é', "e")
        .replace('ö', "o")
        .replace("oe", "o")
}

/// Each word, and each tail of it from a capital on: regRegion is also found by "region".
fn searchable_words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    for word in text.split(|c: char| !c.is_alphanumeric()) {
        let starts = word
            .char_indices()
            .filter(|&(i, letter)| i == 0 || letter.is_uppercase());
        words.extend(starts.map(|(i, _)| folded(&word[i..])));
    }
    words
}
