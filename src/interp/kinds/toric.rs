//! Products of projective spaces, as values: the toric varieties on which virtual resolutions live.

use itertools::Itertools;

use crate::algebra::Ideal;
use crate::arith::Ground;
use crate::context::Context;
use crate::error::ensure;
use crate::interp::declaration::{Argument, Call};
use crate::interp::operators::Attempt;
use crate::interp::value::Class;
use crate::interp::{Machine, Object, Outcome, Restorer, Value};
use crate::limits;
use crate::poly::{Degree, Name, Ring, RingSpec};
use crate::syntax::Binary;

const TAG: &str = "projectiveProduct";

pub const RESTORERS: &[Restorer] = &[Restorer { tag: TAG, restore }];

/// The product of projective spaces of some dimensions.
pub struct ProjectiveProduct {
    dimensions: Vec<usize>,
    /// Its coordinates x_0, x_1, ..., factor by factor, with one degree for each factor.
    pub coordinates: Ring,
}

impl ProjectiveProduct {
    /// For positive dimensions.
    pub fn new(ground: Ground, dimensions: Vec<usize>) -> Outcome<Self> {
        ensure!(
            !dimensions.is_empty() && !dimensions.contains(&0),
            "a projective space needs a positive dimension"
        );
        let mut degrees = Vec::new();
        for (factor, &dimension) in dimensions.iter().enumerate() {
            let count = limits::VARIABLES.admit(dimension.saturating_add(degrees.len() + 1))?;
            let unit = (0..dimensions.len()).map(|k| i64::from(k == factor));
            degrees.resize(count, Degree(unit.collect()));
        }
        let names = (0..degrees.len() as i64).map(|k| Name::indexed("x", &[k]));
        let spec = RingSpec {
            degrees,
            ..RingSpec::standard(names.collect())
        };
        Ok(Self {
            coordinates: Ring::new(ground, spec)?,
            dimensions,
        })
    }

    /// The sum of the dimensions of the factors.
    pub fn dimension(&self) -> usize {
        self.dimensions.iter().sum()
    }

    /// The ideal of the products of one coordinate from each factor.
    pub fn irrelevant_ideal(&self, cx: &Context) -> Outcome<Ideal> {
        let mut product = Ideal::unit(&self.coordinates);
        let mut start = 0;
        for dimension in &self.dimensions {
            let own = (start..=start + dimension).collect_vec();
            product = product.times(&Ideal::of_variables(&self.coordinates, &own), cx)?;
            start += own.len();
        }
        Ok(product)
    }
}

impl Object for ProjectiveProduct {
    fn class(&self) -> Class {
        Class::NormalToricVariety
    }

    fn tag(&self) -> &'static str {
        TAG
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        let field = Ring::field(self.coordinates.ground());
        Ok(vec![field.into(), Value::list(self.dimensions.clone())?])
    }

    fn text(&self) -> String {
        let option = match self.coordinates.ground() {
            Ground::Rational => String::new(),
            other => format!(", CoefficientRing => {other}"),
        };
        let factor = |dimension: &usize| format!("toricProjectiveSpace({dimension}{option})");
        self.dimensions.iter().map(factor).join(" ** ")
    }

    fn binary(&self, operator: Binary, left: &Value, right: &Value, _: &Machine) -> Attempt {
        let (Binary::Tensor, Some(left), Some(right)) =
            (operator, left.object::<Self>(), right.object::<Self>())
        else {
            return Ok(None);
        };
        let ground = left.coordinates.ground();
        ensure!(
            ground == right.coordinates.ground(),
            "the two spaces lie over different fields"
        );
        let dimensions = [&left.dimensions[..], &right.dimensions].concat();
        Ok(Some(Value::from_object(Self::new(ground, dimensions)?)))
    }
}

fn restore(parts: &[Value], _: &Context) -> Outcome {
    let [field, dimensions] = parts else {
        return Value::sequence(parts.to_vec())?.expected("a field and a list of dimensions");
    };
    let dimensions = dimensions.items()?.iter().map(Value::to_count);
    let product = ProjectiveProduct::new(field.as_ring()?.ground(), dimensions.try_collect()?)?;
    Ok(Value::from_object(product))
}

impl<'a> Argument<'a> for &'a ProjectiveProduct {
    const WANTED: &'static str = "a product of projective spaces";

    fn accepts(value: &Value) -> bool {
        value.object::<ProjectiveProduct>().is_some()
    }

    fn read(value: &'a Value, _: &Call) -> Outcome<Self> {
        match value.object() {
            Some(product) => Ok(product),
            None => value.expected(Self::WANTED),
        }
    }
}
