//! The outputs of the examples.
//!
//! Some examples write files or need a model, so help does not run them. The tests do, and keep
//! the outputs in the pages of the reference. The program carries those pages.

use crate::interp::declaration::Builtin;

macro_rules! pages {
    ($($name:literal),* $(,)?) => {
        concat!($(include_str!(concat!("../../../../docs/reference/", $name, ".md"))),*)
    };
}

const PAGES: &str = pages![
    "complexes",
    "decomposition",
    "dimension-and-hilbert-functions",
    "files-and-pictures",
    "functions-and-roots",
    "functions-on-lists",
    "ideals",
    "lists",
    "maps-of-modules",
    "matrices",
    "models",
    "modules",
    "numbers",
    "points-of-p1-x-p1",
    "points-rays-and-lines",
    "polynomials",
    "regions-and-regularity",
    "residual-resultants",
    "ring-maps-and-substitution",
    "rings",
    "rounded-data",
    "surfaces",
    "tables-and-sets",
    "terms-of-a-polynomial",
    "text",
    "the-session",
];

/// The example as a page has it.
pub fn example_block(builtin: &Builtin) -> String {
    format!("```imp\n{}\n```\n", builtin.example_text())
}

/// What the example prints, if anything, with the end of its last line.
pub fn output(builtin: &Builtin) -> Option<&'static str> {
    let opening = example_block(builtin) + "\n```output\n";
    let (_, rest) = PAGES.split_once(&opening)?;
    let (output, _) = rest.split_once("```")?;
    Some(output)
}
