//! The instances of a STEP file as entities with typed attributes, and errors that name them.

use itertools::Itertools;
use smallvec::SmallVec;

use super::syntax::{Instances, Record, Value, unescaped};
use crate::arith::Rational;
use crate::error::{Error, Result};
use crate::formats::reading::{DEPTH, Located, as_count, model_number};

/// A parsed instance.
#[derive(Clone)]
pub struct Entity<'a> {
    pub number: u64,
    line: usize,
    records: Vec<Record<'a>>,
    file: &'a Instances<'a>,
    /// The instances whose references led here.
    trail: SmallVec<[u64; 12]>,
}

/// An attribute of an entity, or an item of one that is a list.
#[derive(Clone, Copy)]
pub struct Field<'e, 'a> {
    owner: &'e Entity<'a>,
    /// None past the end of the attributes.
    pub value: Option<&'e Value<'a>>,
}

impl Located for Entity<'_> {
    fn place(&self) -> String {
        let names = self.records.iter().map(|record| record.name).join(" ");
        format!("line {}: #{} {names}", self.line, self.number)
    }
}

impl<'a> Entity<'a> {
    /// The instance with this number.
    pub fn parse(file: &'a Instances<'a>, number: u64) -> Result<Self> {
        let Some(statement) = file.get(&number) else {
            return Err(Error::Invalid(format!("there is no instance #{number}")));
        };
        Ok(Self {
            number,
            line: statement.line,
            records: statement.records()?,
            file,
            trail: SmallVec::new(),
        })
    }

    /// The type of a simple instance; empty for a complex one.
    pub fn kind(&self) -> &'a str {
        match &self.records[..] {
            [only] => only.name,
            _ => "",
        }
    }

    /// The types that the instance lists.
    pub fn kinds(&self) -> impl Iterator<Item = &'a str> {
        self.records.iter().map(|record| record.name)
    }

    /// Whether the instance lists this type.
    pub fn is(&self, kind: &str) -> bool {
        self.kinds().any(|name| name == kind)
    }

    /// Attribute k of a simple instance, from 0. Most entities have their name there.
    pub fn at(&self, k: usize) -> Field<'_, 'a> {
        Field {
            owner: self,
            value: self.records[0].values.get(k),
        }
    }

    /// Attribute k of those that the type `kind` declares. A complex instance has them in the
    /// record of that name, and a simple one after the `inherited` attributes of its supertypes.
    pub fn declared(&self, kind: &str, inherited: usize, k: usize) -> Field<'_, 'a> {
        if self.records.len() == 1 {
            return self.at(inherited + k);
        }
        let record = self.records.iter().find(|record| record.name == kind);
        Field {
            owner: self,
            value: record.and_then(|record| record.values.get(k)),
        }
    }

    /// The error for an instance that stands where `wanted` should.
    pub fn misplaced(&self, wanted: &str) -> Error {
        self.error(format!(
            "the file is damaged: this stands where {wanted} should"
        ))
    }

    /// The same entity, if it is of this type.
    pub fn expecting(self, kind: &str) -> Result<Self> {
        match self.is(kind) {
            true => Ok(self),
            false => Err(self.misplaced(&format!("a {kind}"))),
        }
    }

    /// The same entity, as a start from which references are followed.
    pub fn detached(mut self) -> Self {
        self.trail.clear();
        self
    }

    fn follow(&self, number: u64) -> Result<Self> {
        if !self.file.contains_key(&number) {
            return Err(self.error(format!("the file is damaged: there is no #{number}")));
        }
        let mut trail = self.trail.clone();
        trail.push(self.number);
        if let Some(start) = trail.iter().position(|&earlier| earlier == number) {
            let cycle = trail[start..].iter().join(" -> #");
            return Err(self.error(format!("a cycle of references: #{cycle} -> #{number}")));
        }
        DEPTH.admit(trail.len())?;
        Ok(Self {
            trail,
            ..Self::parse(self.file, number)?
        })
    }
}

impl<'e, 'a> Field<'e, 'a> {
    fn wrong(&self, wanted: &str) -> Error {
        self.owner
            .error(format!("the file is damaged: an attribute is not {wanted}"))
    }

    /// None for `$`, and past the end of the attributes.
    pub fn optional(self) -> Option<Self> {
        self.value
            .is_some_and(|value| *value != Value::Absent)
            .then_some(self)
    }

    /// The number of the instance referred to.
    pub fn reference(self) -> Result<u64> {
        match self.value {
            Some(Value::Reference(number)) => Ok(*number),
            _ => Err(self.wrong("a reference")),
        }
    }

    /// The instance referred to.
    pub fn entity(self) -> Result<Entity<'a>> {
        self.owner.follow(self.reference()?)
    }

    /// A number, with or without a type around it.
    pub fn number(self) -> Result<Rational> {
        match self.value {
            Some(Value::Number(text)) => self.owner.locate(model_number(text)),
            Some(Value::Typed(record)) => Self {
                value: record.values.first(),
                ..self
            }
            .number(),
            _ => Err(self.wrong("a number")),
        }
    }

    /// A degree or a multiplicity.
    pub fn count(self) -> Result<usize> {
        as_count(&self.number()?).ok_or_else(|| self.wrong("a count"))
    }

    /// The name in an enumeration.
    pub fn word(self) -> Result<&'a str> {
        match self.value {
            Some(Value::Word(word)) => Ok(word),
            _ => Err(self.wrong("a word between dots")),
        }
    }

    /// True or false.
    pub fn flag(self) -> Result<bool> {
        match self.word()? {
            "T" | "TRUE" => Ok(true),
            "F" | "FALSE" => Ok(false),
            _ => Err(self.wrong(".T. or .F.")),
        }
    }

    /// The characters of a string; empty for anything else.
    pub fn text(self) -> String {
        match self.value {
            Some(Value::Text(text)) => unescaped(text),
            _ => String::new(),
        }
    }

    /// The items of a list.
    pub fn items(self) -> Result<impl Iterator<Item = Self>> {
        match self.value {
            Some(Value::List(values)) => Ok(values.iter().map(move |value| Self {
                value: Some(value),
                ..self
            })),
            _ => Err(self.wrong("a list")),
        }
    }

    /// Reads each item of a list.
    pub fn each<T>(self, read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.map(read).collect()
    }
}
