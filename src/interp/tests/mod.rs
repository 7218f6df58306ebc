mod fuzz;

use std::sync::Arc;

use itertools::Itertools;

use super::*;
use crate::context::Context;

/// A host that shows nothing.
struct Silent;

impl Host for Silent {
    fn print(&self, _: &Value, _: &Context) -> Outcome<()> {
        Ok(())
    }

    fn write(&self, _: Stream, _: &str) -> Outcome<()> {
        Ok(())
    }

    fn warn(&self, _: &str) {}

    fn remark(&self, _: &str) {}
}

/// A session in which this code has run.
fn session_after(code: &str) -> Session {
    let session = Session::new(Arc::new(Silent), 0);
    let machine = Machine::new(&session, &Context::default());
    assert!(machine.run(&Source::typed("setup", code.into())).is_ok());
    session
}

#[test]
fn no_name_is_declared_twice() {
    let declarations = builtins::all().filter(|builtin| !builtin.is_extension);
    let names = declarations.flat_map(|builtin| builtin.names());
    assert_eq!(names.duplicates().collect_vec(), [""; 0]);
}

#[test]
fn every_extension_has_a_command_to_extend() {
    for builtin in builtins::all() {
        let command = builtins::command(builtin.name()).unwrap();
        assert!(
            command.declarations().any(|own| !own.is_extension),
            "{}",
            builtin.name()
        );
    }
}

#[test]
fn every_builtin_has_a_summary_and_an_example() {
    for builtin in builtins::all() {
        assert!(builtin.summary.ends_with('.'), "{}", builtin.name());
        assert!(!builtin.example_text().is_empty(), "{}", builtin.name());
    }
}

/// An algorithm that seeds its generator with nothing at all still gets other primes.
#[test]
fn random_choices_depend_on_all_that_was_read() {
    let draw_after = |code| {
        let machine = Machine::new(&session_after(code), &Context::default());
        machine.cx.rng(&()).u64(..)
    };
    assert_eq!(draw_after("a = 1; b = 2"), draw_after("a = 1; b = 2"));
    assert_ne!(draw_after("a = 1; b = 2"), draw_after("a = 3; b = 2"));
}
