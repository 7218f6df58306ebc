//! The minimal primes over an ideal of a flat ring.
//!
//! While an element factors, the variety is the union of its parts on the factors, which is by far
//! the cheapest way to split it. When none does, the primes of one generic fibre are
//! found, and the ideal is saturated by them, which leaves exactly the other components.
//!
//! Every result is proved prime by `generic_fibre`. Parts on factors may lie inside each other, so
//! at the end the primes that contain another are dropped.

use std::cmp::Ordering;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::branch::{Branch, Reducible};
use super::contraction::{Contraction, Lost};
use super::generic_basis::{GenericBasis, Parameters};
use super::generic_fibre::generic_primes;
use super::monomial::MonomialIdeal;
use crate::algebra::Ideal;
use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::poly::{Poly, Ring};

/// The basis is searched for factors only if no generator has more terms than this. Ideals of dense
/// polynomials seldom split so, and their bases over QQ cost more than all the rest.
const SPARSE_TERMS: usize = 12;

/// A prime ideal, with parameters of its quotient.
#[derive(Clone)]
pub struct Prime {
    pub ideal: Ideal,
    pub parameters: Parameters,
}

impl Prime {
    /// The radical of a primary monomial ideal: the ideal of the variables that occur in it.
    pub fn of_monomials(ring: &Ring, primary: &MonomialIdeal) -> Self {
        let variables = primary.support();
        let others = (0..ring.variables()).filter(|other| !variables.contains(other));
        Self {
            parameters: Parameters(others.collect()),
            ideal: Ideal::of_variables(ring, &variables),
        }
    }

    /// Of the quotient.
    pub fn dimension(&self) -> usize {
        self.parameters.0.len()
    }
}

/// The minimal primes of at least some dimension, by decreasing dimension.
pub fn minimal_primes(ideal: &Ideal, least_dimension: usize, cx: &Context) -> Result<Vec<Prime>> {
    if let Some(monomials) = MonomialIdeal::generated_by(ideal) {
        let components = monomials.radical().irreducible_components(cx)?;
        let prime = |component| Prime::of_monomials(ideal.ring(), component);
        let primes = components.iter().map(prime);
        return Ok(primes
            .filter(|p| p.dimension() >= least_dimension)
            .collect());
    }
    // No minimal prime has a codimension above the number of generators.
    let by_krull = ideal
        .ring()
        .variables()
        .saturating_sub(ideal.elements().len());
    let mut search = Search {
        pending: vec![Branch {
            ideal: ideal.clone(),
            nonzero: vec![],
        }],
        found: vec![],
        postponed: vec![],
        least_dimension: least_dimension.max(by_krull),
        uses_bases: ideal.elements().iter().all(|f| f.len() <= SPARSE_TERMS),
        irreducible: FxHashSet::default(),
        has_split: false,
        cx,
    };
    search.run()?;
    let mut primes = search.found;
    primes.sort_by(presentation_order);
    if search.has_split {
        primes = keep_minimal(primes, cx)?;
    }
    for prime in &primes {
        // In exact arithmetic, which catches a wrong lifting.
        prime.ideal.contains(ideal.generators(), cx)?.lucky()?;
    }
    Ok(primes)
}

/// Whether the ideal is prime: it is then its own contraction, and has itself as its one prime.
pub fn is_prime(ideal: &Ideal, cx: &Context) -> Result<bool> {
    let Some(parameters) = Parameters::of(ideal, cx)? else {
        return Ok(false);
    };
    let contraction = Contraction::of(ideal, &parameters, cx)?;
    if contraction.lost != Lost::Nothing {
        return Ok(false);
    }
    match &generic_primes(contraction, &parameters, cx)?[..] {
        [only] => only.equals(ideal, cx),
        _ => Ok(false),
    }
}

/// A branch that does not split on factors, with parameters for its largest components.
struct Fibre {
    branch: Branch,
    parameters: Parameters,
}

struct Search<'a> {
    pending: Vec<Branch>,
    /// These need a costly contraction, which larger primes may yet make needless.
    postponed: Vec<Fibre>,
    found: Vec<Prime>,
    /// Smaller components are not sought.
    least_dimension: usize,
    /// Whether bases are computed, to be searched for factors.
    uses_bases: bool,
    /// The polynomials that have been found irreducible. Branches share most of theirs.
    irreducible: FxHashSet<Poly>,
    /// Whether a branch was split on factors. Until then all primes found are minimal.
    has_split: bool,
    cx: &'a Context,
}

impl Search<'_> {
    fn run(&mut self) -> Result<()> {
        loop {
            while let Some(branch) = self.pending.pop() {
                self.explore(branch)?;
            }
            self.postponed.sort_by_key(|fibre| fibre.parameters.0.len());
            let Some(largest) = self.postponed.pop() else {
                return Ok(());
            };
            if !self.uses_bases || !contains_any(&largest.branch.ideal, &self.found, self.cx)? {
                self.take_generic_fibre(largest)?;
            }
        }
    }

    fn explore(&mut self, mut branch: Branch) -> Result<()> {
        // Variables that divide a generator show without a basis.
        if let Some(reducible) = Reducible::by_variables(branch.ideal.elements(), self.cx)? {
            return self.split(&branch, reducible);
        }
        if self.uses_bases {
            if self.is_covered(&branch)? {
                return Ok(());
            }
            branch.ideal = branch.ideal.generated_by_basis(self.cx)?;
        }
        match self.first_reducible(branch.ideal.elements())? {
            Some(reducible) => self.split(&branch, reducible),
            None => self.take_or_postpone(branch),
        }
    }

    /// Whether every component of a branch is found elsewhere, or lies in one that is.
    fn is_covered(&self, branch: &Branch) -> Result<bool> {
        for f in &branch.nonzero {
            if branch.ideal.has(f, self.cx)? {
                return Ok(true);
            }
        }
        contains_any(&branch.ideal, &self.found, self.cx)
    }

    /// Multiples of a variable are tried first, and then the shortest.
    fn first_reducible(&mut self, generators: &[Poly]) -> Result<Option<Reducible>> {
        if let Some(reducible) = Reducible::by_variables(generators, self.cx)? {
            return Ok(Some(reducible));
        }
        let nonlinear = generators.iter().filter(|f| f.total_degree() > 1);
        for f in nonlinear.sorted_by_key(|f| f.len()) {
            if self.irreducible.contains(f) {
                continue;
            }
            let powers = f.factor(self.cx)?.powers;
            if powers.len() > 1 || powers[0].exponent > 1 {
                return Ok(Some(Reducible {
                    product: Some(f.clone()),
                    factors: powers.into_iter().map(|power| power.base).collect(),
                }));
            }
            self.irreducible.insert(f.clone());
        }
        Ok(None)
    }

    fn split(&mut self, branch: &Branch, reducible: Reducible) -> Result<()> {
        self.has_split = true;
        let parts = branch.parts(reducible, self.cx)?;
        self.pending.extend(parts.into_iter().rev());
        Ok(())
    }

    fn take_or_postpone(&mut self, branch: Branch) -> Result<()> {
        let Some(parameters) = Parameters::of(&branch.ideal, self.cx)? else {
            return Ok(());
        };
        if parameters.0.len() < self.least_dimension {
            return Ok(());
        }
        let basis = GenericBasis::without_denominators(&branch.ideal, &parameters, self.cx)?;
        let fibre = Fibre { branch, parameters };
        if basis.is_some() {
            return self.take_generic_fibre(fibre);
        }
        self.postponed.push(fibre);
        Ok(())
    }

    /// Finds some components of the largest dimension, and leaves the others to new branches.
    fn take_generic_fibre(&mut self, fibre: Fibre) -> Result<()> {
        let Fibre {
            mut branch,
            parameters,
        } = fibre;
        let contraction = Contraction::of(&branch.ideal, &parameters, self.cx)?;
        match &contraction.lost {
            Lost::Nothing => {}
            Lost::On(factors) if self.uses_bases => {
                let reducible = Reducible {
                    product: None,
                    factors: factors.clone(),
                };
                self.split(&branch, reducible)?;
            }
            _ => {
                let found_here = std::slice::from_ref(&contraction.span);
                branch.ideal = branch.ideal.saturation(found_here, self.cx)?;
                self.pending.push(branch);
            }
        }
        for ideal in generic_primes(contraction, &parameters, self.cx)? {
            let parameters = parameters.clone();
            self.found.push(Prime { ideal, parameters });
        }
        Ok(())
    }
}

fn contains_any(ideal: &Ideal, primes: &[Prime], cx: &Context) -> Result<bool> {
    'primes: for prime in primes {
        for f in prime.ideal.elements() {
            if !ideal.has(f, cx)? {
                continue 'primes;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

/// Of primes by decreasing dimension, those that contain no earlier one.
fn keep_minimal(primes: Vec<Prime>, cx: &Context) -> Result<Vec<Prime>> {
    let mut minimal = Vec::new();
    for prime in primes {
        if !contains_any(&prime.ideal, &minimal, cx)? {
            minimal.push(prime);
        }
    }
    Ok(minimal)
}

/// Larger components first, and then by their generators, as Macaulay2 mostly lists them.
fn presentation_order(first: &Prime, second: &Prime) -> Ordering {
    let by_generators = || {
        let pairs = first.ideal.elements().iter().zip(second.ideal.elements());
        let mut orders = pairs.map(|(f, g)| f.compare(g));
        let decisive = orders.find(|order| order.is_ne());
        decisive.unwrap_or(Ordering::Equal)
    };
    let by_dimension = second.dimension().cmp(&first.dimension());
    by_dimension.then_with(by_generators)
}
