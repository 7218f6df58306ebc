//! Finitely generated modules, as subquotients of graded free modules.
//!
//! Generators and relations are columns in one free module, the ambient one. The module is the span
//! of both modulo the span of the relations. An image has no relations, and a cokernel has the
//! basis of the ambient module as its generators.

mod invariants;
mod products;
mod pruning;

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::{Matrix, Resolution, Span};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Degree, Name, Ring};

/// How far back origins are remembered. Nobody selects summands nested deeper, and a loop that adds
/// one column after another must not keep every earlier sum.
const LONGEST_HISTORY: usize = 16;

/// (generators + relations) / relations.
#[derive(Clone)]
pub struct Module {
    /// None stands for the basis of the ambient module.
    pub generators: Option<Matrix>,
    /// What is zero in the module.
    pub relations: Span,
    origin: Option<Arc<Origin>>,
    /// The length of the longest chain of origins that starts here.
    history: usize,
    cache: Arc<Cache>,
}

/// How a module was made, where later operations ask for it. It has no part in equality.
pub enum Origin {
    /// A direct sum, whose generators are those of the summands in turn.
    Sum(Vec<Summand>),
    /// The homomorphisms from one module to another.
    Hom {
        /// Where they start.
        source: Module,
        /// Where they end.
        target: Module,
    },
    /// A smaller presentation of another module.
    Pruned {
        /// The module that was pruned.
        original: Module,
        /// Which of its generators remain.
        kept: Vec<usize>,
    },
    /// A diagonal presentation of another module over ZZ.
    Diagonalized {
        /// The module that was pruned.
        original: Module,
        /// The new generators, as combinations of its own.
        generators: Matrix,
    },
}

impl Origin {
    fn modules(&mut self) -> Vec<&mut Module> {
        match self {
            Self::Sum(summands) => summands
                .iter_mut()
                .map(|summand| &mut summand.module)
                .collect(),
            Self::Hom { source, target } => vec![source, target],
            Self::Pruned { original, .. } | Self::Diagonalized { original, .. } => vec![original],
        }
    }
}

/// A summand of a direct sum.
#[derive(Clone)]
pub struct Summand {
    /// The name by which it can be selected, beside its position.
    pub name: Option<Name>,
    /// The summand itself.
    pub module: Module,
}

/// What is computed at most once for a module and its clones.
#[derive(Default)]
pub(super) struct Cache {
    presentation: OnceLock<Span>,
    /// The Krull dimension.
    pub(super) dimension: OnceLock<i64>,
    /// The first resolution that was asked for, which may stop early.
    pub(super) first_resolution: OnceLock<Arc<Resolution>>,
    /// A resolution that is known to be complete.
    pub(super) full_resolution: OnceLock<Arc<Resolution>>,
}

impl Module {
    /// (generators + relations) / relations, where None stands for the whole free module.
    pub fn subquotient(generators: Option<Matrix>, relations: Span) -> Self {
        Self {
            generators,
            relations,
            origin: None,
            history: 0,
            cache: Arc::default(),
        }
    }

    /// The free module whose basis has these degrees.
    pub fn free(ring: &Ring, degrees: &[Degree]) -> Self {
        Self::cokernel(Span::zero(ring, degrees))
    }

    /// The ring as a module over itself.
    pub fn of_ring(ring: &Ring) -> Self {
        Self::free(ring, &[ring.zero_degree()])
    }

    /// The ambient module modulo a span.
    pub fn cokernel(relations: Span) -> Self {
        Self::subquotient(None, relations)
    }

    /// The span of the columns.
    pub fn image(generators: Matrix) -> Self {
        let no_relations = Span::zero(&generators.ring, &generators.target);
        Self::subquotient(Some(generators), no_relations)
    }

    /// The module with the same relations and other generators.
    pub fn with_generators(&self, generators: Matrix) -> Self {
        Self::subquotient(Some(generators), self.relations.clone())
    }

    /// The module with the same generators and further relations.
    pub fn modulo(&self, relations: &Matrix) -> Result<Self> {
        if relations.is_zero() {
            return Ok(self.clone());
        }
        let all = relations.beside(self.relations.generators())?;
        Ok(Self::subquotient(self.generators.clone(), Span::new(all)))
    }

    /// The same module, which remembers how it was made.
    pub fn with_origin(mut self, mut origin: Origin) -> Self {
        self.history = 1;
        for earlier in origin.modules() {
            if earlier.history >= LONGEST_HISTORY {
                earlier.origin = None;
                earlier.history = 0;
            }
            self.history = self.history.max(earlier.history + 1);
        }
        self.origin = Some(Arc::new(origin));
        self
    }

    /// How the module was made, if it remembers.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_deref()
    }

    /// What has been computed for this module.
    pub(super) fn cache(&self) -> &Cache {
        &self.cache
    }

    /// The ring that acts on the module.
    pub fn ring(&self) -> &Ring {
        self.relations.ring()
    }

    /// Whether any relation is written down.
    pub fn has_relations(&self) -> bool {
        self.relations.generators().columns() > 0
    }

    /// Whether the module is written as a free one.
    pub fn is_free(&self) -> bool {
        self.generators.is_none() && !self.has_relations()
    }

    /// The degrees of the generators.
    pub fn degrees(&self) -> &[Degree] {
        match &self.generators {
            Some(generators) => &generators.source,
            None => self.relations.ambient(),
        }
    }

    /// The free module on the generators.
    pub fn cover(&self) -> Self {
        if self.is_free() {
            return self.clone();
        }
        Self::free(self.ring(), self.degrees())
    }

    /// The free module in which generators and relations lie.
    pub fn ambient(&self) -> Self {
        if self.is_free() {
            return self.clone();
        }
        Self::free(self.ring(), self.relations.ambient())
    }

    /// The ambient module modulo the relations, of which this is a submodule.
    pub fn supermodule(&self) -> Self {
        if self.generators.is_none() {
            return self.clone();
        }
        Self::cokernel(self.relations.clone())
    }

    /// The generators, as columns in the ambient module.
    pub fn generator_matrix(&self) -> Result<Matrix> {
        match &self.generators {
            Some(generators) => Ok(generators.clone()),
            None => Matrix::identity(self.ring(), self.relations.ambient()),
        }
    }

    /// Columns in the ambient module, from their coefficients on the generators.
    pub fn in_ambient(&self, coefficients: &Matrix, cx: &Context) -> Result<Matrix> {
        match &self.generators {
            Some(generators) => generators.mul(coefficients, cx),
            None => Ok(coefficients.clone()),
        }
    }

    /// The coefficients on the generators of columns that lie in the module.
    pub fn coefficients_of(&self, columns: &Matrix, cx: &Context) -> Result<Matrix> {
        match &self.generators {
            Some(generators) => self.relations.quotient(columns, generators, cx),
            None => Ok(columns.clone()),
        }
    }

    /// The generators together with the relations.
    pub fn span(&self) -> Result<Span> {
        Span::new(self.generator_matrix()?).sum(&self.relations)
    }

    /// The same generators and relations over a ring that has their variables.
    pub fn move_to(&self, ring: &Ring) -> Result<Self> {
        if self.ring() == ring {
            return Ok(self.clone());
        }
        self.map_columns(|columns| columns.move_to(ring))
    }

    /// Maps the generators and the relations as one matrix, so that they keep one target.
    pub fn map_columns(&self, map: impl FnOnce(&Matrix) -> Result<Matrix>) -> Result<Self> {
        let Some(generators) = &self.generators else {
            return Ok(Self::cokernel(Span::new(map(self.relations.generators())?)));
        };
        let both = map(&generators.beside(self.relations.generators())?)?;
        let split = generators.columns();
        let generators = both.select_columns(&(0..split).collect_vec());
        let relations = both.select_columns(&(split..both.columns()).collect_vec());
        Ok(Self::subquotient(Some(generators), Span::new(relations)))
    }

    /// Whether the generators, the relations and the ring are homogeneous.
    pub fn is_homogeneous(&self) -> bool {
        self.relations.generators().is_homogeneous()
            && self.generators.iter().all(Matrix::is_homogeneous)
    }

    /// Whether the relations span every generator.
    pub fn is_zero(&self, cx: &Context) -> Result<bool> {
        self.relations.contains(&self.generator_matrix()?, cx)
    }

    /// Whether the two are written with the same generators and relations.
    pub fn is_identical(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.cache, &other.cache)
            || (self.generators == other.generators
                && self.relations.generators() == other.relations.generators())
    }

    fn shares_ambient(&self, other: &Self, cx: &Context) -> Result<bool> {
        Ok(self.relations.ambient() == other.relations.ambient()
            && self.relations.equals(&other.relations, cx)?)
    }

    /// Fails unless the two have the same ambient module, and relations of the same span.
    pub fn check_shared_ambient(&self, other: &Self, cx: &Context) -> Result<()> {
        ensure!(
            self.shares_ambient(other, cx)?,
            "the two are not submodules of one module"
        );
        Ok(())
    }

    /// Whether this is a submodule of `other`.
    pub fn is_within(&self, other: &Self, cx: &Context) -> Result<bool> {
        if !self.shares_ambient(other, cx)? {
            return Ok(false);
        }
        Ok(other.generators.is_none() || other.span()?.contains(&self.generator_matrix()?, cx)?)
    }

    /// Whether each is a submodule of the other.
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        Ok(
            self.is_identical(other)
                || (self.is_within(other, cx)? && other.is_within(self, cx)?),
        )
    }

    /// The relations among the generators, whose cokernel is the module.
    pub fn presented(&self, cx: &Context) -> Result<Span> {
        self.presentation_span(cx).cloned()
    }

    /// The relations among the generators, as a matrix.
    pub fn presentation(&self, cx: &Context) -> Result<Matrix> {
        Ok(self.presentation_span(cx)?.generators().clone())
    }

    /// The relations among the generators, without a copy.
    pub fn presentation_span(&self, cx: &Context) -> Result<&Span> {
        let Some(generators) = &self.generators else {
            return Ok(&self.relations);
        };
        if let Some(known) = self.cache.presentation.get() {
            return Ok(known);
        }
        let presentation = Span::new(self.relations.preimage(generators, cx)?);
        Ok(self.cache.presentation.get_or_init(|| presentation))
    }
}
