//! The command that draws.

use std::path::Path;
use std::sync::Arc;

use super::diagrams;
use crate::error::{bail, ensure};
use crate::formats::files;
use crate::formats::picture::{Scene, View, png};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::{Outcome, Value};
use crate::model::Face;

/// The steps along each side of a piece in a mesh that is written out.
const MESH_STEPS: usize = 16;

/// A picture has about this many cells along its side, over all pieces.
const PICTURE_STEPS: usize = 400;

pub const PLOT: Builtin = Builtin::declare(&[form!("plot(x, \"file\")", plot)])
    .summary(
        "Draws regions and bidegrees, or a set of points or its ideal, as .svg; draws patches, \
         faces and models as .png, or writes them as an .obj mesh.",
    )
    .example(&[
        "plot({regionAbove {{0, 3}, {2, 1}}, {2, 2}}, \"region.svg\", Labels => {\"regular\"})",
    ])
    .options(&["Title", "Labels"]);

fn plot(call: &Call, subject: &Value, name: &str) -> Outcome<()> {
    let path = Path::new(name);
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let bytes = match extension.to_str() {
        Some("png") => {
            let faces = faces(call, subject)?;
            let pieces: usize = faces.iter().map(|face| face.piece_count()).sum();
            let steps = (PICTURE_STEPS / pieces.isqrt().max(1)).clamp(4, 128);
            png(&scene(call, &faces, steps)?, &View::default(), call.cx)?
        }
        Some("obj") => scene(call, &faces(call, subject)?, MESH_STEPS)?
            .obj()?
            .into(),
        Some("svg") => {
            ensure!(
                !subject.leaves().iter().any(is_surface),
                "patches are drawn as .png or .obj, not as .svg"
            );
            diagrams::svg(call, subject)?.into()
        }
        _ => bail!("the name of the file must end in .svg, .png or .obj"),
    };
    call.cx.check()?;
    Ok(files::write(path, &bytes)?)
}

fn is_surface(value: &Value) -> bool {
    matches!(value, Value::Patch(_)) || value.object::<Face>().is_some()
}

fn faces(call: &Call, subject: &Value) -> Outcome<Vec<Arc<Face>>> {
    let leaves = subject.leaves();
    if !leaves.iter().all(is_surface) {
        return subject.expected("patches or faces, from bezier, readPatches or readModel");
    }
    leaves.iter().map(|leaf| call.read(leaf)).collect()
}

fn scene(call: &Call, faces: &[Arc<Face>], steps: usize) -> Outcome<Scene> {
    let mut scene = Scene::default();
    for face in faces {
        scene.add_face(face, steps, call.cx)?;
    }
    Ok(scene)
}
