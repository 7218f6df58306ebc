//! A thread that watches the running statement: it draws its progress, and stops it before memory runs out.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::memory::Budget;
use crate::context::{Context, Progress};
use crate::error::Error;

const TICK: Duration = Duration::from_millis(20);
/// Shorter computations show no bar.
const PATIENCE: Duration = Duration::from_millis(500);

struct Running {
    cx: Context,
    since: Instant,
}

#[derive(Clone)]
pub struct Monitor {
    running: Arc<Mutex<Option<Running>>>,
    bar: ProgressBar,
}

impl Monitor {
    pub fn start(bar: &ProgressBar) -> Self {
        let monitor = Self {
            running: Arc::default(),
            bar: bar.clone(),
        };
        let watcher = monitor.clone();
        _ = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(TICK);
            let budget = Budget::of_this_process();
            loop {
                watcher.with_running(|running| watcher.inspect(running, &budget));
                std::thread::sleep(TICK);
            }
        });
        monitor
    }

    fn with_running(&self, action: impl FnOnce(&Running)) {
        self.running
            .lock()
            .ok()
            .and_then(|running| running.as_ref().map(action));
    }

    fn inspect(&self, running: &Running, budget: &Budget) {
        let elapsed = running.since.elapsed();
        if let Some(megabytes) = budget.overdraft().filter(|_| elapsed > TICK) {
            running.cx.stop(Error::Limit(format!(
                "too large: stopped at {megabytes} MB, before memory runs out"
            )));
        }
        if elapsed > PATIENCE && std::io::stderr().is_terminal() {
            self.draw(running.cx.latest_progress(), elapsed);
        }
    }

    fn draw(&self, progress: Option<Progress>, elapsed: Duration) {
        let (template, counts) = match progress {
            Some(Progress {
                unit,
                done,
                total: Some(total),
            }) => {
                self.bar.set_length(total as u64);
                self.bar.set_position(done as u64);
                ("[{bar:30}] {msg}", format!("{done}/{total} {unit}, "))
            }
            Some(Progress {
                unit,
                done,
                total: None,
            }) => ("{msg}", format!("working: {done} {unit}, ")),
            None => ("{msg}", "working: ".into()),
        };
        ProgressStyle::with_template(template)
            .into_iter()
            .for_each(|style| self.bar.set_style(style.progress_chars("=> ")));
        if self.bar.is_hidden() {
            self.bar.reset();
            self.bar
                .set_draw_target(ProgressDrawTarget::stderr_with_hz(10));
        }
        self.bar
            .set_message(format!("{counts}{} s; Ctrl-C stops", elapsed.as_secs()));
    }

    pub fn cancel(&self) {
        self.with_running(|running| running.cx.cancel());
    }

    /// None when nothing runs.
    pub fn watch(&self, cx: Option<&Context>) {
        if let Ok(mut running) = self.running.lock() {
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
}
