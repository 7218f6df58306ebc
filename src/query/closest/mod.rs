//! The point of a model that is closest to a given one, by branch and bound.
//!
//! On a face the closest point lies on a trimming curve, on a side of a Bézier piece, or where the
//! distance has a critical point. The curves are searched along their samples. A piece is split
//! into regions, and a region is dropped when it is trimmed away, when it has no such point, or
//! when its lower bound shows that it cannot beat the best point so far.

mod descent;
mod region;

use std::collections::BinaryHeap;

use itertools::Itertools;
use region::Region;
use rustc_hash::FxHashSet;

use super::scene::hierarchy::{Content, Hierarchy};
use super::scene::rim::{Edge, Sample};
use super::scene::{Location, Part, ROUNDING, Scene, check_range};
use crate::context::Context;
use crate::error::Result;
use crate::model::Side;
use crate::model::numbers::Vector;

/// The search ends when no point can be closer by this share of the distance, or by rounding.
const PRECISION: f64 = 1e-11;

/// A point must be closer by this many roundings to replace the best. The distance is flat around
/// its minimum, so noise would else exchange accurate parameters for worse ones.
const NOISE: f64 = 4.0 * f64::EPSILON;

/// A point of a face, and how far it is from the given one.
#[derive(Debug, Clone, Copy)]
pub struct Closest {
    pub distance: f64,
    pub location: Location,
}

impl Scene {
    /// One of the closest points; none if the trims leave nothing.
    pub fn closest(&self, target: Vector, cx: &Context) -> Result<Option<Closest>> {
        check_range(&target)?;
        let mut search = Search::new(self, target, f64::INFINITY, cx);
        if let Some(hierarchy) = &self.hierarchy {
            search.descend(hierarchy)?;
        }
        Ok(search.best)
    }

    /// The closest point of each face that comes within a distance.
    pub fn within(&self, target: Vector, distance: f64, cx: &Context) -> Result<Vec<Closest>> {
        check_range(&target)?;
        let parts = self.select(|bounds| bounds.distance(&target) <= distance);
        let mut found = Vec::new();
        for parts in parts.chunk_by(|a, b| a.face == b.face) {
            // The search takes only points that clearly beat its record, so that starts higher.
            let beyond = 2.0 * (distance + self.resolution(&target));
            let mut search = Search::new(self, target, beyond, cx);
            for &part in parts {
                search.search_piece(part)?;
            }
            found.extend(search.best.filter(|best| best.distance <= distance));
        }
        Ok(found)
    }

    /// The distance from a point that cannot be told from 0.
    pub fn resolution(&self, target: &Vector) -> f64 {
        ROUNDING * (self.reach() + target.amax())
    }
}

struct Search<'a> {
    scene: &'a Scene,
    target: Vector,
    best: Option<Closest>,
    /// The distance of the best point, or before there is one the largest that is of interest.
    record: f64,
    /// The faces whose trimming curves have been searched.
    seen: FxHashSet<usize>,
    cx: &'a Context,
}

impl<'a> Search<'a> {
    fn new(scene: &'a Scene, target: Vector, record: f64, cx: &'a Context) -> Self {
        Self {
            scene,
            target,
            best: None,
            record,
            seen: FxHashSet::default(),
            cx,
        }
    }

    /// Whether a part that is at least this far away is worth a look.
    fn may_improve(&self, lower_bound: f64) -> bool {
        let resolution = self.scene.resolution(&self.target);
        lower_bound < self.record * (1.0 - PRECISION) - resolution
    }

    /// Takes a point as the best if it is, and if the trims keep it.
    fn offer(&mut self, index: usize, parameters: [f64; 2]) {
        let face = self.scene.face(index);
        let point = face.jet(parameters).point;
        let distance = (point - self.target).norm();
        let is_better = distance < self.record - NOISE * (distance + point.amax());
        if is_better && face.trim().locate(parameters) != Side::Outside {
            let location = Location {
                face: index,
                parameters,
                point,
            };
            self.record = distance;
            self.best = Some(Closest { distance, location });
        }
    }

    /// The nearer half comes first, since it is likely to make the other one needless.
    fn descend(&mut self, node: &Hierarchy<Part>) -> Result<()> {
        if !self.may_improve(node.bounds.distance(&self.target)) {
            return Ok(());
        }
        match &node.content {
            Content::Item(part) => self.search_piece(*part),
            Content::Halves(halves) => {
                let distances = halves
                    .each_ref()
                    .map(|half| half.bounds.distance(&self.target));
                let nearer = usize::from(distances[1] < distances[0]);
                self.descend(&halves[nearer])?;
                self.descend(&halves[1 - nearer])
            }
        }
    }

    /// Searches the regions of a piece, the most promising first. The trimming curves of its face
    /// are searched with the first piece that is reached.
    fn search_piece(&mut self, part: Part) -> Result<()> {
        let member = &self.scene.members[part.face];
        if self.seen.insert(part.face) {
            for edge in member.rim() {
                self.cx.check()?;
                self.search_edge(part.face, edge);
            }
        }
        let piece = &member.face.pieces()[part.piece];
        let mut pending = BinaryHeap::from_iter(Region::whole(piece, &self.target));
        let mut least_tried = f64::INFINITY;
        while let Some(region) = pending.pop()
            && self.may_improve(region.lower_bound)
        {
            self.cx.check()?;
            let area = region.area_in(&piece.cell);
            let side = member.face.trim().locate_area(&area);
            if side == Side::Outside {
                continue;
            }
            // A descent pays from a point that is closer than those it has started from.
            let centre = area.centre();
            let distance = (piece.jet(centre).point - self.target).norm();
            if distance < least_tried || distance < self.record {
                least_tried = distance;
                let minimum = descent::local_minimum(piece, &self.target, centre);
                self.offer(part.face, minimum);
                self.offer(part.face, centre);
            }
            pending.extend(region.parts(side));
        }
        Ok(())
    }

    /// Between two samples the closest point is an end, or where the curve stops approaching the
    /// target, or where another curve cuts it off.
    fn search_edge(&mut self, index: usize, edge: &Edge) {
        let face = self.scene.face(index);
        let target = self.target;
        let approaches = |sample: &Sample| (sample.point - target).dot(&sample.heading) < 0.0;
        let is_kept = |sample: &Sample| face.trim().locate(sample.parameters) != Side::Outside;
        for (&a, &b) in edge.samples.iter().tuple_windows() {
            // The samples are so dense that the curve between them is within two chords of either.
            let chord = (a.point - b.point).norm();
            if !self.may_improve((a.point - target).norm() - 2.0 * chord) {
                continue;
            }
            if approaches(&a) && !approaches(&b) {
                self.offer(index, edge.last_with(face, [a, b], approaches).parameters);
            }
            if face.trim().outlines.len() > 1 && is_kept(&a) != is_kept(&b) {
                let ends = if is_kept(&a) { [a, b] } else { [b, a] };
                self.offer(index, edge.last_with(face, ends, is_kept).parameters);
            }
            self.offer(index, a.parameters);
            self.offer(index, b.parameters);
        }
    }
}
