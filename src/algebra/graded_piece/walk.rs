//! Lists the monomials of one degree, or of all degrees, that lie outside a monomial ideal.
//!
//! The walk is depth first: it fixes the exponent of one variable after another, each from its
//! largest possible value down, so the monomials come in decreasing lexicographic order. In one
//! degree it ends because a heft, a linear form that is positive on the degree of every variable,
//! bounds each exponent. In all degrees it ends if the ideal has a power of every variable.

use itertools::Itertools;

use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;
use crate::poly::{Degree, Ring};
use crate::stack::with_stack;

/// The exponent of each variable of the ring.
pub type Exponents = Vec<u32>;

/// Which monomials to list.
pub struct Staircase<'a> {
    /// The ring that grades them.
    pub ring: &'a Ring,
    /// The variables that may occur.
    pub variables: &'a [usize],
    /// No monomial is listed that one of these divides.
    pub forbidden: &'a [&'a Exponents],
}

impl Staircase<'_> {
    /// The monomials of one degree. Only its first components count if it is short.
    pub fn in_degree(&self, degree: &Degree, cx: &Context) -> Result<Vec<Exponents>> {
        let rank = degree.0.len();
        let step = |&i: &usize| Degree(self.ring.degrees()[i].0[..rank].to_vec());
        let steps = self.variables.iter().map(step).collect_vec();
        let Some(heft) = Degree::heft(&steps, rank) else {
            bail!(
                "a graded piece of {} can be infinite, since no linear form is positive on its \
                 degrees",
                self.ring
            )
        };
        self.walk(steps, heft, degree, cx)
    }

    /// Whether there are only finitely many monomials.
    pub fn is_finite(&self) -> bool {
        let is_power_of = |monomial: &Exponents, variable: usize| {
            let mut occurring = monomial.iter().positions(|&e| e > 0);
            occurring.all(|i| i == variable)
        };
        let is_bounded = |&i: &usize| self.forbidden.iter().any(|m| is_power_of(m, i));
        self.variables.iter().all(is_bounded)
    }

    /// The monomials of all degrees, if they are finitely many.
    pub fn all(&self, cx: &Context) -> Result<Vec<Exponents>> {
        ensure!(
            self.is_finite(),
            "the basis is infinite; give a degree, as in basis(2, M)"
        );
        // With no component of the degree to match, every monomial has the degree asked for.
        let ungraded = Degree::zero(0);
        let steps = vec![ungraded.clone(); self.variables.len()];
        self.walk(steps, ungraded.clone(), &ungraded, cx)
    }

    fn walk(
        &self,
        steps: Vec<Degree>,
        heft: Degree,
        degree: &Degree,
        cx: &Context,
    ) -> Result<Vec<Exponents>> {
        let mut walk = Walk {
            staircase: self,
            steps,
            heft,
            current: vec![0; self.ring.variables()],
            found: vec![],
        };
        let forbids_one = self.forbidden.iter().any(|m| m.iter().all(|&e| e == 0));
        if !forbids_one {
            walk.descend(0, degree, cx)?;
        }
        Ok(walk.found)
    }
}

/// The state of a walk. Level k chooses the exponent of the k-th of the staircase's variables.
struct Walk<'a> {
    staircase: &'a Staircase<'a>,
    /// The degree of the variable of each level.
    steps: Vec<Degree>,
    heft: Degree,
    /// The exponents chosen so far; those of deeper levels are zero.
    current: Exponents,
    found: Vec<Exponents>,
}

impl Walk<'_> {
    /// Lists the ways in which the variables from `level` on make up the degree that is `left`.
    fn descend(&mut self, level: usize, left: &Degree, cx: &Context) -> Result<()> {
        cx.check()?;
        let Some(&variable) = self.staircase.variables.get(level) else {
            if left.is_zero() {
                limits::RANK.admit(self.found.len() + 1)?;
                self.found.push(self.current.clone());
            }
            return Ok(());
        };
        let by_degree = self.exponents_by_degree(level, left);
        let most = self.largest_allowed(variable).min(*by_degree.end());
        for exponent in (*by_degree.start()..=most).rev() {
            self.current[variable] = limits::EXPONENT.admit(exponent)? as u32;
            let rest = left - &self.steps[level].times(exponent);
            with_stack(|| self.descend(level + 1, &rest, cx))?;
        }
        self.current[variable] = 0;
        Ok(())
    }

    /// The largest exponent of `variable` that keeps the current monomial outside the ideal.
    fn largest_allowed(&self, variable: usize) -> i64 {
        let mut most = i64::MAX;
        for forbidden in self.staircase.forbidden {
            let mut others = (0..forbidden.len()).filter(|&i| i != variable);
            if others.all(|i| forbidden[i] <= self.current[i]) {
                most = most.min(i64::from(forbidden[variable]) - 1);
            }
        }
        most
    }

    /// The exponents at this level after which the later variables may still reach the degree.
    fn exponents_by_degree(&self, level: usize, left: &Degree) -> std::ops::RangeInclusive<i64> {
        let step = &self.steps[level];
        if step.0.is_empty() {
            return 0..=i64::MAX;
        }
        let mut most = left.dot(&self.heft).div_euclid(step.dot(&self.heft));
        for component in step.0.iter().positions(|&d| d != 0) {
            let mut later = self.steps[level + 1..].iter().map(|d| d.0[component]);
            let quotient = left.0[component].div_euclid(step.0[component]);
            if later.clone().all(|d| d == 0) {
                // No later variable has a share in this component, so the exponent is forced.
                return quotient.max(0)..=quotient.min(most);
            }
            if step.0[component] > 0 && later.all(|d| d >= 0) {
                most = most.min(quotient);
            }
        }
        0..=most
    }
}
