//! The irreducible equation of a surface or plane curve: the choice of a strategy, and the check.
//!
//! The preimage of a line proves a lower bound on the degree of the image. No polynomial of lower
//! degree vanishes there, so one of that degree that does is the irreducible equation.

use itertools::Itertools;

use super::dense::DenseMethod;
use super::options::{ATTEMPTS, Options, Rigour, Strategy};
use super::parametrization::{NOT_A_SURFACE, Parametrization};
use super::rational_map::RationalMap;
use super::sparse::{Plan, Search};
use super::trace::MOST_WORK;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, bail, retry};
use crate::poly::{Fraction, Poly};

/// After traces and this many failures of the moving planes, the default goes on to interpolation.
const ATTEMPTS_BY_PLANES: usize = 2;
/// Up to this many multipliers, dense linear algebra finds the degree in a few milliseconds.
const DENSE_DEGREE_SIZE: usize = 100;

impl Parametrization {
    /// The normalized equation, in `target_ring`.
    pub fn implicitize(&self, options: &Options, cx: &Context) -> Result<Poly> {
        if options.strategy.is_none()
            && let Some(equation) = self.by_centring(options, cx)?
        {
            return Ok(equation);
        }
        let rng = &mut cx.rng(&self.forms);
        let search = match options.strategy {
            None => self.sparse_plan_if_cheaper(rng, cx)?,
            Some(Strategy::SparseInterpolation) => self.sparse_plan(MOST_WORK, rng, cx)?,
            Some(Strategy::Elimination) => return self.by_elimination(options, rng, cx),
            Some(_) => Search::Undecided,
        };
        match search {
            Search::Empty => bail!("{NOT_A_SURFACE}"),
            Search::Found(plan)
                if options.strategy.is_none() && plan.is_better_eliminated(rng, cx)? =>
            {
                return self.by_elimination(options, rng, cx);
            }
            Search::Found(plan) => match self.by_sparse_plan(&plan, options, rng, cx) {
                Err(Error::Unlucky) if options.strategy.is_none() => {}
                outcome => return outcome,
            },
            Search::Undecided => {}
        }
        if options.strategy.is_none() && self.check_size().is_err() {
            return self.by_elimination(options, rng, cx);
        }
        let equation = self.by_linear_algebra(options, rng, cx)?;
        options.tell_checked(equation.len());
        Ok(self.in_target(equation)?.normalized())
    }

    /// Whether other maps, of the same kind, all have their images in that of this one.
    pub fn contains_all(&self, others: &[&Self], cx: &Context) -> Result<bool> {
        if others.is_empty() {
            return Ok(true);
        }
        let form = self.as_form(self.implicitize(&Options::default(), cx)?)?;
        for other in others {
            let mut rng = cx.rng(&(&form, &other.forms));
            if !other.satisfies(&form, Rigour::RandomPoints, &mut rng, cx)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Generators of the ideal of the image, which may be a curve, in `target_ring`.
    pub(super) fn ideal(&self, options: &Options, cx: &Context) -> Result<Vec<Poly>> {
        if options.strategy != Some(Strategy::Elimination) {
            match self.implicitize(options, cx) {
                Err(Error::Invalid(message)) if message == NOT_A_SURFACE => {}
                outcome => return outcome.map(|equation| vec![equation]),
            }
        }
        let rng = &mut cx.rng(&self.forms);
        self.for_elimination(cx)?.eliminated(options, rng, cx)
    }

    /// The degree of the equation, by the method that would find the equation itself.
    pub fn implicit_degree(&self, cx: &Context) -> Result<usize> {
        if self
            .check_size()
            .is_ok_and(|size| size <= DENSE_DEGREE_SIZE)
        {
            return Ok(self.degrees(cx)?.implicit);
        }
        match self.sparse_plan_if_cheaper(&mut cx.rng(&self.forms), cx)? {
            Search::Found(plan) => plan.map.implicit_degree(cx),
            Search::Empty => bail!("{NOT_A_SURFACE}"),
            Search::Undecided => Ok(self.degrees(cx)?.implicit),
        }
    }

    /// The length of the preimage of a general point.
    pub fn map_degree(&self, cx: &Context) -> Result<usize> {
        match self.sparse_plan_if_cheaper(&mut cx.rng(&self.forms), cx)? {
            Search::Found(plan) => plan.projection.map_degree(),
            Search::Empty => bail!("{NOT_A_SURFACE}"),
            Search::Undecided => Ok(self.degrees(cx)?.map),
        }
    }

    /// The equation in `target_ring`, checked.
    fn by_sparse_plan(
        &self,
        plan: &Plan,
        options: &Options,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Poly> {
        let ring = self.target_ring();
        plan.projection.tell(&ring, options);
        retry(ATTEMPTS, |attempt| {
            let equation = plan.equation(&ring, attempt, rng, cx)?;
            let form = self.as_form(equation.clone())?;
            self.satisfies(&form, options.rigour(), rng, cx)?.lucky()?;
            options.tell_checked(equation.len());
            Ok(equation)
        })
    }

    /// The homogeneous equation, checked.
    fn by_linear_algebra(&self, options: &Options, rng: &mut Rng, cx: &Context) -> Result<Poly> {
        let degrees = self.degrees(cx)?;
        options.tell(|| {
            format!(
                "bidegree ({}): the equation has degree {} and the map degree {}",
                self.bidegree.iter().join(","),
                degrees.implicit,
                degrees.map
            )
        });
        let method = DenseMethod {
            map: self,
            degrees,
            options,
            cx,
        };
        // The default first tries traces, which is one attempt more.
        let attempts = ATTEMPTS + usize::from(options.strategy.is_none());
        retry(attempts, |attempt| {
            let equation = match options.strategy {
                Some(strategy) => method.equation(strategy, rng)?,
                None if attempt == 0 => method.by_traces(rng)?,
                None if attempt <= ATTEMPTS_BY_PLANES => {
                    method.equation(Strategy::MovingPlanes, rng)?
                }
                None => method.equation(Strategy::Interpolation, rng)?,
            };
            (equation.total_degree() == degrees.implicit).lucky()?;
            self.satisfies(&equation, options.rigour(), rng, cx)?
                .lucky()?;
            Ok(equation)
        })
    }

    /// The equation in `target_ring`, checked. Modulo a prime the generator of the kernel has at
    /// most the true degree, so vanishing is again all that is left to check.
    fn by_elimination(&self, options: &Options, rng: &mut Rng, cx: &Context) -> Result<Poly> {
        let mut generators = self.for_elimination(cx)?.eliminated(options, rng, cx)?;
        match generators.pop() {
            Some(equation) if generators.is_empty() => Ok(equation),
            _ => bail!("{NOT_A_SURFACE}"),
        }
    }

    /// A map with the same ideal. Forms stay as they are, since homogeneous input is the fastest.
    fn for_elimination(&self, cx: &Context) -> Result<RationalMap> {
        if self.is_affine() {
            return self.to_rational_map(cx);
        }
        let forms = self.given.iter().map(Fraction::whole).collect_vec();
        RationalMap::on_ring(self.given[0].ring(), &forms, Vec::new())
    }
}
