//! A map together with the projection along which its equation is interpolated.

use super::equation::{equation, is_primitive};
use super::projection::{Projection, Search};
use crate::arith::{Ground, WorkingField};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result};
use crate::poly::{Poly, Ring};
use crate::surface::graph::Graph;
use crate::surface::rational_map::RationalMap;
use crate::surface::trace::MOST_WORK;

/// Over a small field, lines that cost less than this are not worth a detour through QQ.
const CHEAP_LINE: usize = 1 << 13;
/// The detour is as hopeful as the first attempts, so it is made only once.
const ATTEMPT_BY_LIFTING: usize = 0;

/// Sparse interpolation, ready to run.
pub struct Plan {
    pub map: RationalMap,
    graph: Graph,
    pub projection: Projection,
}

impl Plan {
    /// It meets a limit if no projection is recorded with `most_work` products.
    pub fn new(
        map: RationalMap,
        most_work: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Search<Self>> {
        let graph = Graph::new(&map, cx)?;
        Projection::cheapest(&graph, most_work, rng, cx)?.try_map(|projection| {
            Ok(Self {
                map,
                graph,
                projection,
            })
        })
    }

    /// One attempt at the equation in `ring`, whose variables are the targets. It is not yet
    /// checked, but has the least possible degree in the axis, and no factor without it.
    pub fn equation(
        &self,
        ring: &Ring,
        attempt: usize,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Poly> {
        let _method = cx.announce("sparse interpolation");
        if attempt == ATTEMPT_BY_LIFTING && self.is_slow_in_its_field(rng)? {
            match self.by_lifting(ring, rng, cx) {
                Err(Error::Unlucky | Error::Limit(_)) => cx.check()?,
                outcome => return outcome,
            }
        }
        equation(&self.graph, &self.projection, ring, attempt, rng, cx)
    }

    /// Whether there is much to do in an extension field, which has no vector instructions.
    fn is_slow_in_its_field(&self, rng: &mut Rng) -> Result<bool> {
        let working = self.map.ring.ground().quick_field_for_degree(1, rng)?;
        Ok(matches!(working, WorkingField::Extension(_)) && self.projection.cost() > CHEAP_LINE)
    }

    /// The equation over ZZ/p as the reduction of that of the same formulas over QQ, which vanishes
    /// on the image. Unlucky if it is too large, as when terms cancel modulo p.
    fn by_lifting(&self, ring: &Ring, rng: &mut Rng, cx: &Context) -> Result<Poly> {
        let over_rationals = self.map.over(Ground::Rational)?;
        let Search::Found(lifted) = Self::new(over_rationals, MOST_WORK, rng, cx)? else {
            return Err(Error::Unlucky);
        };
        let own = &self.projection;
        (lifted.projection.length() == own.length()).lucky()?;
        (lifted.projection.degree() == own.degree()).lucky()?;
        let integral = lifted.equation(&ring.over(Ground::Rational), 0, rng, cx)?;
        let reduced = Poly::from_integers(ring, integral.numerator().clone());
        (reduced.degree_in(own.axis) as usize == own.degree()).lucky()?;
        is_primitive(&reduced, own.axis, cx)?.lucky()?;
        Ok(reduced.normalized())
    }
}
