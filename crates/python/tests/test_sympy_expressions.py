"""Expressions that Monic reads and builds are identical to SymPy's own."""

import pytest
import sympy as sp
from inputs import expression
from sympy.abc import a, x, y

pytestmark = pytest.mark.usefixtures("no_cutoffs")

SYMBOLS = [
    x, y, a, sp.Symbol("x10"), sp.Symbol("x2"), sp.Dummy("x"), sp.Dummy("d"), sp.Symbol("x", positive=True),
    sp.Symbol("n", integer=True), sp.Symbol("E"), sp.Symbol("V out"),
]  # fmt: skip


def test_polynomials(rng, agree):
    for _ in range(60):
        symbols = rng.sample(SYMBOLS, 3)
        f = expression(rng, symbols, 3)
        expanded = f.expand()
        agree(sp.expand, f)
        agree(sp.expand_mul, f)
        agree(sp.together, f)
        agree(sp.together, expanded * symbols[0])
        agree(sp.together, (expanded * symbols[0]).expand() / expanded.subs(symbols[0], 1))
        agree(sp.Poly, f)
        agree(sp.Poly, f, symbols[0])
        agree(sp.Poly, expanded, extension=True)
        agree(sp.gcd, expanded, expanded.diff(symbols[0]))
    for name in ("Expr.expand", "together", "_dict_from_expr", "expr_from_dict", "gcd"):
        assert agree.uses(name)


def test_cancel(rng, agree):
    for _ in range(100):
        agree(sp.cancel, expression(rng, rng.sample(SYMBOLS, 3), 3, exponents=(-1, -1, -2, 2)))
    hidden_zero = (x + 1) ** 2 - x**2 - 2 * x - 1
    for f in (hidden_zero, hidden_zero / y, y / hidden_zero, 1 / (hidden_zero + 2), (x**2 - 1) / (2 - 2 * x)):
        agree(sp.cancel, f)
    assert agree.uses("cancel")


@pytest.mark.parametrize(
    "text", ["y*x + 1", "x*x + y", "x + x", "2*3*x + y", "1*x + y", "0*x + y", "x**1 + y", "(x + x)*(y + 1)", "x + 0"]
)
def test_unevaluated_input(agree, text):
    f = sp.parse_expr(text, evaluate=False)
    for function in (sp.expand, sp.together, sp.cancel, sp.factor, sp.Poly):
        agree(function, f)


def test_other_expressions_go_to_sympy(agree):
    first, second = sp.symbols("A B", commutative=False)
    for f in [(first + second) ** 2, (x + 0.5) ** 2, (sp.sin(x) + 1) ** 2, (sp.sqrt(x) + sp.I) ** 3, (x + sp.oo) * y]:
        for function in (sp.expand, sp.together, sp.cancel, sp.factor):
            agree(function, f)
    with sp.evaluate(False):
        agree(lambda: sp.polys.polyutils.expr_from_dict({(1,): sp.S.One, (0,): sp.S.One}, x))
