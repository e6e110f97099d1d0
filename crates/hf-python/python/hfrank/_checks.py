"""Arguments that are numbers."""

import operator
import secrets
from typing import SupportsIndex

from ._text import short


def natural(name: str, number: SupportsIndex, least: int = 0) -> int:
    try:
        whole = operator.index(number)
    except TypeError:
        raise TypeError(f"{name} has to be an int, not {short(number)}") from None
    if whole < least:
        raise ValueError(f"{name} has to be at least {least}, not {short(whole)}")
    return whole


def word(name: str, number: SupportsIndex, least: int = 0) -> int:
    whole = natural(name, number, least)
    if whole >> 64:
        raise ValueError(f"{name} has to be below 2**64, not {short(whole)}")
    return whole


def ends(name: str, bound: SupportsIndex | range) -> tuple[int, int]:
    """The least and the most. A range is cut off at 2**64 - 1, which no part or length is above."""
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
    """`len`, past 2**63 too."""
    return max(0, -((numbers.start - numbers.stop) // numbers.step))


def code_of(error: ValueError) -> str | None:
    """The name of the engine's code for this error, if it has one."""
    return getattr(error, "_code", None)
