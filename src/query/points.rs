//! The exact point of a patch or a face at parameters that may be irrational.

use itertools::Itertools;

use super::exact::{Numbers, PlanePoint};
use crate::context::Context;
use crate::error::{Result, bail, ensure};
use crate::model::Face;
use crate::poly::Real;
use crate::surface::Patch;

/// The parameters need not lie in the unit square.
pub fn point_of_patch(patch: &Patch, parameters: &PlanePoint, cx: &Context) -> Result<Vec<Real>> {
    if let [Real::Rational(u), Real::Rational(v)] = parameters {
        let point = patch.point_at(&[u.clone(), v.clone()], cx)?;
        return Ok(point.map(Real::Rational).into());
    }
    let numbers = Numbers::new(parameters);
    let polynomials = patch.polynomials(cx)?;
    let (denominator, numerators) = polynomials.split_last().expect("there is a denominator");
    ensure!(
        !numbers.is_zero_of(denominator, cx)?,
        "the denominator of the patch vanishes at these parameters"
    );
    let coordinates = numerators.iter().map(|f| numbers.value(f, denominator, cx));
    coordinates.try_collect()
}

/// At parameters of the face's spline, which lie in its domain.
pub fn point_of_face(face: &Face, parameters: &PlanePoint, cx: &Context) -> Result<Vec<Real>> {
    let holds = |piece: &usize| {
        let mut spans = face.spans(*piece).into_iter().zip(parameters);
        spans.all(|(span, x)| x.is_between(&span.range[0], &span.range[1]))
    };
    let Some(piece) = (0..face.piece_count()).find(holds) else {
        bail!("these parameters are outside the domain of the face");
    };
    let in_piece = [0, 1].map(|axis| {
        let [low, high] = &face.spans(piece)[axis].range;
        let scale = (high - low).recip();
        parameters[axis].affine(&scale, &(-low * &scale))
    });
    point_of_patch(face.patch(piece)?, &in_piece, cx)
}
