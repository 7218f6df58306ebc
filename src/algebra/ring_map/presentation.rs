//! Rings from rings: tensor products, flattened towers, and smaller presentations of quotients.

use itertools::Itertools;
use num_traits::{One, Signed};

use super::RingMap;
use crate::algebra::Ideal;
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{MonomialOrder, Poly, Ring, RingSpec};

/// What the top storey was divided by, the last division first, over the undivided ring.
pub fn ring_relations_as_given(ring: &Ring) -> Result<Vec<Poly>> {
    let quotients = std::iter::successors(Some(ring), |ring| ring.dividend());
    let divisors = quotients.flat_map(Ring::divisors);
    divisors.map(|f| f.move_to(ring.undivided())).collect()
}

/// `ring` modulo some of its elements.
fn divided(ring: &Ring, divisors: Vec<Poly>, cx: &Context) -> Result<Ring> {
    if divisors.iter().all(Poly::is_zero) {
        return Ok(ring.clone());
    }
    Ideal::of(ring, divisors).quotient_ring(cx)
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
        for relation in ring_relations_as_given(factor)? {
            relations.push(relation.substitute(&product, &images, cx)?);
        }
    }
    divided(&product, relations, cx)
}

/// The same ring as one quotient of one polynomial ring over ZZ or a field.
pub fn flattened(ring: &Ring, cx: &Context) -> Result<Ring> {
    let is_divided_twice = ring.dividend().and_then(Ring::dividend).is_some();
    if ring.base().is_none() && !is_divided_twice {
        return Ok(ring.clone());
    }
    let flat = ring.free_flattening()?;
    let mut relations = Vec::new();
    for storey in std::iter::successors(Some(ring), |ring| ring.base()) {
        for relation in ring_relations_as_given(storey)? {
            relations.push(relation.move_to(&flat)?);
        }
    }
    divided(&flat, relations, cx)
}

/// The same ring as one quotient by no more relations than are needed.
pub fn trimmed_ring(ring: &Ring, cx: &Context) -> Result<Ring> {
    if ring.dividend().is_none() {
        return Ok(ring.clone());
    }
    let relations = Ideal::of(ring.undivided(), ring_relations_as_given(ring)?);
    divided(
        ring.undivided(),
        relations.trimmed(cx)?.elements().to_vec(),
        cx,
    )
}

/// An ideal J in fewer variables such that S/J is isomorphic to R/I.
pub struct MinimalPresentation {
    pub ideal: Ideal,
    /// The map from R to S that induces the isomorphism.
    pub map: RingMap,
}

/// Removes each variable x for which a generator has the form c x + g, with c a number and g free
/// of x: modulo the ideal x is -g/c. If the ideal is homogeneous, no further variable can go.
pub fn minimal_presentation(ideal: &Ideal, cx: &Context) -> Result<MinimalPresentation> {
    let ring = ideal.ring();
    let quotient = flattened(ring, cx)?;
    let flat = quotient.undivided();
    let given = ideal.elements().iter().chain(quotient.divisors());
    let mut generators: Vec<Poly> = given.map(|f| f.move_to(flat)).try_collect()?;

    let variables = (0..flat.variables())
        .map(|i| Poly::variable(flat, i))
        .collect_vec();
    let mut images = variables.clone();
    while let Some(solution) = solve_for_a_variable(&generators)? {
        let mut step = variables.clone();
        step[solution.variable] = solution.value;
        for f in generators.iter_mut().chain(&mut images) {
            if f.degree_in(solution.variable) > 0 {
                *f = f.substitute(flat, &step, cx)?;
            }
        }
    }

    let kept = (0..flat.variables())
        .filter(|&i| images[i] == variables[i])
        .collect_vec();
    let spec = RingSpec {
        variables: kept.iter().map(|&i| flat.names()[i].clone()).collect(),
        degrees: kept.iter().map(|&i| flat.degrees()[i].clone()).collect(),
        order: MonomialOrder::GRevLex,
    };
    let smaller = flat.coefficient_ring().extend(spec)?.derived();
    let generators = generators
        .iter()
        .map(|f| f.move_to(&smaller))
        .try_collect()?;
    Ok(MinimalPresentation {
        ideal: Ideal::of(&smaller, generators).trimmed(cx)?,
        map: RingMap::new(&smaller, ring, &images)?,
    })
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
