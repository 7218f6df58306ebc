//! The changes to a list or a string that can be made in place.

use std::sync::Arc;

use itertools::Itertools;

use crate::interp::Value;
use crate::interp::value::{List, Text};
use crate::limits;

/// An operator or a built-in that may turn out to be an [`Edit`].
#[derive(Clone, Copy)]
pub enum Operation {
    Bar,
    Append,
    Prepend,
    Join,
    Concatenate,
    Drop,
}

impl Operation {
    pub fn of_builtin(name: &str) -> Option<Self> {
        match name {
            "append" => Some(Self::Append),
            "prepend" => Some(Self::Prepend),
            "join" => Some(Self::Join),
            "concatenate" => Some(Self::Concatenate),
            "drop" => Some(Self::Drop),
            _ => None,
        }
    }
}

/// An operation with its operands, which is known to succeed.
pub enum Edit {
    JoinLists(Vec<List>),
    JoinStrings(Vec<Arc<Text>>),
    DropFirst(List, usize),
    DropLast(List, usize),
}

impl Edit {
    /// None for other operands, and where the operation would fail.
    pub fn new(operation: Operation, operands: &[Value]) -> Option<Self> {
        match (operation, operands) {
            (Operation::Append, [Value::List(list), item]) => {
                Self::join_lists(vec![list.clone(), singleton(list, item)?])
            }
            (Operation::Prepend, [item, Value::List(list)]) => {
                Self::join_lists(vec![singleton(list, item)?, list.clone()])
            }
            (Operation::Bar | Operation::Join, [Value::List(_), ..]) => {
                let lists = operands.iter().map(|operand| operand.as_list().cloned());
                Self::join_lists(lists.try_collect().ok()?)
            }
            (Operation::Bar | Operation::Concatenate, [Value::Text(_), ..]) => {
                let strings = operands.iter().map(|operand| string(operation, operand));
                Self::join_strings(strings.collect::<Option<_>>()?)
            }
            (Operation::Drop, [Value::List(list), Value::Integer(n)]) if list.is_visible() => {
                match usize::try_from(n) {
                    Ok(count) => Some(Self::DropFirst(list.clone(), count)),
                    Err(_) => Some(Self::DropLast(list.clone(), (-n).try_into().ok()?)),
                }
            }
            _ => None,
        }
    }

    fn join_lists(lists: Vec<List>) -> Option<Self> {
        let are_alike = lists[0].is_visible() && lists.iter().map(|list| list.class).all_equal();
        let length: usize = lists.iter().map(|list| list.items.len()).sum();
        (are_alike && length <= limits::LIST.most).then_some(Self::JoinLists(lists))
    }

    fn join_strings(strings: Vec<Arc<Text>>) -> Option<Self> {
        let length: usize = strings.iter().map(|text| text.len()).sum();
        (length <= limits::STRING.most).then_some(Self::JoinStrings(strings))
    }

    /// The result. It takes over the storage of the longest operand, unless that is shared.
    pub fn apply(self) -> Value {
        match self {
            Self::JoinLists(lists) => Value::List(joined_lists(lists)),
            Self::JoinStrings(strings) => Value::Text(joined_strings(strings)),
            Self::DropFirst(mut list, count) => {
                list.row_mut().drop_front(count);
                Value::List(list)
            }
            Self::DropLast(mut list, count) => {
                list.row_mut().drop_back(count);
                Value::List(list)
            }
        }
    }
}

/// One item, between the brackets of `like`.
fn singleton(like: &List, item: &Value) -> Option<List> {
    List::new(like.class, vec![item.clone()]).ok()
}

/// `|` spells out an integer, where `concatenate` takes it for a number of spaces.
fn string(operation: Operation, operand: &Value) -> Option<Arc<Text>> {
    match (operation, operand) {
        (_, Value::Text(text)) => Some(text.clone()),
        (Operation::Bar, Value::Integer(n)) => Some(Arc::new(n.to_string().into())),
        _ => None,
    }
}

fn joined_lists(mut lists: Vec<List>) -> List {
    let longest = lists.iter().position_max_by_key(|list| list.items.len());
    let middle = longest.unwrap_or(0);
    let mut joined = lists.remove(middle);
    let (before, after) = lists.split_at(middle);
    for list in before.iter().rev() {
        joined.push_front(list);
    }
    for list in after {
        joined.push_back(list);
    }
    joined
}

fn joined_strings(mut strings: Vec<Arc<Text>>) -> Arc<Text> {
    let longest = strings.iter().position_max_by_key(|text| text.len());
    let middle = longest.unwrap_or(0);
    let mut joined = strings.remove(middle);
    let (before, after) = strings.split_at(middle);
    let text = Arc::make_mut(&mut joined).string_mut();
    for piece in before.iter().rev() {
        text.insert_str(0, piece);
    }
    for piece in after {
        text.push_str(piece);
    }
    joined
}
