"""Checks of integer and range arguments, and small helpers that several modules share.

The parameter `name` is the name of the argument, for use in error messages.
"""

import operator
import secrets
from typing import SupportsIndex

from ._text import short


def natural(name: str, number: SupportsIndex, least: int = 0) -> int:
    """Return `number` as an int, after checking that it is at least `least`."""
    try:
        whole = operator.index(number)
    except TypeError:
        raise TypeError(f"{name} has to be an int, not {short(number)}") from None
    if whole < least:
        raise ValueError(f"{name} has to be at least {least}, not {short(whole)}")
    return whole


def word(name: str, number: SupportsIndex, least: int = 0) -> int:
    """Like `natural`, but also check that the number fits an unsigned 64-bit word."""
    whole = natural(name, number, least)
    if whole >> 64:
        raise ValueError(f"{name} has to be below 2**64, not {short(whole)}")
    return whole


def ends(name: str, bound: SupportsIndex | range) -> tuple[int, int]:
    """Return the inclusive minimum and maximum of a bound, which is one int or a range.

    An empty range gives (1, 0). The maximum is capped at 2**64 - 1, because no length, and no part
    of a partition, can be larger.
    """
    if isinstance(bound, tuple | list):
        raise TypeError(f"{name} has to be an int or a range, not {short(bound)}")
    if not isinstance(bound, range):
        return word(name, bound), word(name, bound)
    if bound.step != 1:
        raise ValueError(f"a range for {name} has to have the step 1")
    return (word(name, bound[0]), min(bound[-1], 2**64 - 1)) if bound else (1, 0)


def seed_or_random(seed: SupportsIndex | None) -> int:
    return secrets.randbits(64) if seed is None else word("seed", seed)


def size_of(numbers: range) -> int:
    """Return the length of a range. Unlike `len`, this also works from 2**63 on."""
    return max(0, -((numbers.start - numbers.stop) // numbers.step))


def code_of(error: ValueError) -> str | None:
    """Return the code that the native module attached to an error, such as "UnknownKind".

    Most errors have no code, and give None.
    """
    return getattr(error, "_code", None)
