//! Sturm sequences.

use monic_dense::DensePoly;
use monic_domains::{Error, Field, Result, control};
use monic_euclid::DenseGcd;
use monic_euclid::univariate::square_free_part;

/// The Sturm sequence of the monic square-free part of `f`, in O(n²) field operations.
///
/// Over an ordered field, the sign changes at `a` less those at `b` count the distinct roots in `(a, b]`.
///
/// ```
/// # use monic_dense::DensePoly;
/// # use monic_domains::QQ;
/// let sequence = monic_rootisolation::sturm(&DensePoly::parse(QQ, "x", "x^2 - 2")?)?;
/// assert_eq!(sequence.iter().map(|f| f.to_string()).collect::<Vec<_>>(), ["x**2 - 2", "2*x", "2"]);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "dup_sturm")]
pub fn sturm<R: DenseGcd + Field>(f: &DensePoly<R>) -> Result<Vec<DensePoly<R>>> {
    if f.is_zero() {
        return Err(Error::Polynomial("the zero polynomial has no Sturm sequence".into()));
    }
    let mut sequence = vec![square_free_part(f)?.monic()?];
    let mut next = sequence[0].derivative();
    while !next.is_zero() {
        control::poll()?;
        let remainder = -sequence[sequence.len() - 1].rem(&next)?;
        sequence.push(std::mem::replace(&mut next, remainder));
    }
    Ok(sequence)
}
