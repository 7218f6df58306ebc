//! The part of a span that survives when some variables, the parameters, become invertible.
//!
//! Write U for the parameters, X for the other variables, and K for the field k(U). Extending a
//! span N to K[X] and contracting it again keeps exactly the primary components whose primes do not
//! meet k[U]. A basis of N for an order that compares X first is also a basis over K, and dividing
//! by it needs only its leading coefficients in k[U] as denominators. So the contraction is the
//! saturation by those (Gianni, Trager and Zacharias 1988).

use itertools::Itertools;

use super::generic_basis::{GenericBasis, Parameters};
use super::monomial::{monomial_content, support};
use crate::algebra::{Described, Ideal, Matrix, Span, lifted};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Poly, Ring};

/// A span that is its own contraction.
pub struct Contraction {
    pub span: Span,
    /// For an ideal, the dimension of the quotient over the field of the parameters, if finite.
    pub length: usize,
    pub lost: Lost,
}

/// The components that were lost in contracting.
#[derive(PartialEq)]
pub enum Lost {
    Nothing,
    /// The prime of each contains one of these variables.
    OnVariables(Vec<usize>),
    Elsewhere,
}

impl Lost {
    /// Notes that saturating by a polynomial has removed something.
    fn on(self, factor: &Poly) -> Self {
        match (self, factor.variable_index()) {
            (Self::Nothing, Ok(variable)) => Self::OnVariables(vec![variable]),
            (Self::OnVariables(earlier), Ok(variable)) => {
                Self::OnVariables([earlier, vec![variable]].concat())
            }
            _ => Self::Elsewhere,
        }
    }
}

#[derive(PartialEq)]
struct Facts {
    length: usize,
    lost: Lost,
}

#[derive(Hash)]
struct Problem<'a> {
    generators: &'a Matrix,
    parameters: &'a Parameters,
}

impl Problem<'_> {
    /// The matrix is left empty if the span is its own contraction, so that nothing is lifted.
    fn solve_over(&self, ring: &Ring, cx: &Context) -> Result<Described<Facts>> {
        let given = Span::new(self.generators.move_to(ring)?);
        let Contraction { span, length, lost } =
            Contraction::in_own_field(given, self.parameters, cx)?;
        let matrix = match lost {
            Lost::Nothing => Matrix::empty(ring, span.ambient()),
            _ => span.canonical_generators(cx)?,
        };
        let facts = Facts { length, lost };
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
        let Facts { length, lost } = facts;
        let span = match lost {
            Lost::Nothing => span.clone(),
            _ => Span::new(matrix),
        };
        Ok(Self { span, length, lost })
    }

    /// The same, with every step over the ring's own field, which had better be finite.
    pub fn in_own_field(mut span: Span, parameters: &Parameters, cx: &Context) -> Result<Self> {
        let basis = GenericBasis::of(&span, parameters, cx)?;
        let mut lost = Lost::Nothing;
        for factor in visible_factors(&basis.denominators, cx)? {
            let principal = Ideal::of(span.ring(), vec![factor.clone()]);
            if let Some(larger) = span.enlarged_by_saturating(&principal, cx)? {
                span = larger;
                lost = lost.on(&factor);
            }
        }
        let length = basis.length;
        Ok(Self { span, length, lost })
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
        if contraction.lost == Lost::Nothing {
            break;
        }
        let found = contraction.span.comodule().annihilator(cx)?;
        rest = rest.saturation(&[found], cx)?;
    }
    Ok(parts)
}

/// Polynomials that vanish where the given ones do. Variables and earlier ones are divided out;
/// a full factorization would cost more than it saves.
fn visible_factors(polynomials: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let mut variables = Vec::new();
    let mut others: Vec<Poly> = Vec::new();
    for f in polynomials.iter().sorted_by_key(|f| f.total_degree()) {
        let content = monomial_content(f);
        variables.extend(support(&content));
        let mut rest = f.divided_by(&Poly::monomial(f.ring(), &content)?, cx)?;
        for earlier in &others {
            while let Some(quotient) = rest.exact_quotient(earlier, cx)? {
                rest = quotient;
            }
        }
        if !rest.is_constant() {
            others.push(rest);
        }
    }
    let variables = variables.into_iter().sorted().dedup();
    let variables = variables.map(|i| Poly::variable(polynomials[0].ring(), i));
    Ok(variables.chain(others).collect())
}
