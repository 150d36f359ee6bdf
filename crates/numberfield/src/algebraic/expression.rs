//! The values of algebraic expressions.

use super::AlgebraicNumber;
use crate::NumberField;
use crate::normal::NormalForm;
use monic_dense::{DensePoly, DensePolyRing};
use monic_domains::{Error, Field, Integer, IntegerRing, QQ, Rational, Result, Ring, control, primes, sorting};
use monic_expr::{Expr, ExprRing};
use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

/// Beyond this order, arithmetic in the cyclotomic field costs more than it is likely to save.
const CYCLOTOMIC_ORDER: u64 = 1200;

fn not_algebraic(expr: &Expr) -> Error {
    Error::NotAlgebraic(format!("{} is not known to be an algebraic number", expr.abbreviated()))
}

/// The normal form, which must be an algebraic number.
pub(super) fn algebraic_form(expr: &Expr) -> Result<NormalForm> {
    let value = NormalForm::new(expr)?;
    if let Some(atom) = value.atoms().find(|atom| !atom.is_algebraic()) {
        return Err(not_algebraic(&atom.power_expr(&Rational::ONE)));
    }
    Ok(value)
}

fn integer_exponent(exponent: &Expr) -> Result<Option<i64>> {
    Ok(exponent.to_rational()?.and_then(|value| value.as_integer()?.to_i64()))
}

/// Lists the irrational parts of which `expr` is a rational function, with repeats.
fn atoms<'a>(expr: &'a Expr, found: &mut Vec<&'a Expr>) -> Result<()> {
    match expr {
        Expr::Pow(base, exponent) if integer_exponent(exponent)?.is_some() => atoms(base, found)?,
        Expr::Symbol(_) | Expr::Call(..) | Expr::Pow(..) => found.push(expr),
        _ => expr.children().try_for_each(|child| atoms(child, found))?,
    }
    Ok(())
}

/// The expression divided by π, if it is plainly a multiple.
fn over_pi(expr: &Expr) -> Option<Expr> {
    match expr {
        Expr::Symbol(name) if &**name == "pi" => Some(Expr::number(1)),
        Expr::Number(n) if n.is_zero() => Some(expr.clone()),
        Expr::Neg(inner) => over_pi(inner).map(|inner| -inner),
        Expr::Add(terms) => terms.iter().map(over_pi).collect::<Option<_>>().map(Expr::Add),
        Expr::Mul(factors) => factors.iter().enumerate().find_map(|(index, factor)| {
            let quotient = over_pi(factor)?;
            let mut factors = factors.clone();
            factors[index] = quotient;
            Some(Expr::Mul(factors))
        }),
        _ => None,
    }
}

/// The rational `r` with `argument · unit = π·r`.
fn turn(argument: &Expr, unit: &AlgebraicNumber, whole: &Expr) -> Result<Rational> {
    let value = |expr: &Expr| match AlgebraicNumber::from_written(expr) {
        Err(Error::NotAlgebraic(_)) => Err(not_algebraic(whole)),
        other => other,
    };
    let turn = match over_pi(argument) {
        Some(multiple) => value(&multiple)?.checked_mul(unit)?.to_rational(),
        None => value(argument)?.is_zero().then_some(Rational::ZERO),
    };
    turn.ok_or_else(|| not_algebraic(whole))
}

fn indexed_root(poly: &Expr, index: &Expr) -> Result<AlgebraicNumber> {
    let variables: Vec<&str> = poly.free_symbols().into_iter().collect();
    let [variable] = variables[..] else {
        return Err(Error::Polynomial(format!(
            "CRootOf needs a polynomial in one variable, not {}",
            poly.abbreviated()
        )));
    };
    let f = DensePolyRing::new(QQ, variable).read(poly)?;
    // A negative index counts from the end, as in SymPy.
    let position = integer_exponent(index)?.map(|index| if index < 0 { index + f.len() as i64 - 1 } else { index });
    match position.and_then(|position| usize::try_from(position).ok()) {
        Some(position) => AlgebraicNumber::root_of(&f, position),
        None => Err(Error::InvalidOption(format!("{} is not the index of a root", index.abbreviated()))),
    }
}

fn call(name: &str, arguments: &[Expr], whole: &Expr) -> Result<AlgebraicNumber> {
    let angle = |argument| turn(argument, &1.into(), whole);
    match (name, arguments) {
        ("CRootOf" | "RootOf", [poly, index]) => indexed_root(poly, index),
        ("exp", [argument]) => AlgebraicNumber::exp_pi_i(&turn(argument, &-AlgebraicNumber::i(), whole)?),
        ("cos", [argument]) => AlgebraicNumber::cos_pi(&angle(argument)?),
        ("sin", [argument]) => AlgebraicNumber::sin_pi(&angle(argument)?),
        ("tan", [argument]) => AlgebraicNumber::tan_pi(&angle(argument)?),
        ("cot", [argument]) => AlgebraicNumber::tan_pi(&(Rational::new(1, 2)? - angle(argument)?)),
        ("sec", [argument]) => AlgebraicNumber::cos_pi(&angle(argument)?)?.recip(),
        ("csc", [argument]) => AlgebraicNumber::sin_pi(&angle(argument)?)?.recip(),
        _ => Err(not_algebraic(whole)),
    }
}

/// `r` if the atom is `exp(I·π·r)`, and with `true` if it is `cos(π·r)`.
fn on_unit_circle(atom: &Expr) -> Result<Option<(Rational, bool)>> {
    let quarter = Rational::new(1, 2)?;
    let Expr::Call(name, arguments) = atom else {
        return Ok((atom.as_symbol() == Some("I")).then_some((quarter, false)));
    };
    Ok(match (&**name, &arguments[..]) {
        ("exp", [argument]) => Some((turn(argument, &-AlgebraicNumber::i(), atom)?, false)),
        ("cos", [argument]) => Some((turn(argument, &1.into(), atom)?, true)),
        ("sin", [argument]) => Some((quarter - turn(argument, &1.into(), atom)?, true)),
        _ => None,
    })
}

/// The value of a rational function of roots of unity and their parts, if their fields overlap enough.
fn in_cyclotomic_field(expr: &Expr, atoms: &[&Expr]) -> Result<Option<AlgebraicNumber>> {
    let mut turns = BTreeMap::new();
    let mut common = Integer::ONE;
    let mut composed_degree = 1u64;
    let totient = |n: &Integer| {
        let factors = primes::factor_word(n.to_u64().filter(|&n| n <= CYCLOTOMIC_ORDER)?);
        Some(factors.into_iter().map(|(p, k)| (p - 1) * p.pow(k - 1)).product::<u64>())
    };
    for &atom in atoms {
        let Some((turn, is_cosine)) = on_unit_circle(atom)? else { return Ok(None) };
        let share = turn / 2;
        common = common.lcm(share.denom());
        composed_degree =
            composed_degree.saturating_mul(totient(share.denom()).unwrap_or(1).div_ceil(1 + u64::from(is_cosine)));
        turns.insert(atom, (share, is_cosine));
    }
    if totient(&common).is_none_or(|degree| composed_degree <= 2 * degree) {
        return Ok(None);
    }
    let root = AlgebraicNumber::exp_pi_i(&Rational::new(2, common.clone())?)?;
    let field = NumberField::abstract_field(root.minimal_polynomial(), "a")?;
    let power = |share: &Rational| {
        field.pow_integer(&field.generator(), &((share * Rational::from(common.clone())).floor() % &common))
    };
    let element =
        expr.evaluate_with(&field, &mut |atom| match turns.get(atom).ok_or_else(|| not_algebraic(atom))? {
            (share, false) => Ok(power(share)),
            (share, true) => field.div(&field.add(&power(share), &power(&-share)), &field.embed_i64(2)),
        })?;
    field.value_at(&element, &root).map(Some)
}

/// The value of an expression whose atoms plainly share a field, where the degree cannot grow.
fn in_one_field(expr: &Expr) -> Result<Option<AlgebraicNumber>> {
    let mut found = Vec::new();
    atoms(expr, &mut found)?;
    if found.len() < 2 {
        return Ok(None);
    }
    if found.iter().any(|atom| *atom != found[0]) {
        return in_cyclotomic_field(expr, &found);
    }
    let value = AlgebraicNumber::from_written(found[0])?;
    let field = NumberField::abstract_field(value.minimal_polynomial(), "a")?;
    field.value_at(&expr.evaluate_with(&field, &mut |_| Ok(field.generator()))?, &value).map(Some)
}

type Operation = fn(&AlgebraicNumber, &AlgebraicNumber) -> Result<AlgebraicNumber>;

/// Combines the operands. Those of one degree come together, and rationals last, to keep the steps small.
fn combine(operands: &[Expr], operation: Operation, identity: i64) -> Result<AlgebraicNumber> {
    let mut values = operands.iter().map(AlgebraicNumber::from_written).collect::<Result<Vec<_>>>()?;
    sorting::sort_by_key(&mut values, |value| {
        (value.degree() == 1, !value.is_real(), std::cmp::Reverse(value.degree()))
    });
    let mut values = values.into_iter();
    let first = values.next().unwrap_or_else(|| identity.into());
    values.try_fold(first, |result, value| operation(&result, &value))
}

impl AlgebraicNumber {
    /// The value of an expression. See [`minpoly`] for what it may contain.
    pub fn from_expr(expr: &Expr) -> Result<Self> {
        // Expanding first could raise the degrees of the steps, so the normal form is only taken where it cancels
        // something, or removes what is not algebraic as it is written.
        let mut written = Vec::new();
        atoms(expr, &mut written)?;
        let distinct = written.iter().collect::<BTreeSet<_>>().len();
        if 1 < distinct && distinct < written.len() {
            let value = algebraic_form(expr)?;
            if value.atoms().collect::<BTreeSet<_>>().len() < distinct && value.atoms().count() < written.len() {
                return value.to_algebraic();
            }
        }
        match Self::from_written(expr) {
            Err(Error::NotAlgebraic(_)) => algebraic_form(expr)?.to_algebraic(),
            outcome => outcome,
        }
    }

    /// The value of an expression in which every part is algebraic.
    pub(crate) fn from_written(expr: &Expr) -> Result<Self> {
        control::poll()?;
        if let Some(value) = in_one_field(expr)? {
            return Ok(value);
        }
        match expr {
            Expr::Number(_) | Expr::Decimal(..) => Ok(QQ.read(expr)?.into()),
            Expr::Symbol(name) if &**name == "I" => Ok(Self::i()),
            Expr::Symbol(name) if &**name == "GoldenRatio" => {
                Self::cos_pi(&Rational::new(1, 5)?)?.checked_mul(&2.into())
            }
            Expr::Call(name, arguments) => call(name, arguments, expr),
            Expr::Neg(inner) => Ok(-Self::from_written(inner)?),
            Expr::Recip(inner) => Self::from_written(inner)?.recip(),
            Expr::Add(terms) => combine(terms, Self::checked_add, 0),
            Expr::Mul(factors) => combine(factors, Self::checked_mul, 1),
            Expr::Pow(base, exponent) if base.as_symbol() == Some("E") => {
                call("exp", std::slice::from_ref(exponent), expr)
            }
            Expr::Pow(base, exponent) => match (Self::from_written(base)?, Self::from_written(exponent)?.to_rational())
            {
                (base, Some(exponent)) => base.pow(&exponent),
                (base, None) if base == 1.into() => Ok(base),
                _ => Err(not_algebraic(expr)),
            },
            _ => Err(not_algebraic(expr)),
        }
    }
}

impl FromStr for AlgebraicNumber {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Self::from_expr(&text.parse()?)
    }
}

/// The minimal polynomial of an expression: primitive, with a positive leading coefficient.
///
/// The expression is built from rationals, `I`, `GoldenRatio`, arithmetic, rational powers on the principal branch,
/// `CRootOf`, `Abs`, `re`, `im`, trigonometric functions and `exp(I·)` at rational multiples of `pi`, and anything that
/// simplifies to these. Each sum or product gives a polynomial by power sums, and a certified enclosure picks its factor.
///
/// ```
/// let poly = monic_numberfield::minpoly(&"sqrt(2) + sqrt(3)".parse()?)?;
/// assert_eq!(poly.to_string(), "x**4 - 10*x**2 + 1");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "minimal_polynomial")]
pub fn minpoly(expr: &Expr) -> Result<DensePoly<IntegerRing>> {
    Ok(AlgebraicNumber::from_expr(expr)?.poly)
}

/// Whether an algebraic expression is exactly 0. Most need no minimal polynomial.
pub fn is_zero(expr: &Expr) -> Result<bool> {
    Ok(algebraic_form(expr)?.is_zero())
}
