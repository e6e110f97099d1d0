"""Decides when two items are the same, by giving each item a hashable key.

A pool (the items that a family picks from) uses these keys to detect repeats and to look items up,
and families use them to compare values. The items themselves need not be hashable: lists, dicts,
sets, arrays and dataclasses get keys that are built from their contents.
"""

import dataclasses
import hashlib
import math
import sys
from collections import OrderedDict
from typing import Any

# In an inexact comparison, an array of up to this many numbers matches the list of those numbers.
_SHORT_ARRAY = 1000


class _Unhashable:
    """The key of an unhashable item that can be compared only with `==`.

    These keys all have the same hash, so building a pool of n such items takes n * n comparisons.
    """

    __slots__ = ("is_table", "item")

    def __init__(self, item: object) -> None:
        # An object with a `shape`, such as a DataFrame, compares cell by cell and does not give one
        # bool. It is therefore compared by identity.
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
        except (TypeError, ValueError):  # The item contains an array or a DataFrame.
            return False


def is_array(item: object) -> bool:
    """Return whether the item is a NumPy array with at least one axis, without importing NumPy."""
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(item, numpy.ndarray) and item.ndim > 0


def plain(item: Any) -> Any:
    """Convert a NumPy number or string to the built-in type. Return any other item unchanged."""
    numpy = sys.modules.get("numpy")
    is_scalar = numpy and isinstance(item, numpy.generic | numpy.ndarray) and item.ndim == 0
    return item.item() if is_scalar and item.dtype.kind in "biufcSU" else item


def identity(item: Any, exact: bool = True) -> Any:
    """Return a hashable key that is equal for equal items.

    If `exact` is true, types must match too, at every depth, so `[1]` and `[1.0]` get different
    keys. A `str` or an `int` is its own key, because the native code looks those up directly.
    """
    if type(item) not in (str, int):
        item = plain(item)
    if type(item) in (str, int):
        return item
    contents = _contents(item, exact)
    return (type(item), contents) if exact else contents


def _contents(item: Any, exact: bool) -> Any:
    """Return the part of an item's key that depends on its contents."""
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
    # Use the fields even of a frozen dataclass. It is hashable, but its own hash and `==` do not
    # distinguish a field of 1 from a field of 1.0.
    if dataclasses.is_dataclass(item) and type(item).__eq__ is not object.__eq__:
        fields = [getattr(item, field.name) for field in dataclasses.fields(item) if field.compare]
        return (type(item), identity(fields, exact))
    try:
        hash(item)
    except TypeError:
        return _Unhashable(item)
    return item
