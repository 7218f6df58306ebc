//! The monomial order of a ring, as other systems write it.

use std::iter::successors;

use itertools::Itertools;

use crate::poly::{MonomialOrder, Ring};

/// The order on the variables of one storey. A tower has the product of these.
pub(super) struct Block {
    order: MonomialOrder,
    /// The weight of each variable in the degree that the order compares.
    weights: Vec<i64>,
}

/// From the top storey down. A tower of default orders is given the default order of one ring.
pub(super) fn blocks(ring: &Ring) -> Vec<Block> {
    let storeys = successors(Some(ring), |storey| storey.base())
        .filter(|storey| storey.top_variables() > 0)
        .collect_vec();
    let is_default = |storey: &&Ring| storey.spec().order == MonomialOrder::GRevLex;
    if storeys.len() != 1 && storeys.iter().all(is_default) {
        return vec![Block {
            order: MonomialOrder::GRevLex,
            weights: vec![1; ring.variables()],
        }];
    }
    storeys.into_iter().map(Block::of_top_storey).collect()
}

impl Block {
    fn of_top_storey(ring: &Ring) -> Self {
        let weights = match Ring::new(ring.ground(), ring.spec().clone()) {
            Ok(alone) => alone.weights().to_vec(),
            Err(_) => vec![1; ring.top_variables()],
        };
        let order = match ring.spec().order {
            MonomialOrder::Eliminate(0) => MonomialOrder::GRevLex,
            order => order,
        };
        Self { order, weights }
    }

    fn is_weighted(&self) -> bool {
        self.weights.iter().any(|&weight| weight != 1)
    }

    fn listed_weights(&self) -> String {
        self.weights.iter().join(",")
    }

    fn macaulay2(&self) -> String {
        let reverse = format!("GRevLex => {{{}}}", self.listed_weights());
        match self.order {
            MonomialOrder::GRevLex => reverse,
            MonomialOrder::Lex => format!("Lex => {}", self.weights.len()),
            MonomialOrder::Eliminate(k) => format!("Weights => {{{}}}, {reverse}", ones(k)),
        }
    }

    /// `size` is the number of variables in brackets, or empty for all of them.
    fn singular(&self, size: &str) -> String {
        let reverse = match self.is_weighted() {
            true => format!("wp({})", self.listed_weights()),
            false => format!("dp{size}"),
        };
        match self.order {
            MonomialOrder::GRevLex => reverse,
            MonomialOrder::Lex => format!("lp{size}"),
            MonomialOrder::Eliminate(k) => format!("a({}), {reverse}", ones(k)),
        }
    }

    fn sage(&self) -> String {
        let size = self.weights.len();
        match self.order {
            MonomialOrder::GRevLex => {
                format!("TermOrder('wdegrevlex', [{}])", self.listed_weights())
            }
            MonomialOrder::Lex => format!("TermOrder('lex', {size})"),
            MonomialOrder::Eliminate(k) => {
                let entries = self.elimination_matrix(k).concat();
                format!("TermOrder('M({})')", entries.iter().join(","))
            }
        }
    }

    /// The rows that the order compares in turn: the degree in the first k variables, the weighted
    /// degree, and minus each exponent from the last. Those that the others determine are left out.
    fn elimination_matrix(&self, k: usize) -> Vec<Vec<i64>> {
        let size = self.weights.len();
        let mut rows = vec![(0..size).map(|i| i64::from(i < k)).collect_vec()];
        let determined = (1..size).find(|&i| i >= k || self.weights[i] != self.weights[0]);
        if determined.is_some() {
            rows.push(self.weights.clone());
        }
        for variable in (1..size).rev().filter(|&i| Some(i) != determined) {
            rows.push((0..size).map(|i| -i64::from(i == variable)).collect());
        }
        rows
    }
}

fn ones(count: usize) -> String {
    vec!["1"; count].join(",")
}

/// The option of a ring with its comma, or nothing for the default.
pub(super) fn in_macaulay2(blocks: &[Block]) -> String {
    let order = match blocks {
        [only] => match only.order {
            MonomialOrder::GRevLex => return String::new(),
            MonomialOrder::Lex => "Lex".into(),
            MonomialOrder::Eliminate(k) => format!("Eliminate {k}"),
        },
        _ => format!("{{{}}}", blocks.iter().map(Block::macaulay2).join(", ")),
    };
    format!(", MonomialOrder => {order}")
}

/// The last part of the declaration of a ring.
pub(super) fn in_singular(blocks: &[Block]) -> String {
    if let [only] = blocks
        && !matches!(only.order, MonomialOrder::Eliminate(_))
    {
        return only.singular("");
    }
    let sized = |block: &Block| block.singular(&format!("({})", block.weights.len()));
    format!("({})", blocks.iter().map(sized).join(", "))
}

/// The value of the argument `order`.
pub(super) fn in_sage(blocks: &[Block]) -> String {
    match blocks {
        [only] if only.order == MonomialOrder::Lex => "'lex'".into(),
        [only] if only.order == MonomialOrder::GRevLex && !only.is_weighted() => {
            "'degrevlex'".into()
        }
        _ => blocks.iter().map(Block::sage).join(" + "),
    }
}
