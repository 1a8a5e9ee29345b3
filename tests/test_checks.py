"""Each kind of check passes on a truth and fails, naming its statement, on a falsehood."""

import subprocess
import sys
from math import lcm
from random import Random

import numpy as np
import pytest
import sympy
from sympy import Array, I, Matrix, sqrt, symbols, zeros

from tensorrank.checks import CheckFailed, Claim, claim, evidence
from tensorrank.checks.algebra import numerator
from tensorrank.checks.sampling import sample, through
from tensorrank.checks.symbolic import array, show

a, b = symbols("a b")
lemma = Claim("Lemma 9.9", "Case 1")


@pytest.fixture
def shown(monkeypatch):
    badges = []
    monkeypatch.setattr(claim, "display", badges.append)
    return badges


TRUE = [
    ("identity", ((a + b) ** 2, a * a + 2 * a * b + b * b), {}, evidence.IDENTITY),
    ("identity", ((a * a - 1) / (a - 1), a + 1), {"nonzero": [a * a - 1]}, evidence.IDENTITY),
    ("identity", ((1 + sqrt(2)) * (1 - sqrt(2)), -1), {}, evidence.IDENTITY),
    ("implies", (), {"zero": [a * b], "nonzero": [a], "then": [b]}, evidence.IDEAL),
    ("implies", (), {"zero": [a * b], "nonzero": [a + a * b], "then": [b]}, evidence.IDEAL),
    ("implies", (), {"zero": [a**2], "then": [a]}, evidence.IDEAL),
    ("implies", (), {"zero": [a * b - 1], "then_nonzero": [a]}, evidence.IDEAL),
    ("implies", (), {"zero": [a - I], "then": [a * a + 1]}, evidence.IDEAL),
    ("impossible", (), {"zero": [a * b], "nonzero": [a, b]}, evidence.IDEAL),
    ("exhaustive", (range(3), lambda n: n < 3), {}, evidence.EXHAUSTIVE),
    ("computed", ([1, 2], [1, 2]), {}, evidence.COMPUTED),
    ("sample", (lambda rng: rng.random() * 1e-12,), {}, evidence.SAMPLE),
]

FALSE = {
    "a wrong formula": ("identity", ((a + b) ** 2, a * a + b * b), {}),
    "an unjustified divisor": ("identity", ((a * a - 1) / (a - 1), a + 1), {"nonzero": [a]}),
    "a hypothesis that 0 is not zero": ("identity", (a / a, 1), {"nonzero": [0]}),
    "a divisor that is assumed zero": ("implies", (), {"zero": [a], "then": [b / a * a - b]}),
    "a divisor that vouches for itself": ("impossible", (), {"zero": [a], "nonzero": [a * a / a]}),
    "a divisor with no hypothesis": ("computed", (a / a, a / a), {}),
    "different shapes": ("identity", (Matrix([[a, b], [a, b]]), [a, b, a, b]), {}),
    "nothing to compare": ("identity", ([], 0), {}),
    "a matrix symbol": ("identity", ((S := sympy.MatrixSymbol("S", 2, 2)).I * S, S * S.I), {}),
    "a float": ("identity", (a * 0.5, a / 2), {}),
    "a missing hypothesis": ("implies", (), {"zero": [a * b], "then": [b]}),
    "a vacuous inference": ("implies", (), {"zero": [a], "nonzero": [a], "then": [b]}),
    "a value that can vanish": ("implies", (), {"zero": [a * b], "then_nonzero": [a]}),
    "no conclusion": ("implies", (), {"zero": [a]}),
    "a complex solution": ("impossible", (), {"zero": [a * a + 1]}),
    "a counterexample": ("exhaustive", (range(3), lambda n: n < 2), {}),
    "an empty search": ("exhaustive", ([], bool), {}),
    "a wrong value": ("computed", (np.arange(2), np.ones(2, int)), {}),
    "a list of falsehoods": ("exhaustive", ([1], lambda n: [False, False]), {}),
    "a generator": ("exhaustive", ([1], lambda n: (False for _ in "ab")), {}),
    "a number for a verdict": ("exhaustive", ([1], lambda n: n), {}),
    "a residual for a verdict": ("exhaustive", ([1], lambda n: 0.0), {}),
    "a computed NaN": ("computed", ([np.nan], [np.nan]), {}),
    "computed floats": ("computed", (np.ones(2), [1, 1]), {}),
    "a computed generator": ("computed", [iter([])] * 2, {}),
    "nothing computed": ("computed", (None, None), {}),
    "a number for a truth value": ("computed", (1, True), {}),
    "a trial that gives an integer": ("sample", (lambda rng: 0,), {}),
    "a falsehood among residuals": ("sample", (lambda rng: [False, 0.0],), {}),
    "a NaN among residuals": ("sample", (lambda rng: [0.0, np.nan, 0.0],), {}),
    "an empty outcome": ("sample", (lambda rng: [True, []],), {}),
    "a large residual": ("sample", (lambda rng: 1e-6,), {}),
    "a NaN": ("sample", (lambda rng: np.nan,), {}),
    "a false trial": ("sample", (lambda rng: rng.random() < 0.5,), {}),
    "a trial with no outcome": ("sample", (lambda rng: None,), {}),
    "another case": ("sample", (lambda rng: through(lemma, np.ones((2, 2, 2)), 1),), {}),
}


@pytest.mark.parametrize(("method", "arguments", "hypotheses", "kind"), TRUE)
def test_a_truth_shows_its_kind_of_evidence(shown, method, arguments, hypotheses, kind):
    getattr(lemma, method)('<a> & "b"', *arguments, **hypotheses)
    [badge] = shown
    assert badge.kind == kind
    assert evidence.evidence_in(badge._repr_html_()) == [badge]
    assert "<a>" not in badge._repr_html_()


@pytest.mark.parametrize(("method", "arguments", "hypotheses"), FALSE.values(), ids=FALSE)
def test_a_falsehood_fails_and_names_its_statement(shown, method, arguments, hypotheses):
    with pytest.raises(CheckFailed, match=r"^Lemma 9\.9, Case 1"):
        getattr(lemma, method)("a step", *arguments, **hypotheses)
    assert not shown


def test_a_failed_identity_shows_the_difference():
    with pytest.raises(CheckFailed, match=r"differ in entry 2 of 2 by 2\*a\*b$"):
        lemma.identity("a step", [a, (a + b) ** 2], [a, a * a + b * b])


def halve_by(divisor, value):
    return value / (2 * divisor)


c = symbols("c")
M = Matrix([[a, b], [0, 1]])
# Each divides by a, and equals the value beside it wherever a is not zero.
DIVISIONS = {
    "cancelled": (lambda: a * b / a, b),
    "of itself": (lambda: a / a, 1),
    "of zero": (lambda: 0 / a, 0),
    "of sympy's zero": (lambda: sympy.S.Zero / a, 0),
    "times zero": (lambda: 0 * (b / a), 0),
    "less itself": (lambda: (q := 1 / a) - q, 0),
    "to the power zero": (lambda: (1 / a) ** 0, 1),
    "twice": (lambda: 1 / (1 / a), a),
    "by a quotient": (lambda: (1 / a) / (1 / a), 1),
    "by a power": (lambda: a**-2 * a**3, a),
    "by Pow": (lambda: sympy.Pow(a, -1) * a, 1),
    "in a helper": (lambda: halve_by(a, 2 * a), 1),
    "of a zero matrix": (lambda: zeros(2) / a, zeros(2)),
    "of an array": (lambda: Array([a, 0]) / a, [1, 0]),
    "by an inverse": (lambda: M.inv() * M, sympy.eye(2)),
    "by a matrix power": (lambda: M**-1 * M, sympy.eye(2)),
    "substituted in": (lambda: (a * c).subs(c, 1 / a), 1),
    "substituted for": (lambda: (c / c).subs(c, a), 1),
    "substituted away": (lambda: (b / a).subs(b, 0), 0),
    "then cancel": (lambda: sympy.cancel((a * a + a) / a), a + 1),
    "then simplify": (lambda: sympy.simplify((a * a + a) / a), a + 1),
    "then expand": (lambda: ((a * a + a) / a).expand(), a + 1),
    "then factor": (lambda: sympy.factor((a * a + a) / a), a + 1),
    "then diff": (lambda: (a * b / a).diff(b), 1),
    "then det": (lambda: Matrix([[1 / a, 0], [0, a]]).det(), 1),
}


@pytest.mark.parametrize(("divide", "value"), DIVISIONS.values(), ids=DIVISIONS)
def test_every_check_that_uses_a_quotient_must_justify_its_divisor(shown, divide, value):
    quotient = divide()
    lemma.identity("with the hypothesis", quotient, value, nonzero=[a])
    with pytest.raises(CheckFailed, match="divides by a, which"):
        lemma.identity("without it", quotient, value)


HIDDEN = {
    "solve": lambda: sympy.solve(a * b - a, b),
    "solve a system": lambda: sympy.solve([a * b - a, c], [b, c]),
    "solveset": lambda: sympy.solveset(a * b - a, b),
    "roots": lambda: sympy.roots(a * b - a, b),
    "linsolve": lambda: sympy.linsolve([a * b - a], [b]),
    "Matrix.solve": lambda: M.solve(M[:, 0]),
    "LUsolve": lambda: M.LUsolve(M[:, 0]),
    "nullspace": lambda: M.nullspace(),
    "cancel a pair": lambda: sympy.cancel((a * b, a)),
    "monic": lambda: sympy.Poly(a * b + a, b).monic(),
    "an exponent made negative": lambda: (a * b**c).subs(c, -1),
    "coeff": lambda: (b / a).coeff(b),
}


@pytest.mark.parametrize("routine", HIDDEN.values(), ids=HIDDEN)
def test_a_routine_that_would_hide_a_division_is_refused(routine):
    with pytest.raises(CheckFailed, match="could hide a division"):
        routine()


def test_a_divisor_cannot_be_made_zero():
    with pytest.raises(ZeroDivisionError):
        (a / a).subs(a, 0)
    zero = (1 + sqrt(2)) * (1 - sqrt(2)) + 1
    with pytest.raises(CheckFailed):
        lemma.identity("a step", zero / zero, 1)


def test_routines_that_are_right_for_all_values_need_no_hypothesis(shown):
    vandermonde = Matrix(4, 4, lambda i, j: [a, b, c, 0][i] ** j)
    lemma.identity("det", vandermonde.det(), a * b * c * (a - b) * (a - c) * (b - c))
    lemma.identity("diff", ((a + b) ** 3).diff(a), 3 * (a + b) ** 2)
    lemma.identity("numbers", [a / sqrt(2), (a / b).subs(b, 2)], [a * sqrt(2) / 2, a / 2])
    assert sympy.solve(a * a - 1, a) == [-1, 1]
    assert show(a * b / (2 * c))._repr_latex_() == r"$\displaystyle \frac{a b}{2 c}$"


def test_other_code_keeps_sympy_as_it_is():
    program = """
import sympy, tensorrank
from sympy.abc import x, y
before = sympy.Expr.__truediv__
tensorrank.rank([[[1]]])
assert sympy.Expr.__truediv__ is before
import tensorrank.checks
assert x * y / x != y
exec("assert x * y / x == y", {"__name__": "a_library", "x": x, "y": y})
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_symbolic_checks_need_neither_numpy_nor_ipython():
    program = """
import sys
sys.modules["numpy"] = sys.modules["IPython"] = None
from tensorrank.checks import Claim, sampling, symbolic
Claim("Lemma 9.9").identity("a step", symbolic.generic("a", 2) * 0, 0)
Claim("Lemma 9.9").computed("a value", [1], [1])
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout.count("Lemma 9.9") == 2, result.stderr


def test_a_sample_of_a_form_must_reach_its_case_with_so_many_terms(shown):
    case, form = Claim("Theorem 2.9", "Case (a)"), array(sympy.eye(2), sympy.diag(a, b))
    sample(case, form, 2, exactly=True, nonzero=[a - b], count=2)
    for wrong in {"terms": 1}, {"terms": 3, "exactly": True}, {"ranks": (2, 1)}:
        with pytest.raises(CheckFailed):
            sample(case, form, nonzero=[a - b], count=2, **wrong)
    with pytest.raises(CheckFailed, match="did not reach"):
        sample(case, form.subs(b, a), count=2)


@pytest.mark.parametrize("seed", range(20))
def test_a_polynomials_numerator_is_its_expansion_without_fractions(seed):
    rng = Random(seed)
    leaves = [a, b, sympy.Dummy("a"), sympy.Rational(2, 3), sympy.S(-2)]

    def expression(depth):
        if not depth:
            return rng.choice(leaves)
        x, y = expression(depth - 1), expression(depth - 1)
        return rng.choice([x + y, x - y, x * y, x**2 + y])

    f = expression(seed % 4)
    expanded, found = sympy.expand(f), numerator(f)
    coefficients = expanded.as_coefficients_dict().values()
    assert found == sympy.expand(expanded * lcm(*(sympy.S(c).q for c in coefficients)))
    assert numerator(f * (a + 1) - f * a - f) == 0
