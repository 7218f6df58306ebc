//! `===`, and the hash that agrees with it. Keys of tables and items of sets rest on these two.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;

use super::{Function, List, Table, Value};
use crate::algebra::{Complex, Matrix};
use crate::interp::Object;
use crate::stack::with_stack;

/// A value in a hash map, where it is equal to the values that are identical to it.
#[derive(Clone)]
pub struct Key(pub Value);

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        identical(&self.0, &other.0)
    }
}

impl Eq for Key {}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        feed(&self.0, state);
    }
}

/// Of one class and built alike.
pub fn identical(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Null, Value::Null) => true,
        (Value::Boolean(a), Value::Boolean(b)) => a == b,
        (Value::Integer(a), Value::Integer(b)) => a == b,
        (Value::Rational(a), Value::Rational(b)) => a == b,
        (Value::Infinity { negative: a }, Value::Infinity { negative: b }) => a == b,
        (Value::Root(a), Value::Root(b)) => a.compare(b).is_eq(),
        (Value::Text(a), Value::Text(b)) => a.as_str() == b.as_str(),
        (Value::Symbol(a), Value::Symbol(b)) => a == b,
        (Value::Class(a), Value::Class(b)) => a == b,
        (Value::List(a), Value::List(b)) => identical_lists(a, b),
        (Value::Table(a), Value::Table(b)) => with_stack(|| identical_tables(a, b)),
        (Value::Function(a), Value::Function(b)) => identical_functions(a, b),
        (Value::Ring(a), Value::Ring(b)) => a == b,
        (Value::Poly(a), Value::Poly(b)) => a == b,
        (Value::Fraction(a), Value::Fraction(b)) => a == b,
        (Value::Matrix(a), Value::Matrix(b)) => a == b,
        (Value::Ideal(a), Value::Ideal(b)) => a.generators() == b.generators(),
        (Value::GroebnerBasis(a), Value::GroebnerBasis(b)) => a.generators() == b.generators(),
        (Value::Module(a), Value::Module(b)) => a.is_identical(b),
        (Value::Complex(a), Value::Complex(b)) => identical_complexes(a, b),
        (Value::Differentials(a), Value::Differentials(b)) => identical_complexes(a, b),
        (Value::RingMap(a), Value::RingMap(b)) => a == b,
        (Value::Series(a), Value::Series(b)) => a == b,
        (Value::Region(a), Value::Region(b)) => a == b,
        (Value::Patch(a), Value::Patch(b)) => a.net == b.net,
        (Value::Object(a), Value::Object(b)) => Arc::ptr_eq(a, b) || identical_objects(&**a, &**b),
        _ => false,
    }
}

fn identical_items(a: &[Value], b: &[Value]) -> bool {
    a.len() == b.len() && with_stack(|| a.iter().zip(b).all(|(a, b)| identical(a, b)))
}

fn identical_lists(a: &List, b: &List) -> bool {
    a.class == b.class && (Arc::ptr_eq(&a.items, &b.items) || identical_items(&a.items, &b.items))
}

/// The order of the entries plays no part.
fn identical_tables(a: &Table, b: &Table) -> bool {
    let mut entries = a.entries.iter();
    a.class == b.class
        && a.entries.len() == b.entries.len()
        && entries.all(|entry| {
            b.get(&entry.key)
                .is_some_and(|value| identical(&entry.value, value))
        })
}

fn identical_functions(a: &Function, b: &Function) -> bool {
    match (a, b) {
        (Function::Builtin(a), Function::Builtin(b)) => a.name() == b.name(),
        (Function::Closure(a), Function::Closure(b)) => Arc::ptr_eq(a, b),
        (Function::Curried(a), Function::Curried(b)) => Arc::ptr_eq(&a.items, &b.items),
        (Function::Composed(a), Function::Composed(b)) => Arc::ptr_eq(&a.items, &b.items),
        _ => false,
    }
}

fn identical_complexes(a: &Complex, b: &Complex) -> bool {
    a.first == b.first && a.maps[..a.length()] == b.maps[..b.length()]
}

/// An object without parts, such as a mutable list, is identical to itself alone.
fn identical_objects(a: &dyn Object, b: &dyn Object) -> bool {
    a.tag() == b.tag()
        && matches!((a.parts(), b.parts()), (Ok(a), Ok(b)) if identical_items(&a, &b))
}

/// Feeds the hasher with nothing in which two identical values can differ.
fn feed(value: &Value, state: &mut impl Hasher) {
    std::mem::discriminant(value).hash(state);
    match value {
        Value::Null => {}
        Value::Boolean(truth) | Value::Infinity { negative: truth } => truth.hash(state),
        Value::Integer(n) => n.hash(state),
        Value::Rational(x) => (x.numer(), x.denom()).hash(state),
        // Its interval is a matter of history, but its minimal polynomial is not.
        Value::Root(root) => root.polynomial.hash(state),
        Value::Text(text) => text.hash(state),
        Value::Symbol(name) => name.hash(state),
        Value::Class(class) => class.hash(state),
        Value::List(list) => feed_items(&list.items, state),
        Value::Table(table) => unordered_hash(table).hash(state),
        Value::Function(function) => feed_function(function, state),
        Value::Ring(ring) => ring.hash(state),
        Value::Poly(f) => f.hash(state),
        Value::Fraction(fraction) => (&fraction.numerator, &fraction.denominator).hash(state),
        Value::Matrix(map) => feed_matrix(map, state),
        Value::Ideal(span) | Value::GroebnerBasis(span) => feed_matrix(span.generators(), state),
        Value::Module(module) => {
            module.degrees().hash(state);
            for matrix in module
                .generators
                .iter()
                .chain([module.relations.generators()])
            {
                feed_matrix(matrix, state);
            }
        }
        Value::Complex(complex) | Value::Differentials(complex) => {
            for map in &complex.maps[..complex.length()] {
                feed_matrix(map, state);
            }
        }
        Value::RingMap(map) => map.images.hash(state),
        Value::Series(series) => series.numerator.0.len().hash(state),
        Value::Region(region) => region.corners().hash(state),
        Value::Patch(patch) => {
            for point in &patch.net.entries {
                point.position.iter().for_each(|x| x.numer().hash(state));
            }
        }
        Value::Object(object) => match object.parts() {
            Ok(parts) => feed_items(&parts, state),
            Err(_) => Arc::as_ptr(object).cast::<()>().hash(state),
        },
    }
}

fn feed_items(items: &[Value], state: &mut impl Hasher) {
    items.len().hash(state);
    with_stack(|| items.iter().for_each(|item| feed(item, state)));
}

fn feed_matrix(matrix: &Matrix, state: &mut impl Hasher) {
    matrix.elements().hash(state);
}

fn feed_function(function: &Function, state: &mut impl Hasher) {
    match function {
        Function::Builtin(command) => command.name().hash(state),
        Function::Closure(closure) => Arc::as_ptr(closure).hash(state),
        Function::Curried(parts) | Function::Composed(parts) => {
            Arc::as_ptr(&parts.items).hash(state)
        }
    }
}

/// The sum of the hashes of the entries, which is the same in every order.
fn unordered_hash(table: &Table) -> u64 {
    let mut sum = 0_u64;
    for entry in &table.entries {
        let mut hasher = FxHasher::default();
        with_stack(|| {
            feed(&entry.key, &mut hasher);
            feed(&entry.value, &mut hasher);
        });
        sum = sum.wrapping_add(hasher.finish());
    }
    sum
}
