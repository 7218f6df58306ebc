//! The graph of a rational map as a system of equations, and its sections by points and lines.
//!
//! The variables are, in this order: the inverses of the denominators, the parameters, the
//! coordinates, the constants, and some to spare. Coordinates and constants together are the
//! variables of the answer, and are called targets.

use std::ops::Range;

use itertools::Itertools;

use super::rational_map::RationalMap;
use super::trace::System;
use crate::arith::Rational;
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};

/// One function of the map, with integer coefficients.
struct Coordinate {
    numerator: Poly,
    denominator: Poly,
    /// The numerator times the variable that inverts the denominator.
    value: Poly,
}

impl Coordinate {
    /// `inverse` is the variable that inverts the denominator, unless that is 1.
    fn new(
        [numerator, denominator]: [Poly; 2],
        inverse: Option<usize>,
        cx: &Context,
    ) -> Result<Self> {
        let value = match inverse {
            Some(inverse) => numerator.mul(&Poly::variable(numerator.ring(), inverse), cx)?,
            None => numerator.clone(),
        };
        Ok(Self {
            numerator,
            denominator,
            value,
        })
    }
}

/// The equations of the graph of a map, in a ring of their own.
pub(super) struct Graph {
    pub ring: Ring,
    /// The inverses and the parameters.
    pub unknowns: Range<usize>,
    parameters: Range<usize>,
    /// The coordinates and the constants.
    pub targets: Range<usize>,
    /// The relations, and for each denominator that its inverse is one.
    source: Vec<Poly>,
    coordinates: Vec<Coordinate>,
}

/// The same fraction with integer coefficients.
fn cleared(f: &Fraction) -> Result<Fraction> {
    let scale = Rational::from(f.numerator.denominator() * f.denominator.denominator());
    Ok(Fraction {
        numerator: f.numerator.scale(&scale)?,
        denominator: f.denominator.scale(&scale)?,
    })
}

/// `f` in another ring, where each variable that occurs has a place.
fn embedded(f: &Poly, ring: &Ring, places: &[Option<usize>]) -> Result<Poly> {
    f.map_exponents(ring, |exponents| {
        let mut moved = vec![0; ring.variables()];
        for (place, exponent) in places.iter().zip(exponents) {
            if let Some(place) = place {
                moved[*place] = exponent;
            }
        }
        moved
    })
}

impl Graph {
    pub fn new(map: &RationalMap, cx: &Context) -> Result<Self> {
        Self::with_spare_variables(map, 0, cx)
    }

    fn with_spare_variables(map: &RationalMap, spare: usize, cx: &Context) -> Result<Self> {
        let functions: Vec<Fraction> = map.functions.iter().map(cleared).try_collect()?;
        let one = Poly::one(&map.ring);
        let denominators = functions.iter().map(|f| &f.denominator);
        let inverted = denominators.filter(|&d| *d != one).unique().collect_vec();

        let used = map.parameters();
        let parameters = inverted.len()..inverted.len() + used.len();
        let first_constant = parameters.end + functions.len();
        let targets = parameters.end..first_constant + map.constants.len();
        let spec = RingSpec::standard(Name::hidden(targets.end + spare));
        let ring = Ring::new(map.ring.ground(), spec)?;
        let mut places = vec![None; map.ring.variables()];
        let moves = std::iter::zip(&used, parameters.clone());
        for (&variable, place) in moves.chain(map.constants.iter().zip(first_constant..)) {
            places[variable] = Some(place);
        }
        let embed = |f: &Poly| embedded(f, &ring, &places);

        let mut source: Vec<Poly> = map.relations.iter().map(embed).try_collect()?;
        for (inverse, denominator) in inverted.iter().enumerate() {
            let product = embed(denominator)?.mul(&Poly::variable(&ring, inverse), cx)?;
            source.push(&product - &Poly::one(&ring));
        }
        let mut coordinates = Vec::new();
        for f in &functions {
            let inverse = inverted.iter().position(|&d| *d == f.denominator);
            let parts = [embed(&f.numerator)?, embed(&f.denominator)?];
            coordinates.push(Coordinate::new(parts, inverse, cx)?);
        }
        Ok(Self {
            ring,
            unknowns: 0..parameters.end,
            parameters,
            targets,
            source,
            coordinates,
        })
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.coordinates.len()
    }

    fn variable(&self, position: usize) -> Poly {
        Poly::variable(&self.ring, position)
    }

    /// The variable of a target, where the first coordinate is target 0.
    fn target(&self, target: usize) -> Poly {
        self.variable(self.targets.start + target)
    }

    /// A target as a polynomial in the unknowns and the constants.
    pub fn value(&self, target: usize) -> Poly {
        match self.coordinates.get(target) {
            Some(coordinate) => coordinate.value.clone(),
            None => self.target(target),
        }
    }

    /// The equation which says that a coordinate equals `value`.
    fn equation(&self, coordinate: usize, value: &Poly, cx: &Context) -> Result<Poly> {
        let own = &self.coordinates[coordinate];
        Ok(&own.numerator - &own.denominator.mul(value, cx)?)
    }

    /// The preimage of the points with given targets. These are the inputs, all but the coordinate
    /// `axis` if there is one, which takes any value.
    pub fn preimage(&self, axis: Option<usize>, cx: &Context) -> Result<System> {
        let is_given = |&target: &usize| Some(target) != axis;
        let mut equations = self.source.clone();
        for coordinate in (0..self.dimension()).filter(is_given) {
            equations.push(self.equation(coordinate, &self.target(coordinate), cx)?);
        }
        let given = (0..self.targets.len()).filter(is_given);
        Ok(System {
            equations,
            unknowns: self.unknowns.clone().collect(),
            inputs: given.map(|target| self.targets.start + target).collect(),
        })
    }

    /// The preimage of the line origin + t direction, and the unknown t. The targets hold the
    /// origin and the constants, and spare variables the direction.
    pub fn preimage_of_line(map: &RationalMap, cx: &Context) -> Result<(System, Poly)> {
        let graph = Self::with_spare_variables(map, map.functions.len() + 1, cx)?;
        let t = graph.ring.variables() - 1;
        let mut equations = graph.source.clone();
        for (coordinate, direction) in (graph.targets.end..t).enumerate() {
            let step = graph.variable(direction).mul(&graph.variable(t), cx)?;
            let position = &graph.target(coordinate) + &step;
            equations.push(graph.equation(coordinate, &position, cx)?);
        }
        let system = System {
            equations,
            unknowns: graph.unknowns.clone().chain([t]).collect(),
            inputs: (graph.targets.start..t).collect(),
        };
        Ok((system, graph.variable(t)))
    }

    /// The source cut by this many general hyperplanes, and the value of each target there.
    pub fn slice(map: &RationalMap, cuts: usize, cx: &Context) -> Result<(System, Vec<Poly>)> {
        let per_cut = map.parameters().len() + 1;
        let graph = Self::with_spare_variables(map, cuts * per_cut, cx)?;
        let mut equations = graph.source.clone();
        for cut in 0..cuts {
            let first = graph.targets.end + cut * per_cut;
            let mut hyperplane = graph.variable(first);
            for (coefficient, parameter) in (first + 1..).zip(graph.parameters.clone()) {
                let term = graph
                    .variable(coefficient)
                    .mul(&graph.variable(parameter), cx)?;
                hyperplane = &hyperplane + &term;
            }
            equations.push(hyperplane);
        }
        let system = System {
            equations,
            unknowns: graph.unknowns.clone().collect(),
            inputs: (graph.targets.start..graph.ring.variables()).collect(),
        };
        let values = (0..graph.targets.len()).map(|target| graph.value(target));
        Ok((system, values.collect()))
    }
}
