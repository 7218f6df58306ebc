//! Systems P_0 - X P_3, P_1 - Y P_3, P_2 - Z P_3, which cut out the graph of a surface.
//!
//! Under the hypotheses of Proposition 5.2 their residual resultant is the equation of the surface,
//! to the power of the degree of the map. Traces find that much faster than the minors of Theta.

use itertools::Itertools;

use super::space::Space;
use super::traces::Traces;
use crate::algebra::determinant::lines;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::{Name, Poly, Ring, RingSpec};

/// A form P - X Q, up to a scalar, where neither P nor Q has a parameter.
struct GraphForm {
    /// The position of X.
    parameter: usize,
    numerator: Poly,
    /// Normalized.
    denominator: Poly,
}

impl GraphForm {
    /// None if the form has another shape.
    fn read(form: &Poly, coordinates: &[usize]) -> Result<Option<Self>> {
        let mut parameters = form.support();
        parameters.retain(|variable| !coordinates.contains(variable));
        let [parameter] = parameters[..] else {
            return Ok(None);
        };
        if form.degree_in(parameter) != 1 {
            return Ok(None);
        }
        let parts = form.coefficients_in(parameter)?;
        let denominator = parts[1].clone().normalized();
        let scale = -denominator.lead_coefficient() / parts[1].lead_coefficient();
        Ok(Some(Self {
            parameter,
            numerator: parts[0].scale(&scale)?,
            denominator,
        }))
    }
}

/// What the resultant of some forms is if three of them cut out a graph, and the others follow from
/// those. It is normalized and lies in `ring`, that of the parameters. The caller must check it.
pub fn candidate(forms: &[Poly], ring: &Ring, cx: &Context) -> Result<Option<Poly>> {
    let space = Space::of(forms[0].ring())?;
    let Some(graph) = three_graph_forms(forms, &space.coordinates())? else {
        return Ok(None);
    };
    let mut map = graph
        .iter()
        .map(|form| form.numerator.clone())
        .collect_vec();
    map.push(graph[0].denominator.clone());
    let chart = match space {
        Space::Lines([[s, _], [u, _]]) | Space::Plane([s, u, _]) => [s, u],
    };
    let Some(traces) = Traces::new(&map, chart, cx)? else {
        return Ok(None);
    };
    let names = forms[0].ring().names();
    let target: Vec<Name> = graph.iter().map(|f| names[f.parameter].clone()).collect();
    let target = Ring::new(ring.ground(), RingSpec::standard(target))?;
    match lines::equation(&traces, &target, cx.rng(&forms), cx) {
        Err(Error::Unlucky) => Ok(None),
        outcome => Ok(Some(outcome?.move_to(ring)?.normalized())),
    }
}

/// Three of the forms, with one denominator and different parameters.
fn three_graph_forms(forms: &[Poly], coordinates: &[usize]) -> Result<Option<Vec<GraphForm>>> {
    let mut groups: Vec<Vec<GraphForm>> = Vec::new();
    for form in forms {
        let Some(form) = GraphForm::read(form, coordinates)? else {
            continue;
        };
        let shares_denominator =
            |group: &&mut Vec<GraphForm>| group[0].denominator == form.denominator;
        match groups.iter_mut().find(shares_denominator) {
            Some(group) => group.push(form),
            None => groups.push(vec![form]),
        }
    }
    let is_graph = |group: &Vec<GraphForm>| {
        group.len() == 3 && group.iter().map(|form| form.parameter).all_unique()
    };
    Ok(groups.into_iter().find(is_graph))
}
