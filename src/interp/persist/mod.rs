//! Values to and from the data of a saved file.

mod restore;
mod save;

use super::{Outcome, Value};
use crate::context::Context;
use crate::formats::saved::{self, Rings};

/// The contents of a file that holds the value.
pub fn to_text(value: &Value) -> Outcome<String> {
    let mut saver = save::Saver {
        rings: Rings::default(),
        depth: 0,
    };
    let datum = saver.datum(value)?;
    Ok(saved::to_text(saver.rings, datum)?)
}

/// The value in a file, which may be damaged.
pub fn from_text(text: &str, cx: &Context) -> Outcome {
    let (rings, datum) = saved::from_text(text, cx)?;
    restore::Reader { rings: &rings, cx }.value(&datum)
}
