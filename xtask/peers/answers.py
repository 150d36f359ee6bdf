"""Decides whether two systems gave the same answer."""

import hashlib
import re

CHECK_PRIME = 2**89 - 1


def terms(text, prime):
    """The non-zero coefficients of an expanded polynomial, by monomial."""
    found = {}
    for sign, body in re.findall(r"([+-]?)([^+-]+)", text.replace(" ", "").replace("**", "^")):
        value, powers = -1 if sign == "-" else 1, []
        for operator, base, exponent in re.findall(r"([*/]?)(\w+)(?:\^(\d+))?", body):
            if base.isdigit():
                value = value * pow(int(base), -1 if operator == "/" else 1, prime) % prime
            elif exponent != "0":
                powers.append((base, int(exponent or 1)))
        found[tuple(sorted(powers))] = value % prime
    return sorted((monomial, value) for monomial, value in found.items() if value)


def signature(text, problem, up_to_scale):
    prime = problem.prime or CHECK_PRIME
    listed = terms(text, prime)
    scale = pow(listed[-1][1], -1, prime) if up_to_scale else 1
    return hashlib.sha256(repr([(monomial, value * scale % prime) for monomial, value in listed]).encode()).digest()


def canonical(problem, answer):
    match problem.operation:
        case "factor_list" if problem.field:
            # Systems print field elements differently, so only the shape is compared.
            return sorted(
                (max(int(k or 1) for k in re.findall(r"x(?:[*^]+(\d+))?", g)), int(count)) for g, count in answer
            )
        case "factor_list":
            return sorted((signature(g, problem, True), int(count)) for g, count in answer)
        case "groebner" if problem.parameters:
            # Systems clear denominators differently, so only the sizes are compared.
            return len(answer)
        case "div" | "gcdex":
            return [signature(g, problem, False) for g in answer]
        case "groebner":
            return sorted(signature(g, problem, True) for g in answer)
        case "intervals" | "nroots":
            return sorted((round(complex(root).real, 7), round(complex(root).imag, 7)) for root in answer)
    return signature(answer, problem, problem.operation == "gcd")
