//! Equations as a polynomial system over QQ.

use super::Sparse;
use super::rewriting::{Identities, Rewriter, Role, Variable};
use crate::atoms::inventory::Inventory;
use monic_domains::{QQ, RationalField, Result, sorting};
use monic_expr::{Expr, ExprRing};
use monic_groebner::GroebnerOptions;
use monic_numberfield::normal::{FindRewriting, NormalForm};
use monic_numberfield::{AlgebraicNumber, primitive_element};
use monic_sparse::{MonomialOrder, SparsePolyRing};
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(super) struct Radical {
    pub variable: usize,
    pub degree: u64,
    pub radicand: Sparse,
}

/// The variables are sorted by their roles, and a radical comes before those under it.
#[derive(Clone, Debug)]
pub(super) struct Lifted {
    pub unknowns: Arc<[Expr]>,
    pub variables: Vec<Variable>,
    pub ring: SparsePolyRing<RationalField>,
    pub polys: Vec<Sparse>,
    pub radicals: Vec<Radical>,
    /// The variable whose value fixes those of all the algebraic numbers, and that value.
    pub primitive: Option<(usize, AlgebraicNumber)>,
    pub options: GroebnerOptions,
    /// The equations as they were written, if they may have to be lifted again.
    written: Arc<[Expr]>,
    /// The generator of the number field that was asked for. Only components depend on it.
    extension: Option<Expr>,
}

/// Adds equations that generate all relations between the algebraic numbers. It gives the name and value of a
/// variable that generates their field.
fn relate_numbers(rewriter: &mut Rewriter<'_>) -> Result<Option<(String, AlgebraicNumber)>> {
    let numbers: Vec<Variable> = rewriter.variables.iter().filter(|v| v.role == Role::Number).cloned().collect();
    let (symbol, value) = match &numbers[..] {
        [] => return Ok(None),
        [number] => (Expr::symbol(&number.name), AlgebraicNumber::from_expr(&number.expr)?),
        _ => {
            let element = primitive_element(&numbers.iter().map(|number| number.expr.clone()).collect::<Vec<_>>())?;
            let field = element.field()?;
            let symbol = rewriter.variable(Role::Primitive, element.expr()).0;
            for number in &numbers {
                let poly = field.to_poly(&field.read(&number.expr)?);
                rewriter.relations.push(Expr::symbol(&number.name) - poly.to_expr_in(&symbol));
            }
            (symbol, field.value(&field.generator())?)
        }
    };
    rewriter.relations.push(value.minimal_polynomial().to_expr_in(&symbol));
    Ok(Some((symbol.to_string(), value)))
}

impl Lifted {
    pub fn new(
        equations: &[Expr],
        unknowns: &[Expr],
        extension: Option<Expr>,
        options: GroebnerOptions,
    ) -> Result<Self> {
        let system = Self::lift(equations, unknowns, None, options)?;
        let has_function = system.variables[system.dependent_count()..].iter().any(|v| v.expr.as_symbol().is_none());
        let written = if has_function || extension.is_some() { equations } else { &[] };
        Ok(Self { written: written.into(), extension, ..system })
    }

    /// The same system, with more equations or with identities.
    fn lift_again(&self, more: Option<Expr>, identities: Option<&Identities>) -> Result<Self> {
        let equations: Vec<Expr> = self.written.iter().cloned().chain(more).collect();
        let system = Self::lift(&equations, &self.exprs()[self.range(Role::Unknown)], identities, self.options)?;
        let unknowns = self.unknowns.clone();
        Ok(Self { unknowns, written: self.written.clone(), extension: self.extension.clone(), ..system })
    }

    /// The system over the number field that was asked for, if there is one.
    pub fn over_extension(&self) -> Result<Option<Self>> {
        // The equation 0·number = 0 says nothing, but makes the number a variable.
        let mention = |number: &Expr| Expr::Mul(vec![Expr::number(0), number.clone()]);
        self.extension.as_ref().map(|number| self.lift_again(Some(mention(number)), None)).transpose()
    }

    /// The system with the identities that one way of rewriting its parameters finds.
    pub fn with_identities(&self, find: FindRewriting) -> Result<Self> {
        let parameters = &self.variables[self.range(Role::Parameter)];
        let values = parameters.iter().map(|parameter| NormalForm::new(&parameter.expr)).collect::<Result<Vec<_>>>()?;
        let rewriting = find(&values.iter().collect::<Vec<_>>())?;
        let rewritten = values.iter().map(|value| rewriting.apply(value)).collect::<Result<Vec<_>>>()?;
        self.lift_again(None, Some(&Identities { rewriting, atoms: Inventory::of(&rewritten).list() }))
    }

    fn lift(
        equations: &[Expr],
        unknowns: &[Expr],
        identities: Option<&Identities>,
        options: GroebnerOptions,
    ) -> Result<Self> {
        let mut rewriter = Rewriter::new(unknowns, None, identities);
        let rewritten = rewriter.rewrite_all(equations)?;
        let primitive = relate_numbers(&mut rewriter)?;
        let mut variables = rewriter.variables;
        variables[unknowns.len()..].reverse();
        sorting::sort_by_key(&mut variables, |variable| variable.role);
        let names: Vec<&str> = variables.iter().map(|variable| &variable.name[..]).collect();
        let ring = SparsePolyRing::new(QQ, &names)?.with_order(MonomialOrder::GrevLex)?;
        let polys = rewritten.iter().chain(&rewriter.relations).map(|f| ring.read(f)).collect::<Result<_>>()?;
        let mut radicals = Vec::new();
        for (variable, Variable { radicand, .. }) in variables.iter().enumerate() {
            if let Some((degree, radicand)) = radicand {
                radicals.push(Radical { variable, degree: *degree, radicand: ring.read(radicand)? });
            }
        }
        let primitive = primitive.and_then(|(name, value)| Some((names.iter().position(|own| *own == name)?, value)));
        Ok(Self {
            unknowns: unknowns.into(),
            variables,
            ring,
            polys,
            radicals,
            primitive,
            options,
            written: [].into(),
            extension: None,
        })
    }

    /// The variables with this role.
    pub fn range(&self, role: Role) -> Range<usize> {
        self.variables.partition_point(|v| v.role < role)..self.variables.partition_point(|v| v.role <= role)
    }

    pub fn has(&self, role: Role) -> bool {
        !self.range(role).is_empty()
    }

    /// The number of variables that the system determines. The others are transcendental constants and parameters.
    pub fn dependent_count(&self) -> usize {
        self.range(Role::Constant).start
    }

    /// What each variable stands for.
    pub fn exprs(&self) -> Vec<Expr> {
        self.variables.iter().map(|variable| variable.expr.clone()).collect()
    }

    pub fn radical(&self, variable: usize) -> Option<&Radical> {
        self.radicals.iter().find(|radical| radical.variable == variable)
    }
}
