//! Dense interpolation on a triangular grid.
//!
//! A polynomial of total degree D in x_1..x_n is a row of coefficients for each multi-index of sum at most D, and is
//! fixed by its values at the grid points with those indices. Rows may shorten as the index grows: entry k of every
//! row is then a polynomial of lower degree, on a smaller triangle.

use rustc_hash::FxHashMap;

use super::Univariate;
use crate::arith::integer::choose;
use crate::error::Result;
use crate::limits;
use crate::linalg::FiniteField;

pub struct Simplex {
    pub degree: usize,
    pub indices: Vec<Vec<u32>>,
    /// For each axis, the runs of positions whose indices differ only along it.
    fibres: Vec<Vec<Vec<usize>>>,
}

impl Simplex {
    pub fn size(dimension: usize, degree: usize) -> usize {
        choose(dimension.saturating_add(degree), dimension)
    }

    pub fn new(dimension: usize, degree: usize) -> Result<Self> {
        limits::TERMS.admit(Self::size(dimension, degree))?;
        let mut indices = vec![vec![]];
        for _ in 0..dimension {
            let extend = |index: Vec<u32>| {
                (0..=degree as u32 - index.iter().sum::<u32>())
                    .map(move |i| [&index[..], &[i]].concat())
            };
            indices = indices.into_iter().flat_map(extend).collect();
        }
        let along = |axis: usize| {
            let mut fibres: FxHashMap<Vec<u32>, Vec<usize>> = FxHashMap::default();
            for (position, index) in indices.iter().enumerate() {
                fibres
                    .entry([&index[..axis], &index[axis + 1..]].concat())
                    .or_default()
                    .push(position);
            }
            fibres.into_values().collect()
        };
        Ok(Self {
            degree,
            fibres: (0..dimension).map(along).collect(),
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
            index
                .iter()
                .zip(nodes)
                .map(|(&i, axis)| axis[i as usize])
                .collect()
        })
    }

    /// Turns the values at the grid points into coefficients, through Newton's basis.
    pub fn interpolate<F: FiniteField>(
        &self,
        field: &F,
        nodes: &[Vec<F::Elem>],
        rows: &mut [Vec<F::Elem>],
    ) {
        let ring = Univariate(field);
        for (fibres, nodes) in self.fibres.iter().zip(nodes) {
            // weights[j][i] = -N_i(x_j) for the Newton polynomials N_i, and last 1 / N_j(x_j).
            let weights = |j: usize| {
                let mut value = field.one();
                let mut step = |x: &F::Elem| {
                    let next = field.mul(&value, &field.sub(&nodes[j], x));
                    field.neg(&std::mem::replace(&mut value, next))
                };
                let row: Vec<F::Elem> = nodes[..j].iter().map(&mut step).collect();
                [row, vec![field.inv(&value)]].concat()
            };
            let weights: Vec<_> = (0..=self.degree).map(weights).collect();
            for fibre in fibres {
                for (j, &target) in fibre.iter().enumerate() {
                    let mut row = std::mem::take(&mut rows[target]);
                    fibre[..j]
                        .iter()
                        .zip(&weights[j])
                        .for_each(|(&source, weight)| field.axpy(&mut row, weight, &rows[source]));
                    field.scale(&mut row, &weights[j][j]);
                    rows[target] = row;
                }
            }
        }
        for (axis, nodes) in nodes.iter().enumerate() {
            let mut basis = vec![vec![field.one()]];
            (0..self.degree).for_each(|j| basis.push(ring.mul(&basis[j], &ring.linear(&nodes[j]))));
            self.change_basis(field, axis, &basis, 0, rows);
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
            self.change_basis(field, axis, &self.shifted_powers(field, a), 1, rows);
        }
    }

    /// Substitutes w - a t for w, where a row is a form in t and w.
    pub fn shear_rows<F: FiniteField>(&self, field: &F, a: &F::Elem, rows: &mut [Vec<F::Elem>]) {
        if field.is_zero(a) {
            return;
        }
        let mut powers = self.shifted_powers(field, a);
        powers.iter_mut().for_each(|power| power.reverse());
        for row in rows {
            for k in (0..row.len()).rev() {
                let (c, power) = (row[k], &powers[row.len() - 1 - k]);
                field.axpy(&mut row[k + 1..], &c, &power[1..]);
            }
        }
    }

    /// The powers of x - a up to the degree.
    fn shifted_powers<F: FiniteField>(&self, field: &F, a: &F::Elem) -> Vec<Vec<F::Elem>> {
        let (ring, linear) = (Univariate(field), Univariate(field).linear(a));
        std::iter::successors(Some(vec![field.one()]), |power| {
            Some(ring.mul(power, &linear))
        })
        .take(self.degree + 1)
        .collect()
    }

    /// Expands the monic `basis[j]` along an axis; each degree that is lost moves a row up by `offset`.
    fn change_basis<F: FiniteField>(
        &self,
        field: &F,
        axis: usize,
        basis: &[Vec<F::Elem>],
        offset: usize,
        rows: &mut [Vec<F::Elem>],
    ) {
        for fibre in &self.fibres[axis] {
            for (j, &position) in fibre.iter().enumerate() {
                let source = std::mem::take(&mut rows[position]);
                (0..j).for_each(|i| {
                    field.axpy(
                        &mut rows[fibre[i]][offset * (j - i)..],
                        &basis[j][i],
                        &source,
                    )
                });
                rows[position] = source;
            }
        }
    }
}
