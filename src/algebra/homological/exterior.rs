//! Exterior powers of modules, and the alternating functions of matrices beside determinants.

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use crate::algebra::{Matrix, Module, Span, subset_position, subsets, tensor_degrees};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Degree, Poly, Ring};

/// The degrees of the basis of the k-th exterior power of a free module.
fn exterior_degrees(ring: &Ring, degrees: &[Degree], k: usize) -> Result<Vec<Degree>> {
    let degree_of = |subset: &Vec<usize>| {
        let factors = subset.iter().map(|&i| &degrees[i]);
        factors.fold(ring.zero_degree(), |sum, degree| &sum + degree)
    };
    Ok(subsets(degrees.len(), k)?.iter().map(degree_of).collect())
}

/// The multiplication Λ^p F ⊗ Λ^q F -> Λ^(p+q) F, for the free module F of these degrees.
pub fn wedge_product(ring: &Ring, degrees: &[Degree], p: usize, q: usize) -> Result<Matrix> {
    let left_degrees = exterior_degrees(ring, degrees, p)?;
    let right_degrees = exterior_degrees(ring, degrees, q)?;
    let source = tensor_degrees(&left_degrees, &right_degrees)?;
    let mut product = Matrix::zero(ring, &exterior_degrees(ring, degrees, p + q)?, &source)?;
    let lefts = subsets(degrees.len(), p)?;
    let rights = subsets(degrees.len(), q)?;
    for (column, (left, right)) in iproduct!(&lefts, &rights).enumerate() {
        if left.iter().any(|i| right.contains(i)) {
            continue;
        }
        let row = subset_position(left.iter().merge(right).copied());
        let inversions = iproduct!(left, right).filter(|(a, b)| a > b).count();
        let sign = if inversions.is_multiple_of(2) { 1 } else { -1 };
        product.entries[(row, column)] = Poly::integer(ring, sign);
    }
    Ok(product)
}

impl Module {
    /// The k-th exterior power. If A: G -> F presents the module, it is the cokernel of
    /// Λ^(k-1) F ⊗ G -> Λ^k F (Eisenbud, "Commutative algebra", appendix 2).
    pub fn exterior_power(&self, k: usize, cx: &Context) -> Result<Self> {
        let ring = self.ring();
        if k == 1 {
            return Ok(self.clone());
        }
        if k == 0 || self.is_free() {
            return Ok(Self::free(
                ring,
                &exterior_degrees(ring, self.degrees(), k)?,
            ));
        }
        let lower = Matrix::identity(ring, &exterior_degrees(ring, self.degrees(), k - 1)?)?;
        let with_relations = lower.tensor(&self.presentation(cx)?, cx)?;
        let multiplication = wedge_product(ring, self.degrees(), k - 1, 1)?;
        Ok(Self::cokernel(Span::new(
            multiplication.mul(&with_relations, cx)?,
        )))
    }
}

/// The Pfaffians of principal submatrices of a skew-symmetric matrix, each computed once.
struct Pfaffians<'a> {
    matrix: &'a Matrix,
    known: FxHashMap<Vec<usize>, Poly>,
}

impl Pfaffians<'_> {
    /// Expands along the first row: Pf = a_01 Pf(without 0, 1) - a_02 Pf(without 0, 2) + ...
    fn of(&mut self, indices: &[usize], cx: &Context) -> Result<Poly> {
        let ring = &self.matrix.ring;
        let Some((&first, rest)) = indices.split_first() else {
            return Ok(Poly::one(ring));
        };
        if let Some(known) = self.known.get(indices) {
            return Ok(known.clone());
        }
        cx.check()?;
        let mut terms = Vec::new();
        for (place, &partner) in rest.iter().enumerate() {
            let entry = &self.matrix.entries[(first, partner)];
            if !entry.is_zero() {
                let others = [&rest[..place], &rest[place + 1..]].concat();
                let term = entry.mul(&self.of(&others, cx)?, cx)?;
                terms.push(if place.is_multiple_of(2) {
                    term
                } else {
                    -&term
                });
            }
        }
        let pfaffian = Poly::sum(ring, &terms);
        self.known.insert(indices.to_vec(), pfaffian.clone());
        Ok(pfaffian)
    }
}

/// The Pfaffians of the principal submatrices of one size that are not zero, in the order of
/// subsets. The square of each is the determinant of its submatrix.
pub fn pfaffians(matrix: &Matrix, size: usize, cx: &Context) -> Result<Vec<Poly>> {
    ensure!(
        matrix.entries == matrix.negated().entries.transpose(),
        "Pfaffians need a skew-symmetric matrix"
    );
    let mut pfaffians = Pfaffians {
        matrix,
        known: FxHashMap::default(),
    };
    let mut values = Vec::new();
    for indices in subsets(matrix.rows(), size)? {
        values.push(pfaffians.of(&indices, cx)?);
    }
    values.retain(|f| !f.is_zero());
    Ok(values)
}

/// The permanents of the square submatrices of one size.
///
/// For one choice of rows, the permanents of the first k of them follow from those of the first
/// k - 1 by expansion along row k, as minors do but without signs.
pub fn permanents(matrix: &Matrix, size: usize, cx: &Context) -> Result<Vec<Poly>> {
    let ring = &matrix.ring;
    let mut values = Vec::new();
    for rows in subsets(matrix.rows(), size)? {
        let mut smaller = vec![Poly::one(ring)];
        for (done, &row) in rows.iter().enumerate() {
            let mut larger = Vec::new();
            for columns in subsets(matrix.columns(), done + 1)? {
                cx.check()?;
                let mut terms = Vec::new();
                for &column in &columns {
                    let others = subset_position(columns.iter().copied().filter(|&j| j != column));
                    terms.push(matrix.entries[(row, column)].mul(&smaller[others], cx)?);
                }
                larger.push(Poly::sum(ring, &terms));
            }
            smaller = larger;
        }
        values.extend(smaller);
    }
    Ok(values)
}
