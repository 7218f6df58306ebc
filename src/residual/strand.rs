//! The part of a complex in one degree, as matrices over the parameters.
//!
//! In degree nu, a generator of degree d contributes one basis vector for each monomial of degree
//! nu - d in the coordinates. An entry of a map multiplies those monomials, and its coefficients,
//! which are polynomials in the parameters, fill the new matrix.

use super::rings::{parameter_ring, parameters};
use super::space::Space;
use crate::algebra::{Complex, Matrix, Monomials, monomials_of_degree};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Degree, Poly, Ring};

/// The matrix Theta_nu of Proposition 4.9: the first map in degree nu. Rows, and the columns of one
/// generator, follow `basis`.
pub fn theta(complex: &Complex, nu: &Degree, cx: &Context) -> Result<Matrix> {
    let ring = parameter_ring(&complex.ring)?;
    let entries = in_degree(&complex.differential(1)?, nu, &ring, cx)?;
    Ok(Matrix::new(&ring, entries))
}

/// The strand of Remark 4.15: all maps in degree nu.
pub fn strand(complex: &Complex, nu: &Degree, cx: &Context) -> Result<Complex> {
    let ring = parameter_ring(&complex.ring)?;
    // The parameters have degree zero in the complex, so the modules carry no twists.
    let untwisted = |rank: usize| vec![ring.zero_degree(); rank];
    let mut maps = Vec::new();
    for i in 1..=complex.length().max(1) {
        let entries = in_degree(&complex.differential(i)?, nu, &ring, cx)?;
        let target = untwisted(entries.rows);
        let source = untwisted(entries.columns);
        maps.push(Matrix::between(&ring, target, source, entries));
    }
    Complex::from_maps(&maps)
}

/// The monomials that multiply one generator, and where they start in the whole basis.
struct Block {
    monomials: Monomials,
    start: usize,
}

fn blocks(ring: &Ring, shifts: &[Degree], nu: &Degree, cx: &Context) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    let mut start = 0;
    for shift in shifts {
        let monomials = monomials_of_degree(ring, &(nu - shift), cx)?;
        let count = monomials.len();
        blocks.push(Block { monomials, start });
        start += count;
    }
    Ok(blocks)
}

/// The entries of one map in degree nu, in the ring of parameters `scalars`.
fn in_degree(map: &Matrix, nu: &Degree, scalars: &Ring, cx: &Context) -> Result<Dense<Poly>> {
    let space = Space::of(&map.ring)?;
    ensure!(
        map.is_homogeneous(),
        "the complex is not {}",
        space.homogeneous_word()
    );
    let rows = space.strand_rank(&map.target, nu);
    let columns = space.strand_rank(&map.source, nu);
    limits::ENTRIES.admit(rows.max(1).saturating_mul(columns.max(1)))?;

    let coordinates = space.coordinates();
    let parameters = parameters(&map.ring);
    let of_parameters = |exponents: Vec<u32>| parameters.iter().map(|&k| exponents[k]).collect();
    let targets = blocks(&map.ring, &map.target, nu, cx)?;
    let sources = blocks(&map.ring, &map.source, nu, cx)?;
    let mut entries = Dense::filled(rows, columns, Poly::zero(scalars));
    for (j, source) in sources.iter().enumerate() {
        if source.monomials.list.is_empty() {
            continue;
        }
        for (i, target) in targets.iter().enumerate() {
            cx.check()?;
            for part in map.entries[(i, j)].collect_in(&coordinates)? {
                let coefficient = part.coefficient.map_exponents(scalars, of_parameters)?;
                for (column, monomial) in (source.start..).zip(&source.monomials.list) {
                    let product = target
                        .monomials
                        .position_of_product(monomial, &part.exponents);
                    entries[(target.start + product, column)] = coefficient.clone();
                }
            }
        }
    }
    Ok(entries)
}
