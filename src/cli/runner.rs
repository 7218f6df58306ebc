//! Runs statements one by one, and shows their values as a script or a transcript does.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::console::Console;
use super::diagnostics;
use super::monitor::Monitor;
use crate::context::Context;
use crate::interp::{Host, Machine, Outcome, Session, Signal, Source, Value, display};
use crate::poly::Name;
use crate::syntax::{Kind, Parser, Statement};

/// How long a cancelled statement may take to notice, before it is left to end by itself.
const GRACE: Duration = Duration::from_millis(40);

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Values alone.
    Script,
    /// The input too, with labels.
    Echo,
    /// Labelled values; the input is already on the screen.
    Prompt,
}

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

/// What became of a statement.
struct Answer {
    value: Value,
    lines: Vec<String>,
}

impl Runner {
    pub fn new(console: &Arc<Console>, seed: u64) -> Self {
        let session = Session::new(console.clone(), seed);
        Self {
            console: console.clone(),
            session,
            monitor: Monitor::start(&console.bar),
            seed,
            number: 1,
            is_interruptible: false,
        }
    }

    pub fn catch_interrupts(&mut self) {
        let monitor = self.monitor.clone();
        self.is_interruptible = ctrlc::set_handler(move || monitor.cancel()).is_ok();
    }

    pub fn run(&mut self, source: &Arc<Source>, style: Style) -> Outcome<()> {
        let mut shown = 0;
        for parsed in Parser::new(&source.text) {
            let statement = parsed.map_err(|error| Signal::syntax(error, source))?;
            if style == Style::Echo {
                self.echo(&source.text, Some(&statement), &mut shown)?;
            }
            self.statement(statement, source, style)?;
        }
        if style == Style::Echo {
            self.echo(&source.text, None, &mut shown)
        } else {
            Ok(())
        }
    }

    /// Shows the comments from `shown` on, and then the statement with any comment on its last line.
    pub fn echo(
        &self,
        text: &str,
        statement: Option<&Statement>,
        shown: &mut usize,
    ) -> Outcome<()> {
        let start = statement.map_or(text.len(), |statement| statement.span.start);
        let comments = text[*shown..start].trim_matches(|c: char| c.is_whitespace() || c == ';');
        if !comments.is_empty() {
            self.console.line(comments)?;
        }
        let Some(statement) = statement else {
            return Ok(());
        };
        let rest = text[statement.span.end..]
            .lines()
            .next()
            .unwrap_or_default();
        *shown = statement.span.end
            + if rest.trim_start().starts_with("--") {
                rest.len()
            } else {
                0
            };
        let label = format!("i{} : ", self.number);
        self.console.line(&format!(
            "{}{}",
            self.console.label(&label),
            text[start..*shown].replace('\n', &format!("\n{}", " ".repeat(label.len())))
        ))
    }

    pub fn statement(
        &mut self,
        statement: Statement,
        source: &Arc<Source>,
        style: Style,
    ) -> Outcome<()> {
        let (number, is_labelled) = (self.number, style != Style::Script && !self.console.is_json);
        self.number += usize::from(style != Style::Script);
        let is_use = matches!(&statement.expr.kind, Kind::Chain(first, _) if matches!(&first.kind, Kind::Name(name) if name.base == "use"));
        let is_shown = !statement.is_silent
            && (style != Style::Script || !(is_use || is_assignment(&statement.expr.kind)));
        let cx = Context::with_seed(self.seed);
        let (machine, console, source, job_cx) = (
            Machine::new(&self.session, &cx),
            self.console.clone(),
            source.clone(),
            cx.clone(),
        );
        let job = move || {
            let value = machine.statement(&statement.expr, &source)?;
            let lines = match &value {
                _ if !is_shown || matches!(value, Value::Null) => vec![],
                _ if is_labelled => labelled(&console, &value, number),
                Value::Symbol(_) => {
                    display::caption(&value)
                        .filter(|caption| caption.contains(';'))
                        .inspect(|caption| console.warn(caption));
                    console.print(&value, &job_cx).map(|()| vec![])?
                }
                _ => console.print(&value, &job_cx).map(|()| vec![])?,
            };
            Ok(Answer { value, lines })
        };
        self.monitor.watch(Some(&cx));
        let outcome = if self.is_interruptible {
            on_worker(job, &cx)
        } else {
            guarded(job)
        };
        self.monitor.watch(None);
        let Answer { value, lines } = outcome?;
        if style != Style::Script && !matches!(value, Value::Null) {
            ["oo", &format!("o{number}")]
                .into_iter()
                .for_each(|name| self.session.define(Name::plain(name), value.clone()));
        }
        lines
            .iter()
            .map(String::as_str)
            .chain(is_labelled.then_some(""))
            .try_for_each(|line| self.console.line(line))
    }
}

fn is_assignment(kind: &Kind) -> bool {
    matches!(kind, Kind::Assign { .. })
        || matches!(kind, Kind::Time(timed) if is_assignment(&timed.kind))
}

fn labelled(console: &Console, value: &Value, number: usize) -> Vec<String> {
    let label = format!("o{number} = ");
    let lines = display::pretty(
        value,
        console
            .width()
            .map(|width| width.saturating_sub(label.len())),
    );
    let margin = |k: usize| {
        if k == 0 {
            console.label(&label)
        } else {
            " ".repeat(label.len())
        }
    };
    let body = lines
        .iter()
        .enumerate()
        .map(|(k, line)| format!("{}{line}", margin(k)).trim_end().to_string());
    let caption = display::caption(value).map(|caption| {
        [
            String::new(),
            format!("{}{caption}", console.label(&format!("o{number} : "))),
        ]
    });
    [String::new()]
        .into_iter()
        .chain(body)
        .chain(caption.into_iter().flatten())
        .collect()
}

fn guarded(job: impl FnOnce() -> Outcome<Answer>) -> Outcome<Answer> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|_| Err(diagnostics::internal_error()))
}

/// Returns soon after a cancellation, even from a step that never looks at it.
fn on_worker(
    job: impl FnOnce() -> Outcome<Answer> + Send + 'static,
    cx: &Context,
) -> Outcome<Answer> {
    let (sender, receiver) = channel();
    let worker = std::thread::Builder::new()
        .stack_size(8 << 20)
        .spawn(move || _ = sender.send(guarded(job)));
    worker.map_err(|error| Signal::invalid(format!("cannot start a thread: {error}")))?;
    loop {
        let state = cx.check();
        match receiver.recv_timeout(GRACE) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => state?,
            Err(RecvTimeoutError::Disconnected) => return Err(diagnostics::internal_error()),
        }
    }
}
