//! Reading a list of options such as `{x => 1, y => x}`.

use crate::error::ensure;
use crate::interp::{Outcome, Value};
use crate::poly::Ring;

/// The value of each variable of a ring, or None where the options are silent. Variables that the
/// ring lacks are passed over, since they cannot occur.
pub fn assignments(ring: &Ring, options: &[Value]) -> Outcome<Vec<Option<Value>>> {
    let mut values = vec![None; ring.variables()];
    for option in options {
        let Some([variable, value]) = option.as_option() else {
            return option.expected("an option such as x => 1");
        };
        let name = variable.to_name()?;
        if let Some(position) = ring.position(&name) {
            ensure!(values[position].is_none(), "{name} is given two values");
            values[position] = Some(value.clone());
        }
    }
    Ok(values)
}
