//! Butterflies and pointwise operations.
//!
//! Part `j` of a transform holds a polynomial modulo `x^m − w[j]²`. Splitting it gives parts `2j` and `2j + 1`.

use super::lanes::{Block, Lanes, Modulus, vector_kernel};
use super::primes::Twiddles;

#[inline(always)]
fn split<L: Lanes>(m: Modulus<L>, x: L, y: L, w: L) -> [L; 2] {
    let product = m.mul(y, w);
    [x.add(product), x.sub(product)]
}

#[inline(always)]
fn join<L: Lanes>(m: Modulus<L>, x: L, y: L, w: L) -> [L; 2] {
    [x.add(y), m.mul(x.sub(y), w)]
}

/// Two layers. Only `a` reaches the output without passing through a product.
#[inline(always)]
fn split4<L: Lanes>(m: Modulus<L>, [a, b, c, d]: [L; 4], w: [L; 3]) -> [L; 4] {
    let [a, c] = split(m, a, c, w[0]);
    let [b, d] = split(m, b, d, w[0]);
    let [a, b] = split(m, a, b, w[1]);
    let [c, d] = split(m, c, d, w[2]);
    [a, b, c, d]
}

#[inline(always)]
fn join4<L: Lanes>(m: Modulus<L>, [a, b, c, d]: [L; 4], w: [L; 3]) -> [L; 4] {
    let [a, b] = join(m, a, b, w[1]);
    let [c, d] = join(m, c, d, w[2]);
    let [a, c] = join(m, a, c, w[0]);
    let [b, d] = join(m, b, d, w[0]);
    [m.reduce(a), b, c, d]
}

#[inline(always)]
fn split8<L: Lanes>(m: Modulus<L>, x: [L; 8], w: [L; 7]) -> [L; 8] {
    let [a, e] = split(m, m.reduce(x[0]), x[4], w[0]);
    let [b, f] = split(m, x[1], x[5], w[0]);
    let [c, g] = split(m, x[2], x[6], w[0]);
    let [d, h] = split(m, x[3], x[7], w[0]);
    let [a, b, c, d] = split4(m, [a, b, c, d], [w[1], w[3], w[4]]);
    let [e, f, g, h] = split4(m, [e, f, g, h], [w[2], w[5], w[6]]);
    [a, b, c, d, e, f, g, h]
}

/// Takes and gives values of size at most 1.5p.
#[inline(always)]
fn join8<L: Lanes>(m: Modulus<L>, [a, b, c, d, e, f, g, h]: [L; 8], w: [L; 7]) -> [L; 8] {
    let [a, b, c, d] = join4(m, [a, b, c, d], [w[1], w[3], w[4]]);
    let [e, f, g, h] = join4(m, [e, f, g, h], [w[2], w[5], w[6]]);
    let [a, e] = join(m, a, e, w[0]);
    let [b, f] = join(m, b, f, w[0]);
    let [c, g] = join(m, c, g, w[0]);
    let [d, h] = join(m, d, h, w[0]);
    [a, m.reduce(b), m.reduce(c), d, e, f, g, h]
}

#[inline(always)]
fn two_layers<L: Lanes>(t: &Twiddles, j: usize) -> [L; 3] {
    [L::splat(t.roots[j]), L::splat(t.roots[2 * j]), L::splat(t.roots[2 * j + 1])]
}

#[inline(always)]
fn upper_layers<L: Lanes>(t: &Twiddles, j: usize) -> [L; 7] {
    let [a, b, c] = two_layers(t, j);
    let w = &t.roots[4 * j..4 * j + 4];
    [a, b, c, L::splat(w[0]), L::splat(w[1]), L::splat(w[2]), L::splat(w[3])]
}

#[inline(always)]
fn lower_layers<L: Lanes>(m: Modulus<L>, t: &Twiddles, j: usize) -> [L; 7] {
    let mut w = [L::splat(0.0); 7];
    for (k, layer) in [0, 1, 1, 2, 2, 2, 2].into_iter().enumerate() {
        w[k] = m.mul(L::load(&t.lanes[k]), L::splat(t.runs[j][layer]));
    }
    w
}

#[inline(always)]
fn pass2<L: Lanes, const FORWARD: bool>(m: Modulus<L>, low: &mut [Block], high: &mut [Block], w: f64) {
    for (x, y) in low.iter_mut().zip(high) {
        let a = L::load(x);
        let b = L::load(y);
        let [a, b] = if FORWARD { split(m, m.reduce(a), b, L::splat(w)) } else { join(m, a, b, L::splat(w)) };
        (if FORWARD { a } else { m.reduce(a) }).store(x);
        b.store(y);
    }
}

#[inline(always)]
fn pass4<L: Lanes, const FORWARD: bool>(m: Modulus<L>, t: &Twiddles, data: &mut [Block], j: usize) {
    let w = two_layers(t, j);
    let quarter = data.len() / 4;
    let (low, high) = data.split_at_mut(2 * quarter);
    let (a, b) = low.split_at_mut(quarter);
    let (c, d) = high.split_at_mut(quarter);
    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
        let x = [L::load(a), L::load(b), L::load(c), L::load(d)];
        let x = if FORWARD { split4(m, [m.reduce(x[0]), x[1], x[2], x[3]], w) } else { join4(m, x, w) };
        x[0].store(a);
        x[1].store(b);
        x[2].store(c);
        x[3].store(d);
    }
}

/// The last six layers, on runs of 64 points. The points stay transposed, which pointwise products ignore.
#[inline(always)]
fn pass64<L: Lanes, const FORWARD: bool>(m: Modulus<L>, t: &Twiddles, data: &mut [Block], j: usize) {
    let runs = data.as_chunks_mut::<8>().0;
    let first = j * runs.len();
    for (i, run) in runs.iter_mut().enumerate() {
        let mut x = [L::splat(0.0); 8];
        for k in 0..8 {
            x[k] = L::load(&run[k]);
        }
        x = if FORWARD {
            split8(m, L::transpose(split8(m, x, upper_layers(t, first + i))), lower_layers(m, t, first + i))
        } else {
            join8(m, L::transpose(join8(m, x, lower_layers(m, t, first + i))), upper_layers(t, first + i))
        };
        for k in 0..8 {
            x[k].store(&mut run[k]);
        }
    }
}

/// One layer of the parts of `len` blocks inside part `j`, or two layers if `len` allows an even number more.
#[inline(always)]
fn layers<L: Lanes, const FORWARD: bool>(m: Modulus<L>, t: &Twiddles, data: &mut [Block], j: usize, len: usize) {
    let first = j * (data.len() >> len.trailing_zeros());
    for (i, part) in data.chunks_exact_mut(len).enumerate() {
        if len.trailing_zeros() % 2 == 1 {
            pass4::<L, FORWARD>(m, t, part, first + i);
        } else {
            let (low, high) = part.split_at_mut(len / 2);
            pass2::<L, FORWARD>(m, low, high, t.roots[first + i]);
        }
    }
}

vector_kernel! {
    pub(super) fn split_in_two<L>(p: f64, low: &mut [Block], high: &mut [Block], w: f64) {
        pass2::<L, true>(Modulus::new(p), low, high, w);
    }

    pub(super) fn join_two<L>(p: f64, low: &mut [Block], high: &mut [Block], w: f64) {
        pass2::<L, false>(Modulus::new(p), low, high, w);
    }

    pub(super) fn split_in_four<L>(t: &Twiddles, data: &mut [Block], j: usize) {
        pass4::<L, true>(Modulus::new(t.p), t, data, j);
    }

    pub(super) fn join_four<L>(t: &Twiddles, data: &mut [Block], j: usize) {
        pass4::<L, false>(Modulus::new(t.p), t, data, j);
    }

    /// The whole transform of part `j`, layer by layer.
    pub(super) fn split_fully<L>(t: &Twiddles, data: &mut [Block], j: usize) {
        let m = Modulus::new(t.p);
        let mut len = data.len();
        while len > 8 {
            layers::<L, true>(m, t, data, j, len);
            len >>= 1 + len.trailing_zeros() % 2;
        }
        pass64::<L, true>(m, t, data, j);
    }

    pub(super) fn join_fully<L>(t: &Twiddles, data: &mut [Block], j: usize) {
        let m = Modulus::new(t.p);
        let mut len = 8;
        pass64::<L, false>(m, t, data, j);
        while len < data.len() {
            len = data.len().min(4 * len);
            layers::<L, false>(m, t, data, j, len);
        }
    }

    /// `target = a·target + b·source`.
    pub(super) fn combine<L>(p: f64, target: &mut [Block], a: f64, source: &[Block], b: f64) {
        let m = Modulus::<L>::new(p);
        for (x, y) in target.iter_mut().zip(source) {
            m.mul(L::load(x), L::splat(a)).add(m.mul(L::load(y), L::splat(b))).store(x);
        }
    }

    /// `target *= factor`, or its square without one.
    pub(super) fn mul_points<L>(p: f64, target: &mut [Block], factor: Option<&[Block]>) {
        let m = Modulus::<L>::new(p);
        for (i, x) in target.iter_mut().enumerate() {
            let other = match factor {
                Some(factor) => L::load(&factor[i]),
                None => L::load(x),
            };
            m.mul(L::load(x), m.reduce(other)).store(x);
        }
    }

    /// `target += a·b`.
    pub(super) fn add_products<L>(p: f64, target: &mut [Block], a: &[Block], b: &[Block]) {
        let m = Modulus::<L>::new(p);
        for (x, (a, b)) in target.iter_mut().zip(a.iter().zip(b)) {
            m.reduce(L::load(x)).add(m.mul(L::load(a), m.reduce(L::load(b)))).store(x);
        }
    }

    /// `target = scale·target + Σ weights[j]·rows[j]`, fully reduced. Row `j` starts at `j·stride`.
    pub(super) fn weighted_sum<L>(p: f64, target: &mut [Block], scale: f64, rows: &[Block], stride: usize, weights: &[f64]) {
        let m = Modulus::<L>::new(p);
        for (i, x) in target.iter_mut().enumerate() {
            let mut sum = if scale == 0.0 { L::splat(0.0) } else { m.mul(L::load(x), L::splat(scale)) };
            for (j, &weight) in weights.iter().enumerate() {
                sum = sum.add(m.mul(L::load(&rows[j * stride + i]), L::splat(weight)));
                if j % 16 == 15 {
                    sum = m.reduce(sum);
                }
            }
            m.reduce(sum).store(x);
        }
    }
}
