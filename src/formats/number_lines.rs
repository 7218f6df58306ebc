//! Lines of numbers as people type them and spreadsheets save them.
//!
//! Spaces, tabs and semicolons always separate numbers. A comma does too, unless something else
//! separates the numbers of its line: then it is a decimal comma. What can be read both ways is
//! refused.

use itertools::Itertools;

use super::reading::{as_count, at_line, model_number};
use crate::arith::Rational;
use crate::error::{Error, Result};

const COMMENT_MARKS: [&str; 4] = ["#", "//", "%", "--"];

/// The numbers of one line.
pub struct Line {
    /// From 1.
    pub number: usize,
    pub values: Vec<Rational>,
    /// The last two numbers, if only a comma parts them and they could be one decimal.
    pub doubtful_end: Option<String>,
}

impl Line {
    /// The line as N counts. `what` says in an error what they are.
    pub fn counts<const N: usize>(&self, what: &str) -> Result<[usize; N]> {
        let counts: Option<Vec<usize>> = self.values.iter().map(as_count).collect();
        counts
            .and_then(|counts| counts.try_into().ok())
            .ok_or_else(|| at_line(self.number, format!("expected {what}")))
    }
}

/// The error for a comma that may or may not be a decimal comma.
pub fn doubtful_comma(line: usize, field: &str) -> Error {
    let advice = "write decimals with a point, and no separator of thousands";
    at_line(
        line,
        format!("`{field}` may have a decimal comma; {advice}"),
    )
}

/// The text of each number on a line, with any decimal comma still in it.
struct Fields<'a> {
    line: usize,
    texts: Vec<&'a str>,
    are_parted_by_commas: bool,
}

fn is_separator(c: char) -> bool {
    // Old editors end a file with a control-Z.
    c.is_whitespace() || matches!(c, ';' | '\u{1a}')
}

/// Whether this could be one number with a decimal comma.
fn has_decimal_comma(text: &str) -> bool {
    text.split_once(',').is_some_and(|(whole, decimals)| {
        !whole.contains(['.', 'e', 'E'])
            && decimals.starts_with(|c: char| c.is_ascii_digit())
            && !decimals.contains([',', '.'])
    })
}

impl<'a> Fields<'a> {
    fn of(line: usize, text: &'a str) -> Result<Self> {
        let comment = COMMENT_MARKS
            .iter()
            .filter_map(|mark| text.find(mark))
            .min();
        let data = &text[..comment.unwrap_or(text.len())];
        if data.contains('"') {
            return Ok(Self::quoted(line, data));
        }
        let words = data.split(is_separator).filter(|word| !word.is_empty());
        let words = words.collect_vec();
        let are_parted_by_commas = words.len() == 1
            || words
                .iter()
                .any(|word| word.starts_with(',') || word.ends_with(','))
            || words.iter().all(|word| word.matches(',').count() > 1);
        if !are_parted_by_commas {
            return Ok(Self {
                line,
                texts: words,
                are_parted_by_commas,
            });
        }
        // As in `1, 1, 2,5`, which is a point both ways.
        let trimmed = words
            .iter()
            .map(|word| word.trim_matches(','))
            .collect_vec();
        let with_commas = trimmed
            .iter()
            .filter(|word| word.contains(','))
            .collect_vec();
        if let ([only], 3) = (&with_commas[..], trimmed.len())
            && has_decimal_comma(only)
        {
            return Err(doubtful_comma(line, only));
        }
        let texts = words.iter().flat_map(|word| word.split(','));
        Ok(Self {
            line,
            texts: texts.filter(|text| !text.is_empty()).collect(),
            are_parted_by_commas,
        })
    }

    /// Quotation marks hold one number, whatever is in it.
    fn quoted(line: usize, data: &'a str) -> Self {
        let mut texts = Vec::new();
        for (k, part) in data.split('"').enumerate() {
            if k % 2 == 1 {
                texts.extend(part.split(is_separator));
            } else {
                texts.extend(part.split(|c| is_separator(c) || c == ','));
            }
        }
        texts.retain(|text| !text.is_empty());
        Self {
            line,
            texts,
            are_parted_by_commas: false,
        }
    }

    fn values(&self) -> Result<Line> {
        let mut values = Vec::new();
        for text in &self.texts {
            if text.contains(',') && text.contains('.') {
                return Err(doubtful_comma(self.line, text));
            }
            let value = model_number(&text.replace(',', "."));
            values.push(value.map_err(|error| at_line(self.line, error))?);
        }
        let doubtful_end = match self.texts[..] {
            [.., whole, decimals] if self.are_parted_by_commas => {
                Some(format!("{whole},{decimals}")).filter(|end| has_decimal_comma(end))
            }
            _ => None,
        };
        Ok(Line {
            number: self.line,
            values,
            doubtful_end,
        })
    }
}

/// Refuses commas that may separate thousands: those of a file in which all are placed so.
fn refuse_thousands(lines: &[Fields]) -> Result<()> {
    let mut first = None;
    for fields in lines {
        for text in &fields.texts {
            let Some((whole, decimals)) = text.split_once(',') else {
                continue;
            };
            let whole = whole.trim_start_matches(|c: char| !c.is_ascii_digit());
            if decimals.len() != 3 || !(1..=3).contains(&whole.len()) || whole.starts_with('0') {
                return Ok(());
            }
            first.get_or_insert_with(|| doubtful_comma(fields.line, text));
        }
    }
    first.map_or(Ok(()), Err)
}

/// Without blank lines, comments, and titles before the first line of numbers.
pub fn read(text: &str) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    for (k, line) in text.lines().enumerate() {
        let fields = Fields::of(k + 1, line);
        let is_data = || fields.as_ref().is_ok_and(|fields| fields.values().is_ok());
        if lines.is_empty() && !is_data() {
            continue;
        }
        lines.extend(Some(fields?).filter(|fields| !fields.texts.is_empty()));
    }
    refuse_thousands(&lines)?;
    lines.iter().map(Fields::values).collect()
}
