//! Strong regularity (Definition 3.10) and Maclagan and Smith's regularity (Definition 3.7) of a
//! module on P1 x P1.

use itertools::Itertools;

use super::points::{module_length, saturate};
use super::region::Region;
use super::rings::{parameter_ring, parameters};
use super::space::lines_of;
use crate::algebra::{Complex, HilbertSeries, Matrix, Module};
use crate::arith::{BigInt, Ground, Image, lift_to_ground};
use crate::context::Context;
use crate::error::{Lucky, Result, bail, ensure};
use crate::poly::{Degree, Poly};

const ZERO_MODULE: &str = "the zero module is regular in every bidegree";

/// A result made of degrees, on which two primes have to agree if the field is QQ.
fn modulo_primes<T: PartialEq + Send + Sync>(
    module: &Module,
    cx: &Context,
    compute: impl Fn(&Module) -> Result<T> + Sync,
) -> Result<T> {
    let ring = module.ring();
    lines_of(ring)?;
    ensure!(module.is_homogeneous(), "the module is not bihomogeneous");
    let rng = cx.rng(&(&module.generators, module.relations.generators()));
    let lifted = lift_to_ground(ring.ground(), rng, cx, |field| {
        // Moving fails only if the prime divides a denominator.
        let image = module.move_to(&ring.over(Ground::Modular(*field))).ok();
        Ok(Image {
            shape: compute(&image.lucky()?)?,
            blocks: vec![],
        })
    })?;
    Ok(lifted.shape)
}

/// Definition 3.10, by the criterion of Hoffman and Wang: the mu with
/// max(0, d1 - mu1) + max(0, d2 - mu2) <= i for every bidegree d of every Tor_i(M, C), where C is
/// the ring of parameters.
pub fn strong_regularity(module: &Module, cx: &Context) -> Result<Region> {
    let tor = modulo_primes(module, cx, |module| tor_degrees(module, cx))?;
    let mut conditions = Vec::new();
    for (i, bidegrees) in (0..).zip(&tor) {
        for d in bidegrees {
            let i_steps_below = (0..=i).map(|k| d - &Degree(vec![k, i - k]));
            conditions.push(Region::above(i_steps_below));
        }
    }
    match conditions.into_iter().reduce(|a, b| a.intersection(&b)) {
        Some(region) => Ok(region),
        None => bail!("{ZERO_MODULE}"),
    }
}

/// For each i, the bidegrees of Tor_i(M, C). They are among the shifts of any resolution.
fn tor_degrees(module: &Module, cx: &Context) -> Result<Vec<Vec<Degree>>> {
    let resolution = module.resolution(None, cx)?;
    let mut tor = Vec::new();
    for (i, shifts) in resolution.modules().enumerate() {
        let mut present = Vec::new();
        for shift in shifts.iter().sorted().dedup() {
            if has_tor(&resolution, i, shift, cx)? {
                present.push(shift.clone());
            }
        }
        tor.push(present);
    }
    Ok(tor)
}

/// Whether Tor_i(M, C) is nonzero in a bidegree. Tensoring with C keeps just the maps between
/// summands of equal bidegree, whose entries are polynomials in the parameters.
fn has_tor(resolution: &Complex, i: usize, bidegree: &Degree, cx: &Context) -> Result<bool> {
    let scalars = parameter_ring(&resolution.ring)?;
    let parameters = parameters(&resolution.ring);
    let of_parameters = |exponents: Vec<u32>| parameters.iter().map(|&v| exponents[v]).collect();
    let as_scalar = |f: &Poly| f.map_exponents(&scalars, of_parameters);

    let piece = resolution.summands(|d| d == bidegree);
    let mut maps = Vec::new();
    for place in [i, i + 1] {
        let entries = piece.differential(place)?.entries.try_map(as_scalar)?;
        maps.push(Matrix::new(&scalars, entries));
    }
    let homology = Complex::from_maps(&maps)?.homology(1, cx)?;
    Ok(!homology.is_zero(cx)?)
}

/// Definition 3.7: the regularity region, from the least degrees of the generators upward.
pub fn multigraded_regularity(module: &Module, cx: &Context) -> Result<Region> {
    ensure!(
        parameters(module.ring()).is_empty(),
        "multigradedRegularity needs a ring without parameters; strongRegRegion allows them"
    );
    modulo_primes(module, cx, |module| {
        let whole = module.pruned(cx)?;
        let negated = whole.degrees().iter().map(|d| -d);
        let Some(lowest) = negated.reduce(|a, b| a.join(&b)).map(|d| -&d) else {
            bail!("{ZERO_MODULE}")
        };
        let parts = TorsionSplit::of(&whole, cx)?;

        // The search goes up to the largest total degree in a resolution, and to the length.
        let mut reach = parts.length.unwrap_or(0) as i64;
        for module in [&whole, &parts.rest] {
            for shift in module.resolution(None, cx)?.modules().flatten() {
                reach = reach.max((shift - &lowest).0.iter().sum());
            }
        }
        walk_along_edge(&lowest, reach, |d| parts.is_regular(d, cx))
    })
}

/// A module as its B-torsion, which is its local cohomology H^0, and the quotient by that, which
/// has all the higher local cohomology.
struct TorsionSplit {
    torsion: Module,
    rest: Module,
    /// The Hilbert series of the rest.
    series: HilbertSeries,
    /// The length of the sheaf, if its support is finite.
    length: Option<usize>,
}

impl TorsionSplit {
    fn of(cokernel: &Module, cx: &Context) -> Result<Self> {
        let saturated = saturate(&cokernel.relations, cx)?;
        let torsion = cokernel.with_generators(saturated.generators().clone());
        let rest = Module::cokernel(saturated);
        Ok(Self {
            torsion,
            series: rest.hilbert_series(cx)?,
            length: module_length(&rest, cx)?,
            rest,
        })
    }

    fn is_regular(&self, d: &Degree, cx: &Context) -> Result<bool> {
        // H^0 must vanish from one step above d on.
        for step in [vec![1, 0], vec![0, 1]] {
            let above = self.torsion.truncation(&(d + &Degree(step)), cx)?;
            if !above.degrees().is_empty() {
                return Ok(false);
            }
        }
        let Some(length) = self.length else {
            return has_quasilinear_truncation(&self.rest, d, cx);
        };
        // On points only H^1 is left, and it vanishes where the Hilbert function is the length.
        Ok(self.series.coefficient(self.rest.ring(), d, cx)? == BigInt::from(length))
    }
}

/// Whether the truncation at d is generated there, and its i-th syzygies lie within i - 1 steps of
/// d + (1,1). Without B-torsion that is the same as being d-regular (Bruce, Cranton Heller and
/// Sayrafi).
fn has_quasilinear_truncation(module: &Module, d: &Degree, cx: &Context) -> Result<bool> {
    let truncation = module.truncation(d, cx)?;
    if truncation.degrees().iter().any(|shift| shift != d) {
        return Ok(false);
    }
    let steps = |shift: &Degree| (shift - d).0.iter().map(|e| (e - 1).max(0)).sum::<i64>();
    let resolution = truncation.resolution(None, cx)?;
    let mut syzygies = (1..).zip(resolution.modules().skip(1));
    Ok(syzygies.all(|(i, shifts)| shifts.iter().all(|shift| steps(shift) < i)))
}

/// A region that is closed upward, in the square of side `reach` above `lowest`. The walk starts at
/// the top left, and goes down while inside and right while outside.
fn walk_along_edge(
    lowest: &Degree,
    reach: i64,
    is_inside: impl Fn(&Degree) -> Result<bool>,
) -> Result<Region> {
    let mut inside = Vec::new();
    let mut x = 0;
    let mut y = reach;
    while x <= reach && y >= 0 {
        let bidegree = lowest + &Degree(vec![x, y]);
        if is_inside(&bidegree)? {
            inside.push(bidegree);
            y -= 1;
        } else {
            x += 1;
        }
    }
    Ok(Region::above(inside))
}
