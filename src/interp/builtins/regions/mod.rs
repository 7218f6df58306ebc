//! Regions of bidegrees, regularity and virtual resolutions.

mod virtual_resolutions;

use crate::algebra::{Complex, Ideal, Module, Span};
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::toric::ProjectiveProduct;
use crate::interp::support::matrices::QuotientModule;
use crate::interp::support::residual::{DegreeArgument, EXAMPLE_COMPLEX, given_or_current};
use crate::interp::{Outcome, Value};
use crate::poly::Ring;
use crate::residual::{self, Region};

pub const TABLE: &[Builtin] = &[
    REG_REGION,
    STRONG_REG_REGION,
    MULTIGRADED_REGULARITY,
    REGION_ABOVE,
    CORNERS,
    IS_INTERIOR,
    IS_VIRTUAL,
    VIRTUAL_OF_PAIR,
    virtual_resolutions::RESOLVE_VIA_FAT_POINT,
    virtual_resolutions::IDEAL_SHEAF_GENS,
    virtual_resolutions::TORIC_PROJECTIVE_SPACE,
    virtual_resolutions::RING,
    virtual_resolutions::IDEAL,
    virtual_resolutions::DIM,
];

const REG_REGION: Builtin = Builtin::declare(&[form!("regRegion [C]", reg_region)])
    .summary(
        "The regularity region that Propositions 3.9 and 3.14 read from the shifts of a complex.",
    )
    .arguments(&["C: a complex; by default the current one, which the last EN made"])
    .example(&[EXAMPLE_COMPLEX, "regRegion"])
    .bare();

fn reg_region(call: &Call, complex: Option<&Complex>) -> Outcome<Region> {
    Ok(Region::of_complex(&*given_or_current(call, complex)?)?)
}

const STRONG_REG_REGION: Builtin = Builtin::declare(&[
    form!("strongRegRegion [C]", strong_region_of_complex),
    form!("strongRegRegion M", strong_region),
])
.summary(
    "The strong regularity region of a module, of R/I, or of the cokernel of a complex (Definition \
     3.10).",
)
.arguments(&[
    "C: a complex; by default the current one, which the last EN made",
    "M: a bigraded module, or an ideal for R/I",
])
.example(&[EXAMPLE_COMPLEX, "strongRegRegion"])
.bare();

fn strong_region_of_complex(call: &Call, complex: Option<&Complex>) -> Outcome<Region> {
    let first_map = given_or_current(call, complex)?.differential(1)?;
    strong_region(call, QuotientModule(Module::cokernel(Span::new(first_map))))
}

fn strong_region(call: &Call, QuotientModule(module): QuotientModule) -> Outcome<Region> {
    Ok(residual::strong_regularity(&module, call.cx)?)
}

const MULTIGRADED_REGULARITY: Builtin = Builtin::declare(&[
    form!("multigradedRegularity(R, M)", regularity_over),
    form!("multigradedRegularity(X, M)", regularity_on),
    form!("multigradedRegularity M", regularity),
])
.summary("The corners of Maclagan and Smith's regularity region of a module or of R/I, on P1 x P1.")
.arguments(&[
    "M: a bigraded module, or an ideal for R/I",
    "R, X: its ring or its toric variety, which may be left out",
])
.example(&[
    "R = P1xP1 QQ;",
    "multigradedRegularity(R, intersect(ideal(s, u), ideal(t, v)))",
]);

fn regularity_over(call: &Call, _: &Ring, module: QuotientModule) -> Outcome {
    regularity(call, module)
}

fn regularity_on(call: &Call, _: &ProjectiveProduct, module: QuotientModule) -> Outcome {
    regularity(call, module)
}

fn regularity(call: &Call, QuotientModule(module): QuotientModule) -> Outcome {
    Value::degrees(residual::multigraded_regularity(&module, call.cx)?.corners())
}

const REGION_ABOVE: Builtin = Builtin::declare(&[form!("regionAbove corners", region_above)])
    .summary("The region of all bidegrees above one of the given ones.")
    .arguments(&["corners: a list of bidegrees `{a, b}`"])
    .example(&["regionAbove {{0, 2}, {1, 1}}"]);

fn region_above(_: &Call, DegreeArgument(corners): DegreeArgument) -> Outcome<Region> {
    Ok(Region::above(corners.to_degrees(2)?))
}

const CORNERS: Builtin = Builtin::declare(&[form!("corners region", corners)])
    .summary("The least bidegrees of a region, sorted.")
    .arguments(&["region: a result of regRegion, strongRegRegion or regionAbove"])
    .example(&[EXAMPLE_COMPLEX, "corners regRegion"]);

fn corners(_: &Call, region: &Region) -> Outcome {
    Value::degrees(region.corners())
}

const IS_INTERIOR: Builtin = Builtin::declare(&[form!("isInterior(nu, region)", is_interior)])
    .summary(
        "Whether a bidegree is in a region and is not a corner, its interior in the paper's sense.",
    )
    .arguments(&[
        "nu: a bidegree `{a, b}`",
        "region: a result of regRegion, strongRegRegion or regionAbove",
    ])
    .example(&[EXAMPLE_COMPLEX, "isInterior({3, 0}, regRegion)"]);

fn is_interior(_: &Call, nu: DegreeArgument, region: &Region) -> Outcome<bool> {
    Ok(region.has_in_interior(&nu.bidegree()?))
}

const IS_VIRTUAL: Builtin = Builtin::declare(&[
    form!("isVirtual(B, C)", is_virtual_for),
    form!("isVirtual(X, C)", is_virtual_on),
    form!("isVirtual C", is_virtual),
])
.summary("Whether a power of the irrelevant ideal B kills all higher homology (Definition 3.1).")
.arguments(&[
    "C: a complex of free modules",
    "B: the irrelevant ideal; by default that of P1 x P1 or the plane",
    "X: a product of projective spaces, for its irrelevant ideal",
])
.options(&["Strategy: `Determinantal` is accepted as in Macaulay2, without effect"])
.example(&[EXAMPLE_COMPLEX, "isVirtual(irrelevantIdeal R, C)"]);

fn is_virtual(call: &Call, complex: &Complex) -> Outcome<bool> {
    let irrelevant = residual::irrelevant_ideal(&complex.ring, call.cx)?;
    is_virtual_for(call, irrelevant, complex)
}

fn is_virtual_on(call: &Call, space: &ProjectiveProduct, complex: &Complex) -> Outcome<bool> {
    is_virtual_for(call, space.irrelevant_ideal(call.cx)?, complex)
}

/// Macaulay2's other way to the same answer, which is accepted and changes nothing.
#[derive(Debug, Clone, Copy)]
enum VirtualStrategy {
    Determinantal,
}

fn is_virtual_for(call: &Call, irrelevant: Ideal, complex: &Complex) -> Outcome<bool> {
    call.choice("Strategy", &[VirtualStrategy::Determinantal])?;
    let irrelevant = irrelevant.move_to(&complex.ring)?;
    Ok(residual::is_virtual(&irrelevant, complex, call.cx)?)
}

const VIRTUAL_OF_PAIR: Builtin = Builtin::declare(&[
    form!("virtualOfPair(C, bounds)", summands_of_complex),
    form!("virtualOfPair(M, bounds)", summands_of_resolution),
])
.summary("The summands of a complex whose degree is at most one of the bounds.")
.arguments(&[
    "C: a complex of free modules",
    "M: a module, or an ideal for R/I, which is resolved first",
    "bounds: a list of degrees, such as `{{2, 3}}`",
])
.example(&[
    "R = P1xP1 QQ;",
    "virtualOfPair(intersect(ideal(s, u), ideal(t, v)), {{1, 2}})",
]);

fn summands_of_complex(_: &Call, complex: &Complex, bounds: DegreeArgument) -> Outcome<Complex> {
    let bounds = bounds.0.to_degrees(complex.ring.degree_rank())?;
    Ok(complex.summands(|degree| bounds.iter().any(|bound| degree.at_most(bound))))
}

fn summands_of_resolution(
    call: &Call,
    QuotientModule(module): QuotientModule,
    bounds: DegreeArgument,
) -> Outcome<Complex> {
    summands_of_complex(call, &module.resolution(None, call.cx)?, bounds)
}
