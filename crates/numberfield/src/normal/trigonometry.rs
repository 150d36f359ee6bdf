//! Writing trigonometric functions in atoms that have fewer relations.
//!
//! The normal form keeps `sin(2*t)` as it was written, since that is what people want to read. Work that needs an exact
//! zero test rewrites it first.

use super::{Atom, Evaluator, Geometry, LinearRelations, NormalForm, Shape, Side, functions, half};
use monic_domains::{Integer, Rational, Result, sorting};
use monic_expr::Expr;
use std::collections::BTreeSet;

/// An angle that is a higher multiple of the common ones would give polynomials too large to be of use.
const LARGEST_MULTIPLE: i64 = 256;

/// New values for some atoms. The default changes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rewriting(Vec<(Expr, NormalForm)>);

/// A way to rewrite the atoms of some values.
pub type FindRewriting = fn(&[&NormalForm]) -> Result<Rewriting>;

/// A trigonometric atom.
struct Call<'a> {
    atom: &'a Atom,
    geometry: Geometry,
    sides: [Side; 2],
    angle: &'a NormalForm,
}

/// The trigonometric atoms at any depth, inner and short ones first.
fn calls<'a>(values: &[&'a NormalForm]) -> Vec<Call<'a>> {
    let mut atoms = BTreeSet::new();
    let mut pending: Vec<&Atom> = values.iter().flat_map(|value| value.atoms()).collect();
    while let Some(atom) = pending.pop() {
        if atoms.insert(atom) {
            pending.extend(atom.inner_atoms());
        }
    }
    let as_call = |atom: &'a Atom| match atom.as_function()? {
        (Shape::Trigonometric(geometry, sides), angle) => Some(Call { atom, geometry, sides, angle }),
        _ => None,
    };
    let mut calls: Vec<Call<'a>> = atoms.into_iter().filter_map(as_call).collect();
    sorting::sort_by_key(&mut calls, |call| {
        (call.atom.depth(), call.angle.written_size(), call.angle.size_bits(), call.angle.to_expr().has_minus_sign())
    });
    calls
}

/// The value of a trigonometric function, given the sine and the cosine.
pub(super) fn ratio([above, below]: [Side; 2], pair: &[NormalForm; 2]) -> Result<NormalForm> {
    above.pick(pair, 1.into()).div(&below.pick(pair, 1.into()))
}

impl Geometry {
    /// The sine and the cosine of an angle, given the exponential of its [exponent](Geometry::exponent).
    pub(super) fn pair_from_exponential(self, growth: &NormalForm) -> Result<[NormalForm; 2]> {
        let decay = NormalForm::from(1).div(growth)?;
        let sine = growth.sub(&decay)?.scale(&half()).div(&self.exponent(&1.into())?)?;
        Ok([sine, growth.add(&decay)?.scale(&half())])
    }

    /// The sine and the cosine of an angle, as atoms unless they fold.
    fn pair(self, angle: &NormalForm) -> Result<[NormalForm; 2]> {
        let [sine, cosine] = self.functions();
        Ok([functions::call(sine, angle.clone())?, functions::call(cosine, angle.clone())?])
    }

    /// The sine and the cosine of a sum, by the addition theorems.
    fn pair_of_sum(
        self,
        [sin_a, cos_a]: &[NormalForm; 2],
        [sin_b, cos_b]: &[NormalForm; 2],
    ) -> Result<[NormalForm; 2]> {
        let sine = sin_a.mul(cos_b)?.add(&cos_a.mul(sin_b)?)?;
        let cosine = cos_a.mul(cos_b)?.add(&sin_a.mul(sin_b)?.scale(&self.sign().into()))?;
        Ok([sine, cosine])
    }

    /// The sine and the cosine of an integer multiple.
    fn pair_of_multiple(self, pair: &[NormalForm; 2], multiple: &Integer) -> Result<[NormalForm; 2]> {
        let mut total = [0.into(), 1.into()];
        for bit in (0..multiple.bit_length()).rev() {
            total = self.pair_of_sum(&total, &total)?;
            if multiple.magnitude_bit(bit) {
                total = self.pair_of_sum(&total, pair)?;
            }
        }
        let [sine, cosine] = total;
        Ok([if multiple.is_negative() { sine.neg() } else { sine }, cosine])
    }
}

impl Rewriting {
    /// The rewritings to try in turn. Common angles give answers that read better, and exponentials know more.
    pub const CHOICES: [FindRewriting; 2] = [Self::to_common_angles, Self::to_exponentials];

    /// Writes the functions of rationally related angles in the sines and cosines of common, independent ones.
    fn to_common_angles(values: &[&NormalForm]) -> Result<Self> {
        let calls = calls(values);
        let mut rewriting = Self::default();
        for geometry in [Geometry::Circle, Geometry::Hyperbola] {
            let own: Vec<&Call<'_>> = calls.iter().filter(|call| call.geometry == geometry).collect();
            rewriting.share_angles(geometry, &own)?;
        }
        Ok(rewriting)
    }

    fn share_angles(&mut self, geometry: Geometry, calls: &[&Call<'_>]) -> Result<()> {
        // The first angle is half a period. The functions of its rational multiples are algebraic numbers.
        let angles: Vec<NormalForm> =
            [geometry.half_period()?].into_iter().chain(calls.iter().map(|call| call.angle.clone())).collect();
        let combinations = LinearRelations::new(&angles)?.combinations;

        // Each independent angle is cut into so many parts that every multiple of it becomes an integer.
        let mut parts = vec![Integer::ONE; angles.len()];
        let mut uses = vec![0; angles.len()];
        for (position, coefficient) in combinations.iter().flatten() {
            parts[*position] = parts[*position].lcm(coefficient.denom());
            uses[*position] += 1;
        }
        let multiple =
            |(position, coefficient): &(usize, Rational)| coefficient.numer() * &parts[*position] / coefficient.denom();
        let is_too_high = |term: &(usize, Rational)| term.0 > 0 && multiple(term).abs() > LARGEST_MULTIPLE;

        for (call, combination) in calls.iter().zip(&combinations[1..]) {
            let stands_alone = matches!(combination[..], [(position, _)] if uses[position] == 1);
            if stands_alone || combination.iter().any(is_too_high) {
                continue;
            }
            let mut total = [0.into(), 1.into()];
            for term @ (position, coefficient) in combination {
                let pair = if *position == 0 {
                    geometry.pair(&angles[0].scale(coefficient))?
                } else {
                    let common = angles[*position].scale(&Rational::new(1, parts[*position].clone())?);
                    geometry.pair_of_multiple(&geometry.pair(&common)?, &multiple(term))?
                };
                total = geometry.pair_of_sum(&total, &pair)?;
            }
            self.0.push((call.atom.expr().clone(), ratio(call.sides, &total)?));
        }
        Ok(())
    }

    /// Writes every trigonometric function in exponentials, whose relations the normal form knows.
    fn to_exponentials(values: &[&NormalForm]) -> Result<Self> {
        let mut rewriting = Self::default();
        for call in calls(values) {
            let growth = call.geometry.exponent(&rewriting.apply(call.angle)?)?.exp()?;
            let value = ratio(call.sides, &call.geometry.pair_from_exponential(&growth)?)?;
            rewriting.0.push((call.atom.expr().clone(), value));
        }
        Ok(rewriting)
    }

    /// Whether it changes nothing.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The same value, in the new atoms.
    pub fn apply(&self, value: &NormalForm) -> Result<NormalForm> {
        if self.is_empty() {
            return Ok(value.clone());
        }
        let mut evaluator = Evaluator::default();
        self.0.iter().for_each(|(atom, new)| evaluator.define(atom.clone(), new.clone()));
        evaluator.evaluate(&value.to_expr())
    }
}

impl NormalForm {
    /// The value, if it is rational by the identities of trigonometry or without them.
    pub(crate) fn to_rational_by_identities(&self) -> Result<Option<Rational>> {
        Rewriting::to_exponentials(&[self])?.apply(self)?.to_rational()
    }
}

impl Atom {
    /// If this is a cosine of either geometry, and its sine `occurs`: its square in terms of that sine.
    pub fn square_by_pythagoras(&self, occurs: &dyn Fn(&Self) -> bool) -> Result<Option<NormalForm>> {
        let Some((Shape::Trigonometric(geometry, [Side::Cosine, Side::One]), angle)) = self.as_function() else {
            return Ok(None);
        };
        let [sine, _] = geometry.pair(angle)?;
        if !sine.as_atom().is_some_and(occurs) {
            return Ok(None);
        }
        sine.mul(&sine)?.scale(&geometry.sign().into()).add(&1.into()).map(Some)
    }
}
