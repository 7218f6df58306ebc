//! Runs a whole computation modulo primes, so that only its result has to be lifted to QQ.
//!
//! The primes are drawn from a hash of the input. The computation is a plain `fn` of that input:
//! it can capture nothing, and so it cannot depend on anything that was not hashed.

use std::hash::Hash;

use super::{Matrix, Span};
use crate::arith::{Domain, Ground, Image, PrimeField, RationalVector, lift};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::groebner::Column;
use crate::poly::{Degree, Poly, Ring, Terms};

/// A computation that moves its input into the given ring, and works there.
pub type Computation<Input, Output> = fn(&Input, &Ring, &Context) -> Result<Output>;

/// A matrix, with facts about it on which all primes must agree.
pub struct Described<Facts> {
    pub facts: Facts,
    pub matrix: Matrix,
}

impl From<Matrix> for Described<()> {
    fn from(matrix: Matrix) -> Self {
        Self { facts: (), matrix }
    }
}

/// What the results modulo different primes must have in common.
#[derive(PartialEq)]
struct Shape<Facts> {
    facts: Facts,
    target: Vec<Degree>,
    /// The monomials of each entry, column by column.
    supports: Vec<Vec<Terms<()>>>,
}

/// The result over `ring`, which is not a quotient, that `compute` gives modulo each prime. It must
/// not depend on choices.
pub fn lifted<Input: Hash + Sync, Facts: PartialEq + Send + Sync>(
    ring: &Ring,
    input: &Input,
    compute: Computation<Input, Described<Facts>>,
    cx: &Context,
) -> Result<Described<Facts>> {
    ring.require_field("a Gröbner basis")?;
    if ring.ground() != Ground::Rational {
        return compute(input, ring, cx);
    }
    let lifted = lift(cx.rng(&(input, ring)), None, cx, |field| {
        match compute(input, &ring.over(Ground::Modular(*field)), cx) {
            Ok(result) => Ok(image_of(result, field)),
            // Bad input has failed before. This is a denominator that the prime divides.
            Err(Error::Invalid(_)) => Err(Error::Unlucky),
            Err(other) => Err(other),
        }
    })?;
    let mut columns = Vec::new();
    for (supports, coefficients) in lifted.shape.supports.into_iter().zip(lifted.blocks) {
        columns.push(column_of(ring, supports, coefficients)?);
    }
    Ok(Described {
        facts: lifted.shape.facts,
        matrix: Matrix::from_columns(ring, &lifted.shape.target, &columns)?,
    })
}

/// Takes a result apart into its shape and the coefficients of each column.
fn image_of<Facts>(result: Described<Facts>, field: &PrimeField) -> Image<Shape<Facts>> {
    let mut supports = Vec::new();
    let mut blocks = Vec::new();
    for column in result.matrix.all_columns() {
        let coefficients = column.iter().flat_map(|f| &f.numerator().coefficients);
        blocks.push(coefficients.map(|c| field.integer(c)).collect());
        supports.push(column.iter().map(support_of).collect());
    }
    let shape = Shape {
        facts: result.facts,
        target: result.matrix.target.clone(),
        supports,
    };
    Image { shape, blocks }
}

fn support_of(f: &Poly) -> Terms<()> {
    Terms {
        width: f.numerator().width,
        keys: f.numerator().keys.clone(),
        coefficients: vec![(); f.len()],
    }
}

/// Deals the coefficients out to the monomials of the entries.
fn column_of(ring: &Ring, supports: Vec<Terms<()>>, lifted: RationalVector) -> Result<Column> {
    let mut numerators = lifted.numerators.into_iter();
    let mut column = Vec::new();
    for support in supports {
        let terms = Terms {
            width: support.width,
            coefficients: numerators.by_ref().take(support.len()).collect(),
            keys: support.keys,
        };
        column.push(Poly::from_parts(ring, terms, lifted.denominator.clone())?);
    }
    Ok(column)
}

impl Span {
    /// Generators that depend on the span alone, and so are fit to be lifted: the elements of the
    /// reduced basis that the earlier ones do not generate.
    pub fn canonical_generators(&self, cx: &Context) -> Result<Matrix> {
        let zero = Self::zero(self.ring(), self.ambient());
        zero.needed_columns(&self.groebner_basis(cx)?, cx)
    }
}
