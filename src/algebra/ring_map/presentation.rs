//! Rings from rings: tensor products, flattened towers, and smaller presentations of quotients.

use itertools::Itertools;
use num_traits::{One, Signed};

use crate::algebra::Ideal;
use crate::arith::{Ground, Rational};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Joining, MonomialOrder, Poly, Ring, RingSpec};

/// What the top storey was divided by, the last division first, over the undivided ring.
fn given_relations(ring: &Ring) -> Result<Vec<Poly>> {
    ring.divisors_since(ring.undivided())
}

/// `ring` modulo some of its elements.
pub fn quotient_of_ring(ring: &Ring, divisors: Vec<Poly>, cx: &Context) -> Result<Ring> {
    if divisors.iter().all(Poly::is_zero) {
        return Ok(ring.clone());
    }
    if ring.is_over_integers() {
        return quotient_over_integers(ring, &divisors, cx);
    }
    Ideal::of(ring, divisors).quotient_ring(cx)
}

/// Relations that lead with 1 or -1 and are a Gröbner basis over QQ are one over ZZ too, since
/// dividing by them brings in no denominator. Other quotients may have torsion, and are refused.
fn quotient_over_integers(ring: &Ring, divisors: &[Poly], cx: &Context) -> Result<Ring> {
    let rational = ring.over(Ground::Rational);
    let earlier = ring.relations();
    let nonzero = earlier.iter().chain(divisors).filter(|f| !f.is_zero());
    let relations: Vec<Poly> = nonzero.map(|f| f.move_to(&rational)).try_collect()?;
    let basis = Ideal::of(&rational, relations.clone()).groebner_basis(cx)?;
    let leads_to = |relation: &Poly, f: &Poly| {
        let divides = rational
            .layout()
            .divides(relation.numerator().key(0), f.numerator().key(0));
        divides && relation.lead_coefficient().abs().is_one()
    };
    for f in basis.elements() {
        if !relations.iter().any(|relation| leads_to(relation, f)) {
            ring.require_field("a quotient by relations that are not a monic Gröbner basis")?;
        }
    }
    Ok(ring.quotient(divisors, basis.elements()))
}

/// The ring with another top storey, which has as many variables. They take the places of the old
/// ones in the relations.
pub fn rewritten_ring(ring: &Ring, spec: RingSpec, joining: Joining, cx: &Context) -> Result<Ring> {
    let free = ring
        .coefficient_ring()
        .extend_with(spec, joining)?
        .derived();
    let mut relations = Vec::new();
    for relation in given_relations(ring)? {
        ensure!(
            free.variables() == ring.variables(),
            "a ring with relations must keep its {} variables",
            ring.top_variables()
        );
        relations.push(
            relation
                .map_exponents(&free, |exponents| exponents)?
                .reduced(cx)?,
        );
    }
    quotient_of_ring(&free, relations, cx)
}

/// The tensor product over the common coefficient ring. The variables of `first` come first.
pub fn tensor_of_rings(first: &Ring, second: &Ring, cx: &Context) -> Result<Ring> {
    // Tensoring with the ring of coefficients changes nothing.
    for (ring, scalars) in [(first, second), (second, first)] {
        if *scalars == ring.coefficient_ring() {
            return Ok(ring.clone());
        }
    }
    let product = first.free_tensor_product(second)?;
    let shared = first.top_variables() + second.top_variables()..product.variables();
    let mut relations = Vec::new();
    // The variables may have been renamed, so each factor is mapped by position.
    for (factor, start) in [(first, 0), (second, first.top_variables())] {
        let own = start..start + factor.top_variables();
        let images = own
            .chain(shared.clone())
            .map(|i| Poly::variable(&product, i));
        let images = images.collect_vec();
        for relation in given_relations(factor)? {
            relations.push(relation.substitute(&product, &images, cx)?);
        }
    }
    quotient_of_ring(&product, relations, cx)
}

/// The same ring as one quotient of one polynomial ring over ZZ or a field.
pub fn flattened(ring: &Ring, cx: &Context) -> Result<Ring> {
    let is_divided_twice = ring.dividend().and_then(Ring::dividend).is_some();
    if ring.base().is_none() && !is_divided_twice {
        return Ok(ring.clone());
    }
    let flat = ring.free_flattening()?;
    let mut relations = Vec::new();
    for storey in ring.storeys() {
        for relation in given_relations(storey)? {
            relations.push(relation.move_to(&flat)?);
        }
    }
    quotient_of_ring(&flat, relations, cx)
}

/// The same ring as one quotient by no more relations than are needed.
pub fn trimmed_ring(ring: &Ring, cx: &Context) -> Result<Ring> {
    if ring.dividend().is_none() {
        return Ok(ring.clone());
    }
    let relations = Ideal::of(ring.undivided(), given_relations(ring)?);
    quotient_of_ring(
        ring.undivided(),
        relations.trimmed(cx)?.elements().to_vec(),
        cx,
    )
}

/// For an ideal I of R, an ideal J of a polynomial ring S in fewer variables such that S/J is
/// isomorphic to R/I.
///
/// A variable x goes if a generator has the form c x + g, with c a number and g free of x: modulo
/// the ideal x is -g/c. If the ideal is homogeneous, no further variable can go.
pub fn minimal_presentation(ideal: &Ideal, cx: &Context) -> Result<Ideal> {
    let quotient = flattened(ideal.ring(), cx)?;
    let flat = quotient.undivided();
    let given = ideal.elements().iter().chain(quotient.divisors());
    let mut generators: Vec<Poly> = given.map(|f| f.move_to(flat)).try_collect()?;

    let mut kept = (0..flat.variables()).collect_vec();
    let mut images = kept.iter().map(|&i| Poly::variable(flat, i)).collect_vec();
    while let Some(Solution { variable, value }) = solve_for_a_variable(&generators)? {
        // The variables that went earlier no longer occur, so their images do not matter.
        images[variable] = value;
        kept.retain(|&other| other != variable);
        for f in generators.iter_mut().filter(|f| f.degree_in(variable) > 0) {
            *f = f.substitute(flat, &images, cx)?;
        }
    }

    let spec = RingSpec {
        variables: kept.iter().map(|&i| flat.names()[i].clone()).collect(),
        degrees: kept.iter().map(|&i| flat.degrees()[i].clone()).collect(),
        order: MonomialOrder::GRevLex,
    };
    let smaller = flat.coefficient_ring().extend(spec)?.derived();
    let generators = generators.iter().map(|f| f.move_to(&smaller));
    Ideal::of(&smaller, generators.try_collect()?).trimmed(cx)
}

/// A variable, and a polynomial in the others that equals it modulo an ideal.
struct Solution {
    variable: usize,
    value: Poly,
}

/// Solves one of the generators for a variable. Short generators and the coefficients 1 and -1 are
/// preferred, since they make the others grow least.
fn solve_for_a_variable(generators: &[Poly]) -> Result<Option<Solution>> {
    let shortest_first = generators
        .iter()
        .sorted_by(|f, g| f.len().cmp(&g.len()).then_with(|| f.compare(g)));
    for f in shortest_first {
        let mut candidates: Vec<(usize, Rational)> = Vec::new();
        for variable in f.support().into_iter().filter(|&i| f.degree_in(i) == 1) {
            let slope = f.partial(variable)?.constant_value();
            candidates.extend(slope.map(|slope| (variable, slope)));
        }
        let simplest = candidates
            .iter()
            .find_or_first(|(_, slope)| slope.abs().is_one());
        if let Some(&(variable, ref slope)) = simplest {
            let value = &Poly::variable(f.ring(), variable) - &f.scale(&slope.recip())?;
            return Ok(Some(Solution { variable, value }));
        }
    }
    Ok(None)
}
