"""Drives each system. A solver takes a problem and one case, and returns the seconds and the answer.

An answer is a polynomial as text, a list of such, pairs of a factor and its multiplicity, or a list of numbers.
"""

import ctypes
import json
import os
import shutil
import subprocess
import sysconfig
import tempfile
from fractions import Fraction
from pathlib import Path
from time import perf_counter

import flint
import sympy
from cypari import pari

SITE = Path(sysconfig.get_path("purelib"))
DIGITS, INTERVAL_PLACES = 30, 20
pari.allocatemem(2**31, silent=True)


def spelled(f, name="x"):
    if hasattr(f, "monoms") or not hasattr(f, "coeffs"):
        return str(f)
    terms = (f"{c}*{name}^{k}" for k, c in reversed(list(enumerate(f.coeffs()))) if c != 0)
    return "+".join(terms).replace("+-", "-")


def clock(function, *arguments, **options):
    start = perf_counter()
    result = function(*arguments, **options)
    return perf_counter() - start, result


def program(*command, feed=None):
    seconds, done = clock(subprocess.run, command, input=feed, text=True, capture_output=True, check=True)
    return seconds, done.stdout


def split_names(problem):
    count = len(problem.names) - problem.parameters
    return problem.names[:count], problem.names[count:]


def domain_name(problem):
    if problem.field:
        return f"QQ<a: {spelled(problem.field, 'a')}>"
    if problem.prime:
        return f"GF({problem.prime})"
    if problem.parameters:
        return f"QQ({','.join(split_names(problem)[1])})"
    return "QQ" if problem.operation == "groebner" or problem.is_rational else "ZZ"


def requests(problem):
    options = {
        "gens": split_names(problem)[0],
        "domain": domain_name(problem),
        "order": problem.order,
        "digits": DIGITS,
        "eps": f"1e-{INTERVAL_PLACES}",
    }
    return "\n".join(
        json.dumps({"op": problem.operation, "args": list(map(spelled, case)), "options": options})
        for case in problem.cases
    )


def monic(binary, problem, threads):
    """Runs all cases in one new process, and returns a result for each."""
    shape = {
        "factor_list": lambda result: result[1],
        "intervals": lambda result: [Fraction(low) for low, *_ in result],
        "nroots": lambda result: [complex(*map(float, root)) for root in result],
    }.get(problem.operation, lambda result: result)
    for line in program(binary, "batch", "--threads", str(threads), feed=requests(problem))[1].splitlines():
        reply = json.loads(line)
        if "error" in reply:
            raise RuntimeError(reply["error"]["message"])
        yield reply["seconds"], shape(reply["result"])


def flint_real(f):
    """The Python binding has no real root finder, so this calls the C library."""
    library, pointer = ctypes.CDLL(str(next(SITE.glob("python_flint.libs/libflint*")))), ctypes.c_void_p
    library._arb_vec_init.restype, library.arf_get_d.restype = pointer, ctypes.c_double
    balls, native = library._arb_vec_init(ctypes.c_long(len(f))), (ctypes.c_long * 3)()
    library.fmpz_poly_set_str(native, (f"{len(f)}  " + " ".join(map(str, f.coeffs()))).encode())
    seconds, count = clock(library.arb_fmpz_poly_real_roots, pointer(balls), native, 0, ctypes.c_long(76))
    bytes_in_ball, to_nearest = 48, 4
    return seconds, [library.arf_get_d(pointer(balls + i * bytes_in_ball), to_nearest) for i in range(count)]


def by_flint(problem, case, threads):
    flint.ctx.threads, flint.ctx.prec = threads, 100
    f, *rest = case
    match problem.operation:
        case "intervals":
            return flint_real(f)
        case "nroots":
            seconds, roots = clock(f.complex_roots)
            return seconds, [complex(root) for root, _ in roots]
        case "factor_list":
            seconds, (_, factors) = clock(f.factor)
            return seconds, [(spelled(g), k) for g, k in factors]
        case "resultant" | "discriminant":
            seconds, value = clock(getattr(f, problem.operation), *rest, *[0][: len(problem.names) - 1])
            return seconds, str(value)
        case "div":
            seconds, parts = clock(divmod, f, *rest)
            return seconds, list(map(spelled, parts))
        case "gcdex":
            seconds, (gcd, *cofactors) = clock(f.xgcd, *rest)
            return seconds, list(map(spelled, cofactors + [gcd]))
        case "cyclotomic_poly" | "legendre_poly":
            seconds, value = clock(flint.fmpq_poly.legendre_p if problem.is_rational else flint.fmpz_poly.cyclotomic, f)
            return seconds, spelled(value)
    method = {"mul": "__mul__", "exquo": "__truediv__", "gcd": "gcd", "pow": "__pow__"}[problem.operation]
    seconds, value = clock(getattr(f, method), *rest)
    return seconds, spelled(value)


def by_pari(problem, case, threads):
    f, *rest = (pari(spelled(g).replace("v0", "x").replace("v1", "y")) for g in case)
    if problem.operation == "intervals":
        seconds, roots = clock(f.polrootsreal, precision=128)
        return seconds, list(map(float, roots))
    if problem.operation == "factor_list":
        call = (
            (pari(spelled(problem.field, "y")).nffactor, f)
            if problem.field
            else (f.factormod, problem.prime)
            if problem.prime
            else (f.factor,)
        )
        seconds, (factors, counts) = clock(*call)
        return seconds, [(str(g.liftall()), k) for g, k in zip(factors, counts, strict=False)]
    seconds, value = clock(f.gcd if problem.operation == "gcd" else f.polresultant, *rest)
    return seconds, str(value).replace("y", "v1")


def by_sympy(problem, case, threads):
    seconds, (_, factors) = clock(
        sympy.Poly([int(c) for c in reversed(case[0].coeffs())], sympy.Symbol("x")).factor_list
    )
    return seconds, [(str(g.as_expr()), k) for g, k in factors]


def by_msolve(problem, case, threads):
    with tempfile.TemporaryDirectory() as folder:
        given, found = os.path.join(folder, "system"), os.path.join(folder, "basis")
        Path(given).write_text(
            "\n".join(
                [",".join(problem.names), str(problem.prime), ",\n".join(map(spelled, case)).replace(" ", ""), ""]
            )
        )
        command = SITE / "sage_wheels/bin/msolve", "-f", given, "-o", found, "-t", str(threads)
        seconds, _ = program(*command, "-g", "2")
        body = "".join(line for line in Path(found).read_text().splitlines() if not line.startswith("#"))
        # Modulo a prime it can skip printing, and has two kinds of linear algebra. Its best time counts.
        for algebra in ("2", "44") if problem.prime else ():
            seconds = min(seconds, program(*command, "-g", "1", "-l", algebra)[0])
    return seconds, body[body.index("[") + 1 : body.rindex("]")].split(",")


def by_singular(problem, case, threads):
    unknowns, parameters = split_names(problem)
    order, method = ("lp", "stdfglm") if problem.order == "lex" else ("dp", "slimgb")
    script = [
        f"ring r = ({','.join([str(problem.prime)] + parameters)}), ({','.join(unknowns)}), {order}",
        "short = 0",
        "option(redSB)",
        'system("--ticks-per-sec", 1000)',
        f"ideal given = {','.join(map(spelled, case))}",
        "int start = rtimer",
        f"ideal found = {method}(given)",
        "print(rtimer - start)",
        "print(string(found))",
        "quit;",
    ]
    *_, milliseconds, basis = program("Singular", "-q", feed=";\n".join(script))[1].split()
    return int(milliseconds) / 1000, basis.split(",")


def by_mpsolve(problem, case, threads):
    with tempfile.TemporaryDirectory() as folder:
        given = Path(folder, "input.pol")
        given.write_text(
            "\n".join(
                ["Monomial;", "Integer;", "Real;", f"Degree={case[0].degree()};", *map(str, case[0].coeffs()), ""]
            )
        )
        seconds, printed = program("mpsolve", "-as", "-Ga", "-Ob", f"-o{DIGITS}", f"-j{threads}", given)
    return seconds, [
        complex(*(float(part.replace("x", "e")) for part in line.split())) for line in printed.splitlines()
    ]


PEERS = {"flint": by_flint, "pari": by_pari, "sympy": by_sympy, "msolve": by_msolve}
PEERS |= {
    name.lower(): solver for name, solver in (("Singular", by_singular), ("mpsolve", by_mpsolve)) if shutil.which(name)
}
