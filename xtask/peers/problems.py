"""The problems of the race: each name, with a function that builds it."""

import math

from flint import fmpz_poly
from inputs import (
    CURVE,
    HALF_WORD,
    WORD,
    Problem,
    basis,
    cyclic,
    dense_triple,
    economics,
    full_bivariate,
    generic,
    in_variables,
    katsura,
    minors,
    one,
    over_gf,
    over_own_field,
    over_qq,
    over_zz,
    quadrics,
    quadrics_with_parameter,
    root_sums,
    scattered,
    sharing,
    sparse_pair,
    ten,
    weighted_power,
    x,
)

flint_only, numeric, sd = {"peers": ("flint",)}, {"peers": ("flint", "mpsolve")}, fmpz_poly.swinnerton_dyer
rational = {"peers": ("flint",), "is_rational": True}
PROBLEMS = {
    "mul GF(62 bits), length 131072": lambda: one(
        "mul", over_gf(131071, WORD), over_gf(131071, WORD), prime=WORD, **flint_only
    ),
    "mul ZZ, degree 10000, 256 bits": lambda: one("mul", over_zz(10000, 256), over_zz(10000, 256), **flint_only),
    "gcd GF(62 bits), degree 40000": lambda: one(
        "gcd", *sharing(lambda: over_gf(20000, WORD)), prime=WORD, **flint_only
    ),
    "gcd ZZ, degree 2000, 512 bits": lambda: one("gcd", *sharing(lambda: over_zz(1000, 256))),
    "resultant ZZ, degree 400": lambda: one("resultant", over_zz(400, 64), over_zz(400, 64), **flint_only),
    "factor GF(2), degree 4000": lambda: one("factor_list", over_gf(4000, 2), prime=2),
    "factor GF(62 bits), degree 1500": lambda: one("factor_list", over_gf(1500, WORD), prime=WORD),
    "factor GF(255 bits), degree 200": lambda: one("factor_list", over_gf(200, CURVE), prime=CURVE),
    "factor ZZ, 8 of degree 100": lambda: one("factor_list", math.prod(over_zz(100, 64) for _ in range(8))),
    "factor Swinnerton-Dyer 256": lambda: one("factor_list", sd(8)),
    "factor Swinnerton-Dyer 64 x 128": lambda: one("factor_list", sd(6)(x + 2) * sd(7)),
    "factor (x + 1)^360 - 1": lambda: one("factor_list", (x + 1) ** 360 - 1),
    "factor ZZ, 500 of degree 10": lambda: Problem(
        "factor_list", [[math.prod(over_zz(d, 6) for d in (3, 3, 4))] for _ in range(500)], ("flint", "pari", "sympy")
    ),
    "mul Fateman 20": lambda: in_variables("mul", 4, lambda v: [(1 + sum(v)) ** 20 + k for k in (0, 1)]),
    "mul Pearce 8": lambda: in_variables("mul", 5, lambda v: [weighted_power(v, 8), weighted_power(v[::-1], 8)]),
    "exquo Pearce 7": lambda: in_variables(
        "exquo", 5, lambda v: [weighted_power(v, 7) * weighted_power(v[::-1], 7), weighted_power(v, 7)]
    ),
    "gcd dense, 7 variables": lambda: in_variables("gcd", 7, dense_triple),
    "gcd sparse, 5 variables": lambda: ten("gcd", lambda: sharing(lambda: scattered(5))),
    "gcd sparse, 10 variables": lambda: ten("gcd", lambda: sharing(lambda: scattered(10))),
    "gcd coprime, 8 variables": lambda: ten("gcd", lambda: [scattered(8) * scattered(8) for _ in "fg"]),
    "gcd sparse, GF(31 bits)": lambda: ten("gcd", lambda: sharing(lambda: scattered(5, HALF_WORD)), HALF_WORD),
    "resultant bivariate, degree 16": lambda: in_variables("resultant", 2, full_bivariate, ("flint", "pari")),
    "factor trinomial powers 15": lambda: in_variables(
        "factor_list", 3, lambda v: [(sum(v) ** 15 + 1) * (sum(v) ** 15 + 2)]
    ),
    "factor dense, 4 variables": lambda: in_variables(
        "factor_list", 4, lambda v: [math.prod((1 + sum(v)) ** 10 + u for u in v[:2])]
    ),
    "factor sparse, 5 variables": lambda: ten("factor_list", lambda: [scattered(5) * scattered(5)]),
    "factor sparse, 8 variables": lambda: ten("factor_list", lambda: [scattered(8) * scattered(8)]),
    "factor irreducible, 8 variables": lambda: ten("factor_list", lambda: [scattered(8) * scattered(8) + scattered(8)]),
    "factor sparse, GF(31 bits)": lambda: ten(
        "factor_list", lambda: [scattered(5, HALF_WORD) * scattered(5, HALF_WORD)], HALF_WORD
    ),
    "groebner katsura-10, GF(31 bits)": lambda: basis(11, katsura, HALF_WORD),
    "groebner cyclic-8, GF(31 bits)": lambda: basis(8, cyclic, HALF_WORD),
    "groebner eco-12, GF(31 bits)": lambda: basis(12, economics, HALF_WORD),
    "groebner 10 quadrics, GF(31 bits)": lambda: basis(10, quadrics, HALF_WORD),
    "groebner katsura-8, QQ": lambda: basis(9, katsura, 0),
    "groebner cyclic-7, QQ": lambda: basis(7, cyclic, 0),
    "groebner katsura-8, lex": lambda: basis(9, katsura, HALF_WORD, ("singular",), order="lex"),
    "real roots, Chebyshev 500": lambda: one("intervals", fmpz_poly.chebyshev_t(500)),
    "real roots, Wilkinson 100 + 1": lambda: one(
        "intervals", math.prod(x - k for k in range(1, 101)) + 1, peers=("pari",)
    ),
    "real roots, Mignotte 100": lambda: one("intervals", x**100 - 2 * (101 * x - 1) ** 2),
    "real roots, random 2000": lambda: one("intervals", over_zz(2000, 64), **flint_only),
    "complex roots, random 500": lambda: one("nroots", over_zz(500, 32), **numeric),
    "complex roots, exponential 200": lambda: one(
        "nroots", fmpz_poly([math.perm(200, 200 - k) for k in range(201)]), **numeric
    ),
    "factor Swinnerton-Dyer 16, own field": lambda: over_own_field(sd(4)),
    "factor Swinnerton-Dyer 32, own field": lambda: over_own_field(sd(5)),
    "factor x^120 - 1, cyclotomic field": lambda: one(
        "factor_list", x**120 - 1, peers=("pari",), field=fmpz_poly.cyclotomic(24)
    ),
    "factor degree 12, own field": lambda: over_own_field(x**12 + 2 * x * over_zz(10, 8) + 2),
    "factor ZZ, 50 of degree 8": lambda: one("factor_list", math.prod(over_zz(8, 20) for _ in range(50))),
    "factor ZZ, 200 linear": lambda: one("factor_list", math.prod(over_zz(1, 24) for _ in range(200))),
    "factor sums of two roots, degree 441": lambda: one("factor_list", root_sums(x**21 - 2 * x - 2, x**21 - 3)),
    "div QQ, degrees 800 and 300": lambda: one("div", over_qq(800, 24), over_qq(300, 24), **rational),
    "gcdex QQ, degree 150": lambda: one("gcdex", over_qq(150, 16), over_qq(140, 16), **rational),
    "pow QQ, degree 5 to the 600": lambda: one("pow", over_qq(5, 8), 600, **rational),
    "pow ZZ, 5 terms to the 25": lambda: in_variables(
        "pow", 4, lambda v: [2 + v[0] - v[1] + 3 * v[2] * v[3] + v[3], 25]
    ),
    "discriminant generic, degree 7": lambda: in_variables("discriminant", 9, generic, ("flint",)),
    "resultant sparse, 5 variables": lambda: in_variables("resultant", 5, sparse_pair),
    "discriminant ZZ, degree 15, 8000 bits": lambda: one("discriminant", over_zz(15, 8000), **flint_only),
    "gcd ZZ, degree 20, 80000 bits": lambda: one("gcd", *sharing(lambda: over_zz(10, 40000))),
    "mul ZZ, 2000 of degree 6": lambda: Problem(
        "mul", [[over_zz(6, 12), over_zz(6, 12)] for _ in range(2000)], ("flint",)
    ),
    "gcd ZZ, 2000 of degree 10": lambda: Problem(
        "gcd", [sharing(lambda: over_zz(5, 6)) for _ in range(2000)], ("flint", "pari")
    ),
    "cyclotomic 285285": lambda: one("cyclotomic_poly", 285285, **flint_only),
    "Legendre 4000": lambda: one("legendre_poly", 4000, **rational),
    "complex roots, degree 20 in x^100": lambda: one("nroots", over_zz(20, 16).inflate(100), **numeric),
    "groebner 4 quadrics, QQ(a)": lambda: basis(5, quadrics_with_parameter, 0, ("singular",), parameters=1),
    "groebner binomials of 6 by 7 minors": lambda: basis(42, lambda v: minors(v, 7), HALF_WORD),
}
