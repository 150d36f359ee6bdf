//! Checking a generic answer whose parameters, such as `sin(a)` and `cos(a)`, may be dependent.
//!
//! The answer takes them as independent. It holds at their real values if no assumed expression vanishes there, and no
//! two solutions fall together. Balls at sample points prove both.

use super::Sparse;
use super::lifted::Lifted;
use super::rewriting::Role;
use super::tower::{Path, Tower, enclose, ground};
use crate::atoms::dependence;
use crate::atoms::inventory::Inventory;
use monic_domains::{Error, Result};
use monic_numberfield::constants::{Sample, holds_on_both_sides};
use monic_numberfield::normal::NormalForm;
use std::sync::Arc;

/// The bits that evaluating the answer may lose to cancellation.
const LOST_BITS: u64 = 128;

fn are_apart(a: &Path, b: &Path) -> bool {
    a.iter().zip(b).any(|((a, _), (b, _))| !a.ball.may_meet(&b.ball))
}

fn holds_at(
    system: &Lifted,
    non_zero: &[Sparse],
    towers: &[Arc<Tower>],
    sample: Sample,
    precision: u64,
) -> Result<bool> {
    let ground = match ground(system, precision, Some(sample)) {
        Ok(Some(ground)) => ground,
        Ok(None) | Err(Error::CoercionFailed(_) | Error::LimitExceeded(_)) => return Ok(false),
        Err(error) => return Err(error),
    };
    if non_zero.iter().any(|f| enclose(f, &ground, precision).ball.may_be_zero()) {
        return Ok(false);
    }
    let mut earlier: Vec<Path> = Vec::new();
    for tower in towers {
        let Some(paths) = tower.paths(&ground, precision)? else { return Ok(false) };
        if !paths.iter().all(|path| earlier.iter().all(|other| are_apart(path, other))) {
            return Ok(false);
        }
        earlier.extend(paths);
    }
    Ok(true)
}

/// Fails with [`Error::Generators`] if the parameters may be dependent in a way that changes the answer.
pub(super) fn vet(system: &Lifted, non_zero: &[Sparse], towers: &[Arc<Tower>]) -> Result<()> {
    if !system.has(Role::Parameter) {
        return Ok(());
    }
    let free = &system.variables[system.dependent_count()..];
    let values = free.iter().map(|variable| NormalForm::new(&variable.expr)).collect::<Result<Vec<_>>>()?;
    let Some(doubt) = dependence::doubt(&Inventory::of(&values).list())? else { return Ok(()) };
    let holds = |sample, precision| holds_at(system, non_zero, towers, sample, precision);
    if holds_on_both_sides(LOST_BITS, &holds)? { Ok(()) } else { Err(doubt.error()) }
}
