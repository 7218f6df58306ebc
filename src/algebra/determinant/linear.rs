//! Matrices of linear forms in few variables.
//!
//! On a line such a matrix is a pencil A + tB. Its determinant is a characteristic polynomial, and
//! so is the gcd of its maximal minors. [`lines::equation`] interpolates the whole polynomial from
//! those restrictions, up to a scalar and a power of the homogenizing coordinate w.

use num_traits::Zero;

use super::gcd_degree::degree_of_gcd;
use super::lines::{self, Hypersurface, Lines, Restrictions};
use super::rank::rank;
use super::residues;
use crate::algebra::Matrix;
use crate::arith::{BigInt, Image, Rational, WorkingField, lift_to_ground, over_field};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, retry};
use crate::linalg::{Dense, FiniteField, Pencil};
use crate::poly::{Name, Poly, Ring, RingSpec, Simplex, Univariate};

/// In this many variables a determinant is dense enough for interpolation at any size.
const FEW_VARIABLES: usize = 4;
/// In up to this many, interpolation still pays where expansion by minors is too wide.
const MOST_VARIABLES: usize = 7;
/// The size up to which expansion by minors is quick.
const LARGEST_EXPANDED_SIZE: usize = 12;
/// The bound on the terms of a dense determinant in more than a few variables.
const TERMS_CEILING: usize = 1 << 20;
/// Elements of the field for each unit of degree, so that a point is rarely a zero.
const ELEMENTS_PER_DEGREE: u64 = 64;
/// The points to try before one is found that is not a zero.
const POINT_ATTEMPTS: usize = 20;

/// A matrix whose entries have degree at most 1, split by coordinates.
pub struct LinearMatrix<'a> {
    matrix: &'a Matrix,
    /// The variables that are the affine coordinates.
    variables: Vec<usize>,
    /// The variable that serves as w, if no entry has a constant term.
    homogenizer: Option<usize>,
    /// The coefficients of each affine coordinate and last of w, with denominators cleared.
    parts: Vec<Dense<BigInt>>,
}

impl<'a> LinearMatrix<'a> {
    /// None if an entry is not linear, or if there are no variables or too many.
    pub fn of(matrix: &'a Matrix) -> Option<Self> {
        let mut variables = matrix.support();
        let entries = matrix.elements();
        if !is_worth_interpolating(variables.len(), matrix.rows())
            || entries.iter().any(|f| f.total_degree() > 1)
        {
            return None;
        }
        let is_form = |f: &Poly| f.entries().all(|(exponents, _)| exponents.contains(&1));
        let homogenizer = if variables.len() > 1 && entries.iter().all(is_form) {
            variables.pop()
        } else {
            None
        };
        Some(Self {
            matrix,
            parts: integer_parts(matrix, &variables),
            variables,
            homogenizer,
        })
    }

    /// The gcd of the minors of `size`, which is `corank` less than the rank, up to a scalar.
    pub fn gcd_of_minors(&self, size: usize, corank: usize, cx: &Context) -> Result<Poly> {
        let affine = self.affine_gcd(corank, cx)?;
        match self.homogenizer {
            Some(w) => raised_to_degree(&affine, w, degree_of_gcd(self.matrix, size, cx)?),
            None => Ok(affine),
        }
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self, cx: &Context) -> Result<Poly> {
        let size = self.matrix.rows();
        if rank(self.matrix, cx)? < size {
            return Ok(Poly::zero(&self.matrix.ring));
        }
        let affine = self.affine_gcd(0, cx)?;
        let multiple = match self.homogenizer {
            Some(w) => raised_to_degree(&affine, w, size)?,
            None => affine,
        };
        multiple.scale(&self.determinant_over(&multiple, cx)?)
    }

    /// The gcd of the minors that are `corank` smaller than the rank, with w = 1.
    fn affine_gcd(&self, corank: usize, cx: &Context) -> Result<Poly> {
        let ring = &self.matrix.ring;
        let coordinates = RingSpec::standard(Name::hidden(self.variables.len()));
        let chart = Ring::new(ring.ground(), coordinates)?;
        let minors = Minors {
            parts: &self.parts,
            corank,
        };
        let equation = lines::equation(&minors, &chart, cx.rng(&(self.matrix, corank)), cx)?;
        equation.into_mapped(ring, |exponents| {
            let mut all = vec![0; ring.variables()];
            for (&variable, exponent) in self.variables.iter().zip(exponents) {
                all[variable] = exponent;
            }
            all
        })
    }

    /// The scalar that takes a multiple of the determinant to the determinant.
    fn determinant_over(&self, multiple: &Poly, cx: &Context) -> Result<Rational> {
        let matrix = self.matrix;
        let elements = ELEMENTS_PER_DEGREE * matrix.rows() as u64;
        let lifted = lift_to_ground(matrix.ring.ground(), cx.rng(matrix), cx, |prime| {
            let mut rng = cx.rng(&(matrix, prime));
            let working = WorkingField::with_elements(*prime, elements)?;
            let ratio = retry(POINT_ATTEMPTS, |_| {
                over_field!(working, |field| self.ratio(field, multiple, &mut rng))
            })?;
            Ok(Image {
                shape: (),
                blocks: vec![ratio],
            })
        })?;
        let ratio = &lifted.blocks[0];
        let numerator = ratio.numerators[0].clone();
        Ok(Rational::new(numerator, ratio.denominator.clone()))
    }

    /// The determinant over its multiple at a random point, as a list of one residue.
    fn ratio<F: FiniteField>(&self, field: &F, multiple: &Poly, rng: &mut Rng) -> Result<Vec<u32>> {
        let point = field.random_vector(self.matrix.ring.variables(), rng);
        let determinant = self.matrix.evaluate(field, &point)?.determinant(field);
        let ratio = field.quotient(&determinant, &multiple.evaluate(field, &point)?);
        residues(field, [ratio.lucky()?])
    }
}

fn is_worth_interpolating(variables: usize, size: usize) -> bool {
    match variables {
        0 => false,
        1..=FEW_VARIABLES => true,
        _ => {
            variables <= MOST_VARIABLES
                && size > LARGEST_EXPANDED_SIZE
                && Simplex::size(variables, size) < TERMS_CEILING
        }
    }
}

/// The coefficients of each of `variables`, and last all other terms. Each column is multiplied by
/// its common denominator.
fn integer_parts(matrix: &Matrix, variables: &[usize]) -> Vec<Dense<BigInt>> {
    let mut parts = vec![matrix.entries.map(|_| BigInt::zero()); variables.len() + 1];
    for j in 0..matrix.columns() {
        let common = Poly::common_denominator(&matrix.column(j));
        for i in 0..matrix.rows() {
            let entry = &matrix.entries[(i, j)];
            for (exponents, numerator) in entry.entries() {
                let coordinate = variables.iter().position(|&v| exponents[v] == 1);
                let part = &mut parts[coordinate.unwrap_or(variables.len())];
                part[(i, j)] = numerator * &common / entry.denominator();
            }
        }
    }
    parts
}

/// The form of this degree that gives `affine` when the variable w is 1.
fn raised_to_degree(affine: &Poly, w: usize, degree: usize) -> Result<Poly> {
    (affine.total_degree() <= degree).lucky()?;
    affine.map_exponents(affine.ring(), |mut exponents| {
        exponents[w] = degree as u32 - exponents.iter().sum::<u32>();
        exponents
    })
}

/// The common zeros of the minors that are `corank` smaller than the largest nonzero ones.
struct Minors<'a> {
    parts: &'a [Dense<BigInt>],
    corank: usize,
}

impl Hypersurface for Minors<'_> {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let reduce = |c: &BigInt| {
            if c.is_zero() {
                field.zero()
            } else {
                field.integer(c)
            }
        };
        let parts = self.parts.iter().map(|part| part.map(reduce)).collect();
        let pencil = Pencil { parts }.without_constants(field);
        gcd_on_lines(field, &pencil, self.corank, lines, cx)
    }
}

/// On each line, the gcd of the minors that are `corank` smaller than the largest nonzero ones.
pub fn gcd_on_lines<F: FiniteField>(
    field: &F,
    pencil: &Pencil<F::Elem>,
    corank: usize,
    lines: &Lines<F::Elem>,
    cx: &Context,
) -> Result<Restrictions<F>> {
    if pencil.rows() > pencil.parts[0].columns {
        return gcd_on_lines(field, &pencil.map(Dense::transpose), corank, lines, cx);
    }
    if corank == 0 && pencil.rows() > 0 {
        // This succeeds if the rows are independent, which is the usual case.
        match pencil.on_lines(field, &lines.direction, &lines.origins, cx) {
            Err(Error::Unlucky) => {}
            outcome => return outcome,
        }
    }
    // The lines were drawn from the whole input, so they can seed the further choices.
    let mut rng = cx.rng(&format!("{:?}", (&lines.direction, &lines.origins[0])));
    let point = field.random_vector(pencil.parts.len(), &mut rng);
    let size = pencil.at(field, &point).rank(field).saturating_sub(corank);
    if size == 0 {
        return Ok(vec![vec![field.one()]; lines.origins.len()]);
    }
    (size < pencil.rows()).lucky()?;

    // Two random choices of `size` combinations of rows have only the wanted factors in common.
    let mut of_random_rows = || {
        let weights = Dense::random(field, size, pencil.rows(), &mut rng);
        let combined = pencil.map(|part| weights.mul(field, part));
        combined.on_lines(field, &lines.direction, &lines.origins, cx)
    };
    let pairs = of_random_rows()?.into_iter().zip(of_random_rows()?);
    Ok(pairs.map(|(f, g)| Univariate(field).gcd(f, g)).collect())
}
