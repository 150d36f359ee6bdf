//! Runs work on another thread, while the caller watches for signals and the deadline.
//!
//! Each call in progress has a thread pool to itself. So a long call never delays another, and a call that is stopped
//! inside one long integer operation is simply left behind. Rayon's global pool, which `fork` would break, is not used.

use monic::{CancelFlag, Control, Error, Result};
use monic_operations::value::Value;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How often the caller looks for Ctrl-C.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// Room for the deepest expression, even in an unoptimised build. Pages that are not touched cost nothing.
const STACK_BYTES: usize = 32 << 20;

static IDLE_POOLS: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

pub type Outcome = Result<Value, Failure>;
pub type Work = Box<dyn FnOnce() -> Result<Value> + Send>;

/// The name of an exception class, and its message.
pub struct Failure {
    pub kind: &'static str,
    pub message: String,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { kind: error.kind(), message: error.to_string() }
    }
}

struct Pool {
    threads: ThreadPool,
    process: u32,
}

impl Pool {
    fn take(_holding_the_gil: Python<'_>) -> PyResult<Self> {
        let process = std::process::id();
        let mut idle = IDLE_POOLS.lock().unwrap_or_else(PoisonError::into_inner);
        while let Some(pool) = idle.pop() {
            if pool.process == process {
                return Ok(pool);
            }
            // Its threads stayed in the parent process, and may have held locks that dropping it would take.
            std::mem::forget(pool);
        }
        let builder = ThreadPoolBuilder::new().stack_size(STACK_BYTES).thread_name(|index| format!("monic-{index}"));
        let builder = if cfg!(feature = "parallel") { builder } else { builder.num_threads(1) };
        let threads = builder.build().map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))?;
        Ok(Self { threads, process })
    }

    fn give_back(self, _holding_the_gil: Python<'_>) {
        IDLE_POOLS.lock().unwrap_or_else(PoisonError::into_inner).push(self);
    }
}

/// Runs work on this thread, and turns a panic into a failure.
pub fn guarded(work: impl FnOnce() -> Result<Value>) -> Outcome {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => Ok(result?),
        Err(panic) => {
            let formatted = panic.downcast_ref::<String>().map(String::as_str);
            let cause = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown");
            Err(Failure { kind: "InternalError", message: format!("a bug in Monic: {cause}") })
        }
    }
}

/// Runs work without the GIL. The outer error is one that a signal handler raised.
pub fn run(py: Python<'_>, timeout: Option<Duration>, work: Work) -> PyResult<Outcome> {
    let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let flag = CancelFlag::new();
    let control = Control::new().with_cancel_flag(flag.clone());
    let (sender, receiver) = channel();
    let pool = Pool::take(py)?;
    pool.threads.spawn(move || drop(sender.send(guarded(|| control.run(work)))));
    let answer = wait(py, receiver, deadline);
    if matches!(answer, Ok(Some(_))) {
        pool.give_back(py);
    } else {
        flag.cancel();
    }
    Ok(answer?.unwrap_or_else(|| Err(Error::Interrupted("the time limit was reached").into())))
}

/// The outcome, or `None` once the deadline has passed.
fn wait(py: Python<'_>, mut receiver: Receiver<Outcome>, deadline: Option<Instant>) -> PyResult<Option<Outcome>> {
    loop {
        let time_left = deadline.map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()));
        if time_left.is_zero() {
            return Ok(None);
        }
        // Only an exclusive borrow of a receiver may leave the interpreter's thread state.
        let exclusive = &mut receiver;
        match py.detach(move || exclusive.recv_timeout(time_left.min(SIGNAL_INTERVAL))) {
            Ok(outcome) => return Ok(Some(outcome)),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => return Err(PyOSError::new_err("Monic's worker thread ended")),
        }
    }
}
