//! Complexes of any modules at any places, and graded modules, which are complexes without maps.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::parts::{placed_maps, read_placed_maps};
use crate::algebra::Complex;
use crate::algebra::homological::{ChainComplex, ModuleMap};
use crate::context::Context;
use crate::error::{bail, ensure};
use crate::interp::declaration::{Argument, Call};
use crate::interp::object::Object;
use crate::interp::value::Class;
use crate::interp::{Outcome, Restorer, Value, display};
use crate::poly::Ring;

pub(super) const COMPLEX_RESTORER: Restorer = Restorer {
    tag: "ChainComplex",
    restore: |parts, cx| Ok(complex_with_summands(restore(parts, cx)?)),
};

pub(super) const GRADED_MODULE_RESTORER: Restorer = Restorer {
    tag: "GradedModule",
    restore: |parts, cx| Ok(graded_module(restore(parts, cx)?)),
};

/// A complex or a graded module, as `class` says.
struct ComplexObject {
    complex: ChainComplex,
    class: Class,
    /// The same as a complex of free modules from place 0, if it is one.
    free: Option<Complex>,
}

impl From<ChainComplex> for Value {
    fn from(complex: ChainComplex) -> Self {
        match complex.to_free() {
            Some(free) if complex.places().next() == Some(0) && complex.has_degree_zero() => {
                free.into()
            }
            _ => complex_with_summands(complex),
        }
    }
}

/// A complex whose modules go on knowing their summands, even if they are all free.
pub fn complex_with_summands(complex: ChainComplex) -> Value {
    Value::from_object(ComplexObject {
        free: complex.to_free(),
        complex,
        class: Class::ChainComplex,
    })
}

/// The modules of a complex, without its maps.
pub fn graded_module(complex: ChainComplex) -> Value {
    let modules = complex.places().map(|place| (place, complex.module(place)));
    Value::from_object(ComplexObject {
        complex: ChainComplex::of_modules(complex.ring(), modules),
        class: Class::GradedModule,
        free: None,
    })
}

/// Whether a value is a graded module.
pub fn is_graded_module(value: &Value) -> bool {
    value.class() == Class::GradedModule
}

impl Value {
    /// A complex of either kind, or a graded module.
    pub fn to_complex(&self) -> Outcome<ChainComplex> {
        if let Self::Complex(free) = self {
            return Ok(ChainComplex::from(&**free));
        }
        match self.object::<ComplexObject>() {
            Some(object) => Ok(object.complex.clone()),
            None => self.expected("a complex"),
        }
    }

    /// A complex moved into `ring`. A module is the complex that has it at place 0.
    pub fn complex_in(&self, ring: &Ring, cx: &Context) -> Outcome<ChainComplex> {
        if let Self::Module(_) | Self::Ideal(_) = self {
            return Ok(ChainComplex::of_module(&self.module_in(ring)?));
        }
        let complex = self.to_complex()?;
        if complex.ring() == ring {
            return Ok(complex);
        }
        Ok(complex.apply(ring, |map| map.moved(ring, cx))?)
    }
}

/// A complex or a graded module, moved into the common ring of the call.
impl Argument<'_> for ChainComplex {
    const WANTED: &'static str = "a complex";

    fn accepts(value: &Value) -> bool {
        matches!(value.class(), Class::ChainComplex | Class::GradedModule)
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        value.complex_in(&call.ring()?, call.cx)
    }
}

/// The ring, and the map from each place; that also tells the module there.
pub(super) fn complex_parts(complex: &ChainComplex) -> Outcome<Vec<Value>> {
    let maps: Vec<ModuleMap> = complex
        .places()
        .map(|i| complex.differential(i))
        .try_collect()?;
    let placed = placed_maps(complex.places().zip(&maps))?;
    Ok(vec![complex.ring().clone().into(), placed])
}

/// Reads what [`complex_parts`] has written.
pub(super) fn restore(parts: &[Value], cx: &Context) -> Outcome<ChainComplex> {
    let [ring, maps] = parts else {
        bail!("the file has a malformed complex")
    };
    let ring = ring.as_ring()?;
    let maps = BTreeMap::from_iter(read_placed_maps(maps, cx)?);
    for (place, map) in &maps {
        let fits_below = |below: &ModuleMap| below.columns() == map.rows();
        ensure!(
            map.ring == *ring && maps.get(&(place - 1)).is_none_or(fits_below),
            "the file has a malformed complex"
        );
    }
    let modules = maps
        .iter()
        .map(|(&place, map)| (place, map.source().clone()));
    let complex = ChainComplex::of_modules(ring, modules);
    Ok(complex.with_differentials(|place| Ok(maps[&place].clone()))?)
}

/// Pictures one below the other, each after its label.
pub(super) fn labelled(items: Vec<(String, Value)>, width: Option<usize>) -> Vec<String> {
    let margin = items
        .iter()
        .map(|(label, _)| label.len())
        .max()
        .unwrap_or(0);
    let mut pictures = Vec::new();
    for (label, value) in &items {
        let lines = display::pretty(value, width.map(|width| width.saturating_sub(margin)));
        let labels = [label.as_str()].into_iter().chain(std::iter::repeat(""));
        let lines = labels
            .zip(lines)
            .map(|(label, line)| format!("{label:>margin$}{line}"));
        pictures.push(lines.collect_vec());
    }
    if pictures.is_empty() {
        return vec!["0".into()];
    }
    if pictures.iter().all(|lines| lines.len() == 1) {
        return pictures.concat();
    }
    pictures.join(&String::new())
}

impl ComplexObject {
    /// The places from the first module that has generators to the last.
    fn shown_places(&self) -> Vec<i64> {
        let support = self.complex.support();
        let is_inside =
            |place: &i64| Some(place) >= support.first() && Some(place) <= support.last();
        self.complex.places().filter(is_inside).collect()
    }

    /// The free modules along the arrows, above their places.
    fn arrows(&self) -> Vec<String> {
        let mut modules = Vec::new();
        let mut places = Vec::new();
        for place in self.shown_places() {
            let module = display::text(&self.complex.module(place).into());
            let width = module.chars().count().max(place.to_string().len());
            modules.push(format!("{module:width$}"));
            places.push(format!("{place:<width$}"));
        }
        vec![modules.join(" <-- "), places.join("     ")]
    }
}

impl Object for ComplexObject {
    fn class(&self) -> Class {
        self.class
    }

    fn tag(&self) -> &'static str {
        self.class.name()
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        complex_parts(&self.complex)
    }

    fn text(&self) -> String {
        let module = |place: i64| display::text(&self.complex.module(place).into());
        let places = self.shown_places().into_iter();
        let modules = places
            .map(|place| format!("{place} => {}", module(place)))
            .join(", ");
        format!("{}{{{modules}}}", self.class.name())
    }

    fn pretty(&self, width: Option<usize>) -> Vec<String> {
        if let Some(free) = &self.free {
            return display::pretty(&free.clone().into(), width);
        }
        let places = self.shown_places();
        let is_free = places
            .iter()
            .all(|&place| self.complex.module(place).is_free());
        if self.class == Class::ChainComplex && is_free && !places.is_empty() {
            return self.arrows();
        }
        let item = |place: i64| (format!("{place} : "), self.complex.module(place).into());
        labelled(places.into_iter().map(item).collect(), width)
    }

    fn caption(&self) -> Option<String> {
        let ring = display::text(&self.complex.ring().clone().into());
        Some(format!("{} over {ring}", self.class.name()))
    }

    fn tex(&self) -> String {
        let placed = |place: i64| {
            let module = display::tex(&self.complex.module(place).into());
            format!("\\underset{{{place}}}{{{module}}}")
        };
        let separator = if self.class == Class::ChainComplex {
            "\\leftarrow "
        } else {
            "\\oplus "
        };
        self.shown_places().into_iter().map(placed).join(separator)
    }

    fn ring(&self) -> Option<&Ring> {
        Some(self.complex.ring())
    }

    fn as_complex(&self) -> Option<&Complex> {
        self.free.as_ref()
    }
}
