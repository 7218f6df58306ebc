//! Mends and detects two common faults of files: the curves of a loop out of order or direction,
//! and curves in the parameters that are not those in space.

use itertools::Itertools;

use super::curve::Bounded;
use super::path::{Path, extent};
use crate::error::Result;
use crate::model::face::Sheet;
use crate::model::numbers::Vector;
use crate::model::pieces::piece_at;
use crate::model::rectangle::Rectangle;
use crate::model::segment::Segment;
use crate::model::spline_curve::SplineCurve;
use crate::model::trim::Side;

/// Two ends meet if they are nearer than this share of the size of their loop.
const MEETING: f64 = 1e-3;

/// Two versions of a loop agree if they are nearer than this share of its size.
const AGREEING: f64 = 1e-2;

/// So many points of a trim are compared. A wrong convention moves all of them.
const COMPARED: usize = 6;

/// The positions in a pair of ends.
const START: usize = 0;
const END: usize = 1;

/// A curve of a loop, by its position in the file.
struct Step {
    curve: usize,
    is_reversed: bool,
}

/// The order in which curves with these ends join up. It departs from the given one only where the
/// next curve does not start at the end of the last, and some other end is there.
fn order(ends: &[[Vector; 2]]) -> Vec<Step> {
    let tolerance = MEETING * extent(ends.iter().flatten().copied());
    let mut left = (0..ends.len()).collect_vec();
    let mut steps: Vec<Step> = Vec::new();
    while let Some(&next) = left.first() {
        let reached = match steps.last() {
            Some(last) if last.is_reversed => ends[last.curve][START],
            Some(last) => ends[last.curve][END],
            None => ends[next][START],
        };
        let meeting_with = |end: usize| {
            let meets = |&curve: &usize| (ends[curve][end] - reached).norm() <= tolerance;
            let curve = left.iter().copied().find(meets)?;
            let is_reversed = end == END;
            Some(Step { curve, is_reversed })
        };
        let as_given = Step {
            curve: next,
            is_reversed: false,
        };
        let found = meeting_with(START).or_else(|| meeting_with(END));
        let step = found.unwrap_or(as_given);
        left.retain(|&curve| curve != step.curve);
        steps.push(step);
    }
    steps
}

/// The edges of a loop, so that each starts where the last ends.
pub fn paths_in_order(paths: &[Path]) -> Vec<Path> {
    let turned = |step: Step| match step.is_reversed {
        true => paths[step.curve].clone().reversed(),
        false => paths[step.curve].clone(),
    };
    let ends = paths.iter().map(Path::ends).collect_vec();
    order(&ends).into_iter().map(turned).collect()
}

/// The same for exact curves.
pub fn curves_in_order(curves: &[Bounded]) -> Result<Vec<SplineCurve>> {
    let turned = |step: Step| match step.is_reversed {
        true => Ok(curves[step.curve].reversed()?.spline),
        false => Ok(curves[step.curve].spline.clone()),
    };
    let ends = curves.iter().map(|curve| Path::along(&curve.spline).ends());
    order(&ends.collect_vec()).into_iter().map(turned).collect()
}

/// Whether the trim of a sheet runs along these edges in space, and encloses something.
pub fn follows(sheet: &Sheet, edges: &[Path]) -> bool {
    let domain = sheet.spline.domain();
    let size = domain.size();
    let window = domain.grown(size.map(|side| MEETING * side));
    let segments = sheet.trim.edges(&window);
    let length = |segment: &&Segment| {
        let [across, up] = segment.bounds().size();
        (across / size[0]).hypot(up / size[1])
    };
    let by_length = |a: &&Segment, b: &&Segment| length(a).total_cmp(&length(b));
    let Some(longest) = segments.iter().max_by(by_length) else {
        return false;
    };
    let grid = sheet.pieces();
    let tolerance = AGREEING * extent(edges.iter().flat_map(Path::hull));
    // Files leave seams and poles out of the curves in space.
    let interior = domain.grown(size.map(|side| -MEETING * side));
    let agrees = |segment: &Segment| {
        let parameters = domain.clamp(segment.at(0.5));
        let point = piece_at(&grid, parameters).jet(parameters).point;
        let is_near = |edge: &Path| (edge.at(edge.nearest(&point)) - point).norm() <= tolerance;
        !interior.contains(parameters) || edges.iter().any(is_near)
    };
    let compared = segments.iter().step_by(segments.len().div_ceil(COMPARED));
    compared.chain([longest]).all(agrees) && borders_on_face(sheet, longest, &domain)
}

/// Whether the face has a point close beside the middle of a segment.
fn borders_on_face(sheet: &Sheet, segment: &Segment, domain: &Rectangle) -> bool {
    /// As a share of the domain.
    const BESIDE: f64 = 1e-5;
    let around =
        Rectangle::around([segment.at(0.5)]).grown(domain.size().map(|side| BESIDE * side));
    let probes = [[0.0, 0.5], [1.0, 0.5], [0.5, 0.0], [0.5, 1.0]].map(|shares| around.at(shares));
    let is_inside = |probe: [f64; 2]| sheet.trim.locate(probe) == Side::Inside;
    probes.into_iter().any(is_inside)
}
