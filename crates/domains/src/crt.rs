//! Chinese remaindering.

use crate::{Error, Integer, PrimeField, Result, WordModulus, control, limbs};

/// Up to this many primes, a flat sum of cofactors beats splitting further.
const LEAF_PRIMES: usize = 32;

/// The `x` in `0..m` with `x ≡ residue (mod modulus)` for each pair `(residue, modulus)`, and `m`, the lcm of the
/// moduli. It is `None` if the congruences contradict each other.
///
/// ```
/// use monic_domains::crt;
///
/// assert_eq!(crt(&[(2.into(), 3.into()), (3.into(), 5.into())])?, Some((8.into(), 15.into())));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[doc(alias = "gf_crt")]
pub fn crt(congruences: &[(Integer, Integer)]) -> Result<Option<(Integer, Integer)>> {
    control::poll()?;
    match congruences {
        [] => Ok(Some((Integer::ZERO, Integer::ONE))),
        [(residue, modulus)] if modulus.is_positive() => Ok(Some((residue % modulus, modulus.clone()))),
        [(_, modulus)] => Err(Error::Domain(format!("a modulus must be positive, not {modulus}"))),
        _ => {
            let (left, right) = congruences.split_at(congruences.len() / 2);
            let (Some((a, m)), Some((b, n))) = (crt(left)?, crt(right)?) else { return Ok(None) };
            let (inverse, _, gcd) = m.gcdex(&n);
            let n = n.div_by_factor(&gcd);
            Ok((b - &a).exact_div(&gcd).map(|gap| (a + gap * inverse % &n * &m, m * n)))
        }
    }
}

/// A product tree of distinct word-sized primes, to move many integers to and from their residues.
///
/// Each conversion costs O(M(n) log n) for n primes.
///
/// ```
/// use monic_domains::{CrtBasis, Integer, primes};
///
/// let basis = CrtBasis::new(&primes::below(1 << 50).take(3).collect::<Vec<_>>())?;
/// let n = -Integer::from(3).pow(80);
/// assert_eq!(basis.combine_symmetric(&basis.residues(&n)), n);
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "gf_crt1", alias = "gf_crt2")]
pub struct CrtBasis {
    root: Node,
    /// For each prime, the inverse of the product of the others.
    weights: Vec<u64>,
    half: Integer,
}

#[derive(Clone, Debug)]
struct Node {
    product: Integer,
    count: usize,
    below: Below,
}

#[derive(Clone, Debug)]
enum Below {
    /// Each prime, with the product of the leaf's other primes.
    Primes(Vec<(WordModulus, Integer)>),
    Halves(Box<[Node; 2]>),
}

impl Node {
    fn new(fields: &[PrimeField]) -> Self {
        let count = fields.len();
        if count > LEAF_PRIMES {
            let halves = Box::new([&fields[..count / 2], &fields[count / 2..]].map(Self::new));
            return Self { product: &halves[0].product * &halves[1].product, count, below: Below::Halves(halves) };
        }
        let product = fields.iter().fold(Integer::ONE, |product, field| product * Integer::from(field.modulus()));
        let primes = fields.iter().map(|field| (*field.arithmetic(), product.div_by_factor(&field.modulus().into())));
        Self { below: Below::Primes(primes.collect()), product, count }
    }

    /// `outside` is the product of all primes not under this node.
    fn weights(&self, outside: Integer, out: &mut Vec<Option<u64>>) {
        let outside = outside % &self.product;
        match &self.below {
            Below::Primes(primes) => out.extend(
                primes
                    .iter()
                    .map(|(p, cofactor)| p.inverse(p.mul(p.reduce_integer(&outside), p.reduce_integer(cofactor)))),
            ),
            Below::Halves(halves) => {
                halves[0].weights(&outside * &halves[1].product, out);
                halves[1].weights(outside * &halves[0].product, out);
            }
        }
    }

    fn residues(&self, n: &Integer, out: &mut Vec<u64>) {
        let reduced = (n.bit_length() > self.product.bit_length()).then(|| n % &self.product);
        let n = reduced.as_ref().unwrap_or(n);
        match &self.below {
            Below::Primes(primes) => out.extend(primes.iter().map(|(p, _)| p.reduce_integer(n))),
            Below::Halves(halves) => halves.iter().for_each(|half| half.residues(n, out)),
        }
    }

    fn combine(&self, residues: &[u64], weights: &[u64]) -> Integer {
        match &self.below {
            Below::Primes(primes) => {
                let mut sum = [0; LEAF_PRIMES + 2];
                for ((p, cofactor), (&residue, &weight)) in primes.iter().zip(residues.iter().zip(weights)) {
                    let cofactor = cofactor.limbs();
                    let carry = limbs::add_mul_word(&mut sum, &cofactor, p.mul(p.reduce(residue), weight));
                    limbs::add(&mut sum[cofactor.len()..], &[carry, 0, 0]);
                }
                Integer::from_limbs(false, &sum[..primes.len() + 2])
            }
            Below::Halves(halves) => {
                let [left, right] = &**halves;
                let mut sum = left.combine(&residues[..left.count], &weights[..left.count]) * &right.product;
                sum.add_mul(&right.combine(&residues[left.count..], &weights[left.count..]), &left.product);
                sum
            }
        }
    }
}

impl CrtBasis {
    /// Builds the tree. It fails if a prime is repeated.
    pub fn new(fields: &[PrimeField]) -> Result<Self> {
        let root = Node::new(fields);
        let mut weights = Vec::with_capacity(fields.len());
        root.weights(Integer::ONE, &mut weights);
        let weights: Option<_> = weights.into_iter().collect();
        let weights = weights.ok_or_else(|| Error::Domain("the primes of a CRT basis must be distinct".into()))?;
        Ok(Self { half: &root.product >> 1, root, weights })
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.root.product
    }

    /// The residue of `n` modulo each prime.
    pub fn residues(&self, n: &Integer) -> Vec<u64> {
        let mut residues = Vec::with_capacity(self.root.count);
        self.root.residues(n, &mut residues);
        residues
    }

    /// The integer in `0..modulus` with these residues.
    ///
    /// # Panics
    /// Unless there is one residue for each prime.
    pub fn combine(&self, residues: &[u64]) -> Integer {
        assert_eq!(residues.len(), self.root.count, "one residue is needed for each prime");
        self.root.combine(residues, &self.weights) % self.modulus()
    }

    /// As [`CrtBasis::combine`], but in `(-modulus/2, modulus/2]`.
    pub fn combine_symmetric(&self, residues: &[u64]) -> Integer {
        let value = self.combine(residues);
        if value > self.half { value - self.modulus() } else { value }
    }
}
