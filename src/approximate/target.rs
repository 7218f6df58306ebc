//! The faces that an equation is wanted for, and the distances that can be proved for them.

use super::proof::{Cover, Verdict};
use super::samples::Samples;
use crate::arith::Ground;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::model::Face;
use crate::poly::{Poly, Ring};

/// The highest degree of an equation whose distance is bounded; a proof costs its fifth power.
pub const HIGHEST_DEGREE: usize = 12;
/// The first bound that is tried lies this far above the distance of the samples.
const FIRST_MARGIN: f64 = 1.05;
/// The bound rises by this factor after a point has refuted it; the excess over 1 then doubles.
const FIRST_RISE: f64 = 1.1;
/// The bound rises by this factor after a proof has run out of cells, and never by more.
const STEEPEST_RISE: f64 = 16.0;
/// A distance beyond this many times the extent of the faces tells nothing more.
const USELESS_DISTANCE: f64 = 1e6;

/// QQ[X,Y,Z], the ring of the equations.
pub fn space_ring() -> Ring {
    Ring::standard(Ground::Rational, &["X", "Y", "Z"])
}

/// Some faces, taken as one surface.
pub struct Target<'a> {
    faces: &'a [&'a Face],
    pub(super) samples: Samples,
    /// Made for the first proof, since it needs the pieces in exact arithmetic.
    cover: Option<Cover<'a>>,
}

impl<'a> Target<'a> {
    /// Samples the faces.
    pub fn new(faces: &'a [&'a Face], cx: &Context) -> Result<Self> {
        Ok(Self {
            faces,
            samples: Samples::of(faces, cx)?,
            cover: None,
        })
    }

    fn cover(&mut self, cx: &Context) -> Result<&Cover<'a>> {
        let cover = match self.cover.take() {
            Some(cover) => cover,
            None => Cover::of(self.faces, &self.samples.centre, cx)?,
        };
        Ok(self.cover.insert(cover))
    }

    fn useless_distance(&self) -> f64 {
        USELESS_DISTANCE * (self.samples.size + self.samples.centre.norm())
    }

    /// A tolerance as the guesses should take it: within what floating point can work with.
    pub(super) fn workable(&self, tolerance: f64) -> f64 {
        tolerance.clamp(self.samples.resolution(), self.useless_distance())
    }

    /// Tries to prove that the zeros come within `distance` of every point. A point that refutes
    /// this joins the samples, so that later guesses take it into account.
    pub(super) fn prove(
        &mut self,
        equation: &Poly,
        distance: f64,
        cx: &Context,
    ) -> Result<Verdict> {
        let distance = distance.min(self.useless_distance());
        let cover = self.cover(cx)?;
        if cover.lies_on(equation, cx)? {
            return Ok(Verdict::Proved);
        }
        let verdict = cover.prove(equation, distance, cx)?;
        if let Verdict::Refuted(jet) = &verdict {
            self.samples.add(jet);
        }
        Ok(verdict)
    }

    /// A proved bound, of two digits, on the distance from any point of the faces to the real zeros
    /// of an equation in [`space_ring`]. None if no change of its sign is found at any distance.
    pub fn distance_bound(&mut self, equation: &Poly, cx: &Context) -> Result<Option<f64>> {
        ensure!(
            equation.total_degree() <= HIGHEST_DEGREE,
            "distances are bounded for equations of degree at most {HIGHEST_DEGREE}, but this one \
             has degree {}",
            equation.total_degree()
        );
        if self.cover(cx)?.lies_on(equation, cx)? {
            return Ok(Some(0.0));
        }
        // The estimate is of first order, and means little beyond the size of the faces.
        let estimate = self.samples.distances(equation).fold(0.0, f64::max);
        let mut bound = self.workable(FIRST_MARGIN * estimate.min(self.samples.size));
        let mut rise = FIRST_RISE;
        while bound < self.useless_distance() {
            bound = rounded_up(bound);
            match self.prove(equation, bound, cx)? {
                Verdict::Proved => return Ok(Some(bound)),
                Verdict::Refuted(_) => bound *= rise,
                Verdict::Undecided => bound *= STEEPEST_RISE,
            }
            rise = STEEPEST_RISE.min(2.0 * rise - 1.0);
        }
        Ok(None)
    }
}

/// The least decimal of two digits that is at least x, as nearly as floating point has it.
fn rounded_up(x: f64) -> f64 {
    let exponent = x.log10().floor() as i32 - 1;
    let digits = (x / 10_f64.powi(exponent)).ceil();
    format!("{digits}e{exponent}").parse().unwrap_or(x)
}
