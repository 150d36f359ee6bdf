//! Exact division and pseudo-division.

use crate::kernel::{self, Outcome, Plain, QuotientPlan, Step};
use crate::packing::{KeyArithmetic, Keys};
use crate::{MonomialOrder, SparseArithmetic, SparsePoly};
use monic_domains::{Error, Result, Ring, control};
use std::cell::{Cell, OnceCell};

pub(crate) fn plan<R: Ring>(a: &SparsePoly<R>, b: &SparsePoly<R>) -> Option<QuotientPlan> {
    QuotientPlan::new(a.shape(), &a.keys, &b.keys, a.coefficient_bits())
}

/// A function that divides by `divisor`, and inverts it only once.
pub(crate) fn divider<'a, R: Ring>(
    base: &'a R,
    divisor: &'a R::Element,
) -> impl Fn(&R::Element) -> Option<R::Element> + 'a {
    let inverse = (!base.is_one(divisor)).then(|| base.unit_inverse(divisor));
    move |c| match &inverse {
        None => Some(c.clone()),
        Some(Some(inverse)) => Some(base.mul(c, inverse)),
        Some(None) => base.exact_div(c, divisor),
    }
}

#[inline(never)]
pub(crate) fn divide_plainly<R: Ring>(
    plan: &QuotientPlan,
    a: &SparsePoly<R>,
    b: &SparsePoly<R>,
) -> Result<Option<SparsePoly<R>>> {
    let base = a.base();
    let negated = b.coefficients.iter().map(|c| base.neg(c)).collect::<Vec<_>>();
    let divide = divider(base, &b.coefficients[0]);
    // If the division is not exact, the quotient's coefficients can outgrow any estimate from the operands.
    let expected_bits = 2 * a.coefficient_bits().max(64);
    let bytes = Cell::new(0);
    let stopped = OnceCell::new();
    let step = |sum| {
        let bits = base.size_bits(&sum);
        if bits > expected_bits {
            bytes.set(bytes.get() + bits / 8);
            if let Err(error) = control::poll().and(control::limits().check_bytes(bytes.get())) {
                stopped.get_or_init(|| error);
                return Step::Inexact;
            }
        }
        if base.is_zero(&sum) { Step::Zero } else { divide(&sum).map_or(Step::Inexact, Step::Quotient) }
    };
    match kernel::divide(plan, &Plain(base), &negated, |term| a.coefficients[term].clone(), step)? {
        Outcome::Quotient(terms) => Ok(Some(a.with(terms))),
        // A coefficient's division may have given up.
        _ => stopped.into_inner().map_or_else(control::poll, Err).map(|()| None),
    }
}

impl<R: SparseArithmetic> SparsePoly<R> {
    pub(crate) fn check_divisor(&self, divisor: &Self) -> Result<()> {
        self.check_same_ring(divisor)?;
        if divisor.is_zero() { Err(Error::DivisionByZero) } else { Ok(()) }
    }

    /// The quotient if `divisor` divides this, and otherwise `None`, found at the first term that rules it out.
    ///
    /// It costs about as much as multiplying the quotient by the divisor. Over a ring with zero divisors, the
    /// divisor's leading coefficient must be a unit.
    ///
    /// ```
    /// # use monic_domains::ZZ;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
    /// assert_eq!(ring.parse("x^2 + y^2")?.try_exact_div(&ring.parse("x - y")?)?, None);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[inline(never)]
    pub fn try_exact_div(&self, divisor: &Self) -> Result<Option<Self>> {
        self.check_divisor(divisor)?;
        let base = self.base();
        if self.is_zero() || divisor.is_one() {
            Ok(Some(self.clone()))
        } else if base.has_zero_divisors() {
            let order = if self.ring().order().is_global() { self.ring().order() } else { &MonomialOrder::Lex };
            let ring = self.ring().with_order(order.clone())?;
            let divisor = divisor.to_ring(&ring)?;
            if base.unit_inverse(&divisor.coefficients[0]).is_none() {
                let leading = base.to_expr(&divisor.coefficients[0]).abbreviated();
                return Err(Error::NotInvertible(format!(
                    "the leading coefficient {leading} has no inverse in {base}"
                )));
            }
            let (quotients, remainder) = self.to_ring(&ring)?.div_rem(&[divisor])?;
            remainder.is_zero().then(|| quotients[0].to_ring(self.ring())).transpose()
        } else if divisor.len() == 1 {
            self.div_by_term(divisor).map_or_else(|| control::poll().map(|()| None), |quotient| Ok(Some(quotient)))
        } else if self.len() == 1 {
            Ok(None)
        } else {
            R::exact_div_sparse(self, divisor)
        }
    }

    fn div_by_term(&self, term: &Self) -> Option<Self> {
        let shape = self.shape();
        let layout = self.keys.layout.wider(term.keys.layout);
        let [above, below] = [self, term].map(|f| f.keys.in_layout(shape, layout));
        let arithmetic = KeyArithmetic::new(shape, layout);
        let mut words = vec![0; above.words.len()];
        let mut pairs = above.iter().zip(words.chunks_exact_mut(layout.words()));
        pairs.all(|(key, out)| arithmetic.div(key, &below.words, out)).then_some(())?;
        let coefficients = self.coefficients.iter().map(divider(self.base(), &term.coefficients[0]));
        Some(self.with((Keys { layout, words }, coefficients.collect::<Option<_>>()?)))
    }

    /// The quotient by a polynomial that divides this one.
    ///
    /// It costs as much as [`SparsePoly::try_exact_div`], and fails if there is a remainder.
    ///
    /// ```
    /// # use monic_domains::ZZ;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
    /// assert_eq!(ring.parse("x^2 - y^2")?.exact_div(&ring.parse("x - y")?)?.to_string(), "x + y");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "exquo")]
    #[inline(never)]
    pub fn exact_div(&self, divisor: &Self) -> Result<Self> {
        self.try_exact_div(divisor)?.ok_or_else(|| {
            let [f, g] = [self, divisor].map(|f| f.to_expr().abbreviated());
            Error::ExactQuotientFailed(format!("{g} does not divide {f} in {}", self.ring()))
        })
    }

    /// `(q, r)` with `c^(m−n+1) · self = q · divisor + r`, where `r` has a degree below n in `variable`.
    ///
    /// Here m and n are the degrees in `variable`, and c is the divisor's leading coefficient in it. If m < n, the
    /// result is `(0, self)`.
    ///
    /// It takes O(m·(m − n + 1)) products of coefficients in `variable`, and fails if the divisor is 0.
    ///
    /// ```
    /// # use monic_domains::ZZ;
    /// # use monic_sparse::SparsePolyRing;
    /// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
    /// let (q, r) = ring.parse("x^2")?.pseudo_div_rem(&ring.parse("x*y + 1")?, 0)?;
    /// assert_eq!([q.to_string(), r.to_string()], ["x*y - 1", "1"]);
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "pdiv")]
    pub fn pseudo_div_rem(&self, divisor: &Self, variable: usize) -> Result<(Self, Self)> {
        self.pseudo_divide(divisor, variable, true)
    }

    /// The remainder of [`SparsePoly::pseudo_div_rem`].
    #[doc(alias = "prem")]
    pub fn pseudo_rem(&self, divisor: &Self, variable: usize) -> Result<Self> {
        Ok(self.pseudo_divide(divisor, variable, false)?.1)
    }

    fn pseudo_divide(&self, divisor: &Self, variable: usize, wants_quotient: bool) -> Result<(Self, Self)> {
        self.check_divisor(divisor)?;
        self.shape().check_variable(variable)?;
        let ring = self.ring();
        let parts = divisor.coefficients_in(variable);
        let (n, leading) = &parts[0];
        let tail = &parts[1..];
        let Some(gap) = self.degree(variable).and_then(|m| m.checked_sub(*n)) else {
            return Ok((ring.zero(), self.clone()));
        };
        let mut remainder: std::collections::BTreeMap<u64, Self> = self.coefficients_in(variable).into_iter().collect();
        let mut quotient = Vec::new();
        let mut steps = 0;
        while let Some(entry) = remainder.last_entry().filter(|entry| entry.key() >= n) {
            control::poll()?;
            let (degree, top) = entry.remove_entry();
            if top.is_zero() {
                continue;
            } else if !leading.is_one() {
                remainder.values_mut().try_for_each(|c| c.checked_mul(leading).map(|product| *c = product))?;
            }
            for (e, c) in tail {
                *remainder.entry(degree - n + e).or_insert_with(|| ring.zero()) -= c.checked_mul(&top)?;
            }
            steps += 1;
            if wants_quotient {
                control::limits().check_terms(steps, top.coefficient_bits())?;
                quotient.push((degree - n, top));
            }
        }
        // Each step multiplied by `leading` once; the terms of the quotient still lack the later steps' share.
        let missing = leading.pow(gap - (steps - 1))?;
        let mut power = missing.clone();
        for (i, (_, c)) in quotient.iter_mut().rev().enumerate() {
            if i > 0 {
                power = power.checked_mul(leading)?;
            }
            *c = c.checked_mul(&power)?;
        }
        let remainder = Self::from_coefficients_in(ring, variable, remainder.into_iter().rev())?;
        Ok((Self::from_coefficients_in(ring, variable, quotient)?, remainder.checked_mul(&missing)?))
    }
}
