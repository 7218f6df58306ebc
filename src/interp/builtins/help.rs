//! Help at the prompt, and the reference, from the declarations of the built-ins.

use itertools::Itertools;

use super::{TOPICS, Topic, command};
use crate::interp::declaration::Builtin;
use crate::interp::suggest;
use crate::syntax::KEYWORDS;

/// Help fits a terminal of 80 columns, beside a label such as `o12 = `.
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
exit or Ctrl-D leaves.
";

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
        .subsequent_indent(&margin);
    textwrap::fill(text, options.break_words(false))
}

/// The names of all commands, by topic.
pub fn overview() -> String {
    let mut text = INTRODUCTION.to_string();
    for topic in TOPICS {
        let names = topic.builtins.iter().map(Builtin::name).unique().join(" ");
        text += &format!(
            "\n{}\n{}",
            topic.title,
            wrapped(&names, INDENT, INDENT.len())
        );
    }
    text
}

/// "k: an integer; M: a matrix", from the types of the functions.
fn argument_kinds(builtin: &Builtin) -> String {
    let parameters = builtin.forms.iter().flat_map(|form| form.parameters());
    let described = parameters
        .filter(|parameter| parameter.is_restricted())
        .collect_vec();
    let mut phrases = Vec::new();
    for name in described.iter().map(|parameter| parameter.name).unique() {
        let namesakes = described.iter().filter(|parameter| parameter.name == name);
        let kinds = namesakes
            .map(|parameter| parameter.wanted)
            .unique()
            .join(", or ");
        phrases.push(format!("{name}: {kinds}"));
    }
    phrases.join("; ")
}

fn page(builtin: &Builtin) -> String {
    let mut paragraphs = vec![
        builtin.signatures().join("\n"),
        wrapped(builtin.summary, "", 0),
    ];
    let kinds = argument_kinds(builtin);
    if !kinds.is_empty() {
        paragraphs.push(wrapped(&kinds, "Arguments: ", INDENT.len()));
    }
    if !builtin.options.is_empty() {
        paragraphs.push(wrapped(
            &builtin.options.join(", "),
            "Options: ",
            INDENT.len(),
        ));
    }
    paragraphs.push(format!(
        "Example:\n{}",
        textwrap::indent(&builtin.example_text(), INDENT)
    ));
    paragraphs.join("\n\n")
}

/// The page of a command, or else the commands that mention all the words.
pub fn about(words: &str) -> String {
    if let Some(command) = command(words) {
        return command.declarations().map(page).join("\n\n");
    }
    if KEYWORDS.contains(&words) {
        return SYNTAX.into();
    }
    let mut lines = Vec::new();
    for topic in TOPICS {
        let found = topic
            .builtins
            .iter()
            .filter(|builtin| mentions(topic, builtin, words));
        lines.extend(found.map(search_result));
    }
    if lines.is_empty() || suggest::is_only_in_macaulay2(words) {
        let fallback = || format!("no command mentions {words}; help lists them all");
        lines.push(wrapped(
            &suggest::for_name(words).unwrap_or_else(fallback),
            "",
            0,
        ));
    }
    lines.join("\n")
}

/// Whether each word, in the singular, starts a word of the entry or of its topic's title.
fn mentions(topic: &Topic, builtin: &Builtin, words: &str) -> bool {
    let names = builtin.names().join(" ");
    let text = [
        topic.title,
        &names,
        builtin.summary,
        &builtin.options.join(" "),
    ]
    .join(" ");
    let own_words = searchable_words(&text);
    words.split_whitespace().all(|word| {
        let word = folded(word);
        let stem = word
            .strip_suffix('s')
            .filter(|stem| stem.len() > 3)
            .unwrap_or(&word);
        own_words.iter().any(|own| own.starts_with(stem))
    })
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

fn search_result(builtin: &Builtin) -> String {
    let sentence = builtin.summary.split(". ").next().unwrap_or_default();
    let name = format!("{:<width$} ", builtin.name(), width = NAME_COLUMN - 1);
    wrapped(sentence, &name, NAME_COLUMN)
}

const REFERENCE_HEAD: &str = "\
# Commands

`imp --reference` writes this page from the declarations of the built-ins. In the signatures, `f`
and `g` are polynomials or functions, `L` a list, `R` a ring, `M` a matrix or module, `I` an ideal,
`C` a complex and `P` a surface. A command with entries under several topics has all their forms.
";

/// `docs/reference.md`.
pub fn reference() -> String {
    let mut page = format!("{REFERENCE_HEAD}\n");
    for Topic { title, .. } in TOPICS {
        let anchor = title.to_lowercase().replace(',', "").replace(' ', "-");
        page += &format!("- [{title}](#{anchor})\n");
    }
    for topic in TOPICS {
        page += &format!("\n## {}\n\n", topic.title);
        page += &topic.builtins.iter().map(reference_entry).join("\n");
    }
    page
}

fn reference_entry(builtin: &Builtin) -> String {
    let name = builtin.name();
    let signatures = builtin.signatures().join("`, `");
    let mut text = builtin.summary.to_string();
    if !builtin.options.is_empty() {
        text += &format!(" Options: `{}`.", builtin.options.join("`, `"));
    }
    let example = builtin.example_text();
    format!("### {name}\n\n`{signatures}`\n\n{text}\n\n```imp\n{example}\n```\n")
}
