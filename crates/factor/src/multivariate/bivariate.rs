//! Bivariate factoring, with recombination by linear algebra (Belabas, van Hoeij, Klüners and Steel, 2009).
//!
//! The factors at y = 0 are lifted to power series in y, and a true factor is a product of some of them. As in van
//! Hoeij's method over ZZ, logarithmic derivatives make the choice linear, but here the conditions are exact equations.

use super::series::{self, Nested};
use monic_dense::DensePoly;
use monic_domains::Result;
use monic_euclid::interpolation::ImageField;
use monic_galois::linear::{null_space, row_reduce};

/// A factor by powers of x, and the indices of the univariate factors that it reduces to.
pub(super) type Factor<F> = (Nested<F>, Vec<usize>);

fn content<F: ImageField>(f: &[DensePoly<F>]) -> Result<DensePoly<F>> {
    f.iter()
        .rev()
        .try_fold(f[0].with(Vec::new()), |gcd, column| if gcd.is_one() { Ok(gcd) } else { F::poly_gcd(&gcd, column) })
}

fn y_len<F: ImageField>(f: &[DensePoly<F>]) -> usize {
    f.iter().map(DensePoly::len).max().unwrap_or(0)
}

/// The factors, if each class forms one.
#[inline(never)]
fn assemble<F: ImageField>(
    f: &[DensePoly<F>],
    lifted: &[Nested<F>],
    classes: Vec<Vec<usize>>,
) -> Result<Option<Vec<Factor<F>>>> {
    if classes.len() == 1 {
        return Ok(Some(classes.into_iter().map(|class| (f.to_vec(), class)).collect()));
    }
    let lead = &f[f.len() - 1];
    let len = y_len(f);
    let mut factors = Vec::new();
    let mut degree = 0;
    for class in classes {
        let product = class[1..]
            .iter()
            .fold(lifted[class[0]][..len].to_vec(), |product, &i| series::mul_low(&product, &lifted[i][..len]));
        // Times the leading coefficient of `f`, a true factor is a polynomial.
        let scaled = series::with_lead(&product, lead, len);
        let content = content(&scaled)?;
        let factor = scaled.iter().map(|column| column.quo(&content)).collect::<Result<Vec<_>>>()?;
        degree += y_len(&factor) - 1;
        if degree >= len {
            return Ok(None);
        }
        factors.push((factor, class));
    }
    let product = factors[1..].iter().fold(factors[0].0.clone(), |product, (factor, _)| series::mul(&product, factor));
    let [left, right] = [&product[f.len() - 1], lead].map(DensePoly::leading_coefficient);
    Ok(product.iter().zip(f).all(|(a, b)| a.scale(&right) == b.scale(&left)).then_some(factors))
}

/// For a true factor `g`, `f·g′/g` has no higher power of y than `f`. The classes are what those equations leave.
fn classes<F: ImageField>(f: &[DensePoly<F>], lifted: &[Nested<F>]) -> Result<Vec<Vec<usize>>> {
    let lead = &f[f.len() - 1];
    let count = lifted.len();
    let precision = lifted[0].len();
    let field = lead.ring();
    // `f·g′/g` is `g′` times all the other factors: first those before it, then those after.
    let mut prefix: Nested<F> = (0..precision).map(|k| lead.with(vec![lead.coefficient(k)])).collect();
    let mut weighted = Vec::new();
    for g in lifted {
        weighted.push(series::mul_low(&prefix, &g.iter().map(DensePoly::derivative).collect::<Vec<_>>()));
        prefix = series::mul_low(&prefix, g);
    }
    let mut suffix = lifted[count - 1].clone();
    for i in (0..count - 1).rev() {
        monic_domains::control::poll()?;
        weighted[i] = series::mul_low(&weighted[i], &suffix);
        suffix = series::mul_low(&suffix, &lifted[i]);
    }
    let mut equations = Vec::new();
    for k in y_len(f)..precision {
        equations.extend((0..f.len()).map(|j| weighted.iter().map(|rows| rows[k].coefficient(j)).collect::<Vec<_>>()));
        row_reduce(field, &mut equations)?;
    }
    let solutions = null_space(field, equations, count)?;
    let mut classes = Vec::<Vec<usize>>::new();
    for i in 0..count {
        match classes.iter_mut().find(|class| solutions.iter().all(|solution| solution[class[0]] == solution[i])) {
            Some(class) => class.push(i),
            None => classes.push(vec![i]),
        }
    }
    Ok(classes)
}

/// Combines the coprime monic factors of `f` at y = 0 into as many factors of `f` as they allow.
///
/// It is `None` if `f` has a factor in y alone. The precision never needs to pass twice the product of the degrees.
#[inline(never)]
pub(super) fn factor<F: ImageField>(f: &[DensePoly<F>], local: &[DensePoly<F>]) -> Result<Option<Vec<Factor<F>>>> {
    if !content(f)?.is_one() {
        return Ok(None);
    }
    let mut precision = y_len(f) + 2;
    loop {
        let Some(lifted) = series::lift(f, local, precision)? else { return Ok(None) };
        // Usually each lifted factor is a true one, and no equations are needed.
        if let Some(factors) = assemble(f, &lifted, (0..local.len()).map(|i| vec![i]).collect())? {
            return Ok(Some(factors));
        } else if let Some(factors) = assemble(f, &lifted, classes(f, &lifted)?)? {
            return Ok(Some(factors));
        }
        precision *= 2;
    }
}
