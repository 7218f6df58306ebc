//! The sign of a polynomial on a rational Bézier patch.
//!
//! Put the four coordinates of the patch into the homogenized polynomial. The result is w^d times
//! the value, and if all its Bernstein coefficients are positive, so is the value. With the
//! binomial factors of the basis moved into the coefficients, multiplying is plain convolution.
//!
//! Rounding: let each control point have |x|, |y|, |z| <= w. Then each coefficient of a monomial of
//! degree d is at most that of w^d. So the error of each coefficient is at most that of w^d times
//! S u k, for the sum S of the sizes of the polynomial's coefficients, the unit roundoff u, and the
//! most operations k on the way (Higham, *Accuracy and Stability of Numerical Algorithms*, 3.1).
//! Lowering the constant term by more than S u k makes up for it.

use super::cell::Weighted;
use crate::approximate::local::Local;
use crate::arith::integer::float_binomials;
use crate::linalg::Dense;

/// The operations in one step of Horner's rule besides the sum over a net, with room to spare.
const EXTRA_OPERATIONS: usize = 8;
/// The least weight that is safe from underflow in any power that occurs, the largest being 1.
const LEAST_WEIGHT: f64 = 1e-12;

/// A polynomial in two parameters, by its Bernstein coefficients times their binomial factors.
#[derive(Clone)]
struct Scaled(Dense<f64>);

impl Scaled {
    fn constant(value: f64) -> Self {
        Self(Dense::filled(1, 1, value))
    }

    /// One of the four components of a net.
    fn component(net: &Dense<Weighted>, index: usize) -> Self {
        let down = float_binomials(net.rows - 1);
        let along = float_binomials(net.columns - 1);
        let entry = |i: usize, j: usize| net[(i, j)][index] * down[i] * along[j];
        Self(Dense::from_fn(net.rows, net.columns, entry))
    }

    fn times(&self, Self(small): &Self) -> Self {
        let Self(large) = self;
        let rows = large.rows + small.rows - 1;
        let mut product = Dense::filled(rows, large.columns + small.columns - 1, 0.0);
        for i in 0..large.rows {
            for k in 0..small.rows {
                let target = product.row_mut(i + k);
                for (shift, &factor) in small.row(k).iter().enumerate() {
                    add_multiple(&mut target[shift..], factor, large.row(i));
                }
            }
        }
        Self(product)
    }

    /// Adds a multiple of a polynomial of the same degrees.
    fn plus(mut self, factor: f64, other: &Self) -> Self {
        add_multiple(&mut self.0.entries, factor, &other.0.entries);
        self
    }
}

fn add_multiple(sum: &mut [f64], factor: f64, terms: &[f64]) {
    for (entry, term) in sum.iter_mut().zip(terms) {
        *entry += factor * term;
    }
}

/// Whether `sign` times the polynomial is certainly positive on the patch of a net.
pub fn is_positive(f: &Local, sign: f64, net: &Dense<Weighted>) -> bool {
    let weights = net.entries.iter().map(|point| point.w);
    let heaviest = weights.fold(0.0, f64::max);
    let net = net.map(|point| point / heaviest);
    let is_bounded = |point: &Weighted| point.xyz().amax() <= point.w && point.w >= LEAST_WEIGHT;
    if !net.entries.iter().all(is_bounded) {
        return false;
    }

    let steps = f.monomials.degree + 1;
    let operations = steps * (net.entries.len() + EXTRA_OPERATIONS);
    let size: f64 = f.coefficients.iter().map(|c| c.abs()).sum();
    let mut lowered = f.clone();
    for coefficient in &mut lowered.coefficients {
        *coefficient *= sign;
    }
    // EPSILON is twice the unit roundoff, which covers the terms of higher order.
    lowered.coefficients[f.monomials.position([0; 3])] -= size * f64::EPSILON * operations as f64;

    let Scaled(values) = on_net(&lowered, &net);
    values.entries.iter().all(|&c| c > 0.0 && c.is_finite())
}

/// The homogenized polynomial on the net, by Horner's rule in x, then y, then z.
fn on_net(f: &Local, net: &Dense<Weighted>) -> Scaled {
    let degree = f.monomials.degree;
    let [x, y, z, w] = [0, 1, 2, 3].map(|index| Scaled::component(net, index));
    let mut powers_of_w = vec![Scaled::constant(1.0)];
    for k in 0..degree {
        powers_of_w.push(powers_of_w[k].times(&w));
    }
    // The form in z and w that multiplies x^a y^b.
    let in_z = |a: usize, b: usize| {
        let coefficient = |c: usize| f.coefficients[f.monomials.position([a, b, c])];
        let top = degree - a - b;
        let mut sum = Scaled::constant(coefficient(top));
        for c in (0..top).rev() {
            sum = sum.times(&z).plus(coefficient(c), &powers_of_w[top - c]);
        }
        sum
    };
    // The form in y, z and w that multiplies x^a.
    let in_y = |a: usize| {
        let top = degree - a;
        let mut sum = in_z(a, top);
        for b in (0..top).rev() {
            sum = sum.times(&y).plus(1.0, &in_z(a, b));
        }
        sum
    };
    let mut sum = in_y(degree);
    for a in (0..degree).rev() {
        sum = sum.times(&x).plus(1.0, &in_y(a));
    }
    sum
}
