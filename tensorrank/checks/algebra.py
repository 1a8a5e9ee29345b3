"""Deciding what follows from polynomial equations and inequations over C."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import sympy
from sympy import Expr
from sympy.polys.groebnertools import groebner
from sympy.polys.rings import PolyRing, sring

from tensorrank.checks.quotient import Quotient, cancelled


def scalars(value: Any) -> list[Expr]:
    """The entries of a scalar, a matrix, an array, or any nesting of them."""
    if hasattr(value, "tolist") and getattr(value, "shape", None):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [entry for part in value for entry in scalars(part)]
    entry = sympy.sympify(value, strict=True)
    inexact = sympy.Float, sympy.nan, sympy.zoo, sympy.oo, -sympy.oo
    if not isinstance(entry, Expr) or not entry.is_commutative or entry.has(*inexact):
        raise TypeError(f"{entry} is not an exact scalar")
    return [entry]


def layout(value: Any) -> Any:
    """The shape of a value, with a column vector counting as a list."""
    if hasattr(value, "shape"):
        return tuple(size for size in value.shape if size != 1)
    if isinstance(value, list | tuple):
        inner = {layout(part) for part in value}
        if len(inner) != 1:
            return tuple(map(layout, value))
        return inner.pop() if len(value) == 1 else (len(value), *inner.pop())
    return ()


@cache
def numerator(expression: Expr) -> Expr:
    expression = cancelled(expression)
    if not _is_rational_polynomial(expression):
        return sympy.expand(sympy.together(expression).as_numer_denom()[0])
    # A ring multiplies out many times faster than `expand` does.
    ring = PolyRing(list(expression.free_symbols), sympy.QQ)
    return ring.from_expr(expression).clear_denoms()[1].as_expr()


def _is_rational_polynomial(expression: Expr) -> bool:
    if expression.is_Pow:
        power = expression.exp
        return power.is_Integer and power.is_positive and _is_rational_polynomial(expression.base)
    if expression.is_Add or expression.is_Mul:
        return all(map(_is_rational_polynomial, expression.args))
    return expression.is_Symbol or expression.is_Rational


def divisors(expressions: Iterable[Expr]) -> set[Expr]:
    """Everything that these expressions divide by, other than nonzero rational numbers."""
    parts = {part for e in expressions for part in e.atoms(sympy.Pow, Quotient)}
    below = {part.args[1] for part in parts if isinstance(part, Quotient)}
    below |= {part.base for part in parts if part.is_Pow and part.exp.is_negative}
    # Taken apart before they are expanded, as a quotient's divisor can be a long product.
    factors = (factor for divisor in below for factor in sympy.Mul.make_args(divisor))
    return {numerator(f.base if f.is_Pow else f) for f in factors if not f.is_Rational}


def is_solvable(zero: Iterable[Expr], nonzero: Iterable[Expr]) -> bool:
    """Whether some complex point makes all of `zero` vanish and none of `nonzero`.

    By the Nullstellensatz it does unless 1 lies in the ideal of `zero` and of each 1 − tg, for g in
    `nonzero` and a new variable t. A Gröbner basis decides that.
    """
    equations = [e for e in map(numerator, zero) if e != 0]
    inequations = list(dict.fromkeys(map(numerator, nonzero)))
    if not equations:
        return all(g != 0 for g in inequations)
    equations += [1 - sympy.Dummy() * g for g in inequations]
    unknowns = set().union(*(e.free_symbols for e in equations))
    # The new variables come last, which makes the book's slowest bases twice as quick to find.
    symbols = sorted(unknowns, key=sympy.default_sort_key, reverse=True)
    ring, polynomials = sring(
        equations, *(symbols or [sympy.Dummy()]), field=True, extension=True, order="grevlex"
    )
    return not any(g.is_ground for g in groebner(polynomials, ring))


def is_forced_zero(expression: Expr, zero: list[Expr], nonzero: list[Expr]) -> bool:
    f = numerator(expression)
    # Most conclusions are a hypothesis, or one with a nonzero factor taken out.
    known = {numerator(e) for e in zero}
    if f == 0 or any(numerator(f * g) in known for g in [sympy.S.One, *nonzero] if g.is_Atom):
        return True
    return not is_solvable(zero, [*nonzero, f])


def is_forced_nonzero(expression: Expr, zero: list[Expr], nonzero: list[Expr]) -> bool:
    if numerator(expression) == 0:
        return False
    known = {factor for g in nonzero for factor in _factors(g)}
    return all(f in known or not is_solvable([*zero, f], nonzero) for f in _factors(expression))


@cache
def _factors(expression: Expr) -> list[Expr]:
    return [factor for factor, _ in sympy.factor_list(numerator(expression))[1]]
