//! Hints that say what to type instead.

use itertools::Itertools;

use super::builtins::{completions, is_builtin};
use super::scope::locked;
use super::value::Function;
use super::{Failure, Session, Signal, Value};
use crate::poly::Name;
use crate::syntax::{Binary, Bracket, Expr, Kind, Lexer, TokenKind};

/// Commands of Macaulay2 that imp lacks.
struct Lacking {
    names: &'static str,
    /// What imp has in their place.
    instead: &'static str,
}

const LACKING: &[Lacking] = &[
    Lacking {
        names: "Proj Spec sheaf variety cohomology toricProjectiveSpace",
        instead: "work with the graded ring and its modules, such as P1xP1 QQ",
    },
    Lacking {
        names: "RR CC numeric log eigenvalues eigenvectors roots",
        instead: "numbers here are exact: write QQ, where 0.1 is 1/10, and see help realRoots",
    },
    Lacking {
        names: "frac",
        instead: "f/g is a fraction in any polynomial ring, and parameters can be the variables \
            of a lower storey, as in QQ[a][x]",
    },
    Lacking {
        names: "toField",
        instead: "work in the quotient ring itself, as in K = QQ[i]/(i^2 + 1); R = K[x, y]",
    },
    Lacking {
        names: "GF",
        instead: "write ZZ/p for a prime field, and ZZ/2[a]/(a^2 + a + 1) for an extension",
    },
    Lacking {
        names: "method installPackage newPackage",
        instead: "define functions with ->, and load a file",
    },
    Lacking {
        names: "viewHelp about",
        instead: "help \"word\" searches the commands",
    },
    Lacking {
        names: "restart clearAll",
        instead: "exit leaves",
    },
    Lacking {
        names: "Complex complex freeResolution",
        instead: "use chainComplex and res",
    },
    Lacking {
        names: "koszulComplex",
        instead: "use koszul",
    },
    Lacking {
        names: "minimalBetti",
        instead: "use betti res",
    },
    Lacking {
        names: "Grassmannian Schubert integralClosure LUdecomposition normalCone smithNormalForm \
            pushForward tangentCone depth cone",
        instead: "toString(x, Format => Macaulay2) writes x for pasting into Macaulay2",
    },
];

/// A slip is one letter in five, and names count as no longer than this.
const LONGEST_NAME: usize = 40;
/// How many tokens of an expression are searched for a name without a value.
const SEARCHED_TOKENS: usize = 1000;
/// A hint quotes no more of the input than this.
const QUOTED_BYTES: usize = 100;

fn lacking(name: &str) -> Option<&'static Lacking> {
    let entry = LACKING
        .iter()
        .find(|entry| entry.names.split_whitespace().contains(name));
    entry.filter(|_| !is_builtin(name))
}

pub fn is_only_in_macaulay2(name: &str) -> bool {
    lacking(name).is_some()
}

/// The nearest candidate, if a slip of the fingers could explain the difference.
pub fn closest<T: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    let allowed = (name.chars().count().min(LONGEST_NAME) + 2) / 5;
    let lower = name.to_lowercase();
    let distance = |candidate: &str| strsim::osa_distance(&lower, &candidate.to_lowercase());
    let is_near = |candidate: &str| {
        candidate != name
            && candidate.len().abs_diff(name.len()) < 4
            && distance(candidate) <= allowed
    };
    let near = candidates
        .into_iter()
        .filter(|candidate| is_near(candidate.as_ref()));
    near.min_by_key(|candidate| (distance(candidate.as_ref()), candidate.as_ref().to_string()))
}

/// For a name without a value.
pub fn for_name(name: &str) -> Option<String> {
    if let Some(Lacking { instead, .. }) = lacking(name) {
        return Some(format!(
            "{name} is a Macaulay2 command that imp lacks; {instead}"
        ));
    }
    if name.len() == 1 {
        return None;
    }
    closest(name, completions()).map(|near| format!("did you mean {near}?"))
}

/// For a value that an operation did not take.
pub fn for_value(value: &Value) -> Option<String> {
    match value {
        Value::Symbol(name) if name.base.chars().count() == 1 => Some(format!(
            "to make {name} a variable, write a ring down, as in R = QQ[{name}]"
        )),
        Value::Symbol(name) => for_name(&name.base),
        Value::Root(_) => Some("approximate(x, 20) is a rational near x".into()),
        _ => None,
    }
}

/// For `cos^2 u`.
pub fn for_operands(operands: &[&Value]) -> Option<String> {
    let [
        Value::Function(Function::Builtin(command)),
        Value::Integer(n),
    ] = operands
    else {
        return None;
    };
    Some(format!(
        "for a power of its value, type ({} u)^{n}",
        command.name()
    ))
}

/// If the failure is about a name without a value, the session may know better what was meant.
pub fn with_variables(signal: Signal, session: &Session) -> Signal {
    signal.amend(|failure| {
        if let Some(hint) = unknown_name(failure).and_then(|name| from_session(&name, session)) {
            failure.hint = Some(hint);
        }
    })
}

/// The name in the failed expression that the message blames.
fn unknown_name(failure: &Failure) -> Option<String> {
    let place = failure.place.as_ref()?;
    let message = failure.error.to_string();
    let is_blamed = |name: &str| {
        message.contains(&format!(" {name}, which has no value"))
            || message.ends_with(&format!("called {name}"))
    };
    let mut tokens =
        Lexer::new(&place.source.text[place.span.start..place.span.end]).take(SEARCHED_TOKENS);
    let token = tokens.find(|token| token.kind == TokenKind::name && is_blamed(token.text))?;
    Some(token.text.into())
}

fn from_session(name: &str, session: &Session) -> Option<String> {
    if is_only_in_macaulay2(name) {
        return None;
    }
    if let Some(holder) = holder_of_variable(name, session) {
        return Some(format!(
            "{name} is a variable of the ring of {holder}; type use ring {holder}"
        ));
    }
    let is_variable = |letter: char| {
        let global = session.global(&Name::plain(&letter.to_string()));
        global.is_some_and(|global| matches!(global.value, Value::Poly(_)))
    };
    if name.chars().count() > 1 && name.chars().all(is_variable) {
        return Some(format!(
            "a product needs *; type {}",
            name.chars().join("*")
        ));
    }
    let near = closest(name, session.names()).filter(|_| name.len() > 2)?;
    Some(format!("did you mean {near}?"))
}

/// The newest global polynomial, matrix or ideal whose ring has a variable of this name.
fn holder_of_variable(name: &str, session: &Session) -> Option<Name> {
    let variable = Name::plain(name);
    let has_variable = |value: &Value| {
        !matches!(value, Value::Ring(_))
            && value
                .ring()
                .is_some_and(|ring| ring.position(&variable).is_some())
    };
    let state = locked(&session.state);
    let holders = state
        .globals
        .iter()
        .filter(|(_, global)| has_variable(&global.value));
    let is_result = |name: &Name| {
        name.base
            .trim_end_matches(char::is_numeric)
            .chars()
            .all(|c| c == 'o')
    };
    let (holder, _) = holders.max_by_key(|(name, global)| (!is_result(name), global.age))?;
    Some(holder.clone())
}

/// For `2x`, `x y` and `ideal(x,y)^2`.
pub fn for_juxtaposition(
    left: &Value,
    left_text: &str,
    operand: &Expr,
    source: &str,
) -> Option<String> {
    let right_text = &source[operand.span.start..operand.span.end];
    if left_text.len() + right_text.len() > QUOTED_BYTES {
        return left.is_scalar().then(|| "a product needs *".into());
    }
    if left.is_scalar() || matches!(left, Value::Matrix(_) | Value::Ideal(_)) {
        return Some(format!("a product needs *; type {left_text}*{right_text}"));
    }
    let (Value::Function(_), Kind::Chain(first, links)) = (left, &operand.kind) else {
        return None;
    };
    let operator = links[0].operator;
    let has_arguments = matches!(first.kind, Kind::Items(Bracket::Round | Bracket::Curly, _));
    if !has_arguments || !matches!(operator, Binary::Power | Binary::Subscript) {
        return None;
    }
    let (arguments, rest) = right_text.split_at(first.span.end - operand.span.start);
    let sign = operator.spelling();
    Some(format!(
        "{sign} binds tighter than a call; type ({left_text}{arguments}){rest}"
    ))
}
