//! Groups tokens by precedence, one statement at a time.

use std::iter::Peekable;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::keywords::{is_keyword, starts_expression};
use super::literals::{number, superscript, unescape};
use super::operator::{self, APPLICATION, CLAUSE, POWER, SQUARE_BRACKET};
use super::{Binary, Bracket, Expr, Kind, Lambda, Lexer, Link, Span, Target, Token, TokenKind};
use crate::limits;
use crate::poly::Name;

#[derive(Debug)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
    /// More text could complete the statement.
    pub is_incomplete: bool,
}

pub struct Statement {
    pub expr: Expr,
    /// Ended by a semicolon.
    pub is_silent: bool,
    /// With the semicolon.
    pub span: Span,
}

pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub(super) fn fail<T>(span: Span, message: impl Into<String>) -> Parsed<T> {
    Err(SyntaxError {
        message: message.into(),
        span,
        is_incomplete: false,
    })
}

pub struct Parser<'a> {
    tokens: Peekable<Lexer<'a>>,
    /// The span of the last token taken.
    pub(super) last: Span,
    /// The brackets that are open; inside them a line end means nothing.
    open: Vec<Token<'a>>,
    depth: usize,
    names: FxHashMap<&'a str, Arc<Name>>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            tokens: Lexer::new(text).peekable(),
            last: Span { start: 0, end: 0 },
            open: vec![],
            depth: 0,
            names: FxHashMap::default(),
        }
    }

    /// Whether more lines are needed before the text can run.
    pub fn is_incomplete(text: &'a str) -> bool {
        Self::new(text)
            .find_map(Result::err)
            .is_some_and(|error| error.is_incomplete)
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let expr = self.commas(None)?;
        let is_silent = self.accept(";");
        match self.peek() {
            Some(token) if !is_silent && token.kind != TokenKind::newline => {
                self.unexpected(Some(token), "the end of the statement")
            }
            _ => Ok(Statement {
                span: expr.span.to(self.last),
                expr,
                is_silent,
            }),
        }
    }

    fn skip(&mut self, newlines: bool) -> Option<Token<'a>> {
        while self
            .tokens
            .next_if(|token| {
                token.kind == TokenKind::comment || (newlines && token.kind == TokenKind::newline)
            })
            .is_some()
        {}
        self.tokens.peek().copied()
    }

    pub(super) fn peek(&mut self) -> Option<Token<'a>> {
        self.skip(!self.open.is_empty())
    }

    /// Where something has to follow, a line end does not stop the statement.
    pub(super) fn peek_required(&mut self) -> Option<Token<'a>> {
        self.skip(true)
    }

    pub(super) fn advance(&mut self) {
        self.last = self.tokens.next().map_or(self.last, |token| token.span);
    }

    pub(super) fn accept(&mut self, text: &str) -> bool {
        self.peek()
            .is_some_and(|token| token.text == text)
            .then(|| self.advance())
            .is_some()
    }

    pub(super) fn unexpected<T>(&self, found: Option<Token>, wanted: &str) -> Parsed<T> {
        let incomplete = |span, message| {
            Err(SyntaxError {
                message,
                span,
                is_incomplete: true,
            })
        };
        let Some(token) = found else {
            return match self.open.last() {
                Some(bracket) => incomplete(
                    bracket.span,
                    format!("this {} is never closed", bracket.text),
                ),
                None => incomplete(
                    self.last,
                    format!("expected {wanted} after this, but the input ends"),
                ),
            };
        };
        let opening = Span {
            end: token.span.start + 1,
            ..token.span
        };
        match (token.kind, token.text.chars().next()) {
            (TokenKind::unclosed_string, _) => {
                incomplete(opening, "this string is never closed".into())
            }
            (TokenKind::unclosed_comment, _) => {
                incomplete(opening, "this comment is never closed by *-".into())
            }
            (TokenKind::stray, Some(c)) => {
                let hint = match c {
                    '“' | '”' | '‘' | '’' | '\'' => {
                        "; strings are written with plain \" marks"
                    }
                    '₀'..='₉' => "; write a subscript as x_1",
                    '÷' | '⁄' => "; divide with /",
                    _ => "",
                };
                fail(
                    token.span,
                    format!(
                        "the character {} (U+{:04X}) has no meaning here{hint}",
                        c.escape_debug(),
                        c as u32
                    ),
                )
            }
            _ => fail(
                token.span,
                format!(
                    "expected {wanted}, but found {}",
                    token.text.chars().take(30).collect::<String>()
                ),
            ),
        }
    }

    pub(super) fn name(&mut self) -> Parsed<Arc<Name>> {
        match self.peek_required() {
            Some(token) if token.kind == TokenKind::name && !is_keyword(token.text) => {
                self.advance();
                Ok(self
                    .names
                    .entry(token.text)
                    .or_insert_with(|| Arc::new(Name::plain(token.text)))
                    .clone())
            }
            other => self.unexpected(other, "a name"),
        }
    }

    /// An expression that may be left out.
    pub(super) fn optional(&mut self) -> Parsed<Expr> {
        if self.peek().is_some_and(|token| {
            starts_expression(&token) || operator::prefix(token.text).is_some()
        }) {
            return self.expression(CLAUSE);
        }
        Ok(Expr {
            kind: Kind::Nothing,
            span: Span {
                start: self.last.end,
                ..self.last
            },
        })
    }

    /// Items with commas between them; without a comma just the expression.
    fn commas(&mut self, bracket: Option<Bracket>) -> Parsed<Expr> {
        let first = if bracket.is_some() {
            self.optional()?
        } else {
            self.expression(CLAUSE)?
        };
        let (start, mut items) = (first.span, vec![first]);
        while self.accept(",") {
            items.push(if bracket.is_some() {
                self.optional()?
            } else {
                self.expression(CLAUSE)?
            });
        }
        Ok(match (bracket.unwrap_or(Bracket::Round), &items[..]) {
            (Bracket::Round, [_]) => items.swap_remove(0),
            (
                bracket,
                [
                    Expr {
                        kind: Kind::Nothing,
                        ..
                    },
                ],
            ) => Expr {
                kind: Kind::Items(bracket, vec![]),
                span: start,
            },
            (bracket, _) => Expr {
                kind: Kind::Items(bracket, items),
                span: start.to(self.last),
            },
        })
    }

    fn bracketed(&mut self, opening: Token<'a>, bracket: Bracket, closing: &str) -> Parsed<Kind> {
        self.open.push(opening);
        let mut parts = vec![self.commas(Some(bracket))?];
        while bracket == Bracket::Round && self.accept(";") {
            parts.push(self.commas(Some(bracket))?);
        }
        if !self.accept(closing) {
            let found = self.peek();
            return self.unexpected(found, &format!("{closing} to close the {}", opening.text));
        }
        self.open.pop();
        Ok(match &parts[..] {
            [
                Expr {
                    kind: Kind::Nothing,
                    ..
                },
            ] => Kind::Items(bracket, vec![]),
            [
                Expr {
                    kind: Kind::Items(..),
                    ..
                },
            ] => parts.swap_remove(0).kind,
            _ => Kind::Block(parts),
        })
    }

    fn operand(&mut self, level: u8) -> Parsed<Expr> {
        let Some(token) = self.peek_required() else {
            return self.unexpected(None, "an expression");
        };
        let prefix = if token.kind == TokenKind::symbol || token.text == "not" {
            operator::prefix(token.text)
        } else {
            None
        };
        let kind = if token.kind == TokenKind::name && !is_keyword(token.text) {
            Kind::Name(self.name()?)
        } else if prefix.is_none() && !starts_expression(&token) {
            return self.unexpected(Some(token), "an expression");
        } else {
            self.advance();
            match (token.kind, token.text, prefix) {
                (_, _, Some((operator, strength))) => {
                    Kind::Unary(operator, Box::new(self.expression(strength.max(level))?))
                }
                (TokenKind::number, ..) => number(token)?,
                (TokenKind::string, ..) => Kind::Text(Arc::new(unescape(token)?)),
                (_, "(", _) => self.bracketed(token, Bracket::Round, ")")?,
                (_, "{", _) => self.bracketed(token, Bracket::Curly, "}")?,
                (_, "[", _) => self.bracketed(token, Bracket::Square, "]")?,
                _ => self.after_keyword(token.text)?,
            }
        };
        Ok(Expr {
            kind,
            span: token.span.to(self.last),
        })
    }

    /// Takes all operators that bind tighter than `level`.
    pub(super) fn expression(&mut self, level: u8) -> Parsed<Expr> {
        let outer = self.depth;
        self.descend()?;
        let expr = stacker::maybe_grow(1 << 16, 1 << 20, || self.operations(level));
        self.depth = outer;
        expr
    }

    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        limits::NESTING
            .admit(self.depth)
            .map(drop)
            .or_else(|error| fail(self.last, error.to_string()))
    }

    fn operations(&mut self, level: u8) -> Parsed<Expr> {
        let mut left = self.operand(level)?;
        while let Some(token) = self.peek() {
            let (operator, operand) = if let Some(infix) = operator::infix(token.text) {
                if infix.precedence <= level {
                    break;
                }
                self.advance();
                (
                    infix.operator,
                    self.expression(infix.precedence - u8::from(infix.groups_right))?,
                )
            } else if let Some((operator, _)) =
                operator::postfix(token.text).filter(|&(_, precedence)| precedence > level)
            {
                self.advance();
                self.descend()?;
                left = Expr {
                    span: left.span.to(self.last),
                    kind: Kind::Unary(operator, Box::new(left)),
                };
                continue;
            } else if token.kind == TokenKind::superscript && POWER > level {
                self.advance();
                (Binary::Power, superscript(token))
            } else if starts_expression(&token)
                && level
                    < if token.text == "[" {
                        SQUARE_BRACKET
                    } else {
                        APPLICATION
                    }
            {
                (
                    Binary::Apply,
                    if token.text == "[" {
                        self.operand(level)?
                    } else {
                        self.expression(APPLICATION - 1)?
                    },
                )
            } else {
                break;
            };
            left = combine(left, operator, operand)?;
        }
        Ok(left)
    }
}

/// After an error there is nothing more.
impl Iterator for Parser<'_> {
    type Item = Parsed<Statement>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.peek_required()?.text == ";" {
            self.advance();
        }
        Some(
            self.statement()
                .inspect_err(|_| self.tokens = Lexer::new("").peekable()),
        )
    }
}

fn combine(left: Expr, operator: Binary, operand: Expr) -> Parsed<Expr> {
    let span = left.span.to(operand.span);
    let kind = match (operator, left.kind) {
        (Binary::Assign | Binary::AssignLocal, kind) => Kind::Assign {
            target: Box::new(target(Expr { kind, ..left })?),
            local: operator == Binary::AssignLocal,
            value: Box::new(operand),
        },
        (Binary::Arrow, kind) => {
            let (is_variadic, items) = match kind {
                Kind::Items(Bracket::Round, items) | Kind::Block(items) => (false, items),
                kind => (true, vec![Expr { kind, ..left }]),
            };
            let parameter = |item: Expr| {
                if let Kind::Name(name) = item.kind {
                    Ok(name)
                } else {
                    fail(item.span, "expected the name of a parameter before ->")
                }
            };
            Kind::Function(Arc::new(Lambda {
                parameters: items.into_iter().map(parameter).collect::<Parsed<_>>()?,
                is_variadic,
                body: operand,
                span,
            }))
        }
        (Binary::Subscript, Kind::Name(name)) => Kind::Indexed(name, Box::new(operand)),
        (_, Kind::Chain(first, mut links)) => {
            links.push(Link { operator, operand });
            Kind::Chain(first, links)
        }
        (_, kind) => Kind::Chain(
            Box::new(Expr { kind, ..left }),
            vec![Link { operator, operand }],
        ),
    };
    Ok(Expr { kind, span })
}

fn target(expr: Expr) -> Parsed<Target> {
    match expr.kind {
        Kind::Name(name) => Ok(Target::Name(name)),
        Kind::Indexed(name, index) => Ok(Target::Indexed(name, *index)),
        Kind::Items(Bracket::Round, items) => Ok(Target::Several(
            items.into_iter().map(target).collect::<Parsed<_>>()?,
        )),
        _ => fail(
            expr.span,
            "only a name can be assigned to; compare with ==, and define a function as f = x -> ...",
        ),
    }
}
