//! Trimmed and bounded surfaces, bounded planes, and the faces of solids.

use super::curves::{CURVE_ON_SURFACE, curve, parts};
use super::entity::{Entity, Parameters};
use super::surfaces::{PLANE, surface};
use crate::context::Context;
use crate::error::Result;
use crate::formats::reading::{Attempt, Fault, Located, Master};
use crate::model::Role;
use crate::model::build::{
    Bounded, Bounds, Choice, Curve, Path, Trimmed, curves_in_order, follows,
};
use crate::model::numbers::{Vector, to_vector};

const BOUNDARY: usize = 141;
pub const BOUNDED_SURFACE: usize = 143;
pub const TRIMMED_SURFACE: usize = 144;
pub const ASSOCIATIVITY: usize = 402;
const VERTEX_LIST: usize = 502;
const EDGE_LIST: usize = 504;
const LOOP: usize = 508;
pub const FACE: usize = 510;

/// The form of associativity that gives a bounded plane its holes.
pub const SINGLE_PARENT: i64 = 9;

/// The sense of a curve in a boundary that runs against it.
const REVERSED: usize = 2;

/// The type of an item of a loop that is a vertex, and the flag of an edge that runs as its curve.
const VERTEX_ITEM: usize = 1;
const ALONG_CURVE: usize = 1;

/// The parameters of an item in a list: three coordinates; or a curve, and a list and an index for
/// either end.
const VERTEX_WIDTH: usize = 3;
const EDGE_WIDTH: usize = 5;

/// A loop, which a file may give in either space or in both.
#[derive(Default)]
struct Boundary {
    in_space: Vec<Path>,
    in_parameters: Vec<Bounded>,
}

fn paths(curve: &Entity) -> Attempt<Vec<Path>> {
    let parts = parts(curve)?;
    Ok(parts.iter().map(|part| Path::along(&part.spline)).collect())
}

/// Entity 142. One of its two curves is enough, if the other is of a kind that is not read.
fn curve_on_surface(entity: &Entity) -> Attempt<Boundary> {
    // How it was made and its surface come first.
    let mut parameters = entity.parameters(3)?;
    let in_parameters = parameters.optional_entity()?.map(|curve| parts(&curve));
    let in_space = parameters.optional_entity()?.map(|_| paths(entity));
    let (in_parameters, in_space) = match (in_parameters.transpose(), in_space.transpose()) {
        (Ok(Some(curves)), Err(Fault::LeftOut(_))) => (Some(curves), None),
        (Err(Fault::LeftOut(_)), Ok(Some(paths))) => (None, Some(paths)),
        (curves, paths) => (curves?, paths?),
    };
    Ok(Boundary {
        in_space: in_space.unwrap_or_default(),
        in_parameters: in_parameters.unwrap_or_default(),
    })
}

/// Entity 141: curves in space, each with a sense and with its curves in the parameters.
fn boundary(entity: &Entity) -> Attempt<Boundary> {
    // Its type, the space that it prefers and its surface come first.
    let mut parameters = entity.parameters(4)?;
    let mut boundary = Boundary::default();
    let mut has_all_in_parameters = true;
    for _ in 0..parameters.count()? {
        let mut edge = paths(&parameters.entity()?)?;
        if parameters.count()? == REVERSED {
            edge = edge.into_iter().rev().map(Path::reversed).collect();
        }
        boundary.in_space.extend(edge);
        let curves = parameters.entities()?;
        has_all_in_parameters &= !curves.is_empty();
        for curve in curves {
            boundary.in_parameters.extend(parts(&curve)?);
        }
    }
    if !has_all_in_parameters {
        boundary.in_parameters.clear();
    }
    Ok(boundary)
}

/// What loops keep or cut of a surface. Curves in the parameters are exact, and leave no doubt
/// about the side. But programs differ in how they parametrize a surface, so such curves are used
/// only if they agree with those in space.
fn trim(
    face: &Entity,
    base: &Entity,
    boundaries: &[Boundary],
    role: Role,
    cx: &Context,
) -> Attempt<Trimmed> {
    let surface = surface(base)?;
    let are_in_space = boundaries.iter().all(|one| !one.in_space.is_empty());
    let are_in_parameters = boundaries.iter().all(|one| !one.in_parameters.is_empty());
    let mut bounds = Bounds::new(match role {
        Role::Keep => Choice::Left,
        Role::Cut => Choice::Outside,
    });
    bounds.loops = boundaries.iter().map(|one| one.in_space.clone()).collect();
    // The plane of entity 108 is given by an equation, so it has no parameters.
    if are_in_parameters && !boundaries.is_empty() && base.kind() != PLANE {
        let loops = boundaries
            .iter()
            .map(|one| curves_in_order(&one.in_parameters));
        let loops = face.locate(loops.collect::<Result<Vec<_>>>())?;
        let sheet = surface.clone().within_parameters(loops, role, cx);
        let edges = bounds.loops.concat();
        if !are_in_space || sheet.as_ref().is_ok_and(|sheet| follows(sheet, &edges)) {
            let sheet = face.or_left_out(sheet)?;
            return Ok(Trimmed { sheet, doubt: None });
        }
    }
    if !are_in_space {
        return Err(Fault::LeftOut(format!(
            "{}: a boundary has no usable curve",
            face.place()
        )));
    }
    face.or_left_out(surface.within(bounds, cx))
}

/// Entity 144. Without an outer boundary, the loops are holes in the whole surface.
fn trimmed_surface(entity: &Entity, cx: &Context) -> Attempt<Trimmed> {
    let mut parameters = entity.parameters(1)?;
    let base = parameters.entity()?;
    let has_outer = parameters.count()? == 1;
    let holes = parameters.count()?;
    // Where the outer boundary is promised and absent, the holes must not be taken for the face.
    let outer = if has_outer && holes > 0 {
        Some(parameters.entity()?)
    } else {
        parameters.optional_entity()?
    };
    let role = if has_outer || outer.is_some() {
        Role::Keep
    } else {
        Role::Cut
    };
    let mut curves = Vec::from_iter(outer);
    for _ in 0..holes {
        curves.push(parameters.entity()?);
    }
    let mut boundaries = Vec::new();
    for curve in curves {
        boundaries.push(curve_on_surface(&curve.expecting(CURVE_ON_SURFACE)?)?);
    }
    // OpenCASCADE writes a hole without curves when it fails to convert them.
    let listed = boundaries.len();
    let has_curves = |one: &Boundary| !one.in_space.is_empty() || !one.in_parameters.is_empty();
    let holes = boundaries.split_off(listed - holes);
    boundaries.extend(holes.into_iter().filter(has_curves));
    let mut trimmed = trim(entity, &base, &boundaries, role, cx)?;
    if boundaries.len() < listed {
        trimmed.doubt = Some("a hole has no curves, so the face lacks it".into());
    }
    Ok(trimmed)
}

/// Entity 143: a type, the surface, and its boundaries.
fn bounded_surface(entity: &Entity, cx: &Context) -> Attempt<Trimmed> {
    let mut parameters = entity.parameters(2)?;
    let base = parameters.entity()?;
    let mut boundaries = Vec::new();
    for one in parameters.entities()? {
        boundaries.push(boundary(&one.expecting(BOUNDARY)?)?);
    }
    trim(entity, &base, &boundaries, Role::Keep, cx)
}

/// Planes of entity 108 with their curves: the first is the face, and the others are its holes.
fn bounded_plane(planes: &[Entity], cx: &Context) -> Attempt<Trimmed> {
    let mut bounds = Bounds::new(Choice::Left);
    for plane in planes {
        // The curve follows the four coefficients of the equation.
        let Some(curve) = plane.parameters(5)?.optional_entity()? else {
            continue;
        };
        let mut edges = parts(&curve)?;
        if let Some(placement) = plane.placement()? {
            for edge in &mut edges {
                edge.spline = edge.spline.placed(&placement);
            }
        }
        let paths = edges.iter().map(|edge| Path::along(&edge.spline));
        bounds.loops.push(paths.collect());
    }
    planes[0].or_left_out(surface(&planes[0])?.within(bounds, cx))
}

/// The parent and then the children of an associativity with a single parent.
pub fn family<'a>(entity: &Entity<'a>) -> Result<Vec<Entity<'a>>> {
    // The number of parents comes first.
    let mut parameters = entity.parameters(2)?;
    let children = parameters.count()?;
    (0..=children).map(|_| parameters.entity()).collect()
}

/// The item of a list that a pointer and an index name: the list, and where the item starts in it.
fn item<'a>(
    parameters: &mut Parameters<'_, 'a>,
    kind: usize,
    width: usize,
) -> Result<(Entity<'a>, usize)> {
    let list = parameters.entity()?.expecting(kind)?;
    let index = parameters.count()?;
    if !(1..=list.parameters(1)?.count()?).contains(&index) {
        return Err(list.error(format!("the file is damaged: it has no item {index}")));
    }
    Ok((list, 2 + width * (index - 1)))
}

fn vertex(parameters: &mut Parameters) -> Result<Vector> {
    let (list, start) = item(parameters, VERTEX_LIST, VERTEX_WIDTH)?;
    Ok(to_vector(&list.parameters(start)?.point()?))
}

fn edge(parameters: &mut Parameters) -> Attempt<Path> {
    let (list, start) = item(parameters, EDGE_LIST, EDGE_WIDTH)?;
    let mut item = list.parameters(start)?;
    let geometry = Curve::Bounded(curve(&item.entity()?)?);
    let ends = [vertex(&mut item)?, vertex(&mut item)?];
    list.or_left_out(Path::edge(&geometry, ends))
}

/// Adds a loop of entity 508. Its curves in the parameters are optional, and are passed over.
fn add_loop(bounds: &mut Bounds, entity: &Entity) -> Attempt<()> {
    let mut parameters = entity.parameters(1)?;
    let mut paths = Vec::new();
    for _ in 0..parameters.count()? {
        if parameters.count()? == VERTEX_ITEM {
            bounds.vertices.push(vertex(&mut parameters)?);
            // A vertex has the flag of direction too.
            parameters.skip(1)?;
        } else {
            let path = edge(&mut parameters)?;
            paths.push(match parameters.count()? {
                ALONG_CURVE => path,
                _ => path.reversed(),
            });
        }
        // Each curve in the parameters is a flag and a pointer.
        let in_parameters = parameters.count()?;
        parameters.skip(2 * in_parameters)?;
    }
    bounds.loops.push(paths);
    Ok(())
}

/// Entity 510: the surface, the number of loops, whether the first is the outer one, and the loops.
fn solid_face(entity: &Entity, cx: &Context) -> Attempt<Trimmed> {
    let mut parameters = entity.parameters(1)?;
    let surface = surface(&parameters.entity()?)?;
    let loops = parameters.count()?;
    parameters.skip(1)?;
    let mut bounds = Bounds::new(Choice::Left);
    for _ in 0..loops {
        add_loop(&mut bounds, &parameters.entity()?.expecting(LOOP)?)?;
    }
    entity.or_left_out(surface.within(bounds, cx))
}

/// Whether the transformation of a face moves all of it, and is not applied by `master`.
pub fn is_placed_as_a_whole(entity: &Entity) -> bool {
    [TRIMMED_SURFACE, BOUNDED_SURFACE, FACE, ASSOCIATIVITY].contains(&entity.kind())
}

/// A face, or a surface that stands alone.
pub fn master(entity: &Entity, cx: &Context) -> Attempt<Master> {
    cx.check()?;
    let trimmed = match entity.kind() {
        TRIMMED_SURFACE => trimmed_surface(entity, cx)?,
        BOUNDED_SURFACE => bounded_surface(entity, cx)?,
        FACE => solid_face(entity, cx)?,
        PLANE => bounded_plane(std::slice::from_ref(entity), cx)?,
        ASSOCIATIVITY => bounded_plane(&family(entity)?, cx)?,
        _ => trim(entity, entity, &[], Role::Keep, cx)?,
    };
    Ok(Master::new(entity.name(), trimmed, entity))
}
