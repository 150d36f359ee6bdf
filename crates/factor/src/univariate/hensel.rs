//! Quadratic Hensel lifting on a tree of factors (Zassenhaus, 1969).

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
    /// The two halves, and for each the inverse of the other modulo it.
    halves: Option<Box<[(Node, Poly); 2]>>,
}

/// Corrections are multiples of `known`, and are computed modulo `gain`.
struct Step {
    known: Integer,
    gain: Integer,
}

impl Step {
    /// Splits `error / known` into `a·g + b·f`, where `f` and `g` are the halves, and returns `known·[a, b]`.
    fn corrections(&self, error: &Poly, halves: &[(Node, Poly); 2]) -> Result<[Poly; 2]> {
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
        halves: &[(Node, Poly); 2],
        lift: fn(&R::Element) -> Integer,
    ) -> Result<[Poly; 2]> {
        let error = error.embed_in(ring);
        let part = |(half, inverse): &(Node, Poly)| {
            let modulus = PolyModulus::new(&half.product.embed_in(ring))?;
            Ok(modulus
                .mul(&modulus.reduce(error.clone())?, &inverse.embed_in(ring))?
                .map(ZZ, |c| lift(c) * &self.known))
        };
        Ok([part(&halves[0])?, part(&halves[1])?])
    }
}

impl Node {
    fn new(factors: &[DensePoly<PrimeField>]) -> Result<(Self, DensePoly<PrimeField>)> {
        let lifted = |f: &DensePoly<PrimeField>| f.map(ZZ, |&c| c.into());
        if let [only] = factors {
            return Ok((Self { product: lifted(only), halves: None }, only.clone()));
        }
        // Halves of equal degree make the tree cheapest.
        let (total, mut sum) = (factors.iter().map(DensePoly::len).sum::<usize>(), 0);
        let before_middle = factors.iter().take_while(|f| {
            sum += f.len();
            2 * sum <= total + f.len()
        });
        let (left, right) = factors.split_at(before_middle.count().clamp(1, factors.len() - 1));
        let ((left, f), (right, g)) = (Self::new(left)?, Self::new(right)?);
        let [s, t, gcd] = monic_galois::gcdex(&f, &g)?;
        if !gcd.is_one() {
            return Err(Error::Polynomial(format!("the factors to lift are not coprime over {}", f.ring())));
        }
        let product = f * g;
        Ok((
            Self { product: lifted(&product), halves: Some(Box::new([(left, lifted(&t)), (right, lifted(&s))])) },
            product,
        ))
    }

    /// Lifts either the factors or the cofactors, from this node down.
    fn lift(&mut self, step: &Step, cofactors: bool) -> Result<()> {
        let Some(halves) = &mut self.halves else { return Ok(()) };
        control::poll()?;
        let [(f, t), (g, s)] = &**halves;
        let error = if cofactors {
            Poly::one(ZZ) - s * &f.product - t * &g.product
        } else {
            &self.product - &f.product * &g.product
        };
        let corrections = step.corrections(&error, halves)?;
        let is_large = self.product.len() as u64 * step.known.bit_length() >= PARALLEL_BITS;
        let lifted = parallel::map(is_large, halves.iter_mut().zip(corrections), |((half, inverse), correction)| {
            *(if cofactors { inverse } else { &mut half.product }) += correction;
            half.lift(step, cofactors)
        });
        lifted.into_iter().collect()
    }

    fn leaves<'a>(&'a self, out: &mut Vec<&'a Poly>) {
        match &self.halves {
            Some(halves) => halves.iter().for_each(|(half, _)| half.leaves(out)),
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
        self.lift_to(exponent.div_ceil(2))?;
        control::report("Hensel lifting", &[("bits", modulus.bit_length())])?;
        // An interrupted step must leave the old state whole.
        let (mut root, mut reached) = (self.root.clone(), self.cofactor_exponent);
        let step = |from: u32, to: u32| Step { known: self.prime.pow(from), gain: self.prime.pow(to - from) };
        while reached < exponent - self.exponent {
            let next = self.exponent.min(2 * reached);
            root.lift(&step(reached, next), true)?;
            reached = next;
        }
        let inverse = self.f.leading_coefficient().inverse_mod(&modulus).unwrap_or_default();
        root.product = self.f.map(ZZ, |c| c * &inverse % &modulus);
        root.lift(&step(self.exponent, exponent), false)?;
        (self.root, self.exponent, self.cofactor_exponent) = (root, exponent, reached);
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
    let constant = chosen.iter().fold(lead.clone(), |c, g| c * g.coefficient(0) % modulus).symmetric_rem(modulus);
    if !(&lead * f.coefficient(0)).is_multiple_of(&constant) {
        return Ok(None);
    }
    let candidate =
        product(chosen, modulus).map(ZZ, |c| (c * &lead).symmetric_rem(modulus)).primitive()?.1.normalized();
    Ok(f.try_exact_div(&candidate)?.map(|cofactor| [candidate, cofactor]))
}
