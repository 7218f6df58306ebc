//! The reference, as Markdown.

use itertools::Itertools;

use super::recorded;
use crate::interp::builtins::{TOPICS, Topic};
use crate::interp::declaration::{Builtin, Meaning};

const HEAD: &str = "\
# Commands

Each entry gives the ways to call a command, its arguments and options, and an example with its
output. `help name` shows the same at the prompt, and `imp --reference` prints all the topics.

An option is written `Name => value`, after the arguments. An argument in square brackets may be
left out. Positions count from 0. A command with entries under several topics has all their forms.
Numbered statements are those of Duarte and Seceleanu's paper.

| Topic | Commands |
|---|---|
";

/// The index, and then every topic. The tests cut it into `docs/reference.md` and its pages.
pub fn reference() -> String {
    let mut text = HEAD.to_string();
    for topic in TOPICS {
        text += &index_row(topic);
    }
    for topic in TOPICS {
        text += &format!("\n## {}\n\n", topic.title);
        text += &topic.builtins.iter().map(entry).join("\n");
    }
    text
}

fn index_row(topic: &Topic) -> String {
    let title = topic.title;
    let anchor = title.to_lowercase().replace(',', "").replace(' ', "-");
    let names = topic.builtins.iter().flat_map(Builtin::names).unique();
    format!("| [{title}](#{anchor}) | `{}` |\n", names.format("` `"))
}

fn entry(builtin: &Builtin) -> String {
    let mut paragraphs = vec![
        format!("### {}\n", builtin.name()),
        format!("`{}`\n", builtin.signatures().join("`, `")),
        format!("{}\n", prose(builtin.summary)),
    ];
    let arguments = builtin.explained_arguments().map(argument_item);
    let options = builtin.explained_options().map(option_item);
    let items: String = arguments.chain(options).collect();
    if !items.is_empty() {
        paragraphs.push(items);
    }
    paragraphs.push(recorded::example_block(builtin));
    if let Some(output) = recorded::output(builtin) {
        paragraphs.push(format!("```output\n{output}```\n"));
    }
    paragraphs.join("\n")
}

fn argument_item(argument: Meaning) -> String {
    format!("- `{}`: {}\n", argument.label, prose(argument.text))
}

fn option_item(option: Meaning) -> String {
    let names = option.names().join("`, `");
    format!("- Option `{names}`: {}\n", prose(option.text))
}

/// Outside backticks, escapes the signs that Markdown would take for emphasis or a tag.
fn prose(text: &str) -> String {
    let mut escaped = String::new();
    let mut is_code = false;
    let mut previous = ' ';
    for character in text.chars() {
        match character {
            '`' => is_code = !is_code,
            '*' | '\\' | '<' if !is_code => escaped.push('\\'),
            '_' if !is_code && !previous.is_alphanumeric() => escaped.push('\\'),
            _ => {}
        }
        escaped.push(character);
        previous = character;
    }
    escaped
}
