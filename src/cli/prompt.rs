//! The prompt, and stepping through a script.

use std::sync::Arc;

use super::editor::{Input, Reader};
use super::runner::{Runner, Style};
use crate::interp::{Outcome, Signal, Source};
use crate::syntax::Parser;

const GREETING: &str = concat!(
    "imp ",
    env!("CARGO_PKG_VERSION"),
    ". Type help for the commands, exit to leave.\n"
);

const STEP_GREETING: &str =
    "Enter runs the next statement; anything else you type is evaluated; Ctrl-D leaves.\n";

/// A runner with someone at the keyboard.
pub struct Prompt {
    runner: Runner,
    reader: Reader,
}

/// What the user asks for between two steps.
#[derive(PartialEq)]
pub enum Wish {
    GoOn,
    Leave,
}

impl Prompt {
    /// From now on Ctrl-C ends a statement, and not the program.
    pub fn new(mut runner: Runner) -> Self {
        runner.catch_interrupts();
        let reader = Reader::new(&runner);
        Self { runner, reader }
    }

    /// The first line of a session, unless the output is JSON.
    pub fn greet(&self) -> Outcome<()> {
        if self.runner.console.is_json {
            return Ok(());
        }
        self.runner.console.line(GREETING)
    }

    /// Reports a failure and goes on; only an exit passes through.
    fn survive(&self, outcome: Outcome<()>) -> Outcome<()> {
        match outcome {
            Err(failure @ Signal::Failure(_)) => {
                self.runner.console.report(&failure);
                self.runner.console.line("")
            }
            other => other,
        }
    }

    /// Runs a text up to its first failure.
    pub fn run(&mut self, source: &Arc<Source>, style: Style) -> Outcome<()> {
        let outcome = self.runner.run(source, style);
        self.survive(outcome)
    }

    fn evaluate(&mut self, typed: String) -> Outcome<()> {
        let name = format!("i{}", self.runner.number);
        self.run(&Source::typed(&name, typed), Style::Prompt)
    }

    /// Evaluates what is typed, until the input ends.
    pub fn converse(&mut self) -> Outcome<()> {
        loop {
            match self.reader.read(&format!("i{} : ", self.runner.number))? {
                Input::Text(typed) => self.evaluate(typed)?,
                Input::Dropped => {}
                Input::End => return Ok(()),
            }
        }
    }

    /// Runs one statement of the script for each empty line.
    pub fn step(&mut self, script: &Arc<Source>) -> Outcome<Wish> {
        self.runner.console.line(STEP_GREETING)?;
        let mut echoed = 0;
        for parsed in Parser::new(&script.text) {
            let statement = parsed.map_err(|error| Signal::syntax(error, script))?;
            if self.await_enter()? == Wish::Leave {
                return Ok(Wish::Leave);
            }
            echoed = self.runner.echo(&script.text, echoed, &statement)?;
            let outcome = self.runner.statement(statement, script, Style::Echo);
            self.survive(outcome)?;
        }
        self.runner.echo_comments(&script.text[echoed..])?;
        Ok(Wish::GoOn)
    }

    /// Evaluates what is typed, until that is an empty line.
    fn await_enter(&mut self) -> Outcome<Wish> {
        loop {
            match self.reader.read("step> ")? {
                Input::Text(typed) if typed.trim().is_empty() => return Ok(Wish::GoOn),
                Input::Text(typed) => self.evaluate(typed)?,
                Input::Dropped => {}
                Input::End => return Ok(Wish::Leave),
            }
        }
    }
}
