//! The entities of an IGES file, with typed parameters and errors that name them.

use std::sync::OnceLock;

use itertools::Itertools;
use num_traits::Zero;
use smallvec::SmallVec;

use super::sections::{Delimiters, Line, Sections};
use super::units::unit_in_millimetres;
use crate::arith::Rational;
use crate::error::Result;
use crate::formats::reading::{DEPTH, Located, as_count, at_line, model_number};
use crate::model::Placement;
use crate::model::numbers::Exact;

/// The width of a field of the directory, and of the pointer back to it on a line of parameters.
const FIELD_WIDTH: usize = 8;

const TRANSFORMATION: usize = 124;

/// Fields of the first line of an entry, from 0.
const KIND: usize = 0;
const PARAMETERS_POINTER: usize = 1;
const TRANSFORMATION_POINTER: usize = 6;

/// Fields of its second line.
const LINE_COUNT: usize = 3;
const FORM: usize = 4;
const LABEL: usize = 7;
const SUBSCRIPT: usize = 8;

/// The two lines of the directory that describe an entity.
struct Entry {
    line: usize,
    kind: usize,
    form: i64,
    /// The number of its first line of parameters, and how many it has.
    first_line: usize,
    line_count: usize,
    /// The pointer to its transformation, or zero.
    transformation: usize,
    label: String,
    /// Parameter 0 repeats the kind.
    parameters: OnceLock<Option<Vec<String>>>,
}

/// A file whose parameters are split when they are first needed.
pub struct File<'a> {
    entries: Vec<Entry>,
    parameter_lines: Vec<Line<'a>>,
    delimiters: Delimiters,
    /// In one unit of the model.
    pub millimetres: Rational,
}

/// Field k of a line of the directory, from 0.
fn field<'l>(line: &'l Line, k: usize) -> &'l str {
    let text = line.data.get(FIELD_WIDTH * k..FIELD_WIDTH * (k + 1));
    text.unwrap_or_default().trim()
}

fn integer_field<T: std::str::FromStr + Default>(line: &Line, k: usize) -> Result<T> {
    match field(line, k) {
        "" => Ok(T::default()),
        text => text.parse().map_err(|_| {
            at_line(
                line.number,
                format!("the file is damaged: `{text}` is out of place"),
            )
        }),
    }
}

impl Entry {
    fn read(first: &Line, second: &Line) -> Result<Self> {
        let subscript = field(second, SUBSCRIPT).trim_start_matches('0');
        let label = match (field(second, LABEL), subscript) {
            ("" | "0", _) => String::new(),
            (label, "") => label.to_owned(),
            (label, subscript) => format!("{label}({subscript})"),
        };
        Ok(Self {
            line: first.number,
            kind: integer_field(first, KIND)?,
            form: integer_field(second, FORM)?,
            first_line: integer_field(first, PARAMETERS_POINTER)?,
            line_count: integer_field(second, LINE_COUNT)?,
            transformation: integer_field(first, TRANSFORMATION_POINTER)?,
            label,
            parameters: OnceLock::new(),
        })
    }
}

impl<'a> File<'a> {
    /// Reads the global section and the directory.
    pub fn read(text: &'a str) -> Result<Self> {
        let sections = Sections::read(text)?;
        let global_line = sections.global.first().map_or(1, |line| line.number);
        let global = sections.global.iter().map(|line| &line.data).join("");
        let delimiters = Delimiters::of(&global);
        let Some(global) = delimiters.split(&global) else {
            return Err(at_line(
                global_line,
                "the file is damaged: its global section has no end",
            ));
        };
        let (pairs, unpaired) = sections.directory.as_chunks::<2>();
        if let [line] = unpaired {
            return Err(at_line(
                line.number,
                "the file is damaged: an entry lacks its second line",
            ));
        }
        Ok(Self {
            entries: pairs
                .iter()
                .map(|[first, second]| Entry::read(first, second))
                .try_collect()?,
            parameter_lines: sections.parameters,
            delimiters,
            millimetres: unit_in_millimetres(&global)
                .map_err(|error| at_line(global_line, error))?,
        })
    }

    /// Every entity, in the order of the directory.
    pub fn entities(&self) -> impl Iterator<Item = Entity<'_>> {
        (0..self.entries.len()).map(|k| Entity {
            pointer: 2 * k + 1,
            entry: &self.entries[k],
            file: self,
            trail: SmallVec::new(),
        })
    }

    /// None if the parameters are missing, do not end, or are those of another kind of entity.
    fn split_parameters(&self, entry: &Entry) -> Option<Vec<String>> {
        let first = entry.first_line.checked_sub(1)?;
        let lines = self.parameter_lines.get(first..)?;
        let mut text = String::new();
        for line in lines.iter().take(entry.line_count) {
            // Each line ends in the pointer back to its entry.
            let width = line.data.len().checked_sub(FIELD_WIDTH)?;
            text += line.data.get(..width)?;
        }
        let parameters = self.delimiters.split(&text)?;
        (parameters[0].parse() == Ok(entry.kind)).then_some(parameters)
    }
}

/// An entity, and the way to it.
#[derive(Clone)]
pub struct Entity<'a> {
    /// The number of its first line in the directory, by which others refer to it.
    pub pointer: usize,
    entry: &'a Entry,
    file: &'a File<'a>,
    /// The entities whose pointers led here.
    trail: SmallVec<[usize; 8]>,
}

impl Located for Entity<'_> {
    fn place(&self) -> String {
        format!(
            "line {}: entity {} at D{}",
            self.entry.line,
            self.kind(),
            self.pointer
        )
    }
}

impl<'a> Entity<'a> {
    /// The number of its type.
    pub fn kind(&self) -> usize {
        self.entry.kind
    }

    /// The number of its form within the type.
    pub fn form(&self) -> i64 {
        self.entry.form
    }

    /// The same entity, if it is of this type.
    pub fn expecting(self, kind: usize) -> Result<Self> {
        match self.kind() == kind {
            true => Ok(self),
            false => Err(self.error(format!(
                "the file is damaged: an entity {kind} should be here"
            ))),
        }
    }

    /// Its label, or else its pointer.
    pub fn name(&self) -> String {
        match self.entry.label.as_str() {
            "" => format!("D{}", self.pointer),
            label => label.to_owned(),
        }
    }

    /// The parameters from number `first` on, counted from 1.
    pub fn parameters(&self, first: usize) -> Result<Parameters<'_, 'a>> {
        let split = || self.file.split_parameters(self.entry);
        match self.entry.parameters.get_or_init(split) {
            Some(all) => Ok(Parameters {
                owner: self,
                rest: all.get(first..).unwrap_or_default(),
            }),
            None => {
                Err(self.error("the file is damaged: its parameters are missing or do not end"))
            }
        }
    }

    /// The entity that one of its pointers leads to, unless that closes a cycle.
    fn follow(&self, pointer: usize) -> Result<Self> {
        // An entry has two lines, so the entries start on the odd ones.
        let is_odd = pointer % 2 == 1;
        let entry = self.file.entries.get(pointer / 2).filter(|_| is_odd);
        let Some(entry) = entry else {
            return Err(self.error(format!(
                "the file is damaged: there is no entity at D{pointer}"
            )));
        };
        let mut trail = self.trail.clone();
        trail.push(self.pointer);
        if let Some(start) = trail.iter().position(|&earlier| earlier == pointer) {
            let cycle = trail[start..].iter().join(" -> D");
            return Err(self.error(format!("a cycle of references: D{cycle} -> D{pointer}")));
        }
        DEPTH.admit(trail.len())?;
        Ok(Self {
            pointer,
            entry,
            file: self.file,
            trail,
        })
    }

    /// The map from the space in which it is defined to that of whatever uses it.
    pub fn placement(&self) -> Result<Option<Placement>> {
        match self.entry.transformation {
            0 => Ok(None),
            pointer => self.follow(pointer)?.matrix().map(Some),
        }
    }

    /// The map that a transformation stands for. It may have a transformation itself.
    pub fn matrix(self) -> Result<Placement> {
        let entity = self.expecting(TRANSFORMATION)?;
        // Three rows of four numbers, whose last column is the translation.
        let rows = entity.parameters(1)?.numbers(3 * 4)?;
        let column = |k: usize| Exact::from_fn(|row, _| rows[4 * row + k].clone());
        let own = Placement::new([&column(0), &column(1), &column(2)], &column(3));
        Ok(match entity.placement()? {
            Some(outer) => outer.after(&own),
            None => own,
        })
    }
}

/// The parameters of an entity that are still to be read.
pub struct Parameters<'e, 'a> {
    owner: &'e Entity<'a>,
    rest: &'a [String],
}

impl<'a> Parameters<'_, 'a> {
    fn take(&mut self, count: usize) -> Result<&'a [String]> {
        let too_few = || {
            self.owner
                .error("the file is damaged: it has too few parameters")
        };
        self.rest.split_off(..count).ok_or_else(too_few)
    }

    /// Passes over some parameters.
    pub fn skip(&mut self, count: usize) -> Result<()> {
        self.take(count).map(drop)
    }

    /// Whether at least so many are left.
    pub fn has(&self, count: usize) -> bool {
        self.rest.len() >= count
    }

    /// One that is left out is zero.
    pub fn number(&mut self) -> Result<Rational> {
        match self.take(1)?[0].as_str() {
            "" => Ok(Rational::zero()),
            text => self.owner.locate(model_number(text)),
        }
    }

    /// Several numbers.
    pub fn numbers(&mut self, count: usize) -> Result<Vec<Rational>> {
        (0..count).map(|_| self.number()).collect()
    }

    /// Three numbers.
    pub fn point(&mut self) -> Result<Exact> {
        Ok(Exact::new(self.number()?, self.number()?, self.number()?))
    }

    /// A count, an index or a flag.
    pub fn count(&mut self) -> Result<usize> {
        let number = self.number()?;
        let wrong = || {
            self.owner
                .error(format!("the file is damaged: {number} is not a count"))
        };
        as_count(&number).ok_or_else(wrong)
    }

    /// The entity that a pointer leads to.
    pub fn entity(&mut self) -> Result<Entity<'a>> {
        self.owner.follow(self.count()?)
    }

    /// The same, or none for a pointer that is zero or missing.
    pub fn optional_entity(&mut self) -> Result<Option<Entity<'a>>> {
        match if self.has(1) { self.count()? } else { 0 } {
            0 => Ok(None),
            pointer => self.owner.follow(pointer).map(Some),
        }
    }

    /// A count, and then so many pointers.
    pub fn entities(&mut self) -> Result<Vec<Entity<'a>>> {
        (0..self.count()?).map(|_| self.entity()).collect()
    }
}
