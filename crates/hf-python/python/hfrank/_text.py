"""Abbreviates objects of any size, for reprs and error messages."""

import reprlib
from itertools import islice
from typing import Any

from ._native import Core

# An int with more bits than this is shown only by its bit length. `str` refuses an int of over
# 4,300 digits, and a reader has use for far fewer.
_MOST_BITS = 140
# The most characters in an abbreviated text.
_LONGEST = 240


class _Short(reprlib.Repr):
    """A `reprlib.Repr` that also handles huge ints, huge ranges and families."""

    def __init__(self) -> None:
        super().__init__()
        self.maxlevel, self.maxstring, self.maxother = 3, 60, 40

    def repr1(self, thing: Any, level: int) -> str:
        """reprlib chooses a method by the name of the class, which a user's class may share."""
        is_standard = type(thing).__module__ in ("builtins", "collections", "array")
        return super().repr1(thing, level) if is_standard else self.repr_instance(thing, level)

    def repr_int(self, number: int, level: int) -> str:
        if number.bit_length() <= _MOST_BITS:
            return repr(number)
        return f"{'-' * (number < 0)}<int of {number.bit_length()} bits>"

    def repr_range(self, numbers: range, level: int) -> str:
        parts = (numbers.start, numbers.stop, numbers.step)[: 2 + (numbers.step != 1)]
        return f"range({', '.join(self.repr_int(part, level) for part in parts)})"

    def repr_dict(self, mapping: dict[Any, Any], level: int) -> str:
        """Keep the dict's own order, which determines a grid's order. reprlib would sort it."""
        if level <= 0:
            return "{...}"
        pairs = [
            f"{self.repr1(key, level - 1)}: {self.repr1(value, level - 1)}"
            for key, value in islice(mapping.items(), self.maxtuple)
        ]
        return "{" + ", ".join(pairs + ["..."] * (len(mapping) > len(pairs))) + "}"

    def repr_instance(self, thing: Any, level: int) -> str:
        return repr(thing) if isinstance(thing, Core) else super().repr_instance(thing, level)


def short(thing: object) -> str:
    """Return a repr of at most `_LONGEST` characters."""
    return clipped(_Short().repr(thing))


def clipped(text: str) -> str:
    """Cut the middle out of a text that is longer than `_LONGEST`."""
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 63]}...{text[-60:]}"
