//! Free modules over a polynomial ring.

use crate::{SparseArithmetic, SparsePoly, SparsePolyRing};
use monic_domains::padding::pad;
use monic_domains::{Error, Result, Ring};
use std::cmp::Ordering;
use std::fmt;

/// How a ring's monomial order extends to vectors. An earlier position is the greater one.
///
/// ```
/// use monic_domains::ZZ;
/// use monic_sparse::{FreeModule, ModuleOrder, SparsePolyRing};
///
/// let ring = SparsePolyRing::new(ZZ, &["x"])?;
/// let components = vec![ring.parse("x")?, ring.parse("x^5")?];
/// let by_term = FreeModule::new(&ring, 2, ModuleOrder::TermOverPosition).vector(components)?;
/// assert_eq!(by_term.leading_position(), Some(1));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// Monomials decide, and positions break ties.
    #[default]
    TermOverPosition,
    /// Positions decide, and monomials break ties.
    PositionOverTerm,
}

/// The vectors of a fixed length over a polynomial ring, with an order on their terms.
///
/// ```
/// use monic_domains::QQ;
/// use monic_sparse::{FreeModule, ModuleOrder, SparsePolyRing};
///
/// let ring = SparsePolyRing::new(QQ, &["x", "y"])?;
/// let module = FreeModule::new(&ring, 2, ModuleOrder::TermOverPosition);
/// let v = module.vector(vec![ring.variable(1), ring.variable(0)])?;
/// assert_eq!((v.to_string(), v.leading_position()), ("[y, x]".into(), Some(1)));
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FreeModule<R: Ring> {
    ring: SparsePolyRing<R>,
    rank: usize,
    order: ModuleOrder,
}

impl<R: Ring> Eq for FreeModule<R> {}

impl<R: SparseArithmetic> FreeModule<R> {
    /// The vectors with `rank` components in `ring`.
    pub fn new(ring: &SparsePolyRing<R>, rank: usize, order: ModuleOrder) -> Self {
        Self { ring: ring.clone(), rank, order }
    }

    /// The ring of the components.
    pub fn ring(&self) -> &SparsePolyRing<R> {
        &self.ring
    }

    /// The number of components.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The order on terms.
    pub fn order(&self) -> ModuleOrder {
        self.order
    }

    /// The zero vector.
    #[doc(alias = "sdm_zero")]
    pub fn zero(&self) -> SparseVector<R> {
        SparseVector { module: self.clone(), components: vec![self.ring.zero(); self.rank] }
    }

    /// The vector with these components.
    #[doc(alias = "sdm_from_vector", alias = "sdm_from_dict")]
    pub fn vector(&self, components: Vec<SparsePoly<R>>) -> Result<SparseVector<R>> {
        if components.len() != self.rank {
            return Err(Error::UnificationFailed(format!(
                "a vector of {} components is not in {self}",
                components.len()
            )));
        }
        components.iter().try_for_each(|f| self.ring.check_contains(f))?;
        Ok(SparseVector { module: self.clone(), components })
    }

    /// Compares two module monomials, each a position and exponents.
    pub fn compare(&self, a: (usize, &[u64]), b: (usize, &[u64])) -> Ordering {
        let by_position = b.0.cmp(&a.0);
        let by_term = self.ring.order().compare(a.1, b.1);
        match self.order {
            ModuleOrder::TermOverPosition => by_term.then(by_position),
            ModuleOrder::PositionOverTerm => by_position.then(by_term),
        }
    }

    /// Fails unless `v` is in this module.
    pub fn check_contains(&self, v: &SparseVector<R>) -> Result<()> {
        if *self == v.module {
            return Ok(());
        }
        let [a, b] = [self, &v.module].map(|module| format!("{module} ({}, {:?})", module.ring.order(), module.order));
        Err(Error::UnificationFailed(format!("the modules {a} and {b} differ")))
    }
}

impl<R: Ring> fmt::Display for FreeModule<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("{}**{}", self.ring, self.rank))
    }
}

/// An element of a [`FreeModule`].
///
/// ```
/// use monic_domains::ZZ;
/// use monic_sparse::{FreeModule, ModuleOrder, SparsePolyRing};
///
/// let ring = SparsePolyRing::new(ZZ, &["x", "y"])?;
/// let module = FreeModule::new(&ring, 2, ModuleOrder::default());
/// let v = module.vector(vec![ring.parse("x")?, ring.parse("y + 1")?])?;
/// assert_eq!(v.scale(&ring.parse("y")?)?.components()[1].to_string(), "y**2 + y");
/// # Ok::<(), monic_domains::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SparseVector<R: Ring> {
    module: FreeModule<R>,
    components: Vec<SparsePoly<R>>,
}

impl<R: Ring> Eq for SparseVector<R> {}

impl<R: SparseArithmetic> SparseVector<R> {
    /// The module.
    pub fn module(&self) -> &FreeModule<R> {
        &self.module
    }

    /// The polynomial at each position.
    #[doc(alias = "sdm_to_vector", alias = "sdm_to_dict")]
    pub fn components(&self) -> &[SparsePoly<R>] {
        &self.components
    }

    /// Whether every component is 0.
    pub fn is_zero(&self) -> bool {
        self.components.iter().all(SparsePoly::is_zero)
    }

    /// The position and the exponents of the greatest term, or `None` for the zero vector.
    #[doc(alias = "sdm_LM", alias = "sdm_LT")]
    pub fn leading_monomial(&self) -> Option<(usize, Vec<u64>)> {
        let leads = self.components.iter().enumerate().filter_map(|(i, f)| Some((i, f.leading_exponents()?)));
        leads.max_by(|a, b| self.module.compare((a.0, &a.1), (b.0, &b.1)))
    }

    /// The position of the greatest term, or `None` for the zero vector.
    pub fn leading_position(&self) -> Option<usize> {
        self.leading_monomial().map(|(position, _)| position)
    }

    /// The coefficient of the greatest term; 0 for the zero vector.
    #[doc(alias = "sdm_LC")]
    pub fn leading_coefficient(&self) -> R::Element {
        self.leading_position()
            .map_or_else(|| self.module.ring.base().zero(), |i| self.components[i].leading_coefficient())
    }

    /// The greatest total degree of a component, or `None` for the zero vector.
    #[doc(alias = "sdm_deg")]
    pub fn total_degree(&self) -> Option<u64> {
        self.components.iter().filter_map(SparsePoly::total_degree).max()
    }

    /// The total degree less that of the greatest term; 0 for the zero vector.
    #[doc(alias = "sdm_ecart")]
    pub fn ecart(&self) -> u64 {
        let leading =
            self.leading_monomial().map_or(0, |(_, exponents)| exponents.into_iter().fold(0, u64::saturating_add));
        self.total_degree().unwrap_or(0) - leading
    }

    fn zip_with(&self, other: &Self, combine: fn(&SparsePoly<R>, &SparsePoly<R>) -> SparsePoly<R>) -> Result<Self> {
        self.module.check_contains(other)?;
        self.module.vector(self.components.iter().zip(&other.components).map(|(f, g)| combine(f, g)).collect())
    }

    /// The sum, with an error if the modules differ.
    #[doc(alias = "sdm_add")]
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.zip_with(other, |f, g| f + g)
    }

    /// The difference, with an error if the modules differ.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.zip_with(other, |f, g| f - g)
    }

    /// The product with a polynomial.
    #[doc(alias = "sdm_mul_term")]
    pub fn scale(&self, factor: &SparsePoly<R>) -> Result<Self> {
        self.module.vector(self.components.iter().map(|f| f.checked_mul(factor)).collect::<Result<_>>()?)
    }
}

impl<R: SparseArithmetic> fmt::Display for SparseVector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, format_args!("[{}]", self.components.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")))
    }
}

macro_rules! linear_operator {
    ($trait:ident, $method:ident, $checked:ident) => {
        /// It panics if the modules differ.
        impl<R: SparseArithmetic> std::ops::$trait for &SparseVector<R> {
            type Output = SparseVector<R>;
            fn $method(self, other: Self) -> SparseVector<R> {
                self.$checked(other).unwrap_or_else(|error| panic!("{error}"))
            }
        }
    };
}
linear_operator!(Add, add, checked_add);
linear_operator!(Sub, sub, checked_sub);

impl<R: SparseArithmetic> std::ops::Neg for &SparseVector<R> {
    type Output = SparseVector<R>;
    fn neg(self) -> SparseVector<R> {
        &self.module.zero() - self
    }
}
