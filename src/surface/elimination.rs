//! The ideal of any image, as the part of the ideal of the graph that has no parameters.

use itertools::Itertools;

use super::graph::Graph;
use super::options::{ATTEMPTS, Options};
use super::rational_map::RationalMap;
use super::sparse::Plan;
use crate::algebra::{Ideal, RingMap};
use crate::arith::{Ground, primes};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, ensure, retry};
use crate::poly::{Fraction, Poly};

/// With this many preimages on a line, interpolation takes seconds.
const LONG_PREIMAGE: usize = 256;
/// Elimination may be quick all the same, if the functions have on average this few terms.
const FEW_TERMS: usize = 2;
/// It is then given this many steps for each pair of preimages, a small part of the other's time.
const STEPS_PER_PAIR: usize = 4;

impl Plan {
    /// Whether elimination, tried for a while modulo one prime, beats a long interpolation.
    pub(super) fn is_better_eliminated(&self, rng: &mut Rng, cx: &Context) -> Result<bool> {
        let functions = &self.map.functions;
        let terms = |f: &Fraction| f.numerator.len() + f.denominator.len() - 1;
        let has_few_terms =
            functions.iter().map(terms).sum::<usize>() <= FEW_TERMS * functions.len();
        let length = self.projection.length();
        if length < LONG_PREIMAGE || !has_few_terms {
            return Ok(false);
        }
        let modular = match self.map.ring.ground() {
            Ground::Rational => self.map.over(Ground::Modular(primes::random_field(rng))),
            Ground::Modular(_) => Ok(self.map.clone()),
        };
        let limited = cx.limited_to(STEPS_PER_PAIR * length * length);
        let is_quick = modular.and_then(|map| map.kernel(&limited)).is_ok();
        cx.check()?;
        Ok(is_quick)
    }
}

impl RationalMap {
    /// Generators of the ideal, from a Gröbner basis of the graph. Each is checked to vanish.
    pub(super) fn eliminated(
        &self,
        options: &Options,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Vec<Poly>> {
        options.tell(|| "eliminating the parameters from the graph".into());
        let _method = cx.announce("elimination");
        retry(ATTEMPTS, |_| {
            let ideal = self.kernel(&cx.reseeded(rng))?.normalized();
            let generators = ideal.elements();
            ensure!(
                !generators.iter().any(Poly::is_unit),
                "the functions are defined nowhere: the relations make a denominator zero"
            );
            for f in generators {
                self.satisfies(f, options.rigour(), rng, cx)?.lucky()?;
            }
            options.tell_checked(generators.iter().map(Poly::len).sum());
            Ok(generators.to_vec())
        })
    }

    fn kernel(&self, cx: &Context) -> Result<Ideal> {
        let target = self.flat_target()?;
        if self.functions.iter().all(|f| f.denominator.is_constant()) {
            return self.pullback(cx)?.kernel(cx);
        }
        let graph = Graph::new(self, cx)?;
        let whole = Ideal::of(&graph.ring, graph.preimage(None, cx)?.equations);
        let eliminated = whole.eliminate(&graph.unknowns.clone().collect_vec(), cx)?;
        let restrict = |f: &Poly| f.map_exponents(&target, |e| e[graph.targets.clone()].to_vec());
        let ideal = Ideal::of(
            &target,
            eliminated.elements().iter().map(restrict).try_collect()?,
        );
        match ideal.elements() {
            [] | [_] => Ok(ideal),
            _ => ideal.trimmed(cx),
        }
    }

    /// The map of rings, if all denominators are numbers.
    fn pullback(&self, cx: &Context) -> Result<RingMap> {
        let source = Ideal::of(&self.ring, self.relations.clone()).quotient_ring(cx)?;
        let polynomial = |f: &Fraction| f.numerator.divided_by(&f.denominator, cx);
        let mut images: Vec<Poly> = self.functions.iter().map(polynomial).try_collect()?;
        images.extend(
            self.constants
                .iter()
                .map(|&v| Poly::variable(&self.ring, v)),
        );
        RingMap::new(&source, &self.flat_target()?, &images)
    }
}
