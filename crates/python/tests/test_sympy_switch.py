"""Enabling and disabling, and which calls reach Monic."""

import inspect
import subprocess
import sys

import pytest
import sympy as sp
from sympy import cancel
from sympy.abc import x, y
from sympy.polys.matrices import DomainMatrix

import monic.sympy
from monic.sympy import _cutoffs, _patching


def test_disabling_restores_every_function():
    signature = inspect.signature(cancel)
    with monic.sympy.enabled():
        originals = [hook.original.__code__ for hook in _patching.HOOKS]
        with monic.sympy.enabled():
            assert monic.sympy.enable()
        assert monic.sympy.is_enabled()
        assert inspect.signature(cancel) == signature
    assert not monic.sympy.is_enabled()
    assert [hook.target.__code__ for hook in _patching.HOOKS] == originals


def test_an_exception_leaves_the_block_disabled():
    with pytest.raises(KeyError), monic.sympy.enabled():
        raise KeyError
    assert not monic.sympy.is_enabled()


def test_another_version_warns_and_changes_nothing(monkeypatch):
    code = cancel.__code__
    monkeypatch.setattr(sp, "__version__", "1.99")
    with pytest.warns(RuntimeWarning, match="not 1.99"):
        assert not monic.sympy.enable()
    assert cancel.__code__ is code


def test_the_package_works_without_sympy():
    script = """
import pickle, sys
sys.modules["sympy"] = None
import monic
print(pickle.loads(pickle.dumps(monic.Poly("x^2 - 1"))).factor_list()[0], monic.solve("x = 2"))
monic.sympy.enable()
"""
    finished = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert finished.stdout == "1 [{x: 2}]\n"
    assert "needs SymPy" in finished.stderr


def sparse(count):
    return sp.ring("x y", sp.ZZ)[0]({(power, 1): power + 1 for power in range(count)})


def with_entries(count):
    rows = [
        [sp.QQ(row * column + 1) if row * 9 + column < count else sp.QQ(0) for column in range(9)] for row in range(9)
    ]
    return DomainMatrix(rows, (9, 9), sp.QQ)


# For each cut-off: its hook, and a call whose size is the argument.
BORDERS = {
    "FACTOR_SIZE": ("dmp_factor_list", lambda size: sp.Poly(x ** (size - 2) - y).factor_list()),
    "GCD_SIZE": ("dmp_inner_gcd", lambda size: sp.Poly(x ** (size - 5) - y).gcd(sp.Poly(x - y))),
    "PRODUCT_PAIRS": ("PolyElement.__mul__", lambda size: sparse(4) * sparse(size // 4)),
    "SHIFT_DEGREE": ("dup_shift", lambda size: sp.polys.densetools.dup_shift([sp.ZZ(1)] * (size + 1), sp.ZZ(2), sp.ZZ)),
    "ROOTS_DEGREE": ("dup_count_real_roots", lambda size: sp.Poly(x**size - 2).count_roots()),
    "MATRIX_WEIGHT": ("_dm_rref", lambda size: with_entries(size).rref()),
    "EXPANSION_TERMS": ("Expr.expand", lambda size: (y * sp.Add(*sp.symbols(f"s:{size}"))).expand()),
    "CANCEL_NODES": ("cancel", lambda size: cancel(y / sp.Add(*sp.symbols(f"s:{size - 4}")))),
    "MINPOLY_IRRATIONALS": (
        "minimal_polynomial",
        lambda size: sp.minpoly(1 + sum(map(sp.cbrt, range(2, size + 2))), x),
    ),
}


@pytest.mark.parametrize("cutoff", BORDERS)
def test_both_sides_of_a_cutoff(agree, cutoff):
    name, work = BORDERS[cutoff]
    agree(work, getattr(_cutoffs, cutoff) - 1)
    assert agree.uses(name) == 0
    agree(work, getattr(_cutoffs, cutoff))
    assert agree.uses(name) == 1


@pytest.mark.parametrize("domain", [sp.EX, sp.GF(6), sp.GF(5).frac_field(sp.Symbol("t"))], ids=str)
def test_unsupported_domains_go_to_sympy(agree, no_cutoffs, domain):
    f = sp.Poly(x**2 - y**2, x, y, domain=domain)
    agree(f.resultant, f**2 + f.one)
    assert agree.uses("dmp_resultant") == 0
