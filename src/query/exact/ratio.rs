//! The value of a rational function at algebraic numbers, when it is one of a few known ones.

use itertools::Itertools;

use super::solve::{plane, values_on};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Poly, Real};

/// The function `top / bottom`.
pub struct Ratio<'a> {
    pub top: &'a Poly,
    pub bottom: &'a Poly,
}

impl Ratio<'_> {
    /// The index of its value at a point, among candidates that are known to include it. It is the
    /// last that narrowing the intervals cannot rule out.
    pub fn value_among(
        &self,
        point: &[Real],
        candidates: &[Real],
        cx: &Context,
    ) -> Result<Option<usize>> {
        let mut point = point.to_vec();
        let mut left = candidates.iter().cloned().enumerate().collect_vec();
        while left.len() > 1 {
            cx.check()?;
            point.iter_mut().for_each(Real::refine);
            let top = values_on(self.top, &point);
            let bottom = values_on(self.bottom, &point);
            left.retain_mut(|(_, candidate)| {
                candidate.refine();
                candidate.interval().mul(&bottom).meets(&top)
            });
        }
        Ok(left.first().map(|(index, _)| *index))
    }

    /// The indices of the candidates that it is equal to on a component of an irreducible curve.
    pub fn values_on_curve(
        &self,
        curve: &Poly,
        candidates: &[Real],
        cx: &Context,
    ) -> Result<Vec<usize>> {
        let mut indices = Vec::new();
        for (index, candidate) in candidates.iter().enumerate() {
            let equation = self.equation_for(candidate, cx)?;
            if equation.exact_quotient(curve, cx)?.is_some() {
                indices.push(index);
            }
        }
        Ok(indices)
    }

    /// A polynomial that vanishes where the ratio is `value` or one of its conjugates: the minimal
    /// polynomial at the ratio, cleared of its denominator.
    pub fn equation_for(&self, value: &Real, cx: &Context) -> Result<Poly> {
        let degree = value.degree() as u32;
        let monomials = (0..=degree).map(|power| [power, degree - power]);
        let terms = monomials.zip(value.minimal_polynomial());
        let form = Poly::from_exponents(&plane(), terms, 1.into())?;
        form.substitute(
            self.top.ring(),
            &[self.top.clone(), self.bottom.clone()],
            cx,
        )
    }
}
