"""The public functions that create families, except `paths`, `schema` and `of`.

The numbering is done in Rust, by an `Engine` that is chosen by a name such as "comb:52,5" and works
only with integers. Most functions here check their arguments and return a `Kind`, which combines:

- a `Call`, which records the public call for the repr and for pickling;
- the `Engine`;
- a `Conversion`, which maps the engine's integers to the items of the user's pools;
- a dict of changed limits, which starts empty.
"""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, SupportsIndex, TypeVar, overload

from ._checks import code_of, ends, natural, size_of, word
from ._classes import Classes, Necklaces
from ._family import Family
from ._identity import identity
from ._json import DATA
from ._native import Engine, LimitError
from ._pools import MOST_ELEMENTS, as_family, as_pool, listed
from ._schemas import Documents
from ._sources import Call, Chain, Conversion, Kind, noted
from ._spaces import parsed
from ._text import short

T = TypeVar("T")
U = TypeVar("U")
V = TypeVar("V")
Key = TypeVar("Key", bound=Hashable)

# The most bits that the sizes of a product's pools may have in total. The bound is fixed, because
# the engine copies each size before the user can call `with_limits`. Copying this many bits takes a
# few gigabytes.
_MOST_BITS_OF_POOLS = 2**32


@overload
def product(a: Iterable[T], b: Iterable[U], /) -> Family[tuple[T, U]]: ...
@overload
def product(a: Iterable[T], b: Iterable[U], c: Iterable[V], /) -> Family[tuple[T, U, V]]: ...
@overload
def product(*pools: Iterable[T], repeat: SupportsIndex = 1) -> Family[tuple[T, ...]]: ...
def product(*pools: Iterable[Any], repeat: SupportsIndex = 1) -> Family[tuple[Any, ...]]:
    """Return the Cartesian product of the pools, like `itertools.product`, as a `Family`.

    Each value is a tuple with one item from each pool, and the last pool varies fastest.
    `product(pool, repeat=3)` means `product(pool, pool, pool)`.

    >>> hf.product("ab", range(10**20))[-1]
    ('b', 99999999999999999999)
    """
    times = natural("repeat", repeat)
    if len(pools) * times > MOST_ELEMENTS:
        raise LimitError(f"a product has at most {MOST_ELEMENTS} pools")
    times = times if pools else 1
    made = [as_pool(pool) for pool in pools]
    arguments = tuple(pool._as_argument() for pool, _ in made)
    call = Call(product, arguments, (("repeat", times),) * (times != 1))
    conversion = Conversion("product", tuple(pool for pool, _ in made) * times)
    return Kind(call, _product_engine([size for _, size in made] * times), conversion, {})


@overload
def grid(mapping: None = None, /, **pools: Iterable[Any]) -> Family[dict[str, Any]]: ...
@overload
def grid(mapping: Mapping[Key, Any] | Iterable[Mapping[Key, Any]], /) -> Family[dict[Key, Any]]: ...
def grid(mapping: Any = None, /, **pools: Iterable[Any]) -> Family[dict[Any, Any]]:
    """Return the family of all dicts that map each key to one item of that key's pool.

    This is `product` with named pools, and the last key varies fastest. Give the pools as keyword
    arguments or as one dict. A list of such dicts gives their grids one after another, as
    scikit-learn's `ParameterGrid` does. To get nested dicts, use another grid as a pool.

    >>> hf.grid(kernel=["linear", "rbf"], C=[1, 10, 100])[4]
    {'kernel': 'rbf', 'C': 10}
    >>> list(hf.grid([{"kernel": ["linear"]}, {"kernel": ["rbf"], "gamma": [1, 2]}]))
    [{'kernel': 'linear'}, {'kernel': 'rbf', 'gamma': 1}, {'kernel': 'rbf', 'gamma': 2}]
    >>> hf.grid(optimizer=hf.grid(rate=[1, 2], momentum=[3]))[1]
    {'optimizer': {'rate': 2, 'momentum': 3}}
    """
    if mapping is not None and pools:
        raise TypeError("give grid its pools either in a dict or a list of dicts, or as keywords")
    given = pools if mapping is None else mapping
    is_one = isinstance(given, Mapping)
    mappings = [given] if is_one else listed(given, "the argument of grid")
    grids = []
    for one in mappings:
        if not isinstance(one, Mapping):
            raise TypeError(f"grid takes dicts of pools, and {short(one)} is not one")
        for key in (key for key, pool in one.items() if isinstance(pool, Mapping)):
            warnings.warn(
                f"the pool of {short(key)} is a dict, so its items are that dict's keys. For a "
                f"nested grid, write hfrank.grid({short(one[key])}) in its place. For the keys, "
                "write list(...) around it",
                stacklevel=2,
            )
        grids.append(_grid(one))
    return grids[0] if is_one else Chain(chain, grids)


def _grid(given: Mapping[Any, Iterable[Any]]) -> Family[dict[Any, Any]]:
    made = {key: as_pool(pool, f"the pool of {short(key)}") for key, pool in given.items()}
    call = Call(grid, ({key: pool._as_argument() for key, (pool, _) in made.items()},))
    conversion = Conversion("grid", tuple(pool for pool, _ in made.values()), tuple(made))
    return Kind(call, _product_engine([size for _, size in made.values()]), conversion, {})


def permutations(pool: Iterable[T], r: SupportsIndex | None = None) -> Family[tuple[T, ...]]:
    """Return the orderings of `r` items of a pool, like `itertools.permutations`, as a `Family`.

    If `r` is None, all the items are used. The pool must not have repeated items; if it does, use
    `distinct_permutations`.

    >>> hf.permutations("abcde")[42]
    ('b', 'e', 'a', 'c', 'd')
    """
    items, size = as_pool(pool)
    count = size if r is None else natural("r", r)
    if count == size:
        return _picks(permutations, items, _engine("perm", size))
    return _picks(permutations, items, _engine("kperm", size, count), count)


def combinations(pool: Iterable[T], r: SupportsIndex) -> Family[tuple[T, ...]]:
    """Return the choices of `r` items of a pool, like `itertools.combinations`, as a `Family`.

    Each value is a tuple whose items are in the order of the pool. The pool must not have repeated
    items; if it does, use `distinct_combinations`.

    >>> hf.combinations("abcd", 2)[3]
    ('b', 'c')
    """
    (items, size), count = as_pool(pool), natural("r", r)
    return _picks(combinations, items, _engine("comb", size, count), count)


def combinations_with_replacement(pool: Iterable[T], r: SupportsIndex) -> Family[tuple[T, ...]]:
    """Return the choices of `r` items of a pool, where an item may be chosen more than once.

    The result is a `Family` with the same values, in the same order, as
    `itertools.combinations_with_replacement`.

    >>> hf.combinations_with_replacement("abc", 2)[3]
    ('b', 'b')
    """
    (items, size), count = as_pool(pool), natural("r", r)
    return _picks(combinations_with_replacement, items, _engine("multicomb", size, count), count)


def distinct_permutations(
    items: Iterable[T], r: SupportsIndex | None = None
) -> Family[tuple[T, ...]]:
    """Return the family of the different orderings of `r` items, where `items` may have repeats.

    Unlike `itertools.permutations`, this gives each ordering only once. If `r` is None, all the
    items are used. The orderings are in lexicographic order, where an item counts as smaller if it
    first appears earlier in `items`.

    >>> ["".join(word) for word in hf.distinct_permutations("bab")]
    ['bba', 'bab', 'abb']
    >>> ["".join(word) for word in hf.distinct_permutations("bab", 2)]
    ['bb', 'ba', 'ab']
    """
    if _has_no_repeats(items):
        return permutations(items, r)
    given, pool, counts = _tally(items)
    count, conversion = len(given) if r is None else natural("r", r), Conversion("picks", (pool,))
    if count != len(given):
        call = Call(distinct_permutations, (given, count))
        return Kind(call, _engine("kmultiperm", count, *counts), conversion, {})
    engine = _engine("multiperm", *counts) if counts else _engine("perm", 0)
    return Kind(Call(distinct_permutations, (given,)), engine, conversion, {})


def distinct_combinations(items: Iterable[T], r: SupportsIndex) -> Family[tuple[T, ...]]:
    """Return the family of the different choices of `r` items, where `items` may have repeats.

    Unlike `itertools.combinations`, this gives each choice only once. The items of a choice, and
    the choices themselves, are sorted by where each item first appears in `items`.

    >>> ["".join(word) for word in hf.distinct_combinations("banana", 2)]
    ['ba', 'bn', 'aa', 'an', 'nn']
    """
    if _has_no_repeats(items):
        return combinations(items, r)
    (given, pool, counts), count = _tally(items), natural("r", r)
    call = Call(distinct_combinations, (given, count))
    return Kind(call, _engine("submultiset", count, *counts), Conversion("picks", (pool,)), {})


def derangements(pool: Iterable[T]) -> Family[tuple[T, ...]]:
    """Return the family of the permutations of a pool that leave no item in its original position.

    They are in the same order as in `itertools.permutations`.

    >>> list(hf.derangements("abc"))
    [('b', 'c', 'a'), ('c', 'a', 'b')]
    """
    items, size = as_pool(pool)
    return _picks(derangements, items, _engine("derangement", size))


def necklaces(pool: Iterable[T], n: SupportsIndex) -> Classes[tuple[T, ...]]:
    """Return the family of the rings of `n` items from a pool, where rotations count as the same.

    Each value is the least rotation of its ring, and `index` takes any rotation. The family has the
    values and the methods of `product(pool, repeat=n).up_to(f"cycle:{n}")`.

    >>> ["".join(ring) for ring in hf.necklaces("ab", 4)]
    ['aaaa', 'aaab', 'aabb', 'abab', 'abbb', 'bbbb']
    """
    (items, size), length = as_pool(pool), natural("n", n)
    call, engine = (
        Call(necklaces, (items._as_argument(), length)),
        _engine("necklace", length, size),
    )
    return Necklaces(call, engine, Conversion("picks", (items,)), {})


def subsets(pool: Iterable[T]) -> Family[tuple[T, ...]]:
    """Return the family of all subsets of a pool (its power set), each as a tuple.

    The order is that of counting in binary: the subset at position `p` has item `i` if bit `i` of
    `p` is set.

    >>> list(hf.subsets("abc")[:5])
    [(), ('a',), ('b',), ('a', 'b'), ('c',)]
    """
    items, size = as_pool(pool)
    return _picks(subsets, items, _engine("subset", size))


def partitions(
    n: SupportsIndex,
    length: SupportsIndex | range | None = None,
    parts: SupportsIndex | Iterable[SupportsIndex] | None = None,
    distinct: bool = False,
) -> Family[tuple[int, ...]]:
    """Return the family of the ways to write `n` as a sum of positive ints, ignoring their order.

    Each value is a tuple of the terms, called parts, from the largest to the smallest.

    - `length` restricts the number of parts, and is an int or a range.
    - `parts` gives the values that a part may have, and is an int, a range or a list.
    - `distinct=True` forbids repeated parts.

    >>> list(hf.partitions(4))
    [(4,), (3, 1), (2, 2), (2, 1, 1), (1, 1, 1, 1)]
    >>> list(hf.partitions(7, parts=range(1, 5), distinct=True))
    [(4, 3), (4, 2, 1)]
    >>> list(hf.partitions(10, parts=[2, 3, 5]))
    [(5, 5), (5, 3, 2), (3, 3, 2, 2), (2, 2, 2, 2, 2)]
    """
    return _of_parts(partitions, n, length, parts, bool(distinct))


def compositions(
    n: SupportsIndex,
    length: SupportsIndex | range | None = None,
    parts: SupportsIndex | Iterable[SupportsIndex] | None = None,
) -> Family[tuple[int, ...]]:
    """Return the family of the ways to write `n` as an ordered sum of positive ints.

    Each value is a tuple of the terms, called parts. Unlike in `partitions`, (1, 3) and (3, 1) are
    different values.

    - `length` restricts the number of parts, and is an int or a range.
    - `parts` gives the values that a part may have, and is an int, a range or a list.

    >>> list(hf.compositions(4, length=2))
    [(1, 3), (2, 2), (3, 1)]
    """
    return _of_parts(compositions, n, length, parts, False)


def set_partitions(
    pool: Iterable[T],
    k: SupportsIndex | None = None,
    sizes: Iterable[SupportsIndex] | None = None,
    *,
    min_size: SupportsIndex | None = None,
    max_size: SupportsIndex | None = None,
) -> Family[tuple[tuple[T, ...], ...]]:
    """Return the family of the ways to split a pool into non-empty groups, called blocks.

    Each value is a tuple of blocks, and each block is a tuple of items. By default there may be any
    number of blocks, of any size.

    - `k` fixes the number of blocks.
    - `min_size` and `max_size` bound the number of items in each block, as in more-itertools.
    - `sizes` lists the exact sizes of the blocks, and cannot be combined with the other options.

    >>> list(hf.set_partitions("abc", 2))
    [(('a', 'b'), ('c',)), (('a', 'c'), ('b',)), (('a',), ('b', 'c'))]
    >>> len(hf.set_partitions("abcdef", sizes=[2, 2, 2]))
    15
    >>> len(hf.set_partitions("abcdef", min_size=2, max_size=3))
    25
    """
    (items, size), blocks = as_pool(pool), _optional("k", k)
    limits = {"min_size": min_size, "max_size": max_size}
    bounds = {name: word(name, it) for name, it in limits.items() if it is not None}
    call = Call(set_partitions, (items._as_argument(), *blocks), tuple(bounds.items()))
    conversion = Conversion("blocks", (items,))
    if sizes is None:
        flags = f" --parts {bounds.get('min_size', 1)}-{bounds.get('max_size', '')}" * bool(bounds)
        return Kind(call, _engine("setpartition", size, *blocks, flags=flags), conversion, {})
    if bounds:
        raise ValueError("give sizes, or min_size and max_size, and not both")
    if blocks:
        raise ValueError("give k or sizes, and not both")
    given = tuple(natural("a size", one, least=1) for one in listed(sizes, "sizes"))
    if sum(given) != size:
        raise ValueError(f"the sizes add up to {short(sum(given))}, and the pool has {short(size)}")
    engine = _engine("groups", *given) if given else _engine("setpartition", 0)
    return Kind(call._replace(keywords=(("sizes", given),)), engine, conversion, {})


def strings(pattern: str, length: SupportsIndex | range | None = None) -> Family[str]:
    """Return the family of the strings that fully match a regular expression.

    Shorter strings come first, and strings of equal length are ordered by code point. The family is
    infinite if the pattern allows strings of any length. `length` restricts the number of
    characters, and is an int or a range. A range whose stop is 2**64 or more has no upper bound.

    `.`, `\\w` and negated classes match only ASCII characters. A pattern may start with
    look-aheads. Back-references and possessive quantifiers are not supported.

    >>> hf.strings("[A-Z]{2}-[0-9]{3}")[123_456]
    'ET-456'
    >>> hf.strings("[a-z]+").size, hf.strings("[a-z]+", length=range(1, 3)).size
    (None, 702)
    """
    if not isinstance(pattern, str):
        raise TypeError(f"a pattern has to be a str, not {short(pattern)}")
    least, most = (0, None) if length is None else ends("length", length)
    # A `range` cannot be open-ended, so a stop of 2**64 or more stands for no upper bound.
    most = None if isinstance(length, range) and length.stop >= 2**64 > least + 1 else most
    length = length if length is None or isinstance(length, range) else least
    call = Call(strings, (pattern,) if length is None else (pattern, length))
    return Kind(call, noted(Engine.pattern(pattern, least, most)), Conversion(), {})


def kind(name: str) -> Family[Any]:
    """Return a family by the name that the `hfrank` command uses for it, such as "comb:52,5".

    A kind is one of the library's numbered sets of values. This function also reaches those that
    have no Python function of their own, such as Hilbert curves, pairing functions and trees. The
    error for an unknown name lists them all.

    Depending on the kind, a value is a tuple of ints, an int, a str, JSON data or a tree. A tree is
    made of nested tuples, or of nested frozensets for "hfs".

    >>> hf.kind("hilbert:3,2")[29]  # a point on the Hilbert curve through an 8 by 8 grid
    (2, 5)
    >>> hf.kind("cantor").index((0, 1))  # all pairs of non-negative ints
    2
    >>> hf.kind("hff")[5]  # trees
    ((), ((),))
    """
    if not isinstance(name, str):
        raise TypeError(f"the name of a kind has to be a str, not {short(name)}")
    try:
        engine = Engine(name)
    except OverflowError:
        raise LimitError(f"{short(name)} is too large: its sizes have to fit 64 bits") from None
    except ValueError as error:
        forms = f". The kinds are {' '.join(Engine.forms())}" * (code_of(error) == "UnknownKind")
        raise ValueError(f"{short(name)}: {error}{forms}") from None
    if engine.document:
        return Documents(Call(kind, (name,)), noted(engine), Conversion("document", codec=DATA), {})
    if engine.has_symmetry:
        return Classes(Call(kind, (name,)), engine, Conversion(), {})
    if engine.is_space:
        return parsed(noted(engine))
    return Kind(Call(kind, (name,)), noted(engine), Conversion(), {})


def chain(*families: Iterable[T]) -> Family[T]:
    """Return the concatenation of families or other pools, like `itertools.chain`, as a `Family`.

    Only the last argument may be infinite. If a value occurs in several arguments, `index` finds
    its first occurrence.

    >>> small = hf.chain(*(hf.combinations("abc", r) for r in (1, 2)))
    >>> len(small), small[3], small.index(("b", "c"))
    (6, ('a', 'b'), 5)
    """
    if len(families) == 1 and isinstance(families[0], list | tuple | Iterator):
        families = (listed(families[0], "a part of a chain"),)
        if any(isinstance(item, Family) for item in families[0]):
            raise TypeError("chain takes each family as an argument: chain(*families)")
    return Chain(chain, [as_family(family, "a part of a chain") for family in families])


def _engine(name: str, *sizes: int, flags: str = "") -> Engine:
    """Return the engine for the kind `name` with these parameters and command-line flags."""
    try:
        # The sizes are written in hexadecimal, because `str` refuses an int with very many digits.
        return Engine(f"{name}:{','.join(map(hex, sizes))}{flags}")
    except OverflowError:
        raise LimitError(f"{short(max(sizes))} is too large here: it has to fit 64 bits") from None


def _of_parts(
    function: Any,
    n: SupportsIndex,
    length: SupportsIndex | range | None,
    parts: SupportsIndex | Iterable[SupportsIndex] | None,
    distinct: bool,
) -> Family[tuple[int, ...]]:
    """Implement `partitions` and `compositions`. `function` is the one that was called."""
    sizes = [natural("n", n)]
    if length is not None and not isinstance(length, range | tuple | list):
        sizes.append(natural("length", length))
        length = None
    keywords: dict[str, Any] = {}
    flags = ""
    bounds: dict[str, Any] = {"length": length, "parts": parts}
    for name, bound in bounds.items():
        if name == "parts" and (given := _listed_parts(bound, sizes[0])) is not None:
            # The engine cannot parse an empty list, so always add 0, which is harmless because no
            # part can be 0.
            keywords[name], flags = given, f"{flags} --parts {','.join(map(str, (0, *given)))}"
        elif bound is not None:
            least, most = ends(name, bound)
            keywords[name], flags = range(least, most + 1), f"{flags} --{name} {least}-{most}"
    if distinct:
        keywords["distinct"], flags = True, f"{flags} --distinct"
    engine = _engine(function.__name__.removesuffix("s"), *sizes, flags=flags)
    return Kind(Call(function, tuple(sizes), tuple(keywords.items())), engine, Conversion(), {})


def _listed_parts(parts: Any, n: int) -> tuple[int, ...] | None:
    """Return the allowed parts up to `n`, ascending, if `parts` has to be passed as a list.

    That is the case for a collection, and for a range whose step is not 1. Return None otherwise.
    """
    if isinstance(parts, range):
        if parts.step == 1:
            return None
        ascending = parts[:: 1 if parts.step > 0 else -1]
        parts = range(ascending.start, min(ascending.stop, n + 1), ascending.step)
        if size_of(parts) > MOST_ELEMENTS:
            raise LimitError(f"parts lists at most {MOST_ELEMENTS} sizes")
    elif not isinstance(parts, Iterable) or getattr(parts, "ndim", 1) == 0:
        return None
    given = parts if isinstance(parts, set | frozenset) else listed(parts, "parts")
    return tuple(sorted(size for size in {natural("a part", it) for it in given} if size <= n))


def _product_engine(sizes: list[int]) -> Engine:
    """Return the engine for a product of pools with these sizes.

    A product of no pools has one value, the empty tuple. The kind "sum:0" has just that value.
    """
    if sum(map(int.bit_length, sizes)) > _MOST_BITS_OF_POOLS:
        raise LimitError(f"the sizes of a product's pools have at most {_MOST_BITS_OF_POOLS} bits")
    return _engine("product", *sizes) if sizes else _engine("sum", 0)


def _picks(function: Any, pool: Family[Any], engine: Engine, *arguments: int) -> Family[Any]:
    """Return the family `function(pool, *arguments)`, whose values are tuples from one pool."""
    call = Call(function, (pool._as_argument(), *arguments))
    return Kind(call, engine, Conversion("picks", (pool,)), {})


def _has_no_repeats(items: object) -> bool:
    """Return whether the items are known to be distinct without looking at them."""
    return isinstance(items, range) or (isinstance(items, Family) and items._searches == 1)


def _tally(items: Iterable[T]) -> tuple[tuple[T, ...], Family[T], list[int]]:
    """Return all the items, a pool of the distinct items, and the count of each distinct item."""
    given = listed(items, "the items")
    groups: dict[Hashable, list[T]] = {}
    for item in given:
        groups.setdefault(identity(item), []).append(item)
    pool = as_family([group[0] for group in groups.values()])
    return given, pool, [len(group) for group in groups.values()]


def _optional(name: str, number: SupportsIndex | None) -> tuple[int, ...]:
    return () if number is None else (natural(name, number),)
