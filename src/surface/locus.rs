//! The image of some functions, however they were given: the entry to implicitization.

use itertools::Itertools;

use super::constants::{Constants, Target, projective_lines};
use super::general::degree_in;
use super::options::Options;
use super::parametrization::Parametrization;
use super::rational_map::RationalMap;
use super::source::{Forms, Source, check_one_degree};
use crate::algebra::Ideal;
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::poly::{Fraction, Poly, Ring};

/// Which variables are parameters.
#[derive(Debug, Clone, PartialEq)]
pub enum Parameters {
    /// All of them if that makes a surface in space or a curve in the plane, and otherwise those
    /// of the top storey.
    AllIfTheyFit,
    /// Those of the top storey.
    TopStorey,
    /// Those at these positions.
    Named(Vec<usize>),
}

#[derive(Clone)]
enum Map {
    /// A surface in space or a curve in the plane, without constants.
    Tensor(Parametrization),
    Affine(RationalMap),
    /// The affine cone over the image of a projective source.
    Cone(RationalMap),
}

/// The closure of the image of a rational map.
#[derive(Clone)]
pub struct Locus {
    map: Map,
    constants: Constants,
}

impl From<Parametrization> for Locus {
    fn from(map: Parametrization) -> Self {
        Self {
            constants: Constants::none(map.given[0].ring()),
            map: Map::Tensor(map),
        }
    }
}

impl Locus {
    /// The image of functions on a ring, which may be a tower or a quotient.
    pub fn of_functions(
        ring: &Ring,
        functions: &[Fraction],
        forms: Forms,
        parameters: &Parameters,
        cx: &Context,
    ) -> Result<Self> {
        ensure!(!functions.is_empty(), "there are no functions");
        let parts = functions
            .iter()
            .flat_map(|f| [&f.numerator, &f.denominator]);
        let relations = ring.relations();
        let used = parts
            .chain(&relations)
            .flat_map(Poly::support)
            .collect_vec();
        let constants = Constants::of(ring, &used, parameters.named())?;
        let has_constants = !constants.positions.is_empty();
        if !has_constants || *parameters == Parameters::AllIfTheyFit {
            match Parametrization::from_functions(ring, functions, forms, cx) {
                Ok(map) if has_constants => return Ok(map.into()),
                Ok(map) => {
                    let map = Map::Tensor(map);
                    return Ok(Self { map, constants });
                }
                Err(Error::Invalid(_)) => {}
                Err(error) => return Err(error),
            }
        }
        let positions = constants.positions.clone();
        let affine = RationalMap::on_ring(ring, functions, positions.clone())?;
        let map = match projective_source(&affine, forms, cx)? {
            Some((forms, factors)) => Map::Cone(RationalMap::cone(&forms, &factors, positions)?),
            None => Map::Affine(affine),
        };
        Ok(Self { map, constants })
    }

    /// The image of an affine map, whose constants are `constants` in the same order.
    pub fn of_map(map: RationalMap, constants: Constants, cx: &Context) -> Result<Self> {
        let parameters = map.parameters();
        let count = map.functions.len();
        let is_plain = map.relations.is_empty() && map.constants.is_empty();
        if is_plain && matches!(count, 2 | 3) && parameters.len() + 1 == count {
            let cleared = Fraction::over_common_denominator(&map.ring, &map.functions, cx)?;
            let source = Source::Affine(parameters);
            match Parametrization::from_polynomials(source, &cleared, cx) {
                Err(Error::Invalid(_)) => {}
                outcome => {
                    let map = Map::Tensor(outcome?);
                    return Ok(Self { map, constants });
                }
            }
        }
        Ok(Self {
            map: Map::Affine(map),
            constants,
        })
    }

    /// The number of variables of the answer, beside the constants.
    pub fn coordinates(&self) -> usize {
        match &self.map {
            Map::Tensor(map) => map.forms.len() - usize::from(map.is_affine()),
            Map::Affine(map) | Map::Cone(map) => map.functions.len(),
        }
    }

    /// Whether the coordinates are homogeneous ones.
    pub fn is_projective(&self) -> bool {
        match &self.map {
            Map::Tensor(map) => !map.is_affine(),
            Map::Affine(_) => false,
            Map::Cone(_) => true,
        }
    }

    fn target(&self, ring: Option<&Ring>) -> Result<Target> {
        match ring {
            Some(ring) => self.constants.target(ring, self.coordinates()),
            None => self.constants.default_target(self.coordinates()),
        }
    }

    /// The normalized equation of a hypersurface, in `ring` or else in X, Y, Z, W or X_1, X_2, ...
    /// over the constants. It has no factor in the constants alone.
    pub fn equation(&self, ring: Option<&Ring>, options: &Options, cx: &Context) -> Result<Poly> {
        let target = self.target(ring)?;
        let equation = match &self.map {
            Map::Tensor(map) => map.implicitize(options, cx)?,
            Map::Affine(map) | Map::Cone(map) if map.has_tied_constants() => {
                return match self.ideal(ring, options, cx)?.elements() {
                    [] => Err(map.too_large()),
                    [equation] => Ok(equation.clone()),
                    _ => Err(map.too_small()),
                };
            }
            Map::Affine(map) | Map::Cone(map) => map.equation(options, cx)?,
        };
        target.write(equation)?.reduced(cx)
    }

    /// The ideal of an image of any dimension, in the same ring as an equation would be.
    pub fn ideal(&self, ring: Option<&Ring>, options: &Options, cx: &Context) -> Result<Ideal> {
        let target = self.target(ring)?;
        let generators = match &self.map {
            Map::Tensor(map) => map.ideal(options, cx)?,
            Map::Affine(map) | Map::Cone(map) => map.ideal(options, cx)?,
        };
        let mut written = Vec::new();
        for f in generators {
            written.push(target.write(f)?.reduced(cx)?);
        }
        written.retain(|f| !f.is_zero());
        let ideal = Ideal::of(&target.ring, written);
        // Relations of the ring may make generators superfluous.
        if target.ring.is_quotient() {
            return Ok(ideal.trimmed(cx)?.normalized());
        }
        Ok(ideal)
    }

    /// The degree of a hypersurface in its coordinates.
    pub fn implicit_degree(&self, cx: &Context) -> Result<usize> {
        match &self.map {
            Map::Tensor(map) => map.implicit_degree(cx),
            Map::Affine(map) | Map::Cone(map) if map.has_tied_constants() => {
                let equation = self.equation(None, &Options::default(), cx)?;
                Ok(degree_in(&equation, &self.target(None)?.coordinates))
            }
            Map::Affine(map) | Map::Cone(map) => map.implicit_degree(cx),
        }
    }

    /// How many parameters go to a general point of a hypersurface.
    pub fn map_degree(&self, cx: &Context) -> Result<usize> {
        match &self.map {
            Map::Tensor(map) => map.map_degree(cx),
            Map::Affine(map) | Map::Cone(map) => map.map_degree(cx),
        }
    }
}

impl Parameters {
    /// The positions of the parameters, if the caller has named them.
    pub fn named(&self) -> Option<&[usize]> {
        match self {
            Self::Named(positions) => Some(positions),
            Self::AllIfTheyFit | Self::TopStorey => None,
        }
    }
}

/// Forms, and the variables of each projective space that they are forms on.
type ProjectiveMap = (Vec<Poly>, Vec<Vec<usize>>);

/// The functions as forms on P1 x P1 or on one projective space, if they are meant so. Four
/// functions on a ring that is graded like P1 x P1 must be.
fn projective_source(
    map: &RationalMap,
    forms: Forms,
    cx: &Context,
) -> Result<Option<ProjectiveMap>> {
    let parameters = map.parameters();
    let count = map.functions.len();
    let is_polynomial = map
        .functions
        .iter()
        .all(|f| map.is_in_constants(&f.denominator));
    let are_parameters = |lines: &[[usize; 2]; 2]| {
        lines
            .as_flattened()
            .iter()
            .all(|v| !map.constants.contains(v))
    };
    let lines = projective_lines(&map.ring).filter(are_parameters);
    if !map.relations.is_empty() || parameters.is_empty() {
        return Ok(None);
    }
    let factors = match lines {
        Some(lines) if count == 4 => lines.map(Vec::from).into(),
        _ if !is_polynomial => return Ok(None),
        _ if count == 4 && parameters.len() == 4 => parameters.chunks(2).map(Vec::from).collect(),
        _ if parameters.len() + 1 != count => return Ok(None),
        _ if count == 4 || forms == Forms::Projective => vec![parameters.clone()],
        _ => return Ok(None),
    };
    let mut cleared = Fraction::over_common_denominator(&map.ring, &map.functions, cx)?;
    cleared.pop();
    match check_one_degree(&cleared, &factors) {
        Ok(()) => Ok(Some((cleared, factors))),
        Err(error) if lines.is_some() && count == 4 => Err(error),
        Err(_) => Ok(None),
    }
}
