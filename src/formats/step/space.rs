//! Points, directions, coordinate systems and units (ISO 10303-41 and 42).

use std::f64::consts::PI;

use num_traits::Signed;

use super::entity::{Entity, Field};
use crate::arith::Rational;
use crate::error::Result;
use crate::formats::reading::Located;
use crate::model::Placement;
use crate::model::build::{Frame, nearly_unit, unit_vector};
use crate::model::numbers::{Exact, to_float, to_vector, whole};

/// The prefixes of SI units, with their powers of ten.
const PREFIXES: [(&str, i32); 16] = [
    ("EXA", 18),
    ("PETA", 15),
    ("TERA", 12),
    ("GIGA", 9),
    ("MEGA", 6),
    ("KILO", 3),
    ("HECTO", 2),
    ("DECA", 1),
    ("DECI", -1),
    ("CENTI", -2),
    ("MILLI", -3),
    ("MICRO", -6),
    ("NANO", -9),
    ("PICO", -12),
    ("FEMTO", -15),
    ("ATTO", -18),
];

/// Two or three coordinates; a missing one is zero.
fn coordinates(entity: &Entity) -> Result<Exact> {
    let mut numbers = entity.at(1).each(Field::number)?;
    if !(2..=3).contains(&numbers.len()) {
        return Err(entity.error(format!("it has {} coordinates", numbers.len())));
    }
    numbers.resize(3, whole(0));
    Ok(Exact::from_iterator(numbers))
}

/// The CARTESIAN_POINT that a field refers to.
pub fn point(field: Field) -> Result<Exact> {
    coordinates(&field.entity()?.expecting("CARTESIAN_POINT")?)
}

/// The DIRECTION that a field refers to, of any length but zero.
fn direction(field: Field) -> Result<Exact> {
    let entity = field.entity()?.expecting("DIRECTION")?;
    let ratios = coordinates(&entity)?;
    match to_vector(&ratios).norm().is_normal() {
        true => Ok(ratios),
        false => Err(entity.error("a direction has length zero")),
    }
}

fn optional_direction(field: Field) -> Result<Option<Exact>> {
    field.optional().map(direction).transpose()
}

/// The VECTOR that a field refers to.
pub fn vector(field: Field) -> Result<Exact> {
    let entity = field.entity()?.expecting("VECTOR")?;
    Ok(nearly_unit(direction(entity.at(1))?) * entity.at(2).number()?)
}

/// The axis placement that a field refers to.
pub fn frame(field: Field) -> Result<Frame> {
    let entity = field.entity()?;
    let [axis, reference] = match entity.kind() {
        "AXIS2_PLACEMENT_3D" | "AXIS1_PLACEMENT" => [
            optional_direction(entity.at(2))?,
            optional_direction(entity.at(3))?,
        ],
        "AXIS2_PLACEMENT_2D" => [None, optional_direction(entity.at(2))?],
        _ => return Err(entity.misplaced("an axis placement")),
    };
    Ok(Frame {
        origin: point(entity.at(1))?,
        axis: axis.unwrap_or_else(|| unit_vector(2)),
        reference,
    })
}

/// The map that an axis placement or a transformation operator stands for, between spaces that
/// are measured in millimetres.
pub fn placement(field: Field, units: &Units) -> Result<Placement> {
    let entity = field.entity()?;
    if entity.kind() == "CARTESIAN_TRANSFORMATION_OPERATOR_3D" {
        return operator(&entity, units);
    }
    let mut frame = frame(field)?;
    frame.origin *= units.millimetres.clone();
    entity.locate(frame.placement())
}

/// An operator may scale, and it mirrors if its second axis makes the frame left-handed.
fn operator(entity: &Entity, units: &Units) -> Result<Placement> {
    const OWN_ATTRIBUTES: usize = 5;
    // Two names and a description come first, but some programs write fewer.
    let extra = (0..3).take_while(|&k| entity.at(OWN_ATTRIBUTES + k).value.is_some());
    let first = extra.count();
    let [x_axis, y_axis, origin, scale, z_axis] =
        std::array::from_fn::<_, OWN_ATTRIBUTES, _>(|k| entity.at(first + k));
    let frame = Frame {
        origin: point(origin)? * units.millimetres.clone(),
        axis: optional_direction(z_axis)?.unwrap_or_else(|| unit_vector(2)),
        reference: optional_direction(x_axis)?,
    };
    let rigid = entity.locate(frame.placement())?;
    let scale = scale.optional().map_or(Ok(whole(1)), Field::number)?;
    let [x, mut y, z] = [0, 1, 2].map(|k| rigid.column(k) * scale.clone());
    if optional_direction(y_axis)?.is_some_and(|given| given.dot(&y).is_negative()) {
        y = -y;
    }
    Ok(Placement::new([&x, &y, &z], &frame.origin))
}

/// The units of a representation.
#[derive(Debug, Clone)]
pub struct Units {
    /// In its unit of length.
    pub millimetres: Rational,
    /// In its unit of angle.
    pub radians: f64,
    pub states_length: bool,
}

impl Default for Units {
    fn default() -> Self {
        Self {
            millimetres: whole(1),
            radians: 1.0,
            states_length: false,
        }
    }
}

impl Units {
    /// Those that a representation context assigns.
    pub fn of(context: &Entity) -> Result<Self> {
        const ASSIGNED: &str = "GLOBAL_UNIT_ASSIGNED_CONTEXT";
        /// Files give the degree with as few as six digits.
        const ROUNDED_DEGREE: f64 = 1e-7;
        let mut units = Self::default();
        if !context.is(ASSIGNED) {
            return Ok(units);
        }
        for unit in context.declared(ASSIGNED, 2, 0).each(Field::entity)? {
            if unit.is("LENGTH_UNIT") {
                units.millimetres = in_si_units(&unit)? * whole(1000);
                units.states_length = true;
            } else if unit.is("PLANE_ANGLE_UNIT") {
                units.radians = to_float(&in_si_units(&unit)?);
            }
        }
        if (units.radians - PI / 180.0).abs() < ROUNDED_DEGREE {
            units.radians = PI / 180.0;
        }
        Ok(units)
    }
}

/// A unit in metres or radians.
fn in_si_units(unit: &Entity) -> Result<Rational> {
    if unit.is("CONVERSION_BASED_UNIT") {
        let measure = unit.declared("CONVERSION_BASED_UNIT", 1, 1).entity()?;
        let [factor, base] = [0, 1].map(|k| measure.declared("MEASURE_WITH_UNIT", 0, k));
        let value = factor.number()? * in_si_units(&base.entity()?)?;
        return match value.is_positive() && to_float(&value).is_normal() {
            true => Ok(value),
            false => Err(measure.error("a unit is not positive, or is out of range")),
        };
    }
    if !unit.is("SI_UNIT") {
        return Err(unit.error("this unit has no known size"));
    }
    let Some(prefix) = unit.declared("SI_UNIT", 1, 0).optional() else {
        return Ok(whole(1));
    };
    let prefix = prefix.word()?;
    match PREFIXES.iter().find(|(name, _)| *name == prefix) {
        Some(&(_, power)) => Ok(whole(10).pow(power)),
        None => Err(unit.error(format!("the prefix {prefix} is not known"))),
    }
}
