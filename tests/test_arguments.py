"""Other libraries' numbers work wherever Python's do."""

import json
import math
import numbers
from fractions import Fraction

import numpy as np
import pytest
import sympy

import forksat
from forksat.counting import Automaton


class SageRational:
    """What Sage's Rational and Integer offer. Neither is an ``int``, or takes a format."""

    def __init__(self, *value):
        self._value = Fraction(*value)

    def __index__(self):
        if self._value.denominator != 1:
            raise TypeError(f"unable to convert rational {self._value} to an integer")
        return int(self._value)

    def __float__(self):
        return float(self._value)

    def __floor__(self):
        return math.floor(self._value)

    def __repr__(self):
        return str(self._value)


numbers.Rational.register(SageRational)


class SageInfinity:
    def __float__(self):
        return math.inf

    def __repr__(self):
        return "+Infinity"


def results(number):
    """The results of calls that have this kind of number in each numeric argument."""
    two, four = number(2), number(4)
    with forksat.Workers(number(0), timeout=number(600)) as workers:
        random = {"random": two, "length": four, "seed": two, "sorter_timeout": four}
        found = [
            forksat.check(number(2314), two, two),
            forksat.check([two, number(1)]),
            forksat.find_basis(two, two, max_length=four, workers=workers),
            forksat.certify([number(213)], number(1), number(1)),
            forksat.count(four, two, two),
            forksat.generating_function(two, two, digits=four, terms=two),
            forksat.crosscheck(two, two, max_length=two, **random),
        ]
    forksat.replay("12", [("push", two), ("pop", two)], two, two)
    return [
        *(json.dumps(result.to_json()) for result in found),
        *(list(forksat.export_instance("21", horizon=four, format=f)) for f in ("dimacs", "cpsat")),
        Automaton(two, four),
    ]


@pytest.mark.parametrize("number", [SageRational, Fraction, sympy.Integer, np.int64])
def test_a_whole_number_of_any_library_gives_the_same_results(number):
    assert results(number) == results(int)


def test_sections_are_numbers_too(monkeypatch):
    monkeypatch.setattr("forksat.audit.run.judge", lambda task: task[0])
    for sections in (SageRational(2), [SageRational(2)]):
        assert set(forksat.audit_paper(sections=sections)) == {2}


@pytest.mark.parametrize("infinity", [SageInfinity(), sympy.oo, np.inf])
def test_any_infinity_is_an_unlimited_fork_and_no_time_limit(infinity):
    workers = forksat.Workers(0, timeout=infinity)
    assert forksat.check("21", infinity, infinity, workers=workers) == forksat.check("21")


@pytest.mark.parametrize("number", [SageRational, Fraction, sympy.Rational])
def test_a_fraction_is_a_time_but_no_count(number):
    assert "0.5 seconds" in str(forksat.Workers(timeout=number(1, 2)).out_of_time())
    for call in (
        lambda value: forksat.check("21", value),
        lambda value: forksat.count(value),
        lambda value: forksat.export_instance("21", horizon=value),
        lambda value: forksat.audit_paper(sections=value),
        forksat.Workers,
    ):
        with pytest.raises(forksat.InputError, match=r"5/2|Fraction\(5, 2\)"):
            call(number(5, 2))


@pytest.mark.parametrize("value", ["5", 1j, math.nan, -math.inf, [1], 0])
def test_what_is_no_time_is_refused_by_name(value):
    with pytest.raises(forksat.InputError, match="timeout must be a positive number"):
        forksat.Workers(timeout=value)
