//! Sparse interpolation from end to end. The first field shows the terms, and over QQ further
//! primes only supply their coefficients.

use itertools::Itertools;

use super::grading::Grading;
use super::grid::Interpolator;
use super::projection::Projection;
use super::support::Support;
use super::values::{Monic, Profile, Values};
use crate::arith::{BigInt, Ground, Image, PrimeField, WorkingField, lift, over_field, primes};
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::linalg::FiniteField;
use crate::poly::{Poly, Ring};
use crate::surface::graph::Graph;

/// The first attempts over ZZ/p take the smallest field that mostly works, as it is the fastest.
const HOPEFUL_ATTEMPTS: usize = 2;

/// One attempt at the equation in `ring`, as `Plan::equation` describes it.
pub fn equation(
    graph: &Graph,
    projection: &Projection,
    ring: &Ring,
    attempt: usize,
    rng: &mut Rng,
    cx: &Context,
) -> Result<Poly> {
    let job = Job::new(graph, projection, cx)?;
    let ground = ring.ground();
    let pivots = projection
        .recorded
        .multiplication
        .pivots(projection.degree()) as u64;
    let working = match ground {
        Ground::Rational => WorkingField::Prime(primes::random_field(rng)),
        _ if attempt < HOPEFUL_ATTEMPTS => ground.quick_field_for_degree(pivots, rng)?,
        _ => ground.field_for_degree(pivots, rng)?,
    };
    let (support, residues) = over_field!(working, |field| job.explore(field, rng))?;
    let coefficients = match ground {
        Ground::Rational => job.lifted(&support, rng)?,
        Ground::Modular(_) => residues.into_iter().map(BigInt::from).collect(),
    };
    let terms = job.monomials(&support)?.into_iter().zip(coefficients);
    let equation = Poly::from_exponents(ring, terms, 1.into())?.normalized();
    is_primitive(&equation, projection.axis, cx)?.lucky()?;
    Ok(equation)
}

/// Whether the coefficients of the powers of one variable have no common factor.
pub fn is_primitive(f: &Poly, variable: usize, cx: &Context) -> Result<bool> {
    let coefficients = f
        .collect_in(&[variable])?
        .into_iter()
        .map(|part| part.coefficient);
    let mut common = Poly::zero(f.ring());
    for coefficient in coefficients.sorted_by_key(Poly::len) {
        common = common.gcd(&coefficient, cx)?;
        if common.is_unit() {
            return Ok(true);
        }
    }
    Ok(false)
}

struct Job<'a> {
    projection: &'a Projection,
    gradings: Vec<Grading>,
    /// The targets that are interpolated: all but the axis and those that gradings set to 1.
    variables: Vec<usize>,
    /// For each target but the axis, its position in `variables`.
    inputs: Vec<Option<usize>>,
    cx: &'a Context,
}

impl<'a> Job<'a> {
    fn new(graph: &Graph, projection: &'a Projection, cx: &'a Context) -> Result<Self> {
        let gradings = Grading::all(graph, projection.axis, cx)?;
        let others = (0..graph.targets.len()).filter(|&target| target != projection.axis);
        let is_free = |target: &usize| gradings.iter().all(|g| g.target != *target);
        let variables = others.clone().filter(is_free).collect_vec();
        let inputs = others.map(|target| variables.iter().position(|&v| v == target));
        Ok(Self {
            projection,
            inputs: inputs.collect(),
            gradings,
            variables,
            cx,
        })
    }

    fn monic<'b, F: FiniteField>(&'b self, field: &'b F, rng: &mut Rng) -> Monic<'b, F> {
        Monic {
            field,
            recorded: &self.projection.recorded,
            inputs: &self.inputs,
            rng: rng.fork(),
            cx: self.cx,
        }
    }

    fn interpolator<'b, F: FiniteField>(
        &'b self,
        field: &'b F,
        profiles: &[Profile],
        rng: &mut Rng,
    ) -> Interpolator<'b, F> {
        let degrees = profiles.iter().map(|profile| profile.degree).collect_vec();
        Interpolator::new(field, &degrees, self.projection.degree() + 1, rng, self.cx)
    }

    /// The terms, and their coefficients in the prime field.
    ///
    /// Random lines give the degree in each variable (`profiles`). `values` evaluates the equation
    /// as a polynomial in the axis. Interpolation gives a table with a row for each monomial and a
    /// column for each power of the axis, whose nonzero entries are the terms.
    fn explore<F: FiniteField>(&self, field: &F, rng: &mut Rng) -> Result<(Support, Vec<u32>)> {
        let profiles = self.monic(field, rng).profiles()?;
        let mut values = Values::new(self.monic(field, rng), &profiles);
        let interpolator = self.interpolator(field, &profiles, rng);
        let (grid, table) = interpolator.explore(|points: &[Vec<F::Elem>]| values.at(points))?;

        let support = Support::new(field, profiles.clone(), grid, &table);
        let coefficients = support.normalized_coefficients_in(field, &table)?;
        self.check(field, &support, &coefficients, rng)?;
        // One coefficient is scaled to 1, so all lie in the prime field, even in an extension.
        let residues = coefficients.iter().map(|c| field.residue(c).lucky());
        Ok((support, residues.try_collect()?))
    }

    /// Unlucky unless the terms give the right polynomial on one more random line. Without this a
    /// term that the first prime hid would keep the others from ever being reconstructed.
    fn check<F: FiniteField>(
        &self,
        field: &F,
        support: &Support,
        coefficients: &[F::Elem],
        rng: &mut Rng,
    ) -> Result<()> {
        let point = field.random_vector(self.variables.len(), rng);
        let found = support.evaluate(field, coefficients, &point);
        let mut expected = self
            .monic(field, rng)
            .at(&[point])?
            .pop()
            .flatten()
            .lucky()?;
        let leading = found[self.projection.degree()];
        field.scale(&mut expected, &leading);
        (found == expected && !field.is_zero(&leading)).lucky()
    }

    /// The coefficients modulo a prime.
    fn image(&self, field: &PrimeField, support: &Support, rng: &mut Rng) -> Result<Vec<u32>> {
        let mut values = Values::new(self.monic(field, rng), &support.profiles);
        let oracle = |points: &[Vec<u32>]| values.at(points);
        let coefficients = if support.is_sparse(self.projection.cost()) {
            support.coefficients_by_powers(field, oracle, rng, self.cx)?
        } else {
            let interpolator = self.interpolator(field, &support.profiles, rng);
            support
                .normalized_coefficients_in(field, &interpolator.on_grid(&support.grid, oracle)?)?
        };
        self.check(field, support, &coefficients, rng)?;
        Ok(coefficients)
    }

    /// The coefficients over ZZ.
    fn lifted(&self, support: &Support, rng: &mut Rng) -> Result<Vec<BigInt>> {
        let seed = rng.u64(..);
        let mut lifted = lift(rng.fork(), None, self.cx, |field| {
            let mut rng = Rng::with_seed(seed ^ u64::from(field.modulus()));
            Ok(Image {
                shape: (),
                blocks: vec![self.image(field, support, &mut rng)?],
            })
        })?;
        Ok(lifted.blocks.swap_remove(0).numerators)
    }

    /// The exponents of all targets in each term.
    fn monomials(&self, support: &Support) -> Result<Vec<Vec<u32>>> {
        let mut monomials = Vec::new();
        for (power, index) in support.terms() {
            let mut exponents = vec![0; self.inputs.len() + 1];
            exponents[self.projection.axis] = power as u32;
            for (&target, &exponent) in self.variables.iter().zip(index) {
                exponents[target] = exponent;
            }
            monomials.push(exponents);
        }
        for grading in &self.gradings {
            grading.restore(&mut monomials)?;
        }
        Ok(monomials)
    }
}
