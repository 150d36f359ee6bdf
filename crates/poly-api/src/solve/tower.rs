//! Climbing a triangular set, from its last variable to its first.

use super::Sparse;
use super::closed_form::{self, identify, may_lie_in, tidy};
use super::lifted::Lifted;
use super::rewriting::Role;
use monic_domains::{Result, Ring};
use monic_expr::Expr;
use monic_groebner::TriangularSet;
use monic_numberfield::constants::{BallEvaluator, Enclosure, Sample, isolate_roots};
use monic_numberfield::normal::NormalForm;
use monic_rootisolation::ball::Ball;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct Tower {
    pub system: Arc<Lifted>,
    pub set: TriangularSet,
}

/// A ball for each variable, with its position among the roots of its polynomial.
pub(super) type Path = Vec<(Enclosure, usize)>;

/// The value of a polynomial at the balls of a path.
pub(super) fn enclose(f: &Sparse, path: &Path, precision: u64) -> Enclosure {
    let mut sum = Enclosure { ball: Ball::integer(0), is_real: true };
    for (exponents, c) in f.terms() {
        let mut term = Ball::rational(c, precision);
        for ((value, _), exponent) in path.iter().zip(exponents).filter(|(_, exponent)| *exponent > 0) {
            term = term.mul(&value.ball.pow(exponent, precision), precision);
            sum.is_real &= value.is_real;
        }
        sum.ball = sum.ball.add(&term).rounded(precision);
    }
    sum
}

/// A path with only the numbers and constants filled in, and with a sample the parameters too. It is `None` if they need
/// more precision.
pub(super) fn ground(system: &Lifted, precision: u64, sample: Option<Sample>) -> Result<Option<Path>> {
    let mut evaluator = BallEvaluator::new(precision, sample);
    let last = if sample.is_some() { Role::Parameter } else { Role::Constant };
    let mut path = vec![(Enclosure { ball: Ball::integer(0), is_real: true }, 0); system.variables.len()];
    for (variable, (known, _)) in system.variables.iter().zip(&mut path) {
        if (Role::Primitive..=last).contains(&variable.role) {
            let Some(value) = evaluator.enclose(&NormalForm::new(&variable.expr)?)? else { return Ok(None) };
            *known = value;
        }
    }
    Ok(Some(path))
}

impl Tower {
    /// The variables that are still to be found once the algebraic numbers are known, from the last to the first.
    pub fn levels(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.system.range(Role::Primitive).start).rev()
    }

    /// The coefficients of a variable's polynomial, from degree 0 up.
    fn coefficients(&self, variable: usize) -> Vec<Sparse> {
        let f = &self.set.polys[variable];
        let mut coefficients = vec![f.ring().zero(); f.degree(variable).unwrap_or(0) as usize + 1];
        f.coefficients_in(variable).into_iter().for_each(|(degree, c)| coefficients[degree as usize] = c);
        coefficients
    }

    /// Whether the variable is a cosine, or a known radical whose polynomial has all its branches, so that it is just
    /// itself.
    pub fn is_plain_radical(&self, variable: usize) -> bool {
        let degree = self.system.radical(variable).map(|radical| radical.degree);
        match self.system.variables[variable].role {
            Role::KnownRadical => degree == self.set.polys[variable].degree(variable),
            role => role == Role::Cosine,
        }
    }

    /// A variable's exact values, given those of the later ones, and whether they are formulas.
    pub fn exact_roots(&self, variable: usize, values: &[Expr]) -> Result<(Vec<Expr>, bool)> {
        if self.is_plain_radical(variable) {
            return Ok((vec![tidy(self.system.variables[variable].expr.clone())?], true));
        }
        closed_form::roots(&self.coefficients(variable).iter().map(|c| c.to_expr_in(values)).collect::<Vec<_>>())
    }

    /// All zeros above a [`ground`], on all branches, or `None` if that needs more precision.
    pub fn paths(&self, ground: &Path, precision: u64) -> Result<Option<Vec<Path>>> {
        let mut paths = vec![ground.clone()];
        for variable in self.levels() {
            let coefficients = self.coefficients(variable);
            for path in std::mem::take(&mut paths) {
                let values: Vec<Enclosure> = coefficients.iter().map(|c| enclose(c, &path, precision)).collect();
                let is_real = values.iter().all(|value| value.is_real);
                let balls: Vec<Ball> = values.into_iter().map(|value| value.ball).collect();
                let Some(roots) = isolate_roots(&balls, is_real, precision)? else { return Ok(None) };
                for (position, root) in roots.into_iter().enumerate() {
                    let mut longer = path.clone();
                    longer[variable] = (root, position);
                    paths.push(longer);
                }
            }
        }
        Ok(Some(paths))
    }

    /// The exact value of each unknown on a path.
    pub fn exact_values(&self, path: &Path) -> Result<Vec<Expr>> {
        let unknowns = self.system.range(Role::Unknown);
        let mut values = self.system.exprs();
        for variable in self.levels().filter(|&variable| variable >= unknowns.start) {
            let (mut roots, are_formulas) = self.exact_roots(variable, &values)?;
            let (wanted, position) = &path[variable];
            // The ball holds no other root, so the other formulas leave it in the end.
            let mut may_equal =
                |index, precision| may_lie_in(&NormalForm::new(&roots[index])?, &wanted.ball, precision);
            let index = if are_formulas { identify(roots.len(), &mut may_equal)? } else { *position };
            values[variable] = roots.swap_remove(index);
        }
        Ok(values[unknowns].to_vec())
    }
}
