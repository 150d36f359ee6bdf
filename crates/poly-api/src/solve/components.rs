//! The irreducible components of an infinite set of solutions.

use super::closed_form::tidy;
use super::lifted::Lifted;
use super::rewriting::Role;
use super::{Sparse, linear};
use monic_domains::{Error, QQ, Result};
use monic_expr::Expr;
use monic_sparse::MonomialOrder;
use std::fmt;
use std::ops::Range;

/// A part of the solutions that does not split over the field of the coefficients.
///
/// Poles of the original equations are not taken out of it. It prints as `dimension 1: x = 2*y, z = 0`.
///
/// ```
/// use monic::{Equations, Solutions};
///
/// let axes = Equations::parse(&["x*y = 0"])?.with_components(true).solve()?;
/// let Solutions::Infinite { components: lines, .. } = axes else { unreachable!() };
/// assert_eq!(lines.len(), 2);
/// assert_eq!(lines[0].dimension(), 1);
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    dimension: usize,
    equations: Vec<Expr>,
    solved: Option<Vec<[Expr; 2]>>,
}

impl Component {
    /// The dimension. It is 0 for a set of conjugate isolated solutions.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The grevlex basis of the polynomials that vanish on it, without denominators. Over QQ it is reduced.
    pub fn equations(&self) -> &[Expr] {
        &self.equations
    }

    /// If the equations are linear: some unknowns, each with its value in terms of the others, which are free.
    pub fn solved(&self) -> Option<&[[Expr; 2]]> {
        self.solved.as_deref()
    }
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<String> = match &self.solved {
            Some(solved) if solved.is_empty() => vec!["every point".into()],
            Some(solved) => solved.iter().map(|[unknown, value]| format!("{unknown} = {value}")).collect(),
            None => self.equations.iter().map(|equation| format!("{equation} = 0")).collect(),
        };
        write!(f, "dimension {}: {}", self.dimension, parts.join(", "))
    }
}

fn involves(f: &Sparse, variables: Range<usize>) -> bool {
    f.degrees()[variables].iter().any(|&degree| degree > 0)
}

/// The components that exist for all but special values of the parameters.
pub(super) fn components(system: &Lifted) -> Result<Vec<Component>> {
    let unsupported = |what: &str| Error::Domain(format!("components need polynomial equations, and {what}"));
    if let Some(radical) = system.range(Role::Radical).next() {
        return Err(unsupported(&format!("{} has an unknown under it", system.variables[radical].expr.abbreviated())));
    }
    if let Some(echelon) = linear::solve(system)? {
        return Ok(vec![component(system, echelon.zeros.dimension.unwrap_or(0), echelon.equations)?]);
    }
    let unknowns = system.range(Role::Unknown);
    let dependent = system.dependent_count();
    let free = system.variables.len() - dependent;
    let sizes = [unknowns.start, unknowns.len(), dependent - unknowns.end, free];
    let blocks =
        sizes.iter().zip([MonomialOrder::GrevLex, MonomialOrder::GrevLex, MonomialOrder::Lex, MonomialOrder::GrevLex]);
    let blocks: Vec<_> = blocks.filter(|(size, _)| **size > 0).map(|(size, order)| (*size, order)).collect();
    let order = if blocks.len() > 1 { MonomialOrder::Block(blocks) } else { MonomialOrder::GrevLex };

    let mut components = Vec::new();
    let mut known_relations = None;
    for prime in system.options.basis(&system.ring, &system.polys)?.minimal_primes()? {
        let dimension = prime.dimension()?.unwrap_or(0);
        let mut polys = prime.to_order(order.clone())?.into_polys();
        if polys.iter().any(|f| !involves(f, 0..dependent)) {
            continue;
        }
        polys.retain(|f| !involves(f, 0..unknowns.start));
        let (polys, relations): (Vec<_>, Vec<_>) = polys.into_iter().partition(|f| involves(f, unknowns.clone()));
        if *known_relations.get_or_insert_with(|| relations.clone()) != relations {
            return Err(unsupported("these depend on the branches of their radicals"));
        }
        components.push(component(system, dimension - free, polys)?);
    }
    Ok(components)
}

/// `polys` is a descending basis in grevlex, with all other variables taken for coefficients.
fn component(system: &Lifted, dimension: usize, polys: Vec<Sparse>) -> Result<Component> {
    let unknowns = system.range(Role::Unknown);
    let lead = |f: &Sparse| {
        let monomials = f.terms().map(|(monomial, _)| monomial[unknowns.clone()].to_vec());
        monomials.max_by(|a, b| MonomialOrder::GrevLex.compare(a, b)).unwrap_or_default()
    };
    let mut minimal: Vec<Sparse> = Vec::new();
    for f in polys.into_iter().rev() {
        if !minimal.iter().any(|g| lead(g).iter().zip(lead(&f)).all(|(a, b)| *a <= b)) {
            minimal.push(f.clear_denominators().1.embed_in(&QQ));
        }
    }
    let mut values = system.exprs();
    let equations = minimal.iter().rev().map(|f| f.to_expr_in(&values)).collect();
    if minimal.iter().any(|f| lead(f).iter().sum::<u64>() > 1) {
        return Ok(Component { dimension, equations, solved: None });
    }
    let mut solved = Vec::new();
    for f in &minimal {
        let variable = unknowns.start + lead(f).iter().take_while(|&&exponent| exponent == 0).count();
        let rest = f.evaluate_variable(variable, &0.into())?;
        let slope = f.derivative(variable);
        let value = match slope.is_constant() {
            true => rest.exact_div(&-slope)?.to_expr_in(&values),
            false => tidy((-rest).to_expr_in(&values) / slope.to_expr_in(&values))?,
        };
        solved.push([std::mem::replace(&mut values[variable], value.clone()), value]);
    }
    solved.reverse();
    Ok(Component { dimension, equations, solved: Some(solved) })
}
