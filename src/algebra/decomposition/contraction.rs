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
use super::multiplicity::Excess;
use crate::algebra::{Described, Ideal, Matrix, Span, lifted};
use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::poly::{Poly, Ring};

/// A span that is its own contraction.
pub struct Contraction {
    pub span: Span,
    /// For an ideal, the dimension of the quotient over the field of the parameters, if finite.
    pub length: usize,
    pub lost: Lost,
}

/// Denominators with more terms than this are not worth lifting, nor splitting on.
const SHORT_TERMS: usize = 12;

/// The components that were lost in contracting.
#[derive(PartialEq)]
pub enum Lost {
    Nothing,
    /// The prime of each contains one of these short, normalized polynomials.
    On(Vec<Poly>),
    Elsewhere,
}

impl Lost {
    /// Notes that saturating by a polynomial has removed something.
    fn on(self, factor: Poly) -> Self {
        match self {
            _ if factor.len() > SHORT_TERMS => Self::Elsewhere,
            Self::Nothing => Self::On(vec![factor.normalized()]),
            Self::On(earlier) => Self::On([earlier, vec![factor.normalized()]].concat()),
            Self::Elsewhere => Self::Elsewhere,
        }
    }
}

#[derive(PartialEq)]
struct Facts {
    length: usize,
    /// How many of the last columns are the polynomials of [`Lost::On`]; none if nothing was lost.
    loci: Option<usize>,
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
            Contraction::by_denominators(given, self.parameters, cx)?;
        if lost == Lost::Nothing {
            let facts = Facts { length, loci: None };
            let matrix = Matrix::empty(ring, span.ambient());
            return Ok(Described { facts, matrix });
        }
        let generators = span.canonical_generators(cx)?;
        let matrix = match lost {
            Lost::On(loci) if span.ambient().len() == 1 => {
                generators.beside(&Matrix::row(ring, loci))?
            }
            _ => generators.clone(),
        };
        let loci = Some(matrix.columns() - generators.columns());
        let facts = Facts { length, loci };
        Ok(Described { facts, matrix })
    }
}

impl Contraction {
    /// The contraction of a span over a flat ring.
    pub fn of(span: &Span, parameters: &Parameters, cx: &Context) -> Result<Self> {
        if let Some(itself) = Self::plainly_itself(span, parameters, cx)? {
            return Ok(itself);
        }
        if let [parameter] = parameters.0[..]
            && span.ring().weights()[parameter] == 1
            && span.is_ideal_of_forms()
        {
            return Self::of_points(span, parameter, cx);
        }
        let problem = Problem {
            generators: span.generators(),
            parameters,
        };
        let Described { facts, matrix } = lifted(span.ring(), &problem, Problem::solve_over, cx)?;
        let Facts { length, loci } = facts;
        let Some(loci) = loci else {
            return Ok(Self::unchanged(span, length));
        };
        let generators = matrix.columns() - loci;
        let lost = match loci {
            0 => Lost::Elsewhere,
            _ => {
                let polynomials = matrix.elements()[generators..].iter().cloned();
                Lost::On(polynomials.map(Poly::normalized).collect())
            }
        };
        let span = Span::new(matrix.select_columns(&(0..generators).collect_vec()));
        Ok(Self { span, length, lost })
    }

    fn unchanged(span: &Span, length: usize) -> Self {
        Self {
            span: span.clone(),
            length,
            lost: Lost::Nothing,
        }
    }

    /// For an ideal of forms with one parameter, whose powers are then the only denominators.
    /// Setting it to 1 and homogenizing a graded basis saturates by it, with a single lifting.
    fn of_points(ideal: &Ideal, parameter: usize, cx: &Context) -> Result<Self> {
        let ring = ideal.ring();
        let mut affine = Vec::new();
        for f in ideal.elements() {
            affine.push(f.map_exponents(ring, |mut exponents| {
                exponents[parameter] = 0;
                exponents
            })?);
        }
        let affine = Ideal::of(ring, affine);
        let mut forms = Vec::new();
        for f in affine.groebner_basis(cx)?.elements() {
            forms.push(vec![f.homogenized(parameter, ring.weights())?]);
        }
        let parameters = Parameters(vec![parameter]);
        let basis = GenericBasis::without_denominators(&affine, &parameters, cx)?.lucky()?;
        let span = Span::new(Matrix::from_columns(ring, ideal.ambient(), &forms)?);
        if Excess::of(ideal, &span, cx)?.is_none() {
            return Ok(Self::unchanged(ideal, basis.length));
        }
        Ok(Self {
            span,
            length: basis.length,
            lost: Lost::On(vec![Poly::variable(ring, parameter)]),
        })
    }

    /// The same, with every step over the ring's own field, which had better be finite.
    pub fn in_own_field(span: Span, parameters: &Parameters, cx: &Context) -> Result<Self> {
        match Self::plainly_itself(&span, parameters, cx)? {
            Some(itself) => Ok(itself),
            None => Self::by_denominators(span, parameters, cx),
        }
    }

    /// The span itself, if its leading terms show that it is its own contraction.
    fn plainly_itself(span: &Span, parameters: &Parameters, cx: &Context) -> Result<Option<Self>> {
        let basis = GenericBasis::without_denominators(span, parameters, cx)?;
        Ok(basis.map(|basis| Self::unchanged(span, basis.length)))
    }

    fn by_denominators(mut span: Span, parameters: &Parameters, cx: &Context) -> Result<Self> {
        let basis = GenericBasis::of(&span, parameters, cx)?;
        let mut lost = Lost::Nothing;
        for factor in visible_factors(&basis.denominators, cx)? {
            let principal = Ideal::of(span.ring(), vec![factor.clone()]);
            if let Some(larger) = span.enlarged_by_saturating(&principal, cx)? {
                span = larger;
                lost = lost.on(factor);
                if GenericBasis::without_denominators(&span, parameters, cx)?.is_some() {
                    break;
                }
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
