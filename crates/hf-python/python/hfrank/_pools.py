"""Pools, which are the collections of items that a family picks from.

Inside the package every pool is a `Family`, so that lists, ranges and nested families can be
handled alike. The index of an item in its pool is called its place. The parameter `name` says how
an error message should refer to the argument, as in "a pool".
"""

from __future__ import annotations

import copy
from collections.abc import Hashable, Iterable, Sized
from functools import cached_property, partial
from itertools import islice
from typing import Any, Self, TypeVar

from ._checks import size_of
from ._family import Family, Layout, NewLimits
from ._identity import identity, is_array, plain
from ._native import Core, LimitError
from ._numbers import least_bits, whole
from ._text import short

T = TypeVar("T")

# The Rust engine's default limit on the number of elements in one list.
MOST_ELEMENTS = 2**25


def as_family(items: Iterable[T], name: str = "a pool") -> Family[T]:
    """Wrap an iterable as a family. A family or a range is not copied."""
    if isinstance(items, Family):
        return items
    if isinstance(items, range):
        return _Range(items)
    return _Listed(listed(items, name), name)


def as_pool(items: Iterable[T], name: str = "a pool") -> tuple[Family[T], int]:
    """Return the items as a family, and its size, which must be finite."""
    pool = as_family(items, name)
    # A chain can repeat values. If it is small, index it with `_Places`, which refuses repeats.
    if pool._searches > 1 and pool._size_if_few():
        _Places(tuple(pool), name)
    return pool, pool._finite_size(name)


def listed(items: Iterable[T], name: str) -> tuple[T, ...]:
    """Copy an iterable into a tuple. Refuse a set, and an iterable that seems to be endless."""
    if isinstance(items, set | frozenset):
        raise TypeError(
            f"{name} cannot be a set, whose order differs between processes; pass sorted(...) of it"
        )
    if isinstance(items, Family) and items._finite_size(name) > MOST_ELEMENTS:
        raise LimitError(
            f"{name} would have to be listed, and a list has at most {MOST_ELEMENTS} items"
        )
    if is_array(items):
        # Copy the array, because its rows are views that would change if the user changed it.
        items = copy.copy(items)
    try:
        iterator = iter(items)
    except TypeError:
        # An error from the object's own `__iter__` already says why, except for a NumPy scalar.
        if isinstance(items, Iterable) and not hasattr(items, "shape"):
            raise
        examples = f"[{short(items)}]" + f" or range({short(items)})" * isinstance(items, int)
        raise TypeError(f"{name} has to be iterable, such as {examples}") from None
    is_sized = isinstance(items, Sized)
    found: list[T] = []
    # Read in chunks, so that Python can notice Ctrl-C between them.
    while part := tuple(islice(iterator, 2**16)):
        found += part
        if len(found) > MOST_ELEMENTS and not is_sized:
            raise LimitError(f"{name} seems to have no end; if it has one, pass a list or a range")
    return tuple(found)


class _Pool(Family[T]):
    """The base class of families that wrap a tuple or a range, which is stored in `_items`."""

    __slots__ = ("_items",)
    _items: Any

    def _as_argument(self) -> Iterable[T]:
        return self._items  # type: ignore[no-any-return]

    def _limited(self, limits: NewLimits) -> Self:
        return self

    def _part(self, start: int, step: int, count: int | None) -> Family[T]:
        return as_family(self._items[start::step][:count])

    def _layout(self) -> Layout:
        raise ValueError("a chain of plain items cannot be converted to or from an array")

    def _describe(self) -> str:
        return short(self._items)


class _Places:
    """An index from each item of a pool to its place. Building it refuses repeated items."""

    def __init__(self, items: tuple[Any, ...], name: str) -> None:
        self.items = items
        # The places by keys that include the type, so that 1 and 1.0 are different items.
        self.exact: dict[Hashable, int] = {}
        for place, item in enumerate(items):
            key = item if type(item) in (str, int) else identity(item)
            if (first := self.exact.setdefault(key, place)) != place:
                raise ValueError(
                    f"{name} has {short(item)} twice, at {first} and at {place}. List each item "
                    "once, or pick from range(len(items)). To arrange items that repeat, there are "
                    "distinct_permutations and distinct_combinations"
                )

    @cached_property
    def equal(self) -> dict[Hashable, int]:
        """The places by keys that ignore types. Of several equal items, the first is kept."""
        last_first = reversed(list(enumerate(self.items)))
        return {identity(item, exact=False): place for place, item in last_first}

    @cached_property
    def by_address(self) -> dict[int, int]:
        return {id(item): place for place, item in enumerate(self.items)}

    def find(self, item: object, exact: bool) -> int | None:
        """Return the place of `item`, or None. Unless `exact` is true, 1.0 may be found as 1."""
        # Try object identity first. That is fast however large the item is, and works even if the
        # item has been mutated.
        if (own := self.by_address.get(id(item))) is not None:
            return own
        place = self.exact.get(identity(item))
        return place if exact or place is not None else self.equal.get(identity(item, exact=False))


class _Listed(_Pool[T]):
    """A pool whose items are stored in a tuple."""

    __slots__ = ("_keys",)
    _keys: Iterable[Hashable]

    def __new__(cls, items: tuple[T, ...], name: str) -> Self:
        places = _Places(items, name)
        self = Core.__new__(cls, "list", items, places.exact, places.find)
        self._items, self._keys = items, places.exact
        self._stand_on([])
        return self

    def _parts(self) -> Hashable:
        return tuple(self._keys)


class _Range(_Pool[Any]):
    """A pool that is a `range`, of any length."""

    __slots__ = ()

    def __new__(cls, items: range) -> Self:
        self = Core.__new__(cls, "range", items, size_of(items), partial(_find_in_range, items))
        self._items = items
        self._stand_on([])
        return self

    def _parts(self) -> Hashable:
        return (self._items,)


def _find_in_range(items: range, item: Any, exact: bool) -> int | None:
    """Return the place of `item` in a range, or None.

    The item is converted to an int first, because `range.index` does a linear search for any other
    type.
    """
    item, widest = plain(item), max(items.start.bit_length(), items.stop.bit_length())
    if (exact and type(item) is not int) or least_bits(item) > widest:
        return None
    number = whole(item)
    return items.index(number) if number is not None and number in items else None
