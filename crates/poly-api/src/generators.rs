//! Finding the generators of expressions, and turning them into variables.

use crate::symbolic::{Symbolic, is_algebraic, is_arithmetic, power_expr};
use monic_domains::{Error, Rational, Result};
use monic_expr::Expr;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// SymPy's order of one-letter names.
const LETTERS: &str = "xyzpqrstuvwabcdefghijklmno";

pub(crate) fn sort_key(name: &str) -> (usize, String, usize, String) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = name[stem.len()..].trim_start_matches('0');
    (LETTERS.find(stem).filter(|_| stem.len() == 1).unwrap_or(LETTERS.len()), stem.into(), index.len(), index.into())
}

/// What expressions are made of.
#[derive(Debug, Default)]
pub(crate) struct Survey {
    /// Each atom that is not an algebraic number, with its exponents.
    pub atoms: BTreeMap<Expr, BTreeSet<Rational>>,
    /// The atoms that stand in a denominator.
    pub divisors: BTreeSet<Expr>,
    /// The irrational algebraic numbers, `I` among them.
    pub numbers: Vec<Expr>,
    pub has_fractions: bool,
    pub has_decimals: bool,
}

impl Survey {
    pub fn of<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Result<Self> {
        let mut survey = Self::default();
        exprs.into_iter().try_for_each(|expr| survey.visit(expr, false))?;
        Ok(survey)
    }

    fn note(&mut self, atom: &Expr, exponent: &Rational, below: bool) {
        if !self.atoms.get(atom).is_some_and(|exponents| exponents.contains(exponent)) {
            self.atoms.entry(atom.clone()).or_default().insert(exponent.clone());
        }
        if below {
            self.divisors.insert(atom.clone());
        }
    }

    fn visit(&mut self, expr: &Expr, below: bool) -> Result<()> {
        match expr {
            Expr::Number(n) => self.has_fractions |= !n.denom().is_one() || below && n.numer().bit_length() != 1,
            Expr::Decimal(..) => self.has_decimals = true,
            Expr::Symbol(_) if !expr.is_named_constant() => self.note(expr, &Rational::ONE, below),
            Expr::Recip(inner) => {
                self.has_fractions = true;
                self.visit(inner, true)?;
            }
            Expr::Pow(base, exponent) if is_arithmetic(expr) => {
                let divides = exponent.to_rational()?.is_some_and(|exponent| exponent.is_negative());
                self.has_fractions |= divides;
                self.visit(base, below || divides)?;
            }
            _ if is_arithmetic(expr) => expr.children().try_for_each(|child| self.visit(child, below))?,
            _ => {
                let normal = Symbolic::new(expr)?;
                self.has_fractions |= normal.has_fractions();
                let whole = normal.to_expr();
                let is_number = is_algebraic(&whole);
                let mut numbers: Vec<Expr> = (is_number && whole.to_rational()?.is_none())
                    .then(|| without_rational_factor(whole))
                    .into_iter()
                    .collect();
                for (atom, exponent, in_denominator) in normal.powers().filter(|_| !is_number) {
                    if is_algebraic(atom) {
                        numbers.push(power_expr(atom, exponent))
                    } else {
                        self.note(atom, exponent, below || in_denominator)
                    }
                }
                numbers.retain(|number| !self.numbers.contains(number));
                self.numbers.extend(numbers);
            }
        }
        Ok(())
    }

    /// For each atom, the generator that gives all its exponents as integers, in the default order.
    pub fn generators(&self) -> Vec<(&Expr, Expr)> {
        let generator = |(atom, exponents): (&'_ Expr, &BTreeSet<Rational>)| {
            let steps = exponents.iter().fold(1.into(), |lcm, exponent| exponent.denom().lcm(&lcm));
            let decays = matches!(atom, Expr::Pow(..)) && exponents.iter().all(Rational::is_negative);
            power_expr(atom, &(Rational::from(if decays { -1 } else { 1 }) / Rational::from(steps)))
        };
        let mut generators: Vec<_> = self.atoms.iter().map(|entry| (entry.0, generator(entry))).collect();
        generators.sort_by_cached_key(|(_, generator)| sort_key(&generator.to_string()));
        generators
    }

    /// Whether a generator of this atom has a negative exponent.
    pub fn divides_by(&self, atom: &Expr) -> bool {
        let signs = |negative: bool| self.atoms[atom].iter().any(|exponent| exponent.is_negative() == negative);
        self.divisors.contains(atom) || signs(true) && (signs(false) || !matches!(atom, Expr::Pow(..)))
    }
}

fn without_rational_factor(number: Expr) -> Expr {
    match number {
        Expr::Mul(factors) => Expr::product(factors.into_iter().filter(|factor| !matches!(factor, Expr::Number(_)))),
        other => other,
    }
}

/// Whether two generators may satisfy a polynomial relation that the normal form does not know.
fn may_be_related(a: &Expr, b: &Expr) -> bool {
    let family = |generator: &Expr| match generator {
        Expr::Call(name, _) if matches!(&**name, "log" | "asin" | "acos" | "atan") => Some("logarithm"),
        Expr::Call(name, _) if matches!(&**name, "sin" | "cos" | "tan" | "cot" | "sec" | "csc") => Some("circular"),
        Expr::Call(name, _) if matches!(&**name, "exp" | "sinh" | "cosh" | "tanh") => Some("exponential"),
        Expr::Pow(_, exponent) if !matches!(**exponent, Expr::Number(_)) => Some("exponential"),
        _ => generator.is_named_constant().then_some("constant"),
    };
    let (left, right) = (a.free_symbols(), b.free_symbols());
    let is_plain_exponential = |generator: &Expr| matches!(generator, Expr::Call(name, _) if &**name == "exp");
    let overlap = !left.is_disjoint(&right) || left.is_empty() && right.is_empty() && !a.is_named_constant();
    overlap && family(a) == family(b) && !(is_plain_exponential(a) && is_plain_exponential(b))
}

/// Distinct generators. A variable's name is its generator's printed form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Generators(Arc<[Expr]>);

impl Generators {
    pub fn new(exprs: &[Expr]) -> Result<Self> {
        let mut seen = BTreeSet::new();
        let normal = |expr: &Expr| {
            let normal = Symbolic::new(expr)?;
            let generator = normal.to_expr();
            if !matches!(normal.powers().collect::<Vec<_>>()[..], [(atom, exponent, _)] if power_expr(atom, exponent) == generator)
            {
                Err(Error::Generators(format!(
                    "{} cannot be a generator: give a symbol, a function or a radical",
                    expr.abbreviated()
                )))
            } else if !seen.insert(generator.clone()) {
                Err(Error::Generators(format!("the generator {expr} is repeated")))
            } else {
                Ok(generator)
            }
        };
        Ok(Self(exprs.iter().map(normal).collect::<Result<_>>()?))
    }

    /// The generators that these variables stand for.
    pub fn named(names: &[String]) -> Self {
        let is_plain = |name: &str| !name.contains(['(', '*']);
        Self(
            names
                .iter()
                .map(|name| {
                    (!is_plain(name)).then(|| name.parse().ok()).flatten().unwrap_or_else(|| Expr::symbol(name))
                })
                .collect(),
        )
    }

    /// The generators that the expressions need, other than the names in `taken`.
    pub fn infer(survey: &Survey, taken: &[String]) -> Result<Self> {
        let found: Vec<Expr> = survey
            .generators()
            .into_iter()
            .map(|(_, generator)| generator)
            .filter(|g| !taken.contains(&g.to_string()))
            .collect();
        for a in found.iter().filter(|generator| generator.as_symbol().is_none()) {
            if let Some(b) = found.iter().find(|b| *b != a && may_be_related(a, b)) {
                return Err(Error::Generators(format!(
                    "{a} and {b} may be dependent: list the generators to treat them as independent"
                )));
            }
        }
        Ok(Self(found.into()))
    }

    pub fn exprs(&self) -> &[Expr] {
        &self.0
    }

    pub fn names(&self) -> Vec<String> {
        self.0.iter().map(Expr::to_string).collect()
    }

    pub fn select(&self, keep: impl Fn(usize) -> bool) -> Self {
        Self(self.0.iter().enumerate().filter(|(i, _)| keep(*i)).map(|(_, generator)| generator.clone()).collect())
    }

    /// Writes a polynomial's `sqrt(x)**2` as `x`, and its `exp(x)**2` as `exp(2*x)`.
    pub fn merge_powers(&self, expr: Expr) -> Expr {
        fn merge(expr: &Expr) -> Result<Expr> {
            match expr {
                Expr::Pow(base, _) if is_arithmetic(expr) && merges(base) => Ok(Symbolic::new(expr)?.to_expr()),
                _ => expr.map_children(merge),
            }
        }
        fn merges(generator: &Expr) -> bool {
            matches!(generator, Expr::Pow(base, _) if base.as_symbol().is_some())
                || matches!(generator, Expr::Call(name, _) if &**name == "exp")
        }
        if self.0.iter().any(merges) { merge(&expr).unwrap_or(expr) } else { expr }
    }

    /// The expression with each power of a generator as a power of the symbol with its name.
    pub fn bind<'a>(&self, expr: &'a Expr) -> Result<Cow<'a, Expr>> {
        let is_plain = |part: &Expr| part.as_symbol().is_some_and(|name| name != "E") || is_arithmetic(part);
        if self.0.iter().all(is_plain) && !expr.contains(&|part| !is_plain(part)) {
            return Ok(Cow::Borrowed(expr));
        }
        let mut units = Vec::new();
        for generator in self.exprs() {
            units.extend(
                Symbolic::new(generator)?
                    .powers()
                    .map(|(atom, unit, _)| (atom.clone(), unit.clone(), Expr::symbol(&generator.to_string()))),
            );
        }
        let replace = |atom: &Expr, exponent: &Rational| {
            let mut powers =
                units.iter().filter(|(own, ..)| own == atom).map(|(_, unit, symbol)| (exponent / unit, symbol));
            powers.find(|(power, _)| power.as_integer().is_some()).map(|(power, symbol)| symbol.clone().pow(power))
        };
        rewrite(expr, &replace).map(Cow::Owned)
    }
}

fn rewrite(expr: &Expr, replace: &dyn Fn(&Expr, &Rational) -> Option<Expr>) -> Result<Expr> {
    match expr {
        Expr::Pow(base, exponent) if is_arithmetic(expr) => {
            Ok(Expr::Pow(Box::new(rewrite(base, replace)?), exponent.clone()))
        }
        _ if is_arithmetic(expr) => expr.map_children(|child| rewrite(child, replace)),
        Expr::Symbol(_) if !expr.is_named_constant() => {
            Ok(replace(expr, &Rational::ONE).unwrap_or_else(|| expr.clone()))
        }
        _ => Ok(Symbolic::new(expr)?.to_expr_with(replace)),
    }
}
