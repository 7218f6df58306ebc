//! Products of projective spaces, and further commands of Macaulay2's package VirtualResolutions.

use crate::algebra::{Complex, Ideal};
use crate::arith::Ground;
use crate::error::ensure;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::toric::ProjectiveProduct;
use crate::interp::{Outcome, Value};
use crate::poly::Ring;
use crate::residual;

const TWO_POINTS: &str = "R = P1xP1 QQ;\nI = intersect(ideal(s, u), ideal(t, v));";
const PRODUCT: &str = "X = toricProjectiveSpace 1 ** toricProjectiveSpace 2;";

pub const RESOLVE_VIA_FAT_POINT: Builtin =
    Builtin::declare(&[form!("resolveViaFatPoint(I, B, exponents)", via_fat_point)])
        .summary(
            "A virtual resolution of R/I: the resolution of its intersection with these powers of \
             the primes of the irrelevant ideal B.",
        )
        .arguments(&[
            "I: an ideal of points",
            "B: the irrelevant ideal",
            "exponents: one for each prime of B",
        ])
        .example(&[
            TWO_POINTS,
            "resolveViaFatPoint(I, irrelevantIdeal R, {1, 0})",
        ]);

fn via_fat_point(
    call: &Call,
    ideal: Ideal,
    irrelevant: Ideal,
    exponents: Vec<usize>,
) -> Outcome<Complex> {
    let thickened = residual::with_fat_point(&ideal, &irrelevant, &exponents, call.cx)?;
    Ok(thickened.comodule().resolution(None, call.cx)?)
}

pub const IDEAL_SHEAF_GENS: Builtin = Builtin::declare(&[
    form!("idealSheafGens(n, I, B)", sheaf_generators),
    form!("idealSheafGens(n, I, X)", sheaf_generators_on),
])
.summary("The ideals of n of the generators of I that have the same saturation by B as I.")
.arguments(&[
    "n: how many generators to choose",
    "I: a homogeneous ideal",
    "B: the irrelevant ideal",
    "X: a product of projective spaces, for its irrelevant ideal",
])
.example(&[TWO_POINTS, "idealSheafGens(2, I, irrelevantIdeal R)"]);

fn sheaf_generators(call: &Call, n: usize, ideal: Ideal, irrelevant: Ideal) -> Outcome<Vec<Ideal>> {
    Ok(residual::sheaf_generators(n, &ideal, &irrelevant, call.cx)?)
}

fn sheaf_generators_on(
    call: &Call,
    n: usize,
    ideal: Ideal,
    space: &ProjectiveProduct,
) -> Outcome<Vec<Ideal>> {
    let irrelevant = space.irrelevant_ideal(call.cx)?.move_to(ideal.ring())?;
    sheaf_generators(call, n, ideal, irrelevant)
}

pub const TORIC_PROJECTIVE_SPACE: Builtin =
    Builtin::declare(&[form!("toricProjectiveSpace n", projective_space)])
        .summary(
            "Projective space. Products are formed with `**`, and `ring`, `ideal` and `dim` apply.",
        )
        .arguments(&["n: the dimension"])
        .options(&["CoefficientRing: the field, QQ by default, or ZZ/p"])
        .example(&[PRODUCT, "degrees ring X"]);

fn projective_space(call: &Call, dimension: usize) -> Outcome {
    let field = call.setting::<&Ring>("CoefficientRing")?;
    ensure!(
        field.is_none_or(|field| field.variables() == 0),
        "the CoefficientRing must be QQ or ZZ/p"
    );
    let ground = field.map_or(Ground::Rational, Ring::ground);
    let space = ProjectiveProduct::new(ground, vec![dimension])?;
    Ok(Value::from_object(space))
}

pub const RING: Builtin = Builtin::extend(&[form!("ring X", coordinate_ring)])
    .summary("The coordinate ring of a product of projective spaces. It binds x_0, x_1 and so on.")
    .arguments(&["X: a result of toricProjectiveSpace, or a product of such"])
    .example(&[PRODUCT, "S = ring X;", "degree(x_0 * x_4)"]);

fn coordinate_ring(call: &Call, space: &ProjectiveProduct) -> Outcome<Ring> {
    call.machine.use_ring(&space.coordinates)?;
    Ok(space.coordinates.clone())
}

pub const IDEAL: Builtin = Builtin::extend(&[form!("ideal X", irrelevant_ideal)])
    .summary("The irrelevant ideal of a product of projective spaces.")
    .arguments(&["X: a result of toricProjectiveSpace, or a product of such"])
    .example(&[PRODUCT, "ideal X"]);

fn irrelevant_ideal(call: &Call, space: &ProjectiveProduct) -> Outcome<Ideal> {
    space.irrelevant_ideal(call.cx)
}

pub const DIM: Builtin = Builtin::extend(&[form!("dim X", dimension)])
    .summary("The dimension of a product of projective spaces.")
    .arguments(&["X: a result of toricProjectiveSpace, or a product of such"])
    .example(&[PRODUCT, "dim X"]);

fn dimension(_: &Call, space: &ProjectiveProduct) -> Outcome<usize> {
    Ok(space.dimension())
}
