//! Dense interpolation on a triangular grid.
//!
//! A polynomial of total degree D in x_1..x_n has a coefficient for each multi-index of sum at most
//! D, and is fixed by its values at the grid points with those indices. Newton's interpolation
//! finds it along one axis after another.
//!
//! Many polynomials are treated at once: each index has a *row* of values. Rows may shorten as the
//! index grows; entry k of every row is then a polynomial of lower degree, on a smaller triangle.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Univariate;
use crate::arith::integer::choose;
use crate::error::Result;
use crate::limits;
use crate::linalg::{BLOCK, Dense, FiniteField, Pass, Passes, Reads};

/// The multi-indices of sum at most D.
pub struct Simplex {
    /// D.
    pub degree: usize,
    /// In lexicographic order. Rows are listed in the same order.
    pub indices: Vec<Vec<u32>>,
    /// The fibres along each axis.
    fibres: Vec<Vec<Fibre>>,
    /// [`Self::size`] for each dimension and degree up to those of this simplex.
    sizes: Vec<Vec<usize>>,
}

/// The positions of the indices that differ only along one axis, in increasing order.
type Fibre = Vec<usize>;

impl Simplex {
    /// The number of indices, saturating.
    pub fn size(dimension: usize, degree: usize) -> usize {
        choose(dimension.saturating_add(degree), dimension)
    }

    /// The indices of this length with sum at most `degree`.
    pub fn new(dimension: usize, degree: usize) -> Result<Self> {
        limits::TERMS.admit(Self::size(dimension, degree))?;
        let mut indices: Vec<Vec<u32>> = vec![Vec::new()];
        for _ in 0..dimension {
            let mut longer = Vec::new();
            for index in indices {
                let left = degree as u32 - index.iter().sum::<u32>();
                longer.extend((0..=left).map(|last| [&index[..], &[last]].concat()));
            }
            indices = longer;
        }
        let fibres = (0..dimension).map(|axis| fibres_along(&indices, axis));
        let sizes_in = |dimension| (0..=degree).map(|d| Self::size(dimension, d)).collect();
        Ok(Self {
            degree,
            sizes: (0..=dimension).map(sizes_in).collect(),
            fibres: fibres.collect(),
            indices,
        })
    }

    /// The degree that is left for other variables at an index.
    pub fn slack(&self, position: usize) -> usize {
        self.degree - self.indices[position].iter().sum::<u32>() as usize
    }

    /// Where an index is listed. For each axis, the indices that first fall short of it there are
    /// the difference of two simplices.
    pub fn position(&self, index: &[u32]) -> usize {
        let mut position = 0;
        let mut left = self.degree;
        for (axis, &entry) in index.iter().enumerate() {
            let sizes = &self.sizes[index.len() - axis];
            position += sizes[left] - sizes[left - entry as usize];
            left -= entry as usize;
        }
        position
    }

    /// The grid points for D + 1 distinct nodes on each axis.
    pub fn points<E: Copy>(&self, nodes: &[Vec<E>]) -> impl Iterator<Item = Vec<E>> {
        self.indices.iter().map(move |index| {
            let coordinates = index.iter().zip(nodes);
            coordinates.map(|(&i, axis)| axis[i as usize]).collect()
        })
    }

    /// Turns the values at the grid points into coefficients.
    pub fn interpolate<F: FiniteField>(
        &self,
        field: &F,
        nodes: &[Vec<F::Elem>],
        rows: &mut [Vec<F::Elem>],
    ) {
        // All axes go to Newton's basis first: only there is the triangle closed under the steps.
        let axes = || self.fibres.iter().zip(nodes);
        let to_newton = axes().map(|(fibres, nodes)| Pass {
            fibres,
            shares: divided_differences(field, &nodes[..=self.degree]),
            reads: Reads::Earlier,
        });
        let to_powers = axes().map(|(fibres, nodes)| Pass {
            fibres,
            shares: newton_basis(field, &nodes[..self.degree]),
            reads: Reads::Later,
        });
        let passes = &to_newton.chain(to_powers).collect_vec();
        field.in_batches(Passes { passes, rows });
    }

    /// Substitutes x_axis - a t for x_axis, where a row is a polynomial in t.
    pub fn shear<F: FiniteField>(
        &self,
        field: &F,
        axis: usize,
        a: &F::Elem,
        rows: &mut [Vec<F::Elem>],
    ) {
        if field.is_zero(a) {
            return;
        }
        let powers = products_of_linear_factors(field, &vec![*a; self.degree]);
        for fibre in &self.fibres[axis] {
            for (j, &position) in fibre.iter().enumerate() {
                let source = std::mem::take(&mut rows[position]);
                // Each degree in x that is lost is gained in t.
                for i in 0..j {
                    field.axpy(&mut rows[fibre[i]][j - i..], &powers[j][i], &source);
                }
                rows[position] = source;
            }
        }
    }

    /// Substitutes w - a t for w, where a row is a form in t and w, by increasing powers of t.
    pub fn shear_rows<F: FiniteField>(&self, field: &F, a: &F::Elem, rows: &mut [Vec<F::Elem>]) {
        if field.is_zero(a) {
            return;
        }
        // The powers of w - a t, by increasing powers of t.
        let mut powers = products_of_linear_factors(field, &vec![*a; self.degree]);
        for power in &mut powers {
            power.reverse();
        }
        for row in rows {
            for k in (0..row.len()).rev() {
                let coefficient = row[k];
                let power_of_w = &powers[row.len() - 1 - k];
                field.axpy(&mut row[k + 1..], &coefficient, &power_of_w[1..]);
            }
        }
    }
}

fn fibres_along(indices: &[Vec<u32>], axis: usize) -> Vec<Fibre> {
    let mut fibres: FxHashMap<Vec<u32>, Fibre> = FxHashMap::default();
    for (position, index) in indices.iter().enumerate() {
        let other_axes = [&index[..axis], &index[axis + 1..]].concat();
        fibres.entry(other_axes).or_default().push(position);
    }
    fibres.into_values().collect()
}

/// Entry (i, j) is the share of the value at x_i in the j-th divided difference: the inverse of the
/// product of x_i - x_k over the other k <= j.
fn divided_differences<F: FiniteField>(field: &F, nodes: &[F::Elem]) -> Dense<F::Elem> {
    let count = nodes.len();
    let mut weights = vec![field.one(); count];
    for (k, other) in nodes.iter().enumerate() {
        for i in (0..count).filter(|&i| i != k) {
            weights[i] = field.mul(&weights[i], &field.sub(&nodes[i], other));
        }
    }
    for weight in &mut weights {
        *weight = field.inv(weight);
    }
    // From the last difference back to the first, each has one factor less in its denominators.
    let mut shares = Dense::filled(count, count.next_multiple_of(BLOCK), field.zero());
    for j in (0..count).rev() {
        for i in 0..=j {
            shares[(i, j)] = weights[i];
            weights[i] = field.mul(&weights[i], &field.sub(&nodes[i], &nodes[j]));
        }
    }
    shares
}

/// Row j holds the coefficients of Newton's polynomial (x - x_0) ... (x - x_(j-1)).
fn newton_basis<F: FiniteField>(field: &F, nodes: &[F::Elem]) -> Dense<F::Elem> {
    let basis = products_of_linear_factors(field, nodes);
    let mut shares = Dense::filled(
        basis.len(),
        basis.len().next_multiple_of(BLOCK),
        field.zero(),
    );
    for (j, f) in basis.iter().enumerate() {
        shares.row_mut(j)[..=j].copy_from_slice(f);
    }
    shares
}

/// 1, x - r_0, (x - r_0)(x - r_1), ...
fn products_of_linear_factors<F: FiniteField>(field: &F, roots: &[F::Elem]) -> Vec<Vec<F::Elem>> {
    let ring = Univariate(field);
    let mut products = vec![vec![field.one()]];
    for (j, root) in roots.iter().enumerate() {
        products.push(ring.mul(&ring.linear(root), &products[j]));
    }
    products
}
