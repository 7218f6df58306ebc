//! Dimension, degree and Hilbert functions. An ideal I stands for R/I in all of them.

mod numbers;
mod series;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    numbers::DIMENSION,
    numbers::CODIMENSION,
    numbers::DEGREE,
    numbers::HILBERT_FUNCTION,
    series::HILBERT_SERIES,
    series::REDUCE_HILBERT,
    series::NUMERATOR,
    series::DENOMINATOR,
    series::SUBSTITUTE,
    series::POINCARE,
    series::MULTIDEGREE,
    series::DEGREES_RING,
    series::HILBERT_POLYNOMIAL,
    series::PROJECTIVE_HILBERT_POLYNOMIAL,
    numbers::GENUS,
    numbers::GENERA,
    numbers::EULER,
    numbers::EULERS,
];
