//! Threads, limits, deadlines and the progress line.

use crate::arguments::Request;
use crate::{Failure, exhaustion, report};
use monic::domains::memory;
use monic::{Control, Error, Limits, Result};
use monic_operations::render::Format;
use std::io::{IsTerminal, Write, stderr};
use std::process::ExitCode;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Work shows progress after this long, and then this often.
const QUIET_TIME: Duration = Duration::from_millis(400);
const REDRAW_TIME: Duration = Duration::from_millis(100);
/// After this long past its deadline, the process ends even inside a single integer operation.
const GRACE_TIME: Duration = Duration::from_millis(300);
/// Deeper nesting than this could overflow the stack.
const MAX_NESTING: u64 = 2000;
/// The stack for that nesting. The main thread's own may be as small as 1 MiB.
const STACK_BYTES: usize = if cfg!(debug_assertions) { 1 << 25 } else { 1 << 24 };
/// Where memory is short, the stack takes at most one part in this many of it.
const STACK_PARTS: u64 = 4;
/// The memory in use is looked at this often.
const WATCH_TIME: Duration = Duration::from_millis(20);

/// Runs the command on a thread with a stack of known size, while this one watches its memory.
pub fn watch(command: &(dyn Fn() -> ExitCode + Sync)) -> ExitCode {
    let stack_bytes = STACK_BYTES.min((memory::usable() / STACK_PARTS) as usize);
    let (done, finished) = channel::<()>();
    std::thread::scope(|scope| {
        let work = move || {
            let _done = done;
            command()
        };
        let Ok(worker) = std::thread::Builder::new().stack_size(stack_bytes).spawn_scoped(scope, work) else {
            // The system has no thread to spare, which most input does not need.
            return command();
        };
        while finished.recv_timeout(WATCH_TIME) == Err(RecvTimeoutError::Timeout) {
            exhaustion::stop_if_nearly_full();
        }
        worker.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause))
    })
}

/// Sets the number of threads, and returns the limits asked for.
pub fn configure(request: &Request) -> Result<Limits> {
    if let Some(_threads) = request.threads {
        #[cfg(feature = "parallel")]
        rayon::ThreadPoolBuilder::new()
            .num_threads(_threads.into())
            .build_global()
            .map_err(|error| Error::InvalidOption(format!("cannot start {_threads} threads: {error}")))?;
    }
    let mut limits = Limits::default();
    for setting in &request.limits {
        let malformed = || {
            Error::InvalidOption(format!(
                "`{setting}` is not a limit: write integer_bits, dense_degree, terms, bytes or nesting, then = and a number"
            ))
        };
        let (name, value) = setting.split_once('=').ok_or_else(malformed)?;
        let value = value
            .parse::<monic::Expr>()?
            .to_rational()?
            .and_then(|value| value.as_integer()?.to_u64())
            .ok_or_else(malformed)?;
        match name.trim() {
            "integer_bits" => limits.integer_bits = value,
            "dense_degree" => limits.dense_degree = value,
            "terms" => limits.terms = value,
            "bytes" => limits.bytes = value,
            "nesting" if value <= MAX_NESTING => limits.nesting = value,
            "nesting" => return Err(Error::InvalidOption(format!("the nesting limit can be at most {MAX_NESTING}"))),
            _ => return Err(malformed()),
        }
    }
    Ok(limits)
}

/// Ends the process soon after the timeout, unless the returned guard is dropped before.
pub fn enforce(timeout: Duration, format: Format) -> Sender<()> {
    let (guard, released) = channel();
    // If no thread can be started, the deadline still holds between the steps of the work.
    let _ = std::thread::Builder::new().spawn(move || {
        if released.recv_timeout(timeout + GRACE_TIME) == Err(RecvTimeoutError::Timeout) {
            report(&Failure::Algebra(Error::Interrupted("the time limit was reached")), format == Format::Json);
            std::process::exit(1);
        }
    });
    guard
}

/// Runs the work, with a line of progress on standard error if that is a terminal and the work is long.
pub fn with_progress<T>(control: &Control, work: impl FnOnce() -> Result<T>) -> Result<T> {
    if !stderr().is_terminal() {
        return control.run(work);
    }
    let start = Instant::now();
    let stage = Arc::new(Mutex::new(String::from("working")));
    let latest = stage.clone();
    let control = control
        .clone()
        .with_progress(move |progress| latest.lock().into_iter().for_each(|mut stage| *stage = progress.to_string()));
    let (done, finished) = channel::<()>();
    std::thread::scope(|scope| {
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            let mut wait = QUIET_TIME;
            let clear = "\r\x1b[K";
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let text = stage.lock().map_or_else(|_| String::new(), |stage| stage.clone());
                let _ = write!(stderr(), "{clear}{:.1} s: {text:.68}", start.elapsed().as_secs_f64());
                wait = REDRAW_TIME;
            }
            let _ = write!(stderr(), "{}", if wait == REDRAW_TIME { clear } else { "" });
        });
        let _done = done;
        control.run(work)
    })
}
