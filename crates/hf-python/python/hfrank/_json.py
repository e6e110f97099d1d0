"""Converts between JSON data and JSON text, for the families of a schema.

Unlike the defaults of the `json` module, this loses no digits and converts nothing silently,
because two different documents must never become the same value. `DATA` is the codec that other
modules use.
"""

import json
import math
import numbers
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from ._identity import plain
from ._native import format_int, parse_int
from ._numbers import whole
from ._text import short


def _number(text: str) -> float | Decimal:
    """Parse a decimal as a float if that loses no digits, and otherwise as a `Decimal`."""
    number = float(text)
    return number if len(text) <= 15 or Decimal(repr(number)) == Decimal(text) else Decimal(text)


_QUICK = json.JSONDecoder(parse_float=_number)
# The decoder for long texts. It parses ints natively, because `int` takes quadratic time and by
# default refuses a number of over 4,300 digits.
_LONG = json.JSONDecoder(parse_float=_number, parse_int=parse_int)
# The lowest value to which Python's limit on digits can be set. `_QUICK` is safe up to this length.
_LEAST_LIMIT_ON_DIGITS = 640
# A `RecursionError` is blamed on the value only if the value is nested deeper than this.
_DEEPEST_DOCUMENT = 512


class _Data:
    """The codec for plain JSON data: dicts, lists, strings, numbers, booleans and None."""

    def value(self, text: str) -> Any:
        """Parse JSON text."""
        return (_QUICK if len(text) <= _LEAST_LIMIT_ON_DIGITS else _LONG).raw_decode(text)[0]

    def text(self, value: Any) -> str:
        """Return compact JSON text, or raise a `ValueError` that says why the value is not JSON."""
        parts: list[str] = []
        path: list[str | int] = []
        try:
            _write(value, parts, path)
        except RecursionError:
            if len(path) <= _DEEPEST_DOCUMENT:
                raise  # The caller had already used most of the stack, so the value may be valid.
            reason = "it contains itself" if _has_cycle(value, path) else "it is nested too deeply"
            raise ValueError(reason) from None
        except ValueError as error:
            steps = (str(step).replace("~", "~0").replace("/", "~1") for step in path)
            pointer = "".join(f"/{step}" for step in steps) or "the root"
            raise ValueError(f"at {pointer}: {error}") from None
        return "".join(parts)


def _has_cycle(value: Any, path: list[str | int]) -> bool:
    """Return whether following the keys and indexes in `path` visits a container twice."""
    visited = [value]
    for step in path:
        visited.append(visited[-1][step])
    return len(set(map(id, visited))) < len(visited)


def _write(value: Any, parts: list[str], path: list[str | int]) -> None:
    """Append the JSON text of `value` to `parts`.

    `path` holds the keys and indexes that lead to `value`. After an error, it leads to the item at
    fault. `json.dumps` is not used for containers, because it would turn the key 1 into "1", and
    cannot write a `Decimal`.
    """
    if isinstance(value, str | bool) or value is None:
        parts.append(json.dumps(value))
    elif isinstance(value, int):
        parts.append(format_int(value))
    elif isinstance(value, float) and math.isfinite(value):
        parts.append(float.__repr__(value))
    elif isinstance(value, Decimal) and value.is_finite():
        parts.append(str(value))
    elif isinstance(value, list | tuple):
        parts.append("[")
        for place, item in enumerate(value):
            parts.append("," * (place > 0))
            path.append(place)
            _write(item, parts, path)
            path.pop()
        parts.append("]")
    elif isinstance(value, Mapping):
        parts.append("{")
        for place, (key, item) in enumerate(value.items()):
            if not isinstance(key, str):
                raise ValueError(f"the key {short(key)} is not a str, as those of JSON are")
            parts.append(f"{',' * (place > 0)}{json.dumps(key)}:")
            path.append(key)
            _write(item, parts, path)
            path.pop()
        parts.append("}")
    elif type(native := plain(value)) is not type(value):
        _write(native, parts, path)
    elif isinstance(value, numbers.Complex) and (equal := _equal_number(value)) is not None:
        _write(equal, parts, path)
    else:
        raise ValueError(f"{short(value)} is not JSON data")


def _equal_number(number: Any) -> int | float | None:
    """Return the int or finite float that equals a Fraction or a complex number, or else None."""
    if (integer := whole(number)) is not None:
        return integer
    rounded = float(number.real) if abs(number.real) < 2**53 else None
    return rounded if number == rounded else None


DATA = _Data()
