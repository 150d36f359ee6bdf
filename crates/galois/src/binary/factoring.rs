//! Factoring in GF(2)[x], where the Frobenius map is just a square.

use super::BinaryPoly;
use super::division::Divisor;
use monic_domains::{Result, SeededRng, control};

/// Degrees that share one gcd.
const INTERVAL: usize = 64;

/// Splits a product of distinct irreducibles of one degree by random traces.
fn split_equal_degree(f: BinaryPoly, degree: usize, factors: &mut Vec<BinaryPoly>) -> Result<()> {
    let mut pending = vec![f];
    let mut rng = SeededRng::default();
    while let Some(f) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let divisor = Divisor::new(&f, f.len());
        let a = BinaryPoly::from_words(f.0.iter().map(|_| rng.word()).collect()).div_rem(&f)?.1;
        let trace = (1..degree)
            .try_fold(a.clone(), |sum, _| control::poll().map(|()| &divisor.div_rem(&sum.square()).1 + &a))?;
        let part = trace.gcd(&f)?;
        pending.extend([f.div_rem(&part)?.0, part]);
    }
    Ok(())
}

impl BinaryPoly {
    pub(crate) fn factor_square_free(&self) -> Result<Vec<Self>> {
        let x = Self::monomial(1);
        let mut factors = Vec::new();
        let mut rest = self.clone();
        let mut power = x.clone();
        let mut done = 0;
        while rest.len() > 2 * (done + 1) {
            control::report("distinct-degree factoring", &[("degree", done as u64), ("of", rest.len() as u64 / 2)])?;
            let divisor = Divisor::new(&rest, rest.len());
            let mut product = Self::monomial(0);
            let mut tests = Vec::new();
            while tests.len() < INTERVAL && rest.len() > 2 * (done + 1) {
                control::poll()?;
                (power, done) = (divisor.div_rem(&power.square()).1, done + 1);
                let test = &power + &x;
                product = divisor.div_rem(&(&product * &test)).1;
                tests.push((test, done));
            }
            let mut found = product.gcd(&rest)?;
            if found.len() > 1 {
                rest = rest.div_rem(&found)?.0;
                power = power.div_rem(&rest)?.1;
            }
            for (test, degree) in tests {
                if found.len() <= 2 * degree {
                    break;
                }
                let part = test.gcd(&found)?;
                found = found.div_rem(&part)?.0;
                split_equal_degree(part, degree, &mut factors)?;
            }
            factors.extend((found.len() > 1).then_some(found));
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(factors)
    }
}
