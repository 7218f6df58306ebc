//! The image of any algebraic value under a ring map.

use itertools::Itertools;

use crate::algebra::homological::ModuleMap;
use crate::algebra::{Ideal, Matrix, RingMap};
use crate::context::Context;
use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::support::matrices::image_over;
use crate::interp::{Outcome, Value};
use crate::poly::Fraction;

/// The images of the variables, in one row.
pub fn matrix_of_map(map: &RingMap) -> Matrix {
    Matrix::row(&map.target, map.images.clone())
}

/// The image of a number, a polynomial, a fraction, a matrix, an ideal, a module or a complex.
pub fn image_under(map: &RingMap, value: &Value, cx: &Context) -> Outcome {
    let source = Value::from(map.source.clone());
    ensure!(
        common_ring([&source, value])? == map.source,
        "the map starts from {}, and this value does not lie there",
        map.source
    );
    if let Some(image) = image_over(map, value, cx)? {
        return Ok(image);
    }
    match value {
        Value::Fraction(fraction) => image_of_fraction(map, fraction, cx),
        Value::Ideal(ideal) => {
            let generators = ideal.elements().iter().map(|f| map.apply(f, cx));
            Ok(Value::ideal(Ideal::of(
                &map.target,
                generators.try_collect()?,
            )))
        }
        _ => Ok(map.apply(&value.poly_in(&map.source)?, cx)?.into()),
    }
}

/// A matrix that was computed from the entries of `model`, as a vector if that is one, and
/// otherwise as a map with its degree.
pub fn shaped_like(model: &Value, matrix: Matrix, cx: &Context) -> Outcome {
    let map = ModuleMap::from(matrix);
    Ok(match model {
        Value::Matrix(model) if model.is_vector() && map.columns() == 1 => map.to_vector(cx)?,
        Value::Matrix(model) if !model.degree().is_zero() => {
            map.with_degree(model.moved(&map.ring, cx)?.degree(), cx)?
        }
        _ => map,
    }
    .into())
}

/// In a ring without variables the image is a number.
fn image_of_fraction(map: &RingMap, fraction: &Fraction, cx: &Context) -> Outcome {
    let numerator = map.apply(&fraction.numerator, cx)?;
    let denominator = map.apply(&fraction.denominator, cx)?;
    if map.target.variables() == 0 {
        return Ok(numerator.divided_by(&denominator, cx)?.into());
    }
    Ok(Fraction::new(&numerator, &denominator, cx)?.into())
}
