//! Maps from one number field into another.

use super::{NumberField, NumberFieldElement as Element};
use crate::{AlgebraicNumber, IntegerPoly};
use monic_dense::DensePoly;
use monic_domains::{Error, QQ, RationalField, Result, Ring, control};
use monic_expr::{Expr, ExprRing};
use monic_factor::univariate::factor;

impl NumberField {
    /// The roots in this field of an irreducible polynomial over QQ.
    fn roots_of_irreducible(&self, f: &IntegerPoly) -> Result<Vec<Element>> {
        if !self.degree().is_multiple_of(f.len() - 1) {
            return Ok(Vec::new());
        }
        let linear = factor(&f.embed_in(self))?.factors.into_iter().filter(|(factor, _)| factor.len() == 2);
        Ok(linear.map(|(factor, _)| self.neg(&factor.coefficient(0))).collect())
    }

    /// The element with this value, if there is one. Only rationals are found if the generator is just a name.
    pub fn find(&self, number: &AlgebraicNumber) -> Result<Option<Element>> {
        let (None, Some(generator)) = (number.to_rational(), self.generator_value()) else {
            return Ok(number.to_rational().map(Element::from));
        };
        if number == generator {
            return Ok(Some(self.generator()));
        }
        for root in self.roots_of_irreducible(number.minimal_polynomial())? {
            let mut enclosure =
                |precision| root.enclose(&self.enclose_theta(generator, precision)?, precision).map(Some);
            if AlgebraicNumber::certify(number.minimal_polynomial().clone(), &mut enclosure)? == *number {
                return Ok(Some(root));
            }
        }
        Ok(None)
    }

    /// [`NumberField::find`], given an expression for the number. The field's own radicals need only linear algebra.
    pub(super) fn find_written(&self, number: &AlgebraicNumber, expr: &Expr) -> Result<Option<Element>> {
        if let Some((_, powers)) =
            self.0.value.as_ref().filter(|_| number.degree() > 1 && self.degree().is_multiple_of(number.degree()))
            && let Some(coefficients) = powers.solve(expr)?
        {
            return Ok(Some(self.element(&DensePoly::new(QQ, coefficients))));
        }
        self.find(number)
    }

    /// The smallest field that holds both: one of them if it holds the other.
    ///
    /// A field whose generator is only a name joins no other irrational field.
    #[doc(alias = "unify")]
    pub fn join(&self, other: &Self) -> Result<Self> {
        if self == other || other.degree() == 1 {
            return Ok(self.clone());
        }
        if self.degree() == 1 {
            return Ok(other.clone());
        }
        let (Some(own), Some(others)) = (self.generator_value(), other.generator_value()) else {
            return Err(Error::UnificationFailed(format!("{self} and {other} lie in no known common field")));
        };
        if self.find_written(others, other.generator_expr())?.is_some() {
            Ok(self.clone())
        } else if other.find_written(own, self.generator_expr())?.is_some() {
            Ok(other.clone())
        } else {
            Self::from_generators(&[self.generator_expr().clone(), other.generator_expr().clone()])
        }
    }
}

/// A homomorphism from one number field into another.
///
/// ```
/// use monic_expr::ExprRing;
/// use monic_numberfield::{FieldEmbedding, NumberField};
///
/// let small = NumberField::from_generators(&["sqrt(2)".parse()?])?;
/// let large = small.join(&NumberField::from_generators(&["sqrt(3)".parse()?])?)?;
/// let image = FieldEmbedding::new(&small, &large)?.apply(&small.parse("1/sqrt(2)")?);
/// assert_eq!(large.to_expr(&image).to_string(), "sqrt(2)/2");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldEmbedding {
    source: NumberField,
    target: NumberField,
    /// The images of the powers of the source's θ.
    powers: Vec<Element>,
}

impl FieldEmbedding {
    /// The inclusion, which keeps values. It is a `CoercionFailed` if `source` does not lie in `target`.
    pub fn new(source: &NumberField, target: &NumberField) -> Result<Self> {
        let image = match source.generator_value() {
            _ if source == target => Some(target.generator()),
            Some(value) => target.find_written(value, source.generator_expr())?,
            None => source.generator().to_rational().map(Element::from),
        };
        let image = image.ok_or_else(|| Error::CoercionFailed(format!("{source} does not lie in {target}")))?;
        Self::with_image(source, target, &image)
    }

    /// Every homomorphism. From a field to itself, these are its automorphisms.
    pub fn all(source: &NumberField, target: &NumberField) -> Result<Vec<Self>> {
        let images = target.roots_of_irreducible(source.minimal_polynomial())?;
        images.iter().map(|image| Self::with_image(source, target, image)).collect()
    }

    fn with_image(source: &NumberField, target: &NumberField, image: &Element) -> Result<Self> {
        let theta = target.mul(image, &target.embed(&source.0.scale));
        let mut powers = vec![target.one()];
        for last in 0..source.degree() - 1 {
            control::poll()?;
            powers.push(target.mul(&powers[last], &theta));
        }
        Ok(Self { source: source.clone(), target: target.clone(), powers })
    }

    /// The field that is mapped.
    pub fn source(&self) -> &NumberField {
        &self.source
    }

    /// The field that holds the images.
    pub fn target(&self) -> &NumberField {
        &self.target
    }

    /// The image of an element of the source.
    pub fn apply(&self, a: &Element) -> Element {
        let coefficients: Vec<Element> = a.numerator.iter().map(|c| self.target.embed(c)).collect();
        let sum = self.target.dot(&coefficients, &self.powers);
        Element::new(sum.numerator, sum.denominator * &a.denominator)
    }
}

/// The polynomial of least degree whose value at `b` is `a`, or `None` if `a` is not in QQ(`b`).
///
/// Unless both expand into the same radicals, it factors the minimal polynomial of `a` over QQ(`b`).
pub fn field_isomorphism(a: &Expr, b: &Expr) -> Result<Option<DensePoly<RationalField>>> {
    let field = NumberField::from_generators(std::slice::from_ref(b))?;
    Ok(field.find_written(&AlgebraicNumber::from_expr(a)?, a)?.map(|element| field.to_poly(&element)))
}

/// The field of the generators, and `number` as an element of it. With no generators, it is the number's own field.
pub fn to_number_field(number: &Expr, generators: &[Expr]) -> Result<(NumberField, Element)> {
    let field =
        NumberField::from_generators(if generators.is_empty() { std::slice::from_ref(number) } else { generators })?;
    let element = field.read(number)?;
    Ok((field, element))
}
