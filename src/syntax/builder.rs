//! Builds the tree of a statement from the pieces that the grammar matched.
//!
//! The grammar has settled what belongs to which bracket and keyword. Left to do is to group each
//! run of operands and operators. That is precedence climbing: an operand takes the operators after
//! it for as long as they bind tighter than the operator before it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::combine::combine;
use super::error::{Parsed, SyntaxError, last_token};
use super::grammar::Rule;
use super::lexer::{Lexer, Token};
use super::literals;
use super::operator::{
    self, APPLICATION, Binary, Infix, LOOSEST, POWER, Precedence, SQUARE_BRACKET,
};
use super::pieces::Pieces;
use super::tree::{Bracket, Expr, Kind, Link, Loop, Range, Span, Statement};
use crate::limits;
use crate::poly::Name;
use crate::stack::with_stack;

/// The names met so far, so that a long polynomial holds each variable's name once.
pub type Names<'a> = FxHashMap<&'a str, Arc<Name>>;

/// The state of building one statement.
pub struct Builder<'a, 'n> {
    source: &'a str,
    /// Where the statement begins.
    start: usize,
    names: &'n mut Names<'a>,
    /// The innermost bracket that is open, which is to blame if the input ends.
    open_bracket: Option<Span>,
    depth: usize,
}

impl<'a, 'n> Builder<'a, 'n> {
    /// For the statement that begins at the offset `start` of `source`.
    pub fn new(source: &'a str, start: usize, names: &'n mut Names<'a>) -> Self {
        Self {
            source,
            start,
            names,
            open_bracket: None,
            depth: 0,
        }
    }

    /// The tree of the pieces of the rule `statement`, or the first error in them.
    pub fn statement(&mut self, pieces: &mut Pieces<'a>) -> Parsed<Statement> {
        let expr = sequence(self.items(pieces)?);
        self.refuse(pieces, Rule::missing_end, "the end of the statement")?;
        let semicolon = pieces.accept(Rule::semicolon);
        Ok(Statement {
            span: semicolon.map_or(expr.span, |last| expr.span.to(last.span)),
            is_silent: semicolon.is_some(),
            expr,
        })
    }

    /// One or more expressions with commas between them.
    fn items(&mut self, pieces: &mut Pieces<'a>) -> Parsed<Vec<Expr>> {
        let mut items = vec![self.optional(pieces)?];
        while pieces.accept(Rule::comma).is_some() {
            items.push(self.optional(pieces)?);
        }
        Ok(items)
    }

    /// A whole expression, or the nothing in its place.
    fn optional(&mut self, pieces: &mut Pieces<'a>) -> Parsed<Expr> {
        match pieces.accept(Rule::nothing) {
            Some(nothing) => Ok(Kind::Nothing.at(nothing.span)),
            None => self.expression(pieces, LOOSEST),
        }
    }

    /// An operand, with all operators after it that bind tighter than `level`.
    fn expression(&mut self, pieces: &mut Pieces<'a>, level: Precedence) -> Parsed<Expr> {
        let outer_depth = self.depth;
        self.descend(next(pieces).span.start)?;
        let expr = with_stack(|| self.operations(pieces, level));
        self.depth = outer_depth;
        expr
    }

    fn operations(&mut self, pieces: &mut Pieces<'a>, level: Precedence) -> Parsed<Expr> {
        let mut left = self.operand(pieces, level)?;
        while let Some(piece) = pieces.peek() {
            left = match piece.kind {
                Rule::infix => {
                    let infix = operator::infix(piece.text);
                    if infix.precedence <= level {
                        break;
                    }
                    let right = self.right_operand(pieces, infix)?;
                    combine(left, infix.operator, right)?
                }
                Rule::postfix => {
                    let postfix = operator::postfix(piece.text);
                    if postfix.precedence <= level {
                        break;
                    }
                    pieces.advance();
                    self.descend(piece.span.end)?;
                    let span = left.span.to(piece.span);
                    Kind::Unary(postfix.operator, Box::new(left)).at(span)
                }
                Rule::superscript if POWER > level => {
                    pieces.advance();
                    let exponent = literals::superscript(piece).at(piece.span);
                    combine(left, Binary::Power, exponent)?
                }
                Rule::square if SQUARE_BRACKET > level => {
                    combine(left, Binary::Apply, self.operand(pieces, level)?)?
                }
                rule if APPLICATION > level && begins_argument(rule) => {
                    let argument = self.expression(pieces, APPLICATION - 1)?;
                    combine(left, Binary::Apply, argument)?
                }
                _ => break,
            };
        }
        Ok(left)
    }

    /// Passes a binary operator, and gives what it applies to the left operand.
    fn right_operand(&mut self, pieces: &mut Pieces<'a>, infix: &Infix) -> Parsed<Expr> {
        if let Some(stretch) = pieces.pass_summands() {
            return Ok(Kind::Summands.at(stretch));
        }
        pieces.advance();
        self.expression(pieces, infix.right_level())
    }

    /// The links of a stretch of summands.
    pub fn summands(&mut self, pieces: &mut Pieces<'a>) -> Parsed<Vec<Link>> {
        let mut links = Vec::new();
        while let Some(sign) = pieces.accept(Rule::infix) {
            let infix = operator::infix(sign.text);
            links.push(Link {
                operator: infix.operator,
                operand: self.expression(pieces, infix.right_level())?,
            });
        }
        Ok(links)
    }

    fn operand(&mut self, pieces: &mut Pieces<'a>, level: Precedence) -> Parsed<Expr> {
        let piece = next(pieces);
        let kind = match piece.kind {
            Rule::identifier => Kind::Name(self.name(pieces)?),
            Rule::number => {
                pieces.advance();
                literals::number(piece)?
            }
            Rule::string => {
                pieces.advance();
                Kind::Text(literals::string(piece)?)
            }
            Rule::prefix => {
                pieces.advance();
                let prefix = operator::prefix(piece.text);
                // In x^-1*y the sign takes no more than the power would.
                let operand = self.expression(pieces, prefix.precedence.max(level))?;
                let span = piece.span.to(operand.span);
                return Ok(Kind::Unary(prefix.operator, Box::new(operand)).at(span));
            }
            Rule::missing_expression => return Err(self.missing(piece, "an expression")),
            Rule::round => self.bracketed(pieces, Bracket::Round)?,
            Rule::curly => self.bracketed(pieces, Bracket::Curly)?,
            Rule::square => self.bracketed(pieces, Bracket::Square)?,
            rule => self.construction(rule, &mut pieces.enter())?,
        };
        Ok(kind.at(piece.span))
    }

    fn name(&mut self, pieces: &mut Pieces<'a>) -> Parsed<Arc<Name>> {
        self.refuse(pieces, Rule::missing_name, "a name")?;
        let text = next(pieces).text;
        pieces.advance();
        let known = self.names.entry(text);
        Ok(known.or_insert_with(|| Arc::new(Name::plain(text))).clone())
    }

    fn bracketed(&mut self, pieces: &mut Pieces<'a>, bracket: Bracket) -> Parsed<Kind> {
        let outer_bracket = self.open_bracket.replace(next(pieces).span.first_byte());
        let inside = &mut pieces.enter();
        let (kind, closing) = match bracket {
            Bracket::Round => (self.round(inside)?, ") to close the ("),
            Bracket::Curly => (list(bracket, self.items(inside)?), "} to close the {"),
            Bracket::Square => (list(bracket, self.items(inside)?), "] to close the ["),
        };
        self.refuse(inside, Rule::missing_closing, closing)?;
        self.open_bracket = outer_bracket;
        Ok(kind)
    }

    /// Round brackets make a sequence if they hold commas or nothing, and otherwise a block.
    fn round(&mut self, inside: &mut Pieces<'a>) -> Parsed<Kind> {
        let mut parts = vec![sequence(self.items(inside)?)];
        while inside.accept(Rule::semicolon).is_some() {
            parts.push(sequence(self.items(inside)?));
        }
        Ok(match parts[0].kind {
            Kind::Nothing if parts.len() == 1 => Kind::Items(Bracket::Round, vec![]),
            Kind::Items(..) if parts.len() == 1 => parts.remove(0).kind,
            _ => Kind::Block(parts),
        })
    }

    /// One of the alternatives of the rule `construction`, from the pieces inside it.
    fn construction(&mut self, rule: Rule, inside: &mut Pieces<'a>) -> Parsed<Kind> {
        match rule {
            Rule::quoted_symbol => return Ok(Kind::Symbol(self.name(inside)?)),
            Rule::for_loop => {
                let range = self.loop_range(inside)?;
                let condition = self.clause(inside, Rule::when_clause)?;
                return self.loop_body(inside, range, condition);
            }
            _ => {}
        }
        let first = Box::new(self.optional(inside)?);
        Ok(match rule {
            Rule::if_then => Kind::If {
                condition: first,
                then: Box::new(self.consequence(inside)?),
                otherwise: self.clause(inside, Rule::else_clause)?.map(Box::new),
            },
            Rule::try_then => Kind::Try {
                attempt: first,
                then: self.clause(inside, Rule::then_clause)?.map(Box::new),
                otherwise: self.clause(inside, Rule::else_clause)?.map(Box::new),
            },
            Rule::new_from => Kind::New {
                class: first,
                from: match self.clause(inside, Rule::from_clause)? {
                    Some(from) => Box::new(from),
                    None => Box::new(self.optional(inside)?),
                },
            },
            Rule::while_loop => self.loop_body(inside, Range::Endless, Some(*first))?,
            Rule::return_value => Kind::Return(first),
            Rule::break_value => Kind::Break(first),
            Rule::continue_value => Kind::Continue(first),
            Rule::timed => Kind::Time(first),
            _ => unreachable!("{rule:?} is not a construction"),
        })
    }

    fn loop_range(&mut self, inside: &mut Pieces<'a>) -> Parsed<Range> {
        let variable = self.name(inside)?;
        if let Some(items) = self.clause(inside, Rule::in_clause)? {
            return Ok(Range::In(variable, items));
        }
        Ok(Range::Counting {
            variable,
            from: self.clause(inside, Rule::from_clause)?,
            to: self.clause(inside, Rule::to_clause)?,
        })
    }

    fn loop_body(
        &mut self,
        inside: &mut Pieces<'a>,
        range: Range,
        condition: Option<Expr>,
    ) -> Parsed<Kind> {
        self.refuse(inside, Rule::missing_body, "list or do")?;
        Ok(Kind::Loop(Box::new(Loop {
            range,
            condition,
            list: self.clause(inside, Rule::list_clause)?,
            body: self.clause(inside, Rule::do_clause)?,
        })))
    }

    /// The expression of the clause `rule`, if that comes next.
    fn clause(&mut self, pieces: &mut Pieces<'a>, rule: Rule) -> Parsed<Option<Expr>> {
        if !pieces.is_at(rule) {
            return Ok(None);
        }
        self.expression(&mut pieces.enter(), LOOSEST).map(Some)
    }

    /// The expression of the `then` that must follow an `if`.
    fn consequence(&mut self, pieces: &mut Pieces<'a>) -> Parsed<Expr> {
        self.refuse(pieces, Rule::missing_then, "then")?;
        self.expression(&mut pieces.enter(), LOOSEST)
    }

    /// Counts a level of nesting, which the last token before the offset `place` has opened.
    fn descend(&mut self, place: usize) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= limits::NESTING.most {
            return Ok(());
        }
        let opening = last_token(self.source, self.start, place);
        Err(SyntaxError::new(opening, limits::NESTING.exceeded()))
    }

    /// Fails if the rule `missing` matched next, in the place of what is `wanted`.
    fn refuse(&self, pieces: &Pieces<'a>, missing: Rule, wanted: &str) -> Parsed<()> {
        match pieces.peek() {
            Some(rest) if rest.kind == missing => Err(self.missing(rest, wanted)),
            _ => Ok(()),
        }
    }

    /// The error when the `rest` of the input does not begin with what is `wanted`.
    fn missing(&self, rest: Token, wanted: &str) -> SyntaxError {
        if let Some(found) = Lexer::starting_at(rest.span.start, rest.text).next() {
            return SyntaxError::unexpected(found, wanted);
        }
        if let Some(bracket) = self.open_bracket {
            let opening = &self.source[bracket.start..bracket.end];
            return SyntaxError::incomplete(bracket, format!("this {opening} is never closed"));
        }
        let last = last_token(self.source, self.start, rest.span.start);
        let message = format!("expected {wanted} after this, but the input ends");
        SyntaxError::incomplete(last, message)
    }
}

/// The piece under the cursor, at a place where the grammar promises one.
fn next<'a>(pieces: &Pieces<'a>) -> Token<'a> {
    let piece = pieces.peek();
    piece.expect("the grammar matches an operand or its absence")
}

/// Whether a piece after an operand is the start of that operand's argument.
fn begins_argument(rule: Rule) -> bool {
    use Rule::*;
    let is_simple = matches!(rule, identifier | number | string | round | curly | prefix);
    let is_control = matches!(rule, if_then | try_then | for_loop | while_loop | timed);
    let is_jump = matches!(rule, return_value | break_value | continue_value);
    is_simple || is_control || is_jump || matches!(rule, new_from | quoted_symbol)
}

/// The one item, or the sequence of several.
fn sequence(mut items: Vec<Expr>) -> Expr {
    if items.len() == 1 {
        return items.remove(0);
    }
    let span = items[0].span.to(items[items.len() - 1].span);
    Kind::Items(Bracket::Round, items).at(span)
}

/// `{}` has no items, though `{,}` has two.
fn list(bracket: Bracket, mut items: Vec<Expr>) -> Kind {
    if items.len() == 1 && matches!(items[0].kind, Kind::Nothing) {
        items.clear();
    }
    Kind::Items(bracket, items)
}
