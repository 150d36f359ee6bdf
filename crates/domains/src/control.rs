//! Deadlines, cancelling, limits and progress, carried through a scope.
//!
//! ```
//! use monic_domains::{CancelFlag, Control, control};
//!
//! let flag = CancelFlag::new();
//! flag.cancel();
//! let result = Control::new().with_cancel_flag(flag).run(control::poll);
//! assert!(result.is_err_and(|error| error.gave_up()));
//! ```

use crate::padding::pad_with;
use crate::{Error, Limits, Result};
use std::cell::RefCell;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// A flag that any thread can raise to stop the work that watches it.
///
/// ```
/// use monic_domains::{CancelFlag, Control, control};
///
/// let flag = CancelFlag::new();
/// let control = Control::new().with_cancel_flag(flag.clone());
/// flag.cancel(); // From any thread.
/// assert!(control.run(control::poll).unwrap_err().gave_up());
/// ```
#[derive(Clone, Debug, Default)]
pub struct CancelFlag(Arc<AtomicBool>);

impl CancelFlag {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A report from a long algorithm.
///
/// ```
/// use monic_domains::{Control, control};
///
/// let (sender, stages) = std::sync::mpsc::channel();
/// let control = Control::new().with_progress(move |progress| {
///     let _ = sender.send((progress.stage, progress.counters[0]));
/// });
/// control.run(|| control::report("search", &[("candidates", 3)]))?;
/// assert_eq!(stages.try_recv(), Ok(("search", ("candidates", 3))));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The step that is running, such as `"Hensel lifting"`.
    pub stage: &'static str,
    /// Named figures, such as `("degree", 12)`.
    pub counters: &'a [(&'static str, u64)],
}

impl fmt::Display for Progress<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| {
            f.write_str(self.stage)?;
            self.counters.iter().try_for_each(|(name, value)| write!(f, ", {name} {value}"))
        })
    }
}

type Callback = Arc<dyn Fn(&Progress<'_>) + Send + Sync>;

/// Settings for all the work inside [`Control::run`], on worker threads too.
///
/// Scopes nest. The outer deadline and flag still hold; limits and the callback are inherited unless set.
///
/// A scope holds on its own thread and in the jobs that Monic starts. It never reaches a job that rayon steals while
/// Monic waits for a worker. In parallel code of your own, call `run` inside each item, not around the loop.
///
/// ```
/// use monic_domains::{Control, Integer, primes};
///
/// let control = Control::new().with_timeout(std::time::Duration::from_secs(60));
/// assert!(control.run(|| primes::is_prime(&((Integer::ONE << 127) - 1)))?);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    flag: Option<CancelFlag>,
    limits: Option<Limits>,
    progress: Option<Callback>,
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("deadline", &self.deadline)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}

impl Control {
    /// No deadline, no flag, no callback, and the limits already in force.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the work at this instant.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Stops the work this long from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Stops the work when the flag is raised.
    #[must_use]
    pub fn with_cancel_flag(self, flag: CancelFlag) -> Self {
        Self { flag: Some(flag), ..self }
    }

    /// Replaces the size limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits: Some(limits), ..self }
    }

    /// Calls `callback` with each report, possibly from a worker thread.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(&Progress<'_>) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// Runs `work` under these settings.
    ///
    /// A long product, such as `&f * &g`, has no way to return an error. It stops by unwinding to here, without a
    /// panic message; under `panic = "abort"` it runs to its end. If `f += &g` or `f *= &g` is stopped, `f` keeps its
    /// value.
    pub fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let outer = Scope::current();
        let mut control = self.clone();
        if let Some(outer) = &outer {
            control.limits = control.limits.or(outer.control.limits);
            control.progress = control.progress.or_else(|| outer.control.progress.clone());
        }
        let scope = Arc::new(Scope { control, outer, deferred: OnceLock::new() });
        let result =
            catch_unwind(AssertUnwindSafe(|| Scope::enter(Some(scope.clone()), work))).unwrap_or_else(|cause| {
                cause.downcast::<Abandoned>().map_or_else(|cause| resume_unwind(cause), |stop| Err(stop.0))
            });
        scope.deferred.get().map_or(result, |error| Err(error.clone()))
    }
}

pub(crate) struct Scope {
    control: Control,
    outer: Option<Arc<Scope>>,
    deferred: OnceLock<Error>,
}

thread_local! {
    static CURRENT: RefCell<Option<Arc<Scope>>> = const { RefCell::new(None) };
}

impl Scope {
    pub(crate) fn current() -> Option<Arc<Self>> {
        CURRENT.with_borrow(Clone::clone)
    }

    pub(crate) fn enter<T>(scope: Option<Arc<Self>>, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Arc<Scope>>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }
        let _restore = Restore(CURRENT.replace(scope));
        work()
    }

    fn poll(&self) -> Result<()> {
        if let Some(error) = self.deferred.get() {
            return Err(error.clone());
        }
        if self.control.flag.as_ref().is_some_and(CancelFlag::is_cancelled) {
            return Err(Error::Interrupted("cancelled"));
        }
        if self.control.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::Interrupted("the time limit was reached"));
        }
        self.outer.as_ref().map_or(Ok(()), |outer| outer.poll())
    }
}

/// Fails if the current scope was cancelled or is past its deadline. It costs at most a reading of the clock.
pub fn poll() -> Result<()> {
    CURRENT.with_borrow(|scope| scope.as_ref().map_or(Ok(()), |scope| scope.poll()))
}

/// What unwinds from a [`checkpoint`].
struct Abandoned(Error);

/// [`poll`], for long steps inside an operation that cannot return an error. It unwinds to [`Control::run`].
#[doc(hidden)]
pub fn checkpoint() {
    if let Err(error) = poll()
        && cfg!(panic = "unwind")
    {
        resume_unwind(Box::new(Abandoned(error)));
    }
}

/// The limits of the current scope, or the defaults outside one.
pub fn limits() -> Limits {
    CURRENT.with_borrow(|scope| scope.as_ref().and_then(|scope| scope.control.limits).unwrap_or_default())
}

/// Passes a report to the current scope's callback, then [polls](poll).
pub fn report(stage: &'static str, counters: &[(&'static str, u64)]) -> Result<()> {
    let callback = CURRENT.with_borrow(|scope| scope.as_ref().and_then(|scope| scope.control.progress.clone()));
    if let Some(callback) = callback {
        callback(&Progress { stage, counters });
    }
    poll()
}

/// Records that a ring operation, which cannot return an error, [gave up](Error::gave_up).
///
/// The enclosing [`Control::run`] returns the error: at once by unwinding, or under `panic = "abort"` from the next
/// [`poll`]. Outside a scope nothing happens, so if this returns, the caller must still find the true value or panic.
pub fn defer(error: Error) {
    if let Some(scope) = Scope::current() {
        scope.deferred.get_or_init(|| error);
        checkpoint();
    }
}

/// The value of `work`, for an operator or a ring operation, which cannot return an error. It never makes one up.
///
/// If the work [gives up](Error::gave_up) inside a scope, that scope's [`Control::run`] returns the error. It does so
/// at once by unwinding, or under `panic = "abort"` after the work has been done again without the scope's settings.
///
/// # Panics
/// With the cause, on any other failure.
#[doc(hidden)]
#[inline]
pub fn infallible<T>(work: impl Fn() -> Result<T>) -> T {
    work().unwrap_or_else(|error| {
        stop_scope(error);
        uninterrupted(work).unwrap_or_else(|error| panic!("{error}"))
    })
}

/// Returns only if a scope has recorded the error and cannot be unwound to.
#[cold]
fn stop_scope(error: Error) {
    assert!(error.gave_up() && Scope::current().is_some(), "{error}");
    defer(error);
}

/// Runs `work` outside any scope: for a step that is too short to repay polling.
#[doc(hidden)]
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    Scope::enter(None, work)
}
