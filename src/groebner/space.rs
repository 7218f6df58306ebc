//! Vectors of a free module as lists of keys, and the way to and from columns of polynomials.
//!
//! ```text
//!   | block | key of the monomial | exponent of h, if homogenized | component |
//! ```
//! The block is 1 on the first `top` components and 0 on the others, the tags, which are thus eliminated last.

use itertools::Itertools;
use num_traits::One;

use crate::arith::{
    BigInt, Domain, Image, Integers, PrimeField, RationalVector, integer, lift_to_ground,
};
use crate::context::Context;
use crate::error::Result;
use crate::limits;
use crate::poly::{Layout, MonomialOrder, Poly, Ring, Terms};

pub type Column = Vec<Poly>;
pub type Residues = Terms<u32>;

/// A free module over a ring, whose relations the engine ignores. `shifts` are the weights of the basis vectors.
#[derive(Clone, Hash)]
pub struct FreeSpace {
    pub ring: Ring,
    pub shifts: Vec<i64>,
}

#[derive(Clone)]
pub struct Space {
    pub layout: Layout,
    pub weights: Vec<i64>,
    pub shifts: Vec<i64>,
    pub top: usize,
    /// Whether the first column of the monomial's key counts the shift too.
    shifted: bool,
}

impl FreeSpace {
    /// The weight of a column: the largest among its terms.
    pub(super) fn weight_of(&self, column: &[Poly]) -> i64 {
        let (layout, weights) = (self.ring.layout(), self.ring.weights());
        let entries = column.iter().zip(&self.shifts);
        entries
            .flat_map(|(f, shift)| {
                f.numerator()
                    .iter()
                    .map(move |(key, _)| shift + layout.weighted_degree(key, weights))
            })
            .max()
            .unwrap_or(0)
    }

    /// Term over position, in the ring's own order.
    pub(super) fn in_ring_order(&self) -> Space {
        Space::new(
            self.ring.layout(),
            self.ring.weights().to_vec(),
            self.shifts.clone(),
            false,
        )
    }

    /// The order that is fastest when any will do.
    pub(super) fn in_graded_order(&self) -> Space {
        Space::graded(self.ring.weights().to_vec(), &self.shifts)
    }
}

impl Space {
    fn new(monomials: &Layout, weights: Vec<i64>, shifts: Vec<i64>, shifted: bool) -> Self {
        let layout = Layout::blank(1).then(monomials).then(&Layout::blank(1));
        Self {
            layout,
            weights,
            top: shifts.len(),
            shifts,
            shifted,
        }
    }

    pub fn graded(weights: Vec<i64>, shifts: &[i64]) -> Self {
        Self::new(
            &Layout::new(MonomialOrder::GRevLex, &weights),
            weights,
            shifts.to_vec(),
            true,
        )
    }

    /// With one more variable of weight 1, which breaks no ties: the order on the others stays.
    pub fn homogenized(&self) -> Self {
        let layout = self
            .layout
            .clone()
            .narrowed(1)
            .then(&Layout::lex(1))
            .then(&Layout::blank(1));
        Self {
            layout,
            weights: [&self.weights[..], &[1]].concat(),
            ..self.clone()
        }
    }

    pub fn width(&self) -> usize {
        self.layout.width()
    }

    #[inline]
    pub fn component(&self, key: &[i32]) -> usize {
        key[key.len() - 1] as usize
    }

    pub fn degree(&self, key: &[i32]) -> i64 {
        self.layout.weighted_degree(key, &self.weights) + self.shifts[self.component(key)]
    }

    /// Whether a leading term always has the largest degree.
    pub fn is_graded(&self) -> bool {
        self.top == self.shifts.len()
            && (self.shifted
                || (self.shifts.iter().all_equal() && self.layout.is_graded_by(&self.weights)))
    }

    pub fn is_homogeneous<C>(&self, vector: &Terms<C>) -> bool {
        vector.iter().map(|(key, _)| self.degree(key)).all_equal()
    }

    pub fn key(&self, exponents: &[u32], component: usize) -> Result<Vec<i32>> {
        let mut key = self.layout.key(exponents)?;
        key[0] = i32::from(component < self.top);
        key[self.width() - 1] = component as i32;
        if self.shifted {
            key[1] += self.shifts[component].signum() as i32
                * limits::EXPONENT.admit(self.shifts[component].abs())? as i32;
        }
        Ok(key)
    }

    /// A column times the common denominator of its entries, and that denominator.
    pub fn encode(&self, column: &[Poly]) -> Result<Scaled> {
        let denominator = column.iter().fold(BigInt::one(), |common, f| {
            integer::lcm(&common, f.denominator())
        });
        let mut terms = Terms::new(self.width());
        for (component, f) in column.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
            let factor = &denominator / f.denominator();
            for (exponents, c) in f.entries() {
                terms.push(&self.key(&exponents, component)?, c * &factor);
            }
        }
        Ok(Scaled {
            terms: terms.combine(&Integers),
            denominator,
        })
    }

    pub fn encode_all(&self, columns: &[Column]) -> Result<Vec<Terms<BigInt>>> {
        columns
            .iter()
            .map(|column| Ok(self.encode(column)?.terms))
            .collect()
    }

    /// Variables that the ring lacks are set to 1.
    pub fn decode(&self, ring: &Ring, vector: &Scaled) -> Result<Column> {
        let mut entries = vec![Vec::new(); self.shifts.len()];
        for (key, c) in vector.terms.iter() {
            entries[self.component(key)].push((
                self.layout
                    .exponents(key)
                    .take(ring.variables())
                    .collect_vec(),
                c.clone(),
            ));
        }
        entries
            .into_iter()
            .map(|terms| Poly::from_exponents(ring, terms, vector.denominator.clone()))
            .collect()
    }

    /// The same vector in another space. If that has one more variable it is homogenized; if one fewer, dehomogenized.
    pub fn transfer(
        &self,
        vector: &Residues,
        other: &Self,
        field: &PrimeField,
    ) -> Result<Residues> {
        let highest = vector
            .iter()
            .map(|(key, _)| self.degree(key))
            .max()
            .unwrap_or(0);
        let mut moved = Terms::new(other.width());
        for (key, &c) in vector.iter() {
            let padding = limits::EXPONENT.admit(highest - self.degree(key))? as u32;
            let exponents = self
                .layout
                .exponents(key)
                .chain([padding])
                .take(other.weights.len())
                .collect_vec();
            moved.push(&other.key(&exponents, self.component(key))?, c);
        }
        Ok(moved.combine(field))
    }

    pub fn transfer_all(
        &self,
        vectors: &[Residues],
        other: &Self,
        field: &PrimeField,
    ) -> Result<Vec<Residues>> {
        vectors
            .iter()
            .map(|vector| self.transfer(vector, other, field))
            .collect()
    }
}

/// Integer terms over a denominator.
pub struct Scaled {
    pub terms: Terms<BigInt>,
    pub denominator: BigInt,
}

pub fn residues(vectors: &[Terms<BigInt>], field: &PrimeField) -> Vec<Residues> {
    vectors
        .iter()
        .map(|vector| vector.map(field, |c| field.integer(c)))
        .collect()
}

/// Vectors found modulo a prime, with whatever else has to agree between primes.
pub struct Found<Extra, Vector> {
    pub extra: Extra,
    pub vectors: Vec<Vector>,
}

/// The vectors over the ring's field whose reductions `image` computes.
pub fn lift_vectors<Extra: PartialEq + Send + Sync>(
    ring: &Ring,
    input: &impl std::hash::Hash,
    cx: &Context,
    image: impl Fn(&PrimeField) -> Result<Found<Extra, Residues>> + Sync,
) -> Result<Found<Extra, Scaled>> {
    let lifted = lift_to_ground(ring.ground(), cx.rng(input), cx, |field| {
        let Found { extra, mut vectors } = image(field)?;
        let blocks = vectors
            .iter_mut()
            .map(|vector| std::mem::take(&mut vector.coefficients))
            .collect();
        Ok(Image {
            shape: (extra, vectors),
            blocks,
        })
    })?;
    let (extra, supports) = lifted.shape;
    let scaled = |(support, block): (Residues, RationalVector)| Scaled {
        terms: Terms {
            width: support.width,
            keys: support.keys,
            coefficients: block.numerators,
        },
        denominator: block.denominator,
    };
    Ok(Found {
        extra,
        vectors: supports
            .into_iter()
            .zip(lifted.blocks)
            .map(scaled)
            .collect(),
    })
}
