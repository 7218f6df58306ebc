//! Free modules with an order on their terms, and the way between columns of polynomials and
//! lists of terms.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use itertools::Itertools;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::family::{Family, Supports};
use super::key::{Block, Key, Row};
use super::leads::Exponents;
use crate::arith::{BigInt, Integers, integer};
use crate::error::Result;
use crate::limits;
use crate::poly::{Layout, MonomialOrder, Poly, Ring, Terms};

/// A vector of a free module, with one polynomial for each component.
pub type Column = Vec<Poly>;

/// A vector with integer coefficients, as terms in decreasing order.
pub type Integral = Terms<BigInt>;

/// Integer terms over a denominator.
pub struct Scaled {
    pub terms: Integral,
    pub denominator: BigInt,
}

/// A free module over a ring, whose relations the engine ignores.
#[derive(Clone, Hash)]
pub struct FreeSpace {
    pub ring: Ring,
    /// The weights of the basis vectors.
    pub shifts: Vec<i64>,
}

impl FreeSpace {
    /// The weight of a column: the largest among its terms.
    pub(super) fn weight_of(&self, column: &[Poly]) -> i64 {
        let layout = self.ring.layout();
        let mut largest = None;
        for (entry, shift) in column.iter().zip(&self.shifts) {
            for (key, _) in entry.numerator().iter() {
                let weight = shift + layout.weighted_degree(key, self.ring.weights());
                largest = largest.max(Some(weight));
            }
        }
        largest.unwrap_or(0)
    }

    /// Term over position, in the ring's own order.
    pub(super) fn in_ring_order(&self) -> Space {
        Space {
            layout: Key::layout(self.ring.layout()),
            monomials: self.ring.layout().clone(),
            arrangement: (0..self.ring.variables()).collect(),
            weights: self.ring.weights().to_vec(),
            shifts: self.shifts.clone(),
            main_rank: self.shifts.len(),
            keys_count_shifts: false,
        }
    }

    /// The order that is fastest when any will do: graded reverse lexicographic.
    ///
    /// Variables of degree zero come last. They are parameters of the problem, and a basis stays
    /// much smaller when they lead as seldom as possible.
    pub(super) fn in_graded_order(&self) -> Space {
        let is_parameter = |&variable: &usize| self.ring.degrees()[variable].is_zero();
        let arrangement = (0..self.ring.variables()).sorted_by_key(is_parameter);
        let arrangement = arrangement.collect_vec();
        let weights = arrangement.iter().map(|&i| self.ring.weights()[i]);
        let arranged = Space {
            weights: weights.collect(),
            arrangement,
            ..self.in_ring_order()
        };
        arranged.graded()
    }
}

/// A free module with an order on its terms.
#[derive(Clone, Hash)]
pub struct Space {
    /// Of whole keys.
    pub layout: Layout,
    /// Of the monomials within them.
    monomials: Layout,
    /// For each variable here, its position in the ring. A homogenizing variable is last in both.
    arrangement: Vec<usize>,
    /// Of the variables here.
    weights: Vec<i64>,
    /// The weights of the basis vectors.
    shifts: Vec<i64>,
    /// How many components are in the main block. The others are tags.
    pub main_rank: usize,
    /// Whether keys start with the degree of the whole term, the shift of its component included.
    keys_count_shifts: bool,
}

impl Space {
    /// The same module, ordered by degree and then reverse lexicographically.
    pub fn graded(&self) -> Self {
        let monomials = Layout::new(MonomialOrder::GRevLex, &self.weights);
        Self {
            layout: Key::layout(&monomials),
            monomials,
            keys_count_shifts: true,
            ..self.clone()
        }
    }

    /// With one more variable of weight 1, which breaks no ties: the order on the others stays.
    pub fn homogenized(&self) -> Self {
        let monomials = self.monomials.clone().then(&Layout::lex(1));
        Self {
            layout: Key::layout(&monomials),
            monomials,
            arrangement: [&self.arrangement[..], &[self.variables()]].concat(),
            weights: [&self.weights[..], &[1]].concat(),
            ..self.clone()
        }
    }

    /// The same space, in which all components after the first `main_rank` are tags.
    pub fn with_main_rank(self, main_rank: usize) -> Self {
        Self { main_rank, ..self }
    }

    /// A module of another rank, without shifts, in the same order.
    pub fn unshifted(&self, rank: usize) -> Self {
        Self {
            shifts: vec![0; rank],
            main_rank: rank,
            ..self.clone()
        }
    }

    /// The number of components, tags included.
    pub fn rank(&self) -> usize {
        self.shifts.len()
    }

    /// The number of variables, a homogenizing one included.
    pub fn variables(&self) -> usize {
        self.weights.len()
    }

    /// The weight of one of the variables here.
    pub fn weight(&self, variable: usize) -> i64 {
        self.weights[variable]
    }

    /// Whether some component is a tag.
    pub fn has_tags(&self) -> bool {
        self.main_rank < self.rank()
    }

    /// The weight of a term, with the shift of its component.
    pub fn degree(&self, key: &[i32]) -> i64 {
        self.layout.weighted_degree(key, &self.weights) + self.shifts[Key::read(key).component]
    }

    /// Whether a leading term always has the largest degree.
    pub fn is_graded(&self) -> bool {
        let monomials_decide =
            self.shifts.iter().all_equal() && self.layout.is_graded_by(&self.weights);
        !self.has_tags() && (self.keys_count_shifts || monomials_decide)
    }

    /// The degree of each key of a table.
    fn degrees(&self, supports: &Supports) -> Vec<i64> {
        supports.all_keys().map(|key| self.degree(key)).collect()
    }

    /// Whether the terms of each vector have one degree.
    pub fn is_homogeneous(&self, supports: &Supports) -> bool {
        let degrees = self.degrees(supports);
        let mut vectors = supports.vectors.iter();
        vectors.all(|vector| vector.iter().map(|&key| degrees[key as usize]).all_equal())
    }

    /// The exponents of a term, in the order of the ring's variables.
    pub fn exponents(&self, key: &[i32]) -> Vec<u32> {
        let mut exponents = vec![0; self.variables()];
        self.write_exponents(key, &mut exponents);
        exponents
    }

    /// The same, into a given place.
    pub fn write_exponents(&self, key: &[i32], exponents: &mut [u32]) {
        for (&position, exponent) in self.arrangement.iter().zip(self.layout.exponents(key)) {
            exponents[position] = exponent;
        }
    }

    /// The key of a term, from exponents in the order of the ring's variables. Any beyond the
    /// variables of this space are ignored.
    fn key(&self, exponents: &[u32], component: usize) -> Result<Row> {
        let arranged = self.arrangement.iter().map(|&position| exponents[position]);
        let arranged: Exponents = arranged.collect();
        let mut row = Row::from_elem(0, self.layout.width());
        self.layout.write(&arranged, &mut row)?;
        let shift = if self.keys_count_shifts {
            self.shifts[component]
        } else {
            0
        };
        limits::EXPONENT.admit(shift.abs())?;
        let block = if component < self.main_rank {
            Block::Main
        } else {
            Block::Tag
        };
        Key::finish_row(&mut row, block, component, shift as i32);
        Ok(row)
    }

    /// The key of a basis vector.
    pub fn basis_key(&self, component: usize) -> Result<Row> {
        self.key(&vec![0; self.variables()], component)
    }

    /// A column times the common denominator of its entries, and that denominator.
    pub fn encode(&self, column: &[Poly]) -> Result<Scaled> {
        let nonzero = || column.iter().enumerate().filter(|(_, f)| !f.is_zero());
        let mut denominator = BigInt::one();
        for (_, entry) in nonzero() {
            denominator = integer::lcm(&denominator, entry.denominator());
        }
        let mut terms = Terms::new(self.layout.width());
        let length = nonzero().map(|(_, entry)| entry.len()).sum();
        terms.coefficients.reserve_exact(length);
        terms.keys.reserve_exact(length * terms.width);
        for (component, entry) in nonzero() {
            let factor = &denominator / entry.denominator();
            for (key, numerator) in entry.numerator().iter() {
                let exponents: Exponents = entry.ring().layout().exponents(key).collect();
                terms.push(&self.key(&exponents, component)?, numerator * &factor);
            }
        }
        Ok(Scaled {
            terms: terms.combine(&Integers),
            denominator,
        })
    }

    /// Each column with its denominators cleared.
    pub fn encode_all(&self, columns: &[Column]) -> Result<Vec<Integral>> {
        let encoded = columns.iter().map(|column| self.encode(column));
        encoded.map_ok(|scaled| scaled.terms).collect()
    }

    /// The same as one list.
    pub fn encode_family(&self, columns: &[Column]) -> Result<Family<BigInt>> {
        let vectors = self.encode_all(columns)?;
        Ok(Family::from_terms(self.layout.width(), vectors))
    }

    /// The same vectors in another space. If that has one more variable they are homogenized; if
    /// one fewer they must be homogeneous, and are dehomogenized.
    pub fn transfer(&self, vectors: &Family<u32>, other: &Self) -> Result<Family<u32>> {
        let old = &vectors.supports;
        let is_homogenizing = other.variables() > self.variables();
        let degrees = is_homogenizing.then(|| self.degrees(old));
        let degree_of = |key: u32| degrees.as_ref().map_or(0, |degrees| degrees[key as usize]);
        let mut supports = Supports::new(other.layout.width());
        let mut coefficients = Vec::with_capacity(vectors.len());
        // The new number of each old key, times each power of the new variable.
        let mut numbers = FxHashMap::default();
        for (keys, values) in old.vectors.iter().zip(&vectors.coefficients) {
            let highest = keys.iter().map(|&key| degree_of(key)).max().unwrap_or(0);
            let mut terms = Vec::with_capacity(keys.len());
            for (&key, &value) in keys.iter().zip(values) {
                let power = highest - degree_of(key);
                let number = match numbers.entry((key, power)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        *new.insert(supports.add_key(&self.moved(old.key(key), power, other)?))
                    }
                };
                terms.push((number, value));
            }
            terms.sort_by_key(|&(number, _)| Reverse(supports.key(number)));
            supports.vectors.push(terms.iter().map(|&(key, _)| key));
            coefficients.push(terms.iter().map(|&(_, value)| value).collect());
        }
        Ok(Family {
            supports: Arc::new(supports),
            coefficients,
        })
    }

    /// The key in another space of a term times a power of a further variable, if it has one.
    fn moved(&self, key: &[i32], power: i64, other: &Self) -> Result<Row> {
        let mut exponents = Exponents::from_elem(0, self.variables());
        self.write_exponents(key, &mut exponents);
        exponents.push(limits::EXPONENT.admit(power)? as u32);
        other.key(&exponents, Key::read(key).component)
    }
}
