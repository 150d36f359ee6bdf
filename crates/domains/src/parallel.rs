//! Worker threads that inherit the caller's [`Control`](crate::Control) scope.
//!
//! Callers decide whether the work is large enough: starting the pool costs about 100 µs.
//!
//! A thread that waits in rayon runs other jobs meanwhile, which may belong to anyone. So it leaves its scope before
//! it calls rayon, and each of our jobs enters that scope again.

/// Bytes that repay a thread for clearing them.
#[cfg(feature = "parallel")]
const GROWTH_PIECE_BYTES: usize = 1 << 17;

/// The number of threads available.
pub fn threads() -> usize {
    #[cfg(feature = "parallel")]
    if has_pool() {
        return rayon::current_num_threads();
    }
    1
}

/// Starts rayon's pool if need be. Left to itself, rayon panics where there is no memory for its threads.
#[cfg(feature = "parallel")]
fn has_pool() -> bool {
    static HAS_GLOBAL_POOL: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    let start = || match rayon::ThreadPoolBuilder::new().build_global() {
        Ok(()) => true,
        // Unless the system is the cause, the pool is running already.
        Err(error) => std::error::Error::source(&error).is_none(),
    };
    rayon::current_thread_index().is_some() || *HAS_GLOBAL_POOL.get_or_init(start)
}

/// Applies `work` to each item and keeps the order. Threads are used only if `is_large`.
pub fn map<T: Send, U: Send>(
    is_large: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    if !is_large || threads() == 1 {
        return items.into_iter().map(work).collect();
    }
    // Type-erased, so that the thread pool's generic code is compiled once.
    let slots: Vec<_> = items.into_iter().map(|item| std::sync::Mutex::new((Some(item), None))).collect();
    for_each_index(slots.len(), &|i| {
        if let Ok(mut slot) = slots[i].lock() {
            slot.1 = slot.0.take().map(&work);
        }
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

/// [`map`] for work that can fail. It polls before each item, so that an interruption skips all the rest.
pub fn try_map<T: Send, U: Send>(
    is_large: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> crate::Result<U> + Sync,
) -> crate::Result<Vec<U>> {
    map(is_large, items, |item| crate::control::poll().and_then(|()| work(item))).into_iter().collect()
}

/// Runs two different jobs, side by side if `is_large`.
pub fn join<A: Send, B: Send>(is_large: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    let mut first = None;
    let mut second = None;
    let jobs: [Box<dyn FnOnce() + Send>; 2] = [Box::new(|| first = Some(a())), Box::new(|| second = Some(b()))];
    map(is_large, jobs, |job| job());
    first.zip(second).expect("both jobs have run")
}

/// Lengthens `values` to at least `len` with zeros. Threads share a long stretch, whose fresh pages are slow to touch.
pub fn grow<T: Copy + Default + Send>(values: &mut Vec<T>, len: usize) {
    let extra = len.saturating_sub(values.len());
    #[cfg(feature = "parallel")]
    if extra * size_of::<T>() >= 2 * GROWTH_PIECE_BYTES && threads() > 1 {
        use rayon::prelude::*;
        let zeros = rayon::iter::repeat_n(T::default(), extra).with_min_len(GROWTH_PIECE_BYTES / size_of::<T>());
        return crate::control::Scope::enter(None, || values.par_extend(zeros));
    }
    values.resize(values.len() + extra, T::default());
}

/// Moves to a worker thread if `is_large`. From there each [`map`] wakes one thread fewer, and its caller never sleeps.
pub fn in_pool<T: Send>(is_large: bool, work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut result = None;
    run_on_worker(is_large && threads() > 1, &mut || result = work.take().map(|work| work()));
    result.expect("the work has run once")
}

fn run_on_worker(_is_worthwhile: bool, work: &mut (dyn FnMut() + Send)) {
    #[cfg(feature = "parallel")]
    if _is_worthwhile {
        use crate::control::Scope;
        let scope = Scope::current();
        return Scope::enter(None, || rayon::scope(|_| Scope::enter(scope, work)));
    }
    work();
}

#[cfg(feature = "parallel")]
fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    use crate::control::Scope;
    use rayon::prelude::*;
    let scope = Scope::current();
    let job = |i| Scope::enter(scope.clone(), || work(i));
    Scope::enter(None, || (0..count).into_par_iter().with_max_len(1).for_each(job));
}

#[cfg(not(feature = "parallel"))]
fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).for_each(work);
}
