//! Derivatives of expressions, by the usual rules.

use crate::{Expr, Function, IndexedRoot};
use monic_domains::{Error, Result, control};

fn reciprocal_root(radicand: Expr) -> Expr {
    radicand.sqrt().recip()
}

/// The derivative of an analytic function at `z`.
fn slope(function: Function, z: &Expr) -> Option<Expr> {
    let one = || Expr::number(1);
    let at = |function: Function| function.of(z.clone());
    let square = || z.clone().pow(2);
    Some(match function {
        Function::Exp => at(Function::Exp),
        Function::Log => z.clone().recip(),
        Function::Sin => at(Function::Cos),
        Function::Cos => -at(Function::Sin),
        Function::Tan => at(Function::Tan).pow(2) + one(),
        Function::Cot => -at(Function::Cot).pow(2) - one(),
        Function::Sec => at(Function::Sec) * at(Function::Tan),
        Function::Csc => -at(Function::Csc) * at(Function::Cot),
        Function::Sinh => at(Function::Cosh),
        Function::Cosh => at(Function::Sinh),
        Function::Tanh => one() - at(Function::Tanh).pow(2),
        Function::Asin => reciprocal_root(one() - square()),
        Function::Acos => -reciprocal_root(one() - square()),
        Function::Atan => (square() + one()).recip(),
        Function::Asinh => reciprocal_root(square() + one()),
        Function::Atanh => (one() - square()).recip(),
        Function::Abs | Function::Re | Function::Im => return None,
    })
}

/// From `f(root, t) = 0` follows `root′ = −f_t / f_root`.
fn implicit_derivative(whole: &Expr, root: &IndexedRoot<'_>, variable: &str) -> Result<Expr> {
    let quotient = -root.poly.diff(variable)? / root.poly.diff(root.variable)?;
    Ok(quotient.substitute(&[(Expr::symbol(root.variable), whole.clone())]))
}

impl Expr {
    /// The derivative by the variable of this name. It is not expanded or collected.
    ///
    /// It fails if the variable stands in `Abs`, `re`, `im` or an unknown function.
    ///
    /// ```
    /// let f: monic_expr::Expr = "x*sin(x^2)".parse()?;
    /// assert_eq!(f.diff("x")?.to_string(), "sin(x**2) + 2*x*cos(x**2)*x");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "derivative")]
    pub fn diff(&self, variable: &str) -> Result<Self> {
        control::poll()?;
        if !self.free_symbols().contains(variable) {
            return Ok(Self::number(0));
        }
        Ok(match self {
            Self::Number(_) | Self::Decimal(..) => Self::number(0),
            Self::Symbol(_) => Self::number(1),
            Self::Neg(inner) => -inner.diff(variable)?,
            Self::Recip(inner) => -inner.diff(variable)? / (**inner).clone().pow(2),
            Self::Add(terms) => Self::sum(terms.iter().map(|term| term.diff(variable)).collect::<Result<Vec<_>>>()?),
            Self::Mul(factors) => {
                let mut terms = Vec::new();
                for (index, factor) in factors.iter().enumerate() {
                    let derivative = factor.diff(variable)?;
                    if derivative != Self::number(0) {
                        let mut product = factors.clone();
                        product[index] = derivative;
                        terms.push(Self::product(product));
                    }
                }
                Self::sum(terms)
            }
            Self::Pow(base, exponent) => match exponent.to_rational()? {
                Some(n) => Self::Number(n.clone()) * (**base).clone().pow(n - 1) * base.diff(variable)?,
                None => {
                    let through_base = (**exponent).clone() * base.diff(variable)? / (**base).clone();
                    let through_exponent = exponent.diff(variable)? * Function::Log.of((**base).clone());
                    self.clone() * (through_base + through_exponent)
                }
            },
            Self::Call(..) if self.is_indexed_root() => implicit_derivative(self, &self.to_indexed_root()?, variable)?,
            Self::Call(..) => {
                let unknown = || Error::Domain(format!("{} has no known derivative by {variable}", self.abbreviated()));
                let (function, argument) = self.as_function().ok_or_else(unknown)?;
                slope(function, argument).ok_or_else(unknown)? * argument.diff(variable)?
            }
        })
    }
}
