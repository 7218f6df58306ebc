//! The arguments of the `imp` program, and what each of them starts.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{ColorChoice, Parser};

use crate::cli::{Console, Prompt, Runner, Style, Wish, diagnostics};
use crate::formats::files;
use crate::interp::{Outcome, Signal, Source, check_declarations, reference};
use crate::jupyter;

/// Turns parametric surfaces into equations. Without a script it opens a prompt, where help lists
/// the commands.
#[derive(Parser)]
#[command(name = "imp", version)]
#[command(group = clap::ArgGroup::new("script").args(["file", "eval"]))]
struct Arguments {
    /// A script to run; - is standard input
    file: Option<PathBuf>,
    /// Run CODE
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    eval: Option<String>,
    /// Show the script as if it were typed, comments included
    #[arg(long, conflicts_with = "json")]
    echo: bool,
    /// Run one statement for each Enter, and evaluate anything else that is typed
    #[arg(long, requires = "script", conflicts_with = "json")]
    step: bool,
    /// Open the prompt after the script
    #[arg(short, long)]
    interactive: bool,
    /// Print each value as one line of JSON
    #[arg(long)]
    json: bool,
    /// Use N threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Seed random values and choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// Print the reference of all commands, as Markdown
    #[arg(long, exclusive = true)]
    reference: bool,
    /// Register imp as a kernel of Jupyter
    #[arg(long, exclusive = true)]
    install_kernel: bool,
    /// Serve a notebook on this connection file, as Jupyter asks
    #[arg(long, value_name = "FILE", conflicts_with_all = ["script", "interactive", "json"])]
    kernel: Option<PathBuf>,
}

/// Runs the program on the arguments of the process.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new(arguments.color, arguments.json);
    // A panic is reported like any other failure, by whoever catches it.
    std::panic::set_hook(Box::new(diagnostics::record_panic));
    match run(&arguments, &console) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Signal::Exit(status)) => status.into(),
        Err(signal) => {
            console.report(&signal);
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments, console: &Arc<Console>) -> Outcome<()> {
    if arguments.reference {
        check_declarations()?;
        return console.line(reference().trim_end());
    }
    if arguments.install_kernel {
        let folder = jupyter::install()?;
        return console.line(&format!("installed the kernel imp in {}", folder.display()));
    }
    if let Some(threads) = arguments.threads {
        start_threads(threads)?;
    }
    match &arguments.kernel {
        Some(connection_file) => Ok(jupyter::serve(connection_file, arguments.seed)?),
        None => run_in_terminal(arguments, console),
    }
}

/// Runs the script, or opens the prompt, or both.
fn run_in_terminal(arguments: &Arguments, console: &Arc<Console>) -> Outcome<()> {
    let script = arguments.script()?;
    let mut runner = Runner::new(console, arguments.seed);
    let style = if arguments.echo {
        Style::Echo
    } else {
        Style::Script
    };
    if let Some(script) = &script
        && !arguments.interactive
        && !arguments.step
    {
        return runner.run(script, style);
    }

    let mut prompt = Prompt::new(runner);
    match script {
        Some(script) if arguments.step => {
            if prompt.step(&script)? == Wish::Leave || !arguments.interactive {
                return Ok(());
            }
        }
        Some(script) => prompt.run(&script, style)?,
        None => prompt.greet()?,
    }
    prompt.converse()
}

fn start_threads(count: u16) -> Outcome<()> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(count.into())
        .build_global();
    pool.map_err(|error| Signal::invalid(format!("cannot start {count} threads: {error}")))
}

impl Arguments {
    /// The text to run: the code, the file, or whatever is piped in.
    fn script(&self) -> Outcome<Option<Arc<Source>>> {
        let script = match (&self.eval, &self.file) {
            (Some(code), _) => Source::typed("-e", files::decode(code.as_bytes())),
            (_, Some(path)) if path.as_os_str() != "-" => Source::read(path.clone())?,
            (_, None) if self.interactive || std::io::stdin().is_terminal() => return Ok(None),
            _ => Source::typed(
                "stdin",
                files::read_from(std::io::stdin(), "standard input")?,
            ),
        };
        Ok(Some(script))
    }
}
