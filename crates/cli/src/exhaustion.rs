//! What the command does when its memory runs out.
//!
//! An allocator may not unwind, so the work cannot be taken back. The thread that notices frees a reserve, reports the
//! error, and ends the process. Other threads stop at their next allocation, so that the reserve is left to it.

use crate::{Failure, report};
use monic::Error;
use monic::domains::memory;
use std::cell::Cell;
use std::io::Write;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Enough to write the error, and to start a batch again.
const RESERVE_BYTES: usize = 1 << 21;
/// The process stops once less than one part in this many of its memory is left, before the system kills it.
const MARGIN_PARTS: u64 = 32;

/// Reports the error in the form that the work in hand needs. The process ends if it returns.
type Handler = Box<dyn FnOnce(Error) + Send>;

// No thread allocates while it holds one of these locks.
static RESERVE: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static HANDLER: Mutex<Option<Handler>> = Mutex::new(None);
static IS_EXHAUSTED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static IS_REPORTER: Cell<bool> = const { Cell::new(false) };
}

fn replace<T>(slot: &Mutex<T>, value: T) -> T {
    std::mem::replace(&mut slot.lock().unwrap_or_else(|poisoned| poisoned.into_inner()), value)
}

fn wait_for_the_end() -> ! {
    loop {
        std::thread::sleep(Duration::from_secs(1));
    }
}

/// Sets the reserve aside. No other thread may be running yet.
pub fn prepare() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    crate::allocator::share_one_heap_if_short();
    #[cfg(feature = "gmp")]
    crate::allocator::include_gmp();
    replace(&RESERVE, Vec::with_capacity(RESERVE_BYTES));
}

/// Chooses how the error is reported from now on.
pub fn handle_with(handler: impl FnOnce(Error) + Send + 'static) {
    replace(&HANDLER, Some(Box::new(handler)));
    // The former handler may be running, and then nothing else must be printed.
    give_way();
}

/// From now on the error goes to standard error, as any other does.
pub fn handle_as_failure(as_json: bool) {
    handle_with(move |error| report(&Failure::Algebra(error), as_json));
}

/// Never returns if another thread is reporting.
#[inline]
pub fn give_way() {
    if IS_EXHAUSTED.load(Ordering::Relaxed) && !IS_REPORTER.get() {
        wait_for_the_end();
    }
}

/// Reports that memory has run out, and ends the process.
#[cold]
pub fn stop() -> ! {
    if !IS_EXHAUSTED.swap(true, Ordering::SeqCst) {
        IS_REPORTER.set(true);
        replace(&RESERVE, Vec::new());
        if let Some(handler) = replace(&HANDLER, None) {
            // A panic must not leave the allocator.
            let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| handler(error())));
            std::process::exit(1);
        }
    } else if !IS_REPORTER.get() {
        wait_for_the_end();
    }
    // There is no handler yet, or even it found no memory. This needs none.
    let _ = std::io::stderr().write_all(b"error: out of memory\n");
    std::process::exit(1)
}

fn error() -> Error {
    Error::LimitExceeded(match memory::usable() {
        u64::MAX => "out of memory".into(),
        bytes => format!("out of memory: the work needs more than is free of the {} MiB that it may use", bytes >> 20),
    })
}

/// Stops the process if the system is about to kill it. Where it would, no allocation fails first.
pub fn stop_if_nearly_full() {
    let Some(filled) = memory::filled() else { return };
    let capacity = memory::capacity();
    let margin = capacity / MARGIN_PARTS;
    // When the whole machine is full, the system kills the largest process.
    let is_next_victim = filled > capacity / 2 && memory::unfilled().is_some_and(|bytes| bytes < margin);
    if filled > capacity - margin || is_next_victim {
        stop();
    }
}
