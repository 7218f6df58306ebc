//! The lines of an IGES file: its five sections, and the parameters in free format.
//!
//! Each line ends in the letter of its section and a number, in columns 73 to 80. They are counted
//! from the right, since editors change the length of a line with an accent or a tab in it.

use std::borrow::Cow;

use crate::error::Result;
use crate::formats::reading::at_line;

const LINE_LENGTH: usize = 80;

/// The section's letter and the number of the line.
const TAIL_LENGTH: usize = 8;

/// Fills the further columns of a character that a program counted as several bytes.
const FILLER: char = '\0';

/// A line without its last eight columns.
pub struct Line<'a> {
    /// In the file, from 1.
    pub number: usize,
    pub data: Cow<'a, str>,
}

/// The sections that matter. The first is a comment, and the last counts lines.
#[derive(Default)]
pub struct Sections<'a> {
    pub global: Vec<Line<'a>>,
    pub directory: Vec<Line<'a>>,
    pub parameters: Vec<Line<'a>>,
}

/// The data of a line, the letter of its section, and its number there.
fn parts(line: &str) -> Option<(&str, char, usize)> {
    let line = line.trim_end();
    let (data, tail) = line.split_at_checked(line.len().checked_sub(TAIL_LENGTH)?)?;
    let letter = tail.chars().next().filter(char::is_ascii_uppercase)?;
    Some((data, letter, tail[1..].trim_start().parse().ok()?))
}

/// The lines of a file, which some programs write with nothing between them.
fn lines(text: &str) -> Vec<&str> {
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == '\u{1a}' || c == '\0');
    if text.contains('\n') || !text.is_ascii() {
        return text.lines().collect();
    }
    let starts = (0..text.len()).step_by(LINE_LENGTH);
    starts
        .map(|start| &text[start..text.len().min(start + LINE_LENGTH)])
        .collect()
}

/// The letter of the first line, if that is the first line of an IGES file.
pub fn first_section(text: &str) -> Option<char> {
    let line = text.lines().find(|line| !line.trim().is_empty())?;
    // In a file without line breaks, the first line is the first 80 columns.
    let in_columns = line.get(..LINE_LENGTH).and_then(parts);
    let (_, letter, number) = in_columns.or_else(|| parts(line))?;
    // The start or the global section, or the flag of the compressed or the binary form.
    ("SGCB".contains(letter) && number <= 1).then_some(letter)
}

/// The data with one character in each column.
fn by_columns(data: &str) -> Cow<'_, str> {
    if data.is_ascii() || data.len() != LINE_LENGTH - TAIL_LENGTH {
        return data.into();
    }
    let filled = |c: char| std::iter::once(c).chain(std::iter::repeat_n(FILLER, c.len_utf8() - 1));
    data.chars().flat_map(filled).collect()
}

impl<'a> Sections<'a> {
    /// Checks that no line is missing.
    pub fn read(text: &'a str) -> Result<Self> {
        let mut sections = Self::default();
        let lines = lines(text);
        let is_terminate = |line: &&str| matches!(parts(line), Some((_, 'T', _)));
        let Some(end) = lines.iter().rposition(is_terminate) else {
            let message = "the IGES file is truncated: it has no terminate section";
            return Err(at_line(lines.len(), message));
        };
        for (number, line) in (1..).zip(&lines[..end]) {
            let (data, letter, position) = match parts(line) {
                Some(parts) => parts,
                None if line.trim().is_empty() => continue,
                None => return Err(at_line(number, "the file is damaged: no section is named")),
            };
            let section = match letter {
                'S' => continue,
                'G' => &mut sections.global,
                'D' => &mut sections.directory,
                'P' => &mut sections.parameters,
                _ => {
                    return Err(at_line(
                        number,
                        format!("the section {letter} is out of place"),
                    ));
                }
            };
            let expected = section.len() + 1;
            if position != expected {
                let found = format!("{letter}{position} stands where {letter}{expected} should");
                return Err(at_line(number, format!("the file is damaged: {found}")));
            }
            let data = by_columns(data);
            section.push(Line { number, data });
        }
        Ok(sections)
    }
}

/// The characters that end a parameter and a record.
#[derive(Clone, Copy)]
pub struct Delimiters {
    parameter: char,
    record: char,
}

impl Delimiters {
    /// The global section starts with both, each as a string of length one or else left out.
    pub fn of(global: &str) -> Self {
        let declared = |text: &str| text.trim_start().strip_prefix("1H")?.chars().next();
        let parameter = declared(global).unwrap_or(',');
        let first_field = declared(global).map_or(",", |_| "1H,,");
        let skipped = first_field.len();
        let rest: String = global.trim_start().chars().skip(skipped).collect();
        Self {
            parameter,
            record: declared(&rest).unwrap_or(';'),
        }
    }

    /// The parameters of a record, with strings freed of their lengths; none if it does not end.
    pub fn split(self, mut text: &str) -> Option<Vec<String>> {
        let mut parameters = Vec::new();
        loop {
            text = text.trim_start();
            let (string, rest) = hollerith(text).unzip();
            let rest = rest.unwrap_or(text);
            let end = rest.find([self.parameter, self.record])?;
            parameters.push(string.unwrap_or_else(|| rest[..end].replace(' ', "")));
            text = match rest[end..].strip_prefix(self.parameter) {
                Some(after) => after,
                None => return Some(parameters),
            };
        }
    }
}

/// The string that a text such as `5Hhello` starts with, and the rest.
fn hollerith(text: &str) -> Option<(String, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let rest = rest.strip_prefix('H')?;
    let (end, _) = rest.char_indices().nth(digits.parse().ok()?)?;
    Some((rest[..end].replace(FILLER, ""), &rest[end..]))
}
