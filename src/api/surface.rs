//! Rational surfaces: their equations, and exact questions about points and lines.

use std::fmt;

use itertools::Itertools;

use super::formula;
use super::number::{Number, Real, rationals, reals};
use super::polynomial::{Equation, Polynomial, all_variables, moved};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::formats::{self, files};
use crate::poly::{Fraction, Poly, RingSpec};
use crate::query::{self, Section};
use crate::surface::{self, Forms, Parametrization, Strategy};

/// A rational surface in space, or a rational curve in the plane, over the rationals.
///
/// It is the whole algebraic surface, without bounds on its parameters. A [`Patch`](crate::Patch)
/// gives one from control points, and a [`Parametrization`](crate::Parametrization) takes other
/// functions and dimensions.
///
/// ```
/// use imp::{Context, Options, Surface};
///
/// let cx = Context::default();
/// let umbrella = Surface::parse(&["s", "t"], &["s*t", "s", "t^2"])?;
/// assert_eq!(umbrella.implicit_degree(&cx)?, 3);
/// assert_eq!(umbrella.map_degree(&cx)?, 1);
/// assert_eq!(umbrella.implicitize(&Options::default(), &cx)?.to_string(), "Y^2*Z-X^2");
/// assert!(umbrella.contains_point(&[6, 2, 9], &cx)?);
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Clone)]
pub struct Surface(pub(super) Parametrization);

/// How [`Surface::implicitize`] works. The default is the fastest way that applies.
///
/// ```
/// use imp::{Context, Options, Strategy, Surface};
///
/// let options = Options::default().strategy(Strategy::Elimination).certify(true);
/// let saddle = Surface::parse(&["s", "t"], &["s", "t", "s*t"])?;
/// assert_eq!(saddle.implicitize(&options, &Context::default())?.to_string(), "X*Y-Z");
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Options {
    strategy: Option<Strategy>,
    certify: bool,
}

/// A real point of a surface on a line, from [`Surface::intersect_line`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossing {
    /// The point is `origin + t * direction`.
    pub t: Real,
    /// Its coordinates.
    pub point: Vec<Real>,
    /// The real parameters that go to it. There are none at a limit of points of the surface.
    pub preimages: Vec<Preimage>,
}

/// Real parameters that go to one point, from [`Surface::parameters_of`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preimage {
    /// The value of each parameter.
    Point(Vec<Real>),
    /// All the zeros of an irreducible polynomial in the parameters.
    Curve(Polynomial),
}

impl Surface {
    /// From formulas in the variables, made of numbers, `+ - * / ^` and brackets. Decimals are
    /// exact.
    ///
    /// A surface is three functions of two variables, four forms of one degree in three, or four
    /// forms in four variables that have one degree in the first two and one in the last two. A
    /// curve is two functions of one variable.
    pub fn parse(variables: &[&str], functions: &[&str]) -> Result<Self> {
        let ring = formula::ring_of(variables)?;
        let cx = Context::default();
        cx.absorb(&functions);
        let read = functions
            .iter()
            .map(|text| formula::read_fraction(text, &ring, &cx));
        let fractions: Vec<_> = read.try_collect()?;
        Parametrization::from_functions(&ring, &fractions, Forms::Cone, &cx).map(Self)
    }

    /// From polynomials, which are read as [`parse`](Self::parse) reads its functions. Each is
    /// divided by the denominator, if there is one. Variables of one name are the same.
    ///
    /// ```
    /// use imp::{Context, Options, Polynomial, Surface};
    ///
    /// let x = Polynomial::from_terms(&["t"], [(1, [0]), (-1, [2])])?;
    /// let y = Polynomial::from_terms(&["t"], [(2, [1])])?;
    /// let w = Polynomial::from_terms(&["t"], [(1, [0]), (1, [2])])?;
    /// let cx = Context::default();
    /// let circle = Surface::from_polynomials(&[x, y], Some(&w), &cx)?;
    /// assert_eq!(circle.implicitize(&Options::default(), &cx)?.to_string(), "X^2+Y^2-1");
    /// # Ok::<(), imp::Error>(())
    /// ```
    pub fn from_polynomials(
        numerators: &[Polynomial],
        denominator: Option<&Polynomial>,
        cx: &Context,
    ) -> Result<Self> {
        let all = numerators.iter().chain(denominator).cloned().collect_vec();
        let variables = all_variables(&all);
        ensure!(!variables.is_empty(), "the polynomials have no variables");
        let (ring, polynomials) = moved(&all, RingSpec::standard(variables))?;
        let cx = &cx.for_input(&polynomials);

        let (above, rest) = polynomials.split_at(numerators.len());
        let below = rest.first().cloned().unwrap_or_else(|| Poly::one(&ring));
        let fractions: Vec<_> = above
            .iter()
            .map(|f| Fraction::new(f, &below, cx))
            .try_collect()?;
        Parametrization::from_functions(&ring, &fractions, Forms::Cone, cx).map(Self)
    }

    /// The Bézier patches in the contents of a file, in any format that the program reads.
    ///
    /// Each stands for its whole algebraic surface, so trims play no part; a
    /// [`Model`](crate::Model) keeps them. It is an error if a part of the file cannot be read.
    pub fn read_patches(contents: &[u8], cx: &Context) -> Result<Vec<Self>> {
        let cx = &cx.for_input(&contents);
        let model = formats::read_model(&files::decode(contents), cx)?;
        if let Some(warning) = model.warnings.first() {
            bail!("{warning}");
        }
        let mut surfaces = Vec::new();
        for face in model.faces {
            for patch in face.patches(cx)? {
                surfaces.push(Self(patch.parametrization(cx)?.clone()));
            }
        }
        Ok(surfaces)
    }

    /// A context whose random choices depend on the whole surface.
    fn seeded(&self, cx: &Context) -> Context {
        cx.for_input(&self.0.bihomogeneous_forms())
    }

    /// The same for a question about some numbers.
    fn seeded_with(&self, numbers: &[crate::poly::Real], cx: &Context) -> Context {
        let cx = self.seeded(cx);
        cx.absorb(&numbers.iter().map(|x| x.rational()).collect_vec());
        cx
    }

    /// The equation: in X, Y, Z, W for four forms, in X, Y, Z for three functions, in X, Y for a
    /// curve.
    pub fn implicitize(&self, options: &Options, cx: &Context) -> Result<Equation> {
        self.0
            .implicitize(&options.inner(), &self.seeded(cx))
            .map(Equation)
    }

    /// The degree of the equation, without computing it.
    pub fn implicit_degree(&self, cx: &Context) -> Result<usize> {
        self.0.implicit_degree(&self.seeded(cx))
    }

    /// How many parameters go to a general point.
    pub fn map_degree(&self, cx: &Context) -> Result<usize> {
        self.0.map_degree(&self.seeded(cx))
    }

    /// Whether a point satisfies the equation, which is not computed for this.
    pub fn contains_point(&self, point: &[impl Number], cx: &Context) -> Result<bool> {
        let point = rationals(point)?;
        let cx = self.seeded(cx);
        cx.absorb(&point);
        self.0.contains(&point, &cx)
    }

    /// The same for coordinates such as `"-3"`, `"0.25"` or `"1/3"`.
    pub fn contains(&self, point: &[&str], cx: &Context) -> Result<bool> {
        self.contains_point(point, cx)
    }

    /// The real parameters that go to a point, exactly.
    ///
    /// ```
    /// use imp::{Context, Preimage, Surface};
    ///
    /// let saddle = Surface::parse(&["s", "t"], &["s + t", "s - t", "s*t"])?;
    /// let found = saddle.parameters_of(&[5, -1, 6], &Context::default())?;
    /// let [Preimage::Point(parameters)] = &found[..] else { panic!() };
    /// assert_eq!(format!("{parameters:?}"), "[2, 3]");
    /// # Ok::<(), imp::Error>(())
    /// ```
    pub fn parameters_of(&self, point: &[impl Number], cx: &Context) -> Result<Vec<Preimage>> {
        let point = reals(point)?;
        let found = self.0.preimages(&point, &self.seeded_with(&point, cx))?;
        Ok(found.into_iter().map(Preimage::new).collect())
    }

    /// The real points on the line `origin + t * direction`, exactly and by increasing t. None if
    /// the whole line lies in the surface.
    ///
    /// ```
    /// use imp::{Context, Surface};
    ///
    /// let bowl = Surface::parse(&["s", "t"], &["s", "t", "s^2 + t^2"])?;
    /// let crossings = bowl.intersect_line(&[0, 0, 2], &[1, 0, 0], &Context::default())?.unwrap();
    /// assert_eq!(crossings.len(), 2);
    /// assert!((crossings[1].t.to_f64() - 2_f64.sqrt()).abs() < 1e-15);
    /// # Ok::<(), imp::Error>(())
    /// ```
    pub fn intersect_line(
        &self,
        origin: &[impl Number],
        direction: &[impl Number],
        cx: &Context,
    ) -> Result<Option<Vec<Crossing>>> {
        let origin = reals(origin)?;
        let direction = reals(direction)?;
        let cx = self.seeded_with(&[&origin[..], &direction].concat(), cx);
        Ok(match self.0.section(&origin, &direction, &cx)? {
            Section::Points(crossings) => Some(crossings.into_iter().map(Crossing::new).collect()),
            Section::WholeLine => None,
        })
    }
}

impl fmt::Debug for Surface {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let forms = self.0.bihomogeneous_forms();
        write!(f, "Surface({})", forms.elements().iter().format(", "))
    }
}

impl Options {
    /// Uses this strategy and no other.
    #[must_use]
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self {
            strategy: Some(strategy),
            ..self
        }
    }

    /// Proves the equation. Otherwise it is wrong with a probability below 2^-100.
    #[must_use]
    pub fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    pub(super) fn inner(&self) -> surface::Options<'static> {
        surface::Options {
            strategy: self.strategy,
            certify: self.certify,
            ..surface::Options::default()
        }
    }
}

impl Crossing {
    fn new(crossing: query::Crossing) -> Self {
        Self {
            t: Real(crossing.position),
            point: crossing.point.into_iter().map(Real).collect(),
            preimages: crossing.preimages.into_iter().map(Preimage::new).collect(),
        }
    }
}

impl Preimage {
    fn new(preimage: query::Preimage) -> Self {
        match preimage.parameters {
            query::Parameters::Point(values) => Self::Point(values.into_iter().map(Real).collect()),
            query::Parameters::Curve(curve) => Self::Curve(Polynomial(curve)),
        }
    }
}
