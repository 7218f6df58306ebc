//! Rings, polynomials and matrices, to and from their saved form. What is read is checked.

use itertools::Itertools;

use super::data::{Number, RingId, SavedMatrix, SavedPoly, SavedRing, Term};
use crate::algebra::{Matrix, quotient_of_ring};
use crate::arith::Ground;
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::limits;
use crate::linalg::Dense;
use crate::poly::{Coefficients, Degree, Joining, Poly, Ring};

/// The terms of a polynomial, largest first.
pub fn save_poly(f: &Poly) -> SavedPoly {
    let term = |k| Term(Number::of(&f.coefficient(k)), f.exponents(k));
    (0..f.len()).map(term).collect()
}

/// The sum of terms in any order.
pub fn restore_poly(ring: &Ring, terms: &SavedPoly, cx: &Context) -> Result<Poly> {
    let mut summands = Vec::new();
    for Term(coefficient, exponents) in terms {
        ensure!(
            exponents.len() == ring.variables(),
            "a term has the wrong number of exponents"
        );
        summands.push(Poly::monomial(ring, exponents)?.scale(&coefficient.rational()?)?);
    }
    Poly::sum(ring, &summands)
        .integral_if_required()?
        .reduced(cx)
}

/// Refuses degrees of another length than `rank`, and entries beyond the limit.
pub fn check_degrees<'a>(degrees: impl IntoIterator<Item = &'a Degree>, rank: usize) -> Result<()> {
    for degree in degrees {
        ensure!(
            degree.0.len() == rank,
            "the degree {degree} should have length {rank}"
        );
        for entry in &degree.0 {
            limits::EXPONENT.admit(entry.unsigned_abs())?;
        }
    }
    Ok(())
}

/// The rings that a file refers to, each after those that it is built from.
#[derive(Default)]
pub struct Rings(Vec<Ring>);

/// Whether two rings are equal and came about by the same divisions.
fn are_written_alike(a: &Ring, b: &Ring) -> bool {
    a.is_identical_to(b) || (a == b && a.to_string() == b.to_string())
}

impl Rings {
    /// The number of a ring, which is entered in the list if it is new.
    pub fn id(&mut self, ring: &Ring) -> RingId {
        if let Some(id) = self.find(ring) {
            return id;
        }
        for part in ring.dividend().into_iter().chain(ring.base()) {
            self.id(part);
        }
        self.0.push(ring.clone());
        RingId(self.0.len() - 1)
    }

    fn find(&self, ring: &Ring) -> Option<RingId> {
        let is_alike = |known: &Ring| are_written_alike(known, ring);
        self.0.iter().position(is_alike).map(RingId)
    }

    /// The ring with a number from the file.
    pub fn get(&self, id: RingId) -> Result<&Ring> {
        match self.0.get(id.0) {
            Some(ring) => Ok(ring),
            None => bail!("there is no ring {}", id.0),
        }
    }

    /// The saved form of a matrix, whose ring is entered in the list.
    pub fn save_matrix(&mut self, matrix: &Matrix) -> SavedMatrix {
        SavedMatrix {
            ring: self.id(&matrix.ring),
            target: matrix.target.clone(),
            source: matrix.source.clone(),
            entries: matrix.elements().iter().map(save_poly).collect(),
        }
    }

    /// The matrix with this saved form.
    pub fn restore_matrix(&self, saved: &SavedMatrix, cx: &Context) -> Result<Matrix> {
        let ring = self.get(saved.ring)?;
        let rows = saved.target.len();
        let columns = saved.source.len();
        ensure!(
            rows.checked_mul(columns) == Some(saved.entries.len()),
            "a {rows} x {columns} matrix has {} entries",
            saved.entries.len()
        );
        check_degrees(saved.target.iter().chain(&saved.source), ring.degree_rank())?;
        let entries = saved
            .entries
            .iter()
            .map(|terms| restore_poly(ring, terms, cx));
        let entries = Dense {
            rows,
            columns,
            entries: entries.try_collect()?,
        };
        Ok(Matrix::between(
            ring,
            saved.target.clone(),
            saved.source.clone(),
            entries,
        ))
    }

    /// The list as it stands in a file.
    pub(super) fn into_saved(self) -> Vec<SavedRing> {
        let saved = |ring: &Ring| SavedRing {
            characteristic: ring.ground().characteristic(),
            base: ring.base().and_then(|base| self.find(base)),
            storey: ring.spec().clone(),
            relations: ring.divisors().iter().map(save_poly).collect(),
            dividend: ring.dividend().and_then(|dividend| self.find(dividend)),
            integers: ring.is_over_integers(),
            shares_grading: ring.joining() == Joining::Shared,
        };
        self.0.iter().map(saved).collect()
    }

    /// Builds the rings of a file. The Gröbner bases of the relations are computed, not trusted.
    pub(super) fn restore(list: Vec<SavedRing>, cx: &Context) -> Result<Self> {
        let mut rings = Self::default();
        for saved in list {
            let dividend = rings.dividend_of(&saved)?;
            let relations = saved.relations.iter();
            let divisors = relations.map(|terms| restore_poly(&dividend, terms, cx));
            let ring = quotient_of_ring(&dividend, divisors.try_collect()?, cx)?;
            rings.0.push(ring);
        }
        Ok(rings)
    }

    /// The ring in which the relations of a saved ring lie.
    fn dividend_of(&self, saved: &SavedRing) -> Result<Ring> {
        if let Some(dividend) = saved.dividend {
            return self.get(dividend).cloned();
        }
        let coefficients = match saved.characteristic {
            0 if saved.integers => Coefficients::Integers,
            0 => Coefficients::Field(Ground::Rational),
            prime => Coefficients::Field(Ground::modulo(&prime.into())?),
        };
        let below = match saved.base {
            Some(base) => self.get(base)?.clone(),
            None => Ring::of_constants(coefficients),
        };
        let joining = if saved.shares_grading {
            Joining::Shared
        } else {
            Joining::Joined
        };
        below.extend_with(saved.storey.clone(), joining)
    }
}
