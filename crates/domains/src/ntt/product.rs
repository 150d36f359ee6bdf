//! One product, in little more memory than its result takes.
//!
//! Fresh pages can cost as much as the transforms. So each prime is finished before the next begins: its row may then
//! overlap the unused end of the row before it, and the shorter factor never needs more than half a row.

use super::kernels::mul_points;
use super::lanes::Block;
use super::primes::Prime;
use super::{Plan, Spectrum, buffers, transform};
use crate::parallel;

/// The transform of a part takes at least this many blocks.
const MIN_PART_BLOCKS: usize = 8;

/// A polynomial on its way into transforms.
pub(super) struct Factor<'a> {
    pub len: usize,
    /// Writes the blocks that hold its coefficients modulo a prime.
    pub load: &'a (dyn Fn(&Prime, &mut [Block]) + Sync),
}

/// The product of `long` and `short`, or the square of `long`, transformed back. It must fit the plan's points.
pub(super) fn multiply(plan: &Plan, long: &Factor<'_>, short: Option<&Factor<'_>>) -> Spectrum {
    let fill_row = |prime: &Prime, row: &mut [Block]| {
        (long.load)(prime, row);
        Spectrum::transform_row(plan, prime, row, long.len);
        let values = &mut row[..plan.points() / 8];
        match short {
            Some(short) => multiply_by_halves(plan, prime, values, short),
            None => mul_points(plan.level, prime.p, values, None),
        }
        Spectrum::invert_row(plan, prime, row);
    };
    if plan.is_large() && plan.prime_count > 1 && parallel::threads() > 1 {
        let mut product = Spectrum::zeros(plan);
        product.for_each_row(plan, |_, prime, row| fill_row(prime, row));
        return product;
    }
    let row_len = plan.points() / 8;
    let work_len = plan.size() / 8;
    let mut product = Spectrum { blocks: buffers::take(row_len * (plan.prime_count - 1) + work_len), row_len };
    for i in 0..plan.prime_count {
        product.blocks.truncate(i * row_len);
        product.blocks.resize(i * row_len + work_len, Block::default());
        fill_row(plan.prime(i), &mut product.blocks[i * row_len..]);
    }
    product
}

/// Multiplies `values` by the transform of a factor that fills at most half of the plan's size.
///
/// Modulo both factors of `x^size − 1`, it is its own remainder. So each half of its transform starts from itself.
fn multiply_by_halves(plan: &Plan, prime: &Prime, values: &mut [Block], factor: &Factor<'_>) {
    let part_len = MIN_PART_BLOCKS.max(plan.size() / 16);
    let twiddles = prime.twiddles(plan.points());
    let mut part = buffers::take(part_len);
    for (j, values) in values.chunks_mut(part_len).enumerate() {
        part.clear();
        part.resize(part_len, Block::default());
        (factor.load)(prime, &mut part);
        transform::forward(plan.level, &twiddles[0], &mut part, j, factor.len.div_ceil(8), values.len());
        mul_points(plan.level, prime.p, values, Some(&part));
    }
    buffers::give_back(part);
}
