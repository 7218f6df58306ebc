//! Bases of graded pieces, and truncations.

use itertools::Itertools;

use crate::algebra::homological::ModuleMap;
use crate::algebra::{Ideal, Module, Piece};
use crate::error::ensure;
use crate::interp::declaration::{Argument, Builtin, Call, form};
use crate::interp::support::matrices::Bound;
use crate::interp::{Outcome, Value};
use crate::poly::{Degree, Ring};

/// What has graded pieces.
enum Graded {
    /// A module, or a ring or an ideal as a module over that ring.
    Module(Module),
    Map(ModuleMap),
}

impl Argument<'_> for Graded {
    const WANTED: &'static str = "a ring, an ideal, a module or a matrix";

    fn accepts(value: &Value) -> bool {
        Module::accepts(value) || matches!(value, Value::Matrix(_))
    }

    fn read(value: &Value, _: &Call) -> Outcome<Self> {
        Ok(match value {
            Value::Ring(ring) => Self::Module(Module::of_ring(ring)),
            Value::Matrix(map) => Self::Map((**map).clone()),
            _ => Self::Module(value.to_module()?),
        })
    }
}

pub const BASIS: Builtin = Builtin::declare(&[
    form!("basis(d, M)", basis_in_degree),
    form!("basis(low, high, M)", basis_in_range),
    form!("basis M", whole_basis),
])
.summary(
    "A monomial basis in one degree, in a range, or in all. It is a map into the module: `image` \
     gives its span, and `super` its elements.",
)
.arguments(&[
    "d: the degree; a list if there are several gradings",
    "low, high: the least and the largest degree",
    "M: a ring, an ideal or a module; for a matrix, the result is the map between the bases",
])
.options(&[
    "Variables: the variables that may occur",
    "Limit: the most elements to give",
    "Strategy: accepted as in Macaulay2, without effect",
])
.example(&["R = P1xP1 QQ;", "basis({1, 1}, R)"]);

fn basis_in_degree(call: &Call, degree: &Value, subject: Graded) -> Outcome<ModuleMap> {
    let ring = call.ring()?;
    // A shorter degree speaks of the first gradings alone, such as that of a tower's top storey.
    // On P1 x P1 it is more likely a slip.
    let is_p1xp1 = ring.base().is_none() && ring.projective_lines().is_some();
    let may_be_short = ring.heft().is_some() && !is_p1xp1;
    let rank = match degree.leaves().len() {
        length @ 1.. if may_be_short => length.min(ring.degree_rank()),
        _ => ring.degree_rank(),
    };
    basis(call, &Piece::Degree(degree.to_degree(rank)?), &subject)
}

fn basis_in_range(call: &Call, low: &Value, high: &Value, subject: Graded) -> Outcome<ModuleMap> {
    if low.leaves().len() > 1 {
        let rank = call.ring()?.degree_rank();
        ensure!(
            low.to_degree(rank)? == high.to_degree(rank)?,
            "a range of degrees needs a ring with one grading"
        );
        return basis_in_degree(call, low, subject);
    }
    ensure!(
        call.ring()?.projective_lines().is_none(),
        "a range of degrees needs a ring with one grading"
    );
    let Bound(low) = call.read(low)?;
    let Bound(high) = call.read(high)?;
    basis(call, &Piece::Range { low, high }, &subject)
}

fn whole_basis(call: &Call, subject: Graded) -> Outcome<ModuleMap> {
    basis(call, &Piece::ALL, &subject)
}

fn basis(call: &Call, piece: &Piece, subject: &Graded) -> Outcome<ModuleMap> {
    match subject {
        Graded::Module(module) => basis_of_module(call, piece, module),
        Graded::Map(map) => {
            let of_source = basis_of_module(call, piece, map.source())?;
            let of_target = basis_of_module(call, piece, map.target())?;
            Ok(map
                .compose(&of_source, call.cx)?
                .in_basis(&of_target)?
                .into())
        }
    }
}

fn basis_of_module(call: &Call, piece: &Piece, module: &Module) -> Outcome<ModuleMap> {
    let ring = module.ring();
    let variables = variables_option(call, ring)?;
    let mut basis = module.basis(piece, variables.as_deref(), call.cx)?;
    if let Some(limit) = Bound::count(call, "Limit")? {
        basis = basis.select_columns(&(0..limit.min(basis.columns())).collect_vec());
    }
    let source = Module::free(ring, &basis.source);
    Ok(ModuleMap::from_reduced(
        module,
        &source,
        &ring.zero_degree(),
        basis.entries,
    ))
}

/// The option Variables: a list of variables or of their positions.
fn variables_option(call: &Call, ring: &Ring) -> Outcome<Option<Vec<usize>>> {
    let Some(given) = call
        .option("Variables")
        .filter(|value| !matches!(value, Value::Null))
    else {
        return Ok(None);
    };
    let mut variables = Vec::new();
    for item in given.leaves() {
        variables.push(match item {
            Value::Integer(_) => item.to_index(ring.variables())?,
            _ => item.poly_in(ring)?.variable_index()?,
        });
    }
    Ok(Some(variables.into_iter().sorted().dedup().collect()))
}

pub const TRUNCATE: Builtin = Builtin::declare(&[form!("truncate(d, M)", truncate)])
    .summary("The part in the degrees from d on.")
    .arguments(&[
        "d: the least degree to keep, in every component; or a list of such degrees",
        "M: a homogeneous ring, ideal, module or matrix",
    ])
    .example(&["R = QQ[x, y];", "truncate(3, ideal(x^2, y^4))"]);

fn truncate(call: &Call, degrees: &Value, subject: Graded) -> Outcome {
    let ring = call.ring()?;
    ensure!(
        ring.degrees()
            .iter()
            .all(|degree| ring.zero_degree().at_most(degree)),
        "truncation needs variables whose degrees are not negative"
    );
    let degrees = match degrees.items() {
        Ok([Value::List(_), ..]) => degrees.to_degrees(ring.degree_rank())?,
        _ => vec![degrees.to_degree(ring.degree_rank())?],
    };
    match subject {
        Graded::Module(module) => {
            let part = truncated(call, &module, &degrees)?;
            if matches!(call.args[1], Value::Module(_)) {
                return Ok(part.into());
            }
            Ok(Ideal::new(part.generator_matrix()?).into())
        }
        Graded::Map(map) => {
            let target = truncated(call, map.target(), &degrees)?;
            let source = truncated(call, map.source(), &degrees)?;
            Ok(map.induced(&target, &source, call.cx)?.into())
        }
    }
}

/// The sum of the truncations at some degrees.
fn truncated(call: &Call, module: &Module, degrees: &[Degree]) -> Outcome<Module> {
    ensure!(
        module.is_homogeneous(),
        "expected a homogeneous ideal or module"
    );
    let is_reached = |own: &Degree| degrees.iter().any(|degree| degree.at_most(own));
    if module.degrees().iter().all(is_reached) {
        return Ok(module.clone());
    }
    let mut sum = module.truncation(&degrees[0], call.cx)?;
    for degree in &degrees[1..] {
        let more = module.truncation(degree, call.cx)?.generator_matrix()?;
        let all = sum.generator_matrix()?.beside(&more)?;
        sum = module.with_generators(module.relations.needed_columns(&all, call.cx)?);
    }
    Ok(sum)
}
