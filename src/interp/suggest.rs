//! Hints that say what to type instead.

use super::builtins::{completions, is_builtin};
use super::{Session, Signal, Value};
use crate::syntax::{Binary, Bracket, Expr, Kind, Lexer, TokenKind};

/// Commands of Macaulay2 that its users are likely to try.
const ONLY_IN_MACAULAY2: &str = "associatedPrimes CC cohomology Complex complex cone contract decompose depth \
    discriminant dual eigenvalues eigenvectors euler Ext exp flattenRing frac gcdCoefficients genera genericSkewMatrix \
    genericSymmetricMatrix genus GF Grassmannian Hom installPackage integralClosure isPrimary isSurjective isInjective koszulComplex \
    loadPackage log LUdecomposition method minimalBetti minimalPrimes monomialCurveIdeal monomialIdeal \
    mutableMatrix MutableList MutableHashTable needsPackage normalCone numeric partitions permutations pfaffians poincare preimage \
    primaryDecomposition Proj pushForward radical reesAlgebra reesIdeal restart roots RR Schubert selectInSubring set sheaf \
    sin cos singularLocus smithNormalForm solve Spec sqrt sylvesterMatrix symmetricAlgebra symmetricPower tangentCone \
    topComponents Tor toricProjectiveSpace vector viewHelp";

pub fn is_only_in_macaulay2(name: &str) -> bool {
    !is_builtin(name)
        && ONLY_IN_MACAULAY2
            .split_whitespace()
            .any(|known| known == name)
}

/// The nearest candidate, if a slip of the fingers could explain the difference.
pub fn closest<T: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    let (lower, allowed) = (name.to_lowercase(), (name.chars().count().min(40) + 2) / 5);
    let distance = |candidate: &T| strsim::osa_distance(&lower, &candidate.as_ref().to_lowercase());
    let near = candidates.into_iter().filter(|candidate| {
        candidate.as_ref() != name
            && candidate.as_ref().len().abs_diff(name.len()) < 4
            && distance(candidate) <= allowed
    });
    near.min_by_key(|candidate| (distance(candidate), candidate.as_ref().to_string()))
}

pub fn for_name(name: &str) -> Option<String> {
    if is_only_in_macaulay2(name) {
        return Some(format!(
            "{name} is a Macaulay2 command that imp lacks; toString(x, Format => Macaulay2) takes a value there"
        ));
    }
    closest(name, completions())
        .filter(|_| name.len() > 1)
        .map(|near| format!("did you mean {near}?"))
}

pub fn for_value(value: &Value) -> Option<String> {
    let name = match value {
        Value::Symbol(name) => name,
        Value::Root(_) => return Some("approximate(x, 20) is a rational near x".into()),
        _ => return None,
    };
    for_name(&name.base).or_else(|| {
        (name.base.chars().count() == 1)
            .then(|| format!("to make {name} a variable, write a ring down, as in R = QQ[{name}]"))
    })
}

/// Prefers one of the user's own names, if the failure is about a name without a value that is close to it.
pub fn with_variables(signal: Signal, session: &Session) -> Signal {
    signal.amend(|failure| {
        let (Some(place), message) = (&failure.place, failure.error.to_string()) else {
            return;
        };
        let names = Lexer::new(&place.source.text[place.span.start..place.span.end])
            .take(1000)
            .filter(|token| token.kind == TokenKind::name);
        let mut unknown = names.filter(|token| {
            message.contains(&format!(" {}, which has no value", token.text))
                || message.ends_with(&format!("called {}", token.text))
        });
        if let Some(near) = unknown.find_map(|token| {
            closest(token.text, session.names())
                .filter(|_| token.text.len() > 2 && !is_only_in_macaulay2(token.text))
        }) {
            failure.hint = Some(format!("did you mean {near}?"));
        }
    })
}

/// For `2x`, `x y` and `ideal(x,y)^2`.
pub fn for_juxtaposition(
    left: &Value,
    left_text: &str,
    operand: &Expr,
    source: &str,
) -> Option<String> {
    let right_text = &source[operand.span.start..operand.span.end];
    if left_text.len() + right_text.len() > 100 {
        return left.is_scalar().then(|| "a product needs *".into());
    }
    match (left, &operand.kind) {
        (Value::Function(_), Kind::Chain(first, links))
            if matches!(first.kind, Kind::Items(Bracket::Round | Bracket::Curly, _))
                && matches!(links[0].operator, Binary::Power | Binary::Subscript) =>
        {
            let (arguments, rest) = right_text.split_at(first.span.end - operand.span.start);
            Some(format!(
                "{} binds tighter than a call; type ({left_text}{arguments}){rest}",
                links[0].operator.spelling()
            ))
        }
        _ if left.is_scalar() || matches!(left, Value::Matrix(_) | Value::Ideal(_)) => {
            Some(format!("a product needs *; type {left_text}*{right_text}"))
        }
        _ => None,
    }
}
