//! Zippel's interpolation (1979), which frees one variable at a time.
//!
//! All variables start at a random anchor. A monomial in the free variables whose coefficient
//! vanishes there is taken to be absent. So at another value of the next variable, only the
//! coefficients of the known monomials are unknown, and a linear system gives them. Newton's
//! interpolation then makes each a polynomial in that variable.

use itertools::Itertools;

use super::progression::Progression;
use super::vandermonde::Vandermonde;
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result, retry};
use crate::linalg::FiniteField;
use crate::poly::{Layout, Terms, Univariate};

/// How often a random value is drawn again because it collides with another.
const DRAWS: usize = 8;

/// Gives the polynomial in the main variable at each point, lowest degree first.
pub trait BlackBox<E>: Fn(&Progression<E>) -> Result<Vec<Vec<E>>> {}
impl<E, B: Fn(&Progression<E>) -> Result<Vec<Vec<E>>>> BlackBox<E> for B {}

/// What is known ahead about the polynomial to be found.
pub struct Interpolation<'a, F: FiniteField> {
    pub field: &'a F,
    pub main: usize,
    /// A bound on the degree in each variable.
    pub bounds: &'a [usize],
    pub cx: &'a Context,
}

/// The polynomial, with the variables that are not yet free at the anchor.
struct Partial<E> {
    anchor: Vec<E>,
    free: Vec<usize>,
    /// The coefficient of each power of the main variable.
    coefficients: Vec<Terms<E>>,
}

/// Points that vary in the free variables, and for each coefficient the system that they give.
struct Probe<E> {
    points: Progression<E>,
    systems: Vec<Vandermonde<E>>,
}

impl<F: FiniteField> Interpolation<'_, F> {
    /// The polynomial, probably.
    pub fn run(
        &self,
        rng: &mut Rng,
        black_box: impl Fn(&Progression<F::Elem>) -> Result<Vec<Vec<F::Elem>>>,
    ) -> Result<Terms<F::Elem>> {
        let field = self.field;
        let n = self.bounds.len();
        let mut anchor = field.random_nodes(n, rng);
        anchor[self.main] = field.one();
        let at_anchor = black_box(&Progression::single(&anchor))?.remove(0);
        let constant = |c| Terms::single(vec![0; n], c).combine(field);
        let mut partial = Partial {
            anchor,
            free: Vec::new(),
            coefficients: at_anchor.into_iter().map(constant).collect(),
        };
        for variable in (0..n).filter(|&v| v != self.main && self.bounds[v] > 0) {
            let curves = self.curves(&partial, variable, rng, &black_box)?;
            self.free(&mut partial, variable, curves);
        }
        let mut whole = Terms::new(n);
        for (power, coefficient) in (0..).zip(&partial.coefficients) {
            for (key, &c) in coefficient.iter() {
                whole.push(&with_entry(key, self.main, power), c);
            }
        }
        Ok(whole.combine(field))
    }

    /// The coefficient of each known term, as a polynomial in `variable`. Nodes are added until
    /// one brings nothing new.
    fn curves(
        &self,
        partial: &Partial<F::Elem>,
        variable: usize,
        rng: &mut Rng,
        black_box: &impl BlackBox<F::Elem>,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let field = self.field;
        let ring = Univariate(field);
        let mut probe = retry(DRAWS, |_| self.probe(partial, rng))?;
        let at_anchor = partial.coefficients.iter().flat_map(|f| &f.coefficients);
        let mut curves = at_anchor.map(|&c| vec![c]).collect_vec();
        // It vanishes at the nodes so far.
        let mut basis = ring.linear(&partial.anchor[variable]);
        for _ in 0..self.bounds[variable] {
            self.cx.check()?;
            let is_fresh = |x: &F::Elem| !field.is_zero(&ring.evaluate(&basis, x));
            let mut draws = (0..DRAWS).map(|_| field.random(rng));
            let node = draws.find(is_fresh).lucky()?;
            probe.points.start[variable] = node;
            let values = self.solve(&probe, black_box)?;

            let scale = field.inv(&ring.evaluate(&basis, &node));
            let mut is_settled = true;
            for (curve, value) in curves.iter_mut().zip(values) {
                let error = field.sub(&value, &ring.evaluate(curve, &node));
                is_settled &= field.is_zero(&error);
                let correction = [field.mul(&error, &scale)];
                *curve = ring.add_product(std::mem::take(curve), &correction, &basis);
            }
            if is_settled {
                break;
            }
            basis = ring.mul(&basis, &ring.linear(&node));
        }
        Ok(curves)
    }

    /// Unlucky if two monomials of one coefficient have the same value at the ratio.
    fn probe(&self, partial: &Partial<F::Elem>, rng: &mut Rng) -> Result<Probe<F::Elem>> {
        let field = self.field;
        let mut start = partial.anchor.clone();
        let mut ratio = vec![field.one(); start.len()];
        for &variable in &partial.free {
            ratio[variable] = field.random(rng);
            start[variable] = ratio[variable];
        }
        let layout = Layout::lex(start.len());
        let mut systems = Vec::new();
        let mut count = 0;
        for coefficient in &partial.coefficients {
            self.cx.check()?;
            let nodes = coefficient.monomial_values(field, &layout, &ratio);
            systems.push(Vandermonde::new(field, nodes.collect())?);
            count = count.max(coefficient.len());
        }
        let points = Progression {
            start,
            ratio,
            count,
        };
        Ok(Probe { points, systems })
    }

    /// The coefficient of each known term, at the probe's values of the other variables.
    fn solve(
        &self,
        probe: &Probe<F::Elem>,
        black_box: &impl BlackBox<F::Elem>,
    ) -> Result<Vec<F::Elem>> {
        let images = black_box(&probe.points)?;
        let has_the_degree = |image: &Vec<F::Elem>| image.len() == probe.systems.len();
        images.iter().all(has_the_degree).lucky()?;
        let mut solutions = Vec::new();
        for (power, system) in probe.systems.iter().enumerate() {
            let values = images.iter().map(|image| image[power]).collect_vec();
            solutions.extend(system.solve(self.field, &values));
        }
        Ok(solutions)
    }

    /// Replaces the coefficient of each known term by its curve.
    fn free(&self, partial: &mut Partial<F::Elem>, variable: usize, curves: Vec<Vec<F::Elem>>) {
        let mut curves = curves.into_iter();
        for coefficient in &mut partial.coefficients {
            let mut spread = Terms::new(coefficient.width);
            for ((key, _), curve) in coefficient.iter().zip(&mut curves) {
                for (exponent, c) in (0..).zip(curve) {
                    spread.push(&with_entry(key, variable, exponent), c);
                }
            }
            *coefficient = spread.combine(self.field);
        }
        partial.free.push(variable);
    }
}

/// A key with one exponent replaced.
pub fn with_entry(key: &[i32], variable: usize, exponent: i32) -> Vec<i32> {
    let mut key = key.to_vec();
    key[variable] = exponent;
    key
}
