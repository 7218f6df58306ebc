//! Tensor-product Bézier patches, polynomial or rational.

use std::sync::OnceLock;

use itertools::Itertools;
use num_traits::{One, ToPrimitive, Zero};

use super::parametrization::{Parametrization, Source};
use crate::arith::{Ground, Rational};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};

#[derive(Debug, Clone, PartialEq)]
pub struct ControlPoint {
    pub position: [Rational; 3],
    pub weight: Rational,
}

impl ControlPoint {
    pub fn unweighted(position: [Rational; 3]) -> Self {
        Self {
            position,
            weight: Rational::one(),
        }
    }

    pub fn homogeneous(&self) -> [Rational; 4] {
        std::array::from_fn(|k| {
            self.position
                .get(k)
                .map_or_else(|| self.weight.clone(), |x| x * &self.weight)
        })
    }
}

/// The first parameter runs down the rows of the net, and the second along them.
pub struct Patch {
    pub net: Dense<ControlPoint>,
    parametrization: OnceLock<Parametrization>,
}

impl Patch {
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
        limits::SURFACE_SIZE.admit(2 * (net.rows - 1) * (net.columns - 1))?;
        Ok(Self {
            net,
            parametrization: OnceLock::new(),
        })
    }

    pub fn is_rational(&self) -> bool {
        !self
            .net
            .entries
            .iter()
            .map(|point| &point.weight)
            .all_equal()
    }

    /// Three numerators and their denominator, in QQ[u,v].
    pub fn polynomials(&self, cx: &Context) -> Result<Vec<Poly>> {
        let ring = Ring::standard(Ground::Rational, &["u", "v"]);
        // De Casteljau's scheme, which needs no binomial coefficients.
        let blend = |mut values: Vec<Poly>, variable: usize| {
            let x = Poly::variable(&ring, variable);
            while values.len() > 1 {
                values = values
                    .iter()
                    .tuple_windows()
                    .map(|(a, b)| (b - a).mul(&x, cx).map(|step| a + &step))
                    .try_collect()?;
            }
            Ok(values.swap_remove(0))
        };
        let net = self.net.map(ControlPoint::homogeneous);
        let coordinate = |k: usize| {
            let row = |i: usize| {
                blend(
                    net.row(i)
                        .iter()
                        .map(|point| Poly::constant(&ring, &point[k]))
                        .try_collect()?,
                    1,
                )
            };
            blend((0..net.rows).map(row).collect::<Result<_>>()?, 0)
        };
        (0..4).map(coordinate).collect()
    }

    pub fn parametrization(&self, cx: &Context) -> Result<&Parametrization> {
        if let Some(known) = self.parametrization.get() {
            return Ok(known);
        }
        let parametrization = Parametrization::from_polynomials(
            Source::Affine(vec![0, 1]),
            &self.polynomials(cx)?,
            cx,
        )?;
        Ok(self.parametrization.get_or_init(|| parametrization))
    }

    pub fn point_at(&self, parameters: &[Rational; 2], cx: &Context) -> Result<[Rational; 3]> {
        let numbers = Ring::field(Ground::Rational);
        let values: Vec<Poly> = parameters
            .iter()
            .map(|x| Poly::constant(&numbers, x))
            .try_collect()?;
        let point: Vec<Rational> = self
            .polynomials(cx)?
            .iter()
            .map(|f| {
                f.substitute(&numbers, &values, cx)
                    .map(|value| value.lead_coefficient())
            })
            .try_collect()?;
        ensure!(
            !point[3].is_zero(),
            "the denominator of the patch vanishes at these parameters"
        );
        Ok(std::array::from_fn(|k| &point[k] / &point[3]))
    }

    /// Approximate points at (steps + 1)^2 evenly spaced parameters, for pictures.
    pub fn sample(&self, steps: usize) -> Dense<[f64; 3]> {
        let blend = |mut points: Vec<[f64; 4]>, step: usize| {
            let x = step as f64 / steps as f64;
            while points.len() > 1 {
                points = points
                    .iter()
                    .tuple_windows()
                    .map(|(a, b)| std::array::from_fn(|k| a[k] + (b[k] - a[k]) * x))
                    .collect();
            }
            points[0]
        };
        let net = self
            .net
            .map(|point| point.homogeneous().map(|c| c.to_f64().unwrap_or(f64::NAN)));
        Dense::from_fn(steps + 1, steps + 1, |i, j| {
            let [x, y, z, w] = blend(
                (0..net.rows)
                    .map(|row| blend(net.row(row).to_vec(), j))
                    .collect(),
                i,
            );
            [x / w, y / w, z / w]
        })
    }
}
