"""When two items are the same, hashable or not."""

import dataclasses
import hashlib
import math
import sys
from collections import OrderedDict
from typing import Any

# An array of up to this size is equal to the list of its numbers.
_SHORT_ARRAY = 1000


class _Unhashable:
    """Only `==` can tell these apart, so a pool of n of them takes n * n steps to make."""

    __slots__ = ("is_table", "item")

    def __init__(self, item: object) -> None:
        # A table compares cell by cell, so it is the same only as itself.
        self.item, self.is_table = item, hasattr(item, "shape")

    def __hash__(self) -> int:
        return id(self.item) if self.is_table else 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Unhashable):
            return False
        if self.item is other.item or self.is_table or other.is_table:
            return self.item is other.item
        try:
            return bool(self.item == other.item)
        except (TypeError, ValueError):  # It holds a table.
            return False


def is_array(item: object) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(item, numpy.ndarray) and item.ndim > 0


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
    if is_array(item):
        array = sys.modules["numpy"].asarray(item)
        if array.dtype.hasobject or (array.size <= _SHORT_ARRAY and not exact):
            return _contents(list(array), exact)
        return (array.dtype.str, array.shape, hashlib.sha256(array.tobytes()).digest())
    if exact and isinstance(item, OrderedDict):
        item = list(item.items())
    if isinstance(item, tuple | list):
        return (tuple, *(identity(part, exact) for part in item))
    if isinstance(item, dict):
        return (dict, frozenset(identity(pair, exact) for pair in item.items()))
    if isinstance(item, set | frozenset):
        return frozenset(identity(member, exact) for member in item)
    if isinstance(item, float) and item != item:
        return (float, "nan")
    if exact and isinstance(item, float):
        return (item, math.copysign(1, item))
    # One that is frozen has a hash, but that takes 1 for 1.0.
    if dataclasses.is_dataclass(item) and type(item).__eq__ is not object.__eq__:
        fields = [getattr(item, field.name) for field in dataclasses.fields(item) if field.compare]
        return (type(item), identity(fields, exact))
    try:
        hash(item)
    except TypeError:
        return _Unhashable(item)
    return item
