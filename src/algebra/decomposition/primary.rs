//! Associated primes and primary components of a span N over a flat ring, by decreasing dimension.
//!
//! Let Q be the intersection of the components found so far, at first the whole module. The largest
//! primes in the support of Q/N are associated to N. If some minimal primes of N are among them,
//! their components come next: each is N localized at its prime. Otherwise they are embedded, and
//! are found as the largest primes over N : Q. This follows Shimoyama and Yokoyama (1996) and
//! Kawazoe and Noro (2011).
//!
//! Hilbert series give the dimension and the multiplicity of Q/N. They show when Q = N, and often
//! that the primes are their own components, without any localization.

use itertools::Itertools;

use super::contraction::Contraction;
use super::embedded::embedded_components;
use super::generic_basis::Parameters;
use super::minimal_primes::{Prime, minimal_primes};
use super::monomial::MonomialIdeal;
use super::multiplicity::{Excess, multiplicity};
use crate::algebra::{Described, Ideal, Matrix, Span, lifted};
use crate::arith::BigInt;
use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::poly::{Poly, Ring};

/// A primary span, with the one associated prime of its cokernel.
pub struct Component {
    pub prime: Ideal,
    pub primary: Span,
}

/// The associated primes of the cokernel: the minimal ones, and then the embedded ones.
pub fn associated_primes(span: &Span, cx: &Context) -> Result<Vec<Ideal>> {
    if MonomialIdeal::generated_by(span).is_some() {
        let components = components(span, cx)?.into_iter();
        return Ok(components.map(|component| component.prime).collect());
    }
    let mut descent = Descent::new(span, cx)?;
    let mut primes = descent
        .minimal
        .iter()
        .map(|p| p.ideal.clone())
        .collect_vec();
    while let Some(excess) = descent.next_excess()? {
        let embedded = descent.embedded_primes(&excess)?;
        primes.extend(embedded.iter().map(|prime| prime.ideal.clone()));
        if excess.dimension == 0 {
            break;
        }
        // A contraction agrees with N at the prime, as well as a component would, and is simpler.
        let mut contractions = Vec::new();
        for parameters in embedded.iter().map(|p| &p.parameters).unique() {
            contractions.push(Contraction::of(span, parameters, cx)?.span);
        }
        descent.take_in(&contractions)?;
    }
    Ok(primes)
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
    let mut descent = Descent::new(span, cx)?;
    while let Some(excess) = descent.next_excess()? {
        let primes = descent.embedded_primes(&excess)?;
        let primaries = embedded_components(span, &descent.so_far()?, &primes, &excess, cx)?;
        components.extend(paired(&primes, &primaries));
        if excess.dimension == 0 {
            break;
        }
        descent.take_in(&primaries)?;
    }
    let mut all = paired(&descent.minimal, &descent.isolated);
    all.extend(components);
    Ok(all)
}

fn paired(primes: &[Prime], primaries: &[Span]) -> Vec<Component> {
    let component = |(prime, primary): (&Prime, &Span)| Component {
        prime: prime.ideal.clone(),
        primary: primary.clone(),
    };
    primes.iter().zip(primaries).map(component).collect()
}

/// The way down from the whole module to N.
struct Descent<'a> {
    span: &'a Span,
    /// The minimal primes, by decreasing dimension.
    minimal: Vec<Prime>,
    /// The components of as many of those as have been reached.
    isolated: Vec<Span>,
    /// Q, unless it is the whole module.
    intersection: Option<Span>,
    cx: &'a Context,
}

impl<'a> Descent<'a> {
    fn new(span: &'a Span, cx: &'a Context) -> Result<Self> {
        let minimal = if span.ambient() == [span.ring().zero_degree()] {
            minimal_primes(span, 0, cx)?
        } else {
            minimal_primes(&span.comodule().annihilator(cx)?, 0, cx)?
        };
        Ok(Self {
            span,
            minimal,
            isolated: vec![],
            intersection: None,
            cx,
        })
    }

    /// Q.
    fn so_far(&self) -> Result<Span> {
        match &self.intersection {
            Some(intersection) => Ok(intersection.clone()),
            None => Matrix::identity(self.span.ring(), self.span.ambient()).map(Span::new),
        }
    }

    /// Intersects Q with further spans.
    fn take_in(&mut self, spans: &[Span]) -> Result<()> {
        let common = Span::intersection_of(spans, self.cx)?;
        self.intersection = Some(match &self.intersection {
            Some(earlier) => earlier.intersection(&common, self.cx)?,
            None => common,
        });
        Ok(())
    }

    /// Takes in isolated components until the largest primes of Q/N are embedded, or Q = N.
    fn next_excess(&mut self) -> Result<Option<Excess>> {
        while let Some(excess) = Excess::of(self.span, &self.so_far()?, self.cx)? {
            let waiting = self.minimal[self.isolated.len()..].iter();
            let due = waiting.take_while(|prime| prime.dimension() == excess.dimension);
            let due = due.cloned().collect_vec();
            if due.is_empty() {
                return Ok(Some(excess));
            }
            let components = self.isolated_components(&due, &excess)?;
            self.isolated.extend(components.iter().cloned());
            if excess.dimension == 0 && self.accounts_for(&components, &excess)? {
                break;
            }
            self.take_in(&components)?;
        }
        (self.isolated.len() == self.minimal.len()).lucky()?;
        Ok(None)
    }

    /// Whether the multiplicities of spans with distinct isolated primes add up to that of Q/N.
    fn accounts_for(&self, spans: &[Span], excess: &Excess) -> Result<bool> {
        let mut total = BigInt::ZERO;
        for span in spans {
            total += multiplicity(span, excess.dimension, self.cx)?;
        }
        Ok(total == excess.multiplicity)
    }

    fn isolated_components(&self, primes: &[Prime], excess: &Excess) -> Result<Vec<Span>> {
        let ideals = primes.iter().map(|p| p.ideal.clone()).collect_vec();
        let is_ideal = self.span.ambient() == [self.span.ring().zero_degree()];
        if is_ideal && self.accounts_for(&ideals, excess)? {
            return Ok(ideals);
        }
        let component = |prime| localize(self.span, prime, &self.minimal, self.cx);
        primes.iter().map(component).collect()
    }

    /// The largest primes of Q/N.
    fn embedded_primes(&self, excess: &Excess) -> Result<Vec<Prime>> {
        let ring = self.span.ring();
        let support = if excess.dimension == 0 && self.span.generators().is_homogeneous() {
            // A graded module of finite length lives at the origin.
            Ideal::of_variables(ring, &(0..ring.variables()).collect_vec())
        } else {
            let beyond = self
                .span
                .needed_columns(self.so_far()?.generators(), self.cx)?;
            self.span.conductor(&beyond, self.cx)?
        };
        let primes = minimal_primes(&support, excess.dimension, self.cx)?;
        (!primes.is_empty()).lucky()?;
        Ok(primes)
    }
}

/// The component of one of the minimal primes.
fn localize(span: &Span, prime: &Prime, minimal: &[Prime], cx: &Context) -> Result<Span> {
    let problem = Localization {
        generators: span.generators(),
        separators: separators(prime, minimal, cx)?,
        parameters: &prime.parameters,
    };
    let localized = lifted(span.ring(), &problem, Localization::solve_over, cx)?;
    Ok(Span::new(localized.matrix))
}

/// Polynomials outside a prime, such that each other minimal prime has one. Primes of smaller
/// dimension need none: they meet the ring of the parameters, and so vanish in the contraction.
fn separators(prime: &Prime, minimal: &[Prime], cx: &Context) -> Result<Vec<Poly>> {
    let mut separators: Vec<Poly> = Vec::new();
    for other in minimal
        .iter()
        .filter(|p| p.dimension() >= prime.dimension())
    {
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
