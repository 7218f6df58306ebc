//! Polynomials and equations, with their coefficients as numbers.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::formula;
use super::number::{Exact, Number, rationals};
use crate::arith::{Ground, integer};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::poly::{Name, Poly, Ring, RingSpec};

/// A polynomial in named variables. It displays as the language reads it.
///
/// Its coefficients are rational, unless a [`Session`](crate::Session) made it over another ring.
/// Two are equal if they have the same terms in the same variables, given in the same order.
///
/// ```
/// use imp::{BigRational, Polynomial};
///
/// let f = Polynomial::from_terms(&["x", "y"], [(0.5, [2, 0]), (-3.0, [0, 1])])?;
/// assert_eq!(f, Polynomial::parse(&["x", "y"], "x^2/2 - 3*y")?);
/// assert_eq!(f.degree(), 2);
///
/// let leading = f.terms().next().unwrap();
/// assert_eq!(leading.coefficient, BigRational::new(1.into(), 2.into()));
/// assert_eq!(leading.exponents, [2, 0]);
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Polynomial(pub(super) Poly);

/// A polynomial with coprime integer coefficients, which is irreducible if it is the exact equation
/// of a surface. It displays as the language reads it.
///
/// ```
/// use imp::{BigInt, Context, Options, Surface};
///
/// let parabola = Surface::parse(&["t"], &["t", "t^2/3"])?;
/// let equation = parabola.implicitize(&Options::default(), &Context::default())?;
/// assert_eq!(equation.to_string(), "X^2-3*Y");
/// assert_eq!(equation.variables(), ["X", "Y"]);
///
/// let coefficients: Vec<BigInt> = equation.integer_terms().map(|term| term.coefficient).collect();
/// assert_eq!(coefficients, [1.into(), (-3).into()]);
/// # Ok::<(), imp::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Equation(pub(super) Poly);

/// One term of an [`Equation`] or a [`Polynomial`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term<C = String> {
    /// With its sign. As a string it is in decimal.
    pub coefficient: C,
    /// One for each variable.
    pub exponents: Vec<u32>,
}

fn names_of(f: &Poly) -> Vec<String> {
    f.ring().names().iter().map(Name::to_string).collect()
}

impl Polynomial {
    /// From a formula in the variables, made of numbers, `+ - * / ^` and brackets.
    pub fn parse(variables: &[&str], text: &str) -> Result<Self> {
        formula::check_names(variables)?;
        let ring = formula::ring_of(variables)?;
        let cx = Context::default();
        let fraction = formula::read_fraction(text, &ring, &cx)?;
        match fraction
            .numerator
            .exact_quotient(&fraction.denominator, &cx)?
        {
            Some(quotient) => Ok(Self(quotient)),
            None => bail!("expected a polynomial, but the formula has a denominator"),
        }
    }

    /// The sum of some terms, each a coefficient and one exponent for each variable.
    pub fn from_terms<N: Number, E: AsRef<[u32]>>(
        variables: &[&str],
        terms: impl IntoIterator<Item = (N, E)>,
    ) -> Result<Self> {
        formula::check_names(variables)?;
        let ring = formula::ring_of(variables)?;
        let mut exact = Vec::new();
        let mut denominator = BigInt::one();
        for (coefficient, exponents) in terms {
            let count = exponents.as_ref().len();
            ensure!(
                count == variables.len(),
                "a term has {count} exponents, but there are {} variables",
                variables.len()
            );
            let coefficient = Exact::exact(&coefficient)?;
            denominator = integer::lcm(&denominator, coefficient.denom());
            exact.push((exponents, coefficient));
        }
        let cleared = exact.into_iter().map(|(exponents, coefficient)| {
            (
                exponents,
                coefficient.numer() * (&denominator / coefficient.denom()),
            )
        });
        Poly::from_exponents(&ring, cleared, denominator.clone()).map(Self)
    }

    /// The names of the variables, in the order of the exponents.
    pub fn variables(&self) -> Vec<String> {
        names_of(&self.0)
    }

    /// The largest sum of exponents; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.total_degree()
    }

    /// Zero, or the prime modulo which the coefficients are meant.
    pub fn characteristic(&self) -> u64 {
        self.0.ring().ground().characteristic().into()
    }

    /// The nonzero terms, largest first. A residue is given by the integer nearest to zero.
    pub fn terms(&self) -> impl Iterator<Item = Term<BigRational>> + '_ {
        (0..self.0.len()).map(|k| Term {
            coefficient: self.0.coefficient(k),
            exponents: self.0.exponents(k),
        })
    }

    /// The exact value at one number for each variable.
    pub fn evaluate(&self, point: &[impl Number], cx: &Context) -> Result<BigRational> {
        let ring = self.0.ring();
        ensure!(
            !ring.is_quotient(),
            "an element of a quotient ring has no values"
        );
        ensure!(
            point.len() == ring.variables(),
            "the point has {} coordinates, but there are {} variables",
            point.len(),
            ring.variables()
        );
        let field = Ring::field(ring.ground());
        let point = rationals(point)?;
        let images: Vec<Poly> = point
            .iter()
            .map(|x| Poly::constant(&field, x))
            .try_collect()?;
        let value = self.0.substitute(&field, &images, cx)?;
        Ok(value.constant_value().unwrap_or_else(BigRational::zero))
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        // The rings may order their monomials differently.
        let sorted = |f: &Self| f.terms().sorted_by(|a, b| a.exponents.cmp(&b.exponents));
        self.variables() == other.variables()
            && self.characteristic() == other.characteristic()
            && sorted(self).eq(sorted(other))
    }
}

impl Eq for Polynomial {}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<Equation> for Polynomial {
    fn from(equation: Equation) -> Self {
        Self(equation.0)
    }
}

impl Equation {
    /// The names of the coordinates, and then of any constants.
    pub fn variables(&self) -> Vec<String> {
        names_of(&self.0)
    }

    /// The total degree.
    pub fn degree(&self) -> usize {
        self.0.total_degree()
    }

    /// The terms, largest first. The order is graded reverse lexicographic in the coordinates.
    pub fn integer_terms(&self) -> impl Iterator<Item = Term<BigInt>> + '_ {
        self.0.entries().map(|(exponents, coefficient)| Term {
            coefficient: coefficient.clone(),
            exponents,
        })
    }

    /// The same terms, with their coefficients as text.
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

/// The variables of some polynomials, each once, in the order in which they first appear.
pub(super) fn all_variables(polynomials: &[Polynomial]) -> Vec<Name> {
    let names = polynomials.iter().flat_map(|f| f.0.ring().names());
    names.unique_by(ToString::to_string).cloned().collect()
}

/// The ring over QQ with these variables, and the polynomials in it. Variables go by their names.
pub(super) fn moved(polynomials: &[Polynomial], spec: RingSpec) -> Result<(Ring, Vec<Poly>)> {
    let ring = Ring::new(Ground::Rational, spec)?;
    let images = polynomials
        .iter()
        .map(|f| moved_to(&f.0, &ring))
        .try_collect()?;
    Ok((ring, images))
}

fn moved_to(f: &Poly, ring: &Ring) -> Result<Poly> {
    ensure!(
        f.ring().ground() == Ground::Rational && !f.ring().is_quotient(),
        "expected a polynomial over QQ, but got an element of {}; a Session takes any ring",
        f.ring()
    );
    let names = names_of(f);
    ensure!(
        names.iter().all_unique(),
        "two variables of {} have one name",
        f.ring()
    );
    let wanted = ring.names().iter().map(Name::to_string).collect_vec();
    if let Some(&stray) = f.support().iter().find(|&&k| !wanted.contains(&names[k])) {
        bail!(
            "{} is not among the variables {}",
            names[stray],
            wanted.join(", ")
        );
    }
    let sources = wanted
        .iter()
        .map(|name| names.iter().position(|own| own == name));
    let sources = sources.collect_vec();
    f.map_exponents(ring, |exponents| {
        sources
            .iter()
            .map(|source| source.map_or(0, |k| exponents[k]))
            .collect()
    })
}
