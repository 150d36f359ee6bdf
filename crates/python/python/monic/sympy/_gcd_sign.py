"""The sign of SymPy's gcd over the integers.

SymPy evaluates the first generator at a large point, and reads a polynomial back from the digits of an image, with a
positive leading coefficient. If the gcd's coefficients are too large for that, it reads a cofactor and divides, and
the gcd then takes the sign of an operand. This finds which would happen, from the known gcd and cofactors.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from sympy.polys.domains import ZZ

from monic.sympy._terms import Terms, ground_of

Poly = Mapping[tuple[int, ...], Any]

_ATTEMPTS = 6


def heuristic_sign(operands: Sequence[Poly], gcd: Poly, cofactors: Sequence[Poly], lead: Callable[[Poly], Any]) -> int:
    """The sign of the leading coefficient of SymPy's gcd. `lead` gives a polynomial's leading coefficient."""
    leads = [int(lead(operand)) for operand in operands]
    if min(leads) > 0:
        return 1
    content = math.gcd(*map(int, gcd.values()))
    heights = [_height(operand) // content for operand in operands]
    gcd_height = _height(gcd) // content
    root_bound = min(height // (abs(first) // content) for height, first in zip(heights, leads, strict=True))
    for point in _points(min(heights), root_bound):
        if 2 * gcd_height <= point:
            return 1
        readable = [first for first, cofactor in zip(leads, cofactors, strict=True) if 2 * _height(cofactor) <= point]
        if readable and _have_coprime_images(operands, cofactors, point):
            return 1 if readable[0] > 0 else -1
    return 1


def _height(f: Poly) -> int:
    return int(max(map(abs, f.values())))


def _points(height: int, root_bound: int) -> Iterator[int]:
    """The points that SymPy tries. The numbers are those of Liao and Fateman's heuristic gcd."""
    bound = 2 * height + 29
    point = max(min(bound, 99 * math.isqrt(bound)), 2 * root_bound + 4)
    for _ in range(_ATTEMPTS):
        yield point
        point = 73794 * point * math.isqrt(math.isqrt(point)) // 27011


def _have_coprime_images(operands: Sequence[Poly], cofactors: Sequence[Poly], point: int) -> bool:
    # SymPy first divides the exponents by their gcd.
    stride = math.gcd(*(exponents[0] for operand in operands for exponents in operand)) or 1
    images = []
    for cofactor in cofactors:
        image: Terms = defaultdict(int)
        for (first, *others), coefficient in cofactor.items():
            image[(0, *others)] += int(coefficient) * point ** (first // stride)
        images.append(image)
    count = len(next(iter(operands[0])))
    common = ground_of(ZZ).on_polys("cofactors", count, *images)[0]
    return bool(common == {(0,) * count: 1})
