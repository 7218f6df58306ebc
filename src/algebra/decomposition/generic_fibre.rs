//! The primes over an ideal that do not meet the ring k[U] of its parameters.
//!
//! They are the points of the finite algebra A = K[X]/I over K = k(U). Take an element of A and
//! factor its minimal polynomial. Several factors split A, and a repeated one shows a nilpotent.
//! If it is irreducible of degree dim A, then A is a field, and I is proved prime.
//!
//! The variables are tried first. If all have separable irreducible minimal polynomials, A is a
//! product of separable fields (Seidenberg 1974), and a random element soon splits or generates it.
//! In characteristic p one may be inseparable. Replacing each parameter by its p-th power then
//! turns that polynomial into a p-th power, and changes nothing in the topology (Kemper 2002).

use itertools::Itertools;

use super::contraction::{Contraction, Lost};
use super::generic_basis::Parameters;
use crate::algebra::span::weighted_ring;
use crate::algebra::{Described, Ideal, Matrix, RingMap, lifted};
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::poly::{Poly, Ring};

/// How many random linear forms are tried before elements of higher degree. These are needed only
/// over a field too small to tell the points apart.
const LINEAR_ATTEMPTS: usize = 4;

/// The first random coefficients are at most this in size, which keeps minimal polynomials small.
const FIRST_COEFFICIENT_BOUND: i64 = 3;

/// The primes over a contracted ideal of a flat ring.
pub fn generic_primes(
    contraction: Contraction,
    parameters: &Parameters,
    cx: &Context,
) -> Result<Vec<Ideal>> {
    let mut primes = Vec::new();
    let mut pending = vec![contraction];
    while let Some(contraction) = pending.pop() {
        let algebra = Algebra {
            ideal: &contraction.span,
            length: contraction.length,
            parameters,
            cx,
        };
        match algebra.examine()? {
            Verdict::Field => primes.push(contraction.span),
            Verdict::Parts(parts) => {
                for part in parts {
                    if part.is_field {
                        primes.push(part.contraction.span);
                    } else {
                        pending.push(part.contraction);
                    }
                }
            }
            Verdict::Inseparable => primes.extend(algebra.primes_by_frobenius()?),
        }
    }
    Ok(primes)
}

/// What is learnt about an algebra.
enum Verdict {
    Field,
    /// Smaller algebras that have all its points between them.
    Parts(Vec<Part>),
    Inseparable,
}

struct Part {
    contraction: Contraction,
    /// Whether the element that split it off generates it.
    is_field: bool,
}

/// The quotient by an ideal, over the field of the parameters.
struct Algebra<'a> {
    ideal: &'a Ideal,
    /// Its dimension as a vector space.
    length: usize,
    parameters: &'a Parameters,
    cx: &'a Context,
}

impl Algebra<'_> {
    fn examine(&self) -> Result<Verdict> {
        if self.length == 1 {
            return Ok(Verdict::Field);
        }
        let ring = self.ideal.ring();
        let unknowns = self.parameters.unknowns(ring);
        let mut is_separable = true;
        for &variable in unknowns.iter().rev() {
            let element = self.element(Poly::variable(ring, variable))?;
            if let Some(verdict) = self.judge(&element)? {
                return Ok(verdict);
            }
            is_separable &= !element.minimal.partial(ring.variables())?.is_zero();
        }
        if !is_separable {
            return Ok(Verdict::Inseparable);
        }
        let mut rng = self.cx.rng(self.ideal.generators());
        let mut attempt = 0;
        loop {
            let element = self.element(random_element(ring, &unknowns, attempt, &mut rng)?)?;
            if let Some(verdict) = self.judge(&element)? {
                return Ok(verdict);
            }
            attempt += 1;
        }
    }

    /// An element tells nothing if it generates a proper subfield.
    fn judge(&self, element: &Element) -> Result<Option<Verdict>> {
        let degree_of = |f: &Poly| f.degree_in(self.ideal.ring().variables()) as usize;
        let powers = element.minimal.factor(self.cx)?.powers;
        if let [only] = &powers[..]
            && only.exponent == 1
        {
            return Ok((degree_of(&only.base) == self.length).then_some(Verdict::Field));
        }
        let mut parts = Vec::new();
        for power in powers {
            let contraction = self.where_zero(&power.base, &element.value)?;
            parts.push(Part {
                is_field: contraction.length == degree_of(&power.base),
                contraction,
            });
        }
        Ok(Some(Verdict::Parts(parts)))
    }

    /// Finds the minimal polynomial of an element, by eliminating the unknowns from its graph.
    /// The ideal is contracted, so what remains is principal, with no factor in k[U].
    fn element(&self, value: Poly) -> Result<Element> {
        let ring = self.ideal.ring();
        let weight = value.degree().map_or(1, |degree| degree.0[0].max(1));
        let wider = weighted_ring(ring, &[ring.weights(), &[weight]].concat())?;
        let equation = &Poly::variable(&wider, ring.variables()) - &value.move_to(&wider)?;
        let graph = self.ideal.move_to(&wider)?.with(&[equation]);
        let eliminant = graph.eliminate(&self.parameters.unknowns(ring), self.cx)?;
        let minimal = Poly::common_divisor(&wider, eliminant.elements(), self.cx)?;
        Ok(Element { value, minimal })
    }

    /// The part of the algebra on which a factor of a minimal polynomial vanishes.
    fn where_zero(&self, factor: &Poly, value: &Poly) -> Result<Contraction> {
        let problem = Vanishing {
            generators: self.ideal.generators(),
            parameters: self.parameters,
            factor,
            value,
        };
        let part = lifted(self.ideal.ring(), &problem, Vanishing::solve_over, self.cx)?;
        Ok(Contraction {
            span: Ideal::new(part.matrix),
            length: part.facts,
            lost: Lost::Elsewhere,
        })
    }

    /// The preimages of the primes over the image under u -> u^p.
    ///
    /// Over ZZ/p an inseparable f(u, x) = g(u, x^p) becomes g(u^p, x^p) = g(u, x)^p. So the image
    /// has the same length but a nilpotent, which is then divided out, and the recursion ends. The
    /// map is a homeomorphism of spectra, so the preimages are the primes, each once.
    fn primes_by_frobenius(&self) -> Result<Vec<Ideal>> {
        let ring = self.ideal.ring();
        let characteristic = ring.ground().characteristic() as usize;
        let variables = (0..ring.variables()).map(|i| Poly::variable(ring, i));
        let mut images = variables.collect_vec();
        for &parameter in &self.parameters.0 {
            images[parameter] = images[parameter].pow(characteristic, self.cx)?;
        }
        let frobenius = RingMap::new(ring, ring, &images)?;
        let image = Ideal::new(frobenius.apply_to_matrix(self.ideal.generators(), self.cx)?);
        let contraction = Contraction::of(&image, self.parameters, self.cx)?;
        let primes = generic_primes(contraction, self.parameters, self.cx)?;
        let preimages = primes.iter().map(|p| frobenius.preimage(p, self.cx));
        preimages.collect()
    }
}

/// An element of an algebra.
struct Element {
    value: Poly,
    /// Its minimal polynomial, in the parameters and in one new variable after all the others.
    minimal: Poly,
}

/// An ideal, and the condition that `factor` vanishes when its last variable is `value`.
#[derive(Hash)]
struct Vanishing<'a> {
    generators: &'a Matrix,
    parameters: &'a Parameters,
    factor: &'a Poly,
    value: &'a Poly,
}

impl Vanishing<'_> {
    /// The contracted ideal, and its length.
    fn solve_over(&self, ring: &Ring, cx: &Context) -> Result<Described<usize>> {
        let ideal = Ideal::new(self.generators.move_to(ring)?);
        let value = self.value.move_to(ring)?;
        let wider = self.factor.ring().over(ring.ground());
        let coefficients = self
            .factor
            .move_to(&wider)?
            .coefficients_in(ring.variables())?;
        // Horner's rule, reducing on the way so that no power of the value is ever expanded.
        let mut condition = Matrix::row(ring, vec![Poly::zero(ring)]);
        for coefficient in coefficients.iter().rev() {
            let next = &condition.elements()[0].mul(&value, cx)? + &coefficient.move_to(ring)?;
            condition = ideal.normal_form(&Matrix::row(ring, vec![next]), cx)?;
        }
        let basis = Ideal::new(ideal.groebner_basis(cx)?);
        let part =
            Contraction::in_own_field(basis.with(condition.elements()), self.parameters, cx)?;
        Ok(Described {
            facts: part.length,
            matrix: part.span.canonical_generators(cx)?,
        })
    }
}

/// A linear form in the unknowns. Later attempts have larger coefficients, and then more and more
/// random monomials of growing degree, so that in the end every element has its chance.
fn random_element(ring: &Ring, unknowns: &[usize], attempt: usize, rng: &mut Rng) -> Result<Poly> {
    let bound = FIRST_COEFFICIENT_BOUND * (attempt as i64 + 1).pow(2);
    let mut monomials = unknowns.iter().map(|&x| vec![x]).collect_vec();
    for extra_degree in 1..=attempt.saturating_sub(LINEAR_ATTEMPTS).div_ceil(2) {
        for &unknown in unknowns {
            let others = (0..extra_degree).map(|_| rng.usize(..ring.variables()));
            monomials.push(others.chain([unknown]).collect());
        }
    }
    let mut terms = Vec::new();
    for variables in monomials {
        let mut exponents = vec![0; ring.variables()];
        for variable in variables {
            exponents[variable] += 1;
        }
        terms.push((exponents, rng.i64(-bound..=bound).into()));
    }
    Poly::from_exponents(ring, terms, 1.into())
}
