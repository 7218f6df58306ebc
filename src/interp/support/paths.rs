//! Where the files that a script names are found, and how errors name them.

use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::interp::declaration::Call;
use crate::interp::{Outcome, Signal, Value};

/// Beside the script that asks, unless the file is only in the working folder.
pub fn input_path(call: &Call, name: &Value) -> Outcome<PathBuf> {
    Ok(find(call, name.as_text()?))
}

/// The same for a name that is known to be a string.
pub fn find(call: &Call, name: &str) -> PathBuf {
    let given = PathBuf::from(name);
    let folder = call.caller.path.as_ref().and_then(|script| script.parent());
    match folder.map(|folder| folder.join(&given)) {
        Some(beside) if beside.exists() || !given.exists() => beside,
        _ => given,
    }
}

/// Puts the name of a file before an error in its contents.
pub fn in_file(path: &Path, signal: Signal) -> Signal {
    signal.amend(|failure| {
        if failure.error != Error::Interrupted {
            failure.error = Error::Invalid(format!("{}: {}", path.display(), failure.error));
        }
    })
}
