//! Regions of bidegrees, regularity and virtual resolutions.

use crate::algebra::{Module, Span};
use crate::interp::declaration::{Builtin, Call};
use crate::interp::support::residual::{after_example, only_complex};
use crate::interp::{Outcome, Value};
use crate::residual::{self, Region};

pub const TABLE: &[Builtin] = &[
    Builtin::new(
        "regRegion [C]",
        "The regularity region that Propositions 3.9 and 3.14 read from the shifts of a complex.",
        after_example!("regRegion"),
        |call| Ok(Region::of_complex(&*only_complex(call)?)?.into()),
    )
    .bare(),
    Builtin::new(
        "strongRegRegion [C]; strongRegRegion M",
        "The strong regularity region of a module, of R/I, or of the cokernel of a complex (Definition 3.10).",
        after_example!("strongRegRegion"),
        |call| {
            let module = match &call.args[..] {
                [] | [Value::Complex(_)] => Module::cokernel(Span::new(only_complex(call)?.differential(1)?)),
                _ => call.one()?.to_quotient_module()?,
            };
            Ok(residual::strong_regularity(&module, call.cx)?.into())
        },
    )
    .bare(),
    Builtin::new(
        "multigradedRegularity(R, M); multigradedRegularity M",
        "The corners of Maclagan and Smith's regularity region of a module or of R/I, on P1 x P1.",
        "R = P1xP1 QQ;\nmultigradedRegularity(R, intersect(ideal(s, u), ideal(t, v)))",
        |call| {
            let ([Value::Ring(_), subject] | [subject]) = &call.args[..] else { return call.mismatch() };
            Value::degrees(residual::multigraded_regularity(&subject.to_quotient_module()?, call.cx)?.corners())
        },
    ),
    Builtin::new(
        "regionAbove corners",
        "The region of all bidegrees above one of the given ones.",
        "regionAbove {{0, 2}, {1, 1}}",
        |call| Ok(Region::above(call.one()?.to_degrees(2)?).into()),
    ),
    Builtin::new(
        "corners region",
        "The least bidegrees of a region, sorted.",
        after_example!("corners regRegion"),
        |call| Value::degrees(call.one()?.as_region()?.corners()),
    ),
    Builtin::new(
        "isInterior(nu, region)",
        "Whether a bidegree is in a region and is not a corner, which the paper calls its interior.",
        after_example!("isInterior({3, 0}, regRegion)"),
        |call| {
            let [bidegree, region] = call.exactly()?;
            Ok(region.as_region()?.has_in_interior(&bidegree.to_degree(2)?).into())
        },
    ),
    Builtin::new(
        "isVirtual(B, C); isVirtual C",
        "Whether a power of the irrelevant ideal kills all higher homology (Definition 3.1).",
        after_example!("isVirtual(irrelevantIdeal R, C)"),
        is_virtual,
    ),
    Builtin::new(
        "virtualOfPair(M, bounds)",
        "The summands of a complex, or of the resolution of a module or of R/I, whose degree is at most one of the bounds.",
        "R = P1xP1 QQ;\nvirtualOfPair(intersect(ideal(s, u), ideal(t, v)), {{1, 2}})",
        |call| {
            let [subject, bounds] = call.exactly()?;
            let complex = if let Value::Complex(complex) = subject {
                (**complex).clone()
            } else {
                subject.to_quotient_module()?.resolution(None, call.cx)?
            };
            let bounds = bounds.to_degrees(complex.ring.degree_rank())?;
            Ok(complex.summands(|degree| bounds.iter().any(|bound| degree.at_most(bound))).into())
        },
    ),
];

fn is_virtual(call: &Call) -> Outcome {
    let (irrelevant, complex) = match &call.args[..] {
        [Value::Complex(complex)] => (residual::irrelevant_ideal(&complex.ring, call.cx)?, complex),
        [ideal, Value::Complex(complex)] => (ideal.ideal_in(&complex.ring)?, complex),
        _ => return call.mismatch(),
    };
    Ok(residual::is_virtual(&irrelevant, complex, call.cx)?.into())
}
