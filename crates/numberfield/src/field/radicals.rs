//! The powers of a generator, expanded into radicals for printing.

use crate::AlgebraicNumber;
use monic_domains::{Integer, Rational, Result, control, primes};
use monic_expr::Expr;
use std::collections::{BTreeMap, BTreeSet};

/// Primes below this are split off an integer under a root. What is left stays in one piece.
const SMALL_PRIME_BOUND: u64 = 1000;

/// Bases with their positive exponents.
type Monomial = BTreeMap<Expr, Rational>;
type Sum = BTreeMap<Monomial, Rational>;

fn constant(value: Rational) -> Sum {
    Sum::from_iter((!value.is_zero()).then(|| (Monomial::new(), value)))
}

fn power_of(base: &Expr, exponent: Rational) -> Sum {
    Sum::from([(Monomial::from_iter((!exponent.is_zero()).then(|| (base.clone(), exponent))), Rational::ONE)])
}

fn add_scaled(sum: &mut Sum, other: Sum, scalar: &Rational) {
    for (monomial, c) in other {
        let total = sum.remove(&monomial).unwrap_or_default() + c * scalar;
        if !total.is_zero() {
            sum.insert(monomial, total);
        }
    }
}

/// For each base, the exponent at which its power is rewritten, and the result.
#[derive(Default)]
struct Rules(BTreeMap<Expr, (Rational, Sum)>);

impl Rules {
    fn reduce(&self, mut monomial: Monomial) -> Result<Sum> {
        let due = monomial
            .iter()
            .find_map(|(base, exponent)| self.0.get_key_value(base).filter(|(_, rule)| *exponent >= rule.0));
        let Some((base, (limit, replacement))) = due else { return Ok(Sum::from([(monomial, Rational::ONE)])) };
        let left = monomial.remove(base).unwrap_or_default() - limit;
        if !left.is_zero() {
            monomial.insert(base.clone(), left);
        }
        self.mul(&Sum::from([(monomial, Rational::ONE)]), replacement)
    }

    fn mul(&self, a: &Sum, b: &Sum) -> Result<Sum> {
        let mut product = Sum::new();
        for (left, c) in a {
            control::poll()?;
            for (right, d) in b {
                let mut monomial = left.clone();
                right.iter().for_each(|(base, exponent)| *monomial.entry(base.clone()).or_default() += exponent);
                add_scaled(&mut product, self.reduce(monomial)?, &(c * d));
            }
        }
        Ok(product)
    }

    /// The value at `point` of the polynomial with these coefficients over `divisor`.
    fn substitute(&self, coefficients: &[Integer], divisor: &Integer, point: &Sum) -> Result<Sum> {
        coefficients.iter().rev().try_fold(Sum::new(), |sum, c| {
            let mut sum = self.mul(&sum, point)?;
            add_scaled(&mut sum, constant(Rational::new(c.clone(), divisor.clone())?), &Rational::ONE);
            Ok(sum)
        })
    }

    fn integer_power(&mut self, base: &Expr, exponent: &Integer) -> Result<Sum> {
        let mut sum = self.expand(base)?;
        if exponent.is_negative() {
            let value = AlgebraicNumber::from_expr(base)?;
            let poly = value.minimal_polynomial().coefficients();
            sum = self.substitute(&poly[1..], &-&poly[0], &sum)?;
        }
        (0..exponent.bit_length()).rev().try_fold(constant(Rational::ONE), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent.magnitude_bit(bit) { self.mul(&square, &sum) } else { Ok(square) }
        })
    }

    fn fractional_power(&mut self, base: &Expr, exponent: &Rational) -> Result<Sum> {
        let whole = exponent.floor();
        let part = exponent - Rational::from(whole.clone());
        if !part.is_zero() && !self.0.contains_key(base) {
            let replacement = self.expand(base)?;
            self.0.entry(base.clone()).or_insert((Rational::ONE, replacement));
        }
        let whole = self.integer_power(base, &whole)?;
        self.mul(&whole, &power_of(base, part))
    }

    /// A power of a positive rational, prime by prime.
    fn rational_power(&mut self, value: &Rational, exponent: &Rational) -> Result<Sum> {
        let mut product = constant(Rational::ONE);
        for (mut rest, exponent) in [(value.numer().clone(), exponent.clone()), (value.denom().clone(), -exponent)] {
            let mut factors = Vec::new();
            for prime in (2..SMALL_PRIME_BOUND).filter(|&n| primes::is_prime_word(n)).map(Integer::from) {
                let mut count = 0;
                while let Some(quotient) = rest.exact_div(&prime) {
                    (rest, count) = (quotient, count + 1);
                }
                factors.push((prime, count));
            }
            factors.push(rest.exact_root(2).map_or((rest, 1), |root| (root, 2)));
            for (base, count) in factors.into_iter().filter(|(base, count)| *count > 0 && !base.is_one()) {
                let power = self.fractional_power(&Expr::number(base), &(&exponent * count))?;
                product = self.mul(&product, &power)?;
            }
        }
        Ok(product)
    }

    /// A number that is known only by its minimal polynomial.
    fn opaque(&mut self, expr: &Expr) -> Result<Sum> {
        if !self.0.contains_key(expr) {
            let value = AlgebraicNumber::from_expr(expr)?;
            let (poly, mut replacement) = (value.minimal_polynomial(), Sum::new());
            for (degree, c) in poly.coefficients()[..value.degree()].iter().enumerate() {
                add_scaled(
                    &mut replacement,
                    power_of(expr, degree.into()),
                    &Rational::new(-c, poly.leading_coefficient())?,
                );
            }
            self.0.insert(expr.clone(), (value.degree().into(), replacement));
        }
        self.reduce(Monomial::from([(expr.clone(), Rational::ONE)]))
    }

    fn expand(&mut self, expr: &Expr) -> Result<Sum> {
        if let Some(value) = expr.to_rational()? {
            return Ok(constant(value));
        }
        match expr {
            Expr::Add(terms) => terms.iter().try_fold(Sum::new(), |mut sum, term| {
                add_scaled(&mut sum, self.expand(term)?, &Rational::ONE);
                Ok(sum)
            }),
            Expr::Mul(factors) => factors.iter().try_fold(constant(Rational::ONE), |product, factor| {
                let factor = self.expand(factor)?;
                self.mul(&product, &factor)
            }),
            Expr::Neg(inner) => Ok(self.expand(inner)?.into_iter().map(|(monomial, c)| (monomial, -c)).collect()),
            Expr::Recip(inner) => self.integer_power(inner, &Integer::from(-1)),
            Expr::Pow(base, exponent) if base.as_symbol() != Some("E") => {
                match (base.to_rational()?, exponent.to_rational()?) {
                    (Some(value), Some(exponent)) if value.is_positive() => self.rational_power(&value, &exponent),
                    (Some(value), Some(exponent)) if value.is_negative() && *exponent.denom() == 2 => {
                        let unit = self.integer_power(&Expr::symbol("I"), exponent.numer())?;
                        let size = self.rational_power(&-value, &exponent)?;
                        self.mul(&unit, &size)
                    }
                    (_, Some(exponent)) => self.fractional_power(base, &exponent),
                    _ => self.opaque(expr),
                }
            }
            _ => self.opaque(expr),
        }
    }
}

/// The product, with integers under the same root joined and powers of `exp` taken inside.
fn monomial_expr(monomial: &Monomial) -> Expr {
    let (mut radicands, mut others) = (BTreeMap::<&Rational, Rational>::new(), Vec::new());
    for (base, exponent) in monomial {
        match (base, exponent.as_integer()) {
            (Expr::Number(n), _) if n.is_positive() => *radicands.entry(exponent).or_insert(Rational::ONE) *= n,
            (Expr::Call(name, arguments), Some(power)) if &**name == "exp" && !power.is_one() => {
                others.push(Expr::call(
                    "exp",
                    arguments.iter().map(|angle| Expr::number(power.clone()) * gathered(angle)),
                ));
            }
            _ => others.push(base.clone().pow(exponent.clone())),
        }
    }
    let roots = radicands.into_iter().rev().map(|(exponent, n)| Expr::Number(n).pow(exponent.clone()));
    Expr::product(roots.chain(others))
}

/// A product with its numerical divisors turned into factors, so that they can be gathered.
fn gathered(expr: &Expr) -> Expr {
    match expr {
        Expr::Mul(factors) => Expr::product(factors.iter().map(gathered)),
        Expr::Recip(inner) => (**inner).clone().recip(),
        _ => expr.clone(),
    }
}

/// Each power of a generator, as rational multiples of products of radicals.
pub(super) struct PowerTable {
    monomials: Vec<Expr>,
    rows: Vec<Vec<(usize, Rational)>>,
}

impl PowerTable {
    pub(super) fn new(generator: &Expr, degree: usize) -> Result<Self> {
        let (mut rules, mut powers) = (Rules::default(), vec![constant(Rational::ONE)]);
        let first = if degree > 1 { rules.expand(generator)? } else { Sum::new() };
        for last in 0..degree - 1 {
            powers.push(rules.mul(&powers[last], &first)?);
        }
        let used: BTreeSet<&Monomial> = powers.iter().flat_map(Sum::keys).collect();
        let printed: BTreeMap<&Monomial, Expr> =
            used.into_iter().map(|monomial| (monomial, monomial_expr(monomial))).collect();
        let mut monomials: Vec<Expr> = printed.values().cloned().collect();
        let key = |expr: &Expr| {
            (!matches!(expr, Expr::Number(_)), expr.contains(&|part| part.as_symbol() == Some("I")), expr.clone())
        };
        monomials.sort_by_cached_key(key);
        monomials.dedup();
        let places: BTreeMap<&Expr, usize> = monomials.iter().zip(0..).collect();
        let row = |power: &Sum| power.iter().map(|(monomial, c)| (places[&printed[monomial]], c.clone())).collect();
        let rows = powers.iter().map(row).collect();
        Ok(Self { monomials, rows })
    }

    /// The polynomial in the generator with these coefficients.
    pub(super) fn to_expr(&self, coefficients: &[Rational]) -> Expr {
        let mut totals = vec![Rational::ZERO; self.monomials.len()];
        for (c, row) in coefficients.iter().zip(&self.rows).filter(|(c, _)| !c.is_zero()) {
            row.iter().for_each(|(place, entry)| totals[*place] += c * entry);
        }
        let terms = totals.into_iter().zip(&self.monomials).filter(|(c, _)| !c.is_zero());
        Expr::sum(terms.map(|(c, monomial)| Expr::Number(c) * monomial.clone()))
    }
}
