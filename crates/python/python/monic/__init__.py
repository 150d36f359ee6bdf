"""Exact polynomial algebra, with SymPy's names. `monic.sympy.enable()` puts it underneath SymPy itself.

>>> factor("x^4 - 1")
(x - 1)*(x + 1)*(x**2 + 1)
"""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from monic._deadline import time_limit
from monic._domain import CC, EX, GF, QQ, QQ_I, RR, ZZ, ZZ_I, Domain, finite_field
from monic._expr import Expr, symbols
from monic._functions import (
    apart,
    cancel,
    discriminant,
    div,
    expand,
    factor,
    factor_list,
    gcd,
    lcm,
    minpoly,
    nroots,
    real_roots,
    resultant,
    roots,
    series,
    sqf,
    together,
)
from monic._groebner import GroebnerBasis, groebner
from monic._matrix import Matrix
from monic._native import __version__ as __version__
from monic._poly import Poly
from monic._solve import Component, Solution, Solutions, solve
from monic.errors import (
    CoercionFailed,
    DivisionByZero,
    DomainError,
    ExactQuotientFailed,
    GeneratorsError,
    GeneratorsNeeded,
    InternalError,
    Interrupted,
    LimitExceeded,
    MonicError,
    NotAlgebraic,
    NotInvertible,
    OptionError,
    ParseError,
    PolynomialError,
    ReadingWarning,
    UnificationFailed,
)

__all__ = [
    "CC",
    "EX",
    "GF",
    "QQ",
    "QQ_I",
    "RR",
    "ZZ",
    "ZZ_I",
    "CoercionFailed",
    "Component",
    "DivisionByZero",
    "Domain",
    "DomainError",
    "ExactQuotientFailed",
    "Expr",
    "GeneratorsError",
    "GeneratorsNeeded",
    "GroebnerBasis",
    "InternalError",
    "Interrupted",
    "LimitExceeded",
    "Matrix",
    "MonicError",
    "NotAlgebraic",
    "NotInvertible",
    "OptionError",
    "ParseError",
    "Poly",
    "PolynomialError",
    "ReadingWarning",
    "Solution",
    "Solutions",
    "UnificationFailed",
    "apart",
    "cancel",
    "discriminant",
    "div",
    "expand",
    "factor",
    "factor_list",
    "finite_field",
    "gcd",
    "groebner",
    "lcm",
    "minpoly",
    "nroots",
    "real_roots",
    "resultant",
    "roots",
    "series",
    "solve",
    "sqf",
    "symbols",
    "time_limit",
    "together",
]

if TYPE_CHECKING:
    from monic import sympy as sympy
else:

    def __getattr__(name: str) -> ModuleType:
        # SymPy is optional and slow to import, so `monic.sympy` loads on first use.
        if name == "sympy":
            return importlib.import_module("monic.sympy")
        raise AttributeError(f"module 'monic' has no attribute {name!r}")
