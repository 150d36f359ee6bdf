//! One-line functions on expressions.

mod rational;
mod symmetric;

pub use rational::{apart, apart_full, cancel, numer_denom, together};
pub use symmetric::{symmetrize, viete};

use crate::poly::Stage;
use crate::reader::Reader;
use crate::reader::constant_polys;
use crate::{Basis, Domain, Element, Factorization, Options, Poly};
use monic_dense::DensePoly;
use monic_domains::{Error, Result};
use monic_expr::Expr;
use monic_numberfield::normal::NormalForm;

fn single(expr: &Expr, options: &Options) -> Result<Poly> {
    Ok(Poly::parallel(std::slice::from_ref(expr), &options.for_identity())?.remove(0))
}

fn pair(f: &Expr, g: &Expr, options: &Options) -> Result<[Poly; 2]> {
    let mut polys = Poly::parallel(&[f.clone(), g.clone()], &options.rounding_once())?;
    Ok([polys.remove(0), polys.remove(0)])
}

/// Multiplies out an expression. One that is not a polynomial becomes a single fraction in lowest terms.
///
/// ```
/// use monic::Options;
///
/// assert_eq!(monic::expand(&"(x + 1)^2".parse()?, &Options::default())?.to_string(), "x**2 + 2*x + 1");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn expand(expr: &Expr, options: &Options) -> Result<Expr> {
    Ok(match Expansion::new(expr, options)? {
        Expansion::Polynomial(f) => f.to_expr(),
        Expansion::Other(expr) => expr,
    })
}

/// The result of [`expand`] before it becomes a tree, which is many times larger than a polynomial.
#[doc(hidden)]
#[derive(Debug)]
pub enum Expansion {
    /// A polynomial that prints as the expression would.
    Polynomial(Poly),
    /// Any other result.
    Other(Expr),
}

impl Expansion {
    /// Multiplies out an expression.
    pub fn new(expr: &Expr, options: &Options) -> Result<Self> {
        let reader = Reader::new(options);
        let by_value = |expr: &Expr| Ok(Self::Other(NormalForm::new(expr)?.to_expr()));
        let changes_numbers = || options.domain.is_some() || options.ground.is_some() || reader.has_decimals(expr);
        if !changes_numbers() && options.gens.is_none() && reader.may_hide_relations(expr)? {
            return by_value(expr);
        }
        match single(expr, options) {
            Ok(f) if f.domain() != Domain::EX => Ok(Self::Polynomial(f)),
            Err(Error::Polynomial(_)) if changes_numbers() => cancel(expr, options).map(Self::Other),
            Ok(f) => by_value(&f.to_expr()),
            Err(Error::Polynomial(_)) => by_value(expr),
            Err(error) => Err(error),
        }
    }
}

/// What the parts of a product are.
#[derive(Clone, Copy)]
enum Parts {
    Irreducible,
    SquareFree,
}

impl Parts {
    /// The polynomial in the form that is split, and its parts.
    fn of(self, f: Poly, options: &Options) -> Result<(Poly, Factorization<Element, Poly>)> {
        let f = match self {
            Self::Irreducible => f,
            Self::SquareFree => f.for_multiplicities(options)?,
        };
        let parts = match self {
            Self::Irreducible => f.factor_list_with(options.lifting)?,
            Self::SquareFree => f.sqf_list()?,
        };
        Ok((f, parts))
    }
}

/// A product of the parts of the numerator over those of the denominator.
fn split(expr: &Expr, options: &Options, parts: Parts) -> Result<Expr> {
    let [numer, denom] = rational::lowest_terms(expr, &options.for_identity())?;
    let (numer, above) = parts.of(numer, options)?;
    let (denom, below) = parts.of(denom, options)?;
    let constant = if numer.is_exact() {
        numer.domain().get_field()?.convert_from(&above.coefficient)?.exquo(&below.coefficient)?
    } else {
        rounded_constant(&numer, &above)?.exquo(&rounded_constant(&denom, &below)?)?.leading_coefficient()
    };
    let mut factors = Vec::new();
    if !constant.is_one() {
        let front = constant.to_expr();
        // Variables that a radical has moved into EX are factored too.
        let has_moved = options.gens.is_none() && options.domain.is_none() && !numer.gens().is_empty();
        let has_variables = *constant.domain() == Domain::EX && !front.free_symbols().is_empty();
        factors.push(if has_moved && has_variables { split(&front, options, parts)? } else { front });
    }
    let power = |(factor, multiplicity): &(Poly, u64)| factor.to_expr().pow(*multiplicity);
    factors.extend(above.factors.iter().map(power));
    factors.extend(below.factors.iter().map(|part| power(part).recip()));
    Ok(Expr::product(factors))
}

/// The constant of a factorization over RR or CC, as a polynomial that remembers its exact value.
fn rounded_constant(f: &Poly, found: &Factorization<Element, Poly>) -> Result<Poly> {
    found.factors.iter().try_fold(f.to_field()?, |rest, (factor, multiplicity)| rest.exquo(&factor.pow(*multiplicity)?))
}

/// A polynomial or a rational function as a product of irreducibles.
///
/// ```
/// assert_eq!(monic::factor(&"2*x^2 - 2".parse()?, &Default::default())?.to_string(), "2*(x - 1)*(x + 1)");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn factor(expr: &Expr, options: &Options) -> Result<Expr> {
    split(expr, options, Parts::Irreducible)
}

/// A polynomial or a rational function as a product of powers of square-free parts.
///
/// ```
/// use monic::Options;
///
/// assert_eq!(monic::sqf(&"x^4 - 2*x^2 + 1".parse()?, &Options::default())?.to_string(), "(x**2 - 1)**2");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn sqf(expr: &Expr, options: &Options) -> Result<Expr> {
    split(expr, options, Parts::SquareFree)
}

/// The greatest common divisor.
///
/// ```
/// use monic::Options;
///
/// let gcd = monic::gcd(&"x^2 - y^2".parse()?, &"x^3 - y^3".parse()?, &Options::default())?;
/// assert_eq!(gcd.to_string(), "x - y");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn gcd(f: &Expr, g: &Expr, options: &Options) -> Result<Expr> {
    let [f, g] = pair(f, g, options)?;
    Ok(f.cofactors_with(&g, options.gcd)?[0].to_expr())
}

/// The least common multiple.
///
/// ```
/// use monic::Options;
///
/// let lcm = monic::lcm(&"x^2 - 1".parse()?, &"x^2 - x".parse()?, &Options::default())?;
/// assert_eq!(lcm.to_string(), "x**3 - x");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn lcm(f: &Expr, g: &Expr, options: &Options) -> Result<Expr> {
    let [f, g] = pair(f, g, options)?;
    Ok(f.lcm_with(&g, options.gcd)?.to_expr())
}

/// The quotient and the remainder, as in [`Poly::div`].
///
/// ```
/// use monic::Options;
///
/// let [quotient, remainder] = monic::div(&"x^2 + 1".parse()?, &"x - 2".parse()?, &Options::default())?;
/// assert_eq!(format!("{quotient}, {remainder}"), "x + 2, 5");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn div(f: &Expr, g: &Expr, options: &Options) -> Result<[Expr; 2]> {
    let [f, g] = pair(f, g, options)?;
    Ok(f.div(&g)?.map(|part| part.to_expr()))
}

/// The resultant in the first generator.
///
/// ```
/// use monic::Options;
///
/// let value = monic::resultant(&"x^2 + y^2 - 1".parse()?, &"x - y".parse()?, &Options::default())?;
/// assert_eq!(value.to_string(), "2*y**2 - 1");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn resultant(f: &Expr, g: &Expr, options: &Options) -> Result<Expr> {
    let [f, g] = pair(f, g, options)?;
    Ok(f.resultant(&g)?.to_expr())
}

/// The discriminant in the first generator.
///
/// ```
/// use monic::Options;
///
/// let value = monic::discriminant(&"x^3 + p*x + q".parse()?, &Options::default())?;
/// assert_eq!(value.to_string(), "-4*p**3 - 27*q**2");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn discriminant(f: &Expr, options: &Options) -> Result<Expr> {
    Ok(Poly::new(f, &options.rounding_once())?.discriminant()?.to_expr())
}

/// The reduced Gröbner basis of the ideal that the expressions generate.
///
/// ```
/// use monic::Options;
///
/// let basis = monic::groebner(&["x^2 - y".parse()?, "x*y - 1".parse()?], &Options::default())?;
/// assert_eq!(basis.polys()?[1].to_string(), "y**3 - 1");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn groebner(generators: &[Expr], options: &Options) -> Result<Basis> {
    Basis::new(&Poly::parallel(generators, &options.rounding_once())?, options)
}

/// The minimal polynomial of an algebraic number: primitive, over ZZ, in `x`.
///
/// ```
/// assert_eq!(monic::minpoly(&"sqrt(2) + sqrt(3)".parse()?)?.to_string(), "x**4 - 10*x**2 + 1");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn minpoly(number: &Expr) -> Result<Poly> {
    Poly::from_integers(&Expr::symbol("x"), monic_numberfield::minpoly(number)?)
}

/// The polynomial in nested form, by Horner's rule in each generator.
///
/// ```
/// use monic::Options;
///
/// assert_eq!(monic::horner(&"x^2 + 3*x + 2".parse()?, &Options::default())?.to_string(), "x*(x + 3) + 2");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn horner(expr: &Expr, options: &Options) -> Result<Expr> {
    fn nest(terms: &[(Vec<u64>, Element)], gens: &[Expr], level: usize) -> Result<Expr> {
        let Some(generator) = gens.get(level) else { return Ok(Expr::sum(terms.iter().map(|(_, c)| c.to_expr()))) };
        let mut nested = Expr::number(0);
        let mut previous = 0;
        for (depth, run) in terms.chunk_by(|a, b| a.0[level] == b.0[level]).enumerate() {
            monic_domains::control::limits().check_nesting((depth + level) as u64)?;
            nested = generator.clone().pow(previous.max(run[0].0[level]) - run[0].0[level]) * nested
                + nest(run, gens, level + 1)?;
            previous = run[0].0[level];
        }
        Ok(generator.clone().pow(previous) * nested)
    }
    let f = single(expr, options)?;
    nest(&f.terms(), f.gens(), 0)
}

/// The polynomial of least degree in `generator` through the points `(x, y)`, which may be symbolic.
///
/// ```
/// use monic::{Expr, Options};
///
/// let points = [(0, 1), (1, 2), (2, 5)].map(|(x, y)| (Expr::number(x), Expr::number(y)));
/// assert_eq!(monic::interpolate(&points, &Expr::symbol("x"), &Options::default())?.to_string(), "x**2 + 1");
/// # Ok::<(), monic::Error>(())
/// ```
#[doc(alias = "interpolating_poly")]
pub fn interpolate(points: &[(Expr, Expr)], generator: &Expr, options: &Options) -> Result<Poly> {
    let coordinates: Vec<Expr> = points.iter().map(|(x, _)| x).chain(points.iter().map(|(_, y)| y)).cloned().collect();
    let constants = constant_polys(&[coordinates, vec![Expr::number(0)]].concat(), &options.rounding_once())?;
    let gens = crate::generators::Generators::new(std::slice::from_ref(generator))?;
    let field = constants[0].ring().field()?;
    Options::check_disjoint(&gens, &field)?;
    let stage = Stage::in_ring(&constants.iter().collect::<Vec<_>>(), &gens, &field)?.over_field()?;
    let values: Vec<_> = stage.operands().iter().map(|constant| constant.leading_coefficient().value).collect();
    let (abscissas, ordinates) = values[..2 * points.len()].split_at(points.len());
    let f = stage.finish(stage[0].with_dense(DensePoly::interpolate(&stage[0].ring(), abscissas, ordinates)?))?;
    Ok(options.as_asked(vec![f]).remove(0))
}
