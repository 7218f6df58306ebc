//! The monomials that the resultant can have in the coefficients of one form.

use std::collections::BTreeMap;

use crate::context::Rng;
use crate::error::Result;
use crate::linalg::FiniteField;
use crate::poly::{Degree, Simplex};

/// The monomials of the resultant's degree in the coefficients of one form.
pub struct Block {
    pub variables: Vec<usize>,
    /// The exponents of all variables but the first, which makes up the degree.
    pub simplex: Simplex,
    /// The weight of each monomial, in all gradings.
    pub weights: Vec<Degree>,
    /// The positions of the monomials of each weight.
    pub classes: BTreeMap<Degree, Vec<usize>>,
}

impl Block {
    /// `gradings` holds lists with a weight for each parameter. There is at least one variable.
    pub fn new(variables: Vec<usize>, degree: usize, gradings: &[Vec<u32>]) -> Result<Self> {
        let mut block = Self {
            simplex: Simplex::new(variables.len() - 1, degree)?,
            variables,
            weights: Vec::new(),
            classes: BTreeMap::new(),
        };
        for position in 0..block.len() {
            let in_grading = |weights: &Vec<u32>| {
                let powers = block.monomial(position);
                powers.map(|(v, e)| i64::from(weights[v] * e)).sum()
            };
            let weight = Degree(gradings.iter().map(in_grading).collect());
            block.weights.push(weight.clone());
            block.classes.entry(weight).or_default().push(position);
        }
        Ok(block)
    }

    /// The number of monomials.
    pub fn len(&self) -> usize {
        self.simplex.indices.len()
    }

    /// The most monomials that share a weight.
    pub fn largest_class(&self) -> usize {
        self.classes.values().map(Vec::len).max().unwrap_or(0)
    }

    /// Each variable with its exponent in the monomial at a position.
    pub fn monomial(&self, position: usize) -> impl Iterator<Item = (usize, u32)> {
        let first = self.simplex.slack(position) as u32;
        let others = self.simplex.indices[position].iter().copied();
        let exponents = std::iter::once(first).chain(others);
        self.variables.iter().copied().zip(exponents)
    }

    /// The value of the monomial at a position, at a point with all parameters.
    pub fn monomial_at<F: FiniteField>(
        &self,
        field: &F,
        position: usize,
        point: &[F::Elem],
    ) -> F::Elem {
        let powers = self.monomial(position);
        let values = powers.map(|(v, e)| field.pow(&point[v], e.into()));
        values.fold(field.one(), |product, value| field.mul(&product, &value))
    }

    /// Distinct nodes for each axis of the simplex.
    pub fn random_nodes<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Vec<Vec<F::Elem>> {
        let axis = |_| field.random_nodes(self.simplex.degree + 1, rng);
        (1..self.variables.len()).map(axis).collect()
    }

    /// The values of the variables at each point of the grid; the first variable is 1.
    pub fn grid<F: FiniteField>(&self, field: &F, nodes: &[Vec<F::Elem>]) -> Vec<Vec<F::Elem>> {
        let points = self.simplex.points(nodes);
        points
            .map(|rest| [vec![field.one()], rest].concat())
            .collect()
    }
}
