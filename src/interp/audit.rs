//! Checks of the declarations of the built-ins that their types cannot make.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::declaration::{Builtin, Meaning, words};
use super::{builtins, suggest};
use crate::error::{Result, ensure};

/// An error that lists all that is wrong. The reference is written only after this has passed.
pub fn check_declarations() -> Result<()> {
    let own = builtins::all().filter(|builtin| !builtin.is_extension);
    let repeated = own.flat_map(Builtin::names).duplicates();
    let mut faults = repeated
        .map(|name| format!("{name} is declared twice"))
        .collect_vec();
    for builtin in builtins::all() {
        let name = builtin.name();
        faults.extend(
            faults_of(builtin)
                .iter()
                .map(|fault| format!("{name}: {fault}")),
        );
    }
    for name in suggest::recommended_commands().filter(|name| !builtins::is_builtin(name)) {
        faults.push(format!("a hint points to {name}, which is no command"));
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

fn faults_of(builtin: &Builtin) -> Vec<String> {
    let mut faults = Vec::new();
    let is_declared = builtins::command(builtin.name())
        .is_some_and(|command| command.declarations().any(|own| !own.is_extension));
    if !is_declared {
        faults.push("it extends no command".into());
    }
    if !builtin.summary.ends_with('.') {
        faults.push("its summary is no sentence".into());
    }
    if builtin.example_text().is_empty() {
        faults.push("it has no example".into());
    }

    let signatures = builtin.signatures().into_iter();
    let used: BTreeSet<_> = signatures.flat_map(|line| words(line).skip(1)).collect();
    let explained: BTreeSet<_> = builtin
        .explained_arguments()
        .flat_map(Meaning::names)
        .collect();
    if used != explained {
        faults.push(format!("it takes {used:?}, but explains {explained:?}"));
    }
    for meaning in builtin
        .explained_arguments()
        .chain(builtin.explained_options())
    {
        if meaning.text.is_empty() {
            faults.push(format!("{} has no explanation", meaning.label));
        }
    }
    faults
}
