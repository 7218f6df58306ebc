//! Gröbner bases over the field of fractions of some variables, the parameters.
//!
//! No fraction is ever formed. A basis for an order that compares the other variables, the
//! unknowns, first is also a basis over that field, with leading coefficients in the parameters.

use itertools::Itertools;

use super::covers::smallest_cover;
use super::monomial::support;
use crate::algebra::span::{single_degrees, weighted_ring};
use crate::algebra::{Ideal, Matrix, Span};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{MonomialOrder, Name, OrderBlock, Poly, Ring, RingSpec};

/// As many variables as the dimension of a cokernel, which no relation in its annihilator ties.
/// Over the field of these, the cokernel is a vector space of finite dimension.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Parameters(pub Vec<usize>);

impl Parameters {
    /// Chosen from the leading terms. The whole module has none.
    pub fn of(span: &Span, cx: &Context) -> Result<Option<Self>> {
        let leads = span.graded_lead_terms(cx)?;
        let mut covers = Vec::new();
        for component in 0..span.ambient().len() {
            let own_leads = leads.iter().filter(|lead| lead.component == component);
            let supports = own_leads.map(|lead| support(&lead.exponents));
            covers.extend(smallest_cover(supports.collect(), cx)?);
        }
        let Some(cover) = covers.into_iter().min_by_key(Vec::len) else {
            return Ok(None);
        };
        let others = (0..span.ring().variables()).filter(|variable| !cover.contains(variable));
        Ok(Some(Self(others.collect())))
    }

    /// The variables of a ring that are not parameters.
    pub fn unknowns(&self, ring: &Ring) -> Vec<usize> {
        let variables = 0..ring.variables();
        variables.filter(|v| !self.0.contains(v)).collect()
    }
}

/// What a minimal Gröbner basis over the field of the parameters tells.
pub struct GenericBasis {
    /// Its leading coefficients.
    pub denominators: Vec<Poly>,
    /// The number of its standard monomials.
    pub length: usize,
}

impl GenericBasis {
    /// For a span over a flat ring, with every step over its own field.
    pub fn of(span: &Span, parameters: &Parameters, cx: &Context) -> Result<Self> {
        let ideal = in_block_order(span, parameters, cx)?;
        let unknowns = (0..ideal.ring().variables() - parameters.0.len()).collect_vec();
        let mut leads: Vec<Vec<u32>> = Vec::new();
        let mut denominators = Vec::new();
        // The basis increases, so divisors come first, and with their simplest coefficients.
        for f in ideal.groebner_basis(cx)?.elements() {
            let lead = f.exponents(0)[..unknowns.len()].to_vec();
            let divides_lead = |earlier: &Vec<u32>| earlier.iter().zip(&lead).all(|(a, b)| a <= b);
            if !leads.iter().any(divides_lead) {
                let leading_part = &f.collect_in(&unknowns)?[0];
                denominators.push(leading_part.coefficient.move_to(span.ring())?);
                leads.push(lead);
            }
        }
        let length = count_standard_monomials(span.ring(), &leads, unknowns.len(), cx)?;
        Ok(Self {
            denominators,
            length,
        })
    }

    /// If no parameter occurs in the leading terms for the graded order, then the standard
    /// monomials in the unknowns are a basis over k[U] already, and the costly order is spared.
    pub fn without_denominators(
        span: &Span,
        parameters: &Parameters,
        cx: &Context,
    ) -> Result<Option<Self>> {
        let unknowns = parameters.unknowns(span.ring());
        let mut leads = Vec::new();
        for lead in span.graded_lead_terms(cx)? {
            if parameters.0.iter().any(|&u| lead.exponents[u] > 0) {
                return Ok(None);
            }
            leads.push(unknowns.iter().map(|&x| lead.exponents[x]).collect());
        }
        Ok(Some(Self {
            denominators: vec![],
            length: count_standard_monomials(span.ring(), &leads, unknowns.len(), cx)?,
        }))
    }
}

/// The number of monomials in so many variables that none of `leads` divides, if it is finite.
fn count_standard_monomials(
    like: &Ring,
    leads: &[Vec<u32>],
    variables: usize,
    cx: &Context,
) -> Result<usize> {
    let is_variable = |lead: &&Vec<u32>| lead.iter().sum::<u32>() == 1;
    if leads.len() == variables && leads.iter().filter(is_variable).unique().count() == variables {
        return Ok(1);
    }
    let ring = weighted_ring(like, &vec![1; variables])?;
    let monomials = leads.iter().map(|lead| Poly::monomial(&ring, lead));
    let quotient = Ideal::of(&ring, monomials.try_collect()?).comodule();
    Ok(quotient.growth(cx)?.degree.try_into().unwrap_or(usize::MAX))
}

/// The span as an ideal, in a ring whose order compares the unknowns first and the parameters last.
///
/// With several components, each basis vector becomes one more unknown, and their products are
/// made zero. The leading coefficients are then those of the module.
fn in_block_order(span: &Span, parameters: &Parameters, cx: &Context) -> Result<Ideal> {
    let flat = span.ring();
    let rank = span.ambient().len();
    let extra = if rank > 1 { rank } else { 0 };
    let names = Name::hidden(flat.variables() + extra);
    let shifts = span.free().shifts;
    let least_shift = shifts.iter().copied().min().unwrap_or(0);
    let mut weights = flat.weights().to_vec();
    weights.extend(shifts[..extra].iter().map(|shift| shift - least_shift + 1));

    let order = (flat.variables()..names.len())
        .chain(parameters.unknowns(flat))
        .chain(parameters.0.iter().copied())
        .collect_vec();
    let block_sizes = [order.len() - parameters.0.len(), parameters.0.len()];
    let blocks = block_sizes.into_iter().filter(|&size| size > 0);
    let spec = RingSpec {
        degrees: single_degrees(&order.iter().map(|&i| weights[i]).collect_vec()),
        order: MonomialOrder::Blocks(blocks.map(OrderBlock::GRevLex).collect()),
        ..RingSpec::standard(order.iter().map(|&i| names[i].clone()).collect())
    };
    let ring = Ring::new(flat.ground(), spec)?;
    let generators = span.generators().entries.try_map(|f| f.move_to(&ring))?;
    let generators = Matrix::new(&ring, generators);
    if extra == 0 {
        return Ok(Ideal::new(generators));
    }
    let basis_vectors = Ideal::of_variables(&ring, &(0..extra).collect_vec());
    let linear_forms = basis_vectors.generators().mul(&generators, cx)?;
    Ok(basis_vectors.power(2, cx)?.with(linear_forms.elements()))
}
