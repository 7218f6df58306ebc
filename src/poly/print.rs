//! Polynomials as text.

use std::fmt::{self, Write};
use std::ops::Range;

use itertools::Itertools;
use num_traits::{One, Signed};
use rayon::prelude::*;

use super::{Poly, Ring};
use crate::arith::{Rational, push_decimal};
use crate::error::Result;

/// Converting this many coefficients to decimal outweighs the cost of a task for another thread.
const TERMS_PER_TASK: usize = 512;

/// Text is written out after this many tasks for each thread, so that little is held in memory.
const TASKS_PER_THREAD: usize = 16;

/// A message shows this many terms, which fit on a line or two.
const TERMS_IN_A_MESSAGE: usize = 8;

/// How to spell a polynomial.
pub struct Notation {
    /// The spelling of each variable.
    pub names: Vec<String>,
    /// Whether fractions, products and powers are written for TeX.
    pub tex: bool,
    /// Whether a tower's coefficients are gathered in brackets, as Macaulay2 does.
    pub nested: bool,
}

impl Notation {
    /// The text that both Macaulay2 and this program read.
    pub fn macaulay2(ring: &Ring) -> Self {
        Self {
            names: ring.names().iter().map(ToString::to_string).collect(),
            tex: false,
            nested: true,
        }
    }

    /// The whole polynomial.
    pub fn spell(&self, f: &Poly) -> String {
        let mut text = String::new();
        self.write(f, &mut text)
            .expect("writing to a string succeeds");
        text
    }

    /// The first `count` terms, with dots for the rest.
    pub fn first_terms(&self, f: &Poly, count: usize) -> String {
        self.terms(f, 0..count) + "+..."
    }

    fn write(&self, f: &Poly, out: &mut impl Write) -> fmt::Result {
        if f.is_zero() {
            return out.write_char('0');
        }
        if let Some(base) = f.ring().base().filter(|_| self.nested) {
            let text = self.tower(f, &base.ambient()).map_err(|_| fmt::Error)?;
            return out.write_str(&text);
        }
        if f.len() <= TERMS_PER_TASK {
            return out.write_str(&self.terms(f, 0..f.len()));
        }
        self.write_on_all_cores(f, out)
    }

    /// Nearly all the time goes into decimal conversion, so pieces are spelt in parallel.
    fn write_on_all_cores(&self, f: &Poly, out: &mut impl Write) -> fmt::Result {
        let starts = (0..f.len()).step_by(TERMS_PER_TASK).collect_vec();
        let piece_from = |&start: &usize| self.terms(f, start..f.len().min(start + TERMS_PER_TASK));
        for batch in starts.chunks(TASKS_PER_THREAD * rayon::current_num_threads()) {
            let pieces: Vec<String> = batch.par_iter().with_max_len(1).map(piece_from).collect();
            for piece in &pieces {
                out.write_str(piece)?;
            }
        }
        Ok(())
    }

    /// Some of the terms. Each has its sign, but for a plus before the first of the polynomial.
    fn terms(&self, f: &Poly, range: Range<usize>) -> String {
        let mut text = String::new();
        let mut monomial = String::new();
        for term in range {
            // A whole number is in lowest terms as it is.
            let coefficient = if f.denominator().is_one() {
                f.lifted(&f.numerator().coefficients[term]).into()
            } else {
                f.coefficient(term)
            };
            if term > 0 && !coefficient.is_negative() {
                text.push('+');
            }
            let exponents = f.ring().layout().exponents(f.numerator().key(term));
            monomial.clear();
            self.push_monomial(exponents, &mut monomial);
            self.push_term(&coefficient, &monomial, &mut text);
        }
        text
    }

    /// Appends a number times a monomial. The monomial 1 is the empty text.
    fn push_term(&self, coefficient: &Rational, monomial: &str, text: &mut String) {
        if coefficient.is_negative() {
            text.push('-');
        }
        let top = coefficient.numer().magnitude();
        let bottom = coefficient.denom();
        if top.is_one() && bottom.is_one() && !monomial.is_empty() {
            return text.push_str(monomial);
        }
        if bottom.is_one() {
            push_decimal(top, text);
        } else {
            let [before, between, after] = match monomial {
                _ if self.tex => ["\\frac{", "}{", "}"],
                "" => ["", "/", ""],
                _ => ["(", "/", ")"],
            };
            text.push_str(before);
            push_decimal(top, text);
            text.push_str(between);
            push_decimal(bottom.magnitude(), text);
            text.push_str(after);
        }
        if !monomial.is_empty() {
            text.push_str(self.times());
            text.push_str(monomial);
        }
    }

    /// Writes a monomial into `text`, which is empty.
    fn push_monomial(&self, exponents: impl Iterator<Item = u32>, text: &mut String) {
        for (name, exponent) in self.names.iter().zip(exponents) {
            if exponent == 0 {
                continue;
            }
            if !text.is_empty() {
                text.push_str(self.times());
            }
            // Writing to a string cannot fail.
            let _ = match exponent {
                1 => text.write_str(name),
                _ if self.tex => write!(text, "{name}^{{{exponent}}}"),
                _ => write!(text, "{name}^{exponent}"),
            };
        }
    }

    fn times(&self) -> &'static str {
        if self.tex { "\\," } else { "*" }
    }

    /// A polynomial in the top variables with coefficients in `base`: `(a+b)*x^2-a*x+1`.
    fn tower(&self, f: &Poly, base: &Ring) -> Result<String> {
        let top = f.ring().top_variables();
        let below = Self {
            names: self.names[top..].to_vec(),
            ..*self
        };
        let mut text = String::new();
        for part in f.collect_in(&(0..top).collect_vec())? {
            let mut monomial = String::new();
            self.push_monomial(part.exponents.into_iter(), &mut monomial);
            let coefficient = part.coefficient.move_to(base)?;
            let term = below.multiple(&coefficient, &monomial);
            if !text.is_empty() && !term.starts_with('-') {
                text.push('+');
            }
            text += &term;
        }
        Ok(text)
    }

    /// A polynomial times a monomial in other variables, with brackets where they are needed.
    fn multiple(&self, coefficient: &Poly, monomial: &str) -> String {
        if let Some(number) = coefficient.constant_value() {
            let mut text = String::new();
            self.push_term(&number, monomial, &mut text);
            return text;
        }
        let spelt = self.spell(coefficient);
        let times = self.times();
        if monomial.is_empty() {
            spelt
        } else if coefficient.len() == 1 {
            format!("{spelt}{times}{monomial}")
        } else {
            format!("({spelt}){times}{monomial}")
        }
    }
}

impl Poly {
    /// The first terms, for a message.
    pub fn abridged(&self) -> String {
        if self.len() <= TERMS_IN_A_MESSAGE {
            return self.to_string();
        }
        Notation::macaulay2(self.ring()).first_terms(self, TERMS_IN_A_MESSAGE)
    }
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Notation::macaulay2(self.ring()).write(self, f)
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
