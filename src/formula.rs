//! Reads a rational function from text, for the Rust interface.

use num_traits::{Signed, ToPrimitive};

use crate::context::Context;
use crate::error::{Error, Result, bail};
use crate::limits;
use crate::poly::{Fraction, Poly, Ring};
use crate::stack::with_stack;
use crate::syntax::{self, Binary, Expr, Kind, Lexer, Link, Parser, TokenKind, Unary};

const SIGNS: [&str; 8] = ["+", "-", "*", "/", "^", "(", ")", "\n"];

/// A formula in the variables of a ring, made of numbers, `+ - * / ^` and brackets.
pub fn read(text: &str, ring: &Ring, cx: &Context) -> Result<Fraction> {
    let is_variable = |word: &str| ring.names().iter().any(|name| name.base == word);
    for token in Lexer::new(text) {
        if token.kind != TokenKind::number
            && !is_variable(token.text)
            && !SIGNS.contains(&token.text)
        {
            bail!(
                "{} is not a variable, a number or an arithmetic operator",
                token.text
            );
        }
    }
    // Inside brackets, the end of a line does not end the formula.
    let bracketed = format!("({text})");
    let statements: std::result::Result<Vec<_>, _> = Parser::new(&bracketed).collect();
    match &statements.map_err(|error| Error::Invalid(error.message))?[..] {
        [statement] => {
            let source = &bracketed;
            Reader { source, ring, cx }.value(&statement.expr)
        }
        _ => bail!("expected a formula"),
    }
}

struct Reader<'a> {
    source: &'a str,
    ring: &'a Ring,
    cx: &'a Context,
}

impl Reader<'_> {
    fn value(&self, expr: &Expr) -> Result<Fraction> {
        with_stack(|| match &expr.kind {
            Kind::Integer(n) => Ok(Fraction::whole(&Poly::integer(self.ring, n.clone()))),
            Kind::Decimal(x) => Ok(Fraction::whole(&Poly::constant(self.ring, x)?)),
            Kind::Name(name) if let Some(i) = self.ring.position(name) => {
                Ok(Fraction::whole(&Poly::variable(self.ring, i)))
            }
            Kind::Block(parts) if parts.len() == 1 => self.value(&parts[0]),
            Kind::Unary(Unary::Plus, operand) => self.value(operand),
            Kind::Unary(Unary::Negate, operand) => Ok(self.value(operand)?.negated()),
            Kind::Chain(first, links) => self.chain(self.value(first)?, links),
            _ => bail!("expected a formula"),
        })
    }

    /// The summands are kept apart until the end, so that a long sum is one merge.
    fn chain(&self, first: Fraction, links: &[Link]) -> Result<Fraction> {
        let mut summands = vec![first];
        for Link { operator, operand } in links {
            if let Kind::Summands = operand.kind {
                let stretch = syntax::summands(self.source, operand.span);
                let stretch = stretch.map_err(|error| Error::Invalid(error.message))?;
                summands.push(self.chain(Fraction::whole(&Poly::zero(self.ring)), &stretch)?);
                continue;
            }
            let right = self.value(operand)?;
            match operator {
                Binary::Add => summands.push(right),
                Binary::Subtract => summands.push(right.negated()),
                _ => summands = vec![self.operation(*operator, &self.sum(summands)?, &right)?],
            }
        }
        self.sum(summands)
    }

    fn sum(&self, summands: Vec<Fraction>) -> Result<Fraction> {
        let one = Poly::one(self.ring);
        let (whole, others): (Vec<_>, Vec<_>) =
            summands.into_iter().partition(|f| f.denominator == one);
        let polynomials = whole.iter().map(|f| &f.numerator);
        let mut sum = Fraction::whole(&Poly::sum(self.ring, polynomials));
        for fraction in others {
            sum = sum.add(&fraction, self.cx)?;
        }
        Ok(sum)
    }

    fn operation(&self, operator: Binary, left: &Fraction, right: &Fraction) -> Result<Fraction> {
        match operator {
            Binary::Multiply => left.mul(right, self.cx),
            Binary::Divide => left.mul(&right.inverse(self.cx)?, self.cx),
            Binary::Power => self.power(left, right),
            _ => bail!("a product needs *"),
        }
    }

    fn power(&self, base: &Fraction, exponent: &Fraction) -> Result<Fraction> {
        let halves = exponent
            .numerator
            .constant_value()
            .zip(exponent.denominator.constant_value());
        let Some(exponent) = halves
            .map(|(above, below)| above / below)
            .filter(|x| x.is_integer())
        else {
            bail!("expected an integer as the exponent");
        };
        let size = exponent.numer().magnitude().to_usize();
        let power = base.pow(size.ok_or_else(|| limits::EXPONENT.exceeded())?, self.cx)?;
        if exponent.is_negative() {
            power.inverse(self.cx)
        } else {
            Ok(power)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Ground;

    fn fraction(text: &str) -> Result<Fraction> {
        read(
            text,
            &Ring::standard(Ground::Rational, &["s", "t"]),
            &Context::default(),
        )
    }

    #[test]
    fn operators_have_their_usual_meanings() {
        for [formula, same] in [
            ["(s + t)^2 - 2*s*t", "s*s\n + t*t"],
            ["-s^2 + 0.5", "1/2 - (s^2)"],
            ["s/t - t/s", "(s^2 - t^2)/s/t"],
            ["t^(-2)*t^3", "+t"],
            ["s - t - s", "-t"],
        ] {
            assert!(
                fraction(formula).unwrap() == fraction(same).unwrap(),
                "{formula}"
            );
        }
    }

    #[test]
    fn a_long_sum_keeps_every_sign() {
        let long = format!("t{}", " - 3*s^2 + (1/2)*t/s".repeat(1000));
        assert!(fraction(&long).unwrap() == fraction("t - 3000*s^2 + 500*t/s").unwrap());
    }

    #[test]
    fn anything_else_is_refused() {
        for text in [
            "",
            "2 s",
            "x",
            "s^t",
            "s^(1/2)",
            "1/0",
            "(s",
            "s; t",
            "s^(10^30)",
        ] {
            let is_read = fraction(text).is_ok();
            assert_eq!(is_read, text == "{text}");
        }
    }
}
