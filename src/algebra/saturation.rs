//! Saturation, modulo primes.
//!
//! The chain N ⊂ N : J ⊂ N : J² ⊂ ... is constant from the first step that adds nothing.
//! Any ideal with the radical of J may stand in for it at any step.
//!
//! A homogeneous ideal is saturated by a variable x in one step. In the reverse lexicographic order
//! that has x last, a power of x divides a form if it divides its leading term. So dividing the
//! elements of a basis by their powers of x gives a basis of the saturation (Bayer 1982).

use itertools::Itertools;

use super::span::weighted_ring;
use super::{Described, Ideal, Matrix, Span, lifted};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Poly, Ring};

/// Monomial generators are squared after each of this many rounds, so that a high power is reached
/// in few. More squarings would near the limit on exponents.
const SQUARINGS: usize = 19;

#[derive(Hash)]
struct Problem<'a> {
    span: &'a Matrix,
    ideals: Vec<&'a Matrix>,
}

impl Problem<'_> {
    fn solve_over(&self, ring: &Ring, cx: &Context) -> Result<Described<()>> {
        let mut span = Span::new(self.span.move_to(ring)?);
        for generators in &self.ideals {
            span = span.stable_colon(&Ideal::new(generators.move_to(ring)?), cx)?;
        }
        Ok(span.canonical_generators(cx)?.into())
    }
}

impl Span {
    /// The vectors that a power of the product of the ideals multiplies into the span.
    pub fn saturation(&self, ideals: &[Ideal], cx: &Context) -> Result<Self> {
        if self.ring().is_quotient() {
            let mut span = self.clone();
            for ideal in ideals {
                span = span.stable_colon(ideal, cx)?;
            }
            return Ok(span);
        }
        if let Some(mut monomials) = self.as_monomials()
            && let Some(divisors) = ideals
                .iter()
                .map(Self::as_monomials)
                .collect::<Option<Vec<_>>>()
        {
            for divisor in divisors {
                let variables = self.ring().variables();
                monomials = monomials.colon(&divisor.highest_powers(), variables, cx)?;
            }
            return self.of_monomials_like(&monomials);
        }
        let problem = Problem {
            span: self.generators(),
            ideals: ideals.iter().map(Ideal::generators).collect(),
        };
        let saturated = lifted(self.ring(), &problem, Problem::solve_over, cx)?;
        Ok(Self::new(saturated.matrix))
    }

    /// The saturation by one ideal, with every step over the ring's own field.
    pub(super) fn stable_colon(self, ideal: &Ideal, cx: &Context) -> Result<Self> {
        Ok(self.enlarged_by_saturating(ideal, cx)?.unwrap_or(self))
    }

    /// The same, if it is larger than the span.
    pub(super) fn enlarged_by_saturating(
        &self,
        ideal: &Ideal,
        cx: &Context,
    ) -> Result<Option<Self>> {
        if let [only] = ideal.elements()
            && only.len() == 1
            && self.is_ideal_of_forms()
        {
            return self.enlarged_by_variables(&only.support(), cx);
        }
        if let [only] = ideal.elements()
            && self.ambient().len() == 1
            && !self.ring().is_quotient()
            && !(self.is_ideal_of_forms() && ideal.is_ideal_of_forms())
        {
            return self.enlarged_by_inverting(only, cx);
        }
        self.enlarged_by_colons(ideal, cx)
    }

    /// Whether this is an ideal of a polynomial ring, and homogeneous for the ring's weights.
    pub(super) fn is_ideal_of_forms(&self) -> bool {
        let is_form = |f: &Poly| f.term_weights(self.ring().weights()).all_equal();
        self.ambient().len() == 1
            && !self.ring().is_quotient()
            && self.elements().iter().all(is_form)
    }

    /// The saturation of an ideal of forms by a product of variables, if it is larger.
    fn enlarged_by_variables(&self, variables: &[usize], cx: &Context) -> Result<Option<Self>> {
        let mut enlarged = None;
        for &variable in variables {
            let current: &Self = enlarged.as_ref().unwrap_or(self);
            if let Some(larger) = current.enlarged_by_variable(variable, cx)? {
                enlarged = Some(larger);
            }
        }
        Ok(enlarged)
    }

    /// By Bayer's method, in a ring that has the variable last.
    fn enlarged_by_variable(&self, variable: usize, cx: &Context) -> Result<Option<Self>> {
        let mut weights = self.ring().weights().to_vec();
        weights[variable..].rotate_left(1);
        let reordered = weighted_ring(self.ring(), &weights)?;
        let mut forms = Vec::new();
        for f in self.elements() {
            forms.push(f.map_exponents(&reordered, |mut exponents| {
                exponents[variable..].rotate_left(1);
                exponents
            })?);
        }
        let basis = Ideal::of(&reordered, forms).groebner_basis(cx)?;
        let last = reordered.variables() - 1;
        if basis.elements().iter().all(|f| f.exponents(0)[last] == 0) {
            return Ok(None);
        }
        let mut quotients = Vec::new();
        for f in basis.elements() {
            let power = f.exponents(0)[last];
            quotients.push(vec![f.map_exponents(self.ring(), |mut exponents| {
                exponents[last] -= power;
                exponents[variable..].rotate_right(1);
                exponents
            })?]);
        }
        let generators = Matrix::from_columns(self.ring(), self.ambient(), &quotients)?;
        Ok(Some(Self::new(generators)))
    }

    /// Without a grading it is faster to adjoin an inverse of f and to eliminate it again.
    fn enlarged_by_inverting(&self, f: &Poly, cx: &Context) -> Result<Option<Self>> {
        let ring = self.ring();
        let inverse = ring.variables();
        let wider = weighted_ring(ring, &[ring.weights(), &[1]].concat())?;
        let embed = |g: &Poly| g.map_exponents(&wider, |own| [own, vec![0]].concat());
        let mut generators: Vec<Poly> = self.elements().iter().map(embed).try_collect()?;
        let product = embed(f)?.mul(&Poly::variable(&wider, inverse), cx)?;
        generators.push(&product - &Poly::one(&wider));
        let mut columns = Vec::new();
        for g in Ideal::of(&wider, generators)
            .eliminate(&[inverse], cx)?
            .elements()
        {
            columns.push(vec![g.map_exponents(ring, |own| own[..inverse].to_vec())?]);
        }
        let saturated = Matrix::from_columns(ring, self.ambient(), &columns)?;
        Ok((!self.contains(&saturated, cx)?).then(|| Self::new(saturated)))
    }

    fn enlarged_by_colons(&self, ideal: &Ideal, cx: &Context) -> Result<Option<Self>> {
        let is_monomial = ideal.elements().iter().all(|f| f.len() <= 1);
        let mut divisor = ideal.clone();
        let mut enlarged = None;
        for round in 0.. {
            let current = enlarged.as_ref().unwrap_or(self);
            let colon = current.colon(&divisor, cx)?;
            // Without a grading, a generator may seem needed only because the test stops early.
            let needed = current.needed_columns(colon.generators(), cx)?;
            let is_graded = current.ring().heft().is_some() && current.comodule().is_homogeneous();
            if needed.columns() == 0 || (!is_graded && current.contains(&needed, cx)?) {
                break;
            }
            enlarged = Some(colon);
            if is_monomial && round < SQUARINGS {
                divisor = divisor.bracket_power(2, cx)?;
            }
        }
        Ok(enlarged)
    }
}
