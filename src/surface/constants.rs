//! Which variables of a map are constants, and the ring in which its equations are written.

use itertools::Itertools;

use super::rational_map::coordinate_names;
use crate::error::{Result, bail, ensure};
use crate::poly::{Name, Poly, Ring, RingSpec};

/// The variables that stay in the answer.
#[derive(Debug, Clone)]
pub struct Constants {
    /// In the ring of the functions.
    pub positions: Vec<usize>,
    /// Has just these variables, in the same order.
    ring: Ring,
    /// The variables that would be constants if they occurred.
    idle: Vec<Name>,
    /// The variables that occur and are not constants.
    parameters: Vec<Name>,
}

impl Constants {
    /// For functions on `ring` in which the variables `used` occur. If `parameters` are named, all
    /// others are constants. Otherwise those of the coefficient ring are, or those beside P1 x P1.
    pub fn of(ring: &Ring, used: &[usize], parameters: Option<&[usize]>) -> Result<Self> {
        let coefficients = coefficient_ring(ring, used);
        let first_coefficient = ring.variables() - coefficients.variables();
        let is_constant = |variable: &usize| match (parameters, projective_lines(ring)) {
            (Some(parameters), _) => !parameters.contains(variable),
            (None, Some(lines)) => !lines.as_flattened().contains(variable),
            (None, None) => *variable >= first_coefficient,
        };
        let (occurring, others): (Vec<usize>, Vec<usize>) = (0..ring.variables())
            .filter(|variable| used.contains(variable))
            .partition(is_constant);
        let idle = (0..ring.variables()).filter(|v| is_constant(v) && !occurring.contains(v));
        let names =
            |positions: &[usize]| positions.iter().map(|&v| ring.names()[v].clone()).collect();
        let mut constants = Self {
            idle: names(&idle.collect_vec()),
            parameters: names(&others),
            ..Self::none(ring)
        };
        let Some(&first) = occurring.first() else {
            return Ok(constants);
        };
        // The whole coefficient ring is kept if it can be, and else the constants get a new ring.
        let storeys = (first_coefficient..ring.variables()).collect_vec();
        if first >= first_coefficient && storeys.iter().all(is_constant) {
            constants.ring = coefficients;
            constants.positions = storeys;
        } else {
            constants.ring = Ring::new(ring.ground(), RingSpec::standard(names(&occurring)))?;
            constants.positions = occurring;
        }
        Ok(constants)
    }

    /// No constants, over the field of `ring`.
    pub fn none(ring: &Ring) -> Self {
        Self {
            positions: Vec::new(),
            ring: Ring::field(ring.ground()),
            idle: Vec::new(),
            parameters: Vec::new(),
        }
    }

    /// The ring of the constants, with one more storey for this many coordinates.
    pub(super) fn default_target(&self, coordinates: usize) -> Result<Target> {
        let names = coordinate_names(coordinates);
        if let Some(taken) = names.iter().find(|name| self.ring.position(name).is_some()) {
            bail!(
                "{taken} is a constant, and cannot name a coordinate too; \
                 give a ring for the answer as a second argument"
            );
        }
        self.target(&self.ring.extend(RingSpec::standard(names))?, coordinates)
    }

    /// The user's ring. Its coordinates are its top storey, or else all that is not a constant.
    /// If those are too many, it may also have the parameters, and constants that do not occur.
    pub(super) fn target(&self, ring: &Ring, coordinates: usize) -> Result<Target> {
        ensure!(
            ring.ground() == self.ring.ground(),
            "the functions are over {}, but the ring of the answer is over {}",
            self.ring.ground(),
            ring.ground()
        );
        let is_free = |&variable: &usize| self.ring.position(&ring.names()[variable]).is_none();
        let top = (0..ring.top_variables()).filter(is_free).collect_vec();
        let all = (0..ring.variables()).filter(is_free).collect_vec();
        let mut chosen = if top.len() == coordinates { top } else { all };
        for surplus in [&self.parameters, &self.idle] {
            if chosen.len() > coordinates {
                chosen.retain(|&variable| !surplus.contains(&ring.names()[variable]));
            }
        }
        ensure!(
            chosen.len() == coordinates,
            "the image has {coordinates} coordinates, but the ring of the answer has {}{}",
            chosen.len(),
            if self.positions.is_empty() {
                ""
            } else {
                " beside the constants"
            }
        );
        Ok(Target {
            ring: ring.clone(),
            coordinates: chosen,
            constants: self.ring.names().to_vec(),
        })
    }
}

/// The variables of P1 x P1, if one storey has them all. The tower k[a,b][u,v] is graded in the
/// same way, but holds constants.
pub(super) fn projective_lines(ring: &Ring) -> Option<[[usize; 2]; 2]> {
    let is_on_top = |&variable: &usize| variable < ring.top_variables();
    let lines = ring.projective_lines()?;
    lines
        .as_flattened()
        .iter()
        .map(is_on_top)
        .all_equal()
        .then_some(lines)
}

/// The storeys below the highest one in which a variable is used.
fn coefficient_ring(ring: &Ring, used: &[usize]) -> Ring {
    let mut storey = ring;
    while let Some(base) = storey.base() {
        let first_below = ring.variables() - base.variables();
        if used.iter().any(|&variable| variable < first_below) {
            // Equations are found over the field of fractions.
            return if base.is_over_integers() {
                base.over(base.ground())
            } else {
                base.clone()
            };
        }
        storey = base;
    }
    Ring::field(ring.ground())
}

/// A ring for the answer.
pub(super) struct Target {
    pub ring: Ring,
    /// Their positions in the ring.
    pub coordinates: Vec<usize>,
    constants: Vec<Name>,
}

impl Target {
    /// A polynomial in the coordinates and then the constants, as an element of the ring.
    pub fn write(&self, f: Poly) -> Result<Poly> {
        if f.ring().is_identical_to(&self.ring) {
            return Ok(f);
        }
        let count = self.coordinates.len();
        let mut places = self.coordinates.iter().copied().enumerate().collect_vec();
        for variable in f.support().into_iter().filter(|&v| v >= count) {
            let name = &self.constants[variable - count];
            let Some(place) = self.ring.position(name) else {
                bail!("the ring of the answer lacks the constant {name}")
            };
            places.push((variable, place));
        }
        let moved = f.into_mapped(&self.ring, |exponents| {
            let mut moved = vec![0; self.ring.variables()];
            for &(from, to) in &places {
                moved[to] = exponents[from];
            }
            moved
        })?;
        Ok(moved.normalized())
    }
}
