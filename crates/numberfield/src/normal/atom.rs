//! The indivisible parts of a normal form.

use super::NormalForm;
use crate::AlgebraicNumber;
use monic_domains::{Integer, Rational};
use monic_expr::Expr;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// What an [`Atom`] is, and which exponents it takes. A fractional exponent means the principal power.
#[derive(Debug)]
pub enum Kind {
    /// −1, with an exponent between 0 and 1.
    MinusOne,
    /// A prime, or a number beyond one word that has no small factor, with an exponent between 0 and 1.
    Prime(Integer),
    /// An algebraic number that is written as a function, with a positive integer exponent below its degree.
    Root(AlgebraicNumber),
    /// A variable, `pi` or `E`, with any exponent.
    Symbol(Arc<str>),
    /// A function's name and arguments, with any exponent.
    Function(Arc<str>, Vec<NormalForm>),
    /// `base**exponent` for an exponent that is not rational. The atom's own exponent multiplies that one.
    Exponential {
        /// The base.
        base: NormalForm,
        /// The exponent.
        exponent: NormalForm,
    },
    /// Anything else under a root, with an exponent between 0 and 1.
    Radicand(NormalForm),
}

/// A value that arithmetic does not look into. It is never 0, and is cheap to clone.
#[derive(Clone, Debug)]
pub struct Atom(Arc<Description>);

#[derive(Debug)]
struct Description {
    expr: Expr,
    kind: Kind,
    is_constant: bool,
}

impl Atom {
    fn new(expr: Expr, kind: Kind) -> Self {
        let is_constant = expr.free_symbols().is_empty();
        Self(Arc::new(Description { expr, kind, is_constant }))
    }

    pub(super) fn minus_one() -> Self {
        Self::new(Expr::number(-1), Kind::MinusOne)
    }

    pub(super) fn prime(prime: Integer) -> Self {
        Self::new(Expr::number(prime.clone()), Kind::Prime(prime))
    }

    pub(super) fn root(expr: Expr, value: AlgebraicNumber) -> Self {
        Self::new(expr, Kind::Root(value))
    }

    pub(super) fn symbol(name: &str) -> Self {
        Self::new(Expr::symbol(name), Kind::Symbol(name.into()))
    }

    pub(super) fn function(name: &str, arguments: Vec<NormalForm>) -> Self {
        Self::new(Expr::call(name, arguments.iter().map(NormalForm::to_expr)), Kind::Function(name.into(), arguments))
    }

    pub(super) fn exponential(base: NormalForm, exponent: NormalForm) -> Self {
        let expr = Expr::Pow(Box::new(base.to_expr()), Box::new(exponent.to_expr()));
        Self::new(expr, Kind::Exponential { base, exponent })
    }

    pub(super) fn radicand(value: NormalForm) -> Self {
        Self::new(value.to_expr(), Kind::Radicand(value))
    }

    /// What it is.
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The atom as an expression.
    pub fn expr(&self) -> &Expr {
        &self.0.expr
    }

    /// Whether it is the symbol with this name.
    pub fn is_symbol(&self, name: &str) -> bool {
        matches!(self.kind(), Kind::Symbol(own) if &**own == name)
    }

    /// Whether no variable occurs in it.
    pub fn is_constant(&self) -> bool {
        self.0.is_constant
    }

    /// Whether it is an algebraic number.
    pub fn is_algebraic(&self) -> bool {
        match self.kind() {
            Kind::MinusOne | Kind::Prime(_) | Kind::Root(_) => true,
            Kind::Radicand(value) => self.is_constant() && value.is_algebraic(),
            _ => false,
        }
    }

    /// Whether a relation keeps its exponents in a range.
    pub(super) fn is_bounded(&self) -> bool {
        matches!(self.kind(), Kind::MinusOne | Kind::Prime(_) | Kind::Root(_) | Kind::Radicand(_))
    }

    /// Whether a power is outside that range.
    pub(super) fn overflows(&self, exponent: &Rational) -> bool {
        let limit = if let Kind::Root(value) = self.kind() { value.degree() } else { 1 };
        self.is_bounded() && (exponent.is_negative() || *exponent >= Rational::from(limit))
    }

    /// The forms that it is made of.
    pub fn parts(&self) -> Vec<&NormalForm> {
        match self.kind() {
            Kind::Function(_, arguments) => arguments.iter().collect(),
            Kind::Exponential { base, exponent } => vec![base, exponent],
            Kind::Radicand(value) => vec![value],
            _ => Vec::new(),
        }
    }

    /// Whether it, or an atom inside it at any depth, passes the test.
    pub fn contains(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.atoms().any(|atom| atom.contains(test)))
    }

    /// A radicand can be written as another kind of atom is.
    fn key(&self) -> (&Expr, bool) {
        (self.expr(), matches!(self.kind(), Kind::Radicand(_)))
    }
}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) { Ordering::Equal } else { self.key().cmp(&other.key()) }
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Atom {}

impl Hash for Atom {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
