//! The built-ins, by topic. Help, completion, argument errors and the reference all read them.

mod base_points;
mod complexes;
mod decomposition;
mod files;
mod functions;
mod help;
mod hilbert;
mod ideals;
mod iteration;
mod lists;
mod maps;
mod matrices;
mod models;
mod modules;
mod numbers;
mod polynomials;
mod queries;
mod regions;
mod resultants;
mod rings;
mod rounded;
mod substitution;
mod surfaces;
mod system;
mod tables;
mod terms;
mod text;

use std::sync::LazyLock;

use rustc_hash::{FxBuildHasher, FxHashMap};

pub use help::{about as help_page, reference};

use super::Value;
use super::declaration::{Builtin, Command, Meaning};
use super::kinds::stream;
use super::value::{Class, Function};
use crate::arith::Ground;
use crate::function::Expression;
use crate::poly::Ring;

/// One page of the reference.
pub struct Topic {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
    /// Its commands may divide, unless their declarations say otherwise.
    is_over_fields: bool,
}

impl Topic {
    const fn new(title: &'static str, builtins: &'static [Builtin]) -> Self {
        Self {
            title,
            builtins,
            is_over_fields: false,
        }
    }

    const fn over_fields(self) -> Self {
        Self {
            is_over_fields: true,
            ..self
        }
    }
}

/// In the order of the reference.
pub static TOPICS: &[Topic] = &[
    Topic::new("Surfaces", surfaces::TABLE),
    Topic::new("Functions and roots", functions::TABLE),
    Topic::new("Models", models::TABLE),
    Topic::new("Rounded data", rounded::TABLE),
    Topic::new("Points, rays and lines", queries::TABLE),
    Topic::new("Residual resultants", resultants::TABLE).over_fields(),
    Topic::new("Regions and regularity", regions::TABLE).over_fields(),
    Topic::new("Points of P1 x P1", base_points::TABLE).over_fields(),
    Topic::new("Rings", rings::TABLE),
    Topic::new("Polynomials", polynomials::TABLE),
    Topic::new("Terms of a polynomial", terms::TABLE),
    Topic::new("Ring maps and substitution", substitution::TABLE),
    Topic::new("Matrices", matrices::TABLE).over_fields(),
    Topic::new("Ideals", ideals::TABLE).over_fields(),
    Topic::new("Decomposition", decomposition::TABLE).over_fields(),
    Topic::new("Modules", modules::TABLE).over_fields(),
    Topic::new("Maps of modules", maps::TABLE).over_fields(),
    Topic::new("Dimension and Hilbert functions", hilbert::TABLE).over_fields(),
    Topic::new("Complexes", complexes::TABLE).over_fields(),
    Topic::new("Numbers", numbers::TABLE),
    Topic::new("Lists", lists::TABLE),
    Topic::new("Functions on lists", iteration::TABLE),
    Topic::new("Tables and sets", tables::TABLE),
    Topic::new("Text", text::TABLE),
    Topic::new("Files and pictures", files::TABLE),
    Topic::new("The session", system::TABLE),
];

static COMMANDS: LazyLock<FxHashMap<&str, Command>> = LazyLock::new(commands_by_name);

/// The predefined names that are no commands.
const OTHER_WORDS: &str = "QQ ZZ true false null infinity pi stdio stderr";

/// Every declaration, extensions included.
pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|topic| topic.builtins)
}

/// An extension reaches its command under every name of that command.
fn commands_by_name() -> FxHashMap<&'static str, Command> {
    let mut commands = FxHashMap::with_capacity_and_hasher(all().count(), FxBuildHasher);
    for topic in TOPICS {
        let declarations = topic.builtins.iter();
        for builtin in declarations.filter(|builtin| !builtin.is_extension) {
            for name in builtin.names() {
                let mut command = Command::new(builtin);
                command.needs_field = topic.is_over_fields && !builtin.takes_integers;
                commands.insert(name, command);
            }
        }
    }
    for extension in all().filter(|builtin| builtin.is_extension) {
        for synonym in commands[extension.name()].names() {
            commands
                .entry(synonym)
                .and_modify(|command| command.extend(extension));
        }
    }
    commands
}

/// The command of this name or synonym.
pub fn command(name: &str) -> Option<&'static Command> {
    COMMANDS.get(name)
}

/// Whether there is a command of this name.
pub fn is_builtin(name: &str) -> bool {
    COMMANDS.contains_key(name)
}

/// What a name means before anything is assigned to it.
pub fn predefined(name: &str) -> Option<Value> {
    match name {
        "true" => Some(true.into()),
        "false" => Some(false.into()),
        "stdio" => Some(stream::screen()),
        "stderr" => Some(stream::error_screen()),
        "pi" => Expression::pi(&Ring::field(Ground::Rational))
            .ok()
            .map(Value::from_object),
        "null" => Some(Value::Null),
        "infinity" => Some(Value::Infinity { negative: false }),
        "QQ" => Some(Ring::field(Ground::Rational).into()),
        _ => match command(name) {
            Some(command) => Some(Value::Function(Function::Builtin(command))),
            None => Class::named(name).map(Value::Class),
        },
    }
}

/// Commands, options and their values; some more than once.
pub fn completions() -> impl Iterator<Item = &'static str> {
    let names = all().flat_map(Builtin::names);
    let options = all().flat_map(Builtin::option_names);
    let explained = all().flat_map(Builtin::explained_options);
    let values = explained.flat_map(Meaning::choices);
    names
        .chain(options)
        .chain(values)
        .chain(OTHER_WORDS.split_whitespace())
}

/// What may follow `option =>` in a call of `callee`; nothing, if it takes no word.
///
/// Without a callee the option stands in the brackets of a ring.
pub fn option_words(callee: Option<&str>, option: &str) -> Vec<&'static str> {
    let Some(command) = command(callee.unwrap_or("newRing")) else {
        return Vec::new();
    };
    let explained = command.declarations().flat_map(Builtin::explained_options);
    explained
        .filter(|meaning| meaning.names().any(|name| name == option))
        .flat_map(Meaning::choices)
        .collect()
}
