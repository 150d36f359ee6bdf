//! Exact expressions for the coordinates of an algebraic solution.
//!
//! A coordinate's minimal polynomial over QQ often has a formula. If not, there may still be one for each step of a
//! triangular set, as for a linear system with several radicals among its coefficients.

use super::closed_form::{formulas, identify, may_lie_in};
use super::lifted::Lifted;
use super::rewriting::Role;
use super::tower::{Path, Tower, enclose};
use crate::Domain;
use monic_dense::DensePoly;
use monic_domains::{IntegerRing, Result};
use monic_expr::Expr;
use monic_groebner::GenericZeros;
use monic_numberfield::IsolatedPoint;
use monic_numberfield::constants::Enclosure;
use monic_numberfield::normal::NormalForm;
use monic_rootisolation::ball::Ball;
use monic_rootisolation::{ComplexInterval, complex_roots};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// With more points, triangular sets take long to find, and their formulas are too long to be of use.
const MAX_TOWER_POINTS: usize = 64;

#[derive(Debug)]
enum Roots {
    Formulas(Vec<(Expr, NormalForm)>),
    Indexed(Vec<ComplexInterval>),
}

impl Roots {
    fn new(poly: &DensePoly<IntegerRing>) -> Result<Self> {
        let coefficients: Vec<Expr> = poly.coefficients().iter().map(|c| Expr::number(c.clone())).collect();
        let Some(formulas) = formulas(&Domain::QQ.0, &coefficients)? else {
            return complex_roots(poly).map(Self::Indexed);
        };
        let with_value = |formula: Expr| NormalForm::new(&formula).map(|value| (formula, value));
        formulas.into_iter().map(with_value).collect::<Result<_>>().map(Self::Formulas)
    }
}

/// What the solutions of one system share for their exact coordinates. It is filled in as they are asked for.
#[derive(Debug)]
pub(super) struct ExactValues {
    system: Arc<Lifted>,
    point_count: usize,
    roots: Mutex<HashMap<DensePoly<IntegerRing>, Roots>>,
    towers: OnceLock<Vec<Tower>>,
}

impl ExactValues {
    pub fn new(system: Arc<Lifted>, point_count: usize) -> Self {
        Self { system, point_count, roots: Mutex::default(), towers: OnceLock::new() }
    }

    /// An irrational coordinate.
    pub fn coordinate(&self, point: &IsolatedPoint, variable: usize) -> Result<Expr> {
        let (direct, is_formula) = self.by_minimal_polynomial(point, variable)?;
        let may_do_better = if is_formula { self.system.primitive.is_some() } else { self.system.variables.len() > 1 };
        if !may_do_better || self.point_count > MAX_TOWER_POINTS {
            return Ok(direct);
        }
        let is_better = |formula: &Expr| !is_formula || formula.to_string().len() < direct.to_string().len();
        Ok(self.by_tower(point.clone(), variable)?.filter(is_better).unwrap_or(direct))
    }

    fn towers(&self) -> Result<&[Tower]> {
        if let Some(towers) = self.towers.get() {
            return Ok(towers);
        }
        let system = &self.system;
        let sets = GenericZeros::new(system.options, &system.ring, &system.polys, system.variables.len())?.sets;
        Ok(self.towers.get_or_init(|| sets.into_iter().map(|set| Tower { system: system.clone(), set }).collect()))
    }

    /// A formula from the point's triangular set, if each step has one.
    fn by_tower(&self, mut point: IsolatedPoint, wanted: usize) -> Result<Option<Expr>> {
        let towers = self.towers()?;
        let tower = &towers[identify(towers.len(), &mut |index, precision| {
            let balls = point.balls(precision as i64)?.into_iter();
            let path: Path = balls.map(|ball| (Enclosure { ball, is_real: false }, 0)).collect();
            Ok(towers[index].set.polys.iter().all(|f| enclose(f, &path, precision).ball.may_be_zero()))
        })?];
        // Only the variables that the wanted one depends on matter.
        let mut is_needed = vec![false; self.system.variables.len()];
        is_needed[wanted] = true;
        for variable in wanted..self.system.range(Role::Primitive).start {
            if is_needed[variable] {
                let degrees = tower.set.polys[variable].degrees();
                is_needed.iter_mut().zip(degrees).for_each(|(needed, degree)| *needed |= degree > 0);
            }
        }
        let mut values = self.system.exprs();
        for variable in tower.levels().filter(|&variable| is_needed[variable]) {
            let (mut roots, true) = tower.exact_roots(variable, &values)? else { return Ok(None) };
            let index = identify(roots.len(), &mut |index, precision| {
                may_lie_in(&NormalForm::new(&roots[index])?, &point.balls(precision as i64)?[variable], precision)
            })?;
            values[variable] = roots.swap_remove(index);
        }
        Ok(Some(values.swap_remove(wanted)))
    }

    /// A root of the minimal polynomial, and whether it is a formula.
    fn by_minimal_polynomial(&self, point: &IsolatedPoint, variable: usize) -> Result<(Expr, bool)> {
        let poly = point.minimal_polynomial(variable)?;
        // The lock is not held during the work, which may use threads.
        let known = self.roots.lock().unwrap_or_else(PoisonError::into_inner).remove(poly);
        let mut roots = known.map_or_else(|| Roots::new(poly), Ok)?;
        let mut point = point.clone();
        let mut latest = (0, Ball::integer(0));
        let index = identify(poly.len() - 1, &mut |index, precision| {
            if latest.0 != precision {
                latest = (precision, point.balls(precision as i64)?.swap_remove(variable));
            }
            match &mut roots {
                Roots::Formulas(formulas) => may_lie_in(&formulas[index].1, &latest.1, precision),
                Roots::Indexed(boxes) => Ok(boxes[index].enclosure(precision)?.may_meet(&latest.1)),
            }
        })?;
        let expr = match &roots {
            Roots::Formulas(formulas) => (formulas[index].0.clone(), true),
            Roots::Indexed(_) => (Expr::indexed_root(poly.to_expr("x"), "x", index.into()), false),
        };
        self.roots.lock().unwrap_or_else(PoisonError::into_inner).insert(poly.clone(), roots);
        Ok(expr)
    }
}
