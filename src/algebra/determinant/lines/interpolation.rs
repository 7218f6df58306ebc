//! Dense interpolation of an equation from a triangular grid of lines.
//!
//! The origins of the lines lie in the plane x_(n-1) = 0, w = 1. The coefficient of t^k in the
//! restriction is a polynomial of degree at most D - k in the origin, which the grid determines.
//! A shear then moves the direction back from the last axis to where it is.

use itertools::Itertools;

use super::hypersurface::{Hypersurface, Lines, Restrictions};
use super::monomials::Monomials;
use crate::arith::primes::random_field;
use crate::arith::{BigInt, Domain, Ground, Image, PrimeField, WorkingField, lift, over_field};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result, retry};
use crate::linalg::{FiniteField, Vectors};
use crate::poly::{Name, Poly, Ring, RingSpec, Univariate};

/// How often the whole interpolation is tried.
const ATTEMPTS: usize = 8;
/// The degree for which the field is chosen that finds the true one. A field too small for that
/// can only make the degree come out wrong, and the check, in a field that fits, then fails.
const PRESUMED_DEGREE: u64 = 256;
/// The first attempts over ZZ/p take the smallest field that mostly works, as it is the fastest.
const HOPEFUL_ATTEMPTS: usize = 2;
/// Over ZZ/p about one direction in p lies on the hypersurface.
const FINITE_DIRECTIONS: usize = 2;
/// Each attempt to find an integer direction off the hypersurface doubles the range of its entries.
const DIRECTION_ATTEMPTS: usize = 12;
/// The line that is lifted first has an origin about this small, so that its coefficients are
/// hardly larger than those of the equation.
const ORIGIN_BOUND: i64 = 9;

/// The normalized affine equation in the variables of `ring`, checked on a fresh line.
pub fn equation(
    hypersurface: &impl Hypersurface,
    ring: &Ring,
    mut rng: Rng,
    cx: &Context,
) -> Result<Poly> {
    let ground = ring.ground();
    let coordinates = ring.variables() + 1;
    retry(ATTEMPTS, |attempt| {
        let working = match attempt {
            0 => ground.quick_field_for_degree(PRESUMED_DEGREE, &mut rng)?,
            _ => ground.field_for_degree(PRESUMED_DEGREE, &mut rng)?,
        };
        let degree = hypersurface.affine_degree(working, coordinates, &mut rng, cx)?;
        if degree == 0 {
            let working = ground.field_for_degree(PRESUMED_DEGREE, &mut rng)?;
            (hypersurface.affine_degree(working, coordinates, &mut rng, cx)? == 0).lucky()?;
            return Ok(Poly::one(ring));
        }
        let job = Interpolation {
            hypersurface,
            ring,
            monomials: Monomials::new(ring.variables(), degree)?,
            cx,
        };
        let equation = job.run(attempt, &mut rng)?;
        // The check compares two products, each of twice the degree.
        let working = ground.field_for_degree(2 * degree as u64, &mut rng)?;
        over_field!(working, |field| job.check(field, &equation, &mut rng))?;
        Ok(equation)
    })
}

/// Whether a form with integer coefficients is, modulo a prime, a multiple of the equation of a
/// hypersurface that has the same degree. Bad luck gives false.
pub fn has_equation(
    hypersurface: &impl Hypersurface,
    form: &Poly,
    field: &PrimeField,
    rng: &mut Rng,
    cx: &Context,
) -> Result<bool> {
    let variables = form.ring().variables() - 1;
    let chart = RingSpec::standard(Name::hidden(variables));
    let job = Interpolation {
        hypersurface,
        ring: &Ring::new(Ground::Modular(*field), chart)?,
        monomials: Monomials::new(variables, form.total_degree())?,
        cx,
    };
    let working = WorkingField::with_elements(*field, hypersurface.elements_needed(job.degree()))?;
    let known = match over_field!(working, |field| job.over_finite(field, rng)) {
        Err(Error::Unlucky) => return Ok(false),
        outcome => outcome?,
    };
    // The first coefficient of `known` that is not zero is 1.
    let given = job.monomials.residues(field, form);
    let scale = given[known.iter().position(|&c| c != 0).lucky()?];
    let mut pairs = given.iter().zip(&known);
    Ok(pairs.all(|(&given, known)| given == field.mul(&scale, known)))
}

/// The interpolation of a hypersurface whose degree, that of the monomials, is known.
struct Interpolation<'a, H> {
    hypersurface: &'a H,
    ring: &'a Ring,
    monomials: Monomials,
    cx: &'a Context,
}

/// A line with small integer coordinates, which can be reduced modulo every prime.
struct IntegerLine {
    direction: Vec<i64>,
    /// The origin, without its last two coordinates 0 and 1.
    place: Vec<i64>,
}

fn reduced(field: &PrimeField, entries: &[i64]) -> Vec<u32> {
    entries.iter().map(|&c| field.small(c)).collect()
}

impl<H: Hypersurface> Interpolation<'_, H> {
    fn run(&self, attempt: usize, rng: &mut Rng) -> Result<Poly> {
        let Ground::Modular(prime) = self.ring.ground() else {
            return self
                .monomials
                .polynomial(self.ring, self.over_rationals(rng)?);
        };
        let degree = self.degree() as u64;
        let working = if attempt < HOPEFUL_ATTEMPTS {
            WorkingField::with_elements(prime, self.hypersurface.elements_needed(self.degree()))?
        } else {
            WorkingField::for_degree(prime, degree)?
        };
        let residues = over_field!(working, |field| self.over_finite(field, rng))?;
        self.monomials.polynomial(self.ring, residues)
    }

    fn degree(&self) -> usize {
        self.monomials.simplex.degree
    }

    /// The number of axes of the grid.
    fn axes(&self) -> usize {
        self.ring.variables() - 1
    }

    /// A direction with x_(n-1) = 1. If the other entries are zero it is the last axis, which needs
    /// no change of coordinates afterwards.
    fn direction<T>(&self, one: T, mut entry: impl FnMut() -> T) -> Vec<T> {
        let mut direction = (0..self.ring.variables()).map(|_| entry()).collect_vec();
        direction.insert(self.axes(), one);
        direction
    }

    /// The restrictions to the lines through places of the grid; unlucky if one loses degree.
    fn restrictions<F: FiniteField>(
        &self,
        field: &F,
        direction: &[F::Elem],
        places: impl IntoIterator<Item = Vec<F::Elem>>,
    ) -> Result<Restrictions<F>> {
        let origin = |place: Vec<F::Elem>| [&place[..], &[field.zero(), field.one()]].concat();
        let lines = Lines {
            direction: direction.to_vec(),
            origins: places.into_iter().map(origin).collect(),
        };
        let restrictions = self.hypersurface.on_affine_lines(field, &lines, self.cx)?;
        let length = self.degree() + 1;
        restrictions.iter().all(|f| f.len() == length).lucky()?;
        Ok(restrictions)
    }

    fn on_integer_line(&self, field: &PrimeField, line: &IntegerLine) -> Result<Vec<Vec<u32>>> {
        let direction = reduced(field, &line.direction);
        self.restrictions(field, &direction, [reduced(field, &line.place)])
    }

    /// The coefficients of the equation that is 1 at the direction, from the largest monomial down.
    fn image<F: FiniteField>(
        &self,
        field: &F,
        direction: &[F::Elem],
        rng: &mut Rng,
    ) -> Result<Vec<F::Elem>> {
        let simplex = &self.monomials.simplex;
        let nodes = (0..self.axes())
            .map(|_| field.random_nodes(simplex.degree + 1, rng))
            .collect_vec();
        let mut rows = self.restrictions(field, direction, simplex.points(&nodes))?;
        // Higher powers of t have coefficients of lower degree, which a smaller triangle fixes.
        for (position, row) in rows.iter_mut().enumerate() {
            row.truncate(simplex.slack(position) + 1);
        }
        simplex.interpolate(field, &nodes, &mut rows);
        for (axis, slope) in direction[..self.axes()].iter().enumerate() {
            simplex.shear(field, axis, slope, &mut rows);
        }
        let slope_of_w = &direction[self.axes() + 1];
        simplex.shear_rows(field, slope_of_w, &mut rows);
        Ok(self.monomials.in_order(&rows))
    }

    /// The coefficients over ZZ/p, computed in `field`, which may be an extension.
    fn over_finite<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Result<Vec<u32>> {
        // First the last axis, then random directions.
        let mut coefficients = retry(FINITE_DIRECTIONS, |attempt| {
            let direction = self.direction(field.one(), || match attempt {
                0 => field.zero(),
                _ => field.random(rng),
            });
            // One line tells cheaply whether the direction lies on the hypersurface.
            self.restrictions(field, &direction, [field.random_vector(self.axes(), rng)])?;
            self.image(field, &direction, rng)
        })?;
        // Once one coefficient is 1, all lie in the prime field.
        let first = coefficients.iter().find(|c| !field.is_zero(c)).lucky()?;
        let scale = field.inv(first);
        field.scale(&mut coefficients, &scale);
        let residues = coefficients.iter().map(|c| field.residue(c).lucky());
        residues.collect()
    }

    /// A line whose direction is off the hypersurface, and as near to the last axis as can be.
    fn integer_line(&self, rng: &mut Rng) -> Result<IntegerLine> {
        retry(DIRECTION_ATTEMPTS, |attempt| {
            let bound = (1 << attempt) - 1;
            let reach = ORIGIN_BOUND + bound;
            let line = IntegerLine {
                direction: self.direction(1, || rng.i64(-bound..=bound)),
                place: (0..self.axes()).map(|_| rng.i64(-reach..=reach)).collect(),
            };
            self.on_integer_line(&random_field(rng), &line)?;
            Ok(line)
        })
    }

    /// One line is lifted first. Its denominator is nearly the common one, so that the other
    /// coefficients come as integers and need half as many primes as fractions would.
    fn over_rationals(&self, rng: &mut Rng) -> Result<Vec<BigInt>> {
        let line = self.integer_line(rng)?;
        let on_line = lift(rng.fork(), None, self.cx, |field| {
            Ok(Image {
                shape: (),
                blocks: self.on_integer_line(field, &line)?,
            })
        })?;
        let restriction = &on_line.blocks[0];
        let bits = restriction.numerators.iter().map(|c| c.bits() as usize);

        let seed = rng.u64(..);
        let mut lifted = lift(rng.fork(), bits.max(), self.cx, |field| {
            let mut rng = Rng::with_seed(seed ^ u64::from(field.modulus()));
            let mut image = self.image(field, &reduced(field, &line.direction), &mut rng)?;
            Vectors::scale(field, &mut image, &field.integer(&restriction.denominator));
            Ok(Image {
                shape: (),
                blocks: vec![image],
            })
        })?;
        Ok(lifted.blocks.swap_remove(0).numerators)
    }

    /// Unlucky unless, at two points of a random line, the equation is one and the same nonzero
    /// multiple of the hypersurface's restriction.
    fn check<F: FiniteField>(&self, field: &F, equation: &Poly, rng: &mut Rng) -> Result<()> {
        let line = Lines::random(field, self.ring.variables() + 1, rng);
        let expected = &self.hypersurface.on_affine_lines(field, &line, self.cx)?[0];
        let terms = equation.modular(field)?;
        let mut ratios = Vec::new();
        for t in field.random_nodes(2, rng) {
            let mut point = line.point(field, 0, &t);
            let w = point.pop().lucky()?;
            field.scale(&mut point, &field.quotient(&field.one(), &w).lucky()?);
            let homogenizer = field.pow(&w, self.degree() as u64);
            let affine_value = terms.evaluate(field, self.ring.layout(), &point);
            let value = field.mul(&affine_value, &homogenizer);
            let ratio = field.quotient(&value, &Univariate(field).evaluate(expected, &t));
            ratios.push(ratio.lucky()?);
        }
        (ratios[0] == ratios[1] && !field.is_zero(&ratios[0])).lucky()
    }
}
