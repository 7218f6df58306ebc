//! Which commands take polynomials over ZZ.
//!
//! The kernel holds them as polynomials over QQ, so a command that divides would answer for QQ
//! without a word. Therefore a command is refused unless it is known here not to divide.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::Survey;
use crate::interp::builtins::TOPICS;
use crate::interp::{Outcome, Value};

/// The topics of the reference whose commands may rest on a field.
const TOPICS_OVER_FIELDS: &[&str] = &[
    "Residual resultants",
    "Regions and regularity",
    "Points of P1 x P1",
    "Matrices",
    "Ideals",
    "Decomposition",
    "Modules",
    "Maps of modules",
    "Dimension and Hilbert functions",
    "Complexes",
];

/// The commands of those topics that only add, multiply and rearrange, whose answer is the same
/// over ZZ and QQ, or that divide only through Gröbner bases, which refuse ZZ themselves.
const FIELD_FREE: &str = "\
    adjoint adjoint' ambient betti chainComplex coker cokernel comodule components compress cone \
    cover degree degrees degreesRing det determinant diagonalMatrix directSum dual \
    eagonNorthcott entries exteriorPower flatten flip genericMatrix genericSkewMatrix \
    genericSymmetricMatrix gradedModule Hom id ideal image isDirectSum isFreeModule isIdeal \
    isModule isQuotientModule isSubmodule jacobian koszul map matrix minors module numColumns \
    numRows permanents pfaffians presentation rank relations reshape source submatrix submatrix' \
    submatrixByDegrees subquotient super symmetricPower target tensor trace transpose vector \
    wedgeProduct";

static NEEDING_A_FIELD: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let topics = TOPICS
        .iter()
        .filter(|topic| TOPICS_OVER_FIELDS.contains(&topic.title));
    let commands = topics
        .flat_map(|topic| topic.builtins)
        .filter(|builtin| !builtin.is_extension);
    let mut names: FxHashSet<&str> = commands.map(|builtin| builtin.name()).collect();
    for name in FIELD_FREE.split_whitespace() {
        names.remove(name);
    }
    names
});

/// Refuses a command that needs a field, if an argument has variables and lies over ZZ.
pub fn admit_command(name: &str, arguments: &[Value]) -> Outcome<()> {
    if !NEEDING_A_FIELD.contains(name) {
        return Ok(());
    }
    for ring in Survey::of(arguments).rings {
        if ring.variables() > 0 {
            ring.require_field(name)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_topics_over_fields_exist() {
        for title in TOPICS_OVER_FIELDS {
            assert!(TOPICS.iter().any(|topic| topic.title == *title), "{title}");
        }
    }
}
