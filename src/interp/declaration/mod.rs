//! How a built-in is declared and called.
//!
//! A [`Builtin`] lists its forms. Each [`Form`] is a usage line and a plain function, and the types
//! of that function's parameters decide which calls it takes, and what the error says when none
//! does.

mod advice;
mod argument;
mod builtin;
mod call;
mod command;
mod form;
mod meaning;
mod parameter;

pub(crate) use argument::object_argument;
pub use argument::{Argument, Callable};
pub use builtin::Builtin;
pub use call::Call;
pub use command::Command;
pub(crate) use form::form;
pub use form::{Form, Handler};
pub use meaning::{Meaning, words};
pub use parameter::{Rest, Whole};
