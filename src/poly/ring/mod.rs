//! Graded polynomial rings, towers of them, and their quotients.
//!
//! The arithmetic sees one flat ring with one Gröbner basis of relations: the variables of the top
//! storey come first, then those of the ring below. A ring also remembers how it was built:
//!
//! ```text
//!   R = QQ[x,y]    A = R/(x^2)    T = A[u]    B = T/(u*y)
//!
//!   B.dividend() = T     B.base() = T.base() = A     A.dividend() = R
//!   B.divisors() = u*y   B.relations() = x^2, u*y    B.ambient() = R[u]
//! ```

mod construct;
mod grading;
mod product;
mod quotient;
mod spec;
mod spelling;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

pub use grading::Joining;
pub use spec::RingSpec;

use super::{Degree, Layout, Name, OrderBlock, Terms};
use crate::arith::{BigInt, Ground};
use crate::error::{Error, Result};
use grading::Grading;
use quotient::Quotient;

/// A shared handle. Rings are equal if their coefficients, storeys and ideals of relations are,
/// whichever generators those ideals were given by.
#[derive(Clone)]
pub struct Ring(Arc<RingData>);

/// What lies below the lowest storey.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Coefficients {
    /// Polynomials over ZZ are held as polynomials over QQ whose denominator is 1.
    Integers,
    Field(Ground),
}

#[derive(Clone)]
struct RingData {
    coefficients: Coefficients,
    /// The top storey.
    spec: RingSpec,
    /// The ring below the top storey, unless that is `coefficients`.
    base: Option<Ring>,
    joining: Joining,
    /// The variables of all storeys.
    names: Vec<Name>,
    grading: Grading,
    no_terms: Terms<BigInt>,
    layout: Layout,
    /// A reduced Gröbner basis of the ideal that is zero here.
    relations: Vec<Terms<BigInt>>,
    /// The last division, if it came after the top storey.
    quotient: Option<Quotient>,
    /// Whether an operation on rings made this one, so that nobody wrote its variables down.
    is_derived: bool,
    memo: Memo,
}

/// What is found out or settled after a ring is made. A changed copy of a ring starts afresh.
#[derive(Clone, Default)]
struct Memo {
    label: OnceLock<String>,
    fingerprint: OnceLock<u64>,
    positions: OnceLock<FxHashMap<Name, usize>>,
    ambient: OnceLock<Ring>,
}

impl Ring {
    /// Whether the ring is a quotient, a product or the like, and was not written with brackets.
    pub fn is_derived(&self) -> bool {
        self.0.is_derived
    }

    /// What lies below the lowest storey.
    pub fn coefficients(&self) -> Coefficients {
        self.0.coefficients
    }

    /// The field of the arithmetic, which is QQ for a ring over ZZ.
    pub fn ground(&self) -> Ground {
        match self.0.coefficients {
            Coefficients::Integers => Ground::Rational,
            Coefficients::Field(ground) => ground,
        }
    }

    /// Whether the coefficients are ZZ.
    pub fn is_over_integers(&self) -> bool {
        self.0.coefficients == Coefficients::Integers
    }

    /// Refuses a ring over ZZ. `task` completes "... needs a field of coefficients".
    pub fn require_field(&self, task: &str) -> Result<()> {
        if self.is_over_integers() {
            let advice = "write QQ or ZZ/p in place of ZZ";
            let message = format!("{task} needs a field of coefficients; {advice}");
            return Err(Error::Hypothesis(message));
        }
        Ok(())
    }

    /// The top storey.
    pub fn spec(&self) -> &RingSpec {
        &self.0.spec
    }

    /// The ring below the top storey, if it has variables.
    pub fn base(&self) -> Option<&Self> {
        self.0.base.as_ref()
    }

    /// How the grading of the top storey meets that of the ring below.
    pub fn joining(&self) -> Joining {
        self.0.joining
    }

    /// The ring below the top storey, with or without variables.
    pub fn coefficient_ring(&self) -> Self {
        match self.base() {
            Some(base) => base.clone(),
            None => Self::of_constants(self.coefficients()),
        }
    }

    /// The number of variables in all storeys.
    pub fn variables(&self) -> usize {
        self.0.names.len()
    }

    /// The number of variables in the top storey. They come first.
    pub fn top_variables(&self) -> usize {
        self.0.spec.variables.len()
    }

    /// The names of the variables of all storeys.
    pub fn names(&self) -> &[Name] {
        &self.0.names
    }

    /// The position of the variable with this name.
    pub fn position(&self, name: &Name) -> Option<usize> {
        let number_names = || self.names().iter().cloned().zip(0..).collect();
        let positions = self.0.memo.positions.get_or_init(number_names);
        positions.get(name).copied()
    }

    /// The degrees of the variables of all storeys.
    pub fn degrees(&self) -> &[Degree] {
        &self.0.grading.degrees
    }

    /// The length of a degree.
    pub fn degree_rank(&self) -> usize {
        grading::rank_of(self.degrees())
    }

    /// The degree of a constant.
    pub fn zero_degree(&self) -> Degree {
        Degree::zero(self.degree_rank())
    }

    /// The numerator of its zero.
    pub(super) fn no_terms(&self) -> &Terms<BigInt> {
        &self.0.no_terms
    }

    /// For each entry of a degree, that entry for every variable.
    pub fn grading_rows(&self) -> &[Vec<i64>] {
        &self.0.grading.rows
    }

    /// The degree of the monomial with these exponents.
    pub fn degree_of(&self, exponents: impl IntoIterator<Item = u32>) -> Degree {
        let mut sum = self.zero_degree();
        for (exponent, degree) in exponents.into_iter().zip(self.degrees()) {
            for (total, entry) in sum.0.iter_mut().zip(&degree.0) {
                *total += entry * i64::from(exponent);
            }
        }
        sum
    }

    /// A linear form that is positive on the degree of every variable.
    pub fn heft(&self) -> Option<&Degree> {
        self.0.grading.heft.as_ref()
    }

    /// A positive weight for each variable, which follows the grading if that has a heft.
    pub fn weights(&self) -> &[i64] {
        &self.0.grading.weights
    }

    /// The positions of s, t and of u, v, if the ring is P1 x P1 with or without parameters.
    pub fn projective_lines(&self) -> Option<[[usize; 2]; 2]> {
        grading::projective_lines(self.degrees())
    }

    /// How monomials are written as keys.
    pub fn layout(&self) -> &Layout {
        &self.0.layout
    }

    /// This ring and those below it that have variables, from the top down.
    pub fn storeys(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |ring| ring.base())
    }

    /// The blocks of the order in all storeys, as they follow each other in a key.
    pub fn order_blocks(&self) -> Vec<OrderBlock> {
        let blocks_of = |storey: &Self| storey.spec().order.blocks(storey.top_variables());
        self.storeys().flat_map(blocks_of).collect()
    }

    /// The name that the user first gave the ring.
    pub fn label(&self) -> &OnceLock<String> {
        &self.0.memo.label
    }

    /// Whether the two handles are one, so that labels and history agree as well.
    pub fn is_identical_to(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// All that equality compares and hashing covers.
    fn identity(&self) -> impl Eq + Hash {
        let data = &*self.0;
        (
            data.coefficients,
            &data.spec,
            &data.base,
            data.joining,
            &data.relations,
        )
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        self.is_identical_to(other) || self.identity() == other.identity()
    }
}

impl Eq for Ring {}

/// Seeds and the keys of tables rest on this hash, so it covers the whole ring. It is kept, since
/// every polynomial hashes its ring.
impl Hash for Ring {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let fingerprint = self.0.memo.fingerprint.get_or_init(|| {
            let mut hasher = DefaultHasher::new();
            self.identity().hash(&mut hasher);
            hasher.finish()
        });
        fingerprint.hash(state);
    }
}
