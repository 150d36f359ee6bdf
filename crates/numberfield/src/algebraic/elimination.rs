//! Minimal polynomials by elimination.

use super::AlgebraicNumber;
use super::arithmetic::root_degree;
use super::expression::algebraic_form;
use crate::constants::BallEvaluator;
use monic_dense::DensePoly;
use monic_domains::{Error, IntegerRing, QQ, Rational, RationalField, Result, Ring};
use monic_expr::Expr;
use monic_groebner::GroebnerBasis;
use monic_sparse::{SparsePoly, SparsePolyRing};

/// Polynomial equations, with a variable for each root, divisor and function value of an expression.
#[derive(Default)]
struct System {
    /// Each part, and the polynomial expression in its variable and the earlier ones that vanishes.
    relations: Vec<(Expr, Expr)>,
}

fn name(index: usize) -> String {
    format!("y{index}")
}

impl System {
    fn adjoin(&mut self, part: &Expr, relation: impl FnOnce(Expr) -> Expr) -> Expr {
        let index = self.relations.iter().position(|(known, _)| known == part).unwrap_or(self.relations.len());
        if index == self.relations.len() {
            self.relations.push((part.clone(), relation(Expr::symbol(&name(index)))));
        }
        Expr::symbol(&name(index))
    }

    /// The expression as a polynomial in the variables.
    fn flatten(&mut self, expr: &Expr) -> Result<Expr> {
        if let Some(value) = expr.to_rational()? {
            return Ok(Expr::Number(value));
        }
        let power = match expr {
            Expr::Add(_) | Expr::Mul(_) | Expr::Neg(_) => return expr.map_children(|child| self.flatten(child)),
            Expr::Recip(divisor) => {
                if super::is_zero(divisor)? {
                    return Err(Error::DivisionByZero);
                }
                let divisor = self.flatten(divisor)?;
                return Ok(self.adjoin(expr, |y| y * divisor - Expr::number(1)));
            }
            Expr::Pow(base, exponent) if base.as_symbol() != Some("E") => {
                exponent.to_rational()?.map(|power| (base, power))
            }
            _ => None,
        };
        match power {
            Some((base, power)) if power.is_negative() => {
                self.flatten(&Expr::Recip(Box::new(base.clone().pow(-power))))
            }
            Some((base, power)) if power.as_integer().is_some() => Ok(self.flatten(base)?.pow(power)),
            Some((base, power)) => {
                let degree = root_degree(power.denom(), 1)?;
                let radicand = self.flatten(base)?;
                let root = self.adjoin(&base.clone().pow(Rational::new(1, degree)?), |y| y.pow(degree) - radicand);
                Ok(root.pow(power.numer().clone()))
            }
            None => {
                let poly = super::minpoly(expr)?;
                Ok(self.adjoin(expr, |y| poly.to_expr_in(&y)))
            }
        }
    }
}

/// [`minpoly`](crate::minpoly) from a lexicographic Gröbner basis of the relations between the radicals.
///
/// The basis has the product of the degrees of all the radicals, so it is usually the slower method.
#[doc(alias = "minpoly_groebner")]
pub fn minpoly_by_groebner(expr: &Expr) -> Result<DensePoly<IntegerRing>> {
    let mut system = System::default();
    let value = system.flatten(expr)?;
    let names: Vec<String> = (0..system.relations.len()).rev().map(name).chain(["x".into()]).collect();
    let ring = SparsePolyRing::new(QQ, &names)?;
    let read = |equation: &Expr| monic_expr::ExprRing::read(&ring, equation);
    let mut equations: Vec<SparsePoly<RationalField>> = vec![read(&(Expr::symbol("x") - value))?];
    for (_, relation) in &system.relations {
        equations.push(read(relation)?);
    }
    let eliminant = GroebnerBasis::new(&ring, &equations)?.into_polys().pop().unwrap_or_else(|| ring.one());
    let poly = eliminant.to_dense(names.len() - 1)?.clear_denominators().1;
    let value = algebraic_form(expr)?;
    let mut enclosure = |precision| Ok(BallEvaluator::new(precision, None).enclose(&value)?.map(|found| found.ball));
    Ok(AlgebraicNumber::select(&poly, &mut enclosure)?.poly)
}
