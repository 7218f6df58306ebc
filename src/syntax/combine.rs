//! The node of the tree that a binary operator makes of its operands.

use std::sync::Arc;

use super::error::{Parsed, SyntaxError};
use super::operator::Binary;
use super::tree::{Bracket, Expr, Kind, Lambda, Link, Span, Target};

/// `left operator right`. Assignments and functions get nodes of their own, since their left side
/// is not evaluated.
pub fn combine(left: Expr, operator: Binary, right: Expr) -> Parsed<Expr> {
    let span = left.span.to(right.span);
    let kind = match operator {
        Binary::Assign | Binary::AssignLocal => Kind::Assign {
            target: Box::new(target(left)?),
            local: operator == Binary::AssignLocal,
            value: Box::new(right),
        },
        Binary::Arrow => Kind::Function(Arc::new(function(left, right, span)?)),
        _ => chain(left, operator, right),
    };
    Ok(Expr { kind, span })
}

fn chain(left: Expr, operator: Binary, operand: Expr) -> Kind {
    match left.kind {
        Kind::Name(name) if operator == Binary::Subscript => Kind::Indexed(name, Box::new(operand)),
        Kind::Chain(first, mut links) => {
            links.push(Link { operator, operand });
            Kind::Chain(first, links)
        }
        _ => Kind::Chain(Box::new(left), vec![Link { operator, operand }]),
    }
}

fn function(head: Expr, body: Expr, span: Span) -> Parsed<Lambda> {
    let is_variadic = matches!(head.kind, Kind::Name(_));
    let items = match head.kind {
        Kind::Items(Bracket::Round, items) | Kind::Block(items) => items,
        _ => vec![head],
    };
    let mut parameters = vec![];
    for item in items {
        let Kind::Name(name) = item.kind else {
            let message = "expected the name of a parameter before ->";
            return Err(SyntaxError::new(item.span, message));
        };
        parameters.push(name);
    }
    Ok(Lambda {
        parameters,
        is_variadic,
        body,
        span,
    })
}

fn target(expr: Expr) -> Parsed<Target> {
    match expr.kind {
        Kind::Name(name) => Ok(Target::Name(name)),
        Kind::Indexed(name, index) => Ok(Target::Indexed(name, *index)),
        Kind::Items(Bracket::Round, items) => {
            let targets = items.into_iter().map(target).collect::<Parsed<_>>()?;
            Ok(Target::Several(targets))
        }
        Kind::Chain(first, links) => {
            element(*first, links).ok_or_else(|| not_assignable(expr.span))
        }
        _ => Err(not_assignable(expr.span)),
    }
}

/// The target that a chain is, if its last operator is `#` or `.`.
fn element(first: Expr, mut links: Vec<Link>) -> Option<Target> {
    let Link { operator, operand } = links.pop()?;
    let key = match (operator, &operand.kind) {
        (Binary::Element, _) => operand,
        (Binary::Dot, Kind::Name(name)) => Kind::Symbol(name.clone()).at(operand.span),
        _ => return None,
    };
    let container = match links.last() {
        Some(last) => {
            let span = first.span.to(last.operand.span);
            Kind::Chain(Box::new(first), links).at(span)
        }
        None => first,
    };
    Some(Target::Element { container, key })
}

fn not_assignable(span: Span) -> SyntaxError {
    let message = "only a name can be assigned to; compare with ==, \
                   and define a function as f = x -> ...";
    SyntaxError::new(span, message)
}
