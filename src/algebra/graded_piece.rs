//! Monomial bases of graded pieces of rings and modules.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Matrix, Module};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;
use crate::poly::{Degree, Poly, Ring};

/// Exponent vectors in lexicographic order, and the position of each.
#[derive(Clone, Default)]
pub struct Monomials {
    pub list: Vec<Vec<u32>>,
    positions: FxHashMap<Vec<u32>, usize>,
}

impl Monomials {
    pub fn new(list: Vec<Vec<u32>>) -> Self {
        Self {
            positions: list.iter().cloned().zip(0..).collect(),
            list,
        }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Of a product that is in the list.
    pub fn position_of_product(&self, a: &[u32], b: &[u32]) -> usize {
        self.positions[&a.iter().zip(b).map(|(a, b)| a + b).collect_vec()]
    }
}

/// Variables of degree zero count as coefficients.
fn graded_variables(ring: &Ring) -> Vec<usize> {
    (0..ring.variables())
        .filter(|&i| !ring.degrees()[i].is_zero())
        .collect()
}

/// A depth-first walk over the monomials of one degree, or over all, that no forbidden monomial divides.
struct Walk<'a> {
    ring: &'a Ring,
    variables: Vec<usize>,
    heft: Degree,
    forbidden: Vec<Vec<u32>>,
    found: Vec<Vec<u32>>,
    cx: &'a Context,
}

impl<'a> Walk<'a> {
    fn run(
        ring: &'a Ring,
        degree: Option<&Degree>,
        forbidden: Vec<Vec<u32>>,
        cx: &'a Context,
    ) -> Result<Vec<Vec<u32>>> {
        let variables = if degree.is_some() {
            graded_variables(ring)
        } else {
            (0..ring.variables()).collect()
        };
        let heft = match degree {
            Some(_) => Degree::heft(
                &variables
                    .iter()
                    .map(|&i| ring.degrees()[i].clone())
                    .collect_vec(),
                ring.degree_rank(),
            ),
            None => Some(ring.zero_degree()),
        };
        let Some(heft) = heft else {
            bail!(
                "a graded piece of {ring} can be infinite, since no linear form is positive on its degrees"
            )
        };
        let is_bounded = |&i: &usize| {
            forbidden
                .iter()
                .any(|m| m.iter().enumerate().all(|(k, &e)| k == i || e == 0))
        };
        ensure!(
            degree.is_some() || variables.iter().all(is_bounded),
            "the basis is infinite; give a degree, as in basis(2, M)"
        );
        let mut walk = Self {
            ring,
            variables,
            heft,
            forbidden,
            found: vec![],
            cx,
        };
        if !walk.is_forbidden(&vec![0; ring.variables()]) {
            walk.descend(&mut vec![0; ring.variables()], 0, degree.cloned())?;
        }
        Ok(walk.found)
    }

    fn is_forbidden(&self, exponents: &[u32]) -> bool {
        self.forbidden
            .iter()
            .any(|m| m.iter().zip(exponents).all(|(a, b)| a <= b))
    }

    fn descend(
        &mut self,
        exponents: &mut Vec<u32>,
        level: usize,
        left: Option<Degree>,
    ) -> Result<()> {
        self.cx.check()?;
        let Some(&variable) = self.variables.get(level) else {
            self.found.extend(
                left.is_none_or(|left| left.is_zero())
                    .then(|| exponents.clone()),
            );
            return limits::RANK.admit(self.found.len()).map(drop);
        };
        let step = &self.ring.degrees()[variable];
        let (least, most) = left
            .as_ref()
            .map_or((0, i64::MAX), |left| self.exponent_range(level, left));
        let allowed = |m: &&Vec<u32>| {
            m.iter()
                .zip(exponents.iter())
                .enumerate()
                .all(|(k, (a, b))| k == variable || a <= b)
        };
        let most = self
            .forbidden
            .iter()
            .filter(allowed)
            .map(|m| i64::from(m[variable]) - 1)
            .fold(most, i64::min);
        for e in (least..=most).rev() {
            exponents[variable] = limits::EXPONENT.admit(e)? as u32;
            stacker::maybe_grow(1 << 16, 1 << 20, || {
                self.descend(
                    exponents,
                    level + 1,
                    left.as_ref().map(|left| left - &step.times(e)),
                )
            })?;
        }
        exponents[variable] = 0;
        Ok(())
    }

    /// The exponent is forced if no later variable has a share in some component of the degree.
    fn exponent_range(&self, level: usize, left: &Degree) -> (i64, i64) {
        let step = &self.ring.degrees()[self.variables[level]];
        let mut most = left.dot(&self.heft).div_euclid(step.dot(&self.heft));
        for k in (0..step.0.len()).filter(|&k| step.0[k] != 0) {
            let mut later = self.variables[level + 1..]
                .iter()
                .map(|&i| self.ring.degrees()[i].0[k]);
            let quotient = left.0[k].div_euclid(step.0[k]);
            if later.clone().all(|d| d == 0) {
                return (quotient.max(0), quotient.min(most));
            }
            if step.0[k] > 0 && later.all(|d| d >= 0) {
                most = most.min(quotient);
            }
        }
        (0, most)
    }
}

/// In the variables of nonzero degree.
pub fn monomials_of_degree(ring: &Ring, degree: &Degree, cx: &Context) -> Result<Monomials> {
    Walk::run(ring, Some(degree), vec![], cx).map(Monomials::new)
}

impl Module {
    /// A monomial basis in one degree or in all, as a matrix of coefficients of the generators.
    /// Variables of degree zero are coefficients, and the columns then only generate.
    pub fn basis(&self, degree: Option<&Degree>, cx: &Context) -> Result<Matrix> {
        let (ring, leads) = (self.ring(), self.presented(cx)?.lead_terms(cx)?);
        let mut columns = Vec::new();
        for (i, shift) in self.degrees().iter().enumerate() {
            let forbidden = leads
                .iter()
                .filter(|lead| lead.component == i)
                .map(|lead| lead.exponents.clone())
                .collect();
            let mut monomials = Walk::run(ring, degree.map(|d| d - shift).as_ref(), forbidden, cx)?;
            if degree.is_none() {
                // As words in the variables: 1, x, x^2, x*y, y.
                monomials.sort_by_cached_key(|m| {
                    m.iter()
                        .enumerate()
                        .flat_map(|(k, &e)| std::iter::repeat_n(k, e as usize))
                        .collect_vec()
                });
            }
            limits::ENTRIES.admit((columns.len() + monomials.len()) * self.degrees().len())?;
            for exponents in monomials {
                let mut column = vec![Poly::zero(ring); self.degrees().len()];
                column[i] = Poly::monomial(ring, &exponents)?;
                columns.push(column);
            }
        }
        Matrix::from_columns(ring, self.degrees(), &columns)
    }

    /// The submodule of the degrees that are componentwise at least `degree`, for variables of unit degrees.
    pub fn truncation(&self, degree: &Degree, cx: &Context) -> Result<Self> {
        let (ring, generators, mut columns) = (self.ring(), self.generator_matrix()?, Vec::new());
        for (j, own) in self.degrees().iter().enumerate() {
            for exponents in monomials_of_degree(ring, &(&degree.join(own) - own), cx)?.list {
                let monomial = Poly::monomial(ring, &exponents)?;
                columns.push(
                    generators
                        .column(j)
                        .iter()
                        .map(|f| f.mul(&monomial, cx))
                        .try_collect()?,
                );
            }
        }
        let all = Matrix::from_columns(ring, &generators.target, &columns)?;
        Ok(self.with_generators(self.relations.needed_columns(&all, cx)?))
    }
}
