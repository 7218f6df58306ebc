//! The paper's objects as several commands read them.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::{Complex, Ideal};
use crate::context::Context;
use crate::interp::declaration::{Argument, Call};
use crate::interp::{Outcome, Value};
use crate::poly::{Degree, Ring};
use crate::residual::{self, Space};

/// The lines that make the complex of Example 6.3, with which many examples in the manual start.
pub const EXAMPLE_COMPLEX: &str = "R = P1xP1 QQ;\n\
    Psi = implicitPsi(ideal(s*v, t*u), {s^2*v, s*t*v, s*t*u, t^2*u});\n\
    C = EN(matrix{{-t*u}, {s*v}} | Psi);";

/// A bidegree, a degree on the plane, or several. Only the ring says how many numbers make one.
#[derive(Clone, Copy)]
pub struct DegreeArgument<'a>(pub &'a Value);

impl<'a> Argument<'a> for DegreeArgument<'a> {
    const WANTED: &'static str = "a bidegree";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::List(_) | Value::Integer(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

impl DegreeArgument<'_> {
    /// As one bidegree of P1 x P1.
    pub fn bidegree(self) -> Outcome<Degree> {
        self.0.to_degree(2)
    }

    /// As one degree of the ring.
    pub fn in_ring(self, ring: &Ring) -> Outcome<Degree> {
        self.0.to_degree(ring.degree_rank())
    }
}

/// The ideal of a list of points such as {{0,1},{1,0}}.
pub fn points_ideal(ring: &Ring, points: &Value, cx: &Context) -> Outcome<Ideal> {
    let mut coordinates = Vec::new();
    for point in points.items()? {
        match point.elements_in(ring)?.into_iter().collect_array() {
            Some([a, b, c, d]) => coordinates.push([[a, b], [c, d]]),
            None => return point.expected("a point such as {{0,1},{1,0}}"),
        }
    }
    Ok(residual::points_ideal(ring, &coordinates, cx)?)
}

/// A complex on P1 x P1 or on the plane, and the degree in which to look at it, if one is given.
pub struct ComplexAt {
    pub complex: Arc<Complex>,
    pub nu: Option<Degree>,
}

impl ComplexAt {
    /// From the arguments `C, {a, b}` or `C, a, b`. Without C the current complex is meant.
    pub fn read(call: &Call, arguments: &[ComplexOrDegree]) -> Outcome<Self> {
        let values = arguments.iter().map(|argument| argument.0).collect_vec();
        let (complex, rest) = match &values[..] {
            [Value::Complex(complex), rest @ ..] => (complex.clone(), rest),
            all => (call.machine.current_complex()?, all),
        };
        Space::of(&complex.ring)?;
        let nu = match rest {
            [] => None,
            _ => {
                let numbers = Value::list(rest.iter().copied().cloned())?;
                Some(numbers.to_degree(complex.ring.degree_rank())?)
            }
        };
        Ok(Self { complex, nu })
    }
}

/// One of the arguments that [`ComplexAt`] reads.
pub struct ComplexOrDegree<'a>(&'a Value);

impl<'a> Argument<'a> for ComplexOrDegree<'a> {
    const WANTED: &'static str = "a complex or a bidegree";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Complex(_)) || DegreeArgument::accepts(value)
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

/// The given complex, or else the result of the last `EN`.
pub fn given_or_current(call: &Call, given: Option<&Complex>) -> Outcome<Arc<Complex>> {
    match given {
        Some(complex) => Ok(Arc::new(complex.clone())),
        None => call.machine.current_complex(),
    }
}
