//! The text of a STEP file (ISO 10303-21): statements, and the values in them.
//!
//! A first pass only finds where each numbered instance stands. Most instances describe colours
//! and approvals, and are never parsed.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::context::Context;
use crate::error::{Error, Result};
use crate::formats::reading::{DEPTH, at_line};

/// A parameter of an instance. Texts and numbers are as the file spells them.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<'a> {
    /// `$`, or `*` for a value that follows from others.
    Absent,
    Number(&'a str),
    Text(&'a str),
    /// `.T.` or `.MILLI.`, without the dots.
    Word(&'a str),
    Reference(u64),
    List(Vec<Value<'a>>),
    /// `LENGTH_MEASURE(2.5)`
    Typed(Record<'a>),
}

/// `NAME(values)`. A simple instance is one, and a complex instance has one for each of its types.
#[derive(Debug, Clone, PartialEq)]
pub struct Record<'a> {
    pub name: &'a str,
    pub values: Vec<Value<'a>>,
}

/// The text after `#n =`, without the semicolon.
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    pub line: usize,
    pub text: &'a str,
}

/// The instances of a file by their numbers, in the order of the file.
pub type Instances<'a> = IndexMap<u64, Statement<'a>, FxBuildHasher>;

/// What is left of a text, and the line on which that starts.
struct Scanner<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Scanner<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }

    /// `accepts` must treat all bytes beyond ASCII alike.
    fn take_while(&mut self, accepts: impl Fn(u8) -> bool) -> &'a str {
        let length = self.rest.bytes().take_while(|&byte| accepts(byte)).count();
        self.take(length)
    }

    /// Skips white space and comments, and looks at the next byte.
    fn peek(&mut self) -> Option<u8> {
        loop {
            self.take_while(|byte| byte.is_ascii_whitespace());
            let Some(comment) = self.rest.strip_prefix("/*") else {
                return self.rest.bytes().next();
            };
            let length = comment.find("*/").map(|inside| inside + "/**/".len());
            self.take(length.unwrap_or(self.rest.len()));
        }
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.take(usize::from(is_next));
        is_next
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let found = match self.rest.chars().next() {
            Some(c) => format!("`{}`", c.escape_debug()),
            None => "the end of the statement".into(),
        };
        at_line(
            self.line,
            format!("the file is damaged: expected {wanted}, but found {found}"),
        )
    }

    fn expect(&mut self, byte: u8) -> Result<()> {
        match self.eat(byte) {
            true => Ok(()),
            false => Err(self.unexpected(&format!("`{}`", char::from(byte)))),
        }
    }

    /// The number after a `#`.
    fn instance_number(&mut self) -> Result<u64> {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        digits
            .parse()
            .map_err(|_| self.unexpected("the number of an instance"))
    }

    fn keyword(&mut self) -> &'a str {
        self.peek();
        self.take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'!' | b'-'))
    }

    /// The text up to the next semicolon outside strings and comments; none at the end of the file.
    fn statement(&mut self) -> Result<Option<Statement<'a>>> {
        self.peek();
        let bytes = self.rest.as_bytes();
        let mut depth = 0;
        let mut at = 0;
        while let Some(&byte) = bytes.get(at) {
            // How far it is to the next `end`, or else past the end of the text.
            let skip_to = |end: &str| self.rest[at + 1..].find(end).map_or(bytes.len(), |k| k + 1);
            match byte {
                b'\'' => at += skip_to("'"),
                b'/' if bytes.get(at + 1) == Some(&b'*') => at += skip_to("*/") + 1,
                b'(' => depth += 1,
                b')' => depth -= 1,
                b';' if depth != 0 => {
                    return Err(at_line(
                        self.line,
                        "the file is damaged: brackets do not match",
                    ));
                }
                b';' => {
                    let line = self.line;
                    let text = &self.take(at + 1)[..at];
                    return Ok(Some(Statement { line, text }));
                }
                _ => {}
            }
            at += 1;
        }
        Ok(None)
    }

    /// After the opening quotation mark. Within a string the mark is doubled.
    fn string(&mut self) -> Result<&'a str> {
        let start = self.rest;
        loop {
            self.take_while(|byte| byte != b'\'');
            if !self.rest.starts_with("''") {
                let text = &start[..start.len() - self.rest.len()];
                return self.expect(b'\'').map(|()| text);
            }
            self.take(2);
        }
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>> {
        Ok(match self.peek() {
            Some(b'(') => Value::List(self.list(depth + 1)?),
            Some(b'0'..=b'9' | b'+' | b'-') => Value::Number(self.number()),
            Some(b'.') if self.rest[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                Value::Number(self.number())
            }
            Some(b'A'..=b'Z' | b'a'..=b'z' | b'!') => Value::Typed(self.record(depth + 1)?),
            _ if self.eat(b'#') => Value::Reference(self.instance_number()?),
            _ if self.eat(b'\'') => Value::Text(self.string()?),
            _ if self.eat(b'$') || self.eat(b'*') => Value::Absent,
            _ if self.eat(b'.') => {
                let word = self.keyword();
                self.expect(b'.')?;
                Value::Word(word)
            }
            _ => return Err(self.unexpected("a value")),
        })
    }

    fn number(&mut self) -> &'a str {
        self.take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'+' | b'-'))
    }

    fn list(&mut self, depth: usize) -> Result<Vec<Value<'a>>> {
        DEPTH.admit(depth)?;
        self.expect(b'(')?;
        let mut values = Vec::new();
        while !self.eat(b')') {
            if !values.is_empty() {
                self.expect(b',')?;
            }
            values.push(self.value(depth)?);
        }
        Ok(values)
    }

    fn record(&mut self, depth: usize) -> Result<Record<'a>> {
        match self.keyword() {
            "" => Err(self.unexpected("the name of an entity")),
            name => self.list(depth).map(|values| Record { name, values }),
        }
    }
}

impl<'a> Statement<'a> {
    fn scanner(&self) -> Scanner<'a> {
        Scanner {
            rest: self.text,
            line: self.line,
        }
    }

    /// The name of a simple instance; empty for a complex one.
    pub fn name(&self) -> &'a str {
        self.scanner().keyword()
    }

    /// The one record of a simple instance, or all those of a complex one.
    pub fn records(&self) -> Result<Vec<Record<'a>>> {
        let mut scanner = self.scanner();
        let is_complex = scanner.eat(b'(');
        let mut records = vec![scanner.record(0)?];
        while is_complex && !scanner.eat(b')') {
            records.push(scanner.record(0)?);
        }
        match scanner.peek() {
            None => Ok(records),
            Some(_) => Err(scanner.unexpected("`;`")),
        }
    }
}

/// Finds the instances in a text that starts on the given line of its file.
pub fn instances<'a>(text: &'a str, line: usize, cx: &Context) -> Result<Instances<'a>> {
    let mut file = Scanner { rest: text, line };
    let mut instances = Instances::default();
    let mut is_in_data = false;
    while let Some(statement) = file.statement()? {
        cx.check()?;
        let mut scanner = statement.scanner();
        if is_in_data && scanner.eat(b'#') {
            let number = scanner.instance_number()?;
            scanner.expect(b'=')?;
            let body = Statement {
                line: scanner.line,
                text: scanner.rest,
            };
            if instances.insert(number, body).is_some() {
                return Err(at_line(body.line, format!("#{number} is defined twice")));
            }
            continue;
        }
        match scanner.keyword() {
            "END-ISO-10303-21" => return Ok(instances),
            "DATA" => is_in_data = true,
            "ENDSEC" => is_in_data = false,
            _ if is_in_data => return Err(statement.scanner().unexpected("`#`")),
            _ => {}
        }
    }
    file.take(file.rest.trim_end().len());
    Err(at_line(
        file.line,
        "the STEP file is truncated: it ends before END-ISO-10303-21",
    ))
}

/// The characters that a string stands for.
pub fn unescaped(text: &str) -> String {
    let text = text.replace("''", "'").replace('\n', "");
    let mut result = String::new();
    let mut rest = text.as_str();
    while let Some(c) = rest.chars().next() {
        let (decoded, after) = escape(rest).unwrap_or_else(|| (c.into(), &rest[c.len_utf8()..]));
        result += &decoded;
        rest = after;
    }
    result
}

/// The characters of the escape that a text starts with, and the text after it. `\S\` moves a
/// letter to the upper half of Latin-1; `\X\`, `\X2\` and `\X4\` give codes of 2, 4 and 8 digits.
fn escape(text: &str) -> Option<(String, &str)> {
    let hexadecimal = |digits: &[u8]| {
        let code = u32::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()?;
        Some(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
    };
    let (kind, rest) = text.strip_prefix('\\')?.split_once('\\')?;
    let (width, (digits, after)) = match kind {
        "" => return Some(("\\".into(), rest)),
        "S" => {
            let (letter, after) = rest.split_at_checked(1)?;
            return Some((char::from(letter.as_bytes()[0] | 0x80).into(), after));
        }
        "X" => (2, rest.split_at_checked(2)?),
        "X2" => (4, rest.split_once("\\X0\\")?),
        "X4" => (8, rest.split_once("\\X0\\")?),
        _ => return None,
    };
    let characters: Option<String> = digits.as_bytes().chunks(width).map(hexadecimal).collect();
    Some((characters?, after))
}
