"""The exceptions that Monic raises, and its warning."""


class MonicError(Exception):
    """The base of all of Monic's exceptions."""


class ParseError(MonicError, ValueError):
    """Text cannot be read."""


class DivisionByZero(MonicError, ZeroDivisionError):
    """A divisor is zero."""


class ExactQuotientFailed(MonicError, ArithmeticError):
    """A division that must be exact has a remainder."""


class NotInvertible(MonicError, ArithmeticError):
    """An element or a matrix has no inverse."""


class NotAlgebraic(MonicError, ValueError):
    """A number is not algebraic, or not in a form known to be."""


class CoercionFailed(MonicError, ValueError):
    """A value does not lie in the requested domain."""


class UnificationFailed(MonicError, ValueError):
    """Operands have no common domain."""


class DomainError(MonicError, ValueError):
    """The domain is ill-formed, or does not support the operation."""


class PolynomialError(MonicError, ValueError):
    """The input is not a polynomial of the kind that the operation needs."""


class GeneratorsNeeded(MonicError, ValueError):
    """No generator was given, and none can be inferred."""


class GeneratorsError(MonicError, ValueError):
    """Generators are repeated, unknown or dependent."""


class OptionError(MonicError, ValueError):
    """An option or argument is invalid, or contradicts another."""


class Interrupted(MonicError, TimeoutError):
    """The time limit was reached."""


class LimitExceeded(MonicError, OverflowError):
    """The work would pass a limit on sizes."""


class InternalError(MonicError, RuntimeError):
    """A bug in Monic stopped the call. Other calls and objects are unaffected."""


class ReadingWarning(UserWarning):
    """Text is read as it is written, but that is probably not what was meant."""
