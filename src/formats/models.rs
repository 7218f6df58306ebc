//! Recognises the format of a model by its contents, and hands it to its reader.

use itertools::Itertools;

use super::reading::Model;
use super::{geomdl, iges, obj, patches, step};
use crate::context::Context;
use crate::error::{Result, bail};

/// How files that are not read begin, and what they are. Bytes beyond ASCII are as `decode` leaves
/// them.
const FOREIGN: [(&str, &str); 18] = [
    (
        "PK\u{3}\u{4}",
        "a ZIP archive, such as a compressed STEP, 3MF or FreeCAD file",
    ),
    ("\u{1f}\u{2039}", "compressed with gzip"),
    (
        "\u{d0}\u{cf}\u{11}\u{e0}",
        "a native file of a CAD system, such as SolidWorks or Inventor",
    ),
    ("3D Geometry File Format", "a Rhino 3DM file"),
    ("V5_CFV2", "a CATIA file"),
    ("**ABCDEFGHIJKLMNOPQRSTUVWXYZ", "a Parasolid file"),
    ("ACIS BinaryFile", "an ACIS file"),
    ("DBRep_DrawableShape", "an OpenCASCADE BREP file"),
    ("CASCADE Topology", "an OpenCASCADE BREP file"),
    ("AC10", "an AutoCAD DWG file"),
    ("0\nSECTION", "an AutoCAD DXF file"),
    ("solid", "an STL mesh"),
    ("ply\n", "a PLY mesh"),
    ("OFF\n", "an OFF mesh"),
    ("glTF", "a glTF mesh"),
    ("%PDF", "a PDF document"),
    ("<", "XML or HTML"),
    ("#VRML", "a VRML scene"),
];

/// A format is told from so many characters at the start.
const HEAD_LENGTH: usize = 4096;

/// So many zero bytes there are no mere damage to a text.
const BINARY_ZEROS: usize = 4;

/// The faces in the text of a file.
pub fn read_model(text: &str, cx: &Context) -> Result<Model> {
    cx.absorb(&text);
    let head = &text[..text.floor_char_boundary(HEAD_LENGTH)];
    let mut model = if let Some(section) = iges::first_section(text) {
        match section {
            'C' | 'B' => return refuse("IGES in its compressed or binary form"),
            _ => iges::read(text, cx)?,
        }
    } else if let Some(start) = start_of_line(head, "ISO-10303-21") {
        step::read(text, start, cx)?
    } else if let Some(format) = foreign_format(head, text) {
        return refuse(format);
    } else if let Some(start) = start_of_line(text, "{") {
        return geomdl::read(text, start, cx);
    } else if is_obj(text) {
        obj::read(text, cx)?
    } else {
        return patches::read(text);
    };
    model.warnings = model.warnings.into_iter().unique().collect();
    match (model.faces.is_empty(), model.warnings.first()) {
        (true, Some(warning)) => bail!("no surface could be read: {warning}"),
        (true, None) => bail!("the file holds no surfaces"),
        (false, _) => Ok(model),
    }
}

fn refuse(format: &str) -> Result<Model> {
    bail!("this is {format}, which is not read; unpack it, or export the model as STEP or IGES")
}

fn foreign_format(head: &str, text: &str) -> Option<&'static str> {
    let start = head.trim_start();
    // A table of patches may have any title, so these need more than their first word.
    let is_confirmed = |mark: &str| match mark {
        "solid" => head.contains("facet") || head.contains('\0'),
        "<" => head.contains("</") || head.contains("<?"),
        _ => true,
    };
    let matches = |(mark, _): &&(&str, &str)| start.starts_with(mark) && is_confirmed(mark);
    if let Some((_, format)) = FOREIGN.iter().find(matches) {
        Some(format)
    } else if text.trim_end().ends_with("End-of-ACIS-data") {
        Some("an ACIS file")
    } else {
        (head.matches('\0').count() >= BINARY_ZEROS).then_some("a binary file, such as an STL mesh")
    }
}

/// Where a word first begins a line, after white space or a comment in the manner of C.
fn start_of_line(text: &str, word: &str) -> Option<usize> {
    let mut starts = text.match_indices(word).map(|(start, _)| start);
    starts.find(|&start| {
        let before = text[..start].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n') || before.ends_with("*/")
    })
}

/// Whether a statement of OBJ comes before any line of numbers.
fn is_obj(text: &str) -> bool {
    let first_words = text
        .lines()
        .filter_map(|line| line.split_whitespace().next());
    let mut before_numbers = first_words.take_while(|word| word.parse::<f64>().is_err());
    before_numbers.any(|word| ["v", "cstype"].contains(&word))
}
