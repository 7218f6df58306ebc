//! The public Rust interface. It shows no type of the kernel or of another crate, so both can
//! change.

use std::fmt;

use itertools::Itertools;

use crate::arith::{Ground, integer};
use crate::context::Context;
use crate::error::{Result, bail};
use crate::formats::files::decode;
use crate::poly::{Name, Poly, Ring, RingSpec};
use crate::surface::{self, Forms, Parametrization, Strategy};
use crate::{formats, formula};

/// A rational surface in space, or a rational curve in the plane, over the rationals.
#[derive(Clone)]
pub struct Surface(Parametrization);

/// How [`Surface::implicitize`] works. The default is the fastest way that applies.
#[derive(Debug, Clone, Default)]
pub struct Options {
    strategy: Option<Strategy>,
    certify: bool,
}

/// An irreducible polynomial with coprime integer coefficients. It displays as the language reads
/// it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Equation(Poly);

/// One term of an [`Equation`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// In decimal, with its sign.
    pub coefficient: String,
    /// One for each of [`Equation::variables`].
    pub exponents: Vec<u32>,
}

impl Surface {
    /// From formulas in the variables, made of numbers, `+ - * / ^` and brackets. Decimals are
    /// exact.
    ///
    /// A surface is three functions of two variables, four forms of one degree in three, or four
    /// forms in four variables that have one degree in the first two and one in the last two. A
    /// curve is two functions of one variable.
    pub fn parse(variables: &[&str], functions: &[&str]) -> Result<Self> {
        let names = variables.iter().copied().map(Name::plain).collect();
        let ring = Ring::new(Ground::Rational, RingSpec::standard(names))?;
        let cx = Context::default();
        cx.absorb(&functions);
        let read = functions.iter().map(|text| formula::read(text, &ring, &cx));
        let fractions: Vec<_> = read.try_collect()?;
        Parametrization::from_functions(&ring, &fractions, Forms::Cone, &cx).map(Self)
    }

    /// The Bézier patches in the contents of a file, in any format that the program reads.
    ///
    /// Each stands for its whole algebraic surface, so trims play no part. It is an error if a
    /// part of the file cannot be read.
    pub fn read_patches(contents: &[u8], cx: &Context) -> Result<Vec<Self>> {
        let cx = &cx.for_input(&contents);
        let model = formats::read_model(&decode(contents), cx)?;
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

    /// The equation: in X, Y, Z, W for four forms, in X, Y, Z for three functions, in X, Y for a
    /// curve.
    pub fn implicitize(&self, options: &Options, cx: &Context) -> Result<Equation> {
        let options = surface::Options {
            strategy: options.strategy,
            certify: options.certify,
            narrator: None,
        };
        self.0.implicitize(&options, &self.seeded(cx)).map(Equation)
    }

    /// The degree of the equation, without computing it.
    pub fn implicit_degree(&self, cx: &Context) -> Result<usize> {
        self.0.implicit_degree(&self.seeded(cx))
    }

    /// How many parameters go to a general point.
    pub fn map_degree(&self, cx: &Context) -> Result<usize> {
        self.0.map_degree(&self.seeded(cx))
    }

    /// Whether a point satisfies the equation. Its coordinates are exact, such as `"-3"`, `"0.25"`
    /// or `"1/3"`.
    pub fn contains(&self, point: &[&str], cx: &Context) -> Result<bool> {
        let cx = self.seeded(cx);
        cx.absorb(&point);
        let coordinates: Vec<_> = point
            .iter()
            .copied()
            .map(integer::parse_rational)
            .try_collect()?;
        self.0.contains(&coordinates, &cx)
    }
}

impl fmt::Debug for Surface {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "Surface({})",
            self.0.bihomogeneous_forms().elements().iter().format(", ")
        )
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
}

impl Equation {
    /// The names of the coordinates.
    pub fn variables(&self) -> Vec<String> {
        self.0.ring().names().iter().map(Name::to_string).collect()
    }

    /// The total degree.
    pub fn degree(&self) -> usize {
        self.0.total_degree()
    }

    /// The terms in graded reverse lexicographic order, largest first.
    pub fn terms(&self) -> impl Iterator<Item = Term> + '_ {
        self.0.entries().map(|(exponents, coefficient)| Term {
            coefficient: coefficient.to_string(),
            exponents,
        })
    }
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}
