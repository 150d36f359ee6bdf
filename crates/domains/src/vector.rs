//! The run-time choice of vector instructions.
#![allow(unsafe_code)]

use std::sync::OnceLock;

/// A set of vector instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    /// What the compilation target guarantees. `f64::mul_add` may be a slow library call.
    Scalar,
    /// AVX2, FMA, BMI2 and PCLMULQDQ.
    Avx2,
    /// Those, and AVX-512 F, DQ, VL and BW.
    Avx512,
}

/// Proof that this processor has a [`Width`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level(Width);

fn detect() -> Width {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::is_x86_feature_detected as has;
        if has!("avx2") && has!("fma") && has!("bmi2") && has!("pclmulqdq") {
            let wide = has!("avx512f") && has!("avx512dq") && has!("avx512vl") && has!("avx512bw");
            return if wide { Width::Avx512 } else { Width::Avx2 };
        }
    }
    Width::Scalar
}

impl Level {
    /// The widest level present, capped by the environment variable `MONIC_VECTOR` (`scalar` or `avx2`).
    #[inline]
    pub fn current() -> Self {
        static LEVEL: OnceLock<Level> = OnceLock::new();
        *LEVEL.get_or_init(|| {
            let cap = match std::env::var("MONIC_VECTOR").map(|name| name.to_ascii_lowercase()).as_deref() {
                Ok("scalar") => Width::Scalar,
                Ok("avx2") => Width::Avx2,
                _ => Width::Avx512,
            };
            Self(detect().min(cap))
        })
    }

    /// Every level present, narrowest first, to test kernels against each other.
    pub fn available() -> Vec<Self> {
        [Width::Scalar, Width::Avx2, Width::Avx512].into_iter().filter(|&width| width <= detect()).map(Self).collect()
    }

    /// The instructions that this level allows.
    #[inline]
    pub fn width(self) -> Width {
        self.0
    }

    /// Runs `kernel`, compiled for this level. It, and all it calls, must be `#[inline(always)]` to benefit.
    #[inline(always)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        match self.0 {
            // SAFETY: a `Level` only holds a width that `detect` found.
            #[cfg(target_arch = "x86_64")]
            Width::Avx2 => unsafe { with_avx2(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Width::Avx512 => unsafe { with_avx512(kernel) },
            _ => kernel(),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi2,pclmulqdq")]
fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi2,pclmulqdq,avx512f,avx512dq,avx512vl,avx512bw")]
fn with_avx512<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}
