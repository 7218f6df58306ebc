//! Cuts the free parameters of a surface down to what the loops of its face need.

use super::enclose::Lift;
use super::topology::Topology;
use crate::arith::Rational;
use crate::model::face::PARAMETER_ROUNDING;
use crate::model::numbers::simple_near;
use crate::model::rectangle::Rectangle;
use crate::model::trim::{Outline, Role, Side};

/// A free parameter may pass its edges by this share of its range, to end at a simple number.
const OVERHANG: f64 = 1e-6;

/// The roundings that tracing may have added to the bounds of the loops. They are allowed for, so
/// that bounds which were rounded from simple numbers get those.
const ROUNDINGS_IN_BOUNDS: f64 = 100.0;

/// Moves the first loop by whole periods into the domain, and the others next to it. Gives a
/// rectangle around all of them.
pub fn gather(lifts: &mut [Lift], topology: &Topology) -> Rectangle {
    let mut target = topology.domain.centre();
    let mut bounds = Rectangle::around([]);
    for lift in lifts {
        lift.move_by(topology.shift_towards(lift.bounds().centre(), target));
        bounds = bounds.union(&lift.bounds());
        target = bounds.centre();
    }
    bounds
}

/// Moves each end of a range in to the bounds of the loops, unless the face goes on beyond them.
/// No edge runs there, so one point tells.
pub fn narrow(
    range: &mut [Rational; 2],
    axis: usize,
    bounds: &Rectangle,
    outline: &Outline,
    topology: &Topology,
) {
    let away_from_face = match outline.role {
        Role::Keep => Side::Outside,
        Role::Cut => Side::Inside,
    };
    let is_outside = |value: f64| {
        let mut probe = bounds.centre();
        probe[axis] = value;
        outline.locate(&Rectangle::around([topology.wrapped(probe)])) == away_from_face
    };
    let domain = &topology.domain;
    let ends = [bounds.low[axis], bounds.high[axis]];
    let limits = [domain.low[axis], domain.high[axis]];
    let overhang = OVERHANG * domain.size()[axis];
    let largest = limits[0].abs().max(limits[1].abs());
    let rounding = ROUNDINGS_IN_BOUNDS * PARAMETER_ROUNDING * largest;
    let outwards = [-overhang, overhang];
    // A simple number up to two overhangs beyond an end, which therefore needs that much room.
    let beyond = |end: usize| simple_near(ends[end] + outwards[end], overhang + rounding);
    if topology.is_closed[axis] {
        let spare = domain.size()[axis] - bounds.size()[axis];
        if spare > 4.0 * overhang && is_outside(ends[1] + spare / 2.0) {
            *range = [beyond(0), beyond(1)];
        }
        return;
    }
    for end in 0..2 {
        let has_room = (limits[end] - ends[end]) / outwards[end] > 2.0;
        if has_room && is_outside(ends[end].midpoint(limits[end])) {
            range[end] = beyond(end);
        }
    }
}
