//! The system's allocator, with a failure passed to [`exhaustion`]. Rust, dashu and GMP would abort or panic.
#![allow(unsafe_code)]

use crate::exhaustion;
use std::alloc::{GlobalAlloc, Layout, System};

struct Reporting;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

#[inline]
fn checked<T>(allocate: impl FnOnce() -> *mut T) -> *mut T {
    exhaustion::give_way();
    let block = allocate();
    if block.is_null() {
        exhaustion::stop();
    }
    block
}

// SAFETY: Every call is passed on to the system's allocator unchanged, and nothing in `exhaustion` unwinds.
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        checked(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        checked(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        checked(|| unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Where memory is short, makes all threads share a heap. The GNU C library would map 128 MiB to start one for each.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn share_one_heap_if_short() {
    use std::ffi::c_int;

    const SHORT_BYTES: u64 = 1 << 28;
    const M_ARENA_MAX: c_int = -8;

    unsafe extern "C" {
        safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
    }

    if monic::domains::memory::usable() <= SHORT_BYTES {
        mallopt(M_ARENA_MAX, 1);
    }
}

/// Makes GMP report its failures too. It calls C's allocator itself. No other thread may be running.
#[cfg(feature = "gmp")]
pub fn include_gmp() {
    use std::ffi::c_void;

    unsafe extern "C" {
        safe fn malloc(size: usize) -> *mut c_void;
        fn realloc(block: *mut c_void, size: usize) -> *mut c_void;
        fn __gmp_set_memory_functions(
            allocate: extern "C" fn(usize) -> *mut c_void,
            reallocate: unsafe extern "C" fn(*mut c_void, usize, usize) -> *mut c_void,
            free: Option<unsafe extern "C" fn(*mut c_void, usize)>,
        );
    }

    extern "C" fn allocate(size: usize) -> *mut c_void {
        checked(|| malloc(size.max(1)))
    }

    unsafe extern "C" fn reallocate(block: *mut c_void, _old_size: usize, size: usize) -> *mut c_void {
        // SAFETY: GMP passes a live block, which came from `malloc` or `realloc`.
        checked(|| unsafe { realloc(block, size.max(1)) })
    }

    // SAFETY: These use the same heap as GMP's own functions, of which `None` keeps the one that frees.
    unsafe { __gmp_set_memory_functions(allocate, reallocate, None) }
}
