"""The HTML by which a family shows itself in a notebook."""

from __future__ import annotations

from contextlib import suppress
from decimal import Decimal
from html import escape
from typing import TYPE_CHECKING, Any

from ._native import LimitError, Tree
from ._text import clipped, short

if TYPE_CHECKING:
    from ._family import Family

_ROWS = 5
_TOO_LARGE = "(too large to show)"
# A size below this is written in full.
_EXACT_BELOW = 10**30


def html(family: Family[Any]) -> str:
    """Return the name of a family, its size, and a table of its first values."""
    size, rows = "too many values to count quickly", []
    with suppress(LimitError):
        # Showing a family must not take long, so low limits refuse a huge size or a huge value.
        modest = family.with_limits(bits=2**17, elements=10**4, nodes=10**5, tree_bits=2**24)
        for rank in range(_ROWS + 1):
            if (text := _value(modest, rank)) is None:
                break
            rows.append((str(rank), text) if rank < _ROWS else ("…", ""))
            if text == _TOO_LARGE:
                break
        size = _size(modest.size)
    cells = "".join(
        f'<tr><th>{rank}</th><td style="text-align:left">{_code(text)}</td></tr>'
        for rank, text in rows
    )
    return f"<div><p>{_code(repr(family))}<br>{size}</p><table>{cells}</table></div>"


def _code(text: str) -> str:
    # Notebooks read text between dollar signs as mathematics, except inside a code element.
    return f'<code style="white-space:pre-wrap">{escape(text)}</code>'


def _size(size: int | None) -> str:
    if size is None:
        return "infinitely many values"
    if size < _EXACT_BELOW:
        return f"{size:,} value{'s' * (size != 1)}"
    digits, exponent = f"{Decimal(size):.2e}".split("e+")
    return f"about {digits} &times; 10<sup>{exponent}</sup> values"


def _value(family: Family[Any], rank: int) -> str | None:
    """Return the text for one value, or None if the family ends before it."""
    try:
        if not family[rank : rank + 1]:
            return None
        value = family[rank]
        if not isinstance(value, Tree):
            return short(value)
        # The repr of a large tree is a summary in angle brackets.
        return clipped(text if (text := repr(value)).startswith("<") else str(value))
    except LimitError:
        return _TOO_LARGE
    except Exception as error:  # A user's validator or function can raise anything.
        return f"({short(error)})"
