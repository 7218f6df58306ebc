//! Radicals, primes and primary decomposition.

use itertools::Itertools;

use crate::algebra::decomposition::MonomialIdeal;
use crate::algebra::{Ideal, Module, Span};
use crate::error::{bail, ensure};
use crate::interp::declaration::{Argument, Builtin, Call, form};
use crate::interp::support::ideals::{StrictIdeal, Submodule};
use crate::interp::support::matrices::QuotientModule;
use crate::interp::{Outcome, Value};
use crate::poly::{Poly, Ring};

pub const TABLE: &[Builtin] = &[
    RADICAL,
    RADICAL_CONTAINMENT,
    MINIMAL_PRIMES,
    IS_PRIME,
    ASSOCIATED_PRIMES,
    PRIMARY_DECOMPOSITION,
    PRIMARY_COMPONENT,
    IRREDUCIBLE_DECOMPOSITION,
    IS_PRIMARY,
    TOP_COMPONENTS,
    REMOVE_LOWEST_DIMENSION,
    LOCALIZE,
    KERNEL_OF_LOCALIZATION,
    SINGULAR_LOCUS,
    TANGENT_CONE,
];

/// Options by which Macaulay2 chooses a method. They do not change the result.
const METHOD_OPTIONS: &[&str] =
    &["Strategy, MinimalGenerators, Verbosity: accepted as in Macaulay2, without effect"];

/// The same, for commands that list primes.
const PRIME_OPTIONS: &[&str] = &[
    "CodimensionLimit: keeps the primes of at most this codimension",
    METHOD_OPTIONS[0],
];

const RADICAL: Builtin = Builtin::declare(&[form!("radical I", radical)])
    .summary("The polynomials of which a power lies in the ideal.")
    .arguments(&["I: an ideal"])
    .options(&["Strategy, Unmixed, CompleteIntersection: accepted as in Macaulay2, without effect"])
    .example(&["R = QQ[x, y];", "radical ideal(x^2, (x + y)^3)"]);

fn radical(call: &Call, ideal: Ideal) -> Outcome<Ideal> {
    Ok(ideal.radical(call.cx)?)
}

const RADICAL_CONTAINMENT: Builtin = Builtin::declare(&[
    form!("radicalContainment(f, I)", is_in_radical),
    form!("radicalContainment(J, I)", first_outside_radical),
])
.summary(
    "Whether a polynomial lies in the radical of I, which is not computed. For an ideal J, the \
     position of its first generator that does not, or null if all do.",
)
.arguments(&[
    "f: the polynomial to test",
    "J: an ideal whose generators are tested",
    "I: the ideal whose radical is meant",
])
.options(&["Strategy: accepted as in Macaulay2, without effect"])
.example(&[
    "R = QQ[x, y];",
    "radicalContainment(y, ideal(x^2, (x + y)^3))",
]);

fn is_in_radical(call: &Call, f: Poly, ideal: Ideal) -> Outcome<bool> {
    Ok(ideal.has_power_of(&f, call.cx)?)
}

fn first_outside_radical(call: &Call, small: Ideal, large: Ideal) -> Outcome<Option<usize>> {
    for (position, f) in small.elements().iter().enumerate() {
        if !large.has_power_of(f, call.cx)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

const MINIMAL_PRIMES: Builtin = Builtin::declare(&[form!(
    "minimalPrimes I; decompose I; minprimes I",
    minimal_primes
)])
.summary(
    "The ideals of the irreducible components over the ring's field, the largest components first.",
)
.arguments(&["I: an ideal"])
.options(PRIME_OPTIONS)
.example(&["R = QQ[x, y, z];", "decompose ideal(x*y, x*z - x)"]);

fn minimal_primes(call: &Call, ideal: Ideal) -> Outcome<Vec<Ideal>> {
    within_codimension_limit(call, ideal.minimal_primes(call.cx)?)
}

fn within_codimension_limit(call: &Call, primes: Vec<Ideal>) -> Outcome<Vec<Ideal>> {
    let limit = match call.option("CodimensionLimit") {
        None | Some(Value::Infinity { negative: false }) => return Ok(primes),
        Some(limit) => limit.to_small()?,
    };
    let whole = Module::of_ring(&call.ring()?).growth(call.cx)?.dimension;
    let mut kept = Vec::new();
    for prime in primes {
        if whole - prime.comodule().growth(call.cx)?.dimension <= limit {
            kept.push(prime);
        }
    }
    Ok(kept)
}

const IS_PRIME: Builtin = Builtin::extend(&[form!("isPrime I; isPrime f", is_prime)])
    .summary("Whether an ideal, or a nonzero polynomial, is prime over the ring's field.")
    .arguments(&["I: an ideal", "f: a polynomial, which stands for its ideal"])
    .options(METHOD_OPTIONS)
    .example(&["R = QQ[x, y];", "isPrime ideal(x^2 + y^2)"]);

/// An ideal or a polynomial, but not a number.
struct Candidate<'a>(&'a Value);

impl<'a> Argument<'a> for Candidate<'a> {
    const WANTED: &'static str = "an ideal or a polynomial";

    fn accepts(value: &Value) -> bool {
        matches!(value, Value::Ideal(_) | Value::Poly(_))
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        Ok(Self(value))
    }
}

fn is_prime(call: &Call, Candidate(candidate): Candidate) -> Outcome<bool> {
    if matches!(candidate, Value::Poly(f) if f.is_zero()) {
        return Ok(false);
    }
    Ok(call.read::<Ideal>(candidate)?.is_prime(call.cx)?)
}

const ASSOCIATED_PRIMES: Builtin = Builtin::declare(&[form!(
    "associatedPrimes I; associatedPrimes M; ass I",
    associated_primes
)])
.summary("The associated primes: the minimal ones, then the embedded.")
.arguments(&["I: an ideal, which stands for R/I", "M: a module or a ring"])
.options(PRIME_OPTIONS)
.example(&["R = QQ[x, y];", "associatedPrimes ideal(x^2, x*y)"]);

fn associated_primes(call: &Call, QuotientModule(module): QuotientModule) -> Outcome<Vec<Ideal>> {
    let relations = module.presented(call.cx)?;
    within_codimension_limit(call, relations.associated_primes(call.cx)?)
}

const PRIMARY_DECOMPOSITION: Builtin = Builtin::declare(&[
    form!("primaryDecomposition I", decompose_ideal),
    form!("primaryDecomposition R", decompose_ring),
    form!("primaryDecomposition M", decompose_module),
])
.summary(
    "Primary ideals whose intersection is I, or submodules whose intersection is zero, in the \
     order of associatedPrimes. The components of embedded primes are a choice.",
)
.arguments(&[
    "I: the ideal to decompose",
    "R, M: a ring or a module, in which zero is decomposed",
])
.options(METHOD_OPTIONS)
.example(&["R = QQ[x, y];", "primaryDecomposition ideal(x^2, x*y)"]);

fn decompose_ideal(call: &Call, StrictIdeal(ideal): StrictIdeal) -> Outcome<Vec<Ideal>> {
    let components = ideal.primary_decomposition(call.cx)?;
    Ok(components.iter().map(|c| c.primary.normalized()).collect())
}

fn decompose_ring(call: &Call, ring: &Ring) -> Outcome<Vec<Ideal>> {
    decompose_ideal(call, StrictIdeal(Ideal::of(ring, vec![])))
}

fn decompose_module(call: &Call, module: Module) -> Outcome<Vec<Module>> {
    let components = module.presented(call.cx)?.primary_decomposition(call.cx)?;
    let submodules = components
        .iter()
        .map(|c| submodule(call, &module, &c.primary));
    submodules.collect()
}

/// The submodule that some combinations of the generators span.
fn submodule(call: &Call, module: &Module, combinations: &Span) -> Outcome<Module> {
    let columns = module.in_ambient(combinations.generators(), call.cx)?;
    let needed = module.relations.needed_columns(&columns, call.cx)?;
    Ok(module.with_generators(needed))
}

const PRIMARY_COMPONENT: Builtin =
    Builtin::declare(&[form!("primaryComponent(I, P)", primary_component)])
        .summary("The component of primaryDecomposition I at an associated prime.")
        .arguments(&["I: an ideal", "P: one of its associated primes"])
        .options(&["Strategy, Increment: accepted as in Macaulay2, without effect"])
        .example(&["R = QQ[x, y];", "primaryComponent(ideal(x^2*y), ideal x)"]);

fn primary_component(call: &Call, ideal: Ideal, prime: Ideal) -> Outcome<Ideal> {
    for component in ideal.primary_decomposition(call.cx)? {
        if component.prime.equals(&prime, call.cx)? {
            return Ok(component.primary.normalized());
        }
    }
    bail!("the second ideal is not an associated prime of the first")
}

const IRREDUCIBLE_DECOMPOSITION: Builtin =
    Builtin::declare(&[form!("irreducibleDecomposition I", irreducible_components)])
        .summary("The ideals of powers of variables whose intersection is a monomial ideal.")
        .arguments(&["I: a monomial ideal"])
        .example(&[
            "R = QQ[x, y];",
            "irreducibleDecomposition monomialIdeal(x^2, x*y, y^2)",
        ]);

fn irreducible_components(call: &Call, ideal: MonomialIdeal) -> Outcome<Vec<Ideal>> {
    let components = ideal.irreducible_components(call.cx)?;
    Ok(components
        .iter()
        .map(MonomialIdeal::to_ideal)
        .try_collect()?)
}

const IS_PRIMARY: Builtin = Builtin::declare(&[
    form!("isPrimary I; isPrimary(I, P)", is_primary),
    form!("isPrimary(M, Q)", is_primary_submodule),
])
.summary("Whether R/I or M/Q has one associated prime, and whether that is P.")
.arguments(&[
    "I: an ideal",
    "P: the prime that its radical must be",
    "M, Q: a module and a submodule of it",
])
.options(&["Strategy: accepted as in Macaulay2, without effect"])
.example(&["R = QQ[x, y];", "isPrimary ideal(x^2, y)"]);

fn is_primary(call: &Call, ideal: StrictIdeal, prime: Option<StrictIdeal>) -> Outcome<bool> {
    match (&ideal.0.associated_primes(call.cx)?[..], prime) {
        ([_], None) => Ok(true),
        ([only], Some(prime)) => Ok(only.equals(&prime.0, call.cx)?),
        _ => Ok(false),
    }
}

fn is_primary_submodule(call: &Call, whole: Submodule, part: Submodule) -> Outcome<bool> {
    whole.0.check_shared_ambient(&part.0, call.cx)?;
    let quotient = whole.0.modulo(&part.0.generator_matrix()?)?;
    let primes = quotient.presented(call.cx)?.associated_primes(call.cx)?;
    Ok(primes.len() == 1)
}

const TOP_COMPONENTS: Builtin = Builtin::declare(&[
    form!("topComponents I; top I", top_of_ideal),
    form!("topComponents M", top_of_module),
])
.summary(
    "The intersection of the primary components of the largest dimension; for a module, its \
     quotient by that.",
)
.arguments(&["I, M: an ideal or a module"])
.example(&["R = QQ[x, y];", "topComponents ideal(x^3, x^2*y)"]);

fn top_of_ideal(call: &Call, StrictIdeal(ideal): StrictIdeal) -> Outcome<Ideal> {
    Ok(ideal.top_components(call.cx)?.normalized())
}

fn top_of_module(call: &Call, module: Module) -> Outcome<Module> {
    let top = module.presented(call.cx)?.top_components(call.cx)?;
    Ok(module.modulo(&module.in_ambient(top.generators(), call.cx)?)?)
}

const REMOVE_LOWEST_DIMENSION: Builtin = Builtin::declare(&[
    form!("removeLowestDimension I", ideal_without_lowest),
    form!("removeLowestDimension M", module_without_lowest),
])
.summary(
    "The intersection of the primary components, except those of the least dimension; for a \
     module, its quotient by that.",
)
.arguments(&["I, M: an ideal or a module"])
.example(&["R = QQ[x, y];", "removeLowestDimension ideal(x^2, x*y)"]);

fn ideal_without_lowest(call: &Call, StrictIdeal(ideal): StrictIdeal) -> Outcome<Ideal> {
    Ok(ideal.without_lowest_components(call.cx)?.normalized())
}

fn module_without_lowest(call: &Call, module: Module) -> Outcome<Module> {
    let relations = module.presented(call.cx)?;
    Ok(relations.without_lowest_components(call.cx)?.comodule())
}

const LOCALIZE: Builtin = Builtin::declare(&[form!("localize(I, P)", localize)])
    .summary("The intersection of the primary components of I that lie in the prime P.")
    .arguments(&["I: an ideal", "P: the prime ideal at which it is localized"])
    .options(&["Strategy: accepted as in Macaulay2, without effect"])
    .example(&["R = QQ[x, y];", "localize(ideal(x^2*y), ideal x)"]);

fn localize(call: &Call, ideal: Ideal, prime: Ideal) -> Outcome<Ideal> {
    Ok(ideal.localized_at(&prime, call.cx)?.normalized())
}

const KERNEL_OF_LOCALIZATION: Builtin =
    Builtin::declare(&[form!("kernelOfLocalization(M, P)", kernel_of_localization)])
        .summary("The elements of a module that something outside the prime P kills.")
        .arguments(&["M: a module", "P: the prime ideal at which it is localized"])
        .example(&[
            "R = QQ[x, y];",
            "kernelOfLocalization(coker matrix{{x*y}}, ideal x)",
        ]);

fn kernel_of_localization(call: &Call, module: Submodule, prime: Ideal) -> Outcome<Module> {
    let kernel = module.0.presented(call.cx)?.localized_at(&prime, call.cx)?;
    submodule(call, &module.0, &kernel)
}

const SINGULAR_LOCUS: Builtin = Builtin::declare(&[
    form!("singularLocus I", singular_locus),
    form!("singularLocus R", singular_locus_of_ring),
])
.summary(
    "The quotient by the equations and by the minors of their Jacobian matrix whose size is the \
     codimension. Its ideal is the singular locus if all components have one dimension.",
)
.arguments(&[
    "I: the ideal of the equations",
    "R: a quotient ring, whose relations are the equations",
])
.example(&[
    "R = QQ[x, y];",
    "radical ideal singularLocus ideal(y^2 - x^3)",
]);

fn singular_locus(call: &Call, ideal: Ideal) -> Outcome<Ring> {
    Ok(ideal.singular_locus(call.cx)?.quotient_ring(call.cx)?)
}

fn singular_locus_of_ring(call: &Call, ring: &Ring) -> Outcome<Ring> {
    singular_locus(call, Ideal::of(ring, vec![]))
}

const TANGENT_CONE: Builtin = Builtin::declare(&[form!("tangentCone I", tangent_cone)])
    .summary("The ideal of the lowest forms of the elements of I: its tangent cone at the origin.")
    .arguments(&["I: an ideal that vanishes at the origin"])
    .options(&["Strategy: accepted as in Macaulay2, without effect"])
    .example(&["R = QQ[x, y];", "tangentCone ideal(y^2 - x^2 - x^3)"]);

fn tangent_cone(call: &Call, ideal: Ideal) -> Outcome<Ideal> {
    let ring = ideal.ring();
    let is_standard = ring.degrees().iter().all(|degree| degree.0 == [1]);
    ensure!(is_standard, "a tangent cone needs variables of degree 1");
    Ok(ideal.tangent_cone(call.cx)?)
}
