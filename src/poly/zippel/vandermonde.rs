//! Transposed Vandermonde systems, in quadratic time.
//!
//! The unknowns c_i satisfy sum_i c_i m_i^(j+1) = v_j. So the series sum_j v_j t^(-j-1) is the
//! rational function sum_i c_i m_i / (t - m_i), and c_i m_i is its residue at m_i. The powers start
//! at 1 because the power 0 would be a point that is not random.

use itertools::Itertools;

use crate::error::{Lucky, Result};
use crate::linalg::FiniteField;
use crate::poly::Univariate;

/// What depends on the nodes m_i alone.
pub struct Vandermonde<E> {
    nodes: Vec<E>,
    /// The product of the t - m_i, which is the denominator of the rational function.
    master: Vec<E>,
    /// 1 / (m_i master'(m_i)).
    weights: Vec<E>,
}

impl<E: Copy> Vandermonde<E> {
    /// Unlucky unless the nodes are distinct and not zero.
    pub fn new<F: FiniteField<Elem = E>>(field: &F, nodes: Vec<E>) -> Result<Self> {
        let ring = Univariate(field);
        let mut master = vec![field.one()];
        for node in &nodes {
            master = ring.mul(&master, &ring.linear(node));
        }
        let derivative = ring.derivative(&master);
        let mut weights = Vec::with_capacity(nodes.len());
        for node in &nodes {
            let divisor = field.mul(node, &ring.evaluate(&derivative, node));
            weights.push(field.quotient(&field.one(), &divisor).lucky()?);
        }
        Ok(Self {
            nodes,
            master,
            weights,
        })
    }

    /// The c_i, from at least as many values v_j.
    pub fn solve<F: FiniteField<Elem = E>>(&self, field: &F, values: &[E]) -> Vec<E> {
        let ring = Univariate(field);
        // The polynomial part of `master` times the series.
        let numerator = (1..self.master.len())
            .map(|k| field.dot(&self.master[k..], values))
            .collect_vec();
        let pairs = self.nodes.iter().zip(&self.weights);
        pairs
            .map(|(node, weight)| field.mul(&ring.evaluate(&numerator, node), weight))
            .collect()
    }
}
