//! Division with remainder by a list of polynomials.

use crate::division::divider;
use crate::kernel::{Heap, Meter, Terms};
use crate::packing::{KeyArithmetic, Keys, Layout, exponent_overflow};
use crate::{SparseArithmetic, SparsePoly};
use monic_domains::{Error, Result, Ring, control};
use std::borrow::Cow;

/// Tells whether the divisor with an index may be multiplied by the monomial with these exponents.
type StepFilter<'a> = &'a dyn Fn(usize, &[u64]) -> bool;

/// Quotients, each after the index of its divisor.
type Quotients<R> = Vec<(usize, SparsePoly<R>)>;

/// A divisor that has fitted a term, made ready for the division.
struct Active<'a, E, D> {
    index: usize,
    keys: Cow<'a, Keys>,
    coefficients: &'a [E],
    divide: D,
    quotient: Terms<E>,
}

impl<R: SparseArithmetic> SparsePoly<R> {
    /// A quotient for each divisor, and a remainder none of whose terms a divisor's leading term divides.
    ///
    /// Each step uses the first divisor that fits. The order must be global. The cost is O(n log q) for n products
    /// of terms and q terms in the quotients (Johnson, 1974).
    ///
    /// ```
    /// use monic_domains::QQ;
    /// use monic_sparse::SparsePolyRing;
    ///
    /// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
    /// let (quotients, remainder) = ring.parse("x^2*y + x")?.div_rem(&[ring.parse("x*y - 1")?])?;
    /// assert_eq!(format!("{}, {remainder}", quotients[0]), "x, 2*x");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "reduced", alias = "div")]
    pub fn div_rem(&self, divisors: &[Self]) -> Result<(Vec<Self>, Self)> {
        self.div_rem_where(divisors, None)
    }

    /// [`SparsePoly::div_rem`] with only the steps that `filter` allows.
    #[doc(hidden)]
    pub fn div_rem_where(&self, divisors: &[Self], filter: Option<StepFilter<'_>>) -> Result<(Vec<Self>, Self)> {
        let (used, remainder) = self.div_rem_sparsely(divisors, filter)?;
        let mut quotients = vec![self.ring().zero(); divisors.len()];
        used.into_iter().for_each(|(index, quotient)| quotients[index] = quotient);
        Ok((quotients, remainder))
    }

    /// The same with only the non-zero quotients, which are few if the divisors are a large basis.
    #[doc(hidden)]
    #[inline(never)]
    pub fn div_rem_sparsely(&self, divisors: &[Self], filter: Option<StepFilter<'_>>) -> Result<(Quotients<R>, Self)> {
        divisors.iter().try_for_each(|divisor| self.check_divisor(divisor))?;
        let order = self.ring().order();
        if !order.is_global() {
            return Err(Error::InvalidOption(format!("division with remainder needs a global order, not {order}")));
        }
        let mut layout = divisors.iter().fold(self.keys.layout, |layout, g| layout.wider(g.keys.layout));
        loop {
            if let Some(result) = self.div_rem_in(layout, divisors, filter)? {
                return Ok(result);
            }
            layout = Layout::holding(self.shape(), layout.field_mask().checked_add(1).ok_or_else(exponent_overflow)?);
        }
    }

    /// It is `None` if a monomial does not fit the layout.
    fn div_rem_in(
        &self,
        layout: Layout,
        divisors: &[Self],
        filter: Option<StepFilter<'_>>,
    ) -> Result<Option<(Quotients<R>, Self)>> {
        let base = self.base();
        let shape = self.shape();
        let dividend = self.keys.in_layout(shape, layout);
        let arithmetic = KeyArithmetic::new(shape, layout);
        let leads = Keys::firsts(&mut divisors.iter().map(|g| &g.keys), shape, layout);
        // Few of many divisors take part, so each is repacked and inverted when it first fits.
        let activate = |index: usize| {
            let SparsePoly { keys, coefficients, .. } = &divisors[index];
            let divide = divider(base, &coefficients[0]);
            let quotient = (Keys::with_capacity(layout, 0), Vec::new());
            Active { index, keys: keys.in_layout(shape, layout), coefficients, divide, quotient }
        };
        let mut active: Vec<Active<'_, _, _>> = Vec::new();
        let mut places = vec![None; divisors.len()];
        let mut remainder: Terms<R::Element> = (Keys::with_capacity(layout, 0), Vec::new());
        // A row is an active divisor, a term of its quotient, and the divisor's term to multiply next.
        let mut heap = Heap::new(layout.words(), 0);
        let mut cursors = Vec::<[usize; 3]>::new();
        let mut rows = Vec::new();
        let mut key = arithmetic.origin.clone();
        let mut monomial = arithmetic.origin.clone();
        let mut next = 0;
        let mut bytes = 0;
        let mut meter = Meter::new(64 * layout.words() as u64);
        while let Some(in_dividend) =
            heap.pop_merged((next < self.len()).then(|| dividend.get(next)), &mut key, &mut rows)
        {
            let mut sum = if in_dividend { self.coefficients[next].clone() } else { base.zero() };
            next += usize::from(in_dividend);
            for [i, term, column] in rows.iter().map(|&row| cursors[row]) {
                base.sub_mul(&mut sum, &active[i].quotient.1[term], &active[i].coefficients[column]);
            }
            let words = 1 + base.size_bits(&sum) as usize / 64;
            meter.spend((1 + rows.len()) * words * 16, cursors.len() + remainder.1.len())?;
            if !base.is_zero(&sum) {
                bytes += 8 * words as u64;
                control::limits().check_bytes(bytes)?;
                let fitting = (0..divisors.len()).find_map(|i| {
                    let fits = arithmetic.div(&key, leads.get(i), &mut monomial)
                        && filter
                            .is_none_or(|allows| allows(i, &Keys { layout, words: monomial.to_vec() }.unpack(shape)));
                    fits.then_some(())?;
                    let place = *places[i].get_or_insert_with(|| {
                        active.push(activate(i));
                        active.len() - 1
                    });
                    Some((place, (active[place].divide)(&sum)?))
                });
                if let Some((i, coefficient)) = fitting {
                    let quotient = &mut active[i].quotient;
                    cursors.push([i, quotient.1.len(), 0]);
                    rows.push(heap.add_row());
                    quotient.0.push(&monomial);
                    quotient.1.push(coefficient);
                } else {
                    remainder.0.push(&key);
                    remainder.1.push(sum);
                }
            }
            for &row in &rows {
                cursors[row][2] += 1;
                let [i, term, column] = cursors[row];
                if column < active[i].coefficients.len() {
                    if !arithmetic.mul(active[i].quotient.0.get(term), active[i].keys.get(column), heap.key_mut(row)) {
                        return Ok(None);
                    }
                    heap.push(row);
                }
            }
        }
        let used = active.into_iter().filter(|divisor| !divisor.quotient.1.is_empty());
        Ok(Some((used.map(|divisor| (divisor.index, self.with(divisor.quotient))).collect(), self.with(remainder))))
    }
}
