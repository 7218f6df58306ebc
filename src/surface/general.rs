//! The equation, the ideal and the degrees of the image of any rational map.
//!
//! A hypersurface is interpolated, and everything else is eliminated. An interpolated equation has
//! the least possible degree in one coordinate and no factor without it, so if it vanishes on the
//! image it generates the ideal.

use itertools::Itertools;

use super::graph::Graph;
use super::options::{ATTEMPTS, Options, Strategy};
use super::rational_map::RationalMap;
use super::sparse::{self, Plan, Search};
use super::trace::{MOST_WORK, Solutions};
use crate::arith::over_field;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, bail, ensure, retry};
use crate::poly::Poly;

/// The degree for which the field is chosen in which a random point is tested.
const PRESUMED_DEGREE: u64 = 1 << 10;

impl RationalMap {
    /// The normalized equation of a hypersurface, in `flat_target`.
    pub(super) fn equation(&self, options: &Options, cx: &Context) -> Result<Poly> {
        let mut rng = cx.rng(self);
        let mut generators = match self.interpolated(options, &mut rng, cx)? {
            Search::Found(equation) => return Ok(equation),
            Search::Empty => return Err(self.too_small()),
            Search::Undecided if self.fills_space(&mut rng, cx)? => return Err(self.too_large()),
            Search::Undecided => self.eliminated(options, &mut rng, cx)?,
        };
        match generators.len() {
            0 => Err(self.too_large()),
            1 => Ok(generators.swap_remove(0)),
            _ => Err(self.too_small()),
        }
    }

    /// Generators of the ideal of the image, in `flat_target`.
    pub(super) fn ideal(&self, options: &Options, cx: &Context) -> Result<Vec<Poly>> {
        let mut rng = cx.rng(self);
        match self.interpolated(options, &mut rng, cx)? {
            Search::Found(equation) => Ok(vec![equation]),
            Search::Undecided if self.fills_space(&mut rng, cx)? => Ok(Vec::new()),
            Search::Undecided | Search::Empty => self.eliminated(options, &mut rng, cx),
        }
    }

    /// The degree of the equation in the coordinates.
    pub(super) fn implicit_degree(&self, cx: &Context) -> Result<usize> {
        let search = if self.has_tied_constants() {
            Search::Undecided
        } else {
            Search::unless_too_large(sparse::degree_on_a_line(self, &mut cx.rng(self), cx), cx)?
        };
        match search {
            Search::Found(degree) => Ok(degree),
            Search::Empty => Err(self.too_small()),
            Search::Undecided => {
                let equation = self.equation(&Options::default(), cx)?;
                let coordinates = (0..self.functions.len()).collect_vec();
                Ok(degree_in(&equation, &coordinates))
            }
        }
    }

    /// The length of the preimage of a general point of a hypersurface.
    pub(super) fn map_degree(&self, cx: &Context) -> Result<usize> {
        ensure!(
            !self.has_tied_constants(),
            "mapDegree needs constants that no relation ties"
        );
        let mut rng = cx.rng(self);
        match Plan::new(self.clone(), MOST_WORK, &mut rng, cx)? {
            Search::Found(plan) => plan.projection.map_degree(),
            Search::Empty => Err(self.too_small()),
            Search::Undecided if self.fills_space(&mut rng, cx)? => Err(self.too_large()),
            Search::Undecided => bail!("each point of the image has infinitely many preimages"),
        }
    }

    /// The checked equation, if sparse interpolation is wanted and finds one.
    fn interpolated(&self, options: &Options, rng: &mut Rng, cx: &Context) -> Result<Search<Poly>> {
        match options.strategy {
            Some(strategy @ (Strategy::MovingPlanes | Strategy::ResidualResultant)) => {
                return Err(Error::Hypothesis(format!(
                    "{strategy:?} needs a rational surface in space or curve in the plane, \
                     without constants; leave out Strategy"
                )));
            }
            Some(Strategy::Elimination) => return Ok(Search::Undecided),
            _ if self.has_tied_constants() => return Ok(Search::Undecided),
            _ if self.parameters().len() + 1 < self.functions.len() => return Ok(Search::Empty),
            _ => {}
        }
        let search = Plan::new(self.clone(), MOST_WORK, rng, cx);
        let plan = match Search::unless_too_large(search, cx)? {
            Search::Found(plan) => plan,
            Search::Empty => return Ok(Search::Empty),
            Search::Undecided => return Ok(Search::Undecided),
        };
        if options.strategy.is_none() && plan.is_better_eliminated(rng, cx)? {
            return Ok(Search::Undecided);
        }
        let ring = self.flat_target()?;
        plan.projection.tell(&ring, options);
        let outcome = retry(ATTEMPTS, |attempt| {
            let equation = plan.equation(&ring, attempt, rng, cx)?;
            self.satisfies(&equation, options.rigour(), rng, cx)?
                .lucky()?;
            options.tell_checked(equation.len());
            Ok(Search::Found(equation))
        });
        match outcome {
            // As when one component of the source has a smaller image than the others.
            Err(Error::Unlucky) => Ok(Search::Undecided),
            outcome => outcome,
        }
    }

    /// Whether a random point has a preimage. If that is hard to tell, elimination will.
    fn fills_space(&self, rng: &mut Rng, cx: &Context) -> Result<bool> {
        if self.parameters().len() < self.functions.len() {
            return Ok(false);
        }
        let system = Graph::new(self, cx)?.preimage(None, cx)?;
        let working = self.ring.ground().field_for_degree(PRESUMED_DEGREE, rng)?;
        over_field!(
            working,
            |field| match system.solve(field, MOST_WORK, rng, cx) {
                Ok(solutions) => Ok(!matches!(solutions, Solutions::None)),
                Err(_) => cx.check().map(|()| false),
            }
        )
    }
}

/// The total degree of `f` in some of its variables.
pub(super) fn degree_in(f: &Poly, variables: &[usize]) -> usize {
    let degree = |exponents: Vec<u32>| variables.iter().map(|&v| exponents[v] as usize).sum();
    let degrees = f.entries().map(|(exponents, _)| degree(exponents));
    degrees.max().unwrap_or(0)
}
