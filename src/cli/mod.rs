//! The terminal: scripts, the prompt and diagnostics.

mod assistant;
mod console;
pub mod diagnostics;
mod editor;
pub mod memory;
mod monitor;
mod prompt;
mod runner;
pub mod worker;

pub use assistant::Assistant;
pub use console::Console;
pub use prompt::{Prompt, Wish};
pub use runner::{Runner, Style};
