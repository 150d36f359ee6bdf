//! The error type of all Monic crates.

/// A result whose error is Monic's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation has no result: it is undefined, or Monic [gave up](Error::gave_up).
///
/// ```
/// use monic_domains::{Error, Rational};
///
/// let error = Rational::new(1, 0).unwrap_err();
/// assert_eq!(error, Error::DivisionByZero);
/// assert!(!error.gave_up());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that cannot be read.
    #[error("{message}")]
    #[non_exhaustive]
    Parse {
        /// The byte offset of the fault.
        position: usize,
        /// The cause, and the place in words.
        message: String,
    },
    /// A divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A division that must be exact has a remainder.
    #[error("{0}")]
    ExactQuotientFailed(String),
    /// An element has no inverse.
    #[error("{0}")]
    #[doc(alias = "NotReversible")]
    NotInvertible(String),
    /// A number is not algebraic, or not in a form known to be.
    #[error("{0}")]
    NotAlgebraic(String),
    /// A value does not lie in the requested domain.
    #[error("{0}")]
    CoercionFailed(String),
    /// Operands have no common ring.
    #[error("{0}")]
    UnificationFailed(String),
    /// The domain is ill-formed, or does not support the operation.
    #[error("{0}")]
    Domain(String),
    /// The input is not a polynomial of the kind that the operation needs.
    #[error("{0}")]
    Polynomial(String),
    /// No generator was given, and none can be inferred.
    #[error("{0}")]
    GeneratorsNeeded(String),
    /// Generators are repeated, unknown or dependent.
    #[error("{0}")]
    Generators(String),
    /// An option or argument is invalid, or contradicts another.
    #[error("{0}")]
    InvalidOption(String),
    /// The deadline passed, or the work was cancelled.
    #[error("interrupted: {0}")]
    Interrupted(&'static str),
    /// The work would pass one of the [`Limits`](crate::Limits).
    #[error("{0}")]
    LimitExceeded(String),
}

impl Error {
    /// A [`Error::Parse`] at a byte offset.
    pub fn parse(position: usize, message: impl Into<String>) -> Self {
        Self::Parse { position, message: message.into() }
    }

    /// Whether a result may exist, but more time or higher limits are needed to find it.
    pub fn gave_up(&self) -> bool {
        matches!(self, Self::Interrupted(_) | Self::LimitExceeded(_))
    }

    /// The name of this kind of error in the batch protocol.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Parse { .. } => "ParseError",
            Self::DivisionByZero => "DivisionByZero",
            Self::ExactQuotientFailed(_) => "ExactQuotientFailed",
            Self::NotInvertible(_) => "NotInvertible",
            Self::NotAlgebraic(_) => "NotAlgebraic",
            Self::CoercionFailed(_) => "CoercionFailed",
            Self::UnificationFailed(_) => "UnificationFailed",
            Self::Domain(_) => "DomainError",
            Self::Polynomial(_) => "PolynomialError",
            Self::GeneratorsNeeded(_) => "GeneratorsNeeded",
            Self::Generators(_) => "GeneratorsError",
            Self::InvalidOption(_) => "OptionError",
            Self::Interrupted(_) => "Interrupted",
            Self::LimitExceeded(_) => "LimitExceeded",
        }
    }
}
