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


def seed_or_random(seed: SupportsIndex | None) -> int:
    return secrets.randbits(64) if seed is None else word("seed", seed)


def size_of(numbers: range) -> int:
    """`len`, past 2**63 too."""
    return max(0, -((numbers.start - numbers.stop) // numbers.step))
