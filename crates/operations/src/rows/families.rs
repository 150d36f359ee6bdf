//! Special polynomials, by their index and their parameters.

use crate::Call;
use crate::operation::Operation;
use monic::{Expr, Poly, Result, special};

pub static ROWS: &[Operation] = &[
    row!("cyclotomic_poly", "The nth cyclotomic polynomial", ["12"], |call, n: u64| as_requested(
        call,
        special::cyclotomic_poly(n)?
    )?),
    row!("chebyshevt_poly", "Chebyshev's polynomial of the first kind", ["5"], |call, n: u64| as_requested(
        call,
        special::chebyshevt_poly(n)?
    )?),
    row!("chebyshevu_poly", "Chebyshev's polynomial of the second kind", ["5"], |call, n: u64| as_requested(
        call,
        special::chebyshevu_poly(n)?
    )?),
    row!("hermite_poly", "Hermite's polynomial, as physicists define it", ["5"], |call, n: u64| as_requested(
        call,
        special::hermite_poly(n)?
    )?),
    row!("legendre_poly", "Legendre's polynomial", ["5"], |call, n: u64| as_requested(
        call,
        special::legendre_poly(n)?
    )?),
    row!(
        "laguerre_poly",
        "Laguerre's polynomial, generalised if alpha is given",
        ["3"],
        |call, n: u64, alpha: Option<&Expr>| {
            let f = alpha
                .map_or_else(|| special::laguerre_poly(n), |alpha| special::generalized_laguerre_poly(n, alpha))?;
            as_requested(call, f)?
        }
    ),
    row!("gegenbauer_poly", "Gegenbauer's polynomial", ["3", "1/2"], |call, n: u64, alpha: &Expr| {
        as_requested(call, special::gegenbauer_poly(n, alpha)?)?
    }),
    row!("jacobi_poly", "Jacobi's polynomial", ["2", "1", "2"], |call, n: u64, alpha: &Expr, beta: &Expr| {
        as_requested(call, special::jacobi_poly(n, alpha, beta)?)?
    }),
    row!(
        "swinnerton_dyer_poly",
        "The minimal polynomial of the sum of the square roots of the first n primes",
        ["3"],
        |call, n: u64| as_requested(call, special::swinnerton_dyer_poly(n)?)?
    ),
    row!(
        "symmetric_poly",
        "The kth elementary symmetric polynomial",
        ["2", "x", "y", "z"],
        |call, k: usize, generators: &[Expr]| as_requested(call, special::symmetric_poly(k, generators)?)?
    ),
];

/// The polynomial, moved to the domain that the options name.
fn as_requested(call: &Call<'_>, f: Poly) -> Result<Poly> {
    if !call.settings.is_set("domain") && !call.settings.is_set("modulus") {
        return Ok(f);
    }
    let declared = call.settings.declared()?;
    let is_declared = |name: &str| declared.iter().any(|own| own == name);
    if !call.settings.is_set("gens") || f.gens().iter().flat_map(Expr::free_symbols).all(is_declared) {
        return f.read_with(&call.options);
    }
    // Its generators are its own, so others that are named, perhaps for a whole batch, cannot replace them.
    f.read_with(&call.settings.without("gens").options()?.exact_decimals(true).build()?)
}
