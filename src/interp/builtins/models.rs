//! Reading models, and taking their faces apart.

use std::sync::Arc;

use crate::formats::{Model, files, read_model};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::face::FIELDS;
use crate::interp::support::paths::{find, in_file};
use crate::interp::{Outcome, Value};
use crate::model::Face;
use crate::surface::Patch;

pub const TABLE: &[Builtin] = &[READ_MODEL, READ_PATCHES, PATCHES, KEYS];

/// So many warnings about one file are shown in full.
const SHOWN_WARNINGS: usize = 20;

const READ_MODEL: Builtin = Builtin::declare(&[form!("readModel \"file\"", read_faces)])
    .summary(
        "The faces of a file in STEP, IGES, free-form OBJ, geomdl JSON, Newell's format, .bpt or \
         .bez: in millimetres, in their places, with their trims. A face has the fields name, \
         kind, domain, isTrimmed, degrees, knots, controlPoints and weights.",
    )
    .arguments(&["\"file\": the path of the model; its format is told from its contents"])
    .example(&[
        "knob = readModel \"knob.step\";",
        "#knob, (first knob).kind",
    ]);

fn read_faces(call: &Call, name: &str) -> Outcome<Vec<Face>> {
    let path = find(call, name);
    let model = read_model(&files::read(&path)?, call.cx);
    let Model { faces, warnings } = model.map_err(|error| in_file(&path, error.into()))?;
    let warn = |message: &str| call.machine.warn(&format!("{}: {message}", path.display()));
    for warning in warnings.iter().take(SHOWN_WARNINGS) {
        warn(warning);
    }
    if warnings.len() > SHOWN_WARNINGS {
        warn(&format!(
            "and {} more warnings",
            warnings.len() - SHOWN_WARNINGS
        ));
    }
    Ok(faces)
}

const READ_PATCHES: Builtin = Builtin::declare(&[form!("readPatches \"file\"", read_patches)])
    .summary(
        "The Bézier patches of any file that readModel reads; splines are split exactly. Patches \
         have no trims, and a warning says so if the file has some.",
    )
    .arguments(&["\"file\": the path of the model; its format is told from its contents"])
    .example(&["readPatches \"vault.bpt\""]);

fn read_patches(call: &Call, name: &str) -> Outcome<Vec<Patch>> {
    let faces = read_faces(call, name)?;
    let trimmed = faces.iter().filter(|face| face.is_trimmed()).count();
    if trimmed > 0 {
        call.machine.warn(&format!(
            "{name}: patches ignore the trims of {trimmed} of {} faces; readModel keeps them",
            faces.len()
        ));
    }
    patches_of_model(call, faces.into_iter().map(Arc::new).collect())
}

const PATCHES: Builtin = Builtin::declare(&[
    form!("patches face", patches_of_face),
    form!("patches model", patches_of_model),
])
.summary(
    "The exact Bézier pieces of a face, or of every face of a model, without the trims. The second \
     parameter varies fastest, and each piece has its own parameters from 0 to 1.",
)
.arguments(&[
    "face: one face of a model",
    "model: a list of faces, as readModel gives it",
])
.example(&[
    "knob = readModel \"knob.step\";",
    "#patches knob#1, first patches knob#1",
]);

fn patches_of_face(call: &Call, face: Arc<Face>) -> Outcome<Vec<Patch>> {
    Ok(face.patches(call.cx)?)
}

fn patches_of_model(call: &Call, model: Vec<Arc<Face>>) -> Outcome<Vec<Patch>> {
    let mut patches = Vec::new();
    for face in model {
        patches.extend(face.patches(call.cx)?);
    }
    Ok(patches)
}

const KEYS: Builtin = Builtin::extend(&[form!("keys face", keys)])
    .summary("The names of the fields of a face, which face.name reads.")
    .arguments(&["face: one face of a model"])
    .example(&["keys first readModel \"knob.step\""]);

fn keys(_: &Call, _: &Face) -> Outcome<Vec<Value>> {
    Ok(FIELDS.map(Value::symbol).into())
}
