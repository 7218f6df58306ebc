//! The commands of Macaulay2's package EliminationMatrices.

pub mod complexes;
pub mod degrees;
pub mod matrices;

use crate::interp::declaration::{Argument, Call};
use crate::interp::{Outcome, Value};
use crate::residual::elimination_matrices::Unknowns;

// The first lines of the examples.
const BINARY_FORMS: &str = "R = QQ[a, b, c, x, y];\n\
    F = matrix{{a*x^2 + b*x*y + c*y^2, 2*a*x + b*y}};";

const CIRCLES: &str = "R = QQ[a, b, x, y, z];\n\
    G = matrix{{z, x^2 + y^2}};\n\
    H = matrix{{x + a*z, y + z, b*z}, {1, 1, 1}};";

impl Argument<'_> for Unknowns {
    const WANTED: &'static str = "a list of variables";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_))
    }

    fn read(value: &Value, call: &Call) -> Outcome<Self> {
        let ring = call.ring()?;
        Ok(Self::new(&ring, &value.elements_in(&ring)?)?)
    }
}
