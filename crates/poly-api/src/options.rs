//! Options for reading polynomials and for choosing algorithms.

use crate::Domain;
use crate::dynamic::Dynamic;
use crate::generators::Generators;
use monic_domains::{Error, Integer, Result};
use monic_euclid::multivariate::GcdAlgorithm;
use monic_expr::Expr;
use monic_factor::multivariate::Lifting;
use monic_groebner::GroebnerOptions;
use monic_sparse::MonomialOrder;

/// A consistent set of options. The default infers everything.
///
/// ```
/// use monic::Options;
///
/// assert!(Options::builder().modulus(5).build().is_ok());
/// assert!(Options::builder().modulus(5).gaussian(true).build().is_err());
/// ```
#[derive(Clone, Debug, Default)]
#[doc(alias = "build_options")]
pub struct Options {
    pub(crate) gens: Option<Generators>,
    pub(crate) domain: Option<Dynamic>,
    /// The ring below any inferred parameters.
    pub(crate) ground: Option<Dynamic>,
    pub(crate) field: bool,
    pub(crate) auto_extension: bool,
    pub(crate) exact_decimals: bool,
    pub(crate) independent: bool,
    pub(crate) order: MonomialOrder,
    pub(crate) groebner: GroebnerOptions,
    pub(crate) gcd: GcdAlgorithm,
    pub(crate) lifting: Lifting,
}

impl Options {
    /// A builder with nothing set.
    pub fn builder() -> OptionsBuilder {
        OptionsBuilder::default()
    }

    /// These options for a free function, which rounds only its result.
    pub(crate) fn rounding_once(&self) -> Self {
        Self { exact_decimals: true, ..self.clone() }
    }

    /// The same, for one whose result is an identity.
    pub(crate) fn for_identity(&self) -> Self {
        Self { independent: true, ..self.rounding_once() }
    }

    /// The generators and the parameters that these options name.
    pub(crate) fn given_generators(&self) -> Generators {
        let gens = self.gens.clone().unwrap_or_default();
        self.domain.as_ref().map_or(gens.clone(), |ring| gens.followed_by(&ring.all_parameters()))
    }

    /// Fails if a generator also stands for an element of the domain.
    pub(crate) fn check_disjoint(gens: &Generators, domain: &Dynamic) -> Result<()> {
        match domain.symbols().iter().find(|name| gens.contains(name)) {
            Some(name) => Err(Error::Generators(format!("the generator {name} is already in {domain}"))),
            None => Ok(()),
        }
    }

    /// How Gröbner bases are computed.
    pub fn groebner(&self) -> GroebnerOptions {
        self.groebner
    }

    /// The monomial order for Gröbner bases and for division by a list.
    pub fn order(&self) -> &MonomialOrder {
        &self.order
    }

    /// The algorithm for gcds in several variables.
    pub fn gcd_algorithm(&self) -> GcdAlgorithm {
        self.gcd
    }

    /// The way to lift factors to several variables.
    pub fn lifting(&self) -> Lifting {
        self.lifting
    }
}

/// Collects [`Options`], and checks them together.
///
/// ```
/// use monic::{Options, Poly};
///
/// let options = Options::builder().names(&["y", "x"]).modulus(5).build()?;
/// assert_eq!(Poly::parse("x - 7*y", &options)?.to_string(), "3*y + x");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct OptionsBuilder {
    options: Options,
    gens: Option<Vec<Expr>>,
    modulus: Option<Integer>,
    gaussian: bool,
    extension: Vec<Expr>,
}

impl OptionsBuilder {
    /// The generators, most significant first. Anything else goes into the coefficients.
    pub fn gens(mut self, gens: impl IntoIterator<Item = Expr>) -> Self {
        self.gens = Some(gens.into_iter().collect());
        self
    }

    /// The coefficient domain.
    pub fn domain(mut self, domain: Domain) -> Self {
        self.options.domain = Some(domain.0);
        self
    }

    /// Takes numbers modulo this.
    pub fn modulus(mut self, modulus: impl Into<Integer>) -> Self {
        self.modulus = Some(modulus.into());
        self
    }

    /// Makes an inferred domain a field.
    pub fn field(mut self, field: bool) -> Self {
        self.options.field = field;
        self
    }

    /// Works over the Gaussian rationals.
    pub fn gaussian(mut self, gaussian: bool) -> Self {
        self.gaussian = gaussian;
        self
    }

    /// Works over the field that these algebraic numbers generate.
    pub fn extension(mut self, numbers: impl IntoIterator<Item = Expr>) -> Self {
        self.extension = numbers.into_iter().collect();
        self
    }

    /// Works over the field that the algebraic numbers in the input generate, instead of EX.
    pub fn auto_extension(mut self, auto: bool) -> Self {
        self.options.auto_extension = auto;
        self
    }

    /// Makes a polynomial over RR or CC remember the exact values that it was rounded from, and compute with those.
    ///
    /// Its results remember theirs, so that a chain of operations rounds only what it shows. Free functions always
    /// work this way.
    ///
    /// ```
    /// use monic::{Options, Poly};
    ///
    /// let options = Options::builder().domain("RR".parse()?).exact_decimals(true).build()?;
    /// let third = Poly::parse("x/3", &options)?;
    /// assert_eq!(format!("{third}, {}", &third + &third + &third), "0.3333333333333333*x, 1.0*x");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn exact_decimals(mut self, exact: bool) -> Self {
        self.options.exact_decimals = exact;
        self
    }

    /// Takes inferred generators as independent even if they may not be, as `sin(x)` and `cos(x)` are not.
    ///
    /// That is safe where the result is an identity, such as a product or a factorization, and not for a gcd.
    pub fn independent(mut self, independent: bool) -> Self {
        self.options.independent = independent;
        self
    }

    /// The monomial order. The default is lex.
    pub fn order(mut self, order: MonomialOrder) -> Self {
        self.options.order = order;
        self
    }

    /// How Gröbner bases are computed.
    pub fn groebner(mut self, options: GroebnerOptions) -> Self {
        self.options.groebner = options;
        self
    }

    /// The algorithm for gcds in several variables.
    pub fn gcd_algorithm(mut self, algorithm: GcdAlgorithm) -> Self {
        self.options.gcd = algorithm;
        self
    }

    /// The way to lift factors to several variables.
    pub fn lifting(mut self, lifting: Lifting) -> Self {
        self.options.lifting = lifting;
        self
    }

    /// The options, or an error that names two that contradict each other.
    pub fn build(self) -> Result<Options> {
        let mut options = self.options;
        let choices = [
            ("domain", options.domain.is_some()),
            ("modulus", self.modulus.is_some()),
            ("gaussian", self.gaussian),
            ("extension", !self.extension.is_empty()),
            ("extension", options.auto_extension && self.extension.is_empty()),
            ("field", options.field && options.domain.as_ref().is_some_and(|domain| !domain.is_field())),
        ];
        if let [(first, _), (second, _), ..] = choices.iter().filter(|(_, is_set)| *is_set).collect::<Vec<_>>()[..] {
            return Err(Error::InvalidOption(format!("the options `{first}` and `{second}` contradict each other")));
        }
        options.ground = match self.modulus {
            Some(modulus) => Some(Domain::integers_mod(modulus)?.0),
            None if self.gaussian => Some(Domain::QQ_I.0),
            None => (!self.extension.is_empty())
                .then(|| Domain::algebraic_field(&self.extension))
                .transpose()?
                .map(|domain| domain.0),
        };
        options.gens = self.gens.filter(|gens| !gens.is_empty()).map(|gens| Generators::new(&gens)).transpose()?;
        if let (Some(gens), Some(domain)) = (&options.gens, &options.domain) {
            Options::check_disjoint(gens, domain)?;
        }
        Ok(options)
    }
}
