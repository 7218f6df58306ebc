//! Guessing which name was meant.

use std::path::Path;

use itertools::Itertools;

use super::foreign::replacement;
use crate::interp::builtins::{self, completions};
use crate::interp::declaration::Builtin;

/// A slip is about one letter in this many.
const LETTERS_PER_SLIP: usize = 5;
/// However long a name, it has no more slips than this.
const MOST_SLIPS: usize = 3;
/// Any word of up to this many letters is one letter away from some other.
const SHORT_WORD: usize = 4;
/// Names that start with this many letters in common are about the same thing.
const TELLING_PREFIX: usize = 7;
/// A hint offers no more names than this.
const OFFERED: usize = 3;
/// How many files of a folder are compared with a missing one.
const COMPARED_FILES: usize = 1000;

/// The number of slips of the fingers that explain the difference, if any do. Case is no slip.
fn slips(typed: &str, meant: &str) -> Option<usize> {
    if typed == meant || typed.len().abs_diff(meant.len()) > MOST_SLIPS {
        return None;
    }
    let typed = typed.to_lowercase();
    let meant = meant.to_lowercase();
    let length = typed.chars().count();
    let allowed = ((length + LETTERS_PER_SLIP / 2) / LETTERS_PER_SLIP).min(MOST_SLIPS);
    let distance = strsim::osa_distance(&typed, &meant);
    let is_plausible = length > SHORT_WORD || has_the_same_letters(&typed, &meant);
    (distance <= allowed && is_plausible).then_some(distance)
}

/// Whether letters were only exchanged or doubled, or one was left out after the first.
fn has_the_same_letters(typed: &str, meant: &str) -> bool {
    let is_in_meant = |letter| meant.contains(letter);
    let is_in_typed = |letter| typed.contains(letter);
    let is_shortened = typed.len() < meant.len() && typed.chars().next() == meant.chars().next();
    typed.chars().all(is_in_meant) && (is_shortened || meant.chars().all(is_in_typed))
}

/// The nearest candidate, if a slip of the fingers could explain the difference.
pub fn closest<T: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    let measured = |candidate: T| Some((slips(name, candidate.as_ref())?, candidate));
    let near = candidates.into_iter().filter_map(measured);
    let (_, nearest) = near.min_by_key(|(slips, word)| (*slips, word.as_ref().to_string()))?;
    Some(nearest)
}

/// For a name without a value.
pub fn for_name(name: &str) -> Option<String> {
    if let Some(advice) = replacement(name) {
        return Some(advice);
    }
    if name.chars().count() == 1 {
        return None;
    }
    let guesses = match closest(name, completions()) {
        Some(near) => vec![near],
        None => commands_that_start_alike(name),
    };
    (!guesses.is_empty()).then(|| format!("did you mean {}?", guesses.join(" or ")))
}

/// Those that share the longest start with the name: `implicitize` for `implicitization`.
fn commands_that_start_alike(name: &str) -> Vec<&'static str> {
    let shared = |command: &&str| {
        let pairs = command.chars().zip(name.chars());
        pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
    };
    let commands = builtins::all().flat_map(Builtin::names).unique();
    let mut alike = commands
        .filter(|command| *command != name && shared(command) >= TELLING_PREFIX)
        .max_set_by_key(shared);
    alike.truncate(OFFERED);
    alike
}

/// For a path at which there is no file: a near name in its folder.
pub fn for_missing_file(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_str()?;
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    let entries = std::fs::read_dir(folder.unwrap_or(Path::new("."))).ok()?;
    let files = entries.flatten().take(COMPARED_FILES);
    let names = files.filter_map(|file| file.file_name().into_string().ok());
    let names = names.sorted().collect_vec();
    let has_same_stem = |other: &&String| Path::new(other).file_stem() == path.file_stem();
    let near = closest(name, &names).or_else(|| names.iter().find(has_same_stem))?;
    Some(format!("did you mean {near}?"))
}
