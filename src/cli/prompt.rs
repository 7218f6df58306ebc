//! The prompt, and stepping through a script.

use std::sync::Arc;

use super::editor::{Input, Reader};
use super::runner::{Runner, Style};
use crate::interp::{Outcome, Signal, Source};
use crate::syntax::Parser;

/// Reports a failure and goes on; only an exit passes through.
fn survive(runner: &Runner, outcome: Outcome<()>) -> Outcome<()> {
    match outcome {
        Err(failure @ Signal::Failure(_)) => {
            runner.console.report(&failure);
            runner.console.line("")
        }
        other => other,
    }
}

fn evaluate(runner: &mut Runner, text: String) -> Outcome<()> {
    let outcome = runner.run(
        &Source::typed(&format!("i{}", runner.number), text),
        Style::Prompt,
    );
    survive(runner, outcome)
}

fn converse(runner: &mut Runner, reader: &mut Reader) -> Outcome<()> {
    loop {
        match reader.read(&format!("i{} : ", runner.number))? {
            Input::Text(text) => evaluate(runner, text)?,
            Input::Dropped => {}
            Input::End => return Ok(()),
        }
    }
}

pub fn open(runner: &mut Runner, script: Option<(&Arc<Source>, Style)>) -> Outcome<()> {
    runner.catch_interrupts();
    let mut reader = Reader::new(runner);
    match script {
        Some((script, style)) => {
            let outcome = runner.run(script, style);
            survive(runner, outcome)?;
        }
        None if runner.console.is_json => {}
        None => runner.console.line(concat!(
            "imp ",
            env!("CARGO_PKG_VERSION"),
            ". Type help for the commands, exit to leave.\n"
        ))?,
    }
    converse(runner, &mut reader)
}

/// One statement for each empty line. The prompt stays open afterwards if `stay` is set.
pub fn step(runner: &mut Runner, script: &Arc<Source>, stay: bool) -> Outcome<()> {
    runner.catch_interrupts();
    let (mut reader, mut shown) = (Reader::new(runner), 0);
    runner.console.line(
        "Enter runs the next statement; anything else you type is evaluated; Ctrl-D leaves.\n",
    )?;
    for parsed in Parser::new(&script.text) {
        let statement = parsed.map_err(|error| Signal::syntax(error, script))?;
        loop {
            match reader.read("step> ")? {
                Input::Text(text) if text.trim().is_empty() => break,
                Input::Text(text) => evaluate(runner, text)?,
                Input::Dropped => {}
                Input::End => return Ok(()),
            }
        }
        runner.echo(&script.text, Some(&statement), &mut shown)?;
        let outcome = runner.statement(statement, script, Style::Echo);
        survive(runner, outcome)?;
    }
    runner.echo(&script.text, None, &mut shown)?;
    if stay {
        converse(runner, &mut reader)
    } else {
        Ok(())
    }
}
