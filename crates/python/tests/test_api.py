"""The public classes and functions, checked against SymPy without Monic."""

import copy
import graphlib
import pickle
import re
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
import sympy as sp
from inputs import DOMAINS, WORD_BORDERS, element, poly, with_common_factor
from sympy.abc import a, x, y

import monic
from monic import Expr, Matrix, Poly


@pytest.mark.parametrize("domain", DOMAINS, ids=str)
def test_polynomials_round_trip_and_multiply(rng, domain):
    for _ in range(5):
        f, g = (poly(rng, [x, y], domain) for _ in range(2))
        assert sp.sympify(Poly(f)) == f
        assert sp.sympify(Poly(f) * g - Poly(g) ** 2) == f * g - g**2
        assert pickle.loads(pickle.dumps(Poly(f))) == Poly(f)


@pytest.mark.parametrize("domain", [sp.QQ, sp.GF(2), sp.GF(2**61 - 1)], ids=str)
def test_algebra_in_one_variable(rng, domain):
    for _ in range(20):
        f, g = with_common_factor(rng, [x], domain, degree=4)
        assert sp.sympify(Poly(f).gcd(g)) == f.gcd(g)
        if g:
            assert tuple(map(sp.sympify, divmod(Poly(f), g))) == f.div(g)
            factors = [(sp.sympify(factor), count) for factor, count in Poly(g).factor_list()[1]]
            assert sorted(factors, key=str) == sorted(g.factor_list()[1], key=str)


def test_functions_on_expressions(rng):
    for _ in range(10):
        f, g = (h.as_expr() + x**5 for h in with_common_factor(rng, [x, y]))
        assert sp.sympify(monic.resultant(f, g, x)) == sp.resultant(f, g, x)
        assert sp.sympify(monic.discriminant(f, x)) == sp.discriminant(f, x)
        assert sp.sympify(monic.cancel((f * g).expand() / (f * y).expand())) == sp.cancel(g / y)
        assert sp.sympify(monic.factor(f * y)).expand() == (f * y).expand()
    fraction = (x**4 + a) / ((x - 1) ** 2 * (x**2 + a))
    assert sp.cancel(sp.sympify(monic.apart(fraction, x)) - fraction) == 0
    assert sp.sympify(monic.series(sp.tan(x) / x**2, x, 0, 5)) == sp.series(sp.tan(x) / x**2, x, 0, 5)
    assert sp.sympify(monic.minpoly(sp.cbrt(2) + sp.I, y)) == sp.minpoly(sp.cbrt(2) + sp.I, y)
    assert sp.sympify(monic.factor(2 * x + 2)) == sp.factor(2 * x + 2)
    cubic = (x**2 - 3) ** 2 * (2 * x - 1)
    assert {sp.sympify(root): count for root, count in monic.roots(cubic).items()} == sp.roots(cubic)


def test_systems(rng):
    for order in ("lex", "grlex", "grevlex"):
        system = [poly(rng, [x, y]).as_expr() + x**3, poly(rng, [x, y]).as_expr() + y**3]
        basis = monic.groebner(system, x, y, order=order, domain="QQ")
        assert list(sp.sympify(basis)) == sp.groebner(system, x, y, order=order, domain="QQ").exprs
        assert basis.contains(system[0] * y)
    system = [sp.Eq(x**2 + y**2, 5), x * y - 2]
    found = {(sp.sympify(point[x]), sp.sympify(point["y"])) for point in monic.solve(system, [x, y])}
    assert found == set(sp.solve(system, [x, y]))
    assert monic.solve(["x = 1", "x = 2"]) == []
    assert monic.solve("x^2 = 2", places=30)[1]["x"] == "1.414213562373095048801688724210"


@pytest.mark.parametrize("domain", [sp.ZZ, sp.QQ, sp.ZZ[a]], ids=str)
def test_matrices(rng, domain):
    theirs = sp.Matrix(3, 3, lambda *_: domain.to_sympy(element(rng, domain)))
    ours = Matrix(theirs)
    assert sp.sympify(ours.det()) == theirs.det().expand()
    assert sp.sympify(ours**2 - 3 * ours.T) == (theirs**2 - 3 * theirs.T).expand()
    assert sp.sympify(ours.charpoly(x)).as_expr().expand() == theirs.charpoly(x).as_expr().expand()
    assert ours * ours.inv() == Matrix.eye(3)
    assert hash(ours * ours.inv()) == hash(Matrix.eye(3))
    [kernel] = ours[:2, :].nullspace()
    assert (ours[:2, :] @ kernel).is_zero_matrix


def test_integers_cross_at_every_border_and_never_as_text():
    beyond_text_limit = 7 ** (2 * sys.int_info.default_max_str_digits)
    for magnitude in [0, 1, *WORD_BORDERS, beyond_text_limit]:
        for number in (magnitude, -magnitude, Fraction(-3, magnitude + 1)):
            assert (Poly([1, number], "x") * 2).nth(0) == 2 * number
            assert sp.sympify(Expr(sp.Rational(number))) == number
            assert hash(Expr(number)) == hash(number)


def test_inexact_numbers_are_their_decimals():
    for tenth in (0.1, Decimal("0.1"), sp.Float(0.1)):
        assert monic.expand(Expr(tenth) * 3) == "0.3"
    assert complex(Expr(1.5 - 2e-30j)) == 1.5 - 2e-30j
    assert float(monic.real_roots("x^2 - 2")[1]) == 2**0.5
    assert (Poly("x") + 2.0).domain == monic.RR


def test_sympys_symbols_return_as_they_came():
    symbols = [sp.Symbol("p", positive=True), sp.Dummy("d"), sp.Dummy("d"), sp.Symbol("E"), sp.Symbol("V out")]
    for atom in [*symbols, sp.Function("sin")(x), sp.Function("f")(x), sp.gamma(x)]:
        factored = monic.factor(atom**2 - sp.E**2)
        assert sp.sympify(factored) in ((atom - sp.E) * (atom + sp.E), -(sp.E - atom) * (atom + sp.E))
    difference = monic.expand(symbols[1] - symbols[2] + symbols[0])
    assert sp.sympify(pickle.loads(pickle.dumps(difference))) == symbols[1] - symbols[2] + symbols[0]


@pytest.mark.parametrize("f", [x**4 - 2, x**5 - x + 1, x**4 + 5 * x**2 + 5, x**6 + 3, x**4 + 8 * x + 48], ids=str)
def test_roots_are_renumbered_in_both_directions(f):
    for root in Poly(f).all_roots():
        theirs = sp.sympify(root)
        assert complex(theirs.evalf(3)) == pytest.approx(complex(root), abs=0.01)
        assert complex(Expr(theirs)) == pytest.approx(complex(root))


def test_a_polynomial_keeps_its_domain_in_functions():
    assert monic.factor(sp.Poly(x**2 + 1, modulus=2)) == "(x + 1)**2"
    assert monic.gcd(Poly("x^2 + 1", modulus=5), "x + 2") == "x + 2"
    assert monic.resultant(Poly("x + y^2", "y", "x"), "y - 2") == "x + 4"
    assert monic.solve(Poly("x^2 + 1", modulus=5)) == [{"x": 2}, {"x": 3}]


def test_operators():
    f = Poly("x^2 - 1")
    assert (1 - f, f / "x - 1", f // "x", f % "x", Expr("x^3") % f) == ("2 - x^2", "x + 1", "x", -1, "x")
    assert f * Fraction(1, 2) == x**2 / 2 - sp.S.Half
    assert f - f == 0 and not f - f
    assert f != Poly("x^2 - 1", domain="QQ") and f != "(" and f != [1]
    assert monic.symbols("y") * f == Poly("x^2*y - y")
    assert f(Fraction(1, 2)) == Fraction(-3, 4)


def test_conveniences():
    theirs = sp.Matrix([[1, 2], [3, 4]])
    assert sp.Matrix(Matrix(theirs)) == theirs
    assert theirs * Matrix("0 1; 1 0") == Matrix("2 1; 4 3")
    assert Matrix(sp.zeros(0, 3)).shape == (0, 3)
    assert monic.solve(sp.Matrix([x + y - 2, x - y])) == [{"x": 1, "y": 1}]
    assert monic.factor_list(12) == (12, [])
    assert monic.GF(7)(10) == 3
    assert Expr("x^2 + y").subs([("x", 2), (y, 0.5)]) == Fraction(9, 2)
    assert f"{Expr('sqrt(2)'):.3f} {Expr('x'):>2}" == "1.414  x"
    assert not Expr(0.0) and Expr("x")


OBJECTS = [
    Expr("sqrt(2)*x - 1/2 + 0.25"), monic.factor("x^2 - 1"), Poly("x/3 + y"), Poly("a*x", domain=monic.finite_field(9)),
    Poly("0.1*x"), Poly(0, "x"), monic.GF(7)["t"], Matrix("1 t; 1/2 0"), Matrix("0 3", modulus=5),
    monic.groebner(["x^2 - y", "y^2"], order="grevlex"), monic.groebner([0], "x"), monic.solve("x^2 = 2"),
]  # fmt: skip


@pytest.mark.parametrize("value", OBJECTS, ids=repr)
def test_pickling_and_hashing(value):
    for twin in (pickle.loads(pickle.dumps(value)), copy.deepcopy(value)):
        assert twin == value
        assert hash(twin) == hash(value)
        assert repr(twin) == repr(value)


def test_latex():
    assert Poly("x^2/2")._repr_latex_() == r"$\displaystyle \frac{x^{2}}{2}$"
    assert "pmatrix" in Matrix.eye(2)._repr_latex_()


def nested(depth):
    expr = variable = monic.symbols("x")
    for _ in range(depth):
        expr = (expr + 1) * variable
    return expr


@pytest.mark.parametrize(
    ("work", "error", "cause"),
    [
        (lambda: Poly("x +* 2"), monic.ParseError, r"\*"),
        (lambda: Poly("x") / 0, ZeroDivisionError, "zero"),
        (lambda: Poly("x") / "x + 1", monic.ExactQuotientFailed, "x"),
        (lambda: Poly(3), monic.GeneratorsNeeded, "generator"),
        (lambda: Poly("1/x", "x"), monic.PolynomialError, "x"),
        (lambda: Poly("x", modulo=5), TypeError, "modulo"),
        (lambda: Poly("x") ** -1, monic.OptionError, "integer from 0"),
        (lambda: Poly("x") ^ 2, TypeError, r"\*\*"),
        (lambda: Poly({(1, 2): 1}, "x"), monic.OptionError, "one exponent"),
        (lambda: Poly(["x", 1], "x"), monic.GeneratorsError, "x"),
        (lambda: Poly("x", modulus=5) + Poly("x", modulus=7), monic.UnificationFailed, "7"),
        (lambda: Poly("x + 1") ** 10**12, monic.LimitExceeded, "limit"),
        (lambda: monic.factor(["x"]), TypeError, "list"),
        (lambda: monic.factor(None), monic.OptionError, "expected an expression"),
        (lambda: monic.factor(float("nan")), monic.CoercionFailed, "finite"),
        (lambda: monic.factor(sp.oo * x), monic.CoercionFailed, "oo"),
        (lambda: monic.factor(sp.Symbol("A", commutative=False)), monic.CoercionFailed, "commutative"),
        (lambda: monic.factor(x + sp.Symbol("x", real=True)), monic.GeneratorsError, "name x"),
        (lambda: monic.factor("x", timeout=-1), monic.OptionError, "timeout"),
        (lambda: monic.minpoly("pi"), monic.NotAlgebraic, "pi"),
        (lambda: monic.series("exp(x)", "x", 5), monic.OptionError, "n="),
        (lambda: list(monic.solve("x = y")), monic.PolynomialError, "infinitely"),
        (lambda: Matrix([[1, 2], [3]]), monic.DomainError, "length"),
        (lambda: Matrix("1 2; 2 4").inv(), monic.NotInvertible, "inver"),
        (lambda: Matrix.eye(2)[2, 0], IndexError, "2"),
        (lambda: Expr("x + pi").subs("pi", 3), monic.GeneratorsError, "pi is not a variable"),
        (lambda: nested(1000), monic.LimitExceeded, "nested"),
    ],
)
def test_errors_name_their_cause(work, error, cause):
    with pytest.raises(error, match=cause):
        work()


@pytest.mark.parametrize("domain", [domain for domain in DOMAINS if not domain.is_FiniteField], ids=str)
def test_sympy_reads_printed_polynomials_back(rng, domain):
    for _ in range(5):
        f = poly(rng, [x, y], domain).as_expr()
        assert sp.cancel(sp.sympify(str(monic.expand(f))) - f, extension=True) == 0


@pytest.mark.parametrize("text", ["x^3 - 2", "x^4 + x + 1", "x^5 - x - 1", "x^6 + 3*x^3 + 3"])
def test_sympy_reads_printed_roots_back(text):
    printed = [sp.sympify(str(root)) for root in monic.roots(text)]
    values = [complex(root.evalf(20)) for root in printed]
    assert len(values) == sp.degree(sp.sympify(text))
    for expected in sp.Poly(text).nroots():
        assert min(abs(value - complex(expected)) for value in values) < 1e-10


def test_functions_read_as_the_command_does():
    curve = monic.solve("sqrt(x) = y")
    assert curve and not curve.is_finite and "dimension 1" in repr(curve)
    with pytest.raises(monic.PolynomialError, match="dimension 1"):
        len(curve)
    assert monic.roots("(x^2 - x)/(x - 1) - 2") == {2: 1}
    assert [str(factor) for factor, _ in monic.factor_list("sin(x)^2 - 4*cos(x)^2")[1]] == [
        "2*cos(x) - sin(x)",
        "2*cos(x) + sin(x)",
    ]
    assert monic.groebner(["x^2 - 0.3*sqrt(2)*y"]).contains("x^2 - 0.3*sqrt(2)*y")


def test_a_root_with_parameters_has_no_form_in_sympy():
    root = next(iter(monic.roots("x^5 - a*x - 1", "x")))
    assert str(root.subs("a", 1).evalf(6)) == "1.16730"
    with pytest.raises(monic.DomainError, match="rational coefficients"):
        root._sympy_()


def test_no_module_imports_itself_through_others():
    package = Path(monic.__file__).parent
    imports = {
        path.stem: set(re.findall(r"from monic\.(\w+) import", path.read_text())) for path in package.glob("*.py")
    }
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert order.index("_bridge") < order.index("_poly")
