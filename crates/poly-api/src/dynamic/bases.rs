//! Gröbner bases over a run-time field take the shortcuts of the typed one.

use super::{Dynamic, Held, Sparse, Value, typed, untyped};
use monic_domains::{Rational, Result, Ring, ZZ};
use monic_euclid::{Fraction, FractionField, SparseGcd};
use monic_groebner::{GroebnerField, GroebnerOptions};
use monic_sparse::{SparsePoly, SparsePolyRing};

type Shortcut = Result<Option<Vec<Sparse>>>;

fn in_typed_field<R: GroebnerField<Element: Held>>(
    field: &R,
    options: GroebnerOptions,
    generators: &[Sparse],
    goal: &SparsePolyRing<Dynamic>,
) -> Shortcut {
    let generators: Vec<_> = generators.iter().map(|f| typed(field, f)).collect();
    let basis = R::shortcut(options, &generators, &goal.with_base(field.clone()))?;
    Ok(basis.map(|basis| basis.iter().map(|f| untyped(goal.base(), f)).collect()))
}

/// Over rational functions, with their coefficients moved to a typed ring by `enter` and back by `leave`.
fn in_typed_fractions<R: SparseGcd>(
    options: GroebnerOptions,
    generators: &[Sparse],
    field: &FractionField<R>,
    enter: &dyn Fn(&Fraction<Dynamic>) -> Result<Fraction<R>>,
    leave: &dyn Fn(&SparsePoly<R>) -> Sparse,
) -> Shortcut {
    let ring = generators[0].ring();
    let typed_ring = ring.with_base(field.clone());
    let moved =
        generators.iter().map(|f| f.try_map(&typed_ring, |c| enter(Held::peel(c)))).collect::<Result<Vec<_>>>()?;
    let Some(basis) = FractionField::shortcut(options, &moved, &typed_ring)? else { return Ok(None) };
    let back = |c: &Fraction<R>| Ok(Fraction::from_coprime(leave(c.numer()), leave(c.denom())).wrap());
    basis.iter().map(|f| f.try_map(ring, back)).collect::<Result<_>>().map(Some)
}

impl GroebnerField for Dynamic {
    fn fglm(basis: &[Sparse], goal: &SparsePolyRing<Self>, certify: bool) -> Result<Vec<Sparse>> {
        let Self::Algebraic(field) = goal.base() else { return monic_groebner::plain_fglm(basis, goal) };
        let basis: Vec<_> = basis.iter().map(|f| typed(field, f)).collect();
        let converted = GroebnerField::fglm(&basis, &goal.with_base(field.clone()), certify)?;
        Ok(converted.iter().map(|f| untyped(goal.base(), f)).collect())
    }

    fn shortcut(options: GroebnerOptions, generators: &[Sparse], goal: &SparsePolyRing<Self>) -> Shortcut {
        let Some(parameters) = goal.base().parameters().filter(|_| goal.base().is_field()) else {
            return dispatch!(goal.base(), own_bases, field => {
                in_typed_field(field, options, generators, goal)
            }, else Ok(None));
        };
        let ground = parameters.base();
        match ground {
            Self::Prime(prime) => {
                let enter =
                    |c: &Fraction<Self>| Ok(Fraction::from_coprime(typed(prime, c.numer()), typed(prime, c.denom())));
                let field = FractionField::new(parameters.with_base(*prime));
                in_typed_fractions(options, generators, &field, &enter, &|f| untyped(ground, f))
            }
            Self::Integers(_) | Self::Rationals(_) => {
                let rationals = parameters.with_base(monic_domains::QQ);
                let rational = |c: &Value| match c {
                    Value::Integer(n) => Rational::from(n.clone()),
                    _ => Rational::peel(c).clone(),
                };
                let enter = |c: &Fraction<Self>| {
                    let [(below, numer), (above, denom)] =
                        [c.numer(), c.denom()].map(|part| part.map(&rationals, rational).clear_denominators());
                    Fraction::new(&numer.scale(&above), &denom.scale(&below))
                };
                let field = FractionField::new(parameters.with_base(ZZ));
                in_typed_fractions(options, generators, &field, &enter, &|f| f.map(parameters, |n| ground.embed(n)))
            }
            _ => Ok(None),
        }
    }
}
