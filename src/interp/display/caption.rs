//! The line below a result that says what kind of thing it is.

use itertools::Itertools;

use super::spelling::ring_atom;
use crate::algebra::Module;
use crate::algebra::homological::ModuleMap;
use crate::interp::Value;
use crate::interp::suggest::for_name;

/// A polynomial with more terms than this has them counted.
const FEW_TERMS: usize = 10;
/// A free module of up to this rank has its degrees listed.
const LISTED_DEGREES: usize = 12;

/// None where the value itself shows it.
pub fn caption(value: &Value) -> Option<String> {
    Some(match value {
        Value::Ring(ring) if ring.label().get().is_some() => ring.to_string(),
        Value::Poly(f) if f.len() > FEW_TERMS => {
            format!("{}, {} terms", f.ring().short_form(), f.len())
        }
        Value::Poly(f) => f.ring().short_form(),
        Value::Fraction(f) => format!("frac {}", ring_atom(f.ring())),
        Value::Matrix(map) => of_map(map),
        Value::Ideal(ideal) => format!("Ideal of {}", ideal.ring().short_form()),
        Value::Module(module) => of_module(module),
        Value::Symbol(_) => doubt(value).unwrap_or_else(|| "Symbol".into()),
        Value::Object(object) => return object.caption(),
        _ => return None,
    })
}

/// For a result that is a name without a value, and looks like a slip.
pub fn doubt(value: &Value) -> Option<String> {
    let Value::Symbol(name) = value else {
        return None;
    };
    Some(format!("Symbol without a value; {}", for_name(&name.base)?))
}

fn of_map(map: &ModuleMap) -> String {
    let ring = map.ring.short_form();
    if map.is_vector() {
        return format!("Vector of length {} over {ring}", map.rows());
    }
    let mut caption = format!("Matrix {} over {ring}", map.shape());
    if !map.degree().is_zero() {
        caption += &format!(", degree {}", map.degree());
    }
    caption
}

fn of_module(module: &Module) -> String {
    let degrees = module.degrees();
    let is_twisted = degrees.iter().any(|degree| !degree.is_zero());
    if module.is_free() && is_twisted && degrees.len() <= LISTED_DEGREES {
        format!("free module, degrees {{{}}}", degrees.iter().join(", "))
    } else {
        format!("Module over {}", module.ring().short_form())
    }
}
