//! Factoring modulo a power of a prime ideal, with lattice recombination (Belabas, 2004).
//!
//! For an integral `f` and any factor `g`, the coefficients of `f·g′/g` are small algebraic integers, and they add
//! up over the local factors of `g`. So their coordinates in a reduced basis of the ideal add up to nearly integers.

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
    let (mut step, mut radius) = (sizes.iter().copied().fold(1.0, f64::max), 0.0);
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

impl<'a> Lifted<'a> {
    fn new(f: &FieldPoly, local: &'a LocalFactors, weights: &[f64], bits: f64) -> Result<Self> {
        let prime = Integer::from(local.ideal.prime.modulus());
        let exponent = (IdealLattice::modulus_bits(weights, bits)? / prime.log2()) as u32 + 1;
        let modulus = prime.checked_pow(exponent.into())?;
        let power = IdealLattice::new(modulus, lift_root(f.ring().modulus(), local.ideal, exponent)?, weights)?;
        let (ring, image): (_, IntegerPoly) =
            (IntegersMod::new(power.modulus.clone())?, f.map(ZZ, |c| power.residue(&c.numerator)));
        let mut lift = HenselLift::new(&image, &local.factors)?;
        lift.lift_to(exponent)?;
        let factors = lift.factors().into_iter().map(|g| g.embed_in(&ring)).collect();
        let different = power.residue(f.ring().modulus().derivative().coefficients());
        Ok(Self { power, whole: image.embed_in(&ring), factors, different, local })
    }

    /// `T′(θ) · lead(f)` times the monic factor that a class forms, if its coefficients look small.
    fn candidate(&self, class: &[usize]) -> Result<Option<Vec<Element>>> {
        let (ring, chosen): (_, Vec<_>) = (self.whole.ring(), class.iter().map(|&i| self.factors[i].clone()).collect());
        let scale = ring.mul(&self.different, &self.whole.leading_coefficient());
        let small = |c: &Integer| self.power.small_element(&ring.mul(c, &scale)).map(|c| Element::new(c, Integer::ONE));
        let trace = ring.sum(chosen.iter().map(|g| g.coefficient(g.len() - 2)).collect());
        if !self.local.degrees[chosen.iter().map(|g| g.len() - 1).sum::<usize>()] || small(&trace).is_none() {
            return Ok(None);
        }
        let product = DensePoly::product(ring, &chosen)?;
        Ok(product.coefficients()[..product.len() - 1].iter().map(small).collect())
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
        let (sizes, count) = (conjugates.sizes(f.coefficients())?, local.factors.len());
        let different = field.different();
        let unscale = field.inv(&field.mul(&different, &f.leading_coefficient()))?;
        let mut progress = Progress { found: Vec::new(), rest: f.clone(), is_used: vec![false; count], unscale };
        // A guess at the size of the smallest factor. Too little precision only costs another round.
        let least = local.degrees[1..].iter().position(|&possible| possible).unwrap_or(0) + 1;
        let height = sizes[n] + (sizes.iter().copied().fold(0.0, f64::max) - sizes[n]) * least as f64 / n as f64;
        let base = height.max(derivative_bits(&sizes, n - 2));
        let (mut spare, mut width) = (FIRST_SPARE_BITS + (2 * count / field.degree()) as f64, FIRST_WIDTH);
        let mut knapsack = Knapsack::new(count);
        'rounds: loop {
            let lifted = Lifted::new(&f, &local, &conjugates.weights, base + spare)?;
            let (power, mut tried) = (&lifted.power, knapsack.classes());
            if progress.take(&lifted, tried.clone())? {
                break;
            }
            let mut constraints = Vec::new();
            for (from_top, width) in [(true, width.min(n - n / 2)), (false, width.min(n / 2))] {
                let ends = lifted.derivative_ends(width, from_top)?;
                let bound = |k: usize| derivative_bits(&sizes, if from_top { n - 1 - k } else { k });
                constraints.extend(
                    (0..width).map(|k| (bound(k), ends.iter().map(|end| end.coefficient(k)).collect::<Vec<_>>())),
                );
            }
            sorting::sort_by(&mut constraints, |a, b| a.0.total_cmp(&b.0));
            for (bits, residues) in &constraints {
                for (dual, reach) in power.dual.iter().zip(&power.reach).filter(|(_, reach)| bits + *reach < 0.0) {
                    control::poll()?;
                    let values: Vec<Integer> = residues.iter().map(|t| t * dual % &power.modulus).collect();
                    knapsack.constrain(&values, &power.modulus, power.modulus.log2() + bits + reach)?;
                    let classes = knapsack.classes();
                    if classes.len() <= knapsack.rank() && classes != tried {
                        tried = classes;
                        if progress.take(&lifted, tried.clone())? {
                            break 'rounds;
                        }
                    }
                }
            }
            (spare, width) = (2.0 * spare + base / 2.0, 2 * width);
        }
        progress.found.push(progress.rest.monic()?);
        Ok(progress.found)
    }
}
