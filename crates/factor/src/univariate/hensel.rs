//! Quadratic Hensel lifting on a tree of factors (Zassenhaus, 1969).
//!
//! Let `f ≡ g·h` and `s·g + t·h ≡ 1` modulo `m`. The error `f − g·h` is a multiple of `m`, and `s` and `t` split it
//! into corrections of `g` and `h` that make the product right modulo `m²`. The error `1 − s·g − t·h` is mended in the
//! same way. Many factors are the leaves of a tree, in which each node is the product of its two halves, so that each
//! step is such a lift from the root down. All products stay monic, and the root is `f` over its leading coefficient.

use crate::IntegerPoly as Poly;
use monic_dense::{DenseArithmetic, DensePoly, PolyModulus};
use monic_domains::{Error, Integer, IntegersMod, PrimeField, Result, WordIntegersMod, ZZ, control, parallel};

/// Bits in a polynomial from which the two halves of the tree are lifted on separate threads.
const PARALLEL_BITS: u64 = 1 << 16;

/// A factorization modulo a prime, which can be lifted to ever higher powers of it.
///
/// Lifting r factors of total degree n to b bits costs O(M(nb) log r).
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::{PrimeField, ZZ};
/// use monic_factor::univariate::HenselLift;
///
/// let local = [[3, 1], [4, 1]].map(|c| DensePoly::from_i64s(PrimeField::new(7).unwrap(), &c));
/// let mut lift = HenselLift::new(&DensePoly::parse(ZZ, "x", "x^2 - 2")?, &local)?;
/// lift.lift_to(3)?;
/// assert_eq!(lift.factors()[0].to_string(), "x + 108");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "dup_zz_hensel_lift", alias = "dup_zz_hensel_step")]
pub struct HenselLift {
    f: Poly,
    prime: Integer,
    root: Node,
    exponent: u32,
    /// The precision of the cofactors, which is only raised when a step needs it.
    cofactor_exponent: u32,
}

#[derive(Clone, Debug)]
struct Node {
    product: Poly,
    halves: Option<Box<[Half; 2]>>,
}

#[derive(Clone, Debug)]
struct Half {
    node: Node,
    /// The inverse of the other half, modulo this one.
    cofactor: Poly,
}

/// What a pass over the tree makes more precise.
#[derive(Clone, Copy)]
enum Target {
    Factors,
    Cofactors,
}

/// Corrections are multiples of `known`, and are computed modulo `gain`.
struct Step {
    known: Integer,
    gain: Integer,
}

impl Step {
    /// Splits `error / known` into `a·h + b·g`, where `g` and `h` are the halves, and returns `known·[a, b]`.
    fn corrections(&self, error: &Poly, halves: &[Half; 2]) -> Result<[Poly; 2]> {
        debug_assert!(error.coefficients().iter().all(|c| c.is_multiple_of(&self.known)), "the last step was exact");
        let error = error.map(ZZ, |c| c.div_by_factor(&self.known));
        match self.gain.to_u64() {
            Some(word) => self.solve(&WordIntegersMod::new(word)?, &error, halves, |&c| c.into()),
            None => self.solve(&IntegersMod::new(self.gain.clone())?, &error, halves, Clone::clone),
        }
    }

    fn solve<R: DenseArithmetic>(
        &self,
        ring: &R,
        error: &Poly,
        halves: &[Half; 2],
        lift: fn(&R::Element) -> Integer,
    ) -> Result<[Poly; 2]> {
        let error = error.embed_in(ring);
        // Modulo one half, the other's term vanishes, and the cofactor divides by the other half.
        let part = |half: &Half| {
            let modulus = PolyModulus::new(&half.node.product.embed_in(ring))?;
            let correction = modulus.mul(&modulus.reduce(error.clone())?, &half.cofactor.embed_in(ring))?;
            Ok(correction.map(ZZ, |c| lift(c) * &self.known))
        };
        Ok([part(&halves[0])?, part(&halves[1])?])
    }
}

/// Where to cut at least two factors so that the halves have about equal degree, which makes the tree cheapest.
fn balanced_cut(factors: &[DensePoly<PrimeField>]) -> usize {
    let total: usize = factors.iter().map(DensePoly::len).sum();
    let mut sum = 0;
    let before_middle = factors.iter().take_while(|f| {
        sum += f.len();
        2 * sum <= total + f.len()
    });
    before_middle.count().clamp(1, factors.len() - 1)
}

impl Node {
    /// The tree on these factors, and their product.
    fn new(factors: &[DensePoly<PrimeField>]) -> Result<(Self, DensePoly<PrimeField>)> {
        let lifted = |f: &DensePoly<PrimeField>| f.map(ZZ, |&c| c.into());
        if let [only] = factors {
            return Ok((Self { product: lifted(only), halves: None }, only.clone()));
        }
        let (left, right) = factors.split_at(balanced_cut(factors));
        let (left, g) = Self::new(left)?;
        let (right, h) = Self::new(right)?;
        let [s, t, gcd] = monic_galois::gcdex(&g, &h)?;
        if !gcd.is_one() {
            return Err(Error::Polynomial(format!("the factors to lift are not coprime over {}", g.ring())));
        }
        let halves = [Half { node: left, cofactor: lifted(&t) }, Half { node: right, cofactor: lifted(&s) }];
        let product = g * h;
        Ok((Self { product: lifted(&product), halves: Some(Box::new(halves)) }, product))
    }

    /// Lifts the target from this node down. The node's own product is already at the new precision.
    fn lift(&mut self, step: &Step, target: Target) -> Result<()> {
        let Some(halves) = &mut self.halves else { return Ok(()) };
        control::poll()?;
        let [g, h] = &**halves;
        let error = match target {
            Target::Factors => &self.product - &g.node.product * &h.node.product,
            Target::Cofactors => Poly::one(ZZ) - &h.cofactor * &g.node.product - &g.cofactor * &h.node.product,
        };
        let corrections = step.corrections(&error, halves)?;
        let is_large = self.product.len() as u64 * step.known.bit_length() >= PARALLEL_BITS;
        let outcomes = parallel::map(is_large, halves.iter_mut().zip(corrections), |(half, correction)| {
            match target {
                Target::Factors => half.node.product += correction,
                Target::Cofactors => half.cofactor += correction,
            }
            half.node.lift(step, target)
        });
        outcomes.into_iter().collect()
    }

    fn leaves<'a>(&'a self, out: &mut Vec<&'a Poly>) {
        match &self.halves {
            Some(halves) => halves.iter().for_each(|half| half.node.leaves(out)),
            None => out.push(&self.product),
        }
    }
}

impl HenselLift {
    /// Starts from monic, pairwise coprime factors of `f` modulo a prime that keeps its degree.
    pub fn new(f: &Poly, factors: &[DensePoly<PrimeField>]) -> Result<Self> {
        let mismatch = || Error::Polynomial("the factors to lift must be monic, and multiply to the polynomial".into());
        let field = factors.first().filter(|_| factors.iter().all(DensePoly::is_monic)).ok_or_else(mismatch)?.ring();
        let (root, product) = Node::new(factors)?;
        if product.len() != f.len() || product != f.embed_in(field).monic()? {
            return Err(mismatch());
        }
        Ok(Self { f: f.clone(), prime: field.modulus().into(), root, exponent: 1, cofactor_exponent: 1 })
    }

    /// The power of the prime modulo which the factors are known.
    pub fn modulus(&self) -> Integer {
        self.prime.pow(self.exponent)
    }

    /// The monic factors in the order given, with coefficients in `0..modulus`.
    pub fn factors(&self) -> Vec<&Poly> {
        let mut factors = Vec::new();
        self.root.leaves(&mut factors);
        factors
    }

    /// Lifts until the modulus has at least this many bits.
    pub(super) fn lift_to_bits(&mut self, bits: f64) -> Result<()> {
        self.lift_to((bits / self.prime.log2()) as u32 + 1)
    }

    /// Lifts until the modulus is at least this power of the prime.
    pub fn lift_to(&mut self, exponent: u32) -> Result<()> {
        if exponent <= self.exponent {
            return Ok(());
        }
        let modulus = self.prime.checked_pow(exponent.into())?;
        // One step at most doubles the precision.
        self.lift_to(exponent.div_ceil(2))?;
        control::report("Hensel lifting", &[("bits", modulus.bit_length())])?;
        // An interrupted step must leave the old state whole.
        let mut root = self.root.clone();
        let mut reached = self.cofactor_exponent;
        let step = |from: u32, to: u32| Step { known: self.prime.pow(from), gain: self.prime.pow(to - from) };
        // The cofactors only need as many digits as the factors are about to gain.
        while reached < exponent - self.exponent {
            let next = self.exponent.min(2 * reached);
            root.lift(&step(reached, next), Target::Cofactors)?;
            reached = next;
        }
        let inverse = self.f.leading_coefficient().inverse_mod(&modulus).unwrap_or_default();
        root.product = self.f.map(ZZ, |c| c * &inverse % &modulus);
        root.lift(&step(self.exponent, exponent), Target::Factors)?;
        self.root = root;
        self.exponent = exponent;
        self.cofactor_exponent = reached;
        Ok(())
    }
}

/// The primitive factor of `f` that these lifted factors form and its cofactor, if the precision shows one.
pub(super) fn try_factor(f: &Poly, chosen: &[&Poly], modulus: &Integer) -> Result<Option<[Poly; 2]>> {
    fn product(factors: &[&Poly], modulus: &Integer) -> Poly {
        match factors.split_at(factors.len() / 2) {
            ([], [only]) => (*only).clone(),
            (left, right) => (product(left, modulus) * product(right, modulus)).map(ZZ, |c| c % modulus),
        }
    }
    let lead = f.leading_coefficient();
    // Scaled to the leading coefficient of `f`, a true factor has integer coefficients. Its constant term is a cheap test.
    let constant = chosen.iter().fold(lead.clone(), |c, g| c * g.coefficient(0) % modulus).symmetric_rem(modulus);
    if !(&lead * f.coefficient(0)).is_multiple_of(&constant) {
        return Ok(None);
    }
    let candidate =
        product(chosen, modulus).map(ZZ, |c| (c * &lead).symmetric_rem(modulus)).primitive()?.1.normalized();
    Ok(f.try_exact_div(&candidate)?.map(|cofactor| [candidate, cofactor]))
}
