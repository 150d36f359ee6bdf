//! The solutions in a finite field.

use super::rewriting::Rewriter;
use super::{Solution, Solutions};
use crate::dynamic::{Dynamic, Held, Value, typed};
use monic_dense::DensePoly;
use monic_domains::{FiniteField, Result, Ring};
use monic_expr::{Expr, ExprRing};
use monic_groebner::GroebnerOptions;
use monic_sparse::{MonomialOrder, SparsePoly, SparsePolyRing};
use std::sync::Arc;

/// The unknowns are the first variables, and the inverses of denominators follow.
#[derive(Clone, Debug)]
pub(super) struct FiniteSystem {
    pub unknowns: Arc<[Expr]>,
    ring: SparsePolyRing<Dynamic>,
    polys: Vec<SparsePoly<Dynamic>>,
    options: GroebnerOptions,
}

fn roots(f: &DensePoly<Dynamic>) -> Result<Vec<(Value, u64)>> {
    let mut roots = Vec::new();
    for (factor, multiplicity) in monic_factor::univariate::factor(f)?.factors {
        if let [constant, _] = factor.monic()?.coefficients() {
            roots.push((f.ring().neg(constant), multiplicity));
        }
    }
    Ok(roots)
}

impl FiniteSystem {
    pub fn new(equations: &[Expr], unknowns: &[Expr], field: &Dynamic, options: GroebnerOptions) -> Result<Self> {
        field.require_domain()?;
        let mut rewriter = Rewriter::new(unknowns, Some(field.symbols()), None);
        let rewritten = rewriter.rewrite_all(equations)?;
        let names: Vec<&str> = rewriter.variables.iter().map(|variable| &variable.name[..]).collect();
        let ring = SparsePolyRing::new(field.clone(), &names)?.with_order(MonomialOrder::GrevLex)?;
        let polys = rewritten.iter().chain(&rewriter.relations).map(|f| ring.read(f)).collect::<Result<_>>()?;
        Ok(Self { unknowns: unknowns.into(), ring, polys, options })
    }

    fn points(&self) -> Result<Vec<(Vec<Value>, u64)>> {
        let field = self.ring.base();
        if let Dynamic::Prime(prime) = field {
            let polys: Vec<_> = self.polys.iter().map(|f| typed(prime, f)).collect();
            let points = self.options.basis(&self.ring.with_base(*prime), &polys)?.rational_points()?;
            return Ok(points.into_iter().map(|(point, k)| (point.into_iter().map(Held::wrap).collect(), k)).collect());
        }
        let order = dispatch!(field, finite_fields, typed => typed.order(), else field.characteristic());
        let element = |index: u64| dispatch!(field, extension_fields, typed => typed.nth_element(index).wrap(), else field.embed(&index.into()));
        self.options.basis(&self.ring, &self.polys)?.points_in(&order, &element, &roots)
    }

    /// The dimension of the solutions in the algebraic closure, if there are any.
    pub fn dimension(&self) -> Result<Option<usize>> {
        if let Dynamic::Prime(prime) = self.ring.base() {
            let polys: Vec<_> = self.polys.iter().map(|f| typed(prime, f)).collect();
            self.options.basis(&self.ring.with_base(*prime), &polys)?.dimension()
        } else {
            self.options.basis(&self.ring, &self.polys)?.dimension()
        }
    }

    pub fn solve(&self) -> Result<Solutions> {
        let solution = |(point, multiplicity): (Vec<Value>, u64)| {
            let values = point[..self.unknowns.len()].iter().map(|value| self.ring.base().to_expr(value));
            Solution::written(self.unknowns.clone(), values.collect(), multiplicity)
        };
        let mut points: Vec<Solution> = self.points()?.into_iter().map(solution).collect();
        points.sort();
        Ok(Solutions::of_points(&self.unknowns, points, Vec::new()))
    }
}
