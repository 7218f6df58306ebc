//! The real solutions of systems in two variables over QQ that have finitely many.

use itertools::{Itertools, iproduct};

use crate::algebra::determinant::resultant;
use crate::arith::{BigInt, Ground, Rational};
use crate::context::{Context, Rng};
use crate::error::Result;
use crate::poly::{Interval, Poly, Real, Ring};

pub fn plane() -> Ring {
    Ring::standard(Ground::Rational, &["x", "y"])
}

/// Where the equations, which have no common factor, hold and none of `nonzero` vanishes.
///
/// Resultants give candidates for x and for y, and the exact values of x + c y for a random c. Narrowing the intervals
/// then leaves one pair of candidates for each such value.
pub fn real_solutions(
    equations: &[Poly],
    nonzero: &[Poly],
    rng: &mut Rng,
    cx: &Context,
) -> Result<Vec<[Real; 2]>> {
    let ring = plane();
    let mut random = || Rational::from(BigInt::from(rng.u64(1 << 40..1 << 41)));
    let mut system = equations
        .iter()
        .filter(|f| !f.is_zero())
        .cloned()
        .collect_vec();
    if system.len() < 2 || system.iter().any(Poly::is_constant) || nonzero.iter().any(Poly::is_zero)
    {
        return Ok(vec![]);
    }
    if system.len() > 2 {
        let mut mixture = || {
            Ok(Poly::sum(
                &ring,
                &system
                    .iter()
                    .map(|f| f.scale(&random()))
                    .collect::<Result<Vec<_>>>()?,
            ))
        };
        system = (0..3).map(|_| mixture()).collect::<Result<_>>()?;
    }
    let (x, y, slope) = (Poly::variable(&ring, 0), Poly::variable(&ring, 1), random());
    let projection = |images: &[Poly; 2], others: &[Poly]| {
        let first = system[0].substitute(&ring, images, cx)?;
        let against = |f: &Poly| match f.substitute(&ring, images, cx)? {
            f if f.degree_in(1) == 0 => Ok(f),
            f => resultant(&first, &f, 1, cx),
        };
        Poly::common_divisor(
            &ring,
            &others.iter().map(against).collect::<Result<Vec<_>>>()?,
            cx,
        )
    };
    let sheared = [&x - &y.scale(&slope)?, y.clone()];
    let mut values = projection(&sheared, &system[1..])?;
    for f in nonzero.iter().filter(|f| !f.is_constant()) {
        // Adding the last equation keeps the resultant from vanishing identically.
        let excluded = projection(&sheared, &[f + &system[system.len() - 1].scale(&random())?])?;
        while let Some(common) =
            Some(values.gcd(&excluded, cx)?).filter(|common| !common.is_constant())
        {
            values = values.divided_by(&common, cx)?;
        }
    }
    let values = Real::roots(&values, cx)?;
    if values.is_empty() {
        return Ok(vec![]);
    }
    let xs = Real::roots(&projection(&[x.clone(), y.clone()], &system[1..])?, cx)?;
    let ys = Real::roots(&projection(&[y, x], &system[1..])?, cx)?;
    let mut solutions = Vec::new();
    for mut value in values {
        let mut pairs = iproduct!(&xs, &ys)
            .map(|(x, y)| [x.clone(), y.clone()])
            .collect_vec();
        while pairs.len() > 1 {
            cx.check()?;
            pairs.retain(|[x, y]| {
                x.interval()
                    .add(&y.interval().mul(&Interval::point(&slope)))
                    .meets(&value.interval())
            });
            pairs
                .iter_mut()
                .flatten()
                .chain([&mut value])
                .for_each(Real::refine);
        }
        solutions.extend(pairs);
    }
    solutions.sort_by(|a, b| a[0].compare(&b[0]).then_with(|| a[1].compare(&b[1])));
    Ok(solutions)
}

/// Whether an irreducible curve has a point in the unit square: on an edge, or else one with a vertical tangent.
pub fn meets_unit_square(curve: &Poly, rng: &mut Rng, cx: &Context) -> Result<bool> {
    let ring = plane();
    for (variable, side) in iproduct!(0..2, 0..2) {
        let edge = &Poly::variable(&ring, variable) - &Poly::integer(&ring, side);
        if edge == curve.clone().normalized()
            || has_solution_inside(&[curve.clone(), edge], rng, cx)?
        {
            return Ok(true);
        }
    }
    has_solution_inside(&[curve.clone(), curve.partial(1)?], rng, cx)
}

fn has_solution_inside(equations: &[Poly], rng: &mut Rng, cx: &Context) -> Result<bool> {
    Ok(real_solutions(equations, &[], rng, cx)?
        .iter()
        .any(|point| point.iter().all(Real::is_in_unit_interval)))
}
