import random

import pytest
from sympy import CRootOf
from sympy.core.cache import clear_cache
from sympy.polys.polyerrors import HeuristicGCDFailed
from with_monic import cutoff_names

import monic.sympy
from monic.sympy import _cutoffs, _patching


def pytest_addoption(parser):
    parser.addoption("--seed", default="1", help="the seed of the random inputs")


@pytest.fixture
def rng(request):
    return random.Random(f"{request.node.name}/{request.config.getoption('--seed')}")


@pytest.fixture
def no_cutoffs(monkeypatch):
    for name in cutoff_names():
        monkeypatch.setattr(_cutoffs, name, 0)


def fingerprint(value):
    """A value with the type of each part, and the arguments of each expression in their order."""
    if isinstance(value, dict):
        return type(value), {key: fingerprint(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return type(value), [fingerprint(item) for item in value]
    if hasattr(value, "numer") and hasattr(value, "field"):
        return fingerprint([value.numer, value.denom])
    if hasattr(value, "rep") and hasattr(value.rep, "to_list"):
        return type(value), type(value.rep), value, fingerprint(value.rep.to_list())
    if getattr(value, "is_Add", False) or getattr(value, "is_Mul", False):
        return type(value), fingerprint(value.args)
    return type(value), value


def outcome(work):
    clear_cache()
    CRootOf.clear_cache()
    try:
        return fingerprint(work())
    except Exception as error:
        return type(error), str(error)


class Comparison:
    """Runs SymPy's calls without Monic and with it."""

    def __init__(self):
        for hook in _patching.HOOKS:
            hook.uses = 0

    def __call__(self, function, *arguments, **options):
        def work():
            return function(*arguments, **options)

        expected = outcome(work)
        with monic.sympy.enabled():
            found = outcome(work)
        if expected[0] is HeuristicGCDFailed:
            # SymPy has no answer to compare with.
            return
        assert found == expected, (arguments, options)

    def uses(self, name):
        [hook] = [hook for hook in _patching.HOOKS if hook.target.__qualname__ == name]
        return hook.uses


@pytest.fixture
def agree():
    return Comparison()
