//! Subquotients of graded free modules.

use itertools::{Itertools, iproduct};
use num_integer::Integer;

use super::{Ideal, Matrix, Span, determinant};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::limits;
use crate::poly::{Degree, Poly, Ring};

/// (generators + relations) / relations.
#[derive(Clone)]
pub struct Module {
    /// None stands for the whole free module.
    pub generators: Option<Matrix>,
    pub relations: Span,
}

impl Module {
    pub fn free(ring: &Ring, degrees: &[Degree]) -> Self {
        Self::cokernel(Span::zero(ring, degrees))
    }

    pub fn cokernel(relations: Span) -> Self {
        Self {
            generators: None,
            relations,
        }
    }

    /// (generators + relations) / relations, where None stands for the whole free module.
    pub fn subquotient(generators: Option<Matrix>, relations: Span) -> Self {
        Self {
            generators,
            relations,
        }
    }

    pub fn image(generators: Matrix) -> Self {
        Self {
            relations: Span::zero(&generators.ring, &generators.target),
            generators: Some(generators),
        }
    }

    pub fn ring(&self) -> &Ring {
        self.relations.ring()
    }

    pub fn has_relations(&self) -> bool {
        self.relations.generators().columns() > 0
    }

    pub fn is_free(&self) -> bool {
        self.generators.is_none() && !self.has_relations()
    }

    /// Of the generators.
    pub fn degrees(&self) -> &[Degree] {
        self.generators
            .as_ref()
            .map_or(self.relations.ambient(), |generators| &generators.source)
    }

    pub fn generator_matrix(&self) -> Result<Matrix> {
        self.generators.clone().map_or_else(
            || Matrix::identity(self.ring(), self.relations.ambient()),
            Ok,
        )
    }

    pub fn with_generators(&self, generators: Matrix) -> Self {
        Self {
            generators: Some(generators),
            relations: self.relations.clone(),
        }
    }

    pub fn move_to(&self, ring: &Ring) -> Result<Self> {
        if self.generators.is_none() {
            return Ok(Self::cokernel(self.relations.move_to(ring)?));
        }
        self.map_columns(|columns| columns.move_to(ring))
    }

    /// Maps the generators and the relations as one matrix, so that they keep one target.
    pub fn map_columns(&self, map: impl FnOnce(&Matrix) -> Result<Matrix>) -> Result<Self> {
        let Some(generators) = &self.generators else {
            return Ok(Self::cokernel(Span::new(map(self.relations.generators())?)));
        };
        let (both, split) = (
            map(&generators.beside(self.relations.generators())?)?,
            generators.columns(),
        );
        let relations = Span::new(both.select_columns(&(split..both.columns()).collect_vec()));
        Ok(Self {
            generators: Some(both.select_columns(&(0..split).collect_vec())),
            relations,
        })
    }

    /// The generators together with the relations.
    pub fn span(&self) -> Result<Span> {
        Span::new(self.generator_matrix()?).sum(&self.relations)
    }

    pub fn is_homogeneous(&self) -> bool {
        self.generators
            .iter()
            .chain([self.relations.generators()])
            .all(Matrix::is_homogeneous)
            && self.ring().relations().iter().all(Poly::is_homogeneous)
    }

    pub fn is_zero(&self, cx: &Context) -> Result<bool> {
        self.relations.contains(&self.generator_matrix()?, cx)
    }

    fn shares_ambient(&self, other: &Self, cx: &Context) -> Result<bool> {
        Ok(self.relations.ambient() == other.relations.ambient()
            && self.relations.equals(&other.relations, cx)?)
    }

    pub fn check_shared_ambient(&self, other: &Self, cx: &Context) -> Result<()> {
        ensure!(
            self.shares_ambient(other, cx)?,
            "the two are not submodules of one module"
        );
        Ok(())
    }

    pub fn is_within(&self, other: &Self, cx: &Context) -> Result<bool> {
        Ok(self.shares_ambient(other, cx)?
            && other.span()?.contains(&self.generator_matrix()?, cx)?)
    }

    pub fn presentation(&self, cx: &Context) -> Result<Matrix> {
        self.generators.as_ref().map_or_else(
            || Ok(self.relations.generators().clone()),
            |generators| self.relations.preimage(generators, cx),
        )
    }

    /// The same module as a cokernel.
    pub fn presented(&self, cx: &Context) -> Result<Span> {
        if self.generators.is_none() {
            Ok(self.relations.clone())
        } else {
            Ok(Span::new(self.presentation(cx)?))
        }
    }

    pub fn trimmed(&self, cx: &Context) -> Result<Self> {
        let needed = self
            .relations
            .needed_columns(&self.generator_matrix()?, cx)?;
        let generators = (self.generators.is_some() || needed.columns() < self.degrees().len())
            .then_some(needed);
        Ok(Self {
            generators,
            relations: self.relations.trimmed(cx)?,
        })
    }

    /// An isomorphic cokernel, without the generators that a relation expresses by the others.
    pub fn pruned(&self, cx: &Context) -> Result<Self> {
        let mut relations = self.presented(cx)?.trimmed(cx)?.generators().clone();
        while let Some((i, j)) = iproduct!(0..relations.rows(), 0..relations.columns())
            .find(|&place| relations.entries[place].is_unit())
        {
            let others = |count: usize, omitted| (0..count).filter(|&k| k != omitted).collect_vec();
            let (rows, columns) = (others(relations.rows(), i), others(relations.columns(), j));
            let factor = -relations.entries[(i, j)].lead_coefficient().recip();
            let correction = relations.select(&rows, &[j]).mul(
                &relations.select(&[i], &columns).map(|f| f.scale(&factor))?,
                cx,
            )?;
            relations = relations.select(&rows, &columns).add(&correction)?;
        }
        Ok(Self::cokernel(Span::new(relations).trimmed(cx)?))
    }

    pub fn annihilator(&self, cx: &Context) -> Result<Ideal> {
        self.relations.conductor(&self.generator_matrix()?, cx)
    }

    pub fn fitting_ideal(&self, index: i64, cx: &Context) -> Result<Ideal> {
        let presentation = self.pruned(cx)?.presentation(cx)?;
        determinant::minors(
            &presentation,
            (presentation.rows() as i64).saturating_sub(index).max(0) as usize,
            cx,
        )?
        .trimmed(cx)
    }

    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        let whole = self.generators.is_none() && other.generators.is_none();
        let generators = if whole {
            None
        } else {
            Some(
                self.generator_matrix()?
                    .direct_sum(&other.generator_matrix()?)?,
            )
        };
        Ok(Self {
            generators,
            relations: Span::new(
                self.relations
                    .generators()
                    .direct_sum(other.relations.generators())?,
            ),
        })
    }

    pub fn tensor(&self, other: &Self, cx: &Context) -> Result<Self> {
        let (first, second) = (self.presentation(cx)?, other.presentation(cx)?);
        let left = first.tensor(&Matrix::identity(self.ring(), &second.target)?, cx)?;
        let right = Matrix::identity(self.ring(), &first.target)?.tensor(&second, cx)?;
        Ok(Self::cokernel(Span::new(right.beside(&left)?)))
    }

    /// Over a quotient ring, which should be a domain, this is a ratio of multiplicities.
    pub fn rank(&self, cx: &Context) -> Result<usize> {
        if self.ring().is_quotient() {
            let own = self.growth(cx)?;
            let of_ring = Self::free(self.ring(), &[self.ring().zero_degree()]).growth(cx)?;
            if own.dimension < of_ring.dimension.max(0) {
                return Ok(0);
            }
            ensure!(
                own.degree.is_multiple_of(&of_ring.degree),
                "this has no rank, since the ring is not a domain"
            );
            return limits::RANK.admit(own.degree / of_ring.degree);
        }
        let of_span = if self.generators.is_some() {
            determinant::rank(self.span()?.generators(), cx)?
        } else {
            self.degrees().len()
        };
        Ok(of_span - determinant::rank(self.relations.generators(), cx)?)
    }
}
