//! Help at the prompt, and the reference page, from the table of built-ins.

use itertools::Itertools;

use super::{TOPICS, all, command};
use crate::interp::declaration::Builtin;
use crate::interp::suggest;
use crate::syntax::KEYWORDS;

const INTRODUCTION: &str = "imp turns parametric surfaces into equations. Try:

    R = P1xP1 QQ
    implicitize {s^2*v, s*t*v, s*t*u, t^2*u}

help theta describes a command, and help \"word\" searches them all. Tab completes names,
oo is the last result, Ctrl-C stops a computation, and exit or Ctrl-D leaves.
";

const SYNTAX: &str = "if c then a else b
for i from 1 to n when c list a do b
for x in L list a do b
while c list a do b
try a then b else c
return a, break, continue
a and b, a or b, not a
time a
new HashTable from {k => v}
symbol x";

pub fn overview() -> String {
    let paragraph = |topic: &super::Topic| {
        let lines = topic
            .builtins
            .iter()
            .map(|builtin| builtin.name().to_string())
            .coalesce(|line, name| {
                if line.len() + name.len() < 74 {
                    Ok(format!("{line} {name}"))
                } else {
                    Err((line, name))
                }
            });
        format!("{}\n    {}", topic.title, lines.format("\n    "))
    };
    format!(
        "{INTRODUCTION}\n{}",
        TOPICS.iter().map(paragraph).join("\n")
    )
}

fn page(builtin: &Builtin) -> String {
    let options = if builtin.options.is_empty() {
        String::new()
    } else {
        format!("\nOptions: {}\n", builtin.options.join(", "))
    };
    format!(
        "{}\n\n{}\n{options}\nExample:\n    {}",
        builtin.signatures().join("\n"),
        builtin.summary,
        builtin.example_text().lines().join("\n    ")
    )
}

/// The page of a command, or else the commands that mention all the words.
pub fn about(words: &str) -> String {
    if let Some(builtin) = command(words) {
        return builtin.declarations().map(page).join("\n\n");
    }
    if KEYWORDS.contains(&words) {
        return SYNTAX.into();
    }
    let mentions = |builtin: &&Builtin| {
        let text = format!(
            "{} {} {}",
            builtin.signatures().join(" "),
            builtin.summary,
            builtin.options.join(" ")
        )
        .to_lowercase();
        words
            .to_lowercase()
            .split_whitespace()
            .all(|word| text.contains(word))
    };
    let mut lines = all()
        .filter(mentions)
        .map(|builtin| {
            format!(
                "{:<22}{}",
                builtin.name(),
                builtin.summary.split(". ").next().unwrap_or_default()
            )
        })
        .collect_vec();
    if lines.is_empty() || suggest::is_only_in_macaulay2(words) {
        lines.push(
            suggest::for_name(words)
                .unwrap_or_else(|| format!("no command mentions {words}; help lists them all")),
        );
    }
    lines.join("\n")
}

/// `docs/reference.md`.
pub fn reference() -> String {
    let entry = |builtin: &Builtin| {
        let options = if builtin.options.is_empty() {
            String::new()
        } else {
            format!(" Options: `{}`.", builtin.options.join("`, `"))
        };
        format!(
            "### {}\n\n`{}`\n\n{}{options}\n\n```imp\n{}\n```\n",
            builtin.name(),
            builtin.signatures().join("`, `"),
            builtin.summary,
            builtin.example_text()
        )
    };
    let anchor = |title: &str| title.to_lowercase().replace(',', "").replace(' ', "-");
    let contents = TOPICS
        .iter()
        .map(|topic| format!("- [{}](#{})\n", topic.title, anchor(topic.title)))
        .join("");
    let topics = TOPICS
        .iter()
        .map(|topic| {
            format!(
                "## {}\n\n{}",
                topic.title,
                topic.builtins.iter().map(entry).join("\n")
            )
        })
        .join("\n");
    format!(
        "# Commands\n\n`imp --reference` writes this page from the table of built-ins. In the signatures, `f` and `g` are polynomials or \
         functions, `L` a list, `R` a ring, `M` a matrix or module, `I` an ideal, `C` a complex and `P` a surface.\n\n{contents}\n{topics}"
    )
}
