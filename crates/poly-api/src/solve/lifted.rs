//! Equations as a polynomial system over QQ.

use super::Sparse;
use super::rewriting::{Rewriter, Role, Variable};
use monic_domains::{QQ, RationalField, Result, sorting};
use monic_expr::{Expr, ExprRing};
use monic_groebner::GroebnerOptions;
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
    pub fn new(equations: &[Expr], unknowns: &[Expr], options: GroebnerOptions) -> Result<Self> {
        let mut rewriter = Rewriter::new(unknowns, None);
        let rewritten = equations.iter().map(|equation| rewriter.rewrite(equation)).collect::<Result<Vec<_>>>()?;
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
        Ok(Self { unknowns: unknowns.into(), variables, ring, polys, radicals, primitive, options })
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
