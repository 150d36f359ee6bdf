"""Random inputs, made with SymPy alone."""

import sympy as sp
from sympy.abc import a, b

WORD_BORDERS = [2**31 - 1, 2**32, 2**63 - 1, 2**63, 2**64 - 1, 2**64, 2**64 + 1, 2**128]
SQRT2 = sp.QQ.algebraic_field(sp.sqrt(2))
DOMAINS = [
    sp.ZZ, sp.QQ, sp.GF(2), sp.GF(7), sp.GF(2**64 - 59), sp.GF(2**64 + 13), sp.ZZ_I, sp.QQ_I, SQRT2,
    sp.ZZ[a, b], sp.QQ[a], sp.ZZ.frac_field(a), sp.QQ.frac_field(a),
]  # fmt: skip


def integer(rng):
    return rng.choice([1, -1]) * (rng.choice(WORD_BORDERS) if rng.random() < 0.05 else rng.randint(1, 9))


def element(rng, domain):
    if domain.is_FractionField:
        return element(rng, domain.get_ring()) * domain.one / (domain.gens[0] + rng.randint(-1, 1))
    if domain.is_PolynomialRing:
        return rng.choice(domain.gens) * rng.randint(-2, 2) + element(rng, domain.domain)
    if domain.is_AlgebraicField:
        return domain([rng.randint(-2, 2), element(rng, sp.QQ)])
    if domain.is_ZZ_I or domain.is_QQ_I:
        return domain(element(rng, domain.dom), rng.randint(-2, 2))
    return sp.QQ(integer(rng), rng.randint(1, 4)) if domain.is_QQ else domain(integer(rng))


def poly(rng, gens, domain=sp.ZZ, terms=3, degree=2):
    """It may be constant, or zero."""
    count = rng.choice([0, 1, *[terms] * 10])
    entries = {tuple(rng.randint(0, degree) for _ in gens): element(rng, domain) for _ in range(count)}
    return sp.Poly.from_dict(entries, *gens, domain=domain)


def with_common_factor(rng, gens, domain=sp.ZZ, terms=3, degree=2):
    common = poly(rng, gens, domain, terms, degree)
    return [common * poly(rng, gens, domain, terms, degree) for _ in range(2)]


def expression(rng, symbols, depth, exponents=(2, 3)):
    """Nested sums, products and powers."""
    if depth == 0:
        return rng.choice([*symbols, *symbols, sp.Rational(integer(rng), rng.choice([1, 1, 2, 3])), sp.S.NegativeOne])
    parts = [expression(rng, symbols, rng.randint(max(depth - 2, 0), depth - 1), exponents) for _ in range(3)]
    return rng.choice([sp.Add(*parts), sp.Add(*parts), sp.Mul(*parts[:2]), parts[0] ** rng.choice(exponents)])
