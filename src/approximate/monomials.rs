//! The monomials in X, Y and Z up to a degree.

use nalgebra::DMatrix;

use crate::arith::integer::choose;
use crate::model::numbers::Vector;

/// The exponents of X, Y and Z.
pub type Exponents = [usize; 3];

/// The monomials from the highest degree down, so that each comes after its multiples.
#[derive(Debug, Clone)]
pub struct Monomials {
    pub degree: usize,
    pub list: Vec<Exponents>,
}

impl Monomials {
    /// All monomials of at most this degree.
    pub fn up_to(degree: usize) -> Self {
        let mut list = Vec::new();
        for total in (0..=degree).rev() {
            for without_x in 0..=total {
                for z in 0..=without_x {
                    list.push([total - without_x, without_x - z, z]);
                }
            }
        }
        Self { degree, list }
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// The place of a monomial in the list.
    pub fn position(&self, [x, y, z]: Exponents) -> usize {
        let total = x + y + z;
        let of_higher_degree = self.len() - (total + 1) * (total + 2) * (total + 3) / 6;
        let with_more_x = (y + z) * (y + z + 1) / 2;
        of_higher_degree + with_more_x + z
    }

    /// The value and the gradient of each monomial at a point.
    pub fn jets(&self, point: &Vector) -> impl Iterator<Item = (f64, Vector)> {
        let mut powers = vec![Vector::repeat(1.0); self.degree + 1];
        for k in 1..=self.degree {
            powers[k] = powers[k - 1].component_mul(point);
        }
        self.list.iter().map(move |&[a, b, c]| {
            let [x, y, z] = [powers[a].x, powers[b].y, powers[c].z];
            let slope = |exponent: usize| powers[exponent.saturating_sub(1)] * exponent as f64;
            let gradient = Vector::new(slope(a).x * y * z, x * slope(b).y * z, x * y * slope(c).z);
            (x * y * z, gradient)
        })
    }

    /// The lower triangular matrix that takes the coefficients of f(x) to those of
    /// f(offset + scale x), by the binomial theorem.
    pub fn substitution(&self, offset: &Vector, scale: f64) -> DMatrix<f64> {
        DMatrix::from_fn(self.len(), self.len(), |row, column| {
            let on_axis = |axis: usize| {
                let new = self.list[row][axis];
                let old = self.list[column][axis];
                let Some(lost) = old.checked_sub(new) else {
                    return 0.0;
                };
                choose(old, new) as f64 * scale.powi(new as i32) * offset[axis].powi(lost as i32)
            };
            (0..3).map(on_axis).product()
        })
    }
}
