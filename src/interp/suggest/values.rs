//! Hints for a value of the wrong kind.

use super::spelling::for_name;
use crate::interp::Value;
use crate::interp::value::{Class, Function};
use crate::poly::Name;

/// For a value that an operation did not take.
pub fn for_value(value: &Value) -> Option<String> {
    match value {
        Value::Symbol(name) => for_name(&name.base).or_else(|| for_letter(name)),
        Value::Root(_) => Some("approximate(x, 20) is a rational near x".into()),
        _ => None,
    }
}

fn for_letter(name: &Name) -> Option<String> {
    let [letter] = name.base.chars().collect::<Vec<_>>()[..] else {
        return None;
    };
    let ring = format!("write a ring down, as in R = QQ[{name}]");
    Some(match letter {
        'B' => "the paper's ideal B is irrelevantIdeal R".into(),
        'Q' => "the rationals are QQ".into(),
        'Z' => format!("the integers are ZZ; to make Z a variable, {ring}"),
        'e' => format!("the exponential is exp x; to make {name} a variable, {ring}"),
        'X' | 'Y' | 'W' => format!("to make {name} a variable, {ring}"),
        _ if letter.is_uppercase() => format!("give it one first, with {name} = ..."),
        _ => format!("to make {name} a variable, {ring}"),
    })
}

/// For a value that stands where another kind is `wanted`, in the words of the error.
pub fn for_mismatch(value: &Value, wanted: &str) -> Option<String> {
    if wanted == "a string" && value.class() == Class::Symbol {
        return Some("a string, such as the path of a file, goes in quotation marks".into());
    }
    for_value(value).or_else(|| conversion(value, wanted).map(String::from))
}

/// The way from what was given to what is wanted.
fn conversion(value: &Value, wanted: &str) -> Option<&'static str> {
    let wants = |kind: &str| wanted.contains(kind);
    let first_item = match value {
        Value::List(list) => list.items.first(),
        _ => None,
    };
    Some(match value.class() {
        Class::Array if first_item.is_some() && !wants("list") => {
            "the arguments of a call go in round brackets, and a list in braces"
        }
        Class::List => return from_list(first_item?, wanted),
        Class::Vector if wants("a list") => "entries v is the list of the entries of a vector",
        Class::Matrix if wants("a list") => "entries M is the list of the rows of a matrix",
        Class::Ideal if wants("a list") => "I_* is the list of the generators of an ideal",
        Class::Ideal if wants("a complex") && wants("a module") => {
            "R^1/I and module I are the modules of an ideal"
        }
        Class::Ideal | Class::Module if wanted == "a complex" => "res gives a resolution",
        Class::ChainComplex if wants("a region") => "regRegion C is the region of a complex",
        Class::ChainComplex if wants("a module") => "HH_0 C is the module that a complex resolves",
        Class::RingElement if wanted == "a ring" => "ring f is the ring of a polynomial",
        Class::RingElement if wants("a surface") => {
            "give the coordinate functions, as in {s, t, s*t}, and not an equation"
        }
        Class::Function if matches!(value, Value::Function(Function::Builtin(_))) => {
            "this command got no arguments; they go in round brackets, and a list in braces"
        }
        Class::Expression if wants("a rational function") => {
            "with w = tan(u/2), write (1 - w^2)/(1 + w^2) for cos u and 2*w/(1 + w^2) for sin u; \
             or substitute the point or the line into what implicitize gives"
        }
        Class::Function if wants("a surface") => "apply it to the variables of a ring: f(s, t)",
        Class::String if wants("a face") => "readModel \"file\" gives the faces of a model",
        Class::String if wants("a polynomial") || wants("a surface") => {
            "leave the quotation marks out; value \"text\" evaluates a string"
        }
        Class::Face if wants("a patch") => "patches F gives the Bézier patches of a face",
        Class::Fraction | Class::Expression if wanted == "a polynomial" => {
            "matrices and ideals hold only polynomials; lists hold anything"
        }
        Class::Nothing if wanted == "a polynomial" => "a comma too many leaves a null in a list",
        _ => return None,
    })
}

/// The same for a list, which is told by its first item.
fn from_list(item: &Value, wanted: &str) -> Option<&'static str> {
    let wants = |kind: &str| wanted.contains(kind);
    Some(match item.class() {
        Class::List if wants("a matrix") => "matrix L is the matrix of a list of rows",
        Class::RingElement if wants("an ideal") || wants("a module") => {
            "ideal L is the ideal of a list of polynomials"
        }
        Class::RingElement if wants("a matrix") => "matrix {L} is the matrix with the one row L",
        Class::Face | Class::Patch if (wants("a face") || wants("a patch")) && !wants("list") => {
            "take one with L#0, or use apply"
        }
        _ => return None,
    })
}
