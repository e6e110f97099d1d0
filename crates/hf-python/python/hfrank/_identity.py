"""When two items are the same, hashable or not."""

import dataclasses
import sys
from typing import Any


class _Unhashable:
    """Only `==` can tell these apart, so a pool of n of them takes n * n steps to make."""

    __slots__ = ("item",)

    def __init__(self, item: object) -> None:
        self.item = item

    def __hash__(self) -> int:
        return 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Unhashable):
            return False
        try:
            return self.item is other.item or bool(self.item == other.item)
        except (TypeError, ValueError):  # A table compares cell by cell, and has no one answer.
            return False


def plain(item: Any) -> Any:
    """A NumPy number or string as Python's own."""
    numpy = sys.modules.get("numpy")
    is_scalar = numpy and isinstance(item, numpy.generic | numpy.ndarray) and item.ndim == 0
    return item.item() if is_scalar and item.dtype.kind in "biufcSU" else item


def identity(item: Any, exact: bool = True) -> Any:
    """A key that equal items share. If it is exact, their types count too, at every depth.

    A `str` or an `int` is its own key, which the native code relies on.
    """
    if type(item) not in (str, int):
        item = plain(item)
    if type(item) in (str, int):
        return item
    contents = _contents(item, exact)
    return (type(item), contents) if exact else contents


def _contents(item: Any, exact: bool) -> Any:
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(item, numpy.ndarray) and item.ndim:
        item = list(numpy.asarray(item))
    if isinstance(item, tuple | list):
        return (tuple, *(identity(part, exact) for part in item))
    if isinstance(item, dict):
        return (dict, frozenset(identity(pair, exact) for pair in item.items()))
    if isinstance(item, set | frozenset):
        return frozenset(identity(member, exact) for member in item)
    if isinstance(item, float) and item != item:
        return (float, "nan")
    try:
        hash(item)
    except TypeError:
        if not dataclasses.is_dataclass(item):
            return _Unhashable(item)
        fields = [getattr(item, field.name) for field in dataclasses.fields(item) if field.compare]
        return (type(item), identity(fields, exact))
    return item
