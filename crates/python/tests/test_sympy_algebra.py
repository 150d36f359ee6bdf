"""With Monic underneath, SymPy's algebra gives what it gives alone, down to types and the order of arguments."""

import pytest
import sympy as sp
from inputs import DOMAINS, SQRT2, element, poly, with_common_factor
from sympy.abc import a, b, x, y, z
from sympy.polys.matrices import DomainMatrix

pytestmark = pytest.mark.usefixtures("no_cutoffs")
each_domain = pytest.mark.parametrize("domain", DOMAINS, ids=str)


def generators_for(rng, domain):
    return [x, y, z][: rng.randint(1, 3 if domain.is_ZZ or domain.is_QQ else 2)]


@pytest.mark.parametrize(
    "domain", [sp.ZZ, sp.QQ, sp.GF(2), sp.GF(7), sp.ZZ_I, sp.QQ_I, SQRT2, sp.ZZ[a], sp.RR], ids=str
)
def test_factoring(rng, agree, domain):
    for gens in ([x], [x, y]) * 5:
        degree = 2 if domain in (sp.ZZ, sp.QQ) or len(gens) == 1 else 1
        f, g = (poly(rng, gens, domain, degree=degree) for _ in range(2))
        if any(abs(number) > 10**6 for number in (f * g).as_expr().atoms(sp.Number)) and not domain.is_ZZ:
            # SymPy alone would take too long.
            continue
        agree(sp.Poly.factor_list, f * g * sp.Poly(rng.choice([1, x]), *gens, domain=domain))
        if domain.is_Exact:
            agree(sp.Poly.sqf_list, f * f * g)
    if not (domain.is_FiniteField and sp.external.gmpy.GROUND_TYPES == "flint"):
        assert agree.uses("dmp_factor_list") + agree.uses("dmp_zz_factor") + agree.uses("dmp_qq_i_factor")


@each_domain
def test_gcd(rng, agree, domain):
    for _ in range(10):
        gens = [x] if domain.is_Composite else generators_for(rng, domain)
        f, g = with_common_factor(rng, gens, domain, degree=2 if len(gens) == 1 or domain in (sp.ZZ, sp.QQ) else 1)
        agree(sp.Poly.cofactors, f, g)
        agree(sp.Poly.cancel, f, g)
        ring = sp.ring(gens, domain, rng.choice(["lex", "grevlex"]))[0]
        agree(ring(f.rep.to_dict()).cofactors, ring(g.rep.to_dict()))
    assert bool(agree.uses("dmp_inner_gcd") + agree.uses("dup_inner_gcd")) == (domain != sp.QQ[a])


def test_gcd_has_the_sign_of_the_heuristic(rng, agree):
    negative = 0
    for _ in range(150):
        gens = [x, y, z][: rng.randint(1, 3)]
        common = poly(rng, gens) * 10 ** rng.randint(0, 12) + poly(rng, gens)
        small = [sp.Poly({(rng.randint(0, 2),) + (0,) * len(gens[1:]): 1}, *gens) for _ in range(2)]
        f, g = (common * (term + rng.randint(-3, 3) * gens[-1] + rng.randint(-3, 3)) for term in small)
        g *= rng.choice([1, -1, 6])
        agree(sp.Poly.cofactors, f, g)
        ring = sp.ring(gens, sp.ZZ, rng.choice(["lex", "grevlex"]))[0]
        agree(ring(f.rep.to_dict()).cofactors, ring(g.rep.to_dict()))
        negative += bool(f.gcd(g).LC() < 0)
    assert negative


@each_domain
def test_resultants_and_inverses(rng, agree, domain):
    for _ in range(6):
        gens = [x] if domain.is_Composite else generators_for(rng, domain)
        f, g = (poly(rng, gens, domain, degree=3) for _ in range(2))
        agree(sp.Poly.resultant, f, g)
        agree(sp.Poly.discriminant, f)
        if domain.is_Field:
            f, g = with_common_factor(rng, [x], domain)
            ring = sp.ring([x], domain)[0]
            agree(ring.dup_gcdex, ring(f.rep.to_dict()), ring(g.rep.to_dict()))
    assert agree.uses("dmp_resultant")


@each_domain
def test_arithmetic(rng, agree, domain):
    ring = sp.ring([x, y], domain, "grlex")[0]
    for _ in range(3):
        dense = [poly(rng, [x, y], domain, terms=6) for _ in range(2)]
        for f, g in (dense, [ring(f.rep.to_dict()) for f in dense]):
            agree(f.__mul__, g)
            agree(f.__pow__, 2)
            agree((f * g).exquo, g)
            agree(f.exquo, g)
            agree(f.exquo, 2 * f)
    assert agree.uses("PolyElement.__pow__")


@each_domain
def test_groebner(rng, agree, domain):
    for order in ["lex", "grlex", "grevlex"] * 2:
        system = [poly(rng, [x, y], domain, terms=2 if domain.is_Composite else 3) for _ in range(2)]
        agree(lambda *a, **k: sp.groebner(*a, **k).polys, system, x, y, order=order, domain=domain)
    assert agree.uses("_buchberger")


@each_domain
def test_domain_matrices(rng, agree, domain):
    for height, width in [(3, 3), (3, 3), (2, 4), (4, 3), (0, 0)]:
        rows = [[element(rng, domain) * rng.randint(0, 2) for _ in range(width)] for _ in range(height)]
        if height and rng.random() < 0.3:
            rows[-1] = rows[0]
        dense = DomainMatrix(rows, (height, width), domain)
        for matrix in (dense, dense.to_sparse()):
            for name in ("rref", "det", "inv", "charpoly", "nullspace"):
                agree(getattr(matrix, name))
    assert agree.uses("_dm_rref")


@pytest.mark.parametrize("domain", [sp.ZZ, sp.QQ, sp.ZZ_I, sp.ZZ[a, b], sp.QQ[a], sp.QQ.frac_field(a)], ids=str)
def test_matrices_and_linear_systems(rng, agree, domain):
    unknowns = sp.symbols("v0:4")
    for height in (2, 3, 4):
        matrix = sp.Matrix(height, 4, lambda *_: domain.to_sympy(element(rng, domain)) * rng.randint(0, 3))
        agree(sp.linsolve, list(matrix * sp.Matrix(unknowns) - sp.ones(height, 1)), unknowns)
        agree(matrix[:3, :3].inv)
        if not domain.is_Composite:
            for name in ("rref", "rank", "det", "nullspace"):
                agree(getattr(matrix, name))
    assert agree.uses("sdm_irref")
    assert agree.uses("_inv_DM")


def test_minimal_polynomials(rng, agree):
    leaves = [
        sp.sqrt(2), sp.cbrt(3), sp.I, sp.sqrt(1 + sp.sqrt(5)), sp.GoldenRatio, sp.cos(sp.pi / 7), sp.cbrt(-2),
        sp.exp(sp.I * sp.pi / 3), sp.CRootOf(x**3 + x + 3, 1), sp.pi, sp.sqrt(-3),
    ]  # fmt: skip
    for _ in range(12):
        first, second = rng.sample(leaves, 2)
        agree(sp.minpoly, rng.choice([first + second / 2, first * second + 1]), x, polys=rng.random() < 0.3)
    assert agree.uses("minimal_polynomial")


def test_higher_functions(agree):
    f = (x**3 + a * x + 1) / ((x - a) ** 2 * (x**2 + 1))
    agree(sp.simplify, f.diff(x))
    agree(sp.apart, f, x)
    agree(sp.integrate, (x**3 + 2) / (x**4 - 1) ** 2, x)
    agree(sp.solve, [x**2 + y**2 - 5, x * y - 2], [x, y])
    agree(sp.factor, x**4 - 10 * x**2 + 1, extension=[sp.sqrt(2), sp.sqrt(3)])
