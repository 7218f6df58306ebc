//! IGES files (version 5.3): the faces that no other entity uses, and those of solids, groups and
//! subfigures. Each is read once, and then placed as often as it is used.

mod conics;
mod curves;
mod entity;
mod faces;
mod sections;
mod splines;
mod surfaces;
mod units;

use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexMap;
use itertools::Itertools;
use num_traits::Zero;

pub use self::sections::first_section;

use self::entity::{Entity, File};
use self::faces::{ASSOCIATIVITY, BOUNDED_SURFACE, FACE, SINGLE_PARENT, TRIMMED_SURFACE};
use self::surfaces::{
    ANALYTIC_PLANE, OFFSET, PLANE, POWER_SPLINE, RATIONAL_SPLINE, REVOLUTION, RULED, TABULATED,
    TORUS,
};
use super::reading::{FACES, Model};
use crate::context::Context;
use crate::error::Result;
use crate::model::Placement;
use crate::model::build::unit_vector;
use crate::model::numbers::whole;

const SOLID_ASSEMBLY: usize = 184;
const SOLID: usize = 186;
const SUBFIGURE: usize = 308;
const SUBFIGURE_INSTANCE: usize = 408;
const SOLID_INSTANCE: usize = 430;
const SHELL: usize = 514;

/// The forms of associativity that are plain groups.
const GROUPS: [i64; 4] = [1, 7, 14, 15];

/// Whether an entity has an area of its own. If it cannot be read, that gets a warning.
fn has_area(entity: &Entity) -> Result<bool> {
    Ok(match entity.kind() {
        PLANE | POWER_SPLINE | RULED | REVOLUTION | TABULATED | RATIONAL_SPLINE | OFFSET => true,
        BOUNDED_SURFACE | TRIMMED_SURFACE | FACE | ANALYTIC_PLANE..=TORUS => true,
        // Constructive solids, arrays of copies, and references to other files.
        150..=182 | 412 | 414 | 416 | 420 => true,
        ASSOCIATIVITY if entity.form() == SINGLE_PARENT => {
            faces::family(entity)?[0].kind() == PLANE
        }
        _ => false,
    })
}

/// An entity within another, and the map from its space to the other's.
struct Member<'a> {
    entity: Entity<'a>,
    placement: Option<Placement>,
}

/// A count, and then so many pointers with a flag after each.
fn oriented<'a>(entity: &Entity<'a>, first: usize) -> Result<Vec<Entity<'a>>> {
    let mut parameters = entity.parameters(first)?;
    let mut members = Vec::new();
    for _ in 0..parameters.count()? {
        members.push(parameters.entity()?);
        parameters.skip(1)?;
    }
    Ok(members)
}

/// Entity 408: a subfigure, scaled and then moved.
fn instance<'a>(entity: &Entity<'a>) -> Result<Member<'a>> {
    let mut parameters = entity.parameters(1)?;
    let definition = parameters.entity()?;
    let origin = parameters.point()?;
    let scale = parameters.has(1).then(|| parameters.number()).transpose()?;
    let scale = scale.filter(|scale| !scale.is_zero()).unwrap_or(whole(1));
    let axes = [0, 1, 2].map(|k| unit_vector(k) * scale.clone());
    Ok(Member {
        entity: definition,
        placement: Some(Placement::new(axes.each_ref(), &origin)),
    })
}

/// Entity 184: all the items, and then a matrix for each.
fn assembly<'a>(entity: &Entity<'a>) -> Result<Vec<Member<'a>>> {
    let mut parameters = entity.parameters(1)?;
    let mut members = Vec::new();
    for entity in parameters.entities()? {
        let placement = parameters
            .optional_entity()?
            .map(Entity::matrix)
            .transpose()?;
        members.push(Member { entity, placement });
    }
    Ok(members)
}

/// What a solid, a shell, a group or a subfigure holds; nothing for other entities.
fn members<'a>(entity: &Entity<'a>) -> Result<Vec<Member<'a>>> {
    let unmoved = match entity.kind() {
        SUBFIGURE_INSTANCE => return Ok(vec![instance(entity)?]),
        SOLID_ASSEMBLY => return assembly(entity),
        // The outer shell and its flag, and then the voids.
        SOLID => [vec![entity.parameters(1)?.entity()?], oriented(entity, 3)?].concat(),
        SHELL => oriented(entity, 1)?,
        // Its depth and its name come first.
        SUBFIGURE => entity.parameters(3)?.entities()?,
        SOLID_INSTANCE => vec![entity.parameters(1)?.entity()?],
        ASSOCIATIVITY if GROUPS.contains(&entity.form()) => {
            let mut parameters = entity.parameters(1)?;
            let listed = (0..parameters.count()?).map(|_| parameters.optional_entity());
            listed.flatten_ok().try_collect()?
        }
        _ => Vec::new(),
    };
    let member = |entity| Member {
        entity,
        placement: None,
    };
    Ok(unmoved.into_iter().map(member).collect())
}

/// The surfaces that an entity is defined by. They are no faces themselves.
fn bases<'a>(entity: &Entity<'a>) -> Result<Vec<Entity<'a>>> {
    // Which of its parameters points to the surface.
    let position = match entity.kind() {
        TRIMMED_SURFACE | FACE => 1,
        BOUNDED_SURFACE => 2,
        OFFSET => 5,
        ASSOCIATIVITY if has_area(entity)? => return faces::family(entity),
        _ => return Ok(Vec::new()),
    };
    Ok(vec![entity.parameters(position)?.entity()?])
}

/// A copy of a face.
struct Use {
    /// The position of the face among those to be read.
    source: usize,
    placement: Arc<Placement>,
}

/// Walks down from the entities that no other holds, and notes each use of a face.
#[derive(Default)]
struct Walk<'a> {
    /// The surfaces that faces are defined by.
    bases: BTreeSet<usize>,
    /// The faces to be read, by their pointers.
    sources: IndexMap<usize, Entity<'a>>,
    uses: Vec<Use>,
    visited: BTreeSet<usize>,
    visits: usize,
}

impl<'a> Walk<'a> {
    /// `seen` has the entities that were met under this very placement, since groups may overlap.
    fn visit(
        &mut self,
        entity: &Entity<'a>,
        placement: &Arc<Placement>,
        seen: &mut BTreeSet<usize>,
        cx: &Context,
    ) -> Result<()> {
        cx.check()?;
        if self.bases.contains(&entity.pointer) || !seen.insert(entity.pointer) {
            return Ok(());
        }
        self.visits = FACES.admit(self.visits + 1)?;
        self.visited.insert(entity.pointer);
        let members = members(entity)?;
        let is_moved = !members.is_empty() || faces::is_placed_as_a_whole(entity);
        let own = if is_moved { entity.placement()? } else { None };
        let inner = own.map_or(placement.clone(), |own| Arc::new(placement.after(&own)));
        if has_area(entity)? {
            let (source, _) = self.sources.insert_full(entity.pointer, entity.clone());
            let placement = inner.clone();
            self.uses.push(Use { source, placement });
        }
        let mut seen_here = BTreeSet::new();
        let seen = if Arc::ptr_eq(&inner, placement) {
            seen
        } else {
            &mut seen_here
        };
        for member in members {
            match member.placement {
                None => self.visit(&member.entity, &inner, seen, cx)?,
                Some(own) => {
                    let moved = Arc::new(inner.after(&own));
                    self.visit(&member.entity, &moved, &mut BTreeSet::new(), cx)?;
                }
            }
        }
        Ok(())
    }
}

/// Reads a file in the fixed ASCII form.
pub fn read(text: &str, cx: &Context) -> Result<Model> {
    let file = File::read(text)?;
    let mut walk = Walk::default();
    let mut held = BTreeSet::new();
    for entity in file.entities() {
        cx.check()?;
        held.extend(members(&entity)?.iter().map(|member| member.entity.pointer));
        for base in bases(&entity)? {
            walk.bases.insert(base.pointer);
        }
    }
    let unit = Arc::new(Placement::scaling(&file.millimetres));
    let mut seen = BTreeSet::new();
    // A subfigure is only a definition, and shows where it has instances.
    let is_root = |entity: &Entity| !held.contains(&entity.pointer) && entity.kind() != SUBFIGURE;
    for root in file.entities().filter(is_root) {
        walk.visit(&root, &unit, &mut seen, cx)?;
    }
    // What no root leads to may be in a cycle, which a walk from there reports.
    let mut spare = Walk::default();
    for entity in file.entities() {
        if !walk.visited.contains(&entity.pointer) && !spare.visited.contains(&entity.pointer) {
            spare.visit(&entity, &unit, &mut BTreeSet::new(), cx)?;
        }
    }
    let mut model = Model::default();
    let sources = walk.sources.into_values().collect_vec();
    let masters = model.read_masters(&sources, |entity| faces::master(entity, cx))?;
    for Use { source, placement } in &walk.uses {
        if let Some(master) = &masters[*source] {
            model.faces.push(master.placed(placement));
        }
    }
    Ok(model)
}
