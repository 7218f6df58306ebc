//! Matrices of linear forms in few variables, whose minors are characteristic polynomials along lines.

use itertools::Itertools;
use num_traits::{One, Zero};

use super::lines::{self, Hypersurface, Lines, Restrictions};
use super::{Matrix, residues, with_enough_nodes};
use crate::arith::{BigInt, Image, Rational, integer, lift_to_ground, over_field};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, retry};
use crate::linalg::{Dense, FiniteField, Pencil};
use crate::poly::{Name, Poly, Ring, RingSpec, Simplex, Univariate};

pub struct LinearMatrix {
    /// The variables of the original ring that are the affine coordinates.
    variables: Vec<usize>,
    /// The variable that serves as w, if no entry has a constant term.
    homogenizer: Option<usize>,
    /// One for each coordinate, with the columns cleared of denominators.
    parts: Vec<Dense<BigInt>>,
}

/// The minors that are `corank` smaller than the largest nonzero ones.
struct Minors<'a> {
    matrix: &'a LinearMatrix,
    corank: usize,
}

impl Hypersurface for Minors<'_> {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        let parts = self.matrix.parts.iter().map(|part| {
            part.map(|c| {
                if c.is_zero() {
                    field.zero()
                } else {
                    field.integer(c)
                }
            })
        });
        gcd_on_lines(
            field,
            &Pencil {
                parts: parts.collect(),
            }
            .without_constants(field),
            self.corank,
            lines,
            cx,
        )
    }
}

/// The gcd of the minors that are `corank` smaller than the largest nonzero ones.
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
        match pencil.on_lines(field, &lines.direction, &lines.origins, cx) {
            Err(Error::Unlucky) => {}
            outcome => return outcome,
        }
    }
    let mut rng = cx.rng(
        &lines.origins[0]
            .iter()
            .map(|c| field.residue(c))
            .collect_vec(),
    );
    let size = pencil
        .at(field, &field.random_vector(pencil.parts.len(), &mut rng))
        .rank(field)
        .saturating_sub(corank);
    if size == 0 {
        return Ok(vec![vec![field.one()]; lines.origins.len()]);
    }
    (size < pencil.rows()).lucky()?;
    // Two random choices of rows have only the wanted factors in common.
    let mut compressed = || {
        let rows = Dense::random(field, size, pencil.rows(), &mut rng);
        pencil.map(|part| rows.mul(field, part)).on_lines(
            field,
            &lines.direction,
            &lines.origins,
            cx,
        )
    };
    Ok(compressed()?
        .into_iter()
        .zip(compressed()?)
        .map(|(f, g)| Univariate(field).gcd(f, g))
        .collect())
}

impl LinearMatrix {
    /// None if an entry is not linear, or if there are no variables or too many.
    pub fn of(matrix: &Matrix) -> Option<Self> {
        let mut variables = matrix.support();
        let few = (1..=4).contains(&variables.len())
            || (variables.len() <= 7
                && matrix.rows() > 12
                && Simplex::size(variables.len(), matrix.rows()) < 1 << 20);
        (few && !variables.is_empty() && matrix.elements().iter().all(|f| f.total_degree() <= 1))
            .then_some(())?;
        let is_homogeneous = matrix
            .elements()
            .iter()
            .all(|f| f.entries().all(|(exponents, _)| exponents.contains(&1)));
        let homogenizer = if is_homogeneous && variables.len() > 1 {
            variables.pop()
        } else {
            None
        };
        let mut parts = vec![matrix.entries.map(|_| BigInt::zero()); variables.len() + 1];
        for j in 0..matrix.columns() {
            let common = (0..matrix.rows()).fold(BigInt::one(), |common, i| {
                integer::lcm(&common, matrix.entries[(i, j)].denominator())
            });
            for (i, f) in (0..matrix.rows()).map(|i| (i, &matrix.entries[(i, j)])) {
                for (exponents, c) in f.entries() {
                    let coordinate = variables
                        .iter()
                        .position(|&v| exponents[v] == 1)
                        .unwrap_or(variables.len());
                    parts[coordinate][(i, j)] = c * &common / f.denominator();
                }
            }
        }
        Some(Self {
            variables,
            homogenizer,
            parts,
        })
    }

    /// The gcd with w = 1, written in `ring`.
    fn affine_gcd(&self, ring: &Ring, corank: usize, cx: &Context) -> Result<Poly> {
        let chart = Ring::new(
            ring.ground(),
            RingSpec::standard(Name::hidden(self.variables.len())),
        )?;
        let equation = lines::equation(
            &Minors {
                matrix: self,
                corank,
            },
            &chart,
            cx.rng(&self.parts),
            cx,
        )?;
        equation.into_mapped(ring, |exponents| {
            let mut all = vec![0; ring.variables()];
            self.variables
                .iter()
                .zip(exponents)
                .for_each(|(&i, e)| all[i] = e);
            all
        })
    }

    /// If the matrix is homogeneous, homogenizes to the degree that `degree` finds.
    fn restored(&self, affine: Poly, degree: impl FnOnce() -> Result<usize>) -> Result<Poly> {
        let Some(w) = self.homogenizer else {
            return Ok(affine);
        };
        let degree = degree()? as u32;
        affine.map_exponents(affine.ring(), |mut exponents| {
            exponents[w] = degree - exponents.iter().sum::<u32>();
            exponents
        })
    }

    /// The gcd of the minors of `size`, which is `corank` less than the rank of `matrix`.
    pub fn gcd_of_minors(
        &self,
        matrix: &Matrix,
        size: usize,
        corank: usize,
        cx: &Context,
    ) -> Result<Poly> {
        let affine = self.affine_gcd(&matrix.ring, corank, cx)?;
        Ok(self
            .restored(affine, || super::gcd::degree_of_gcd(matrix, size, cx))?
            .normalized())
    }

    /// The lines give the determinant up to a scalar, which its value at one point then fixes.
    pub fn determinant(&self, matrix: &Matrix, cx: &Context) -> Result<Poly> {
        if super::rank(matrix, cx)? < matrix.rows() {
            return Ok(Poly::zero(&matrix.ring));
        }
        let multiple =
            self.restored(self.affine_gcd(&matrix.ring, 0, cx)?, || Ok(matrix.rows()))?;
        let lifted = lift_to_ground(matrix.ring.ground(), cx.rng(matrix), cx, |prime| {
            let mut rng = Rng::with_seed(prime.modulus().into());
            let ratio = retry(20, |_| {
                with_enough_nodes!(prime, 64 * matrix.rows(), |field| Self::ratio(
                    field, matrix, &multiple, &mut rng
                ))
            })?;
            Ok(Image {
                shape: (),
                blocks: vec![ratio],
            })
        })?;
        let scalar = lifted
            .blocks
            .into_iter()
            .map(|block| Rational::new(block.numerators[0].clone(), block.denominator))
            .exactly_one();
        multiple.scale(&scalar.ok().lucky()?)
    }

    fn ratio<F: FiniteField>(
        field: &F,
        matrix: &Matrix,
        multiple: &Poly,
        rng: &mut Rng,
    ) -> Result<Vec<u32>> {
        let point = field.random_vector(matrix.ring.variables(), rng);
        residues(
            field,
            [field
                .quotient(
                    &matrix.evaluate(field, &point)?.determinant(field),
                    &multiple.evaluate(field, &point)?,
                )
                .lucky()?],
        )
    }
}
