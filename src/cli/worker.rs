//! Runs a job so that neither a panic nor a long step keeps the prompt from coming back.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::diagnostics;
use crate::context::Context;
use crate::interp::{Outcome, Signal};

/// How long a cancelled job may take to notice, before it is left to end by itself.
const GRACE: Duration = Duration::from_millis(40);
/// As much as the main thread usually has.
pub const STACK_BYTES: usize = 8 << 20;

/// On this thread. A panic becomes a failure.
pub fn guarded<T>(job: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|_| Err(diagnostics::internal_error()))
}

/// On a thread of its own, so that this returns soon after `cx` is cancelled.
pub fn interruptible<T: Send + 'static>(
    job: impl FnOnce() -> Outcome<T> + Send + 'static,
    cx: &Context,
) -> Outcome<T> {
    attended(job, cx, || ())
}

/// The same, with something to do every few hundredths of a second while the job runs.
pub fn attended<T: Send + 'static>(
    job: impl FnOnce() -> Outcome<T> + Send + 'static,
    cx: &Context,
    meanwhile: impl Fn(),
) -> Outcome<T> {
    let (sender, receiver) = channel();
    let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
    if let Err(error) = builder.spawn(move || _ = sender.send(guarded(job))) {
        return Err(Signal::invalid(format!("cannot start a thread: {error}")));
    }
    loop {
        let state_before_waiting = cx.check();
        match receiver.recv_timeout(GRACE) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => state_before_waiting?,
            Err(RecvTimeoutError::Disconnected) => return Err(diagnostics::internal_error()),
        }
        meanwhile();
    }
}
