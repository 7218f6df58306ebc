//! Commands that make rings, and the orders that they take.

use itertools::Itertools;

use crate::algebra::{
    Ideal, Matrix, RingMap, flattened, minimal_presentation, quotient_of_ring, rewritten_ring,
    tensor_of_rings, trimmed_ring,
};
use crate::error::ensure;
use crate::interp::builtins::predefined;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::kinds::rings::Monoid;
use crate::interp::support::ideals::StrictIdeal;
use crate::interp::value::Class;
use crate::interp::variables::{RING_OPTIONS, RingOptions};
use crate::interp::{Outcome, Value};
use crate::poly::{Name, Poly, Ring, RingSpec};

pub const P1XP1: Builtin = Builtin::declare(&[form!("P1xP1 k; P1xP1(k, {a, b, c, d})", p1xp1)])
    .summary(
        "The ring k[s,t,u,v], in which s and t have the bidegree (1,0), and u and v have (0,1).",
    )
    .arguments(&[
        "k: the field, QQ or ZZ/p",
        "{a, b, c, d}: names in place of s, t, u, v",
    ])
    .example(&["R = P1xP1 QQ;", "degree(s*u^2)"]);

fn p1xp1(call: &Call, base: &Ring, names: Option<&Value>) -> Outcome<Ring> {
    let names = match names {
        Some(given) => {
            let names: Vec<Name> = given.leaves().iter().map(Value::to_name).try_collect()?;
            names.try_into().or_else(|_| given.expected("four names"))?
        }
        None => ["s", "t", "u", "v"].map(Name::plain),
    };
    let ring = base.extend(RingSpec::p1xp1(names))?;
    call.machine.bind_top_variables(&ring)?;
    Ok(ring)
}

pub const ELIMINATE: Builtin = Builtin::declare(&[form!("Eliminate n", eliminate)])
    .summary("The monomial order that eliminates the first n variables.")
    .arguments(&["n: how many variables to eliminate"])
    .example(&[
        "R = QQ[t, x, y, MonomialOrder => Eliminate 1];",
        "gens gb ideal(x - t^2, y - t^3)",
    ]);

/// The order is held as the option `Eliminate => n`, like the other blocks.
fn eliminate(_: &Call, count: usize) -> Outcome {
    let key = predefined("Eliminate").unwrap_or(Value::Null);
    Value::of_class(Class::Option, vec![key, count.into()])
}

pub const PRODUCT_ORDER: Builtin = Builtin::declare(&[form!("ProductOrder L", product_order)])
    .summary(
        "The monomial order with blocks of GRevLex of these sizes. The list alone means the same.",
    )
    .arguments(&["L: the list of the numbers of variables in the blocks"])
    .example(&[
        "R = QQ[a..d, MonomialOrder => ProductOrder {1, 3}];",
        "a + b^2",
    ]);

fn product_order(_: &Call, sizes: Vec<usize>) -> Outcome<Vec<usize>> {
    Ok(sizes)
}

pub const MONOID: Builtin = Builtin::declare(&[
    form!("monoid R", monoid_of_ring),
    form!("monoid [x, y, ...]", monoid_of_items),
])
.summary(
    "Variables with their degrees and order. `A M` is the polynomial ring over A with the monoid \
     M; it binds the variables only when it is assigned to a name.",
)
.arguments(&[
    "R: a ring, whose top variables are taken",
    "[x, y, ...]: names and options, as in the brackets of a ring",
])
.example(&["R = QQ[x, y, MonomialOrder => Lex];", "(ZZ/7)(monoid R)"]);

fn monoid_of_ring(_: &Call, ring: &Ring) -> Outcome {
    Monoid::of(ring)
}

fn monoid_of_items(_: &Call, items: &[Value]) -> Outcome {
    Monoid::of(&RingOptions::read_ring(Ring::integers(), items)?)
}

pub const NEW_RING: Builtin = Builtin::declare(&[form!("newRing R", new_ring)])
    .summary(
        "R with other names, degrees or order, by the options of a ring. Relations are carried \
         over by the positions of the variables.",
    )
    .arguments(&["R: the ring to copy"])
    .options(RING_OPTIONS)
    .example(&[
        "R = QQ[x, y];",
        "newRing(R, Variables => {a, b}, MonomialOrder => Lex)",
    ]);

fn new_ring(call: &Call, ring: &Ring) -> Outcome<Ring> {
    let options = RingOptions::of_call(call);
    let spec = options.rewrite(ring.spec())?;
    let joining = options.joining()?.unwrap_or(ring.joining());
    Ok(rewritten_ring(ring, spec, joining, call.cx)?)
}

pub const SELECT_VARIABLES: Builtin =
    Builtin::declare(&[form!("selectVariables(L, R)", select_variables)])
        .summary("The subring on the variables at increasing positions L, and its inclusion in R.")
        .arguments(&[
            "L: the positions of the variables to keep, increasing",
            "R: a polynomial ring",
        ])
        .example(&[
            "R = QQ[a..d, Degrees => {1, 2, 3, 4}];",
            "selectVariables({1, 3}, R)",
        ]);

fn select_variables(call: &Call, positions: &Value, ring: &Ring) -> Outcome {
    let positions = positions.to_indices(ring.top_variables())?;
    ensure!(
        positions.is_sorted(),
        "expected positions in increasing order"
    );
    ensure!(
        ring.dividend().is_none(),
        "expected a polynomial ring, not a quotient"
    );
    let spec = ring.spec().restricted_to(&positions);
    let subring = ring
        .coefficient_ring()
        .extend_with(spec, ring.joining())?
        .derived();
    let inclusion = RingMap::by_names(ring, &subring, call.cx)?;
    Value::sequence(vec![subring.into(), inclusion.into()])
}

pub const TENSOR: Builtin = Builtin::extend(&[form!("tensor(R, S)", tensor)])
    .summary(
        "For two rings, `R ** S`, changed by the options of a ring. The gradings stand side by \
         side, and the variables of R are the larger. If the two share a name, all variables get a \
         further subscript, 0 or 1.",
    )
    .arguments(&["R, S: rings over one field"])
    .options(RING_OPTIONS)
    .example(&["tensor(QQ[a, b], QQ[x], Degrees => {1, 1, 2})"]);

fn tensor(call: &Call, first: &Ring, second: &Ring) -> Outcome<Ring> {
    let product = tensor_of_rings(first, second, call.cx)?;
    if RingOptions::of_call(call).is_empty() {
        return Ok(product);
    }
    new_ring(call, &product)
}

pub const FLATTEN_RING: Builtin = Builtin::declare(&[
    form!("flattenRing R", flatten_ring),
    form!("flattenRing I", flatten_ideal),
])
.summary(
    "A tower of rings and quotients as one quotient of one polynomial ring, and the map into it. \
     For an ideal, its preimage in that polynomial ring, and the map.",
)
.arguments(&["R: a ring", "I: an ideal of one"])
.example(&[
    "T = QQ[a, b][x, y]/(a*x - b*y);",
    "(F, f) = flattenRing T;",
    "gens F, f(a*x)",
]);

fn flatten_ring(call: &Call, ring: &Ring) -> Outcome {
    let flat = flattened(ring, call.cx)?;
    let map = RingMap::by_names(&flat, ring, call.cx)?;
    Value::sequence(vec![flat.into(), map.into()])
}

fn flatten_ideal(call: &Call, StrictIdeal(ideal): StrictIdeal) -> Outcome {
    let flat = flattened(ideal.ring(), call.cx)?;
    let free = flat.undivided();
    let generators = ideal.elements().iter().chain(flat.divisors());
    let generators: Vec<Poly> = generators.map(|f| f.move_to(free)).try_collect()?;
    let map = RingMap::by_names(free, ideal.ring(), call.cx)?;
    Value::sequence(vec![Value::ideal(Ideal::of(free, generators)), map.into()])
}

pub const PRUNE: Builtin = Builtin::extend(&[
    form!("prune R; minimalPresentation R", prune_ring),
    form!("prune I; minimalPresentation I", prune_ideal),
])
.summary(
    "For a ring, an isomorphic one without the variables that a relation expresses by the others. \
     For an ideal I of R, the relations of that ring for R/I.",
)
.arguments(&["R: a quotient ring", "I: an ideal, which stands for R/I"])
.example(&["R = QQ[x, y, z];", "prune(R/(x - y^2, x*z - 1))"]);

pub const MIN_PRES: Builtin = Builtin::declare(&[
    form!("minPres R", prune_ring),
    form!("minPres I", prune_ideal),
])
.summary("The same as `prune`, for a ring or an ideal.")
.arguments(&["R: a quotient ring", "I: an ideal, which stands for R/I"])
.example(&["R = QQ[x, y, z];", "minPres ideal(x - y^2, x*z - 1)"]);

fn prune_ring(call: &Call, ring: &Ring) -> Outcome<Ring> {
    let relations = minimal_presentation(&Ideal::of(ring, vec![]), call.cx)?;
    Ok(quotient_of_ring(
        relations.ring(),
        relations.elements().to_vec(),
        call.cx,
    )?)
}

fn prune_ideal(call: &Call, StrictIdeal(ideal): StrictIdeal) -> Outcome {
    Ok(Value::ideal(minimal_presentation(&ideal, call.cx)?))
}

pub const TRIM: Builtin = Builtin::extend(&[form!("trim R", trim)])
    .summary("For a ring, the same ring as one quotient by no more relations than are needed.")
    .arguments(&["R: a quotient ring"])
    .example(&["R = QQ[x, y, z];", "trim(R/(x - y, y - z, z - x))"]);

fn trim(call: &Call, ring: &Ring) -> Outcome<Ring> {
    Ok(trimmed_ring(ring, call.cx)?)
}

pub const PRESENTATION: Builtin = Builtin::extend(&[
    form!("presentation S", presentation),
    form!("presentation(R, S)", presentation_over),
])
.summary("For a quotient ring S, the row of its relations over R, or over its polynomial ring.")
.arguments(&[
    "S: a quotient ring",
    "R: a ring from which S was made by divisions",
])
.example(&["R = QQ[x, y]; A = R/x^2; B = A/y^2;", "presentation B"]);

fn presentation(call: &Call, ring: &Ring) -> Outcome<Matrix> {
    presentation_over(call, ring.undivided(), ring)
}

fn presentation_over(_: &Call, earlier: &Ring, ring: &Ring) -> Outcome<Matrix> {
    Ok(Matrix::row(earlier, ring.divisors_since(earlier)?))
}
