//! Chooses the box in which the zeros of an equation are drawn, when none is given.
//!
//! The search starts near the origin, or else at a zero that Newton's method finds. It widens the
//! box until the zeros lie well inside, and then narrows it round them. Zeros that never lie inside
//! are unbounded, and get the box in which they were first seen.

use super::cuboid::Cuboid;
use super::zeros::{Field, extent, gradient};
use crate::context::Context;
use crate::error::Result;
use crate::model::numbers::Vector;

/// The zeros of textbook equations are seen within this distance of the origin.
const USUAL_REACH: f64 = 3.0;

/// The cells along the side of a square and of a cube that is searched. They are odd in number, so
/// that the planes of the coordinates, on which many equations are degenerate, hold no nodes.
const SURVEY_STEPS: [usize; 2] = [251, 41];

/// After all zeros seem to be found, the box is widened so often to look for other components.
const QUIET_ZOOMS: usize = 2;

/// A box is widened or narrowed by this factor at a time, and at most so often.
const ZOOM: f64 = 3.0;
const MOST_ZOOMS: usize = 8;

/// Narrowing goes on while it leaves less than this share of the box.
const WORTHWHILE: f64 = 0.8;

/// Newton's method gains only a factor of 1 - 1/d a step, while it is far from the zeros of an
/// equation of degree d.
const NEWTON_STEPS: usize = 400;

/// A point that lies on no plane of symmetry.
const NEWTON_START: Vector = Vector::new(0.31, 0.17, 0.23);

/// Where the zeros of an equation are.
#[derive(Clone, Copy)]
pub enum Location {
    /// All that were found lie in this box.
    Bounded(Cuboid),
    /// They pass through this box and go on.
    Unbounded(Cuboid),
    /// The equation was not seen to change its sign.
    Unknown,
}

struct Search<'a> {
    function: Field<'a>,
    /// Two or three.
    dimension: usize,
    cx: &'a Context,
}

impl Search<'_> {
    fn cube(&self, centre: Vector, reach: f64) -> Cuboid {
        Cuboid::new(centre, centre)
            .grown(reach)
            .in_dimension(self.dimension)
    }

    fn steps(&self) -> usize {
        SURVEY_STEPS[self.dimension - 2]
    }

    fn extent(&self, bounds: &Cuboid) -> Result<Option<Cuboid>> {
        extent(self.function, bounds, self.steps(), self.cx)
    }

    /// Whether the cells that the zeros cross keep away from the sides of the box.
    fn is_well_inside(&self, zeros: &Cuboid, bounds: &Cuboid) -> bool {
        let half_cell = (bounds.high - bounds.low) / (2 * self.steps()) as f64;
        (0..self.dimension).all(|axis| {
            zeros.low[axis] > bounds.low[axis] + half_cell[axis]
                && zeros.high[axis] < bounds.high[axis] - half_cell[axis]
        })
    }

    /// Where steps along the gradient lead, which is near a zero if all goes well.
    fn newton(&self) -> Result<Vector> {
        let mut point = NEWTON_START;
        for _ in 0..NEWTON_STEPS {
            self.cx.check()?;
            let slope = gradient(self.function, point, point.norm());
            let next = point - slope * (self.function)(point) / slope.norm_squared();
            if !next.norm().is_finite() {
                break;
            }
            point = next;
        }
        Ok(point)
    }

    /// A box that the zeros are seen to pass through.
    fn first_sight(&self) -> Result<Option<Cuboid>> {
        let usual = self.cube(Vector::zeros(), USUAL_REACH);
        if self.extent(&usual)?.is_some() {
            return Ok(Some(usual));
        }
        let zero = self.newton()?;
        let mut reach = USUAL_REACH.max(zero.norm());
        for _ in 0..2 * MOST_ZOOMS {
            let bounds = self.cube(zero, reach);
            if self.extent(&bounds)?.is_some() {
                return Ok(Some(bounds));
            }
            reach /= ZOOM;
        }
        Ok(None)
    }

    /// The box round zeros that were found in `bounds`, with one more cell on each side. Zeros can
    /// bulge into a cell without changing the sign at any of its corners.
    fn with_room(&self, zeros: &Cuboid, bounds: &Cuboid) -> Cuboid {
        let cell = (bounds.high - bounds.low) / self.steps() as f64;
        Cuboid::new(zeros.low - cell, zeros.high + cell)
    }

    /// Closes in on bounded zeros, for as long as that gains much.
    fn narrowed(&self, mut bounds: Cuboid) -> Result<Cuboid> {
        for _ in 0..MOST_ZOOMS {
            let Some(zeros) = self.extent(&bounds)? else {
                break;
            };
            let closer = self.with_room(&zeros, &bounds);
            if closer.diagonal() > WORTHWHILE * bounds.diagonal() {
                return Ok(closer);
            }
            bounds = closer;
        }
        Ok(bounds)
    }
}

/// Looks for the zeros of a function of two or three coordinates.
pub fn locate(function: Field, dimension: usize, cx: &Context) -> Result<Location> {
    let search = Search {
        function,
        dimension,
        cx,
    };
    let Some(first) = search.first_sight()? else {
        return Ok(Location::Unknown);
    };
    let mut location = Location::Unbounded(first);
    let mut reach = (first.high.x - first.low.x) / 2.0;
    let mut quiet_zooms = 0;
    for _ in 0..MOST_ZOOMS {
        let bounds = search.cube(first.centre(), reach);
        // In a box that is too large, nothing is seen at all.
        let Some(zeros) = search.extent(&bounds)? else {
            break;
        };
        let cell = bounds.diagonal() / search.steps() as f64;
        let roomy = search.with_room(&zeros, &bounds);
        match (location, search.is_well_inside(&zeros, &bounds)) {
            (Location::Bounded(known), true) if known.grown(cell).holds(&zeros) => quiet_zooms += 1,
            (Location::Bounded(known), true) => location = Location::Bounded(known.with(&roomy)),
            (Location::Bounded(_), false) => location = Location::Unbounded(bounds),
            (_, true) => location = Location::Bounded(roomy),
            (_, false) => {}
        }
        if quiet_zooms == QUIET_ZOOMS {
            break;
        }
        reach *= ZOOM;
    }
    Ok(match location {
        Location::Bounded(zeros) => Location::Bounded(search.narrowed(zeros)?),
        other => other,
    })
}
