//! The faces of a model, prepared once for any number of questions.

pub mod hierarchy;
pub mod meetings;
pub mod net;
pub mod rim;

use std::sync::{Arc, OnceLock};

use hierarchy::{Bounds, Hierarchy};
use rim::Edge;

use crate::context::Context;
use crate::error::{Result, ensure};
use crate::model::numbers::Vector;
use crate::model::{Face, Piece};

/// The largest coordinate or weight, and the inverse of the least weight. The squares and products
/// of such numbers stay within floating point.
pub const LARGEST: f64 = 1e60;

/// The error of a coordinate of a Bézier point, or of a test against a box, as a share of the
/// largest number that went into it. It is some hundreds of roundings.
pub const ROUNDING: f64 = 1e-13;

/// A point of a face.
#[derive(Debug, Clone, Copy)]
pub struct Location {
    /// The position of the face in the scene.
    pub face: usize,
    /// Those of the face's spline.
    pub parameters: [f64; 2],
    pub point: Vector,
}

/// A Bézier piece of a face, by their positions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part {
    pub face: usize,
    pub piece: usize,
}

/// A face, with what is kept about it.
pub struct Member {
    pub face: Arc<Face>,
    /// The size of the largest coordinate that went into its pieces.
    pub reach: f64,
    rim: OnceLock<Vec<Edge>>,
}

impl Member {
    /// Its trimming curves.
    pub fn rim(&self) -> &[Edge] {
        self.rim.get_or_init(|| Edge::all(&self.face))
    }
}

/// Faces, with a hierarchy of boxes over the pieces that their trims leave.
pub struct Scene {
    pub(super) members: Vec<Member>,
    /// None if there is no such piece.
    pub(super) hierarchy: Option<Hierarchy<Part>>,
    reach: f64,
}

impl Scene {
    /// Takes time proportional to the number of pieces, times its logarithm.
    pub fn new(faces: Vec<Arc<Face>>, cx: &Context) -> Result<Self> {
        let mut members = Vec::new();
        let mut parts = Vec::new();
        for (index, face) in faces.into_iter().enumerate() {
            cx.check()?;
            let reach = reach(&face)?;
            for piece in face.pieces_in_use() {
                let bounds = bounds(&face.pieces()[piece]).grown(ROUNDING * reach);
                parts.push((bounds, Part { face: index, piece }));
            }
            let rim = OnceLock::new();
            members.push(Member { face, reach, rim });
        }
        Ok(Self {
            reach: members.iter().map(|face| face.reach).fold(0.0, f64::max),
            hierarchy: (!parts.is_empty()).then(|| Hierarchy::new(&mut parts)),
            members,
        })
    }

    /// The face at a position.
    pub fn face(&self, index: usize) -> &Face {
        &self.members[index].face
    }

    /// The size of the largest coordinate, which is what rounding errors are proportional to.
    pub fn reach(&self) -> f64 {
        self.reach
    }

    /// The same for the face at a position.
    pub fn reach_of(&self, index: usize) -> f64 {
        self.members[index].reach
    }

    /// The pieces, in order, whose boxes pass a test that every larger box passes too.
    pub(super) fn select(&self, passes: impl Fn(&Bounds) -> bool) -> Vec<Part> {
        let mut parts = Vec::new();
        if let Some(hierarchy) = &self.hierarchy {
            hierarchy.select(&passes, &mut parts);
        }
        parts.sort_unstable();
        parts
    }
}

/// Refuses coordinates that floating point cannot work with.
pub fn check_range(point: &Vector) -> Result<()> {
    ensure!(
        point.iter().all(|x| x.abs() <= LARGEST),
        "too large: the limit on a coordinate in this command is {LARGEST:e}"
    );
    Ok(())
}

/// The control points of a piece in space.
fn control_points(piece: &Piece) -> impl Iterator<Item = Vector> {
    let weighted = piece.net.entries.iter();
    weighted.map(|&[x, y, z, weight]| Vector::new(x, y, z) / weight)
}

/// The reach of a face whose numbers floating point can work with.
fn reach(face: &Face) -> Result<f64> {
    for piece in face.pieces() {
        let is_in_range = |weight: f64| (1.0 / LARGEST..=LARGEST).contains(&weight.abs());
        ensure!(
            piece.net.entries.iter().all(|point| is_in_range(point[3])),
            "a weight is too large or too small for floating point"
        );
    }
    let reach = face.reach();
    check_range(&Vector::repeat(reach))?;
    Ok(reach)
}

/// A piece lies in the hull of its control points, unless its weights differ in sign.
fn bounds(piece: &Piece) -> Bounds {
    let weights = || piece.net.entries.iter().map(|point| point[3]);
    if weights().all(|weight| weight > 0.0) || weights().all(|weight| weight < 0.0) {
        Bounds::around(control_points(piece))
    } else {
        Bounds::around([Vector::zeros()]).grown(LARGEST * LARGEST)
    }
}
