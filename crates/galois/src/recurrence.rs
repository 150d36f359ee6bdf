//! The shortest linear recurrence of a sequence (Berlekamp, 1968; Massey, 1969).
//!
//! The series `Σ sₖ / t^(k+1)` of a recurrent sequence is a fraction, whose denominator is the minimal polynomial. The
//! algorithm finds the denominators of its convergents one after another, in O(n²) operations for n values.

use monic_dense::{DenseArithmetic, DensePoly};
use monic_domains::{Field, Result, control};

/// A growing sequence, with the shortest recurrence that its values so far satisfy.
#[derive(Clone, Debug)]
pub struct Recurrence<F: DenseArithmetic + Field> {
    field: F,
    values: Vec<F::Element>,
    /// The minimal polynomial, from degree 0 up.
    current: Vec<F::Element>,
    /// The minimal polynomial before the order last grew.
    previous: Vec<F::Element>,
    /// The inverse of the error that ended `previous`.
    previous_error_inverse: F::Element,
    /// The number of values since that error.
    gap: usize,
    /// Storage for the next minimal polynomial.
    spare: Vec<F::Element>,
}

impl<F: DenseArithmetic + Field> Recurrence<F> {
    /// The empty sequence.
    pub fn new(field: &F) -> Self {
        Self {
            field: field.clone(),
            values: Vec::new(),
            current: vec![field.one()],
            previous: vec![field.one()],
            previous_error_inverse: field.one(),
            gap: 0,
            spare: Vec::new(),
        }
    }

    /// The recurrence of these values. It is that of the whole sequence if they are twice as many as its order.
    pub fn of(field: &F, values: Vec<F::Element>) -> Result<Self> {
        let mut recurrence = Self::new(field);
        recurrence.values.reserve(values.len());
        for value in values {
            let order = recurrence.order();
            recurrence.push(value)?;
            if recurrence.order() > order {
                control::poll()?;
            }
        }
        debug_assert!(recurrence.holds(), "the minimal polynomial annihilates the sequence");
        Ok(recurrence)
    }

    fn holds(&self) -> bool {
        self.values.windows(self.current.len()).all(|window| self.field.is_zero(&self.field.dot(&self.current, window)))
    }

    /// Adds a value, and corrects the recurrence if it predicts another.
    #[inline(never)]
    pub fn push(&mut self, value: F::Element) -> Result<()> {
        self.values.push(value);
        self.gap += 1;
        let field = &self.field;
        let error = field.dot(&self.current, &self.values[self.values.len() - self.current.len()..]);
        if field.is_zero(&error) {
            return Ok(());
        }
        // The previous polynomial failed `gap` values ago, so a multiple of it cancels this error.
        let factor = field.neg(&field.mul(&error, &self.previous_error_inverse));
        let reach = self.gap + self.previous.len();
        if let Some(start) = self.current.len().checked_sub(reach) {
            field.add_scaled(&mut self.current[start..], &self.previous, &factor);
            return Ok(());
        }
        // The correction reaches further back than the recurrence does, so the order grows.
        self.spare.clear();
        self.spare.resize(reach - self.current.len(), field.zero());
        self.spare.extend_from_slice(&self.current);
        field.add_scaled(&mut self.spare, &self.previous, &factor);
        std::mem::swap(&mut self.previous, &mut self.current);
        std::mem::swap(&mut self.current, &mut self.spare);
        self.previous_error_inverse = field.inv(&error)?;
        self.gap = 0;
        Ok(())
    }

    /// The values so far.
    pub fn values(&self) -> &[F::Element] {
        &self.values
    }

    /// The degree of the minimal polynomial.
    pub fn order(&self) -> usize {
        self.current.len() - 1
    }

    /// The monic minimal polynomial.
    pub fn minimal(&self) -> DensePoly<F> {
        DensePoly::new(self.field.clone(), self.current.clone())
    }

    /// The denominator of the previous convergent. Modulo the minimal polynomial, its product with the
    /// [numerator](Self::numerator) of the values is a constant.
    pub fn previous(&self) -> DensePoly<F> {
        DensePoly::new(self.field.clone(), self.previous.clone())
    }

    /// The numerator over the minimal polynomial of a sequence with this recurrence, from as many terms as the order.
    pub fn numerator(&self, sequence: &[F::Element]) -> Result<DensePoly<F>> {
        let minimal = self.minimal();
        let reversed = sequence[..self.order()].iter().rev().cloned().collect();
        Ok(minimal.checked_mul(&minimal.with(reversed))?.shift_right(self.order()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gcd;
    use monic_domains::{FiniteField, PrimeField, SeededRng};
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn the_series_of_a_fraction_gives_it_in_lowest_terms(
            seed: u64,
            p in prop::sample::select(vec![2, 3, 65521]),
            degree in 0..12usize,
        ) {
            let field = PrimeField::new(p).unwrap();
            let rng = &mut SeededRng::new(seed);
            let mut random = || DensePoly::new(field, (0..degree).map(|_| field.random_element(rng)).collect());
            let numerator = random();
            let denominator = DensePoly::one(field).shift_left(degree) + random();
            let series = numerator.shift_left(2 * degree).quo(&denominator).unwrap();
            let recurrence = Recurrence::of(&field, (0..2 * degree).rev().map(|i| series.coefficient(i)).collect()).unwrap();

            let common = gcd(&numerator, &denominator).unwrap();
            let found = recurrence.numerator(recurrence.values()).unwrap();
            prop_assert_eq!(recurrence.minimal(), denominator.quo(&common).unwrap());
            prop_assert_eq!(&found, &numerator.quo(&common).unwrap());
            let constant = (found * recurrence.previous()).rem(&recurrence.minimal()).unwrap();
            prop_assert_eq!(constant.len(), recurrence.order().min(1));
        }
    }
}
