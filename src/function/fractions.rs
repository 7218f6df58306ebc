//! Substitution in quotients of polynomials. Nothing here cancels common factors.

use itertools::Itertools;

use crate::arith::Ground;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};

/// A polynomial ring whose variables have no names that a user could type.
pub fn scratch_ring(ground: Ground, variables: usize) -> Result<Ring> {
    if variables == 0 {
        return Ok(Ring::field(ground));
    }
    Ring::new(ground, RingSpec::standard(Name::hidden(variables)))
}

/// Applies one operation to the numerator and to the denominator.
pub fn map_parts(f: &Fraction, operation: impl Fn(&Poly) -> Result<Poly>) -> Result<Fraction> {
    Ok(Fraction {
        numerator: operation(&f.numerator)?,
        denominator: operation(&f.denominator)?,
    })
}

/// The higher of the degrees of the two parts.
pub fn degree_in(f: &Fraction, variable: usize) -> u32 {
    let above = f.numerator.degree_in(variable);
    above.max(f.denominator.degree_in(variable))
}

/// The variables that occur in either part.
pub fn support(f: &Fraction) -> Vec<usize> {
    let variables = 0..f.ring().variables();
    variables.filter(|&v| degree_in(f, v) > 0).collect()
}

/// f in another ring, where each variable that occurs goes to `position(variable)`.
pub fn relabel(f: &Fraction, ring: &Ring, position: impl Fn(usize) -> usize) -> Result<Fraction> {
    map_parts(f, |part| {
        part.map_exponents(ring, |old| {
            let mut new = vec![0; ring.variables()];
            for variable in old.iter().positions(|&exponent| exponent > 0) {
                new[position(variable)] += old[variable];
            }
            new
        })
    })
}

/// f at fractions over `target`. Both parts are made homogeneous of one degree in each numerator
/// and its denominator, so the denominators drop out of the quotient.
pub fn compose(f: &Fraction, target: &Ring, images: &[Fraction], cx: &Context) -> Result<Fraction> {
    let used = support(f);
    let degrees = used.iter().map(|&v| degree_in(f, v)).collect_vec();
    let pairs = used.iter().map(|&v| &images[v]);
    let pairs = pairs.flat_map(|image| [image.numerator.clone(), image.denominator.clone()]);
    let pairs = pairs.collect_vec();
    let doubled = scratch_ring(f.ring().ground(), pairs.len())?;
    map_parts(f, |part| {
        let form = part.map_exponents(&doubled, |exponents| {
            let variables = used.iter().zip(&degrees);
            let split = variables.map(|(&v, degree)| [exponents[v], degree - exponents[v]]);
            split.flatten().collect()
        })?;
        form.substitute(target, &pairs, cx)
    })
}

/// f with the square of a variable replaced by `square`, which lacks that variable.
pub fn lower_square(
    f: &Fraction,
    variable: usize,
    square: &Fraction,
    cx: &Context,
) -> Result<Fraction> {
    let most_squares = degree_in(f, variable) as usize / 2;
    if most_squares == 0 {
        return Ok(f.clone());
    }
    let ring = f.ring();
    map_parts(f, |part| {
        let mut summands = Vec::new();
        for term in part.collect_in(&[variable])? {
            let exponent = term.exponents[variable] as usize;
            let factors = [
                term.coefficient,
                Poly::variable(ring, variable).pow(exponent % 2, cx)?,
                square.numerator.pow(exponent / 2, cx)?,
                square.denominator.pow(most_squares - exponent / 2, cx)?,
            ];
            summands.push(Poly::product(ring, &factors, cx)?);
        }
        Ok(Poly::sum(ring, &summands))
    })
}

/// One variable, as a fraction.
pub fn variable(ring: &Ring, index: usize) -> Fraction {
    Fraction::whole(&Poly::variable(ring, index))
}
