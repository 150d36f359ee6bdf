//! The values of algebraic expressions.

use super::AlgebraicNumber;
use crate::NumberField;
use crate::normal::{NormalForm, indexed_root};
use monic_dense::DensePoly;
use monic_domains::{Error, Field, Integer, IntegerRing, QQ, Rational, Result, Ring, control, primes, sorting};
use monic_expr::{Expr, ExprRing, Function};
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

/// The value of a `CRootOf` whose polynomial has algebraic coefficients.
fn indexed_root(expr: &Expr) -> Result<AlgebraicNumber> {
    let root = expr.to_indexed_root()?;
    let coefficients = indexed_root::coefficients(&NormalForm::new(root.poly)?, &root)?;
    let index = indexed_root::position(root.index, coefficients.len() - 1)?;
    if let Some(rational) = coefficients.iter().map(NormalForm::as_rational).collect() {
        return AlgebraicNumber::root_of(&DensePoly::new(QQ, rational), index);
    } else if !coefficients.iter().all(NormalForm::is_algebraic) {
        return Err(not_algebraic(expr));
    }
    let exprs: Vec<Expr> = coefficients.iter().map(NormalForm::to_expr).collect();
    let field = NumberField::from_generators(&exprs)?;
    let f = DensePoly::new(field.clone(), exprs.iter().map(|c| field.read(c)).collect::<Result<_>>()?);
    AlgebraicNumber::root_among(&crate::norm(&f)?.clear_denominators().1, crate::complex_roots(&f)?, index)
}

/// A known function, at a point where its value is algebraic by the way it is written.
fn call(function: Function, argument: &Expr, whole: &Expr) -> Result<AlgebraicNumber> {
    let angle = || turn(argument, &1.into(), whole);
    match function {
        Function::Exp => AlgebraicNumber::exp_pi_i(&turn(argument, &-AlgebraicNumber::i(), whole)?),
        Function::Cos => AlgebraicNumber::cos_pi(&angle()?),
        Function::Sin => AlgebraicNumber::sin_pi(&angle()?),
        Function::Tan => AlgebraicNumber::tan_pi(&angle()?),
        Function::Cot => AlgebraicNumber::tan_pi(&(Rational::new(1, 2)? - angle()?)),
        Function::Sec => AlgebraicNumber::cos_pi(&angle()?)?.recip(),
        Function::Csc => AlgebraicNumber::sin_pi(&angle()?)?.recip(),
        // The normal form folds these where they are algebraic.
        Function::Log | Function::Sinh | Function::Cosh | Function::Tanh => Err(not_algebraic(whole)),
        Function::Asin | Function::Acos | Function::Atan | Function::Asinh | Function::Atanh => {
            Err(not_algebraic(whole))
        }
        Function::Abs | Function::Re | Function::Im => Err(not_algebraic(whole)),
    }
}

/// `r` if the atom is `exp(I·π·r)`, and with `true` if it is `cos(π·r)`.
fn on_unit_circle(atom: &Expr) -> Result<Option<(Rational, bool)>> {
    let quarter = Rational::new(1, 2)?;
    Ok(match atom.as_function() {
        Some((Function::Exp, argument)) => Some((turn(argument, &-AlgebraicNumber::i(), atom)?, false)),
        Some((Function::Cos, argument)) => Some((turn(argument, &1.into(), atom)?, true)),
        Some((Function::Sin, argument)) => Some((quarter - turn(argument, &1.into(), atom)?, true)),
        _ => (atom.as_symbol() == Some("I")).then_some((quarter, false)),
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
            _ if expr.is_indexed_root() => indexed_root(expr),
            Expr::Call(..) => match expr.as_function() {
                Some((function, argument)) => call(function, argument, expr),
                None => Err(not_algebraic(expr)),
            },
            Expr::Neg(inner) => Ok(-Self::from_written(inner)?),
            Expr::Recip(inner) => Self::from_written(inner)?.recip(),
            Expr::Add(terms) => combine(terms, Self::checked_add, 0),
            Expr::Mul(factors) => combine(factors, Self::checked_mul, 1),
            Expr::Pow(base, exponent) if base.as_symbol() == Some("E") => call(Function::Exp, exponent, expr),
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
