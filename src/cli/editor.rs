//! Reading input at the prompt: history, completion, colours and statements over several lines.

use std::borrow::Cow;
use std::io::{BufRead, IsTerminal};
use std::path::PathBuf;

use colored::Colorize;
use itertools::Itertools;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::runner::Runner;
use crate::formats::files;
use crate::interp::{Outcome, Session, Signal, completions, is_builtin};
use crate::syntax::{KEYWORDS, Lexer, Parser, Token, TokenKind};

/// Longer input is not coloured, since every key would colour it again.
const COLOURED_BYTES: usize = 20_000;

pub enum Input {
    Text(String),
    /// By Ctrl-C.
    Dropped,
    End,
}

#[derive(rustyline::Helper, rustyline::Hinter)]
struct Assistant {
    session: Session,
    files: FilenameCompleter,
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        match Lexer::new(&line[..cursor])
            .last()
            .filter(|token| token.span.end == cursor)
        {
            Some(Token {
                kind: TokenKind::unclosed_string,
                ..
            }) => self.files.complete_path(line, cursor),
            Some(Token {
                kind: TokenKind::name,
                text,
                span,
            }) => {
                let words = completions()
                    .chain(KEYWORDS)
                    .map(String::from)
                    .chain(self.session.names())
                    .filter(|word| word.starts_with(text));
                Ok((
                    span.start,
                    words
                        .sorted()
                        .dedup()
                        .map(|word| Pair {
                            display: word.clone(),
                            replacement: word,
                        })
                        .collect(),
                ))
            }
            _ => Ok((cursor, vec![])),
        }
    }
}

/// The offsets of the bracket at or before the cursor and of its partner.
fn matching_brackets(tokens: &[Token], cursor: usize) -> Option<[usize; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for token in tokens {
        match token.text {
            "(" | "{" | "[" => open.push(token.span.start),
            ")" | "}" | "]" => pairs.extend(open.pop().map(|start| [start, token.span.start])),
            _ => {}
        }
    }
    [cursor, cursor.wrapping_sub(1)]
        .iter()
        .find_map(|place| pairs.iter().find(|pair| pair.contains(place)).copied())
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > COLOURED_BYTES {
            return line.into();
        }
        let tokens = Lexer::new(line).collect_vec();
        let (brackets, mut painted, mut end) =
            (matching_brackets(&tokens, cursor), String::new(), 0);
        for Token { kind, text, span } in tokens {
            let coloured = match kind {
                TokenKind::name if KEYWORDS.contains(&text) => text.magenta(),
                TokenKind::name if is_builtin(text) => text.cyan(),
                TokenKind::number => text.yellow(),
                TokenKind::string | TokenKind::unclosed_string => text.green(),
                TokenKind::comment | TokenKind::unclosed_comment => text.dimmed(),
                TokenKind::stray => text.red(),
                _ if brackets.is_some_and(|pair| pair.contains(&span.start)) => {
                    text.bold().underline()
                }
                _ => text.normal(),
            };
            painted += &format!(
                "{}{coloured}",
                &line[std::mem::replace(&mut end, span.end)..span.start]
            );
        }
        (painted + &line[end..]).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.green().bold().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, _: CmdKind) -> bool {
        line.len() <= COLOURED_BYTES
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if Parser::is_incomplete(context.input()) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}

/// `IMP_HISTORY`, where an empty value means none, or else `.imp_history` at home.
fn history_file() -> Option<PathBuf> {
    std::env::var_os("IMP_HISTORY")
        .map(PathBuf::from)
        .or_else(|| Some(std::env::home_dir()?.join(".imp_history")))
        .filter(|path| !path.as_os_str().is_empty())
}

/// Edits lines on a terminal, and reads them plainly from anything else.
pub struct Reader(Option<Editor<Assistant, FileHistory>>);

impl Reader {
    pub fn new(runner: &Runner) -> Self {
        let editor = || {
            let colours = if runner.console.colours_output {
                ColorMode::Forced
            } else {
                ColorMode::Disabled
            };
            let config = Config::builder()
                .max_history_size(5000)
                .ok()?
                .completion_type(CompletionType::List)
                .color_mode(colours);
            let mut editor = Editor::with_config(config.build()).ok()?;
            editor.set_helper(Some(Assistant {
                session: runner.session.clone(),
                files: FilenameCompleter::new(),
            }));
            history_file().inspect(|path| _ = editor.load_history(path));
            Some(editor)
        };
        Self(std::io::stdin().is_terminal().then(editor).flatten())
    }

    pub fn read(&mut self, prompt: &str) -> Outcome<Input> {
        let failed = |error: &dyn std::error::Error| {
            Signal::invalid(format!("cannot read the input: {error}"))
        };
        let mut text = String::new();
        // A terminal that cannot edit lines gives them one at a time, as a pipe does.
        while text.is_empty() || Parser::is_incomplete(&text) {
            let line = match &mut self.0 {
                Some(editor) => match editor.readline(if text.is_empty() { prompt } else { "" }) {
                    Ok(line) => (line + "\n").into_bytes(),
                    Err(ReadlineError::Interrupted) => return Ok(Input::Dropped),
                    Err(ReadlineError::Io(error))
                        if error.kind() == std::io::ErrorKind::InvalidData =>
                    {
                        return Ok(Input::Dropped);
                    }
                    Err(ReadlineError::Eof) => vec![],
                    Err(error) => return Err(failed(&error)),
                },
                None => {
                    let mut bytes = Vec::new();
                    std::io::stdin()
                        .lock()
                        .read_until(b'\n', &mut bytes)
                        .map(|_| bytes)
                        .map_err(|error| failed(&error))?
                }
            };
            if line.is_empty() {
                return Ok(if text.is_empty() {
                    Input::End
                } else {
                    Input::Text(text)
                });
            }
            text += &files::decode(&line);
        }
        if let Some(editor) = self.0.as_mut().filter(|_| !text.trim().is_empty()) {
            _ = editor.add_history_entry(text.trim_end());
            history_file().inspect(|path| _ = editor.append_history(path));
        }
        Ok(Input::Text(text))
    }
}
