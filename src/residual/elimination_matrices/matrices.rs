//! Matrices that lose rank exactly where a resultant vanishes.
//!
//! Each lists the multiples of some forms in a degree from which on the ideal of the forms has all
//! monomials unless they have a common zero. The degrees are those of Macaulay; of Busé, Elkadi and
//! Mourrain for residual resultants; and of Busé for determinantal ones.

use itertools::Itertools;

use super::unknowns::Unknowns;
use crate::algebra::determinant::{exterior_power, minors};
use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Degree, Poly, Ring, RingSpec};

impl Unknowns {
    /// The degrees of as many forms as there are unknowns, and Macaulay's degree for them.
    fn macaulay_degrees(&self, forms: &[Poly]) -> Result<(Vec<i64>, i64)> {
        ensure!(
            forms.len() == self.count(),
            "a resultant needs as many forms as variables to eliminate, but there are {} and {}",
            forms.len(),
            self.count()
        );
        let degrees = self.degrees(forms)?;
        let critical = degrees.iter().map(|d| d - 1).sum::<i64>() + 1;
        Ok((degrees, critical))
    }

    /// Macaulay's matrix of as many forms as there are unknowns.
    pub fn macaulay_matrix(&self, forms: &[Poly], cx: &Context) -> Result<Matrix> {
        let (_, degree) = self.macaulay_degrees(forms)?;
        self.multiples(forms, degree, cx)
    }

    /// Macaulay's formula: two square matrices whose determinants have the resultant as quotient.
    ///
    /// The column of a monomial m is f_i m / x_i^d_i, for the first i that allows it. The second
    /// matrix has the rows and columns of the monomials that allow several.
    pub fn macaulay_formula(&self, forms: &[Poly], cx: &Context) -> Result<[Matrix; 2]> {
        let (degrees, degree) = self.macaulay_degrees(forms)?;
        let mut multiples = Vec::new();
        let mut with_several = Vec::new();
        for (place, mut monomial) in self.monomials(degree)?.into_iter().enumerate() {
            let divides = |&i: &usize| i64::from(monomial[self.positions[i]]) >= degrees[i];
            let allowed = (0..self.count()).filter(divides).collect_vec();
            if allowed.len() > 1 {
                with_several.push(place);
            }
            // In Macaulay's degree some exponent always reaches the degree of its form.
            let first = allowed[0];
            monomial[self.positions[first]] -= degrees[first] as u32;
            multiples.push(Poly::monomial(&self.ring, &monomial)?.mul(&forms[first], cx)?);
        }
        let whole = self.multiples(&multiples, degree, cx)?;
        let extraneous = whole.select(&with_several, &with_several);
        Ok([whole, extraneous])
    }

    /// The sum of the degrees of the forms G H, and the least degree in the row G.
    fn residual_degrees(&self, g: &Matrix, h: &Matrix, cx: &Context) -> Result<(i64, i64)> {
        ensure!(
            g.rows() == 1 && g.columns() > 0,
            "G must be one row of forms, but it is {}",
            g.shape()
        );
        let of_forms = self.degrees(g.mul(h, cx)?.elements())?;
        let least = self.degrees(g.elements())?.into_iter().min();
        Ok((of_forms.iter().sum(), least.unwrap_or(0)))
    }

    /// The degree of [`Self::complete_intersection_matrix`].
    pub fn complete_intersection_degree(
        &self,
        g: &Matrix,
        h: &Matrix,
        cx: &Context,
    ) -> Result<i64> {
        let (sum, least) = self.residual_degrees(g, h, cx)?;
        let forms = h.columns() as i64;
        Ok(sum - forms + 1 - (forms - g.columns() as i64 + 1) * least)
    }

    /// For the forms G H away from the complete intersection G. Their residual ideal is generated
    /// by them and the maximal minors of H.
    pub fn complete_intersection_matrix(
        &self,
        g: &Matrix,
        h: &Matrix,
        cx: &Context,
    ) -> Result<Matrix> {
        let degree = self.complete_intersection_degree(g, h, cx)?;
        let forms = g.mul(h, cx)?;
        let minors = exterior_power(h, h.rows(), cx)?;
        self.multiples(&[forms.elements(), minors.elements()].concat(), degree, cx)
    }

    /// For the forms G H in the plane, away from the points of a saturated ideal G. This is Theta.
    pub fn hilbert_burch_matrix(&self, g: &Matrix, h: &Matrix, cx: &Context) -> Result<Matrix> {
        let (sum, least) = self.residual_degrees(g, h, cx)?;
        let residual = minors(&g.syzygies(cx)?.beside(h)?, g.columns(), cx)?;
        self.multiples(residual.elements(), sum - 2 * (least + 1), cx)
    }

    /// For the points at which a matrix of forms has at most this rank.
    pub fn determinantal_matrix(
        &self,
        rank: usize,
        matrix: &Matrix,
        cx: &Context,
    ) -> Result<Matrix> {
        ensure!(
            rank < matrix.rows() && matrix.rows() <= matrix.columns(),
            "expected a rank below the number of rows, and no more rows than columns"
        );
        // Entry (i,j) has degree d_j - k_i, with k = 0 for the last row.
        let columns = self.degrees(matrix.entries.row(matrix.rows() - 1))?;
        let first_column = self.degrees(&matrix.column(0))?;
        let rows = first_column.iter().map(|degree| columns[0] - degree);
        let rows = rows.sorted().collect_vec();

        let corank = rows.len() - rank;
        let excess = (columns.len() - rows.len()) as i64;
        let difference = columns.iter().sum::<i64>() - rows.iter().sum::<i64>();
        let codimension = (corank * (columns.len() - rank)) as i64;
        let least: i64 = rows[..corank].iter().sum();
        let degree = corank as i64 * difference - excess * least - codimension + 1;
        self.multiples(minors(matrix, rank + 1, cx)?.elements(), degree, cx)
    }

    /// The regularity of an ideal in the unknowns, as a resolution over the parameters bounds it.
    pub fn regularity(&self, ideal: &Ideal, cx: &Context) -> Result<i64> {
        for generator in ideal.elements() {
            self.degree(generator)?;
        }
        let degree = |i: usize| Degree(vec![i64::from(self.positions.contains(&i))]);
        let spec = RingSpec {
            degrees: (0..self.ring.variables()).map(degree).collect(),
            ..RingSpec::standard(self.ring.names().to_vec())
        };
        let graded = Ring::new(self.ring.ground(), spec)?;
        let generators = ideal.elements().iter().map(|f| f.move_to(&graded));
        let quotient = Ideal::of(&graded, generators.try_collect()?).comodule();
        let mut regularity = 0;
        for (i, shifts) in (0..).zip(quotient.resolution(None, cx)?.modules()) {
            for shift in shifts {
                regularity = regularity.max(shift.0[0] - i);
            }
        }
        Ok(regularity + 1)
    }

    /// For any ideal of forms: its generators in the degree of its regularity.
    pub fn resolution_matrix(&self, ideal: &Ideal, cx: &Context) -> Result<Matrix> {
        let degree = self.regularity(ideal, cx)?;
        self.multiples(ideal.trimmed(cx)?.elements(), degree, cx)
    }
}
