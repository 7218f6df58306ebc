//! What an editor asks as the user types. The protocol counts positions in characters.

use jupyter_protocol::{
    CompleteReply, CompleteRequest, InspectReply, InspectRequest, IsCompleteReply, MediaType,
};
use rustyline::completion::Completer;
use rustyline::history::MemHistory;

use super::typeset::plain_text;
use crate::cli::Assistant;
use crate::interp::display::RingNames;
use crate::interp::{Session, help_page, is_builtin};
use crate::poly::Name;
use crate::syntax::{KEYWORDS, Lexer, Parser, TokenKind};

/// The start of a line that continues a statement.
const INDENT: &str = "    ";

fn byte_offset(code: &str, characters: usize) -> usize {
    let mut offsets = code.char_indices().map(|(offset, _)| offset);
    offsets.nth(characters).unwrap_or(code.len())
}

/// What Tab offers at the prompt.
pub fn complete(request: &CompleteRequest, session: &Session) -> CompleteReply {
    let code = &request.code;
    let cursor = byte_offset(code, request.cursor_pos);
    let history = MemHistory::new();
    let offer = Assistant::new(session).complete(code, cursor, &rustyline::Context::new(&history));
    let (start, candidates) = offer.unwrap_or((cursor, Vec::new()));
    CompleteReply {
        matches: candidates
            .into_iter()
            .map(|pair| pair.replacement)
            .collect(),
        cursor_start: code[..start].chars().count(),
        cursor_end: code[..cursor].chars().count(),
        ..CompleteReply::default()
    }
}

/// The names that the cursor may mean, likeliest first: the one that it touches, the one before
/// it, and those whose brackets are open around it.
fn names_at(code: &str, cursor: usize) -> Vec<&str> {
    let mut callers = Vec::new();
    let mut previous = None;
    for token in Lexer::new(code) {
        let is_name = token.kind == TokenKind::name;
        if token.span.start > cursor || (token.span.start == cursor && !is_name) {
            break;
        }
        match token.text {
            "(" | "{" | "[" => callers.push(previous),
            ")" | "}" | "]" => _ = callers.pop(),
            _ => {}
        }
        previous = is_name.then_some(token.text);
    }
    callers.push(previous);
    callers.into_iter().rev().flatten().collect()
}

/// The value of a variable, or the help of a command or a keyword.
fn explanation(name: &str, session: &Session) -> Option<String> {
    if let Some(value) = session.value_of(&Name::plain(name)) {
        return Some(plain_text(&value, &RingNames::of(session)));
    }
    (is_builtin(name) || KEYWORDS.contains(&name)).then(|| help_page(name))
}

/// Explains the name at the cursor.
pub fn inspect(request: &InspectRequest, session: &Session) -> InspectReply {
    let cursor = byte_offset(&request.code, request.cursor_pos);
    let names = names_at(&request.code, cursor);
    match names.iter().find_map(|name| explanation(name, session)) {
        Some(text) => InspectReply {
            found: true,
            data: MediaType::Plain(text).into(),
            ..InspectReply::default()
        },
        None => InspectReply::default(),
    }
}

/// Whether a console should run the code, or ask for another line.
pub fn is_complete(code: &str) -> IsCompleteReply {
    match Parser::new(code).find_map(Result::err) {
        None => IsCompleteReply::complete(),
        Some(error) if error.is_incomplete => IsCompleteReply::incomplete(INDENT.into()),
        Some(_) => IsCompleteReply::invalid(),
    }
}
