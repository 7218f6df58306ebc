//! The table of built-ins, one file a topic. Help, completion, argument errors and the reference all read it.

mod base_points;
mod complexes;
mod declaration;
mod files;
mod help;
mod hilbert;
mod ideals;
mod iteration;
mod lists;
mod maps;
mod matrices;
mod modules;
mod numbers;
mod polynomials;
mod regions;
mod resultants;
mod rings;
mod surfaces;
mod system;
mod tables;
mod terms;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

pub use declaration::Builtin;
use declaration::Call;
pub use help::reference;
pub use hilbert::hilbert_value;
pub use lists::spliced;
pub use maps::image_under;
pub use numbers::real_root;
pub use surfaces::parametrization;
pub use tables::{BettiEntry, checked_table, construct};
pub use terms::coefficient;

use super::Value;
use super::value::{Class, Function};
use crate::arith::Ground;
use crate::poly::Ring;

pub struct Topic {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

pub static TOPICS: &[Topic] = &[
    Topic {
        title: "Surfaces",
        builtins: surfaces::TABLE,
    },
    Topic {
        title: "Residual resultants",
        builtins: resultants::TABLE,
    },
    Topic {
        title: "Regions and regularity",
        builtins: regions::TABLE,
    },
    Topic {
        title: "Points of P1 x P1",
        builtins: base_points::TABLE,
    },
    Topic {
        title: "Rings",
        builtins: rings::TABLE,
    },
    Topic {
        title: "Polynomials",
        builtins: polynomials::TABLE,
    },
    Topic {
        title: "Terms of a polynomial",
        builtins: terms::TABLE,
    },
    Topic {
        title: "Maps and substitution",
        builtins: maps::TABLE,
    },
    Topic {
        title: "Matrices",
        builtins: matrices::TABLE,
    },
    Topic {
        title: "Ideals",
        builtins: ideals::TABLE,
    },
    Topic {
        title: "Modules",
        builtins: modules::TABLE,
    },
    Topic {
        title: "Dimension and Hilbert functions",
        builtins: hilbert::TABLE,
    },
    Topic {
        title: "Complexes",
        builtins: complexes::TABLE,
    },
    Topic {
        title: "Numbers",
        builtins: numbers::TABLE,
    },
    Topic {
        title: "Lists",
        builtins: lists::TABLE,
    },
    Topic {
        title: "Functions on lists",
        builtins: iteration::TABLE,
    },
    Topic {
        title: "Tables",
        builtins: tables::TABLE,
    },
    Topic {
        title: "Text, files and pictures",
        builtins: files::TABLE,
    },
    Topic {
        title: "The session",
        builtins: system::TABLE,
    },
];

static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> = LazyLock::new(|| {
    all()
        .flat_map(|builtin| builtin.names().map(move |name| (name, builtin)))
        .collect()
});

/// The words that options take as values, and the options of rings.
const WORDS: &str = "Degrees MonomialOrder GRevLex Lex Minors Determinant ResidualResultant MovingPlanes Interpolation Elimination \
    Macaulay2 Singular Sage Mathematica QQ ZZ true false null infinity";

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|topic| topic.builtins)
}

pub fn is_builtin(name: &str) -> bool {
    BY_NAME.contains_key(name)
}

/// What a name means before anything is assigned to it.
pub fn predefined(name: &str) -> Option<Value> {
    match name {
        "true" | "false" => Some((name == "true").into()),
        "null" => Some(Value::Null),
        "infinity" => Some(Value::Infinity { negative: false }),
        "QQ" => Some(Ring::field(Ground::Rational).into()),
        _ => BY_NAME
            .get(name)
            .map(|&builtin| Value::Function(Function::Builtin(builtin)))
            .or_else(|| Class::named(name).map(Value::Class)),
    }
}

/// Commands, options and their values; some more than once.
pub fn completions() -> impl Iterator<Item = &'static str> {
    all()
        .flat_map(|builtin| builtin.names().chain(builtin.options.iter().copied()))
        .chain(WORDS.split_whitespace())
}
