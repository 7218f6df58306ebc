//! The equation of a surface on lines, from the traces of the powers of the position on the line.
//!
//! The preimage of a line is n points, which `eliminant` finds as the roots of a polynomial in s.
//! `power_sums` gets the equation on the line from about 2 sqrt(n) products modulo that polynomial,
//! where a characteristic polynomial would cost as much as n of them.
//! On a grid of lines, `bundle` saves half of those too.
//!
//! Base points give all eliminants a fixed factor, which is divided out. The method needs a large
//! field, and an s that tells the n points apart; otherwise it is unlucky.

mod bundle;
mod eliminant;
mod power_sums;

use std::cmp::Reverse;

use itertools::{Itertools, iproduct};

use self::bundle::Bundle;
use self::eliminant::{Line, Sections};
use crate::algebra::determinant::lines::{Hypersurface, Lines, Restrictions};
use crate::arith::{BigInt, Finite, Ground, PrimeField, primes};
use crate::context::{Context, Rng};
use crate::error::{Error, Lucky, Result};
use crate::linalg::{Dense, FiniteField};
use crate::poly::{Poly, Simplex, Univariate};

/// For a shorter preimage, a characteristic polynomial is as fast.
const LEAST_LENGTH: usize = 18;
/// A grid meets about (2ab)^3 pivots, each of which may vanish by chance. With this many elements
/// of the field for each, that seldom happens.
const ELEMENTS_PER_PIVOT: u64 = 8;

/// The equation of a parametrized surface, to the power of the degree of the map.
pub struct Traces {
    /// For each of four forms, the coefficient of s^i u^j in row i and column j. There are no more
    /// columns than rows.
    tables: Vec<Dense<BigInt>>,
    /// The number of points in the preimage of a general line.
    length: usize,
    /// Whether some line was seen to meet the surface in that many points.
    is_birational: bool,
}

impl Traces {
    /// For four polynomials in the variables at `chart`, all others being set to 1. None unless the
    /// method applies and is worth it, which one random line decides.
    pub fn new(forms: &[Poly], chart: [usize; 2], cx: &Context) -> Result<Option<Self>> {
        let ground = forms[0].ring().ground();
        let tables = coefficient_tables(forms, chart);
        let size = 2 * (tables[0].rows - 1) * (tables[0].columns - 1);
        let mut rng = cx.rng(&tables);
        let field = match ground {
            Ground::Rational => primes::random_field(&mut rng),
            Ground::Modular(field) => field,
        };
        let pivots = (size as u64).saturating_pow(3);
        if size < LEAST_LENGTH || field.order() / ELEMENTS_PER_PIVOT < pivots {
            return Ok(None);
        }
        match Self::probed(tables, &field, &mut rng, cx) {
            Ok(traces) => Ok((traces.length >= LEAST_LENGTH).then_some(traces)),
            Err(Error::Unlucky) => Ok(None),
            Err(other) => Err(other),
        }
    }

    /// Unlucky unless the method works on a random line.
    fn probed(
        tables: Vec<Dense<BigInt>>,
        field: &PrimeField,
        rng: &mut Rng,
        cx: &Context,
    ) -> Result<Self> {
        let mut traces = Self {
            tables,
            length: 0,
            is_birational: false,
        };
        let line = Lines::random(field, traces.tables.len(), rng);
        let sections = traces.sections(field, &line.direction, &line.origins[0], rng)?;
        traces.length = sections.degree() + 1 - sections.fixed_factor(field, rng)?.len();
        (traces.length > 0).lucky()?;
        let restriction = &traces.on_lines(field, &line, cx)?[0];
        traces.is_birational = Univariate(field).is_squarefree(restriction);
        Ok(traces)
    }

    /// The number of points in the preimage of a general line.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Whether a line was seen to meet the surface in [`Self::length`] different points.
    pub fn is_birational(&self) -> bool {
        self.is_birational
    }

    /// The degree of the forms in u.
    fn lesser_degree(&self) -> usize {
        self.tables[0].columns - 1
    }

    /// The forms in the coordinates where `direction` is (0, 0, 1, 0) and `origin` is (0, 0, 0, 1).
    fn sections<F: FiniteField>(
        &self,
        field: &F,
        direction: &[F::Elem],
        origin: &[F::Elem],
        rng: &mut Rng,
    ) -> Result<Sections<F::Elem>> {
        let identity = Dense::identity(field, 4);
        let frame = Dense::from_fn(4, 4, |i, j| match j {
            2 => direction[i],
            3 => origin[i],
            _ => identity[(i, j)],
        });
        let inverse = frame.solve(field, &identity).lucky()?;
        let reduce = |table: &Dense<BigInt>| table.map(|c| field.integer(c));
        let tables = self.tables.iter().map(reduce).collect_vec();
        let in_frame = (0..4).map(|i| Dense::combination(field, &tables, inverse.row(i)));
        Sections::new(field, &in_frame.collect_vec(), rng)
    }

    /// Whether it is certain that, modulo this prime, no line has more isolated points in its
    /// preimage than [`Self::length`]. Only then are the restrictions proved to be right.
    ///
    /// The eliminant has degree b in the place of a line, and in its slopes. So a factor that it
    /// has on a product of two triangles of lines, it has on all.
    pub fn is_length_certain(&self, field: &PrimeField, rng: &mut Rng) -> Result<bool> {
        let b = self.lesser_degree();
        if self.length == 2 * (self.tables[0].rows - 1) * b {
            return Ok(true);
        }
        let sections = self.sections(field, &[0, 0, 1, 0], &[0, 0, 0, 1], rng)?;
        let simplex = Simplex::new(2, b)?;
        let mut triangle = || {
            let nodes = [(); 2].map(|()| field.random_nodes(b + 1, rng));
            simplex.points(&nodes).collect_vec()
        };
        let lines = iproduct!(triangle(), triangle()).map(|(place, slopes)| Line {
            x: place[0],
            y: place[1],
            x_slope: slopes[0],
            y_slope: slopes[1],
        });
        let common = sections.common_factor(field, &lines.collect_vec())?;
        let fixed_points = common.len() - 1;
        Ok(fixed_points + self.length >= sections.degree())
    }
}

impl Hypersurface for Traces {
    fn on_lines<F: FiniteField>(
        &self,
        field: &F,
        lines: &Lines<F::Elem>,
        cx: &Context,
    ) -> Result<Restrictions<F>> {
        // The lines were drawn from the whole input, so they can seed the further choices.
        let seed = format!("{:?}", (field.order(), &lines.direction, &lines.origins[0]));
        let mut rng = cx.rng(&seed);
        let mut restrictions = Vec::with_capacity(lines.origins.len());
        // Origins that differ in x and y alone can share their coordinates.
        for origins in lines.origins.chunk_by(|a, b| a[2..] == b[2..]) {
            let base = [field.zero(), field.zero(), origins[0][2], origins[0][3]];
            let sections = self.sections(field, &lines.direction, &base, &mut rng)?;
            let bundle = Bundle::new(field, sections, self.length, &mut rng, cx)?;
            let parallel = origins.iter().map(|o| Line::parallel(field, o[0], o[1]));
            restrictions.extend(bundle.equations(&parallel.collect_vec(), &mut rng)?);
        }
        Ok(restrictions)
    }
}

/// The variable of lesser degree runs along the rows, since eliminating it costs its cube.
fn coefficient_tables(forms: &[Poly], mut chart: [usize; 2]) -> Vec<Dense<BigInt>> {
    let degree_in = |variable| {
        forms
            .iter()
            .map(|f| f.degree_in(variable))
            .fold(0, u32::max)
    };
    chart.sort_by_key(|&variable| Reverse(degree_in(variable)));
    let [s, u] = chart;
    let blank = Dense::filled(
        degree_in(s) as usize + 1,
        degree_in(u) as usize + 1,
        BigInt::ZERO,
    );
    let mut tables = vec![blank; forms.len()];
    let common = Poly::common_denominator(forms);
    for (table, f) in tables.iter_mut().zip(forms) {
        let scale = &common / f.denominator();
        for (exponents, c) in f.entries() {
            table[(exponents[s] as usize, exponents[u] as usize)] += c * &scale;
        }
    }
    tables
}
