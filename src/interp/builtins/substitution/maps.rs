//! Ring maps, and what can be asked of them.

use crate::algebra::{Ideal, Matrix, RingMap, quotient_of_ring};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::support::polynomials::{assignments, matrix_of_map};
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

pub const MAP: Builtin = Builtin::declare(&[
    form!("map(R, S)", by_names),
    form!("map(R, S, images)", by_images),
    form!("map(S, M)", by_row),
])
.summary("A ring map. It is applied as a function is.")
.arguments(&[
    "R, S: the target and the source, in this order",
    "images: a list or a row with the image of each variable of S, or options `x => f`; without \
     them, variables go to their namesakes. A matrix of numbers with a row for each variable of R \
     gives linear images",
    "M: a row of images, whose ring is the target",
])
.example(&[
    "R = QQ[t]; S = QQ[x, y];",
    "f = map(R, S, {t^2, t^3});",
    "f(x + y), ker f",
]);

fn by_names(call: &Call, target: &Ring, source: &Ring) -> Outcome<RingMap> {
    Ok(RingMap::by_names(target, source, call.cx)?)
}

fn by_images(call: &Call, target: &Ring, source: &Ring, given: &Value) -> Outcome<RingMap> {
    let items = given.leaves();
    let images = match given {
        Value::Matrix(matrix) if is_linear_change(matrix, target) => {
            let variables = (0..matrix.rows())
                .map(|i| Poly::variable(target, i))
                .collect();
            let row = Matrix::row(target, variables).mul(&matrix.move_to(target)?, call.cx)?;
            row.elements().to_vec()
        }
        _ if items.is_empty() || items.iter().any(|item| item.as_option().is_some()) => {
            let mut images = by_names(call, target, source)?.images;
            for (image, value) in images.iter_mut().zip(assignments(source, &items)?) {
                if let Some(value) = value {
                    *image = value.poly_in(target)?;
                }
            }
            images
        }
        _ => given.elements_in(target)?,
    };
    Ok(RingMap::new(target, source, &images)?)
}

/// Whether a matrix has a row of coefficients for each variable of `target`. A single row over
/// a smaller ring, such as ZZ, is a row of images.
fn is_linear_change(matrix: &Matrix, target: &Ring) -> bool {
    let below = target.coefficient_ring();
    let holds_coefficients = match matrix.rows() {
        0 => false,
        1 => matrix.ring == below,
        _ => matrix.ring.fits_in(&below),
    };
    holds_coefficients && matrix.rows() == target.top_variables()
}

fn by_row(_: &Call, source: &Ring, row: &Matrix) -> Outcome<RingMap> {
    Ok(RingMap::new(&row.ring, source, row.elements())?)
}

pub const ID: Builtin = Builtin::extend(&[form!("id_R", identity)])
    .summary("For a ring, the ring map that changes nothing.")
    .arguments(&["R: a ring"])
    .example(&["R = QQ[x, y];", "id_R"]);

fn identity(call: &Call, ring: &Ring) -> Outcome<RingMap> {
    by_names(call, ring, ring)
}

pub const MATRIX: Builtin = Builtin::extend(&[form!("matrix f", matrix)])
    .summary("For a ring map, the row of the images of the variables.")
    .arguments(&["f: a ring map"])
    .example(&["R = QQ[x, y];", "matrix map(R, R, {y, x^2})"]);

fn matrix(_: &Call, map: &RingMap) -> Outcome<Matrix> {
    Ok(matrix_of_map(map))
}

pub const PREIMAGE: Builtin = Builtin::declare(&[form!("preimage(f, I)", preimage)])
    .summary("The ideal of all that a ring map takes into I.")
    .arguments(&["f: a ring map", "I: an ideal of its target"])
    .example(&[
        "R = QQ[t]; S = QQ[x, y];",
        "preimage(map(R, S, {t^2, t^3}), ideal(t - 2))",
    ]);

fn preimage(call: &Call, map: &RingMap, ideal: &Value) -> Outcome {
    let ideal: Ideal = ideal.ideal_in(&map.target)?;
    Ok(Value::ideal(map.preimage(&ideal, call.cx)?))
}

pub const COIMAGE: Builtin = Builtin::extend(&[form!("coimage f", coimage)])
    .summary("For a ring map, its source modulo its kernel.")
    .arguments(&["f: a ring map"])
    .example(&["R = QQ[t]; S = QQ[x, y];", "coimage map(R, S, {t^2, t^3})"]);

fn coimage(call: &Call, map: &RingMap) -> Outcome<Ring> {
    let kernel = map.kernel(call.cx)?;
    Ok(quotient_of_ring(
        &map.source,
        kernel.elements().to_vec(),
        call.cx,
    )?)
}

pub const INVERSE: Builtin = Builtin::extend(&[form!("inverse f", inverse)])
    .summary("For a ring map that is an isomorphism, the inverse map.")
    .arguments(&["f: a ring map"])
    .example(&["R = QQ[x, y];", "inverse map(R, R, {x + y^2, y})"]);

fn inverse(call: &Call, map: &RingMap) -> Outcome<RingMap> {
    Ok(map.inverse(call.cx)?)
}

pub const IS_WELL_DEFINED: Builtin = Builtin::extend(&[form!("isWellDefined f", is_well_defined)])
    .summary("For a ring map, whether the relations of its source go to zero.")
    .arguments(&["f: a ring map"])
    .example(&[
        "R = QQ[t]; S = QQ[x, y]/(x^3 - y^2);",
        "isWellDefined map(R, S, {t^2, t^3})",
    ]);

fn is_well_defined(call: &Call, map: &RingMap) -> Outcome<bool> {
    Ok(map.is_well_defined(call.cx)?)
}

pub const IS_INJECTIVE: Builtin = Builtin::extend(&[form!("isInjective f", is_injective)])
    .summary("For a ring map, whether its kernel is zero.")
    .arguments(&["f: a ring map"])
    .example(&[
        "R = QQ[t]; S = QQ[x, y];",
        "isInjective map(R, S, {t^2, t^3})",
    ]);

fn is_injective(call: &Call, map: &RingMap) -> Outcome<bool> {
    Ok(map.is_injective(call.cx)?)
}

pub const IS_SURJECTIVE: Builtin = Builtin::extend(&[form!("isSurjective f", is_surjective)])
    .summary("For a ring map, whether every element of its target is an image.")
    .arguments(&["f: a ring map"])
    .example(&[
        "R = QQ[t]; S = QQ[x, y];",
        "isSurjective map(R, S, {t^2, t^2 + t})",
    ]);

fn is_surjective(call: &Call, map: &RingMap) -> Outcome<bool> {
    Ok(map.section(call.cx)?.is_some())
}

pub const IS_ISOMORPHISM: Builtin = Builtin::extend(&[form!("isIsomorphism f", is_isomorphism)])
    .summary("For a ring map, whether it is injective and surjective.")
    .arguments(&["f: a ring map"])
    .example(&["R = QQ[x, y];", "isIsomorphism map(R, R, {x + y^2, y})"]);

fn is_isomorphism(call: &Call, map: &RingMap) -> Outcome<bool> {
    Ok(is_surjective(call, map)? && is_injective(call, map)?)
}
