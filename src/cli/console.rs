//! Standard output for results, and standard error for everything else.

use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::Arc;

use clap::ColorChoice;
use colored::Colorize;
use indicatif::{ProgressBar, ProgressDrawTarget};

use super::diagnostics;
use crate::context::Context;
use crate::interp::{Host, Outcome, Signal, Value, display};

pub struct Console {
    pub is_json: bool,
    pub colours_output: bool,
    colours_errors: bool,
    /// Hidden except during a long computation.
    pub bar: ProgressBar,
}

impl Console {
    pub fn new(choice: ColorChoice, is_json: bool) -> Arc<Self> {
        let is_wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        let colours = |is_terminal: bool| {
            choice == ColorChoice::Always
                || (choice == ColorChoice::Auto && is_wanted && is_terminal)
        };
        // Each stream decides for itself whether to paint.
        colored::control::set_override(true);
        let (colours_output, colours_errors) = (
            colours(std::io::stdout().is_terminal()),
            colours(std::io::stderr().is_terminal()),
        );
        Arc::new(Self {
            is_json,
            colours_output,
            colours_errors,
            bar: ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden()),
        })
    }

    /// Of standard output, if that is a terminal.
    pub fn width(&self) -> Option<usize> {
        std::io::stdout()
            .is_terminal()
            .then(|| terminal_size::terminal_size().map_or(80, |(width, _)| width.0.into()))
    }

    pub fn label(&self, text: &str) -> String {
        if self.colours_output {
            text.blue().bold().to_string()
        } else {
            text.into()
        }
    }

    /// A reader that has gone away ends the program quietly.
    pub fn line(&self, text: &str) -> Outcome<()> {
        self.bar
            .suspend(|| writeln!(std::io::stdout(), "{text}"))
            .map_err(|error| match error.kind() {
                ErrorKind::BrokenPipe => Signal::Exit(0),
                _ => Signal::invalid(format!("cannot write the output: {error}")),
            })
    }

    fn aside(&self, text: &str) {
        _ = self.bar.suspend(|| writeln!(std::io::stderr(), "{text}"));
    }

    pub fn report(&self, signal: &Signal) {
        if let Signal::Failure(failure) = signal {
            self.aside(&diagnostics::render(failure, self.colours_errors));
        }
    }
}

impl Host for Console {
    fn print(&self, value: &Value, cx: &Context) -> Outcome<()> {
        let lines = match value {
            _ if self.is_json => vec![display::json(value).to_string()],
            Value::Text(text) => {
                return cx
                    .check()
                    .map_err(Signal::from)
                    .and_then(|()| self.line(text));
            }
            _ => display::pretty(value, None),
        };
        lines.iter().try_for_each(|line| {
            cx.check()
                .map_err(Signal::from)
                .and_then(|()| self.line(line))
        })
    }

    fn warn(&self, message: &str) {
        self.aside(&format!(
            "{} {message}",
            if self.colours_errors {
                "warning:".yellow().bold()
            } else {
                "warning:".normal()
            }
        ));
    }

    fn remark(&self, message: &str) {
        self.aside(&format!("-- {message}"));
    }
}
