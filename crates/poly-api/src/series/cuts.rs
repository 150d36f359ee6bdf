//! The side from which a series meets a branch cut.
//!
//! Every cut here lies on the real axis, after a quarter turn if need be. The principal value at a point w of a cut is
//! the limit from above if w < 0, and from below if w > 0. So a series that starts at w has the principal value as its
//! limit, unless its first imaginary part has the sign of w.

use super::expansion::{Attempt, Expansion, Setback};
use super::laurent::{EXACT, Laurent};
use monic_domains::{Error, Rational, Result, Ring};
use monic_expr::{Expr, ExprRing, Function};
use monic_numberfield::constants;
use monic_numberfield::normal::NormalForm;

/// A series counts as real if it shows no imaginary part in this many terms after the start of all its parts.
const REAL_TERMS: i64 = 24;

/// Where a function is not continuous.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    /// The negative numbers.
    Negative,
    /// The real numbers beyond ±1.
    RealRays,
    /// The imaginary numbers beyond ±i.
    ImaginaryRays,
}

impl Cut {
    /// The number, turned so that the cut is real.
    fn turned(self, value: &Expr) -> Result<NormalForm> {
        let value = NormalForm::new(value)?;
        if self == Self::ImaginaryRays { value.mul(&NormalForm::i()) } else { Ok(value) }
    }

    /// The sign of the turned number, if it is on the cut. One with parameters is taken to be off it.
    fn ray_of(self, value: &Expr) -> Result<Option<i32>> {
        let point = self.turned(value)?;
        if !point.is_constant() {
            return Ok(None);
        }
        let Some(sign) = constants::sign(&point)? else { return Ok(None) };
        let is_on_cut = match self {
            Self::Negative => sign < 0,
            Self::RealRays | Self::ImaginaryRays => {
                constants::sign(&point.scale(&sign.into()).sub(&1.into())?)? == Some(1)
            }
        };
        Ok(is_on_cut.then_some(sign))
    }
}

fn imaginary_sign(constant: &NormalForm) -> Result<i32> {
    let [_, sign] = constants::round(constant, 0, &|part| Ok(Rational::from(part.signum())))?;
    Ok(sign.signum())
}

/// Whether the function is real at every real number where it has a value.
fn keeps_reals(function: Function) -> bool {
    use Function::*;
    match function {
        Exp | Sin | Cos | Tan | Cot | Sec | Csc | Sinh | Cosh | Tanh | Atan | Asinh | Abs | Re | Im => true,
        Log | Asin | Acos | Atanh => false,
    }
}

impl Expansion<'_> {
    /// Whether the form of the expression shows that it is real. Parameters, and functions of them, count as real.
    fn is_plainly_real(&self, expr: &Expr) -> Result<bool> {
        let symbols = expr.free_symbols();
        if symbols.is_empty() {
            let value = NormalForm::new(expr)?;
            // A call of an unknown function has no value, and is a parameter too.
            return match imaginary_sign(&value) {
                Err(Error::CoercionFailed(_)) => Ok(true),
                sign => Ok(sign? == 0),
            };
        }
        let may_leave_reals = match (expr, expr.as_function()) {
            _ if !symbols.contains(self.variable) => false,
            (_, Some((function, _))) => !keeps_reals(function),
            (Expr::Pow(_, power), None) => power.to_rational()?.is_none_or(|power| power.as_integer().is_none()),
            _ => false,
        };
        expr.children().try_fold(!may_leave_reals, |so_far, child| Ok(so_far && self.is_plainly_real(child)?))
    }

    /// If the leading coefficient is on the cut, and the series leaves it on the side that does not have the principal
    /// value: the sign of the turned coefficient. `source` is the expression whose series this is.
    pub fn far_side(&self, cut: Cut, series: &Laurent, source: &Expr) -> Attempt<Option<i32>> {
        let ring = self.ring();
        if !ring.characteristic().is_zero() {
            return Ok(None);
        }
        let mut coefficients = series.terms.coefficients().iter().filter(|c| !ring.is_zero(c)).map(|c| ring.to_expr(c));
        let Some(leading) = coefficients.next() else { return Ok(None) };
        let ray = match cut.ray_of(&leading) {
            Ok(Some(ray)) => ray,
            Ok(None) | Err(Error::CoercionFailed(_)) => return Ok(None),
            Err(error) => return Err(error.into()),
        };
        if cut != Cut::ImaginaryRays && self.is_plainly_real(source)? {
            return Ok(None);
        }
        for coefficient in coefficients {
            let turned = cut.turned(&coefficient)?;
            let side = if turned.is_constant() {
                imaginary_sign(&turned)?
            } else if self.is_plainly_real(&turned.to_expr())? {
                0
            } else {
                let cause = format!("its side of a branch cut depends on the value of {}", coefficient.abbreviated());
                return Err(
                    Error::Domain(format!("{} leads to no single series: {cause}", source.abbreviated())).into()
                );
            };
            if side != 0 {
                return Ok((side == ray).then_some(ray));
            }
        }
        let searched = self.latest_start.get().max(series.shift) + REAL_TERMS;
        if series.order != EXACT && series.order < searched { Err(Setback::NoSide) } else { Ok(None) }
    }
}
