//! Which representations make up a part, and where an assembly places its parts (ISO 10303-43).
//!
//! Representations that are related without a transformation, or that describe one product, are
//! one part. A relationship with a transformation, or a mapped item, places one part in another.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::entity::{Entity, Field};
use super::space::{Units, placement};
use super::syntax::Instances;
use crate::error::Result;
use crate::formats::reading::Located;
use crate::model::Placement;

const RELATIONSHIP: &str = "REPRESENTATION_RELATIONSHIP";
const WITH_TRANSFORMATION: &str = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

/// A set of items in one coordinate system.
pub struct Representation<'a> {
    pub items: Vec<Entity<'a>>,
    pub units: Units,
}

/// One representation placed in another.
pub struct Link {
    pub parent: u64,
    pub child: u64,
    /// From the child to the parent, both in millimetres.
    pub placement: Placement,
    /// The entity that says so.
    pub place: String,
}

/// The structure of a file. Representations are known by their numbers.
#[derive(Default)]
pub struct Assembly<'a> {
    pub representations: BTreeMap<u64, Representation<'a>>,
    pub links: Vec<Link>,
    /// The product definition that a representation describes.
    pub products: BTreeMap<u64, u64>,
    /// A forest in which the representations of one part have one root.
    merged_into: BTreeMap<u64, u64>,
}

fn is_shape_representation(kind: &str) -> bool {
    kind.contains("SHAPE_REPRESENTATION")
        && !kind.contains("RELATIONSHIP")
        && !kind.starts_with("CONTEXT_DEPENDENT")
}

/// The entities that have a type which passes the test. Only they are parsed.
fn select<'a>(file: &'a Instances<'a>, test: impl Fn(&str) -> bool) -> Result<Vec<Entity<'a>>> {
    let mut found = Vec::new();
    for (&number, statement) in file {
        let name = statement.name();
        // A complex instance shows its types only when parsed. Splines are long, and not wanted.
        let may_pass = name.is_empty() && !statement.text.contains("B_SPLINE");
        if test(name) || may_pass {
            let entity = Entity::parse(file, number)?;
            if entity.kinds().any(&test) {
                found.push(entity);
            }
        }
    }
    Ok(found)
}

/// The product definition behind a property, a shape or an aspect of a shape.
fn product_of(entity: &Entity) -> Result<Option<u64>> {
    match entity.kind() {
        "PRODUCT_DEFINITION" | "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS" => {
            Ok(Some(entity.number))
        }
        "PRODUCT_DEFINITION_SHAPE" | "PROPERTY_DEFINITION" | "SHAPE_ASPECT" => {
            // What it belongs to follows its name and its description.
            product_of(&entity.at(2).entity()?)
        }
        _ => Ok(None),
    }
}

impl<'a> Assembly<'a> {
    /// Finds the representations, and all that relates them.
    pub fn read(file: &'a Instances<'a>) -> Result<Self> {
        let mut assembly = Self::default();
        let entities = select(file, |kind| kind.contains("REPRESENTATION"))?;
        let of_kind = |kind: &'static str| entities.iter().filter(move |entity| entity.is(kind));
        for entity in &entities {
            if entity.kinds().any(is_shape_representation) {
                assembly.add(entity)?;
            }
        }
        // (the shape of a product, its representation)
        for definition in of_kind("SHAPE_DEFINITION_REPRESENTATION") {
            if let Some(product) = product_of(&definition.at(0).entity()?)? {
                let representation = assembly.add_referred(definition.at(1))?;
                assembly.products.insert(representation, product);
            }
        }
        // (a relationship, the shape of the usage of a component in an assembly)
        let mut usages = BTreeMap::new();
        for dependent in of_kind("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") {
            let shape = dependent.at(1).entity()?;
            let usage = shape.at(2).entity()?;
            let relation = dependent.at(0).entity()?;
            usages.insert(relation.number, usage);
        }
        for relation in of_kind("SHAPE_REPRESENTATION_RELATIONSHIP") {
            if !relation.is(WITH_TRANSFORMATION) {
                let [first, second] = assembly.related(relation)?;
                assembly.merge(first, second);
            }
        }
        assembly.add_mapped_items()?;
        assembly.merge_products();
        for relation in of_kind(WITH_TRANSFORMATION) {
            assembly.add_transformation(relation, usages.get(&relation.number))?;
        }
        Ok(assembly)
    }

    /// Notes a representation, and gives its number.
    fn add(&mut self, entity: &Entity<'a>) -> Result<u64> {
        if let Entry::Vacant(slot) = self.representations.entry(entity.number) {
            // (name, items, context)
            let attribute = |k: usize| entity.declared("REPRESENTATION", 0, k);
            let context = attribute(2).optional().map(|field| field.entity());
            let representation = Representation {
                items: attribute(1).each(|item| item.entity().map(Entity::detached))?,
                units: context.map_or(Ok(Units::default()), |context| Units::of(&context?))?,
            };
            slot.insert(representation);
        }
        Ok(entity.number)
    }

    /// The same for one that is referred to. An assembly lists a frame for each of its components,
    /// so parsing it again for each would take quadratic time.
    fn add_referred(&mut self, field: Field<'_, 'a>) -> Result<u64> {
        match field.reference()? {
            known if self.representations.contains_key(&known) => Ok(known),
            _ => self.add(&field.entity()?),
        }
    }

    /// The representation that stands for the part which this one belongs to.
    pub fn part_of(&self, mut representation: u64) -> u64 {
        while let Some(&next) = self.merged_into.get(&representation) {
            representation = next;
        }
        representation
    }

    fn merge(&mut self, first: u64, second: u64) {
        let [first, second] = [first, second].map(|number| self.part_of(number));
        if first != second {
            self.merged_into
                .insert(first.max(second), first.min(second));
        }
    }

    /// A representation that is mapped into another of its own product stays a part by itself.
    fn merge_products(&mut self) {
        let product = |number: u64| self.products.get(&number);
        let inner = self
            .links
            .iter()
            .filter(|link| product(link.child) == product(link.parent));
        let mapped: BTreeSet<u64> = inner.map(|link| link.child).collect();
        let mut first_of_product = BTreeMap::new();
        for (representation, product) in self.products.clone() {
            if !mapped.contains(&representation) {
                let first = *first_of_product.entry(product).or_insert(representation);
                self.merge(first, representation);
            }
        }
    }

    /// Notes the two representations of a relationship, which follow its name and its description.
    fn related(&mut self, relation: &Entity<'a>) -> Result<[u64; 2]> {
        let first = self.add_referred(relation.declared(RELATIONSHIP, 0, 2))?;
        let second = self.add_referred(relation.declared(RELATIONSHIP, 0, 3))?;
        Ok([first, second])
    }

    /// A MAPPED_ITEM(name, map, target) has a REPRESENTATION_MAP(origin, representation). It places
    /// that representation so that the origin goes to the target.
    fn add_mapped_items(&mut self) -> Result<()> {
        let mut waiting: Vec<u64> = self.representations.keys().rev().copied().collect();
        while let Some(parent) = waiting.pop() {
            let items = self.representations[&parent].items.iter();
            let mapped: Vec<_> = items
                .filter(|item| item.is("MAPPED_ITEM"))
                .cloned()
                .collect();
            for item in mapped {
                let map = item.declared("MAPPED_ITEM", 1, 0).entity()?;
                let child = map.at(1).reference()?;
                if !self.representations.contains_key(&child) {
                    waiting.push(self.add_referred(map.at(1))?);
                }
                let origin = placement(map.at(0), self.units(child))?;
                let target = placement(item.declared("MAPPED_ITEM", 1, 1), self.units(parent))?;
                self.links.push(Link {
                    parent,
                    child,
                    placement: target.after(&item.locate(origin.inverse())?),
                    place: item.place(),
                });
            }
        }
        Ok(())
    }

    fn units(&self, representation: u64) -> &Units {
        &self.representations[&representation].units
    }

    /// The map from the first of two representations to the second.
    fn transformation(&self, relation: &Entity, [first, second]: [u64; 2]) -> Result<Placement> {
        let field = relation.declared(WITH_TRANSFORMATION, 4, 0);
        let operator = field.entity()?;
        if !operator.is("ITEM_DEFINED_TRANSFORMATION") {
            return placement(field, self.units(second));
        }
        // (name, description, a frame in the first, the frame in the second that it goes to)
        let mut frames = [operator.at(2), operator.at(3)];
        let [a, b] = [frames[0].reference()?, frames[1].reference()?];
        let holds = |representation: u64, item: u64| {
            let items = &self.representations[&representation].items;
            items.iter().any(|entity| entity.number == item)
        };
        // Some programs name the two frames in the wrong order.
        if holds(first, b) && !holds(first, a) && holds(second, a) && !holds(second, b) {
            frames.reverse();
        }
        let origin = placement(frames[0], self.units(first))?;
        let target = placement(frames[1], self.units(second))?;
        Ok(target.after(&operator.locate(origin.inverse())?))
    }

    /// The first representation should be the component, but the usage that the relationship
    /// belongs to has the last word.
    fn add_transformation(&mut self, relation: &Entity<'a>, usage: Option<&Entity>) -> Result<()> {
        let [mut child, mut parent] = self.related(relation)?;
        let mut placement = self.transformation(relation, [child, parent])?;
        // A usage is (id, name, description, the assembly, the component).
        let whole = usage.and_then(|usage| usage.at(3).reference().ok());
        let product = |number: u64| {
            let own = self.products.get(&number);
            own.or(self.products.get(&self.part_of(number))).copied()
        };
        if whole.is_some() && product(child) == whole && product(parent) != whole {
            std::mem::swap(&mut child, &mut parent);
            placement = relation.locate(placement.inverse())?;
        }
        self.links.push(Link {
            parent,
            child,
            placement,
            place: relation.place(),
        });
        Ok(())
    }
}
