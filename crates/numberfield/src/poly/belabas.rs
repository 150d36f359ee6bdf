//! Factoring modulo a power of a prime ideal, with lattice recombination (Belabas, 2004).
//!
//! For an integral `f` and any factor `g`, the coefficients of `f·g′/g` are small algebraic integers, and they add
//! up over the local factors of `g`. So their coordinates in a reduced basis of the ideal add up to nearly integers.
//!
//! A prime ideal of degree 1 turns `f` into a polynomial modulo p, whose factors are lifted as over ZZ. Each coordinate
//! of each coefficient is then a constraint for van Hoeij's [`Knapsack`], which keeps every true factor's 0/1 vector. A
//! class of local factors is recovered as the small elements with its residues, and confirmed by division.

use super::conjugates::{Conjugates, LOG_SLACK};
use super::ideal::{IdealLattice, lift_root};
use super::integral_multiple;
use super::local::{LocalFactors, PrimeIdeals};
use crate::{FieldPoly, IntegerPoly, NumberField, NumberFieldElement as Element};
use monic_dense::DensePoly;
use monic_domains::{Field, Integer, IntegersMod, Result, Ring, ZZ, control, sorting};
use monic_factor::Knapsack;
use monic_factor::univariate::HenselLift;

/// Small primes make factoring modulo them cheap, and still rarely divide a discriminant.
const FIRST_PRIME: u64 = 1 << 10;
/// Bits of each coordinate beyond the bound on a constraint, to start with.
const FIRST_SPARE_BITS: f64 = 18.0;
/// Coefficients used at first from each end, where the bounds are smallest.
const FIRST_WIDTH: usize = 8;

/// A bound, in bits, on the coefficient of `x^j` in `f·g′/g`, from bounds on the coefficients of `f`.
///
/// For each root α it gains `Σ fᵢ·α^(i-j-1)` over `i > j`, which is minus the sum over `i ≤ j`. The first is
/// bounded inside any circle, and the second outside.
fn derivative_bits(sizes: &[f64], j: usize) -> f64 {
    let peak = |radius: f64, range: std::ops::Range<usize>| {
        range.map(|i| sizes[i] + (i as f64 - j as f64 - 1.0) * radius).fold(f64::MIN, f64::max)
    };
    let mut step = sizes.iter().copied().fold(1.0, f64::max);
    let mut radius = 0.0;
    while step * sizes.len() as f64 > 0.25 {
        radius += if peak(radius, 0..j + 1) > peak(radius, j + 1..sizes.len()) { step } else { -step };
        step /= 2.0;
    }
    let top = peak(radius, 0..sizes.len());
    let sum: f64 = (0..sizes.len()).map(|i| (peak(radius, i..i + 1) - top).exp2()).sum();
    top + (sum * sizes.len() as f64).log2() + LOG_SLACK
}

/// What the factorizations of several polynomials over one field share.
pub(super) struct Factorer<'a> {
    field: &'a NumberField,
    ideals: PrimeIdeals<'a>,
    conjugates: Option<Conjugates>,
}

/// The local factors at one precision.
struct Lifted<'a> {
    power: IdealLattice,
    whole: DensePoly<IntegersMod>,
    factors: Vec<DensePoly<IntegersMod>>,
    /// The residue of `T′(θ)`, which clears the denominators of algebraic integers.
    different: Integer,
    local: &'a LocalFactors,
}

/// One coefficient of `T′(θ)·f·g′/g` for each local factor `g`, and the bound on its sum over a true factor.
struct Constraint {
    residues: Vec<Integer>,
    bound_bits: f64,
}

impl<'a> Lifted<'a> {
    fn new(f: &FieldPoly, local: &'a LocalFactors, weights: &[f64], bits: f64) -> Result<Self> {
        let prime = Integer::from(local.ideal.prime.modulus());
        let exponent = (IdealLattice::modulus_bits(weights, bits)? / prime.log2()) as u32 + 1;
        let modulus = prime.checked_pow(exponent.into())?;
        let power = IdealLattice::new(modulus, lift_root(f.ring().modulus(), local.ideal, exponent)?, weights)?;
        let ring = IntegersMod::new(power.modulus.clone())?;
        let image: IntegerPoly = f.map(ZZ, |c| power.residue(&c.numerator));
        let mut lift = HenselLift::new(&image, &local.factors)?;
        lift.lift_to(exponent)?;
        let factors = lift.factors().into_iter().map(|g| g.embed_in(&ring)).collect();
        let different = power.residue(f.ring().modulus().derivative().coefficients());
        Ok(Self { power, whole: image.embed_in(&ring), factors, different, local })
    }

    /// `T′(θ) · lead(f)` times the monic factor that a class forms, if its coefficients look small.
    fn candidate(&self, class: &[usize]) -> Result<Option<Vec<Element>>> {
        let ring = self.whole.ring();
        let chosen: Vec<_> = class.iter().map(|&i| self.factors[i].clone()).collect();
        let scale = ring.mul(&self.different, &self.whole.leading_coefficient());
        let small = |c: &Integer| self.power.small_element(&ring.mul(c, &scale)).map(|c| Element::new(c, Integer::ONE));
        let trace = ring.sum(chosen.iter().map(|g| g.coefficient(g.len() - 2)).collect());
        // The degree and the trace rule out most classes without a product.
        if !self.local.degrees[chosen.iter().map(|g| g.len() - 1).sum::<usize>()] || small(&trace).is_none() {
            return Ok(None);
        }
        let product = DensePoly::product(ring, &chosen)?;
        Ok(product.coefficients()[..product.len() - 1].iter().map(small).collect())
    }

    /// Up to `width` coefficients from each end, with the smallest bound first.
    fn constraints(&self, sizes: &[f64], width: usize) -> Result<Vec<Constraint>> {
        let degree = self.whole.len() - 1;
        let mut constraints = Vec::new();
        for (from_top, width) in [(true, width.min(degree - degree / 2)), (false, width.min(degree / 2))] {
            let ends = self.derivative_ends(width, from_top)?;
            for k in 0..width {
                let bound_bits = derivative_bits(sizes, if from_top { degree - 1 - k } else { k });
                constraints
                    .push(Constraint { bound_bits, residues: ends.iter().map(|end| end.coefficient(k)).collect() });
            }
        }
        sorting::sort_by(&mut constraints, |a, b| a.bound_bits.total_cmp(&b.bound_bits));
        Ok(constraints)
    }

    /// For each local factor, the first or last `width` coefficients of `T′(θ)·f·g′/g`.
    fn derivative_ends(&self, width: usize, from_top: bool) -> Result<Vec<DensePoly<IntegersMod>>> {
        let end = |g: &DensePoly<IntegersMod>| {
            control::poll()?;
            let full = self.whole.quo(g)?.checked_mul(&g.derivative())?.scale(&self.different);
            let degree = self.whole.len() - 2;
            Ok(g.with((0..width).map(|k| full.coefficient(if from_top { degree - k } else { k })).collect()))
        };
        self.factors.iter().map(end).collect()
    }
}

/// The true factors found so far, and what is left.
struct Progress {
    found: Vec<FieldPoly>,
    rest: FieldPoly,
    is_used: Vec<bool>,
    /// `1 / (T′(θ) · lead(f))`.
    unscale: Element,
}

impl Progress {
    /// Divides out the classes that form factors, and tells whether the rest is irreducible.
    ///
    /// No true factor splits a class, so a class that forms a factor forms an irreducible one.
    fn take(&mut self, lifted: &Lifted, mut classes: Vec<Vec<usize>>) -> Result<bool> {
        let field = self.rest.ring().clone();
        classes.iter_mut().for_each(|class| class.retain(|&i| !self.is_used[i]));
        classes.retain(|class| !class.is_empty());
        sorting::sort_by_key(&mut classes, |class| class.iter().map(|&i| lifted.factors[i].len() - 1).sum::<usize>());
        let mut open = classes.len();
        for class in &classes {
            control::poll()?;
            if open == 1 || !lifted.local.degrees[1..self.rest.len() - 1].contains(&true) {
                return Ok(true);
            }
            let Some(scaled) = lifted.candidate(class)? else { continue };
            let factor =
                self.rest.with(scaled.iter().map(|c| field.mul(c, &self.unscale)).chain([field.one()]).collect());
            if let Some(quotient) = self.rest.try_exact_div(&factor)? {
                self.found.push(factor);
                class.iter().for_each(|&i| self.is_used[i] = true);
                (self.rest, open) = (quotient, open - 1);
            }
        }
        Ok(open == 1)
    }

    /// Feeds the lattice all that one precision gives, and tells whether the rest is then irreducible.
    fn search(&mut self, knapsack: &mut Knapsack, lifted: &Lifted, sizes: &[f64], width: usize) -> Result<bool> {
        let power = &lifted.power;
        // More precision alone may be what the classes lacked.
        let mut tried = knapsack.classes();
        if self.take(lifted, tried.clone())? {
            return Ok(true);
        }
        for Constraint { residues, bound_bits } in lifted.constraints(sizes, width)? {
            for (dual, reach) in power.dual.iter().zip(&power.reach) {
                // A true factor's coordinate is this far from an integer at most, which says nothing unless it is below 1.
                let distance_bits = bound_bits + reach;
                if distance_bits >= 0.0 {
                    continue;
                }
                control::poll()?;
                let coordinates: Vec<Integer> = residues.iter().map(|t| t * dual % &power.modulus).collect();
                knapsack.constrain(&coordinates, &power.modulus, power.modulus.log2() + distance_bits)?;
                let classes = knapsack.classes();
                if classes.len() <= knapsack.rank() && classes != tried {
                    tried = classes;
                    if self.take(lifted, tried.clone())? {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }
}

/// A guess at the size of the smallest factor, if size grows evenly with degree. Too little only costs another round.
fn smallest_factor_bits(sizes: &[f64], local: &LocalFactors) -> f64 {
    let degree = sizes.len() - 1;
    let least_degree = local.degrees[1..].iter().position(|&possible| possible).unwrap_or(0) + 1;
    let height = sizes.iter().copied().fold(0.0, f64::max);
    sizes[degree] + (height - sizes[degree]) * least_degree as f64 / degree as f64
}

impl<'a> Factorer<'a> {
    pub(super) fn new(field: &'a NumberField) -> Self {
        Self { field, ideals: PrimeIdeals::new(field, FIRST_PRIME), conjugates: None }
    }

    /// The monic factors of a square-free `f` with `f(0) ≠ 0`, whose degrees are known to be multiples of `step`.
    pub(super) fn factor(&mut self, f: &FieldPoly, step: usize) -> Result<Vec<FieldPoly>> {
        let (field, f, n) = (self.field, integral_multiple(f)?, f.len() - 1);
        let Some(local) = LocalFactors::find(&f, step, &mut self.ideals)? else { return Ok(vec![f.monic()?]) };
        let conjugates = self.conjugates.take().map_or_else(|| Conjugates::new(field), Ok)?;
        let conjugates = self.conjugates.insert(conjugates);
        let sizes = conjugates.sizes(f.coefficients())?;
        let count = local.factors.len();
        let different = field.different();
        let unscale = field.inv(&field.mul(&different, &f.leading_coefficient()))?;
        let mut progress = Progress { found: Vec::new(), rest: f.clone(), is_used: vec![false; count], unscale };
        let base_bits = smallest_factor_bits(&sizes, &local).max(derivative_bits(&sizes, n - 2));
        let mut spare_bits = FIRST_SPARE_BITS + (2 * count / field.degree()) as f64;
        let mut width = FIRST_WIDTH;
        let mut knapsack = Knapsack::new(count);
        loop {
            let lifted = Lifted::new(&f, &local, &conjugates.weights, base_bits + spare_bits)?;
            if progress.search(&mut knapsack, &lifted, &sizes, width)? {
                break;
            }
            spare_bits = 2.0 * spare_bits + base_bits / 2.0;
            width = width.saturating_mul(2);
        }
        progress.found.push(progress.rest.monic()?);
        Ok(progress.found)
    }
}
