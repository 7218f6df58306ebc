//! Reduced Gröbner bases over the ring's own field, and normal forms.

use num_traits::One;

use super::engine::Engine;
use super::key::Key;
use super::lifting::{Found, agree, lift};
use super::space::{Column, FreeSpace, Integral, Residues, Scaled, Space};
use crate::arith::{BigInt, Ground, Integers, integer};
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
    vectors: Vec<Integral>,
}

/// The leading term of a vector, without its coefficient.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct LeadTerm {
    pub component: usize,
    pub exponents: Vec<u32>,
}

impl LeadTerm {
    fn of(space: &Space, key: &[i32]) -> Self {
        Self {
            component: Key::read(key).component,
            exponents: space.exponents(key),
        }
    }
}

/// Which elements of a basis are wanted. Only these are lifted to QQ.
#[derive(Clone, Copy, Hash)]
enum Part {
    Whole,
    /// Those without the first variables.
    Eliminating {
        variables: usize,
    },
    /// Those that pairs and generators of at most this degree give.
    UpToDegree(i64),
}

#[derive(Hash)]
struct Problem<'a> {
    space: &'a Space,
    generators: &'a [Integral],
    part: Part,
    /// Each attempt gets other primes.
    attempt: usize,
}

impl Problem<'_> {
    fn modulo_prime(&self, engine: &Engine) -> Result<Found<(), Residues>> {
        let generators = engine.residues(self.generators);
        let completed = match self.part {
            Part::UpToDegree(degree) => engine.complete_up_to(degree, self.space, &generators)?,
            _ => engine.complete(self.space, &generators)?,
        };
        let mut basis = completed.leading;
        if let Part::Eliminating { variables } = self.part {
            // In an elimination order the leading term speaks for the whole vector.
            basis.retain(|vector| {
                let lead = self.space.exponents(vector.key(0));
                lead[..variables].iter().all(|&exponent| exponent == 0)
            });
        }
        Ok(Found::vectors(engine.interreduce(self.space, &basis)?))
    }

    fn solve(&self, ring: &Ring, cx: &Context) -> Result<Basis> {
        let found = lift(ring, self, Self::modulo_prime, cx)?;
        let mut vectors = Vec::new();
        for vector in found.vectors {
            let content = integer::content(&vector.terms.coefficients);
            vectors.push(vector.terms.map(&Integers, |c| c / &content));
        }
        Ok(Basis {
            ring: ring.clone(),
            space: self.space.clone(),
            vectors,
        })
    }
}

impl Basis {
    /// The basis in the ring's order. Over QQ it is checked: every generator must reduce to zero
    /// in exact arithmetic.
    pub fn new(free: &FreeSpace, generators: &[Column], cx: &Context) -> Result<Self> {
        let space = free.in_ring_order();
        let generators = space.encode_all(generators)?;
        retry(ATTEMPTS, |attempt| {
            let problem = Problem {
                space: &space,
                generators: &generators,
                part: Part::Whole,
                attempt,
            };
            let basis = problem.solve(&free.ring, cx)?;
            if free.ring.ground() == Ground::Rational {
                for generator in &generators {
                    let remainder = basis.divisors().remainder(generator, cx)?;
                    remainder.terms.is_empty().lucky()?;
                }
            }
            Ok(basis)
        })
    }

    /// The part of the basis without the first variables, which the ring's order eliminates.
    pub fn eliminating(
        free: &FreeSpace,
        generators: &[Column],
        variables: usize,
        cx: &Context,
    ) -> Result<Self> {
        let space = free.in_ring_order();
        let generators = space.encode_all(generators)?;
        let part = Part::Eliminating { variables };
        Self::part(&free.ring, &space, &generators, part, cx)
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
        let generators = space.encode_all(generators)?;
        let part = Part::UpToDegree(degree);
        Self::part(&free.ring, &space, &generators, part, cx)
    }

    /// The elements that lead outside the tags of a space.
    pub(super) fn with_tags(
        ring: &Ring,
        space: &Space,
        generators: &[Integral],
        cx: &Context,
    ) -> Result<Self> {
        Self::part(ring, space, generators, Part::Whole, cx)
    }

    fn part(
        ring: &Ring,
        space: &Space,
        generators: &[Integral],
        part: Part,
        cx: &Context,
    ) -> Result<Self> {
        let problem = Problem {
            space,
            generators,
            part,
            attempt: 0,
        };
        problem.solve(ring, cx)
    }

    fn divisors(&self) -> Divisors<'_> {
        Divisors {
            ground: self.ring.ground(),
            layout: &self.space.layout,
            list: &self.vectors,
            component: Some(Key::component_column(self.space.layout.width())),
        }
    }

    /// The elements, in increasing order.
    pub fn columns(&self) -> Result<Vec<Column>> {
        let mut columns = Vec::new();
        for vector in &self.vectors {
            let scaled = Scaled {
                terms: vector.clone(),
                denominator: BigInt::one(),
            };
            columns.push(self.space.decode(&self.ring, &scaled)?);
        }
        Ok(columns)
    }

    /// The leading terms of the elements, in increasing order.
    pub fn lead_terms(&self) -> Vec<LeadTerm> {
        let lead_term = |vector: &Integral| LeadTerm::of(&self.space, vector.key(0));
        self.vectors.iter().map(lead_term).collect()
    }

    /// The remainder of a column on division by the elements, in exact arithmetic.
    pub fn normal_form(&self, column: &[Poly], cx: &Context) -> Result<Column> {
        let dividend = self.space.encode(column)?;
        let remainder = self.divisors().remainder(&dividend.terms, cx)?;
        let scaled = Scaled {
            terms: remainder.terms,
            denominator: dividend.denominator * remainder.multiplier,
        };
        self.space.decode(&self.ring, &scaled)
    }
}

/// The leading terms in a graded order, which is all that Hilbert series need. Over QQ two random
/// primes agree on them.
pub fn lead_terms(free: &FreeSpace, generators: &[Column], cx: &Context) -> Result<Vec<LeadTerm>> {
    #[derive(Hash)]
    struct Problem {
        space: Space,
        generators: Vec<Integral>,
    }

    fn modulo_prime(problem: &Problem, engine: &Engine) -> Result<Vec<LeadTerm>> {
        let generators = engine.residues(&problem.generators);
        let basis = engine.complete(&problem.space, &generators)?.leading;
        let lead_term = |vector: &Residues| LeadTerm::of(&problem.space, vector.key(0));
        Ok(basis.iter().map(lead_term).collect())
    }

    let space = free.in_graded_order();
    let generators = space.encode_all(generators)?;
    let problem = Problem { space, generators };
    agree(&free.ring, &problem, modulo_prime, cx)
}
