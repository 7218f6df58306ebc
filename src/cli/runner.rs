//! Runs statements one by one, and shows their values as a script or a transcript does.

use std::sync::Arc;

use super::console::Console;
use super::monitor::Monitor;
use super::worker;
use crate::context::Context;
use crate::interp::display::RingNames;
use crate::interp::{Class, Host, Machine, Outcome, Session, Signal, Source, Value, display};
use crate::syntax::{Binary, Kind, Parser, Statement};

/// How much of a run is shown.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Values alone.
    Script,
    /// The input too, with labels.
    Echo,
    /// Labelled values; the input is already on the screen.
    Prompt,
}

/// A session with its console.
pub struct Runner {
    pub console: Arc<Console>,
    pub session: Session,
    monitor: Monitor,
    seed: u64,
    /// The number in the next `i1 :`.
    pub number: usize,
    /// Whether Ctrl-C ends the statement and not the program.
    is_interruptible: bool,
}

/// How the value of a statement is shown.
#[derive(Clone, Copy)]
enum Showing {
    Hidden,
    Plain,
    /// After `o1 = `, with this number.
    Labelled(usize),
}

/// One statement, with all that it needs to run on any thread.
struct Job {
    machine: Machine,
    session: Session,
    console: Arc<Console>,
    cx: Context,
    statement: Statement,
    source: Arc<Source>,
    showing: Showing,
}

/// What became of a statement.
struct Answer {
    value: Value,
    /// Still to be written.
    lines: Vec<String>,
}

impl Runner {
    /// With a fresh session.
    pub fn new(console: &Arc<Console>, seed: u64) -> Self {
        Self {
            console: console.clone(),
            session: Session::new(console.clone(), seed),
            monitor: Monitor::start(&console.bar),
            seed,
            number: 1,
            is_interruptible: false,
        }
    }

    /// Makes Ctrl-C cancel the statement that runs.
    pub fn catch_interrupts(&mut self) {
        let monitor = self.monitor.clone();
        self.is_interruptible = ctrlc::set_handler(move || monitor.cancel()).is_ok();
    }

    /// All statements of a text, up to the first that fails.
    pub fn run(&mut self, source: &Arc<Source>, style: Style) -> Outcome<()> {
        let mut echoed = 0;
        for parsed in Parser::new(&source.text) {
            let statement = parsed.map_err(|error| Signal::syntax(error, source))?;
            if style == Style::Echo {
                echoed = self.echo(&source.text, echoed, &statement)?;
            }
            self.statement(statement, source, style)?;
        }
        if style == Style::Echo {
            self.echo_comments(&source.text[echoed..])?;
        }
        Ok(())
    }

    /// Shows what lies between two statements.
    pub fn echo_comments(&self, between: &str) -> Outcome<()> {
        match between.trim_matches(|c: char| c.is_whitespace() || c == ';') {
            "" => Ok(()),
            comments => self.console.line(comments),
        }
    }

    /// Shows the comments from `start` on, and then the statement with any comment on its last
    /// line. Returns the offset that this reaches.
    pub fn echo(&self, text: &str, start: usize, statement: &Statement) -> Outcome<usize> {
        let span = statement.span;
        self.echo_comments(&text[start..span.start])?;
        let rest_of_line = text[span.end..].lines().next().unwrap_or_default();
        let has_comment = rest_of_line.trim_start().starts_with("--");
        let end = if has_comment {
            span.end + rest_of_line.len()
        } else {
            span.end
        };

        let label = format!("i{} : ", self.number);
        let indented =
            text[span.start..end].replace('\n', &format!("\n{}", " ".repeat(label.len())));
        self.console
            .line(&(self.console.label(&label) + &indented))?;
        Ok(end)
    }

    /// Runs one statement, shows its value and, unless in a script, numbers it.
    pub fn statement(
        &mut self,
        statement: Statement,
        source: &Arc<Source>,
        style: Style,
    ) -> Outcome<()> {
        let number = self.number;
        let is_numbered = style != Style::Script;
        let is_labelled = is_numbered && !self.console.is_json;
        if is_numbered {
            self.number += 1;
        }
        let showing =
            if statement.is_silent || (!is_numbered && is_for_effect(&statement.expr.kind)) {
                Showing::Hidden
            } else if is_labelled {
                Showing::Labelled(number)
            } else {
                Showing::Plain
            };

        let Answer { value, lines } = self.watched(statement, source, showing)?;
        if is_numbered && !matches!(value, Value::Null) {
            self.session.remember(number, &value);
        }
        for line in lines {
            self.console.line(&line)?;
        }
        if is_labelled {
            self.console.line("")?;
        }
        Ok(())
    }

    /// Runs a statement under the eye of the monitor.
    fn watched(
        &self,
        statement: Statement,
        source: &Arc<Source>,
        showing: Showing,
    ) -> Outcome<Answer> {
        let cx = Context::with_seed(self.seed);
        let job = Job {
            machine: Machine::new(&self.session, &cx),
            session: self.session.clone(),
            console: self.console.clone(),
            cx: cx.clone(),
            statement,
            source: source.clone(),
            showing,
        };
        self.monitor.watch(Some(&cx));
        let outcome = if self.is_interruptible {
            worker::interruptible(move || job.run(), &cx)
        } else {
            worker::guarded(move || job.run())
        };
        self.monitor.watch(None);
        outcome
    }
}

/// Whether a script hides its value: an assignment or a `use`.
fn is_for_effect(kind: &Kind) -> bool {
    match kind {
        Kind::Assign { .. } => true,
        Kind::Time(timed) => is_for_effect(&timed.kind),
        Kind::Chain(first, links) => {
            let is_use = matches!(&first.kind, Kind::Name(name) if name.base == "use");
            is_use || links[0].operator == Binary::Store
        }
        _ => false,
    }
}

impl Job {
    /// Laying out a large value takes time too, so it is part of what can be interrupted.
    fn run(self) -> Outcome<Answer> {
        let value = self.machine.statement(&self.statement.expr, &self.source)?;
        let lines = match (self.showing, &value) {
            (Showing::Hidden, _) | (_, Value::Null) => Vec::new(),
            (Showing::Plain, _) if value.class() == Class::File => Vec::new(),
            (Showing::Labelled(number), _) => {
                labelled(&self.console, &value, number, &RingNames::of(&self.session))
            }
            (Showing::Plain, _) => {
                if let Some(doubt) = display::doubt(&value) {
                    self.console.warn(&doubt);
                }
                self.console.print(&value, &self.cx)?;
                Vec::new()
            }
        };
        Ok(Answer { value, lines })
    }
}

/// An empty line, `o1 = value`, and the caption after `o1 : `.
fn labelled(console: &Console, value: &Value, number: usize, rings: &RingNames) -> Vec<String> {
    let label = format!("o{number} = ");
    let room = console
        .width()
        .map(|width| width.saturating_sub(label.len()));
    let mut lines = vec![String::new()];
    lines.extend(after_label(console, &label, rings.pretty(value, room)));
    if let Some(caption) = rings.caption(value) {
        lines.push(String::new());
        let caption = display::pretty_line(&caption, room);
        lines.extend(after_label(console, &format!("o{number} : "), caption));
    }
    lines
}

/// With the label before the first line, and as many spaces before the others.
fn after_label(console: &Console, label: &str, mut lines: Vec<String>) -> Vec<String> {
    for (k, line) in lines.iter_mut().enumerate() {
        let margin = if k == 0 {
            console.label(label)
        } else {
            " ".repeat(label.len())
        };
        *line = (margin + line).trim_end().into();
    }
    lines
}
