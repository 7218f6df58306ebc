//! The proof that every point of some faces is within a distance of a real zero of H.
//!
//! A small value of H is not a small distance, but a change of sign is: if H(p + a) > 0 > H(p + b)
//! for two vectors no longer than the distance, then H vanishes between those points. The faces are
//! cut into cells until one pair of vectors serves all p in a cell, as Bernstein coefficients show.
//! At the apex of a cone no pair serves a whole cell. There the cell shrinks until it lies in a
//! small ball, and two points of opposite signs near that ball do.
//!
//! The arithmetic is floating point, and every rounding error is bounded and allowed for.

mod bernstein;
mod cell;
mod signs;

use num_traits::Zero;
use rayon::prelude::*;

use self::cell::Cell;
use self::signs::Finding;
use super::local::exactly;
use crate::arith::{BigInt, Ground, Rational};
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::{Cleared, Vector};
use crate::model::{Face, Jet};
use crate::poly::{Poly, Ring};
use crate::surface::Patch;

/// The cells that one proof may look at, beyond those for each piece. Smooth faces need tens, and
/// the apex of a narrow cone some thousands.
const MOST_CELLS: usize = 12_000;
const CELLS_PER_PIECE: usize = 32;
/// A sign test of this many products is typical: a quartic on a bicubic cell. Dearer cells count
/// for more against the limit, by the root of the ratio.
const PRODUCTS_OF_TYPICAL_CELL: f64 = 100_000.0;

/// How an attempt at a proof ended.
pub enum Verdict {
    Proved,
    /// No zero was found near this point of a face.
    Refuted(Jet),
    /// The cells became too many or too small, as they do where two sheets of the zeros cross.
    Undecided,
}

/// The pieces of some faces, ready for proofs.
pub struct Cover<'a> {
    /// The point from which the cells are measured.
    origin: [Rational; 3],
    cells: Vec<Cell<'a>>,
    patches: Vec<&'a Patch>,
}

impl<'a> Cover<'a> {
    /// `centre` should lie amid the faces, so that rounding is relative to their size.
    pub fn of(faces: &[&'a Face], centre: &Vector, cx: &Context) -> Result<Self> {
        let origin = [0, 1, 2].map(|axis| exactly(centre[axis]));
        let mut pieces = Vec::new();
        for &face in faces {
            pieces.extend(face.pieces_in_use().into_iter().map(|k| (face, k)));
        }
        let prepared = pieces.into_par_iter().map(|(face, k)| {
            cx.check()?;
            let patch = face.patch(k)?;
            let cell = Cell::new(face, face.pieces()[k].cell, patch, &origin);
            Ok((cell, patch))
        });
        let (cells, patches) = prepared.collect::<Result<_>>()?;
        Ok(Self {
            origin,
            cells,
            patches,
        })
    }

    /// Tries to prove that the zeros of the equation come within `distance` of every point.
    pub fn prove(&self, equation: &Poly, distance: f64, cx: &Context) -> Result<Verdict> {
        let mut budget = (MOST_CELLS + CELLS_PER_PIECE * self.cells.len()) as f64;
        let mut open = self.cells.clone();
        while !open.is_empty() {
            for cell in &open {
                let products = cell.products_of_sign_test(equation.total_degree());
                budget -= (products / PRODUCTS_OF_TYPICAL_CELL).sqrt().max(1.0);
            }
            if budget < 0.0 {
                return Ok(Verdict::Undecided);
            }
            let findings = open.par_iter().map(|cell| {
                cx.check()?;
                Ok(signs::examine(cell, equation, &self.origin, distance))
            });
            let findings: Vec<Finding> = findings.collect::<Result<_>>()?;

            let mut halves = Vec::new();
            for (cell, finding) in open.iter().zip(findings) {
                match finding {
                    Finding::Near => {}
                    Finding::FarAtMiddle if let Some(jet) = cell.middle_if_kept() => {
                        return Ok(Verdict::Refuted(jet));
                    }
                    Finding::BelowRounding => return Ok(Verdict::Undecided),
                    Finding::FarAtMiddle | Finding::Unknown => halves.extend(cell.halves()),
                }
            }
            halves.retain(|cell| !cell.is_trimmed_away());
            open = halves;
        }
        Ok(Verdict::Proved)
    }

    /// Whether the equation vanishes on all pieces, in exact arithmetic.
    pub fn lies_on(&self, equation: &Poly, cx: &Context) -> Result<bool> {
        // A single point, clear of the symmetries of most patches, settles nearly every case.
        let Some(first) = self.patches.first() else {
            return Ok(true);
        };
        let parameters = [
            Rational::new(2.into(), 7.into()),
            Rational::new(3.into(), 11.into()),
        ];
        if let Ok(point) = first.point_at(&parameters, cx)
            && !value_at(equation, &point).is_zero()
        {
            return Ok(false);
        }
        let space = Ring::standard(Ground::Rational, &["X", "Y", "Z", "W"]);
        let form = equation.clone().into_form(&space)?;
        for patch in &self.patches {
            let coordinates = patch.polynomials(cx)?;
            let on_patch = form.substitute(coordinates[0].ring(), &coordinates, cx)?;
            if !on_patch.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A positive multiple of the value at a point.
fn value_at(equation: &Poly, point: &[Rational; 3]) -> BigInt {
    let cleared = Cleared::new(point);
    let degree = equation.total_degree() as u32;
    let mut sum = BigInt::zero();
    for (exponents, coefficient) in equation.entries() {
        let missing = degree - exponents.iter().sum::<u32>();
        let powers = cleared.numerators.iter().zip(exponents);
        let monomial: BigInt = powers.map(|(x, exponent)| x.pow(exponent)).product();
        sum += coefficient * monomial * cleared.denominator.pow(missing);
    }
    sum
}
