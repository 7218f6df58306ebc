//! A matrix that loses rank exactly on the surface, restricted to a line or a point.
//!
//! Without base points Dixon's matrix serves, which needs no linear algebra to write down. With
//! them the moving planes do (Remark 5.7 of the paper), unless bad base points make these lose rank
//! off the surface too. The equation then stands in for them.

use itertools::Itertools;

use super::dixon::Dixon;
use super::solve::plane;
use crate::algebra::determinant::lines::Hypersurface;
use crate::algebra::determinant::rank;
use crate::algebra::{Matrix, RingMap};
use crate::arith::{Ground, Rational, Rationals};
use crate::context::Context;
use crate::error::{Result, ensure, retry};
use crate::linalg::Dense;
use crate::poly::{Poly, Ring};
use crate::surface::{MovingPlanes, Options, Parametrization};

/// The random lines to try before one is found that shows the degree of the moving planes.
const LINE_ATTEMPTS: usize = 8;

/// Homogeneous coordinates of a point.
pub type Vector = Vec<Rational>;

/// The coordinates of a map in a basis that starts with the given vectors. The map takes a value in
/// their span where the later coordinates vanish.
pub fn in_frame(coordinates: &[Poly], vectors: &[Vector]) -> Result<Vec<Poly>> {
    let count = coordinates.len();
    let mut both = Dense::beside(&[
        &Dense::from_fn(count, vectors.len(), |i, j| vectors[j][i].clone()),
        &Dense::identity(&Rationals, count),
    ]);
    // The row operations that take the vectors to the first unit vectors change the basis.
    let pivots = both.reduced_echelon(&Rationals, vectors.len());
    ensure!(
        pivots.len() == vectors.len(),
        "the point and the direction do not span a line"
    );
    let mut changed = Vec::new();
    for row in 0..count {
        let weights = &both.row(row)[vectors.len()..];
        let terms = coordinates.iter().zip(weights).map(|(f, c)| f.scale(c));
        let terms: Vec<Poly> = terms.try_collect()?;
        changed.push(Poly::sum(coordinates[0].ring(), &terms));
    }
    Ok(changed)
}

impl Parametrization {
    /// A matrix over k[t] whose rows are dependent exactly where a point lies on the surface: the
    /// one vector, or else the first plus t times the second.
    pub(super) fn restricted_matrix(&self, vectors: &[Vector], cx: &Context) -> Result<Matrix> {
        let line = Ring::standard(self.ground(), &["t"]);
        if let Some(matrix) = self.dixon_matrix(vectors, &line, cx)? {
            return Ok(matrix);
        }
        let mut point = vec![Poly::zero(&line); self.forms.len()];
        for (power, vector) in (0..).zip(vectors) {
            let power_of_t = Poly::monomial(&line, &[power])?;
            for (coordinate, entry) in point.iter_mut().zip(vector) {
                *coordinate = &*coordinate + &power_of_t.scale(entry)?;
            }
        }
        let stays_affine = point.last().is_some_and(Poly::is_unit);
        let matrix = if stays_affine && self.has_faithful_planes(cx)? {
            self.projective_matrix(cx)?.clone()
        } else {
            Matrix::row(&self.projective_ring(), vec![self.projective_equation(cx)?])
        };
        RingMap::new(&line, &self.projective_ring(), &point)?.apply_to_matrix(&matrix, cx)
    }

    /// The equation as a form in all the homogeneous coordinates.
    pub(super) fn projective_equation(&self, cx: &Context) -> Result<Poly> {
        let ring = self.projective_ring();
        let equation = self.implicitize(&Options::default(), cx)?.move_to(&ring)?;
        equation.homogenized(ring.variables() - 1, ring.weights())
    }

    /// Whether the moving planes lose rank at no affine point off the surface.
    fn has_faithful_planes(&self, cx: &Context) -> Result<bool> {
        let degrees = self.degrees(cx)?;
        let matrix = self.projective_matrix(cx)?;
        let mut rng = cx.rng(&self.forms);
        // A line is bad if it is tangent to the zeros of a minor or meets them at infinity.
        let bad_lines_degree = (matrix.rows() as u64).pow(2);
        let degree = retry(LINE_ATTEMPTS, |_| {
            let field = self.ground().field_for_degree(bad_lines_degree, &mut rng)?;
            MovingPlanes(self).affine_degree(field, self.forms.len(), &mut rng, cx)
        })?;
        Ok(degree == degrees.implicit * degrees.map && rank(matrix, cx)? == matrix.rows())
    }

    /// Dixon's matrix of three planes through the point, if that shows there is no base point.
    fn dixon_matrix(
        &self,
        vectors: &[Vector],
        line: &Ring,
        cx: &Context,
    ) -> Result<Option<Matrix>> {
        if self.is_curve() || self.ground() != Ground::Rational {
            return Ok(None);
        }
        self.check_size()?;
        // The forms are in s, t, u, v; the affine parameters are s and u.
        let ring = plane();
        let affine = |f: &Poly| f.map_exponents(&ring, |powers| vec![powers[0], powers[2]]);
        let forms: Vec<Poly> = self.forms.iter().map(affine).try_collect()?;
        let frame = in_frame(&forms, vectors)?;
        let [g, h] = [2, 3].map(|k| frame[k].clone().normalized());
        let dixon = Dixon::new(&g, &h, self.bidegree, cx)?;

        // In the frame the line is g = h = 0, and its point t has frame[1] = t frame[0] as well.
        let mut entries = dixon.matrix(&frame[1], &Poly::one(line), cx)?;
        let slopes = dixon.matrix(&frame[0], &Poly::variable(line, 0), cx)?;
        let at_first_vector = Matrix::new(line, entries.clone());
        for (entry, slope) in entries.entries.iter_mut().zip(&slopes.entries) {
            *entry = &*entry - slope;
        }
        let pencil = Matrix::new(line, entries);
        // A base point is a common zero for every t, which makes the determinant vanish.
        if rank(&pencil, cx)? < pencil.rows() {
            return Ok(None);
        }
        Ok(Some(match vectors {
            [_] => at_first_vector,
            _ => pencil,
        }))
    }
}
