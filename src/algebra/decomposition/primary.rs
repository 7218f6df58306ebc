//! Associated primes and primary components of a span N over a flat ring, layer by layer.
//!
//! Let Q be the intersection of the components of the earlier layers, at first the whole module.
//! The minimal primes of N : Q are associated to N, and form the next layer. For one of them, P,
//! let L be N without the components whose primes contain P properly, or contain another prime of
//! the layer. In the first layer L is the component of P. Later, by the Artin-Rees lemma, the
//! P-primary part C of N + P^m satisfies Q ∩ C ⊂ L for large m, and serves as the component.
//!
//! The layers end when Q ⊂ N, which is tested in exact arithmetic. This follows Shimoyama and
//! Yokoyama (1996) and Kawazoe and Noro (2011).

use itertools::Itertools;

use super::contraction::Contraction;
use super::generic_basis::Parameters;
use super::minimal_primes::{Prime, minimal_primes};
use super::monomial::MonomialIdeal;
use crate::algebra::{Described, Ideal, Matrix, Span, lifted};
use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::poly::{Poly, Ring};

/// A primary span, with the one associated prime of its cokernel.
pub struct Component {
    pub prime: Ideal,
    pub primary: Span,
}

/// An associated prime, with what its component must achieve.
struct Associated {
    prime: Prime,
    /// L in the notation above.
    localized: Span,
    /// Q in the notation above; none in the first layer.
    earlier: Option<Span>,
}

/// The associated primes of the cokernel, layer by layer.
pub fn associated_primes(span: &Span, cx: &Context) -> Result<Vec<Ideal>> {
    if MonomialIdeal::generated_by(span).is_some() {
        let components = components(span, cx)?.into_iter();
        return Ok(components.map(|component| component.prime).collect());
    }
    let associated = layers(span, cx)?.into_iter();
    Ok(associated.map(|found| found.prime.ideal).collect())
}

/// An irredundant primary decomposition, in the order of the associated primes.
pub fn components(span: &Span, cx: &Context) -> Result<Vec<Component>> {
    let mut components = Vec::new();
    if let Some(monomials) = MonomialIdeal::generated_by(span) {
        for primary in monomials.primary_components(cx)? {
            components.push(Component {
                prime: Ideal::of_variables(span.ring(), &primary.support()),
                primary: primary.to_ideal()?,
            });
        }
        return Ok(components);
    }
    for associated in layers(span, cx)? {
        let primary = associated.component(span, cx)?;
        primary.contains(span.generators(), cx)?.lucky()?;
        let prime = associated.prime.ideal;
        components.push(Component { prime, primary });
    }
    Ok(components)
}

fn layers(span: &Span, cx: &Context) -> Result<Vec<Associated>> {
    let mut found = Vec::new();
    let mut earlier: Option<Span> = None;
    let mut support = match span.ambient().len() {
        1 => Ideal::of(span.ring(), span.elements().to_vec()),
        _ => span.comodule().annihilator(cx)?,
    };
    loop {
        let primes = minimal_primes(&support, cx)?;
        if primes.is_empty() {
            // Only the whole module has no primes at all; otherwise Q is not yet in N.
            return earlier.is_none().lucky().map(|()| found);
        }
        if earlier.is_none() && is_intersection_of(span, &primes, cx)? {
            return Ok(primes.into_iter().map(Associated::reduced).collect());
        }
        let mut parts = earlier.iter().cloned().collect_vec();
        for prime in &primes {
            let localized = localize(span, prime, &primes, cx)?;
            parts.push(localized.clone());
            found.push(Associated {
                prime: prime.clone(),
                localized,
                earlier: earlier.clone(),
            });
        }
        let so_far = Span::intersection_of(&parts, cx)?;
        if span.contains(so_far.generators(), cx)? {
            return Ok(found);
        }
        support = span.conductor(so_far.generators(), cx)?;
        earlier = Some(so_far);
    }
}

/// Whether the span is a radical ideal with these primes, which spares all localizations.
fn is_intersection_of(span: &Span, primes: &[Prime], cx: &Context) -> Result<bool> {
    if span.ambient() != [span.ring().zero_degree()] {
        return Ok(false);
    }
    let ideals = primes.iter().map(|p| p.ideal.clone()).collect_vec();
    span.contains(Span::intersection_of(&ideals, cx)?.generators(), cx)
}

impl Associated {
    /// A prime that is its own component.
    fn reduced(prime: Prime) -> Self {
        Self {
            localized: prime.ideal.clone(),
            prime,
            earlier: None,
        }
    }

    fn component(&self, span: &Span, cx: &Context) -> Result<Span> {
        let Some(earlier) = &self.earlier else {
            return Ok(self.localized.clone());
        };
        let whole = Span::new(Matrix::identity(span.ring(), span.ambient())?);
        let mut exponent = 1;
        loop {
            // The powers of the generators are cofinal with the powers of the prime, and far fewer.
            let power = self.prime.ideal.bracket_power(exponent, cx)?;
            let thickened = span.sum(&power.times(&whole, cx)?)?;
            let candidate = localize(&thickened, &self.prime, &[], cx)?;
            let common = earlier.intersection(&candidate, cx)?;
            if self.localized.contains(common.generators(), cx)? {
                return Ok(candidate);
            }
            // Small exponents give simple components; larger ones are reached geometrically.
            exponent += exponent.div_ceil(2);
        }
    }
}

/// The span without the components whose primes properly contain `prime`, or contain another of
/// its layer.
fn localize(span: &Span, prime: &Prime, layer: &[Prime], cx: &Context) -> Result<Span> {
    let problem = Localization {
        generators: span.generators(),
        separators: separators(prime, layer, cx)?,
        parameters: &prime.parameters,
    };
    let localized = lifted(span.ring(), &problem, Localization::solve_over, cx)?;
    Ok(Span::new(localized.matrix))
}

/// Polynomials outside a prime, such that each other prime of its layer has one. Primes of smaller
/// dimension need none: they meet the ring of the parameters, and so vanish in the contraction.
fn separators(prime: &Prime, layer: &[Prime], cx: &Context) -> Result<Vec<Poly>> {
    let mut separators: Vec<Poly> = Vec::new();
    for other in layer.iter().filter(|p| p.dimension() >= prime.dimension()) {
        let generators = other.ideal.elements();
        if generators.iter().any(|f| separators.contains(f)) {
            continue;
        }
        for f in generators
            .iter()
            .sorted_by_key(|f| (f.total_degree(), f.len()))
        {
            if !prime.ideal.has(f, cx)? {
                separators.push(f.clone());
                break;
            }
        }
    }
    Ok(separators)
}

#[derive(Hash)]
struct Localization<'a> {
    generators: &'a Matrix,
    separators: Vec<Poly>,
    parameters: &'a Parameters,
}

impl Localization<'_> {
    fn solve_over(&self, ring: &Ring, cx: &Context) -> Result<Described<()>> {
        let mut span = Span::new(self.generators.move_to(ring)?);
        for separator in &self.separators {
            span = span.stable_colon(&Ideal::of(ring, vec![separator.move_to(ring)?]), cx)?;
        }
        let contraction = Contraction::in_own_field(span, self.parameters, cx)?;
        Ok(contraction.span.canonical_generators(cx)?.into())
    }
}
