//! The monomials of a dense equation, between the rows of a grid and a polynomial.
//!
//! A grid has one row of coefficients for each monomial in all variables but the last, listed by
//! the exponent of that. A polynomial lists them in graded reverse lexicographic order. Residues
//! are put in that order at once, so that long numbers are never sorted or held twice, and lie in
//! memory as they will be read.

use itertools::{Itertools, iproduct};
use num_traits::Zero;

use crate::arith::{BigInt, Domain, Integers, PrimeField};
use crate::error::Result;
use crate::limits;
use crate::poly::{Poly, Ring, Simplex, Terms};

/// Where a monomial stands in the rows of the grid.
struct Place {
    row: u32,
    /// The exponent of the last variable.
    last: u32,
}

/// All monomials up to some degree.
pub struct Monomials {
    /// The exponents of all variables but the last.
    pub simplex: Simplex,
    /// From the largest monomial down.
    places: Vec<Place>,
}

impl Monomials {
    /// In at least one variable.
    pub fn new(variables: usize, degree: usize) -> Result<Self> {
        let count = limits::TERMS.admit(Simplex::size(variables, degree))?;
        let simplex = Simplex::new(variables - 1, degree)?;
        let slacks = (0..simplex.indices.len()).map(|row| simplex.slack(row));
        let slacks = slacks.collect_vec();
        let rows = (0..slacks.len()).sorted_by_cached_key(|&row| {
            let reversed = simplex.indices[row].iter().rev().collect_vec();
            (slacks[row], reversed)
        });
        let mut places = Vec::with_capacity(count);
        for (exponent_of_w, row) in iproduct!(0..=degree, rows) {
            if let Some(last) = slacks[row].checked_sub(exponent_of_w) {
                places.push(Place {
                    row: row as u32,
                    last: last as u32,
                });
            }
        }
        Ok(Self { simplex, places })
    }

    /// The coefficients in the rows of the grid, from the largest monomial down.
    pub fn in_order<E: Copy>(&self, rows: &[Vec<E>]) -> Vec<E> {
        let coefficient = |place: &Place| rows[place.row as usize][place.last as usize];
        self.places.iter().map(coefficient).collect()
    }

    /// The residues of a form of the full degree in one more variable, in the same order.
    pub fn residues(&self, field: &PrimeField, form: &Poly) -> Vec<u32> {
        let simplex = &self.simplex;
        let axes = form.ring().variables() - 2;
        let blank_row = |row: usize| vec![0; simplex.slack(row) + 1];
        let mut rows = (0..simplex.indices.len()).map(blank_row).collect_vec();
        let mut exponents = Vec::new();
        for (key, c) in form.numerator().iter() {
            exponents.clear();
            exponents.extend(form.ring().layout().exponents(key));
            rows[simplex.position(&exponents[..axes])][exponents[axes] as usize] = field.integer(c);
        }
        self.in_order(&rows)
    }

    /// The normalized polynomial with these coefficients, from the largest monomial down.
    pub fn polynomial<C: Zero + Into<BigInt>>(
        &self,
        ring: &Ring,
        coefficients: Vec<C>,
    ) -> Result<Poly> {
        let count = coefficients.iter().filter(|c| !c.is_zero()).count();
        let mut key = vec![0; ring.layout().width()];
        let mut terms = Terms::new(key.len());
        terms.keys.reserve_exact(count * key.len());
        terms.coefficients.reserve_exact(count);
        let mut exponents = Vec::new();
        for (place, coefficient) in self.places.iter().zip(coefficients) {
            if !coefficient.is_zero() {
                exponents.clone_from(&self.simplex.indices[place.row as usize]);
                exponents.push(place.last);
                ring.layout().write(&exponents, &mut key)?;
                terms.push(&key, coefficient.into());
            }
        }
        Ok(Poly::from_integers(ring, terms.combine(&Integers)).normalized())
    }
}
