"""`Family`, and its two views."""

from __future__ import annotations

import operator
import weakref
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple, Self, SupportsIndex, TypeVar

from ._checks import natural, seed_or_random, size_of, word
from ._identity import identity
from ._native import Core, LimitError
from ._text import clipped, short

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, DTypeLike, NDArray

T_co = TypeVar("T_co", covariant=True)

# Up to this size, equality goes by the values.
_FEW = 10_000
# Pickling, and the native code, recurse through the levels.
_MOST_LEVELS = 64


class Layout(NamedTuple):
    """What the values of a family are in an array."""

    length: int | None
    is_set: bool
    # What the numbers of a row stand for.
    meaning: Hashable


class NewLimits:
    """Puts families under other limits. One that is part of several others is converted once."""

    def __init__(self, given: dict[str, int]) -> None:
        self.given = given
        self._done: dict[int, Family[Any]] = {}

    def on(self, family: Family[T_co]) -> Family[T_co]:
        if id(family) not in self._done:
            self._done[id(family)] = family._limited(self)
        return self._done[id(family)]


class Family(Core[T_co], Sequence[T_co]):
    """A lazy, immutable sequence of any size. It behaves as a `range` does.

    The functions of this package make one. A slice of it is a family too, and nothing is listed.

    >>> decks = hf.permutations(range(52))
    >>> decks[10**18 :: 7].index(decks[10**18 + 700])
    100
    """

    __slots__ = ("__weakref__", "_equal", "_hash", "_levels", "_searches", "_text")
    # A family may be reached along exponentially many paths through the families around it, so it
    # remembers its hash, and the last family that it was found equal to.
    _equal: weakref.ref[Family[Any]] | None
    _hash: int | None
    _levels: int
    # In how many places a value is looked for. Only a chain, which may repeat, has several.
    _searches: int
    _text: str | None

    def __new__(cls, *arguments: Any, **keywords: Any) -> Self:
        raise TypeError("a function of hfrank makes a Family; chain(items) makes one of a list")

    def shuffled(self, seed: SupportsIndex | None = None) -> Family[T_co]:
        """A view with each value once, in an order that the seed fixes for every release.

        Its `index` inverts the order. It is no cipher. With no seed, one is drawn.

        >>> walk = hf.strings("[0-9]").shuffled(seed=7)
        >>> list(walk[:3]), walk.index("1")
        (['6', '7', '1'], 2)
        """
        return _Shuffled(self, seed_or_random(seed))

    def shards(self, n: SupportsIndex) -> list[Family[T_co]]:
        """`n` consecutive slices with every value once. Their sizes differ by one at most.

        >>> [len(shard) for shard in hf.permutations("abcd").shards(5)]
        [5, 5, 5, 5, 4]
        """
        count, size = word("n", n, least=1), self._finite_size("shards")
        starts = [size] * (count + 1)
        for index in range(count):
            starts[index] = self._shard_start(index + 1, count)
        return [self[start:stop] for start, stop in pairwise(starts)]

    def sample(self, k: SupportsIndex, seed: SupportsIndex | None = None) -> list[T_co]:
        """`k` random values with no repeats: the start of `shuffled(seed)`.

        >>> hf.strings("[0-9]").sample(3, seed=7)
        ['6', '7', '1']
        """
        count, size = natural("k", k), self._finite_size("sample")
        if count > size:
            raise ValueError(f"a sample of {short(count)} is more than the {short(size)} values")
        return list(self.shuffled(seed)[:count])

    def choices(self, k: SupportsIndex, seed: SupportsIndex | None = None) -> list[T_co]:
        """`k` random values, which may repeat. Each is exactly uniform, at any size.

        >>> hf.kind("range:1000").choices(1, seed=7)
        [955]
        """
        count, size = natural("k", k), self._finite_size("choices")
        if count and not size:
            raise IndexError("an empty family has no value to choose")
        values: list[Any] = [None] * count
        seed = seed_or_random(seed)
        if count:
            self._draw(values, seed)
        return values

    def with_limits(
        self,
        *,
        bits: SupportsIndex | None = None,
        elements: SupportsIndex | None = None,
        nodes: SupportsIndex | None = None,
        tree_bits: SupportsIndex | None = None,
        table: SupportsIndex | None = None,
        line_bytes: SupportsIndex | None = None,
    ) -> Family[T_co]:
        """The same family, and those inside it, under other limits. A `LimitError` names which.

        >>> hf.partitions(7000, 100).with_limits(table=10**8)[1][:3]
        (6900, 2, 1)
        """
        names = ("bits", "elements", "nodes", "tree_bits", "table", "line_bytes")
        given = zip(names, (bits, elements, nodes, tree_bits, table, line_bytes), strict=True)
        return NewLimits({name: word(name, it) for name, it in given if it is not None}).on(self)

    def unrank_array(self, ranks: ArrayLike, dtype: DTypeLike = "int64") -> NDArray[Any]:
        """For each rank a row, with the place of each item in its pool. It needs NumPy.

        >>> hf.combinations("abcd", 2).unrank_array([0, 4], dtype="uint8")
        array([[0, 1],
               [1, 3]], dtype=uint8)
        """
        from . import _arrays

        return _arrays.unrank(self, ranks, dtype, self._row_length())

    def rank_array(self, rows: ArrayLike) -> NDArray[np.uint64]:
        """The inverse of `unrank_array`: the rank of each row of places.

        >>> hf.combinations("abcd", 2).rank_array([[0, 1], [1, 3]])
        array([0, 4], dtype=uint64)
        """
        from . import _arrays

        return _arrays.rank(self, rows, self._row_length())

    def unrank_mask_array(self, ranks: ArrayLike, dtype: DTypeLike = "uint64") -> NDArray[Any]:
        """For each rank a subset as a bit mask, where place `i` of the pool is `1 << i`.

        >>> [bin(mask) for mask in hf.kind("colex:4,2").unrank_mask_array([0, 1, 2])]
        ['0b11', '0b101', '0b110']
        """
        from . import _arrays

        self._check_has_masks()
        return _arrays.unrank(self, ranks, dtype, None)

    def rank_mask_array(self, masks: ArrayLike) -> NDArray[np.uint64]:
        """The inverse of `unrank_mask_array`: the rank of each bit mask.

        >>> hf.kind("colex:4,2").rank_mask_array([0b0011, 0b1100])
        array([0, 5], dtype=uint64)
        """
        from . import _arrays

        self._check_has_masks()
        return _arrays.rank(self, masks, None)

    def __reversed__(self) -> Iterator[T_co]:
        self._finite_size("reversed")
        return iter(self[::-1])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        if self is other or (self._equal is not None and self._equal() is other):
            return True
        is_equal = self._equals(other)
        if is_equal:
            self._equal = weakref.ref(other)
        return is_equal

    def _equals(self, other: Family[Any]) -> bool:
        few = self._size_if_few()
        if few != other._size_if_few():
            return False
        if type(self) is type(other) and self._parts() == other._parts():
            return True
        return few is not None and all(map(operator.eq, map(identity, self), map(identity, other)))

    def __hash__(self) -> int:
        if self._hash is None:
            few = self._size_if_few()
            key = self._parts() if few is None else (few, identity(self[0]) if few else None)
            self._hash = hash(key)
        return self._hash

    def __repr__(self) -> str:
        if self._text is None:
            self._text = clipped(self._describe())
        return self._text

    def __copy__(self) -> Self:
        return self

    # Each sort of family has these four, and `__reduce__`.

    def _describe(self) -> str:
        raise NotImplementedError

    def _parts(self) -> Hashable:
        """What it is made of, so that equal parts give equal values."""
        raise NotImplementedError

    def _limited(self, limits: NewLimits) -> Family[T_co]:
        raise NotImplementedError

    def _layout(self) -> Layout:
        raise NotImplementedError

    def _as_argument(self) -> Iterable[T_co]:
        """What a repr or a pickle shows where this is a pool."""
        return self

    def _stand_on(self, inner: Sequence[Family[Any]]) -> None:
        self._text = self._hash = self._equal = None
        self._searches = max((family._searches for family in inner), default=1)
        self._levels = 1 + max((family._levels for family in inner), default=0)
        if self._levels > _MOST_LEVELS:
            raise LimitError(f"families nest at most {_MOST_LEVELS} deep")

    def _size_if_few(self) -> int | None:
        try:
            size = self._small_size()
        except LimitError:
            return None
        return size if size is not None and size <= _FEW else None

    def _finite_size(self, what: str) -> int:
        size = self.size
        if size is None:
            raise ValueError(f"{what} needs a finite family; take a slice, such as [:10**9]")
        return size

    def _row_length(self) -> int:
        length = self._layout().length
        if length is None:
            raise ValueError(
                "the values of this family, or of the one that it is a view of, differ in length"
            )
        return length

    def _check_has_masks(self) -> None:
        if not self._layout().is_set:
            raise ValueError("only subsets and combinations without repeats have bit masks")

    # The native code calls these two.

    def _sliced(self, key: slice) -> Family[T_co]:
        # The size can take long, or be over a limit, and the first values do not need it.
        bounds = (0 if key.start is None else key.start, key.stop)
        is_early = all(type(bound) is int and 0 <= bound < 2**63 for bound in bounds)
        size = 2**63 if is_early and self._small_size() is None else self.size
        return self._every(*_select(key, size))

    def _bounds(self, start: int | None, stop: int | None) -> tuple[int, int | None]:
        first, _, count = _select(slice(start, stop), self.size)
        return first, None if count is None else first + count

    def _every(self, start: int, step: int, count: int | None) -> Family[T_co]:
        start, step = start if count != 0 else 0, step if count not in (0, 1) else 1
        size = self._small_size() if count is not None and count < 2**64 else self.size
        return self if (start, step, count) == (0, 1, size) else self._part(start, step, count)

    def _part(self, start: int, step: int, count: int | None) -> Family[T_co]:
        return _Slice(self, start, step, count)


def _select(key: slice, size: int | None) -> tuple[int, int, int | None]:
    """The start, the step and the count of a slice. `None` is a size or a count with no end."""
    if size is None:
        given = (key.start, key.stop, key.step)
        start, stop, step = (None if it is None else operator.index(it) for it in given)
        is_reversed = (step or 0) < 0
        if min(start or 0, stop or 0) < 0 or (is_reversed and start is None):
            raise IndexError("an infinite family has no end to count back from")
        if stop is None and step != 0 and not is_reversed:
            return start or 0, step or 1, None
        size = max(start or 0, stop or 0) + 1
    positions = range(size)[key]
    return positions.start, positions.step, size_of(positions)


class _Slice(Family[T_co]):
    __slots__ = ("_base", "_start", "_step")
    _base: Family[T_co]
    _start: int
    _step: int

    def __new__(cls, base: Family[T_co], start: int, step: int, count: int | None) -> Self:
        self = Core.__new__(cls, "slice", base, start, step, count)
        self._base, self._start, self._step = base, start, step
        self._stand_on([base])
        return self

    def _key(self) -> slice:
        if self.size is None:
            return slice(self._start, None, self._step)
        stop = self._start + (self.size - 1) * self._step + (1 if self._step > 0 else -1)
        return slice(self._start, stop if stop >= 0 else None, self._step)

    def _every(self, start: int, step: int, count: int | None) -> Family[T_co]:
        return self._base._every(self._start + start * self._step, step * self._step, count)

    def _parts(self) -> Hashable:
        return self._base, self._start, self._step, self.size

    def _limited(self, limits: NewLimits) -> Family[T_co]:
        return _Slice(limits.on(self._base), self._start, self._step, self.size)

    def _layout(self) -> Layout:
        return self._base._layout()

    def _describe(self) -> str:
        key = self._key()
        parts = [key.start, key.stop, key.step][: 2 + (key.step != 1)]
        bounds = ":".join("" if part is None else short(part) for part in parts)
        return f"{self._base!r}[{bounds}]"

    def __reduce__(self) -> tuple[Any, ...]:
        return operator.getitem, (self._base, self._key())


class _Shuffled(Family[T_co]):
    __slots__ = ("_base", "_seed")
    _base: Family[T_co]
    _seed: int

    def __new__(cls, base: Family[T_co], seed: int) -> Self:
        self = Core.__new__(cls, "shuffled", base, base._finite_size("shuffled"), seed)
        self._base, self._seed = base, seed
        self._stand_on([base])
        return self

    def _parts(self) -> Hashable:
        return self._base, self._seed

    def _limited(self, limits: NewLimits) -> Family[T_co]:
        return _Shuffled(limits.on(self._base), self._seed)

    def _layout(self) -> Layout:
        return self._base._layout()

    def _describe(self) -> str:
        return f"{self._base!r}.shuffled(seed={self._seed})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Family.shuffled, (self._base, self._seed)
