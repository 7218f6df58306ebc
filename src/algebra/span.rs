//! The submodule of a free module that the columns of a matrix span.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::{Ideal, Matrix};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::groebner::{self, Basis, Column, FreeSpace, LeadTerm, Preimage};
use crate::poly::{Degree, Poly, Ring};

#[derive(Clone)]
pub struct Span {
    generators: Matrix,
    basis: Arc<OnceLock<Basis>>,
}

/// The engine's view of a graded free module.
pub(super) fn free_space(ring: &Ring, degrees: &[Degree]) -> FreeSpace {
    let weight = |d: &Degree| {
        ring.heft()
            .map_or_else(|| d.0.iter().sum(), |heft| d.dot(heft))
    };
    FreeSpace {
        ring: ring.clone(),
        shifts: degrees.iter().map(weight).collect(),
    }
}

/// The columns that are zero because the ring is a quotient, which the engine has to be told.
fn ring_relations(ring: &Ring, rank: usize) -> Vec<Column> {
    let unit_multiple = |f: &Poly, i| {
        (0..rank)
            .map(|k| if k == i { f.clone() } else { Poly::zero(ring) })
            .collect()
    };
    ring.relations()
        .iter()
        .flat_map(|f| (0..rank).map(move |i| unit_multiple(f, i)))
        .collect()
}

fn reduced_matrix(
    ring: &Ring,
    target: &[Degree],
    columns: &[Column],
    cx: &Context,
) -> Result<Matrix> {
    let matrix = Matrix::from_columns(ring, target, columns)?;
    if ring.is_quotient() {
        matrix.map(|f| f.clone().reduced(cx))
    } else {
        Ok(matrix)
    }
}

impl Span {
    pub fn new(generators: Matrix) -> Self {
        Self {
            generators,
            basis: Arc::default(),
        }
    }

    pub fn zero(ring: &Ring, ambient: &[Degree]) -> Self {
        Self::new(Matrix::empty(ring, ambient))
    }

    pub fn generators(&self) -> &Matrix {
        &self.generators
    }

    pub fn ring(&self) -> &Ring {
        &self.generators.ring
    }

    pub fn ambient(&self) -> &[Degree] {
        &self.generators.target
    }

    pub fn move_to(&self, ring: &Ring) -> Result<Self> {
        if self.ring() == ring {
            Ok(self.clone())
        } else {
            Ok(Self::new(self.generators.move_to(ring)?))
        }
    }

    pub(super) fn free(&self) -> FreeSpace {
        free_space(self.ring(), self.ambient())
    }

    pub(super) fn columns_and_relations(&self) -> Vec<Column> {
        [
            ring_relations(self.ring(), self.ambient().len()),
            self.generators.all_columns(),
        ]
        .concat()
    }

    fn basis(&self, cx: &Context) -> Result<&Basis> {
        if let Some(basis) = self.basis.get() {
            return Ok(basis);
        }
        let basis = Basis::new(&self.free(), &self.columns_and_relations(), cx)?;
        Ok(self.basis.get_or_init(|| basis))
    }

    /// The reduced Gröbner basis, with the relations of the ring still in it.
    pub(super) fn basis_columns(&self, cx: &Context) -> Result<Vec<Column>> {
        self.basis(cx)?.columns()
    }

    /// The reduced Gröbner basis, in increasing order.
    pub fn groebner_basis(&self, cx: &Context) -> Result<Matrix> {
        let relations = self
            .ring()
            .relations()
            .iter()
            .map(|f| f.exponents(0))
            .collect_vec();
        let basis = self.basis(cx)?;
        let is_new = |lead: &LeadTerm| !relations.contains(&lead.exponents);
        let columns = basis
            .columns()?
            .into_iter()
            .zip(basis.lead_terms())
            .filter(|(_, lead)| is_new(lead));
        Matrix::from_columns(
            self.ring(),
            self.ambient(),
            &columns.map(|(column, _)| column).collect_vec(),
        )
    }

    /// The leading terms in the ring's order, those of its relations included.
    pub fn lead_terms(&self, cx: &Context) -> Result<Vec<LeadTerm>> {
        Ok(self.basis(cx)?.lead_terms())
    }

    fn check_rank(&self, other: &Matrix) -> Result<()> {
        ensure!(
            other.rows() == self.ambient().len(),
            "the two lie in free modules of ranks {} and {}",
            self.ambient().len(),
            other.rows()
        );
        Ok(())
    }

    pub fn normal_form(&self, vectors: &Matrix, cx: &Context) -> Result<Matrix> {
        self.check_rank(vectors)?;
        let columns: Vec<Column> = vectors
            .all_columns()
            .iter()
            .map(|column| self.basis(cx)?.normal_form(column, cx))
            .try_collect()?;
        Ok(Matrix {
            source: vectors.source.clone(),
            ..Matrix::from_columns(self.ring(), &vectors.target, &columns)?
        })
    }

    pub fn contains(&self, vectors: &Matrix, cx: &Context) -> Result<bool> {
        Ok(self.normal_form(vectors, cx)?.is_zero())
    }

    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        Ok(self.generators.entries == other.generators.entries
            || (self.contains(&other.generators, cx)? && other.contains(&self.generators, cx)?))
    }

    /// The X for which the generators times X differ from `vectors` by their normal forms.
    pub fn coordinates(&self, vectors: &Matrix, cx: &Context) -> Result<Matrix> {
        self.check_rank(vectors)?;
        let relations = ring_relations(self.ring(), self.ambient().len());
        let division = Preimage {
            target: &self.free(),
            generators: &self.generators.all_columns(),
            relations: &relations,
        }
        .division(cx)?;
        let columns: Vec<Column> = vectors
            .all_columns()
            .iter()
            .map(|column| division.quotient(column, cx))
            .try_collect()?;
        reduced_matrix(self.ring(), &self.generators.source, &columns, cx)
    }

    /// Generators of the vectors that `map` sends into the span; minimal ones if all is homogeneous.
    pub fn preimage(&self, map: &Matrix, cx: &Context) -> Result<Matrix> {
        self.check_rank(map)?;
        if map.columns() == 0 || map.is_zero() {
            return Matrix::identity(self.ring(), &map.source);
        }
        let preimage = Preimage {
            target: &free_space(self.ring(), &map.target),
            generators: &map.all_columns(),
            relations: &self.columns_and_relations(),
        };
        reduced_matrix(
            self.ring(),
            &map.source,
            &preimage.kernel(&ring_relations(self.ring(), map.columns()), cx)?,
            cx,
        )
    }

    /// Those of the columns that are needed modulo the span; no fewer do if all is homogeneous.
    pub fn needed_columns(&self, columns: &Matrix, cx: &Context) -> Result<Matrix> {
        Ok(columns.select_columns(&groebner::minimal_generators(
            &self.free(),
            &columns.all_columns(),
            &self.columns_and_relations(),
            cx,
        )?))
    }

    pub fn trimmed(&self, cx: &Context) -> Result<Self> {
        let zero = Self::zero(self.ring(), self.ambient());
        let mut generators = zero.needed_columns(&self.generators, cx)?;
        if !generators.is_homogeneous() {
            let from_basis = zero.needed_columns(&self.groebner_basis(cx)?, cx)?;
            generators = if from_basis.columns() <= generators.columns() {
                from_basis
            } else {
                generators
            };
        }
        Ok(Self {
            generators,
            basis: self.basis.clone(),
        })
    }

    pub fn sum(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(self.generators.beside(&other.generators)?))
    }

    pub fn intersection(&self, other: &Self, cx: &Context) -> Result<Self> {
        self.check_rank(&other.generators)?;
        let identity = Matrix::identity(self.ring(), self.ambient())?;
        let both = Self::new(self.generators.direct_sum(&Matrix {
            target: self.ambient().to_vec(),
            ..other.generators.clone()
        })?);
        Ok(Self::new(both.preimage(&identity.above(&identity)?, cx)?))
    }

    /// For at least one span. Halves are intersected first, which keeps the intermediate results small.
    pub fn intersection_of(spans: &[Self], cx: &Context) -> Result<Self> {
        if let [only] = spans {
            return Ok(only.clone());
        }
        let (left, right) = spans.split_at(spans.len() / 2);
        let (left, right) = rayon::join(
            || Self::intersection_of(left, cx),
            || Self::intersection_of(right, cx),
        );
        left?.intersection(&right?, cx)
    }

    /// The vectors that every one of `maps`, which share their source, sends into the span.
    fn common_preimage(&self, maps: &[Matrix], source: &[Degree], cx: &Context) -> Result<Self> {
        let (mut stacked, mut copies) = (
            Matrix::zero(self.ring(), &[], source)?,
            Matrix::empty(self.ring(), &[]),
        );
        for map in maps.iter().filter(|map| !map.is_zero()) {
            // Each copy of the ambient module is shifted so that the stacked map has degree zero.
            let shifted = |degrees: &[Degree]| {
                degrees
                    .iter()
                    .map(|d| &(d + &source[0]) - &map.source[0])
                    .collect_vec()
            };
            let target = shifted(self.ambient());
            copies = copies.direct_sum(&Matrix {
                target: target.clone(),
                source: shifted(&self.generators.source),
                ..self.generators.clone()
            })?;
            stacked = stacked.above(&Matrix {
                target,
                source: source.to_vec(),
                ..map.clone()
            })?;
        }
        Ok(Self::new(Self::new(copies).preimage(&stacked, cx)?))
    }

    /// The vectors that the ideal multiplies into the span.
    pub fn colon(&self, ideal: &Ideal, cx: &Context) -> Result<Self> {
        let identity = Matrix::identity(self.ring(), self.ambient())?;
        let maps: Vec<Matrix> = ideal
            .elements()
            .iter()
            .map(|f| identity.scale(f, cx))
            .try_collect()?;
        self.common_preimage(&maps, self.ambient(), cx)
    }

    /// The polynomials that multiply every column into the span.
    pub fn conductor(&self, vectors: &Matrix, cx: &Context) -> Result<Ideal> {
        self.check_rank(vectors)?;
        let maps = (0..vectors.columns())
            .map(|j| Matrix::from_columns(self.ring(), self.ambient(), &[vectors.column(j)]));
        self.common_preimage(
            &maps.collect::<Result<Vec<_>>>()?,
            &[self.ring().zero_degree()],
            cx,
        )
    }
}

impl Matrix {
    /// Generators of the kernel; minimal ones for a homogeneous matrix.
    pub fn syzygies(&self, cx: &Context) -> Result<Self> {
        Span::zero(&self.ring, &self.target).preimage(self, cx)
    }
}
