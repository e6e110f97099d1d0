"""The functions that make families. Each names a kind of the engine, and gives it its pools."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, SupportsIndex, TypeVar, overload

from ._checks import code_of, ends, natural, size_of, word
from ._family import Family
from ._identity import identity
from ._json import DATA
from ._native import Engine, LimitError
from ._pools import MOST_ELEMENTS, as_family, as_pool, listed
from ._schemas import Documents
from ._sources import Call, Chain, Conversion, Kind, noted
from ._text import short

T = TypeVar("T")
U = TypeVar("U")
V = TypeVar("V")
Key = TypeVar("Key", bound=Hashable)

# The engine gets a copy of each pool's size, before `with_limits` can be called. Copying this many
# bits takes some gigabytes.
_MOST_BITS_OF_POOLS = 2**32


@overload
def product(a: Iterable[T], b: Iterable[U], /) -> Family[tuple[T, U]]: ...
@overload
def product(a: Iterable[T], b: Iterable[U], c: Iterable[V], /) -> Family[tuple[T, U, V]]: ...
@overload
def product(*pools: Iterable[T], repeat: SupportsIndex = 1) -> Family[tuple[T, ...]]: ...
def product(*pools: Iterable[Any], repeat: SupportsIndex = 1) -> Family[tuple[Any, ...]]:
    """One item of each pool, as in itertools: the last varies fastest.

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
    """Dicts with one item of each key's pool. The last key varies fastest.

    A list of dicts of pools gives the grid of each in turn, as scikit-learn's `ParameterGrid` does.
    For dicts within the dicts, use another grid as a pool.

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
    """The orderings of `r` items of a pool, or of all of them, as in itertools.

    >>> hf.permutations("abcde")[42]
    ('b', 'e', 'a', 'c', 'd')
    """
    items, size = as_pool(pool)
    count = size if r is None else natural("r", r)
    if count == size:
        return _picks(permutations, items, _engine("perm", size))
    return _picks(permutations, items, _engine("kperm", size, count), count)


def combinations(pool: Iterable[T], r: SupportsIndex) -> Family[tuple[T, ...]]:
    """Each choice of `r` items, in the order of the pool, as in itertools.

    >>> hf.combinations("abcd", 2)[3]
    ('b', 'c')
    """
    (items, size), count = as_pool(pool), natural("r", r)
    return _picks(combinations, items, _engine("comb", size, count), count)


def combinations_with_replacement(pool: Iterable[T], r: SupportsIndex) -> Family[tuple[T, ...]]:
    """Each choice of `r` items that may repeat, in the order of the pool, as in itertools.

    >>> hf.combinations_with_replacement("abc", 2)[3]
    ('b', 'b')
    """
    (items, size), count = as_pool(pool), natural("r", r)
    return _picks(combinations_with_replacement, items, _engine("multicomb", size, count), count)


def distinct_permutations(
    items: Iterable[T], r: SupportsIndex | None = None
) -> Family[tuple[T, ...]]:
    """The orderings of `r` of some items that may repeat, or of all of them, each once.

    Items sort by their first appearance.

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
    """The choices of `r` of items that may repeat, each once. Items sort by their first appearance.

    >>> ["".join(word) for word in hf.distinct_combinations("banana", 2)]
    ['ba', 'bn', 'aa', 'an', 'nn']
    """
    if _has_no_repeats(items):
        return combinations(items, r)
    (given, pool, counts), count = _tally(items), natural("r", r)
    call = Call(distinct_combinations, (given, count))
    return Kind(call, _engine("submultiset", count, *counts), Conversion("picks", (pool,)), {})


def derangements(pool: Iterable[T]) -> Family[tuple[T, ...]]:
    """The orderings of a pool that leave no item in its place.

    >>> list(hf.derangements("abc"))
    [('b', 'c', 'a'), ('c', 'a', 'b')]
    """
    items, size = as_pool(pool)
    return _picks(derangements, items, _engine("derangement", size))


def subsets(pool: Iterable[T]) -> Family[tuple[T, ...]]:
    """The subsets of a pool. Bit `i` of a rank says whether item `i` is there.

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
    """Positive parts that add up to `n`, the largest first.

    `length` bounds their number. `parts` has the sizes that a part may have: one int, a range, or a
    list. `distinct` allows no part twice.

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
    """Positive parts that add up to `n`, where their order counts.

    `length` bounds their number. `parts` has the sizes that a part may have: one int, a range, or a
    list.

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
    """The ways to split a pool into blocks: any number of them, or `k`, or some of these `sizes`.

    `min_size` and `max_size` bound the items in each block, as in more-itertools.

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
    """The strings that a whole regular expression matches, by length and then by code point.

    `length` keeps those of one length, or of a range of them. A range whose stop is 2**64 or more
    has no upper end. `.`, `\\w` and negated classes are ASCII. A pattern may start with
    look-aheads. There are no back-references or possessive repeats.

    >>> hf.strings("[A-Z]{2}-[0-9]{3}")[123_456]
    'ET-456'
    >>> hf.strings("[a-z]+").size, hf.strings("[a-z]+", length=range(1, 3)).size
    (None, 702)
    """
    if not isinstance(pattern, str):
        raise TypeError(f"a pattern has to be a str, not {short(pattern)}")
    least, most = (0, None) if length is None else ends("length", length)
    # A range has no way to leave its end open, so one that goes this far stands for that.
    most = None if isinstance(length, range) and length.stop >= 2**64 > least + 1 else most
    length = length if length is None or isinstance(length, range) else least
    call = Call(strings, (pattern,) if length is None else (pattern, length))
    return Kind(call, noted(Engine.pattern(pattern, least, most)), Conversion(), {})


def kind(name: str) -> Family[Any]:
    """Any kind of the engine, by the name that the command `hfrank` knows it by.

    A value is a tuple of ints, an int or a str. A tree is nested tuples, or frozensets for "hfs".
    A document of a schema is JSON data.

    >>> hf.kind("hilbert:3,2")[29], hf.kind("cantor").index((0, 1)), hf.kind("hff")[5]
    ((2, 5), 2, ((), ((),)))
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
    return Kind(Call(kind, (name,)), noted(engine), Conversion(), {})


def chain(*families: Iterable[T]) -> Family[T]:
    """The values of each family, or of each pool, in turn. `index` finds the first.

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
    try:
        # In hexadecimal, since `str` refuses a long int.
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
    sizes = [natural("n", n)]
    if length is not None and not isinstance(length, range | tuple | list):
        sizes.append(natural("length", length))
        length = None
    keywords: dict[str, Any] = {}
    flags = ""
    bounds: dict[str, Any] = {"length": length, "parts": parts}
    for name, bound in bounds.items():
        if name == "parts" and (given := _listed_parts(bound, sizes[0])) is not None:
            # The engine's list cannot be empty, and no part is 0.
            keywords[name], flags = given, f"{flags} --parts {','.join(map(str, (0, *given)))}"
        elif bound is not None:
            least, most = ends(name, bound)
            keywords[name], flags = range(least, most + 1), f"{flags} --{name} {least}-{most}"
    if distinct:
        keywords["distinct"], flags = True, f"{flags} --distinct"
    engine = _engine(function.__name__.removesuffix("s"), *sizes, flags=flags)
    return Kind(Call(function, tuple(sizes), tuple(keywords.items())), engine, Conversion(), {})


def _listed_parts(parts: Any, n: int) -> tuple[int, ...] | None:
    """The sizes up to `n` in a list, a set or a range with gaps, ascending. None for any other."""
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
    """The product of no pools has one value, as the empty sum has."""
    if sum(map(int.bit_length, sizes)) > _MOST_BITS_OF_POOLS:
        raise LimitError(f"the sizes of a product's pools have at most {_MOST_BITS_OF_POOLS} bits")
    return _engine("product", *sizes) if sizes else _engine("sum", 0)


def _picks(function: Any, pool: Family[Any], engine: Engine, *arguments: int) -> Family[Any]:
    call = Call(function, (pool._as_argument(), *arguments))
    return Kind(call, engine, Conversion("picks", (pool,)), {})


def _has_no_repeats(items: object) -> bool:
    return isinstance(items, range) or (isinstance(items, Family) and items._searches == 1)


def _tally(items: Iterable[T]) -> tuple[tuple[T, ...], Family[T], list[int]]:
    """The items, the pool of the distinct ones, and how often each of those occurs."""
    given = listed(items, "the items")
    groups: dict[Hashable, list[T]] = {}
    for item in given:
        groups.setdefault(identity(item), []).append(item)
    pool = as_family([group[0] for group in groups.values()])
    return given, pool, [len(group) for group in groups.values()]


def _optional(name: str, number: SupportsIndex | None) -> tuple[int, ...]:
    return () if number is None else (natural(name, number),)
