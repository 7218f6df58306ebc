//! Recognises the format of a model by its contents, and hands it to its reader.

use super::reading::Model;
use super::{geomdl, patches};
use crate::context::Context;
use crate::error::Result;
use crate::surface::Patch;

/// The faces in the text of a file.
pub fn read_model(text: &str, cx: &Context) -> Result<Model> {
    match start_of_json(text) {
        Some(start) => geomdl::read(text, start, cx),
        None => patches::read(text),
    }
}

/// The Bézier pieces of every face in the text of a file.
pub fn read_patches(text: &str, cx: &Context) -> Result<Vec<Patch>> {
    let mut patches = Vec::new();
    for face in read_model(text, cx)?.faces {
        patches.extend(face.patches(cx)?);
    }
    Ok(patches)
}

/// The first byte of the first line that opens a brace.
fn start_of_json(text: &str) -> Option<usize> {
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        if line.trim_start().starts_with('{') {
            return Some(offset);
        }
        offset += line.len();
    }
    None
}
