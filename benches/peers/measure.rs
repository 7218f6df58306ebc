//! Runs whole processes, for their time and peak memory.

use std::fmt;
use std::io::{Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

#[derive(Clone)]
pub struct Measured {
    pub seconds: f64,
    pub megabytes: f64,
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

pub fn header(titles: &[&str]) {
    println!(
        "| {} |\n|{}",
        titles.join(" | "),
        "---|".repeat(titles.len())
    );
}

fn once(command: &mut Command, input: &str) -> Measured {
    let (mut script, mut output) = (tempfile::tempfile().unwrap(), tempfile::tempfile().unwrap());
    script
        .write_all(input.as_bytes())
        .and_then(|()| script.rewind())
        .unwrap();
    let start = Instant::now();
    let sink = || Stdio::from(output.try_clone().unwrap());
    let finished = command
        .stdin(script)
        .stdout(sink())
        .stderr(sink())
        .spawn()
        .and_then(|child| child.wait4())
        .unwrap();
    let (seconds, mut text) = (start.elapsed().as_secs_f64(), String::new());
    output
        .rewind()
        .and_then(|()| {
            Read::by_ref(&mut output)
                .take(1 << 20)
                .read_to_string(&mut text)
        })
        .unwrap();
    let is_capped = matches!(finished.status.code(), Some(124 | 137) | None);
    assert!(
        is_capped || (finished.status.success() && !text.contains("error")),
        "{command:?}: {text:.2000}"
    );
    Measured {
        seconds,
        megabytes: finished.rusage.maxrss as f64 / 1e6,
        is_capped,
        text,
        printed_bytes: output.metadata().unwrap().len(),
    }
}

/// The best of as many runs as fit in two seconds, nine at most.
fn repeated(run: impl Fn() -> Measured) -> Measured {
    let start = Instant::now();
    best(
        (0..9)
            .take_while(|&k| k == 0 || start.elapsed().as_secs() < 2)
            .map(|_| run()),
    )
}

pub fn best(runs: impl IntoIterator<Item = Measured>) -> Measured {
    runs.into_iter()
        .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
        .unwrap()
}

/// Replaces the time of the process by the one that it printed after `used`.
pub fn inner(run: Measured, unit: f64) -> Measured {
    let printed = run
        .text
        .rsplit("used ")
        .next()
        .and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
    Measured {
        seconds: if run.is_capped {
            run.seconds
        } else {
            printed.unwrap() * unit
        },
        ..run
    }
}

pub fn imp(arguments: &[&str], script: &str) -> Measured {
    repeated(|| {
        once(
            Command::new(env!("CARGO_BIN_EXE_imp")).args(arguments),
            script,
        )
    })
}

fn peer(program: &[&str], script: &str) -> Measured {
    let cap = std::env::var("IMP_CAP").unwrap_or_else(|_| "60".into());
    repeated(|| {
        once(
            Command::new("timeout")
                .args(["--signal=KILL", &cap])
                .args(program),
            script,
        )
    })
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

/// The seconds that FLINT would need on one core for the characteristic polynomials alone.
pub fn flint_floor(degree: usize, bits: usize) -> f64 {
    let script = format!(
        "import flint, random, timeit\np, n = 2**62 - 57, {degree}\nm = flint.nmod_mat(n, n, [random.randrange(p) for _ in range(n*n)], p)\n\
         print(min(timeit.repeat(m.charpoly, number=20, repeat=5)) / 20)"
    );
    peer(&["python3"], &script)
        .text
        .trim()
        .parse::<f64>()
        .unwrap()
        * ((degree + 1) * (degree + 2) / 2) as f64
        * bits as f64
        / 62.0
}
