//! Runs the statements of a cell, and shows their values as the prompt would.

use std::sync::Arc;

use jupyter_protocol::{DisplayData, ExecuteResult, Media};

use super::page::Page;
use super::typeset::media;
use crate::context::Context;
use crate::interp::{Host, Machine, Outcome, Session, Signal, Source, Value, display};
use crate::syntax::Parser;

/// One cell, with all that it needs to run on any thread.
pub struct Cell {
    pub source: Arc<Source>,
    pub session: Session,
    pub page: Arc<Page>,
    pub cx: Context,
    /// The number that the client shows beside it.
    pub count: usize,
    /// Whether its values get names such as `o7` and `oo`.
    pub is_numbered: bool,
}

impl Cell {
    /// Runs up to the first failure. The value of the last statement is the result of the cell,
    /// and those before it are displayed.
    pub fn run(self) -> Outcome<()> {
        let mut statements = Parser::new(&self.source.text).peekable();
        while let Some(parsed) = statements.next() {
            let statement = parsed.map_err(|error| Signal::syntax(error, &self.source))?;
            let machine = Machine::new(&self.session, &self.cx);
            let value = machine.statement(&statement.expr, &self.source)?;
            self.cx.check()?;
            if matches!(value, Value::Null) {
                continue;
            }
            if self.is_numbered {
                self.session.remember(self.count, &value);
            }
            if statement.is_silent {
                continue;
            }
            if let Some(doubt) = display::doubt(&value) {
                self.page.warn(&doubt);
            }
            let data = media(&value, &self.session);
            // After an interrupt the page may already belong to the next cell.
            self.cx.check()?;
            match statements.peek() {
                Some(_) => self.page.publish(DisplayData::new(data)),
                None => self
                    .page
                    .publish(ExecuteResult::new(self.count.into(), data)),
            }
        }
        Ok(())
    }
}

/// The value of the last statement of a text, ready to be shown.
pub fn evaluate(source: &Arc<Source>, session: &Session, cx: &Context) -> Outcome<Media> {
    let value = Machine::new(session, cx).run(source)?;
    Ok(media(&value, session))
}
