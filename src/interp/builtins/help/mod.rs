//! Help at the prompt, and the reference, from the declarations of the built-ins.

mod recorded;
mod reference;
mod search;

use itertools::Itertools;

pub use self::reference::reference;
use super::{TOPICS, command};
use crate::interp::declaration::{Builtin, Meaning};
use crate::interp::{display, suggest};
use crate::syntax::KEYWORDS;

/// Help fits a terminal of 80 columns, beside a label such as `o123 = `.
const WIDTH: usize = 73;
const INDENT: &str = "    ";
/// The column in which a search shows the summaries.
const NAME_COLUMN: usize = 22;

const INTRODUCTION: &str = "\
imp turns parametric surfaces into equations. Try:

    R = QQ[u, v]
    implicitize {(3 + cos v)*cos u, (3 + cos v)*sin u, sin v}

help theta describes a command, and help \"word\" searches them all. Tab
completes names, oo is the last result, Ctrl-C stops a computation, and
exit or Ctrl-D leaves.";

const SYNTAX: &str = "\
if c then a else b
for i from 1 to n when c list a do b
for x in L list a do b
while c list a do b
try a then b else c
return a, break, continue
a and b, a or b, not a
time a
new HashTable from {k => v}
symbol x";

/// Breaks a paragraph between words. `first` starts its first line, and spaces the others.
fn wrapped(text: &str, first: &str, indent: usize) -> String {
    let margin = " ".repeat(indent);
    let options = textwrap::Options::new(WIDTH)
        .initial_indent(first)
        .subsequent_indent(&margin)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .break_words(false);
    textwrap::fill(&text.replace('`', ""), options)
}

/// The names of all commands, by topic. The main topics and the introduction come last, to stay
/// on the screen.
pub fn overview() -> String {
    let mut text = String::new();
    for topic in TOPICS.iter().rev() {
        let names = topic.builtins.iter().map(Builtin::name).unique().join(" ");
        let listed = wrapped(&names, INDENT, INDENT.len());
        text += &format!("{}\n{listed}\n", topic.title);
    }
    text + "\n" + INTRODUCTION
}

/// The page of a command, or else the commands that mention all the words.
pub fn about(words: &str) -> String {
    if let Some(command) = command(words) {
        return command.declarations().map(page).join("\n\n");
    }
    if KEYWORDS.contains(&words) {
        return SYNTAX.into();
    }
    let found = search::matches(words);
    let mut lines = found.into_iter().map(search_result).collect_vec();
    if lines.is_empty() || suggest::is_only_in_macaulay2(words) {
        let fallback = || format!("no command mentions {words}; help lists them all");
        let advice = suggest::for_name(words).unwrap_or_else(fallback);
        lines.push(wrapped(&advice, "", 0));
    }
    lines.join("\n")
}

fn page(builtin: &Builtin) -> String {
    let arguments = builtin.explained_arguments().map(explanation).join("\n");
    let options = builtin.explained_options().map(explanation).join("\n");
    let output = recorded::output(builtin).unwrap_or_default();
    let sections = [
        ("Arguments", arguments),
        ("Options", options),
        ("Example", code(&builtin.example_text())),
        ("Output", code(output)),
    ];
    let mut paragraphs = vec![
        builtin.signatures().join("\n"),
        wrapped(builtin.summary, "", 0),
    ];
    for (title, body) in sections {
        if !body.is_empty() {
            paragraphs.push(format!("{title}:\n{body}"));
        }
    }
    paragraphs.join("\n\n")
}

fn explanation(Meaning { label, text }: Meaning) -> String {
    wrapped(&format!("{label}: {text}"), INDENT, 2 * INDENT.len())
}

/// Indented, with long lines broken as results are.
fn code(text: &str) -> String {
    let room = Some(WIDTH - INDENT.len());
    let lines = text
        .lines()
        .flat_map(|line| display::pretty_line(line, room));
    textwrap::indent(&lines.collect_vec().join("\n"), INDENT)
}

fn search_result(builtin: &Builtin) -> String {
    let mut sentences = builtin.summary.split_inclusive(". ");
    let sentence = sentences.next().unwrap_or_default().trim_end();
    let name = format!("{:<width$} ", builtin.name(), width = NAME_COLUMN - 1);
    wrapped(sentence, &name, NAME_COLUMN)
}
