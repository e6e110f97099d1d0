"""Converts numbers such as 2.0, Fraction(2) and Decimal("2") to the int that they equal.

Searching a family uses this so that, as with a `range`, an equal number of another type is found.
"""

import numbers
import sys
from decimal import Decimal
from typing import Any

from ._identity import plain
from ._native import Giant, parse_int


def least_bits(number: object) -> int:
    """Return a lower bound on the bit length of `whole(number)`. Check it before calling `whole`.

    The bound is 0 except for a Decimal or a Giant, where a few characters can stand for an int that
    fills the memory.
    """
    if isinstance(number, Giant):
        return int(min(number.bit_length(), Giant(2**63)))
    if not isinstance(number, Decimal) or not number.is_finite() or number.is_zero():
        return 0
    return min(3 * max(number.adjusted(), 0), 2**63)


def most_bits(number: object) -> int | None:
    """Return an `n` for which a finite `number` is below `2**n`, or None for an unknown type."""
    number = plain(number)
    if isinstance(number, numbers.Rational):
        return int(number.numerator).bit_length()
    if isinstance(number, Decimal):
        return 4 * (max(number.adjusted(), 0) + 1)
    return sys.float_info.max_exp if isinstance(number, float | complex) else None


def whole(number: Any) -> int | None:
    """Return the int that equals `number`, or None if there is none."""
    number = plain(number)
    if isinstance(number, Decimal):
        if not number.is_finite() or number != (rounded := number.to_integral_value()):
            return None
        # Go through text and the native parser, because `int(rounded)` would take quadratic time.
        return 0 if rounded.is_zero() else parse_int(f"{rounded:f}")
    if isinstance(number, Giant):
        return int(number)
    if isinstance(number, numbers.Rational):
        return int(number.numerator) if number.denominator == 1 else None
    return _truncated(number) if isinstance(number, numbers.Number) else None


def _truncated(number: Any) -> int | None:
    """Implement `whole` for floats, complex numbers and other numeric types."""
    try:
        truncated = int(number.real)
    except (OverflowError, ValueError):  # Infinity, or NaN.
        return None
    return truncated if number == truncated else None
