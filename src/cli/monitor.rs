//! A thread that watches the running statement: it draws its progress, and stops it before memory
//! runs out.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::memory::Budget;
use crate::context::{Context, Progress, locked};

/// Between two looks. Memory grows by at most some tens of megabytes in this time.
const TICK: Duration = Duration::from_millis(20);
/// Shorter computations show no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const DRAWINGS_PER_SECOND: u8 = 10;

struct Running {
    cx: Context,
    since: Instant,
}

/// A thread that draws the progress of the running statement, and stops it if memory runs out.
#[derive(Clone)]
pub struct Monitor {
    running: Arc<Mutex<Option<Running>>>,
    bar: ProgressBar,
}

impl Monitor {
    /// If no thread can be had, statements run unwatched.
    pub fn start(bar: &ProgressBar) -> Self {
        let monitor = Self {
            running: Arc::default(),
            bar: bar.clone(),
        };
        let watcher = monitor.clone();
        _ = std::thread::Builder::new().spawn(move || watcher.keep_watch());
        monitor
    }

    fn keep_watch(&self) {
        // A short script is over before the limits have to be read.
        std::thread::sleep(TICK);
        let budget = Budget::of_this_process();
        loop {
            if let Some(running) = &*locked(&self.running) {
                self.inspect(running, &budget);
            }
            std::thread::sleep(TICK);
        }
    }

    fn inspect(&self, running: &Running, budget: &Budget) {
        let elapsed = running.since.elapsed();
        // A quick statement may always run, since it may be the one that frees memory.
        if elapsed > TICK {
            budget.enforce(&running.cx);
        }
        if elapsed > PATIENCE && std::io::stderr().is_terminal() {
            self.draw(&running.cx, elapsed);
        }
    }

    fn draw(&self, cx: &Context, elapsed: Duration) {
        let mut template = "{wide_msg}";
        let counts = match cx.latest_progress() {
            Some(Progress {
                unit,
                done,
                total: Some(total),
            }) => {
                template = "[{bar:16}] {wide_msg}";
                self.bar.set_length(total as u64);
                self.bar.set_position(done as u64);
                format!("{done}/{total} {unit}, ")
            }
            Some(Progress { unit, done, .. }) if done > 0 => format!("{done} {unit}, "),
            _ => String::new(),
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            self.bar.set_style(style.progress_chars("=> "));
        }
        if self.bar.is_hidden() {
            self.bar.reset();
            self.bar
                .set_draw_target(ProgressDrawTarget::stderr_with_hz(DRAWINGS_PER_SECOND));
        }
        let method = cx.announced_method().unwrap_or("working");
        let seconds = elapsed.as_secs();
        self.bar
            .set_message(format!("{method}: {counts}{seconds} s; Ctrl-C stops"));
    }

    /// Interrupts the statement that runs, if one does.
    pub fn cancel(&self) {
        if let Some(running) = &*locked(&self.running) {
            running.cx.cancel();
        }
    }

    /// None when nothing runs.
    pub fn watch(&self, cx: Option<&Context>) {
        let mut running = locked(&self.running);
        *running = cx.map(|cx| Running {
            cx: cx.clone(),
            since: Instant::now(),
        });
        if !self.bar.is_hidden() {
            self.bar.finish_and_clear();
            self.bar.set_draw_target(ProgressDrawTarget::hidden());
        }
    }
}
