//! Exact questions about points and lines, answered from the matrix of moving planes (Remark 5.7).

use itertools::Itertools;
use num_traits::Zero;

use super::solve::plane;
use super::{Parameters, Preimage};
use crate::algebra::determinant::lines::Hypersurface;
use crate::algebra::determinant::{gcd_of_minors, rank};
use crate::algebra::{Matrix, RingMap};
use crate::arith::{Ground, Rational, Rationals};
use crate::context::Context;
use crate::error::{Result, ensure, retry};
use crate::linalg::Dense;
use crate::poly::{Interval, Poly, Real, Ring};
use crate::surface::{MovingPlanes, Options, Parametrization};

/// The point `origin + position * direction` of the surface.
pub struct Crossing {
    pub position: Real,
    pub point: Vec<Real>,
    /// Real ones; there are none at a limit of points of the surface.
    pub preimages: Vec<Preimage>,
}

impl Parametrization {
    /// A point may be given in the affine chart, with `last` for the missing coordinate.
    fn homogeneous(&self, point: &[Rational], last: u8) -> Result<Vec<Rational>> {
        let count = self.forms.len();
        ensure!(
            point.len() + 1 == count || (point.len() == count && !self.is_affine()),
            "expected {} coordinates, but got {}",
            self.target_ring().variables(),
            point.len()
        );
        let point = point
            .iter()
            .cloned()
            .chain([Rational::from_integer(last.into())])
            .take(count)
            .collect_vec();
        ensure!(
            point.iter().any(|x| !x.is_zero()),
            "the coordinates of the {} are all zero",
            if last == 0 { "direction" } else { "point" }
        );
        Ok(point)
    }

    /// A matrix that loses full row rank exactly on the image. Bad base points make the moving planes lose it
    /// elsewhere too, and the equation then stands in for them.
    fn faithful_matrix(&self, at_infinity: bool, cx: &Context) -> Result<Matrix> {
        let (degrees, matrix, mut rng) = (
            self.degrees(cx)?,
            self.projective_matrix(cx)?,
            cx.rng(&self.forms),
        );
        let degree = retry(8, |_| {
            MovingPlanes(self).affine_degree(
                self.ground().large_field(&mut rng),
                self.forms.len(),
                &mut rng,
                cx,
            )
        })?;
        if !at_infinity
            && degree == degrees.implicit * degrees.map
            && rank(matrix, cx)? == matrix.rows()
        {
            return Ok(matrix.clone());
        }
        let ring = self.projective_ring();
        let equation = self.implicitize(&Options::default(), cx)?.move_to(&ring)?;
        Ok(Matrix::row(
            &ring,
            vec![equation.homogenized(ring.variables() - 1, ring.weights())?],
        ))
    }

    /// That matrix on the line, or the point, spanned by the vectors, over k[t] with the first vector at t = 0.
    fn restricted_matrix(&self, vectors: &[Vec<Rational>], cx: &Context) -> Result<Matrix> {
        let line = Ring::standard(self.ground(), &["t"]);
        let coordinate = |k: usize| {
            Ok(Poly::sum(
                &line,
                &(0..)
                    .zip(vectors)
                    .map(|(e, vector)| Poly::monomial(&line, &[e])?.scale(&vector[k]))
                    .collect::<Result<Vec<_>>>()?,
            ))
        };
        let images: Vec<Poly> = (0..self.forms.len())
            .map(coordinate)
            .collect::<Result<_>>()?;
        let stays_affine = images.last().is_some_and(Poly::is_unit);
        RingMap::new(&line, &self.projective_ring(), &images)?
            .apply_to_matrix(&self.faithful_matrix(!stays_affine, cx)?, cx)
    }

    /// Whether the point is in the closure of the image.
    pub fn contains(&self, point: &[Rational], cx: &Context) -> Result<bool> {
        let matrix = self.restricted_matrix(&[self.homogeneous(point, 1)?], cx)?;
        Ok(rank(&matrix, cx)? < matrix.rows())
    }

    /// The real parameters that go to the point.
    pub fn preimages(&self, point: &[Rational], cx: &Context) -> Result<Vec<Preimage>> {
        let forms = self.in_frame(&[self.homogeneous(point, 1)?])?;
        if self.contains(point, cx)? {
            self.zeros(&forms[1..], &forms[0], cx)
        } else {
            Ok(vec![])
        }
    }

    /// The real points of the surface on a line, in order; None if the whole line lies in it.
    pub fn crossings(
        &self,
        origin: &[Rational],
        direction: &[Rational],
        cx: &Context,
    ) -> Result<Option<Vec<Crossing>>> {
        let vectors = [
            self.homogeneous(origin, 1)?,
            self.homogeneous(direction, 0)?,
        ];
        let (forms, matrix) = (
            self.in_frame(&vectors)?,
            self.restricted_matrix(&vectors, cx)?,
        );
        let positions = gcd_of_minors(&matrix, matrix.rows(), cx)?;
        if positions.is_zero() {
            return Ok(None);
        }
        let crossing = |position: Real| {
            let point = (0..origin.len())
                .map(|k| position.affine(&vectors[1][k], &vectors[0][k]))
                .collect();
            Crossing {
                position,
                point,
                preimages: vec![],
            }
        };
        let mut crossings = Real::roots(&positions, cx)?
            .into_iter()
            .map(crossing)
            .collect_vec();
        for preimage in if crossings.is_empty() {
            vec![]
        } else {
            self.zeros(&forms[2..], &forms[0], cx)?
        } {
            for k in self.places_of(&preimage.parameters, &crossings, &forms, cx)? {
                crossings[k].preimages.push(preimage.clone());
            }
        }
        Ok(Some(crossings))
    }

    /// The coordinates of the map in a basis that starts with the vectors.
    fn in_frame(&self, vectors: &[Vec<Rational>]) -> Result<Vec<Poly>> {
        ensure!(
            self.ground() == Ground::Rational,
            "real parameters need the field QQ, not {}",
            self.ground()
        );
        let (count, ring) = (self.given.len(), self.given[0].ring());
        let mut both = Dense::beside(&[
            &Dense::from_fn(count, vectors.len(), |i, j| vectors[j][i].clone()),
            &Dense::identity(&Rationals, count),
        ]);
        ensure!(
            both.reduced_echelon(&Rationals, vectors.len()).len() == vectors.len(),
            "the point and the direction do not span a line"
        );
        let combination = |i: usize| {
            self.given
                .iter()
                .zip(&both.row(i)[vectors.len()..])
                .map(|(f, c)| f.scale(c))
                .collect::<Result<Vec<_>>>()
        };
        (0..count)
            .map(|i| Ok(Poly::sum(ring, &combination(i)?)))
            .collect()
    }

    /// The crossings whose position is forms[1] / forms[0] at the parameters.
    fn places_of(
        &self,
        parameters: &Parameters,
        crossings: &[Crossing],
        forms: &[Poly],
        cx: &Context,
    ) -> Result<Vec<usize>> {
        let mut places = Vec::new();
        let mut values = match parameters {
            Parameters::Point(values) => values.clone(),
            Parameters::Curve(curve) => {
                for (k, crossing) in crossings.iter().enumerate() {
                    if vanishing_form(&crossing.position, forms, cx)?
                        .exact_quotient(curve, cx)?
                        .is_some()
                    {
                        places.push(k);
                    }
                }
                return Ok(places);
            }
        };
        let mut candidates = crossings
            .iter()
            .map(|crossing| crossing.position.clone())
            .enumerate()
            .collect_vec();
        while candidates.len() > 1 {
            cx.check()?;
            let mut sides = vec![Interval::point(&Rational::zero()); forms[0].ring().variables()];
            self.source
                .variables()
                .into_iter()
                .zip(&values)
                .for_each(|(variable, value)| sides[variable] = value.interval());
            let [bottom, top] = [0, 1].map(|k| Interval::of_values(&forms[k], &sides));
            candidates.retain(|(_, position)| position.interval().mul(&bottom).meets(&top));
            candidates
                .iter_mut()
                .map(|(_, position)| position)
                .chain(&mut values)
                .for_each(Real::refine);
        }
        Ok(candidates.into_iter().map(|(k, _)| k).collect())
    }
}

/// The minimal polynomial of the position at forms[1] / forms[0], cleared of its denominator.
fn vanishing_form(position: &Real, forms: &[Poly], cx: &Context) -> Result<Poly> {
    let coefficients = match position {
        Real::Rational(x) => vec![-x.numer(), x.denom().clone()],
        Real::Root(root) => root.polynomial.clone(),
    };
    let (ring, top) = (plane(), coefficients.len() as u32 - 1);
    Poly::from_exponents(
        &ring,
        (0..).zip(coefficients).map(|(k, c)| ([top - k, k], c)),
        1.into(),
    )?
    .substitute(forms[0].ring(), &forms[..2], cx)
}
