//! Lists of generators, and how expressions are written in them.

use monic_domains::{Error, Integer, Rational, Result, sorting};
use monic_expr::{Expr, Function};
use monic_numberfield::normal::{Atom, Evaluator, Kind, NormalForm, is_arithmetic};
use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

/// SymPy's order of one-letter names.
const LETTERS: &str = "xyzpqrstuvwabcdefghijklmno";

/// How a generator is recognised in a normal form.
#[derive(Clone, Debug)]
enum Meaning {
    /// By its name alone.
    Symbol,
    /// As this power of an atom.
    Power(Atom, Rational),
    /// As a whole, since it is no atom. A user may still name `log(4)` as a generator.
    Value(NormalForm),
}

/// One generator. The variable that stands for it has its printed form as a name.
#[derive(Clone, Debug)]
pub(crate) struct Generator {
    expr: Expr,
    name: String,
    meaning: Meaning,
}

impl Generator {
    pub fn symbol(name: &str) -> Self {
        Self { expr: Expr::symbol(name), name: name.into(), meaning: Meaning::Symbol }
    }

    pub fn power(atom: &Atom, exponent: Rational) -> Self {
        match atom.power_expr(&exponent) {
            ref expr @ Expr::Symbol(ref name) if !expr.is_named_constant() => Self::symbol(name),
            expr => Self { name: expr.to_string(), expr, meaning: Meaning::Power(atom.clone(), exponent) },
        }
    }

    fn new(expr: &Expr) -> Result<Self> {
        if let Some(name) = expr.as_symbol().filter(|_| !expr.is_named_constant()) {
            return Ok(Self::symbol(name));
        }
        let value = NormalForm::new(expr)?;
        if let Some((atom, exponent)) = value.as_power()
            && !has_folded(expr, atom)
        {
            return Ok(Self::power(atom, exponent.clone()));
        }
        if is_arithmetic(expr) || !expr.contains(&|part| matches!(part, Expr::Symbol(_) | Expr::Call(..))) {
            let shown = expr.abbreviated();
            return Err(Error::Generators(format!(
                "{shown} cannot be a generator: give a symbol, a function or a radical"
            )));
        }
        Ok(Self { expr: expr.clone(), name: expr.to_string(), meaning: Meaning::Value(value) })
    }

    /// The default order: variables before constants, one-letter names as in SymPy, and numeric suffixes by value.
    fn sort_key(&self) -> (bool, usize, String, usize, String, String) {
        let stem = self.name.trim_end_matches(|c: char| c.is_ascii_digit());
        let suffix = self.name[stem.len()..].trim_start_matches('0');
        let letter = LETTERS.find(stem).filter(|_| stem.len() == 1).unwrap_or(LETTERS.len());
        let is_constant = self.expr.free_symbols().is_empty();
        (is_constant, letter, stem.into(), suffix.len(), suffix.into(), self.name.clone())
    }
}

/// Whether a function has become another one, as `Abs(pi)` does.
fn has_folded(written: &Expr, atom: &Atom) -> bool {
    let is_exponential = atom.is_symbol("E") || matches!(atom.kind(), Kind::Exponential { .. });
    match (written, atom.expr()) {
        (Expr::Call(name, _), Expr::Call(own, _)) => name != own,
        (Expr::Call(..), _) => !(is_exponential && is_exp(written)),
        _ => false,
    }
}

fn is_exp(expr: &Expr) -> bool {
    matches!(expr.as_function(), Some((Function::Exp, _)))
}

/// Distinct generators, cheap to clone.
#[derive(Clone, Debug, Default)]
pub(crate) struct Generators(Arc<List>);

#[derive(Debug, Default)]
struct List {
    exprs: Vec<Expr>,
    names: Vec<String>,
    meanings: Vec<Meaning>,
    positions: HashMap<String, usize>,
}

impl PartialEq for Generators {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.names == other.0.names
    }
}

impl Eq for Generators {}

/// Repeats are dropped.
impl FromIterator<Generator> for Generators {
    fn from_iter<T: IntoIterator<Item = Generator>>(generators: T) -> Self {
        let mut list = List::default();
        for generator in generators {
            if !list.positions.contains_key(&generator.name) {
                list.positions.insert(generator.name.clone(), list.names.len());
                list.exprs.push(generator.expr);
                list.names.push(generator.name);
                list.meanings.push(generator.meaning);
            }
        }
        Self(Arc::new(list))
    }
}

impl Generators {
    pub fn new(exprs: &[Expr]) -> Result<Self> {
        let all = exprs.iter().map(Generator::new).collect::<Result<Vec<_>>>()?;
        let distinct: Self = all.iter().cloned().collect();
        match all.iter().enumerate().find(|(index, generator)| distinct.position(&generator.name) != Some(*index)) {
            Some((index, _)) => Err(Error::Generators(format!("the generator {} is repeated", exprs[index]))),
            None => Ok(distinct),
        }
    }

    /// The generators in the default order.
    pub fn sorted(mut generators: Vec<Generator>) -> Self {
        sorting::sort_by_key(&mut generators, Generator::sort_key);
        generators.into_iter().collect()
    }

    pub fn len(&self) -> usize {
        self.0.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.names.is_empty()
    }

    pub fn exprs(&self) -> &[Expr] {
        &self.0.exprs
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.0.positions.get(name).copied()
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.positions.contains_key(name)
    }

    pub fn includes(&self, other: &Self) -> bool {
        other.names().iter().all(|name| self.contains(name))
    }

    /// Whether all are plain variables.
    pub fn are_symbols(&self) -> bool {
        self.0.meanings.iter().all(|meaning| matches!(meaning, Meaning::Symbol))
    }

    pub fn get(&self, index: usize) -> Generator {
        let list = &self.0;
        Generator {
            expr: list.exprs[index].clone(),
            name: list.names[index].clone(),
            meaning: list.meanings[index].clone(),
        }
    }

    pub fn to_vec(&self) -> Vec<Generator> {
        (0..self.len()).map(|index| self.get(index)).collect()
    }

    pub fn select(&self, keep: &dyn Fn(usize) -> bool) -> Self {
        (0..self.len()).filter(|&index| keep(index)).map(|index| self.get(index)).collect()
    }

    pub fn without(&self, other: &Self) -> Self {
        self.select(&|index| !other.contains(&self.names()[index]))
    }

    /// These, followed by the others that are new.
    pub fn followed_by(&self, other: &Self) -> Self {
        [self.to_vec(), other.to_vec()].concat().into_iter().collect()
    }

    /// The generator of which a power of an atom is an integer power, and that integer.
    pub fn locate(&self, atom: &Atom, exponent: &Rational) -> Option<(usize, Integer)> {
        if let (Kind::Symbol(name), Some(whole)) = (atom.kind(), exponent.as_integer())
            && let Some(index) = self.position(name)
        {
            return Some((index, whole.clone()));
        }
        self.0.meanings.iter().enumerate().find_map(|(index, meaning)| match meaning {
            Meaning::Power(own, unit) if own == atom => Some((index, (exponent / unit).as_integer()?.clone())),
            _ => None,
        })
    }

    /// Writes a polynomial's `sqrt(x)**2` as `x`, and its `exp(x)**2` as `exp(2*x)`.
    pub fn merge_powers(&self, expr: Expr) -> Expr {
        let mut merging = HashMap::new();
        for (generator, meaning) in self.exprs().iter().zip(&self.0.meanings) {
            let is_root = matches!(generator, Expr::Pow(base, _) if base.as_symbol().is_some());
            if let (Meaning::Power(atom, unit), true) = (meaning, is_exp(generator) || is_root) {
                merging.insert(generator, (atom, unit));
            }
        }
        fn merge(expr: &Expr, merging: &HashMap<&Expr, (&Atom, &Rational)>) -> Result<Expr> {
            if let Expr::Pow(base, exponent) = expr
                && let (Some((atom, unit)), Expr::Number(power)) = (merging.get(&**base), &**exponent)
                && power.as_integer().is_some()
            {
                return Ok(atom.power_expr(&(*unit * power)));
            }
            expr.map_children(|child| merge(child, merging))
        }
        if merging.is_empty() { expr } else { merge(&expr, &merging).unwrap_or(expr) }
    }

    /// The expression with each power of a generator as a power of the symbol with its name.
    pub fn bind<'a>(&self, expr: &'a Expr) -> Result<Cow<'a, Expr>> {
        if self.are_symbols() {
            return Ok(Cow::Borrowed(expr));
        }
        self.bind_with(expr, &mut Evaluator::default()).map(Cow::Owned)
    }

    fn bind_with(&self, expr: &Expr, evaluator: &mut Evaluator) -> Result<Expr> {
        let symbol = |index: usize| Expr::symbol(&self.names()[index]);
        if let Some(index) = self.exprs().iter().position(|generator| generator == expr) {
            return Ok(symbol(index));
        }
        match expr {
            Expr::Pow(base, exponent) if is_arithmetic(expr) => {
                return Ok(Expr::Pow(Box::new(self.bind_with(base, evaluator)?), exponent.clone()));
            }
            _ if is_arithmetic(expr) => return expr.map_children(|child| self.bind_with(child, evaluator)),
            _ => {}
        }
        let value = evaluator.evaluate(expr)?;
        let is_whole = |meaning: &Meaning| matches!(meaning, Meaning::Value(own) if *own == value);
        if let Some(index) = self.0.meanings.iter().position(is_whole) {
            return Ok(symbol(index));
        }
        let written = |value: &NormalForm| {
            value.to_expr_with(&|atom, exponent| {
                self.locate(atom, exponent).map(|(index, power)| symbol(index).pow(power))
            })
        };
        for (index, meaning) in self.0.meanings.iter().enumerate() {
            if let Meaning::Value(own) = meaning
                && let Some((power, cofactor)) = as_multiple_of_power(&value, own)?
            {
                return Ok(written(&cofactor) * symbol(index).pow(power));
            }
        }
        Ok(written(&value))
    }
}

/// The `k` and the `c` free of the base's atoms for which a value is `c*base^k`, as `10^(2*t + 1)` is `10*(10^t)^2`.
fn as_multiple_of_power(value: &NormalForm, base: &NormalForm) -> Result<Option<(Integer, NormalForm)>> {
    let (Some((monomial, _)), Some((own, scale))) = (value.as_term(), base.as_term()) else { return Ok(None) };
    // `log(2)` is no power of `log(4)`, though it is a multiple.
    if !scale.is_one() {
        return Ok(None);
    }
    let ratio =
        own.iter().find(|(atom, _)| !atom.is_algebraic()).and_then(|(atom, unit)| Some(monomial.get(atom)? / unit));
    let Some(power) = ratio.as_ref().and_then(Rational::as_integer) else { return Ok(None) };
    let cofactor = value.div(&base.integer_power(power)?)?;
    let is_free = cofactor.atoms().all(|atom| !own.contains_key(atom));
    Ok(is_free.then(|| (power.clone(), cofactor)))
}
