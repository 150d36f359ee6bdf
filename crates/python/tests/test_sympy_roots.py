"""With Monic underneath, SymPy's roots keep their numbers, rectangles and values."""

import pytest
import sympy as sp
from sympy.abc import x

pytestmark = pytest.mark.usefixtures("no_cutoffs")

# Roots on the axes, on the cuts between rectangles, and with equal real parts.
AWKWARD = [
    x**2 + 1, x**2 - 2 * x + 2, x**4 + 5 * x**2 + 5, x**4 + 1, x**4 + 4, x**5 - x, x**4 - 2, x**6 + 3,
    ((x - 1) ** 2 + 1) * ((x - 1) ** 2 + 4), (x**2 + 4) * ((x + 2) ** 2 + 4) * (x - 2),
    (x - 1) ** 4 + 5 * (x - 1) ** 2 + 5,
]  # fmt: skip


def random_poly(rng, degree):
    return sp.Poly([rng.randint(1, 4)] + [rng.randint(-9, 9) for _ in range(degree)], x)


def test_complex_rectangles(rng, agree):
    for f in [sp.Poly(f) for f in AWKWARD] + [random_poly(rng, rng.randint(2, 6)) for _ in range(8)]:
        agree(f.intervals, all=True)
        agree(f.intervals, all=True, eps=sp.Rational(1, 10))
    assert agree.uses("dup_isolate_complex_roots_sqf")


def test_counting_in_rectangles(rng, agree):
    for f in [sp.Poly(f) for f in AWKWARD] * 2 + [random_poly(rng, 5)]:
        corner = rng.randint(-2, 1) + rng.randint(-2, 1) * sp.I
        agree(f.count_roots, corner, corner + rng.randint(1, 3) + rng.randint(1, 3) * sp.I)
    assert agree.uses("dup_count_complex_roots")


def test_complex_roots_keep_their_numbers_and_digits(rng, agree):
    def values(f):
        return [(root, root.is_real, root.is_imaginary, str(root.evalf(3))) for root in f.all_roots(radicals=False)]

    for f in [*map(sp.Poly, AWKWARD[:4]), random_poly(rng, 5), random_poly(rng, 2) ** 2 * random_poly(rng, 3)]:
        agree(values, f)
    agree(lambda: sp.CRootOf(x**3 + x + 3, 2).eval_rational(n=8))
    assert agree.uses("dup_isolate_complex_roots_sqf")


def test_real_roots(rng, agree):
    def values(f):
        return [(root, root.is_real, str(root.evalf(25))) for root in f.real_roots()]

    for _ in range(15):
        f = random_poly(rng, 1) * random_poly(rng, 2) ** rng.randint(0, 2) * random_poly(rng, rng.randint(0, 7))
        agree(values, f)
        agree(f.intervals, eps=sp.Rational(1, 1000))
        agree(f.count_roots)
        agree(f.count_roots, rng.randint(-2, 2), rng.randint(-2, 2))
    agree(values, sp.Poly(x**5 + 10**40 * x - 1))
    for name in ("ComplexRootOf._real_roots", "ComplexRootOf._eval_evalf", "dup_count_real_roots", "dup_shift"):
        assert agree.uses(name)
