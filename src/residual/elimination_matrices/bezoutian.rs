//! The Bezoutian matrix of n + 1 polynomials in n unknowns.
//!
//! Take two copies t and z of the unknowns. The first column of a square matrix holds the
//! polynomials at t, and column i their divided differences as t_i turns into z_i. The determinant
//! is a sum of c(a,b) z^a t^b, and the c(a,b) form the Bezoutian matrix. Its nonzero maximal minors
//! are multiples of the resultant (Busé, Elkadi and Mourrain).

use itertools::Itertools;

use super::unknowns::Unknowns;
use crate::algebra::Matrix;
use crate::algebra::determinant::determinant;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Name, Poly, Ring, RingSpec};

impl Unknowns {
    /// Rows and columns belong to the monomials in z and in t that occur, the largest first.
    pub fn bezoutian(&self, polynomials: &[Poly], cx: &Context) -> Result<Matrix> {
        let n = self.count();
        ensure!(
            polynomials.len() == n + 1,
            "a Bezoutian needs one polynomial more than variables to eliminate, but there are {} \
             and {n}",
            polynomials.len()
        );
        // The variables of this ring are t, then z, then those of the given ring.
        let doubled = self.ring.extend(RingSpec::standard(Name::hidden(2 * n)))?;
        let bezout = determinant(&self.divided_differences(polynomials, &doubled, cx)?, cx)?;
        let t = (0..n).collect_vec();
        let z = (n..2 * n).collect_vec();

        let rows = bezout.collect_in(&z)?;
        let columns = bezout.collect_in(&t)?;
        let zeros = |count: usize| vec![self.ring.zero_degree(); count];
        let mut entries =
            Matrix::zero(&self.ring, &zeros(rows.len()), &zeros(columns.len()))?.entries;
        for (j, column) in columns.iter().enumerate() {
            for part in column.coefficient.collect_in(&z)? {
                if let Some(i) = rows.iter().position(|row| row.exponents == part.exponents) {
                    entries[(i, j)] = part.coefficient.move_to(&self.ring)?;
                }
            }
        }
        Ok(Matrix::new(&self.ring, entries))
    }

    fn divided_differences(
        &self,
        polynomials: &[Poly],
        doubled: &Ring,
        cx: &Context,
    ) -> Result<Matrix> {
        let n = self.count();
        let variable = |i: usize| Poly::variable(doubled, i);
        let mut images = (2 * n..doubled.variables()).map(variable).collect_vec();
        for (i, &position) in self.positions.iter().enumerate() {
            images[position] = variable(i);
        }
        let at = |images: &[Poly]| -> Result<Vec<Poly>> {
            let values = polynomials
                .iter()
                .map(|f| f.substitute(doubled, images, cx));
            values.collect()
        };
        let mut before = at(&images)?;
        let mut columns = vec![before.clone()];
        for (i, &position) in self.positions.iter().enumerate() {
            images[position] = variable(n + i);
            let after = at(&images)?;
            let step = &variable(i) - &variable(n + i);
            let differences = before.iter().zip(&after).map(|(f, g)| f - g);
            columns.push(differences.map(|d| d.divided_by(&step, cx)).try_collect()?);
            before = after;
        }
        Matrix::from_columns(doubled, &vec![doubled.zero_degree(); n + 1], &columns)
    }
}
