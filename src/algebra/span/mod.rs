//! The submodule of a free module that the columns of a matrix span.
//!
//! This is where matrices meet the Gröbner engine. The engine knows only polynomial rings, so over
//! a quotient R/I every question is asked in R, with I times each basis vector as further columns.
//! It also needs a field, so over ZZ itself the questions go to Hermite forms.

mod integers;
pub(super) mod monomials;
mod operations;

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::Matrix;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::groebner::{self, Basis, Column, FreeSpace, LeadTerm, Preimage};
use crate::poly::{Degree, Layout, MonomialOrder, Name, Poly, Ring, RingSpec};
use integers::{Lattice, is_integers};

/// A submodule of a graded free module. Clones share its Gröbner basis, which is computed once.
#[derive(Clone)]
pub struct Span {
    generators: Matrix,
    known: Arc<Known>,
}

/// What has been computed about a submodule, whatever its generators.
#[derive(Default)]
struct Known {
    basis: OnceLock<Basis>,
    graded_leads: OnceLock<Vec<LeadTerm>>,
}

/// The engine's view of a graded free module, in which each degree is one number.
pub(super) fn free_space(ring: &Ring, degrees: &[Degree]) -> FreeSpace {
    let weight = |degree: &Degree| match ring.heft() {
        Some(heft) => degree.dot(heft),
        None => degree.0.iter().sum(),
    };
    FreeSpace {
        ring: ring.clone(),
        shifts: degrees.iter().map(weight).collect(),
    }
}

/// The ring of hidden variables with these weights, in graded reverse lexicographic order.
pub(super) fn weighted_ring(like: &Ring, weights: &[i64]) -> Result<Ring> {
    let spec = RingSpec {
        degrees: single_degrees(weights),
        ..RingSpec::standard(Name::hidden(weights.len()))
    };
    Ring::new(like.ground(), spec)
}

/// Weights as degrees of length one.
pub(super) fn single_degrees(weights: &[i64]) -> Vec<Degree> {
    weights.iter().map(|&weight| Degree(vec![weight])).collect()
}

/// The columns of a free module of this rank that are zero because the ring is a quotient.
fn ring_relations(ring: &Ring, rank: usize) -> Vec<Column> {
    let mut columns = Vec::new();
    for relation in ring.relations() {
        for i in 0..rank {
            let mut column = vec![Poly::zero(ring); rank];
            column[i] = relation.clone();
            columns.push(column);
        }
    }
    columns
}

/// The engine's columns as a matrix, with its entries in normal form if the ring is a quotient.
fn reduced_matrix(
    ring: &Ring,
    target: &[Degree],
    columns: &[Column],
    cx: &Context,
) -> Result<Matrix> {
    let matrix = Matrix::from_columns(ring, target, columns)?;
    if ring.is_quotient() {
        return matrix.map(|f| f.clone().reduced(cx));
    }
    Ok(matrix)
}

impl Span {
    /// The span of the columns.
    pub fn new(generators: Matrix) -> Self {
        Self {
            generators,
            known: Arc::default(),
        }
    }

    /// The zero submodule of the free module of these degrees.
    pub fn zero(ring: &Ring, ambient: &[Degree]) -> Self {
        Self::new(Matrix::empty(ring, ambient))
    }

    /// The columns, as they were given.
    pub fn generators(&self) -> &Matrix {
        &self.generators
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        &self.generators.ring
    }

    /// The degrees of the free module in which the span lies.
    pub fn ambient(&self) -> &[Degree] {
        &self.generators.target
    }

    /// The span of the same columns over a ring that has their variables.
    pub fn move_to(&self, ring: &Ring) -> Result<Self> {
        if self.ring() == ring {
            return Ok(self.clone());
        }
        Ok(Self::new(self.generators.move_to(ring)?))
    }

    /// The ambient module, for the engine.
    pub(super) fn free(&self) -> FreeSpace {
        free_space(self.ring(), self.ambient())
    }

    /// The generators for the engine, after the relations of the ring.
    pub(super) fn columns_and_relations(&self) -> Vec<Column> {
        let mut columns = ring_relations(self.ring(), self.ambient().len());
        columns.extend(self.generators.all_columns());
        columns
    }

    fn basis(&self, cx: &Context) -> Result<&Basis> {
        if let Some(basis) = self.known.basis.get() {
            return Ok(basis);
        }
        let basis = Basis::new(&self.free(), &self.columns_and_relations(), cx)?;
        Ok(self.known.basis.get_or_init(|| basis))
    }

    /// Whether the Gröbner basis has been computed.
    pub(super) fn has_basis(&self) -> bool {
        self.known.basis.get().is_some()
    }

    fn lattice(&self, cx: &Context) -> Result<Lattice> {
        Lattice::new(&self.generators, 0, cx)
    }

    /// Over ZZ, the span together with further generators, whose use is tracked.
    fn lattice_with(&self, tracked: &Matrix, cx: &Context) -> Result<Lattice> {
        Lattice::new(&tracked.beside(&self.generators)?, tracked.columns(), cx)
    }

    /// The reduced Gröbner basis, with the relations of the ring still in it.
    pub(super) fn basis_columns(&self, cx: &Context) -> Result<Vec<Column>> {
        self.basis(cx)?.columns()
    }

    /// The reduced Gröbner basis, in increasing order.
    pub fn groebner_basis(&self, cx: &Context) -> Result<Matrix> {
        if is_integers(self.ring()) {
            return self.lattice(cx)?.basis(self.ambient());
        }
        let relations = self.ring().relations();
        let leads_of_ring = relations.iter().map(|f| f.exponents(0)).collect_vec();
        let basis = self.basis(cx)?;
        let mut columns = Vec::new();
        for (column, lead) in basis.columns()?.into_iter().zip(basis.lead_terms()) {
            // An element with the leading term of a relation of the ring says nothing new.
            if !leads_of_ring.contains(&lead.exponents) {
                columns.push(column);
            }
        }
        Matrix::from_columns(self.ring(), self.ambient(), &columns)
    }

    /// The leading terms in the ring's order, those of its relations included.
    pub fn lead_terms(&self, cx: &Context) -> Result<Vec<LeadTerm>> {
        if is_integers(self.ring()) {
            let lead_term = |component| LeadTerm {
                component,
                exponents: vec![],
            };
            return Ok(self.lattice(cx)?.pivot_rows().map(lead_term).collect());
        }
        Ok(self.basis(cx)?.lead_terms())
    }

    /// The leading terms in an order that refines the degree, which is all that Hilbert series
    /// need. Over QQ they cost much less than a basis, since no coefficient is lifted.
    pub(super) fn graded_lead_terms(&self, cx: &Context) -> Result<Vec<LeadTerm>> {
        if let Some(leads) = self.known.graded_leads.get() {
            return Ok(leads.clone());
        }
        let leads = match self.known.basis.get() {
            Some(basis) if self.is_in_graded_order() => basis.lead_terms(),
            _ => groebner::lead_terms(&self.free(), &self.columns_and_relations(), cx)?,
        };
        Ok(self.known.graded_leads.get_or_init(|| leads).clone())
    }

    /// Whether the ring's own order is the one of [`Self::graded_lead_terms`].
    fn is_in_graded_order(&self) -> bool {
        let ring = self.ring();
        self.ambient().len() == 1
            && !ring.degrees().iter().any(Degree::is_zero)
            && *ring.layout() == Layout::new(MonomialOrder::GRevLex, ring.weights())
    }

    /// The same submodule with other generators. What is known about it is kept.
    pub(super) fn regenerated(&self, generators: Matrix) -> Self {
        Self {
            generators,
            known: self.known.clone(),
        }
    }

    /// The same submodule, generated by its reduced Gröbner basis.
    pub(super) fn generated_by_basis(&self, cx: &Context) -> Result<Self> {
        Ok(self.regenerated(self.groebner_basis(cx)?))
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

    /// The remainder of each column under the Gröbner basis.
    pub fn normal_form(&self, vectors: &Matrix, cx: &Context) -> Result<Matrix> {
        self.check_rank(vectors)?;
        if is_integers(self.ring()) {
            return self.lattice(cx)?.remainders(vectors, cx);
        }
        let mut remainders = vectors.clone();
        for j in vectors.nonzero_columns() {
            let remainder = self.basis(cx)?.normal_form(&vectors.column(j), cx)?;
            for (i, entry) in remainder.into_iter().enumerate() {
                remainders.entries[(i, j)] = entry;
            }
        }
        Ok(remainders)
    }

    /// Whether every column lies in the span.
    pub fn contains(&self, vectors: &Matrix, cx: &Context) -> Result<bool> {
        self.check_rank(vectors)?;
        if is_integers(self.ring()) {
            return Ok(self.normal_form(vectors, cx)?.is_zero());
        }
        for j in vectors.nonzero_columns() {
            let remainder = self.basis(cx)?.normal_form(&vectors.column(j), cx)?;
            if !remainder.iter().all(Poly::is_zero) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether each of the two spans contains the other.
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        if self.generators.entries == other.generators.entries {
            return Ok(true);
        }
        Ok(self.contains(&other.generators, cx)? && other.contains(&self.generators, cx)?)
    }

    /// The X for which the generators times X differ from `vectors` by their normal forms.
    pub fn coordinates(&self, vectors: &Matrix, cx: &Context) -> Result<Matrix> {
        Self::zero(self.ring(), self.ambient()).quotient(vectors, &self.generators, cx)
    }

    /// Division modulo the span: the X for which `divisor` times X differs from `vectors` by their
    /// normal forms under the span and the divisor together.
    pub fn quotient(&self, vectors: &Matrix, divisor: &Matrix, cx: &Context) -> Result<Matrix> {
        self.check_rank(vectors)?;
        self.check_rank(divisor)?;
        if is_integers(self.ring()) {
            return self
                .lattice_with(divisor, cx)?
                .quotients(vectors, &divisor.source, cx);
        }
        let preimage = Preimage {
            target: &self.free(),
            generators: &divisor.all_columns(),
            relations: &self.columns_and_relations(),
        };
        let division = preimage.division(cx)?;
        let columns: Vec<Column> = (0..vectors.columns())
            .map(|j| division.quotient(&vectors.column(j), cx))
            .try_collect()?;
        reduced_matrix(self.ring(), &divisor.source, &columns, cx)
    }

    /// Generators of the vectors that `map` sends into the span; minimal if all is homogeneous.
    pub fn preimage(&self, map: &Matrix, cx: &Context) -> Result<Matrix> {
        self.preimage_modulo(map, &Self::zero(self.ring(), &map.source), cx)
    }

    /// Generators of that preimage modulo a part of it that is `known`.
    pub fn preimage_modulo(&self, map: &Matrix, known: &Self, cx: &Context) -> Result<Matrix> {
        self.check_rank(map)?;
        if map.is_zero() {
            return Matrix::identity(self.ring(), &map.source);
        }
        if is_integers(self.ring()) {
            return self.lattice_with(map, cx)?.syzygies(&map.source, cx);
        }
        let preimage = Preimage {
            target: &free_space(self.ring(), &map.target),
            generators: &map.all_columns(),
            relations: &self.columns_and_relations(),
        };
        let columns = preimage.kernel(&known.columns_and_relations(), cx)?;
        reduced_matrix(self.ring(), &map.source, &columns, cx)
    }

    /// The positions of the columns that are needed modulo the span; no fewer do if all is
    /// homogeneous.
    pub fn needed_positions(&self, columns: &Matrix, cx: &Context) -> Result<Vec<usize>> {
        if is_integers(self.ring()) {
            return Ok(self.normal_form(columns, cx)?.nonzero_columns());
        }
        let relations = self.columns_and_relations();
        groebner::minimal_generators(&self.free(), &columns.all_columns(), &relations, cx)
    }

    /// The columns that are needed modulo the span; no fewer do if all is homogeneous. Over ZZ
    /// they are combinations of the given ones.
    pub fn needed_columns(&self, columns: &Matrix, cx: &Context) -> Result<Matrix> {
        if is_integers(self.ring()) {
            let basis = self.lattice_with(columns, cx)?.basis(self.ambient())?;
            return Ok(basis.select_columns(&self.needed_positions(&basis, cx)?));
        }
        Ok(columns.select_columns(&self.needed_positions(columns, cx)?))
    }

    /// The same span with fewer generators; the fewest if it is homogeneous.
    pub fn trimmed(&self, cx: &Context) -> Result<Self> {
        let zero = Self::zero(self.ring(), self.ambient());
        let mut generators = zero.needed_columns(&self.generators, cx)?;
        if !generators.is_homogeneous() {
            // Cancellation can make a Gröbner basis the smaller set, as (1) is for (x, x + 1).
            let from_basis = zero.needed_columns(&self.groebner_basis(cx)?, cx)?;
            if from_basis.columns() <= generators.columns() {
                generators = from_basis;
            }
        }
        Ok(self.regenerated(generators))
    }
}

impl Matrix {
    /// Generators of the kernel; minimal ones for a homogeneous matrix.
    pub fn syzygies(&self, cx: &Context) -> Result<Self> {
        Span::zero(&self.ring, &self.target).preimage(self, cx)
    }
}
