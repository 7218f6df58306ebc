//! The irreducible equation of a surface or plane curve: the choice of a strategy, and the check.
//!
//! The preimage of a line proves a lower bound on the degree of the image. No polynomial of lower
//! degree vanishes there, so one of that degree that does is the irreducible equation.

use itertools::Itertools;

use super::dense::DenseMethod;
use super::options::{Options, Strategy};
use super::parametrization::Parametrization;
use crate::algebra::RingMap;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, bail, retry};
use crate::poly::Poly;

/// How often an equation is computed before the check is given up on.
const ATTEMPTS: usize = 4;
/// After this many failures of the moving planes, the default goes on to interpolation.
const ATTEMPTS_BY_PLANES: usize = 2;

impl Parametrization {
    /// The normalized equation, in `target_ring`.
    pub fn implicitize(&self, options: &Options, cx: &Context) -> Result<Poly> {
        let mut rng = cx.rng(&self.forms);
        let is_eliminated = match options.strategy {
            Some(strategy) => strategy == Strategy::Elimination,
            None => self.check_size().is_err(),
        };
        let equation = if is_eliminated {
            self.by_elimination(options, &mut rng, cx)?
        } else {
            self.by_linear_algebra(options, &mut rng, cx)?
        };
        options.tell_checked(equation.len());
        Ok(self.in_target(equation)?.normalized())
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
        retry(ATTEMPTS, |attempt| {
            let strategy = match options.strategy {
                Some(strategy) => strategy,
                None if attempt < ATTEMPTS_BY_PLANES => Strategy::MovingPlanes,
                None => Strategy::Interpolation,
            };
            let equation = method.equation(strategy, rng)?;
            (equation.total_degree() == degrees.implicit).lucky()?;
            self.satisfies(&equation, options.rigour(), rng, cx)?
                .lucky()?;
            Ok(equation)
        })
    }

    /// The homogeneous equation, checked. Modulo a prime the generator of the kernel has at most
    /// the true degree, so vanishing is again all that is left to check.
    fn by_elimination(&self, options: &Options, rng: &mut Rng, cx: &Context) -> Result<Poly> {
        options.tell(|| "eliminating the parameters from the graph".into());
        let map = RingMap::new(self.forms[0].ring(), &self.projective_ring(), &self.forms)?;
        retry(ATTEMPTS, |_| {
            let equation = match map.kernel(&cx.reseeded(rng))?.elements() {
                [] => return Err(Error::Unlucky),
                [equation] => equation.clone(),
                _ => bail!("the image is a curve, not a surface"),
            };
            self.satisfies(&equation, options.rigour(), rng, cx)?
                .lucky()?;
            Ok(equation)
        })
    }
}
