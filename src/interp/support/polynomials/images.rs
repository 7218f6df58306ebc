//! The image of any algebraic value under a ring map.

use itertools::Itertools;

use crate::algebra::{Complex, Ideal, Matrix, RingMap};
use crate::context::Context;
use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::{Outcome, Value};
use crate::poly::{Fraction, Poly};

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
    let apply = |f: &Poly| map.apply(f, cx);
    Ok(match value {
        Value::Fraction(fraction) => image_of_fraction(map, fraction, cx)?,
        Value::Matrix(matrix) => {
            let moved = matrix.moved(&map.source, cx)?;
            moved.substituted(&map.target, &apply, cx)?.into()
        }
        Value::Ideal(ideal) => {
            let generators = ideal.elements().iter().map(apply).try_collect()?;
            Value::ideal(Ideal::of(&map.target, generators))
        }
        Value::Module(module) => {
            let moved = module.move_to(&map.source)?;
            moved.substituted(&map.target, &apply)?.into()
        }
        Value::Complex(complex) if !complex.maps.is_empty() => {
            let image =
                |matrix: &Matrix| matrix.move_to(&map.source)?.substituted(&map.target, apply);
            let maps: Vec<Matrix> = complex.maps.iter().map(image).try_collect()?;
            Complex::from_maps(&maps)?.into()
        }
        _ => map.apply(&value.poly_in(&map.source)?, cx)?.into(),
    })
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
