"""The public class `Family`, and the two views of a family: a slice and a shuffle.

Indexing, iteration, `size`, `index` and `count` are inherited from the native class `Core`, because
they run in loops. This module adds the other methods, equality and `repr`. A pickle of a family
holds the public call that creates it. The remaining subclasses are in `_sources.py` and
`_pools.py`.
"""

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

    from ._classes import Classes

T_co = TypeVar("T_co", covariant=True)

# Families of up to this size are compared value by value, and larger ones by how they were built.
_FEW = 10_000
# The deepest nesting of families. It is bounded because pickling and the native code both recurse.
_MOST_LEVELS = 64


class Layout(NamedTuple):
    """How the values of a family are stored as rows of an array."""

    # The number of integers in a row, or None if the values differ in length.
    length: int | None
    # Whether a value is a set of items, and so can also be stored as a bit mask.
    is_set: bool
    # Identifies what the integers stand for. The parts of a chain must agree on this.
    meaning: Hashable


class NewLimits:
    """Rebuilds a family, and the families inside it, with the limits given to `with_limits`.

    The results are memoized, so a family that occurs in several places is rebuilt only once.
    """

    def __init__(self, given: dict[str, int]) -> None:
        self.given = given
        self._done: dict[int, Family[Any]] = {}

    def on(self, family: Family[T_co]) -> Family[T_co]:
        if id(family) not in self._done:
            self._done[id(family)] = family._limited(self)
        return self._done[id(family)]


class Family(Core[T_co], Sequence[T_co]):
    """A lazy, immutable sequence of any size, which computes its values on demand as `range` does.

    Create one with a function such as `hfrank.permutations`. It supports `len`, iteration,
    `reversed`, `in`, indexing and slicing. The position of a value is called its rank:
    `family[rank]` gives the value, and `family.index(value)` gives the rank. A slice is another
    family, so it is lazy too.

    Families can be hashed, pickled and shared between threads. Two families of up to 10,000 values
    are equal if their values are. Larger families are equal if they were built in the same way.

    >>> decks = hf.permutations(range(52))
    >>> decks[10**18 :: 7].index(decks[10**18 + 700])
    100
    """

    __slots__ = ("__weakref__", "_equal", "_hash", "_levels", "_searches", "_text")
    # Caches of the last family that was found equal to this one, and of the hash. Without them,
    # comparing or hashing nested families could visit a shared inner family exponentially many
    # times.
    _equal: weakref.ref[Family[Any]] | None
    _hash: int | None
    # The depth of nesting, which is 1 for a family with no other family inside it.
    _levels: int
    # The number of parts that a search for one value has to try. It is above 1 only if a chain is
    # involved, which is also the only case in which values can repeat.
    _searches: int
    # The cached repr.
    _text: str | None

    def __new__(cls, *arguments: Any, **keywords: Any) -> Self:
        raise TypeError(
            "only a function of hfrank can create a Family; for a list, use chain(items)"
        )

    def shuffled(self, seed: SupportsIndex | None = None) -> Family[T_co]:
        """Return a family with the same values in a pseudorandom order, without listing them.

        The result supports everything that a family does, including `index`. `seed` is an int from
        0 to 2**64 - 1, and gives the same order in every release. If it is None, a random seed is
        used. The shuffle is not cryptographically secure. The family must be finite.

        >>> digits = hf.strings("[0-9]").shuffled(seed=7)
        >>> list(digits[:3]), digits.index("1")
        (['6', '7', '1'], 2)
        """
        return _Shuffled(self, seed_or_random(seed))

    def shards(self, n: SupportsIndex) -> list[Family[T_co]]:
        """Split the family into a list of `n` consecutive slices, for example one for each worker.

        Every value is in exactly one slice, and the sizes of the slices differ by at most one. The
        family must be finite.

        >>> [len(shard) for shard in hf.permutations("abcd").shards(5)]
        [5, 5, 5, 5, 4]
        """
        count, size = word("n", n, least=1), self._finite_size("shards")
        starts = [size] * (count + 1)
        for index in range(count):
            starts[index] = self._shard_start(index + 1, count)
        return [self[start:stop] for start, stop in pairwise(starts)]

    def sample(self, k: SupportsIndex, seed: SupportsIndex | None = None) -> list[T_co]:
        """Return a list of `k` random values, drawn without replacement like `random.sample`.

        This is the same as `list(family.shuffled(seed)[:k])`. It raises `ValueError` if the family
        is infinite or has fewer than `k` values.

        >>> hf.strings("[0-9]").sample(3, seed=7)
        ['6', '7', '1']
        """
        count, size = natural("k", k), self._finite_size("sample")
        if count > size:
            raise ValueError(
                f"a sample of {short(count)} is more than the {short(size)} values{self._advice()}"
            )
        return list(self.shuffled(seed)[:count])

    def choices(self, k: SupportsIndex, seed: SupportsIndex | None = None) -> list[T_co]:
        """Return a list of `k` random values, drawn with replacement like `random.choices`.

        Each draw is exactly uniform, however large the family is. The family must be finite. `seed`
        is an int from 0 to 2**64 - 1, and if it is None, a random seed is used.

        >>> hf.kind("range:1000").choices(1, seed=7)
        [955]
        """
        count, size = natural("k", k), self._finite_size("choices")
        if count and not size:
            raise IndexError(f"an empty family has no value to choose{self._advice()}")
        values: list[Any] = [None] * count
        seed = seed_or_random(seed)
        if count:
            self._draw(values, seed)
        return values

    def up_to(self, group: str | Iterable[Iterable[SupportsIndex]]) -> Classes[T_co]:
        """Return a family with one value for each class of values that are the same up to symmetry.

        This applies to `product`, and to `permutations` and `distinct_permutations` of all the
        items. Each position of a value is a point, and `group` permutes the points. On a board with
        C columns, the point `r * C + c` is in row r and column c. `group` is one of:

            "square:N"         the 8 rotations and reflections of an N by N board
            "rectangle:R,C"    the 4 symmetries of a board of R rows and C columns
            "mirror:R,C"       the identity and the left-right reflection
            "columns:R,C"      all orders of the columns, such as the suits of cards
            "cycle:N"          the rotations of a ring
            "dihedral:N"       the rotations and reflections of a ring
            "(0 1 2 3);(1 3)"  generators in cycle notation
            [[1, 2, 3, 0]]     generators as lists of images

        The result lists the least member of each class, and its `index` takes any member. It also
        has the methods `canonical` and `class_size`.

        >>> boards = hf.product(".XO", repeat=9).up_to("square:3")
        >>> len(boards), boards.index(tuple("X........")) == boards.index(tuple("..X......"))
        (2862, True)
        """
        from ._classes import up_to

        return up_to(self, group)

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
        """Return the same family with different size limits, also for the families inside it.

        Use this after a `LimitError`, whose message names the argument to raise. Call it before you
        shuffle, slice, chain or nest the family, because those operations may need its size. A
        limit that is None stays as it was.

            bits        bits in one number, such as a rank (default 2**28)
            elements    elements in one value (default 2**25)
            nodes       nodes in one tree, or machine words in one nested value (default 2**25)
            tree_bits   total bits in the ranks of one tree's distinct subtrees (default 2**36)
            table       steps to build one internal table of counts (default 2**25)
            line_bytes  bytes in one JSON document (default 2**29)

        >>> hf.partitions(7000, 100).with_limits(table=10**8)[1][:3]
        (6900, 2, 1)
        """
        names = ("bits", "elements", "nodes", "tree_bits", "table", "line_bytes")
        given = zip(names, (bits, elements, nodes, tree_bits, table, line_bytes), strict=True)
        return NewLimits({name: word(name, it) for name, it in given if it is not None}).on(self)

    def unrank_array(self, ranks: ArrayLike, dtype: DTypeLike = "int64") -> NDArray[Any]:
        """Return the values at many ranks as a NumPy array, with one row for each rank.

        A row holds the index of each item in its pool, and not the item itself. In the example, the
        row `[1, 3]` stands for `("b", "d")`. If the family has no pool, a row holds the value's own
        numbers, or the code points of a string. For `set_partitions`, it holds the block number of
        each item.

        All the values must have the same length. Ranks cannot be negative. A number that does not
        fit `dtype` raises `OverflowError`.

        >>> hf.combinations("abcd", 2).unrank_array([0, 4], dtype="uint8")
        array([[0, 1],
               [1, 3]], dtype=uint8)
        """
        from . import _arrays

        return _arrays.unrank(self, ranks, dtype, self._row_length())

    def rank_array(self, rows: ArrayLike) -> NDArray[np.uint64]:
        """Return the rank of each row, as a NumPy array of uint64. This inverts `unrank_array`.

        A row holds the index of each item in its pool, and not the item itself. A row that is not
        in the family raises `ValueError`, and a rank of 2**64 or more raises `OverflowError`.

        >>> hf.combinations("abcd", 2).rank_array([[0, 1], [1, 3]])
        array([0, 4], dtype=uint64)
        """
        from . import _arrays

        return _arrays.rank(self, rows, self._row_length())

    def unrank_mask_array(self, ranks: ArrayLike, dtype: DTypeLike = "uint64") -> NDArray[Any]:
        """Return the subsets at many ranks as a NumPy array of bit masks.

        The bit `1 << i` is set if the subset has item `i` of the pool. This works only for subsets
        and for combinations without replacement. A mask that does not fit `dtype` raises
        `OverflowError`.

        >>> [bin(mask) for mask in hf.combinations("abcd", 2).unrank_mask_array([0, 1, 2])]
        ['0b11', '0b101', '0b1001']
        """
        from . import _arrays

        self._check_has_masks()
        return _arrays.unrank(self, ranks, dtype, None)

    def rank_mask_array(self, masks: ArrayLike) -> NDArray[np.uint64]:
        """Return the rank of each bit mask, as a NumPy array. This inverts `unrank_mask_array`.

        >>> hf.combinations("abcd", 2).rank_mask_array([0b0011, 0b1100])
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

    def _repr_html_(self) -> str:
        from ._display import html

        return html(self)

    def __copy__(self) -> Self:
        return self

    # Subclasses implement the next four methods, and `__reduce__` for pickling.

    def _describe(self) -> str:
        """Return the repr, before it is shortened."""
        raise NotImplementedError

    def _parts(self) -> Hashable:
        """Return what the family is built from. Equal results must imply equal values."""
        raise NotImplementedError

    def _limited(self, limits: NewLimits) -> Family[T_co]:
        """Return this family rebuilt with other limits."""
        raise NotImplementedError

    def _layout(self) -> Layout:
        """Return how the values are stored in an array."""
        raise NotImplementedError

    def _as_argument(self) -> Iterable[T_co]:
        """Return what a repr or a pickle shows when this family is the argument of a call."""
        return self

    def _stand_on(self, inner: Sequence[Family[Any]]) -> None:
        """Initialize a new family's attributes, given the families directly inside it."""
        self._text = self._hash = self._equal = None
        self._searches = max((family._searches for family in inner), default=1)
        self._levels = 1 + max((family._levels for family in inner), default=0)
        if self._levels > _MOST_LEVELS:
            raise LimitError(f"families nest at most {_MOST_LEVELS} deep")

    def _size_if_few(self) -> int | None:
        """Return the size if it is known to be at most `_FEW`, and otherwise None."""
        try:
            size = self._small_size()
        except LimitError:
            return None
        return size if size is not None and size <= _FEW else None

    def _finite_size(self, what: str) -> int:
        """Return the size. If the family is infinite, raise an error that names the use `what`."""
        size = self.size
        if size is None:
            raise ValueError(f"{what} needs a finite family{self._advice()}")
        return size

    def _advice(self) -> str:
        """Return the end of the message for drawing from a family that is infinite or too small."""
        return "; take a slice, such as [:10**9]" if self.size is None else ""

    def _row_length(self) -> int:
        length = self._layout().length
        if length is None:
            raise ValueError(
                "an array needs rows of one length, but the values of the unsliced family "
                "differ in length"
            )
        return length

    def _check_has_masks(self) -> None:
        if not self._layout().is_set:
            raise ValueError("only subsets and combinations without repeats have bit masks")

    # The native code calls `_sliced` for `family[a:b:c]`, and `_bounds` for `index`.

    def _sliced(self, key: slice) -> Family[T_co]:
        # Avoid computing a huge size, which can be slow or exceed a limit. If the size does not fit
        # 64 bits and both bounds are in range(2**63), then 2**63 selects the same positions as the
        # true size.
        bounds = (0 if key.start is None else key.start, key.stop)
        is_early = all(type(bound) is int and 0 <= bound < 2**63 for bound in bounds)
        size = 2**63 if is_early and self._small_size() is None else self.size
        return self._every(*_select(key, size))

    def _bounds(self, start: int | None, stop: int | None) -> tuple[int, int | None]:
        """Resolve the `start` and `stop` of `index` to non-negative positions, as a slice does."""
        first, _, count = _select(slice(start, stop), self.size)
        return first, None if count is None else first + count

    def _every(self, start: int, step: int, count: int | None) -> Family[T_co]:
        """Return `count` values from `start` on, `step` apart. A count of None means no end.

        Equivalent slices are normalized to the same arguments, and a slice of everything is `self`.
        """
        start, step = start if count != 0 else 0, step if count not in (0, 1) else 1
        size = self._small_size() if count is not None and count < 2**64 else self.size
        return self if (start, step, count) == (0, 1, size) else self._part(start, step, count)

    def _part(self, start: int, step: int, count: int | None) -> Family[T_co]:
        """Build a normalized slice. Pools and chains override this to avoid adding a view."""
        return _Slice(self, start, step, count)


def _select(key: slice, size: int | None) -> tuple[int, int, int | None]:
    """Resolve a slice against a size, and return its start, step and number of values.

    A size or a number of values is None if it is infinite.
    """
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
    """A view of evenly spaced positions of `_base`. Slicing it again slices `_base` directly."""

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
        """Return the slice for which `self._base[key]` gives this view."""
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
    """A view of all the values of `_base`, in the pseudorandom order that `_seed` determines."""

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
