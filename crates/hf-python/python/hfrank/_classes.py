"""`Classes`, the family that `Family.up_to` returns."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, SupportsIndex, TypeVar

from . import _native
from ._checks import word
from ._family import Family
from ._native import Engine, LimitError
from ._pools import MOST_ELEMENTS, listed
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


class Necklaces(Classes[T_co]):
    """The family of `hfrank.necklaces`. Its engine has no group, so it asks an equal family."""

    __slots__ = ("_rings",)
    _rings: Classes[T_co]

    def _with_group(self) -> Classes[T_co]:
        if not hasattr(self, "_rings"):
            (pool,), length = self._conversion.pools, self._engine.length
            if (length or 0) > MOST_ELEMENTS:
                raise LimitError(f"a product has at most {MOST_ELEMENTS} pools")
            name = f"product:{','.join([str(pool.size)] * length)}" if length else "perm:0"
            engine = Engine(name).up_to(f"cycle:{length}")
            self._rings = Classes(self._call, engine, self._conversion, self._limits)
        return self._rings

    def canonical(self, value: Any) -> tuple[T_co, tuple[int, ...]]:
        return self._with_group().canonical(value)

    def class_size(self, value: Any) -> int:
        return self._with_group().class_size(value)


def up_to(family: Family[T], group: str | Iterable[Iterable[SupportsIndex]]) -> Classes[T]:
    """Implement `Family.up_to`."""
    if isinstance(family, Kind) and family._conversion[:2] in (("product", ()), ("grid", ())):
        # A product of no pools has an engine of another kind, with the same single value.
        family = Kind(family._call, Engine("perm:0"), family._conversion, family._limits)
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
