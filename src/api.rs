//! The public Rust interface. It shows no type of the kernel or of another crate, so both can change.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use crate::arith::{Ground, integer};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::formats::files::decode;
use crate::interp::{Machine, Session, Signal, Silent, Source, Value, parametrization};
use crate::poly::{Name, Poly, Ring, RingSpec};
use crate::surface::{self, Parametrization, Strategy};
use crate::syntax::{Lexer, TokenKind};

/// A rational surface in space, or a rational curve in the plane, over the rationals.
#[derive(Clone)]
pub struct Surface(Parametrization);

/// How [`Surface::implicitize`] works. The default is the fastest way that applies.
#[derive(Debug, Clone, Default)]
pub struct Options {
    strategy: Option<Strategy>,
    certify: bool,
}

/// An irreducible polynomial with coprime integer coefficients. It displays as the language reads it.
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

fn plain_error(signal: Signal) -> Error {
    if let Signal::Failure(failure) = signal {
        failure.error
    } else {
        Error::Invalid("expected a formula".into())
    }
}

impl Surface {
    /// From formulas in the variables, made of numbers, `+ - * / ^` and brackets. Decimals are exact.
    ///
    /// A surface is three functions of two variables, four forms of one degree in three, or four forms in four
    /// variables that have one degree in the first two and one in the last two. A curve is two functions of one
    /// variable.
    pub fn parse(variables: &[&str], functions: &[&str]) -> Result<Self> {
        let ring = Ring::new(
            Ground::Rational,
            RingSpec::standard(variables.iter().copied().map(Name::plain).collect()),
        )?;
        let (session, cx) = (Session::new(Arc::new(Silent), 0), Context::default());
        ring.names()
            .iter()
            .enumerate()
            .for_each(|(i, name)| session.define(name.clone(), Poly::variable(&ring, i).into()));
        let formula = |text: &&str| {
            let is_arithmetic = |kind, text: &str| {
                kind == TokenKind::number
                    || variables.contains(&text)
                    || ["+", "-", "*", "/", "^", "(", ")", "\n"].contains(&text)
            };
            if let Some(token) =
                Lexer::new(text).find(|token| !is_arithmetic(token.kind, token.text))
            {
                return Err(Signal::invalid(format!(
                    "{} is not a variable, a number or an arithmetic operator",
                    token.text
                )));
            }
            Machine::new(&session, &cx)
                .run(&Source::typed("formula", format!("({text})")))?
                .fraction_in(&ring)
                .map(Value::from)
        };
        Value::try_list(functions.iter().map(formula))
            .and_then(|list| Ok(Self(parametrization(&list, &cx)?.into_owned())))
            .map_err(plain_error)
    }

    /// The patches in the contents of a file: Newell's format, .bpt or geomdl JSON.
    pub fn read_patches(contents: &[u8], cx: &Context) -> Result<Vec<Self>> {
        let patches = crate::formats::read_patches(&decode(contents), cx)?;
        patches
            .iter()
            .map(|patch| patch.parametrization(cx).cloned().map(Self))
            .collect()
    }

    /// The equation: in X, Y, Z, W for four forms, in X, Y, Z for three functions, in X, Y for a curve.
    pub fn implicitize(&self, options: &Options, cx: &Context) -> Result<Equation> {
        self.0
            .implicitize(
                &surface::Options {
                    strategy: options.strategy,
                    certify: options.certify,
                    narrator: None,
                },
                cx,
            )
            .map(Equation)
    }

    /// The degree of the equation, without computing it.
    pub fn implicit_degree(&self, cx: &Context) -> Result<usize> {
        Ok(self.0.degrees(cx)?.implicit)
    }

    /// How many parameters go to a general point.
    pub fn map_degree(&self, cx: &Context) -> Result<usize> {
        Ok(self.0.degrees(cx)?.map)
    }

    /// Whether a point satisfies the equation. Its coordinates are exact, such as `"-3"`, `"0.25"` or `"1/3"`.
    pub fn contains(&self, point: &[&str], cx: &Context) -> Result<bool> {
        self.0.contains(
            &point
                .iter()
                .copied()
                .map(integer::parse_rational)
                .collect::<Result<Vec<_>>>()?,
            cx,
        )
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
