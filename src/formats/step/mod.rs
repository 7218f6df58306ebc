//! STEP files: the faces of all parts, each read once and then placed as often as it is used.

mod assembly;
mod curves;
mod entity;
mod faces;
mod space;
mod splines;
mod syntax;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;

use self::assembly::{Assembly, Link};
use self::entity::{Entity, Field};
use self::space::Units;
use self::syntax::Instances;
use super::reading::{DEPTH, FACES, Master, Model, line_of};
use crate::context::Context;
use crate::error::{Result, bail};
use crate::model::Placement;

/// Items whose type has one of these in its name have no area, and are passed over in silence.
const WITHOUT_AREA: [&str; 16] = [
    "PLACEMENT",
    "POINT",
    "CURVE",
    "LINE",
    "CIRCLE",
    "ELLIPSE",
    "PARABOLA",
    "HYPERBOLA",
    "DIRECTION",
    "VECTOR",
    "WIREFRAME",
    "EDGE",
    "REPRESENTATION_ITEM",
    "MAPPED_ITEM",
    "OPERATOR",
    "STYLED_ITEM",
];

/// The number of the part for faces that no representation holds. Instances are numbered from 1.
const PART_OF_STRAYS: u64 = 0;

/// Reads the file that starts at the byte `start`.
pub fn read(text: &str, start: usize, cx: &Context) -> Result<Model> {
    let file = syntax::instances(&text[start..], line_of(text, start), cx)?;
    let assembly = Assembly::read(&file)?;
    let mut reader = Reader::default();
    reader.collect_parts(&assembly, cx)?;
    reader.collect_strays(&file);
    reader.warn_of_other_files(&file);
    let read =
        |(number, units): &(u64, Units)| faces::master(&Entity::parse(&file, *number)?, units, cx);
    let masters = reader.model.read_masters(&reader.sources, read)?;
    let mut placer = Placer {
        parts: &reader.parts,
        masters: &masters,
        model: reader.model,
        path: Vec::new(),
        visited: BTreeSet::new(),
        visits: 0,
    };
    placer.place_all(cx)?;
    Ok(placer.model)
}

/// Faces in one unit of length, by their positions among the masters.
struct Body {
    scaling: Placement,
    faces: Vec<usize>,
}

/// What a part holds.
#[derive(Default)]
struct Part<'a> {
    bodies: Vec<Body>,
    /// Each with the number of the part that it places.
    components: Vec<(u64, &'a Link)>,
    is_component: bool,
}

/// Finds the faces of each part.
#[derive(Default)]
struct Reader<'a> {
    model: Model,
    parts: BTreeMap<u64, Part<'a>>,
    /// The faces and bare surfaces to be read, and the same by their numbers alone.
    sources: Vec<(u64, Units)>,
    numbers: IndexSet<u64>,
}

/// What an item consists of; none if it is no solid, shell or set.
fn members<'a>(item: &Entity<'a>) -> Result<Option<Vec<Entity<'a>>>> {
    let is_any = |kinds: &[&str]| kinds.iter().any(|kind| item.is(kind));
    let mut members = Vec::new();
    if is_any(&["MANIFOLD_SOLID_BREP", "FACETED_BREP", "BREP_WITH_VOIDS"]) {
        members.push(item.declared("MANIFOLD_SOLID_BREP", 1, 0).entity()?);
        if item.is("BREP_WITH_VOIDS") {
            members.extend(item.declared("BREP_WITH_VOIDS", 2, 0).each(Field::entity)?);
        }
        return Ok(Some(members));
    }
    Ok(match item.kind() {
        "CLOSED_SHELL"
        | "OPEN_SHELL"
        | "CONNECTED_FACE_SET"
        | "CONNECTED_FACE_SUB_SET"
        | "SHELL_BASED_SURFACE_MODEL"
        | "FACE_BASED_SURFACE_MODEL"
        | "GEOMETRIC_SET"
        | "GEOMETRIC_CURVE_SET" => Some(item.at(1).each(Field::entity)?),
        "ORIENTED_CLOSED_SHELL" | "ORIENTED_OPEN_SHELL" | "ORIENTED_FACE" => {
            Some(vec![item.at(2).entity()?])
        }
        _ => None,
    })
}

/// Whether a type is a solid, which may be named after the curve or the edges that it is made with.
fn is_solid(kind: &str) -> bool {
    kind == "RIGHT_ANGULAR_WEDGE" || (kind.contains("SOLID") && !kind.contains("SOLID_ANGLE"))
}

/// Whether an item that has no members may be a face, a surface or a solid.
fn has_area(item: &Entity) -> bool {
    let is_surface = |kind: &str| kind.ends_with("SURFACE") || kind.starts_with("B_SPLINE_SURFACE");
    let is_without = |kind: &str| WITHOUT_AREA.iter().any(|word| kind.contains(word));
    // The names of some surfaces hold a word of that list, as LINEAR holds LINE.
    let is_named_surface = item.kinds().any(is_surface) && !item.is("POINT_ON_SURFACE");
    let is_swept = item.is("SURFACE_OF_LINEAR_EXTRUSION");
    is_named_surface || is_swept || item.kinds().any(is_solid) || !item.kinds().any(is_without)
}

impl<'a> Reader<'a> {
    /// Gives each part its bodies and its components.
    fn collect_parts(&mut self, assembly: &'a Assembly, cx: &Context) -> Result<()> {
        let described = assembly.products.keys().copied();
        let placed = assembly.links.iter().map(|link| link.child);
        let in_use = described.chain(placed).map(|k| assembly.part_of(k));
        let in_use: BTreeSet<u64> = in_use.collect();
        // A part that no product describes and no link places only adds faces that are nowhere
        // else, so such parts come last.
        let is_stray = |part: u64| !in_use.contains(&part);
        let representations = assembly.representations.iter();
        let in_order = representations.sorted_by_key(|(k, _)| is_stray(assembly.part_of(**k)));
        let mut seen_in_part: BTreeMap<u64, BTreeSet<u64>> = BTreeMap::new();
        for (&number, representation) in in_order {
            let part = assembly.part_of(number);
            let mut found = Vec::new();
            for item in &representation.items {
                self.collect(item, seen_in_part.entry(part).or_default(), &mut found, cx)?;
            }
            found.retain(|face| !is_stray(part) || !self.numbers.contains(face));
            self.add_body(part, &found, &representation.units);
        }
        for link in &assembly.links {
            let child = assembly.part_of(link.child);
            self.parts.entry(child).or_default().is_component = true;
            let parent = self.parts.entry(assembly.part_of(link.parent)).or_default();
            parent.components.push((child, link));
        }
        Ok(())
    }

    /// Adds the numbers of the faces and surfaces in an item to `found`.
    fn collect(
        &self,
        item: &Entity,
        seen: &mut BTreeSet<u64>,
        found: &mut Vec<u64>,
        cx: &Context,
    ) -> Result<()> {
        cx.check()?;
        if !seen.insert(item.number) {
            return Ok(());
        }
        match members(item)? {
            Some(members) => {
                for member in &members {
                    self.collect(member, seen, found, cx)?;
                }
            }
            None if has_area(item) => found.push(item.number),
            None => {}
        }
        Ok(())
    }

    /// Gives a part the faces with these numbers, and notes those that are still to be read.
    fn add_body(&mut self, part: u64, numbers: &[u64], units: &Units) {
        if let Some(first) = numbers.first()
            && !units.states_length
        {
            let warning = format!("#{first} has no unit of length, so it is taken as millimetres");
            self.model.warnings.push(warning);
        }
        let mut faces = Vec::new();
        for &number in numbers {
            let (position, is_new) = self.numbers.insert_full(number);
            if is_new {
                self.sources.push((number, units.clone()));
            }
            faces.push(position);
        }
        let scaling = Placement::scaling(&units.millimetres);
        let part = self.parts.entry(part).or_default();
        part.bodies.push(Body { scaling, faces });
    }

    /// An empty component, in a file that names other files, is most likely in one of them.
    fn warn_of_other_files(&mut self, file: &Instances) {
        let is_empty = |part: &Part| {
            let has_faces = part.bodies.iter().any(|body| !body.faces.is_empty());
            part.is_component && part.components.is_empty() && !has_faces
        };
        let naming = [
            "DOCUMENT_FILE",
            "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS",
        ];
        if self.parts.values().any(is_empty)
            && let Some(document) = file.values().find(|one| naming.contains(&one.name()))
        {
            self.model.warnings.push(format!(
                "line {}: parts in other files are not supported, so the model lacks them",
                document.line
            ));
        }
    }

    /// Faces that no representation holds have neither a unit nor a place. They are the model only
    /// if there is nothing else; and so are splines, if there are no faces either.
    fn collect_strays(&mut self, file: &Instances) {
        let unread = |test: &dyn Fn(&syntax::Statement) -> bool| {
            let all = file.iter().filter(|(_, statement)| test(statement));
            all.map(|(&number, _)| number)
                .filter(|number| !self.numbers.contains(number))
                .collect_vec()
        };
        let mut strays = unread(&|statement| faces::is_face(statement.name()));
        if self.sources.is_empty() {
            if strays.is_empty() {
                strays = unread(&|statement| statement.text.contains("B_SPLINE_SURFACE"));
            }
            self.add_body(PART_OF_STRAYS, &strays, &Units::default());
        } else if let Some(first) = strays.first() {
            self.model.warnings.push(format!(
                "line {}: #{first} and {} more faces belong to no shape, so the model lacks them",
                file[first].line,
                strays.len() - 1
            ));
        }
    }
}

/// Walks down the assembly, and places a copy of each face for each use of its part.
struct Placer<'a> {
    parts: &'a BTreeMap<u64, Part<'a>>,
    masters: &'a [Option<Master>],
    model: Model,
    /// The parts from the root to the present one.
    path: Vec<u64>,
    visited: BTreeSet<u64>,
    visits: usize,
}

impl Placer<'_> {
    fn place_all(&mut self, cx: &Context) -> Result<()> {
        // What no root leads to is in or below a cycle, which a walk from there reports.
        let parts = self.parts.iter();
        let roots_first = parts.sorted_by_key(|(_, part)| part.is_component);
        for (&number, part) in roots_first {
            if !part.is_component || !self.visited.contains(&number) {
                self.place(number, &Placement::identity(), cx)?;
            }
        }
        Ok(())
    }

    /// Adds the faces of a part and of its components, moved by the placement.
    fn place(&mut self, number: u64, placement: &Placement, cx: &Context) -> Result<()> {
        cx.check()?;
        self.visits = FACES.admit(self.visits + 1)?;
        self.visited.insert(number);
        let part = &self.parts[&number];
        for body in part.bodies.iter().filter(|body| !body.faces.is_empty()) {
            let placement = Arc::new(placement.after(&body.scaling));
            let masters = body.faces.iter().filter_map(|&k| self.masters[k].as_ref());
            self.model
                .faces
                .extend(masters.map(|master| master.placed(&placement)));
            FACES.admit(self.model.faces.len())?;
        }
        self.path.push(number);
        DEPTH.admit(self.path.len())?;
        for (child, link) in &part.components {
            if self.path.contains(child) {
                bail!(
                    "{}: a cycle of references: it places #{child} within itself",
                    link.place
                );
            }
            self.place(*child, &placement.after(&link.placement), cx)?;
        }
        self.path.pop();
        Ok(())
    }
}
