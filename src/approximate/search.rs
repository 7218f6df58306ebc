//! The search for an equation: of the least degree within a tolerance, or the best of one degree.
//!
//! Both results come with a proved distance. That no lower degree or simpler coefficients would do
//! is what the search found, and is not proved.

use std::rc::Rc;

use super::fit::{Design, Fit};
use super::proof::Verdict;
use super::rounding::{Rounding, length_in_bits, unrounded};
use super::shapes::{Kind, Shape};
use super::target::{HIGHEST_DEGREE, Target, space_ring};
use crate::context::{Context, Progress};
use crate::error::{Error, Result, ensure};
use crate::poly::Poly;

/// The highest degree that is tried unasked. Beyond it coefficients run to pages.
const MODERATE_DEGREE: usize = 8;
/// For each attempt at one degree, the share of the room between the fit and the tolerance that
/// rounding may use. Points between the samples need the rest.
const SHARES_FOR_ROUNDING: [f64; 4] = [0.9, 0.6, 0.3, 0.1];
/// In this many attempts a refuted equation is rounded anew, before any longer one is tried.
const ATTEMPTS_AT_THE_SHORTEST: usize = 2;
/// The proofs at one degree that may run out of cells, which takes long, before it is given up.
const MOST_UNDECIDED: usize = 2;
/// The equation of a named shape is preferred to any other that is not shorter than this share of
/// it: a radius of 3.175 is not traded for a slightly shorter 3.1750003.
const PREFERENCE_FOR_SHAPES: f64 = 0.8;
/// A higher degree is the better only if it comes this many times closer.
const WORTH_A_DEGREE: f64 = 1.2;
/// The best equation of a degree may be this much further off than its fit, to save digits.
const SLACK_OF_BEST: f64 = 1.05;
/// It may be this much further off if that makes it half as long, since it is then the surface that
/// the data were rounded from.
const SLACK_FOR_HALF_THE_LENGTH: f64 = 4.0;
/// A fit that is further off than this share of the size misses the shape, not just the rounding.
const LARGEST_NOISE: f64 = 1e-4;

/// An equation in [`space_ring`], with a proved bound on the distance from any point of the faces
/// to its real zeros.
pub struct Approximation {
    pub equation: Poly,
    pub distance: f64,
}

/// A short equation of the least degree, up to `highest`, that is proved to be within a tolerance.
pub fn least_degree(
    target: &mut Target,
    tolerance: f64,
    highest: Option<usize>,
    cx: &Context,
) -> Result<Poly> {
    let highest = checked_degree(highest.unwrap_or(MODERATE_DEGREE))?;
    for degree in 1..=highest {
        report(degree, highest, cx);
        if let Some(equation) = within(target, degree, tolerance, cx)? {
            return Ok(equation);
        }
    }
    let Approximation { equation, distance } = best_of_degree(target, highest, cx)?;
    if distance <= tolerance {
        return Ok(equation);
    }
    let degree = equation.total_degree();
    let resolution = target.samples.resolution();
    let advice = if tolerance < resolution {
        format!("floating point proves nothing below about {resolution:.0e} here")
    } else {
        "a higher Degree or a part of the face may come closer".into()
    };
    Err(Error::Hypothesis(format!(
        "found no equation of degree at most {highest} within {tolerance:e} of the face; the \
         closest has degree {degree} and is within {distance:e}, and Degree => {degree} without \
         a Tolerance gives it; {advice}"
    )))
}

fn checked_degree(degree: usize) -> Result<usize> {
    ensure!(
        (1..=HIGHEST_DEGREE).contains(&degree),
        "Degree must be from 1 to {HIGHEST_DEGREE}, but it is {degree}"
    );
    Ok(degree)
}

fn report(degree: usize, highest: usize, cx: &Context) {
    cx.report(Progress {
        unit: "degrees",
        done: degree - 1,
        total: Some(highest),
    });
}

/// The shortest equation of one degree that is found and proved.
fn within(
    target: &mut Target,
    degree: usize,
    tolerance: f64,
    cx: &Context,
) -> Result<Option<Poly>> {
    let mut undecided = 0;
    for (attempt, share) in SHARES_FOR_ROUNDING.into_iter().enumerate() {
        let candidates = candidates(target, degree, target.workable(tolerance), share, cx)?;
        if candidates.is_empty() {
            break;
        }
        for equation in candidates {
            match target.prove(&equation, tolerance, cx)? {
                Verdict::Proved => return Ok(Some(equation)),
                Verdict::Refuted(_) if attempt < ATTEMPTS_AT_THE_SHORTEST => break,
                Verdict::Refuted(_) => {}
                Verdict::Undecided => undecided += 1,
            }
            if undecided == MOST_UNDECIDED {
                return Ok(None);
            }
        }
    }
    Ok(None)
}

/// Equations of one degree that are within the tolerance of the samples, the simplest first.
fn candidates(
    target: &Target,
    degree: usize,
    tolerance: f64,
    share: f64,
    cx: &Context,
) -> Result<Vec<Poly>> {
    let samples = &target.samples;
    let design = Design::new(samples, degree);
    let mut by_length = Vec::new();
    for fit in design.fits(Some(tolerance / samples.size), cx)? {
        let reached = samples.size * typical_distance(&fit);
        if reached <= tolerance {
            let allowed = reached + share * (tolerance - reached);
            let equation = rounded(target, &design, &fit, allowed, cx)?;
            by_length.push((length_in_bits(&equation), equation));
        }
    }
    for kind in Kind::ALL.into_iter().filter(|kind| kind.degree() == degree) {
        if let Some(shape) = Shape::near(kind, samples, tolerance, share, cx)? {
            let equation = shape.equation(&space_ring(), cx)?;
            by_length.push((PREFERENCE_FOR_SHAPES * length_in_bits(&equation), equation));
            break;
        }
    }
    by_length.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    let equations = by_length.into_iter().map(|(_, equation)| equation);
    Ok(equations.collect())
}

/// The distance that rounding a fit can hope to keep. Near a singularity the fit may be far off
/// where the exact surface that it rounds to is not, so there the mean is taken.
fn typical_distance(fit: &Fit) -> f64 {
    if fit.is_regular {
        fit.distance()
    } else {
        fit.mean_distance()
    }
}

/// The simplest polynomial near a fit that is within `allowed` of the samples, or else the fit.
fn rounded(
    target: &Target,
    design: &Design,
    fit: &Fit,
    allowed: f64,
    cx: &Context,
) -> Result<Poly> {
    let ring = space_ring();
    match Rounding::new(&target.samples, &ring, design, fit, allowed).simplest(cx)? {
        Some(equation) => Ok(equation),
        None => unrounded(&target.samples, &ring, design, fit, cx),
    }
}

/// The closest equation of at most this degree that is found, with its distance.
pub fn best_of_degree(target: &mut Target, highest: usize, cx: &Context) -> Result<Approximation> {
    let mut fits = closer_and_closer(target, checked_degree(highest)?, cx)?;
    let mut best: Option<Approximation> = None;
    // A proof may fall short of what the samples promised; then a fit before it may be better.
    while let Some(promise) = fits.pop() {
        let to_beat = best.as_ref().map_or(f64::INFINITY, |best| best.distance);
        if promise.distance * WORTH_A_DEGREE >= to_beat {
            break;
        }
        let equation = promise.equation(target, cx)?;
        if let Some(distance) = target.distance_bound(&equation, cx)?
            && distance < to_beat
        {
            best = Some(Approximation { equation, distance });
        }
    }
    best.ok_or_else(|| Error::Hypothesis("no distance could be proved for this face".into()))
}

/// A fit with the distance in space that its samples show.
struct Promise {
    design: Rc<Design>,
    fit: Fit,
    distance: f64,
}

impl Promise {
    /// The fit with integer coefficients: nearly as close, or else far shorter.
    fn equation(&self, target: &Target, cx: &Context) -> Result<Poly> {
        let with_slack =
            |slack: f64| rounded(target, &self.design, &self.fit, slack * self.distance, cx);
        let close = with_slack(SLACK_OF_BEST)?;
        let short = with_slack(SLACK_FOR_HALF_THE_LENGTH)?;
        let is_half = 2.0 * length_in_bits(&short) < length_in_bits(&close);
        let is_noise = self.distance < LARGEST_NOISE * target.samples.size;
        Ok(if is_half && is_noise { short } else { close })
    }
}

/// Fits up to a degree, of which each regular one is closer than all regular ones before.
fn closer_and_closer(target: &Target, highest: usize, cx: &Context) -> Result<Vec<Promise>> {
    let samples = &target.samples;
    let mut promises = Vec::new();
    let mut closest_regular = f64::INFINITY;
    for degree in 1..=highest {
        report(degree, highest, cx);
        let design = Rc::new(Design::new(samples, degree));
        for fit in design.fits(None, cx)?.into_iter().rev() {
            let distance = target.workable(samples.size * fit.distance());
            if distance * WORTH_A_DEGREE >= closest_regular {
                continue;
            }
            if fit.is_regular {
                closest_regular = distance;
            }
            promises.push(Promise {
                design: Rc::clone(&design),
                fit,
                distance,
            });
            if distance <= samples.resolution() {
                return Ok(promises);
            }
        }
    }
    Ok(promises)
}
