//! The variables to eliminate, and maps of free modules in one degree in them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algebra::Matrix;
use crate::arith::integer::choose;
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

/// Some variables of a ring, in a chosen order. The others are parameters.
pub struct Unknowns {
    pub(super) ring: Ring,
    pub(super) positions: Vec<usize>,
}

impl Unknowns {
    /// From at least one variable, all distinct.
    pub fn new(ring: &Ring, variables: &[Poly]) -> Result<Self> {
        let positions: Vec<usize> = variables.iter().map(Poly::variable_index).try_collect()?;
        ensure!(
            !positions.is_empty() && positions.iter().all_unique(),
            "expected a list of distinct variables to eliminate"
        );
        ensure!(
            !ring.is_quotient(),
            "elimination matrices need a polynomial ring, not a quotient"
        );
        Ok(Self {
            ring: ring.clone(),
            positions,
        })
    }

    /// Their positions in the ring.
    pub fn positions(&self) -> &[usize] {
        &self.positions
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.positions.len()
    }

    /// The degree of a form in the unknowns; zero has none.
    pub fn degree(&self, form: &Poly) -> Result<Option<i64>> {
        let of_term = |all: Vec<u32>| self.positions.iter().map(|&i| i64::from(all[i])).sum();
        let mut degrees = form.entries().map(|(term, _)| of_term(term)).dedup();
        let degree = degrees.next();
        ensure!(
            degrees.next().is_none(),
            "{} is not homogeneous in the variables to eliminate",
            form.abridged()
        );
        Ok(degree)
    }

    /// The degrees of forms that must not be zero.
    pub fn degrees(&self, forms: &[Poly]) -> Result<Vec<i64>> {
        let mut degrees = Vec::new();
        for (k, form) in forms.iter().enumerate() {
            match self.degree(form)? {
                Some(degree) => degrees.push(degree),
                None => bail!("form {k} is zero, and so has no degree"),
            }
        }
        Ok(degrees)
    }

    /// The exponents of the monomials of one degree, in the lexicographic order of the unknowns.
    pub(super) fn monomials(&self, degree: i64) -> Result<Vec<Vec<u32>>> {
        let Ok(degree) = usize::try_from(degree) else {
            return Ok(Vec::new());
        };
        let count = limits::RANK.admit(choose(degree + self.count() - 1, self.count() - 1))?;
        limits::LIST.admit(count.saturating_mul(degree))?;
        let mut monomials = Vec::new();
        for factors in self.positions.iter().combinations_with_replacement(degree) {
            let mut exponents = vec![0; self.ring.variables()];
            for &variable in factors {
                exponents[variable] += 1;
            }
            monomials.push(exponents);
        }
        Ok(monomials)
    }

    /// The monomials of one degree, as a row.
    pub fn basis(&self, degree: i64) -> Result<Matrix> {
        let exponents = self.monomials(degree)?;
        let monomials = exponents.iter().map(|e| Poly::monomial(&self.ring, e));
        Ok(Matrix::row(&self.ring, monomials.try_collect()?))
    }

    /// The basis in one degree of the free module with these shifts: each generator in turn, with
    /// the monomials that multiply it.
    fn module_basis(&self, shifts: &[i64], degree: i64) -> Result<Vec<(usize, Vec<u32>)>> {
        let mut basis = Vec::new();
        for (generator, shift) in shifts.iter().enumerate() {
            let monomials = self.monomials(degree.saturating_sub(*shift))?;
            basis.extend(monomials.into_iter().map(|monomial| (generator, monomial)));
            limits::RANK.admit(basis.len())?;
        }
        Ok(basis)
    }

    /// The matrix in one degree of a map between free modules with these shifts.
    pub fn in_degree(
        &self,
        map: &Dense<Poly>,
        target: &[i64],
        source: &[i64],
        degree: i64,
        cx: &Context,
    ) -> Result<Matrix> {
        let rows = self.module_basis(target, degree)?;
        let columns = self.module_basis(source, degree)?;
        limits::ENTRIES.admit(rows.len().saturating_mul(columns.len()))?;
        let mut entries = Dense::filled(rows.len(), columns.len(), Poly::zero(&self.ring));
        let row_of: FxHashMap<_, usize> = rows.iter().cloned().zip(0..).collect();
        let parts = map.try_map(|entry| entry.collect_in(&self.positions))?;
        for (column, (j, multiplier)) in columns.iter().enumerate() {
            cx.check()?;
            for i in 0..map.rows {
                for part in &parts[(i, *j)] {
                    let product = multiplier.iter().zip(&part.exponents).map(|(a, b)| a + b);
                    let Some(&row) = row_of.get(&(i, product.collect())) else {
                        bail!("entry ({i},{j}) is not homogeneous of the degree of its column")
                    };
                    entries[(row, column)] = part.coefficient.clone();
                }
            }
        }
        let degree_of_row = |(_, monomial): (usize, Vec<u32>)| self.ring.degree_of(monomial);
        let row_degrees = rows.into_iter().map(degree_of_row).collect();
        Ok(Matrix::into_target(&self.ring, row_degrees, entries))
    }

    /// The matrix whose columns are the multiples in one degree of some forms.
    pub fn multiples(&self, forms: &[Poly], degree: i64, cx: &Context) -> Result<Matrix> {
        let nonzero = forms.iter().filter(|f| !f.is_zero()).cloned();
        let row = Matrix::row(&self.ring, nonzero.collect());
        let source = self.degrees(row.elements())?;
        self.in_degree(&row.entries, &[0], &source, degree, cx)
    }
}
