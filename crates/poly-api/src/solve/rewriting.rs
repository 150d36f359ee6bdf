//! From equations to polynomial expressions in new variables.
//!
//! A denominator `d` becomes a variable `w` with `w·d = 1`, which excludes its poles and keeps all multiplicities. A
//! radical becomes a variable `y` with `y^q = radicand`, which admits the other branches too.

use monic_domains::{Error, GcdDomain, QQ, Rational, Result, control};
use monic_expr::Expr;
use monic_numberfield::normal::{Atom, Kind, NormalForm, Rewriting, is_arithmetic};
use std::collections::{BTreeMap, HashMap};

/// What a variable is. Each kind is solved for in terms of the later kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Role {
    Inverse,
    Unknown,
    /// A radical with an unknown under it.
    Radical,
    /// A radical of parameters or transcendental constants.
    KnownRadical,
    /// A cosine whose square is known in terms of a parameter.
    Cosine,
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
    /// For each exponential, the power of it that is a variable. All its powers so far are multiples of that one.
    units: BTreeMap<Atom, Rational>,
    /// Whether a unit has changed since a variable was made for it.
    is_stale: bool,
    /// If the identities of trigonometry are used: how parameters are rewritten, and the atoms that then occur.
    identities: Option<&'a Identities>,
}

/// What makes the trigonometric functions among the parameters independent, but for the squares of cosines.
#[derive(Debug)]
pub(super) struct Identities {
    pub rewriting: Rewriting,
    pub atoms: Vec<Atom>,
}

impl<'a> Rewriter<'a> {
    pub fn new(unknowns: &'a [Expr], field_symbols: Option<Vec<String>>, identities: Option<&'a Identities>) -> Self {
        Self {
            unknowns,
            field_symbols,
            variables: Vec::new(),
            relations: Vec::new(),
            rewritten: HashMap::new(),
            units: BTreeMap::new(),
            is_stale: true,
            identities,
        }
    }

    /// The equations as polynomials in the variables.
    pub fn rewrite_all(&mut self, equations: &[Expr]) -> Result<Vec<Expr>> {
        let mut polys = Vec::new();
        // The first pass finds the units. If it had to change one, a second pass starts afresh with them.
        while std::mem::take(&mut self.is_stale) {
            self.variables.clear();
            self.relations.clear();
            self.rewritten.clear();
            for unknown in self.unknowns {
                let symbol = self.variable(Role::Unknown, unknown).0;
                self.rewritten.insert(unknown.clone(), symbol);
            }
            polys = equations.iter().map(|equation| self.rewrite(equation)).collect::<Result<_>>()?;
        }
        Ok(polys)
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
    fn rewrite(&mut self, expr: &Expr) -> Result<Expr> {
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
                self.known(&NormalForm::new(expr)?.to_expr())?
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
        let value = NormalForm::new(expr)?;
        let value = self.identities.map_or(Ok(value.clone()), |identities| identities.rewriting.apply(&value))?;
        self.known(&value.to_expr())
    }

    /// A normal form without unknowns. Its atoms are the variables, as they are the generators of a polynomial.
    fn known(&mut self, expr: &Expr) -> Result<Expr> {
        if is_arithmetic(expr) {
            return self.arithmetic(expr, Self::known);
        }
        let value = NormalForm::new(expr)?;
        if value.is_algebraic() {
            return Ok(self.variable(Role::Number, expr).0);
        }
        let role = if value.is_constant() { Role::Constant } else { Role::Parameter };
        let power = match (expr, value.as_power()) {
            (_, Some((atom, exponent))) if matches!(atom.kind(), Kind::Exponential { .. }) => {
                let unit = self.unit(atom, exponent)?;
                let base = atom.power_expr(&unit);
                let symbol = self.variable(role, &base).0;
                return self.power(&base, symbol, &(exponent / unit));
            }
            (Expr::Call(..), Some((atom, exponent))) if atom.is_symbol("E") => Some((atom.expr(), exponent.clone())),
            (Expr::Pow(base, exponent), _) => exponent.to_rational()?.map(|exponent| (&**base, exponent)),
            _ => None,
        };
        if let Some((base, exponent)) = power {
            let rewritten = self.known(base)?;
            return self.power(base, rewritten, &exponent);
        }
        let Some(square) = self.square_of_cosine(&value)? else { return Ok(self.variable(role, expr).0) };
        let square = self.known(&square.to_expr())?;
        let (symbol, is_new) = self.variable(Role::Cosine, expr);
        if is_new {
            self.relations.push(symbol.clone().pow(2) - square);
        }
        Ok(symbol)
    }

    /// The power of an exponential that is its variable, now that this exponent occurs too.
    fn unit(&mut self, atom: &Atom, exponent: &Rational) -> Result<Rational> {
        let known = self.units.entry(atom.clone()).or_insert_with(|| exponent.clone());
        let step = QQ.gcd(known, exponent)?;
        let unit = if known.is_negative() && exponent.is_negative() { -step } else { step };
        self.is_stale |= unit != *known;
        *known = unit.clone();
        Ok(unit)
    }

    /// The square of a cosine in terms of its sine, if identities are used and that sine occurs.
    fn square_of_cosine(&self, value: &NormalForm) -> Result<Option<NormalForm>> {
        let (Some(identities), Some(atom)) = (self.identities, value.as_atom()) else { return Ok(None) };
        atom.square_by_pythagoras(&|sine| identities.atoms.contains(sine))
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
