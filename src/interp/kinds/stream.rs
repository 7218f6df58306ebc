//! What `<<` writes to: the screen, or a file.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::error::bail;
use crate::interp::operators::{Attempt, found};
use crate::interp::scope::locked;
use crate::interp::session::Stream;
use crate::interp::value::{Class, Function};
use crate::interp::{Machine, Object, Outcome, Signal, Source, Value, display};
use crate::syntax::Binary;

/// The commands that act on the stream when they are written to it, as in `f << endl`.
const MANIPULATORS: [&str; 3] = ["endl", "flush", "close"];

/// What a file holds when it is opened.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Empty,
    AsItIs,
}

pub enum Output {
    Screen(Stream),
    /// Nothing is buffered, so a file that is never closed is whole too. None once it is closed.
    File {
        path: PathBuf,
        open: Mutex<Option<std::fs::File>>,
    },
}

/// `stdio`.
pub fn screen() -> Value {
    Value::from_object(Output::Screen(Stream::Output))
}

/// `stderr`.
pub fn error_screen() -> Value {
    Value::from_object(Output::Screen(Stream::Errors))
}

fn cannot_write(path: &Path, error: &std::io::Error) -> Signal {
    Signal::invalid(format!("cannot write {}: {error}", path.display()))
}

/// Opens a file for writing.
pub fn create(path: &str, start: Start) -> Outcome {
    if path.starts_with(['!', '$']) {
        bail!("{path} names a program or a socket in Macaulay2; imp writes to files alone");
    }
    let path = PathBuf::from(path);
    let mut options = std::fs::OpenOptions::new();
    match start {
        Start::Empty => options.write(true).truncate(true),
        Start::AsItIs => options.append(true),
    };
    let file = options
        .create(true)
        .open(&path)
        .map_err(|error| cannot_write(&path, &error))?;
    Ok(Value::from_object(Output::File {
        path,
        open: Mutex::new(Some(file)),
    }))
}

impl Output {
    pub fn write(&self, text: &str, machine: &Machine) -> Outcome<()> {
        machine.cx.check()?;
        match self {
            Self::Screen(stream) => machine.session.host.write(*stream, text),
            Self::File { path, open } => match &mut *locked(open) {
                Some(file) => file
                    .write_all(text.as_bytes())
                    .map_err(|error| cannot_write(path, &error)),
                None => bail!("{} has been closed", path.display()),
            },
        }
    }

    pub fn close(&self) {
        if let Self::File { open, .. } = self {
            *locked(open) = None;
        }
    }

    pub fn is_open(&self) -> bool {
        match self {
            Self::Screen(_) => true,
            Self::File { open, .. } => locked(open).is_some(),
        }
    }
}

impl Object for Output {
    fn class(&self) -> Class {
        Class::File
    }

    fn tag(&self) -> &'static str {
        "File"
    }

    fn parts(&self) -> Outcome<Vec<Value>> {
        bail!("a file cannot be saved")
    }

    fn text(&self) -> String {
        match self {
            Self::Screen(Stream::Output) => "stdio".into(),
            Self::Screen(Stream::Errors) => "stderr".into(),
            Self::File { path, .. } => path.display().to_string(),
        }
    }

    fn binary(&self, operator: Binary, left: &Value, right: &Value, machine: &Machine) -> Attempt {
        let (Binary::ShiftLeft, Some(output)) = (operator, left.object::<Self>()) else {
            return Ok(None);
        };
        match right {
            Value::Function(Function::Builtin(command))
                if MANIPULATORS.contains(&command.name()) =>
            {
                command.call(machine, left.clone(), &Source::nowhere())?;
            }
            _ => output.write(&display::pretty(right, None).join("\n"), machine)?,
        }
        found(left.clone())
    }
}
