//! The part of a span that survives when some variables, the parameters, become invertible.
//!
//! Write U for the parameters, X for the other variables, and K for the field k(U). Extending a
//! span N to K[X] and contracting it again keeps exactly the primary components whose primes do not
//! meet k[U]. A basis of N for an order that compares X first is also a basis over K, and dividing
//! by it needs only its leading coefficients in k[U] as denominators. So the contraction is the
//! saturation by those (Gianni, Trager and Zacharias 1988).

use itertools::Itertools;

use super::covers::smallest_cover;
use super::flat::{single_degrees, weighted_ring};
use super::monomial::support;
use crate::algebra::{Described, Ideal, Matrix, Span, lifted};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{MonomialOrder, Name, OrderBlock, Poly, Ring, RingSpec};

/// As many variables as the dimension of a cokernel, which no relation in its annihilator ties.
/// Over the field of these, the cokernel is a vector space of finite dimension.
#[derive(Clone, Hash)]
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

/// A span that is its own contraction.
pub struct Contraction {
    pub span: Span,
    /// For an ideal, the dimension of the quotient over the field of the parameters, if finite.
    pub length: usize,
    /// Whether any component was lost on the way here.
    pub is_larger: bool,
}

#[derive(PartialEq)]
struct Facts {
    length: usize,
    is_larger: bool,
}

#[derive(Hash)]
struct Problem<'a> {
    generators: &'a Matrix,
    parameters: &'a Parameters,
}

impl Problem<'_> {
    /// The matrix is left empty if the span is its own contraction, so that nothing is lifted.
    fn solve_over(&self, ring: &Ring, cx: &Context) -> Result<Described<Facts>> {
        let span = Span::new(self.generators.move_to(ring)?);
        let contraction = Contraction::in_own_field(span, self.parameters, cx)?;
        let matrix = if contraction.is_larger {
            contraction.span.canonical_generators(cx)?
        } else {
            Matrix::empty(ring, &self.generators.target)
        };
        let facts = Facts {
            length: contraction.length,
            is_larger: contraction.is_larger,
        };
        Ok(Described { facts, matrix })
    }
}

impl Contraction {
    /// The contraction of a span over a flat ring.
    pub fn of(span: &Span, parameters: &Parameters, cx: &Context) -> Result<Self> {
        let problem = Problem {
            generators: span.generators(),
            parameters,
        };
        let Described { facts, matrix } = lifted(span.ring(), &problem, Problem::solve_over, cx)?;
        Ok(Self {
            span: if facts.is_larger {
                Span::new(matrix)
            } else {
                span.clone()
            },
            length: facts.length,
            is_larger: facts.is_larger,
        })
    }

    /// The same, with every step over the ring's own field, which had better be finite.
    pub fn in_own_field(span: Span, parameters: &Parameters, cx: &Context) -> Result<Self> {
        let fibre = GenericBasis::of(&span, parameters, cx)?;
        let mut saturated = span.clone();
        for factor in irreducible_factors(&fibre.denominators, cx)? {
            saturated = saturated.stable_colon(&Ideal::of(span.ring(), vec![factor]), cx)?;
        }
        Ok(Self {
            // A saturation that adds nothing leaves the generators as they are.
            is_larger: saturated.generators() != span.generators(),
            span: saturated,
            length: fibre.length,
        })
    }
}

/// Spans whose intersection is that of the primary components of the largest dimension.
pub fn top_dimensional_parts(span: &Span, cx: &Context) -> Result<Vec<Span>> {
    let mut parts: Vec<Span> = Vec::new();
    let mut rest = span.clone();
    let mut top_dimension = None;
    while let Some(parameters) = Parameters::of(&rest, cx)?
        && parameters.0.len() == *top_dimension.get_or_insert(parameters.0.len())
    {
        let contraction = Contraction::of(&rest, &parameters, cx)?;
        parts.push(contraction.span.clone());
        if !contraction.is_larger {
            break;
        }
        let found = contraction.span.comodule().annihilator(cx)?;
        rest = rest.saturation(&[found], cx)?;
    }
    Ok(parts)
}

/// Without repeats, the simplest first.
fn irreducible_factors(polynomials: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let mut factors = Vec::new();
    for f in polynomials.iter().filter(|f| !f.is_constant()).unique() {
        factors.extend(f.factor(cx)?.powers.into_iter().map(|power| power.base));
    }
    factors.sort_by_key(|factor| (factor.total_degree(), factor.len()));
    Ok(factors.into_iter().unique().collect())
}

/// What a minimal Gröbner basis over the field of the parameters tells.
struct GenericBasis {
    /// Its leading coefficients.
    denominators: Vec<Poly>,
    /// The number of its standard monomials.
    length: usize,
}

impl GenericBasis {
    fn of(span: &Span, parameters: &Parameters, cx: &Context) -> Result<Self> {
        if let Some(basis) = Self::without_denominators(span, parameters, cx)? {
            return Ok(basis);
        }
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
    fn without_denominators(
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
