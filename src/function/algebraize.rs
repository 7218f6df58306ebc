//! From a list of expressions to rational functions on a variety, for implicitization.
//!
//! The image of their tower has the same Zariski closure as their own. The image is *algebraic* if
//! it has the dimension of that closure. The helicoid does not: only the whole space contains it.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::angle::Direction;
use super::expression::Expression;
use super::fractions::{self, relabel};
use super::periods::descend;
use super::ranks::{Dimensions, Map};
use super::tower::{Kind, Relation, Tower, Transcendental};
use crate::context::Context;
use crate::error::{Result, bail};
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};
use crate::surface::RationalMap;

/// The map that expressions over one ring define, with these variables of that ring as constants.
/// It is an error if the image is not algebraic.
pub fn algebraize(
    expressions: &[Expression],
    constants: &[usize],
    cx: &Context,
) -> Result<RationalMap> {
    let Some(first) = expressions.first() else {
        bail!("a parametrization needs at least one function");
    };
    let base = first.ring();
    let tower = Tower::new(base, expressions, cx)?;
    let images = expressions.iter().map(|f| tower.image(f, cx));
    let functions: Vec<_> = images.try_collect()?;

    let mut used: BTreeSet<usize> = functions.iter().flat_map(fractions::support).collect();
    let relations = needed_relations(&tower, &mut used);
    let map = Map {
        tower: &tower,
        relations: &relations,
        functions: &functions,
        constants,
    };
    if used.contains(&tower.pi) || !tower.transcendentals.is_empty() {
        require_algebraic(&map, base, &used, cx)?;
    }
    let functions = &with_least_periods(&map, cx)?;
    export(&Map { functions, ..map }, base, &used, cx)
}

/// A root is needed if it is among the `used` variables. Those of its radicand then join them.
fn needed_relations(tower: &Tower, used: &mut BTreeSet<usize>) -> Vec<Relation> {
    let mut relations = Vec::new();
    // A radicand has earlier roots only, so one pass from the last finds all.
    for relation in tower.relations().iter().rev() {
        if used.contains(&relation.variable) {
            used.extend(relation.square.support());
            relations.insert(0, relation.clone());
        }
    }
    relations
}

/// The functions in lower degrees, where a free variable that is under no root allows that.
fn with_least_periods(map: &Map, cx: &Context) -> Result<Vec<Fraction>> {
    let mut functions = map.functions.to_vec();
    for t in &map.tower.transcendentals {
        let is_under_root = map
            .relations
            .iter()
            .any(|r| r.square.degree_in(t.variable) > 0);
        if !is_under_root && let Some(descended) = descend(&functions, t, cx)? {
            functions = descended;
        }
    }
    Ok(functions)
}

/// The map in a ring of its own: the variables that are used, and then the constants.
fn export(map: &Map, base: &Ring, used: &BTreeSet<usize>, cx: &Context) -> Result<RationalMap> {
    let moving = used.iter().filter(|v| !map.constants.contains(v));
    let order = moving.chain(map.constants).copied().collect_vec();
    let first_constant = order.len() - map.constants.len();
    let mut names = Name::hidden(first_constant);
    names.extend(map.constants.iter().map(|&v| base.names()[v].clone()));
    let ring = if names.is_empty() {
        Ring::field(base.ground())
    } else {
        Ring::new(base.ground(), RingSpec::standard(names))?
    };
    let position = |variable: usize| order.iter().take_while(|&&v| v != variable).count();

    let mut relations = Vec::new();
    for Relation { variable, square } in map.relations {
        let relation = &Poly::variable(&map.tower.ring, *variable).pow(2, cx)? - square;
        relations.push(relabel(&Fraction::whole(&relation), &ring, position)?.numerator);
    }
    let mut functions = Vec::new();
    for function in map.functions {
        let moved = relabel(function, &ring, position)?;
        functions.push(Fraction::new(&moved.numerator, &moved.denominator, cx)?);
    }
    Ok(RationalMap {
        ring,
        relations,
        functions,
        constants: (first_constant..order.len()).collect(),
    })
}

fn require_algebraic(map: &Map, base: &Ring, used: &BTreeSet<usize>, cx: &Context) -> Result<()> {
    let Dimensions {
        of_image,
        of_closure,
    } = map.dimensions(cx)?;
    if of_image == of_closure {
        return Ok(());
    }
    let consequence = if of_closure == map.functions.len() {
        "no polynomial vanishes on it".to_string()
    } else {
        format!("its dimension is {of_image} where that of its Zariski closure is {of_closure}")
    };
    match cause(map, base, used) {
        Cause::Function(cause) => bail!("the image is not algebraic: {cause}, so {consequence}"),
        Cause::Number => bail!(
            "the equation would need a coefficient such as pi, exp 1 or the cosine of a constant; \
             write a new constant in its place, as c in QQ[c][u,v]"
        ),
    }
}

/// What keeps an image from being algebraic.
enum Cause {
    /// Two functions of the parameters that are algebraically independent.
    Function(String),
    /// A transcendental coefficient.
    Number,
}

/// The likeliest reason, for the message about an image that is known not to be algebraic.
fn cause(map: &Map, base: &Ring, used: &BTreeSet<usize>) -> Cause {
    let transcendentals = map.tower.transcendentals.iter();
    let transcendentals = transcendentals.filter(|t| used.contains(&t.variable));
    let transcendentals = transcendentals.collect_vec();
    for parameter in (0..base.variables()).filter(|v| !map.constants.contains(v)) {
        let occurs_under = |kind: Kind| {
            let of_kind = transcendentals.iter().filter(|t| t.kind == kind);
            let mut directions = of_kind.flat_map(|t| t.angle.0.keys());
            directions.any(|direction| direction.variables.contains(&parameter))
        };
        let places = [
            (occurs_under(Kind::HalfTangent), "under cos or sin"),
            (occurs_under(Kind::Exponential), "under exp, cosh or sinh"),
            (used.contains(&parameter), "on its own"),
        ];
        let places = places.iter().filter(|(occurs, _)| *occurs);
        if let [(_, first), (_, second), ..] = places.collect_vec()[..] {
            let name = &base.names()[parameter];
            return Cause::Function(format!("{name} occurs both {first} and {second}"));
        }
    }
    // A term of an angle without a parameter, as the 1 in cos(u + 1), brings in a number.
    let is_fixed = |term: &Direction| term.variables.iter().all(|v| map.constants.contains(v));
    let has_fixed_part = |t: &&Transcendental| t.angle.0.keys().any(is_fixed);
    if used.contains(&map.tower.pi) || transcendentals.iter().any(has_fixed_part) {
        return Cause::Number;
    }
    Cause::Function("its angles are independent over QQ".into())
}
