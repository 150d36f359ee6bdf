//! The shortest linear recurrence of a sequence modulo a prime (Berlekamp, 1968; Massey, 1969).

use monic_dense::DensePoly;
use monic_domains::{Field, PrimeField, Result, Ring, control};

type Poly = DensePoly<PrimeField>;

/// The series `Σ sₖ / t^(k+1)` of a sequence, as a fraction in lowest terms.
pub(super) struct Recurrence {
    /// The monic denominator.
    pub minimal: Poly,
    /// The denominator of the previous convergent. Modulo `minimal`, its product with the numerator is a constant.
    pub previous: Poly,
}

impl Recurrence {
    /// The sequence must be twice as long as the degree of the result. It takes O(degree²) operations.
    pub fn new(field: PrimeField, sequence: &[u64]) -> Result<Self> {
        let reversed: Vec<u64> = sequence.iter().rev().copied().collect();
        // Both polynomials have their highest coefficient first.
        let mut current = vec![1];
        let mut previous = vec![1];
        let mut previous_error_inverse = 1;
        let mut gap = 0;
        let mut spare = Vec::new();
        for index in 0..sequence.len() {
            gap += 1;
            let error = field.dot(&current, &reversed[sequence.len() - 1 - index..]);
            if error == 0 {
                continue;
            }
            let factor = field.neg(&field.mul(&error, &previous_error_inverse));
            if gap + previous.len() <= current.len() {
                field.add_scaled(&mut current[gap..], &previous, &factor);
                continue;
            }
            control::poll()?;
            spare.clone_from(&current);
            current.resize(gap + previous.len(), 0);
            field.add_scaled(&mut current[gap..], &previous, &factor);
            std::mem::swap(&mut previous, &mut spare);
            previous_error_inverse = field.inv(&error)?;
            gap = 0;
        }
        current.reverse();
        previous.reverse();
        Ok(Self { minimal: DensePoly::new(field, current), previous: DensePoly::new(field, previous) })
    }

    pub fn degree(&self) -> usize {
        self.minimal.len() - 1
    }

    /// The numerator over `minimal` of another sequence with this recurrence, from as many terms as the degree.
    pub fn numerator(&self, sequence: &[u64]) -> Result<Poly> {
        let reversed = sequence[..self.degree()].iter().rev().copied().collect();
        Ok(self.minimal.checked_mul(&self.minimal.with(reversed))?.shift_right(self.degree()))
    }
}
