"""Builds problems. Inputs are FLINT polynomials, drawn from a generator that the caller seeds."""

import math
import random
from itertools import combinations
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_mod_poly_ctx, fmpz_mpoly_ctx, fmpz_poly, nmod_mpoly_ctx, nmod_poly

WORD, HALF_WORD, CURVE = 2**62 - 57, 2**31 - 1, 2**255 - 19
x, rng = fmpz_poly([0, 1]), random.Random()


class Problem(NamedTuple):
    operation: str
    cases: list  # The arguments of each call. Their times add up.
    peers: tuple
    prime: int = 0
    order: str = "grevlex"
    field: object = None  # The minimal polynomial of a number field.
    is_rational: bool = False
    parameters: int = 0  # The last variables belong to the field of coefficients.

    @property
    def names(self):
        first = self.cases[0][0]
        return list(first.context().names()) if hasattr(first, "context") and hasattr(first, "monoms") else ["x"]


def ring(count, prime=0):
    names = tuple(f"v{i}" for i in range(count))
    return nmod_mpoly_ctx.get(names, modulus=prime) if prime else fmpz_mpoly_ctx.get(names)


def over_zz(degree, bits):
    return fmpz_poly([rng.getrandbits(bits + 1) - 2**bits for _ in range(degree)] + [rng.getrandbits(bits) + 1])


def over_qq(degree, bits):
    return fmpq_poly([fmpq(c, rng.randint(1, 60)) for c in over_zz(degree, bits).coeffs()])


def over_gf(degree, p):
    values = [rng.randrange(p) for _ in range(degree)] + [1]
    return fmpz_mod_poly_ctx(p)(values) if p >> 64 else nmod_poly(values, p)


def scattered(count, prime=0, size=45, spread=1):
    picks = (rng.choices(range(count), k=spread * rng.randint(22, 30)) for _ in range(size))
    terms = {tuple(map(pick.count, range(count))): rng.choice((-1, 1)) * rng.randint(1, 2**14) for pick in picks}
    return ring(count, prime).from_dict(terms)


def sharing(draw):
    common = draw()
    return [common * draw(), common * draw()]


def one(operation, *arguments, peers=("flint", "pari"), **rest):
    return Problem(operation, [list(arguments)], peers, **rest)


def ten(operation, draw, prime=0):
    return Problem(operation, [draw() for _ in range(10)], ("flint",), prime)


def in_variables(operation, count, build, peers=("flint",), prime=0, **rest):
    return Problem(operation, [build(list(ring(count, prime).gens()))], peers, prime, **rest)


def weighted_power(v, n):
    return (1 + v[0] + v[1] + 2 * v[2] ** 2 + 3 * v[3] ** 3 + 5 * v[4] ** 5) ** n


def dense_triple(v):
    f, g, h = ((1 + sum(rng.choice((-1, 1)) * (2 * i + 3) * u for i, u in enumerate(v))) ** 5 + k for k in (-1, 1, 3))
    return [f * h, g * h]


def full_bivariate(v, degree=16):
    return [
        sum(rng.randint(-(2**16), 2**16) * v[0] ** i * v[1] ** (d - i) for d in range(degree + 1) for i in range(d + 1))
        for _ in "fg"
    ]


def root_sums(f, g):
    """The polynomial whose roots are the sums of a root of each. It has many factors modulo every prime."""
    u, v = ring(2).gens()
    first, second = (sum(c * at**k for k, c in enumerate(h.coeffs())) for h, at in ((f, u), (g, v - u)))
    terms = first.resultant(second, 0).to_dict()
    return fmpz_poly([terms.get((0, k), 0) for k in range(f.degree() * g.degree() + 1)])


def generic(v):
    return [sum(c * v[0] ** k for k, c in enumerate(v[1:]))]


def sparse_pair(v):
    def term():
        return rng.randint(1, 999) * math.prod(rng.choices(v, k=rng.randint(2, 5)))

    return [v[0] ** degree + sum(term() for _ in range(8)) for degree in (6, 5)]


def minors(v, width):
    rows = [v[start : start + width] for start in range(0, len(v), width)]
    return [a[i] * b[j] - a[j] * b[i] for a, b in combinations(rows, 2) for i, j in combinations(range(width), 2)]


def quadrics_with_parameter(v):
    *unknowns, parameter = v
    w = unknowns + [v[0] ** 0]
    return [sum(rng.randint(-9, 9) * a * b for i, a in enumerate(w) for b in w[i:]) + parameter * u for u in unknowns]


def cyclic(v):
    return [sum(math.prod((v + v)[i : i + k]) for i in range(len(v))) for k in range(1, len(v))] + [math.prod(v) - 1]


def katsura(v):
    mirrored = v[:0:-1] + v
    return [sum(mirrored) - 1] + [
        sum(a * b for a, b in zip(mirrored, mirrored[m:], strict=False)) - v[m] for m in range(len(v) - 1)
    ]


def economics(v):
    *head, last = v
    return [
        (u + sum(a * b for a, b in zip(head, head[k:], strict=False))) * last - k for k, u in enumerate(head, 1)
    ] + [sum(head) + 1]


def quadrics(v):
    w = v + [v[0] ** 0]
    return [sum(rng.randrange(HALF_WORD) * a * b for i, a in enumerate(w) for b in w[i:]) for _ in v]


def basis(count, build, prime, peers=("msolve",), **rest):
    return in_variables("groebner", count, build, peers, prime, **rest)


def over_own_field(f):
    return one("factor_list", f, peers=("pari",), field=f)
