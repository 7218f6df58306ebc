//! The part of a complex in one bidegree, as matrices over the parameters.

use itertools::Itertools;

use super::cohomology::strand_rank;
use super::rings::{lines_of, parameter_ring, parameters};
use crate::algebra::{Complex, Matrix, Monomials, monomials_of_degree};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly, Ring};

/// The monomials that multiply one generator, and where they start in the whole basis.
struct Block {
    monomials: Monomials,
    start: usize,
}

fn blocks(ring: &Ring, shifts: &[Degree], nu: &Degree, cx: &Context) -> Result<Vec<Block>> {
    let mut blocks: Vec<Block> = Vec::new();
    for shift in shifts {
        let start = blocks
            .last()
            .map_or(0, |block| block.start + block.monomials.len());
        blocks.push(Block {
            monomials: monomials_of_degree(ring, &(nu - shift), cx)?,
            start,
        });
    }
    Ok(blocks)
}

fn restrict(map: &Matrix, nu: &Degree, coefficients: &Ring, cx: &Context) -> Result<Matrix> {
    let (coordinates, parameters) = (lines_of(&map.ring)?.concat(), parameters(&map.ring));
    ensure!(map.is_homogeneous(), "the complex is not bihomogeneous");
    let [rows, columns] = [&map.target, &map.source].map(|shifts| strand_rank(shifts, nu));
    limits::ENTRIES.admit(rows.max(1).saturating_mul(columns.max(1)))?;
    let (targets, sources) = (
        blocks(&map.ring, &map.target, nu, cx)?,
        blocks(&map.ring, &map.source, nu, cx)?,
    );
    let mut entries = Dense::filled(rows, columns, Poly::zero(coefficients));
    for (j, source) in sources
        .iter()
        .enumerate()
        .filter(|(_, source)| source.monomials.len() > 0)
    {
        for (i, target) in targets.iter().enumerate() {
            cx.check()?;
            for part in map.entries[(i, j)].collect_in(&coordinates)? {
                let coefficient = part.coefficient.map_exponents(coefficients, |exponents| {
                    parameters.iter().map(|&k| exponents[k]).collect()
                })?;
                for (k, monomial) in source.monomials.list.iter().enumerate() {
                    entries[(
                        target.start
                            + target
                                .monomials
                                .position_of_product(monomial, &part.exponents),
                        source.start + k,
                    )] = coefficient.clone();
                }
            }
        }
    }
    Ok(Matrix::new(coefficients, entries))
}

/// The first map in bidegree nu. Rows, and columns within a generator, follow `basis`.
pub fn theta(complex: &Complex, nu: &Degree, cx: &Context) -> Result<Matrix> {
    restrict(
        &complex.differential(1)?,
        nu,
        &parameter_ring(&complex.ring)?,
        cx,
    )
}

pub fn strand(complex: &Complex, nu: &Degree, cx: &Context) -> Result<Complex> {
    let ring = parameter_ring(&complex.ring)?;
    let maps: Vec<Matrix> = (1..=complex.length().max(1))
        .map(|i| restrict(&complex.differential(i)?, nu, &ring, cx))
        .try_collect()?;
    // The parameters have bidegree zero, so the modules carry no twists.
    Complex::from_maps(
        &maps
            .into_iter()
            .map(|map| Matrix {
                source: vec![ring.zero_degree(); map.columns()],
                ..map
            })
            .collect_vec(),
    )
}
