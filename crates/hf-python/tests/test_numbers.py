"""Tests searching for floats, fractions, decimals and very large integers in a family."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from capped import outcome

import hfrank as hf

TWOS = [2.0, Fraction(2), Decimal("2.00"), Decimal("0.2e1"), 2 + 0j, np.float32(2), np.uint8(2)]
OTHERS = [2.5, Fraction(5, 2), Decimal("2.5"), 2 + 1j, -2.0, Fraction(-2), "2", 10.0**300]
OTHERS += [math.nan, math.inf, Decimal("NaN"), Decimal("Infinity"), Fraction(10**400, 3)]


@pytest.mark.parametrize("number", [*TWOS, *OTHERS, Decimal("-0e99"), Decimal("1e-99")], ids=repr)
def test_a_number_is_found_where_a_range_finds_it(number):
    expected = range(5).index(number) if number in range(5) else None
    digits = {"type": "integer", "minimum": 0, "maximum": 4}
    for family, value in [
        (hf.kind("range:5"), number),
        (hf.kind("product:1,5"), (0, number)),
        (hf.product(range(5)), (number,)),
        (hf.product([0, 1, 2, 3, 4]), (number,)),
        (hf.kind("hff --atoms 5"), number),
        (hf.schema(digits), number),
    ]:
        assert (family.index(value) if value in family else None) == expected, family


def test_a_fraction_is_found_as_the_float_that_it_equals():
    halves = hf.schema({"enum": [0.1, 0.5]})
    assert (halves.index(Fraction(1, 2)), Fraction(1, 10) in halves) == (1, False)
    assert Decimal("sNaN") not in hf.product(range(5))


def test_a_long_decimal_is_found_exactly():
    assert hf.product(range(-(10**5000), 0)).index((Decimal("-3e4999"),)) == 7 * 10**4999
    assert hf.kind("range:" + "9" * 5000).index(Decimal("3e4999")) == 3 * 10**4999
    assert hf.kind("tuple:1").index((Decimal("3e4999"),)) == 3 * 10**4999


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("(Decimal('1e9999999'),) in hf.product(range(10))", "False"),
        ("(Decimal('-1e999999999999'),) in hf.product(range(10))", "False"),
        ("(Decimal('1e-999999999999'),) in hf.product(range(10))", "False"),
        ("Decimal('1e999999999999') in hf.kind('range:5')", "False"),
        ("Decimal('1e999999999999') in hf.kind('hff --atoms 5')", "False"),
        ("(Decimal('1e999999999999'), 0) in hf.kind('cantor')", "LimitError"),
        ("Decimal('1e999999999') in hf.schema({'type': 'integer'})", "LimitError"),
        # The integers go 0, -1, 1, -2, 2, and so on.
        ("hf.schema({'type': 'integer'})[1 << 2**23] == 1 << 2**23 - 1", "True"),
        ("hf.schema({'type': 'integer'}).index(-1 << 2**23) == (2 << 2**23) - 1", "True"),
    ],
)
def test_a_long_number_takes_no_quadratic_time(expression, expected):
    assert outcome(expression) == expected
