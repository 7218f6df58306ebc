//! A Bézier triangle as a face.
//!
//! Each row of a triangle's control points is a Bézier curve, and these curves are blended as the
//! rows of a patch are. Raising all to one degree gives a patch with one side collapsed to a point.

use num_traits::Zero;

use crate::arith::Rational;
use crate::error::{Result, ensure};
use crate::linalg::Dense;
use crate::model::Face;
use crate::model::numbers::whole;
use crate::surface::{ControlPoint, Patch};

/// The face with the same points as the triangle whose rows of control points these are.
pub fn face_of_triangle(rows: &[Vec<ControlPoint>]) -> Result<Face> {
    let mut entries = Vec::new();
    for row in rows {
        let mut curve: Vec<_> = row.iter().map(ControlPoint::homogeneous).collect();
        while curve.len() < rows.len() {
            curve = raised(&curve);
        }
        for [x, y, z, weight] in curve {
            ensure!(!weight.is_zero(), "the weights of the triangle change sign");
            let position = [x, y, z].map(|coordinate| coordinate / &weight);
            entries.push(ControlPoint { position, weight });
        }
    }
    let net = Dense {
        rows: rows.len(),
        columns: rows.len(),
        entries,
    };
    Ok(Face::from_patch(&Patch::new(net)?))
}

/// The control points of the same curve in the next degree.
fn raised(curve: &[[Rational; 4]]) -> Vec<[Rational; 4]> {
    let degree = curve.len();
    let point = |k: usize| {
        let share = whole(k as i64) / whole(degree as i64);
        let before = &curve[k.saturating_sub(1)];
        let after = &curve[k.min(degree - 1)];
        std::array::from_fn(|c| &after[c] + &share * (&before[c] - &after[c]))
    };
    (0..=degree).map(point).collect()
}
