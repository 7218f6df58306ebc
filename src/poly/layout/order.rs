//! Monomial orders, as they are written in a ring.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The order of the monomials in one storey of a ring.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Default, Serialize, Deserialize)]
pub enum MonomialOrder {
    /// By weighted degree, then the smaller exponent of the last variable wins.
    #[default]
    GRevLex,
    /// By the exponent of the first variable, then the second, and so on.
    Lex,
    /// By the degree in this many first variables, then by GRevLex.
    Eliminate(usize),
    /// By each block in turn. Variables that are left over form a last block in GRevLex.
    Blocks(Vec<OrderBlock>),
}

/// One step of a comparison. It starts at the first variable that no earlier block has used up.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum OrderBlock {
    /// GRevLex on this many variables, with the weights that the ring gives them.
    GRevLex(usize),
    /// GRevLex on as many variables as there are weights.
    WeightedGRevLex(Vec<i64>),
    /// Lex on this many variables.
    Lex(usize),
    /// The opposite of Lex on this many variables. Positive weights must come before it.
    RevLex(usize),
    /// By a weighted sum of exponents. It uses up no variables.
    Weights(Vec<i64>),
}

impl OrderBlock {
    /// The number of variables that the block uses up.
    pub fn variables(&self) -> usize {
        match self {
            Self::GRevLex(count) | Self::Lex(count) | Self::RevLex(count) => *count,
            Self::WeightedGRevLex(weights) => weights.len(),
            Self::Weights(_) => 0,
        }
    }

    /// The number of its columns in a key: one for each variable, and one for a weighted sum.
    pub fn width(&self) -> usize {
        match self {
            Self::Lex(count) | Self::RevLex(count) => *count,
            Self::GRevLex(_) | Self::WeightedGRevLex(_) | Self::Weights(_) => self.variables() + 1,
        }
    }

    /// The weights that are written in the block.
    pub fn weights(&self) -> &[i64] {
        match self {
            Self::GRevLex(_) | Self::Lex(_) | Self::RevLex(_) => &[],
            Self::WeightedGRevLex(weights) | Self::Weights(weights) => weights,
        }
    }
}

impl MonomialOrder {
    /// The order with these blocks on `variables` variables, under its own name if it has one.
    pub fn of_blocks(mut blocks: Vec<OrderBlock>, variables: usize) -> Self {
        blocks.retain(|block| block.variables() > 0 || !block.weights().is_empty());
        let used: usize = blocks.iter().map(OrderBlock::variables).sum();
        if used == variables && matches!(blocks.last(), Some(OrderBlock::GRevLex(_))) {
            // The last block of GRevLex goes without saying.
            blocks.pop();
        }
        match &blocks[..] {
            [] => Self::GRevLex,
            [OrderBlock::Lex(count)] if *count == variables => Self::Lex,
            [OrderBlock::Weights(weights)] if weights.iter().all(|&weight| weight == 1) => {
                Self::Eliminate(weights.len())
            }
            _ => Self::Blocks(blocks),
        }
    }

    /// The order as blocks that use up all of `variables` variables.
    pub fn blocks(&self, variables: usize) -> Vec<OrderBlock> {
        let mut blocks = match self {
            Self::GRevLex => return vec![OrderBlock::GRevLex(variables)],
            Self::Lex => return vec![OrderBlock::Lex(variables)],
            Self::Eliminate(count) => vec![OrderBlock::Weights(vec![1; *count])],
            Self::Blocks(blocks) => blocks.clone(),
        };
        let used: usize = blocks.iter().map(OrderBlock::variables).sum();
        if used < variables {
            blocks.push(OrderBlock::GRevLex(variables - used));
        }
        blocks
    }

    /// The number of variables that a ring needs to have this order.
    pub fn reach(&self) -> usize {
        match self {
            Self::GRevLex | Self::Lex => 0,
            Self::Eliminate(count) => *count,
            Self::Blocks(blocks) => {
                let mut used = 0_usize;
                let mut reach = 0;
                for block in blocks {
                    reach = reach.max(used.saturating_add(block.weights().len()));
                    used = used.saturating_add(block.variables());
                }
                reach.max(used)
            }
        }
    }
}

impl fmt::Display for OrderBlock {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let weights = self.weights().iter().join(",");
        match self {
            Self::GRevLex(count) => write!(f, "GRevLex => {count}"),
            Self::WeightedGRevLex(_) => write!(f, "GRevLex => {{{weights}}}"),
            Self::Lex(count) => write!(f, "Lex => {count}"),
            Self::RevLex(count) => write!(f, "RevLex => {count}"),
            Self::Weights(_) => write!(f, "Weights => {{{weights}}}"),
        }
    }
}

/// As it would be typed.
impl fmt::Display for MonomialOrder {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::GRevLex => write!(f, "GRevLex"),
            Self::Lex => write!(f, "Lex"),
            Self::Eliminate(count) => write!(f, "Eliminate {count}"),
            Self::Blocks(blocks) => write!(f, "{{{}}}", blocks.iter().join(", ")),
        }
    }
}
