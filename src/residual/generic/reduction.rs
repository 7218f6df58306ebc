//! Removes the redundant coefficients of generic forms, and puts them back.
//!
//! The generic Psi of Section 4.1 has more coefficients than the forms have freedom: for G = (s,u)
//! the monomial su arises from both generators. The resultant depends on the forms alone, that is
//! on the linear combinations of coefficients that multiply their monomials. In reduced echelon
//! form each combination is one coefficient, its *pivot*, plus some that are not pivots. So the
//! resultant is found with only the pivots, and then each pivot is replaced by its combination.

use itertools::Itertools;

use super::block::Block;
use super::forms::GenericForms;
use super::interpolation::interpolate;
use crate::algebra::{Complex, Ideal, Matrix};
use crate::context::Context;
use crate::error::Result;
use crate::poly::Poly;
use crate::residual::space::Space;

/// Generic forms with a choice of pivots.
pub struct Reduction<'a> {
    generic: &'a GenericForms,
    /// For each parameter, its combination if it is a pivot, and otherwise zero.
    combinations: Vec<Poly>,
}

impl GenericForms {
    /// Chooses the pivots.
    pub fn reduction(&self, cx: &Context) -> Result<Reduction<'_>> {
        let mut linear = Vec::new();
        for form in &self.forms {
            let coordinates = Space::of(form.polynomial.ring())?.coordinates();
            for part in form.polynomial.collect_in(&coordinates)? {
                linear.push(part.coefficient.move_to(&self.scalars)?);
            }
        }
        // The reduced Gröbner basis of linear forms is their reduced echelon form.
        let echelon = Ideal::of(&self.scalars, linear).groebner_basis(cx)?;
        let mut combinations = vec![Poly::zero(&self.scalars); self.scalars.variables()];
        for row in echelon.elements() {
            if let Some(pivot) = row.exponents(0).iter().position(|&exponent| exponent == 1) {
                combinations[pivot] = row.scale(&row.lead_coefficient().recip())?;
            }
        }
        Ok(Reduction {
            generic: self,
            combinations,
        })
    }
}

impl Reduction<'_> {
    fn is_pivot(&self, parameter: usize) -> bool {
        !self.combinations[parameter].is_zero()
    }

    /// The complex with zero for the parameters that are not pivots.
    pub fn restrict(&self, complex: &Complex, cx: &Context) -> Result<Complex> {
        let ring = &complex.ring;
        let image = |variable: usize| match self.generic.scalars.position(&ring.names()[variable]) {
            Some(parameter) if !self.is_pivot(parameter) => Poly::zero(ring),
            _ => Poly::variable(ring, variable),
        };
        let images = (0..ring.variables()).map(image).collect_vec();
        let mut restricted = complex.clone();
        for map in &mut restricted.maps {
            *map = map.map(|entry| entry.substitute(ring, &images, cx))?;
        }
        Ok(restricted)
    }

    /// The resultant in the pivots, from a faithful Theta and an exact strand of the restricted
    /// complex.
    pub fn interpolate(&self, theta: &Matrix, exact: &Complex, cx: &Context) -> Result<Poly> {
        let gradings = &self.generic.gradings;
        let mut blocks = Vec::new();
        for form in &self.generic.forms {
            let mut pivots = form.coefficients.clone();
            pivots.retain(|&coefficient| self.is_pivot(coefficient));
            blocks.push(Block::new(pivots, form.degree_of_resultant, gradings)?);
        }
        interpolate(theta, exact, &blocks, gradings, cx)
    }

    /// From the resultant in the pivots to that in all coefficients.
    pub fn restore(&self, resultant: &Poly, cx: &Context) -> Result<Poly> {
        if self.combinations.iter().all(|sum| sum.len() <= 1) {
            return Ok(resultant.clone());
        }
        resultant.substitute(&self.generic.scalars, &self.combinations, cx)
    }
}
