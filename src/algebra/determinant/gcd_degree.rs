//! The total degree of the gcd of all minors of one size, as random lines show it.
//!
//! By the Cauchy-Binet formula, det(L M R) for constant matrices L and R is a combination of the
//! minors of M. On a random line, two random combinations share only the gcd of all minors, unless
//! the resultant of their cofactors vanishes. The field is chosen for the degree of that resultant.

use super::rank::degree_bound;
use crate::algebra::Matrix;
use crate::arith::over_field;
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::limits;
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Simplex, Univariate};

/// Interpolation on a line takes time quadratic in the degree, which caps it.
pub const HIGHEST_DEGREE: usize = 10_000;
/// The pairs of lines to try before two agree.
const ATTEMPTS: usize = 8;

/// The degree on which two random lines agree. Some minor of this size is not zero.
pub fn degree_of_gcd(matrix: &Matrix, size: usize, cx: &Context) -> Result<usize> {
    let bound = degree_bound(matrix, size);
    if bound > HIGHEST_DEGREE {
        return Err(limits::DENSE_DEGREE.exceeded());
    }
    // The resultant has degree 2 bound in coefficients that have degree `bound` in the line and
    // 2 size in L and R.
    let resultant_degree = (2 * bound * (bound + 2 * size)) as u64;
    let minors = Minors {
        matrix,
        size,
        bound,
    };
    let mut rng = cx.rng(&(matrix, size));
    let mut on_a_line = || {
        let ground = matrix.ring.ground();
        let working = ground.field_for_degree(resultant_degree, &mut rng)?;
        over_field!(working, |field| minors.degree_on_line(field, &mut rng, cx))
    };
    retry(ATTEMPTS, |_| {
        let degree = on_a_line()?;
        (degree == on_a_line()?).lucky()?;
        Ok(degree)
    })
}

/// The minors of one size, whose total degrees are at most `bound`.
struct Minors<'a> {
    matrix: &'a Matrix,
    size: usize,
    bound: usize,
}

impl Minors<'_> {
    fn degree_on_line<F: FiniteField>(
        &self,
        field: &F,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<usize> {
        let origin = field.random_vector(self.matrix.ring.variables(), rng);
        let direction = field.random_vector(origin.len(), rng);
        let nodes = field.random_nodes(self.bound + 1, rng);
        let combinations = [(); 2].map(|()| Combination {
            left: Dense::random(field, self.size, self.matrix.rows(), rng),
            right: Dense::random(field, self.matrix.columns(), self.size, rng),
        });

        // One row for each node, with the values of both combinations there.
        let mut rows = Vec::new();
        for t in &nodes {
            cx.check()?;
            let mut point = origin.clone();
            field.axpy(&mut point, t, &direction);
            let values = self.matrix.evaluate(field, &point)?;
            rows.push(combinations.iter().map(|c| c.of(field, &values)).collect());
        }
        Simplex::new(1, self.bound)?.interpolate(field, &[nodes], &mut rows);

        let polynomials = Univariate(field);
        let restriction = |k: usize| polynomials.trim(rows.iter().map(|row| row[k]).collect());
        let common = polynomials.gcd(restriction(0), restriction(1));
        common.len().checked_sub(1).lucky()
    }
}

/// The combination det(L M R) of the minors of a matrix M.
struct Combination<E> {
    left: Dense<E>,
    right: Dense<E>,
}

impl<E: Copy + PartialEq> Combination<E> {
    fn of<F: FiniteField<Elem = E>>(&self, field: &F, matrix: &Dense<E>) -> E {
        let square = self.left.mul(field, matrix).mul(field, &self.right);
        square.determinant(field)
    }
}
