//! The reasons why a prime is of no use.

use monic_domains::{Error, Result, control};

/// A value, unless a prime was unlucky.
pub type Lucky<T> = std::result::Result<T, Unlucky>;

/// Why a prime, or a whole attempt that rests on one, gives no image of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlucky {
    /// The prime divides a denominator, a leading coefficient or another value that must not vanish.
    BadReduction,
    /// A square-free polynomial has a repeated factor modulo the prime.
    RepeatedFactor,
    /// An element that has to be inverted is a zero divisor.
    ZeroDivisor,
    /// A regular system of equations is singular modulo the prime.
    Singular,
    /// The gcd of the images is a proper multiple of the image of the gcd.
    GcdTooLarge,
    /// An evaluation point fails, or the monomials that an earlier image showed do not fit.
    BadPoint,
    /// The image has other leading monomials, terms or degrees than the one that it has to match.
    OtherShape,
    /// Most primes disagree with the first, on which the attempt rests.
    Outvoted,
    /// The result does not reduce to an image that was found independently.
    WitnessDisagrees,
    /// The primes on offer ran out before the result was found.
    NoPrimeLeft,
}

impl Unlucky {
    /// The reason in a few words.
    pub fn name(self) -> &'static str {
        match self {
            Self::BadReduction => "bad reduction",
            Self::RepeatedFactor => "repeated factor",
            Self::ZeroDivisor => "zero divisor",
            Self::Singular => "singular system",
            Self::GcdTooLarge => "gcd too large",
            Self::BadPoint => "bad point",
            Self::OtherShape => "other shape",
            Self::Outvoted => "outvoted",
            Self::WitnessDisagrees => "witness disagrees",
            Self::NoPrimeLeft => "no prime left",
        }
    }

    /// Tells the progress callback, as the one counter of the stage `"unlucky prime"`.
    pub fn report(self) -> Result<()> {
        control::report("unlucky prime", &[(self.name(), 1)])
    }

    /// The error of an algorithm that has no other way to go on.
    pub fn into_error(self) -> Error {
        Error::LimitExceeded(format!("the computation modulo primes gave up: {}", self.name()))
    }
}
