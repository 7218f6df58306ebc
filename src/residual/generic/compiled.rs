//! A matrix over the parameters, prepared for evaluation at thousands of points.
//!
//! The matrices of a strand repeat a few short entries many times. Each distinct entry is reduced
//! modulo the prime once, and evaluated once for each point.

use indexmap::IndexSet;

use crate::algebra::Matrix;
use crate::error::Result;
use crate::linalg::{Dense, FiniteField};
use crate::poly::Poly;

struct Term<E> {
    coefficient: E,
    /// The variables to multiply by, with repeats.
    factors: Vec<usize>,
}

/// A polynomial matrix over a finite field with elements `E`.
pub struct CompiledMatrix<E> {
    /// The terms of each distinct entry.
    distinct: Vec<Vec<Term<E>>>,
    /// For each place of the matrix, the position of its entry in `distinct`.
    positions: Dense<usize>,
}

impl<E: Copy> CompiledMatrix<E> {
    /// Unlucky if the prime divides a denominator.
    pub fn new<F: FiniteField<Elem = E>>(field: &F, matrix: &Matrix) -> Result<Self> {
        let mut seen: IndexSet<Poly> = IndexSet::new();
        let positions = matrix.entries.map(|f| seen.insert_full(f.clone()).0);
        let distinct = seen.iter().map(|entry| terms_of(field, entry));
        Ok(Self {
            distinct: distinct.collect::<Result<_>>()?,
            positions,
        })
    }

    /// The value at a point.
    pub fn at<F: FiniteField<Elem = E>>(&self, field: &F, point: &[E]) -> Dense<E> {
        let mut values = vec![field.zero(); self.distinct.len()];
        for (sum, terms) in values.iter_mut().zip(&self.distinct) {
            for term in terms {
                let factors = term.factors.iter().map(|&variable| &point[variable]);
                let product = factors.fold(term.coefficient, |product, x| field.mul(&product, x));
                field.add_assign(sum, &product);
            }
        }
        self.positions.map(|&position| values[position])
    }
}

fn terms_of<F: FiniteField>(field: &F, entry: &Poly) -> Result<Vec<Term<F::Elem>>> {
    let layout = entry.ring().layout();
    let mut terms = Vec::new();
    for (key, &coefficient) in entry.modular(field)?.iter() {
        let mut factors = Vec::new();
        for (variable, exponent) in layout.exponents(key).enumerate() {
            factors.extend(std::iter::repeat_n(variable, exponent as usize));
        }
        terms.push(Term {
            coefficient,
            factors,
        });
    }
    Ok(terms)
}
