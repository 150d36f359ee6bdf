//! The tree, and constructors that keep it tidy.

use monic_domains::{Integer, Rational, Result};
use std::collections::BTreeSet;
use std::sync::Arc;

/// A mathematical expression, as written: nothing is expanded or collected.
///
/// `Display` writes text that Monic reads, and SymPy too, but for the index of a complex `CRootOf`.
/// `I`, `pi` and `E` are symbols with a fixed meaning, and `sqrt(a)` is the power `a**(1/2)`.
///
/// ```
/// use monic_expr::Expr;
///
/// let expr: Expr = "2x^2 - 1".parse()?;
/// assert_eq!(expr.to_string(), "2*x**2 - 1");
/// assert!(expr.free_symbols().contains("x"));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Expr {
    /// An exact number.
    Number(Rational),
    /// A decimal literal: the digits, and the power of ten that scales them.
    Decimal(Integer, i64),
    /// A variable or a named constant.
    Symbol(Arc<str>),
    /// A power: the base and the exponent. Fractional powers take the principal branch.
    Pow(Box<Expr>, Box<Expr>),
    /// A function, such as `sin`, and its arguments.
    Call(Arc<str>, Vec<Expr>),
    /// A product. A divisor is a factor that is an [`Expr::Recip`].
    Mul(Vec<Expr>),
    /// A sum. A subtracted term is an [`Expr::Neg`].
    Add(Vec<Expr>),
    /// The negative.
    Neg(Box<Expr>),
    /// The reciprocal.
    Recip(Box<Expr>),
}

impl Expr {
    /// An exact number.
    pub fn number(value: impl Into<Rational>) -> Self {
        Self::Number(value.into())
    }

    /// A variable or a named constant.
    pub fn symbol(name: &str) -> Self {
        Self::Symbol(name.into())
    }

    /// A function applied to arguments.
    pub fn call(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Call(name.into(), arguments.into_iter().collect())
    }

    /// A sum, with inner sums flattened and zeros dropped.
    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for term in terms {
            match term {
                // Taking over the first list keeps a chain of `+` or `+=` linear in the number of terms.
                Self::Add(inner) if flat.is_empty() => flat = inner,
                Self::Add(inner) => flat.extend(inner),
                Self::Number(n) if n.is_zero() => {}
                term => flat.push(term),
            }
        }
        if flat.len() > 1 { Self::Add(flat) } else { flat.pop().unwrap_or(Self::number(0)) }
    }

    /// A product, with inner products flattened and the numbers gathered in front.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        fn gather(factor: Expr, number: &mut Rational, flat: &mut Vec<Expr>) {
            match factor {
                Expr::Number(n) => *number = if number.is_one() { n } else { n * &*number },
                Expr::Mul(inner) => inner.into_iter().for_each(|factor| gather(factor, number, flat)),
                Expr::Neg(inner) => {
                    *number *= -1;
                    gather(*inner, number, flat);
                }
                factor => flat.push(factor),
            }
        }
        let mut number = Rational::ONE;
        let mut flat = Vec::new();
        factors.into_iter().for_each(|factor| gather(factor, &mut number, &mut flat));
        if flat.is_empty() || number.is_zero() {
            return Self::Number(number);
        }
        if !number.is_one() {
            flat.insert(0, Self::Number(number));
        }
        if flat.len() > 1 { Self::Mul(flat) } else { flat.remove(0) }
    }

    /// A power, with the exponents 0 and 1 simplified.
    #[must_use]
    pub fn pow(self, exponent: impl Into<Rational>) -> Self {
        match exponent.into() {
            exponent if exponent.is_zero() => Self::number(1),
            exponent if exponent.is_one() => self,
            exponent => Self::Pow(Box::new(self), Box::new(Self::Number(exponent))),
        }
    }

    /// The principal square root.
    #[must_use]
    pub fn sqrt(self) -> Self {
        self.pow(Rational::dyadic(Integer::ONE, -1))
    }

    /// The reciprocal.
    #[must_use]
    pub fn recip(self) -> Self {
        match self {
            Self::Number(n) if !n.is_zero() => Self::Number(Rational::ONE / n),
            other => Self::Recip(Box::new(other)),
        }
    }

    /// The name, if this is a symbol.
    pub fn as_symbol(&self) -> Option<&str> {
        if let Self::Symbol(name) = self { Some(name) } else { None }
    }

    /// Whether this is one of the constants `I`, `pi`, `E` and `GoldenRatio`.
    pub fn is_named_constant(&self) -> bool {
        matches!(self.as_symbol(), Some("I" | "pi" | "E" | "GoldenRatio"))
    }

    /// The direct subexpressions.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let (list, last): (&[Self], Option<&Self>) = match self {
            Self::Number(_) | Self::Decimal(..) | Self::Symbol(_) => (&[], None),
            Self::Pow(base, exponent) => (std::slice::from_ref(base), Some(exponent)),
            Self::Call(_, list) | Self::Mul(list) | Self::Add(list) => (list, None),
            Self::Neg(inner) | Self::Recip(inner) => (&[], Some(inner)),
        };
        list.iter().chain(last)
    }

    /// Whether this, or any subexpression, passes the test.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.children().any(|child| child.contains(test))
    }

    /// The names of the variables. Named constants, and the variable that a `RootOf` binds, are left out.
    pub fn free_symbols(&self) -> BTreeSet<&str> {
        let mut names = BTreeSet::new();
        let mut pending = vec![self];
        while let Some(expr) = pending.pop() {
            match expr {
                Self::Symbol(name) if !expr.is_named_constant() => drop(names.insert(&**name)),
                _ if expr.is_indexed_root() => {
                    names.extend(expr.to_indexed_root().into_iter().flat_map(|root| root.parameters))
                }
                _ => pending.extend(expr.children()),
            }
        }
        names
    }

    /// Rebuilds this node with each direct subexpression replaced.
    pub fn map_children(&self, mut replace: impl FnMut(&Self) -> Result<Self>) -> Result<Self> {
        Ok(match self {
            Self::Number(_) | Self::Decimal(..) | Self::Symbol(_) => self.clone(),
            Self::Pow(base, exponent) => Self::Pow(Box::new(replace(base)?), Box::new(replace(exponent)?)),
            Self::Call(name, list) => Self::Call(name.clone(), list.iter().map(replace).collect::<Result<_>>()?),
            Self::Mul(list) => Self::Mul(list.iter().map(replace).collect::<Result<_>>()?),
            Self::Add(list) => Self::Add(list.iter().map(replace).collect::<Result<_>>()?),
            Self::Neg(inner) => Self::Neg(Box::new(replace(inner)?)),
            Self::Recip(inner) => Self::Recip(Box::new(replace(inner)?)),
        })
    }

    /// The expression with each `(old, new)` replaced at once, wherever `old` stands as a whole subexpression.
    ///
    /// Nothing is simplified. The variable that a `CRootOf` binds is left alone.
    ///
    /// ```
    /// use monic_expr::Expr;
    ///
    /// let swap = [(Expr::symbol("x"), Expr::symbol("y")), (Expr::symbol("y"), "x + 1".parse()?)];
    /// assert_eq!("x^2/y".parse::<Expr>()?.substitute(&swap).to_string(), "y**2/(x + 1)");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[must_use]
    #[doc(alias = "subs", alias = "xreplace")]
    pub fn substitute(&self, replacements: &[(Self, Self)]) -> Self {
        if let Some((_, new)) = replacements.iter().find(|(old, _)| old == self) {
            return new.clone();
        }
        let replaced = match self.is_indexed_root() {
            true => self.to_indexed_root().map(|root| root.substitute(replacements)),
            false => self.map_children(|child| Ok(child.substitute(replacements))),
        };
        // A malformed root stays as it is, and is refused when it is evaluated.
        replaced.unwrap_or_else(|_| self.clone())
    }

    /// The printed form, cut to a length that suits an error message.
    pub fn abbreviated(&self) -> String {
        const SHOWN_CHARACTERS: usize = 120;
        let text = self.to_string();
        text.char_indices().nth(SHOWN_CHARACTERS).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
    }
}

impl std::ops::Neg for Expr {
    type Output = Self;
    fn neg(self) -> Self {
        Self::product([Self::number(-1), self])
    }
}

impl std::ops::Neg for &Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        -self.clone()
    }
}

impl<T: Into<Rational>> From<T> for Expr {
    fn from(value: T) -> Self {
        Self::number(value)
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $combine:ident, $prepare:expr) => {
        impl std::ops::$trait for Expr {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self::$combine([self, $prepare(other)])
            }
        }
        impl std::ops::$trait for &Expr {
            type Output = Expr;
            fn $method(self, other: Self) -> Expr {
                self.clone().$method(other.clone())
            }
        }
    };
}
operator!(Add, add, sum, std::convert::identity);
operator!(Sub, sub, sum, std::ops::Neg::neg);
operator!(Mul, mul, product, std::convert::identity);
operator!(Div, div, product, Expr::recip);
