//! The indivisible parts of a normal form.

use super::{NormalForm, Shape};
use crate::AlgebraicNumber;
use monic_domains::{Integer, Rational, Result};
use monic_expr::{Expr, Function};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// Atoms are ordered as their expressions are, up to this many nodes. Larger ones are compared without being written.
const ORDERED_AS_WRITTEN: u64 = 1 << 12;

/// What an [`Atom`] is, and which exponents it takes. A fractional exponent means the principal power.
#[derive(Debug)]
pub enum Kind {
    /// −1, with an exponent between 0 and 1.
    MinusOne,
    /// A prime, or a number beyond one word that has no small factor, with an exponent between 0 and 1.
    Prime(Integer),
    /// An algebraic number that is written as a function, with a positive integer exponent below its degree.
    Root(Expr, AlgebraicNumber),
    /// A variable, `pi` or `E`, with any exponent.
    Symbol(Arc<str>),
    /// A known function and its argument, with any exponent.
    Function(Function, NormalForm),
    /// Any other name and its arguments, with any exponent. It stands for an arbitrary function.
    Opaque(Arc<str>, Vec<NormalForm>),
    /// `base**exponent` for an exponent that is not rational. The atom's own exponent multiplies that one.
    Exponential {
        /// The base.
        base: NormalForm,
        /// The exponent.
        exponent: NormalForm,
    },
    /// Anything else under a root, with an exponent between 0 and 1.
    Radicand(NormalForm),
    /// A `CRootOf` with parameters or transcendental constants, with a positive integer exponent below its degree.
    IndexedRoot {
        /// From degree 0 up. Neither the first nor the last is 0.
        coefficients: Vec<NormalForm>,
        /// The position among the roots.
        index: usize,
    },
}

/// A value that arithmetic does not look into. It is never 0 by any rule, and is cheap to clone.
///
/// An atom shares the atoms inside it. Its expression repeats them, and may be exponentially larger, so that is only
/// built when it is asked for.
#[derive(Clone, Debug)]
pub struct Atom(Arc<Description>);

#[derive(Debug)]
struct Description {
    kind: Kind,
    expr: OnceLock<Expr>,
    /// About how many nodes the expression has.
    written_size: u64,
    variables: BTreeSet<Arc<str>>,
    is_algebraic: bool,
}

impl Kind {
    fn parts(&self) -> Vec<&NormalForm> {
        match self {
            Self::MinusOne | Self::Prime(_) | Self::Root(..) | Self::Symbol(_) => Vec::new(),
            Self::Function(_, value) | Self::Radicand(value) => vec![value],
            Self::Opaque(_, values) | Self::IndexedRoot { coefficients: values, .. } => values.iter().collect(),
            Self::Exponential { base, exponent } => vec![base, exponent],
        }
    }

    fn to_expr(&self) -> Expr {
        let written = |values: &[NormalForm]| values.iter().map(NormalForm::to_expr).collect::<Vec<_>>();
        match self {
            Self::MinusOne => Expr::number(-1),
            Self::Prime(prime) => Expr::number(prime.clone()),
            Self::Root(expr, _) => expr.clone(),
            Self::Symbol(name) => Expr::Symbol(name.clone()),
            Self::Function(function, argument) => function.of(argument.to_expr()),
            Self::Opaque(name, arguments) => Expr::Call(name.clone(), written(arguments)),
            Self::Exponential { base, exponent } => Expr::Pow(Box::new(base.to_expr()), Box::new(exponent.to_expr())),
            Self::Radicand(value) => value.to_expr(),
            Self::IndexedRoot { coefficients, index } => Expr::root_of_coefficients(&written(coefficients), *index),
        }
    }

    /// What tells two kinds with the same parts apart.
    fn label(&self) -> (u8, &str, usize) {
        match self {
            Self::MinusOne | Self::Prime(_) | Self::Root(..) | Self::Symbol(_) => (0, "", 0),
            Self::Function(function, _) => (1, function.name(), 0),
            Self::Opaque(name, _) => (2, name, 0),
            Self::Exponential { .. } => (3, "", 0),
            Self::IndexedRoot { index, .. } => (4, "", *index),
            Self::Radicand(_) => (5, "", 0),
        }
    }
}

impl Atom {
    fn new(kind: Kind) -> Self {
        let parts = kind.parts();
        let written_size = parts.iter().fold(1, |size: u64, part| size.saturating_add(part.written_size()));
        let inner = parts.iter().flat_map(|part| part.atoms());
        let mut variables: BTreeSet<_> = inner.flat_map(Self::variables).cloned().collect();
        if let Kind::Symbol(name) = &kind
            && !Expr::Symbol(name.clone()).is_named_constant()
        {
            variables.insert(name.clone());
        }
        let is_algebraic = match &kind {
            Kind::MinusOne | Kind::Prime(_) | Kind::Root(..) => true,
            Kind::Radicand(value) => value.is_algebraic(),
            Kind::Symbol(_) | Kind::Function(..) | Kind::Opaque(..) => false,
            Kind::Exponential { .. } | Kind::IndexedRoot { .. } => false,
        };
        Self(Arc::new(Description { kind, expr: OnceLock::new(), written_size, variables, is_algebraic }))
    }

    /// An atom with parts. It fails if its expression would pass the limits.
    pub(super) fn compound(kind: Kind) -> Result<Self> {
        let atom = Self::new(kind);
        super::print::check_written_size(atom.written_size()).map(|()| atom)
    }

    pub(super) fn minus_one() -> Self {
        Self::new(Kind::MinusOne)
    }

    pub(super) fn prime(prime: Integer) -> Self {
        Self::new(Kind::Prime(prime))
    }

    pub(super) fn root(expr: Expr, value: AlgebraicNumber) -> Self {
        Self::new(Kind::Root(expr, value))
    }

    /// A variable, `pi` or `E`.
    pub fn symbol(name: &str) -> Self {
        Self::new(Kind::Symbol(name.into()))
    }

    pub(super) fn exponential(base: NormalForm, exponent: NormalForm) -> Result<Self> {
        Self::compound(Kind::Exponential { base, exponent })
    }

    /// What it is.
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The shape and the argument, if it is a known function.
    pub fn as_function(&self) -> Option<(Shape, &NormalForm)> {
        if let Kind::Function(function, argument) = self.kind() { Some((Shape::of(*function), argument)) } else { None }
    }

    /// The atom as an expression.
    pub fn expr(&self) -> &Expr {
        self.0.expr.get_or_init(|| self.kind().to_expr())
    }

    pub(super) fn written_size(&self) -> u64 {
        self.0.written_size
    }

    /// The names of the variables in it, at any depth.
    pub fn variables(&self) -> &BTreeSet<Arc<str>> {
        &self.0.variables
    }

    /// Whether it is the symbol with this name.
    pub fn is_symbol(&self, name: &str) -> bool {
        matches!(self.kind(), Kind::Symbol(own) if &**own == name)
    }

    /// Whether no variable occurs in it.
    pub fn is_constant(&self) -> bool {
        self.variables().is_empty()
    }

    /// Whether it is an algebraic number.
    pub fn is_algebraic(&self) -> bool {
        self.0.is_algebraic
    }

    /// Whether it is a radical or an indexed root, and so is algebraic over its parts.
    pub fn is_algebraic_over_parts(&self) -> bool {
        matches!(self.kind(), Kind::Radicand(_) | Kind::IndexedRoot { .. })
    }

    /// The number that a relation keeps its exponents below, if there is one.
    pub(super) fn exponent_bound(&self) -> Option<usize> {
        match self.kind() {
            Kind::MinusOne | Kind::Prime(_) | Kind::Radicand(_) => Some(1),
            Kind::Root(_, value) => Some(value.degree()),
            Kind::IndexedRoot { coefficients, .. } => Some(coefficients.len() - 1),
            Kind::Symbol(_) | Kind::Function(..) | Kind::Opaque(..) | Kind::Exponential { .. } => None,
        }
    }

    /// Whether a power is outside the range from 0 to that bound.
    pub(super) fn overflows(&self, exponent: &Rational) -> bool {
        self.exponent_bound().is_some_and(|bound| exponent.is_negative() || *exponent >= Rational::from(bound))
    }

    /// The forms that it is made of.
    pub fn parts(&self) -> Vec<&NormalForm> {
        self.kind().parts()
    }

    /// The atoms of those forms.
    pub fn inner_atoms(&self) -> impl Iterator<Item = &Self> {
        self.parts().into_iter().flat_map(NormalForm::atoms)
    }

    /// How deeply atoms are nested in it.
    pub fn depth(&self) -> usize {
        let distinct: BTreeSet<&Self> = self.inner_atoms().collect();
        distinct.into_iter().map(Self::depth).max().map_or(0, |inner| inner + 1)
    }

    /// Whether it, or an atom inside it at any depth, passes the test.
    pub fn contains(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.inner_atoms().any(|atom| atom.contains(test))
    }

    fn is_large(&self) -> bool {
        self.written_size() > ORDERED_AS_WRITTEN
    }
}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        // A radicand can be written as another kind of atom is.
        let by_label = || self.kind().label().cmp(&other.kind().label());
        if self.is_large() || other.is_large() {
            let by_size = self.written_size().cmp(&other.written_size());
            return by_size.then_with(by_label).then_with(|| self.parts().cmp(&other.parts()));
        }
        self.expr().cmp(other.expr()).then_with(by_label)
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
        if self.is_large() { self.written_size().hash(state) } else { self.expr().hash(state) }
    }
}
