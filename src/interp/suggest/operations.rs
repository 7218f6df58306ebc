//! Hints for an operator that does not apply, mostly because it is another language's.

use super::spelling::for_name;
use super::warnings::{QUOTES, angle_function};
use crate::interp::Value;
use crate::interp::builtins::is_builtin;
use crate::interp::value::{Class, Function};
use crate::poly::Name;
use crate::syntax::{Binary, Bracket, Expr, Kind};

/// A hint quotes no more of the input than this.
const QUOTED_BYTES: usize = 100;

/// For `left operator right`, which has failed.
pub fn for_operation(operator: Binary, left: &Value, right: &Value) -> Option<String> {
    use Binary::{Add, Bar, DirectSum, Dot, Element, Equal, Multiply, NotEqual, Power};
    use Binary::{Stack, Subtract, Tensor};

    if let Some(hint) = [left, right].into_iter().find_map(for_hidden_variable) {
        return Some(hint);
    }
    if let (Power, Value::Function(Function::Builtin(command)), Value::Integer(n)) =
        (operator, left, right)
    {
        let name = command.name();
        return Some(format!("for a power of its value, type ({name} u)^{n}"));
    }
    let hint = match (operator, left.class(), right.class()) {
        (Tensor, _, Class::ZZ) if left.is_scalar() => "a power is written x^n",
        (Power, _, _) if matches!(right, Value::Poly(_)) => "the exponential function is exp",
        (Power, _, _) if matches!((left, right), (Value::Poly(_), Value::Rational(_))) => {
            "for t^(2/3), take a new parameter w with t = w^3, and write w^2"
        }
        (Equal | NotEqual, Class::String, _) | (Equal | NotEqual, _, Class::String) => QUOTES,
        (Element, Class::Matrix, _) => "M_(i,j) is an entry of a matrix, and M_j a column",
        (Element, Class::Ideal, _) => "I_0 is the first generator of an ideal",
        (Multiply, Class::List, Class::List) => "see dotProduct, crossProduct and apply",
        (Multiply, Class::Matrix, Class::List) => "vector L is the vector of a list",
        (Add | Subtract, Class::List, _) if right.is_scalar() => {
            "apply(L, x -> x + 1) changes each item, and append(L, x) adds one"
        }
        (DirectSum, Class::List | Class::String, _) => "| joins lists and strings",
        (Add, Class::String, _) | (Add, _, Class::String) => "| joins strings; toString makes one",
        (Bar | Stack, Class::Boolean, _) => "truth values are combined by and, or and not",
        (Add | Subtract | Multiply, Class::Nothing, _) => {
            "a call binds tighter than this operator: print a + b is (print a) + b"
        }
        (Dot, _, _) if is_extension(right) => "the name of a file needs quotation marks",
        (Dot, Class::List, _) => "take an item first, as in (first L).name; #L counts them",
        (Dot, Class::Patch, _) => "toString shows the control points of a patch",
        (Dot, Class::ChainComplex, _) => "C_i is a module of a complex, and C.dd_i a map",
        _ if operator == Power
            && matches!(left, Value::Ring(_))
            && right.class() == Class::List =>
        {
            "a free module takes a list of degrees, such as R^{{-1, -2}} with two gradings"
        }
        _ => return None,
    };
    Some(hint.into())
}

/// For a ring that was assigned to the name of one of its own variables.
fn for_hidden_variable(operand: &Value) -> Option<String> {
    let Value::Ring(ring) = operand else {
        return None;
    };
    let name = ring.label().get()?;
    ring.position(&Name::plain(name))?;
    Some(format!(
        "{name} now names the ring, and no longer its variable; give the ring another name"
    ))
}

fn is_extension(value: &Value) -> bool {
    const EXTENSIONS: &str = "step stp iges igs obj bpt bez json imp m2 txt png svg html";
    let is_known = |word| EXTENSIONS.split(' ').any(|extension| extension == word);
    value.as_word().is_some_and(is_known)
}

/// For two things side by side, such as `2x`, `L[0]` and `ideal(x,y)^2`.
pub fn for_juxtaposition(
    left: &Value,
    left_text: &str,
    operand: &Expr,
    source: &str,
) -> Option<String> {
    let right_text = &source[operand.span.start..operand.span.end];
    if left_text.len() + right_text.len() > QUOTED_BYTES {
        return left.is_scalar().then(|| "a product needs *".into());
    }
    if let Value::Function(_) = left {
        return for_call(left_text, operand, right_text);
    }
    if let Some(hint) = for_brackets(left, left_text, operand, right_text) {
        return Some(hint);
    }
    let before = source[..operand.span.start].trim_end();
    if let Some(function) = before.strip_suffix(left_text).and_then(angle_function)
        && left.is_scalar()
    {
        let product = format!("{left_text}*{right_text}");
        return Some(format!("a product needs *; type {function}({product})"));
    }
    let is_factor = left.is_scalar() || matches!(left, Value::Matrix(_) | Value::Ideal(_));
    match left {
        _ if is_factor => Some(format!("a product needs *; type {left_text}*{right_text}")),
        Value::Class(class) => for_class(*class),
        _ => None,
    }
}

/// For an operator that took the arguments of a call, where its result was meant.
fn for_call(function: &str, operand: &Expr, right_text: &str) -> Option<String> {
    let Kind::Chain(first, links) = &operand.kind else {
        return None;
    };
    let operator = links[0].operator;
    let has_arguments = right_text.starts_with(['(', '{']);
    let is_tight = matches!(
        operator,
        Binary::Power | Binary::Subscript | Binary::Element | Binary::Dot
    );
    if !has_arguments || !is_tight {
        return None;
    }
    let (arguments, rest) = right_text.split_at(first.span.end - operand.span.start);
    let sign = operator.spelling();
    Some(format!(
        "{sign} binds tighter than a call; type ({function}{arguments}){rest}"
    ))
}

/// For brackets that would index or evaluate in another language.
fn for_brackets(left: &Value, name: &str, operand: &Expr, right_text: &str) -> Option<String> {
    let Kind::Items(bracket, items) = &operand.kind else {
        return None;
    };
    let inside = right_text.get(1..right_text.len() - 1)?;
    let index = if inside.chars().all(char::is_alphanumeric) {
        inside.into()
    } else {
        format!("({inside})")
    };
    let is_square = *bracket == Bracket::Square;
    let is_name = |item: &Expr| matches!(item.kind, Kind::Name(_));
    Some(match (left, items.len()) {
        (Value::List(_), 1) => format!("an item is {name}#{index}, counted from 0"),
        (Value::Matrix(_), 2) => format!("an entry is {name}_({inside}), counted from 0"),
        (Value::Ideal(_), 1) if is_square => format!("a generator is {name}_{index}"),
        (Value::Poly(_), 2..) => format!("for a value, type sub({name}, matrix{{{{{inside}}}}})"),
        (Value::Patch(_), 2) => format!("for a point, type pointAt({name}, {{{inside}}})"),
        (Value::Ring(_) | Value::Class(Class::ZZ), _) if items.iter().all(is_name) => {
            format!("the variables of a ring go in square brackets: {name}[{inside}]")
        }
        (Value::Ring(_), _) => format!("a twisted free module is {name}^{{{{{inside}}}}}"),
        _ => return None,
    })
}

/// For the name of a type, where the command that makes one was meant.
fn for_class(class: Class) -> Option<String> {
    if class.is_within(Class::Ring) {
        return Some("a ring is written as in R = QQ[x, y]".into());
    }
    let (initial, rest) = class.name().split_at(1);
    let command = initial.to_lowercase() + rest;
    if is_builtin(&command) {
        return Some(format!("did you mean {command}?"));
    }
    for_name(&command)
}
