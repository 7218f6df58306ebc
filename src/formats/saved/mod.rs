//! The file format of `save`: JSON, in an envelope with a version and a checksum.

mod data;
mod rings;

use serde::{Deserialize, Serialize};

pub use data::*;
pub use rings::{Rings, check_degrees, restore_poly, save_poly};

use crate::context::Context;
use crate::error::{Error, Result, ensure};

const FORMAT: &str = "imp";

/// The version that is written. All earlier ones are read.
const VERSION: u32 = 2;

/// The last two fields are optional, so that a newer file is refused for its version alone.
#[derive(Serialize, Deserialize)]
struct Envelope {
    format: String,
    version: u32,
    #[serde(default)]
    checksum: u32,
    #[serde(default)]
    contents: serde_json::Value,
}

/// The CRC-32 of the JSON text without white space.
fn checksum(contents: &impl Serialize) -> Result<u32> {
    let text = serde_json::to_vec(contents).map_err(unwritable)?;
    Ok(crc32fast::hash(&text))
}

fn unwritable(error: serde_json::Error) -> Error {
    Error::Invalid(error.to_string())
}

fn unreadable(error: serde_json::Error) -> Error {
    Error::Invalid(format!(
        "the file is damaged, or was not written by save: {error}"
    ))
}

/// The text of a file that holds `value`, whose rings were numbered by `rings`.
pub fn to_text(rings: Rings, value: Datum) -> Result<String> {
    let contents = Contents {
        rings: rings.into_saved(),
        value,
    };
    let envelope = Envelope {
        format: FORMAT.into(),
        version: VERSION,
        checksum: checksum(&contents)?,
        contents: serde_json::to_value(contents).map_err(unwritable)?,
    };
    Ok(serde_json::to_string(&envelope).map_err(unwritable)? + "\n")
}

/// The rings and the value of a file.
pub fn from_text(text: &str, cx: &Context) -> Result<(Rings, Datum)> {
    let envelope: Envelope = serde_json::from_str(text).map_err(unreadable)?;
    let version = envelope.version;
    ensure!(
        envelope.format == FORMAT && version > 0,
        "the file was not written by save"
    );
    ensure!(
        version <= VERSION,
        "the file has format version {version}, and this imp reads up to {VERSION}; use a newer imp"
    );
    let matches_as_it_stands = envelope.checksum == checksum(&envelope.contents)?;
    let contents = serde_json::from_value::<Contents>(envelope.contents);
    // JSON tools reorder keys. Writing the contents again puts them back in the order of `save`.
    let matches_in_our_order = |contents: &Contents| checksum(contents) == Ok(envelope.checksum);
    ensure!(
        matches_as_it_stands || contents.as_ref().is_ok_and(matches_in_our_order),
        "the file is damaged: its checksum does not match its contents (format version {version})"
    );
    let contents = contents.map_err(unreadable)?;
    Ok((Rings::restore(contents.rings, cx)?, contents.value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_with_sorted_keys_opens_and_a_changed_one_does_not() {
        let cx = Context::default();
        let original = include_str!("../../../tests/data/every-kind-v1.json");
        let mut json: serde_json::Value = serde_json::from_str(original).unwrap();
        json.sort_all_objects();
        let sorted = serde_json::to_string_pretty(&json).unwrap();
        assert!(sorted.find("\"base\"") < sorted.find("\"characteristic\""));
        assert!(from_text(&sorted, &cx).is_ok());

        let changed = from_text(&sorted.replace("2/3", "2/5"), &cx);
        assert!(changed.is_err_and(|error| error.to_string().contains("checksum")));
    }
}
