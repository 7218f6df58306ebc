//! Circular, hyperbolic and exponential functions, and square roots.

use crate::function::{Expression, Function};
use crate::interp::Outcome;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::expression::simplest_value;

fn apply(call: &Call, function: Function, x: &Expression) -> Outcome {
    simplest_value(x.apply(function, call.cx)?, call.cx)
}

fn ratio(call: &Call, above: Function, below: Function, x: &Expression) -> Outcome {
    let cx = call.cx;
    simplest_value(x.apply(above, cx)?.div(&x.apply(below, cx)?, cx)?, cx)
}

fn reciprocal(call: &Call, function: Function, x: &Expression) -> Outcome {
    let cx = call.cx;
    let one = Expression::integer(x.ring(), 1)?;
    simplest_value(one.div(&x.apply(function, cx)?, cx)?, cx)
}

pub const COS: Builtin = Builtin::declare(&[form!("cos x", cos)])
    .summary("The exact cosine. Write its square as `(cos x)^2`.")
    .arguments(&["x: an angle in radians, such as `u/2 + v` or `2*pi*t`"])
    .example(&["R = QQ[u, v];", "cos(u + pi/3)"]);

fn cos(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Cos, &x)
}

pub const SIN: Builtin = Builtin::declare(&[form!("sin x", sin)])
    .summary("The exact sine.")
    .arguments(&["x: an angle in radians, such as `u/2 + v` or `2*pi*t`"])
    .example(&["R = QQ[u, v];", "(sin u)^2 + (cos u)^2"]);

fn sin(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Sin, &x)
}

pub const TAN: Builtin = Builtin::declare(&[form!("tan x", tan)])
    .summary("The quotient of sin and cos.")
    .arguments(&["x: an angle, as for cos"])
    .example(&["tan(pi/3)"]);

fn tan(call: &Call, x: Expression) -> Outcome {
    ratio(call, Function::Sin, Function::Cos, &x)
}

pub const COSH: Builtin = Builtin::declare(&[form!("cosh x", cosh)])
    .summary("The exact hyperbolic cosine.")
    .arguments(&["x: a rational linear combination of variables and 1"])
    .example(&["R = QQ[u, v];", "2*cosh u == exp u + exp(-u)"]);

fn cosh(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Cosh, &x)
}

pub const SINH: Builtin = Builtin::declare(&[form!("sinh x", sinh)])
    .summary("The exact hyperbolic sine.")
    .arguments(&["x: a rational linear combination of variables and 1"])
    .example(&["R = QQ[u, v];", "diff(u, sinh(2*u + v))"]);

fn sinh(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Sinh, &x)
}

pub const TANH: Builtin = Builtin::declare(&[form!("tanh x", tanh)])
    .summary("The quotient of sinh and cosh.")
    .arguments(&["x: an argument as for cosh"])
    .example(&["R = QQ[u, v];", "diff(u, tanh u)"]);

fn tanh(call: &Call, x: Expression) -> Outcome {
    ratio(call, Function::Sinh, Function::Cosh, &x)
}

pub const COT: Builtin = Builtin::declare(&[form!("cot x", cot)])
    .summary("The quotient of cos and sin.")
    .arguments(&["x: an angle, as for cos"])
    .example(&["cot(pi/6)"]);

fn cot(call: &Call, x: Expression) -> Outcome {
    ratio(call, Function::Cos, Function::Sin, &x)
}

pub const SEC: Builtin = Builtin::declare(&[form!("sec x", sec)])
    .summary("The reciprocal of cos.")
    .arguments(&["x: an angle, as for cos"])
    .example(&["sec(pi/4)"]);

fn sec(call: &Call, x: Expression) -> Outcome {
    reciprocal(call, Function::Cos, &x)
}

pub const CSC: Builtin = Builtin::declare(&[form!("csc x", csc)])
    .summary("The reciprocal of sin.")
    .arguments(&["x: an angle, as for cos"])
    .example(&["csc(pi/6)"]);

fn csc(call: &Call, x: Expression) -> Outcome {
    reciprocal(call, Function::Sin, &x)
}

pub const COTH: Builtin = Builtin::declare(&[form!("coth x", coth)])
    .summary("The quotient of cosh and sinh.")
    .arguments(&["x: an argument as for cosh"])
    .example(&["coth 1"]);

fn coth(call: &Call, x: Expression) -> Outcome {
    ratio(call, Function::Cosh, Function::Sinh, &x)
}

pub const SECH: Builtin = Builtin::declare(&[form!("sech x", sech)])
    .summary("The reciprocal of cosh.")
    .arguments(&["x: an argument as for cosh"])
    .example(&["sech 0"]);

fn sech(call: &Call, x: Expression) -> Outcome {
    reciprocal(call, Function::Cosh, &x)
}

pub const CSCH: Builtin = Builtin::declare(&[form!("csch x", csch)])
    .summary("The reciprocal of sinh.")
    .arguments(&["x: an argument as for cosh"])
    .example(&["csch 1"]);

fn csch(call: &Call, x: Expression) -> Outcome {
    reciprocal(call, Function::Sinh, &x)
}

pub const EXP: Builtin = Builtin::declare(&[form!("exp x", exp)])
    .summary("The exact exponential.")
    .arguments(&["x: a rational linear combination of variables and 1"])
    .example(&["R = QQ[u, v];", "exp(u + v) == exp u * exp v"]);

fn exp(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Exp, &x)
}

pub const SQRT: Builtin = Builtin::declare(&[form!("sqrt x", sqrt)])
    .summary("The exact square root; for real values, the one that is not negative.")
    .arguments(&["x: a number, a polynomial, a fraction or an expression"])
    .example(&["R = QQ[u, v];", "sqrt 8, sqrt(4 - 4*u^2)"]);

fn sqrt(call: &Call, x: Expression) -> Outcome {
    apply(call, Function::Sqrt, &x)
}
