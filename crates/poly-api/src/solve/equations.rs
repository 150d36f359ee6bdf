//! The entry points, and the choice of method.

use super::components::components;
use super::finite_field::FiniteSystem;
use super::lifted::Lifted;
use super::rewriting::Role;
use super::tower::Tower;
use super::{Solution, Solutions, algebraic, linear, parametric, transcendental, vetting};
use crate::dynamic::Dynamic;
use crate::generators::{Generator, Generators};
use crate::{Options, Poly};
use monic_domains::digest::Digest;
use monic_domains::{Error, Integer, Rational, Result, Ring, SeededRng};
use monic_expr::Expr;
use monic_groebner::{GenericZeros, Zeros};
use monic_numberfield::normal::Rewriting;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Boxes are no wider than 10 to minus this by default.
const DEFAULT_PLACES: i64 = 15;
/// Slices that are tried for a solution on the principal branches.
const SLICES: u64 = 24;
/// A slice's values are odd multiples of 2 to minus this, before they are scaled.
const SLICE_BITS: i64 = 40;

#[derive(Clone, Debug)]
enum System {
    Complex(Arc<Lifted>),
    Finite(FiniteSystem),
}

/// Equations to solve, and what is wanted of the answer.
///
/// They may have decimals, algebraic numbers, constants such as `pi`, denominators, radicals and parameters.
///
/// ```
/// use monic::Equations;
///
/// let solutions = Equations::parse(&["x - sqrt(x) = 2", "1/y = x"])?.with_real(true).solve()?;
/// assert_eq!(solutions.to_string(), "x = 4, y = 1/4");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equations {
    system: System,
    width: Option<Rational>,
    only_real: bool,
    with_components: bool,
}

/// The generator of a number field, as an expression for its value if the field says which root it is.
fn field_generator(field: &Dynamic) -> Result<Option<Expr>> {
    match field {
        Dynamic::GaussianIntegers(_) | Dynamic::GaussianRationals(_) => Ok(Some(Expr::symbol("I"))),
        Dynamic::Algebraic(numbers) if field.symbols().is_empty() => Ok(Some(numbers.generator_expr().clone())),
        // Conjugate fields split a rational system alike, so any root serves for its components.
        Dynamic::Algebraic(numbers) => match numbers.generator_value() {
            Some(value) => value.to_expr().map(Some),
            None => Ok(Some(Expr::indexed_root(numbers.minimal_polynomial().to_expr("x"), "x", 0.into()))),
        },
        _ => Ok(None),
    }
}

/// The equations with the generator of a number field, if it has a name, replaced by its value.
fn without_field_symbol(equations: &[Expr], field: &Dynamic) -> Result<Option<Vec<Expr>>> {
    let (Dynamic::Algebraic(numbers), [name]) = (field, &field.symbols()[..]) else { return Ok(None) };
    if !equations.iter().any(|equation| equation.free_symbols().contains(&name[..])) {
        return Ok(None);
    }
    let unplaced = || Error::Domain(format!("{field} does not say which root {name} is: write a radical or CRootOf"));
    let replacement = [(Expr::symbol(name), numbers.generator_value().ok_or_else(unplaced)?.to_expr()?)];
    Ok(Some(equations.iter().map(|equation| equation.substitute(&replacement)).collect()))
}

impl Equations {
    /// Reads expressions that are to vanish.
    ///
    /// The options' generators are the unknowns, and other symbols are parameters. By default every symbol is an unknown,
    /// except those of the domain. A finite field as the domain asks for the solutions in that field.
    ///
    /// It fails if an equation is not algebraic in the unknowns, as `x = sin(x)` is not.
    pub fn new(equations: &[Expr], options: &Options) -> Result<Self> {
        let domain = options.domain.as_ref().or(options.ground.as_ref());
        let unknowns = match &options.gens {
            Some(gens) => gens.exprs().to_vec(),
            None => {
                let taken = domain.map_or(Vec::new(), Dynamic::symbols);
                let symbols: BTreeSet<&str> = equations.iter().flat_map(Expr::free_symbols).collect();
                let names = symbols.into_iter().filter(|name| !taken.iter().any(|own| own == name));
                Generators::sorted(names.map(Generator::symbol).collect()).exprs().to_vec()
            }
        };
        Self::in_unknowns(equations, &unknowns, domain.map(Dynamic::ground), options)
    }

    fn in_unknowns(equations: &[Expr], unknowns: &[Expr], ground: Option<&Dynamic>, options: &Options) -> Result<Self> {
        if equations.is_empty() {
            return Err(Error::GeneratorsNeeded("at least one equation is needed".into()));
        }
        let system = match ground {
            Some(field) if !field.characteristic().is_zero() => {
                System::Finite(FiniteSystem::new(equations, unknowns, field, options.groebner)?)
            }
            _ => {
                let replaced = ground.map(|field| without_field_symbol(equations, field)).transpose()?.flatten();
                let equations = replaced.as_deref().unwrap_or(equations);
                let extension = ground.map(field_generator).transpose()?.flatten();
                System::Complex(Arc::new(Lifted::new(equations, unknowns, extension, options.groebner)?))
            }
        };
        Ok(Self { system, width: None, only_real: false, with_components: false })
    }

    /// [`Equations::new`] with the default options, from texts such as `x^2 = 2` or `x^2 - 2`.
    pub fn parse(texts: &[impl AsRef<str>]) -> Result<Self> {
        Self::parse_with(texts, &Options::default())
    }

    /// [`Equations::new`], from texts such as `x^2 = 2` or `x^2 - 2`.
    ///
    /// ```
    /// use monic::{Equations, Options};
    ///
    /// let in_x = Options::builder().names(&["x"]).build()?;
    /// assert_eq!(Equations::parse_with(&["2*x = a"], &in_x)?.solve()?.to_string(), "x = a/2");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn parse_with(texts: &[impl AsRef<str>], options: &Options) -> Result<Self> {
        let texts: Vec<&str> = texts.iter().map(AsRef::as_ref).collect();
        let given = options.given_generators();
        let reading = monic_expr::Reading::new(&texts, given.names());
        let lists = texts.iter().map(|text| reading.list(text)).collect::<Result<Vec<_>>>()?;
        Self::new(&lists.concat(), options)
    }

    /// The unknowns, in the order of a solution's coordinates.
    pub fn unknowns(&self) -> &[Expr] {
        match &self.system {
            System::Complex(system) => &system.unknowns,
            System::Finite(system) => &system.unknowns,
        }
    }

    /// Whether the solutions are sought in a finite field.
    #[doc(hidden)]
    pub fn is_over_finite_field(&self) -> bool {
        matches!(self.system, System::Finite(_))
    }

    /// Fails if the system is over a finite field, and is a curve or a surface, whose components Monic cannot find.
    #[doc(hidden)]
    pub fn check_components(&self) -> Result<()> {
        match &self.system {
            System::Finite(system) if system.dimension()? > Some(0) => Err(Error::InvalidOption(
                "components cannot be found with a modulus or over a finite field: without `components`, the points are listed".into(),
            )),
            _ => Ok(()),
        }
    }

    /// Boxes no wider than `width`. The default is 10^-15.
    #[must_use]
    #[doc(alias = "eps")]
    pub fn with_width(self, width: Rational) -> Self {
        Self { width: Some(width), ..self }
    }

    /// Whether to give only the real ones of finitely many solutions.
    #[must_use]
    pub fn with_real(self, only_real: bool) -> Self {
        Self { only_real, ..self }
    }

    /// Whether to split infinitely many solutions into their components. They are irreducible over the field that the
    /// coefficients and the options' number field generate.
    #[must_use]
    pub fn with_components(self, with_components: bool) -> Self {
        Self { with_components, ..self }
    }

    /// All solutions. Poles and the other branches of radicals are left out.
    ///
    /// The cost is that of [`GroebnerOptions::zeros`](crate::GroebnerOptions::zeros), with one more variable for each
    /// denominator, radical and algebraic number. Parameters and transcendental constants take bases in elimination
    /// orders, and cost far more.
    ///
    /// It fails if the width is not positive, if real solutions are asked of a finite field or with parameters, or if
    /// the answer depends on a question about constants or branches that cannot be decided.
    pub fn solve(&self) -> Result<Solutions> {
        let width = self.width.clone().map_or_else(|| Rational::from(10).checked_pow(-DEFAULT_PLACES), Ok)?;
        if !width.is_positive() {
            return Err(Error::InvalidOption(format!("a width must be positive, not {width}")));
        }
        let system = match &self.system {
            System::Complex(system) => system,
            System::Finite(_) if self.only_real => {
                return Err(Error::InvalidOption("a finite field has no real solutions to choose".into()));
            }
            System::Finite(system) => return system.solve(),
        };
        if let Some(parameter) = system.range(Role::Parameter).next().filter(|_| self.only_real) {
            let name = system.variables[parameter].expr.abbreviated();
            return Err(Error::InvalidOption(format!("which solutions are real depends on the parameter {name}")));
        }
        let mut outcome = self.solve_complex(system, &width);
        // Identities between the parameters lengthen the answer, so they are only used if it is in doubt without them.
        for find in Rewriting::CHOICES {
            if let Err(Error::Generators(_)) = outcome {
                outcome = self.solve_complex(&Arc::new(system.with_identities(find)?), &width);
            }
        }
        outcome
    }

    fn solve_complex(&self, system: &Arc<Lifted>, width: &Rational) -> Result<Solutions> {
        let mut solutions = solve_lifted(system, width, self.only_real)?;
        match &mut solutions {
            Solutions::Finite { points, .. } if self.only_real => points.retain(Solution::is_real),
            Solutions::Infinite { dimension, components: list, .. } => {
                check_branches(system, *dimension)?;
                if self.with_components {
                    *list = components(system.over_extension()?.as_ref().unwrap_or(system))?;
                }
            }
            _ => {}
        }
        Ok(solutions)
    }
}

/// With `only_real`, solutions that are not real may be missing. An infinite answer takes no account of branches.
fn solve_lifted(system: &Arc<Lifted>, width: &Rational, only_real: bool) -> Result<Solutions> {
    let infinite = |dimension, non_zero| Solutions::Infinite { dimension, components: Vec::new(), non_zero };
    if system.dependent_count() == system.variables.len() {
        return Ok(match system.options.zeros(&system.ring, &system.polys)? {
            Zeros::Finite(zeros) => match algebraic::solutions(system, &zeros, width, only_real)? {
                points if points.is_empty() && !system.radicals.is_empty() => Solutions::None,
                points => Solutions::Finite { gens: system.unknowns.to_vec(), points, non_zero: Vec::new() },
            },
            Zeros::Infinite { dimension, .. } => infinite(dimension, Vec::new()),
            _ => Solutions::None,
        });
    }

    let zeros = match linear::solve(system)? {
        Some(echelon) => echelon.zeros,
        None => GenericZeros::new(system.options, &system.ring, &system.polys, system.dependent_count())?,
    };
    let mut non_zero = Vec::new();
    for f in &zeros.non_zero {
        if f.degrees()[system.range(Role::Parameter)].iter().all(|&degree| degree == 0) {
            transcendental::check_non_zero(system, f)?;
        } else {
            non_zero.push(f.to_expr_in(&system.exprs()));
        }
    }
    let towers: Vec<_> = zeros.sets.into_iter().map(|set| Arc::new(Tower { system: system.clone(), set })).collect();
    vetting::vet(system, &zeros.non_zero, &towers)?;
    if let Some(dimension @ 1..) = zeros.dimension {
        return Ok(infinite(dimension, non_zero));
    }
    let points = match system.has(Role::Parameter) {
        true => {
            towers.iter().map(|tower| parametric::solutions(tower, &mut non_zero)).collect::<Result<Vec<_>>>()?.concat()
        }
        false => transcendental::solutions(system, &towers, width)?,
    };
    Ok(Solutions::of_points(&system.unknowns, points, non_zero))
}

/// Random choices that depend on every term, so that no system can be written to lie in its own slices.
fn seeded_from(system: &Lifted) -> SeededRng {
    let mut digest = Digest::default();
    for f in &system.polys {
        digest.word(f.len() as u64);
        for exponent in f.exponent_matrix() {
            digest.word(exponent);
        }
        for coefficient in f.coefficients() {
            digest.integer(coefficient.numer());
            digest.integer(coefficient.denom());
        }
    }
    digest.into_rng()
}

/// Makes sure that the principal branches have solutions of the lifted system's dimension, by finding one in a slice.
///
/// A component of lower dimension misses the slice, unless the slice's values are among a few unlucky ones.
fn check_branches(system: &Lifted, dimension: usize) -> Result<()> {
    let Some(radical) = system.radicals.first() else { return Ok(()) };
    let mut rng = seeded_from(system);
    for attempt in 0..SLICES {
        let mut slice = system.clone();
        let mut unknowns: Vec<usize> = system.range(Role::Unknown).collect();
        for _ in 0..dimension.min(unknowns.len()) {
            let variable = unknowns.swap_remove(rng.below(unknowns.len() as u64) as usize);
            // Positive values come first, and then both signs, at ever more scales.
            let sign = if attempt < 4 || rng.below(2) == 0 { 1 } else { -1 };
            let scale = rng.below(attempt + 1) as i64 - attempt as i64 / 2;
            let odd = 2 * rng.below(1 << (SLICE_BITS - 1)) as i64 + 1;
            let value = Rational::dyadic(Integer::from(sign * odd), scale - SLICE_BITS);
            slice.polys.push(system.ring.variable(variable) - system.ring.constant(value));
        }
        if !solve_lifted(&Arc::new(slice), &Rational::ONE, false)?.points().is_empty() {
            return Ok(());
        }
    }
    Err(Error::LimitExceeded(format!(
        "the solutions on all branches of {} have dimension {dimension}, and that on the principal one cannot be decided",
        system.variables[radical.variable].expr.abbreviated()
    )))
}

/// All complex solutions of polynomial equations, in certified boxes no wider than `width`.
///
/// The unknowns are the generators, except constants such as `pi`. [`Equations`] reads more, and has the options.
///
/// ```
/// use monic::{Rational, Solutions};
///
/// let system = ["x^2 + y^2 - 5".parse()?, "x*y - 2".parse()?];
/// let Solutions::Finite { points, .. } = monic::solve(&system, &Rational::new(1, 1000)?)? else { unreachable!() };
/// assert_eq!((points.len(), points[3].coordinates()[0][0][0].to_string()), (4, "2".into()));
/// # Ok::<(), monic::Error>(())
/// ```
pub fn solve(equations: &[Poly], width: &Rational) -> Result<Solutions> {
    if equations.is_empty() {
        return Err(Error::GeneratorsNeeded("at least one polynomial is needed".into()));
    }
    let (gens, ring) = Poly::common_ring(&equations.iter().collect::<Vec<_>>())?;
    let is_unknown = |generator: &&Expr| !generator.free_symbols().is_empty();
    // A generator such as `sin(x)` is an unknown of its own, so each goes by a symbol with its name.
    let symbol = |generator: &Expr| {
        if is_unknown(&generator) { Expr::symbol(&generator.to_string()) } else { generator.clone() }
    };
    let written = |f: &Poly| f.general().to_expr_in(&f.gens().iter().map(symbol).collect::<Vec<_>>());
    let exprs: Vec<Expr> = equations.iter().map(written).collect();
    let names: Arc<[Expr]> = gens.exprs().iter().filter(is_unknown).cloned().collect();
    let unknowns: Vec<Expr> = names.iter().map(symbol).collect();
    let mut equations = Equations::in_unknowns(&exprs, &unknowns, Some(ring.ground()), &Options::default())?;
    match &mut equations.system {
        System::Complex(system) => Arc::make_mut(system).unknowns = names,
        System::Finite(system) => system.unknowns = names,
    }
    equations.with_width(width.clone()).solve()
}
