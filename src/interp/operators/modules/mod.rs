//! Operators on ideals, modules and complexes.

mod complexes;
mod equality;
mod ideals;
mod subscripts;

use itertools::Itertools;

pub use equality::equal_in_algebra;

use super::{Attempt, found};
use crate::algebra::homological::ModuleMap;
use crate::algebra::{Ideal, Matrix, Module, RingMap, Span};
use crate::context::Context;
use crate::error::bail;
use crate::interp::coerce::common_ring;
use crate::interp::support::lists::spliced;
use crate::interp::support::matrices::{direct_sum, modules_together, tensor_over};
use crate::interp::value::{Class, Function, List};
use crate::interp::{Machine, Outcome, Value, builtins};
use crate::limits;
use crate::poly::Ring;
use crate::syntax::Binary;

/// An ideal, or a scalar that generates one.
fn is_ideal(value: &Value) -> bool {
    matches!(value, Value::Ideal(_)) || value.is_scalar()
}

/// A module, or an ideal or a ring that stands for one.
fn is_module(value: &Value) -> bool {
    matches!(value, Value::Module(_) | Value::Ring(_) | Value::Ideal(_))
}

impl Machine {
    /// The operators of which an operand is an ideal, a module or a complex.
    pub(super) fn on_modules(&self, operator: Binary, left: &Value, right: &Value) -> Attempt {
        let cx = &self.cx;
        let special = match operator {
            Binary::Power => power(left, right, cx)?,
            Binary::Tensor => change_of_ring(left, right, cx)?,
            Binary::DirectSum if left.as_option().or(right.as_option()).is_some() => {
                Some(direct_sum(&[left.clone(), right.clone()], cx)?)
            }
            _ => None,
        };
        if special.is_some() {
            return Ok(special);
        }
        for family in [complexes::binary, ideals::binary, with_elements] {
            if let Some(value) = family(operator, left, right, cx)? {
                return Ok(Some(value));
            }
        }
        if is_module(left) && is_module(right) {
            let [left, right] = modules_together([left, right])?;
            return between_modules(operator, &left, &right, cx);
        }
        Ok(None)
    }
}

/// `base^exponent`, for all that is no number, polynomial or power of a matrix.
fn power(base: &Value, exponent: &Value, cx: &Context) -> Attempt {
    match (base, exponent) {
        (Value::Ring(_) | Value::Class(Class::ZZ), _) => {
            found(free_module(base.as_ring()?, exponent)?)
        }
        (Value::Ideal(ideal), _) => found(ideal.power(exponent.to_count()?, cx)?),
        (Value::Module(module), Value::Integer(_)) => {
            let count = exponent.to_count()?;
            limits::RANK.admit(count.saturating_mul(module.relations.ambient().len().max(1)))?;
            found(Module::sum_of(
                module.ring(),
                vec![(**module).clone(); count],
            )?)
        }
        (Value::Function(Function::Builtin(command)), Value::Integer(_)) => {
            upper_index(command.name(), exponent)
        }
        _ => subscripts::superscript(base, exponent, cx),
    }
}

/// `R^3`, or `R^{{-1,0}}` with the negatives of the degrees.
fn free_module(ring: &Ring, shape: &Value) -> Outcome<Module> {
    let degrees = match shape {
        Value::List(list) => spliced(&list.items)
            .iter()
            .map(|twist| twist.to_degree(ring.degree_rank()).map(|twist| -&twist))
            .try_collect()?,
        _ => vec![ring.zero_degree(); limits::RANK.admit(shape.to_count()?)?],
    };
    Ok(Module::free(ring, &degrees))
}

/// `Ext^i` and `HH^i`, which wait for their other arguments.
fn upper_index(name: &str, index: &Value) -> Attempt {
    let command = match name {
        "Ext" => builtins::predefined("Ext"),
        "HH" => builtins::predefined("cohomology"),
        _ => None,
    };
    let Some(command) = command else {
        return Ok(None);
    };
    let curried = List::new(Class::List, vec![command, index.clone()])?;
    found(Value::Function(Function::Curried(curried)))
}

/// `M ** S`, `S ** M` and `f ** M`, for a ring S over that of M or a ring map f from it.
fn change_of_ring(left: &Value, right: &Value, cx: &Context) -> Attempt {
    let (ring, value) = match (left, right) {
        (Value::RingMap(map), value) => return tensor_over(map, value, cx),
        (Value::Ring(_) | Value::Ideal(_), Value::Ring(_) | Value::Ideal(_)) => return Ok(None),
        (value, Value::Ring(ring)) | (Value::Ring(ring), value) => (ring, value),
        _ => return Ok(None),
    };
    let Some(own) = value.ring().filter(|_| !value.is_scalar()) else {
        return Ok(None);
    };
    if own == ring {
        return found(value.clone());
    }
    if !own.fits_in(ring) {
        // A quotient ring may still stand for a module; for the rest this names the two rings.
        if matches!(value, Value::Module(_)) {
            return Ok(None);
        }
        common_ring([left, right])?;
        bail!("the ring {own} does not map to {ring}");
    }
    tensor_over(&RingMap::by_names(ring, own, cx)?, value, cx)
}

/// The operators between a module and ideals, vectors or matrices.
fn with_elements(operator: Binary, left: &Value, right: &Value, cx: &Context) -> Attempt {
    let ring = || common_ring([left, right]);
    match (operator, left, right) {
        (Binary::Multiply, _, Value::Module(_)) if is_ideal(left) => {
            let module = right.module_in(&ring()?)?;
            let multiples = multiples(&left.ideal_in(&ring()?)?, module.generator_matrix()?, cx)?;
            found(module.with_generators(multiples))
        }
        (Binary::Multiply, Value::Ring(_), _) if is_ideal(right) => {
            found(right.ideal_in(&ring()?)?)
        }
        (Binary::Multiply, Value::Module(_), _) if right.is_scalar() => {
            with_elements(operator, right, left, cx)
        }
        (Binary::Multiply, Value::Ideal(_) | Value::Ring(_), _) if right.as_vector().is_some() => {
            let vector = right.map_in(&ring()?, cx)?;
            let ideal = match left {
                Value::Ring(_) => Ideal::unit(&ring()?),
                _ => left.ideal_in(&ring()?)?,
            };
            let multiples = multiples(&ideal, vector.matrix().clone(), cx)?;
            found(vector.target().with_generators(multiples))
        }
        (Binary::Colon, Value::Module(_), _) if is_ideal(right) => {
            let module = left.module_in(&ring()?)?;
            let colon = module.span()?.colon(&right.ideal_in(&ring()?)?, cx)?;
            found(module.with_generators(colon.generators().clone()))
        }
        (Binary::Divide, Value::Module(_), _) if !matches!(right, Value::Module(_)) => {
            quotient_by_elements(left, right, cx)
        }
        (Binary::Tensor, Value::Matrix(_), Value::Module(_))
        | (Binary::Tensor, Value::Module(_), Value::Matrix(_)) => {
            let left = as_map(left, &ring()?, cx)?;
            found(left.tensor_product(&as_map(right, &ring()?, cx)?, cx)?)
        }
        _ => Ok(None),
    }
}

/// A matrix, or the identity of a module.
fn as_map(value: &Value, ring: &Ring, cx: &Context) -> Outcome<ModuleMap> {
    match value {
        Value::Module(_) => Ok(ModuleMap::identity(&value.module_in(ring)?, cx)?),
        _ => value.map_in(ring, cx),
    }
}

/// The products of the generators of an ideal with some columns.
fn multiples(ideal: &Ideal, columns: Matrix, cx: &Context) -> Outcome<Matrix> {
    Ok(ideal.times(&Span::new(columns), cx)?.generators().clone())
}

/// `M/I`, `M/f`, `M/v`, or the quotient by a list of such.
fn quotient_by_elements(module: &Value, divisors: &Value, cx: &Context) -> Attempt {
    let items = divisors.leaves();
    if !items
        .iter()
        .all(|item| is_ideal(item) || item.as_vector().is_some())
    {
        return Ok(None);
    }
    let ring = common_ring([module, divisors])?;
    let module = module.module_in(&ring)?;
    let mut relations = Matrix::empty(&ring, module.relations.ambient());
    for item in &items {
        let columns = match item.as_vector() {
            Some(_) => item.matrix_in(&ring)?,
            None => multiples(&item.ideal_in(&ring)?, module.generator_matrix()?, cx)?,
        };
        relations = relations.beside(&columns)?;
    }
    found(module.modulo(&relations)?)
}

fn between_modules(operator: Binary, left: &Module, right: &Module, cx: &Context) -> Attempt {
    if matches!(operator, Binary::Add | Binary::Divide | Binary::Colon) {
        left.check_shared_ambient(right, cx)?;
    }
    match operator {
        Binary::DirectSum => found(left.direct_sum(right)?),
        Binary::Tensor => found(left.tensor(right, cx)?),
        Binary::Add => {
            let generators = left
                .generator_matrix()?
                .beside(&right.generator_matrix()?)?;
            found(left.with_generators(generators))
        }
        Binary::Divide => found(Module::subquotient(left.generators.clone(), right.span()?)),
        Binary::Colon => {
            let conductor = left.span()?.conductor(&right.generator_matrix()?, cx)?;
            found(conductor.normalized())
        }
        _ => Ok(None),
    }
}
