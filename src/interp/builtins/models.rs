//! Reading models, and taking their faces apart.

use crate::formats::{files, read_patches};
use crate::interp::Value;
use crate::interp::declaration::Builtin;
use crate::interp::support::paths::{in_file, input_path};

pub const TABLE: &[Builtin] = &[Builtin::new(
    "readPatches \"file\"",
    "The patches of a file in Newell's format, .bpt or geomdl JSON; splines are split exactly.",
    "try readPatches \"teapot.bpt\" else \"there is no such file\"",
    |call| {
        let path = input_path(call, call.one()?)?;
        Value::list(
            read_patches(&files::read(&path)?, call.cx)
                .map_err(|error| in_file(&path, error.into()))?,
        )
    },
)];
