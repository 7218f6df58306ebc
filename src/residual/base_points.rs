//! The points of a finite subscheme of P1 x P1, each with its local ideal, length and multiplicity.
//!
//! The projections to the two lines are cut out by binary forms. Their irreducible factors are
//! rulings, and each point lies where two rulings meet. If both are irrational, their meeting may
//! hold several sets of conjugates, which the values of a random function tell apart.

use itertools::iproduct;
use num_traits::Zero;

use super::multiplicity::{finite_length, multiplicity, random_form};
use super::points::{is_lci, saturate, saturated_points};
use super::rings::coordinate_ring;
use super::space::lines_of;
use crate::algebra::Ideal;
use crate::arith::Rational;
use crate::context::{Context, Rng};
use crate::error::{Error, Result};
use crate::poly::{Degree, Name, Poly, RingSpec};

/// The random functions to try on a set of points.
const SPLIT_ATTEMPTS: usize = 100;
/// A small field has few functions of low degree, so the degree rises after this many.
const ATTEMPTS_PER_DEGREE: usize = 4;

/// A point with its conjugates. Length and multiplicity are those of each one.
pub struct BasePoint {
    pub prime: Ideal,
    /// The component of the subscheme at this point.
    pub primary: Ideal,
    /// The number of conjugates.
    pub degree: usize,
    pub length: usize,
    /// The e_i of Proposition 5.1: what the point takes from the degree of a surface.
    pub multiplicity: usize,
    pub is_complete_intersection: bool,
}

impl BasePoint {
    /// The component of the saturated ideal `points` at one of its primes.
    fn of(points: &Ideal, prime: &Ideal, rng: &mut Rng, cx: &Context) -> Result<Self> {
        let others = points.saturation(std::slice::from_ref(prime), cx)?;
        let primary = points.colon(&others, cx)?.normalized();
        let degree = finite_length(prime, cx)?;
        let total_length = finite_length(&primary, cx)?;
        let is_complete_intersection = is_lci(&primary, cx)?;
        let total_multiplicity = if is_complete_intersection {
            total_length
        } else {
            multiplicity(&primary, prime, rng, cx)?
        };
        Ok(Self {
            prime: prime.normalized(),
            primary,
            degree,
            length: total_length / degree,
            multiplicity: total_multiplicity / degree,
            is_complete_intersection,
        })
    }

    /// For a rational point, its coordinates in the form that `points_ideal` takes.
    pub fn coordinates(&self) -> Option<[[Rational; 2]; 2]> {
        let [first, second] = self.prime.ring().projective_lines()?;
        if self.degree != 1 {
            return None;
        }
        Some([self.on_line(first)?, self.on_line(second)?])
    }

    /// The zero of the ruling a x + b y among the generators of the prime.
    fn on_line(&self, [x, y]: [usize; 2]) -> Option<[Rational; 2]> {
        let degree_of_ruling = &self.prime.ring().degrees()[x];
        let mut generators = self.prime.elements().iter();
        let ruling = generators.find(|f| f.degree().as_ref() == Some(degree_of_ruling))?;
        let a = ruling.partial(x).ok()?.lead_coefficient();
        let b = ruling.partial(y).ok()?.lead_coefficient();
        if a.is_zero() {
            Some([Rational::from_integer(1.into()), a])
        } else {
            Some([-b, a])
        }
    }
}

/// The points of V(I), which must be finite.
pub fn base_points(ideal: &Ideal, cx: &Context) -> Result<Vec<BasePoint>> {
    let [first_line, second_line] = lines_of(&coordinate_ring(ideal.ring())?)?;
    let points = saturated_points(ideal, cx)?;
    let mut rng = cx.repeatable_rng(points.generators());
    let first_rulings = rulings(&points, second_line, cx)?;
    let second_rulings = rulings(&points, first_line, cx)?;
    let mut found = Vec::new();
    for (f, g) in iproduct!(first_rulings, second_rulings) {
        // The field of a point contains a root of each ruling.
        let least_degree = f.total_degree().max(g.total_degree());
        let reduced = points_on(&points, vec![f, g], cx)?;
        for prime in primes_of(reduced, least_degree, &mut rng, cx)? {
            found.push(BasePoint::of(&points, &prime, &mut rng, cx)?);
        }
    }
    Ok(found)
}

/// The irreducible forms without the variables `forgotten` that vanish at some of the points.
fn rulings(points: &Ideal, forgotten: [usize; 2], cx: &Context) -> Result<Vec<Poly>> {
    let projection = points.eliminate(&forgotten, cx)?;
    let form = Poly::common_divisor(points.ring(), projection.elements(), cx)?;
    let factors = form.factor(cx)?.powers;
    Ok(factors.into_iter().map(|power| power.base).collect())
}

/// The part of the points where the forms vanish too.
fn points_on(points: &Ideal, forms: Vec<Poly>, cx: &Context) -> Result<Ideal> {
    saturate(&points.sum(&Ideal::of(points.ring(), forms))?, cx)
}

/// The primes of reduced points, each of which has at least `least_degree` conjugates.
fn primes_of(
    reduced: Ideal,
    least_degree: usize,
    rng: &mut Rng,
    cx: &Context,
) -> Result<Vec<Ideal>> {
    let count = finite_length(&reduced, cx)?;
    if count == 0 {
        return Ok(vec![]);
    }
    if count < 2 * least_degree {
        return Ok(vec![reduced]);
    }
    for attempt in 0..SPLIT_ATTEMPTS {
        let function = Function::random(&reduced, 1 + attempt / ATTEMPTS_PER_DEGREE, rng, cx)?;
        let factors = function.values_on(&reduced, cx)?.factor(cx)?.powers;
        match &factors[..] {
            // The values are distinct and conjugate, so the points are conjugate.
            [only] if only.base.total_degree() == count => return Ok(vec![reduced]),
            [_] => continue,
            _ => {}
        }
        let mut primes = Vec::new();
        for factor in factors {
            let part = points_on(&reduced, vec![function.put_into(&factor.base, cx)?], cx)?;
            primes.extend(primes_of(part, least_degree, rng, cx)?);
        }
        return Ok(primes);
    }
    Err(Error::Unlucky)
}

/// A form of bidegree (d,d) over (tv)^d. It is only used at points whose two coordinates are
/// irrational, where t and v do not vanish.
struct Function {
    numerator: Poly,
    denominator: Poly,
}

impl Function {
    fn random(points: &Ideal, d: usize, rng: &mut Rng, cx: &Context) -> Result<Self> {
        let ring = points.ring();
        let [[_, t], [_, v]] = lines_of(ring)?;
        let tv = Poly::variable(ring, t).mul(&Poly::variable(ring, v), cx)?;
        Ok(Self {
            numerator: random_form(ring, &Degree(vec![d as i64; 2]), rng, cx)?,
            denominator: tv.pow(d, cx)?,
        })
    }

    /// The polynomial whose roots are the values at the points, in variable 0 of a larger ring.
    fn values_on(&self, points: &Ideal, cx: &Context) -> Result<Poly> {
        let ring = points.ring();
        let [[_, t], [_, v]] = lines_of(ring)?;
        let larger = ring.extend(RingSpec::standard(Name::hidden(1)))?;
        // The graph of the function over the chart t = v = 1.
        let mut graph = Vec::new();
        for coordinate in [t, v] {
            graph.push((&Poly::variable(ring, coordinate) - &Poly::one(ring)).move_to(&larger)?);
        }
        graph.push(&Poly::variable(&larger, 0) - &self.numerator.move_to(&larger)?);
        let above_points = points.move_to(&larger)?.sum(&Ideal::of(&larger, graph))?;
        let coordinates: Vec<usize> = (1..larger.variables()).collect();
        Ok(above_points.eliminate(&coordinates, cx)?.elements()[0].clone())
    }

    /// The numerator of p(function), by Horner's rule, for a polynomial p in variable 0.
    fn put_into(&self, p: &Poly, cx: &Context) -> Result<Poly> {
        let mut form = Poly::zero(self.numerator.ring());
        for (k, coefficient) in p.coefficients_in(0)?.iter().rev().enumerate() {
            let power = self.denominator.pow(k, cx)?;
            form =
                &form.mul(&self.numerator, cx)? + &power.scale(&coefficient.lead_coefficient())?;
        }
        Ok(form)
    }
}
