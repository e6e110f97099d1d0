"""`Classes`, the family that `Family.up_to` returns."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, SupportsIndex, TypeVar

from . import _native
from ._checks import word
from ._family import Family
from ._pools import listed
from ._sources import Kind
from ._text import short

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Classes(Kind[T_co]):
    """A family with one value for each class of values that a group of symmetries makes the same.

    It lists the least member of each class. `index`, `in` and `rank_array` take any member.
    """

    __slots__ = ()

    def canonical(self, value: Any) -> tuple[T_co, tuple[int, ...]]:
        """Return the least member of the class of `value`, and the symmetry that leads to it.

        The symmetry is a permutation for which `least[i] == value[symmetry[i]]`. So it also turns a
        move in the least member into the same move in `value`. If several permutations do that, it
        is the least of them.

        >>> hf.product("abc", repeat=3).up_to("cycle:3").canonical(("c", "a", "b"))
        (('a', 'b', 'c'), (1, 2, 0))
        """
        least, symmetry = _native.canonical(self, value)
        return least, tuple(symmetry)

    def class_size(self, value: Any) -> int:
        """Return the number of different values in the class of `value`.

        Use it as the weight of the class in a probability or an average.

        >>> hf.product("ab", repeat=4).up_to("cycle:4").class_size(("a", "b", "a", "b"))
        2
        """
        return _native.class_size(self, value)


def up_to(family: Family[T], group: str | Iterable[Iterable[SupportsIndex]]) -> Classes[T]:
    """Implement `Family.up_to`."""
    if not isinstance(family, Kind) or not family._engine.takes_symmetry:
        raise TypeError(
            "up_to needs a whole family from product, permutations or distinct_permutations, with "
            f"all the items and no symmetry yet, and {family!r} is not one"
        )
    given = group if isinstance(group, str) else _generators(group)
    engine, pools = family._engine.up_to(given), family._conversion.pools
    labels: dict[Family[Any], int] = {}
    if pair := engine.unequal_pair([labels.setdefault(pool, len(labels)) for pool in pools]):
        first, second = pair
        raise ValueError(
            f"the points of one orbit have different pools: the group sends the point {first}, "
            f"which has {pools[first]!r}, to the point {second}, which has {pools[second]!r}"
        )
    call = family._call._replace(then=("up_to", (given,)))
    return Classes(call, engine, family._conversion, family._limits)


def _generators(group: Iterable[Iterable[SupportsIndex]]) -> tuple[tuple[int, ...], ...]:
    """Copy the generators, each of which is a list of images."""
    generators = listed(group, "a group") if isinstance(group, Iterable) else (group,)
    if any(isinstance(it, str) or not isinstance(it, Iterable) for it in generators):
        raise TypeError(
            'a group is a str, such as "square:3" or "(0 1 2);(0 1)", or a list of permutations, '
            f"such as [[1, 2, 0]], and not {short(group)}"
        )
    return tuple(
        tuple(word("a point", point) for point in listed(it, "a generator")) for it in generators
    )
