//! From equations to polynomial expressions in new variables.
//!
//! A denominator `d` becomes a variable `w` with `w·d = 1`, which excludes its poles and keeps all multiplicities. A
//! radical becomes a variable `y` with `y^q = radicand`, which admits the other branches too.

use monic_domains::{Error, Rational, Result, control};
use monic_expr::Expr;
use monic_numberfield::normal::{NormalForm, is_arithmetic};
use std::collections::HashMap;

/// What a variable is. Each kind is solved for in terms of the later kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Role {
    Inverse,
    Unknown,
    /// A radical with an unknown under it.
    Radical,
    /// A radical of parameters or transcendental constants.
    KnownRadical,
    /// The generator of a field that holds several algebraic numbers.
    Primitive,
    Number,
    /// A constant that is not known to be algebraic.
    Constant,
    Parameter,
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub role: Role,
    pub name: String,
    /// What it stands for, in the equations' own terms.
    pub expr: Expr,
    /// For a radical, its degree and its rewritten radicand.
    pub radicand: Option<(u64, Expr)>,
}

pub(super) struct Rewriter<'a> {
    unknowns: &'a [Expr],
    /// In a finite field: the symbols that belong to the field. Its constants are left for it to read.
    field_symbols: Option<Vec<String>>,
    pub variables: Vec<Variable>,
    /// The equations that define inverses and radicals.
    pub relations: Vec<Expr>,
    rewritten: HashMap<Expr, Expr>,
}

impl<'a> Rewriter<'a> {
    pub fn new(unknowns: &'a [Expr], field_symbols: Option<Vec<String>>) -> Self {
        let mut rewriter =
            Self { unknowns, field_symbols, variables: Vec::new(), relations: Vec::new(), rewritten: HashMap::new() };
        for unknown in unknowns {
            let symbol = rewriter.variable(Role::Unknown, unknown).0;
            rewriter.rewritten.insert(unknown.clone(), symbol);
        }
        rewriter
    }

    /// The symbol that stands for an expression, and whether it is new.
    pub fn variable(&mut self, role: Role, expr: &Expr) -> (Expr, bool) {
        if let Some(known) = self.variables.iter().find(|known| known.role == role && known.expr == *expr) {
            return (Expr::symbol(&known.name), false);
        }
        let name = format!("_{}", self.variables.len());
        let symbol = Expr::symbol(&name);
        self.variables.push(Variable { role, name, expr: expr.clone(), radicand: None });
        (symbol, true)
    }

    /// Whether an unknown occurs in the expression, or a symbol that one is a function of.
    fn involves_unknown(&self, expr: &Expr) -> bool {
        let symbols = expr.free_symbols();
        self.unknowns.iter().any(|unknown| match unknown.free_symbols() {
            own if own.is_empty() => expr.contains(&|part| part == unknown),
            own => !own.is_disjoint(&symbols),
        })
    }

    /// The expression as a polynomial in the variables.
    pub fn rewrite(&mut self, expr: &Expr) -> Result<Expr> {
        if is_arithmetic(expr) {
            return self.arithmetic(expr, Self::rewrite);
        } else if let Some(known) = self.rewritten.get(expr) {
            return Ok(known.clone());
        }
        control::poll()?;
        let value = match &self.field_symbols {
            Some(symbols) if expr.free_symbols().iter().all(|name| symbols.iter().any(|own| own == name)) => {
                expr.clone()
            }
            Some(_) if self.involves_unknown(expr) => {
                let part = expr.abbreviated();
                return Err(Error::Polynomial(format!("{part} is not a rational function over the finite field")));
            }
            Some(_) => {
                let part = expr.abbreviated();
                return Err(Error::Domain(format!("a finite field allows no parameters: make {part} an unknown")));
            }
            None if expr.free_symbols().is_empty() && !self.involves_unknown(expr) => {
                self.constant(&NormalForm::new(expr)?.to_expr())?
            }
            None => self.variable_part(expr)?,
        };
        self.rewritten.insert(expr.clone(), value.clone());
        Ok(value)
    }

    fn arithmetic(&mut self, expr: &Expr, rewrite: fn(&mut Self, &Expr) -> Result<Expr>) -> Result<Expr> {
        match expr {
            Expr::Recip(divisor) => {
                let rewritten = rewrite(self, divisor)?;
                self.inverse(divisor, rewritten)
            }
            Expr::Pow(base, exponent) => {
                let rewritten = rewrite(self, base)?;
                self.power(base, rewritten, &exponent.to_rational()?.unwrap_or_default())
            }
            _ => expr.map_children(|child| rewrite(self, child)),
        }
    }

    /// A symbol, a radical or a function, with a free symbol in it.
    fn variable_part(&mut self, expr: &Expr) -> Result<Expr> {
        if let Expr::Pow(base, exponent) = expr
            && let Some(exponent) = exponent.to_rational()?
        {
            let rewritten = self.rewrite(base)?;
            return self.power(base, rewritten, &exponent);
        } else if self.involves_unknown(expr) {
            return Err(Error::Polynomial(format!(
                "this is no algebraic equation: {} is not built from the unknowns by arithmetic and radicals",
                expr.abbreviated()
            )));
        }
        Ok(self.variable(Role::Parameter, &NormalForm::new(expr)?.to_expr()).0)
    }

    /// A constant that is in normal form.
    fn constant(&mut self, expr: &Expr) -> Result<Expr> {
        if is_arithmetic(expr) {
            return self.arithmetic(expr, Self::constant);
        } else if NormalForm::new(expr)?.is_algebraic() {
            return Ok(self.variable(Role::Number, expr).0);
        }
        let power = match expr {
            Expr::Pow(base, exponent) => exponent.to_rational()?.map(|exponent| ((**base).clone(), exponent)),
            Expr::Call(name, arguments) if &**name == "exp" && arguments.len() == 1 => {
                arguments[0].to_rational()?.map(|exponent| (Expr::symbol("E"), exponent))
            }
            _ => None,
        };
        let Some((base, exponent)) = power else { return Ok(self.variable(Role::Constant, expr).0) };
        let rewritten = self.constant(&base)?;
        self.power(&base, rewritten, &exponent)
    }

    fn inverse(&mut self, divisor: &Expr, rewritten: Expr) -> Result<Expr> {
        if !rewritten.free_symbols().iter().any(|name| self.variables.iter().any(|variable| variable.name == *name)) {
            return Ok(Expr::Recip(Box::new(rewritten)));
        } else if self.field_symbols.is_none() && NormalForm::new(divisor)?.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (symbol, is_new) = self.variable(Role::Inverse, &Expr::Recip(Box::new(divisor.clone())));
        if is_new {
            self.relations.push(symbol.clone() * rewritten - Expr::number(1));
        }
        Ok(symbol)
    }

    fn power(&mut self, base: &Expr, mut rewritten: Expr, exponent: &Rational) -> Result<Expr> {
        let mut base = base.clone();
        if !exponent.denom().is_one() {
            let degree = exponent.denom().to_u64().unwrap_or(u64::MAX);
            control::limits().check_dense_degree(degree)?;
            let role = if self.involves_unknown(&base) { Role::Radical } else { Role::KnownRadical };
            // Two spellings of one radicand must share their branch.
            let share = Expr::Number(Rational::new(1, degree)?);
            base = Expr::Pow(Box::new(NormalForm::new(&base)?.to_expr()), Box::new(share));
            let (symbol, is_new) = self.variable(role, &base);
            if is_new && let Some(variable) = self.variables.last_mut() {
                self.relations.push(symbol.clone().pow(degree) - rewritten.clone());
                variable.radicand = Some((degree, rewritten));
            }
            rewritten = symbol;
        }
        if exponent.is_negative() {
            rewritten = self.inverse(&base, rewritten)?;
        }
        Ok(Expr::Pow(Box::new(rewritten), Box::new(Expr::number(exponent.numer().abs()))))
    }
}
