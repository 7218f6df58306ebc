//! The values H(x, z) of an equation, from the monic polynomials H(x, z) / c(x).
//!
//! On a line in x, a random combination of the monic coefficients is a fraction whose denominator
//! is c there, up to a factor. So the ratio c(x) / c(base) is a product of ratios on lines, which
//! lead from the base point to x one variable at a time. Mostly c is a monomial. In general, a
//! variable that occurs only in a factor of its own needs just one line for all x.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::fraction::{Reconstructed, SPARE_VALUES, Sample, reconstruct};
use super::projection::Recorded;
use crate::context::{Context, Rng};
use crate::error::{Lucky, Result};
use crate::limits;
use crate::linalg::FiniteField;
use crate::poly::Univariate;

/// A line of unknown degree gets this many nodes at first, and then twice as many each round.
const FIRST_NODES: usize = 16;
/// A line gets one node to spare in this many, since the recorded program fails at a few.
const SPARE_NODE_RATE: usize = 8;
/// If more than one point in this many fails, and a few besides, the field is too small.
const FAILURE_RATE: usize = 4;

/// A point in the variables that are interpolated, or a polynomial in z, lowest degree first.
type Row<F> = Vec<<F as crate::arith::Domain>::Elem>;

/// How the equation depends on one variable.
#[derive(Debug, Clone, Copy)]
pub struct Profile {
    /// Of H.
    pub degree: usize,
    /// Of c.
    leading_degree: usize,
    /// Whether it occurs in a factor of c together with other variables.
    is_coupled: bool,
}

impl Profile {
    /// The points on a line along the variable from which c is recovered.
    fn nodes(&self) -> usize {
        with_spares(self.degree + self.leading_degree + 1 + SPARE_VALUES)
    }

    /// How many more evaluations the variable may take for each point that lies on no known line.
    pub fn lines_per_point(&self) -> usize {
        if self.is_coupled { self.nodes() } else { 0 }
    }
}

/// The monic polynomials over one field.
pub struct Monic<'a, F: FiniteField> {
    pub field: &'a F,
    pub recorded: &'a Recorded,
    /// For each input of the program, which variable it is; the others are 1.
    pub inputs: &'a [Option<usize>],
    pub rng: Rng,
    pub cx: &'a Context,
}

impl<F: FiniteField> Monic<'_, F> {
    /// The number of variables.
    fn variables(&self) -> usize {
        self.inputs.iter().flatten().count()
    }

    /// `None` at a point that is too special.
    pub fn at(&mut self, points: &[Row<F>]) -> Result<Vec<Option<Row<F>>>> {
        let one = self.field.one();
        let input = |point: &Row<F>| {
            let entry = |variable: &Option<usize>| variable.map_or(one, |v| point[v]);
            self.inputs.iter().map(entry).collect_vec()
        };
        let inputs = points.iter().map(input).collect_vec();
        let Recorded {
            multiplication,
            degree,
        } = self.recorded;
        let mut rows = multiplication.minimal_polynomials(
            self.field,
            &inputs,
            *degree,
            &mut self.rng,
            self.cx,
        )?;
        for row in &mut rows {
            row.take_if(|f| f.len() != degree + 1);
        }
        Ok(rows)
    }

    /// For each of the points, the fraction on the line through it along one variable.
    fn on_lines(
        &mut self,
        variable: usize,
        points: &[Row<F>],
        nodes: usize,
    ) -> Result<Vec<Option<Reconstructed<F::Elem>>>> {
        let field = self.field;
        let nodes = field.random_vector(nodes, &mut self.rng);
        let weights = field.random_vector(self.recorded.degree + 1, &mut self.rng);
        let mut on_lines = Vec::new();
        for (point, &node) in itertools::iproduct!(points, &nodes) {
            let mut moved = point.clone();
            moved[variable] = node;
            on_lines.push(moved);
        }
        let mut fractions = Vec::new();
        for rows in self.at(&on_lines)?.chunks(nodes.len()) {
            self.cx.check()?;
            let samples = rows.iter().zip(&nodes).filter_map(|(row, &node)| {
                let value = field.dot(row.as_ref()?, &weights);
                Some(Sample { node, value })
            });
            fractions.push(reconstruct(field, &samples.collect_vec()));
        }
        Ok(fractions)
    }

    /// What two random lines along each variable show.
    pub fn profiles(&mut self) -> Result<Vec<Profile>> {
        (0..self.variables()).map(|v| self.profile(v)).collect()
    }

    fn profile(&mut self, variable: usize) -> Result<Profile> {
        let count = self.variables();
        let points = [(); 2].map(|()| self.field.random_vector(count, &mut self.rng));
        // A lone variable has only one line.
        let points = &points[..count.min(2)];
        self.at(points)?.iter().all(Option::is_some).lucky()?;
        let mut nodes = FIRST_NODES;
        loop {
            let found = self.on_lines(variable, points, nodes)?;
            if let Some(fractions) = found.into_iter().collect::<Option<Vec<_>>>() {
                return Ok(Profile {
                    degree: fractions[0].numerator_degree,
                    leading_degree: fractions[0].denominator_degree(),
                    is_coupled: !fractions.iter().all_equal(),
                });
            }
            limits::FIBRE_LENGTH.admit(nodes / 2)?;
            nodes *= 2;
        }
    }
}

/// The polynomials H(x, z) over one field, for the H whose leading coefficient is 1 at the base.
pub struct Values<'a, F: FiniteField> {
    monic: Monic<'a, F>,
    profiles: &'a [Profile],
    base: Row<F>,
    /// For each variable, c on the lines along it, divided by its value where the variable is that
    /// of the base. `None` for a line that is too special.
    ratios: Vec<BTreeMap<Row<F>, Option<Row<F>>>>,
}

impl<'a, F: FiniteField> Values<'a, F> {
    pub fn new(mut monic: Monic<'a, F>, profiles: &'a [Profile]) -> Self {
        Self {
            base: monic.field.random_vector(profiles.len(), &mut monic.rng),
            monic,
            profiles,
            ratios: vec![BTreeMap::new(); profiles.len()],
        }
    }

    /// The value at each point, even where the recorded program fails.
    pub fn at(&mut self, points: &[Row<F>]) -> Result<Vec<Row<F>>> {
        let rows = self.where_possible(points)?;
        let failures = rows.iter().filter(|row| row.is_none()).count();
        (failures <= FAILURE_RATE + points.len() / FAILURE_RATE).lucky()?;
        let mut values = Vec::with_capacity(points.len());
        for (row, point) in rows.into_iter().zip(points) {
            values.push(match row {
                Some(row) => row,
                None => self.by_neighbours(point)?,
            });
        }
        Ok(values)
    }

    fn where_possible(&mut self, points: &[Row<F>]) -> Result<Vec<Option<Row<F>>>> {
        let field = self.monic.field;
        let mut leading = vec![Some(field.one()); points.len()];
        for variable in 0..self.profiles.len() {
            if self.profiles[variable].leading_degree == 0 {
                continue;
            }
            let lines = points.iter().map(|point| self.line_for(variable, point));
            let lines = lines.collect_vec();
            self.learn_ratios(variable, &lines)?;
            for (value, line, point) in itertools::izip!(&mut leading, &lines, points) {
                let ratio = self.ratios[variable][line].as_ref();
                let factor = ratio.map(|f| Univariate(field).evaluate(f, &point[variable]));
                *value = value.zip(factor).map(|(a, b)| field.mul(&a, &b));
            }
        }
        let scaled = |(row, leading): (Option<Row<F>>, Option<F::Elem>)| {
            let mut row = row?;
            field.scale(&mut row, &leading?);
            Some(row)
        };
        Ok(self
            .monic
            .at(points)?
            .into_iter()
            .zip(leading)
            .map(scaled)
            .collect())
    }

    /// The start of the step along `variable` on the way from the base to `point`. The last
    /// variable moves first, and those on which the ratio does not depend stay at the base.
    fn line_for(&self, variable: usize, point: &[F::Elem]) -> Row<F> {
        let mut start = self.base.clone();
        for later in variable + 1..start.len() {
            if self.profiles[variable].is_coupled && self.profiles[later].is_coupled {
                start[later] = point[later];
            }
        }
        start
    }

    fn learn_ratios(&mut self, variable: usize, lines: &[Row<F>]) -> Result<()> {
        let field = self.monic.field;
        let profile = self.profiles[variable];
        let unknown = lines
            .iter()
            .filter(|line| !self.ratios[variable].contains_key(*line));
        let unknown = unknown.sorted().dedup().cloned().collect_vec();
        let fractions = self.monic.on_lines(variable, &unknown, profile.nodes())?;
        let ratio = |fraction: Reconstructed<F::Elem>| {
            // A lower degree means that a factor has cancelled.
            (fraction.denominator_degree() == profile.leading_degree).then_some(())?;
            let mut c = fraction.denominator;
            let at_base = Univariate(field).evaluate(&c, &self.base[variable]);
            field.scale(&mut c, &field.quotient(&field.one(), &at_base)?);
            Some(c)
        };
        let ratios = fractions
            .into_iter()
            .map(|fraction| fraction.and_then(ratio));
        self.ratios[variable].extend(unknown.into_iter().zip(ratios));
        Ok(())
    }

    /// The value at a special point, from a line through it that is less special: along each
    /// variable in turn, and at last in a random direction.
    fn by_neighbours(&mut self, point: &[F::Elem]) -> Result<Row<F>> {
        let field = self.monic.field;
        for (variable, profile) in self.profiles.iter().enumerate() {
            let mut direction = vec![field.zero(); point.len()];
            direction[variable] = field.one();
            if let Some(value) = self.along(point, &direction, profile.degree)? {
                return Ok(value);
            }
        }
        let direction = field.random_vector(point.len(), &mut self.monic.rng);
        let degree = self.profiles.iter().map(|profile| profile.degree).sum();
        self.along(point, &direction, degree)?.lucky()
    }

    /// Lagrange's formula at t = 0 on the line point + t direction, where H has at most `degree`.
    fn along(
        &mut self,
        point: &[F::Elem],
        direction: &[F::Elem],
        degree: usize,
    ) -> Result<Option<Row<F>>> {
        let field = self.monic.field;
        let count = with_spares(degree + 1);
        (2 * count as u64 <= field.order()).lucky()?;
        let nodes = field.random_nodes(count, &mut self.monic.rng);
        let neighbour = |t: &F::Elem| {
            let mut moved = point.to_vec();
            field.axpy(&mut moved, t, direction);
            moved
        };
        let rows = self.where_possible(&nodes.iter().map(neighbour).collect_vec())?;
        let known = nodes
            .iter()
            .zip(rows)
            .filter_map(|(t, row)| Some((t, row?)));
        let known = known.collect_vec();
        if known.len() <= degree {
            return Ok(None);
        }
        let mut value = vec![field.zero(); self.monic.recorded.degree + 1];
        for (t, row) in &known {
            let mut numerator = field.one();
            let mut denominator = field.one();
            for (other, _) in known.iter().filter(|(other, _)| other != t) {
                numerator = field.mul(&numerator, other);
                denominator = field.mul(&denominator, &field.sub(other, t));
            }
            field.axpy(&mut value, &field.div(&numerator, &denominator), row);
        }
        Ok(Some(value))
    }
}

fn with_spares(nodes: usize) -> usize {
    nodes + 1 + nodes / SPARE_NODE_RATE
}
