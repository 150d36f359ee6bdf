"""The least sizes that go to Monic. Below them, SymPy is done in about the time that crossing over takes.

The size of a polynomial is its number of terms plus its largest exponent.
"""

FACTOR_SIZE = 5
GCD_SIZE = 12
"""Of both operands together. It also serves for resultants, inverses and Gröbner bases."""
PRODUCT_PAIRS = 400
"""Pairs of terms in a product, a power or an exact quotient."""
SHIFT_DEGREE = 48
ROOTS_DEGREE = 4
"""For real roots. SymPy's isolation of complex roots is slow at any degree."""
MATRIX_WEIGHT = 36
"""Numbers in all the entries."""
EXPANSION_TERMS = 4
"""Terms before like ones are collected."""
CANCEL_NODES = 8
MINPOLY_IRRATIONALS = 2
