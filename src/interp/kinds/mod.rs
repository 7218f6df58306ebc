//! The kinds of value that implement [`Object`](super::Object), one file each.

pub mod bezier;
pub mod decimal;
pub mod expression;
pub mod face;
pub mod ideals;
pub mod maps;
pub mod mutable;
pub mod net;
pub mod rings;
pub mod stream;
pub mod toric;
pub mod with_options;

use super::Restorer;

const RESTORERS: &[&[Restorer]] = &[
    expression::RESTORERS,
    decimal::RESTORERS,
    face::RESTORERS,
    maps::RESTORERS,
    net::RESTORERS,
    toric::RESTORERS,
    rings::RESTORERS,
    bezier::RESTORERS,
    ideals::RESTORERS,
];

/// The restorer of the kind with this tag.
pub fn restorer(tag: &str) -> Option<&'static Restorer> {
    RESTORERS
        .iter()
        .copied()
        .flatten()
        .find(|restorer| restorer.tag == tag)
}
