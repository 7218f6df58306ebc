//! Reduced Gröbner bases over the ring's own field, and normal forms.

use std::sync::OnceLock;

use super::engine::{Engine, Wanted};
use super::exact::Exact;
use super::family::{Family, Supports};
use super::key::Key;
use super::lifting::{agree, lift};
use super::space::{Column, FreeSpace, Integral, Space};
use super::trace::Found;
use crate::arith::{BigInt, Ground, RationalVector};
use crate::context::Context;
use crate::error::{Lucky, Result, retry};
use crate::poly::{Divisors, Poly, Ring};

/// How often a basis is lifted anew after failing its check. Even one failure needs several
/// primes to be unlucky in the same way.
const ATTEMPTS: usize = 3;

/// A reduced Gröbner basis, or a part of one.
pub struct Basis {
    ring: Ring,
    space: Space,
    /// In increasing order; primitive over QQ and monic over ZZ/p.
    vectors: Exact,
    /// The same with all keys written out, once a normal form has asked for it.
    written_out: OnceLock<Vec<Integral>>,
}

/// The leading term of a vector, without its coefficient.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct LeadTerm {
    pub component: usize,
    pub exponents: Vec<u32>,
}

impl LeadTerm {
    /// Of each of some nonzero vectors.
    fn all_of(space: &Space, supports: &Supports) -> Vec<Self> {
        let leads = (0..supports.vectors.len()).map(|vector| supports.lead(vector));
        let lead_term = |key| Self {
            component: Key::read(key).component,
            exponents: space.exponents(key),
        };
        leads.map(lead_term).collect()
    }
}

#[derive(Hash)]
struct Problem<'a> {
    space: &'a Space,
    generators: &'a Family<BigInt>,
    /// Only these elements are lifted to QQ.
    wanted: Wanted,
    /// Each attempt gets other primes.
    attempt: usize,
}

impl Problem<'_> {
    fn modulo_prime(&self, engine: &Engine) -> Result<Found<()>> {
        let generators = self.generators.modulo(engine.field)?;
        let vectors = engine.complete(self.wanted, self.space, &generators)?;
        Ok(Found { facts: (), vectors })
    }

    fn solve(&self, ring: &Ring, cx: &Context) -> Result<Basis> {
        let mut vectors = lift(ring, self, Self::modulo_prime, cx)?.vectors;
        vectors.make_primitive();
        Ok(Basis {
            ring: ring.clone(),
            space: self.space.clone(),
            vectors,
            written_out: OnceLock::new(),
        })
    }
}

impl Basis {
    /// The basis in the ring's order. Over QQ it is checked: every generator must reduce to zero
    /// in exact arithmetic.
    pub fn new(free: &FreeSpace, generators: &[Column], cx: &Context) -> Result<Self> {
        let space = free.in_ring_order();
        let generators = space.encode_family(generators)?;
        retry(ATTEMPTS, |attempt| {
            let problem = Problem {
                space: &space,
                generators: &generators,
                wanted: Wanted::REDUCED,
                attempt,
            };
            let basis = problem.solve(&free.ring, cx)?;
            if free.ring.ground() == Ground::Rational {
                basis.reduces_to_zero(&generators, cx)?.lucky()?;
            }
            Ok(basis)
        })
    }

    fn reduces_to_zero(&self, vectors: &Family<BigInt>, cx: &Context) -> Result<bool> {
        // Elements beyond the largest term divide nothing.
        let largest = vectors.supports.all_keys().max();
        let is_small = |&element: &usize| Some(self.vectors.supports.lead(element)) <= largest;
        let small = (0..self.vectors.len()).take_while(is_small);
        let list: Vec<_> = small.map(|i| self.vectors.numerators(i)).collect();
        for vector in 0..vectors.len() {
            let remainder = self.divisors(&list).remainder(&vectors.terms(vector), cx)?;
            if !remainder.terms.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The part of the basis without the first variables, which the ring's order eliminates.
    pub fn eliminating(
        free: &FreeSpace,
        generators: &[Column],
        variables: usize,
        cx: &Context,
    ) -> Result<Self> {
        let space = free.in_ring_order();
        let generators = space.encode_family(generators)?;
        let wanted = Wanted::Reduced {
            eliminated: variables,
        };
        Self::part(&free.ring, &space, &generators, wanted, cx)
    }

    /// What is known when the computation stops after a degree. For homogeneous generators these
    /// are the elements of the basis up to that degree.
    pub fn up_to_degree(
        free: &FreeSpace,
        generators: &[Column],
        degree: i64,
        cx: &Context,
    ) -> Result<Self> {
        let space = free.in_ring_order();
        let generators = space.encode_family(generators)?;
        let wanted = Wanted::UpToDegree(degree);
        Self::part(&free.ring, &space, &generators, wanted, cx)
    }

    /// The elements that lead outside the tags of a space.
    pub(super) fn with_tags(
        ring: &Ring,
        space: &Space,
        generators: &Family<BigInt>,
        cx: &Context,
    ) -> Result<Self> {
        Self::part(ring, space, generators, Wanted::REDUCED, cx)
    }

    fn part(
        ring: &Ring,
        space: &Space,
        generators: &Family<BigInt>,
        wanted: Wanted,
        cx: &Context,
    ) -> Result<Self> {
        let problem = Problem {
            space,
            generators,
            wanted,
            attempt: 0,
        };
        problem.solve(ring, cx)
    }

    fn divisors<'a>(&'a self, list: &'a [Integral]) -> Divisors<'a> {
        Divisors {
            ground: self.ring.ground(),
            layout: &self.space.layout,
            list,
            component: Some(Key::component_column(self.space.layout.width())),
        }
    }

    /// The elements, in increasing order.
    pub fn columns(&self) -> Result<Vec<Column>> {
        self.vectors.columns(&self.space, &self.ring)
    }

    /// The leading terms of the elements, in increasing order.
    pub fn lead_terms(&self) -> Vec<LeadTerm> {
        LeadTerm::all_of(&self.space, &self.vectors.supports)
    }

    /// The remainder of a column on division by the elements, in exact arithmetic.
    pub fn normal_form(&self, column: &[Poly], cx: &Context) -> Result<Column> {
        let list = self.written_out.get_or_init(|| {
            let elements = 0..self.vectors.len();
            elements.map(|i| self.vectors.numerators(i)).collect()
        });
        let dividend = self.space.encode(column)?;
        let remainder = self.divisors(list).remainder(&dividend.terms, cx)?;
        let mut terms = Family::from_terms(self.space.layout.width(), vec![remainder.terms]);
        let coefficients = RationalVector {
            numerators: terms.coefficients.swap_remove(0),
            denominator: dividend.denominator * remainder.multiplier,
        };
        let remainder = Exact::rational(terms.supports, vec![coefficients]);
        Ok(remainder.columns(&self.space, &self.ring)?.swap_remove(0))
    }
}

/// The leading terms in a graded order, which is all that Hilbert series need. Over QQ two random
/// primes agree on them.
pub fn lead_terms(free: &FreeSpace, generators: &[Column], cx: &Context) -> Result<Vec<LeadTerm>> {
    #[derive(Hash)]
    struct Problem {
        space: Space,
        generators: Family<BigInt>,
    }

    fn modulo_prime(problem: &Problem, engine: &Engine) -> Result<Vec<LeadTerm>> {
        let generators = problem.generators.modulo(engine.field)?;
        let basis = engine.complete(Wanted::Basis, &problem.space, &generators)?;
        Ok(LeadTerm::all_of(&problem.space, &basis.supports))
    }

    let space = free.in_graded_order();
    let generators = space.encode_family(generators)?;
    let problem = Problem { space, generators };
    agree(&free.ring, &problem, modulo_prime, cx)
}
