//! Polynomials as text.

use std::fmt::{self, Write};

use num_traits::{One, Signed};
use rayon::prelude::*;

use super::{Poly, Ring};
use crate::arith::Rational;

/// How to spell a polynomial.
pub struct Notation {
    pub names: Vec<String>,
    pub tex: bool,
    /// Whether a tower's coefficients are gathered in brackets, as Macaulay2 does.
    pub nested: bool,
}

const TERMS_PER_TASK: usize = 512;

impl Notation {
    pub fn macaulay2(ring: &Ring) -> Self {
        Self {
            names: ring.names().iter().map(ToString::to_string).collect(),
            tex: false,
            nested: true,
        }
    }

    pub fn spell(&self, f: &Poly) -> String {
        let mut text = String::new();
        self.write(f, &mut text)
            .expect("writing to a string succeeds");
        text
    }

    /// With dots for the rest.
    pub fn first_terms(&self, f: &Poly, count: usize) -> String {
        self.terms(f, 0..count) + "+..."
    }

    /// Writes a long polynomial in pieces that are converted to decimal on all cores.
    fn write(&self, f: &Poly, out: &mut impl Write) -> fmt::Result {
        if f.is_zero() {
            return out.write_char('0');
        }
        let top = f.ring().top_variables();
        if self.nested && f.ring().base().is_some() {
            return out.write_str(&self.tower(f, top).map_err(|_| fmt::Error)?);
        }
        if f.len() <= TERMS_PER_TASK {
            return out.write_str(&self.terms(f, 0..f.len()));
        }
        let starts: Vec<usize> = (0..f.len()).step_by(TERMS_PER_TASK).collect();
        starts
            .chunks(16 * rayon::current_num_threads())
            .try_for_each(|starts| {
                let piece =
                    |&start: &usize| self.terms(f, start..f.len().min(start + TERMS_PER_TASK));
                let pieces: Vec<String> = starts.par_iter().with_max_len(1).map(piece).collect();
                pieces.iter().try_for_each(|piece| out.write_str(piece))
            })
    }

    fn terms(&self, f: &Poly, range: std::ops::Range<usize>) -> String {
        let (mut text, mut monomial) = (String::new(), String::new());
        for i in range {
            let coefficient = f.coefficient(i);
            text += if coefficient.is_negative() {
                "-"
            } else if i > 0 {
                "+"
            } else {
                ""
            };
            monomial.clear();
            self.monomial(
                f.ring().layout().exponents(f.numerator().key(i)),
                &mut monomial,
            );
            if monomial.is_empty()
                || !coefficient.numer().magnitude().is_one()
                || !coefficient.is_integer()
            {
                self.magnitude(&coefficient, !monomial.is_empty(), &mut text);
            }
            text += &monomial;
        }
        text
    }

    fn times(&self) -> &'static str {
        if self.tex { "\\," } else { "*" }
    }

    fn magnitude(&self, c: &Rational, before_monomial: bool, text: &mut String) {
        let (top, bottom) = (c.numer().magnitude(), c.denom());
        let _ = match (c.is_integer(), self.tex, before_monomial) {
            (true, ..) => write!(text, "{top}"),
            (false, true, _) => write!(text, "\\frac{{{top}}}{{{bottom}}}"),
            (false, false, true) => write!(text, "({top}/{bottom})"),
            (false, false, false) => write!(text, "{top}/{bottom}"),
        };
        if before_monomial {
            *text += self.times();
        }
    }

    fn monomial(&self, exponents: impl Iterator<Item = u32>, text: &mut String) {
        for (name, e) in self.names.iter().zip(exponents).filter(|(_, e)| *e > 0) {
            *text += if text.is_empty() { "" } else { self.times() };
            *text += name;
            let _ = match (e, self.tex) {
                (1, _) => Ok(()),
                (_, true) => write!(text, "^{{{e}}}"),
                (_, false) => write!(text, "^{e}"),
            };
        }
    }

    fn tower(&self, f: &Poly, top: usize) -> crate::error::Result<String> {
        let base = f
            .ring()
            .base()
            .map_or_else(|| f.ring().clone(), Ring::ambient);
        let below = Self {
            names: self.names[top..].to_vec(),
            ..*self
        };
        let mut text = String::new();
        for part in f.collect_in(&(0..top).collect::<Vec<_>>())? {
            let mut monomial = String::new();
            self.monomial(part.exponents.into_iter(), &mut monomial);
            let coefficient = part.coefficient.move_to(&base)?;
            let spelt = below.spell(&coefficient);
            let term = match coefficient.constant_value() {
                _ if monomial.is_empty() => spelt,
                Some(c) if c.abs().is_one() => spelt.replace('1', &monomial),
                Some(c) => {
                    let mut signed = String::from(if c.is_negative() { "-" } else { "" });
                    self.magnitude(&c, true, &mut signed);
                    signed + &monomial
                }
                None if coefficient.len() == 1 => format!("{spelt}{}{monomial}", self.times()),
                None => format!("({spelt}){}{monomial}", self.times()),
            };
            text += if text.is_empty() || term.starts_with('-') {
                ""
            } else {
                "+"
            };
            text += &term;
        }
        Ok(text)
    }
}

impl Poly {
    /// The first terms, for a message.
    pub fn abridged(&self) -> String {
        const SHOWN: usize = 8;
        if self.len() <= SHOWN {
            self.to_string()
        } else {
            Notation::macaulay2(self.ring()).first_terms(self, SHOWN)
        }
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
