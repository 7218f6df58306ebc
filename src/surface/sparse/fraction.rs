//! A rational function of one variable from its values (Cauchy interpolation).
//!
//! Let P interpolate the values and let M vanish at the nodes. Euclid's algorithm on M and P runs
//! through all fractions r / t with r = t P modulo M and deg r + deg t < deg M. Most have that sum
//! as large as it can be; one that leaves room to spare is no accident.

use crate::linalg::FiniteField;
use crate::poly::Univariate;

/// A fraction is believed if it agrees with this many values more than determine it.
pub const SPARE_VALUES: usize = 2;

/// The value of a function at a node.
pub struct Sample<E> {
    pub node: E,
    pub value: E,
}

/// What is kept of a fraction in lowest terms.
#[derive(PartialEq)]
pub struct Reconstructed<E> {
    pub numerator_degree: usize,
    /// Monic, lowest degree first.
    pub denominator: Vec<E>,
}

impl<E> Reconstructed<E> {
    pub fn denominator_degree(&self) -> usize {
        self.denominator.len() - 1
    }

    /// How many values determine it.
    fn size(&self) -> usize {
        self.numerator_degree + self.denominator.len()
    }
}

/// The nonzero fraction with these values, if there are enough of them. Nodes may repeat.
pub fn reconstruct<F: FiniteField>(
    field: &F,
    samples: &[Sample<F::Elem>],
) -> Option<Reconstructed<F::Elem>> {
    let ring = Univariate(field);
    let mut interpolant = Vec::new();
    let mut modulus = vec![field.one()];
    for Sample { node, value } in samples {
        let error = field.sub(value, &ring.evaluate(&interpolant, node));
        if let Some(step) = field.quotient(&error, &ring.evaluate(&modulus, node)) {
            interpolant = ring.add_product(interpolant, &[step], &modulus);
            modulus = ring.mul(&modulus, &ring.linear(node));
        }
    }

    let nodes = modulus.len() - 1;
    let mut remainders = [modulus, interpolant];
    let mut cofactors = [Vec::new(), vec![field.one()]];
    while !remainders[1].is_empty() {
        let candidate = Reconstructed {
            numerator_degree: remainders[1].len() - 1,
            denominator: cofactors[1].clone(),
        };
        if candidate.size() + SPARE_VALUES <= nodes {
            return Some(Reconstructed {
                denominator: ring.monic(candidate.denominator),
                ..candidate
            });
        }
        let [older, newer] = remainders;
        let division = ring.divide(older, &newer);
        remainders = [newer, division.remainder];
        let [older, newer] = cofactors;
        let next = ring.sub(older, &ring.mul(&division.quotient, &newer));
        cofactors = [newer, next];
    }
    None
}
