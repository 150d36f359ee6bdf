//! The smallest domain for some values.

use crate::generators::Generators;
use crate::{Domain, Element, Options, Poly};
use monic_domains::Result;
use monic_expr::Expr;

/// The smallest domain that holds all the values, and the values in it.
///
/// Of the options, `domain`, `field`, `modulus`, `gaussian` and `extension` count.
///
/// ```
/// let (domain, _) = monic::construct_domain(&["x/2".parse()?, "pi".parse()?], &Default::default())?;
/// assert_eq!(domain.to_string(), "QQ[x,pi]");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn construct_domain(values: &[Expr], options: &Options) -> Result<(Domain, Vec<Element>)> {
    // A 0 beside the values gives an empty list a domain too.
    let constants = constant_polys(&[values, &[Expr::number(0)]].concat(), options)?;
    Ok((constants[0].domain(), constants[..values.len()].iter().map(Poly::leading_coefficient).collect()))
}

/// The values as polynomials without generators, over their smallest domain.
pub(crate) fn constant_polys(values: &[Expr], options: &Options) -> Result<Vec<Poly>> {
    Poly::parallel(values, &Options { gens: Some(Generators::default()), ..options.clone() })
}
