//! Rational functions on a variety, with constants: the most general input of implicitization.

use itertools::Itertools;

use crate::arith::Ground;
use crate::error::{Error, Result};
use crate::poly::{Fraction, Name, Poly, Ring, RingSpec};

/// The map from the variety of `relations` to affine space whose coordinates are `functions`.
///
/// Its ideal is the kernel of k[constants][X_1..X_n] -> (ring / relations)[1 / denominators].
/// If the relations are prime, so is the ideal. If not, it is the ideal of the union of the images
/// of all components on which no denominator vanishes, so that a hypersurface gets the product of
/// their equations.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct RationalMap {
    /// A polynomial ring, not a quotient. Variables that occur nowhere play no part.
    pub ring: Ring,
    /// Any generators; they need not be a Gröbner basis.
    pub relations: Vec<Poly>,
    pub functions: Vec<Fraction>,
    /// The positions of the variables that stay in the answer, where they keep their names.
    pub constants: Vec<usize>,
}

/// X, Y, Z, W, or X_1, X_2, ... when there are more than four.
pub(super) fn coordinate_names(count: usize) -> Vec<Name> {
    match ["X", "Y", "Z", "W"].get(..count) {
        Some(letters) => letters.iter().copied().map(Name::plain).collect(),
        None => (1..=count as i64)
            .map(|i| Name::indexed("X", &[i]))
            .collect(),
    }
}

impl RationalMap {
    /// The functions on the variety of their ring, which may be a quotient.
    pub fn on_ring(ring: &Ring, functions: &[Fraction], constants: Vec<usize>) -> Result<Self> {
        // Functions over ZZ are read over QQ.
        let ambient = if ring.is_over_integers() {
            ring.over(ring.ground())
        } else {
            ring.ambient()
        };
        let lift = |f: &Poly| f.map_exponents(&ambient, |exponents| exponents);
        let mut lifted = Vec::new();
        for f in functions {
            lifted.push(Fraction {
                numerator: lift(&f.numerator)?,
                denominator: lift(&f.denominator)?,
            });
        }
        Ok(Self {
            relations: ring.relations(),
            ring: ambient,
            functions: lifted,
            constants,
        })
    }

    /// The affine cone over the image of a product of projective spaces, each given by its
    /// variables. It is parametrized by a chart and a scale, so the degree of the map is kept.
    pub(super) fn cone(
        forms: &[Poly],
        factors: &[Vec<usize>],
        constants: Vec<usize>,
    ) -> Result<Self> {
        let ring = forms[0].ring();
        let last_variables = factors.iter().filter_map(|factor| factor.last());
        let last_variables = last_variables.copied().collect_vec();
        // These are 1 on the chart, and the first of them is free to serve as the scale.
        let scaled = |mut exponents: Vec<u32>| {
            for &variable in &last_variables {
                exponents[variable] = u32::from(variable == last_variables[0]);
            }
            exponents
        };
        let mut functions = Vec::new();
        for form in forms {
            functions.push(Fraction::whole(&form.map_exponents(ring, scaled)?));
        }
        Self::on_ring(ring, &functions, constants)
    }

    /// The same formulas over another field.
    pub(super) fn over(&self, ground: Ground) -> Result<Self> {
        let ring = self.ring.over(ground);
        let mut functions = Vec::new();
        for f in &self.functions {
            functions.push(Fraction {
                numerator: f.numerator.move_to(&ring)?,
                denominator: f.denominator.move_to(&ring)?,
            });
        }
        Ok(Self {
            relations: self
                .relations
                .iter()
                .map(|f| f.move_to(&ring))
                .try_collect()?,
            ring,
            functions,
            constants: self.constants.clone(),
        })
    }

    /// The variables that occur and are not constants.
    pub(super) fn parameters(&self) -> Vec<usize> {
        let parts = self
            .functions
            .iter()
            .flat_map(|f| [&f.numerator, &f.denominator]);
        let used = parts.chain(&self.relations).flat_map(Poly::support);
        let varying = used.filter(|variable| !self.constants.contains(variable));
        varying.sorted().dedup().collect()
    }

    /// Whether `f` depends on the constants alone.
    pub(super) fn is_in_constants(&self, f: &Poly) -> bool {
        f.support().iter().all(|v| self.constants.contains(v))
    }

    /// Whether a relation ties the constants, so that they cannot be given random values.
    pub(super) fn has_tied_constants(&self) -> bool {
        self.relations.iter().any(|f| self.is_in_constants(f))
    }

    /// Where answers are computed: the coordinates and then the constants, in one storey.
    pub(super) fn flat_target(&self) -> Result<Ring> {
        let mut names = coordinate_names(self.functions.len());
        names.extend(Name::hidden(self.constants.len()));
        Ring::new(self.ring.ground(), RingSpec::standard(names))
    }

    /// The error for an image that is too small to have an equation.
    pub(super) fn too_small(&self) -> Error {
        let is_fixed = |f: &Fraction| {
            self.is_in_constants(&f.numerator) && self.is_in_constants(&f.denominator)
        };
        let count = self.functions.len();
        let what = match count {
            _ if self.functions.iter().all(is_fixed) => "a point".into(),
            2 => "a finite set".into(),
            3 => "a curve, not a surface".into(),
            _ => format!("not a hypersurface of the space of {count} coordinates"),
        };
        Error::Invalid(format!(
            "the image is {what}; implicitIdeal gives its equations"
        ))
    }

    /// The error for an image that is too large to have an equation.
    pub(super) fn too_large(&self) -> Error {
        let count = self.functions.len();
        let parameters = self.parameters().len();
        let advice = match [count, parameters] {
            [4, 4] => "four forms in four variables must have one bidegree",
            _ => "if some variables are constants, name the others with Parameters => {...}",
        };
        Error::Invalid(format!(
            "the image fills its space and has no equation: there are no fewer parameters than \
             the {count} functions; {advice}"
        ))
    }
}
