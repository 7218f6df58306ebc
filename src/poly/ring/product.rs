//! Polynomial rings that are put together from the storeys of others.

use itertools::Itertools;

use super::grading::{Grading, joined_degrees, projective_lines, side_by_side};
use super::{Ring, RingSpec};
use crate::error::{Result, ensure};
use crate::poly::{Degree, MonomialOrder, Name, OrderBlock};

impl Ring {
    /// The tensor product of the top storeys over their common coefficient ring, without their
    /// relations. The variables of `self` come first, and are larger in the product order.
    ///
    /// If the two share a name, every variable gets a further subscript: 0 for those of `self`
    /// and 1 for those of `other`.
    ///
    /// The gradings stand side by side, except that beside one P1 x P1 the other variables are
    /// parameters of degree (0,0). The result is marked as derived.
    pub fn free_tensor_product(&self, other: &Self) -> Result<Self> {
        let below = self.coefficient_ring();
        ensure!(
            below == other.coefficient_ring(),
            "a tensor product needs one coefficient ring, but these are {below} and {}",
            other.coefficient_ring()
        );
        let first = self.spec();
        let second = other.spec();
        let mut variables = [&first.variables[..], &second.variables].concat();
        if !variables.iter().all_unique() {
            for (position, name) in variables.iter_mut().enumerate() {
                name.index
                    .push(i64::from(position >= first.variables.len()));
            }
        }
        // Two copies of P1 x P1 are a product of four lines: neither holds parameters.
        let both_are_p1xp1 = [first, second]
            .iter()
            .all(|spec| projective_lines(&spec.degrees).is_some());
        let degrees = if both_are_p1xp1 {
            side_by_side(&first.degrees, &second.degrees)
        } else {
            joined_degrees(&first.degrees, &second.degrees)
        };
        let spec = in_product_order(variables, degrees, &[first, second]);
        Ok(below.extend(spec)?.derived())
    }

    /// The variables of all storeys in a single one, with the same degrees and the same order of
    /// monomials, without relations.
    pub fn free_flattening(&self) -> Result<Self> {
        if self.base().is_none() {
            return Ok(self.ambient());
        }
        let storeys = self.storeys().map(Self::spec).collect_vec();
        let spec = in_product_order(self.names().to_vec(), self.degrees().to_vec(), &storeys);
        Ok(Self::of_constants(self.coefficients())
            .extend(spec)?
            .derived())
    }
}

impl RingSpec {
    /// The variables at increasing positions, with their degrees and the order that they inherit.
    pub fn restricted_to(&self, positions: &[usize]) -> Self {
        let mut blocks = Vec::new();
        let mut start = 0;
        for block in self.explicit_blocks() {
            // The positions within the block of the variables that it covers and that stay.
            let reach = block.variables().max(block.weights().len());
            let offsets = positions
                .iter()
                .filter_map(|position| position.checked_sub(start));
            let kept = offsets.filter(|&offset| offset < reach).collect_vec();
            let weights = || kept.iter().map(|&offset| block.weights()[offset]).collect();
            blocks.push(match block {
                OrderBlock::GRevLex(_) => OrderBlock::GRevLex(kept.len()),
                OrderBlock::WeightedGRevLex(_) => OrderBlock::WeightedGRevLex(weights()),
                OrderBlock::Lex(_) => OrderBlock::Lex(kept.len()),
                OrderBlock::RevLex(_) => OrderBlock::RevLex(kept.len()),
                OrderBlock::Weights(_) => OrderBlock::Weights(weights()),
            });
            start += block.variables();
        }
        let variables = positions
            .iter()
            .map(|&i| self.variables[i].clone())
            .collect();
        let degrees = positions.iter().map(|&i| self.degrees[i].clone()).collect();
        with_blocks(variables, degrees, blocks)
    }

    /// With other degrees, one for each variable, and still the same order of monomials.
    pub fn regraded(&self, degrees: Vec<Degree>) -> Result<Self> {
        let regraded = Self {
            degrees,
            ..self.clone()
        };
        regraded.check_degrees()?;
        Ok(in_product_order(
            regraded.variables,
            regraded.degrees,
            &[self],
        ))
    }
}

/// One storey whose order compares by the order of each of `factors` in turn.
fn in_product_order(variables: Vec<Name>, degrees: Vec<Degree>, factors: &[&RingSpec]) -> RingSpec {
    let blocks = factors.iter().flat_map(|factor| factor.explicit_blocks());
    with_blocks(variables, degrees, blocks.collect())
}

/// One storey whose order has these blocks, without the weights that its grading gives anyway.
fn with_blocks(
    variables: Vec<Name>,
    degrees: Vec<Degree>,
    mut blocks: Vec<OrderBlock>,
) -> RingSpec {
    let weights = Grading::new(degrees.clone()).weights;
    let mut used = 0;
    for block in &mut blocks {
        let count = block.variables();
        if matches!(block, OrderBlock::WeightedGRevLex(own) if *own == weights[used..used + count])
        {
            *block = OrderBlock::GRevLex(count);
        }
        used += count;
    }
    RingSpec {
        order: MonomialOrder::of_blocks(blocks, variables.len()),
        variables,
        degrees,
    }
}
