//! Eight residues at a time, for each instruction set.
#![allow(unsafe_code)]

/// Eight values, aligned for the widest loads.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub(super) struct Block(pub [f64; 8]);

impl Block {
    #[inline(always)]
    pub fn values(blocks: &[Self]) -> &[f64] {
        // SAFETY: a block is eight `f64`s, with no padding.
        unsafe { std::slice::from_raw_parts(blocks.as_ptr().cast(), 8 * blocks.len()) }
    }
}

/// Adding and subtracting this rounds a value below 2^51 to an integer.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// A prime and its reciprocal, in every lane.
#[derive(Clone, Copy)]
pub(super) struct Modulus<L> {
    p: L,
    reciprocal: L,
}

impl<L: Lanes> Modulus<L> {
    #[inline(always)]
    pub fn new(p: f64) -> Self {
        Self { p: L::splat(p), reciprocal: L::splat(1.0 / p) }
    }

    /// Another prime in each lane.
    #[inline(always)]
    pub fn of_each(primes: &Block) -> Self {
        Self { p: L::load(primes), reciprocal: L::load(&Block(primes.0.map(f64::recip))) }
    }

    #[inline(always)]
    fn quotient(self, a: L) -> L {
        a.mul_add(self.reciprocal, L::splat(ROUNDER)).sub(L::splat(ROUNDER))
    }

    /// A residue of `a` of size about p/2 at most.
    #[inline(always)]
    pub fn reduce(self, a: L) -> L {
        a.sub_product(self.quotient(a), self.p)
    }

    /// A small residue of `a * b`.
    #[inline(always)]
    pub fn mul(self, a: L, b: L) -> L {
        let rounded = a.mul(b);
        L::product_difference(a, b, rounded, self.quotient(rounded), self.p)
    }
}

/// A vector of eight `f64`s. The x86 types may only be named by [`vector_kernel`].
pub(super) trait Lanes: Copy {
    fn load(block: &Block) -> Self;
    fn store(self, block: &mut Block);
    fn splat(value: f64) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self * b + c`, perhaps rounded twice.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// `self - a * b`, which must be exact.
    fn sub_product(self, a: Self, b: Self) -> Self;
    /// Exactly `a * b - q * p`, which is small. `rounded` is `a * b` in floating point.
    fn product_difference(a: Self, b: Self, rounded: Self, q: Self, p: Self) -> Self;
    fn transpose(rows: [Self; 8]) -> [Self; 8];
}

/// The portable twin. It uses wrapping integers where the others need fused products.
#[derive(Clone, Copy)]
pub(super) struct Scalar([f64; 8]);

macro_rules! each_lane {
    ($i:ident => $value:expr) => {
        Scalar(std::array::from_fn(|$i| $value))
    };
}

impl Lanes for Scalar {
    #[inline(always)]
    fn load(block: &Block) -> Self {
        Self(block.0)
    }
    #[inline(always)]
    fn store(self, block: &mut Block) {
        block.0 = self.0;
    }
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([value; 8])
    }
    #[inline]
    fn add(self, other: Self) -> Self {
        each_lane!(i => self.0[i] + other.0[i])
    }
    #[inline]
    fn sub(self, other: Self) -> Self {
        each_lane!(i => self.0[i] - other.0[i])
    }
    #[inline]
    fn mul(self, other: Self) -> Self {
        each_lane!(i => self.0[i] * other.0[i])
    }
    #[inline]
    fn mul_add(self, b: Self, c: Self) -> Self {
        self.mul(b).add(c)
    }
    #[inline]
    fn sub_product(self, a: Self, b: Self) -> Self {
        self.sub(a.mul(b))
    }
    #[inline]
    fn product_difference(a: Self, b: Self, _: Self, q: Self, p: Self) -> Self {
        if cfg!(target_arch = "aarch64") {
            let rounded = a.mul(b);
            return each_lane!(i => (-q.0[i]).mul_add(p.0[i], rounded.0[i]) + a.0[i].mul_add(b.0[i], -rounded.0[i]));
        }
        let product = |x: f64, y: f64| (x as i64).wrapping_mul(y as i64);
        each_lane!(i => product(a.0[i], b.0[i]).wrapping_sub(product(q.0[i], p.0[i])) as f64)
    }
    fn transpose(rows: [Self; 8]) -> [Self; 8] {
        std::array::from_fn(|column| each_lane!(row => rows[row].0[column]))
    }
}

#[cfg(target_arch = "x86_64")]
pub(super) mod x86 {
    use super::{Block, Lanes};
    use std::arch::x86_64::*;

    macro_rules! intrinsics {
        ($($name:ident($($parameters:tt)*) $(-> $result:ty)? $body:block)*) => {$(
            #[inline(always)]
            fn $name($($parameters)*) $(-> $result)? {
                // SAFETY: `vector_kernel` uses this type only when a `Level` shows that its instructions exist.
                // Loads and stores go through references to whole, aligned blocks.
                unsafe { $body }
            }
        )*};
    }

    #[derive(Clone, Copy)]
    pub struct Avx2(__m256d, __m256d);

    macro_rules! halves {
        ($intrinsic:ident($($operand:ident),*)) => {
            Avx2($intrinsic($($operand.0),*), $intrinsic($($operand.1),*))
        };
    }

    intrinsics! {
        transpose_quarter(a: __m256d, b: __m256d, c: __m256d, d: __m256d) -> [__m256d; 4] {
            let ab_even = _mm256_unpacklo_pd(a, b);
            let ab_odd = _mm256_unpackhi_pd(a, b);
            let cd_even = _mm256_unpacklo_pd(c, d);
            let cd_odd = _mm256_unpackhi_pd(c, d);
            [
                _mm256_permute2f128_pd::<0x20>(ab_even, cd_even),
                _mm256_permute2f128_pd::<0x20>(ab_odd, cd_odd),
                _mm256_permute2f128_pd::<0x31>(ab_even, cd_even),
                _mm256_permute2f128_pd::<0x31>(ab_odd, cd_odd),
            ]
        }
    }

    impl Lanes for Avx2 {
        intrinsics! {
            load(block: &Block) -> Self { Self(_mm256_load_pd(block.0.as_ptr()), _mm256_load_pd(block.0[4..].as_ptr())) }
            store(self, block: &mut Block) {
                _mm256_store_pd(block.0.as_mut_ptr(), self.0);
                _mm256_store_pd(block.0[4..].as_mut_ptr(), self.1);
            }
            splat(value: f64) -> Self { Self(_mm256_set1_pd(value), _mm256_set1_pd(value)) }
            add(self, other: Self) -> Self { halves!(_mm256_add_pd(self, other)) }
            sub(self, other: Self) -> Self { halves!(_mm256_sub_pd(self, other)) }
            mul(self, other: Self) -> Self { halves!(_mm256_mul_pd(self, other)) }
            mul_add(self, b: Self, c: Self) -> Self { halves!(_mm256_fmadd_pd(self, b, c)) }
            sub_product(self, a: Self, b: Self) -> Self { halves!(_mm256_fnmadd_pd(a, b, self)) }
            product_difference(a: Self, b: Self, rounded: Self, q: Self, p: Self) -> Self {
                rounded.sub_product(q, p).add(halves!(_mm256_fmsub_pd(a, b, rounded)))
            }
        }

        #[inline(always)]
        fn transpose([a, b, c, d, e, f, g, h]: [Self; 8]) -> [Self; 8] {
            let p = transpose_quarter(a.0, b.0, c.0, d.0);
            let q = transpose_quarter(e.0, f.0, g.0, h.0);
            let r = transpose_quarter(a.1, b.1, c.1, d.1);
            let s = transpose_quarter(e.1, f.1, g.1, h.1);
            [
                Self(p[0], q[0]),
                Self(p[1], q[1]),
                Self(p[2], q[2]),
                Self(p[3], q[3]),
                Self(r[0], s[0]),
                Self(r[1], s[1]),
                Self(r[2], s[2]),
                Self(r[3], s[3]),
            ]
        }
    }

    #[derive(Clone, Copy)]
    pub struct Avx512(__m512d);

    intrinsics! {
        interleave(a: Avx512, b: Avx512) -> [Avx512; 2] {
            [Avx512(_mm512_unpacklo_pd(a.0, b.0)), Avx512(_mm512_unpackhi_pd(a.0, b.0))]
        }
        even_and_odd_pairs(a: Avx512, b: Avx512) -> [Avx512; 2] {
            [Avx512(_mm512_shuffle_f64x2::<0x88>(a.0, b.0)), Avx512(_mm512_shuffle_f64x2::<0xdd>(a.0, b.0))]
        }
    }

    impl Lanes for Avx512 {
        intrinsics! {
            load(block: &Block) -> Self { Self(_mm512_load_pd(block.0.as_ptr())) }
            store(self, block: &mut Block) { _mm512_store_pd(block.0.as_mut_ptr(), self.0) }
            splat(value: f64) -> Self { Self(_mm512_set1_pd(value)) }
            add(self, other: Self) -> Self { Self(_mm512_add_pd(self.0, other.0)) }
            sub(self, other: Self) -> Self { Self(_mm512_sub_pd(self.0, other.0)) }
            mul(self, other: Self) -> Self { Self(_mm512_mul_pd(self.0, other.0)) }
            mul_add(self, b: Self, c: Self) -> Self { Self(_mm512_fmadd_pd(self.0, b.0, c.0)) }
            sub_product(self, a: Self, b: Self) -> Self { Self(_mm512_fnmadd_pd(a.0, b.0, self.0)) }
            product_difference(a: Self, b: Self, rounded: Self, q: Self, p: Self) -> Self {
                rounded.sub_product(q, p).add(Self(_mm512_fmsub_pd(a.0, b.0, rounded.0)))
            }
        }

        #[inline(always)]
        fn transpose([a, b, c, d, e, f, g, h]: [Self; 8]) -> [Self; 8] {
            let [a, b] = interleave(a, b);
            let [c, d] = interleave(c, d);
            let [e, f] = interleave(e, f);
            let [g, h] = interleave(g, h);
            let [a, c] = even_and_odd_pairs(a, c);
            let [b, d] = even_and_odd_pairs(b, d);
            let [e, g] = even_and_odd_pairs(e, g);
            let [f, h] = even_and_odd_pairs(f, h);
            let [a, e] = even_and_odd_pairs(a, e);
            let [b, f] = even_and_odd_pairs(b, f);
            let [c, g] = even_and_odd_pairs(c, g);
            let [d, h] = even_and_odd_pairs(d, h);
            [a, b, c, d, e, f, g, h]
        }
    }
}

/// Defines a function that takes a `Level` first, and runs its body with the matching [`Lanes`] type.
macro_rules! vector_kernel {
    ($($(#[$doc:meta])* $visibility:vis fn $name:ident<$lanes:ident>($($argument:ident: $type:ty),*) $body:block)*) => {$(
        $(#[$doc])*
        #[allow(unsafe_code)]
        $visibility fn $name(level: $crate::vector::Level, $($argument: $type),*) {
            #[inline(always)]
            fn body<$lanes: Lanes>($($argument: $type),*) $body

            #[cfg(target_arch = "x86_64")]
            {
                use $crate::vector::Width;
                use $crate::ntt::lanes::x86::{Avx2, Avx512};
                #[target_feature(enable = "avx2,fma")]
                fn avx2($($argument: $type),*) {
                    body::<Avx2>($($argument),*)
                }
                #[target_feature(enable = "avx2,fma,avx512f,avx512dq,avx512vl")]
                fn avx512($($argument: $type),*) {
                    body::<Avx512>($($argument),*)
                }
                match level.width() {
                    // SAFETY: a `Level` proves that the processor has these instructions.
                    Width::Avx2 => return unsafe { avx2($($argument),*) },
                    // SAFETY: as above.
                    Width::Avx512 => return unsafe { avx512($($argument),*) },
                    Width::Scalar => {}
                }
            }
            #[inline(never)]
            fn scalar(_: $crate::vector::Level, $($argument: $type),*) {
                body::<$crate::ntt::lanes::Scalar>($($argument),*)
            }
            scalar(level, $($argument),*)
        }
    )*};
}
pub(super) use vector_kernel;
