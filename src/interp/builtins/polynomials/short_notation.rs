//! Polynomials in the notation of the first Macaulay: `"x2-3yz"`.
//!
//! ```text
//!   rows    = row (";" row)*
//!   row     = sum ("," sum)*
//!   sum     = ("+" | "-")? product (("+" | "-") product)*
//!   product = (digits ("/" digits)?)? factor*
//!   factor  = (letter ("[" integer ("," integer)* "]")? | "(" sum ")") digits?
//! ```
//! Digits after a factor are its exponent, and white space is ignored.

use std::iter::Peekable;

use itertools::Itertools;

use crate::arith::{BigInt, integer};
use crate::error::{bail, ensure};
use crate::interp::builtins::predefined;
use crate::interp::coerce::LongSum;
use crate::interp::declaration::{Builtin, Call, form};
use crate::interp::{Machine, Outcome, Value};
use crate::limits;
use crate::poly::Name;
use crate::syntax::Binary;

/// Enough of the text after a mistake to find the place.
const CHARACTERS_IN_A_MESSAGE: usize = 12;

pub const POLY: Builtin = Builtin::declare(&[form!("poly \"text\"", poly)])
    .summary(
        "A polynomial in the short notation: a variable is one letter, digits after it are its \
         exponent, products need no sign, and `x[1]` is x_1.",
    )
    .arguments(&["\"text\": the polynomial, in variables that are in use"])
    .example(&["R = QQ[x, y, z];", "poly \"x2-3/2y(x+z)2\""]);

fn poly(call: &Call, text: &str) -> Outcome {
    Reader::read_all(call.machine, text, Reader::sum)
}

pub const IDEAL: Builtin = Builtin::extend(&[form!("ideal \"text\"", ideal)])
    .summary("A string holds generators in the notation of `poly`, with commas between.")
    .arguments(&["\"text\": the generators, in variables that are in use"])
    .example(&["R = QQ[x, y, z];", "ideal \"x2-yz,xy\""]);

fn ideal(call: &Call, text: &str) -> Outcome {
    let generators = Reader::read_all(call.machine, text, Reader::row)?;
    call_with(call, "ideal", generators)
}

pub const MONOMIAL_IDEAL: Builtin =
    Builtin::extend(&[form!("monomialIdeal \"text\"", monomial_ideal)])
        .summary("A string holds generators in the notation of `poly`, with commas between.")
        .arguments(&["\"text\": the generators, in variables that are in use"])
        .example(&["R = QQ[x, y, z];", "monomialIdeal \"x2,yz\""]);

fn monomial_ideal(call: &Call, text: &str) -> Outcome {
    let generators = Reader::read_all(call.machine, text, Reader::row)?;
    call_with(call, "monomialIdeal", generators)
}

pub const MATRIX: Builtin = Builtin::extend(&[form!("matrix \"text\"", matrix)])
    .summary("A string holds entries in the notation of `poly`, with semicolons between the rows.")
    .arguments(&["\"text\": the entries, in variables that are in use"])
    .example(&["R = QQ[x, y, z];", "matrix \"x,y;z,x2\""]);

fn matrix(call: &Call, text: &str) -> Outcome {
    let rows = Reader::read_all(call.machine, text, Reader::rows)?;
    call_with(call, "matrix", rows)
}

/// Hands what was read to the command's usual form.
fn call_with(call: &Call, command: &str, list: Value) -> Outcome {
    call.apply(&predefined(command).unwrap_or(Value::Null), list)
}

/// Has one method for each rule at the head of this file, and computes as it reads.
struct Reader<'a> {
    machine: &'a Machine,
    rest: Peekable<std::vec::IntoIter<char>>,
    /// The number of brackets that are open.
    depth: usize,
}

impl<'a> Reader<'a> {
    fn read_all(machine: &'a Machine, text: &str, rule: fn(&mut Self) -> Outcome) -> Outcome {
        let characters = text.chars().filter(|c| !c.is_whitespace()).collect_vec();
        let mut reader = Self {
            machine,
            rest: characters.into_iter().peekable(),
            depth: 0,
        };
        let value = rule(&mut reader)?;
        if reader.rest.peek().is_some() {
            return reader.refuse("a sign or the end");
        }
        Ok(value)
    }

    fn rows(&mut self) -> Outcome {
        Value::list(self.separated(';', Self::row)?)
    }

    fn row(&mut self) -> Outcome {
        Value::list(self.separated(',', Self::sum)?)
    }

    fn sum(&mut self) -> Outcome {
        let mut sum = LongSum::new(0_i64.into());
        let mut next_sign = Some(self.sign().unwrap_or(Binary::Add));
        while let Some(sign) = next_sign {
            self.machine.cx.check()?;
            sum.push(sign, self.product()?);
            next_sign = self.sign();
        }
        sum.total(self.machine)
    }

    fn product(&mut self) -> Outcome {
        let mut product = match self.digits()? {
            Some(numerator) if self.skip('/') => {
                let denominator = self.required_digits()?;
                self.machine
                    .binary(Binary::Divide, &numerator.into(), &denominator.into())?
            }
            Some(integer) => integer.into(),
            None if self.is_at_factor() => 1_i64.into(),
            None => return self.refuse("a number or a variable"),
        };
        while self.is_at_factor() {
            let factor = self.factor()?;
            product = self.machine.binary(Binary::Multiply, &product, &factor)?;
        }
        Ok(product)
    }

    fn factor(&mut self) -> Outcome {
        let base = match self.rest.next_if(|c| c.is_alphabetic()) {
            Some(letter) => self.variable(letter)?,
            None => self.bracketed_sum()?,
        };
        match self.digits()? {
            Some(exponent) => self.machine.binary(Binary::Power, &base, &exponent.into()),
            None => Ok(base),
        }
    }

    fn bracketed_sum(&mut self) -> Outcome {
        self.require('(')?;
        self.depth = limits::NESTING.admit(self.depth + 1)?;
        let sum = self.machine.deeper(|| self.sum())?;
        self.depth -= 1;
        self.require(')')?;
        Ok(sum)
    }

    /// The value of the name that starts with a letter which has been read.
    fn variable(&mut self, letter: char) -> Outcome {
        let mut index = Vec::new();
        if self.skip('[') {
            index = self.separated(',', Self::integer)?;
            self.require(']')?;
        }
        let name = Name::indexed(&letter.to_string(), &index);
        let value = self.machine.value_or_symbol(name.clone());
        ensure!(
            value.is_scalar(),
            "{name} is not a variable of any ring in use"
        );
        Ok(value)
    }

    fn integer(&mut self) -> Outcome<i64> {
        let sign = if self.skip('-') { -1 } else { 1 };
        Ok(sign * Value::from(self.required_digits()?).to_small()?)
    }

    fn digits(&mut self) -> Outcome<Option<BigInt>> {
        let digits: String = self.rest.peeking_take_while(char::is_ascii_digit).collect();
        if digits.is_empty() {
            return Ok(None);
        }
        Ok(Some(integer::parse_rational(&digits)?.to_integer()))
    }

    fn required_digits(&mut self) -> Outcome<BigInt> {
        self.digits()?.map_or_else(|| self.refuse("a number"), Ok)
    }

    fn sign(&mut self) -> Option<Binary> {
        if self.skip('+') {
            return Some(Binary::Add);
        }
        self.skip('-').then_some(Binary::Subtract)
    }

    /// One or more of what a rule reads, with a separator between.
    fn separated<T>(
        &mut self,
        separator: char,
        rule: fn(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut items = vec![rule(self)?];
        while self.skip(separator) {
            items.push(rule(self)?);
        }
        Ok(items)
    }

    fn is_at_factor(&mut self) -> bool {
        self.rest
            .peek()
            .is_some_and(|&c| c.is_alphabetic() || c == '(')
    }

    /// Passes over a character if it comes next, and says whether it did.
    fn skip(&mut self, character: char) -> bool {
        self.rest.next_if_eq(&character).is_some()
    }

    fn require(&mut self, character: char) -> Outcome<()> {
        if self.skip(character) {
            return Ok(());
        }
        self.refuse(&character.to_string())
    }

    fn refuse<T>(&mut self, wanted: &str) -> Outcome<T> {
        let rest: String = self.rest.by_ref().take(CHARACTERS_IN_A_MESSAGE).collect();
        let place = if rest.is_empty() {
            "the end".into()
        } else {
            format!("\"{rest}\"")
        };
        bail!("expected {wanted} at {place}; in a string, x^2 - 3*y*z is written x2-3yz")
    }
}
