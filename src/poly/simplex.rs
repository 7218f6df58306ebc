//! Dense interpolation on a triangular grid.
//!
//! A polynomial of total degree D in x_1..x_n has a coefficient for each multi-index of sum at most
//! D, and is fixed by its values at the grid points with those indices. Newton's interpolation
//! finds it along one axis after another.
//!
//! Many polynomials are treated at once: each index has a *row* of values. Rows may shorten as the
//! index grows; entry k of every row is then a polynomial of lower degree, on a smaller triangle.

use rustc_hash::FxHashMap;

use super::Univariate;
use crate::arith::integer::choose;
use crate::error::Result;
use crate::limits;
use crate::linalg::FiniteField;

/// The multi-indices of sum at most D.
pub struct Simplex {
    /// D.
    pub degree: usize,
    /// In lexicographic order. Rows are listed in the same order.
    pub indices: Vec<Vec<u32>>,
    /// The fibres along each axis.
    fibres: Vec<Vec<Fibre>>,
}

/// The positions of the indices that differ only along one axis, in increasing order.
type Fibre = Vec<usize>;

/// What the variable of a basis polynomial stands for.
#[derive(Clone, Copy)]
enum Expansion {
    /// x: the rows are only combined.
    Plain,
    /// x / t, where a row is a polynomial in t: each degree in x that is lost is gained in t.
    Homogeneous,
}

/// How the value at the node x_j becomes the coefficient of Newton's polynomial N_j.
struct NewtonStep<E> {
    /// -N_i(x_j) for i < j.
    weights: Vec<E>,
    /// 1 / N_j(x_j).
    scale: E,
}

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
        Ok(Self {
            degree,
            fibres: fibres.collect(),
            indices,
        })
    }

    /// The degree that is left for other variables at an index.
    pub fn slack(&self, position: usize) -> usize {
        self.degree - self.indices[position].iter().sum::<u32>() as usize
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
        for (fibres, nodes) in self.fibres.iter().zip(nodes) {
            let steps: Vec<_> = (0..=self.degree)
                .map(|j| newton_step(field, &nodes[..j], &nodes[j]))
                .collect();
            for fibre in fibres {
                to_newton_basis(field, fibre, &steps, rows);
            }
        }
        for (axis, nodes) in nodes.iter().enumerate() {
            let basis = products_of_linear_factors(field, &nodes[..self.degree]);
            self.expand(field, axis, &basis, Expansion::Plain, rows);
        }
    }

    /// Substitutes x_axis - a t for x_axis, where a row is a polynomial in t.
    pub fn shear<F: FiniteField>(
        &self,
        field: &F,
        axis: usize,
        a: &F::Elem,
        rows: &mut [Vec<F::Elem>],
    ) {
        if !field.is_zero(a) {
            let powers = products_of_linear_factors(field, &vec![*a; self.degree]);
            self.expand(field, axis, &powers, Expansion::Homogeneous, rows);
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

    /// Reads index j along an axis as the monic `basis[j]`, and expands that into powers.
    fn expand<F: FiniteField>(
        &self,
        field: &F,
        axis: usize,
        basis: &[Vec<F::Elem>],
        expansion: Expansion,
        rows: &mut [Vec<F::Elem>],
    ) {
        for fibre in &self.fibres[axis] {
            for (j, &position) in fibre.iter().enumerate() {
                let source = std::mem::take(&mut rows[position]);
                for i in 0..j {
                    let shift = match expansion {
                        Expansion::Plain => 0,
                        Expansion::Homogeneous => j - i,
                    };
                    field.axpy(&mut rows[fibre[i]][shift..], &basis[j][i], &source);
                }
                rows[position] = source;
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

fn newton_step<F: FiniteField>(
    field: &F,
    earlier: &[F::Elem],
    node: &F::Elem,
) -> NewtonStep<F::Elem> {
    let mut weights = Vec::with_capacity(earlier.len());
    let mut value = field.one();
    for other in earlier {
        weights.push(field.neg(&value));
        value = field.mul(&value, &field.sub(node, other));
    }
    let scale = field.inv(&value);
    NewtonStep { weights, scale }
}

/// Forward substitution along one fibre.
fn to_newton_basis<F: FiniteField>(
    field: &F,
    fibre: &Fibre,
    steps: &[NewtonStep<F::Elem>],
    rows: &mut [Vec<F::Elem>],
) {
    for (&target, step) in fibre.iter().zip(steps) {
        let mut row = std::mem::take(&mut rows[target]);
        for (&source, weight) in fibre.iter().zip(&step.weights) {
            field.axpy(&mut row, weight, &rows[source]);
        }
        field.scale(&mut row, &step.scale);
        rows[target] = row;
    }
}

/// 1, x - r_0, (x - r_0)(x - r_1), ...
fn products_of_linear_factors<F: FiniteField>(field: &F, roots: &[F::Elem]) -> Vec<Vec<F::Elem>> {
    let ring = Univariate(field);
    let mut products = vec![vec![field.one()]];
    for (j, root) in roots.iter().enumerate() {
        products.push(ring.mul(&products[j], &ring.linear(root)));
    }
    products
}
