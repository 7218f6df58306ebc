//! The constructions that begin with a keyword.

use super::operator::CLAUSE;
use super::parser::{Parsed, Parser};
use super::{Expr, Kind, Loop, Range, Token, TokenKind};

/// Those that begin an expression come first.
pub const KEYWORDS: [&str; 23] = [
    "if",
    "for",
    "while",
    "try",
    "new",
    "symbol",
    "return",
    "break",
    "continue",
    "time",
    "elapsedTime",
    "not",
    "and",
    "or",
    "xor",
    "then",
    "else",
    "from",
    "to",
    "in",
    "when",
    "list",
    "do",
];

pub(super) fn is_keyword(text: &str) -> bool {
    text.len() > 1 && KEYWORDS.contains(&text)
}

/// Without a sign before it.
pub(super) fn starts_expression(token: &Token) -> bool {
    match token.kind {
        TokenKind::name => !KEYWORDS
            .iter()
            .skip_while(|&&keyword| keyword != "and")
            .any(|&keyword| keyword == token.text),
        TokenKind::symbol => matches!(token.text, "(" | "{" | "["),
        kind => matches!(kind, TokenKind::number | TokenKind::string),
    }
}

impl Parser<'_> {
    fn boxed(&mut self) -> Parsed<Box<Expr>> {
        self.expression(CLAUSE).map(Box::new)
    }

    fn clause(&mut self, keyword: &str) -> Parsed<Option<Expr>> {
        self.accept(keyword)
            .then(|| self.expression(CLAUSE))
            .transpose()
    }

    fn required_clause(&mut self, keyword: &str) -> Parsed<Box<Expr>> {
        let found = self.peek_required();
        self.clause(keyword)?.map_or_else(
            || self.unexpected(found, keyword),
            |expr| Ok(Box::new(expr)),
        )
    }

    pub(super) fn after_keyword(&mut self, keyword: &str) -> Parsed<Kind> {
        Ok(match keyword {
            "if" => Kind::If {
                condition: self.boxed()?,
                then: self.required_clause("then")?,
                otherwise: self.clause("else")?.map(Box::new),
            },
            "try" => Kind::Try {
                attempt: self.boxed()?,
                then: self.clause("then")?.map(Box::new),
                otherwise: self.clause("else")?.map(Box::new),
            },
            "new" => Kind::New {
                class: self.boxed()?,
                from: self.required_clause("from")?,
            },
            "symbol" => Kind::Symbol(self.name()?),
            "return" => Kind::Return(Box::new(self.optional()?)),
            "break" => Kind::Break(Box::new(self.optional()?)),
            "continue" => Kind::Continue(Box::new(self.optional()?)),
            "while" => {
                let condition = self.expression(CLAUSE)?;
                self.rest_of_loop(Range::Endless, Some(condition))?
            }
            "for" => {
                let variable = self.name()?;
                let range = match self.clause("in")? {
                    Some(items) => Range::In(variable, items),
                    None => Range::Counting {
                        variable,
                        from: self.clause("from")?,
                        to: self.clause("to")?,
                    },
                };
                let condition = self.clause("when")?;
                self.rest_of_loop(range, condition)?
            }
            _ => Kind::Time(self.boxed()?),
        })
    }

    fn rest_of_loop(&mut self, range: Range, condition: Option<Expr>) -> Parsed<Kind> {
        let found = self.peek_required();
        let (list, body) = (self.clause("list")?, self.clause("do")?);
        if list.is_none() && body.is_none() {
            return self.unexpected(found, "list or do");
        }
        Ok(Kind::Loop(Box::new(Loop {
            range,
            condition,
            list,
            body,
        })))
    }
}
