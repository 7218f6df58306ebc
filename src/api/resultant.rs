//! The residual resultant.

use std::fmt;

use itertools::Itertools;

use super::formula;
use super::polynomial::{Polynomial, all_variables, moved};
use crate::algebra::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::poly::{Degree, Name, RingSpec};
use crate::residual;

/// Finitely many points of P1 x P1 or of the projective plane, given by forms that cut them out.
///
/// Three forms that vanish on these points have a *residual resultant*. It is zero exactly when
/// they have a further common zero (Duarte and Seceleanu, Proposition 2.4; Busé on the plane).
/// The points must be a local complete intersection.
///
/// ```
/// use imp::{BasePoints, Context, Polynomial};
///
/// let parse = |text| Polynomial::parse(&["s", "t", "u", "v", "a", "b"], text);
/// let point = BasePoints::on_p1xp1(["s", "t", "u", "v"], &[parse("s")?, parse("v")?])?;
///
/// // Variables that are not coordinates are parameters.
/// let forms = [parse("s*u")?, parse("a*s*v + t*v")?, parse("s*v + b*t*v")?];
/// let resultant = point.resultant(&forms, &Context::default())?;
/// assert_eq!(resultant.to_string(), "a*b-1");
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Clone)]
pub struct BasePoints {
    /// In the ring of the coordinates alone.
    ideal: Ideal,
}

impl BasePoints {
    /// The first two coordinates are those of the first line. Each generator is homogeneous in the
    /// coordinates of each line.
    pub fn on_p1xp1(coordinates: [&str; 4], generators: &[Polynomial]) -> Result<Self> {
        formula::check_names(&coordinates)?;
        Self::new(RingSpec::p1xp1(coordinates.map(Name::plain)), generators)
    }

    /// Each generator is homogeneous in the three coordinates.
    pub fn on_plane(coordinates: [&str; 3], generators: &[Polynomial]) -> Result<Self> {
        formula::check_names(&coordinates)?;
        Self::new(
            RingSpec::standard(coordinates.map(Name::plain).into()),
            generators,
        )
    }

    fn new(coordinates: RingSpec, generators: &[Polynomial]) -> Result<Self> {
        let (ring, generators) = moved(generators, coordinates)?;
        if let Some(f) = generators.iter().find(|f| !f.is_homogeneous()) {
            bail!("{} is not homogeneous", f.abridged());
        }
        Ok(Self {
            ideal: Ideal::of(&ring, generators),
        })
    }

    /// The residual resultant of three forms that vanish on the points, as a polynomial in their
    /// other variables. It is defined up to a constant factor.
    pub fn resultant(&self, forms: &[Polynomial; 3], cx: &Context) -> Result<Polynomial> {
        let coordinates = self.ideal.ring();
        let mut variables = coordinates.names().to_vec();
        let parameters = all_variables(forms).into_iter();
        variables.extend(parameters.filter(|name| coordinates.position(name).is_none()));
        let mut degrees = coordinates.degrees().to_vec();
        degrees.resize(variables.len(), Degree::zero(coordinates.degree_rank()));
        let spec = RingSpec {
            degrees,
            ..RingSpec::standard(variables)
        };

        let (ring, forms) = moved(forms, spec)?;
        let cx = cx.for_input(&(self.ideal.elements(), &forms));
        let row = Matrix::row(&ring, forms);
        residual::resultant_of_forms(&self.ideal, &row, None, &cx).map(Polynomial)
    }

    /// The residual resultant of three general forms in the ideal of the generators, which have
    /// these bidegrees, or on the plane these degrees, each in an array of one.
    ///
    /// Its variables are `c_(i,k)`: the coefficients of form i, generator by generator, and for
    /// each generator monomial by monomial.
    ///
    /// ```
    /// use imp::{BasePoints, Context, Polynomial};
    ///
    /// let cx = Context::default();
    /// let parse = |text| Polynomial::parse(&["s", "v"], text);
    /// let point = BasePoints::on_p1xp1(["s", "t", "u", "v"], &[parse("s")?, parse("v")?])?;
    /// assert_eq!(point.resultant_degrees([[1, 1]; 3], &cx)?, [1, 1, 1]);
    /// assert_eq!(point.generic_resultant([[1, 1]; 3], &cx)?.degree(), 3);
    /// # Ok::<(), imp::Error>(())
    /// ```
    pub fn generic_resultant(
        &self,
        degrees: [impl AsRef<[u16]>; 3],
        cx: &Context,
    ) -> Result<Polynomial> {
        let degrees = self.checked(degrees)?;
        let cx = cx.for_input(&(self.ideal.elements(), &degrees));
        residual::generic_resultant(&self.ideal, &degrees, None, &cx).map(Polynomial)
    }

    /// The degree of that resultant in the coefficients of each form, without computing it.
    pub fn resultant_degrees(
        &self,
        degrees: [impl AsRef<[u16]>; 3],
        cx: &Context,
    ) -> Result<[i64; 3]> {
        let degrees = self.checked(degrees)?;
        let cx = cx.for_input(&(self.ideal.elements(), &degrees));
        residual::resultant_degrees(&self.ideal, &degrees, &cx)
    }

    fn checked(&self, degrees: [impl AsRef<[u16]>; 3]) -> Result<[Degree; 3]> {
        let rank = self.ideal.ring().degree_rank();
        ensure!(
            degrees.iter().all(|degree| degree.as_ref().len() == rank),
            "a degree is two numbers on P1 x P1, and one on the plane"
        );
        Ok(degrees.map(|degree| Degree(degree.as_ref().iter().copied().map_into().collect())))
    }
}

impl fmt::Debug for BasePoints {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let generators = self.ideal.elements();
        write!(f, "BasePoints({})", generators.iter().format(", "))
    }
}
