//! Operators on rings, ideals and modules.

use itertools::Itertools;

use super::{Attempt, found};
use crate::algebra::{Ideal, Matrix, Module, Span};
use crate::context::Context;
use crate::error::ensure;
use crate::interp::coerce::common_ring;
use crate::interp::support::lists::spliced;
use crate::interp::value::Class;
use crate::interp::{Machine, Outcome, Value};
use crate::limits;
use crate::poly::{Poly, Ring};
use crate::syntax::Binary;

fn is_ideal(value: &Value) -> bool {
    matches!(value, Value::Ideal(_)) || value.is_scalar()
}

impl Machine {
    pub(super) fn on_modules(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        let (cx, common) = (&self.cx, || common_ring([left, right]));
        match (operator, left, right) {
            (Binary::Power, Value::Ring(_) | Value::Class(Class::ZZ), _) => {
                free_module(left.as_ring()?, right).map(Some)
            }
            (Binary::Power, Value::Ideal(ideal), _) => {
                found(Value::ideal(ideal.power(right.to_count()?, cx)?))
            }
            (Binary::Power, Value::Module(module), Value::Integer(_)) => {
                limits::RANK.admit(
                    right
                        .to_count()?
                        .saturating_mul(module.relations.ambient().len().max(1)),
                )?;
                found(
                    (0..right.to_count()?)
                        .try_fold(Module::free(module.ring(), &[]), |sum, _| {
                            cx.check().and_then(|()| sum.direct_sum(module))
                        })?,
                )
            }
            (
                Binary::Remainder | Binary::Quotient,
                _,
                Value::Ideal(span) | Value::GroebnerBasis(span),
            ) if left.is_scalar() || matches!(left, Value::Matrix(_)) => {
                let ring = common_ring([right, left])?;
                divide(operator, left, &span.move_to(&ring)?, cx)
            }
            (Binary::Remainder, Value::Matrix(_), Value::Module(_)) => {
                divide(operator, left, &right.module_in(&common()?)?.span()?, cx)
            }
            (_, Value::Ideal(_), other) | (_, other, Value::Ideal(_)) if is_ideal(other) => {
                let ring = common()?;
                on_ideals(
                    operator,
                    &left.ideal_in(&ring)?,
                    &right.ideal_in(&ring)?,
                    cx,
                )
            }
            (Binary::Tensor, Value::Module(module), Value::Ring(ring))
                if module.ring().fits_in(ring) =>
            {
                found(Module::cokernel(module.presented(cx)?.move_to(ring)?))
            }
            (Binary::Multiply, _, Value::Module(_))
            | (Binary::Divide | Binary::Colon, Value::Module(_), _)
                if is_ideal(left) || is_ideal(right) =>
            {
                let (ring, [module, ideal]) = (
                    common()?,
                    if is_ideal(left) {
                        [right, left]
                    } else {
                        [left, right]
                    },
                );
                with_ideal(
                    operator,
                    &module.module_in(&ring)?,
                    &ideal.ideal_in(&ring)?,
                    cx,
                )
            }
            (
                _,
                Value::Module(_) | Value::Ring(_) | Value::Ideal(_),
                Value::Module(_) | Value::Ring(_) | Value::Ideal(_),
            ) => {
                let (a, b) = (left.to_module()?, right.to_module()?);
                let ring = common_ring(&[a.ring().clone().into(), b.ring().clone().into()])?;
                on_two_modules(operator, &a.move_to(&ring)?, &b.move_to(&ring)?, cx)
            }
            _ => Ok(None),
        }
    }
}

/// `R^3`, or `R^{{-1,0}}` with the negatives of the degrees.
fn free_module(ring: &Ring, shape: &Value) -> Outcome {
    let degrees = match shape {
        Value::List(list) => spliced(&list.items)
            .iter()
            .map(|twist| twist.to_degree(ring.degree_rank()).map(|degree| -&degree))
            .try_collect()?,
        _ => vec![ring.zero_degree(); limits::RANK.admit(shape.to_count()?)?],
    };
    Ok(Module::free(ring, &degrees).into())
}

fn divide(operator: Binary, dividend: &Value, span: &Span, cx: &Context) -> Attempt {
    let matrix = dividend.matrix_in(span.ring())?;
    if operator == Binary::Quotient {
        return found(span.coordinates(&matrix, cx)?);
    }
    if dividend.is_scalar() {
        return found(span.normal_form(&matrix, cx)?.elements()[0].clone());
    }
    // An ideal reduces a matrix entry by entry.
    let entrywise = |f: &Poly| {
        Ok(span
            .normal_form(&Matrix::row(span.ring(), vec![f.clone()]), cx)?
            .elements()[0]
            .clone())
    };
    found(if span.ambient().len() == 1 {
        matrix.map(entrywise)?
    } else {
        span.normal_form(&matrix, cx)?
    })
}

fn on_ideals(operator: Binary, a: &Ideal, b: &Ideal, cx: &Context) -> Attempt {
    found(Value::ideal(match operator {
        Binary::Add => a.sum(b)?,
        Binary::Multiply => a.times(b, cx)?,
        Binary::Colon => a.colon(b, cx)?.normalized(),
        _ => {
            return on_two_modules(
                operator,
                &Module::image(a.generators().clone()),
                &Module::image(b.generators().clone()),
                cx,
            );
        }
    }))
}

fn with_ideal(operator: Binary, module: &Module, ideal: &Ideal, cx: &Context) -> Attempt {
    let multiples = || ideal.times(&Span::new(module.generator_matrix()?), cx);
    found(match operator {
        Binary::Multiply => module.with_generators(multiples()?.generators().clone()),
        Binary::Divide => module.modulo(multiples()?.generators())?,
        _ => module.with_generators(module.span()?.colon(ideal, cx)?.generators().clone()),
    })
}

fn on_two_modules(operator: Binary, a: &Module, b: &Module, cx: &Context) -> Attempt {
    if matches!(operator, Binary::Add | Binary::Divide | Binary::Colon) {
        a.check_shared_ambient(b, cx)?;
    }
    match operator {
        Binary::DirectSum => found(a.direct_sum(b)?),
        Binary::Tensor => found(a.tensor(b, cx)?),
        Binary::Add => {
            found(a.with_generators(a.generator_matrix()?.beside(&b.generator_matrix()?)?))
        }
        Binary::Divide => found(Module::subquotient(a.generators.clone(), b.span()?)),
        Binary::Colon => found(Value::ideal(
            a.span()?
                .conductor(&b.generator_matrix()?, cx)?
                .normalized(),
        )),
        _ => Ok(None),
    }
}

impl Machine {
    /// `C[1]` and `f v`: tried when the left side is no function.
    pub(in crate::interp) fn apply_in_algebra(&self, _left: &Value, _argument: &Value) -> Attempt {
        Ok(None)
    }

    /// `whole_index`, for matrices, modules, ideals and complexes.
    pub(super) fn algebraic_subscript(&self, whole: &Value, index: &Value) -> Attempt {
        match (whole, index) {
            (Value::Matrix(matrix), Value::List(place)) if place.class == Class::Sequence => {
                ensure!(
                    place.items.len() == 2,
                    "an entry has two indices, as in M_(0,1)"
                );
                found(
                    matrix.entries[(
                        place.items[0].to_index(matrix.rows())?,
                        place.items[1].to_index(matrix.columns())?,
                    )]
                        .clone(),
                )
            }
            (Value::Matrix(matrix), Value::List(_) | Value::Integer(_)) => {
                found(matrix.select_columns(&index.to_indices(matrix.columns())?))
            }
            (Value::Module(module), Value::List(_) | Value::Integer(_)) => {
                self.algebraic_subscript(&module.generator_matrix()?.into(), index)
            }
            (Value::Ideal(ideal), Value::Integer(_)) => {
                found(ideal.elements()[index.to_index(ideal.elements().len())?].clone())
            }
            (Value::Complex(complex), Value::Integer(_)) => found(Module::free(
                &complex.ring,
                usize::try_from(index.to_small()?).map_or(&[], |i| complex.degrees(i)),
            )),
            (Value::Differentials(complex), Value::Integer(_)) => {
                found(usize::try_from(index.to_small()?).map_or_else(
                    |_| Ok(Matrix::empty(&complex.ring, &[])),
                    |i| complex.differential(i),
                )?)
            }
            _ => Ok(None),
        }
    }
}

/// `left == right`, if they are matrices, ideals, modules or complexes.
pub fn equal_in_algebra(left: &Value, right: &Value, cx: &Context) -> Outcome<Option<bool>> {
    let common = || common_ring([left, right]);
    let is_zero = |value: &Value| {
        value
            .rational()
            .is_some_and(|x| num_traits::Zero::is_zero(&x))
    };
    Ok(Some(match (left, right) {
        (Value::Matrix(_), Value::Matrix(_)) => {
            left.matrix_in(&common()?)?.entries == right.matrix_in(&common()?)?.entries
        }
        (Value::Matrix(matrix), scalar) | (scalar, Value::Matrix(matrix)) if scalar.is_scalar() => {
            let (matrix, scalar) = (matrix.move_to(&common()?)?, scalar.poly_in(&common()?)?);
            if scalar.is_zero() {
                matrix.is_zero()
            } else {
                matrix.entries
                    == Matrix::identity(&matrix.ring, &matrix.target)?
                        .scale(&scalar, cx)?
                        .entries
            }
        }
        (Value::Ideal(_), other) | (other, Value::Ideal(_))
            if other.is_scalar() || matches!(other, Value::Ideal(_)) =>
        {
            left.ideal_in(&common()?)?
                .equals(&right.ideal_in(&common()?)?, cx)?
        }
        (Value::GroebnerBasis(a), Value::GroebnerBasis(b)) => {
            a.move_to(&common()?)?.equals(&b.move_to(&common()?)?, cx)?
        }
        (module @ (Value::Module(_) | Value::Ring(_)), zero)
        | (zero, module @ (Value::Module(_) | Value::Ring(_)))
            if is_zero(zero) =>
        {
            module.to_module()?.is_zero(cx)?
        }
        (Value::Ideal(ideal), Value::Ring(_)) | (Value::Ring(_), Value::Ideal(ideal)) => {
            common().and_then(|_| Ok(ideal.is_unit(cx)?))?
        }
        (Value::Module(_), Value::Module(_) | Value::Ideal(_) | Value::Ring(_))
        | (Value::Ideal(_) | Value::Ring(_), Value::Module(_)) => {
            let (a, b) = (left.to_module()?, right.to_module()?);
            let ring = common_ring(&[a.ring().clone().into(), b.ring().clone().into()])?;
            let (a, b) = (a.move_to(&ring)?, b.move_to(&ring)?);
            a.is_within(&b, cx)? && b.is_within(&a, cx)?
        }
        (Value::Complex(a), Value::Complex(b)) => {
            let ring = common()?;
            a.first.len() == b.first.len()
                && a.length() == b.length()
                && all(a.maps.iter().zip(&b.maps), |(a, b)| {
                    Ok(a.move_to(&ring)?.entries == b.move_to(&ring)?.entries)
                })?
        }
        (Value::Complex(complex), zero) | (zero, Value::Complex(complex)) if is_zero(zero) => {
            complex.modules().all(<[_]>::is_empty)
        }
        _ => return Ok(None),
    }))
}

fn all<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> Outcome<bool>) -> Outcome<bool> {
    items
        .into_iter()
        .map(test)
        .find(|outcome| !matches!(outcome, Ok(true)))
        .unwrap_or(Ok(true))
}
