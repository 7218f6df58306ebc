//! The surfaces of ISO 10303-42, and the faces that edges bound on them.

use itertools::Itertools;

use super::curves::{curve, path, whole_path};
use super::entity::{Entity, Field};
use super::space::{Units, frame, point, vector};
use super::splines;
use crate::context::Context;
use crate::error::Result;
use crate::formats::reading::{Attempt, Located, Master};
use crate::model::build::{Bounds, Choice, Path, Surface};
use crate::model::numbers::{Vector, to_float, to_vector};

/// A surface, whose normal in the file may be opposite to that of its parameters.
struct Oriented {
    surface: Surface,
    is_forward: bool,
}

/// None if the entity is no plane, cylinder, cone, sphere or torus. Each is (name, frame, its
/// dimensions).
fn elementary(entity: &Entity, units: &Units) -> Result<Option<Surface>> {
    let position = || frame(entity.at(1));
    let number = |k: usize| entity.at(k).number();
    let surface = match entity.kind() {
        "PLANE" => Surface::plane(&position()?),
        "CYLINDRICAL_SURFACE" => Surface::cylinder(&position()?, number(2)?),
        "CONICAL_SURFACE" => {
            let half_angle = to_float(&number(3)?) * units.radians;
            Surface::cone(&position()?, number(2)?, half_angle)
        }
        "SPHERICAL_SURFACE" => Surface::sphere(&position()?, &number(2)?),
        "TOROIDAL_SURFACE" => Surface::torus(&position()?, number(2)?, &number(3)?),
        // The inner part is what the same formula gives with the opposite major radius.
        "DEGENERATE_TOROIDAL_SURFACE" => {
            let is_outer = entity.at(4).flag()?;
            let major = if is_outer { number(2)? } else { -number(2)? };
            Surface::torus(&position()?, major, &number(3)?)
        }
        _ => return Ok(None),
    };
    entity.locate(surface).map(Some)
}

/// A swept surface is (name, profile, the axis or the vector).
fn swept(entity: &Entity, units: &Units) -> Attempt<Oriented> {
    let profile = curve(&entity.at(1).entity()?, units)?;
    let surface = if entity.is("SURFACE_OF_REVOLUTION") {
        let axis = frame(entity.at(2))?;
        Surface::revolution(profile.curve, axis.origin, &axis.axis)
    } else {
        Surface::extrusion(profile.curve, vector(entity.at(2))?)
    };
    Ok(Oriented {
        surface: entity.locate(surface)?.with_angle_unit(units.radians),
        is_forward: profile.is_forward,
    })
}

/// A surface without the limits of a rectangle, which the edges of a face make needless.
fn surface(entity: &Entity, units: &Units) -> Attempt<Oriented> {
    let surface = match entity.kind() {
        "SURFACE_OF_REVOLUTION" | "SURFACE_OF_LINEAR_EXTRUSION" => return swept(entity, units),
        "RECTANGULAR_TRIMMED_SURFACE" => {
            let mut basis = surface(&entity.at(1).entity()?, units)?;
            // The normal turns over if just one parameter runs against that of the basis.
            let u_sense = entity.at(6).flag()?;
            let v_sense = entity.at(7).flag()?;
            basis.is_forward ^= u_sense != v_sense;
            return Ok(basis);
        }
        "CURVE_BOUNDED_SURFACE" => return surface(&entity.at(1).entity()?, units),
        _ => match splines::surface(entity)? {
            Some(spline) => Surface::spline(spline),
            None => elementary(entity, units)?.ok_or_else(|| entity.unsupported())?,
        },
    };
    Ok(Oriented {
        surface: surface.with_angle_unit(units.radians),
        is_forward: true,
    })
}

/// A surface with the limits of its rectangle, if it has one.
fn limited_surface(entity: &Entity, units: &Units) -> Attempt<Surface> {
    let mut surface = surface(entity, units)?.surface;
    if entity.is("RECTANGULAR_TRIMMED_SURFACE") {
        // (name, basis, u1, u2, v1, v2, the sense of u, the sense of v)
        for axis in 0..2 {
            let mut ends = [
                entity.at(2 + 2 * axis).number()?,
                entity.at(3 + 2 * axis).number()?,
            ];
            if !entity.at(6 + axis).flag()? {
                ends.reverse();
            }
            entity.locate(surface.limit(axis, ends))?;
        }
    }
    Ok(surface)
}

fn vertex(field: Field) -> Attempt<Vector> {
    let vertex = field.entity()?.expecting("VERTEX_POINT")?;
    let geometry = vertex.at(1).entity()?;
    if ["POINT_ON_CURVE", "POINT_ON_SURFACE"].contains(&geometry.kind()) {
        return Err(geometry.unsupported());
    }
    Ok(to_vector(&point(vertex.at(1))?))
}

fn edge(entity: &Entity, units: &Units) -> Attempt<Path> {
    match entity.kind() {
        "ORIENTED_EDGE" | "SEAM_EDGE" => {
            // (name, start, end, edge, orientation), where the ends follow from the edge.
            let element = edge(&entity.at(3).entity()?, units)?;
            let is_forward = entity.at(4).flag()?;
            match is_forward {
                true => Ok(element),
                false => Ok(element.reversed()),
            }
        }
        "EDGE_CURVE" => {
            let start = vertex(entity.at(1))?;
            let end = vertex(entity.at(2))?;
            let geometry = entity.at(3).entity()?;
            let same_sense = entity.at(4).flag()?;
            match same_sense {
                true => path(&geometry, [start, end], units),
                false => Ok(path(&geometry, [end, start], units)?.reversed()),
            }
        }
        _ => Err(entity.unsupported()),
    }
}

/// Adds the loop of a FACE_BOUND(name, loop, orientation).
fn add_bound(bounds: &mut Bounds, bound: &Entity, units: &Units) -> Attempt<()> {
    let entity = bound.at(1).entity()?;
    let mut paths = Vec::new();
    match entity.kind() {
        "VERTEX_LOOP" => bounds.vertices.push(vertex(entity.at(1))?),
        "EDGE_LOOP" => {
            for field in entity.at(1).items()? {
                paths.push(edge(&field.entity()?, units)?);
            }
        }
        "POLY_LOOP" => {
            let corners = entity.at(1).each(point)?;
            let sides = corners.iter().map(to_vector).circular_tuple_windows();
            paths.extend(sides.map(|(from, to)| Path::line([from, to])));
        }
        _ => return Err(entity.unsupported()),
    }
    if !bound.at(2).flag()? {
        paths = paths.into_iter().rev().map(Path::reversed).collect();
    }
    bounds.loops.push(paths);
    Ok(())
}

/// Whether the entity is a face, and not a bare surface.
pub fn is_face(kind: &str) -> bool {
    matches!(kind, "ADVANCED_FACE" | "FACE_SURFACE")
}

/// The surface of a face or of a bounded surface, and its boundary.
fn bounded_surface(entity: &Entity, units: &Units) -> Attempt<(Surface, Bounds)> {
    let mut bounds = Bounds::new(Choice::Left);
    if is_face(entity.kind()) {
        // (name, bounds, surface, whether the normal of the face is that of the surface)
        let geometry = surface(&entity.at(2).entity()?, units)?;
        let same_sense = entity.at(3).flag()?;
        if same_sense != geometry.is_forward {
            bounds.choice = Choice::Right;
        }
        for bound in entity.at(1).items()? {
            add_bound(&mut bounds, &bound.entity()?, units)?;
        }
        return Ok((geometry.surface, bounds));
    }
    if !entity.is("CURVE_BOUNDED_SURFACE") {
        return Ok((limited_surface(entity, units)?, bounds));
    }
    // (name, basis, boundaries, whether the outer boundary is that of the basis)
    for boundary in entity.at(2).each(Field::entity)? {
        bounds.loops.push(vec![whole_path(&boundary, units)?]);
    }
    let has_implicit_outer = entity.at(3).flag()?;
    if has_implicit_outer {
        bounds.choice = Choice::Outside;
    }
    Ok((limited_surface(&entity.at(1).entity()?, units)?, bounds))
}

/// A face, or a surface that stands alone. Without a name of its own it is called by its number.
pub fn master(entity: &Entity, units: &Units, cx: &Context) -> Attempt<Master> {
    cx.check()?;
    let (surface, bounds) = bounded_surface(entity, units)?;
    let trimmed = entity.or_left_out(surface.within(bounds, cx))?;
    let name = match entity.declared("REPRESENTATION_ITEM", 0, 0).text().trim() {
        "" | "NONE" => format!("#{}", entity.number),
        name => name.to_owned(),
    };
    Ok(Master::new(name, trimmed, entity))
}
