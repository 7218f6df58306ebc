//! Points in geometric progression, where a polynomial costs one product a term to evaluate.

use itertools::Itertools;

use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::linalg::FiniteField;
use crate::poly::{Layout, Terms, Univariate};

/// The points start, start * ratio, start * ratio^2, ..., coordinate by coordinate.
pub struct Progression<E> {
    pub start: Vec<E>,
    pub ratio: Vec<E>,
    pub count: usize,
}

impl<E: Copy> Progression<E> {
    /// One point.
    pub fn single(point: &[E]) -> Self {
        Self {
            start: point.to_vec(),
            ratio: point.to_vec(),
            count: 1,
        }
    }

    /// The points, in order.
    pub fn points<F: FiniteField<Elem = E>>(&self, field: &F) -> Vec<Vec<E>> {
        let mut points = Vec::with_capacity(self.count);
        let mut point = self.start.clone();
        for _ in 0..self.count {
            points.push(point.clone());
            multiply_entries(field, &mut point, &self.ratio);
        }
        points
    }

    /// f at each point, as a polynomial in the main variable, which its coordinate scales.
    /// Unlucky where the leading coefficient vanishes.
    pub fn images<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        f: &Terms<E>,
        main: usize,
    ) -> Result<Vec<Vec<E>>> {
        let layout = Layout::lex(f.width);
        let monomials_at = |point| f.monomial_values(field, &layout, point).collect_vec();
        let mut terms = monomials_at(&self.start);
        multiply_entries(field, &mut terms, &f.coefficients);
        let steps = match self.count {
            1 => Vec::new(),
            _ => monomials_at(&self.ratio),
        };
        let degree = f.column(main).max().unwrap_or(0) as usize;
        let mut images = Vec::with_capacity(self.count);
        for _ in 0..self.count {
            let mut image = vec![field.zero(); degree + 1];
            for (exponent, term) in f.column(main).zip(&terms) {
                field.add_assign(&mut image[exponent as usize], term);
            }
            (!field.is_zero(&image[degree])).lucky()?;
            images.push(image);
            multiply_entries(field, &mut terms, &steps);
        }
        Ok(images)
    }

    /// [`Self::images`] modulo a polynomial at each point, for degrees too high to write out.
    pub fn remainders<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        f: &Terms<E>,
        main: usize,
        moduli: &[Vec<E>],
        cx: &Context,
    ) -> Result<Vec<Vec<E>>> {
        let ring = Univariate(field);
        let layout = Layout::lex(f.width);
        let x = ring.linear(&field.zero());
        let mut remainders = Vec::new();
        for (point, modulus) in self.points(field).iter().zip(moduli) {
            let mut terms = f.monomial_values(field, &layout, point).collect_vec();
            multiply_entries(field, &mut terms, &f.coefficients);
            let mut remainder = Vec::new();
            for (exponent, term) in f.column(main).zip(terms) {
                cx.check()?;
                let power = ring.power_modulo(&x, exponent as u64, modulus);
                remainder = ring.add_product(remainder, &[term], &power);
            }
            remainders.push(remainder);
        }
        Ok(remainders)
    }
}

fn multiply_entries<F: FiniteField>(field: &F, entries: &mut [F::Elem], factors: &[F::Elem]) {
    for (entry, factor) in entries.iter_mut().zip(factors) {
        *entry = field.mul(entry, factor);
    }
}
