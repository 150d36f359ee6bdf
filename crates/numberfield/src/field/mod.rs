//! The fields QQ(a).

mod bases;
mod element;
mod embedding;
mod invariants;
mod matrices;
mod powers;
mod primitive;
mod ring;
mod text;

pub use element::NumberFieldElement;
pub use embedding::{FieldEmbedding, field_isomorphism, to_number_field};
pub use primitive::{PrimitiveElement, primitive_element};

use crate::algebraic::composed::{integral_scale, scale_roots};
use crate::{AlgebraicNumber, IntegerPoly, RationalPoly};
use monic_dense::DensePoly;
use monic_domains::padding::pad_with;
use monic_domains::{Error, Integer, IntegerRing, QQ, Rational, RationalField, Result};
use monic_expr::Expr;
use monic_factor::univariate::is_irreducible;
use monic_rootisolation::RootDomain;
use powers::PowerTable;
use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex};

/// The field QQ(a), cheap to clone.
///
/// Its generator is either a complex number, given by an expression, or just a name with a minimal polynomial.
/// Only the first kind has signs and numerical values, and reads radicals.
///
/// ```
/// use monic_dense::DensePoly;
/// use monic_domains::ZZ;
/// use monic_expr::ExprRing;
/// use monic_numberfield::NumberField;
///
/// let field = NumberField::new(&DensePoly::parse(ZZ, "a", "a^3 - 2")?, "a")?;
/// assert_eq!(field.to_string(), "QQ<a: a**3 - 2>");
/// assert_eq!(field.to_expr(&field.parse("1/(a - 1)")?).to_string(), "a**2 + a + 1");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "AlgebraicField", alias = "algebraic_field")]
pub struct NumberField(Arc<Definition>);

struct Definition {
    minimal: IntegerPoly,
    /// Elements are polynomials in θ = `scale` · a, which is a root of the monic `modulus`.
    scale: Integer,
    modulus: IntegerPoly,
    generator: Expr,
    value: Option<(AlgebraicNumber, PowerTable)>,
    /// The irrational parts read so far, since a polynomial repeats them in every term.
    known: Mutex<HashMap<Expr, Option<NumberFieldElement>>>,
}

impl NumberField {
    /// The field in which `name` is a root of `f`, which need not be monic. A reducible `f` is refused.
    ///
    /// It costs a test of irreducibility over ZZ.
    ///
    /// ```
    /// # use monic_dense::DensePoly;
    /// # use monic_domains::ZZ;
    /// # use monic_numberfield::NumberField;
    /// assert_eq!(NumberField::new(&DensePoly::parse(ZZ, "a", "a^3 - 2")?, "a")?.degree(), 3);
    /// assert!(NumberField::new(&DensePoly::parse(ZZ, "a", "a^3 - 8")?, "a").is_err());
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "alg_field_from_poly")]
    pub fn new<R: RootDomain>(f: &DensePoly<R>, name: &str) -> Result<Self> {
        let poly = R::integer_multiple(f).primitive()?.1.normalized();
        if !is_irreducible(&poly)? {
            let shown = f.to_expr(name).abbreviated();
            return Err(Error::Domain(format!("{shown} is not irreducible over QQ, so it defines no field")));
        }
        Self::abstract_field(&poly, name)
    }

    /// The smallest field with these algebraic numbers. Its generator is their [`primitive_element`].
    ///
    /// It fails if one of them is not known to be algebraic.
    ///
    /// ```
    /// # use monic_numberfield::NumberField;
    /// let field = NumberField::from_generators(&["sqrt(2)".parse()?, "sqrt(3)".parse()?])?;
    /// assert_eq!(field.minimal_polynomial().to_string(), "x**4 - 10*x**2 + 1");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    pub fn from_generators(generators: &[Expr]) -> Result<Self> {
        primitive_element(generators)?.field()
    }

    /// The field of `CRootOf(f, index)`.
    pub fn from_root<R: RootDomain>(f: &DensePoly<R>, index: usize) -> Result<Self> {
        let value = AlgebraicNumber::root_of(f, index)?;
        Self::embedded(value.to_expr()?, value)
    }

    /// The field of `exp(2·I·pi/order)`.
    ///
    /// ```
    /// # use monic_numberfield::NumberField;
    /// assert_eq!(NumberField::cyclotomic(12)?.minimal_polynomial().to_string(), "x**4 - x**2 + 1");
    /// # Ok::<(), monic_domains::Error>(())
    /// ```
    #[doc(alias = "cyclotomic_field")]
    pub fn cyclotomic(order: u64) -> Result<Self> {
        let turn = Rational::new(2, order).map_err(|_| Error::Domain("no root of unity has order 0".into()))?;
        let angle = Expr::product([Expr::Number(turn), Expr::symbol("I"), Expr::symbol("pi")]);
        Self::from_generators(&[if order == 4 { Expr::symbol("I") } else { monic_expr::Function::Exp.of(angle) }])
    }

    /// [`NumberField::new`] for a polynomial known to be primitive and irreducible.
    pub(crate) fn abstract_field(minimal: &IntegerPoly, name: &str) -> Result<Self> {
        Self::build(minimal.clone(), Expr::symbol(name), None)
    }

    fn embedded(generator: Expr, value: AlgebraicNumber) -> Result<Self> {
        let powers = PowerTable::new(&generator, value.degree())?;
        Self::build(value.minimal_polynomial().clone(), generator, Some((value, powers)))
    }

    fn build(minimal: IntegerPoly, generator: Expr, value: Option<(AlgebraicNumber, PowerTable)>) -> Result<Self> {
        let scale = integral_scale(&minimal);
        let modulus = scale_roots(&minimal, &scale.clone().into())?;
        Ok(Self(Arc::new(Definition { minimal, scale, modulus, generator, value, known: Mutex::default() })))
    }

    /// The degree over QQ.
    pub fn degree(&self) -> usize {
        self.0.minimal.len() - 1
    }

    /// The minimal polynomial of the generator: primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self) -> &DensePoly<IntegerRing> {
        &self.0.minimal
    }

    /// The generator.
    pub fn generator(&self) -> NumberFieldElement {
        self.fraction(vec![Integer::ZERO, Integer::ONE], self.0.scale.clone())
    }

    /// The generator as an expression: its name, or the number that it is.
    pub fn generator_expr(&self) -> &Expr {
        &self.0.generator
    }

    /// The generator as a complex number, unless it is only a name.
    pub fn generator_value(&self) -> Option<&AlgebraicNumber> {
        self.0.value.as_ref().map(|(value, _)| value)
    }

    /// The value of a polynomial at the generator.
    pub fn element(&self, f: &DensePoly<RationalField>) -> NumberFieldElement {
        let step = Rational::ONE / Rational::from(self.0.scale.clone());
        let (denominator, numerator) = f.scale_variable(&step).clear_denominators();
        self.fraction(numerator.into_coefficients(), denominator)
    }

    /// The polynomial of least degree whose value at the generator is `a`.
    pub fn to_poly(&self, a: &NumberFieldElement) -> DensePoly<RationalField> {
        let mut power = Integer::ONE;
        let denominator = Rational::from(a.denominator.clone());
        let coefficient = |c: &Integer| {
            let numerator = c * &power;
            power *= &self.0.scale;
            Rational::from(numerator) / &denominator
        };
        RationalPoly::new(QQ, a.numerator.iter().map(coefficient).collect())
    }

    /// The monic minimal polynomial of θ, in whose powers elements are stored.
    pub(crate) fn modulus(&self) -> &IntegerPoly {
        &self.0.modulus
    }

    /// `T′(θ)` for the modulus `T`. Its product with an algebraic integer has integer coordinates.
    pub(crate) fn different(&self) -> NumberFieldElement {
        NumberFieldElement::new(self.modulus().derivative().into_coefficients(), Integer::ONE)
    }
}

/// Fields are equal if their generators are the same number, or have the same name and minimal polynomial.
impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.0.minimal == other.0.minimal
                && self.generator_value() == other.generator_value()
                && (self.0.value.is_some() || self.0.generator == other.0.generator)
    }
}

impl Eq for NumberField {}

impl fmt::Display for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_with(f, &|f| match &self.0.value {
            Some(_) => write!(f, "QQ<{}>", self.0.generator),
            None => write!(f, "QQ<{}: {}>", self.0.generator, self.0.minimal.to_expr_in(&self.0.generator)),
        })
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
