//! Standard output for results, and standard error for everything else.

use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::Arc;

use clap::ColorChoice;
use colored::Colorize;
use indicatif::{ProgressBar, ProgressDrawTarget};

use super::diagnostics;
use crate::context::Context;
use crate::interp::{Host, Outcome, Signal, Stream, Value, display};

/// For a terminal that does not tell its size.
const USUAL_WIDTH: usize = 80;

/// Where the program writes, and in what form.
pub struct Console {
    pub is_json: bool,
    pub colours_output: bool,
    colours_errors: bool,
    /// Hidden except during a long computation.
    pub bar: ProgressBar,
}

fn uses_colour(choice: ColorChoice, stream: &impl IsTerminal) -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => stream.is_terminal() && !is_refused,
    }
}

impl Console {
    /// As the options `--color` and `--json` ask.
    pub fn new(choice: ColorChoice, is_json: bool) -> Arc<Self> {
        // Each stream decides for itself whether to paint.
        colored::control::set_override(true);
        Arc::new(Self {
            is_json,
            colours_output: uses_colour(choice, &std::io::stdout()),
            colours_errors: uses_colour(choice, &std::io::stderr()),
            bar: ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden()),
        })
    }

    /// Of standard output, if that is a terminal.
    pub fn width(&self) -> Option<usize> {
        if !std::io::stdout().is_terminal() {
            return None;
        }
        Some(terminal_size::terminal_size().map_or(USUAL_WIDTH, |(width, _)| width.0.into()))
    }

    /// A label such as `o1 = `, in its colour.
    pub fn label(&self, text: &str) -> String {
        if self.colours_output {
            text.blue().bold().to_string()
        } else {
            text.into()
        }
    }

    /// Writes one line to standard output.
    pub fn line(&self, text: &str) -> Outcome<()> {
        self.output(|out| writeln!(out, "{text}"))
    }

    /// A reader that has gone away ends the program quietly.
    fn output(
        &self,
        write: impl FnOnce(&mut std::io::Stdout) -> std::io::Result<()>,
    ) -> Outcome<()> {
        match self.bar.suspend(|| write(&mut std::io::stdout())) {
            Ok(()) => Ok(()),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Err(Signal::Exit(0)),
            Err(error) => Err(Signal::invalid(format!("cannot write the output: {error}"))),
        }
    }

    /// Writes to standard error, where a failure has nowhere to be told.
    fn aside(&self, text: &str) {
        _ = self.bar.suspend(|| write!(std::io::stderr(), "{text}"));
    }

    /// Shows a failure; any other signal is no news.
    pub fn report(&self, signal: &Signal) {
        if let Signal::Failure(failure) = signal {
            self.aside(&(diagnostics::render(failure, self.colours_errors) + "\n"));
        }
    }
}

impl Host for Console {
    fn print(&self, value: &Value, cx: &Context) -> Outcome<()> {
        // A long text is written from where it lies.
        if let Value::Text(text) = value
            && !self.is_json
        {
            cx.check()?;
            return self.line(text);
        }
        let lines = if self.is_json {
            vec![display::json(value).to_string()]
        } else {
            display::pretty(value, None)
        };
        for line in lines {
            cx.check()?;
            self.line(&line)?;
        }
        Ok(())
    }

    /// With `--json`, standard output holds nothing but values.
    fn write(&self, stream: Stream, text: &str) -> Outcome<()> {
        if stream == Stream::Errors || self.is_json {
            self.aside(text);
            return Ok(());
        }
        self.output(|out| {
            out.write_all(text.as_bytes())?;
            out.flush()
        })
    }

    fn warn(&self, message: &str) {
        let title = if self.colours_errors {
            "warning:".yellow().bold()
        } else {
            "warning:".normal()
        };
        self.aside(&format!(
            "{title} {}\n",
            diagnostics::hanging(message, "warning: ".len())
        ));
    }

    fn remark(&self, message: &str) {
        self.aside(&format!(
            "-- {}\n",
            diagnostics::hanging(message, "-- ".len())
        ));
    }
}
