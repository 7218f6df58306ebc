//! Runs whole processes, for their time and peak memory.

use std::fmt;
use std::io::{Read, Seek, Write};
use std::process::Command;
use std::time::{Duration, Instant};

use wait4::Wait4;

/// A process is run again while its runs have taken less than this together.
const TIME_FOR_REPEATS: Duration = Duration::from_secs(2);
const MOST_RUNS: usize = 9;
/// How much of the output is kept.
const KEPT_BYTES: u64 = 1 << 20;
/// The seconds after which a peer is stopped, unless `IMP_CAP` gives others.
const DEFAULT_CAP: &str = "60";

#[derive(Clone)]
pub struct Measured {
    pub seconds: f64,
    pub megabytes: f64,
    /// It was stopped, so the time is a lower bound.
    pub is_capped: bool,
    /// The start of what it printed, to both streams.
    pub text: String,
    pub printed_bytes: u64,
}

impl fmt::Display for Measured {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.seconds {
            seconds if self.is_capped => write!(f, "> {seconds:.0} s"),
            seconds if seconds < 1.0 => write!(f, "{:.1} ms", seconds * 1e3),
            seconds => write!(f, "{seconds:.2} s"),
        }
    }
}

/// Starts a Markdown table.
pub fn header(titles: &[&str]) {
    println!("| {} |", titles.join(" | "));
    println!("|{}", "---|".repeat(titles.len()));
}

/// Input and output go through files, so that no pipe holds the process up.
fn once(command: &mut Command, input: &str) -> std::io::Result<Measured> {
    let mut script = tempfile::tempfile()?;
    script.write_all(input.as_bytes())?;
    script.rewind()?;
    let mut output = tempfile::tempfile()?;
    command
        .stdin(script)
        .stdout(output.try_clone()?)
        .stderr(output.try_clone()?);

    let start = Instant::now();
    let finished = command.spawn()?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();

    let printed_bytes = output.metadata()?.len();
    let mut text = String::new();
    output.rewind()?;
    output.take(KEPT_BYTES).read_to_string(&mut text)?;
    // These are the ways in which `timeout` ends.
    let is_capped = matches!(finished.status.code(), Some(124 | 137) | None);
    let has_failed = !finished.status.success() || text.contains("error");
    assert!(is_capped || !has_failed, "{command:?}: {text:.2000}");
    let megabytes = finished.rusage.maxrss as f64 / 1e6;
    Ok(Measured {
        seconds,
        megabytes,
        is_capped,
        text,
        printed_bytes,
    })
}

/// The run of median time.
fn repeated(command: &mut Command, input: &str) -> Measured {
    let start = Instant::now();
    let mut runs = Vec::new();
    while runs.is_empty() || (runs.len() < MOST_RUNS && start.elapsed() < TIME_FOR_REPEATS) {
        runs.push(once(command, input).unwrap());
    }
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    runs.swap_remove((runs.len() - 1) / 2)
}

/// The fastest of several methods.
pub fn best(runs: impl IntoIterator<Item = Measured>) -> Measured {
    runs.into_iter()
        .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
        .unwrap()
}

/// Replaces the time of the process by the one that it printed after `used`, in units of `unit`
/// seconds.
pub fn inner(run: Measured, unit: f64) -> Measured {
    if run.is_capped {
        return run;
    }
    let (_, rest) = run.text.rsplit_once("used ").unwrap();
    let printed: f64 = rest.split_whitespace().next().unwrap().parse().unwrap();
    Measured {
        seconds: printed * unit,
        ..run
    }
}

pub fn imp(arguments: &[&str], script: &str) -> Measured {
    repeated(
        Command::new(env!("CARGO_BIN_EXE_imp")).args(arguments),
        script,
    )
}

/// Another program, which reads the script from its standard input.
pub fn peer(program: &[&str], script: &str) -> Measured {
    let cap = std::env::var("IMP_CAP").unwrap_or_else(|_| DEFAULT_CAP.into());
    repeated(
        Command::new("timeout")
            .args(["--signal=KILL", &cap])
            .args(program),
        script,
    )
}

pub fn singular(script: &str) -> Measured {
    peer(
        &["Singular", "-q", "--no-warn", "--ticks-per-sec=1000000"],
        script,
    )
}

pub fn macaulay2(script: &str) -> Measured {
    peer(
        &[
            "M2",
            "-q",
            "--silent",
            "--no-readline",
            "--no-prompts",
            "--stop",
        ],
        script,
    )
}

/// The bits of a prime that FLINT works with.
const FLINT_PRIME_BITS: f64 = 62.0;

/// The seconds that FLINT would need on one core for the characteristic polynomials alone: one for
/// each line of the grid and each prime.
pub fn flint_floor(degree: usize, bits: usize) -> f64 {
    let script = format!(
        "import flint, random, timeit\n\
         p, n = 2**62 - 57, {degree}\n\
         m = flint.nmod_mat(n, n, [random.randrange(p) for _ in range(n*n)], p)\n\
         print(min(timeit.repeat(m.charpoly, number=20, repeat=5)) / 20)"
    );
    let seconds_each: f64 = peer(&["python3"], &script).text.trim().parse().unwrap();
    let lines = (degree + 1) * (degree + 2) / 2;
    let primes = bits as f64 / FLINT_PRIME_BITS;
    seconds_each * lines as f64 * primes
}
