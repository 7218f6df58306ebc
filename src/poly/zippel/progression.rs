//! Points in geometric progression, where a polynomial costs one product a term to evaluate.

use itertools::{Itertools, izip};

use crate::context::Context;
use crate::error::{Lucky, Result};
use crate::linalg::FiniteField;
use crate::poly::{Layout, Terms, Univariate};

/// With this many points, sorting the terms costs less than it saves.
const MERGING_COUNT: usize = 12;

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
            1 => vec![field.one(); f.len()],
            _ => monomials_at(&self.ratio),
        };
        let term = |(exponent, value, step): (i32, E, E)| Term {
            exponent: exponent as usize,
            step,
            value,
        };
        let mut terms = izip!(f.column(main), terms, steps).map(term).collect_vec();
        if self.count >= MERGING_COUNT {
            terms = merged(field, terms);
        }
        let degree = f.column(main).max().unwrap_or(0) as usize;
        let mut images = Vec::with_capacity(self.count);
        for _ in 0..self.count {
            let mut image = vec![field.zero(); degree + 1];
            for term in &mut terms {
                field.add_assign(&mut image[term.exponent], &term.value);
                term.value = field.mul(&term.value, &term.step);
            }
            (!field.is_zero(&image[degree])).lucky()?;
            images.push(image);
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

/// A term on its way along a progression.
struct Term<E> {
    /// Of the main variable.
    exponent: usize,
    /// What each further point multiplies the value by.
    step: E,
    value: E,
}

/// Adds up the terms that move alike, as do those that differ only in variables that stay put.
fn merged<F: FiniteField>(field: &F, mut terms: Vec<Term<F::Elem>>) -> Vec<Term<F::Elem>> {
    terms.sort_unstable_by_key(|term| (term.step, term.exponent));
    terms.dedup_by(|next, kept| {
        let is_alike = next.step == kept.step && next.exponent == kept.exponent;
        if is_alike {
            field.add_assign(&mut kept.value, &next.value);
        }
        is_alike
    });
    terms
}

fn multiply_entries<F: FiniteField>(field: &F, entries: &mut [F::Elem], factors: &[F::Elem]) {
    for (entry, factor) in entries.iter_mut().zip(factors) {
        *entry = field.mul(entry, factor);
    }
}
