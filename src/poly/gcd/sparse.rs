//! Zippel's gcd (1979) of images over a finite field, whose keys are exponent vectors.
//!
//! At a point of the other variables, the gcd in a main variable is known only up to a scalar. The
//! gcd of the two leading coefficients is a multiple of the gcd's own, so images that are scaled to
//! it belong to one polynomial. That is interpolated, and its content is put right afterwards.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_integer::Integer;

use super::images::{degrees, from_dense};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::limits;
use crate::linalg::FiniteField;
use crate::poly::zippel::{Interpolation, Progression, with_entry};
use crate::poly::{Layout, Terms, Univariate};

/// A failure deep in the recursion is retried there, which is cheaper than starting over.
const ATTEMPTS: usize = 4;

/// Polynomials over one finite field.
pub struct Sparse<'a, F> {
    pub field: &'a F,
    pub cx: &'a Context,
}

impl<F: FiniteField> Sparse<'_, F> {
    /// Probably the monic gcd of two nonzero polynomials.
    pub fn gcd(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        rng: &mut Rng,
    ) -> Result<Terms<F::Elem>> {
        let (monomial_of_a, a) = split_off_monomial(a)?;
        let (monomial_of_b, b) = split_off_monomial(b)?;
        let pairs = monomial_of_a.into_iter().zip(monomial_of_b);
        let monomial = pairs.map(|(i, j)| i.min(j)).collect_vec();

        // The gcd of polynomials in x^k is a polynomial in x^k. Frobenius powers shrink this way.
        let strides = (0..a.width).map(|v| stride(&a, &b, v)).collect_vec();
        let a = map_exponents(a, |v, e| e / strides[v]);
        let b = map_exponents(b, |v, e| e / strides[v]);
        let gcd = retry(ATTEMPTS, |_| self.gcd_without_monomial(&a, &b, rng))?;
        map_exponents(gcd.monic(self.field), |v, e| e * strides[v]).shift(&monomial)
    }

    fn gcd_without_monomial(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        rng: &mut Rng,
    ) -> Result<Terms<F::Elem>> {
        let n = a.width;
        let one = Terms::single(vec![0; n], self.field.one());
        if a.is_constant() || b.is_constant() {
            return Ok(one);
        }
        let occurs = |&v: &usize| a.column(v).chain(b.column(v)).any(|e| e > 0);
        if let Ok(variable) = (0..n).filter(occurs).exactly_one() {
            return self.univariate_gcd(a, b, variable);
        }
        let point = self.field.random_nodes(n, rng);
        let expected = self.degrees_of_gcd(a, b, &point)?;
        if expected.iter().all(|&degree| degree == 0) {
            return Ok(one);
        }
        if let Some(divisor) = [a, b].into_iter().find(|f| degrees(f) == expected) {
            return Ok(divisor.clone());
        }
        let a = self.without_absent_variables(a, &expected, &point);
        let b = self.without_absent_variables(b, &expected, &point);
        let gcd = self.interpolate_gcd(&a, &b, &expected, rng)?;
        (degrees(&gcd) == expected).then_some(gcd).lucky()
    }

    fn univariate_gcd(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        variable: usize,
    ) -> Result<Terms<F::Elem>> {
        let ones = Progression::single(&vec![self.field.one(); a.width]);
        let dense = self.image_gcds(a, b, variable, &ones)?.remove(0);
        Ok(from_dense(self.field, &dense, a.width, variable))
    }

    /// Upper bounds on the degree of the gcd in each variable, which most points make exact.
    fn degrees_of_gcd(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        point: &[F::Elem],
    ) -> Result<Vec<usize>> {
        let point = Progression::single(point);
        let mut bounds = Vec::new();
        for (variable, (of_a, of_b)) in degrees(a).into_iter().zip(degrees(b)).enumerate() {
            bounds.push(match of_a.min(of_b) {
                0 => 0,
                _ => self.image_gcds(a, b, variable, &point)?[0].len() - 1,
            });
        }
        Ok(bounds)
    }

    /// Gives the variables that the gcd lacks their values at the point.
    fn without_absent_variables(
        &self,
        f: &Terms<F::Elem>,
        degrees_of_gcd: &[usize],
        point: &[F::Elem],
    ) -> Terms<F::Elem> {
        let field = self.field;
        let is_absent = |v: usize| degrees_of_gcd[v] == 0;
        let values = (0..f.width).map(|v| if is_absent(v) { point[v] } else { field.one() });
        let values = values.collect_vec();
        let layout = Layout::lex(f.width);
        let mut image = map_exponents(f.clone(), |v, e| if is_absent(v) { 0 } else { e });
        let scales = f.monomial_values(field, &layout, &values);
        for (c, scale) in image.coefficients.iter_mut().zip(scales) {
            *c = field.mul(c, &scale);
        }
        image.combine(field)
    }

    fn interpolate_gcd(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        expected: &[usize],
        rng: &mut Rng,
    ) -> Result<Terms<F::Elem>> {
        let Self { field, cx } = *self;
        // The main variable is not interpolated, so it should have the highest degree.
        let main = expected.iter().position_max().lucky()?;
        let mut of_a = coefficients(a, main);
        let mut of_b = coefficients(b, main);
        let lead = self.gcd(&of_a.pop().lucky()?, &of_b.pop().lucky()?, rng)?;
        let content = self.common_divisor([of_a, of_b, vec![lead.clone()]].concat(), rng)?;

        let bounds = degrees(&lead).into_iter().zip(expected).map(|(i, j)| i + j);
        let interpolation = Interpolation {
            field,
            main,
            bounds: &bounds.collect_vec(),
            cx,
        };
        let multiple = interpolation.run(rng, |points| {
            let mut images = self.image_gcds(a, b, main, points)?;
            for (image, lead) in images.iter_mut().zip(points.images(field, &lead, main)?) {
                field.scale(image, &lead[0]);
            }
            Ok(images)
        })?;
        let primitive = self.primitive_part(&multiple, main, rng)?;
        primitive.mul(field, &content, cx)
    }

    /// The monic gcd in the main variable at each point.
    fn image_gcds(
        &self,
        a: &Terms<F::Elem>,
        b: &Terms<F::Elem>,
        main: usize,
        points: &Progression<F::Elem>,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let degree = |f: &Terms<F::Elem>| f.column(main).max().unwrap_or(0) as usize;
        let (low, high) = if degree(a) <= degree(b) {
            (a, b)
        } else {
            (b, a)
        };
        limits::DENSE_DEGREE.admit(degree(low))?;
        let of_low = points.images(self.field, low, main)?;
        let of_high = if degree(high) > limits::DENSE_DEGREE.most {
            limits::DENSE_DEGREE.admit(degree(low).pow(2).min(degree(high)))?;
            points.remainders(self.field, high, main, &of_low, self.cx)?
        } else {
            points.images(self.field, high, main)?
        };
        let ring = Univariate(self.field);
        let pairs = of_high.into_iter().zip(of_low);
        pairs.map(|(a, b)| ring.long_gcd(a, b, self.cx)).collect()
    }

    /// The gcd of a list, the shortest first.
    fn common_divisor(&self, list: Vec<Terms<F::Elem>>, rng: &mut Rng) -> Result<Terms<F::Elem>> {
        let mut list = list.into_iter().sorted_by_key(Terms::len);
        let mut gcd = list.next().lucky()?;
        for next in list {
            if gcd.is_constant() {
                break;
            }
            gcd = self.gcd(&gcd, &next, rng)?;
        }
        Ok(gcd)
    }

    /// The monic quotient of f by its factors that lack the main variable.
    pub fn primitive_part(
        &self,
        f: &Terms<F::Elem>,
        main: usize,
        rng: &mut Rng,
    ) -> Result<Terms<F::Elem>> {
        let content = self.common_divisor(coefficients(f, main), rng)?;
        let quotient = f.exact_quotient(self.field, &content, &Layout::lex(f.width), self.cx)?;
        Ok(quotient.lucky()?.monic(self.field))
    }
}

/// The nonzero coefficients of the powers of a variable, lowest first.
fn coefficients<C: Clone>(f: &Terms<C>, variable: usize) -> Vec<Terms<C>> {
    let mut parts = BTreeMap::new();
    for (key, c) in f.iter() {
        let part = parts.entry(key[variable]);
        let part = part.or_insert_with(|| Terms::new(f.width));
        part.push(&with_entry(key, variable, 0), c.clone());
    }
    parts.into_values().collect()
}

/// The exponents of the largest monomial that divides f, and the quotient.
fn split_off_monomial<C: Clone>(f: &Terms<C>) -> Result<(Vec<i32>, Terms<C>)> {
    let least = (0..f.width).map(|v| f.column(v).min().unwrap_or(0));
    let least = least.collect_vec();
    let quotient = f.clone().shift(&least.iter().map(|e| -e).collect_vec())?;
    Ok((least, quotient))
}

/// The gcd of all the exponents of a variable, or 1 if it does not occur.
fn stride<C>(a: &Terms<C>, b: &Terms<C>, variable: usize) -> i32 {
    let mut stride = 0;
    for exponent in a.column(variable).chain(b.column(variable)) {
        stride = stride.gcd(&exponent);
        if stride == 1 {
            break;
        }
    }
    stride.max(1)
}

/// Replaces the exponent e of the variable v by `new(v, e)`, without sorting the terms again.
fn map_exponents<C>(mut f: Terms<C>, new: impl Fn(usize, i32) -> i32) -> Terms<C> {
    for key in f.keys.chunks_exact_mut(f.width) {
        for (variable, exponent) in key.iter_mut().enumerate() {
            *exponent = new(variable, *exponent);
        }
    }
    f
}
