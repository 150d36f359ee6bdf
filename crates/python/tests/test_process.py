"""Time limits, Ctrl-C, threads, panics and fork."""

import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy as sp

import monic
from monic import _native

# Far more than the promised half second, for a loaded machine, and far less than the work would take.
PATIENCE = 10
CYCLIC_10 = [
    " + ".join("*".join(f"x{(start + step) % 10}" for step in range(length)) for start in range(10))
    for length in range(1, 10)
] + ["x0*x1*x2*x3*x4*x5*x6*x7*x8*x9 - 1"]


def endless_in_sympy():
    with monic.sympy.enabled():
        sp.groebner(sp.sympify(CYCLIC_10))


each_long_call = pytest.mark.parametrize("work", [lambda: monic.groebner(CYCLIC_10), endless_in_sympy])


def test_timeout():
    start = time.monotonic()
    with pytest.raises(TimeoutError):
        monic.groebner(CYCLIC_10, timeout=0.1)
    assert time.monotonic() - start < PATIENCE
    assert monic.gcd(4, 6, timeout=float("inf")) == 2


@each_long_call
def test_the_outer_time_limit_holds(work):
    with pytest.raises(monic.Interrupted), monic.time_limit(0.2), monic.time_limit(1000):
        work()


@each_long_call
def test_ctrl_c(work):
    # The timer can run only because the call releases the GIL.
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    start = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        work()
    assert time.monotonic() - start < PATIENCE
    assert monic.gcd(4, 6) == 2


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda n: monic.gcd(f"x^{n} - 1", "x^12 - 1"), range(1, 40)))
    assert found == [monic.expand(f"x^{sp.igcd(n, 12)} - 1") for n in range(1, 40)]


def test_a_panic_is_an_exception():
    with pytest.raises(monic.InternalError, match="on purpose"):
        _native.call("panic", ["on purpose"])
    assert monic.gcd(4, 6) == 2


def large_product():
    f = monic.Poly("(1 + x + y + z + t)^12")
    return (f * (f + 1))(1, 1, 1, 1)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_works():
    assert large_product() == 5**12 * (5**12 + 1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(large_product).get(60) == large_product()
