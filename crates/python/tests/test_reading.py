"""The texts of one call are read together, and what is probably not meant gets a warning."""

import warnings
from collections.abc import Callable

import pytest
import sympy as sp

import monic
from monic import Expr, Matrix, Poly, ReadingWarning


@pytest.mark.parametrize(
    ("read", "note"),
    [
        (lambda: Poly("ax^2 + b", "x"), r"a\*x"),
        (lambda: monic.solve(["xy = 6", "x + y = 5"]), r"x\*y"),
        (lambda: Poly("x^2") + "2j", "imaginary"),
        (lambda: monic.series("e^x"), "exp"),
        (lambda: Matrix("1,NaN\n3,4"), "NaN"),
    ],
)
def test_the_warning_points_at_the_caller(read: Callable[[], object], note: str) -> None:
    with pytest.warns(ReadingWarning, match=note) as caught:
        read()
    assert {warning.filename for warning in caught} == {__file__}


def test_declared_names_get_no_warning() -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert Poly("x + 2i", "x", "i") * "3i" == Poly("3*i*x + 6*i^2", "x", "i")
        assert Poly("i*x", domain="QQ<i: i^2 + 1>") ** 2 == "-x^2"
        assert monic.expand(sp.Symbol("2j") + sp.Symbol("xy") + sp.Symbol("x")).free_symbols > {Expr("x")}
        assert monic.symbols("i") != "2i"


def test_texts_are_read_together() -> None:
    assert monic.solve(["2x(y - 1)", "x + y = 3"]) == monic.solve(["2*x*(y - 1)", "x + y = 3"])
    assert Poly("x") * "x(y + 1)" == "x^2*y + x^2"
    with pytest.warns(ReadingWarning, match=r"0\*x2"):
        assert monic.gcd("3x1", "0x2") == "3*x1"
