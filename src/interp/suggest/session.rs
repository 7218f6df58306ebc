//! Hints for a name without a value, from the variables that the session has.

use itertools::Itertools;

use super::foreign::replacement;
use super::spelling::closest;
use crate::interp::scope::locked;
use crate::interp::{Failure, Place, Session, Signal, Value, display};
use crate::poly::{Name, Ring};
use crate::syntax::{Lexer, Token, TokenKind};

/// How many tokens of an expression or a line are searched for names.
const SEARCHED_TOKENS: usize = 1000;

/// If the failure is about a name without a value, the session may know better what was meant.
pub fn with_variables(signal: Signal, session: &Session) -> Signal {
    signal.amend(|failure| {
        if let Some(hint) = from_session(failure, session) {
            failure.hint = Some(hint);
        }
    })
}

fn from_session(failure: &Failure, session: &Session) -> Option<String> {
    let place = failure.place.as_ref()?;
    let message = failure.error.to_string();
    let name = blamed_name(&message, place)?;
    if message.starts_with("expected a string") {
        return None;
    }
    if let Some(holder) = holder_of_variable(name, session) {
        return Some(format!(
            "{name} is a variable of the ring of {holder}; type use ring {holder}"
        ));
    }
    let is_called = message.starts_with("there is no function");
    if !is_called && is_product_of_variables(name, session) {
        let product = name.chars().join("*");
        return Some(format!("a product needs *; type {product}"));
    }
    if replacement(name).is_some() {
        return None;
    }
    if !is_called && is_small_letter(name) && name != "e" {
        return for_variables(place, session);
    }
    if let Some(near) = closest(name, session.names()).filter(|_| name.len() > 2) {
        return Some(format!("did you mean {near}?"));
    }
    let needs_a_way_out = is_called && failure.hint.is_none();
    needs_a_way_out.then(|| "help \"word\" searches the commands".into())
}

fn names_in(text: &str) -> impl Iterator<Item = Token<'_>> {
    let tokens = Lexer::new(text).take(SEARCHED_TOKENS);
    tokens.filter(|token| token.kind == TokenKind::name)
}

/// The name in the failed expression that the message blames.
fn blamed_name<'a>(message: &str, Place { source, span }: &'a Place) -> Option<&'a str> {
    let is_blamed = |name: &&str| {
        message.contains(&format!(" {name}, which has no value"))
            || message.ends_with(&format!("no function called {name}"))
    };
    let tokens = names_in(&source.text[span.start..span.end]);
    tokens.map(|token| token.text).find(is_blamed)
}

fn is_small_letter(name: &str) -> bool {
    name.chars().count() == 1 && name.chars().all(char::is_lowercase)
}

/// Whether the name stands for the variable of a ring that is called so.
fn is_variable(name: &str, session: &Session) -> bool {
    let global = session.global(&Name::plain(name));
    global.is_some_and(|global| {
        matches!(global.value, Value::Poly(_)) && display::text(&global.value) == name
    })
}

fn is_product_of_variables(name: &str, session: &Session) -> bool {
    let mut letters = name.chars().map(String::from);
    name.chars().count() > 1 && letters.all(|letter| is_variable(&letter, session))
}

/// A ring with all the letters that the line of the failure uses as variables.
fn for_variables(Place { source, span }: &Place, session: &Session) -> Option<String> {
    let text = &source.text;
    let start = text[..span.start].rfind('\n').map_or(0, |end| end + 1);
    let line = text[start..].lines().next()?;
    let mut known = Vec::new();
    let mut new = Vec::new();
    for token in names_in(line).unique_by(|token| token.text) {
        if !is_small_letter(token.text) || is_being_bound(line, token) {
            continue;
        }
        if is_variable(token.text, session) {
            known.push(token.text);
        } else if session.global(&Name::plain(token.text)).is_none() {
            new.push(token.text);
        }
    }
    let new = new.into_iter().sorted().join(",");
    let known = known.into_iter().sorted().join(",");
    match (new.is_empty(), known.is_empty()) {
        (true, _) => None,
        (false, true) => Some(format!(
            "to get variables, write a ring down first, as in R = QQ[{new}]"
        )),
        (false, false) => Some(format!(
            "write a ring with all the variables, as in R = QQ[{known},{new}]; in \
             QQ[{new}][{known}] the new ones are constants"
        )),
    }
}

/// Whether an assignment, a function or a loop gives the name a value here.
fn is_being_bound(line: &str, name: Token) -> bool {
    let after = line[name.span.end..].trim_start();
    let is_assigned =
        after.starts_with('=') && !after.starts_with("==") && !after.starts_with("=>");
    let is_counter = line[..name.span.start].trim_end().ends_with("for");
    is_assigned || is_counter || after.starts_with(":=") || after.starts_with("->")
}

/// The newest global, or item of one, whose ring has a variable of this name. The user's own
/// names come before `o7`, and `oo` is left out, since it moves on.
fn holder_of_variable(name: &str, session: &Session) -> Option<String> {
    let variable = Name::plain(name);
    let state = locked(&session.state);
    let mut holders = Vec::new();
    for (name, global) in &state.globals {
        if !name.base.starts_with("oo")
            && let Some(index) = index_of_holder(&global.value, &variable)
        {
            let rank = (!display::is_result(name), global.age);
            holders.push((rank, format!("{name}{index}")));
        }
    }
    let (_, holder) = holders.into_iter().max()?;
    Some(holder)
}

/// Nothing to add if the value lies over a ring with the variable, and `#i` if an item does.
fn index_of_holder(value: &Value, variable: &Name) -> Option<String> {
    let has_variable = |value: &Value| {
        let is_over_it = |ring: &Ring| ring.position(variable).is_some();
        !matches!(value, Value::Ring(_)) && value.ring().is_some_and(is_over_it)
    };
    match value {
        Value::List(list) => Some(format!("#{}", list.items.iter().position(has_variable)?)),
        _ => has_variable(value).then(String::new),
    }
}
