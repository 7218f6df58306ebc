//! The points of a zero-dimensional subscheme, each with its local ideal, length and multiplicity.

use itertools::iproduct;

use super::points::{is_lci, saturate, saturated_points, sheaf_length};
use super::rings::lines_of;
use crate::algebra::{Ideal, monomials_of_degree};
use crate::arith::Rational;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result};
use crate::poly::{Degree, Name, Poly, Ring, RingSpec};

/// A point with its conjugates. Length and multiplicity are those of each one.
pub struct BasePoint {
    pub prime: Ideal,
    /// The component of the subscheme at this point.
    pub primary: Ideal,
    /// The number of conjugates.
    pub degree: usize,
    pub length: usize,
    /// Hilbert and Samuel's: what the point takes from the degree of a surface.
    pub multiplicity: usize,
    pub is_complete_intersection: bool,
}

impl BasePoint {
    /// For a rational point, in the form that `points_ideal` takes.
    pub fn coordinates(&self) -> Option<[[Rational; 2]; 2]> {
        let ring = self.prime.ring();
        let pair = |[x, y]: [usize; 2]| {
            let form = self
                .prime
                .elements()
                .iter()
                .find(|f| f.degree().as_ref() == Some(&ring.degrees()[x]))?;
            let [a, b] = [x, y].map(|v| form.partial(v).ok().map(|c| c.lead_coefficient()));
            let (a, b) = (a?, b?);
            Some(if num_traits::Zero::is_zero(&a) {
                [b / form.lead_coefficient(), a]
            } else {
                [-b, a]
            })
        };
        let [first, second] = ring.projective_lines().filter(|_| self.degree == 1)?;
        Some([pair(first)?, pair(second)?])
    }
}

fn length(ideal: &Ideal, cx: &Context) -> Result<usize> {
    sheaf_length(ideal, cx)?.lucky()
}

pub fn base_points(ideal: &Ideal, cx: &Context) -> Result<Vec<BasePoint>> {
    let points = saturated_points(ideal, cx)?;
    let (ring, mut rng) = (points.ring(), cx.rng(points.generators()));
    let rulings = |others: [usize; 2]| {
        Poly::common_divisor(ring, points.eliminate(&others, cx)?.elements(), cx)?.factor(cx)
    };
    let [first, second] = lines_of(ring)?;
    let mut found = Vec::new();
    for (f, g) in iproduct!(&rulings(second)?.powers, &rulings(first)?.powers) {
        let reduced = saturate(
            &points.sum(&Ideal::of(ring, vec![f.base.clone(), g.base.clone()]))?,
            cx,
        )?;
        let field_degree = f.base.total_degree().max(g.base.total_degree());
        for prime in primes_of(reduced, field_degree, &mut rng, cx)? {
            let others = points.saturation(std::slice::from_ref(&prime), cx)?;
            let (primary, degree) = (points.colon(&others, cx)?.normalized(), length(&prime, cx)?);
            let (total, is_complete_intersection) = (length(&primary, cx)?, is_lci(&primary, cx)?);
            let multiplicity = if is_complete_intersection {
                total
            } else {
                multiplicity(&primary, &prime, &mut rng, cx)?
            } / degree;
            found.push(BasePoint {
                prime: prime.normalized(),
                primary,
                degree,
                length: total / degree,
                multiplicity,
                is_complete_intersection,
            });
        }
    }
    Ok(found)
}

fn random_form(ring: &Ring, bidegree: &Degree, rng: &mut Rng, cx: &Context) -> Result<Poly> {
    Poly::from_exponents(
        ring,
        monomials_of_degree(ring, bidegree, cx)?
            .list
            .iter()
            .map(|m| (m, rng.i32(-20..=20).into())),
        1.into(),
    )
}

/// Splits reduced points, each of degree at least `least`, by the values of random functions on them.
fn primes_of(reduced: Ideal, least: usize, rng: &mut Rng, cx: &Context) -> Result<Vec<Ideal>> {
    let (ring, count) = (reduced.ring(), length(&reduced, cx)?);
    if count < 2 * least {
        return Ok(if count == 0 { vec![] } else { vec![reduced] });
    }
    // Two points differ here only if both coordinates are irrational, so t and v do not vanish.
    let [[_, t], [_, v]] = lines_of(ring)?;
    let tower = ring.extend(RingSpec::standard(Name::hidden(1)))?;
    let [value, t_above, v_above] = [0, t + 1, v + 1].map(|i| Poly::variable(&tower, i));
    for attempt in 0..100 {
        let height = 1 + attempt / 4;
        let (top, bottom) = (
            random_form(ring, &Degree(vec![height; 2]), rng, cx)?,
            Poly::variable(ring, t)
                .mul(&Poly::variable(ring, v), cx)?
                .pow(height as usize, cx)?,
        );
        let chart = vec![
            &t_above - &Poly::one(&tower),
            &v_above - &Poly::one(&tower),
            &value - &top.move_to(&tower)?,
        ];
        let values = reduced
            .move_to(&tower)?
            .sum(&Ideal::of(&tower, chart))?
            .eliminate(&[1, 2, 3, 4], cx)?;
        let factors = values.elements()[0].factor(cx)?.powers;
        match &factors[..] {
            [only] if only.base.total_degree() == count => return Ok(vec![reduced]),
            [_] => continue,
            _ => {}
        }
        let mut primes = Vec::new();
        for factor in factors {
            let mut form = Poly::zero(ring);
            for (k, c) in factor.base.coefficients_in(0)?.iter().rev().enumerate() {
                form = &form.mul(&top, cx)? + &bottom.pow(k, cx)?.scale(&c.lead_coefficient())?;
            }
            primes.extend(primes_of(
                saturate(&reduced.sum(&Ideal::of(ring, vec![form]))?, cx)?,
                least,
                rng,
                cx,
            )?);
        }
        return Ok(primes);
    }
    Err(Error::Unlucky)
}

/// The length of two elements that are proved to be a reduction. Over a small field only a power may have such a pair.
fn multiplicity(primary: &Ideal, prime: &Ideal, rng: &mut Rng, cx: &Context) -> Result<usize> {
    let ring = primary.ring();
    for attempt in 0..48 {
        let exponent = 1 + attempt / 16;
        let ideal = primary.power(exponent, cx)?.trimmed(cx)?;
        let bidegree = ideal
            .generators()
            .source
            .iter()
            .fold(Degree::zero(2), |top, d| top.join(d));
        let mut element = || {
            let terms = ideal
                .elements()
                .iter()
                .zip(&ideal.generators().source)
                .map(|(f, d)| f.mul(&random_form(ring, &(&bidegree - d), rng, cx)?, cx));
            Ok(Poly::sum(ring, &terms.collect::<Result<Vec<_>>>()?))
        };
        let (pair, mut power) = (
            Ideal::of(ring, (0..2).map(|_| element()).collect::<Result<_>>()?),
            ideal.clone(),
        );
        for _ in 0..=attempt % 16 / 2 + 1 {
            let next = power.times(&ideal, cx)?.trimmed(cx)?;
            // By Nakayama's lemma the pair times I^n is I^(n+1) if it is so modulo the prime.
            if length(&pair.times(&power, cx)?.sum(&prime.times(&next, cx)?)?, cx)?
                == length(&next, cx)?
            {
                return Ok(length(&pair.sum(&next)?, cx)? / exponent.pow(2));
            }
            power = next;
        }
    }
    Err(Error::Unlucky)
}
