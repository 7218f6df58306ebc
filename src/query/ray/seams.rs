//! Seams and poles that close only up to rounding.
//!
//! The two sides of a closed face, or the control points of a collapsed side, often differ in their
//! last digits. Read exactly, the face has a crack or an overlap there, and a ray along the seam
//! would hit it twice or not at all. So such a side reaches a little beyond the domain, and the
//! hits near it count as one.

use itertools::Itertools;
use num_traits::Signed;

use crate::arith::Rational;
use crate::error::Result;
use crate::model::Face;
use crate::model::numbers::to_float;
use crate::query::scene::net::{End, line_of};
use crate::query::scene::{Member, ROUNDING};

/// How far such a side reaches, in the parameters of its piece.
const OVERLAP: f64 = 1e-11;

/// Whether a parameter of a piece is at a side of this kind.
pub fn is_at_rounded_side(member: &Member, piece: usize, axis: usize, share: f64) -> Result<bool> {
    let (end, other_end) = match share {
        _ if share.abs() <= OVERLAP => (End::Low, End::High),
        _ if (share - 1.0).abs() <= OVERLAP => (End::High, End::Low),
        _ => return Ok(false),
    };
    let face = &member.face;
    if outermost(face, piece, axis, end) != piece {
        return Ok(false);
    }
    let side = control_points(face, piece, axis, end)?;
    let opposite = outermost(face, piece, axis, other_end);
    let opposite_side = control_points(face, opposite, axis, other_end)?;
    let collapsed_side = vec![side[0].clone(); side.len()];

    let is_rounding =
        |(a, b): (&Rational, &Rational)| to_float(&(a - b).abs()) <= ROUNDING * member.reach;
    let differs_by_rounding = |other: &[[Rational; 3]]| {
        let mut coordinates = side.as_flattened().iter().zip(other.as_flattened());
        side != other && coordinates.all(is_rounding)
    };
    Ok(differs_by_rounding(&opposite_side) || differs_by_rounding(&collapsed_side))
}

/// The piece that is reached from a given one by going to an end of a parameter's range.
fn outermost(face: &Face, piece: usize, axis: usize, end: End) -> usize {
    let pieces = face.pieces();
    let across = |k: usize| pieces[k].cell.low[1 - axis];
    let mut in_line = (0..pieces.len()).filter(|&k| across(k) == across(piece));
    let found = match end {
        End::Low => in_line.next(),
        End::High => in_line.next_back(),
    };
    found.unwrap_or(piece)
}

fn control_points(face: &Face, piece: usize, axis: usize, end: End) -> Result<Vec<[Rational; 3]>> {
    let net = &face.patch(piece)?.net;
    let line = match end {
        End::Low => 0,
        End::High => [net.rows, net.columns][axis] - 1,
    };
    let points = line_of(net, axis, line).entries.into_iter();
    Ok(points.map(|point| point.position).collect_vec())
}
