//! Products by heap and array.

use super::chunks::{Chunk, Groups, Split, low_ranges};
use super::{Accumulator, Heap, Meter, Terms};
use crate::ProductAlgorithm;
use crate::packing::{Key, Keys, Layout};
use crate::shape::Shape;
use monic_domains::{Result, SeededRng, control, parallel};

/// Below this many products of terms, choosing an algorithm costs more than it saves.
const PLANNING_PRODUCTS: usize = 100;
/// Estimated cycles from which threads pay.
const PARALLEL_CYCLES: f64 = 4e6;
/// Pieces of the result for each thread, so that uneven pieces even out.
const PIECES_PER_THREAD: usize = 4;
/// Products sampled for each piece, to find the borders.
const SAMPLES_PER_PIECE: usize = 32;

/// Estimated cycles of the arithmetic on coefficients.
#[derive(Clone, Copy)]
pub(crate) struct Costs {
    /// For adding one product to a sum.
    pub product: f64,
    /// For each coefficient of a dense product.
    pub dense_cell: f64,
}

impl Costs {
    /// An unknown ring may have no fast dense product.
    pub const GENERIC: Self = Self { product: 100.0, dense_cell: f64::INFINITY };
}

/// How the monomials of two factors combine.
pub(crate) struct ProductPlan {
    /// The heads of the first factor have the origin subtracted, so that heads just add.
    factors: [Groups; 2],
    decoder: Vec<u64>,
    term_bits: u64,
    pub cycles: f64,
}

impl ProductPlan {
    pub fn new(shape: &Shape, keys: [&Keys; 2], algorithm: ProductAlgorithm, costs: Costs, bits: u64) -> Result<Self> {
        let layout = keys[0].product_layout(keys[1], shape)?;
        let [a, b] = keys.map(|keys| keys.in_layout(shape, layout));
        let products = a.len() * b.len();
        let origin = layout.origin(shape);
        let is_tiny = algorithm == ProductAlgorithm::Automatic && products < PLANNING_PRODUCTS;
        let ranges = [&a, &b].map(|keys| if is_tiny { Vec::new() } else { low_ranges(keys) });
        let spans = ranges[0].iter().zip(&ranges[1]).map(|(a, b)| (a[1] - a[0]) + (b[1] - b[0]));
        let mut splits = Split::candidates(layout, spans);
        match algorithm {
            ProductAlgorithm::Heap => splits.truncate(1),
            ProductAlgorithm::Array if splits.iter().any(|split| split.cells() > 1) => {
                splits.retain(|split| split.cells() > 1)
            }
            _ => {}
        }
        let heads = [&a, &b].map(|keys| if is_tiny { vec![keys.len() as f64] } else { Split::count_heads(keys) });
        let cycles = |split: &Split| {
            let [m, n] = heads.each_ref().map(|heads| heads[split.fields()]);
            // Few heads fill a small box, where sums often coincide; many heads are spread out.
            split.cycles(products as f64, m * n, m.min(n), (m * n).min((m + n).powf(1.5)))
        };
        let estimates = splits.iter().map(cycles).enumerate();
        let (best, cycles) = estimates.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let split = &splits[best];
        let least = ranges.map(|ranges| split.least(&ranges));
        let mut factors = [split.group(&a, least[0]), split.group(&b, least[1])];
        let decoder = split.decoder(least[0].wrapping_add(least[1]).wrapping_sub(origin[origin.len() - 1]));
        let mut head_origin = origin;
        split.keep_head(&mut head_origin);
        let heads = factors[0].heads.words.iter_mut();
        heads.zip(head_origin.iter().cycle()).for_each(|(word, origin)| *word = word.wrapping_sub(*origin));
        let term_bits = bits + 64 * layout.words() as u64;
        Ok(Self { factors, decoder, term_bits, cycles: cycles + products as f64 * costs.product })
    }

    fn layout(&self) -> Layout {
        self.factors[0].heads.layout
    }

    fn head(&self, i: usize, j: usize) -> Key {
        self.factors[0].heads.get(i).iter().zip(self.factors[1].heads.get(j)).map(|(a, b)| a.wrapping_add(*b)).collect()
    }

    /// Descending heads that cut the work into similar pieces. A border belongs to the piece after it.
    fn borders(&self) -> Vec<Key> {
        if self.cycles < PARALLEL_CYCLES || parallel::threads() == 1 {
            return Vec::new();
        }
        let mut rng = SeededRng::default();
        let mut sample = |_| {
            let [i, j] = self.factors.each_ref().map(|groups| {
                let term = rng.below(groups.indices.len() as u64) as usize;
                groups.starts.partition_point(|&start| start <= term) - 1
            });
            self.head(i, j)
        };
        let mut heads: Vec<Key> =
            (0..parallel::threads() * PIECES_PER_THREAD * SAMPLES_PER_PIECE).map(&mut sample).collect();
        heads.sort_unstable_by(|a, b| b.cmp(a));
        let mut borders: Vec<Key> = heads.into_iter().step_by(SAMPLES_PER_PIECE).skip(1).collect();
        borders.dedup();
        borders
    }
}

/// The pairs of groups, by descending product of their heads.
struct Pairs<'a> {
    plan: &'a ProductPlan,
    /// Which factor has a heap row for each group: the one with fewer.
    side: usize,
    heap: Heap,
    /// For each row, the next group of the other factor and the end of its share.
    columns: Vec<[usize; 2]>,
    rows: Vec<usize>,
    head: Key,
}

impl<'a> Pairs<'a> {
    fn new(plan: &'a ProductPlan, from: Option<&Key>, until: Option<&Key>) -> Self {
        let side = usize::from(plan.factors[1].len() < plan.factors[0].len());
        let row_count = plan.factors[side].len();
        let column_count = plan.factors[1 - side].len();
        let columns_above = |row: usize, border: &Key| {
            let mut low = 0;
            let mut high = column_count;
            while low < high {
                let middle = low.midpoint(high);
                let head = if side == 0 { plan.head(row, middle) } else { plan.head(middle, row) };
                if head > *border { low = middle + 1 } else { high = middle }
            }
            low
        };
        let share = |row| {
            [from.map_or(0, |key| columns_above(row, key)), until.map_or(column_count, |key| columns_above(row, key))]
        };
        let heap = Heap::new(plan.layout().words(), row_count);
        let columns = (0..row_count).map(share).collect();
        let mut pairs = Self { plan, side, heap, columns, rows: Vec::with_capacity(row_count), head: plan.head(0, 0) };
        (0..row_count).for_each(|row| pairs.insert(row));
        pairs
    }

    #[inline]
    fn insert(&mut self, row: usize) {
        let [column, end] = self.columns[row];
        let factors = &self.plan.factors;
        if column < end {
            self.heap.push_sum(row, factors[self.side].heads.get(row), factors[1 - self.side].heads.get(column));
        }
    }

    /// Moves to the next head, if there is one.
    fn advance(&mut self) -> bool {
        while let Some(row) = self.rows.pop() {
            self.columns[row][0] += 1;
            self.insert(row);
        }
        self.heap.pop(&mut self.head, &mut self.rows)
    }

    #[inline]
    fn current(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows
            .iter()
            .map(|&row| if self.side == 0 { (row, self.columns[row][0]) } else { (self.columns[row][0], row) })
    }
}

/// The product's terms. `finish` turns a sum into a coefficient, or into `None` if it is zero.
#[inline(never)]
pub(crate) fn multiply<K: Accumulator, E: Send>(
    plan: &ProductPlan,
    kernel: &K,
    a: &[K::Value],
    b: &[K::Value],
    finish: impl Fn(K::Sum) -> Option<E> + Sync,
) -> Result<Terms<E>> {
    let borders = plan.borders();
    let piece = |index: usize| -> Result<Terms<E>> {
        let mut pairs = Pairs::new(plan, borders.get(index.wrapping_sub(1)), borders.get(index));
        let capacity = a.len() + b.len();
        let mut keys = Keys::with_capacity(plan.layout(), capacity);
        let mut coefficients = Vec::with_capacity(capacity);
        let mut meter = Meter::new(plan.term_bits);
        let mut runs = Vec::new();
        let mut chunk = (plan.decoder.len() > 1).then(|| Chunk::new(kernel, plan.decoder.len()));
        while pairs.advance() {
            // Other pieces are about as long, and all must fit the limits together.
            let size = coefficients.len() * (borders.len() / 2 + 1);
            let mut emit = |cell: usize, sum: K::Sum| {
                if let Some(coefficient) = finish(sum) {
                    keys.push(&pairs.head);
                    let last = keys.words.len() - 1;
                    keys.words[last] |= plan.decoder[cell];
                    coefficients.push(coefficient);
                }
            };
            if let Some(chunk) = &mut chunk {
                runs.clear();
                runs.extend(pairs.current().map(|(i, j)| [plan.factors[0].run(i, a), plan.factors[1].run(j, b)]));
                chunk.add_products(&mut runs, |work| meter.spend(work, size))?;
                while let Some((cell, sum)) = chunk.pop() {
                    emit(cell, sum);
                }
            } else {
                let mut sum = kernel.zero();
                for (i, j) in pairs.current() {
                    kernel.add_mul(&mut sum, &a[i], &b[j]);
                    meter.spend(1, size)?;
                }
                emit(0, sum);
            }
        }
        Ok((keys, coefficients))
    };
    if borders.is_empty() {
        return piece(0);
    }
    let pieces = parallel::try_map(true, 0..=borders.len(), piece)?;
    let len = pieces.iter().map(|piece| piece.1.len()).sum();
    control::limits().check_terms(len as u64, plan.term_bits)?;
    let mut whole = (Keys::with_capacity(plan.layout(), len), Vec::with_capacity(len));
    for (keys, coefficients) in pieces {
        whole.0.words.extend(keys.words);
        whole.1.extend(coefficients);
    }
    Ok(whole)
}
