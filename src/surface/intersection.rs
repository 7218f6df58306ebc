//! Where a parametrization meets a hypersurface: the equation with its functions substituted.

use itertools::Itertools;

use super::general::degree_in;
use super::locus::Locus;
use super::options::Options;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};

impl Locus {
    /// The normalized polynomial in the parameters of `functions` that vanishes where their image,
    /// `other`, meets this hypersurface. It is zero if that lies inside, and otherwise has no
    /// factor along which the functions are not defined.
    pub fn meeting(&self, functions: &[Fraction], other: &Self, cx: &Context) -> Result<Poly> {
        let dimension = |locus: &Self| locus.coordinates() - usize::from(locus.is_projective());
        ensure!(
            self.coordinates() == other.coordinates() || dimension(self) == dimension(other),
            "the two lie in different spaces, with {} and {} coordinates",
            self.coordinates(),
            other.coordinates()
        );
        let equation = self.equation(None, &Options::default(), cx)?;
        let ring = with_constants_of(&equation, functions[0].ring())?;
        let cleared = Fraction::over_common_denominator(functions[0].ring(), functions, cx)?;
        let mut point: Vec<Poly> = cleared.iter().map(|f| f.move_to(&ring)).try_collect()?;
        let mut poles = point[functions.len()].clone();
        if other.is_projective() {
            // Homogeneous coordinates have no poles, but may have a common factor.
            let forms = &mut point[..functions.len()];
            let common = Poly::common_divisor(&ring, &*forms, cx)?;
            for form in forms {
                *form = form.divided_by(&common, cx)?;
            }
            poles = Poly::one(&ring);
        }
        let composite = at_homogeneous_point(&equation, &point, cx)?;
        Ok(without_factors_of(composite, &poles, cx)?.normalized())
    }
}

/// `ring`, over further constants if the equation has some that it lacks.
fn with_constants_of(equation: &Poly, ring: &Ring) -> Result<Ring> {
    let target = equation.ring();
    ensure!(
        target.ground() == ring.ground(),
        "the two have different fields, {} and {}",
        target.ground(),
        ring.ground()
    );
    let constants = &target.names()[target.top_variables()..];
    let missing = constants
        .iter()
        .filter(|name| ring.position(name).is_none());
    let missing = missing.cloned().collect_vec();
    if missing.is_empty() {
        return Ok(ring.clone());
    }
    ensure!(
        !ring.is_quotient(),
        "the ring of the second lacks the constant {}",
        missing[0]
    );
    let below = match ring.base() {
        Some(base) => [base.names(), &missing].concat(),
        None => missing,
    };
    Ring::new(ring.ground(), RingSpec::standard(below))?.extend(ring.spec().clone())
}

/// The equation, homogenized in its coordinates, at a point. Constants keep their names. If the
/// equation is homogeneous as it is, the point needs no coordinate for the homogenizing variable.
fn at_homogeneous_point(equation: &Poly, point: &[Poly], cx: &Context) -> Result<Poly> {
    let ring = point[0].ring();
    let target = equation.ring();
    let count = target.top_variables();
    let mut images = point[..count].to_vec();
    for name in &target.names()[count..] {
        let position = ring.position(name).expect("the ring has all constants");
        images.push(Poly::variable(ring, position));
    }
    images.push(point.get(count).cloned().unwrap_or_else(|| Poly::one(ring)));

    let degree = degree_in(equation, &(0..count).collect_vec()) as u32;
    let larger = Ring::new(
        ring.ground(),
        RingSpec::standard(Name::hidden(images.len())),
    )?;
    let form = equation.map_exponents(&larger, |mut exponents| {
        exponents.push(degree - exponents[..count].iter().sum::<u32>());
        exponents
    })?;
    form.substitute(ring, &images, cx)
}

/// `f` without the irreducible factors that it shares with `g`.
fn without_factors_of(mut f: Poly, g: &Poly, cx: &Context) -> Result<Poly> {
    let mut shared = g.clone();
    while !f.is_zero() && !shared.is_constant() {
        shared = f.gcd(&shared, cx)?;
        f = f.divided_by(&shared, cx)?;
    }
    Ok(f)
}
