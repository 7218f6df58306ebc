//! Taking lists apart and putting them together.

mod choices;
mod edit;
mod order;
mod shape;

use crate::interp::declaration::Builtin;

pub const TABLE: &[Builtin] = &[
    shape::TO_LIST,
    shape::TO_SEQUENCE,
    shape::SEQUENCE,
    shape::SPLICE,
    shape::DEEP_SPLICE,
    shape::FLATTEN,
    shape::JOIN,
    shape::MINGLE,
    shape::BETWEEN,
    shape::PACK,
    shape::IS_TABLE,
    shape::SUBTABLE,
    edit::FIRST,
    edit::LAST,
    edit::TAKE,
    edit::DROP,
    edit::APPEND,
    edit::PREPEND,
    edit::INSERT,
    edit::REPLACE,
    edit::SWITCH,
    edit::DELETE,
    order::SORT,
    order::RSORT,
    order::IS_SORTED,
    order::REVERSE,
    order::MIN,
    order::MAX,
    order::MIN_POSITION,
    order::MAX_POSITION,
    order::UNIQUE,
    order::SAME,
    order::MEMBER,
    choices::SUBSETS,
    choices::PERMUTATIONS,
    choices::COMPOSITIONS,
    choices::PARTITIONS,
];
