//! One storey of a ring, as it is written between square brackets.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::grading::{Grading, rank_of};
use crate::error::{Result, ensure};
use crate::limits;
use crate::poly::{Degree, Layout, MonomialOrder, Name, OrderBlock};

/// With degrees and weights up to this size, sums over a monomial cannot overflow 64 bits.
const LARGEST_DEGREE: u64 = 100_000;

/// The variables of one storey, a degree for each, and their order.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RingSpec {
    pub variables: Vec<Name>,
    pub degrees: Vec<Degree>,
    pub order: MonomialOrder,
}

impl RingSpec {
    /// Every variable has degree 1.
    pub fn standard(variables: Vec<Name>) -> Self {
        Self {
            degrees: vec![Degree(vec![1]); variables.len()],
            variables,
            order: MonomialOrder::GRevLex,
        }
    }

    /// Two variables of bidegree (1,0), then two of bidegree (0,1).
    pub fn p1xp1(variables: [Name; 4]) -> Self {
        Self {
            variables: variables.into(),
            degrees: [0, 0, 1, 1].map(|line| Degree::unit(2, line)).into(),
            order: MonomialOrder::GRevLex,
        }
    }

    /// The order of this storey, as blocks whose weights are all written out, so
    /// that they mean the same under any grading.
    pub fn explicit_blocks(&self) -> Vec<OrderBlock> {
        let weights = Grading::new(self.degrees.clone()).weights;
        let mut blocks = self.order.blocks(weights.len());
        let mut used = 0;
        for block in &mut blocks {
            if let OrderBlock::GRevLex(count) = *block {
                *block = OrderBlock::WeightedGRevLex(weights[used..used + count].to_vec());
            }
            used += block.variables();
        }
        blocks
    }

    /// The keys of the monomials in these variables, or what is wrong with the storey.
    pub(super) fn layout(&self) -> Result<Layout> {
        self.check_degrees()?;
        self.check_order()?;
        let weights = Grading::new(self.degrees.clone()).weights;
        for &weight in &weights {
            limits::EXPONENT.admit(weight)?;
        }
        let layout = Layout::new(self.order.clone(), &weights);
        for (variable, name) in self.variables.iter().enumerate() {
            ensure!(
                layout.exceeds_one(variable),
                "this order makes {name} smaller than 1, and local orders are not available"
            );
        }
        Ok(layout)
    }

    pub(super) fn check_degrees(&self) -> Result<()> {
        let count = limits::VARIABLES.admit(self.variables.len())?;
        ensure!(
            self.degrees.len() == count,
            "there are {count} variables but {} degrees",
            self.degrees.len()
        );
        let rank = rank_of(&self.degrees);
        ensure!(
            rank > 0 && self.degrees.iter().all(|degree| degree.0.len() == rank),
            "the degrees differ in length"
        );
        Self::check_size_of_degrees(&self.degrees)
    }

    /// Refuses degrees that are too large for the variables of a ring.
    pub fn check_size_of_degrees(degrees: &[Degree]) -> Result<()> {
        let mut entries = degrees.iter().flat_map(|degree| &degree.0);
        ensure!(
            entries.all(|entry| entry.unsigned_abs() <= LARGEST_DEGREE),
            "a variable's degree is at most {LARGEST_DEGREE}"
        );
        Ok(())
    }

    fn check_order(&self) -> Result<()> {
        let count = self.variables.len();
        let reach = self.order.reach();
        let MonomialOrder::Blocks(blocks) = &self.order else {
            ensure!(
                reach <= count,
                "cannot eliminate more than the {count} variables"
            );
            return Ok(());
        };
        ensure!(
            reach <= count,
            "the monomial order is for {reach} variables, but there are {count}"
        );
        limits::VARIABLES.admit(blocks.len())?;
        for &weight in blocks.iter().flat_map(OrderBlock::weights) {
            limits::EXPONENT.admit(weight.unsigned_abs())?;
        }
        for block in blocks {
            if let OrderBlock::WeightedGRevLex(weights) = block {
                ensure!(
                    weights.iter().all(|&weight| weight > 0),
                    "the weights of GRevLex must be positive"
                );
            }
        }
        Ok(())
    }
}

/// As it would be typed, without the brackets.
impl fmt::Display for RingSpec {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.variables.iter().join(","))?;
        if self.degrees.iter().any(|degree| degree.0 != [1]) {
            write!(f, ", Degrees => {{{}}}", self.degrees.iter().join(","))?;
        }
        if self.order != MonomialOrder::GRevLex {
            write!(f, ", MonomialOrder => {}", self.order)?;
        }
        Ok(())
    }
}
