//! Tensor-product Bézier patches, polynomial or rational.

use std::sync::OnceLock;

use itertools::Itertools;
use num_traits::Zero;

use super::bernstein::{self, ControlPoint};
use super::parametrization::Parametrization;
use super::source::Source;
use crate::arith::{Ground, Rational};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

/// A patch over the unit square.
pub struct Patch {
    /// The first parameter runs down the rows, and the second along them.
    pub net: Dense<ControlPoint>,
    parametrization: OnceLock<Parametrization>,
}

impl Patch {
    /// From at least 2 x 2 control points, none of weight zero.
    pub fn new(net: Dense<ControlPoint>) -> Result<Self> {
        ensure!(
            net.rows > 1 && net.columns > 1,
            "a patch needs at least 2 x 2 control points, but this has {} x {}",
            net.rows,
            net.columns
        );
        ensure!(
            net.entries.iter().all(|point| !point.weight.is_zero()),
            "a weight is zero"
        );
        limits::BEZIER_DEGREE.admit(net.rows.max(net.columns) - 1)?;
        Ok(Self {
            net,
            parametrization: OnceLock::new(),
        })
    }

    /// Whether the weights differ.
    pub fn is_rational(&self) -> bool {
        let mut weights = self.net.entries.iter().map(|point| &point.weight);
        !weights.all_equal()
    }

    /// Three numerators and their denominator, in QQ[u,v].
    pub fn polynomials(&self, cx: &Context) -> Result<Vec<Poly>> {
        let ring = Ring::standard(Ground::Rational, &["u", "v"]);
        let net = self.net.map(ControlPoint::homogeneous);
        let coordinate = |k: usize| expand(&ring, &net.map(|point| point[k].clone()), cx);
        (0..4).map(coordinate).collect()
    }

    /// The map of the whole plane that the patch is a part of.
    pub fn parametrization(&self, cx: &Context) -> Result<&Parametrization> {
        if let Some(known) = self.parametrization.get() {
            return Ok(known);
        }
        let plane = Source::Affine(vec![0, 1]);
        let map = Parametrization::from_polynomials(plane, &self.polynomials(cx)?, cx)?;
        Ok(self.parametrization.get_or_init(|| map))
    }

    /// The exact point at these parameters.
    pub fn point_at(&self, parameters: &[Rational; 2], cx: &Context) -> Result<[Rational; 3]> {
        let point = bernstein::point_at(&self.polynomials(cx)?, parameters, cx)?;
        Ok(point.try_into().expect("a patch has three coordinates"))
    }
}

/// The polynomial in two variables with these coefficients in the Bernstein basis.
fn expand(ring: &Ring, coefficients: &Dense<Rational>, cx: &Context) -> Result<Poly> {
    let denominator = bernstein::common_denominator(&coefficients.entries);
    let mut table = coefficients.map(|c| c.numer() * (&denominator / c.denom()));
    // Once along the rows and once along the columns.
    for _ in 0..2 {
        for row in 0..table.rows {
            cx.check()?;
            bernstein::to_powers(table.row_mut(row));
        }
        table = table.transpose();
    }
    let exponents = itertools::iproduct!(0..table.rows as u32, 0..table.columns as u32);
    let terms = exponents.map(|(i, j)| [i, j]).zip(table.entries);
    Poly::from_exponents(ring, terms, denominator)
}
