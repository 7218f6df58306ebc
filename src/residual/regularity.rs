//! Strong regularity (Definition 3.10) and Maclagan and Smith's regularity, on P1 x P1.

use itertools::Itertools;

use super::points::{module_length, saturate};
use super::region::Region;
use super::rings::{lines_of, parameter_ring, parameters};
use crate::algebra::{Complex, Matrix, Module};
use crate::arith::{BigInt, Ground, Image, lift_to_ground};
use crate::context::Context;
use crate::error::{Error, Lucky, Result, ensure};
use crate::poly::{Degree, Poly};

/// A result made of degrees, on which two primes have to agree if the field is QQ.
fn modulo_primes<T: PartialEq + Send + Sync>(
    module: &Module,
    cx: &Context,
    compute: impl Fn(&Module) -> Result<T> + Sync,
) -> Result<T> {
    let ring = module.ring();
    lines_of(ring)?;
    ensure!(module.is_homogeneous(), "the module is not bihomogeneous");
    let lifted = lift_to_ground(
        ring.ground(),
        cx.rng(module.relations.generators()),
        cx,
        |field| {
            let image = Lucky::lucky(module.move_to(&ring.over(Ground::Modular(*field))).ok())?;
            Ok(Image {
                shape: compute(&image)?,
                blocks: vec![],
            })
        },
    )?;
    Ok(lifted.shape)
}

/// For each i, the bidegrees of Tor_i(M, C) with C the ring of parameters.
fn tor_degrees(module: &Module, cx: &Context) -> Result<Vec<Vec<Degree>>> {
    let (resolution, parameters, ring) = (
        module.resolution(None, cx)?,
        parameters(module.ring()),
        parameter_ring(module.ring())?,
    );
    let distinct = |shifts: &[Degree]| shifts.iter().cloned().sorted().dedup().collect_vec();
    let is_present = |i: usize, bidegree: &Degree| {
        let piece = resolution.summands(|d| d == bidegree);
        let over_parameters = |k: usize| {
            let entry = |f: &Poly| {
                f.map_exponents(&ring, |exponents| {
                    parameters.iter().map(|&v| exponents[v]).collect()
                })
            };
            Ok(Matrix::new(
                &ring,
                piece.differential(k)?.entries.try_map(entry)?,
            ))
        };
        let around = Complex::from_maps(
            &[i, i + 1]
                .into_iter()
                .map(over_parameters)
                .collect::<Result<Vec<_>>>()?,
        )?;
        Ok(!around.homology(1, cx)?.is_zero(cx)?)
    };
    let present = |(i, shifts)| {
        distinct(shifts)
            .into_iter()
            .filter_map(|d| is_present(i, &d).map(|yes| yes.then_some(d)).transpose())
            .collect()
    };
    resolution.modules().enumerate().map(present).collect()
}

/// The mu with max(0, d1 - mu1) + max(0, d2 - mu2) <= i for every bidegree d of every Tor_i(M, C).
pub fn strong_regularity(module: &Module, cx: &Context) -> Result<Region> {
    let tor = modulo_primes(module, cx, |module| tor_degrees(module, cx))?;
    let staircase =
        |i: i64, d: &Degree| Region::above((0..=i).map(|k| d - &Degree(vec![k, i - k])));
    let region = (0..)
        .zip(&tor)
        .flat_map(|(i, degrees)| degrees.iter().map(move |d| staircase(i, d)))
        .reduce(|a, b| a.intersection(&b));
    region.ok_or_else(|| Error::Invalid("the zero module is regular in every bidegree".into()))
}

/// The regularity region, from the least degrees of the generators upward.
pub fn multigraded_regularity(module: &Module, cx: &Context) -> Result<Region> {
    ensure!(
        parameters(module.ring()).is_empty(),
        "multigradedRegularity needs a ring without parameters; strongRegRegion allows them"
    );
    modulo_primes(module, cx, |module| {
        let whole = module.pruned(cx)?;
        ensure!(
            !whole.degrees().is_empty(),
            "the zero module is regular in every bidegree"
        );
        let saturated = saturate(&whole.relations, cx)?;
        let (torsion, rest) = (
            whole.with_generators(saturated.generators().clone()),
            Module::cokernel(saturated),
        );
        let (length, series) = (module_length(&rest, cx)?, rest.hilbert_series(cx)?);
        let is_regular = |d: &Degree| {
            for step in [[1, 0], [0, 1]] {
                if !torsion
                    .truncation(&(d + &Degree(step.into())), cx)?
                    .degrees()
                    .is_empty()
                {
                    return Ok(false);
                }
            }
            match length {
                Some(length) => Ok(series.coefficient(rest.ring(), d, cx)? == BigInt::from(length)),
                None => has_quasilinear_truncation(&rest, d, cx),
            }
        };
        let low = -&whole
            .degrees()
            .iter()
            .map(|d| -d)
            .reduce(|a, b| a.join(&b))
            .unwrap_or_else(|| Degree::zero(2));
        let shifts = [&whole, &rest]
            .map(|module| module.resolution(None, cx))
            .into_iter()
            .collect::<Result<Vec<_>>>()?;
        let reach = shifts
            .iter()
            .flat_map(Complex::modules)
            .flatten()
            .map(|d| (d - &low).0.iter().sum::<i64>())
            .max()
            .unwrap_or(0);
        staircase(&low, reach.max(length.unwrap_or(0) as i64), is_regular)
    })
}

/// Whether the truncation at d is generated there, and its i-th syzygies lie within i - 1 steps of d + (1,1).
/// Without B-torsion that is the same as being d-regular.
fn has_quasilinear_truncation(module: &Module, d: &Degree, cx: &Context) -> Result<bool> {
    let truncation = module.truncation(d, cx)?;
    let excess = |shift: &Degree| (shift - d).0.iter().map(|e| (e - 1).max(0)).sum::<i64>();
    Ok(truncation.degrees().iter().all(|shift| shift == d)
        && (0..)
            .zip(truncation.resolution(None, cx)?.modules().skip(1))
            .all(|(i, shifts)| shifts.iter().all(|shift| excess(shift) <= i)))
}

/// Walks along the edge of a region that is closed upward, in the square of side `reach` above `low`.
fn staircase(
    low: &Degree,
    reach: i64,
    is_inside: impl Fn(&Degree) -> Result<bool>,
) -> Result<Region> {
    let (mut x, mut y, mut inside) = (0, reach, Vec::new());
    while x <= reach && y >= 0 {
        let bidegree = low + &Degree(vec![x, y]);
        if is_inside(&bidegree)? {
            inside.push(bidegree);
            y -= 1;
        } else {
            x += 1;
        }
    }
    Ok(Region::above(inside))
}
