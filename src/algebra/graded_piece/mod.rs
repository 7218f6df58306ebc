//! Monomial bases of graded pieces of rings and modules, and truncations.
//!
//! By Macaulay's theorem, the terms that no leading term of the relations divides are a basis of a
//! module over the field. Variables of degree zero count as coefficients.

mod walk;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::{Matrix, Module};
use crate::context::Context;
use crate::error::{Result, bail};
use crate::groebner::LeadTerm;
use crate::limits;
use crate::poly::{Degree, Poly, Ring};
use walk::{Exponents, Staircase};

/// A list of monomials in which the position of each can be looked up.
#[derive(Clone, Default)]
pub struct Monomials {
    /// The exponent vectors.
    pub list: Vec<Vec<u32>>,
    positions: FxHashMap<Vec<u32>, usize>,
}

impl Monomials {
    /// Indexes a list of distinct exponent vectors.
    pub fn new(list: Vec<Vec<u32>>) -> Self {
        let positions = list.iter().cloned().zip(0..).collect();
        Self { list, positions }
    }

    /// How many monomials there are.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// The position of the product of two monomials, which must be in the list.
    pub fn position_of_product(&self, a: &[u32], b: &[u32]) -> usize {
        let product = a.iter().zip(b).map(|(a, b)| a + b).collect_vec();
        self.positions[&product]
    }
}

/// The variables whose degree is not zero in its first `rank` components.
fn graded_variables(ring: &Ring, rank: usize) -> Vec<usize> {
    let is_graded = |degree: &Degree| degree.0[..rank].iter().any(|&d| d != 0);
    ring.degrees().iter().positions(is_graded).collect()
}

/// The monomials of one degree in the variables of nonzero degree, in lexicographic order.
pub fn monomials_of_degree(ring: &Ring, degree: &Degree, cx: &Context) -> Result<Monomials> {
    let staircase = Staircase {
        ring,
        variables: &graded_variables(ring, ring.degree_rank()),
        forbidden: &[],
    };
    Ok(Monomials::new(staircase.in_degree(degree, cx)?))
}

/// The degrees of which a basis is wanted.
pub enum Piece {
    /// One degree. If it is shorter than the ring's degrees, only their first components count.
    Degree(Degree),
    /// The degrees whose first component lies between two bounds, where None is no bound.
    Range {
        /// The lower bound.
        low: Option<i64>,
        /// The upper bound.
        high: Option<i64>,
    },
}

impl Piece {
    /// Every degree.
    pub const ALL: Self = Self::Range {
        low: None,
        high: None,
    };

    /// The variables of the monomials, unless others are asked for. The rest are coefficients.
    fn default_variables(&self, ring: &Ring) -> Vec<usize> {
        match self {
            Self::Degree(degree) => graded_variables(ring, degree.0.len()),
            Self::Range { high: Some(_), .. } => graded_variables(ring, 1),
            Self::Range { high: None, .. } => (0..ring.variables()).collect(),
        }
    }

    /// The monomials that multiply a generator of degree `shift` into the piece.
    fn monomials(&self, of: &Staircase, shift: &Degree, cx: &Context) -> Result<Vec<Exponents>> {
        let (low, high) = match self {
            Self::Degree(degree) => {
                let shift = Degree(shift.0[..degree.0.len()].to_vec());
                return of.in_degree(&(degree - &shift), cx);
            }
            Self::Range { low, high } => (low.map(|low| low - shift.0[0]), high),
        };
        let mut monomials = Vec::new();
        if let Some(high) = high {
            for degree in low.unwrap_or(0)..=high - shift.0[0] {
                monomials.extend(of.in_degree(&Degree(vec![degree]), cx)?);
                limits::RANK.admit(monomials.len())?;
            }
        } else {
            monomials = of.all(cx)?;
            let degree = |monomial: &Exponents| of.ring.degree_of(monomial.iter().copied()).0[0];
            monomials.retain(|monomial| low.is_none_or(|low| degree(monomial) >= low));
        }
        monomials.sort_by_cached_key(|monomial| as_word(monomial));
        Ok(monomials)
    }
}

/// A monomial as a word in the variables. Words sort as in a dictionary: 1, x, x^2, x*y, y.
fn as_word(monomial: &[u32]) -> Vec<usize> {
    let letters = |(variable, &exponent)| std::iter::repeat_n(variable, exponent as usize);
    monomial.iter().enumerate().flat_map(letters).collect()
}

impl Module {
    /// A basis of monomial multiples of the generators, as a matrix of coefficients of these.
    /// The monomials are in the given variables, or else in those that the piece grades. The other
    /// variables are coefficients, and the columns then only generate the piece.
    pub fn basis(
        &self,
        piece: &Piece,
        variables: Option<&[usize]>,
        cx: &Context,
    ) -> Result<Matrix> {
        let ring = self.ring();
        if !self.is_free() {
            ring.require_field("a basis of a module with relations")?;
        }
        let variables = variables.map_or_else(|| piece.default_variables(ring), <[_]>::to_vec);
        let leads = self.presentation_span(cx)?.lead_terms(cx)?;
        let mut terms = Vec::new();
        for (component, shift) in self.degrees().iter().enumerate() {
            let own_leads = leads.iter().filter(|lead| lead.component == component);
            let staircase = Staircase {
                ring,
                variables: &variables,
                forbidden: &own_leads.map(|lead| &lead.exponents).collect_vec(),
            };
            for exponents in piece.monomials(&staircase, shift, cx)? {
                terms.push(LeadTerm {
                    component,
                    exponents,
                });
            }
            limits::ENTRIES.admit(terms.len().saturating_mul(self.degrees().len()))?;
        }
        self.matrix_of_terms(&terms)
    }

    /// The matrix with one term, a monomial times a generator, in each column.
    fn matrix_of_terms(&self, terms: &[LeadTerm]) -> Result<Matrix> {
        let ring = self.ring();
        let degree = |term: &LeadTerm| {
            &ring.degree_of(term.exponents.iter().copied()) + &self.degrees()[term.component]
        };
        let source = terms.iter().map(degree).collect_vec();
        let mut matrix = Matrix::zero(ring, self.degrees(), &source)?;
        for (j, term) in terms.iter().enumerate() {
            matrix.entries[(term.component, j)] = Poly::monomial(ring, &term.exponents)?;
        }
        Ok(matrix)
    }

    /// The submodule of the elements whose degree is at least `degree` in every component, for a
    /// ring in which no degree has a negative component.
    pub fn truncation(&self, degree: &Degree, cx: &Context) -> Result<Self> {
        let mut terms = Vec::new();
        for (component, own) in self.degrees().iter().enumerate() {
            let missing = &degree.join(own) - own;
            for exponents in monomials_reaching(self.ring(), &missing, cx)? {
                terms.push(LeadTerm {
                    component,
                    exponents,
                });
            }
        }
        let multipliers = self.matrix_of_terms(&terms)?;
        let multipliers = multipliers.map(|f| f.clone().reduced(cx))?;
        let multiples = self.in_ambient(&multipliers, cx)?;
        Ok(self.with_generators(self.relations.needed_columns(&multiples, cx)?))
    }
}

impl Matrix {
    /// The coefficients of each column on a basis, each of whose columns is one term. It fails if
    /// a column has another term.
    pub fn in_basis(&self, basis: &Self) -> Result<Self> {
        let mut positions = FxHashMap::default();
        for (row, position) in iproduct!(0..basis.rows(), 0..basis.columns()) {
            for (exponents, _) in basis.entries[(row, position)].entries() {
                positions.insert((row, exponents), position);
            }
        }
        let mut coefficients = Self::zero(&self.ring, &basis.source, &self.source)?;
        for (row, column) in iproduct!(0..self.rows(), 0..self.columns()) {
            let entry = &self.entries[(row, column)];
            for term in 0..entry.len() {
                let Some(&position) = positions.get(&(row, entry.exponents(term))) else {
                    bail!("the map does not send this basis into the span of that of its target")
                };
                let coefficient = Poly::constant(&self.ring, &entry.coefficient(term))?;
                coefficients.entries[(position, column)] = coefficient;
            }
        }
        Ok(coefficients)
    }
}

/// Generators of the ideal of the monomials whose degree is at least `degree` in every component.
fn monomials_reaching(ring: &Ring, degree: &Degree, cx: &Context) -> Result<Vec<Exponents>> {
    let is_unit_or_zero = |d: &Degree| d.0.iter().map(|e| e.abs()).sum::<i64>() <= 1;
    if ring.degrees().iter().all(is_unit_or_zero) {
        return Ok(monomials_of_degree(ring, degree, cx)?.list);
    }
    // Each generator is reached from 1 by variables that raise a component which is still short.
    let mut reached = Vec::new();
    let mut frontier = vec![vec![0; ring.variables()]];
    while !frontier.is_empty() {
        let mut next = Vec::new();
        for monomial in frontier {
            cx.check()?;
            let own = ring.degree_of(monomial.iter().copied());
            let Some(short) = own.0.iter().zip(&degree.0).position(|(a, b)| a < b) else {
                reached.push(monomial);
                continue;
            };
            for variable in ring.degrees().iter().positions(|d| d.0[short] > 0) {
                let mut multiple = monomial.clone();
                multiple[variable] += 1;
                next.push(multiple);
            }
        }
        frontier = next.into_iter().unique().collect();
        limits::RANK.admit(reached.len() + frontier.len())?;
    }
    Ok(reached)
}
