"""Pools: the items that a family picks from. Inside the package each is a family itself."""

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

# The engine's default limit on the elements of one list.
MOST_ELEMENTS = 2**25


def as_family(items: Iterable[T], name: str = "a pool") -> Family[T]:
    if isinstance(items, Family):
        return items
    if isinstance(items, range):
        return _Range(items)
    return _Listed(listed(items, name), name)


def as_pool(items: Iterable[T], name: str = "a pool") -> tuple[Family[T], int]:
    """With its size."""
    pool = as_family(items, name)
    if pool._searches > 1 and pool._size_if_few():
        _Places(tuple(pool), name)
    return pool, pool._finite_size(name)


def listed(items: Iterable[T], name: str) -> tuple[T, ...]:
    if isinstance(items, set | frozenset):
        raise TypeError(
            f"{name} cannot be a set, whose order differs between processes; pass sorted(...) of it"
        )
    if isinstance(items, Family) and items._finite_size(name) > MOST_ELEMENTS:
        raise LimitError(f"{name} may repeat, and are too many to count")
    if is_array(items):
        # Its rows would be views, and would change with it.
        items = copy.copy(items)
    try:
        iterator = iter(items)
    except TypeError:
        examples = f"[{short(items)}]" + f" or range({short(items)})" * isinstance(items, int)
        raise TypeError(f"{name} has to be iterable, such as {examples}") from None
    is_sized = isinstance(items, Sized)
    found: list[T] = []
    # In parts, so that Ctrl-C is noticed.
    while part := tuple(islice(iterator, 2**16)):
        found += part
        if len(found) > MOST_ELEMENTS and not is_sized:
            raise LimitError(f"{name} seems to have no end; if it has one, pass a list or a range")
    return tuple(found)


class _Pool(Family[T]):
    __slots__ = ("_items",)
    _items: Any

    def _as_argument(self) -> Iterable[T]:
        return self._items  # type: ignore[no-any-return]

    def _limited(self, limits: NewLimits) -> Self:
        return self

    def _part(self, start: int, step: int, count: int | None) -> Family[T]:
        return as_family(self._items[start::step][:count])

    def _layout(self) -> Layout:
        raise ValueError("a chain of plain items has no rows of places, so it makes no array")

    def _describe(self) -> str:
        return short(self._items)


class _Places:
    """Finds the items of a list."""

    def __init__(self, items: tuple[Any, ...], name: str) -> None:
        self.items = items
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
        last_first = reversed(list(enumerate(self.items)))
        return {identity(item, exact=False): place for place, item in last_first}

    @cached_property
    def by_address(self) -> dict[int, int]:
        return {id(item): place for place, item in enumerate(self.items)}

    def find(self, item: object, exact: bool) -> int | None:
        # The very item is found at once, however large it is, and even if it has been changed.
        if (own := self.by_address.get(id(item))) is not None:
            return own
        place = self.exact.get(identity(item))
        return place if exact or place is not None else self.equal.get(identity(item, exact=False))


class _Listed(_Pool[T]):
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
    __slots__ = ()

    def __new__(cls, items: range) -> Self:
        self = Core.__new__(cls, "range", items, size_of(items), partial(_find_in_range, items))
        self._items = items
        self._stand_on([])
        return self

    def _parts(self) -> Hashable:
        return (self._items,)


def _find_in_range(items: range, item: Any, exact: bool) -> int | None:
    """`range.index` would compare anything but an int with each item in turn."""
    item, widest = plain(item), max(items.start.bit_length(), items.stop.bit_length())
    if (exact and type(item) is not int) or least_bits(item) > widest:
        return None
    number = whole(item)
    return items.index(number) if number is not None and number in items else None
