//! Reading input at the prompt, with its history and with statements over several lines.

use std::io::{BufRead, ErrorKind, IsTerminal};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config};

use super::assistant::Assistant;
use super::runner::Runner;
use crate::formats::files;
use crate::interp::{Outcome, Signal};
use crate::syntax::Parser;

const HISTORY_LENGTH: usize = 5000;

type Editor = rustyline::Editor<Assistant, FileHistory>;

/// What came of asking for a line.
pub enum Input {
    Text(String),
    /// By Ctrl-C.
    Dropped,
    End,
}

/// `IMP_HISTORY`, where an empty value means none, or else `.imp_history` at home.
fn history_file() -> Option<PathBuf> {
    match std::env::var_os("IMP_HISTORY") {
        Some(path) if path.is_empty() => None,
        Some(path) => Some(path.into()),
        None => Some(std::env::home_dir()?.join(".imp_history")),
    }
}

fn new_editor(runner: &Runner) -> rustyline::Result<Editor> {
    let colours = if runner.console.colours_output {
        ColorMode::Forced
    } else {
        ColorMode::Disabled
    };
    let config = Config::builder()
        .max_history_size(HISTORY_LENGTH)?
        .completion_type(CompletionType::List)
        .color_mode(colours);
    let mut editor = Editor::with_config(config.build())?;
    editor.set_helper(Some(Assistant::new(&runner.session)));
    if let Some(path) = history_file() {
        // There is none on the first run.
        _ = editor.load_history(&path);
    }
    Ok(editor)
}

fn unreadable(error: &dyn std::error::Error) -> Signal {
    Signal::invalid(format!("cannot read the input: {error}"))
}

fn edited_line(editor: &mut Editor, prompt: &str) -> Outcome<Input> {
    match editor.readline(prompt) {
        Ok(line) => Ok(Input::Text(files::decode((line + "\n").as_bytes()))),
        Err(ReadlineError::Interrupted) => Ok(Input::Dropped),
        Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
            Ok(Input::Dropped)
        }
        Err(ReadlineError::Eof) => Ok(Input::End),
        Err(error) => Err(unreadable(&error)),
    }
}

fn plain_line() -> Outcome<Input> {
    let mut bytes = Vec::new();
    match std::io::stdin().lock().read_until(b'\n', &mut bytes) {
        Ok(0) => Ok(Input::End),
        Ok(_) => Ok(Input::Text(files::decode(&bytes))),
        Err(error) => Err(unreadable(&error)),
    }
}

/// Edits lines on a terminal, and reads them plainly from anything else.
pub struct Reader {
    editor: Option<Editor>,
}

impl Reader {
    /// With an editor, if standard input is a terminal.
    pub fn new(runner: &Runner) -> Self {
        let editor = if std::io::stdin().is_terminal() {
            new_editor(runner).ok()
        } else {
            None
        };
        Self { editor }
    }

    /// Lines, until they make whole statements or the input ends.
    pub fn read(&mut self, prompt: &str) -> Outcome<Input> {
        let mut text = String::new();
        // A terminal that cannot edit lines gives them one at a time, as a pipe does.
        while text.is_empty() || Parser::is_incomplete(&text) {
            let input = match &mut self.editor {
                Some(editor) => edited_line(editor, if text.is_empty() { prompt } else { "" })?,
                None => plain_line()?,
            };
            match input {
                Input::Text(line) => text += &line,
                Input::End if !text.is_empty() => break,
                Input::End | Input::Dropped => return Ok(input),
            }
        }
        self.remember(text.trim_end());
        Ok(Input::Text(text))
    }

    /// A history that cannot be written is no reason to stop.
    fn remember(&mut self, text: &str) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        if text.is_empty() {
            return;
        }
        _ = editor.add_history_entry(text);
        if let Some(path) = history_file() {
            _ = editor.append_history(&path);
        }
    }
}
