"""Pickles keep exact values and any name, and those of version 1 still open."""

import pickle
from fractions import Fraction
from typing import Any

import pytest
import sympy as sp

import monic
from monic import Expr, Matrix, Poly, _stored

ODD = [sp.Symbol(name) for name in ("x_{1}", r"\alpha", "V out", "a + b", "0x1", "t[0]")]


def again(value: Any) -> Any:
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("constant", ["1", "I", "sqrt(2)"])
def test_a_basis_over_rounded_numbers_keeps_its_ideal(constant: str) -> None:
    basis = monic.groebner([f"x^2 - 0.3*{constant}*y", "x*y - 1"], "x", "y", order="grevlex")
    twin = again(basis)
    assert (twin, repr(twin), len(twin)) == (basis, repr(basis), 3)
    assert twin.contains(f"10*x^2 - 3*{constant}*y") and not twin.contains("x")


def test_a_matrix_over_rounded_numbers_keeps_its_rank() -> None:
    for corner in ("1/3", "t/3"):
        singular = Matrix([[corner, 1.0], [f"3*{corner}", 3]])
        assert (again(singular).rank(), again(singular).domain) == (1, singular.domain)


@pytest.mark.parametrize("name", ODD, ids=str)
def test_any_name_survives(name: sp.Symbol) -> None:
    x = sp.Symbol("x")
    for value in [
        Expr(name + 1),
        Poly(name**2 + sp.sin(x)),
        Poly(sp.cos(name) + 1),
        Poly(x / name + 1, x),
        Poly(x * sp.sqrt(name) + name, x),
        monic.QQ.frac_field(name),
        Matrix([[name, 0.5]]),
        monic.groebner([name * x - 1, x**2 - 2]),
        monic.groebner([name * x - 1], x),
    ]:
        assert (again(value), repr(again(value))) == (value, repr(value))


@pytest.mark.parametrize(
    "value",
    [
        Expr("x*2*3 + 0*y - (1 + 0)"),
        Poly("x - a", domain="QQ<a: 2*a^3 - 3>"),
        Poly("x - a*t", domain="GF(2^89 - 1)<a: a^2 + 1>(t)"),
        Poly("x - sqrt(2)", extension=True),
        Poly("x/3 + I", domain="CC_100"),
        Poly("x + log(6)", "x", "log(6)"),
        Matrix([[0, 0]], domain="RR"),
        monic.groebner([0], "x", domain="RR"),
        monic.groebner(["x^2 - sqrt(2)", "x*y - sqrt(3)"], "x", "y"),
    ],
    ids=repr,
)
def test_the_form_stays_as_it_was(value: Any) -> None:
    assert (again(value), repr(again(value))) == (value, repr(value))


def test_components_hash() -> None:
    components = monic.solve("x*(x + y - 1)").components
    assert len({*components, *again(components)}) == 2


def test_each_version_opens() -> None:
    half = '{"version":1,"domain":"QQ","gens":["x"],"terms":[[[1],"1/2"]]}'
    pickled = b"cmonic._stored\nload\n(I1\nVpoly.load\n(V" + half.encode() + b"\nl(dtR."
    assert pickle.loads(pickled) == Poly("x/2")
    field = _stored.load(1, "domain.load", ['{"version":1,"domain":"GF(7)"}'], {})
    entries = [[[0, 1], _stored.load(1, "expr.new", [["add", 4, 5]], {})]]
    assert _stored.load(1, "matrix.from_entries", [[1, 2], entries, [["domain", field]]], {}) == Matrix(
        "0 2", modulus=7
    )
    assert _stored.load(1, "basis.from_polys", [[Poly("x/2")], [["order", "lex"]]], {}).exprs == ["x"]

    parts = ["Poly", [["ground", "QQ"], [["symbol", "x"]], [[[1], Fraction(1, 2)]]], None]
    assert Poly("x/2").__reduce__() == (_stored.load, (2, "object.load", [parts], {}))
    with pytest.raises(monic.OptionError, match="version 3"):
        _stored.load(3, "object.load", [parts], {})


def test_a_lex_basis_opens_without_being_computed_again() -> None:
    names = "abcdef"
    cyclic = ["+".join("*".join((names * 2)[i : i + k]) for i in range(6)) for k in range(1, 6)]
    basis = monic.groebner([*cyclic, "a*b*c*d*e*f - 1"], *names)
    assert len(basis) == 17 and again(basis) == basis
