//! The dimension of an image, and that of the least variety around it.
//!
//! Both are ranks of a Jacobian matrix at a general point of a tower. For the variety, u and
//! tan(u/2) are independent variables. For the image, the chain rule ties them together. A random
//! point can only make a rank too small.

use itertools::Itertools;

use super::tower::{Kind, Relation, Tower};
use crate::arith::over_field;
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result};
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Fraction, Poly, Univariate};

/// Each point is wrong with probability 1/1024 at most, and over QQ with far less.
const POINTS: usize = 4;
/// The draws for each point that is expected to have all its roots in the field.
const DRAWS_PER_POINT: usize = 16;
/// Each shift separates the two roots of a square with probability 1/2.
const SHIFTS: usize = 32;

/// Two dimensions, for fixed values of the constants.
#[derive(Debug, Clone, Copy, Default)]
pub struct Dimensions {
    pub of_image: usize,
    /// Of the Zariski closure over the ground field. It is never the smaller one.
    pub of_closure: usize,
}

/// Rational functions on a tower.
pub struct Map<'a> {
    pub tower: &'a Tower,
    /// Those that the functions need.
    pub relations: &'a [Relation],
    pub functions: &'a [Fraction],
    pub constants: &'a [usize],
}

impl Map<'_> {
    /// Both are 0 if no point is found, as when a number has no root in ZZ/p.
    pub fn dimensions(&self, cx: &Context) -> Result<Dimensions> {
        let mut rng = cx.rng(&(self.functions, self.constants));
        let mut largest = Dimensions::default();
        let mut points = 0;
        // Half of all radicands are squares, so each root doubles the draws that a point takes.
        let most_draws = (POINTS * DRAWS_PER_POINT) << self.relations.len();
        for _ in 0..most_draws {
            cx.check()?;
            let ground = self.tower.ring.ground();
            let working = ground.field_for_degree(self.degree_of_minors(), &mut rng)?;
            let found = match over_field!(working, |field| self.at_random_point(field, &mut rng)) {
                Err(Error::Unlucky) => continue,
                found => found?,
            };
            largest.of_image = largest.of_image.max(found.of_image);
            largest.of_closure = largest.of_closure.max(found.of_closure);
            points += 1;
            if points == POINTS {
                break;
            }
        }
        Ok(largest)
    }

    /// A bound for the norm of a minor: a row has the degree of its function's two parts, of the
    /// radicands and of the chain rule's factor, and each root doubles the degree of a norm.
    fn degree_of_minors(&self) -> u64 {
        let radicands = self.relations.iter().map(|r| r.square.total_degree());
        // The factor is (1 + t^2) / 2 or t, times a derivative of an angle, which has degree at
        // most 1 in each of the variables before pi.
        let of_chain_rule = 2 + self.tower.pi;
        let shared = radicands.sum::<usize>() + of_chain_rule;
        let of_row = |f: &Fraction| f.numerator.total_degree() + f.denominator.total_degree();
        let rows = self.functions.iter().map(|f| of_row(f) + shared);
        (rows.sum::<usize>() as u64) << self.relations.len()
    }

    /// The two ranks at one point. It is unlucky if it is a pole, or lacks a root in the field.
    fn at_random_point<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Result<Dimensions> {
        let n = self.tower.ring.variables();
        let mut point = field.random_vector(n, rng);
        for relation in self.relations {
            let square = relation.square.evaluate(field, &point)?;
            point[relation.variable] = square_root(field, square, rng).lucky()?;
        }
        let mut jet = Jet {
            field,
            point,
            differentials: Dense::identity(field, n),
        };
        for &constant in self.constants {
            jet.differentials[(constant, constant)] = field.zero();
        }
        for relation in self.relations {
            // 2 r dr = df.
            let root = jet.point[relation.variable];
            let scale = field.inv(&field.add(&root, &root));
            jet.set_differential(relation.variable, &scale, &relation.square)?;
        }
        let free = jet.jacobian(self.functions)?;
        let tied = free.mul(field, &self.chain_rule(jet)?);
        Ok(Dimensions {
            of_image: tied.rank(field),
            of_closure: free.rank(field),
        })
    }

    /// The differentials of the free variables in terms of those of the parameters.
    fn chain_rule<F: FiniteField>(&self, mut jet: Jet<F>) -> Result<Dense<F::Elem>> {
        let Tower { ring, pi, .. } = self.tower;
        let field = jet.field;
        jet.differentials[(*pi, *pi)] = field.zero();
        for transcendental in &self.tower.transcendentals {
            let value = jet.point[transcendental.variable];
            // d exp a = exp a da, and d tan(a/2) = (1 + tan^2(a/2)) / 2 da.
            let slope = match transcendental.kind {
                Kind::Exponential => value,
                Kind::HalfTangent => {
                    let secant_squared = field.add(&field.one(), &field.mul(&value, &value));
                    field.div(&secant_squared, &field.small(2))
                }
            };
            let angle = transcendental.angle.to_poly(ring, *pi)?;
            jet.set_differential(transcendental.variable, &slope, &angle)?;
        }
        Ok(jet.differentials)
    }
}

/// A point, with the differential of each variable there.
struct Jet<'a, F: FiniteField> {
    field: &'a F,
    point: Vec<F::Elem>,
    /// Row v is the differential of the variable v.
    differentials: Dense<F::Elem>,
}

impl<F: FiniteField> Jet<'_, F> {
    fn differential(&self, f: &Poly) -> Result<Vec<F::Elem>> {
        let field = self.field;
        let mut sum = vec![field.zero(); self.point.len()];
        for variable in f.support() {
            let slope = f.partial(variable)?.evaluate(field, &self.point)?;
            field.axpy(&mut sum, &slope, self.differentials.row(variable));
        }
        Ok(sum)
    }

    /// Makes the differential of a variable `scale` df.
    fn set_differential(&mut self, variable: usize, scale: &F::Elem, f: &Poly) -> Result<()> {
        let mut row = self.differential(f)?;
        self.field.scale(&mut row, scale);
        self.differentials.row_mut(variable).copy_from_slice(&row);
        Ok(())
    }

    /// For each n / d, the multiple dn - (n / d) dd of its differential.
    fn jacobian(&self, functions: &[Fraction]) -> Result<Dense<F::Elem>> {
        let field = self.field;
        let mut rows = Vec::new();
        for f in functions {
            let numerator = f.numerator.evaluate(field, &self.point)?;
            let denominator = f.denominator.evaluate(field, &self.point)?;
            let value = field.quotient(&numerator, &denominator).lucky()?;
            let mut row = self.differential(&f.numerator)?;
            let correction = self.differential(&f.denominator)?;
            field.axpy(&mut row, &field.neg(&value), &correction);
            rows.push(row);
        }
        Ok(Dense {
            rows: functions.len(),
            columns: self.point.len(),
            entries: rows.into_iter().concat(),
        })
    }
}

/// A random one of the two roots of a nonzero square, in odd characteristic. For about half of all
/// shifts a, exactly one root r makes r + a a square, and a gcd picks that one out.
fn square_root<F: FiniteField>(field: &F, square: F::Elem, rng: &mut Rng) -> Option<F::Elem> {
    // Euler's criterion: the nonzero squares are the roots of x^half_order - 1.
    let half_order = field.order() / 2;
    if field.pow(&square, half_order) != field.one() {
        return None;
    }
    let ring = Univariate(field);
    let modulus = vec![field.neg(&square), field.zero(), field.one()];
    (0..SHIFTS).find_map(|_| {
        let character = ring.power_modulo(&ring.linear(&field.random(rng)), half_order, &modulus);
        let factor = ring.gcd(modulus.clone(), ring.sub(character, &[field.one()]));
        let is_linear = factor.len() == 2;
        is_linear.then(|| field.neg(&factor[0]))
    })
}
