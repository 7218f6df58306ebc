//! Exact questions about points and lines, asked of the trimmed faces of a model.
//!
//! Each piece that the hierarchy leaves is asked as an algebraic surface. Of its answers, those in
//! the piece and inside the trims are kept.

use itertools::Itertools;

use super::exact::{
    Crossing, Parameters, PlanePoint, Section, crossings_with, plane, points_in_unit_square,
};
use super::scene::meetings::meetings;
use super::scene::{Part, Scene, check_range};
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::model::numbers::{Vector, simple_near};
use crate::model::{Face, Side};
use crate::poly::{Poly, Real};

/// The bits of an irrational parameter by which it is placed against an exact trimming curve. They
/// are more than that test resolves, so a point on the curve is found to be on it.
const TRIM_BITS: usize = 256;

/// The few roundings, in the parameters of a piece, by which a corner of a trim may have left a
/// simple number.
const CORNER_ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Exact parameters of a face's spline.
#[derive(Clone)]
pub struct FacePreimage {
    /// The position of the face in the scene.
    pub face: usize,
    pub parameters: PlanePoint,
}

/// A point of a line on one face.
pub struct FaceCrossing {
    pub position: Real,
    pub point: Vec<Real>,
    /// At least one, all of that face.
    pub preimages: Vec<FacePreimage>,
}

/// Whether the trims keep the point with these parameters of a piece.
pub fn keeps(face: &Face, piece: usize, point: &PlanePoint, cx: &Context) -> Result<bool> {
    if face.trim().is_whole() {
        return Ok(true);
    }
    let cell = &face.pieces()[piece].cell;
    let rounded = cell.at(point.each_ref().map(Real::to_float));
    match face.trim().locate(rounded) {
        Side::Border => {
            let parameters = in_spline(face, piece, point);
            face.keeps(&parameters.map(|x| x.approximation(TRIM_BITS)), cx)
        }
        side => Ok(side == Side::Inside),
    }
}

/// The parameters of the spline at those of a piece.
fn in_spline(face: &Face, piece: usize, point: &PlanePoint) -> PlanePoint {
    [0, 1].map(|axis| {
        let [low, high] = &face.spans(piece)[axis].range;
        point[axis].affine(&(high - low), low)
    })
}

fn to_vector(point: &[Real]) -> Result<Vector> {
    let count = point.len();
    ensure!(count == 3, "expected 3 coordinates, but got {count}");
    let vector = Vector::from_iterator(point.iter().map(Real::to_float));
    check_range(&vector)?;
    Ok(vector)
}

impl Scene {
    /// The parameters that go to a point. One point stands for a whole curve of them.
    pub fn preimages(&self, point: &[Real], cx: &Context) -> Result<Vec<FacePreimage>> {
        let rounded = to_vector(point)?;
        let margin = self.resolution(&rounded);
        let mut found = Vec::new();
        for part in self.select(|bounds| bounds.distance(&rounded) <= margin) {
            let patch = self.face(part.face).patch(part.piece)?;
            let surface = patch.parametrization(cx)?;
            for preimage in surface.preimages(point, cx)? {
                if let Some(kept) = self.kept(part, &preimage.parameters, cx)? {
                    add_new(&mut found, kept);
                }
            }
        }
        Ok(found)
    }

    /// The points of a line on each face, in order. There is no list if the line lies in the
    /// surface of a piece that it passes.
    pub fn section(
        &self,
        origin: &[Real],
        direction: &[Real],
        cx: &Context,
    ) -> Result<Option<Vec<FaceCrossing>>> {
        let start = to_vector(origin)?;
        let step = to_vector(direction)?;
        ensure!(
            step.amax() > 0.0,
            "the coordinates of the direction are all zero"
        );
        let margin = self.resolution(&start);
        let mut found = Vec::new();
        for part in self.select(|bounds| bounds.grown(margin).meets_line(&start, &step, f64::MIN)) {
            let patch = self.face(part.face).patch(part.piece)?;
            let surface = patch.parametrization(cx)?;
            let Section::Points(crossings) = surface.section(origin, direction, cx)? else {
                return Ok(None);
            };
            for crossing in crossings {
                for preimage in &crossing.preimages {
                    if let Some(kept) = self.kept(part, &preimage.parameters, cx)? {
                        add_to_crossing(&mut found, &crossing, kept);
                    }
                }
            }
        }
        found.sort_by(|a, b| a.position.compare(&b.position));
        Ok(Some(found))
    }

    /// A point among the parameters of a piece that belongs to its face.
    fn kept(
        &self,
        part: Part,
        parameters: &Parameters,
        cx: &Context,
    ) -> Result<Option<FacePreimage>> {
        let curve = match parameters {
            Parameters::Point(values) => {
                let point = [values[0].clone(), values[1].clone()];
                return self.first_kept(part, vec![point], cx);
            }
            Parameters::Curve(curve) => curve.map_exponents(&plane(), |powers| powers)?,
        };
        let on_each_branch = points_in_unit_square(&curve, cx)?;
        if let Some(kept) = self.first_kept(part, on_each_branch, cx)? {
            return Ok(Some(kept));
        }
        // The trims may still keep an arc of a branch, as a wedge of a cone keeps of its apex.
        for line in self.lines_across_arcs(part, &curve)? {
            let on_line = crossings_with(&curve, &line, &[], cx)?;
            if let Some(kept) = self.first_kept(part, on_line, cx)? {
                return Ok(Some(kept));
            }
        }
        Ok(None)
    }

    /// The trimming curves cut a curve in a piece into arcs. These lines x = c and y = c pass
    /// through the ends of the arcs and between them, so that each arc meets one.
    fn lines_across_arcs(&self, part: Part, curve: &Poly) -> Result<Vec<Poly>> {
        let member = &self.members[part.face];
        let ends = meetings(&member.face, member.rim(), part.piece, curve);
        let cell = &member.face.pieces()[part.piece].cell;
        let ring = plane();
        let mut lines = Vec::new();
        for axis in 0..2 {
            let in_piece = |value: f64| (value - cell.low[axis]) / cell.size()[axis];
            let at_ends = ends.iter().map(|end| in_piece(end.parameters[axis]));
            let at_ends = at_ends.sorted_by(f64::total_cmp).dedup().collect_vec();
            let between = at_ends.windows(2).map(|pair| pair[0].midpoint(pair[1]));
            for share in at_ends.iter().copied().chain(between) {
                let value = simple_near(share.clamp(0.0, 1.0), CORNER_ROUNDING);
                lines.push(&Poly::variable(&ring, axis) - &Poly::constant(&ring, &value)?);
            }
        }
        Ok(lines)
    }

    /// The first of some points that lies in a piece and inside the trims.
    fn first_kept(
        &self,
        part: Part,
        points: Vec<PlanePoint>,
        cx: &Context,
    ) -> Result<Option<FacePreimage>> {
        let face = self.face(part.face);
        for point in points {
            let is_in_piece = point.iter().all(Real::is_in_unit_interval);
            if is_in_piece && keeps(face, part.piece, &point, cx)? {
                return Ok(Some(FacePreimage {
                    face: part.face,
                    parameters: in_spline(face, part.piece, &point),
                }));
            }
        }
        Ok(None)
    }
}

/// Neighbouring pieces both have the parameters on the side between them.
fn add_new(found: &mut Vec<FacePreimage>, new: FacePreimage) {
    let is_same = |old: &FacePreimage| {
        let mut pairs = old.parameters.iter().zip(&new.parameters);
        old.face == new.face && pairs.all(|(a, b)| a.compare(b).is_eq())
    };
    if !found.iter().any(is_same) {
        found.push(new);
    }
}

fn add_to_crossing(found: &mut Vec<FaceCrossing>, crossing: &Crossing, new: FacePreimage) {
    let is_same = |old: &&mut FaceCrossing| {
        old.preimages[0].face == new.face && old.position.compare(&crossing.position).is_eq()
    };
    match found.iter_mut().find(is_same) {
        Some(old) => add_new(&mut old.preimages, new),
        None => found.push(FaceCrossing {
            position: crossing.position.clone(),
            point: crossing.point.clone(),
            preimages: vec![new],
        }),
    }
}
