//! From the subjects of a picture to its triangles and lines.

use rayon::prelude::*;

use super::options::{given_box, intervals};
use super::subjects::{Formulas, Map, Subject, subjects};
use crate::error::{Result, bail};
use crate::formats::picture::framing::{self, Location};
use crate::formats::picture::graphs::{self, Sweep};
use crate::formats::picture::{Cuboid, Mesh, Scene, face_mesh, zeros};
use crate::interp::declaration::Call;
use crate::interp::{Outcome, Value};
use crate::model::Face;
use crate::model::numbers::Vector;

/// Unbounded zeros reach this share of its diagonal beyond the rest of a picture.
const OVERHANG: f64 = 0.1;

/// So many faces are cut at once on all cores, before the limit on triangles is looked at.
const FACES_AT_ONCE: usize = 16;

/// How finely things are cut into triangles.
pub struct Fineness {
    /// The cells along the side of one square made of all the pieces of all faces.
    over_faces: usize,
    /// The fewest and the most cells along the side of a piece.
    per_piece: [usize; 2],
    per_surface: usize,
    per_box: usize,
}

/// Cells of a few pixels.
pub const FOR_IMAGE: Fineness = Fineness {
    over_faces: 400,
    per_piece: [4, 128],
    per_surface: 240,
    per_box: 100,
};

/// Few enough to be drawn many times a second.
pub const FOR_PAGE: Fineness = Fineness {
    over_faces: 120,
    per_piece: [3, 48],
    per_surface: 96,
    per_box: 48,
};

/// The same steps on every piece, whatever the size of the model.
pub const FOR_MESH: Fineness = Fineness {
    per_piece: [16, 16],
    ..FOR_PAGE
};

/// Everything in a value, with one mesh for each subject in their order.
pub fn scene(call: &Call, value: &Value, fineness: &Fineness) -> Outcome<Scene> {
    let subjects = subjects(call, value)?;
    let faces: Vec<&Face> = subjects.iter().filter_map(Subject::as_face).collect();
    let mut face_meshes = face_meshes(call, &faces, fineness)?.meshes.into_iter();

    // Unbounded zeros wait until it is known where everything else lies.
    let mut meshes = Vec::new();
    let mut unbounded = Vec::new();
    for subject in &subjects {
        meshes.push(match subject {
            Subject::Face(_) => face_meshes.next().unwrap_or_default(),
            Subject::Image(map) => image(call, map, fineness)?,
            Subject::Zeros(equation) => match location(call, equation)? {
                Location::Bounded(bounds) => zero_set(call, equation, &bounds, fineness)?,
                Location::Unbounded(bounds) => {
                    unbounded.push((meshes.len(), equation, bounds));
                    Mesh::default()
                }
                Location::Unknown => Mesh::default(),
            },
        });
    }
    let rest = Cuboid::around(meshes.iter().flat_map(Mesh::points).copied());
    for (position, equation, own_box) in unbounded {
        meshes[position] = beside(call, equation, &rest, fineness)?;
        if meshes[position].is_empty() {
            meshes[position] = zero_set(call, equation, &own_box, fineness)?;
        }
    }

    let mut scene = Scene::default();
    for (subject, mesh) in subjects.iter().zip(meshes) {
        if mesh.is_empty() && matches!(subject, Subject::Zeros(_)) {
            let advice = "an equation was not seen to change its sign; Box => {low, high} says \
                where to look";
            call.machine.warn_once("no zeros", advice);
        }
        scene.add(mesh)?;
    }
    Ok(scene)
}

/// The more pieces there are, the fewer cells each gets.
fn face_meshes(call: &Call, faces: &[&Face], fineness: &Fineness) -> Outcome<Scene> {
    let mut scene = Scene::default();
    if faces.is_empty() {
        return Ok(scene);
    }
    let pieces: usize = faces.iter().map(|face| face.piece_count()).sum();
    let [fewest, most] = fineness.per_piece;
    let steps = (fineness.over_faces / pieces.isqrt().max(1)).clamp(fewest, most);
    let bounds = given_box(call, 3)?;
    let cx = call.cx;
    for batch in faces.chunks(FACES_AT_ONCE) {
        let meshes = batch.par_iter().map(|face| face_mesh(face, steps, cx));
        for mut mesh in meshes.collect::<Result<Vec<_>>>()? {
            if let Some(bounds) = &bounds {
                mesh.clip(bounds);
            }
            scene.add(mesh)?;
        }
    }
    Ok(scene)
}

fn image(call: &Call, map: &Map, fineness: &Fineness) -> Outcome<Mesh> {
    let sweeps = match intervals(call, "Range", map.usual_sweeps.len())? {
        Some(ranges) => ranges
            .iter()
            .map(|&[low, high]| Sweep::Between(low, high))
            .collect(),
        None => map.usual_sweeps.clone(),
    };
    let bounds = given_box(call, map.dimension())?;
    let steps = fineness.per_surface;
    Ok(match sweeps[..] {
        [first, second] => {
            graphs::surface(|uv| map.at(&uv), [first, second], steps, bounds, call.cx)?
        }
        [sweep] => graphs::curve(|t| map.at(&[t]), sweep, bounds, call.cx)?,
        _ => bail!("only a map of one or two parameters can be drawn"),
    })
}

/// The given box, or else where the zeros are found.
fn location(call: &Call, equation: &Formulas) -> Outcome<Location> {
    let dimension = equation.variables.len();
    if let Some(bounds) = given_box(call, dimension)? {
        return Ok(Location::Bounded(bounds));
    }
    let function = |point: Vector| equation.first_at(point.as_slice());
    Ok(framing::locate(&function, dimension, call.cx)?)
}

/// The zeros near the rest of a picture, if there is any.
fn beside(call: &Call, equation: &Formulas, rest: &Cuboid, fineness: &Fineness) -> Outcome<Mesh> {
    if !rest.diagonal().is_normal() {
        return Ok(Mesh::default());
    }
    let bounds = rest.grown(OVERHANG * rest.diagonal());
    zero_set(
        call,
        equation,
        &bounds.in_dimension(equation.variables.len()),
        fineness,
    )
}

fn zero_set(
    call: &Call,
    equation: &Formulas,
    bounds: &Cuboid,
    fineness: &Fineness,
) -> Outcome<Mesh> {
    let function = |point: Vector| equation.first_at(point.as_slice());
    Ok(match equation.variables.len() {
        2 => zeros::curve(&function, bounds, call.cx)?,
        _ => zeros::surface(&function, bounds, fineness.per_box, call.cx)?,
    })
}
