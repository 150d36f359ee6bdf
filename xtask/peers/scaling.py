"""Looks for cliffs: times each operation at the race's size, and with one dimension of its input grown."""

import json
import math
import sys

import solvers
from flint import fmpz_poly
from inputs import (
    HALF_WORD,
    WORD,
    Problem,
    basis,
    full_bivariate,
    in_variables,
    katsura,
    one,
    over_gf,
    over_own_field,
    over_zz,
    rng,
    scattered,
    sharing,
    weighted_power,
    x,
)

TIME_LIMIT = 60
# Reports the peak memory of the program that it starts. A direct child would inherit this process's peak.
MEASURE = (
    "import resource as r, subprocess, sys; subprocess.run(sys.argv[1:]); "
    "print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
)


def single(operation, arguments, prime=0):
    return Problem(operation, [arguments], (), prime)


def sparse_gcd(count=5, **shape):
    return single("gcd", sharing(lambda: scattered(count, **shape)))


def sparse_factor(count=5, **shape):
    return single("factor_list", [scattered(count, **shape) * scattered(count, **shape)])


def over_cyclotomic_field(n):
    return one("factor_list", x**n - 1, field=fmpz_poly.cyclotomic(24))


# Each name has two values for its n, and a function of n that builds the problem.
SWEEPS = {
    "mul GF(62 bits), length n": (131072, 1310720, lambda n: single("mul", [over_gf(n - 1, WORD) for _ in "fg"], WORD)),
    "mul GF(62 bits), lengths n and 200": (
        100000,
        1000000,
        lambda n: single("mul", [over_gf(n, WORD), over_gf(200, WORD)], WORD),
    ),
    "mul ZZ, degree n, 256 bits": (10000, 100000, lambda n: single("mul", [over_zz(n, 256) for _ in "fg"])),
    "mul ZZ, degree 10000, n bits": (256, 2560, lambda n: single("mul", [over_zz(10000, n) for _ in "fg"])),
    "mul ZZ, degree 3000, 16 and n bits": (1000, 10000, lambda n: single("mul", [over_zz(3000, 16), over_zz(3000, n)])),
    "div GF(62 bits), degrees 2n and n": (
        20000,
        200000,
        lambda n: single("div", [over_gf(2 * n, WORD), over_gf(n, WORD)], WORD),
    ),
    "gcd GF(62 bits), degree n": (40000, 400000, lambda n: single("gcd", sharing(lambda: over_gf(n // 2, WORD)), WORD)),
    "gcd ZZ, degree n, 512 bits": (2000, 20000, lambda n: single("gcd", sharing(lambda: over_zz(n // 2, 256)))),
    "gcd ZZ, degree 2000, n bits": (512, 5120, lambda n: single("gcd", sharing(lambda: over_zz(1000, n // 2)))),
    "resultant ZZ, degree n, 64 bits": (200, 2000, lambda n: single("resultant", [over_zz(n, 64) for _ in "fg"])),
    "resultant ZZ, degree 400, n bits": (64, 640, lambda n: single("resultant", [over_zz(400, n) for _ in "fg"])),
    "resultant ZZ, degrees n and 10": (400, 4000, lambda n: single("resultant", [over_zz(n, 64), over_zz(10, 64)])),
    "factor GF(2), degree n": (4000, 40000, lambda n: single("factor_list", [over_gf(n, 2)], 2)),
    "factor GF(62 bits), degree n": (600, 6000, lambda n: single("factor_list", [over_gf(n, WORD)], WORD)),
    "factor ZZ, 8 of degree n": (
        100,
        1000,
        lambda n: single("factor_list", [math.prod(over_zz(n, 64) for _ in range(8))]),
    ),
    "factor ZZ, 8 of degree 100, n bits": (
        64,
        640,
        lambda n: single("factor_list", [math.prod(over_zz(100, n) for _ in range(8))]),
    ),
    "factor ZZ, n of degree 10": (
        4,
        40,
        lambda n: single("factor_list", [math.prod(over_zz(10, 64) for _ in range(n))]),
    ),
    "mul Fateman n": (20, 28, lambda n: in_variables("mul", 4, lambda v: [(1 + sum(v)) ** n + k for k in (0, 1)])),
    "mul Pearce n": (
        8,
        11,
        lambda n: in_variables("mul", 5, lambda v: [weighted_power(v, n), weighted_power(v[::-1], n)]),
    ),
    "gcd sparse, n terms": (45, 450, lambda n: sparse_gcd(size=n)),
    "gcd sparse, n variables": (10, 100, sparse_gcd),
    "gcd sparse, degree 26n": (1, 10, lambda n: sparse_gcd(spread=n)),
    "resultant bivariate, degree n": (16, 40, lambda n: in_variables("resultant", 2, lambda v: full_bivariate(v, n))),
    "factor bivariate, 2 of degree n": (
        16,
        160,
        lambda n: in_variables("factor_list", 2, lambda v: [math.prod(full_bivariate(v, n))]),
    ),
    "factor sparse, n terms": (45, 450, lambda n: sparse_factor(size=n)),
    "factor sparse, n variables": (8, 80, sparse_factor),
    "factor sparse, degree 26n": (1, 10, lambda n: sparse_factor(spread=n)),
    "groebner katsura-n, GF(31 bits)": (10, 12, lambda n: basis(n + 1, katsura, HALF_WORD)),
    "groebner katsura-n, QQ": (8, 10, lambda n: basis(n + 1, katsura, 0)),
    "real roots, random of degree n": (2000, 20000, lambda n: single("intervals", [over_zz(n, 64)])),
    "real roots, Chebyshev n": (200, 2000, lambda n: single("intervals", [fmpz_poly.chebyshev_t(n)])),
    "real roots, Mignotte n": (100, 1000, lambda n: single("intervals", [x**n - 2 * (101 * x - 1) ** 2])),
    "complex roots, degree n, 32 bits": (500, 5000, lambda n: single("nroots", [over_zz(n, 32)])),
    "complex roots, degree 500, n bits": (32, 320, lambda n: single("nroots", [over_zz(500, n)])),
    "factor x^n - 1, cyclotomic field": (120, 1200, over_cyclotomic_field),
    "factor degree n, own field": (12, 60, lambda n: over_own_field(x**n + 2 * x * over_zz(n - 2, 8) + 2)),
}


def measure(binary, problem, settings):
    """The least seconds over the runs, or infinity past the time limit, and the peak MiB with reading and printing."""
    command, feed, best = (
        [binary, "batch", "--threads", str(settings.threads), "--timeout", str(TIME_LIMIT)],
        solvers.requests(problem),
        math.inf,
    )
    for _ in range(settings.runs):
        whole, printed = solvers.program(sys.executable, "-c", MEASURE, *command, feed=feed)
        reply, kibibytes = map(json.loads, printed.splitlines())
        if "error" in reply and reply["error"]["kind"] != "Interrupted":
            sys.exit(reply["error"]["message"])
        best = min(best, reply.get("seconds", math.inf))
        if best > 1 or whole > 5:
            break
    return best, kibibytes / 1024


def report(sweeps, settings):
    for backend, binary in settings.monic:
        print(f"| Problem ({backend}) | n | Seconds | Growth | MiB |\n| --- | --- | --- | --: | --: |")
        for name, (*sizes, build) in sweeps.items():
            rng.seed(f"{settings.seed} {name}")
            (small, _), (large, memory) = (measure(binary, build(n), settings) for n in sizes)
            outcome = f"{large:.2g} | {large / small:.0f}" if large < math.inf else f"over {TIME_LIMIT} | "
            print(f"| {name} | {sizes[0]}, {sizes[1]} | {small:.2g}, {outcome} | {memory:.0f} |", flush=True)
