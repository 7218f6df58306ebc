//! Reading and writing the option `MonomialOrder`, in Macaulay2's notation.

use itertools::Itertools;

use crate::error::{bail, ensure};
use crate::interp::support::lists::spliced;
use crate::interp::value::Class;
use crate::interp::{Outcome, Value, display};
use crate::limits;
use crate::poly::{MonomialOrder, OrderBlock};

/// The order that one block or a list of blocks describes, for a number of variables.
pub(super) fn monomial_order(value: &Value, variables: usize) -> Outcome<MonomialOrder> {
    let items = value.leaves();
    let mut blocks: Vec<OrderBlock> = Vec::new();
    for (place, item) in items.iter().enumerate() {
        let (word, argument) = match item.as_option() {
            Some([key, argument]) => (display::text(key), Some(argument)),
            None if matches!(item, Value::Integer(_)) => ("GRevLex".into(), Some(item)),
            None => (display::text(item), None),
        };
        if word == "Position" {
            let is_default = argument.is_some_and(|side| display::text(side) == "Up");
            ensure!(
                is_default && place + 1 == items.len(),
                "Position can only be Up and come last: terms are compared before rows"
            );
            continue;
        }
        let used: usize = blocks.iter().map(OrderBlock::variables).sum();
        blocks.extend(blocks_named(
            &word,
            argument,
            variables.saturating_sub(used),
        )?);
        limits::VARIABLES.admit(blocks.len())?;
    }
    Ok(MonomialOrder::of_blocks(blocks, variables))
}

/// The order that compares by the option `Weights` of a ring, and then by `order`.
pub(super) fn weights_first(
    weights: &Value,
    order: &MonomialOrder,
    variables: usize,
) -> Outcome<MonomialOrder> {
    // The option is one row of weights, or a list of rows.
    let rows: Vec<Vec<i64>> = match integers(weights) {
        Ok(row) => vec![row],
        Err(_) => weights.items()?.iter().map(integers).try_collect()?,
    };
    let mut blocks = rows.into_iter().map(OrderBlock::Weights).collect_vec();
    blocks.extend(order.blocks(variables));
    Ok(MonomialOrder::of_blocks(blocks, variables))
}

/// The list that Macaulay2 shows for an order, which [`monomial_order`] reads back.
pub(super) fn order_as_list(blocks: &[OrderBlock]) -> Outcome {
    let option = |key, value| Value::of_class(Class::Option, vec![Value::symbol(key), value]);
    let mut items = vec![option("MonomialSize", i32::BITS.into())?];
    for block in blocks {
        let weights = Value::list(block.weights().iter().copied())?;
        items.push(match *block {
            OrderBlock::GRevLex(count) => option("GRevLex", count.into())?,
            OrderBlock::WeightedGRevLex(_) => option("GRevLex", weights)?,
            OrderBlock::Lex(count) => option("Lex", count.into())?,
            OrderBlock::RevLex(count) => option("RevLex", count.into())?,
            OrderBlock::Weights(_) => option("Weights", weights)?,
        });
    }
    items.push(option("Position", Value::symbol("Up"))?);
    Value::list(items)
}

fn integers(list: &Value) -> Outcome<Vec<i64>> {
    spliced(list.items()?)
        .iter()
        .map(Value::to_small)
        .try_collect()
}

/// The blocks for `word` or `word => argument`, when `left` variables are not yet used up.
fn blocks_named(word: &str, argument: Option<&Value>, left: usize) -> Outcome<Vec<OrderBlock>> {
    let count = || argument.map_or(Ok(left), Value::to_count);
    Ok(match (word, argument) {
        ("GRevLex", Some(weights @ Value::List(_))) => {
            vec![OrderBlock::WeightedGRevLex(integers(weights)?)]
        }
        ("GRevLex", _) => vec![OrderBlock::GRevLex(count()?)],
        ("Lex", _) => vec![OrderBlock::Lex(count()?)],
        ("RevLex", _) => vec![OrderBlock::RevLex(count()?)],
        ("GLex", None) => vec![OrderBlock::Weights(vec![1; left]), OrderBlock::Lex(left)],
        ("Weights", Some(weights)) => vec![OrderBlock::Weights(integers(weights)?)],
        ("Eliminate", Some(_)) => {
            ensure!(
                count()? <= left,
                "cannot eliminate more than the {left} variables"
            );
            vec![OrderBlock::Weights(vec![1; count()?])]
        }
        ("MonomialSize", Some(_)) => vec![],
        _ => bail!(
            "the monomial orders are GRevLex, Lex, GLex, Eliminate n, Weights => {{...}}, and \
             lists of blocks such as {{2, Lex => 3}}, but not {word}"
        ),
    })
}
