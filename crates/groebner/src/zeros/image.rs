//! The representation modulo one prime, from Krylov sequences (Bostan, Salvy and Schost, 2003).
//!
//! For a random linear function λ and any `v`, the series `Σ λ(v·tᵏ) / T^(k+1)` is a fraction `n_v / μ`, where μ is
//! the minimal polynomial of the form `t`. At a root of μ of multiplicity `e`, `n_v` is a fixed multiple of `λ(v·w)`,
//! where `w` is the part of `(t − root)^(e−1)` at that point. If the form is as good as a generic one, every function
//! that vanishes at the point kills `w`, so `n_v / n_1` is the value of `v` there.

use super::operator::Operator;
use monic_dense::{DensePoly, PolyModulus};
use monic_domains::{PrimeField, Result, SeededRng, control};
use monic_galois::Recurrence;

type Poly = DensePoly<PrimeField>;

/// What a form's minimal polynomial shows of the ideal. No form has more of either than a generic one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shape {
    /// The number of distinct roots.
    pub points: usize,
    pub degree: usize,
}

pub(super) struct Sequences {
    /// The values λ(tᵏ).
    pub recurrence: Recurrence<PrimeField>,
    /// For each variable `v`, the values λ(v·tᵏ).
    multiples: Vec<Vec<u64>>,
}

impl Sequences {
    /// The sequences of a form whose minimal polynomial has at most this degree.
    pub fn new(operator: &Operator<'_>, degree: usize) -> Result<Self> {
        let border = operator.border;
        let dimension = border.recipe.dimension;
        let count = border.recipe.variables.len();
        let prime = border.field.modulus();
        let mut rng = SeededRng::new(prime);
        let mut function: Vec<i32> =
            (0..dimension + count).map(|_| border.symmetric(rng.below(prime) as i64)).collect();
        let mut image = function.clone();
        let mut powers = Vec::with_capacity(2 * degree);
        let mut multiples = vec![Vec::new(); count];
        for power in 0..2 * degree {
            control::poll()?;
            // The least standard monomial is 1.
            powers.push(border.element(function[0]));
            operator.apply(&function, &mut image);
            if power < degree {
                for (values, &value) in multiples.iter_mut().zip(&image[dimension..]) {
                    values.push(border.element(value));
                }
            }
            std::mem::swap(&mut function, &mut image);
        }
        Ok(Self { recurrence: Recurrence::of(&border.field, powers)?, multiples })
    }

    /// The square-free part of the minimal polynomial. The prime exceeds every multiplicity.
    pub fn eliminant(&self) -> Result<Poly> {
        let minimal = self.recurrence.minimal();
        minimal.quo(&monic_galois::gcd(&minimal, &minimal.derivative())?)
    }

    pub fn shape(&self) -> Result<Shape> {
        Ok(Shape { points: self.eliminant()?.len() - 1, degree: self.recurrence.order() })
    }

    /// The monic eliminant without its leading term and then each numerator, all with `shape.points` coefficients.
    ///
    /// It is `None` if the shape is another.
    pub fn image(&self, shape: Shape) -> Result<Option<Vec<u64>>> {
        let recurrence = &self.recurrence;
        // Roots that meet modulo this prime alone still give the right residues, so simple ones need no test.
        let eliminant = if shape.points == shape.degree { recurrence.minimal() } else { self.eliminant()? };
        if recurrence.order() != shape.degree || eliminant.len() != shape.points + 1 {
            return Ok(None);
        }
        let modulus = PolyModulus::new(&eliminant)?;
        let previous = modulus.reduce(recurrence.previous())?;
        let constant = modulus.mul(&modulus.reduce(recurrence.numerator(recurrence.values())?)?, &previous)?;
        if constant.len() != 1 {
            return Ok(None);
        }
        let scale = modulus.mul(&eliminant.derivative(), &previous)?.exact_div_scalar(&constant.coefficient(0))?;
        let scale = modulus.prepare(&scale)?;
        let mut image = eliminant.coefficients()[..shape.points].to_vec();
        for values in &self.multiples {
            let numerator = modulus.mul_prepared(&modulus.reduce(recurrence.numerator(values)?)?, &scale)?;
            image.extend((0..shape.points).map(|degree| numerator.coefficient(degree)));
        }
        Ok(Some(image))
    }
}
