//! The line below a result that says what kind of thing it is.

use itertools::Itertools;

use super::names::RingNames;
use crate::algebra::Module;
use crate::algebra::homological::ModuleMap;
use crate::interp::Value;
use crate::interp::suggest::for_name;
use crate::poly::Ring;

/// A polynomial with more terms than this has them counted.
const FEW_TERMS: usize = 10;
/// A free module of up to this rank has its degrees listed.
const LISTED_DEGREES: usize = 12;

const LEGEND: &str = "(a,b) has a across and b up; o is a corner, # inside, . outside";

/// None where the value itself shows it.
pub fn caption(value: &Value) -> Option<String> {
    RingNames::default().caption(value)
}

/// For a result that is a name without a value, and looks like a slip.
pub fn doubt(value: &Value) -> Option<String> {
    let Value::Symbol(name) = value else {
        return None;
    };
    Some(format!("Symbol without a value; {}", for_name(&name.base)?))
}

impl RingNames {
    /// As [`caption`], with these names.
    pub fn caption(&self, value: &Value) -> Option<String> {
        let is_drawn =
            |item: &Value| matches!(item, Value::Region(region) if !region.corners().is_empty());
        Some(match value {
            Value::Ring(ring) if self.name(ring).is_some() => self.definition(ring),
            Value::Poly(f) if f.len() > FEW_TERMS => {
                format!("{}, {} terms", self.short(f.ring()), f.len())
            }
            Value::Poly(f) => self.short(f.ring()),
            Value::Fraction(f) => format!("frac {}", self.atom(f.ring())),
            Value::Matrix(map) => self.of_map(map),
            Value::Ideal(ideal) => format!("Ideal of {}", self.short(ideal.ring())),
            Value::Module(module) => self.of_module(module),
            Value::Complex(complex) => return self.of_complex(&complex.ring),
            Value::Region(_) if is_drawn(value) => format!("Region: {LEGEND}"),
            Value::List(list) if list.items.iter().any(is_drawn) => LEGEND.into(),
            Value::Symbol(_) => doubt(value).unwrap_or_else(|| "Symbol".into()),
            Value::Object(object) => return object.caption(),
            _ => return None,
        })
    }

    fn of_map(&self, map: &ModuleMap) -> String {
        let ring = self.short(&map.ring);
        if map.is_vector() {
            return format!("Vector of length {} over {ring}", map.rows());
        }
        let mut caption = format!("Matrix {} over {ring}", map.shape());
        if !map.degree().is_zero() {
            caption += &format!(", degree {}", map.degree());
        }
        caption
    }

    fn of_module(&self, module: &Module) -> String {
        let degrees = module.degrees();
        let is_twisted = degrees.iter().any(|degree| !degree.is_zero());
        if module.is_free() && is_twisted && degrees.len() <= LISTED_DEGREES {
            format!("free module, degrees {{{}}}", degrees.iter().join(", "))
        } else {
            format!("Module over {}", self.short(module.ring()))
        }
    }

    /// Explains the letter in the picture, if that is not the name of the ring.
    fn of_complex(&self, ring: &Ring) -> Option<String> {
        let letter = self.letter(ring);
        let ring = self.short(ring);
        (letter != ring).then(|| format!("Complex over {ring}, shown as {letter}"))
    }
}
