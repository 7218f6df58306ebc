//! The unit of length that the global section of an IGES file names.

use num_traits::Signed;

use crate::arith::Rational;
use crate::error::{Error, Result};
use crate::formats::reading::model_number;
use crate::model::numbers::whole;

/// The units by their flags and names, in millimetres.
const UNITS: [(&str, &[&str], &str); 10] = [
    ("1", &["IN", "INCH"], "25.4"),
    ("2", &["MM"], "1"),
    ("4", &["FT"], "304.8"),
    ("5", &["MI"], "1609344"),
    ("6", &["M"], "1000"),
    ("7", &["KM"], "1000000"),
    ("8", &["MIL"], "0.0254"),
    ("9", &["UM"], "0.001"),
    ("10", &["CM"], "10"),
    ("11", &["UIN"], "0.0000254"),
];

/// The global parameters, counted from 1, that give the scale of the model and its unit.
const SCALE: usize = 13;
const UNIT_FLAG: usize = 14;
const UNIT_NAME: usize = 15;

/// The flag that leaves it to the name to tell the unit.
const BY_NAME: &str = "3";

/// The length of one unit of the model. A file that names none is in inches.
pub fn unit_in_millimetres(global: &[String]) -> Result<Rational> {
    let parameter = |k: usize| global.get(k - 1).map_or("", |text| text.trim());
    let name = parameter(UNIT_NAME).to_uppercase();
    let unit = match parameter(UNIT_FLAG) {
        "" if name.is_empty() => UNITS.first(),
        "" | BY_NAME => UNITS
            .iter()
            .find(|(_, names, _)| names.contains(&name.as_str())),
        flag => UNITS.iter().find(|(known, _, _)| *known == flag),
    };
    let Some((_, _, millimetres)) = unit else {
        return Err(Error::Invalid(format!(
            "the unit {} `{name}` is not known",
            parameter(UNIT_FLAG)
        )));
    };
    let scale = match parameter(SCALE) {
        "" => whole(1),
        text => model_number(text)?,
    };
    let scale = if scale.is_positive() { scale } else { whole(1) };
    Ok(model_number(millimetres)? / scale)
}
