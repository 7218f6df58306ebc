//! The monomial order of a ring, as other systems write it.

use std::iter::successors;

use itertools::Itertools;
use num_traits::Zero;

use crate::arith::Rational;
use crate::poly::{MonomialOrder, OrderBlock, Ring};

/// The storeys that have variables, from the top down.
fn storeys(ring: &Ring) -> Vec<&Ring> {
    let all = successors(Some(ring), |storey| storey.base());
    all.filter(|storey| storey.top_variables() > 0).collect()
}

/// Whether the ring is a tower of default orders, which is given the default order of one ring.
fn is_plain_tower(ring: &Ring) -> bool {
    let is_default = |storey: &&Ring| storey.spec().order == MonomialOrder::GRevLex;
    storeys(ring).len() != 1 && storeys(ring).iter().all(is_default)
}

/// The steps of the order on all the variables, with weights written out unless all are 1.
fn blocks(ring: &Ring) -> Vec<OrderBlock> {
    if is_plain_tower(ring) {
        return vec![OrderBlock::GRevLex(ring.variables())];
    }
    let of_storey = |storey: &Ring| storey.spec().explicit_blocks();
    let mut blocks = storeys(ring).into_iter().flat_map(of_storey).collect_vec();
    for block in &mut blocks {
        if matches!(block, OrderBlock::WeightedGRevLex(_))
            && block.weights().iter().all(|&weight| weight == 1)
        {
            *block = OrderBlock::GRevLex(block.variables());
        }
    }
    blocks.retain(|block| block.variables() > 0 || !block.weights().is_empty());
    blocks
}

/// The option of a ring with its comma, or nothing for the default.
pub(super) fn in_macaulay2(ring: &Ring) -> String {
    let order = match storeys(ring)[..] {
        _ if is_plain_tower(ring) => return String::new(),
        [only] => only.spec().order.clone(),
        // In one ring a bare GRevLex would take its weights from the degrees of the whole tower.
        _ => MonomialOrder::Blocks(blocks(ring).into_iter().map(with_weights).collect()),
    };
    match order {
        MonomialOrder::GRevLex => String::new(),
        _ => format!(", MonomialOrder => {order}"),
    }
}

/// The same block, with the weights of a plain GRevLex written out.
fn with_weights(block: OrderBlock) -> OrderBlock {
    match block {
        OrderBlock::GRevLex(count) => OrderBlock::WeightedGRevLex(vec![1; count]),
        other => other,
    }
}

/// The last part of the declaration of a ring.
pub(super) fn in_singular(ring: &Ring) -> String {
    let spell = |block: &OrderBlock| match block {
        OrderBlock::GRevLex(count) => format!("dp({count})"),
        OrderBlock::Lex(count) => format!("lp({count})"),
        OrderBlock::RevLex(count) => format!("ls({count})"),
        OrderBlock::WeightedGRevLex(weights) => format!("wp({})", weights.iter().join(",")),
        OrderBlock::Weights(weights) => format!("a({})", weights.iter().join(",")),
    };
    match &blocks(ring)[..] {
        [] | [OrderBlock::GRevLex(_)] => "dp".into(),
        [OrderBlock::Lex(_)] => "lp".into(),
        blocks => format!("({})", blocks.iter().map(spell).join(", ")),
    }
}

/// The value of the argument `order`. Sage has no block of mere weights, so an order with one is
/// written as a matrix.
pub(super) fn in_sage(ring: &Ring) -> String {
    let spell = |block: &OrderBlock| match block {
        OrderBlock::GRevLex(count) => Some(format!("TermOrder('degrevlex', {count})")),
        OrderBlock::Lex(count) => Some(format!("TermOrder('lex', {count})")),
        OrderBlock::WeightedGRevLex(weights) => {
            Some(format!("TermOrder('wdegrevlex', {weights:?})"))
        }
        OrderBlock::Weights(_) | OrderBlock::RevLex(_) => None,
    };
    match &blocks(ring)[..] {
        [] | [OrderBlock::GRevLex(_)] => "'degrevlex'".into(),
        [OrderBlock::Lex(_)] => "'lex'".into(),
        blocks => match blocks.iter().map(spell).collect::<Option<Vec<_>>>() {
            Some(orders) => orders.join(" + "),
            None => {
                let rows = independent(compared_rows(blocks, ring.variables()));
                format!("'M({})'", rows.iter().flatten().join(","))
            }
        },
    }
}

/// The linear forms in the exponents that an order compares in turn.
fn compared_rows(blocks: &[OrderBlock], variables: usize) -> Vec<Vec<i64>> {
    let row = |first: usize, entries: &[i64]| {
        let mut row = vec![0; variables];
        row[first..first + entries.len()].copy_from_slice(entries);
        row
    };
    let mut rows = Vec::new();
    let mut first = 0;
    for block in blocks {
        let own = first..first + block.variables();
        match with_weights(block.clone()) {
            OrderBlock::Lex(_) => rows.extend(own.map(|k| row(k, &[1]))),
            OrderBlock::RevLex(_) => rows.extend(own.map(|k| row(k, &[-1]))),
            weighted => {
                rows.push(row(first, weighted.weights()));
                rows.extend(own.rev().map(|k| row(k, &[-1])));
            }
        }
        first += block.variables();
    }
    rows
}

/// Without the rows that depend on earlier ones, which never decide a comparison.
fn independent(rows: Vec<Vec<i64>>) -> Vec<Vec<i64>> {
    let mut kept = Vec::new();
    // The kept rows after Gaussian elimination, each with the position of its pivot.
    let mut echelon: Vec<(usize, Vec<Rational>)> = Vec::new();
    for row in rows {
        let entries = row.iter().map(|&n| Rational::from_integer(n.into()));
        let mut rest = entries.collect_vec();
        for (pivot, earlier) in &echelon {
            if rest[*pivot].is_zero() {
                continue;
            }
            let factor = &rest[*pivot] / &earlier[*pivot];
            for (entry, above) in rest.iter_mut().zip(earlier) {
                *entry -= &factor * above;
            }
        }
        if let Some(pivot) = rest.iter().rposition(|entry| !entry.is_zero()) {
            echelon.push((pivot, rest));
            kept.push(row);
        }
    }
    kept
}
