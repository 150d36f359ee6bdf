//! Series of expressions about 0.

mod cuts;
mod expansion;
mod functions;
mod laurent;

use crate::dynamic::{Dynamic, Value};
use crate::generators::{Generator, Generators};
use crate::reader::constant_polys;
use crate::{Domain, Element, Options, Poly};
use expansion::{Expansion, Setback};
use laurent::{Arithmetic, Laurent, exponent};
use monic_domains::padding::pad;
use monic_domains::{Error, Rational, Result, Ring, control};
use monic_expr::Expr;
use std::fmt;

/// The search for a leading term ends this far beyond the order and the exponents in the expression.
const SEARCHED_TERMS: u64 = 200;

/// Where a series is expanded.
#[derive(Clone, Debug, Eq)]
enum Centre {
    Point(Expr),
    /// The end of the real line that has this sign.
    Infinity(i64),
}

/// Points are compared as they print, since the number 1/2 and the quotient of 1 by 2 are different trees.
impl PartialEq for Centre {
    fn eq(&self, other: &Self) -> bool {
        self.to_expr().to_string() == other.to_expr().to_string()
    }
}

impl Centre {
    fn to_expr(&self) -> Expr {
        match self {
            Self::Point(point) => point.clone(),
            Self::Infinity(sign) => Expr::number(*sign) * Expr::symbol("oo"),
        }
    }

    fn new(point: &Expr, variable: &str) -> Result<Self> {
        let infinity = Expr::symbol("oo");
        if *point == infinity {
            return Ok(Self::Infinity(1));
        } else if -point == infinity {
            return Ok(Self::Infinity(-1));
        }
        match ["oo", variable].into_iter().find(|name| point.free_symbols().contains(name)) {
            Some(name) => Err(Error::InvalidOption(format!("a series cannot be about {point}, which holds {name}"))),
            None => Ok(Self::Point(point.clone())),
        }
    }
}

/// The first terms of an expansion about a point. It prints as `x - x**3/6 + O(x**5)`.
///
/// ```
/// use monic::Options;
///
/// let sine = monic::series(&"sin(x)".parse()?, 6, &Options::default())?;
/// assert_eq!(sine.terms()[2].1.to_string(), "1/120");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    variable: Expr,
    centre: Centre,
    terms: Vec<(Rational, Element)>,
    order: i64,
}

impl Series {
    /// The variable.
    pub fn variable(&self) -> &Expr {
        &self.variable
    }

    /// The exponent and the coefficient of each non-zero term, ascending. An exponent may be negative or a fraction.
    ///
    /// The powers are those of `x − a` about a point `a`, of `1/x` about `oo`, and of `−1/x` about `-oo`.
    ///
    /// ```
    /// # use monic::Options;
    /// let series = monic::series(&"1/sin(x)".parse()?, 2, &Options::default())?;
    /// let (exponent, coefficient) = &series.terms()[0];
    /// assert_eq!([exponent.to_string(), coefficient.to_string()], ["-1", "1"]);
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn terms(&self) -> &[(Rational, Element)] {
        &self.terms
    }

    /// All terms below this degree are here.
    pub fn order(&self) -> i64 {
        self.order
    }

    /// The coefficient times a power of the quantity that is small near the centre.
    fn term(&self, coefficient: Expr, degree: &Rational) -> Expr {
        let (base, degree) = match &self.centre {
            Centre::Point(point) => (&self.variable - point, degree.clone()),
            Centre::Infinity(sign) => (Expr::number(*sign) * self.variable.clone(), -degree),
        };
        let power = base.pow(degree.abs());
        if degree.is_negative() { coefficient / power } else { coefficient * power }
    }

    fn term_exprs(&self) -> impl DoubleEndedIterator<Item = Expr> {
        self.terms.iter().map(|(degree, c)| self.term(c.to_expr(), degree))
    }

    /// The sum of the terms, descending.
    #[doc(alias = "removeO")]
    pub fn to_expr(&self) -> Expr {
        Expr::sum(self.term_exprs().rev())
    }

    /// The sum of the terms, ascending, and a last one such as `O(x**5)`.
    pub fn to_expr_with_order(&self) -> Expr {
        let size = match &self.centre {
            Centre::Point(point) => (&self.variable - point).pow(self.order),
            Centre::Infinity(_) => self.variable.clone().pow(self.order).recip(),
        };
        Expr::sum(self.term_exprs().chain([Expr::call("O", [size])]))
    }

    /// The sum of the terms as a polynomial. It fails if an exponent is negative or a fraction.
    ///
    /// ```
    /// # use monic::Options;
    /// let series = monic::series(&"cos(x)".parse()?, 4, &Options::default())?;
    /// assert_eq!(series.to_poly()?.to_string(), "-x**2/2 + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn to_poly(&self) -> Result<Poly> {
        if self.centre != Centre::Point(Expr::number(0)) {
            return Poly::new(&self.to_expr(), &Options::builder().gens([self.variable.clone()]).build()?);
        }
        let domain = self.terms.iter().try_fold(None, |domain: Option<Domain>, (_, c)| {
            domain.map_or_else(|| Ok(c.domain().clone()), |domain| domain.unify(c.domain())).map(Some)
        })?;
        let term = |(degree, c): &(Rational, Element)| match degree.as_integer().and_then(|degree| degree.to_u64()) {
            Some(degree) => Ok((vec![degree], c.clone())),
            None => {
                Err(Error::Polynomial(format!("the series is no polynomial, since it has a term of degree {degree}")))
            }
        };
        let terms = self.terms.iter().map(term).collect::<Result<Vec<_>>>()?;
        Poly::from_terms(std::slice::from_ref(&self.variable), &domain.unwrap_or(Domain::QQ), terms)
    }
}

#[cfg(feature = "serde")]
impl Series {
    pub(crate) fn point(&self) -> Expr {
        self.centre.to_expr()
    }

    /// The series with these parts. It fails unless an expansion could have given them.
    pub(crate) fn from_parts(
        variable: Expr,
        point: &Expr,
        terms: Vec<(Rational, Element)>,
        order: i64,
    ) -> Result<Self> {
        let Some(name) = variable.as_symbol() else {
            return Err(Error::Generators(format!("a series needs a variable, not {}", variable.abbreviated())));
        };
        let is_in_order =
            terms.is_sorted_by(|a, b| a.0 < b.0) && terms.iter().all(|(degree, _)| *degree < order.into());
        if !is_in_order {
            return Err(Error::Polynomial("the exponents of a series must strictly ascend, below its order".into()));
        } else if terms.iter().any(|(_, c)| c.is_zero() || c.to_expr().free_symbols().contains(name)) {
            return Err(Error::Polynomial(format!("a coefficient of a series cannot be 0, or hold {name}")));
        }
        Ok(Self { centre: Centre::new(point, name)?, variable, terms, order })
    }
}

impl fmt::Display for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("{}", self.to_expr_with_order()))
    }
}

/// The name of the first generator, or else of the first variable in the expression, or else `x`.
pub fn first_variable(expr: &Expr, options: &Options) -> Result<String> {
    if let Some(given) = options.gens.as_ref().and_then(|gens| gens.exprs().first()) {
        let not_a_name = || Error::Generators(format!("a series needs a variable, not {given}"));
        return given.as_symbol().map(String::from).ok_or_else(not_a_name);
    }
    let taken = options.domain.as_ref().map_or(Vec::new(), Dynamic::symbols);
    let free = expr.free_symbols().into_iter().filter(|name| !taken.iter().any(|known| known == name));
    Ok(Generators::sorted(free.map(Generator::symbol).collect()).names().first().map_or("x".into(), Clone::clone))
}

/// Collects the largest parts without the variable, and returns the sum of the sizes of the exponents above them.
fn survey(expr: &Expr, variable: &str, constants: &mut Vec<Expr>) -> Result<u64> {
    if !expr.free_symbols().contains(variable) {
        constants.push(expr.clone());
        return Ok(0);
    }
    let mut exponents = 0;
    if let Expr::Pow(base, power) = expr {
        if base.as_symbol() == Some("E") {
            return survey(power, variable, constants);
        } else if let Some(power) = power.to_rational()? {
            exponents = power.abs().ceil().to_u64().unwrap_or(u64::MAX);
        }
        // A rational exponent is no coefficient, though a decimal one makes the result decimal.
        if exponents > 0 && !power.contains(&|part| matches!(part, Expr::Decimal(..))) {
            return Ok(survey(base, variable, constants)?.saturating_add(exponents));
        }
    }
    expr.children().try_fold(exponents, |sum, child| Ok(survey(child, variable, constants)?.saturating_add(sum)))
}

/// The series to the order, and the power of its parameter that the variable is.
fn expand(expr: &Expr, variable: &str, order: i64, ring: &Dynamic, exponents: u64) -> Result<(Laurent, i64)> {
    let mut ramification = 1;
    let mut len = order.max(1) as u64;
    loop {
        let wanted = exponent(&(Rational::from(order) * ramification))?;
        control::limits().check_dense_degree(len)?;
        let arithmetic = Arithmetic { ring: ring.clone(), len: len as usize };
        match (Expansion { variable, ramification, arithmetic, latest_start: 0.into() }).of(expr) {
            Ok(found) if found.order >= wanted => return Ok((found, ramification)),
            Ok(found) => len = len.saturating_add(wanted.abs_diff(found.order)),
            Err(Setback::NoLeadingTerm(part)) => {
                let reach =
                    exponents.saturating_add(order.unsigned_abs() + SEARCHED_TERMS).saturating_mul(ramification as u64);
                if len >= reach {
                    let cause = format!("it may divide by zero, since the first {len} terms vanish");
                    return Err(Error::LimitExceeded(format!(
                        "no leading term was found for {}: {cause}",
                        part.abbreviated()
                    )));
                }
                len = (2 * len + 2).min(reach);
            }
            Err(Setback::NoSide) => len = 2 * len + 2,
            Err(Setback::Ramified(factor)) => {
                let factor = exponent(&factor.into())?;
                ramification = exponent(&(Rational::from(ramification) * factor))?;
                len = len.saturating_mul(factor as u64);
            }
            Err(Setback::Failed(error)) => return Err(error),
        }
    }
}

/// The exact rings to try for the coefficients, cheapest first.
fn candidate_rings(constants: &Poly, options: &Options) -> Result<Vec<Dynamic>> {
    let own = constants.exact()?.ring();
    if !own.is_domain() {
        return Ok(vec![own]);
    }
    let mut rings = vec![own.with_ground(&own.ground().field()?)?, own.field()?];
    let is_inferred = options.domain.is_none() && options.ground.is_none();
    if is_inferred || !constants.is_exact() {
        rings.push(Dynamic::EX);
    }
    rings.dedup();
    Ok(rings)
}

/// A coefficient, with its numbers rounded to RR or CC if it is to be and they can be.
fn shown(value: &Value, ring: &Dynamic, constants: &Domain) -> Result<Element> {
    let Some(precision) = constants.precision() else { return Ok(ring.element(value.clone())) };
    for ground in [constants.0.ground().clone(), Domain::complexes(precision)?.0] {
        let shape = if *ring == Dynamic::EX { &constants.0 } else { ring };
        let rounded = shape.with_ground(&ground)?;
        match rounded.convert(value, ring) {
            Err(Error::CoercionFailed(_)) => {}
            outcome => return Ok(rounded.element(outcome?)),
        }
    }
    Ok(ring.element(value.clone()))
}

/// The terms below degree `order` of an expression's expansion about 0 in the first generator.
///
/// The expression may have quotients, powers, `exp`, `log`, and the trigonometric and hyperbolic functions and their
/// inverses. The series may have a pole or fractional exponents, and holds for small positive values of the variable.
/// So on a branch cut it follows the side from which the argument comes. Each operation costs O(M(n)) for n terms.
/// It fails at an essential or a logarithmic singularity.
///
/// ```
/// let found = monic::series(&"1/sin(x) + sqrt(x + a*x^2)".parse()?, 2, &Default::default())?;
/// assert_eq!(found.to_string(), "1/x + sqrt(x) + x/6 + a*x**(3/2)/2 + O(x**2)");
/// # Ok::<(), monic::Error>(())
/// ```
#[doc(alias = "rs_series", alias = "taylor")]
pub fn series(expr: &Expr, order: i64, options: &Options) -> Result<Series> {
    let name = first_variable(expr, options)?;
    let mut constants = vec![Expr::number(0)];
    let exponents = survey(expr, &name, &mut constants)?;
    let mut reading = options.rounding_once();
    if let Some(domain) = &options.domain {
        Options::check_disjoint(&Generators::new(&[Expr::symbol(&name)])?, domain)?;
        // Other variables are parameters, whether the domain names them or not.
        let taken = domain.symbols();
        let others =
            expr.free_symbols().into_iter().filter(|other| *other != name && !taken.iter().any(|known| known == other));
        if domain.is_domain() && *domain != Dynamic::EX {
            let parameters = Generators::sorted(others.map(Generator::symbol).collect());
            reading.domain = Some(domain.adjoin(&parameters, true)?.field()?);
        }
    }
    let constants = constant_polys(&constants, &reading)?.swap_remove(0);
    let mut outcome = Err(Error::Domain("no domain holds the series".into()));
    for ring in candidate_rings(&constants, options)? {
        outcome = expand(expr, &name, order, &ring, exponents).map(|found| (found, ring));
        if !matches!(outcome, Err(Error::CoercionFailed(_) | Error::NotInvertible(_))) {
            break;
        }
    }
    let ((found, ramification), ring) = outcome?;
    let mut terms = Vec::new();
    for (index, c) in found.terms.coefficients().iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
        let degree = Rational::new(found.shift + index as i64, ramification)?;
        if degree < order.into() {
            terms.push((degree, shown(c, &ring, &constants.domain())?));
        }
    }
    Ok(Series { variable: Expr::symbol(&name), centre: Centre::Point(Expr::number(0)), terms, order })
}

/// [`series`] about any point, which may hold parameters, or about the symbol `oo` or its negative.
///
/// It holds just to the right of a point. About an infinity, the order counts the powers of `1/x`.
///
/// ```
/// let options = monic::Options::default();
/// let found = monic::series_at(&"sqrt(x^2 + 1)".parse()?, &"oo".parse()?, 2, &options)?;
/// assert_eq!(found.to_string(), "x + 1/(2*x) + O(1/x**2)");
/// let found = monic::series_at(&"log(x)".parse()?, &1.into(), 3, &options)?;
/// assert_eq!(found.to_string(), "x - 1 - (x - 1)**2/2 + O((x - 1)**3)");
/// # Ok::<(), monic::Error>(())
/// ```
pub fn series_at(expr: &Expr, point: &Expr, order: i64, options: &Options) -> Result<Series> {
    let name = first_variable(expr, options)?;
    let variable = Expr::symbol(&name);
    let centre = Centre::new(point, &name)?;
    let near_centre = match &centre {
        Centre::Point(point) => &variable + point,
        Centre::Infinity(sign) => Expr::number(*sign) / variable.clone(),
    };
    let in_variable = Options { gens: Some(Generators::new(std::slice::from_ref(&variable))?), ..options.clone() };
    let moved = series(&expr.substitute(&[(variable, near_centre)]), order, &in_variable)?;
    Ok(Series { centre, ..moved })
}
