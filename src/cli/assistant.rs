//! What the line editor asks as the user types: completions, colours, and whether input is whole.

use std::borrow::Cow;

use colored::{ColoredString, Colorize};
use itertools::Itertools;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use crate::interp::{Session, completions, is_builtin, option_words};
use crate::syntax::{KEYWORDS, Lexer, Parser, Token, TokenKind};

/// Longer input is not coloured, since every key would colour it again.
const COLOURED_BYTES: usize = 20_000;

/// The line editor's helper.
#[derive(rustyline::Helper, rustyline::Hinter)]
pub struct Assistant {
    session: Session,
    files: FilenameCompleter,
}

impl Assistant {
    /// It completes the variables of this session too.
    pub fn new(session: &Session) -> Self {
        Self {
            session: session.clone(),
            files: FilenameCompleter::new(),
        }
    }
}

/// What Tab offers for the name that is being typed.
pub struct Completion {
    /// The offset at which that name starts.
    pub start: usize,
    /// Sorted.
    pub words: Vec<String>,
}

impl Completion {
    /// `typed` is the input up to the cursor.
    pub fn of(session: &Session, typed: &str) -> Self {
        let mut tokens = Lexer::new(typed).collect_vec();
        let is_begun =
            |last: &mut Token| last.kind == TokenKind::name && last.span.end == typed.len();
        let begun = tokens.pop_if(is_begun).map_or("", |name| name.text);

        let mut words = option_values(&tokens);
        words.retain(|word| word.starts_with(begun));
        if words.is_empty() && !begun.is_empty() {
            words = completions().chain(KEYWORDS).map(String::from).collect();
            words.extend(session.names());
            words.retain(|word| word.starts_with(begun));
        }
        Self {
            start: typed.len() - begun.len(),
            words: words.into_iter().sorted().dedup().collect(),
        }
    }
}

/// If the tokens end in `Option =>`, the words that may follow.
fn option_values(tokens: &[Token]) -> Vec<String> {
    match tokens {
        [before @ .., key, arrow] if arrow.text == "=>" => {
            let words = option_words(callee(before), key.text);
            words.into_iter().map(String::from).collect()
        }
        _ => Vec::new(),
    }
}

/// The name before the innermost bracket that is still open, if that is a round one.
fn callee<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    let mut open = Vec::new();
    for (place, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "{" | "[" => open.push(place),
            ")" | "}" | "]" => _ = open.pop(),
            _ => {}
        }
    }
    match &tokens[..=open.pop()?] {
        [.., name, bracket] if bracket.text == "(" => Some(name.text),
        _ => None,
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        let last = Lexer::new(typed).last();
        if last.is_some_and(|token| token.kind == TokenKind::unclosed_string) {
            return self.files.complete_path(line, cursor);
        }
        let Completion { start, words } = Completion::of(&self.session, typed);
        let pair = |word: String| Pair {
            display: word.clone(),
            replacement: word,
        };
        Ok((start, words.into_iter().map(pair).collect()))
    }
}

/// The offsets of the bracket at or before the cursor and of its partner.
fn matching_brackets(tokens: &[Token], cursor: usize) -> Option<[usize; 2]> {
    let mut open = Vec::new();
    let mut pairs = Vec::new();
    for token in tokens {
        match token.text {
            "(" | "{" | "[" => open.push(token.span.start),
            ")" | "}" | "]" => pairs.extend(open.pop().map(|start| [start, token.span.start])),
            _ => {}
        }
    }
    let pair_at = |place: usize| pairs.iter().copied().find(|pair| pair.contains(&place));
    pair_at(cursor).or_else(|| pair_at(cursor.checked_sub(1)?))
}

fn coloured(token: &Token, brackets: Option<[usize; 2]>) -> ColoredString {
    let text = token.text;
    match token.kind {
        TokenKind::name if KEYWORDS.contains(&text) => text.magenta(),
        TokenKind::name if is_builtin(text) => text.cyan(),
        TokenKind::number => text.yellow(),
        TokenKind::string | TokenKind::unclosed_string => text.green(),
        TokenKind::comment | TokenKind::unclosed_comment => text.dimmed(),
        TokenKind::stray => text.red(),
        _ if brackets.is_some_and(|pair| pair.contains(&token.span.start)) => {
            text.bold().underline()
        }
        _ => text.normal(),
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > COLOURED_BYTES {
            return line.into();
        }
        let tokens = Lexer::new(line).collect_vec();
        let brackets = matching_brackets(&tokens, cursor);
        let mut painted = String::new();
        let mut copied = 0;
        for token in &tokens {
            painted += &line[copied..token.span.start];
            painted += &coloured(token, brackets).to_string();
            copied = token.span.end;
        }
        (painted + &line[copied..]).into()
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
        if Parser::is_incomplete(context.input()) {
            return Ok(ValidationResult::Incomplete);
        }
        Ok(ValidationResult::Valid(None))
    }
}
