//! The images of any functions, in any dimension.

use std::fmt;

use itertools::Itertools;

use super::formula::{self, error_of};
use super::polynomial::{Equation, Polynomial};
use super::surface::Options;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::interp::{Value, locus};
use crate::surface::{Locus, Parameters};

/// Any number of functions of any number of parameters. They may hold cos, sin, tan, cosh, sinh,
/// tanh, exp, sqrt and pi, and constants that stay in the answer.
///
/// ```
/// use imp::{Context, Options, Parametrization};
///
/// let cx = Context::default();
/// let ellipse = Parametrization::parse(&["t"], &["a"], &["a*cos t", "sin t"], &cx)?;
/// let equation = ellipse.implicitize(&Options::default(), &cx)?;
/// assert_eq!(equation.variables(), ["X", "Y", "a"]);
/// assert_eq!(equation.to_string(), "X^2+a^2*Y^2-a^2");
/// assert_eq!(ellipse.implicit_degree(&cx)?, 2);
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Clone)]
pub struct Parametrization {
    locus: Locus,
    /// As they were given.
    functions: Vec<String>,
}

impl Parametrization {
    /// From formulas that mean what they do in the language, so the square of a sine is
    /// `(sin u)^2`. It is an error if the image is not algebraic, as that of a helix is not.
    pub fn parse(
        parameters: &[&str],
        constants: &[&str],
        functions: &[&str],
        cx: &Context,
    ) -> Result<Self> {
        ensure!(!parameters.is_empty(), "there are no parameters");
        ensure!(!functions.is_empty(), "there are no functions");
        let variables = [parameters, constants].concat();
        formula::check_names(&variables)?;
        let ring = formula::ring_of(&variables)?;
        let cx = &cx.for_input(&(&variables, functions));

        let mut values = Vec::new();
        for text in functions {
            values.push(formula::read(text, &ring, formula::FUNCTIONS, cx)?);
        }
        let list = Value::list(values).map_err(error_of)?;
        // Constant functions know no ring, and so have no positions to name.
        let named = match list.leaves().iter().any(|f| f.ring() == Some(&ring)) {
            true => Parameters::Named((0..parameters.len()).collect()),
            false => Parameters::TopStorey,
        };
        Ok(Self {
            locus: locus(&list, None, named, cx).map_err(error_of)?,
            functions: functions.iter().map(ToString::to_string).collect(),
        })
    }

    fn seeded(&self, cx: &Context) -> Context {
        cx.for_input(&self.functions)
    }

    /// The equation of a hypersurface: in X, Y, Z, W, or in X_1, X_2, ... if there are more than
    /// four functions.
    pub fn implicitize(&self, options: &Options, cx: &Context) -> Result<Equation> {
        self.locus
            .equation(None, &options.inner(), &self.seeded(cx))
            .map(Equation)
    }

    /// Generators of the prime ideal of an image of any dimension, in the same variables.
    ///
    /// ```
    /// use imp::{Context, Options, Parametrization};
    ///
    /// let cx = Context::default();
    /// let cubic = Parametrization::parse(&["t"], &[], &["t", "t^2", "t^3"], &cx)?;
    /// for generator in cubic.implicit_ideal(&Options::default(), &cx)? {
    ///     assert_eq!(generator.evaluate(&[2, 4, 8], &cx)?.to_string(), "0");
    /// }
    /// # Ok::<(), imp::Error>(())
    /// ```
    pub fn implicit_ideal(&self, options: &Options, cx: &Context) -> Result<Vec<Polynomial>> {
        let ideal = self.locus.ideal(None, &options.inner(), &self.seeded(cx))?;
        Ok(ideal.elements().iter().cloned().map(Polynomial).collect())
    }

    /// The degree of the equation in the coordinates, mostly without computing it.
    pub fn implicit_degree(&self, cx: &Context) -> Result<usize> {
        self.locus.implicit_degree(&self.seeded(cx))
    }
}

impl fmt::Debug for Parametrization {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Parametrization({})", self.functions.iter().format(", "))
    }
}
